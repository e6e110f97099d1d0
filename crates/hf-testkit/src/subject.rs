//! Adapts the libraries to the types of the naive model, so that a test can compare the two.
//!
//! A *subject* is the code under test: the libraries' implementation of one kind (a numbered set of
//! values) in one number type, such as `u64` or `Nat`. Every subject takes and returns the model's
//! [`Value`] and `BigUint`, so the same check can run on all of them.

use crate::capped::Capped;
use crate::model::{Kind, Value};
use hf_bits::{Digits, Limits, Nat, Natural, Ranking, Result};
use hf_kinds::{AnyKind, AnyValue, Tree};
use hf_perm::{MixedRadix, MultiPermutations, ReversedFactoradics};
use num_bigint::BigUint;
use std::borrow::Borrow;

/// The libraries' implementation of one kind in one number type.
///
/// The methods that rank and unrank return `None` if their argument cannot be converted to the
/// subject's own types, for example a rank of 65 bits for `u64`.
pub trait Subject {
    /// The name of the number type.
    fn number_type(&self) -> &'static str;
    /// Whether the number type can hold `number`.
    fn fits(&self, number: &BigUint) -> bool;
    /// Calls [`Ranking::rank`].
    fn rank(&self, value: &Value) -> Option<Result<BigUint>>;
    /// Calls [`Ranking::unrank_into`] on a buffer that still holds the result of the previous call.
    fn unrank(&mut self, rank: &BigUint) -> Option<Result<Value>>;
    /// Like [`unrank`](Self::unrank), but does not convert the result to a [`Value`], which would
    /// hold a separate copy of each shared subtree.
    fn try_unrank(&mut self, rank: &BigUint) -> Option<Result<()>>;
    /// Calls [`Ranking::advance`] on the value that was last unranked. Returns the next value, or
    /// `None` if `advance` returned `false`.
    fn advance(&mut self) -> Option<Value>;
    /// Calls [`Ranking::count`].
    fn count(&self) -> Result<BigUint>;
}

/// Returns a subject for `kind` in each number type of this build. The last uses `Nat`.
pub fn subjects(kind: &Kind, limits: Limits) -> Vec<Box<dyn Subject>> {
    vec![
        subject::<u64>("u64", kind, limits),
        subject::<u128>("u128", kind, limits),
        subject::<Capped>("user type", kind, limits),
        subject::<BigUint>("num-bigint", kind, limits),
        #[cfg(feature = "dashu")]
        subject::<hf_bits::backend::UBig>("dashu", kind, limits),
        #[cfg(feature = "gmp")]
        subject::<hf_bits::backend::Gmp>("GMP", kind, limits),
        subject::<Nat>("Nat", kind, limits),
    ]
}

/// Returns whether the libraries accept the parameters of `kind`.
pub fn exists(kind: &Kind) -> bool {
    match kind.model.name() {
        "digits" => kind.sizes[0] >= 2,
        name => name == "factoradic-reversed" || kind.to_string().parse::<AnyKind>().is_ok(),
    }
}

fn subject<N: Natural>(name: &'static str, kind: &Kind, limits: Limits) -> Box<dyn Subject> {
    fn adapt<K: Ranking<Value<N>: Modelled> + 'static, N: Natural>(
        (name, limits): (&'static str, Limits),
        kind: K,
        buffer: K::Value<N>,
    ) -> Box<dyn Subject> {
        Box::new(Adapter::<_, N> { name, kind: kind.with_limits(limits), buffer })
    }
    let with = (name, limits);
    match (kind.model.name(), &kind.sizes[..]) {
        // These two kinds are not in the catalogue, so `AnyKind` cannot parse their names.
        ("digits", &[base]) => adapt::<_, N>(with, Digits::in_base(base as u64), Vec::new()),
        ("factoradic-reversed", []) => adapt::<_, N>(with, ReversedFactoradics, Vec::new()),
        // An empty list of parameters cannot be written as text.
        ("product", []) => adapt::<_, N>(with, MixedRadix::of([]), Vec::new()),
        ("multiperm", []) => adapt::<_, N>(with, MultiPermutations::of([]), Vec::new()),
        _ => {
            let kind: AnyKind = kind.to_string().parse().expect("the catalogue has the kind");
            adapt::<_, N>(with, kind.clone(), kind.blank())
        }
    }
}

/// A kind of the libraries as a [`Subject`], with the buffer that it unranks into.
struct Adapter<K: Ranking, N: Natural> {
    name: &'static str,
    kind: K,
    buffer: K::Value<N>,
}

