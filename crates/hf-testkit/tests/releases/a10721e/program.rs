//! A program written against release a10721e, as users write them. It is never edited.

use hf_bits::*;
use hf_enum::*;
use hf_hered::*;
use hf_pairing::*;
use hf_perm::*;
use hf_tuple::*;
use std::borrow::Borrow;
use std::collections::*;
use std::fmt::{self, Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Bits, 1 << 20);
const DECK: Permutations = Permutations::of(52);
const HANDS: Combinations = Combinations::of(52, 5);
const GRID: Tuples = Tuples::of(3);
const FAMILY: Hereditary<Functions> = Hereditary::new(Functions).with_atoms(10);
const CONSTANTS: (KPermutations, MultiCombinations, Digits, u64) =
    (KPermutations::of(4, 2), MultiCombinations::of(3, 2), Digits::in_base(10).padded_to(4), zigzag(-3));

/// A kind with the required items alone.
#[derive(Clone, Debug)]
struct Evens;

impl Ranking for Evens {
    type Value<N: Natural> = N;
    type Input<N: Natural> = N;

    fn rank_within<N: Natural>(&self, even: &N, _: &Limits) -> Result<N> {
        if even.low_word() % 2 == 1 {
            return Err(Fault::Other("odd").into());
        }
        Ok(even.shift_right(1))
    }

    fn unrank_within<N: Natural>(&self, rank: &N, even: &mut N, limits: &Limits) -> Result<()> {
        limits.check_bits::<N>(rank.bit_length() + 1)?;
        *even = rank.try_shl(1)?;
        Ok(())
    }
}

/// A wrapper with all the provided items that a kind may override.
#[derive(Clone)]
struct Counted<K>(K);

impl<K: Ranking> Ranking for Counted<K> {
    type Value<N: Natural> = K::Value<N>;
    type Input<N: Natural> = K::Input<N>;

    fn limits(&self) -> &Limits {
        self.0.limits()
    }

    fn rank_within<N: Natural>(&self, value: &K::Input<N>, limits: &Limits) -> Result<N> {
        self.0.rank_within(value, limits)
    }

    fn unrank_within<N: Natural>(&self, rank: &N, value: &mut K::Value<N>, limits: &Limits) -> Result<()> {
        self.0.unrank_within(rank, value, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_within(limits)
    }

    fn advance<N: Natural>(&self, value: &mut K::Value<N>) -> bool {
        self.0.advance::<N>(value)
    }
}

impl<K: Draw> Draw for Counted<K> {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        self.0.draw_within(rank, limits)
    }
}

/// A number type with the required items alone.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Key(u128);

impl Key {
    fn of(number: u128) -> Result<Self> {
        if number >> 100 == 0 { Ok(Self(number)) } else { Err(Error::Overflow) }
    }
}

impl From<u64> for Key {
    fn from(word: u64) -> Self {
        Self(word.into())
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

impl Natural for Key {
    const MAX_BITS: Option<u64> = Some(100);

    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        self.0.with_limbs(read)
    }

    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        Self::of(u128::from_limbs(limbs)?)
    }

    fn try_add(&self, other: &Self) -> Result<Self> {
        Self::of(self.0.try_add(&other.0)?)
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        Self::of(self.0.try_sub(&other.0)?)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        Self::of(self.0.try_mul(&other.0)?)
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.0.try_div_rem(&divisor.0).map(|(quotient, rest)| (Self(quotient), Self(rest)))
    }
}

/// Binary trees, from a transformer with the required items alone.
#[derive(Clone)]
struct Fork;

impl Transformer for Fork {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, _: &Limits) -> Result<()> {
        if let Ok(before) = n.try_sub(&1.into()) {
            let (left, right) = Szudzik.unrank(&before)?;
            children.extend([left, right]);
        }
        Ok(())
    }

    fn join<N: Natural>(&self, children: &[N], _: &Limits) -> Result<N> {
        match children {
            [] => Ok(N::default()),
            [left, right] => Szudzik.rank(&(left.clone(), right.clone()))?.try_add(&1.into()),
            _ => Err(Fault::Length { expected: 2, found: children.len() }.into()),
        }
    }
}

