//! Codecs, which tell how the values of one field are ranked.
//!
//! A field with no attribute uses `Own`, which forwards to the `Shape` of the field's type. `Via`
//! converts the field to another type, its *proxy*, and ranks that. The submodules have the codecs
//! for the other attributes. The code that `#[derive(Ranked)]` generates builds a codec for each
//! field and calls it.
//!
//! Several traits and functions here exist only so that the compiler reports a user's mistake once,
//! and with a helpful message.

pub(crate) mod conversions;
pub(crate) mod each;
pub(crate) mod range;
pub(crate) mod values;
pub(crate) mod with;

use crate::shapes::{Shape, read_boxed};
use crate::stack::{apart, boxed, is_large};
use alloc::boxed::Box;
use core::marker::PhantomData;
use hf_grammar::{Builder, Id, Reader, Writer};

/// Ranks a field of type `V`.
///
/// The methods are those of [`Shape`], but take `&self`, because a codec can hold the data of an
/// attribute, such as a range.
#[expect(missing_docs, reason = "each is that of `Shape`")]
pub trait Codec<V> {
    fn describe(&self, builder: &mut Builder) -> Id;
    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()>;
    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V>;

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<V>> {
        self.put_together(tape).map(Box::new)
    }

    #[inline]
    fn has_shortcut(&self, _proxies: u8) -> bool {
        false
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        None
    }

    #[inline]
    fn push_digit(&self, _value: &V, _before: u64) -> Option<u64> {
        None
    }

    #[inline]
    fn pop_digit(&self, _rank: &mut u64) -> Option<V> {
        None
    }
}

/// Implemented by the derive for each field that needs its own codec. `NUMBER` is the index of the
/// field among all the fields of the type, and `V` is its type.
pub trait Field<const NUMBER: usize, V> {
    /// Returns the codec that the field's attribute describes.
    fn codec() -> impl Codec<V>;
}

/// A trait that no type implements, so an impl that requires it is a decoy.
///
/// If a trait has one impl, the compiler reports the unmet bound of that impl in its own words.
/// With a decoy as a second impl, it reports the trait itself as missing, and uses our message.
trait Never {}

/// Returns the codec for a field with no attribute.
///
/// `V` has no bound here, so that a type that is not ranked is reported only once.
#[inline]
#[must_use]
pub const fn own<V>() -> Own<V> {
    Own(PhantomData)
}

/// Returns the codec of `V` itself, for use within an attribute, as for the elements of a list that
/// has only a `len`.
///
/// In that position, it is the bound on `V` that makes the compiler report an unranked type only
/// once.
#[inline]
#[must_use]
pub fn own_within<V: Shape>() -> impl Codec<V> {
    own()
}

/// The same as [`Shape`], but with an error message that suggests the attribute `bound`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be ranked with these bounds",
    label = "put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type, with `Ranked` for each parameter",
    note = "a key needs `Ord`, or `Eq + Hash`; a hasher, `BuildHasher + Default`; and any other part has to be ranked"
)]
pub trait Bounded: Shape {}

#[diagnostic::do_not_recommend]
impl<V: Shape> Bounded for V {}

/// Like [`own`], but a type that is not ranked gets the error message of `Bounded`.
#[inline]
#[must_use]
pub fn own_bounded<V: Bounded>() -> impl Codec<V> {
    own()
}

/// The codec that ranks a field by the `Shape` of its own type.
#[derive(Debug)]
pub struct Own<V>(PhantomData<V>);

impl<V: Shape> Codec<V> for Own<V> {
    fn describe(&self, builder: &mut Builder) -> Id {
        V::describe(builder)
    }

    #[inline]
    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()> {
        value.take_apart(tape)
    }

    #[inline]
    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V> {
        V::put_together(tape)
    }

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<V>> {
        read_boxed(tape)
    }

    #[inline]
    fn has_shortcut(&self, proxies: u8) -> bool {
        V::has_shortcut(proxies)
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        V::count_in_word()
    }

