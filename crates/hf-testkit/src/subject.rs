//! The libraries' kinds, in any number type, behind the model's types.

use crate::capped::Capped;
use crate::model::{Kind, Value};
use hf_bits::{Digits, Limits, Nat, Natural, Ranking, Result, Sets};
use hf_hered::{Hereditary, Tree};
use hf_pairing::{BitMerge, Cantor, Pepis, RosenbergStrong, Szudzik};
use hf_perm::{
    AllPermutations, Combinations, Factoradics, KPermutations, MultiCombinations,
    MultiPermutations, Permutations, ReversedFactoradics,
};
use hf_tuple::{FTuples, Functions, MixedRadix, RunLengths, TotalFTuples, Tuples};
use num_bigint::BigUint;
use std::borrow::Borrow;

/// One kind in one number type. `None` means that the argument cannot be put in that type.
pub trait Subject {
    /// The name of the number type.
    fn number_type(&self) -> &'static str;
    /// Whether the number type can hold `number`.
    fn fits(&self, number: &BigUint) -> bool;
    /// [`Ranking::rank`].
    fn rank(&self, value: &Value) -> Option<Result<BigUint>>;
    /// [`Ranking::unrank_into`], with what the last call left in the buffer.
    fn unrank(&mut self, rank: &BigUint) -> Option<Result<Value>>;
    /// The same, without making the model's value, which repeats each shared subtree.
    fn try_unrank(&mut self, rank: &BigUint) -> Option<Result<()>>;
    /// [`Ranking::advance`] on the value that was last unranked, if it takes the step.
    fn advance(&mut self) -> Option<Value>;
    /// [`Ranking::count`].
    fn count(&self) -> Result<BigUint>;
}

/// The kind in every number type of this build.
pub fn subjects(kind: &Kind, limits: Limits) -> Vec<Box<dyn Subject>> {
    vec![
        subject::<u64>("u64", kind, limits),
        subject::<u128>("u128", kind, limits),
        subject::<Capped>("user type", kind, limits),
        subject::<BigUint>("num-bigint", kind, limits),
        #[cfg(feature = "gmp")]
        subject::<hf_bits::backend::Gmp>("GMP", kind, limits),
        subject::<Nat>("Nat", kind, limits),
    ]
}

/// Whether the libraries take these parameters.
pub fn exists(kind: &Kind) -> bool {
    !matches!(subject::<u64>("u64", kind, Limits::DEFAULT).count(), Err(hf_bits::Error::Invalid(_)))
}

fn subject<N: Natural>(name: &'static str, kind: &Kind, limits: Limits) -> Box<dyn Subject> {
    let adapt = Adapt::<N> { name, limits, number: std::marker::PhantomData };
    let atoms = kind.atoms;
    match (kind.model.name(), &kind.sizes[..]) {
        ("set", []) => adapt.to(Sets),
        ("digits", &[base]) => adapt.to(Digits::in_base(base as u64)),
        ("cantor", []) => adapt.to(Cantor),
        ("pepis", []) => adapt.to(Pepis),
        ("bitmerge", []) => adapt.to(BitMerge),
        ("szudzik", []) => adapt.to(Szudzik),
        ("rosenberg-strong", []) => adapt.to(RosenbergStrong),
        ("tuple", &[k]) => adapt.to(Tuples::of(k)),
        ("ftuple", []) => adapt.to(FTuples),
        ("ftuple-total", []) => adapt.to(TotalFTuples),
        ("fun", []) => adapt.to(Functions),
        ("rle", []) => adapt.to(RunLengths),
        ("factoradic", []) => adapt.to(Factoradics),
        ("factoradic-reversed", []) => adapt.to(ReversedFactoradics),
        ("perm", &[n]) => adapt.to(Permutations::of(n)),
        ("perm", []) => adapt.to(AllPermutations),
        ("product", bounds) => adapt.to(MixedRadix::of(bounds)),
        ("kperm", &[n, k]) => adapt.to(KPermutations::of(n, k)),
        ("comb", &[n, k]) => adapt.to(Combinations::of(n, k)),
        ("multicomb", &[n, k]) => adapt.to(MultiCombinations::of(n, k)),
        ("multiperm", counts) => adapt.to(MultiPermutations::of(counts)),
        ("hfs", []) => adapt.to(Hereditary::new(Sets).with_atoms(atoms)),
        ("hff", []) => adapt.to(Hereditary::new(Functions).with_atoms(atoms)),
        ("hff-ftuple", []) => adapt.to(Hereditary::new(FTuples).with_atoms(atoms)),
        ("hff-ftuple-total", []) => adapt.to(Hereditary::new(TotalFTuples).with_atoms(atoms)),
        ("hff-rle", []) => adapt.to(Hereditary::new(RunLengths).with_atoms(atoms)),
        ("hfp", []) => adapt.to(Hereditary::new(AllPermutations).with_atoms(atoms)),
        _ => panic!("the libraries have no kind {kind}"),
    }
}

