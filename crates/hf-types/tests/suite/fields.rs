//! Tests of the attributes `range`, `with` and `via` on a field.

use super::Expr;
use hf_kinds::AnyKind;
use hf_testkit::allocation::within_bytes;
use hf_testkit::model::{Kind, Value};
use hf_types::*;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::{marker::PhantomData, net::Ipv4Addr};

#[derive(Clone, Debug, PartialEq, Ranked)]
struct Corners {
    #[ranked(with = Permutations::of(8))]
    order: [u8; 8],
    #[ranked(with = MixedRadix::of([3; 7]))]
    twist: [u8; 7],
}

fn model<E: TryFrom<backend::BigUint>>(kind: &str, rank: u64) -> Vec<E> {
    let numbers = Kind::new(kind).unrank(&rank.into()).as_ref().and_then(Value::numbers).unwrap();
    numbers.into_iter().filter_map(|number| number.try_into().ok()).collect()
}

#[track_caller]
fn message<T>(outcome: Result<T>) -> String {
    outcome.err().expect("an error").to_string()
}

#[test]
fn a_kind_can_come_from_the_caller_of_a_macro() {
    macro_rules! order {
        ($($kind:tt)*) => {
            #[derive(Ranked)]
            struct Order(#[ranked(with = $($kind)*)] [u8; 3]);
        };
    }
    order!(Permutations::of(3));
    assert_eq!(Order([2, 1, 0]).rank(), Ok(5u64));
}

#[test]
fn a_field_goes_by_its_kind() {
    for rank in [0, 1, 2186, 2187, 12_345_678, 88_179_839] {
        let order = model("perm:8", rank / 2187).try_into().unwrap();
        let corners =
            Corners { order, twist: model("product:3*7", rank % 2187).try_into().unwrap() };
        // Every value has size 0, so `of_size(0)` gives the same ranks without the `u64` fast path.
        for order in [Corners::plain(), Corners::of_size(0)] {
            assert_eq!(
                (order.rank(&corners), order.unrank(&rank)),
                (Ok(rank), Ok(corners.clone()))
            );
        }
        within_bytes(1, || {
            assert!(corners.rank() == Ok(rank) && Corners::unrank(&rank) == Ok(corners));
        });
    }
    assert_eq!(Corners::unrank(&88_179_840u64), Err(Error::OutOfRange));
}

#[test]
fn any_kind_and_any_list_will_do() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Deck<const N: usize>(#[ranked(with = Permutations::of(N))] [u16; N]);
    #[derive(Debug, PartialEq, Ranked)]
    struct Set(#[ranked(with = Sets)] Vec<u32>);
    #[derive(Debug, PartialEq, Ranked)]
    struct Point(#[ranked(with = Cantor)] (u8, u128));
    #[derive(Debug, PartialEq, Ranked)]
    struct Named(#[ranked(with = "comb:9,3".parse::<AnyKind>().unwrap())] Vec<usize>);

    assert_eq!([Deck::<3>::count(), Deck::<5>::count()], [Ok(6u64), Ok(120)]);
    assert_eq!(Deck::<30>::unrank(&77u64).unwrap().0[..], model::<u16>("perm:30", 77));
    assert_eq!((Set(vec![1, 3, 5]).rank(), Set::count::<u64>()), (Ok(42u64), Err(Error::Infinite)));
    assert_eq!(Set::of_size(6).unrank(&10u64), Ok(Set(vec![1, 3, 5])));
    assert_eq!((Point::unrank(&2008u64), Point((7, 55)).rank()), (Ok(Point((7, 55))), Ok(2008u64)));
    assert_eq!(
        (Named::unrank(&50u64), Named(vec![0, 1, 3]).rank()),
        (Ok(Named(model("comb:9,3", 50))), Ok(1u64))
    );
    let too_wide = Point::unrank(&Cantor.rank(&(256u64, 0)).unwrap());
    assert!(message(too_wide).ends_with("how large an element can be in the field Point.0"));
}

#[test]
fn an_error_names_the_field() {
    #[derive(Debug, Ranked)]
    struct Short(#[ranked(with = Permutations::of(3))] [u8; 2]);
    #[derive(Debug, Ranked)]
    struct Text(#[ranked(with = Permutations::of(3))] String);
    #[derive(Debug, Ranked)]
    struct NoKind(#[ranked(with = Tuples::of(0))] Vec<u8>);

    let expr = Expr::Neg(Box::new(Expr::Var(2)));
    for outcome in [expr.rank::<u64>(), Expr::by_size().rank(&expr)] {
        assert_eq!(message(outcome), "the value is outside its range in the field Expr::Var.0");
    }
    let corners = Corners { order: [0, 1, 2, 3, 4, 5, 6, 7], twist: [0, 0, 3, 0, 0, 0, 0] };
    let Err(Error::Invalid(why)) = corners.rank::<u64>() else { panic!("it is invalid") };
    assert_eq!(why.field(), Some("Corners.twist"));
    assert_eq!(why.to_string(), "3 is not below 3 (at position 2) in the field Corners.twist");
    assert!(message(Short([0, 1]).rank::<u64>()).ends_with("length in the field Short.0"));
    assert!(message(Short::unrank(&0u64)).ends_with("in the field Short.0"));
    assert!(message(Text::count::<u64>()).ends_with("is a string in the field Text.0"));
    assert!(message(NoKind::count::<u64>()).ends_with("in the field NoKind.0"));
    assert!(message(Expr::of_size(2).rank::<u64>(&Expr::Var(0))).contains("is not the size"));
    assert_eq!(Expr::plain().size_of(&Expr::Neg(Box::new(Expr::Num(-3)))), Ok(5));
}

#[test]
fn every_form_of_range() {
    const LOW: i16 = -300;
    #[derive(Debug, PartialEq, Ranked)]
    struct Ranges<const N: usize> {
        #[ranked(range = LOW..=LOW + 1)]
        signed: i16,
        #[ranked(range = u128::MAX - 2..)]
        from: u128,
        #[ranked(range = ..N)]
        below: usize,
        #[ranked(range = '\u{D7FF}'..='\u{E000}')]
        r#char: char,
    }
    let last = Ranges::<5> { signed: -299, from: u128::MAX, below: 4, char: '\u{E000}' };
    assert_eq!([Ranges::<5>::count(), Ranges::<0>::count(), last.rank()], [60u64, 0, 59].map(Ok));
    assert_eq!(Ranges::by_size().unrank(&59u64).as_ref(), Ok(&last));
    assert!(message(Ranges { signed: -301, ..last }.rank::<u64>()).ends_with("Ranges.signed"));
}

#[test]
fn a_bound_that_is_read_at_run_time_is_read_once() {
    static NEXT: AtomicU8 = AtomicU8::new(3);
    #[derive(Debug, PartialEq, Ranked)]
    struct Seat(bool, #[ranked(range = 0..NEXT.fetch_add(1, Relaxed))] u8);
    #[derive(Ranked)]
    struct Row<T>(T, #[ranked(via = u8, range = ..NEXT.fetch_add(1, Relaxed))] u8);

    let seats = [false, true].into_iter().flat_map(|front| (0..3).map(move |n| Seat(front, n)));
    for (rank, seat) in (0u64..).zip(seats) {
        assert_eq!([seat.rank(), Seat::by_size().rank(&seat)], [Ok(rank), Ok(rank)]);
        assert_eq!(Seat::unrank(&rank), Ok(seat));
    }
    assert!(message(Seat(false, 3).rank::<u64>()).ends_with("in the field Seat.1"));
    // The range is evaluated once for each instantiation of the type.
    let counts = [Row::<()>::count(), Row::<bool>::count(), Row::<()>::count()];
    assert_eq!((counts, NEXT.load(Relaxed)), ([4u64, 2 * 5, 4].map(Ok), 6));
}

#[test]
fn constant_bounds_are_not_kept() {
    const NAMES: [&str; 3] = ["a", "b", "c"];
    #[derive(Ranked)]
    struct Constant<const N: usize>(
        #[ranked(range = -2..=(i16::MAX - 1) / 16_000)] i16,
        #[ranked(range = ..N as u64)] u64,
        #[ranked(range = 0..const { NAMES.len() })] usize,
    );
    // Caching a bound would allocate in the first call.
    within_bytes(1, || assert_eq!(Constant::<7>::count(), Ok(5 * 7 * 3u64)));
}

#[test]
fn a_foreign_type_gets_in_through_conversions() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Foreign {
        #[ranked(via = [u8; 4], to = Ipv4Addr::octets, with = MixedRadix::of([2; 4]))]
        address: Ipv4Addr,
        #[ranked(via = u32, to = |x| x.to_bits(), from = f32::from_bits)]
        weight: f32,
    }
    let (value, rank) =
        (Foreign { address: [0, 1, 0, 1].into(), weight: 1.0 }, 5 << 32 | 0x3F80_0000u64);
    assert_eq!((value.rank(), Foreign::unrank(&rank)), (Ok(rank), Ok(value)));
}

/// Asserts that the `u64` fast path allocates nothing and agrees with the general path, which runs
/// under any limits other than the defaults.
#[track_caller]
fn allocates_nothing<T: Ranked + PartialEq + std::fmt::Debug>(value: &T, rank: u64) {
    let general = T::plain().with_limits(Limits::DEFAULT.with(Limit::Depth, 100));
    assert_eq!((general.rank(value), general.unrank(&rank).as_ref()), (Ok(rank), Ok(value)));
    let mut values = T::plain().values(rank..).unwrap();
    within_bytes(1, || {
        assert_eq!((value.rank(), T::unrank(&rank).as_ref()), (Ok(rank), Ok(value)));
        assert_eq!(values.next().unwrap().as_ref(), Ok(value));
    });
}

#[test]
fn a_finite_proxy_allocates_nothing() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Address(#[ranked(via = [u8; 4], to = Ipv4Addr::octets)] Ipv4Addr);
    #[derive(Debug, PartialEq, Ranked)]
    struct Mask(
        #[ranked(via = [u8; 4], with = MixedRadix::of([2; 4]), to = Ipv4Addr::octets)] Ipv4Addr,
    );
    #[derive(Debug, PartialEq, Ranked)]
    struct Bytes(#[ranked(via = [u8; 8], to = |n| n.to_le_bytes(), from = u64::from_le_bytes)] u64);
    #[derive(Debug, PartialEq, Ranked)]
    struct Nested(
        #[ranked(via = (bool, Option<Address>), to = |(ip, on)| (*on, ip.map(Address)))]
        #[ranked(from = |(on, address)| (address.map(|Address(ip)| ip), on))]
        (Option<Ipv4Addr>, bool),
    );

    allocates_nothing(&Address([1, 2, 3, 4].into()), 0x0102_0304);
    allocates_nothing(&Mask([1, 0, 1, 1].into()), 0b1011);
    allocates_nothing(&Bytes(0xF1), 0xF1 << 56);
    allocates_nothing(&Nested((Some([0, 0, 0, 9].into()), true)), (1 + (1 << 32)) + 1 + 9);
}

#[test]
fn a_tuple_with_a_prepared_kind_allocates_nothing() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Time(bool, #[ranked(with = MixedRadix::of([24, 60, 1000]))] (u8, u128, u16));
    #[derive(Debug, PartialEq, Ranked)]
    struct Edge(#[ranked(with = Combinations::of(5, 2))] (usize, u8));
    #[derive(Debug, Ranked)]
    struct Narrow(#[ranked(with = MixedRadix::of([2, 300]))] (u16, u8));

    allocates_nothing(&Time(true, (1, 2, 999)), ((24 + 1) * 60 + 2) * 1000 + 999);
    // It comes after the four pairs that contain 0, and after (1, 2).
    allocates_nothing(&Edge((1, 3)), 5);
    assert!(message(Time(true, (0, 1 << 64, 0)).rank::<u64>()).ends_with("in the field Time.1"));
    assert!(message(Edge((2, 2)).rank::<u64>()).ends_with("in the field Edge.0"));
    assert!(message(Narrow::count::<u64>()).ends_with("can be in the field Narrow.0"));
}

#[test]
fn a_proxy_may_hold_the_whole_type() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Count(
        #[ranked(via = Option<Count>, to = |n| n.checked_sub(1).map(Count))]
        #[ranked(from = |less| less.map_or(0, |Count(n)| n + 1))]
        u64,
    );
    assert_eq!((Count(7).rank(), Count::unrank(&9u64)), (Ok(7u64), Ok(Count(9))));
    assert_eq!(Count::count::<u64>(), Err(Error::Infinite));
}

#[test]
fn the_derive_takes_any_names_and_bounds() {
    const KIND: Permutations = Permutations::of(3);
    const KINDS: usize = 2;

    struct Unranked;
    #[derive(Ranked)]
    struct Id<T>(#[ranked(with = Permutations::of(KINDS))] [u8; 2], PhantomData<(T, &'static str)>);
    #[derive(Ranked)]
    struct Items<I: Iterator>(I::Item, Option<<I as Iterator>::Item>);
    #[derive(Ranked)]
    struct Own(#[ranked(with = KIND)] [u8; Self::N], #[ranked(with = KIND)] Vec<u8>);
    impl Own {
        const N: usize = 3;
    }
    let counts = [Id::<Unranked>::count(), Items::<std::iter::Empty<bool>>::count(), Own::count()];
    assert_eq!(counts, [2u64, 6, 36].map(Ok));
}
