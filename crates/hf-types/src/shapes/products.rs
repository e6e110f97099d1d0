//! Tuples, arrays and `PhantomData`.

use super::lists::{read_elements, write_elements};
use super::{Shape, read_boxed};
use crate::grammar::{Builder, Id, Node};
use crate::stack::{boxed, is_large};
use crate::tape::{Reader, Writer};
use alloc::boxed::Box;
use core::marker::PhantomData;

/// A product whose parts are `self.$i`, and which `$new` makes from them.
macro_rules! product {
    ([$($parameters:tt)*] $product:ty, $new:expr, $($Part:ident $i:tt)*) => {
        #[allow(unused_variables, unused_mut, non_snake_case, reason = "there may be no part")]
        impl<$($parameters)*> Shape for $product {
            fn describe(builder: &mut Builder) -> Id {
                builder.define::<Self>(|builder| Node::product(&[$($Part::describe(builder)),*]))
            }

            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                let outer = tape.product()?;
                $(self.$i.take_apart(tape)?;)*
                tape.leave(outer)
            }

            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                Some($new(($($Part::put_together(tape)?,)*)))
            }

            fn put_on_heap(tape: &mut Reader<'_>) -> Option<Box<Self>> {
                $(let $Part = read_boxed::<$Part>(tape)?;)*
                Some(boxed(move || $new(($(*$Part,)*))))
            }

            #[inline]
            fn has_shortcut(proxies: u8) -> bool {
                true $(&& $Part::has_shortcut(proxies))*
            }

            #[inline]
            fn count_in_word() -> Option<u64> {
                let mut count = 1u64;
                $(count = count.checked_mul($Part::count_in_word()?)?;)*
                Some(count)
            }

            #[inline]
            fn push_digit(&self, mut rank: u64) -> Option<u64> {
                $(rank = self.$i.push_digit(rank)?;)*
                Some(rank)
            }

            #[inline]
            fn pop_digit(rank: &mut u64) -> Option<Self> {
                last_first!($({ let $Part = $Part::pop_digit(rank)?; })*);
                Some($new(($($Part,)*)))
            }
        }
    };
}

macro_rules! last_first {
    () => {};
    ({ $($first:tt)* } $($rest:tt)*) => {
        last_first!($($rest)*);
        $($first)*
    };
}

macro_rules! tuple {
    ($($Part:ident $i:tt)*) => {
        product!([$($Part: Shape),*] ($($Part,)*), core::convert::identity, $($Part $i)*);
    };
}

tuple!();
hf_bits::__for_each_tuple!(tuple);
product!([T: ?Sized + 'static] PhantomData<T>, |()| PhantomData,);

/// The shortcut checks no limit. A longer array fits a word only if its elements have one value, and
/// those that take no memory can be nested past any limit.
const fn is_short<T>(length: usize) -> bool {
    length <= 64 && size_of::<T>() > 0
}

impl<T: Shape, const LENGTH: usize> Shape for [T; LENGTH] {
    fn describe(builder: &mut Builder) -> Id {
        builder.define::<Self>(|builder| Node::Array(T::describe(builder), LENGTH))
    }

    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
        write_elements::<T>(LENGTH, self.iter(), tape)
    }

    fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
        read_elements(LENGTH, tape)?.try_into().ok()
    }

    fn put_on_heap(tape: &mut Reader<'_>) -> Option<Box<Self>> {
        read_elements::<T>(LENGTH, tape)?.try_into().ok()
    }

    #[inline]
    fn has_shortcut(proxies: u8) -> bool {
        is_short::<T>(LENGTH) && T::has_shortcut(proxies)
    }

    #[inline]
    fn count_in_word() -> Option<u64> {
        let length = u32::try_from(LENGTH).ok().filter(|_| is_short::<T>(LENGTH))?;
        T::count_in_word()?.checked_pow(length)
    }

    #[inline]
    fn push_digit(&self, before: u64) -> Option<u64> {
        is_short::<T>(LENGTH).then_some(())?;
        self.iter().try_fold(before, |before, element| element.push_digit(before))
    }

    #[inline]
    fn pop_digit(rank: &mut u64) -> Option<Self> {
        // An empty array is small, whatever its elements are.
        if const { is_short::<T>(LENGTH) && !is_large::<T>() } { pop_elements(rank) } else { None }
    }
}

#[inline]
fn pop_elements<T: Shape, const LENGTH: usize>(rank: &mut u64) -> Option<[T; LENGTH]> {
    let mut elements = [const { None }; LENGTH];
    for element in elements.iter_mut().rev() {
        *element = Some(T::pop_digit(rank)?);
    }
    Some(elements.map(|element| element.expect("each was filled")))
}
