//! What the catalogue says about a kind.

use hf_hered::Notation;

/// A kind in the [`CATALOGUE`](crate::CATALOGUE), before it has its parameters.
///
/// ```
/// let entry = hf_kinds::CATALOGUE.iter().find(|entry| entry.name() == "comb").unwrap();
/// assert_eq!((entry.form(), entry.description()), ("comb:N,K", "K-subset of 0..N"));
/// assert!(!entry.takes_atoms() && !entry.takes_lengths());
/// ```
#[derive(Debug)]
pub struct Entry {
    pub(crate) form: &'static str,
    pub(crate) description: &'static str,
    /// The error for other parameters.
    pub(crate) advice: &'static str,
    pub(crate) elements: Elements,
    /// From the parameters, how many elements each value has, if that is fixed.
    pub(crate) length: fn(&[usize]) -> Option<usize>,
    pub(crate) spelling: Spelling,
}

/// Which of the lists that rank alike is the one that unranking gives.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spelling {
    Only,
    /// Ascending, where no element can occur twice.
    Set,
    Ascending,
    Descending,
    NoZerosAtEnd,
}

/// From the parameters, how many things there are to choose from. `None` is any number.
type Things = fn(&[usize]) -> Option<usize>;

/// What the numbers in a value stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Elements {
    /// Themselves.
    Numbers,
    /// Themselves, where counting them from 1 would make no sense.
    Amounts,
    /// 1 opens, and 0 closes.
    Brackets,
    /// Each picks one of some things, which may have names.
    Choices(Things),
    /// The same, where the parameters, an element and the length tell how often it occurs.
    Orderings(Things, fn(&[usize], usize, usize) -> Option<usize>),
    /// The block of each of some things, which may have names.
    Blocks,
    /// The value is a string.
    Characters,
    /// The value is a line of JSON.
    #[cfg(feature = "schema")]
    Document,
    /// The atoms of a tree, which is written in this notation.
    Atoms(Notation),
}

impl Entry {
    /// It is in no list, since it takes code.
    pub(crate) const PATHS: Self = Self {
        form: "paths",
        description: "labels along a path of a rule",
        advice: "",
        elements: Elements::Amounts,
        length: |_| None,
        spelling: Spelling::Only,
    };

    /// The name and the parameters, such as `comb:N,K`. No two entries have the same.
    #[must_use]
    pub fn form(&self) -> &'static str {
        self.form
    }

    /// The part before the colon. Some entries share theirs, as `perm:N` and `perm` do.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.form.split_once(':').map_or(self.form, |(name, _)| name)
    }

    /// What the values are, in a few words.
    #[must_use]
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// Not public API. Whether names can stand for the elements, as with `--items`.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_items(&self) -> bool {
        matches!(self.elements, Elements::Choices(_) | Elements::Orderings(..) | Elements::Blocks)
    }

    /// Not public API. Whether a value has the block of each item, and does not pick from them.
    #[doc(hidden)]
    #[must_use]
    pub fn groups_items(&self) -> bool {
        matches!(self.elements, Elements::Blocks)
    }

    /// Not public API. Whether the elements can be counted from 1, as with `--one-based`.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_one_based(&self) -> bool {
        self.takes_items() || matches!(self.elements, Elements::Numbers)
    }

    /// Not public API. Whether a value can be written as `(())`.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_brackets(&self) -> bool {
        matches!(self.elements, Elements::Brackets)
    }

    /// Not public API. Whether a value is a set of its elements, and so a bit mask too.
    #[doc(hidden)]
    #[must_use]
    pub fn is_set(&self) -> bool {
        matches!(self.spelling, Spelling::Set)
    }

    /// Not public API. Why a list that ranks is still not one that unranking gives.
    #[doc(hidden)]
    #[inline]
    pub fn misspelling<E: Ord + Default>(&self, elements: &[E]) -> Option<&'static str> {
        let (is_right, rule) = match self.spelling {
            Spelling::Only => return None,
            Spelling::Set | Spelling::Ascending => (elements.is_sorted(), "in ascending order"),
            Spelling::Descending => (elements.iter().rev().is_sorted(), "in descending order"),
            Spelling::NoZerosAtEnd => (
                elements.len() == 1 || elements.last().is_some_and(|last| *last != E::default()),
                "with no zeros at the end, but for zero itself",
            ),
        };
        (!is_right).then_some(rule)
    }

    /// Whether the values are trees, which [can have atoms](crate::AnyKind::with_atoms).
    #[must_use]
    pub fn takes_atoms(&self) -> bool {
        matches!(self.elements, Elements::Atoms(_))
    }

    /// Whether the values are strings, whose [lengths can be bounded](crate::AnyKind::with_lengths).
    #[must_use]
    pub fn takes_lengths(&self) -> bool {
        matches!(self.elements, Elements::Characters)
    }
}
