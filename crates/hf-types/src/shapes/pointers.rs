//! Ranks `Box`, `Rc` and `Arc`. A pointer has the same rank as the value that it points to.
//!
//! Pointers do not implement the `u64` fast path of `Shape`, because a type can be recursive
//! through them.

use super::Shape;
use crate::stack::is_large;
use alloc::{boxed::Box, rc::Rc, sync::Arc};
use hf_grammar::{Builder, Id, Reader, Writer};

macro_rules! pointer {
    ($($pointer:ident)*) => {$(
        impl<T: Shape> Shape for $pointer<T> {
            fn describe(builder: &mut Builder) -> Id {
                T::describe(builder)
            }

            #[inline]
            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                T::take_apart(self, tape)
            }

            #[inline]
            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                if const { is_large::<T>() } {
                    T::put_on_heap(tape).map(Self::from)
                } else {
                    T::put_together(tape).map(Self::new)
                }
            }
        }
    )*};
}

pointer!(Box Rc Arc);
