//! Lists of unsigned integers, whatever holds them: the values of kinds, and the fields of types.

use crate::Natural;
use alloc::{string::String, vec::Vec};

/// An unsigned integer. `None` is a number that does not fit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an unsigned integer",
    note = "`with` is for an array, a `Vec` or a tuple of unsigned integers"
)]
pub trait Unsigned: Sized {
    /// It in a number type.
    fn widen<N: Natural>(&self) -> Option<N>;
    /// The inverse.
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

/// A list of unsigned integers. `None` is a length or an element that does not fit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of unsigned integers",
    note = "`with` is for an array, a `Vec` or a tuple of unsigned integers, and a kind of such values; or for a `String` and a pattern",
    note = "for one integer, use `#[ranked(range = …)]`"
)]
pub trait Listed: Sized {
    /// Its elements.
    fn to_list<N: Natural>(&self) -> Option<Vec<N>>;
    /// The inverse.
    fn from_list<N: Natural>(list: &[N]) -> Option<Self>;

    /// Whether its elements are the code points of a string.
    fn is_text(&self) -> bool {
        false
    }

    /// `from_list`, for a type that holds either.
    fn from_text<N: Natural>(list: &[N]) -> Option<Self> {
        Self::from_list(list)
    }
}

/// The same list in another type. A string stays a string.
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

/// By its code points, for a field that goes by a pattern.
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

/// Gives `implement` the types and the indexes of each tuple of one to twelve.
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
