//! Checks selections and products whose parameters do not fit a `usize` against the formulas that
//! define their ranks.

use hf_kinds::*;
use hf_testkit::expect::{advised_steps, power_of_two};
use hf_testkit::random::Random;

fn nat(number: usize) -> Nat {
    number.into()
}

fn binomial(n: &Nat, k: usize) -> Nat {
    let step =
        |so_far: Nat, i: usize| (so_far * (n - nat(i)).unwrap_or_default() / nat(i + 1)).unwrap();
    (0..k).fold(nat(1), step)
}

/// The lexicographic rank: the number of all subsets, minus one, minus the number of later subsets.
fn rank_of_subset(n: &Nat, subset: &[Nat]) -> Nat {
    let later =
        |(i, element): (usize, &Nat)| binomial(&(n - (element + 1)).unwrap(), subset.len() - i);
    let later = subset.iter().enumerate().map(later).fold(nat(1), |sum, term| sum + term);
    (binomial(n, subset.len()) - later).unwrap()
}

/// Returns `k` ascending elements of `0..n`. They form clusters with gaps of very different sizes,
/// near either end of the range or in between.
fn random_subset(random: &mut Random, n: &Nat, k: usize) -> Vec<Nat> {
    let (mut subset, mut next) = (Vec::new(), nat(0));
    let widest = n.bit_length() - 9;
    while subset.len() < k {
        let bits = [0, 2, 7, 14, 50, widest][random.below(6)];
        for _ in 0..=random.below(k - subset.len()) {
            next += (nat(random.below(1 << 30)) << bits).unwrap() >> 30;
            subset.push(next.clone());
            next += 1;
        }
    }
    if random.below(2) == 0 {
        subset = subset.iter().rev().map(|element| (n - (element + 1)).unwrap()).collect();
    }
    subset
}

/// Checks that `rank` unranks to `value`, and that `value` ranks to `rank`.
fn both_ways(name: &str, rank: &Nat, value: Vec<Nat>) {
    let kind: AnyKind = name.parse().unwrap();
    assert_eq!(Vec::from_iter(kind.unrank(rank).unwrap().elements().unwrap()), value, "{name}");
    assert_eq!(kind.rank(&AnyValue::Numbers(value)).as_ref(), Ok(rank), "{name}");
}

#[test]
fn each_has_the_rank_of_its_definition() {
    let random = &mut Random::new(1);
    for round in 0..240 {
        let (n, k) = (power_of_two([65, 100, 700][round % 3]) + 7, [1, 2, 3, 9, 60][round % 5]);
        let subset = random_subset(random, &n, k);
        let rank = rank_of_subset(&n, &subset);
        both_ways(&format!("comb:{n},{k}"), &rank, subset.clone());
        let with_repeats = subset.iter().enumerate().map(|(i, it)| (it - nat(i)).unwrap());
        let fewer = (&n - nat(k - 1)).unwrap();
        both_ways(&format!("multicomb:{fewer},{k}"), &rank, with_repeats.collect());

        let mut ordered = subset;
        for i in random.below(k)..k {
            ordered.swap(i, i + random.below(k - i));
        }
        let (mut of_selection, mut of_digits) = (nat(0), nat(0));
        for (i, element) in ordered.iter().enumerate() {
            let smaller = ordered[..i].iter().filter(|&earlier| earlier < element).count();
            of_selection =
                of_selection * (&n - nat(i)).unwrap() + (element - nat(smaller)).unwrap();
            of_digits = of_digits * (&n + nat(i)) + element;
        }
        both_ways(&format!("kperm:{n},{k}"), &of_selection, ordered.clone());
        let bounds = Vec::from_iter((0..k).map(|i| (&n + nat(i)).to_string()));
        both_ways(&format!("product:{}", bounds.join(",")), &of_digits, ordered);
    }
}

#[test]
fn the_count_is_the_first_rank_out_of_range() -> Result<()> {
    let n = power_of_two(70);
    let ordered = &n * (&n - 1)? * (&n - 2)?;
    for (name, count) in [
        (format!("comb:{n},3"), (&ordered / 6)?),
        (format!("kperm:{n},3"), ordered),
        (format!("product:3,{n},1,5"), &n * 15),
    ] {
        let kind: AnyKind = name.parse()?;
        assert_eq!(
            (kind.count(), kind.unrank(&count).err()),
            (Ok(count.clone()), Some(Error::OutOfRange))
        );
        assert!(kind.unrank(&(count - 1)?).is_ok());
    }
    Ok(())
}

/// This test would take hours if every element needed big-integer arithmetic.
#[test]
fn a_small_rank_of_a_long_value_changes_only_its_end() {
    let (n, k) = (power_of_two(100), 100_000);
    let ending = |last: usize| Vec::from_iter((0..k - 1).chain([last]).map(nat));
    both_ways(&format!("comb:{n},{k}"), &nat(5), ending(k + 4));
    both_ways(&format!("kperm:{n},{k}"), &nat(5), ending(k + 4));
    both_ways(&format!("multicomb:{n},{k}"), &nat(5), [vec![nat(0); k - 1], vec![nat(5)]].concat());
}

#[test]
fn a_long_rank_of_a_long_subset_is_refused() -> Result<()> {
    let kind: AnyKind = format!("comb:{},8000", power_of_two(100)).parse()?;
    assert!(advised_steps(kind.unrank(&power_of_two(600_000))).is_some());
    let spread = AnyValue::Numbers((0..8000).map(|i| nat(2 * i)).collect());
    assert!(advised_steps(kind.rank::<Nat>(&spread)).is_some());
    Ok(())
}
