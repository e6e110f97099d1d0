//! Checks the arithmetic of giant numbers against num-bigint, and their conversion to and from
//! trees against the naive model.
//!
//! A giant number, `Number<BITS>`, is stored in plain binary if it has up to `BITS` bits. A larger
//! one can be stored in a sparse form, as the positions at which its bits change. Most checks use
//! `BITS = 2`, so that even small numbers exercise the sparse form. Every twentieth round also uses
//! `BITS = 65_536`, as the public type `Giant` does, with numbers on both sides of that threshold.

use super::laws::expect;
use super::{Effort, Report};
use crate::model::{Kind, Value};
use crate::random::Random;
use hf_bits::{Limits, Nat, Result, Sets};
use hf_hered::giant_internal::{ByPlaces, Calculation, Number};
use hf_hered::{Functions, Notation, RunLengths};
use num_bigint::BigUint;
use std::hash::{BuildHasher, RandomState};

const LIMITS: &Limits = &Limits::DEFAULT;

pub(super) fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    let rounds = if effort == Effort::Full { 6000 } else { 400 };
    for round in 0..rounds {
        let mut draw = |bits: usize| {
            let length = random.below(bits) as u64;
            let run = |random: &mut Random| (BigUint::ONE << random.below(bits)) - 1u8;
            match random.below(4) {
                0 => random.bits(length),
                1 => random.striped(length),
                2 => BigUint::ONE << length,
                _ => run(random) ^ run(random) ^ run(random),
            }
        };
        let bits = [6, 70, 140, 300][round % 4];
        let (a, b, small) = (draw(bits), draw(bits), draw(12));
        let mut outcome =
            operations::<2>(&a, &b, &small).and_then(|()| trees(&a, round as u64 % 3));
        if round % 20 == 0 {
            let (a, b) = (draw(140_000), draw(if round % 40 == 0 { 140_000 } else { 70 }));
            outcome = outcome.and_then(|()| operations::<65_536>(&a, &b, &small));
        }
        report.record("giant numbers", "Giant", a.bits());
        if let Err(mismatch) = outcome {
            return report.mismatches.push(format!("giant numbers, round {round}: {mismatch}"));
        }
    }
}

/// Checks each operation on `a` and `b`. `small` serves as the amount of shifts.
fn operations<const BITS: u64>(a: &BigUint, b: &BigUint, small: &BigUint) -> Result<(), String> {
    let form = |number: &BigUint| Number::<BITS>::new(Nat::from(number.clone()));
    let (x, y, by, calculation) =
        (&form(a), &form(b), &form(small), &mut Calculation::<BITS>::new(LIMITS));
    let hasher = RandomState::new();
    // Checks the value of a result. Also checks that the result is in canonical form: it must be
    // equal to, and hash like, a `Number` that is built directly from the expected value.
    let same = |name: &str, found: Result<Number<BITS>>, expected: Option<BigUint>| {
        expect(name, &found.as_ref().ok().and_then(|it| it.to_natural(LIMITS).ok()), &expected)?;
        let (found, expected) = (found.ok(), expected.as_ref().map(form));
        let is_alike = found == expected && hasher.hash_one(&found) == hasher.hash_one(&expected);
        is_alike.then_some(()).ok_or(format!("{name} has another form"))
    };
    let (shift, exponent) = (u64::try_from(small).unwrap_or(0), u32::from(small.bit(0)) + 2);
    expect("the order", &x.cmp(y), &a.cmp(b))?;
    same("a sum", calculation.add(x, y), Some(a + b))?;
    same("a difference", calculation.subtract(x, y), (a >= b).then(|| a - b))?;
    same("a product", calculation.multiply(x, y), Some(a * b))?;
    same("a remainder", calculation.remainder(x, y), (b.bits() > 0).then(|| a % b))?;
    same("a left shift", calculation.shift_left(x, by), Some(a << shift))?;
    same("a right shift", calculation.shift_right(x, by), Some(a >> shift))?;
    same("a power of two", calculation.power_of_two(by), Some(BigUint::ONE << shift))?;
    same("a power", calculation.power(x, &form(&exponent.into())), Some(a.pow(exponent)))?;
    same("the bit length", Ok(x.bit_length()), Some(a.bits().into()))?;
    same(
        "the zeros",
        x.trailing_zeros().ok_or(hf_bits::Error::OutOfRange),
        a.trailing_zeros().map(Into::into),
    )?;
    same(
        "its text",
        calculation.print(x).and_then(|text| calculation.parse(&text)),
        Some(a.clone()),
    )?;
    if a.bits() > 300 || b.bits() == 0 {
        return Ok(());
    }
    // `2^a + small` is usually too large to write in binary, so the library has to find its
    // remainder from the period of the powers of two, or by modular exponentiation.
    let tower = calculation.power_of_two(x).and_then(|power| calculation.add(&power, by));
    let expected = (BigUint::from(2u8).modpow(a, b) + small) % b;
    same(
        "the remainder of a tower",
        tower.and_then(|it| calculation.remainder(&it, y)),
        Some(expected),
    )
}

/// Checks that the sparse form of `rank` unranks to the same tree as in the model, and ranks back,
/// for each kind of tree that supports giant ranks.
fn trees(rank: &BigUint, atoms: u64) -> Result<(), String> {
    fn of<T: ByPlaces>(name: &str, rank: &BigUint, atoms: u64) -> Result<(), String> {
        let expected: Option<Value> = Kind { atoms, ..Kind::new(name) }.unrank(rank);
        let (calculation, rank) =
            (&mut Calculation::<2>::new(LIMITS), Number::new(rank.clone().into()));
        let tree = calculation.unrank::<T>(&rank, atoms).map_err(|error| error.to_string())?;
        let text = tree.display(Notation::Json, LIMITS).ok().map(|it| it.to_string());
        expect(name, &text, &expected.map(|value| format!("{value:?}")))?;
        expect("ranking back", &calculation.rank::<T>(&tree, atoms).map(|it| it == rank), &Ok(true))
    }

    of::<Sets>("hfs", rank, atoms)?;
    of::<Functions>("hff", rank, atoms)?;
    of::<RunLengths>("hff-rle", rank, atoms)
}
