//! Checks that each resource limit takes effect at exactly its value: an input that needs `n` is
//! accepted under a limit of `n`, and refused under a limit of `n - 1`.
//!
//! Each function takes the names of kinds (numbered sets of values) separated by spaces, such as
//! `"set comb:70,30"`. It tests them with the number type `Nat`, which is the last of [`subjects`].

use crate::expect::{DEFAULT, limit};
use crate::model::{Kind, Value};
use crate::random::Random;
use crate::subject::subjects;
use hf_bits::Limit;

/// Checks both ranking and unranking at the boundary of the limit `which`.
///
/// `size` takes the bit length of a rank and the value of that rank, and returns the smallest limit
/// that should allow them.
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

/// Checks the boundary of [`Limit::Bits`] for ranks.
pub fn check_bits(kinds: &str) {
    check_edge(kinds, Limit::Bits, |bits, _| bits);
}

/// Checks kinds whose values are lists: the boundary of [`Limit::Bits`] for ranks and counts, and
/// the boundary of [`Limit::Elements`].
pub fn check_lists(kinds: &str) {
    check_bits(kinds);
    check_edge(kinds, Limit::Elements, |_, value| value.numbers().unwrap().len() as u64);
    for kind in kinds.split_whitespace().map(Kind::new) {
        let Some(count) = kind.count() else { continue };
        let with = |bits| subjects(&kind, DEFAULT.with(Limit::Bits, bits)).pop().unwrap().count();
        assert_eq!(limit(with(count.bits() - 1)), Some(Limit::Bits), "{kind}");
        assert_eq!(with(count.bits()), Ok(count), "{kind}");
    }
}
