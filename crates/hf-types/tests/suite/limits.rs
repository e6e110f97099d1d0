//! No rank overflows the stack, and astronomical work is refused before it is done.

use super::{Config, Expr, Record, Rose, Tree};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{limit, power_of_two};
use hf_types::{Limit, Limits, Nat, Ranked, Sets};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Peano {
    Z,
    S(Box<Peano>),
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Unranks the deepest value that is allowed, and does all with it that recurses.
fn survives<T: Ranked + Clone + PartialEq + std::fmt::Debug>(mut value: T, deeper: fn(T) -> T) {
    while let Ok(rank) = value.rank::<Nat>() {
        let twin = T::unrank(&rank).unwrap();
        assert!(twin == value && !format!("{twin:?}").is_empty());
        value = (0..8).fold(value.clone(), |value, _| deeper(value));
    }
    assert_eq!(limit(value.rank::<Nat>()), Some(Limit::Depth));
}

#[test]
fn the_default_depth_fits_a_small_stack() {
    #[derive(Clone, Debug, PartialEq, Ranked)]
    struct Wide([u8; 2000], Option<Box<Wide>>);
    #[derive(Clone, Debug, Default, PartialEq, Ranked)]
    struct Many(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, Vec<Many>);

    on_a_small_stack(|| {
        survives(Peano::Z, |less| Peano::S(Box::new(less)));
        survives(Expr::Var(0), |less| Expr::Add(Box::new(less), Box::new(Expr::Num(1))));
        survives(Rose::default(), |less| Rose(vec![less]));
        survives(Wide([0; 2000], None), |less| Wide([0; 2000], Some(Box::new(less))));
        survives(Many::default(), |less| Many { 14: vec![less], ..Many::default() });
    });
}

#[test]
fn depth_holds_at_exactly_its_value() {
    let deepest = Peano::unrank(&1023u64).unwrap();
    for order in [Peano::plain(), Peano::by_size()] {
        assert_eq!(
            (order.rank(&deepest), order.unrank(&1023u64).as_ref()),
            (Ok(1023u64), Ok(&deepest))
        );
        let deeper = Peano::S(Box::new(deepest.clone()));
        assert_eq!(
            [limit(order.rank::<u64>(&deeper)), limit(order.unrank(&1024u64))],
            [Some(Limit::Depth); 2]
        );
        let roomy = order.with_limits(Limits::DEFAULT.with(Limit::Depth, 1025));
        assert_eq!((roomy.rank(&deeper), roomy.unrank(&1024u64)), (Ok(1024u64), Ok(deeper)));
    }
}

#[test]
fn the_other_limits_hold_at_exactly_their_values() {
    let list = vec![7u8, 0, 255];
    for order in [Vec::<u8>::plain(), Vec::by_size()] {
        let rank: u64 = order.rank(&list).unwrap();
        for (which, needed) in
            [(Limit::Elements, 3), (Limit::Nodes, 4), (Limit::Bits, u64::from(rank.ilog2()) + 1)]
        {
            let under = |allowed| order.clone().with_limits(Limits::DEFAULT.with(which, allowed));
            let refusals = [
                limit(under(needed - 1).rank::<u64>(&list)),
                limit(under(needed - 1).unrank(&rank)),
            ];
            assert_eq!(refusals, [Some(which); 2]);
            // A table counts as a list too.
            if which != Limit::Elements || format!("{order:?}").ends_with("plain()") {
                assert_eq!(
                    (under(needed).rank(&list), under(needed).unrank(&rank)),
                    (Ok(rank), Ok(list.clone()))
                );
            }
        }
    }
}

#[test]
fn astronomical_values_are_refused_in_little_memory() {
    type Cube<T> = Box<[Box<[Box<[T; 6000]>; 6000]>; 6000]>;

    within_bytes(1 << 20, || {
        assert_eq!(limit(Peano::unrank(&1_000_000_000u64)), Some(Limit::Depth));
        assert_eq!(limit(Peano::unrank(&power_of_two(100_000))), Some(Limit::Depth));
        assert_eq!(limit(Vec::<()>::unrank(&(1u64 << 60))), Some(Limit::Elements));
        assert_eq!(limit(Vec::<()>::unrank(&power_of_two(600))), Some(Limit::Elements));
        assert_eq!(limit(vec![(); 1 << 60].rank::<u64>()), Some(Limit::Elements));
        assert_eq!(
            limit(
                Vec::<Option<[u8; 10_000]>>::plain()
                    .with_limits(Limits::DEFAULT.with(Limit::Nodes, 100))
                    .unrank(&1u64)
            ),
            Some(Limit::Nodes)
        );
        assert_eq!(limit(Cube::<u8>::count::<Nat>()), Some(Limit::Bits));
        for size in [10_000, 1_000_000_000, usize::MAX] {
            assert_eq!(limit(Expr::of_size(size).count::<Nat>()), Some(Limit::Elements));
            assert_eq!(limit(Expr::of_size(size).unrank(&0u64)), Some(Limit::Elements));
        }
        assert_eq!(Config::of_size(1_000_000_000).count(), Ok(0u64));
        let record = Record { id: power_of_two(100_000), flag: true, bytes: vec![], rest: None };
        assert_eq!(limit(Record::by_size().rank::<Nat>(&record)), Some(Limit::Elements));
    });
    // These are found out by rough tables.
    within_bytes(4 << 20, || {
        assert_eq!(limit(Tree::by_size().unrank(&power_of_two(100_000))), Some(Limit::Elements));
    });
    within_bytes(200 << 20, || {
        assert_eq!(limit(Peano::by_size().unrank(&1_000_000_000u64)), Some(Limit::Elements));
    });
}

#[test]
fn sharing_does_not_get_past_the_limits() {
    #[derive(Ranked)]
    enum Shared {
        Leaf,
        Node(Rc<Shared>, Rc<Shared>),
    }
    #[derive(Ranked)]
    struct Set(#[ranked(with = Sets)] Vec<u64>);

    let huge =
        (0..100).fold(Rc::new(Shared::Leaf), |half, _| Rc::new(Shared::Node(half.clone(), half)));
    let modest = Limits::DEFAULT.with(Limit::Nodes, 10_000);
    assert_eq!(limit(Shared::plain().with_limits(modest).rank::<Nat>(&huge)), Some(Limit::Nodes));
    let wide = Rc::new(Set(vec![100_000_000]));
    let copies = vec![wide; 1000];
    within_bytes(200 << 20, || assert_eq!(limit(copies.rank::<Nat>()), Some(Limit::Bits)));
}

#[test]
fn a_finite_type_in_a_word_allocates_nothing() {
    within_bytes(1, || {
        assert_eq!(Config::unrank(&3637u64).and_then(|config| config.rank()), Ok(3637u64));
    });
}
