//! Tests the arithmetic and formatting of `Nat` against `u128`, and its conversions and serde data.

use hf_bits::backend::BigUint;
use hf_bits::{Error, Nat};
use hf_testkit::expect::{fault, nat, power_of_two};
use hf_testkit::random::Random;
use std::collections::HashSet;

#[test]
fn operators() {
    let mut random = Random::new(3);
    for _ in 0..200 {
        let (a, b) = (u128::from(random.word()) << 30, u128::from(random.word() >> 31) + 1);
        let (x, y) = (Nat::from(a), Nat::from(b));
        let found = [&x + &y, &x * &y, &x & &y, &x | &y, &x ^ &y, &x >> 70, x.clone() + 5];
        assert_eq!(found, [a + b, a * b, a & b, a | b, a ^ b, a >> 70, a + 5].map(Nat::from));
        let found = [&x - &y, &x / &y, &x % &y, &x << 9, y.pow(3)];
        assert_eq!(found, [a - b, a / b, a % b, a << 9, b.pow(3)].map(|n| Ok(n.into())));
        assert_eq!(x.cmp(&y), a.cmp(&b));
    }
    assert_eq!((1..=25u64).product::<Nat>(), nat("15511210043330985984000000"));
    assert_eq!([nat("7"), nat("8")].iter().sum::<Nat>(), 15);
    assert!(power_of_two(64) > u64::MAX);
    assert_eq!(
        (nat("1").pow(u64::MAX), nat("0").pow(0), nat("9") >> u64::MAX),
        (Ok(nat("1")), Ok(nat("1")), nat("0"))
    );
}

#[test]
fn what_has_no_answer_is_an_error() {
    assert!(fault(nat("1") - 2).0.to_string().contains("negative"));
    assert!(fault(Nat::try_from(-1)).0.to_string().contains("negative"));
    assert!(fault(nat("1") / 0).0.to_string().contains("zero"));
    assert!(fault(nat("1") % 0).0.to_string().contains("zero"));
    assert_eq!(u8::try_from(nat("256")), Err(Error::Overflow));
    assert_eq!(i128::try_from(power_of_two(127)), Err(Error::Overflow));
}

#[test]
fn formatting() {
    for n in [0, 255, u128::MAX - 77] {
        let x = Nat::from(n);
        assert_eq!(
            format!("{x} {x:?} {x:#x} {x:#X} {x:b} {x:#o} {x:>45} {x:<45} {x:+045} {x:#040x}"),
            format!("{n} {n:?} {n:#x} {n:#X} {n:b} {n:#o} {n:>45} {n:<45} {n:+045} {n:#040x}")
        );
    }
}

#[test]
fn conversions() {
    let number = nat("0x01_0203_0405_0607_0809");
    assert_eq!(number.to_be_bytes(), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
    assert_eq!(number.to_le_bytes(), [9, 8, 7, 6, 5, 4, 3, 2, 1]);
    assert!(Nat::default().to_le_bytes().is_empty());
    let big = BigUint::from(0x01_0203_0405_0607_0809u128);
    assert_eq!(BigUint::from(number.clone()), big);
    let spellings = [number, Nat::from_be_bytes(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]), Nat::from(big)];
    assert_eq!(HashSet::from(spellings).len(), 1);
}

#[cfg(feature = "dashu")]
#[test]
fn dashu_conversions() {
    use hf_bits::backend::UBig;

    assert_eq!(UBig::from(power_of_two(200)), UBig::ONE << 200);
    assert_eq!(Nat::from(UBig::ONE << 200), power_of_two(200));
}

#[cfg(feature = "gmp")]
#[test]
fn gmp_conversions_and_bit_indexes_past_32_bits() {
    use hf_bits::Natural;
    use hf_bits::backend::Integer;

    assert_eq!(Integer::from(power_of_two(100)), Integer::from(1) << 100);
    assert_eq!(Nat::try_from(Integer::from(1) << 100), Ok(power_of_two(100)));
    assert!(Nat::try_from(Integer::from(-1)).is_err());
    let wide = nat("5").try_shl(1 << 32).unwrap();
    assert_eq!((wide.bit_length(), wide >> (1 << 32)), ((1 << 32) + 3, nat("5")));
}

/// Users store data in these formats, so the formats must never change.
#[test]
fn serde_data() {
    let (number, json) = (nat("18446744073709551617"), r#""18446744073709551617""#);
    assert_eq!(serde_json::to_string(&number).unwrap(), json);
    assert_eq!(serde_json::from_str::<Nat>(json).unwrap(), number);
    let bytes = [9, 1, 0, 0, 0, 0, 0, 0, 0, 1];
    assert_eq!(postcard::to_allocvec(&number).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<Nat>(&bytes).unwrap(), number);
    for bad in [r#""-1""#, r#""1.5""#, r#""""#, "1e30", "null"] {
        assert!(serde_json::from_str::<Nat>(bad).is_err(), "{bad}");
    }
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Entry {
    rank: Nat,
}

#[derive(Debug, PartialEq, serde::Deserialize)]
struct Flattened {
    #[serde(flatten)]
    entry: Entry,
}

fn from_csv<T: serde::de::DeserializeOwned>(text: &[u8]) -> csv::Result<T> {
    csv::Reader::from_reader(text).deserialize().next().unwrap()
}

#[test]
fn serde_reads_an_integer_too() {
    let entry = || Entry { rank: nat("42") };
    assert_eq!(serde_json::from_str::<Entry>(r#"{"rank": 42}"#).unwrap(), entry());
    assert_eq!(serde_json::from_value::<Nat>(u64::MAX.into()).unwrap(), u64::MAX);
    assert_eq!(toml::from_str::<Entry>("rank = 42").unwrap(), entry());
    assert_eq!(toml::from_str::<Flattened>("rank = 42").unwrap().entry, entry());
    assert_eq!(from_csv::<Flattened>(b"rank\n42\n").unwrap().entry, entry());
    for (bad, cause) in [("-1", "negative"), ("42.0", "float"), ("18446744073709551617", "float")] {
        let error = serde_json::from_str::<Nat>(bad).unwrap_err().to_string();
        assert!(error.contains(cause), "{bad}: {error}");
    }
    assert!(toml::from_str::<Entry>("rank = -1").is_err());
}

/// If the csv crate has to guess the type of a big integer, it returns a rounded float.
#[test]
fn a_long_number_in_csv_keeps_every_digit() {
    let (entry, mut writer) =
        (Entry { rank: power_of_two(200) + 1 }, csv::Writer::from_writer(vec![]));
    writer.serialize(&entry).unwrap();
    let text = writer.into_inner().unwrap();
    assert_eq!(from_csv::<Entry>(&text).unwrap(), entry);
    assert!(from_csv::<Flattened>(&text).unwrap_err().to_string().contains("flatten"));
}

/// Under `#[serde(flatten)]`, a binary format delivers bytes although it claims to be
/// human-readable.
#[test]
fn bytes_are_read_where_a_string_was_asked_for() {
    let bytes = serde::de::value::BytesDeserializer::<serde::de::value::Error>::new(b"42");
    assert_eq!(serde::Deserialize::deserialize(bytes), Ok(Nat::from(0x3234u64)));
}