fn round_trip<K: Ranking, N: Natural>(kind: &K, rank: N) {
    let value = kind.unrank(&rank).unwrap();
    assert_eq!(kind.rank(value.borrow()), Ok(rank));
}

#[test]
fn kinds_with_inferred_types() -> Result<()> {
    let rank: u64 = Permutations::of(5).rank(&[1, 4, 0, 2, 3])?;
    assert_eq!(rank, 42);
    let mut hand = Vec::new();
    HANDS.unrank_into(&2_598_959u64, &mut hand)?;
    assert_eq!(hand, [47, 48, 49, 50, 51]);
    assert_eq!(HANDS.rank(&hand), Ok(2_598_959u128));
    assert_eq!(DECK.count::<Nat>()?.to_string().len(), 68);
    assert_eq!(GRID.rank(&[2u64, 1, 2])?, 42);
    assert_eq!(CONSTANTS.0.unrank(&3u64)?, [1, 0]);
    assert_eq!(CONSTANTS.1.unrank(&3u64)?, [1, 1]);
    assert_eq!(CONSTANTS.2.unrank(&42u64)?, [2, 4, 0, 0]);
    assert_eq!(unzigzag(CONSTANTS.3), -3);
    assert_eq!(MixedRadix::of([24, 60, 60]).unrank(&3725u64)?, [1, 2, 5]);
    assert_eq!(MultiPermutations::of(vec![1, 4, 4, 2]).count(), Ok(34_650u64));
    assert_eq!(format!("{:?}", (DECK, HANDS, MixedRadix::of([2, 3]), MultiPermutations::of([2, 1]))),
        "(Permutations { n: 52 }, Combinations { n: 52, k: 5 }, MixedRadix { bounds: [2, 3] }, MultiPermutations { counts: [2, 1] })");
    let (x, y) = BitMerge.unrank(&2008u64)?;
    assert_eq!((x, y, Cantor.rank(&(0u64, 1))?, Pepis.rank(&(1u64, 10))?), (60, 26, 2, 41));
    assert_eq!(RosenbergStrong.rank(&(2u64, 0))?, 8);
    assert_eq!(function_to_set(&set_to_function(&[7, 1])?)?, [1, 7]);
    assert_eq!(lehmer_to_permutation(&permutation_to_lehmer(&[2, 0, 1])?)?, [2, 0, 1]);
    assert_eq!(factorial_sum(5, &LIMITS), Ok(34u64));

    let (mut ranks, mut bytes, mut pairs) = ([0; 2], [0; 6], [(0, 0); 2]);
    Permutations::of(3).rank_batch(&[0, 2, 1, 2, 1, 0], &mut ranks)?;
    Permutations::of(3).unrank_batch(&ranks, &mut bytes)?;
    BitMerge.unrank_batch(&ranks, &mut pairs)?;
    BitMerge.rank_batch(&pairs, &mut ranks)?;
    assert_eq!((ranks, bytes, pairs), ([1, 5], [0, 2, 1, 2, 1, 0], [(1, 0), (3, 0)]));
    assert_eq!(Permutations::of(3).unrank_batch(&[0, 6], &mut bytes), Err(Error::OutOfRange));

    let mut cities = ["Rome", "Oslo", "Lima"];
    unrank_items(&2u64, &mut cities, &LIMITS)?;
    assert_eq!((cities, rank_items(&cities, &LIMITS)), (["Oslo", "Lima", "Rome"], Ok(2u64)));
    assert_eq!(message_capacity(52, &LIMITS)?, 28);

    let shared = std::sync::Arc::new(HANDS);
    assert_eq!(shared.count::<u64>()?, 2_598_960);
    assert_eq!(shared.values(1u64..)?.next(), Some(Ok(vec![0, 1, 2, 3, 5])));
    assert!(std::sync::Arc::new(FAMILY).with_limits(LIMITS).draw(&42u64).is_ok());
    Ok(())
}

