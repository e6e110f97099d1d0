//! What `to` and `from` take.

use super::{Codec, Never, via};

/// What `to` takes. `Impl` is inferred, and keeps the decoy apart from the real impl.
#[diagnostic::on_unimplemented(
    message = "`to` takes a function from `&{V}` to `{Proxy}`",
    label = "a closure can adapt another, as in `to = |x| f(*x)`"
)]
pub trait ToProxy<V, Proxy, Impl>: Fn(&V) -> Proxy {}

#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(&V) -> Proxy> ToProxy<V, Proxy, ()> for F {}
#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(&V) -> Proxy + Never> ToProxy<V, Proxy, bool> for F {}

/// What `from` takes.
#[diagnostic::on_unimplemented(
    message = "`from` takes a function from `{Proxy}` to `{V}`",
    label = "a closure can adapt another, as in `from = |x| f(&x).unwrap()`"
)]
pub trait FromProxy<V, Proxy, Impl>: Fn(Proxy) -> V {}

#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(Proxy) -> V> FromProxy<V, Proxy, ()> for F {}
#[diagnostic::do_not_recommend]
impl<V, Proxy, F: Fn(Proxy) -> V + Never> FromProxy<V, Proxy, bool> for F {}

/// `via` by a user's functions. As the last argument names them again, the compiler reports a wrong
/// one at the call only. `here` would do that too, but keep a closure from inferring its argument.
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

/// What `from` needs without `to`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Clone`, or has no `Into` to `{Proxy}`",
    label = "give `to` as well, as in `to = |x| x.to_bits()`"
)]
pub trait DefaultTo<Proxy> {
    /// By `Into`.
    fn to(&self) -> Proxy;
}

#[diagnostic::do_not_recommend]
impl<V: Clone + Into<Proxy>, Proxy> DefaultTo<Proxy> for V {
    #[inline]
    fn to(&self) -> Proxy {
        self.clone().into()
    }
}

/// What `to` needs without `from`.
#[diagnostic::on_unimplemented(
    message = "`{Proxy}` has no `Into` to `{Self}`",
    label = "give `from` as well, as in `from = f64::from_bits`"
)]
pub trait DefaultFrom<Proxy> {
    /// By `Into`.
    fn from(proxy: Proxy) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V, Proxy: Into<V>> DefaultFrom<Proxy> for V {
    #[inline]
    fn from(proxy: Proxy) -> V {
        proxy.into()
    }
}
