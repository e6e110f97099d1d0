//! The counts that take a table. A short schema can ask for many, so one bound holds for them all.

use alloc::collections::BTreeMap;
use alloc::{string::String, vec, vec::Vec};
use hf_bits::internal::json::at;
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::Lengths;
use hf_perm::KPermutations;
use hf_strings::Strings;

/// Each may take what the default limit allows, and all together twice that.
const STEPS: u64 = Limits::DEFAULT.get(Limit::Table);

/// The error message for a table that is within its own bound, but exceeds the shared one.
const TOTAL: &str = "the tables for the patterns and `uniqueItems` of this schema are too large in \
    total; use fewer of them, or lower their bounds";

#[derive(Default)]
pub(crate) struct TableBudget {
    steps: u64,
    /// What each pattern has taken. Its uses share a table.
    patterns: BTreeMap<String, u64>,
}

impl TableBudget {
    /// `None` is infinite.
    pub(crate) fn count(&mut self, pattern: &Strings, pointer: &str) -> Result<Option<Nat>> {
        const LARGE: &str = "counting these strings takes too large a table; lower `maxLength` and the \
            repeats of the pattern, or leave the length unbounded";

        match self.within(pattern, LARGE, |limits| pattern.count_within(limits)) {
            Err(reason) => Err(at(pointer, reason)),
            Ok(Err(Error::Infinite)) => Ok(None),
            Ok(count) => count.map(Some),
        }
    }

    /// Whether a validator finds the pattern in `text`. `None` if that hangs on a character past our wildcards.
    pub(crate) fn matches(
        &mut self,
        pattern: &Strings,
        text: &str,
        pointer: &str,
    ) -> Result<Option<bool>> {
        const LARGE: &str = "checking the constants against this pattern takes too large a table; \
            leave the pattern out";

        match self.within(pattern, LARGE, |limits| pattern.rank_within::<Nat>(text, limits)) {
            Err(reason) => Err(at(pointer, reason)),
            Ok(Err(Error::Invalid(_))) => {
                // In the translation, no literal is written with any of these.
                let wildcards = [".", "[^", r"\D", r"\S", r"\W", r"\s"];
                let is_exact = !wildcards.iter().any(|it| pattern.pattern().contains(it));
                Ok((is_exact || text.chars().all(|it| matches!(it, ' '..='~'))).then_some(false))
            }
            Ok(rank) => rank.map(|_| Some(true)),
        }
    }

    /// What `work` gives under the first limit that admits it, which tells what it takes. `None` if none does.
    fn within<T>(
        &mut self,
        pattern: &Strings,
        too_large: &'static str,
        budget: impl Fn(&Limits) -> Result<T>,
    ) -> Result<Result<T>, &'static str> {
        let taken = self.patterns.entry(pattern.pattern().into()).or_default();
        loop {
            match budget(&Limits::DEFAULT.with(Limit::Table, *taken)) {
                Err(Error::OverLimit(_)) => {}
                outcome => return Ok(outcome),
            }
            let more = (*taken).max(1 << 10);
            (*taken, self.steps) = (*taken + more, self.steps + more);
            if *taken > STEPS {
                return Err(too_large);
            } else if self.steps > 2 * STEPS {
                return Err(TOTAL);
            }
        }
    }

    /// A limit that admits what any one pattern has built so far.
    pub(crate) fn most_steps_of_a_pattern(&self) -> u64 {
        self.patterns.values().copied().max().unwrap_or(0)
    }

    /// For each length from the least, the shorter arrays of unique items. The last is the count of them all.
    pub(crate) fn shorter_arrays(
        &mut self,
        items: usize,
        lengths: Lengths,
        pointer: &str,
    ) -> Result<Vec<Nat>> {
        const LARGE: &str =
            "counting these arrays takes too large a table; lower `maxItems`, or add `x-set`";

        let mut shorter = vec![Nat::default()];
        let Some(least) = usize::try_from(lengths.least).ok().filter(|&least| least <= items)
        else {
            return Ok(shorter);
        };
        let mut count: Nat =
            KPermutations::of(items, least).count().map_err(|_| at(pointer, LARGE))?;
        let before = self.steps;
        for length in lengths.least..=lengths.most.min(items as u64) {
            self.steps += 8 + count.bit_length() / 32;
            if self.steps > 2 * STEPS {
                return Err(at(pointer, if self.steps - before > STEPS { LARGE } else { TOTAL }));
            }
            shorter.push(&shorter[shorter.len() - 1] + &count);
            count *= items as u64 - length;
        }
        Ok(shorter)
    }
}
