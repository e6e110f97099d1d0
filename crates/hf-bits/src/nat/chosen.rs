//! Selects the backend (big-integer library) of `Nat` from the enabled features.
//!
//! `Backend` is the type that implements `Natural`. `Raw` is the library's own integer type, which
//! provides the operators and the formatting. The two differ only for GMP, whose integer is signed
//! and therefore wrapped.

core::cfg_select! {
    feature = "gmp" => {
        pub(super) use crate::backend::{Gmp as Backend, Integer as Raw};

        pub(super) const NAME: &str = "GMP";

        pub(super) fn from_le_bytes(bytes: &[u8]) -> Raw {
            Raw::from_digits(bytes, rug::integer::Order::Lsf)
        }
    }
    feature = "dashu" => {
        pub(super) use crate::backend::{UBig as Backend, UBig as Raw};

        pub(super) const NAME: &str = "dashu";

        pub(super) fn from_le_bytes(bytes: &[u8]) -> Raw {
            Raw::from_le_bytes(bytes)
        }
    }
    _ => {
        pub(super) use crate::backend::{BigUint as Backend, BigUint as Raw};

        pub(super) const NAME: &str = "num-bigint";

        pub(super) fn from_le_bytes(bytes: &[u8]) -> Raw {
            Raw::from_bytes_le(bytes)
        }
    }
}