impl<K: Ranking<Value<N>: Modelled>, N: Natural> Subject for Adapter<K, N> {
    fn number_type(&self) -> &'static str {
        self.name
    }

    fn fits(&self, number: &BigUint) -> bool {
        N::MAX_BITS.is_none_or(|width| number.bits() <= width)
    }

    fn rank(&self, value: &Value) -> Option<Result<BigUint>> {
        let value = self.buffer.like(value)?;
        Some(self.kind.rank::<N>(value.borrow()).map(|rank| to_model(&rank)))
    }

    fn unrank(&mut self, rank: &BigUint) -> Option<Result<Value>> {
        Some(self.try_unrank(rank)?.map(|()| self.buffer.to_model()))
    }

    fn try_unrank(&mut self, rank: &BigUint) -> Option<Result<()>> {
        Some(self.kind.unrank_into(&from_model::<N>(rank)?, &mut self.buffer))
    }

    fn advance(&mut self) -> Option<Value> {
        self.kind.advance::<N>(&mut self.buffer).then(|| self.buffer.to_model())
    }

    fn count(&self) -> Result<BigUint> {
        self.kind.count::<N>().map(|count| to_model(&count))
    }
}

/// Converts a `BigUint` to the number type `N`, or returns `None` if it does not fit.
pub fn from_model<N: Natural>(number: &BigUint) -> Option<N> {
    N::from_limbs(&number.to_u64_digits()).ok()
}

/// Converts any number to the model's type, `BigUint`.
pub fn to_model(number: &impl Natural) -> BigUint {
    let bytes: Vec<u8> =
        number.with_limbs(|limbs| limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect());
    BigUint::from_bytes_le(&bytes)
}

/// A value of the libraries that can be converted to and from the model's [`Value`].
trait Modelled: Sized {
    /// Converts from the model's value, or returns `None` if this type cannot hold it.
    fn from_model(value: &Value) -> Option<Self>;
    /// Like `from_model`, but if `Self` is an enum, the result has the same variant as `self`.
    fn like(&self, value: &Value) -> Option<Self> {
        Self::from_model(value)
    }
    /// Converts to the model's value.
    fn to_model(&self) -> Value;
}

impl<E: Copy + Into<BigUint> + for<'a> TryFrom<&'a BigUint>> Modelled for Vec<E> {
    fn from_model(value: &Value) -> Option<Self> {
        value.numbers()?.iter().map(|number| number.try_into().ok()).collect()
    }

    fn to_model(&self) -> Value {
        Value::list(self.iter().copied())
    }
}

impl<N: Natural> Modelled for AnyValue<N> {
    fn from_model(value: &Value) -> Option<Self> {
        value.numbers()?.iter().map(from_model).collect::<Option<_>>().map(Self::Numbers)
    }

    fn like(&self, value: &Value) -> Option<Self> {
        match self {
            Self::Indexes(_) => Vec::from_model(value).map(Self::Indexes),
            Self::Words(_) => Vec::from_model(value).map(Self::Words),
            Self::Tree(_) => Tree::from_model(value).map(Self::Tree),
            Self::Number(_) => match &value.numbers()?[..] {
                [number] => from_model(number).map(Self::Number),
                _ => None,
            },
            Self::Text(_) => {
                let codes = Vec::<u32>::from_model(value)?;
                codes.into_iter().map(char::from_u32).collect::<Option<_>>().map(Self::Text)
            }
            _ => Self::from_model(value),
        }
    }

    fn to_model(&self) -> Value {
        match self {
            Self::Tree(tree) => tree.to_model(),
            Self::Number(number) => Value::list([to_model(number)]),
            Self::Text(text) => Value::list(text.chars().map(u32::from)),
            list => Value::list(list.elements().expect("a list").map(|element| to_model(&element))),
        }
    }
}

impl Modelled for Tree {
    fn from_model(value: &Value) -> Option<Self> {
        match value {
            Value::Number(atom) => from_model(atom).map(Self::atom),
            Value::List(children) => {
                children.iter().map(Self::from_model).collect::<Option<Vec<_>>>().map(Self::node)
            }
        }
    }

    fn to_model(&self) -> Value {
        match self.as_atom() {
            Some(atom) => Value::Number(atom.into()),
            None => Value::List(self.children().map(|child| child.to_model()).collect()),
        }
    }
}
