//! The codec for `#[ranked(with = KIND)]`, which ranks a field by a kind (a `Ranking`).
//!
//! The field and the kind may use different types for a value, such as `[u8; 8]` and `Vec<usize>`.
//! So values are converted through a list of integers, by the trait `Listed`. In the grammar the
//! field is a single leaf, whose rank is the kind's rank.
//!
//! If the kind can be prepared (`Prepared`, its fast form for ranks that fit a `u64`) and the field
//! is an array or a tuple, the codec also supports the shortcut, the `u64` fast path of `Codec`.

use super::Codec;
use crate::shapes::{pop, push};
use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, borrow::Borrow, convert::Infallible, fmt, marker::PhantomData};
use hf_bits::internal::listed::{Listed, Unsigned, relisted};
use hf_bits::internal::{limits_of_part, with_field};
use hf_bits::{
    Error, Fault, Limit, Limits, Nat, Natural, Preparable, Prepared, PreparedElement, Ranking,
    Result,
};
use hf_grammar::{BYTES_PER_LEVEL, Builder, Id, Leaf, Node, Reader, Sizing, Writer};

/// A kind that has been bound to a field of type `V`.
///
/// The derive keeps it in a `static`, whose type has to be written out. The attribute does not name
/// the type of the kind, so that type is erased here.
pub struct Bound<V> {
    kind: Box<dyn General<V>>,
    /// The number of values and the prepared kind, if the shortcut applies.
    prepared: Option<(u64, Box<dyn Any + Send + Sync>)>,
    field: &'static str,
}

