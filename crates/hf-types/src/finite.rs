//! Counts that are known at compile time.

use crate::Ranked;
use crate::ordinal::{Bounds, Ordinal, Places};
use crate::shapes::Shape;
use alloc::{boxed::Box, rc::Rc, sync::Arc};
use core::cmp::{Ordering, Reverse};
use core::num::{NonZero, Wrapping};
use core::{convert::Infallible, marker::PhantomData, ops};

/// A ranked type whose count is a constant. Get it with `#[derive(Ranked, Finite)]`.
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
/// A count that does not fit a `usize` does not compile, and nor do types that hold each other. Each
/// `range` and `len` has to be a constant, and `values` a constant or an array. The count of a `with` is
/// none, so for a type that has one, ask [`Ranked::count`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no constant count that fits a `usize`",
    label = "give it a `range`, `values` or a `len`",
    note = "for a type of your own, add `#[derive(Finite)]`"
)]
pub trait Finite: Ranked {
    /// How many values there are. Each plain rank is below it.
    const COUNT: usize;

    /// Saturates where `COUNT` would not compile, so that the derive can report that at the field.
    #[doc(hidden)]
    const __WIDE_COUNT: u128 = Self::COUNT as u128;
}

/// No `len`.
pub const NO_BOUNDS: Bounds<usize> = (None, None, false);

/// A range of `T`, since `RangeBounds` cannot be asked in a constant.
#[derive(Debug)]
pub struct Ends<T, R>(R, PhantomData<T>);

impl<T, R> Ends<T, R> {
    /// Those of `range`.
    pub const fn new(range: R) -> Self {
        Self(range, PhantomData)
    }
}

macro_rules! ends {
    ($($Range:ty: $range:pat => $bounds:expr;)*) => {$(
        impl<T: Copy> Ends<T, $Range> {
            /// What it has.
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

/// Stands in for the methods that a wrong `range` or `len` lacks, since that is reported already.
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

/// Names `T` only once `Self` is known. After an error in that, no more are reported of `T`.
pub trait Then<T> {
    /// `T`.
    type Next;
}

impl<First, T> Then<T> for First {
    type Next = T;
}

/// `values` that a constant can hold.
#[diagnostic::on_unimplemented(
    message = "`Finite` needs constant `values`, and a `{Self}` is none",
    label = "give an array; or leave out `Finite`, and call `count()`"
)]
pub trait ConstantList {}

#[diagnostic::do_not_recommend]
impl<T, const LENGTH: usize> ConstantList for [T; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<T, const LENGTH: usize> ConstantList for &[T; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<T> ConstantList for &[T] {}

/// Refuses a `Vec` before the compiler refuses each call that makes it.
pub const fn constant_list<L: ConstantList>(values: &L) -> &L {
    values
}

/// A count as a `usize`. Up to here, counts saturate.
///
/// # Panics
/// It does not fit, which in a constant is an error of the compiler's.
#[must_use]
#[track_caller]
pub const fn narrowed(count: u128) -> usize {
    assert!(
        count <= usize::MAX as u128,
        "the count does not fit a `usize`; narrow the type, or leave out `Finite`"
    );
    count as usize
}

/// Called in a constant, it has a count that is too large refused before it is used.
#[must_use]
pub const fn evaluated<T: Finite>() -> usize {
    T::COUNT
}

/// That of a field.
#[must_use]
pub const fn count_of<T: Finite>() -> u128 {
    T::__WIDE_COUNT // A cycle here means that types hold each other: leave out their `Finite`.
}

/// `Counter::<T>::OF.count()` is [`count_of`], with no error for a `T` that is not even ranked.
/// The other derive reports that.
#[derive(Debug)]
pub struct Counter<T>(PhantomData<T>);

impl<T: Shape> Counter<T> {
    /// An inherent constant comes before that of [`Unranked`].
    pub const OF: Self = Self(PhantomData);
}

impl<T> Counter<T> {
    /// That of `T`.
    #[must_use]
    pub const fn count(self) -> u128
    where
        T: Finite,
    {
        count_of::<T>()
    }
}

/// What a [`Counter`] falls back on.
pub trait Unranked {
    /// A count in name only.
    const OF: Counter<()> = Counter(PhantomData);
}

impl<T> Unranked for Counter<T> {}

const fn power(base: u128, exponent: usize) -> u128 {
    #[expect(clippy::cast_possible_truncation, reason = "from 2^128 on, every power saturates")]
    base.saturating_pow(if exponent < 128 { exponent as u32 } else { 128 })
}

/// How a type holds its contents.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is what its name says")]
pub enum Form {
    Option,
    /// With its length.
    Array(usize),
    List,
    Set,
    /// With the count of its keys.
    Map(u128),
}

/// A type that `each` or `len` reaches into.
pub trait Formed {
    /// How it does.
    const FORM: Form;
}

impl<T> Formed for Option<T> {
    const FORM: Form = Form::Option;
}

impl<T, const LENGTH: usize> Formed for [T; LENGTH] {
    const FORM: Form = Form::Array(LENGTH);
}

impl Form {
    /// With contents of so many values.
    ///
    /// # Panics
    /// A list has no end, which in a constant is an error of the compiler's.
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
            (_, None) if items > 0 => panic!("a list has no count without an end to its `len`"),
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
