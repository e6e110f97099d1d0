//! Ranks tuples, `PhantomData` and `Wrapping` as products, like structs with the same fields.
//!
//! On the `u64` fast path (`push_digit` and `pop_digit`), the fields are the digits of a
//! mixed-radix number, with the first field most significant.

use super::{Shape, read_boxed};
use crate::stack::boxed;
use alloc::boxed::Box;
use core::{marker::PhantomData, num::Wrapping};
use hf_grammar::{Builder, Id, Node, Reader, Writer};

/// Implements `Shape` for a product whose fields are `self.$i`, of the types `$Part`. `$new` builds
/// the product from a tuple of its fields.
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

/// Expands the statements in the given blocks in reverse order.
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
product!([T: Shape] Wrapping<T>, |(value,)| Wrapping(value), T 0);
