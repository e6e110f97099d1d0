//! Checks division, square roots and radix conversion on big integers that are too large for the
//! naive model. Each check starts from the answer (a quotient, a root or a list of digits), and
//! builds the input from it by multiplying in num-bigint.
//!
//! A [`Leaf`] is one mixed-radix digit with its radix, both of which fit a `u64`. *Scaling* is the
//! conversion of a number to such digits by a scaled remainder tree.

use super::laws::expect;
use super::{Effort, Report, with_each_vectors};
use crate::random::Random;
use crate::subject::{from_model, to_model};
use hf_bits::internal::radix::{Divisor, Leaf, scaled};
use hf_bits::{Error, Limits, Nat, Natural, Ranking, parse_natural};
use hf_perm::MixedRadix;
use num_bigint::BigUint;

type Outcome = Result<(), String>;

/// Enough leaves that unranking uses the scaled remainder tree even without vector instructions,
/// which it can do from 2^15 leaves.
const SCALED_LEAVES: usize = (1 << 15) + 3;

/// Runs the checks with the portable code, and with each kind of vector instructions.
pub fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    with_each_vectors(|_, _| check_path(effort, random, report));
}

fn check_path(effort: Effort, random: &mut Random, report: &mut Report) {
    check_in::<BigUint>("num-bigint", false, random, report);
    #[cfg(feature = "dashu")]
    check_in::<hf_bits::backend::UBig>("dashu", true, random, report);
    #[cfg(feature = "gmp")]
    check_in::<hf_bits::backend::Gmp>("GMP", effort == Effort::Full, random, report);
    let longer: &[usize] = if effort == Effort::Full { &[78_400, 200_000, 640_000] } else { &[] };
    for &length in [78_000, 80_001].iter().chain(longer) {
        report.record_outcome("long decimal text", "Nat", length as u64 * 3, text(length, random));
    }
}

/// Runs the checks in the number type `N`, called `name`. `is_long` adds the largest inputs.
fn check_in<N: Natural>(
    name: &'static str,
    is_long: bool,
    random: &mut Random,
    report: &mut Report,
) {
    let long: &[(u64, u64)] =
        if is_long { &[(384_000, 384_001), (390_000, 1_500_000)] } else { &[] };
    let short = [(1, 900), (31, 5), (64, 0), (700, 700), (40_000, 70_000), (150_000, 140_000)];
    for &(bits, quotient_bits) in short.iter().chain(long) {
        let outcome = division::<N>(bits, quotient_bits, random);
        report.record_outcome("long division", name, bits + quotient_bits, outcome);
    }
    for bits in [200, 50_000, 700_000] {
        report.record_outcome("long square root", name, bits, square_root::<N>(bits / 2, random));
    }
    for size in [2, 63, 64, 65, 66, 129, 200, 1024, 2500] {
        for pattern in 0..12 {
            let outcome = scaling::<N>(&leaves(size, pattern, random));
            report.record_outcome("scaled tree", name, size as u64 * 32, outcome);
        }
    }
    if is_long {
        let outcome = product::<N>(&leaves(SCALED_LEAVES, 5, random));
        report.record_outcome("long product", name, SCALED_LEAVES as u64 * 32, outcome);
    }
}

fn natural<N: Natural>(number: &BigUint) -> N {
    from_model(number).expect("it has no width")
}

/// Checks division by a divisor of `bits` bits. It includes the smallest and the largest divisors,
/// quotients and remainders, because the library's estimates are least accurate there.
fn division<N: Natural>(bits: u64, quotient_bits: u64, random: &mut Random) -> Outcome {
    let mut samples = |bits: u64| {
        let above = BigUint::ONE << bits;
        [&above >> 1u8, above - 1u8, random.bits(bits), random.striped(bits)]
    };
    let quotients = samples(quotient_bits);
    for (divisor, quotient) in samples(bits).iter().zip(quotients.iter().rev()) {
        let (product, by) = (divisor * quotient, natural::<N>(divisor));
        let ready = Divisor::new(&by, quotient_bits).map_err(|error| error.to_string())?;
        for remainder in [BigUint::ZERO, divisor - 1u8] {
            let number = natural::<N>(&(&product + &remainder));
            let expected = Ok((natural(quotient), natural(&remainder)));
            expect("division", &number.try_div_rem(&by), &expected)?;
            expect("division by a reciprocal", &ready.div_rem(&number), &expected)?;
            let near = ready.near_quotient(number).map(|near| to_model(&near));
            let is_near = near.map(|near| near == *quotient || near + 1u8 == *quotient);
            expect("whether a quotient is near", &is_near, &Ok(true))?;
        }
    }
    Ok(())
}