#[test]
fn its_own_kinds_numbers_and_transformers() -> Result<()> {
    assert_eq!(Evens.values(3u64..6)?.collect::<Result<Vec<_>>>()?, [6, 8, 10]);
    assert_eq!(Evens.count::<u64>(), Err(Error::Infinite));
    assert_eq!(Counted(HANDS.with_limits(LIMITS)).values::<Key>(..)?.remaining()?, Key(2_598_960));
    assert!(Counted(&HANDS).with_limits(LIMITS).kind().0.unrank(&Key(7)).is_ok());
    assert!(Counted(GRID).draw(&42u64)?.to_string().starts_with("digraph {"));
    assert_eq!(Permutations::of(29).count::<Key>(), Err(Error::Overflow));
    assert_eq!(Hereditary::new(Fork).unrank(&2u64)?.to_string(), "(() (() ()))");
    let key = Key(0xF_EDCB_A987_6543_2101_2345_6789);
    round_trip(&Hereditary::new(Fork), key.clone());
    round_trip(&Hereditary::new(Fork).with_atoms(3), Nat::from(3u64).pow(500)?);
    round_trip(&FAMILY, key.clone());
    round_trip(&DECK, key.clone());
    round_trip(&Combinations::of(200, 60), key.clone());
    round_trip(&Cantor, key.clone());
    round_trip(&GRID, key);
    round_trip(&DECK, backend::BigUint::from(u128::MAX));
    Ok(())
}

#[test]
fn naturals() -> std::result::Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let big: Nat = "0x1_0000_0000_0000_0000".parse()?;
    let mut sum = &big * 3 + 1;
    sum += &big;
    sum >>= 2;
    assert_eq!(sum, big);
    assert_eq!(u64::try_from((&big - 1)?)?, u64::MAX);
    assert_eq!(((&big / 2)? << 1)?, big);
    assert!((&big % 7)? == 2 && big > 5);
    assert_eq!(Nat::from_be_bytes(&big.to_be_bytes()), Nat::from_le_bytes(&big.to_le_bytes()));
    assert_eq!(format!("{big:#x} {:?}", big.floor_sqrt()), "0x10000000000000000 4294967296");
    assert_eq!(backend::BigUint::from(big.clone()).bits(), big.bit_length());
    assert_eq!((1..=5u64).product::<Nat>().to_word(), Some(120));
    assert_eq!(parse_natural("+4_2", &Limits::default()), Ok(42u128));
    assert!(!Nat::BACKEND.is_empty());
    Ok(())
}

#[test]
fn errors() {
    let describe = |error: Error| match error {
        Error::Invalid(why) => match why.fault() {
            Fault::Repeated { element } => format!("{element} again at {:?} in {:?}", why.position(), why.path()),
            Fault::TooLarge { element, bound } => format!("{element} of {bound}"),
            Fault::Length { expected, found } => format!("{found} for {expected}"),
            Fault::Capacity { length, capacity } => format!("{length} in {capacity}"),
            Fault::Syntax(reason) | Fault::Other(reason) => reason.to_string(),
            _ => unreachable!(),
        },
        Error::OverLimit(over) => format!("{:?} {} {:?}", over.limit(), over.allowed(), over.needed()),
        Error::OutOfRange | Error::Infinite | Error::Overflow | Error::OutOfMemory => format!("{error:?}"),
        _ => unreachable!(),
    };
    let found = [
        HANDS.rank::<u64>(&[1, 2, 3, 2, 9]).err(),
        HANDS.rank::<u64>(&[1, 2, 3, 4, 52]).err(),
        HANDS.rank::<u64>(&[1]).err(),
        HANDS.unrank(&2_598_960u64).err(),
        DECK.count::<u128>().err(),
        Sets.with_limits(LIMITS).rank::<Nat>(&[1 << 20]).err(),
        Hereditary::new(Sets).rank::<u64>(&"{{{},{}}}".parse().unwrap()).err(),
        hide(b"far too long", &mut [1, 2, 3], &LIMITS).err(),
        "x".parse::<Nat>().err(),
    ];
    assert_eq!(found.map(|error| describe(error.unwrap())), [
        "2 again at Some(3) in None", "52 of 52", "1 for 5", "OutOfRange", "Overflow",
        "Bits 1048576 Some(1048577)", "0 again at Some(1) in Some([0])", "12 in 0", "expected a digit",
    ]);
    let limits = [Limit::Bits, Limit::Elements, Limit::Nodes, Limit::TreeBits, Limit::LineBytes];
    assert_eq!(limits.map(|limit| Limits::DEFAULT.get(limit).ilog2()), [28, 25, 25, 36, 29]);
    assert!(LIMITS.check(Limit::Elements, 5).is_ok());
}

