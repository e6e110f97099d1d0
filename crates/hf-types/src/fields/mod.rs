//! How one field is ranked: as its own type, or as its attribute says.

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

/// [`Shape`] for a field of the type `V`, as a value.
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

/// A type whose field with this number has an attribute.
pub trait Field<const NUMBER: usize, V> {
    /// What the attribute says.
    fn codec() -> impl Codec<V>;
}

/// Nothing has it, so an impl that needs it is a decoy. With two impls to choose from, the compiler
/// reports their trait as missing, in our words, and not what the real one needs, in its own.
trait Never {}

/// For a field with no attribute. With no bound here, a type that is not ranked is reported once.
#[inline]
#[must_use]
pub const fn own<V>() -> Own<V> {
    Own(PhantomData)
}

/// For a part of a field that has an attribute. Here it is the bound that has it reported once.
#[inline]
#[must_use]
pub fn own_within<V: Shape>() -> impl Codec<V> {
    own()
}

/// [`Shape`], of a type whose parameters may need a `bound`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be ranked with these bounds",
    label = "put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type, with `Ranked` for each parameter",
    note = "a key needs `Ord`, or `Eq + Hash`; a hasher, `BuildHasher + Default`; and any other part has to be ranked"
)]
pub trait Bounded: Shape {}

#[diagnostic::do_not_recommend]
impl<V: Shape> Bounded for V {}

/// [`own`], with the error of `Bounded`.
#[inline]
#[must_use]
pub fn own_bounded<V: Bounded>() -> impl Codec<V> {
    own()
}

/// What [`own`] gives.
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

/// For a field that is ranked as a `Proxy`.
#[inline]
pub fn via<V, Proxy: 'static>(
    inner: impl Codec<Proxy>,
    to: impl Fn(&V) -> Proxy,
    from: impl Fn(Proxy) -> V,
) -> impl Codec<V> {
    Via { inner, to, from, proxy: PhantomData }
}

/// What `via` needs without `to` and `from`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Clone`, or has no `Into` to `{Proxy}` and back",
    label = "say how, as in `to = |x| x.to_bits(), from = f64::from_bits`"
)]
pub trait Converts<Proxy>: Sized {
    /// Itself, ranked as `inner` says.
    fn codec(inner: impl Codec<Proxy>) -> impl Codec<Self>;
}

#[diagnostic::do_not_recommend]
impl<V: Clone + Into<Proxy>, Proxy: Into<V> + 'static> Converts<Proxy> for V {
    #[inline]
    fn codec(inner: impl Codec<Proxy>) -> impl Codec<Self> {
        via(inner, |value: &Self| value.clone().into(), Proxy::into)
    }
}

/// `via` by `Into`.
#[inline]
pub fn via_into<V: Converts<Proxy>, Proxy>(inner: impl Codec<Proxy>) -> impl Codec<V> {
    V::codec(inner)
}

/// The shortcut may not recurse, and a proxy can hold the whole type again with no pointer between.
/// Proxies that nest deeper than this are taken to do so.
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
