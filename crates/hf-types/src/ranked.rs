//! The trait that the derive gives.

use crate::Order;
use crate::shapes::Shape;
use crate::stack::is_large;
use hf_bits::{Natural, Result};

/// A type whose values are numbered 0, 1, 2, … with no gap. Get it with `#[derive(Ranked)]`.
///
/// [`rank`](Self::rank) and [`unrank`](Self::unrank) go by the *plain order*, which needs no tables.
/// For structs, enums and integers that are finite, it is the order of `derive(Ord)`.
/// [`by_size`](Self::by_size) puts the smallest
/// values first. Any change to a type, even to the order of its fields, renumbers its values.
///
/// Integers, `NonZero`, `char`, `bool`, [`Nat`](crate::Nat), `String`, `Ordering`, `Duration` and
/// `Ipv4Addr` have it. So do `Option`, `Result`, arrays, tuples of up to 12, `Vec`, `VecDeque`, the sets
/// and maps of `std`, `Reverse`, `Wrapping`, `Box`, `Rc` and `Arc` of types that have it, those pointers
/// to a slice or a `str`, and `PhantomData` and `Infallible`.
///
/// | `#[ranked(…)]` on a field | its values |
/// |---|---|
/// | `range = 1..4`, `range = 'a'..='z'` | those integers or characters |
/// | `values = [0.1, 0.5]` | those, in that order, found by `==` |
/// | `len = 1..=8` | the lists, strings, sets or maps of those lengths |
/// | `each(…)`, `keys(…)` | those whose contents, or whose keys, are as the attributes within say |
/// | `with = KIND` | those of a kind of lists or pairs, for an array, a `Vec` or a tuple of unsigned integers; or those of a pattern of `hf-strings`, for a `String` |
/// | `via = TYPE, to = f, from = g` | those of a ranked type, where `f(&field)` and `g` are inverses; they default to `clone().into()` and `into()` |
///
/// With `via`, the others are about that type. Each is evaluated when it is first needed, and kept.
/// The field has to hold all the values of a `KIND`.
///
/// `skip` leaves out a variant. On the type, `via` ranks the whole value, and `bound = "T: Ranked + Ord"`
/// replaces the bounds that are inferred.
///
/// ```
/// use hf_types::*;
/// use std::net::Ipv4Addr;
///
/// #[derive(Debug, PartialEq, Ranked)]
/// struct Corners {
///     #[ranked(with = Permutations::of(8))] order: [u8; 8],
///     #[ranked(with = MixedRadix::of([3; 7]))] twist: [u8; 7],
/// }
/// assert_eq!(Corners::count::<u64>()?, 88_179_840);
///
/// #[derive(Debug, PartialEq, Ranked)]
/// struct Peer(Ipv4Addr, #[ranked(range = 80..=81)] u16);
/// assert_eq!(Peer::unrank(&3u64)?, Peer(Ipv4Addr::new(0, 0, 0, 1), 81));
///
/// let error = Peer(Ipv4Addr::LOCALHOST, 22).rank::<u64>().unwrap_err();
/// assert_eq!(error.to_string(), "the value is outside its range in the field Peer.1");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be ranked",
    note = "for a type of your own, add `#[derive(Ranked)]`"
)]
pub trait Ranked: Shape {
    /// The rank in the plain order.
    ///
    /// # Errors
    /// As for [`Order::rank`].
    #[inline]
    fn rank<N: Natural>(&self) -> Result<N> {
        self.push_digit(0).map_or_else(|| rank_any(self), |rank| Ok(rank.into()))
    }

    /// The value that has this rank in the plain order.
    ///
    /// # Errors
    /// As for [`Order::unrank`].
    #[inline]
    fn unrank<N: Natural>(rank: &N) -> Result<Self> {
        if const { is_large::<Self>() } {
            return unrank_any(rank);
        }
        if let Some(value) = crate::shapes::unrank_word(rank) {
            return Ok(value);
        }
        // Through a place of its own, so that the value above can stay in registers.
        let value = unrank_any(rank)?;
        Ok(value)
    }

    /// How many values there are.
    ///
    /// # Errors
    /// As for [`Order::count`].
    #[inline]
    fn count<N: Natural>() -> Result<N> {
        Self::count_in_word().map_or_else(|| Self::plain().count(), |count| Ok(count.into()))
    }

    /// The plain order, for its ranges and samples, or for other limits.
    #[must_use]
    fn plain() -> Order<Self> {
        Order::plain()
    }

    /// The values of size 0, then those of size 1, and so on.
    ///
    /// A variant, an element of a list and an entry each have the size 1, and a number has that of its bits.
    /// The order builds tables as it needs them, so keep it for the next call.
    #[must_use]
    fn by_size() -> Order<Self> {
        Order::sized(None)
    }

    /// The values of one size, which are finitely many. [`Order::of_size`] shares tables.
    #[must_use]
    fn of_size(size: usize) -> Order<Self> {
        Order::sized(Some(size))
    }
}

impl<T: Shape> Ranked for T {}

#[cold]
#[inline(never)]
fn rank_any<N: Natural>(value: &impl Ranked) -> Result<N> {
    Order::plain().rank(value)
}

#[cold]
#[inline(never)]
fn unrank_any<T: Ranked>(rank: &impl Natural) -> Result<T> {
    Order::plain().unrank(rank)
}
