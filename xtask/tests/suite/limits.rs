//! Each limit holds at exactly its value, and is checked before memory is taken.

use crate::{DEFAULT, limit, nat, power_of_two};
use hf_bits::{Digits, Error, Limit, Limits, Nat, Ranking, Sets, parse_natural};
use hf_hered::{Draw, Hereditary, HfSet, Notation, Tree};
use hf_pairing::Pepis;
use hf_perm::{
    Combinations, KPermutations, MultiPermutations, Permutations, factorial_sum, message_capacity,
};
use hf_tuple::{Functions, RunLengths, Tuples};
use xtask::model::{Kind, Value};
use xtask::random::Random;
use xtask::subject::subjects;

const LISTS: &str = "set digits:10 tuple:5 ftuple ftuple-total fun rle factoradic perm perm:300 product:9999999,99999,999 \
    kperm:1000,200 comb:1000,400 multicomb:300,300 multiperm:200,200,200";
const OTHERS: &str = "cantor pepis bitmerge szudzik rosenberg-strong hfs hff hff-ftuple hff-ftuple-total hff-rle hfp";

/// Checks that `size` of a value is enough for it in both directions, and that one less is not.
fn check_edge(kinds: &str, which: Limit, size: impl Fn(u64, &Value) -> u64) {
    let mut random = Random::new(1);
    for kind in kinds.split_whitespace().map(Kind::new) {
        for bits in [9, 40, 64, 65, 500].repeat(4) {
            let rank = random.bits(bits);
            let Some(value) = kind.unrank(&rank) else { continue };
            let needed = size(bits, &value);
            let with = |allowed| subjects(&kind, DEFAULT.with(which, allowed)).pop().unwrap();
            assert_eq!(with(needed).unrank(&rank), Some(Ok(value.clone())), "{kind}");
            assert_eq!(with(needed).rank(&value), Some(Ok(rank.clone())), "{kind}");
            assert_eq!(limit(with(needed - 1).unrank(&rank).unwrap()), Some(which), "{kind}");
            assert_eq!(limit(with(needed - 1).rank(&value).unwrap()), Some(which), "{kind}");
        }
    }
}

#[test]
fn bits_at_the_edge() {
    check_edge(&format!("{LISTS} {OTHERS}"), Limit::Bits, |bits, _| bits);
}

#[test]
fn elements_at_the_edge() {
    check_edge(LISTS, Limit::Elements, |_, value| value.numbers().unwrap().len() as u64);
}

#[test]
fn counts_at_the_edge() {
    for kind in LISTS.split_whitespace().map(Kind::new) {
        let Some(count) = kind.count() else { continue };
        let with = |bits| subjects(&kind, DEFAULT.with(Limit::Bits, bits)).pop().unwrap().count();
        assert_eq!(limit(with(count.bits() - 1)), Some(Limit::Bits), "{kind}");
        assert_eq!(with(count.bits()), Ok(count), "{kind}");
    }
}