struct Adapt<N> {
    name: &'static str,
    limits: Limits,
    number: std::marker::PhantomData<N>,
}

impl<N: Natural> Adapt<N> {
    fn to<K: Ranking<Value<N>: Modelled<Marker>> + 'static, Marker: 'static>(
        self,
        kind: K,
    ) -> Box<dyn Subject> {
        let (kind, buffer) = (kind.with_limits(self.limits), K::Value::<N>::default());
        Box::new(Adapter::<_, N, Marker> {
            name: self.name,
            kind,
            buffer,
            marker: std::marker::PhantomData,
        })
    }
}

struct Adapter<K: Ranking, N: Natural, Marker> {
    name: &'static str,
    kind: K,
    buffer: K::Value<N>,
    marker: std::marker::PhantomData<Marker>,
}

impl<K: Ranking<Value<N>: Modelled<Marker>>, N: Natural, Marker> Subject for Adapter<K, N, Marker> {
    fn number_type(&self) -> &'static str {
        self.name
    }

    fn fits(&self, number: &BigUint) -> bool {
        N::MAX_BITS.is_none_or(|width| number.bits() <= width)
    }

    fn rank(&self, value: &Value) -> Option<Result<BigUint>> {
        let value = K::Value::<N>::from_model(value)?;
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

/// A number in another type, if it fits.
pub fn from_model<N: Natural>(number: &BigUint) -> Option<N> {
    N::from_limbs(&number.to_u64_digits()).ok()
}

/// A number in the model's type.
pub fn to_model(number: &impl Natural) -> BigUint {
    let bytes: Vec<u8> =
        number.with_limbs(|limbs| limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect());
    BigUint::from_bytes_le(&bytes)
}

/// A library value that the model has a twin of. `Marker` only keeps the two kinds of list apart,
/// since the compiler cannot know that `usize` will never be a `Natural`.
pub trait Modelled<Marker>: Sized {
    /// The twin of a model value, if this type can hold it.
    fn from_model(value: &Value) -> Option<Self>;
    /// The model's twin.
    fn to_model(&self) -> Value;
}

impl<N: Natural> Modelled<()> for Vec<N> {
    fn from_model(value: &Value) -> Option<Self> {
        value.numbers()?.iter().map(from_model).collect()
    }

    fn to_model(&self) -> Value {
        Value::list(self.iter().map(to_model))
    }
}

impl Modelled<usize> for Vec<usize> {
    fn from_model(value: &Value) -> Option<Self> {
        value.numbers()?.iter().map(|number| number.try_into().ok()).collect()
    }

    fn to_model(&self) -> Value {
        Value::list(self.iter().copied())
    }
}

impl<N: Natural> Modelled<()> for (N, N) {
    fn from_model(value: &Value) -> Option<Self> {
        let [x, y] = &value.numbers()?[..] else { return None };
        from_model(x).zip(from_model(y))
    }

    fn to_model(&self) -> Value {
        Value::list([to_model(&self.0), to_model(&self.1)])
    }
}

impl Modelled<()> for Tree {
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
