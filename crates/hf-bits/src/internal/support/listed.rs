//! Converts between the types that hold a list of unsigned integers: vectors, arrays, tuples and
//! strings (as code points).
//!
//! The attribute `#[ranked(with = …)]` uses these traits to convert between the type of a field and
//! the value type of the kind that ranks it. `hf-kinds` implements them for its own values.

use crate::Natural;
use alloc::{string::String, vec::Vec};

/// An unsigned integer type that converts to and from any [`Natural`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an unsigned integer",
    note = "`with` is for an array, a `Vec` or a tuple of unsigned integers"
)]
pub trait Unsigned: Sized {
    /// Converts to `N`, or returns `None` if the number does not fit.
    fn widen<N: Natural>(&self) -> Option<N>;
    /// Converts from `N`, or returns `None` if the number does not fit.
    fn narrow<N: Natural>(number: &N) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<M: Natural> Unsigned for M {
    fn widen<N: Natural>(&self) -> Option<N> {
        self.with_limbs(N::from_limbs).ok()
    }

    fn narrow<N: Natural>(number: &N) -> Option<Self> {
        number.widen()
    }
}

macro_rules! unsigned {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Unsigned for $integer {
            fn widen<N: Natural>(&self) -> Option<N> {
                u64::try_from(*self).ok().map(N::from)
            }

            fn narrow<N: Natural>(number: &N) -> Option<Self> {
                number.to_word()?.try_into().ok()
            }
        }
    )*};
}

unsigned!(u8 u16 u32 usize);

/// A type that holds a list of unsigned integers.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of unsigned integers",
    note = "`with` needs an array, a `Vec` or a tuple of unsigned integers and a kind whose values are such lists, or a `String` and a pattern",
    note = "for one integer, use `#[ranked(range = …)]`"
)]
pub trait Listed: Sized {
    /// Returns the elements, or `None` if an element does not fit `N`.
    fn to_list<N: Natural>(&self) -> Option<Vec<N>>;
    /// Builds a value from `list`, or returns `None` if the length or an element does not fit.
    fn from_list<N: Natural>(list: &[N]) -> Option<Self>;

    /// Whether its elements are the code points of a string.
    fn is_text(&self) -> bool {
        false
    }

    /// Builds a value from the code points of a string. It differs from `from_list` only for a type
    /// that can hold either a list or a string.
    fn from_text<N: Natural>(list: &[N]) -> Option<Self> {
        Self::from_list(list)
    }
}

/// Converts `list` to the type `V`. Returns `None` if it does not fit, or if the conversion would
/// turn a string into a list of numbers or the reverse.
pub fn relisted<N: Natural, V: Listed>(list: &[N], is_text: bool) -> Option<V> {
    let value = if is_text { V::from_text(list) } else { V::from_list(list) };
    value.filter(|value| value.is_text() == is_text)
}

impl<E: Unsigned> Listed for Vec<E> {
    fn to_list<N: Natural>(&self) -> Option<Vec<N>> {
        self.iter().map(E::widen).collect()
    }

    fn from_list<N: Natural>(list: &[N]) -> Option<Self> {
        list.iter().map(E::narrow).collect()
    }
}

impl<E: Unsigned, const LENGTH: usize> Listed for [E; LENGTH] {
    fn to_list<N: Natural>(&self) -> Option<Vec<N>> {
        self.iter().map(E::widen).collect()
    }

    fn from_list<N: Natural>(list: &[N]) -> Option<Self> {
        Vec::from_list(list)?.try_into().ok()
    }
}

/// A string is the list of its code points. This serves a field that is ranked by a pattern.
impl Listed for String {
    fn to_list<N: Natural>(&self) -> Option<Vec<N>> {
        Some(self.chars().map(|character| u64::from(character).into()).collect())
    }

    fn from_list<N: Natural>(list: &[N]) -> Option<Self> {
        list.iter().map(|number| char::from_u32(u32::narrow(number)?)).collect()
    }

    fn is_text(&self) -> bool {
        true
    }
}

/// Invokes the macro `implement` once for each tuple length from 1 to 12, with the type parameter
/// and the index of each element: `A 0`, then `A 0 B 1`, and so on.
#[macro_export]
#[doc(hidden)]
macro_rules! __for_each_tuple {
    ($implement:ident) => {
        $crate::__for_each_tuple!($implement, [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    ($implement:ident, [$($done:tt)*] $Part:ident $i:tt $($rest:tt)*) => {
        $implement!($($done)* $Part $i);
        $crate::__for_each_tuple!($implement, [$($done)* $Part $i] $($rest)*);
    };
    ($implement:ident, [$($done:tt)*]) => {};
}

macro_rules! listed_tuple {
    ($($Part:ident $i:tt)*) => {
        impl<$($Part: Unsigned),*> Listed for ($($Part,)*) {
            fn to_list<N: Natural>(&self) -> Option<Vec<N>> {
                Some(Vec::from([$(self.$i.widen()?),*]))
            }

            fn from_list<N: Natural>(list: &[N]) -> Option<Self> {
                (list.len() == [$($i),*].len()).then_some(())?;
                Some(($($Part::narrow(&list[$i])?,)*))
            }
        }
    };
}

__for_each_tuple!(listed_tuple);
