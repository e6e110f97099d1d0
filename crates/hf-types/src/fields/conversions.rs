//! Type-checks the functions in `#[ranked(via = TYPE, to = f, from = g)]`.
//!
//! That attribute ranks a field of type `V` by converting it to a ranked type, the `Proxy`. The
//! traits here exist so that a wrong or missing function gets a helpful compiler error.
//!
//! `ToProxy` and `FromProxy` each have a second impl, a *decoy*, which never applies because no
//! type implements `Never`. With two impls to choose from, the compiler shows the trait's own
//! message, and not its usual message about `Fn`.

use super::{Codec, Never, via};

/// A function that is valid as `to`. `Impl` is inferred, and keeps the two impls from overlapping.
#[diagnostic::on_unimplemented(
    message = "`to` takes a function from `&{V}` to `{Proxy}`",
    label = "a closure can adapt another, as in `to = |x| f(*x)`"
)]
pub trait ToProxy<V, Proxy, Impl>: Fn(&V) -> Proxy {}

#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(&V) -> Proxy> ToProxy<V, Proxy, ()> for F {}
#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(&V) -> Proxy + Never> ToProxy<V, Proxy, bool> for F {}

/// A function that is valid as `from`. `Impl` is inferred, as for `ToProxy`.
#[diagnostic::on_unimplemented(
    message = "`from` takes a function from `{Proxy}` to `{V}`",
    label = "a closure can adapt another, as in `from = |x| f(&x).unwrap()`"
)]
pub trait FromProxy<V, Proxy, Impl>: Fn(Proxy) -> V {}

#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(Proxy) -> V> FromProxy<V, Proxy, ()> for F {}
#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(Proxy) -> V + Never> FromProxy<V, Proxy, bool> for F {}

/// Returns the codec (the description of how a field is ranked) for a `via` with `to` or `from`.
///
/// The last argument is always `[]`. Because it names both function types again, the compiler
/// reports a wrong function only at the call. Wrapping the functions in `internal::here` would do
/// that too, but would keep a closure from inferring the type of its argument.
#[inline]
pub fn via_given<V, Proxy: 'static, To, From, ToImpl, FromImpl>(
    inner: impl Codec<Proxy>,
    to: To,
    from: From,
    _: [(To, From); 0],
) -> impl Codec<V>
where
    To: ToProxy<V, Proxy, ToImpl>,
    From: FromProxy<V, Proxy, FromImpl>,
{
    via(inner, to, from)
}

/// The default for `to`, if only `from` is given.
#[diagnostic::on_unimplemented(
    message = "without `to`, `via` needs `{Self}` to be `Clone`, and to convert to `{Proxy}` by `Into`",
    label = "give `to` as well, as in `to = |x| x.to_bits()`"
)]
pub trait DefaultTo<Proxy> {
    /// Clones the value and converts it with `Into`.
    fn to(&self) -> Proxy;
}

#[diagnostic::do_not_recommend]
impl<V: Clone + Into<Proxy>, Proxy> DefaultTo<Proxy> for V {
    #[inline]
    fn to(&self) -> Proxy {
        self.clone().into()
    }
}

/// The default for `from`, if only `to` is given.
#[diagnostic::on_unimplemented(
    message = "`{Proxy}` has no `Into` to `{Self}`",
    label = "give `from` as well, as in `from = f64::from_bits`"
)]
pub trait DefaultFrom<Proxy> {
    /// Converts the proxy with `Into`.
    fn from(proxy: Proxy) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V, Proxy: Into<V>> DefaultFrom<Proxy> for V {
    #[inline]
    fn from(proxy: Proxy) -> V {
        proxy.into()
    }
}
