//! The trait `Finite`, which gives the number of values of a type at compile time.
//!
//! The file also has the implementations for standard types, and the `const` helpers that
//! `#[derive(Finite)]` calls. The helpers count in saturating `u128` arithmetic, and `narrowed`
//! converts the result to a `usize`. Several items exist only to make the compiler report a mistake
//! once, and at the field that has it.

use crate::Ranked;
use crate::ordinal::{Bounds, Ordinal, Places};
use crate::shapes::Shape;
use alloc::{boxed::Box, rc::Rc, sync::Arc};
use core::cmp::{Ordering, Reverse};
use core::num::{NonZero, Wrapping};
use core::{convert::Infallible, marker::PhantomData, ops};

/// A ranked type whose number of values is a constant. Get it with `#[derive(Ranked, Finite)]`.
///
/// ```
/// use hf_types::*;
///
/// #[derive(Ranked, Finite)]
/// enum Cell { Empty, Cross, Nought, #[ranked(skip)] Unknown }
///
/// let wins = [0u32; <[Cell; 9]>::COUNT];
/// assert_eq!(wins.len(), 19_683);
/// ```
///
/// The derive is a compile error unless all of these hold:
///
/// - The count fits a `usize`.
/// - The type does not contain itself, directly or through other types.
/// - Each `range` and `len` is a constant, and each `values` is a constant or an array.
/// - No field has a `with`, because the count of a kind is not a constant. For such a type, call
///   [`Ranked::count`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no constant count that fits a `usize`",
    label = "give it a `range`, `values` or a `len`",
    note = "for a type of your own, add `#[derive(Finite)]`"
)]
pub trait Finite: Ranked {
    /// The number of values. Every rank in the plain order is below it.
    const COUNT: usize;

    /// The count as a saturating `u128`. It compiles even where `COUNT` is too large, so that the
    /// derive can report that error at the user's field.
    #[doc(hidden)]
    const __WIDE_COUNT: u128 = Self::COUNT as u128;
}

/// The bounds of a collection that has no `len` attribute.
pub const NO_BOUNDS: Bounds<usize> = (None, None, false);

/// Reads the ends of a range `R` of `T` in a constant expression, which cannot call the methods of
/// `RangeBounds`.
#[derive(Debug)]
pub struct Ends<T, R>(R, PhantomData<T>);

impl<T, R> Ends<T, R> {
    /// Wraps `range`.
    pub const fn new(range: R) -> Self {
        Self(range, PhantomData)
    }
}

macro_rules! ends {
    ($($Range:ty: $range:pat => $bounds:expr;)*) => {$(
        impl<T: Copy> Ends<T, $Range> {
            /// Returns the start, the end, and whether the end is included.
            pub const fn bounds(&self) -> Bounds<T> {
                let $range = &self.0;
                $bounds
            }
        }
    )*};
}

ends! {
    ops::Range<T>: range => (Some(range.start), Some(range.end), false);
    ops::RangeInclusive<T>: range => (Some(*range.start()), Some(*range.end()), true);
    ops::RangeFrom<T>: range => (Some(range.start), None, false);
    ops::RangeTo<T>: range => (None, Some(range.end), false);
    ops::RangeToInclusive<T>: range => (None, Some(range.end), true);
    ops::RangeFull: _ => (None, None, false);
}

/// Fallbacks for the methods that `Ends` and `Places` lack if a `range` or a `len` has the wrong
/// type.
///
/// `derive(Ranked)` already reports that mistake, and these prevent a second error.
pub trait Unfit<T> {
    /// Never called.
    fn bounds(&self) -> Bounds<T> {
        (None, None, false)
    }

    /// Never called.
    #[must_use]
    fn count(_: Bounds<T>) -> u128 {
        0
    }
}

impl<T, R> Unfit<T> for Ends<T, R> {}
impl<T> Unfit<T> for Places<T> {}