/// A kind with its type erased, for ranks of any size. `unrank` takes the rank as 64-bit limbs.
trait General<V>: Send + Sync {
    fn count(&self, limits: &Limits) -> Result<Nat>;
    fn rank(&self, value: &V, limits: &Limits) -> Result<Nat>;
    fn unrank(&self, rank: &[u64], tape: &mut Reader<'_>) -> Result<V>;
    fn unrank_on_heap(&self, rank: &[u64], tape: &mut Reader<'_>) -> Result<Box<V>>;
}

fn not_a_list() -> Error {
    Fault::Other("the field and its kind differ: a value is not a list of integers").into()
}

/// Returns the reason why a list of this `length` could not be converted to a `V`.
///
/// It tries again with a list of zeros, which can fail only because of its length or its type.
#[cold]
fn misfit<V: Listed>(length: usize, is_text: bool) -> Error {
    let reason = match from_list_on_heap::<V>(&alloc::vec![Nat::default(); length], is_text) {
        None => "the field and its kind differ in length",
        Some(zeros) if zeros.is_text() != is_text => {
            "the field and its kind differ: only one of them is a string"
        }
        Some(_) => "the field and its kind differ in how large an element can be",
    };
    Fault::Other(reason).into()
}

fn converted<V: Listed>(value: &impl Listed) -> Result<V> {
    let (list, is_text) = (value.to_list::<Nat>().ok_or_else(not_a_list)?, value.is_text());
    relisted(&list, is_text).ok_or_else(|| misfit::<V>(list.len(), is_text))
}

impl<V: Listed, K: Ranking<Value<Nat>: Listed> + Send + Sync> General<V> for K {
    fn count(&self, limits: &Limits) -> Result<Nat> {
        let kind = self.with_limits(limits_of_part(limits, self.limits()));
        let count = Ranking::count::<Nat>(&kind);
        // Skip the trial below for a field so large that the default limit on depth refuses it,
        // because the stack may have no room for it.
        if (size_of::<V>() / BYTES_PER_LEVEL) as u64 >= Limits::DEFAULT.get(Limit::Depth) {
            return count;
        }
        // Try the first and the last value. If the field cannot hold every value of the kind, it
        // most often fails at one of the ends.
        let last = count.as_ref().ok().and_then(Natural::to_word).and_then(|n| n.checked_sub(1));
        for rank in [0].into_iter().chain(last) {
            if let Ok(value) = Ranking::unrank(&kind, &Nat::from(rank)) {
                relisted_on_heap::<V>(&value.to_list().ok_or_else(not_a_list)?, value.is_text())?;
            }
        }
        count
    }

    fn rank(&self, value: &V, limits: &Limits) -> Result<Nat> {
        let value: K::Value<Nat> = converted(value)?;
        let kind = self.with_limits(limits_of_part(limits, self.limits()));
        Ranking::rank(&kind, value.borrow())
    }

    fn unrank(&self, rank: &[u64], tape: &mut Reader<'_>) -> Result<V> {
        let (list, is_text) = read_list(self, rank, tape)?;
        relisted(&list, is_text).ok_or_else(|| misfit::<V>(list.len(), is_text))
    }

    fn unrank_on_heap(&self, rank: &[u64], tape: &mut Reader<'_>) -> Result<Box<V>> {
        let (list, is_text) = read_list(self, rank, tape)?;
        relisted_on_heap(&list, is_text)
    }
}

/// Unranks by `kind`. Returns the elements of the value, and whether the value is a string.
fn read_list(
    kind: &impl Ranking<Value<Nat>: Listed>,
    rank: &[u64],
    tape: &mut Reader<'_>,
) -> Result<(Vec<Nat>, bool)> {
    let kind = kind.with_limits(limits_of_part(tape.limits, kind.limits()));
    let value = Ranking::unrank(&kind, &Nat::from_limbs(rank)?)?;
    let list = value.to_list::<Nat>().ok_or_else(not_a_list)?;
    tape.count_elements(list.len())?;
    Ok((list, value.is_text()))
}

/// Like `relisted`, but returns a box and makes fewer copies on the stack.
fn relisted_on_heap<V: Listed>(list: &[Nat], is_text: bool) -> Result<Box<V>> {
    from_list_on_heap::<V>(list, is_text)
        .filter(|value| value.is_text() == is_text)
        .ok_or_else(|| misfit::<V>(list.len(), is_text))
}

fn from_list_on_heap<V: Listed>(list: &[Nat], is_text: bool) -> Option<Box<V>> {
    if is_text { V::from_text(list) } else { V::from_list(list) }.map(Box::new)
}

/// A prepared kind for a field of type `V`.
pub trait InWords<V>: Any + Send + Sync {
    fn rank(&self, value: &V) -> Option<u64>;
    fn unrank(&self, rank: u64) -> Option<V>;
}

/// Stands for the prepared form of a kind that has none.
impl<V> InWords<V> for Infallible {
    fn rank(&self, _: &V) -> Option<u64> {
        match *self {}
    }

    fn unrank(&self, _: u64) -> Option<V> {
        match *self {}
    }
}

impl<K: Preparable, E: PreparedElement, const LENGTH: usize> InWords<[E; LENGTH]> for Prepared<K>
where
    Self: Any + Send + Sync,
{
    #[inline]
    fn rank(&self, value: &[E; LENGTH]) -> Option<u64> {
        Self::rank(self, value).ok()
    }

    #[inline]
    fn unrank(&self, rank: u64) -> Option<[E; LENGTH]> {
        Self::unrank(self, rank).ok()
    }
}

/// Implements `InWords` for a tuple. Its elements may differ in type, so they are converted through
/// an array of `u64`.
macro_rules! tuple {
    ($($Part:ident $i:tt)*) => {
        impl<Kind: Preparable, $($Part: Unsigned),*> InWords<($($Part,)*)> for Prepared<Kind>
        where
            Self: Any + Send + Sync,
        {
            #[inline]
            fn rank(&self, value: &($($Part,)*)) -> Option<u64> {
                Self::rank(self, &[$(value.$i.widen::<u64>()?),*]).ok()
            }

            #[inline]
            fn unrank(&self, rank: u64) -> Option<($($Part,)*)> {
                let words: [u64; [$($i),*].len()] = Self::unrank(self, rank).ok()?;
                Some(($($Part::narrow(&words[$i])?,)*))
            }
        }
    };
}

hf_bits::__for_each_tuple!(tuple);

/// The codec of a field with a kind. It restores `P`, the type of the prepared kind, so that the
/// shortcut can be inlined.
#[derive(Debug)]
pub struct With<'a, V, P> {
    bound: &'a Bound<V>,
    prepared: PhantomData<P>,
}

impl<V, P: InWords<V>> With<'_, V, P> {
    #[inline]
    fn prepared(&self) -> Option<(u64, &P)> {
        let (count, prepared) = self.bound.prepared.as_ref()?;
        Some((*count, prepared.downcast_ref()?))
    }
}