/// Checks the integer square root at `r^2` and at `(r + 1)^2 - 1`, for roots `r` of `bits` bits.
fn square_root<N: Natural>(bits: u64, random: &mut Random) -> Outcome {
    for root in [(BigUint::ONE << bits) - 1u8, random.bits(bits), random.striped(bits)] {
        for number in [&root * &root, &root * (&root + 2u8)] {
            let is_right = natural::<N>(&number).floor_sqrt() == natural(&root);
            expect("whether the root is right", &is_right, &true)?;
        }
    }
    Ok(())
}

/// Generates `size` leaves in one of twelve patterns.
///
/// `pattern / 4` chooses the radices: all 10^19, random with the full width of a `usize`, or random
/// of any width. `pattern % 4` chooses the digits: all zero, runs of zeros and of maximal digits,
/// all maximal, or random. Runs put the fractions of the scaled remainder tree as close as possible
/// to a boundary between two digits.
fn leaves(size: usize, pattern: usize, random: &mut Random) -> Vec<Leaf> {
    let mut is_largest = false;
    let leaf = |_| {
        let radix = match pattern / 4 {
            0 => 10u64.pow(19),
            1 => random.word() >> (64 - usize::BITS) | 1 << (usize::BITS - 1),
            _ => (random.word() >> random.below(64)).max(1),
        };
        is_largest ^= random.below(size / 8 + 2) == 0;
        let digit = [0, if is_largest { radix - 1 } else { 0 }, radix - 1, random.word() % radix];
        Leaf { radix, digit: digit[pattern % 4] }
    };
    (0..size).map(leaf).collect()
}

/// Returns the number that has these digits, least significant first, and the product of their
/// radices.
fn number_of(leaves: &[Leaf]) -> (BigUint, BigUint) {
    if let [leaf] = leaves {
        return (leaf.digit.into(), leaf.radix.into());
    }
    let (low, high) = leaves.split_at(leaves.len() / 2);
    let ((low, low_count), (high, high_count)) = (number_of(low), number_of(high));
    (high * &low_count + low, low_count * high_count)
}

/// Checks that the scaled remainder tree recovers the digits, and refuses a number that is too
/// large for them.
fn scaling<N: Natural>(leaves: &[Leaf]) -> Outcome {
    let digits_of = |number: &BigUint, unsplit: usize| {
        let mut found = Vec::from_iter(leaves.iter().map(|leaf| Leaf { digit: 7, ..*leaf }));
        scaled::decompose_keeping(unsplit, &natural::<N>(number), &mut found)?;
        Ok(Vec::from_iter(found.iter().map(|leaf| leaf.digit)))
    };
    let (number, count) = number_of(leaves);
    let digits = Ok(leaves.iter().map(|leaf| leaf.digit).collect());
    expect("scaling", &digits_of(&number, 0), &digits)?;
    expect("scaling with weights made again", &digits_of(&number, leaves.len() / 5), &digits)?;
    expect("scaling the count", &digits_of(&count, 0), &Err(Error::OutOfRange))
}

/// Checks ranking and unranking these digits through the public kind [`MixedRadix`].
fn product<N: Natural>(leaves: &[Leaf]) -> Outcome {
    let list = |part: fn(&Leaf) -> u64| {
        Vec::from_iter(leaves.iter().rev().filter_map(|leaf| usize::try_from(part(leaf)).ok()))
    };
    // Put a digit 1 in front, so that no digit can be skipped as a leading zero.
    let kind = MixedRadix::of([vec![2], list(|leaf| leaf.radix)].concat());
    let (digits, (low, count)) = ([vec![1], list(|leaf| leaf.digit)].concat(), number_of(leaves));
    let rank = natural::<N>(&(low + count));
    expect("whether rank is right", &kind.rank(&digits).map(|found: N| found == rank), &Ok(true))?;
    expect("unrank", &kind.unrank(&rank), &Ok(digits))
}

/// Checks parsing, multiplying and printing a number of `length` decimal digits, in which runs of
/// zeros or nines alternate with random digits.
fn text(length: usize, random: &mut Random) -> Outcome {
    let mut digits = String::from("1");
    while digits.len() < length {
        digits += &["0", "9"][random.below(2)].repeat(random.below(length / 8));
        digits += &random.word().to_string();
    }
    digits.truncate(length);
    let number = natural::<Nat>(&digits.parse().expect("digits"));
    let is_read = parse_natural(&digits, &Limits::DEFAULT).map(|found: Nat| found == number);
    expect("whether parsing is right", &is_read, &Ok(true))?;
    let product = natural::<Nat>(&(to_model(&number) * (to_model(&number) + 1u8)));
    expect("whether * is right", &(&number * (&number + 1) == product), &true)?;
    expect("printing", &format!("{number:+}"), &format!("+{digits}"))
}
