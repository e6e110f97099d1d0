//! The public trait `Ranked`, which every type that implements the hidden trait `Shape` gets.
//!
//! `rank`, `unrank` and `count` first try a fast path in `u64` arithmetic, and otherwise call the
//! general code in `Order`.

use crate::Order;
use crate::shapes::Shape;
use crate::stack::is_large;
use hf_bits::{Natural, Result};

/// A type whose values are numbered 0, 1, 2, … with no gap. Get it with `#[derive(Ranked)]`.
///
/// The number of a value is its *rank*. [`rank`](Self::rank) and [`unrank`](Self::unrank) use the
/// *plain order*, which needs no tables. For finite structs, enums and integers, it is the order of
/// `derive(Ord)`. [`by_size`](Self::by_size) gives another order, which puts the smallest values
/// first. Any change to a type, even to the order of its fields, renumbers its values.
///
/// These types implement the trait already:
///
/// - integers, `NonZero`, `char`, `bool`, [`Nat`](crate::Nat), `String`, `Ordering`, `Duration`,
///   `Ipv4Addr`, `PhantomData` and `Infallible`;
/// - `Option`, `Result`, arrays, tuples of up to 12 elements, `Vec`, `VecDeque`, the sets and maps
///   of `std`, `Reverse` and `Wrapping`, if their contents are ranked;
/// - `Box`, `Rc` and `Arc` of a ranked type, of a slice of a ranked type, or of `str`.
///
/// An attribute on a field sets which values the field can have.
///
/// | `#[ranked(…)]` on a field | the values of the field |
/// |---|---|
/// | `range = 1..4`, `range = 'a'..='z'` | the integers or characters in the range |
/// | `values = [0.1, 0.5]` | the listed values, in that order; a value is looked up with `==` |
/// | `len = 1..=8` | the lists, strings, sets or maps whose length is in the range |
/// | `each(…)`, `keys(…)` | the containers whose contents, or whose keys, follow the nested attributes |
/// | `with = KIND` | the values of a kind (a [`Ranking`](crate::Ranking)): a kind of lists or pairs for an array, a `Vec` or a tuple of unsigned integers, or a pattern from `hf-strings` for a `String` |
/// | `via = TYPE, to = f, from = g` | the values of the ranked `TYPE`, converted by `f(&field)` and its inverse `g`, which default to `clone().into()` and `into()` |
///
/// Next to `via`, the other attributes apply to `TYPE`. With `with`, the field's type must be able
/// to hold every value of the kind. Each attribute is evaluated when it is first needed, and the
/// result is cached.
///
/// On a variant, `skip` leaves the variant out. On the type, `via` converts the whole value, and
/// `bound = "T: Ranked + Ord"` replaces the trait bounds that the derive infers.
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
    /// Returns the rank of this value in the plain order.
    ///
    /// # Errors
    /// As for [`Order::rank`].
    #[inline]
    fn rank<N: Natural>(&self) -> Result<N> {
        self.push_digit(0).map_or_else(|| rank_any(self), |rank| Ok(rank.into()))
    }

    /// Returns the value that has this rank in the plain order.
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
        // The slow path returns into a variable of its own, so that the value of the fast path
        // above can stay in registers.
        let value = unrank_any(rank)?;
        Ok(value)
    }

    /// Returns the number of values of the type.
    ///
    /// # Errors
    /// As for [`Order::count`].
    #[inline]
    fn count<N: Natural>() -> Result<N> {
        Self::count_in_word().map_or_else(|| Self::plain().count(), |count| Ok(count.into()))
    }

    /// Returns the plain order as an [`Order`], which can iterate, sample and use other limits.
    #[must_use]
    fn plain() -> Order<Self> {
        Order::plain()
    }

    /// Returns the order by size: the values of size 0, then those of size 1, and so on.
    ///
    /// Each variant, list element and map entry adds 1 to the size of a value, and an integer adds
    /// its bit length. The order builds tables of counts as it needs them, so keep it for the next
    /// call.
    #[must_use]
    fn by_size() -> Order<Self> {
        Order::sized(None)
    }

    /// Returns the order of the values of one size, which are finitely many.
    ///
    /// To share tables between several sizes, use [`Order::of_size`].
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
