//! Tests of the standard library types that the other files do not cover.

use super::laws::is_sorted;
use hf_testkit::expect::power_of_two;
use hf_types::{Nat, Ranked};
use std::cmp::{Ordering, Reverse};
use std::num::{NonZero, Wrapping};
use std::{net::Ipv4Addr, rc::Rc, sync::Arc, time::Duration};

#[test]
fn finite_ones_go_by_ord() {
    is_sorted((0..=u8::MAX).filter_map(NonZero::new));
    is_sorted((i8::MIN..=i8::MAX).filter_map(NonZero::new));
    is_sorted([Ordering::Less, Ordering::Equal, Ordering::Greater]);
    is_sorted((i8::MIN..=i8::MAX).map(Wrapping));
    is_sorted(
        (0..=u8::MAX)
            .flat_map(|byte| [None, Some(Reverse(()))].map(|it| (Reverse(byte), Reverse(it)))),
    );
}

fn has_rank<T: Ranked + PartialEq + std::fmt::Debug>(value: &T, rank: impl Into<Nat>) {
    let rank = rank.into();
    assert_eq!((value.rank(), T::unrank(&rank).as_ref()), (Ok(rank), Ok(value)));
    let by_size = T::by_size();
    assert_eq!(by_size.unrank(&by_size.rank::<Nat>(value).unwrap()).as_ref(), Ok(value));
}

#[test]
fn wide_ones_reach_their_ends() {
    has_rank(&NonZero::<u128>::MAX, u128::MAX - 1);
    has_rank(&NonZero::<i128>::MAX, u128::MAX - 1);
    has_rank(&NonZero::<i64>::MIN, 0u64);
    has_rank(&NonZero::new(1isize).unwrap(), 1u64 << 63);
    has_rank(&Reverse(1u64), u64::MAX - 1);
    has_rank(&Reverse(Nat::from(5u64)), 5u64);
    has_rank(&Ipv4Addr::new(10, 0, 1, 2), 0x0a00_0102u64);
    has_rank(&Duration::from_millis(1500), 1_500_000_000u64);
    has_rank(&Duration::MAX, Duration::MAX.as_nanos());
    assert_eq!(Duration::count(), Ok(power_of_two(64) * 1_000_000_000));
}

#[test]
fn small_ones_come_first_by_size() {
    let first = NonZero::<i16>::by_size().values(0u64..4).unwrap().map(|it| it.unwrap().get());
    assert_eq!(Vec::from_iter(first), [-1, 1, -2, 2]);
    assert_eq!(Duration::by_size().size_of(&Duration::new(3, 4)), Ok(5));
}

#[test]
fn slices_and_text_behind_a_pointer_are_lists() {
    let (text, bytes) =
        (String::from("aé").rank::<Nat>().unwrap(), vec![7u8, 9].rank::<Nat>().unwrap());
    has_rank(&Box::<str>::from("aé"), text.clone());
    has_rank(&Rc::<str>::from("aé"), text.clone());
    has_rank(&Arc::<str>::from("aé"), text);
    has_rank(&Rc::<[u8]>::from([7, 9]), bytes.clone());
    has_rank(&Arc::<[u8]>::from([7, 9]), bytes);
}
