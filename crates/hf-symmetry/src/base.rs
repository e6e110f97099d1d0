//! [`Base`], the kind whose values a group sorts into classes.

use crate::SymmetryGroup;
use alloc::{format, vec::Vec};
use hf_bits::internal::{check_length, memory, radix, with_detail};
use hf_bits::{Fault, Limits, Nat, Ranking, Result};
use hf_perm::{MixedRadix, MultiPermutations, Permutations};

/// The colourings, before any of them count as the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Base {
    /// Each colour occurs a fixed number of times.
    Counts(MultiPermutations),
    /// Each colour occurs once.
    Distinct(Permutations),
    /// Each point has any colour below its bound.
    Bounds(MixedRadix),
}

impl Base {
    /// The number of points. It saturates.
    pub(crate) fn length(&self) -> usize {
        match self {
            Self::Counts(kind) => kind.counts().iter().copied().fold(0, usize::saturating_add),
            Self::Distinct(kind) => kind.n(),
            Self::Bounds(kind) => kind.bounds().len(),
        }
    }

    /// How often each colour occurs, if the base is a `MultiPermutations`. Otherwise it is empty.
    pub(crate) fn counts(&self) -> &[usize] {
        if let Self::Counts(kind) = self { kind.counts() } else { &[] }
    }

    /// How often `colour` occurs. The base must not have bounds.
    pub(crate) fn occurrences(&self, colour: usize) -> usize {
        self.counts().get(colour).copied().unwrap_or(1)
    }

    /// The number of colours that `point` can have.
    pub(crate) fn bound(&self, point: usize) -> usize {
        match self {
            Self::Counts(kind) => kind.counts().len(),
            Self::Distinct(kind) => kind.n(),
            Self::Bounds(kind) => kind.bounds()[point],
        }
    }

    /// The number of colourings.
    pub(crate) fn count(&self, limits: &Limits) -> Result<Nat> {
        match self {
            Self::Counts(kind) => kind.count_within(limits),
            Self::Distinct(kind) => kind.count_within(limits),
            Self::Bounds(kind) => kind.count_within(limits),
        }
    }

    /// Checks that `group` turns every colouring into a colouring.
    pub(crate) fn check_group(&self, group: &SymmetryGroup) -> Result<()> {
        group.check_points(self.length())?;
        let Self::Bounds(kind) = self else { return Ok(()) };
        let bounds = kind.bounds();
        group.unequal_pair(bounds).map_or(Ok(()), |(a, b)| {
            let fault = Fault::Other("the points of one orbit have different bounds");
            let (first, second) = (bounds[a], bounds[b]);
            let detail = format!(
                ": the group sends the point {a}, which has {first} colours, to the point {b}, which has {second}"
            );
            Err(with_detail(fault.into(), detail))
        })
    }

    /// Checks that `colouring` is a value of this kind, with the errors of that kind.
    pub(crate) fn check(&self, colouring: &[usize], limits: &Limits) -> Result<()> {
        check_length(colouring.len(), self.length(), limits)?;
        let colours = colouring.iter().enumerate();
        radix::check_digits(colours.clone().map(|(at, &it)| (it as u64, self.bound(at) as u64)))?;
        if colouring.is_empty() || matches!(self, Self::Bounds(_)) {
            return Ok(());
        }
        memory::with_scratch(self.bound(0), |seen: &mut [usize]| {
            for (point, &colour) in colours {
                seen[colour] += 1;
                if seen[colour] > self.occurrences(colour) {
                    return Err(Fault::Repeated { element: colour as u64 }.at(point));
                }
            }
            Ok(())
        })
    }

    /// The bounds of `points`.
    pub(crate) fn bounds_of(&self, points: &[usize]) -> Vec<usize> {
        points.iter().map(|&point| self.bound(point)).collect()
    }
}
