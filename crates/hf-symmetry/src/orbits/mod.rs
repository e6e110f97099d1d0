//! Ranks classes of any number, one orbit at a time.
//!
//! Suppose that the least member of a class is known on the first orbits. All that matters for the
//! later orbits is the subgroup that leaves those colours unchanged, and the colours that are left.
//! On the next orbit, the least member has one of the subgroup's [`Choices`]. Each earlier choice
//! adds the number of its completions to the rank, and Burnside's lemma gives that number. Once the
//! subgroup holds only the identity, the remaining positions are ranked as in the base kind.
//!
//! A random colouring reaches that point after one or two orbits. So the numbers of completions are
//! computed when they are first needed, and a large board needs no large table.

mod cache;
mod choices;

use crate::action::Action;
use crate::base::Base;
use crate::budget::Budget;
use crate::burnside::{self, ANY_SIZE};
use crate::patterns::shapes;
use alloc::collections::{BTreeMap, BTreeSet, btree_map::Entry};
use alloc::{vec, vec::Vec};
use cache::Cache;
use choices::{Choices, Outcome, Subgroups};
use core::cell::OnceCell;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::Count;
use hf_bits::internal::size::{Excess, because};
use hf_bits::{Nat, Natural, Ranking, Result};
use hf_perm::{MixedRadix, MultiPermutations};

/// The cache of counts holds at most this many, and at most about this many bits.
const CACHED_COUNTS: u64 = 1 << 15;
const CACHED_BITS: u64 = 1 << 27;

/// The choices for every orbit and subgroup that a colouring can reach.
pub(crate) struct OrbitTables {
    /// The elements of each subgroup. The first is the whole group.
    subgroups: Vec<Vec<usize>>,
    /// The index of the shape of each orbit.
    shapes: Vec<usize>,
    /// The choices for each shape and subgroup.
    choices: BTreeMap<(usize, usize), Choices>,
    /// The number of completions for a position, a subgroup and the sorted counts that are left.
    completions: Cache<(usize, usize, Vec<usize>), Nat>,
}

/// The state of ranking or unranking between two orbits.
struct Walk<'a> {
    tables: &'a OrbitTables,
    base: &'a Base,
    action: &'a Action,
    /// The index of the next orbit.
    orbit: usize,
    subgroup: usize,
    /// How often each colour has yet to occur, if the base has counts.
    left: Vec<usize>,
    /// The number of colourings of the remaining positions that use `left`, once it is needed.
    colourings: OnceCell<Nat>,
}

impl OrbitTables {
    /// `count` is the number of classes.
    pub(crate) fn new(
        base: &Base,
        action: &Action,
        count: &Nat,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (all_shapes, shapes) = shapes(base, action);
        let (mut subgroups, mut choices) = (Subgroups::default(), BTreeMap::new());
        let whole: Vec<_> = (0..action.order).collect();
        let mut reached = BTreeSet::from([subgroups.index(&whole, budget)?]);
        // For each shape, how many subgroups had been reached at its last orbit, and its most outcomes.
        let mut seen = vec![(0, 0); all_shapes.len()];
        for &shape in &shapes {
            reached.retain(|&subgroup| subgroups.all[subgroup].len() > 1);
            let (earlier, most_outcomes) = &mut seen[shape];
            let has_grown = core::mem::replace(earlier, reached.len()) < reached.len();
            for subgroup in if has_grown { reached.clone() } else { BTreeSet::new() } {
                if let Entry::Vacant(slot) = choices.entry((shape, subgroup)) {
                    let orbit = (&all_shapes[shape], base.counts());
                    let listed = Choices::new(orbit, subgroup, &mut subgroups, budget);
                    slot.insert(listed.map_err(because(Excess::Orbit))?);
                }
                *most_outcomes = (*most_outcomes).max(choices[&(shape, subgroup)].outcomes.len());
                reached.extend(choices[&(shape, subgroup)].outcomes.iter().map(|it| it.stabiliser));
            }
            // One call may sort the counts that are left for every outcome of every orbit.
            let sorting = [*most_outcomes, base.counts().len().div_ceil(4)];
            budget.spend(&sorting).map_err(because(Excess::EachCall))?;
        }
        let bits_each = count.bit_length() + 64 * base.counts().len() as u64;
        let slots = (CACHED_BITS / (bits_each + 1)).clamp(1, CACHED_COUNTS);
        Ok(Self {
            subgroups: subgroups.all,
            shapes,
            choices,
            completions: Cache::new(index(slots)),
        })
    }

