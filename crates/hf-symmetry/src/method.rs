//! Chooses the algorithm that ranks the classes of one base under one group. All the algorithms
//! give the same ranks.

use crate::Necklaces;
use crate::SymmetryGroup;
use crate::action::Action;
use crate::base::Base;
use crate::budget::Budget;
use crate::burnside;
use crate::orbits::OrbitTables;
use crate::orderings::Forest;
use crate::words::WordTables;
use alloc::{sync::Arc, vec::Vec};
use hf_bits::internal::lazy_table::Costed;
use hf_bits::internal::size::{Excess, because};
use hf_bits::{Limit, Limits, Nat, Natural, Result};

/// The fast tables are built without a call to `prepare` if they take at most this many steps,
/// which is a few hundredths of a second.
pub(crate) const UNASKED_STEPS: u64 = 1 << 22;

/// The elements of the group, and the number of classes.
pub(crate) struct Listing {
    pub(crate) action: Action,
    pub(crate) count: Nat,
    /// The steps that counting took.
    count_steps: usize,
    steps: usize,
}

impl Listing {
    pub(crate) fn new(base: &Base, group: &SymmetryGroup, limits: &Limits) -> Result<Self> {
        /// Following the cycles of an element takes about one step for this many points.
        const POINTS_IN_A_STEP: usize = 16;

        let budget = &mut Budget::new(limits);
        let action = Action::new(group, base.length(), budget).map_err(because(Excess::Group))?;
        let before = budget.spent();
        budget.spend(&[action.order, base.length() / POINTS_IN_A_STEP])?;
        let count = if let Base::Distinct(_) = base {
            // Only the identity leaves a permutation unchanged.
            (base.count(burnside::ANY_SIZE)? / action.order as u64)?
        } else {
            let (whole, mut counts): (Vec<_>, _) =
                ((0..action.order).collect(), base.counts().to_vec());
            counts.sort_unstable();
            burnside::classes((base, &action), &whole, 0, &counts, budget)?
        };
        Ok(Self { action, count, count_steps: budget.spent() - before, steps: budget.spent() })
    }

    /// Builds the fast tables, if the ranks fit a `u64` and the tables take at most `steps`.
    pub(crate) fn word_tables(&self, base: &Base, steps: u64) -> Option<Arc<WordTables>> {
        self.count.to_word().filter(|&count| count > 0 && !matches!(base, Base::Distinct(_)))?;
        WordTables::new(base, &self.action, &mut Budget::of_steps(steps)).map(Arc::new)
    }

    /// Returns the classes as necklaces, if that is what they are.
    fn necklaces(&self, base: &Base) -> Option<Necklaces> {
        let (n, action) = (base.length(), &self.action);
        let is_rotation = |element| {
            let images = action.element(element);
            images.iter().enumerate().all(|(at, &it)| it as usize == (at + images[0] as usize) % n)
        };
        let is_ring = matches!(base, Base::Bounds(_)) && action.order == n;
        (is_ring && (0..n).all(is_rotation)).then(|| Necklaces::of(n, base.bound(0)))
    }
}

impl Costed for Listing {
    fn steps(&self) -> usize {
        self.steps
    }
}

pub(crate) enum Method {
    Words(Arc<WordTables>),
    Orbits(OrbitTables),
    Orderings(Forest),
    Rotations(Necklaces),
}

/// A method, and the steps without which there would be none.
pub(crate) struct Chosen {
    pub(crate) method: Method,
    steps: usize,
}

impl Chosen {
    /// Prefers the fast tables if they take at most `unasked` steps.
    pub(crate) fn new(
        base: &Base,
        listing: &Listing,
        unasked: u64,
        limits: &Limits,
    ) -> Result<Self> {
        let Listing { action, count, .. } = listing;
        let budget = &mut Budget::new(limits);
        let unasked = limits.get(Limit::Table).min(unasked);
        let method = if let Some(tables) = listing.word_tables(base, unasked) {
            Method::Words(tables)
        } else if let Base::Distinct(_) = base {
            Method::Orderings(
                Forest::new(action, count, budget).map_err(because(Excess::EachCall))?,
            )
        } else if let Some(necklaces) = listing.necklaces(base) {
            necklaces.check_work(limits).map_err(because(Excess::EachCall))?;
            Method::Rotations(necklaces)
        } else {
            // A symmetric colouring needs some counts at every orbit. The limit on a table is the
            // only one on time, and without it one call could take hours.
            let orbits = if action.order > 1 { action.orbits.len() } else { 0 };
            budget.spend(&[orbits, listing.count_steps]).map_err(because(Excess::EachCall))?;
            Method::Orbits(OrbitTables::new(base, action, count, budget)?)
        };
        Ok(Self { method, steps: budget.spent() })
    }
}

impl Costed for Chosen {
    fn steps(&self) -> usize {
        self.steps
    }
}