#[test]
fn enumeration() -> Result<()> {
    let mut walk: Values<Permutations, u64> = Permutations::of(4).values(..)?.shard(2, 3)?;
    assert_eq!(walk.next_ref(), Some(Ok(&vec![1, 2, 0, 3])));
    assert_eq!((walk.checkpoint()?, walk.remaining()?), (9, 7));
    let mut seen = BTreeSet::new();
    walk.clone().for_each(|order| {
        let order: Vec<usize> = order.unwrap();
        seen.insert(order);
    });
    assert_eq!(seen.len(), 7);
    assert_eq!(walk.stop_at(&11).rev().next(), Some(Ok(vec![1, 3, 0, 2])));
    let sizes = Sets.values(0u64..1024)?.parallel()?.map(|set| Ok(set?.len()));
    assert_eq!(sizes.sum::<Result<usize>>()?, 5120);
    let sampler: Sampler<Combinations, u64> = HANDS.sampler()?;
    let mut generator: rand_chacha::ChaCha8Rng = rand_core::SeedableRng::seed_from_u64(1);
    assert_eq!(sampler.sample(&mut generator)?.len(), 5);
    Ok(())
}

#[test]
fn trees_and_sets() -> Result<()> {
    let tree = FAMILY.unrank(&1234567890u64)?;
    assert_eq!(tree.display(Notation::Json, &LIMITS)?.to_string(), "[3,2,0,1,7,0,1,2,0,2,2]");
    let sum = tree.fold(|layer| match layer {
        Layer::Atom(number) => number,
        Layer::Node(children) => children.sum(),
    });
    assert_eq!((sum, tree.depth(), tree.node_count()), (20, 1, 6));
    assert_eq!(tree.try_fold(|_: Layer<'_, ()>| Err(7)), Err(7));
    assert_eq!(tree.children().filter_map(|child| child.as_atom()).max(), Some(7));
    assert_eq!(Tree::parse("F [A 1,F []]", &LIMITS)?, Tree::node([Tree::atom(1), Tree::default()]));

    let (one, two) = (HfSet::ordinal(1, &LIMITS)?, "{{∅}, ∅}".parse::<HfSet>()?);
    assert!(one.is_subset(&two) && two.contains(&one) && one < two && HfSet::new().is_empty());
    assert_eq!(one.union(&HfSet::from([&one])), two.transitive_closure());
    assert_eq!(two.difference(&one).intersection(&two).len(), 1);
    assert_eq!(two.powerset(&LIMITS)?.iter().count(), 4);
    let elements: Elements<'_> = two.iter();
    for element in elements {
        match element {
            Element::Set(set) => assert!(set.len() < 2),
            Element::Atom(_) => unreachable!(),
        }
    }
    assert_eq!(HfSet::pair(1, 0).to_string(), "{{1},{0,1}}");
    assert_eq!(Hereditary::new(Sets).rank(two.as_tree()), Ok(3u64));
    assert_eq!(HashSet::from([HfSet::try_from(Tree::from(two.clone()))?, two]).len(), 1);
    Ok(())
}

fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}

fn is_key<T: Eq + Hash>() {}

fn is_small<T: Copy + Eq + Hash>() {}

/// It only has to compile.
fn traits() {
    is_plain::<(Error, Invalid, OverLimit, Fault, Limits, Nat, Tree, HfSet, Dot)>();
    is_plain::<(Values<MixedRadix, Nat>, Sampler<MultiPermutations, u128>)>();
    is_key::<(Nat, Tree, HfSet, MixedRadix, MultiPermutations, Limited<MixedRadix>)>();
    is_small::<(Permutations, KPermutations, Combinations, MultiCombinations, Tuples, Digits)>();
    is_small::<(Sets, Functions, RunLengths, FTuples, TotalFTuples, AllPermutations, Factoradics)>();
    is_small::<(Cantor, Pepis, BitMerge, Szudzik, RosenbergStrong, ReversedFactoradics)>();
    is_small::<(Hereditary<Sets>, Limited<Sets>, Limits, Limit, Notation)>();
}