impl<V, P: InWords<V>> Codec<V> for With<'_, V, P> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let (count, sizing) = match self.bound.kind.count(builder.limits()) {
            Ok(count) => (Some(count), Sizing::Flat),
            Err(Error::Infinite) => (None, Sizing::Bits),
            Err(error) => return builder.fail(with_field(error, self.bound.field)),
        };
        builder.add(Node::Leaf(Leaf { count, sizing, is_long: true }))
    }

    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()> {
        let rank = self
            .bound
            .kind
            .rank(value, tape.limits)
            .map_err(|error| with_field(error, self.bound.field));
        tape.note(rank)?.with_limbs(|limbs| tape.long_leaf(limbs))
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V> {
        let value = self.bound.kind.unrank(tape.long_leaf()?, tape);
        tape.note(value.map_err(|error| with_field(error, self.bound.field)))
    }

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<V>> {
        let value = self.bound.kind.unrank_on_heap(tape.long_leaf()?, tape);
        tape.note(value.map_err(|error| with_field(error, self.bound.field)))
    }

    #[inline]
    fn has_shortcut(&self, _: u8) -> bool {
        self.bound.prepared.is_some()
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        self.bound.prepared.as_ref().map(|(count, _)| *count)
    }

    #[inline]
    fn push_digit(&self, value: &V, before: u64) -> Option<u64> {
        let (count, prepared) = self.prepared()?;
        push(before, count, prepared.rank(value)?)
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<V> {
        let (count, prepared) = self.prepared()?;
        // The most significant field is all that is left of the rank, so it needs no division.
        prepared.unrank(if *rank < count { core::mem::take(rank) } else { pop(rank, count)? })
    }
}

impl<V> fmt::Debug for Bound<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.field)
    }
}

/// Carries the type `K` of the kind for a field of type `V`.
///
/// The derive calls `(&probe).__bind(…)` and `(&probe).__codec(…)`, which use autoref
/// specialization. The compiler picks [`BindPrepared`] if that applies, because it needs no further
/// `&`, and otherwise [`BindAny`]. The underscores keep the methods of a user's traits from clashing
/// with these.
#[derive(Debug)]
pub struct Probe<V, K> {
    erase: fn(K) -> Box<dyn General<V>>,
}

/// A kind that is valid for a field of type `V`.
///
/// All the requirements are in this one trait, so that any mistake gives the error message below.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a kind for a field of the type `{V}`",
    label = "give a kind of lists to an array, a `Vec` or a tuple of unsigned integers, or a pattern to a `String`",
    note = "if this is a `Result`, unwrap it; in an `Option` or a list, write `each(with = …)`; for one integer, `range = …`"
)]
pub trait KindOf<V>: Sized {
    /// Returns the `Probe` for this type of kind.
    fn probe() -> Probe<V, Self>;
}

#[diagnostic::do_not_recommend]
impl<V: Listed, K: Ranking<Value<Nat>: Listed> + Send + Sync + 'static> KindOf<V> for K {
    #[inline]
    fn probe() -> Probe<V, K> {
        Probe { erase: |kind| Box::new(kind) }
    }
}

/// Returns the `Probe` for the kind that a closure creates, without calling the closure.
#[inline]
#[must_use]
pub fn probe<V, K: KindOf<V>>(_: &impl Fn() -> K) -> Probe<V, K> {
    K::probe()
}

/// Binds any kind, without the shortcut.
pub trait BindAny<V, K> {
    /// Binds the kind to a field. `field` is the name for errors.
    fn __bind(&self, kind: K, field: &'static str) -> Bound<V>;

    /// Returns the codec for the result of `__bind`.
    #[inline]
    fn __codec<'a>(&self, bound: &'a Bound<V>) -> With<'a, V, Infallible> {
        With { bound, prepared: PhantomData }
    }
}

impl<V, K> BindAny<V, K> for &Probe<V, K> {
    fn __bind(&self, kind: K, field: &'static str) -> Bound<V> {
        Bound { kind: (self.erase)(kind), prepared: None, field }
    }
}

/// Binds a kind that can be prepared to an array or a tuple, with the shortcut if possible.
pub trait BindPrepared<V, K: Preparable> {
    /// Binds the kind to a field. `field` is the name for errors.
    fn __bind(&self, kind: K, field: &'static str) -> Bound<V>;

    /// Returns the codec for the result of `__bind`.
    #[inline]
    fn __codec<'a>(&self, bound: &'a Bound<V>) -> With<'a, V, Prepared<K>> {
        With { bound, prepared: PhantomData }
    }
}

impl<V: Listed, K> BindPrepared<V, K> for Probe<V, K>
where
    K: Preparable<Value<Nat>: Listed> + Send + Sync + 'static,
    Prepared<K>: InWords<V>,
{
    fn __bind(&self, kind: K, field: &'static str) -> Bound<V> {
        let bound: Bound<V> = BindAny::__bind(&self, kind.clone(), field);
        let fits = |_: &u64| bound.kind.count(&Limits::DEFAULT).is_ok();
        let count = Ranking::count::<u64>(&kind).ok().filter(fits);
        let prepared =
            count.and_then(|count| Some((count, Box::new(Prepared::new(kind).ok()?) as _)));
        Bound { prepared, ..bound }
    }
}
