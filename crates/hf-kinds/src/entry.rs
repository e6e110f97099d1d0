//! `Entry`, which describes one kind in the catalogue: its name, and what its values look like. The
//! command and the Python package use these facts to read and print values.

use hf_hered::Notation;

/// The description of a kind in the [`CATALOGUE`](crate::CATALOGUE), without values for its
/// parameters.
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
    /// The error message for parameters that do not match `form`.
    pub(crate) advice: &'static str,
    pub(crate) elements: Elements,
    /// Computes from the parameters how many elements each value has, if that number is fixed.
    pub(crate) length: fn(&[usize]) -> Option<usize>,
    pub(crate) spelling: Spelling,
}

/// The canonical form of a list, which is the form that unranking gives.
///
/// Some kinds give several lists the same rank. For example, `[2, 0]` and `[0, 2]` are the same
/// combination, and its canonical form is `[0, 2]`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spelling {
    /// Each rank has only one list.
    Only,
    /// Ascending, with no element twice.
    Set,
    /// Ascending, with repeats allowed.
    Ascending,
    Descending,
    /// Digits with no trailing zeros, except that the number zero is `[0]`.
    NoZerosAtEnd,
}

/// Computes from the parameters how many items there are to choose from. `None` means no bound.
type Things = fn(&[usize]) -> Option<usize>;

/// What the numbers in a value stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Elements {
    /// Plain numbers, which a user may prefer to count from 1.
    Numbers,
    /// Quantities, such as the parts of a sum, for which counting from 1 would make no sense.
    Amounts,
    /// Brackets, where 1 opens and 0 closes.
    Brackets,
    /// Indexes into a list of items, which the user may give names to.
    Choices(Things),
    /// Like `Choices`, but each item occurs a known number of times. The second function computes
    /// that number from the parameters, the element and the length of the value.
    Orderings(Things, fn(&[usize], usize, usize) -> Option<usize>),
    /// Block numbers: element `i` is the block that holds item `i`. The user may give names to the
    /// items.
    Blocks,
    /// The value is a string.
    Characters,
    /// The value is a line of JSON.
    #[cfg(any(feature = "schema", feature = "space"))]
    Document,
    /// The value is a tree written in this notation, and the numbers are its atoms (numbered
    /// leaves).
    Atoms(Notation),
}

impl Entry {
    /// The entry for `hf_parts::Paths`. It is not in the catalogue, because that kind is defined by
    /// functions and cannot be parsed from text.
    pub(crate) const PATHS: Self = Self {
        form: "paths",
        description: "labels along a path of a rule",
        advice: "",
        elements: Elements::Amounts,
        length: |_| None,
        spelling: Spelling::Only,
    };

    /// The entry for a space whose values are lists of positions, as the Python package needs them.
    /// The entry in the catalogue has JSON objects as its values.
    #[cfg(feature = "space")]
    pub(crate) const SPACE_POSITIONS: Self = Self {
        form: "positions",
        description: "position of each value of a configuration",
        ..Self::PATHS
    };

    /// The entry by which the catalogue finds its variant for classes under a group. Such a kind
    /// keeps the entry of its base for everything else.
    #[cfg(feature = "symmetry")]
    pub(crate) const CLASSES: Self = Self { form: "classes", ..Self::PATHS };

    /// The name and the parameters, such as `comb:N,K`. Each entry has a different form.
    #[must_use]
    pub fn form(&self) -> &'static str {
        self.form
    }

    /// The part of the form before the colon. Entries can share a name, as `perm:N` and `perm` do.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.form.split_once(':').map_or(self.form, |(name, _)| name)
    }

    /// What the values are, in a few words.
    #[must_use]
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// Not public API. Whether the user can give names to the items, as with the command's
    /// `--items`.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_items(&self) -> bool {
        matches!(self.elements, Elements::Choices(_) | Elements::Orderings(..) | Elements::Blocks)
    }

    /// Not public API. Whether a value assigns each item to a block, as opposed to picking items.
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

    /// Not public API. Whether a value can be written as brackets, such as `(())`.
    #[doc(hidden)]
    #[must_use]
    pub fn takes_brackets(&self) -> bool {
        matches!(self.elements, Elements::Brackets)
    }

    /// Not public API. Whether a value is a set of elements, and so can be written as a bit mask.
    #[doc(hidden)]
    #[must_use]
    pub fn is_set(&self) -> bool {
        matches!(self.spelling, Spelling::Set)
    }

    /// Not public API. Checks that a valid list is in the form that unranking gives. If it is not,
    /// returns the rule that it breaks, such as "in ascending order".
    #[doc(hidden)]
    #[inline]
    pub fn misspelling<E: Ord + Default>(&self, elements: &[E]) -> Option<&'static str> {
        let (is_right, rule) = match self.spelling {
            Spelling::Only => return None,
            Spelling::Set | Spelling::Ascending => (elements.is_sorted(), "in ascending order"),
            Spelling::Descending => (elements.iter().rev().is_sorted(), "in descending order"),
            Spelling::NoZerosAtEnd => (
                elements.len() == 1 || elements.last().is_some_and(|last| *last != E::default()),
                "written with no zeros at the end, except that zero itself is one 0",
            ),
        };
        (!is_right).then_some(rule)
    }

    /// Whether the values are trees, which [can have atoms](crate::AnyKind::with_atoms).
    #[must_use]
    pub fn takes_atoms(&self) -> bool {
        matches!(self.elements, Elements::Atoms(_))
    }

    /// Whether the values are strings, whose [lengths can be
    /// bounded](crate::AnyKind::with_lengths).
    #[must_use]
    pub fn takes_lengths(&self) -> bool {
        matches!(self.elements, Elements::Characters)
    }
}