/// Names the type `T` in a way that depends on `Self`.
///
/// If the compiler cannot resolve `Self`, it reports that, and no further errors about `T`.
pub trait Then<T> {
    /// Always `T`.
    type Next;
}

impl<First, T> Then<T> for First {
    type Next = T;
}

/// The types of `values` that a constant expression can hold.
#[diagnostic::on_unimplemented(
    message = "`Finite` needs constant `values`, and a `{Self}` is not a constant",
    label = "give an array; or leave out `Finite`, and call `count()`"
)]
pub trait ConstantList {}

#[diagnostic::do_not_recommend]
impl<T, const LENGTH: usize> ConstantList for [T; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<T, const LENGTH: usize> ConstantList for &[T; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<T> ConstantList for &[T] {}

/// Returns `values` unchanged. Its bound rejects a `Vec` with one clear error, before the compiler
/// rejects each non-`const` call that builds the `Vec`.
pub const fn constant_list<L: ConstantList>(values: &L) -> &L {
    values
}

/// Converts a count from a saturating `u128` to a `usize`.
///
/// # Panics
/// If the count does not fit. In a constant, that is a compile error.
#[must_use]
#[track_caller]
pub const fn narrowed(count: u128) -> usize {
    assert!(
        count <= usize::MAX as u128,
        "the count does not fit a `usize`; narrow the type, or leave out `Finite`"
    );
    count as usize
}

/// Returns `T::COUNT`. The derive calls this in a constant, so that a count that is too large is an
/// error even if the program never uses it.
#[must_use]
pub const fn evaluated<T: Finite>() -> usize {
    T::COUNT
}

/// Returns the count of a field of type `T`, as a saturating `u128`.
#[must_use]
pub const fn count_of<T: Finite>() -> u128 {
    T::__WIDE_COUNT // A cycle here means that types contain each other: remove their `Finite`.
}

/// Counts a field's type without repeating an error of `derive(Ranked)`.
///
/// `Counter::<T>::OF.count()` equals [`count_of`]. But if `T` is not ranked at all, `OF` comes from
/// [`Unranked`] and gives no error, because `derive(Ranked)` reports that already.
#[derive(Debug)]
pub struct Counter<T>(PhantomData<T>);

impl<T: Shape> Counter<T> {
    /// The counter for a ranked type. As an inherent constant, it takes priority over
    /// [`Unranked::OF`].
    pub const OF: Self = Self(PhantomData);
}

impl<T> Counter<T> {
    /// Returns the count of `T`.
    #[must_use]
    pub const fn count(self) -> u128
    where
        T: Finite,
    {
        count_of::<T>()
    }
}

/// The fallback for a [`Counter`] of a type that is not ranked.
pub trait Unranked {
    /// A placeholder, which counts `()` instead.
    const OF: Counter<()> = Counter(PhantomData);
}

impl<T> Unranked for Counter<T> {}

/// Returns `base^exponent`, saturating.
const fn power(base: u128, exponent: usize) -> u128 {
    #[expect(clippy::cast_possible_truncation, reason = "from 2^128 on, every power saturates")]
    base.saturating_pow(if exponent < 128 { exponent as u32 } else { 128 })
}

/// The sort of a container, which decides the formula for its count.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is what its name says")]
pub enum Form {
    Option,
    /// An array of this length.
    Array(usize),
    List,
    Set,
    /// A map with this number of possible keys.
    Map(u128),
}

/// A container that can have the attribute `each` or `len`.
pub trait Formed {
    /// The sort of container that this type is.
    const FORM: Form;
}

impl<T> Formed for Option<T> {
    const FORM: Form = Form::Option;
}

impl<T, const LENGTH: usize> Formed for [T; LENGTH] {
    const FORM: Form = Form::Array(LENGTH);
}

impl Form {
    /// Returns the number of values of the container, saturating. `items` is the number of possible
    /// elements (for a map, of possible values), and `len` holds the allowed lengths.
    ///
    /// # Panics
    /// If a list has no maximum length, and so is infinite. In a constant, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn count(self, items: u128, len: Bounds<usize>) -> u128 {
        let (keys, items) = match self {
            Self::Option => return items.saturating_add(1),
            Self::Array(length) => return power(items, length),
            Self::List => (None, items),
            Self::Set => (Some(items), 1),
            Self::Map(keys) => (Some(keys), items),
        };
        let mut length = if let Some(least) = len.0 { least } else { 0 };
        let end = match (len, keys) {
            ((_, Some(most @ ..usize::MAX), true), _) => most + 1,
            ((_, Some(end), false), _) => end,
            (_, None) if items > 0 => panic!("a list has no count unless its `len` has a maximum"),
            _ => usize::MAX,
        };
        if keys.is_none() && items == 1 {
            return end.saturating_sub(length) as u128;
        }
        let mut count = 0;
        while length < end && (items > 0 || length == 0) && count < u128::MAX {
            let choices = if let Some(keys) = keys { binomial(keys, length as u128) } else { 1 };
            if choices == 0 {
                break;
            }
            count = count.saturating_add(choices.saturating_mul(power(items, length)));
            length += 1;
        }
        count
    }
}

/// Returns `C(n, k)`, or `u128::MAX` if the calculation overflows.
const fn binomial(n: u128, k: u128) -> u128 {
    let Some(others) = n.checked_sub(k) else { return 0 };
    let (mut binomial, mut taken) = (1u128, 0);
    while taken < k && taken < others {
        let Some(product) = binomial.checked_mul(n - taken) else { return u128::MAX };
        taken += 1;
        binomial = product / taken;
    }
    binomial
}

// Implements `Finite`. Each line has the form `[generic parameters] types => count;`.
macro_rules! finite {
    ($([$($parameters:tt)*] $($finite:ty),* => $count:expr;)*) => {
        $(finite!(@each [$($parameters)*] $count, $($finite),*);)*
    };
    (@each $parameters:tt $count:expr, $($finite:ty),*) => {
        $(finite!(@one $parameters $count, $finite);)*
    };
    (@one [$($parameters:tt)*] $count:expr, $finite:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> Finite for $finite {
            const COUNT: usize = narrowed(Self::__WIDE_COUNT);
            const __WIDE_COUNT: u128 = $count;
        }
    };
}

finite! {
    [] Infallible => 0;
    [] () => 1;
    [] bool => 2;
    [] Ordering => 3;
    [] u8, i8, u16, i16, char => <Self as Ordinal>::LAST + 1;
    [] NonZero<u8>, NonZero<i8>, NonZero<u16>, NonZero<i16> => <Self as Ordinal>::LAST + 1;
    [T: ?Sized + 'static] PhantomData<T> => 1;
    [T: Finite] Box<T>, Rc<T>, Arc<T>, Reverse<T>, Wrapping<T> => T::__WIDE_COUNT;
    [T: Finite] Option<T> => T::__WIDE_COUNT.saturating_add(1);
    [T: Finite, E: Finite] Result<T, E> => T::__WIDE_COUNT.saturating_add(E::__WIDE_COUNT);
    [T: Finite, const LENGTH: usize] [T; LENGTH] => power(T::__WIDE_COUNT, LENGTH);
}

#[cfg(target_pointer_width = "64")]
finite! {
    [] u32, i32, core::net::Ipv4Addr => 1 << 32;
    [] NonZero<u32>, NonZero<i32> => u32::MAX as u128;
}

macro_rules! tuple {
    ($($Part:ident $i:tt)*) => {
        finite! {
            [$($Part: Finite),*] ($($Part,)*) => 1u128 $(.saturating_mul($Part::__WIDE_COUNT))*;
        }
    };
}

hf_bits::__for_each_tuple!(tuple);
