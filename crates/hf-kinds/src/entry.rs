//! What the catalogue says about a kind.

use hf_hered::Notation;

/// A kind in the [`CATALOGUE`](crate::CATALOGUE), before it has its parameters.
///
/// ```
/// let entry = hf_kinds::CATALOGUE.iter().find(|entry| entry.name() == "comb").unwrap();
/// assert_eq!((entry.form(), entry.description()), ("comb:N,K", "K-subset of 0..N"));
/// assert!(entry.takes_items() && entry.takes_one_based() && !entry.takes_atoms());
/// ```
#[derive(Debug)]
pub struct Entry {
    pub(crate) form: &'static str,
    pub(crate) description: &'static str,
    /// The error for other parameters.
    pub(crate) advice: &'static str,
    pub(crate) elements: Elements,
}

/// From the parameters, how many things there are to choose from. `None` is any number.
type Things = fn(&[usize]) -> Option<usize>;

/// What the numbers in a value stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Elements {
    /// Themselves.
    Numbers,
    /// Each picks one of some things, which may have names.
    Choices(Things),
    /// The same, where the parameters, an element and the length tell how often it occurs.
    Orderings(Things, fn(&[usize], usize, usize) -> Option<usize>),
    /// The atoms of a tree, which is written in this notation.
    Atoms(Notation),
}

impl Entry {
    /// The name and the parameters, such as `comb:N,K`. No two entries have the same.
    #[must_use]
    pub fn form(&self) -> &'static str {
        self.form
    }

    /// The part before the colon. `perm:N` and `perm` share theirs.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.form.split_once(':').map_or(self.form, |(name, _)| name)
    }

    /// What the values are, in a few words.
    #[must_use]
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// Whether names can stand for the elements, as with `--items`.
    /// [`AnyKind::item_count`](crate::AnyKind::item_count) says how many.
    #[must_use]
    pub fn takes_items(&self) -> bool {
        matches!(self.elements, Elements::Choices(_) | Elements::Orderings(..))
    }

    /// Whether the elements can be counted from 1, as with `--one-based`.
    #[must_use]
    pub fn takes_one_based(&self) -> bool {
        !self.takes_atoms()
    }

    /// Whether the values are trees, which [can have atoms](crate::AnyKind::with_atoms).
    #[must_use]
    pub fn takes_atoms(&self) -> bool {
        matches!(self.elements, Elements::Atoms(_))
    }
}
