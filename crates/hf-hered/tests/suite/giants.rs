//! Tests `Giant`, the numbers that have too many bits to store. The expected values come from OEIS,
//! from Tarau's later work, and from algebra.

use hf_hered::*;
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{fault, limit};
use std::collections::HashSet;

const LIMITS: &Limits = &Limits::DEFAULT;

fn giant(text: &str) -> Giant {
    text.parse().unwrap()
}

#[test]
fn every_operation_agrees_with_num_bigint() {
    hf_testkit::verify::assert_giants_agree();
}

#[test]
fn the_last_digits_of_towers() {
    assert_eq!(giant("2^2^2^2^2^2 % 10^10"), 7_437_428_736.into());
    assert_eq!(giant("(2^2^100 + 1) % 10^10"), 3_335_387_137.into());
    // Fermat's theorem, for the largest prime in a `u64`, and Euler's theorem, for a product of two
    // large primes.
    assert_eq!(giant("2^((2^64 - 60) * 2^2^2^100) % (2^64 - 59)"), 1.into());
    assert_eq!(
        giant("2^(4294967290 * 4294967278 * 2^2^2^100 + 5) % (4294967291 * 4294967279)"),
        32.into()
    );
    assert_eq!(giant("(2^2^2^100 - 3) % 2^2^100"), giant("2^2^100 - 3"));
}

#[test]
fn the_values_of_twos_under_every_bracketing() -> Result<()> {
    let mut values = vec![HashSet::from([Giant::from(2)])];
    for twos in 1..12 {
        let mut powers = HashSet::new();
        for (bases, exponents) in values[..twos].iter().zip(values.iter().rev()) {
            for base in bases {
                powers.extend(
                    exponents
                        .iter()
                        .map(|it| base.try_pow(it, LIMITS))
                        .collect::<Result<Vec<_>>>()?,
                );
            }
        }
        values.push(powers);
    }
    assert!(values.iter().map(HashSet::len).eq([1, 1, 1, 2, 4, 8, 17, 36, 78, 171, 379, 851]));
    Ok(())
}

#[test]
fn fifty_steps_of_collatz() -> Result<()> {
    let (one, three) = (Giant::from(1), Giant::from(3));
    let last = (0..50).try_fold(giant("2^2^100 - 1"), |x, _| &(&(&three * &x)? + &one)? >> &one)?;
    assert_eq!(last, giant("3^50 * 2^(2^100 - 50) - 1"));
    Ok(())
}

#[test]
fn record_primes_have_small_trees() -> Result<()> {
    for (prime, nodes) in [("2^82589933 - 1", 28), ("27653 * 2^9167433 + 1", 38)] {
        let tree = Hereditary::new(RunLengths).unrank_giant(&giant(prime))?;
        assert_eq!(tree.to_string().matches('(').count(), nodes);
        let written: Nat = giant(prime).to_natural(LIMITS)?;
        assert_eq!(Hereditary::new(RunLengths).unrank(&written), Ok(tree));
        assert_eq!(Giant::from_natural(&written), Ok(giant(prime)));
    }
    Ok(())
}

#[test]
fn text_is_short_and_reads_back() -> Result<()> {
    for (text, printed) in [
        ("2^100", "1267650600228229401496703205376"),
        ("1 - 0x10 + 2^3^2 % 500 * 2", "9"),
        ("0^0 + 1^2^2^100 + 0^2^2^100", "2"),
        ("2^2^2^2^2^2", "2^2^65536"),
        ("4^2^99 - 1", "2^2^100 - 1"),
        ("(2^2^100 + 1)^2", "2^2^101 + 2^(2^100 + 1) + 1"),
        (
            "27653 * 2^9167433 + 1",
            "2^9167448 - 2^9167446 + 2^9167445 - 2^9167443 + 2^9167435 + 2^9167433 + 1",
        ),
    ] {
        assert_eq!((giant(text).to_string(), giant(printed)), (printed.into(), giant(text)));
        let exactly = |bytes| giant(text).to_text(&LIMITS.with(Limit::LineBytes, bytes)).is_ok();
        assert!(
            !printed.contains('^')
                || exactly(printed.len() as u64) && !exactly(printed.len() as u64 - 1)
        );
        assert_eq!(serde_json::to_string(&giant(text)).unwrap(), format!("{printed:?}"));
        assert_eq!(
            postcard::from_bytes(&postcard::to_allocvec(&giant(text)).unwrap()),
            Ok(giant(text))
        );
    }
    let dense = Nat::from(3u8).pow(100_000)?;
    assert_eq!(giant("3^100000").to_string(), dense.to_string());
    assert_eq!(giant("2^64").to_natural::<u64>(LIMITS), Err(Error::Overflow));
    assert_eq!(giant("2^2^100").to_natural::<u128>(LIMITS), Err(Error::Overflow));
    Ok(())
}