#[test]
fn trees_at_the_edge() {
    // The distinct ranks in hfs 42 are 0, 1, 2, 3, 5 and 42, and its text has 12 nodes.
    let text = "{{{}},{{},{{}}},{{},{{{}}}}}";
    let tree: Tree = text.parse().unwrap();
    let outcomes = |limits: &Limits| {
        let family = Hereditary::new(Sets).with_limits(*limits);
        [limit(family.unrank(&42u64)), limit(family.rank::<u64>(&tree))]
    };
    for (which, needed) in
        [(Limit::Nodes, 6), (Limit::TreeBits, 1 + 2 + 2 + 3 + 6), (Limit::Elements, 3)]
    {
        assert_eq!(outcomes(&DEFAULT.with(which, needed)), [None; 2]);
        assert_eq!(outcomes(&DEFAULT.with(which, needed - 1)), [Some(which); 2]);
    }
    for (nodes, expected) in [(12, None), (11, Some(Limit::Nodes))] {
        let limits = DEFAULT.with(Limit::Nodes, nodes);
        assert_eq!(limit(tree.display(Notation::Braces, &limits)), expected);
        assert_eq!(limit(Tree::parse(text, &limits)), expected);
        assert_eq!(
            limit(
                Hereditary::new(Sets)
                    .with_limits(DEFAULT.with(Limit::Nodes, nodes + 3))
                    .draw(&42u64)
            ),
            expected
        );
    }
    assert_eq!(
        limit(Tree::parse(text, &DEFAULT.with(Limit::LineBytes, 27))),
        Some(Limit::LineBytes)
    );
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    let (huge, wide_set) = (power_of_two(70), (0..40u64).collect::<HfSet>());
    let mut lopsided = vec![Nat::default(); 1000];
    lopsided[0] = power_of_two(1 << 20);
    let spent = allocation_counter::measure(|| {
        let too_many_bits = [
            limit(Sets.rank::<Nat>(&[99_999_999_999_999])),
            limit(Sets.rank::<Nat>(&[u64::MAX])),
            limit(Pepis.rank(&(huge.clone(), nat("1")))),
            limit(Pepis.rank(&(Nat::from(u64::MAX), nat("1")))),
            limit(RunLengths.rank::<Nat>(&[1 << 32])),
            limit(Functions.rank::<Nat>(&[u64::MAX, u64::MAX])),
            limit(Tuples::of(1000).rank(&lopsided)),
            limit(Permutations::of(30_000_000).count::<Nat>()),
            limit(Permutations::of(usize::MAX).count::<Nat>()),
            limit(KPermutations::of(1 << 60, 1 << 30).count::<Nat>()),
            limit(Combinations::of(1 << 40, 1 << 24).count::<Nat>()),
            limit(Combinations::of(usize::MAX, usize::MAX / 2).count::<Nat>()),
            limit(MultiPermutations::of([1 << 27; 3]).count::<Nat>()),
            limit(factorial_sum::<Nat>(usize::MAX, DEFAULT)),
            limit(message_capacity(1 << 40, DEFAULT)),
            limit(nat("3").pow(u64::MAX)),
            limit(nat("3").pow(1 << 28)),
            limit(nat("3") << u64::MAX),
        ];
        assert_eq!(too_many_bits, [Some(Limit::Bits); 18]);
        let too_many_elements = [
            limit(Tuples::of(99_999_999_999).unrank(&1u64)),
            limit(Permutations::of(4_000_000_000).unrank(&1u64)),
            limit(Combinations::of(1 << 41, 1 << 40).unrank(&1u64)),
            limit(MultiPermutations::of([1 << 40]).unrank(&0u64)),
            limit(Digits::in_base(2).padded_to(usize::MAX).unrank(&1u64)),
            limit(wide_set.powerset(DEFAULT)),
            limit(HfSet::ordinal(usize::MAX, DEFAULT)),
        ];
        assert_eq!(too_many_elements, [Some(Limit::Elements); 7]);
        assert_eq!(limit(HfSet::ordinal(1_000_000, DEFAULT)), Some(Limit::Nodes));
    });
    assert!(spent.bytes_max < 10_000, "{spent:?}");
}

#[test]
fn a_fixed_width_reports_overflow_and_not_a_limit() {
    assert_eq!(Sets.rank::<u64>(&[99_999_999_999_999]), Err(Error::Overflow));
    assert_eq!(Pepis.rank(&(1u128 << 70, 1)), Err(Error::Overflow));
    assert_eq!(Permutations::of(30_000_000).count::<u128>(), Err(Error::Overflow));
}

#[test]
fn a_raised_limit_lets_more_through_until_memory_ends() {
    let raised = Sets.with_limits(DEFAULT.with(Limit::Bits, u64::MAX));
    assert_eq!(limit(Sets.rank::<Nat>(&[1 << 28])), Some(Limit::Bits));
    assert_eq!(raised.unrank(&raised.rank::<Nat>(&[1 << 28]).unwrap()), Ok(vec![1 << 28]));
    assert_eq!(raised.rank::<Nat>(&[1 << 62]), Err(Error::OutOfMemory));
    let endless = Tuples::of(1 << 60).with_limits(DEFAULT.with(Limit::Elements, u64::MAX));
    assert_eq!(endless.unrank(&1u64), Err(Error::OutOfMemory));
}

#[test]
fn the_message_names_the_limit_and_the_way_to_raise_it() {
    let error = parse_natural::<Nat>("0xFFF", &DEFAULT.with(Limit::Bits, 8)).unwrap_err();
    let expected = "over the limit of 8 bits in one number: this needs at least 12; raise `Limit::Bits` with `Limits::with`";
    assert_eq!(error.to_string(), expected);
}
