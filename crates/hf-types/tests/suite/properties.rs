//! Tests of the strategy for proptest and of the generator for fuzzers.

use super::{Config as Settings, Expr, Tree};
use arbitrary::Unstructured;
use hf_testkit::expect::limit;
use hf_types::{Limit, Order, Ranked};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

fn runner(seed: u8, max_shrink_iters: u32) -> TestRunner {
    let config =
        Config { cases: 20_000, max_shrink_iters, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
}

/// Finds a failure and shrinks it under proptest's default budget.
fn shrunk<S: Strategy>(strategy: &S, seed: u8, fails: impl Fn(&S::Value) -> bool) -> S::Value {
    shrunk_within(1024, strategy, seed, fails)
}

fn shrunk_within<S: Strategy>(
    steps: u32,
    strategy: &S,
    seed: u8,
    fails: impl Fn(&S::Value) -> bool,
) -> S::Value {
    let outcome = runner(seed, steps).run(strategy, |value| {
        proptest::prop_assert!(!fails(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, value)) = outcome else { panic!("nothing failed in {strategy:?}") };
    value
}

fn shrinks_to_size<T: Ranked + Debug>(order: &Order<T>, least: usize, fails: impl Fn(&T) -> bool) {
    for seed in 0..10 {
        let value = shrunk(&order.strategy(70).unwrap(), seed, &fails);
        assert_eq!(order.size_of(&value), Ok(least), "{value:?}");
    }
}

fn holds(expr: &Expr, wanted: fn(&Expr) -> bool) -> bool {
    wanted(expr)
        || match expr {
            Expr::Add(a, b) => holds(a, wanted) || holds(b, wanted),
            Expr::Neg(a) => holds(a, wanted),
            _ => false,
        }
}

#[test]
fn a_failure_shrinks_to_the_least_size() {
    let negated_sum = |it: &Expr| matches!(it, Expr::Neg(a) if matches!(**a, Expr::Add(..)));
    shrinks_to_size(&Expr::by_size(), 4, |expr| holds(expr, negated_sum));
    // These failures lie beyond the smallest values, which shrinking tries in turn. The zigzag
    // encoding of 10 has 5 bits.
    let large = |it: &Expr| matches!(it, Expr::Neg(a) if matches!(**a, Expr::Num(10..)));
    shrinks_to_size(&Expr::plain(), 2 + 5, |expr| holds(expr, large));
    shrinks_to_size(&Vec::<u32>::by_size(), 3 + 10, |list| {
        list.len() > 2 && list.iter().any(|&n| n >= 1000)
    });
    // The smallest failure has two elements, such as 46 (6 bits) and 255 (8 bits).
    shrinks_to_size(&Vec::<u8>::by_size(), 2 + 6 + 8, |list| {
        list.iter().map(|&n| u32::from(n)).sum::<u32>() > 300
    });
    let is_large =
        |map: &BTreeMap<u16, Option<u8>>| map.iter().any(|(&k, &v)| k > 300 && v > Some(20));
    shrinks_to_size(&BTreeMap::by_size(), 1 + 9 + 1 + 5, is_large);
}

/// proptest allows four steps of shrinking for each case.
#[test]
fn a_failure_shrinks_under_the_budget_of_a_few_cases() {
    fn shrunk_lists(steps: u32, fails: impl Fn(&[u8]) -> bool) -> BTreeSet<Vec<u8>> {
        let strategy = Vec::<u8>::by_size().strategy(200).unwrap();
        let shrunk = |seed| shrunk_within(steps, &strategy, seed, |list| fails(list));
        (0..20).map(shrunk).collect()
    }
    assert_eq!(shrunk_lists(4 * 32, |list| list.iter().any(|&n| n >= 200)), [vec![200]].into());
    assert_eq!(shrunk_lists(4 * 32, |list| list.len() >= 5), [vec![0; 5]].into());
    let short = shrunk_lists(4 * 8, |list| list.iter().any(|&n| n >= 200));
    assert!(short.iter().all(|list| list.len() == 1), "{short:?}");
}

/// No edit of the failing value fails, and it has more edits than the default budget has steps.
#[test]
fn the_smallest_values_are_reached_however_many_edits_there_are() {
    let order = <[u16; 100]>::by_size();
    let (first, planted) = (std::cell::OnceCell::new(), order.unrank(&255u64).unwrap());
    let is_full = |array: &[u16; 100]| array.iter().filter(|&&n| n > 1000).count() > 80;
    let fails = |array: &[u16; 100]| match first.get() {
        Some(first) => first == array || *array == planted,
        None => is_full(array) && first.set(*array).is_ok(),
    };
    assert_eq!(shrunk(&order.strategy(1600).unwrap(), 1, fails), planted);
}

#[test]
fn it_combines_with_other_strategies() {
    let lists = Vec::<bool>::by_size().strategy(30).unwrap();
    let strategy = (lists.clone(), lists.prop_filter("empty", |list| !list.is_empty()));
    assert_eq!(shrunk(&strategy, 1, |(first, _)| first.len() > 1), (vec![false; 2], vec![false]));
    let order = Vec::<bool>::of_size(20);
    let expected = [vec![false; 9], vec![true]].concat();
    assert_eq!(shrunk(&order.strategy(20).unwrap(), 1, |list| list.contains(&true)), expected);
}

/// The sizes 1, 3, 5 and 7 have 1, 1, 2 and 5 trees.
#[test]
fn sizes_are_uniform_and_so_are_the_values_of_each() {
    let (order, mut runner, mut drawn) = (Tree::by_size(), runner(1, 0), [0u32; 9]);
    let strategy = order.strategy(8).unwrap();
    for _ in 0..20_000 {
        let rank: u64 = order.rank(&strategy.new_tree(&mut runner).unwrap().current()).unwrap();
        drawn[usize::try_from(rank).unwrap()] += 1;
    }
    let expected = [5000, 5000, 2500, 2500, 1000, 1000, 1000, 1000, 1000];
    assert!(
        drawn.iter().zip(expected).all(|(found, mean)| found.abs_diff(mean) < 5 * mean.isqrt()),
        "{drawn:?}"
    );
}

#[test]
fn bytes_reach_every_value() {
    let generator = Settings::plain().generator(usize::MAX).unwrap();
    let value = |bytes: &[u8]| generator.generate(&mut Unstructured::new(bytes)).unwrap();
    let inputs = (0..16)
        .flat_map(|size| (0..2048u16).map(move |rank| [&[size][..], &rank.to_le_bytes()].concat()));
    assert_eq!(BTreeSet::from_iter(inputs.map(|bytes| value(&bytes))).len(), 5 * 256 * 3);
    assert_eq!(Settings::by_size().rank(&value(&[])), Ok(0u64));
}

#[test]
fn what_cannot_be_drawn_is_refused_at_once() {
    assert_eq!(
        Tree::by_size().generator(0).unwrap_err().to_string(),
        "the order has no value up to that size"
    );
    assert!(Tree::of_size(5).generator(4).is_err());
    assert_eq!(limit(Tree::by_size().generator(usize::MAX)), Some(Limit::Table));
}