#[test]
fn a_bad_expression_is_refused_at_its_byte() {
    for (text, words, offset) in [
        ("", "expected a natural", 0),
        ("2^-1", "expected a natural", 2),
        ("2**3", "with ^", 1),
        ("6 / 3", "expected +", 2),
        ("2 (3)", "expected +", 2),
        ("1 + (2", "not closed", 4),
        ("1)", "closes nothing", 1),
        ("1 + 1,000", "comma", 5),
        ("5 * (1 - 2^2^100)", "negative", 4),
        ("2^2^100 % 0", "by zero", 8),
        ("2^2^2^100 % 10^20", "below 2^64", 10),
    ] {
        let (why, position) = fault(text.parse::<Giant>());
        assert!(
            why.to_string().contains(words) && position == Some(offset),
            "{text}: {why} {position:?}"
        );
    }
}

#[test]
fn a_bad_tree_has_the_error_of_rank() -> Result<()> {
    let sets = Hereditary::new(Sets).with_atoms(2);
    for text in ["{{0,5}}", "{1,{{0,1},{1,0}}}", "{1,0,0,1}"] {
        let tree: Tree = text.parse()?;
        assert_eq!(sets.rank_giant(&tree).err(), Some(sets.rank::<Nat>(&tree).unwrap_err()));
    }
    Ok(())
}

#[test]
fn what_would_explode_is_refused() -> Result<()> {
    let at_once = |work: &dyn Fn() -> Result<()>| limit(within_bytes(1 << 20, work));
    for ones in ["2^2^100 - 1", "2^2^2^2^100 - 1", "2^10^9 - 1"] {
        assert_eq!(
            at_once(&|| Hereditary::new(Sets).unrank_giant(&giant(ones)).map(drop)),
            Some(Limit::Elements)
        );
    }
    for text in ["3^3^3^3", "3^2^2^100", "2^2^2^40 % (2^64 + 1)"] {
        assert_eq!(at_once(&|| text.parse::<Giant>().map(drop)), Some(Limit::Bits), "{text}");
    }
    let sums = Vec::from_iter((100..160).map(|i| format!("(2^2^{i} + 1)"))).join("*");
    assert_eq!(limit(within_bytes(300 << 20, || sums.parse::<Giant>())), Some(Limit::Nodes));

    let shared = (0..200).try_fold(giant("2^2^100"), |x, _| {
        let power = Giant::power_of_two(&x, LIMITS)?;
        &(&power * &Giant::from(5))? + &Giant::from(1)
    })?;
    assert_eq!(at_once(&|| shared.to_text(LIMITS).map(drop)), Some(Limit::LineBytes));
    assert!(shared.to_string().starts_with('<') && serde_json::to_string(&shared).is_err());
    let trees = Hereditary::new(Sets);
    assert_eq!(trees.rank_giant(&trees.unrank_giant(&shared)?), Ok(shared));
    Ok(())
}

/// Each of these sums compares 10^5 pairs of places, so no comparison may take long.
#[test]
fn places_are_compared_in_a_few_steps() {
    let tower = "2^".repeat(1000) + "2";
    assert!(
        giant(&format!("{tower} * 3^50000 + {tower} * 3^50000"))
            == giant(&format!("{tower} * 3^50000 * 2"))
    );
    // 2^3 is 1 modulo 7, and 2^2^n is 2 for an even n. 3^6 is 1 too.
    assert_eq!(giant("(2^3^1000000 + 2^2^1500000 * 3^60000) % 7"), 3.into());
    assert_eq!(giant("(2^2^100 + 1) % (2^2^100 + 1)"), 0.into());
    let dense = giant("2^200000 + 2^199990 - 3^90000");
    assert!(
        giant("2^200000 + 2^199989") < dense && dense < giant("2^200000 + 2^199990 - 2^140000")
    );
}

#[test]
fn a_tower_of_a_hundred_thousand_levels_takes_no_stack() {
    const LEVELS: usize = 100_000;

    let work = || -> Result<()> {
        let tree: Tree = ("{".repeat(LEVELS) + &"}".repeat(LEVELS)).parse()?;
        let tower = Hereditary::new(Sets).rank_giant(&tree)?;
        assert!(tower == giant(&("2^".repeat(LEVELS - 2) + "1")));
        assert!(Hereditary::new(Sets).unrank_giant(&tower)? == tree);
        let runs = Hereditary::new(RunLengths).with_atoms(3);
        assert!(runs.rank_giant(&runs.unrank_giant(&tower)?)? == tower);
        assert!(tower > giant(&("2^".repeat(LEVELS - 7) + "65535 + 1")));
        assert_eq!((&tower % &Giant::from(1000))?, 736.into());

        // Adding 1 to this number needs the successor of the exponent at every level.
        let ones = giant(&("2^(".repeat(LEVELS) + "99999" + &") - 1".repeat(LEVELS)));
        assert!(giant(&ones.to_string()) == ones);
        assert!((&ones + &Giant::from(1))?.trailing_zeros() == Some(ones.bit_length()));
        Ok(())
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap().unwrap();
}