    #[inline]
    fn push_digit(&self, value: &V, before: u64) -> Option<u64> {
        value.push_digit(before)
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<V> {
        V::pop_digit(rank)
    }
}

/// Returns the codec that converts a field with `to` and `from`, and ranks the `Proxy` by `inner`.
#[inline]
pub fn via<V, Proxy: 'static>(
    inner: impl Codec<Proxy>,
    to: impl Fn(&V) -> Proxy,
    from: impl Fn(Proxy) -> V,
) -> impl Codec<V> {
    Via { inner, to, from, proxy: PhantomData }
}

/// The conversions that `via` needs if neither `to` nor `from` is given.
#[diagnostic::on_unimplemented(
    message = "`via` needs `{Self}` to be `Clone`, and to convert to `{Proxy}` and back by `Into`",
    label = "give the conversions, as in `to = |x| x.to_bits(), from = f64::from_bits`"
)]
pub trait Converts<Proxy>: Sized {
    /// Returns the codec that converts with `Into`, and ranks the `Proxy` by `inner`.
    fn codec(inner: impl Codec<Proxy>) -> impl Codec<Self>;
}

#[diagnostic::do_not_recommend]
impl<V: Clone + Into<Proxy>, Proxy: Into<V> + 'static> Converts<Proxy> for V {
    #[inline]
    fn codec(inner: impl Codec<Proxy>) -> impl Codec<Self> {
        via(inner, |value: &Self| value.clone().into(), Proxy::into)
    }
}

/// Returns the codec for a `via` attribute with neither `to` nor `from`.
#[inline]
pub fn via_into<V: Converts<Proxy>, Proxy>(inner: impl Codec<Proxy>) -> impl Codec<V> {
    V::codec(inner)
}

/// The deepest nesting of proxies that the shortcut (the `u64` fast path) accepts.
///
/// The shortcut must not recurse, but a proxy can contain the original type again with no pointer
/// in between. Proxies that nest deeper than this are assumed to be recursive.
const NESTED_PROXIES: u8 = 8;

struct Via<C, To, From, Proxy> {
    inner: C,
    to: To,
    from: From,
    proxy: PhantomData<Proxy>,
}

impl<V, Proxy: 'static, C: Codec<Proxy>, To: Fn(&V) -> Proxy, From: Fn(Proxy) -> V> Codec<V>
    for Via<C, To, From, Proxy>
{
    fn describe(&self, builder: &mut Builder) -> Id {
        self.inner.describe(builder)
    }

    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()> {
        if const { is_large::<Proxy>() } {
            tape.foresee_depth()?;
            self.inner.take_apart(&boxed(|| (self.to)(value)), tape)
        } else {
            self.inner.take_apart(&(self.to)(value), tape)
        }
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V> {
        if const { is_large::<Proxy>() } {
            let proxy = self.inner.put_on_heap(tape)?;
            Some(apart(move || (self.from)(*proxy)))
        } else {
            self.inner.put_together(tape).map(&self.from)
        }
    }

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<V>> {
        let proxy = self.inner.put_on_heap(tape)?;
        Some(boxed(move || (self.from)(*proxy)))
    }

    #[inline]
    fn has_shortcut(&self, proxies: u8) -> bool {
        !is_large::<Proxy>() && proxies > 0 && self.inner.has_shortcut(proxies - 1)
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        self.has_shortcut(NESTED_PROXIES).then_some(())?;
        self.inner.count_in_word()
    }

    #[inline]
    fn push_digit(&self, value: &V, before: u64) -> Option<u64> {
        if const { is_large::<Proxy>() } {
            return None;
        }
        self.has_shortcut(NESTED_PROXIES).then_some(())?;
        self.inner.push_digit(&(self.to)(value), before)
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<V> {
        if const { is_large::<Proxy>() } {
            return None;
        }
        self.has_shortcut(NESTED_PROXIES).then_some(())?;
        self.inner.pop_digit(rank).map(&self.from)
    }
}
