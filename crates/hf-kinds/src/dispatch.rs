//! The `catalogue!` macro, which generates the code that dispatches to a kind chosen at run time.
//! `catalogue.rs` invokes it once, and documents the fields of an entry.
//!
//! The methods of `Ranking` are generic over the number type, so a kind cannot be a trait object.
//! Instead, the kinds are the variants of the enum `Typed`, and each of its methods is a `match`
//! that forwards to the kind. The enum `Ready` does the same for prepared kinds, which are the
//! faster forms for ranks that fit a `u64`.

use hf_bits::{Error, Fault, Limits, Natural, Preparable, Prepared, Result};
use hf_hered::{Dot, Draw};

/// `$atoms` is the name by which the entries refer to the number of atoms (numbered leaves) of a tree
/// kind. The caller has to supply that name, because of macro hygiene.
///
/// An entry with no description is not listed in `CATALOGUE`. It is a second type behind a form that
/// is listed, and `Typed::new` picks it when the parameters match its `make` arm.
macro_rules! catalogue {
    ($atoms:ident; $($(#[$gate:meta])? $variant:ident($type:ty) {
        form: $form:literal,
        $(
            description: $description:literal,
            $(elements: $elements:expr,)?
            $(length: $length:expr,)?
            $(spelling: $spelling:ident,)?
        )?
        $(value: $lending:ident,)?
        $(drawn: $drawn:tt,)?
        $(prepared: $prepared:tt $(if $needs:meta)?,)?
        make: $parameters:pat $(if $guard:expr)? => $kind:expr,
    })*) => {
        use hf_bits::{Limits, Natural, Prepared, PreparedElement, Ranking, Result};
        use $crate::parameters::Given;
        use $crate::{AnyValue, Entry, dispatch};

        /// Every kind that an [`AnyKind`](crate::AnyKind) can be parsed as, in the order in which
        /// the command `hfrank kinds` prints them. Later releases may add entries.
        pub const CATALOGUE: &[Entry] = &[$($(#[$gate])? $(Entry {
            form: $form,
            description: $description,
            advice: concat!("write it as ", $form),
            elements: dispatch::given_or!($($elements)?; $crate::entry::Elements::Numbers),
            length: dispatch::given_or!($($length)?; |_| None),
            spelling: dispatch::given_or!($($crate::entry::Spelling::$spelling)?; $crate::entry::Spelling::Only),
        },)?)*];

        /// A kind, held as its own Rust type.
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub(crate) enum Typed {
            $($(#[$gate])? $variant($type)),*
        }

        impl Typed {
            /// Builds the kind, or returns `None` if `parameters` do not suit `entry`.
            pub(crate) fn new(entry: &Entry, parameters: Given<'_>, $atoms: u64) -> Option<Self> {
                match (entry.form, parameters) {
                    $($(#[$gate])? ($form, $parameters) $(if $guard)? => Some(Self::$variant($kind)),)*
                    _ => None,
                }
            }

            /// Returns a default value in the variant of `AnyValue` that this kind unranks to.
            pub(crate) fn blank<N: Natural>(&self) -> AnyValue<N> {
                let mut value = AnyValue::default();
                match self {
                    $($(#[$gate])? Self::$variant(_) => dispatch::lent!($($lending)?; write)(&mut value, |_| ()),)*
                }
                value
            }

            #[inline]
            pub(crate) fn rank<N: Natural>(&self, value: &AnyValue<N>, limits: &Limits) -> Result<N> {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::lent!($($lending)?; read)(value, limits, |value| kind.rank_within(value, limits))
                    })*
                }
            }

            #[inline]
            pub(crate) fn unrank<N: Natural>(
                &self,
                rank: &N,
                value: &mut AnyValue<N>,
                limits: &Limits,
            ) -> Result<()> {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::lent!($($lending)?; write)(value, |value| kind.unrank_within(rank, value, limits))
                    })*
                }
            }

            pub(crate) fn count<N: Natural>(&self, limits: &Limits) -> Result<N> {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => kind.count_within(limits),)*
                }
            }

            #[inline]
            pub(crate) fn advance<N: Natural>(&self, value: &mut AnyValue<N>) -> bool {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::lent!($($lending)?; write)(value, |value| kind.advance::<N>(value))
                    })*
                }
            }

            #[inline]
            pub(crate) fn run_length<N: Natural>(&self, value: &AnyValue<N>) -> u64 {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::lent!($($lending)?; own)(value).map_or(0, |value| kind.run_length::<N>(value))
                    })*
                }
            }

            #[inline]
            pub(crate) fn move_in_run<N: Natural>(&self, value: &mut AnyValue<N>, left: u64) {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::lent!($($lending)?; write)(value, |value| kind.move_in_run::<N>(value, left));
                    })*
                }
            }

            pub(crate) fn prepare(&self, limits: &Limits) -> Result<Ready> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => {
                        dispatch::prepared(kind, limits).map(Ready::$variant)
                    })?)*
                    _ => Err(dispatch::unprepared()),
                }
            }

            pub(crate) fn draw<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<hf_hered::Dot> {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => {
                        dispatch::if_true!($($drawn)?; dispatch::drawn, dispatch::undrawn)(kind, rank, limits)
                    })*
                }
            }
        }

        /// A prepared kind. There is a variant for each entry that has `prepared: true`.
        // `$prepared` is always `true`. The `cfg` is there only to mention it, which makes the
        // macro skip the entries that lack the field.
        #[derive(Debug)]
        pub(crate) enum Ready {
            $($(#[cfg($prepared)] $(#[cfg($needs)])? $variant(Prepared<$type>),)?)*
        }

        impl Ready {
            pub(crate) fn length(&self) -> usize {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.length(),)?)*
                }
            }

            pub(crate) fn count(&self) -> Result<usize> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.count(),)?)*
                }
            }

            pub(crate) fn rank(&self, value: &[u64]) -> Result<u64> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.rank(value),)?)*
                }
            }

            pub(crate) fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.unrank_into(rank, value),)?)*
                }
            }

            pub(crate) fn rank_flat_batch<E: PreparedElement>(&self, elements: &[E], ranks: &mut [u64]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.rank_flat_batch(elements, ranks),)?)*
                }
            }

            pub(crate) fn unrank_flat_batch<E: PreparedElement>(&self, ranks: &[u64], elements: &mut [E]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] $(#[cfg($needs)])? Self::$variant(kind) => kind.unrank_flat_batch(ranks, elements),)?)*
                }
            }
        }
    };
}

