//! Tests that no rank overflows the stack, and that work past a limit is refused before it is done.

use super::{Config, Expr, Record, Rose, Tree};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{limit, power_of_two};
use hf_types::{Error, Limit, Limits, MixedRadix, Nat, Natural, Order, Ranked, Result, Sets};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Peano {
    Z,
    S(Box<Peano>),
}

pub(super) fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Unranks the deepest value that the limits allow, and runs every recursive operation on it.
pub(super) fn survives<T: Ranked + Clone + PartialEq + std::fmt::Debug>(
    mut value: T,
    deeper: fn(T) -> T,
) {
    while let Ok(rank) = value.rank::<Nat>() {
        let other = T::unrank(&rank).unwrap();
        assert!(other == value && !format!("{other:?}").is_empty());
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
            assert_eq!(
                (under(needed).rank(&list), under(needed).unrank(&rank)),
                (Ok(rank), Ok(list.clone()))
            );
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
            assert_eq!(limit(Expr::of_size(size).count::<Nat>()), Some(Limit::Table));
            assert_eq!(limit(Expr::of_size(size).unrank(&0u64)), Some(Limit::Table));
        }
        assert_eq!(Config::of_size(1_000_000_000).count(), Ok(0u64));
        let record = Record { id: power_of_two(100_000), flag: true, bytes: vec![], rest: None };
        assert_eq!(limit(Record::by_size().rank::<Nat>(&record)), Some(Limit::Table));
    });
    // These are refused by a trial run of the table with approximate counts.
    within_bytes(4 << 20, || {
        assert_eq!(limit(Tree::by_size().unrank(&power_of_two(100_000))), Some(Limit::Table));
    });
    within_bytes(200 << 20, || {
        assert_eq!(limit(Peano::by_size().unrank(&1_000_000_000u64)), Some(Limit::Table));
    });
}

/// Asserts that the limit which an error suggests is enough for the same work, and is at most
/// `excess` times too high.
#[track_caller]
fn advice_works<T: Ranked, R>(excess: u64, work: impl Fn(Order<T>) -> Result<R>) {
    let order = T::by_size();
    let under = |steps| work(order.clone().with_limits(Limits::DEFAULT.with(Limit::Table, steps)));
    for allowed in [0, 300] {
        let Err(Error::OverLimit(over)) = under(allowed) else { panic!("it is over {allowed}") };
        assert_eq!((over.limit(), over.allowed()), (Limit::Table, allowed));
        let advised = over.needed().unwrap();
        assert_eq!(under(advised).err(), None);
        assert_eq!(limit(under(advised / excess)), Some(Limit::Table));
    }
}

