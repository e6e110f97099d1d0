//! What the catalogue's entries expand to. A `Ranking` is generic over its number type, so it cannot
//! be a trait object: the kinds are the variants of one enum, and each method is a `match`.

use hf_bits::{Error, Fault, Limits, Natural, Preparable, Prepared, Result};
use hf_hered::{Dot, Draw};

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
        $(prepared: $prepared:tt,)?
        make: $parameters:pat $(if $guard:expr)? => $kind:expr,
    })*) => {
        use hf_bits::{Limits, Natural, Prepared, PreparedElement, Ranking, Result};
        use $crate::parameters::Given;
        use $crate::{AnyValue, Entry, dispatch};

        /// Every kind that [`AnyKind`](crate::AnyKind) can be, in the order of `hfrank kinds`.
        /// Later releases add to it.
        pub const CATALOGUE: &[Entry] = &[$($(#[$gate])? $(Entry {
            form: $form,
            description: $description,
            advice: concat!("write it as ", $form),
            elements: dispatch::given_or!($($elements)?; $crate::entry::Elements::Numbers),
            length: dispatch::given_or!($($length)?; |_| None),
            spelling: dispatch::given_or!($($crate::entry::Spelling::$spelling)?; $crate::entry::Spelling::Only),
        },)?)*];

        #[derive(Clone, PartialEq, Eq, Hash)]
        pub(crate) enum Typed {
            $($(#[$gate])? $variant($type)),*
        }

        impl Typed {
            /// `None` if the entry takes other parameters.
            pub(crate) fn new(entry: &Entry, parameters: Given<'_>, $atoms: u64) -> Option<Self> {
                match (entry.form, parameters) {
                    $($(#[$gate])? ($form, $parameters) $(if $guard)? => Some(Self::$variant($kind)),)*
                    _ => None,
                }
            }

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
                    $($(#[cfg($prepared)] Self::$variant(kind) => {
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

        /// The kinds that are `prepared`.
        #[derive(Debug)]
        pub(crate) enum Ready {
            $($(#[cfg($prepared)] $variant(Prepared<$type>),)?)*
        }

        impl Ready {
            pub(crate) fn length(&self) -> usize {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.length(),)?)*
                }
            }

            pub(crate) fn count(&self) -> Result<usize> {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.count(),)?)*
                }
            }

            pub(crate) fn rank(&self, value: &[u64]) -> Result<u64> {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.rank(value),)?)*
                }
            }

            pub(crate) fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.unrank_into(rank, value),)?)*
                }
            }

            pub(crate) fn rank_flat_batch<E: PreparedElement>(&self, elements: &[E], ranks: &mut [u64]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.rank_flat_batch(elements, ranks),)?)*
                }
            }

            pub(crate) fn unrank_flat_batch<E: PreparedElement>(&self, ranks: &[u64], elements: &mut [E]) -> Result<()> {
                match self {
                    $($(#[cfg($prepared)] Self::$variant(kind) => kind.unrank_flat_batch(ranks, elements),)?)*
                }
            }
        }
    };
}

macro_rules! given_or {
    (; $default:expr) => {
        $default
    };
    ($given:expr; $default:expr) => {
        $given
    };
}

macro_rules! if_true {
    (; $then:path, $otherwise:path) => {
        $otherwise
    };
    (true; $then:path, $otherwise:path) => {
        $then
    };
}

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
    Fault::Other("this kind has no prepared form, which only some kinds of one length have").into()
}

pub(crate) fn drawn<N: Natural>(kind: &impl Draw, rank: &N, limits: &Limits) -> Result<Dot> {
    kind.draw_within(rank, limits)
}

pub(crate) fn undrawn<K, N>(_: &K, _: &N, _: &Limits) -> Result<Dot> {
    Err(Fault::Other("only trees and tuples are drawn").into())
}