    fn walk<'a>(&'a self, base: &'a Base, action: &'a Action) -> Walk<'a> {
        let (left, colourings) = (base.counts().to_vec(), OnceCell::new());
        Walk { tables: self, base, action, orbit: 0, subgroup: 0, left, colourings }
    }

    /// Ranks a valid colouring.
    pub(crate) fn rank(&self, base: &Base, action: &Action, colouring: &[usize]) -> Result<Nat> {
        let symmetry = action.leading_to_least(colouring)[0];
        let (mut walk, mut rank) = (self.walk(base, action), Count::default());
        while let Some(choices) = walk.choices() {
            let pattern = action.image(colouring, symmetry, action.orbits[walk.orbit].clone());
            let is_at_most = |index| Ok(choices.pattern(index).le(pattern.clone()));
            let chosen = last_that(choices.len(), is_at_most)?;
            for outcome in choices.outcomes.iter().take_while(|it| it.before(chosen) > 0) {
                let each = walk.completions(outcome)?;
                each.with_limbs(|limbs| rank.add(limbs, outcome.before(chosen)));
            }
            walk.take(&choices.outcomes[choices.outcome_of(chosen)]);
        }
        let rest: Vec<_> =
            action.image(colouring, symmetry, walk.start()..colouring.len()).collect();
        let within: Nat = match walk.rest() {
            Rest::Counts(kind) => kind.rank_within(&rest, ANY_SIZE)?,
            Rest::Bounds(kind) => kind.rank_within(&rest, ANY_SIZE)?,
        };
        Ok(within + rank.to_natural::<Nat>()?)
    }

    /// Unranks a rank that is in range.
    pub(crate) fn unrank(
        &self,
        (base, action): (&Base, &Action),
        rank: &impl Natural,
        colouring: &mut [usize],
    ) -> Result<()> {
        let (mut walk, mut rank) = (self.walk(base, action), Count::of(rank));
        while let Some(choices) = walk.choices() {
            // The outcomes are in the order of their first patterns, so a small rank needs the
            // completions of only the first few.
            let mut known = Vec::new();
            let mut offset = |pattern| -> Result<Count> {
                let mut sum = Count::default();
                let earlier = choices.outcomes.iter().take_while(|it| it.before(pattern) > 0);
                for (place, outcome) in earlier.enumerate() {
                    if place == known.len() {
                        known.push(walk.completions(outcome)?);
                    }
                    known[place].with_limbs(|limbs| sum.add(limbs, outcome.before(pattern)));
                }
                Ok(sum)
            };
            let chosen = last_that(choices.len(), |it| Ok(!rank.is_below(offset(it)?.limbs())))?;
            rank.subtract(offset(chosen)?.limbs(), 1);
            action.write(choices.pattern(chosen), walk.start(), colouring);
            walk.take(&choices.outcomes[choices.outcome_of(chosen)]);
        }
        let (rank, mut rest) = (rank.to_natural::<Nat>()?, Vec::new());
        match walk.rest() {
            Rest::Counts(kind) => kind.unrank_within(&rank, &mut rest, ANY_SIZE)?,
            Rest::Bounds(kind) => kind.unrank_within(&rank, &mut rest, ANY_SIZE)?,
        }
        action.write(rest, walk.start(), colouring);
        Ok(())
    }
}

/// The kind of the colourings of the positions that no symmetry constrains.
enum Rest {
    Counts(MultiPermutations),
    Bounds(MixedRadix),
}

impl<'a> Walk<'a> {
    /// The choices for the next orbit, or `None` if there is no orbit or no symmetry left.
    fn choices(&self) -> Option<&'a Choices> {
        let shape = *self.tables.shapes.get(self.orbit)?;
        self.tables.choices.get(&(shape, self.subgroup))
    }

    /// The first position that has no colour yet.
    fn start(&self) -> usize {
        self.action.orbits.get(self.orbit).map_or(self.action.points.len(), |orbit| orbit.start)
    }

    /// The number of classes that continue with one given pattern of `outcome`.
    fn completions(&self, outcome: &Outcome) -> Result<Nat> {
        let mut left = self.left.clone();
        for &colour in &outcome.used {
            let Some(fewer) = left[colour].checked_sub(1) else { return Ok(Nat::default()) };
            left[colour] = fewer;
        }
        left.sort_unstable();
        let key = (self.action.orbits[self.orbit].end, outcome.stabiliser, left);
        self.tables.completions.get(key, |(start, subgroup, left)| {
            let subgroup = &self.tables.subgroups[*subgroup];
            if subgroup.len() == 1 && !left.is_empty() {
                return self.colourings_after(&outcome.used);
            }
            // This is a smaller case of the count of all the classes, which was within the limits.
            let budget = &mut Budget::of_steps(u64::MAX);
            burnside::classes((self.base, self.action), subgroup, *start, left, budget)
        })
    }

    /// The number of colourings of the later orbits, if the next one uses these ascending colours.
    ///
    /// Most outcomes leave no symmetry, and need this number. It is a share of the colourings that
    /// are left now, and scaling those is much faster than a new multinomial coefficient.
    fn colourings_after(&self, used: &[usize]) -> Result<Nat> {
        let count = || MultiPermutations::of(&self.left).count_within(ANY_SIZE);
        let mut ways: Nat = self.colourings.get().cloned().map_or_else(count, Ok)?;
        self.colourings.get_or_init(|| ways.clone());
        let mut positions = self.action.points.len() - self.start();
        for copies in used.chunk_by(|a, b| a == b) {
            for taken in 0..copies.len() {
                ways = (ways * (self.left[copies[0]] - taken) as u64 / positions as u64)?;
                positions -= 1;
            }
        }
        Ok(ways)
    }

    fn take(&mut self, outcome: &Outcome) {
        self.colourings.take();
        outcome.used.iter().for_each(|&colour| self.left[colour] -= 1);
        (self.orbit, self.subgroup) = (self.orbit + 1, outcome.stabiliser);
    }

    fn rest(&self) -> Rest {
        if let Base::Bounds(_) = self.base {
            Rest::Bounds(MixedRadix::of(self.base.bounds_of(&self.action.points[self.start()..])))
        } else {
            Rest::Counts(MultiPermutations::of(&self.left))
        }
    }
}

/// Finds the last index below `end` that passes `test`, by bisection. The index 0 has to pass, and
/// no index may pass after one that fails.
pub(crate) fn last_that(end: usize, mut test: impl FnMut(usize) -> Result<bool>) -> Result<usize> {
    // The index 0 is the answer for most orbits of a sparse colouring, so try it first.
    let (mut low, mut high, mut middle) = (0, end, 1);
    while high - low > 1 {
        *(if test(middle)? { &mut low } else { &mut high }) = middle;
        middle = low.midpoint(high);
    }
    Ok(low)
}