/// Expands to the expression before the semicolon, or to the default if that expression is missing.
macro_rules! given_or {
    (; $default:expr) => {
        $default
    };
    ($given:expr; $default:expr) => {
        $given
    };
}

/// Expands to the first path if `true` comes before the semicolon, and otherwise to the second
/// path.
macro_rules! if_true {
    (; $then:path, $otherwise:path) => {
        $otherwise
    };
    (true; $then:path, $otherwise:path) => {
        $then
    };
}

/// Expands to the path of a function in the given module of `lending.rs`. The default module is
/// `indexes`. Each such module lets a kind use an `AnyValue` as its own type of value: `read` converts
/// the value if needed, `write` first switches it to the right variant, and `own` borrows it only if
/// it has that variant already.
macro_rules! lent {
    (; $function:ident) => {
        $crate::lending::indexes::$function
    };
    ($lending:ident; $function:ident) => {
        $crate::lending::$lending::$function
    };
}

pub(crate) use {catalogue, given_or, if_true, lent};

pub(crate) fn prepared<K: Preparable>(kind: &K, limits: &Limits) -> Result<Prepared<K>> {
    kind.clone().with_limits(*limits).prepare()
}

pub(crate) fn unprepared() -> Error {
    Fault::Other("this kind has no prepared form; rank and unrank with the kind itself").into()
}

pub(crate) fn drawn<N: Natural>(kind: &impl Draw, rank: &N, limits: &Limits) -> Result<Dot> {
    kind.draw_within(rank, limits)
}

pub(crate) fn undrawn<K, N>(_: &K, _: &N, _: &Limits) -> Result<Dot> {
    Err(Fault::Other("only trees and tuples can be drawn").into())
}