#[test]
fn a_refused_table_names_a_limit_that_works() {
    fn of_size<T: Ranked>(size: usize, excess: u64) {
        advice_works::<T, Nat>(excess, |order| order.of_size(size).count());
    }
    fn of_rank<T: Ranked>(bits: u64, excess: u64) {
        advice_works::<T, T>(excess, |order| order.unrank(&power_of_two(bits)));
    }
    #[derive(Ranked)]
    struct Page(#[ranked(with = MixedRadix::of([256; 100]))] Vec<u8>);

    for size in [20, 900] {
        of_size::<Expr>(size, 2);
        of_size::<Rose>(size, 2);
        of_size::<Vec<Nat>>(size, 2);
        of_size::<Vec<Page>>(size, 2);
        of_size::<Peano>(size, 2);
        of_size::<Record>(size, 4);
    }
    of_size::<[u8; 500]>(100, 8);
    for bits in [20, 1000] {
        of_rank::<Expr>(bits, 2);
        of_rank::<Tree>(bits, 2);
        of_rank::<String>(bits, 4);
    }
    of_rank::<(Peano, Peano)>(18, 64);
    advice_works::<Nat, Nat>(4, |order| order.rank(&power_of_two(20_000)));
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

#[test]
fn many_variants_take_no_more_stack() {
    macro_rules! syntax {
        ($($variant:ident)*) => {
            #[derive(Clone, Debug, PartialEq, Ranked)]
            enum Syntax { Nil, Neg(Box<Syntax>), $($variant(Box<Syntax>, Box<Syntax>)),* }
        };
    }
    syntax!(A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9);
    on_a_small_stack(|| {
        let deep = (0..1023).fold(Syntax::Nil, |less, _| Syntax::Neg(Box::new(less)));
        let rank = deep.rank::<Nat>().unwrap();
        assert_eq!(Syntax::unrank(&rank).unwrap().rank(), Ok(rank));
    });
}

#[test]
fn a_value_too_large_for_the_stack_is_refused() {
    on_a_small_stack(|| {
        assert_eq!(limit(Box::<[u8; 1 << 20]>::unrank(&0u64)), Some(Limit::Depth));
        assert_eq!(Box::<[u8; 200_000]>::unrank(&7u64).map(|bytes| bytes[199_999]), Ok(7));
    });
}

/// Returns the lowest limit on depth under which `T` can unrank `rank`. Ranking needs the same
/// limit.
fn depth_needed<T: Ranked>(rank: u64) -> u64 {
    let under = |depth| T::plain().with_limits(Limits::DEFAULT.with(Limit::Depth, depth));
    let value = under(u64::MAX).unrank(&rank).unwrap();
    let least = (0..2000).find(|&depth| under(depth).rank(&value) == Ok(rank)).unwrap();
    assert_eq!(limit(under(least - 1).unrank(&rank)), Some(Limit::Depth));
    assert!(under(least).unrank(&rank).is_ok());
    least
}

#[test]
fn the_bytes_of_a_large_value_count_once() {
    #[derive(Ranked)]
    struct Image([u8; 8192]);
    #[derive(Ranked)]
    struct Frame {
        image: Option<Image>,
        on: bool,
    }
    #[derive(Ranked)]
    struct Small([u8; 1024]);

    // A level for each enum, product and list, and one for each 256 bytes.
    assert_eq!(depth_needed::<Image>(0), 2 + 32);
    assert_eq!(depth_needed::<Frame>(2), 4 + 32);
    assert_eq!(depth_needed::<Vec<Frame>>(3), 5 + 32);
    assert_eq!(depth_needed::<(Box<Image>, Box<Frame>)>(2), 5 + 32);
    assert_eq!(depth_needed::<Vec<Frame>>(0), 1);
    assert_eq!(depth_needed::<Small>(0), 2 * (1 + 4));
}

#[test]
fn a_large_value_has_its_fields_in_order() {
    #[derive(Clone, Debug, Default, PartialEq, Ranked)]
    #[expect(clippy::large_enum_variant, reason = "that is what is tested")]
    enum Large {
        #[default]
        Nothing,
        Fields(#[ranked(range = 5..8)] u8, (bool, [[Option<()>; 5000]; 2]), Rc<[(); 2]>),
    }

    let mut bits = [[None; 5000]; 2];
    bits[1][4998] = Some(());
    let value = Large::Fields(7, (false, bits), Rc::default());
    // 1 + ((7 − 5) · 2 + 0) · 2^10000 + 0b10
    let rank = power_of_two(10_002) + 3;
    assert_eq!((value.rank(), Large::unrank(&rank)), (Ok(rank.clone()), Ok(value.clone())));
    let mut place = Large::Nothing;
    hf_types::Ranking::unrank_into(&Large::plain(), &rank, &mut place).unwrap();
    assert_eq!(place, value);
    assert_eq!(Large::plain().values(rank..).unwrap().next(), Some(Ok(value)));
}

#[test]
fn the_shortcut_for_words_builds_nothing_over_the_limit() {
    #[derive(Ranked)]
    struct Filled<const N: usize>(
        #[ranked(via = u8, to = |all| all[0], from = |byte| [byte; N])] [u8; N],
    );

    assert_eq!(Filled::<5000>::unrank(&7u64).map(|filled| filled.0[4999]), Ok(7));
    assert_eq!(limit(Filled::<270_000>::unrank(&7u64)), Some(Limit::Depth));
}

#[test]
fn small_values_with_long_ranks_do_not_pile_up() {
    #[derive(Clone, Ranked)]
    enum Message {
        Data(#[ranked(with = MixedRadix::of([256; 8192]))] Vec<u8>),
        Ping,
    }
    let (pings, modest) = (vec![Message::Ping; 5000], Limits::DEFAULT.with(Limit::Bits, 200_000));
    let order = Vec::plain().with_limits(modest);
    within_bytes(1 << 20, || assert_eq!(limit(order.rank::<Nat>(&pings)), Some(Limit::Bits)));
    assert_eq!(
        order.rank::<Nat>(&pings[..3].to_vec()).map(|rank| rank.bit_length()),
        Ok(3 * 65_536 + 1)
    );
    assert_eq!(limit([[[[[[(); 64]; 64]; 64]; 64]; 64]; 64].rank::<u64>()), Some(Limit::Nodes));
}

#[test]
fn the_long_entries_of_a_map_do_not_pile_up() {
    // A set of `u16` takes 8 KiB, whether it is a key or a value.
    type Wide = BTreeSet<u16>;

    let spread = power_of_two(100_000);
    let every_other = BTreeMap::from_iter((0..5000u64).map(|it| (Nat::from(2 * it), Wide::new())));
    let modest = BTreeMap::plain().with_limits(Limits::DEFAULT.with(Limit::Bits, 200_000));
    within_bytes(16 << 20, || {
        assert_eq!(limit(BTreeMap::<Wide, String>::unrank(&spread)), Some(Limit::Bits));
        assert_eq!(limit(modest.rank::<Nat>(&every_other)), Some(Limit::Bits));
    });
}

#[test]
fn a_set_that_needs_more_keys_than_there_are_has_no_value() {
    #[derive(Ranked)]
    struct Crowded(#[ranked(len = usize::MAX - 1..)] BTreeSet<u32>);

    assert_eq!(Crowded::count(), Ok(0u64));
}

#[test]
fn a_known_count_is_refused_before_it_is_copied() {
    #[derive(Ranked)]
    struct Bytes(#[ranked(len = 100_000..=100_000)] Vec<u8>);

    assert_eq!(Bytes::count(), Ok(power_of_two(800_000)));
    let modest = Bytes::plain().with_limits(Limits::DEFAULT.with(Limit::Bits, 1000));
    within_bytes(1000, || assert_eq!(limit(modest.count::<Nat>()), Some(Limit::Bits)));
}
