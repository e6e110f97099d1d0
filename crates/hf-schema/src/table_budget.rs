//! Runs the computations that need a table of counts while a schema is compiled, under one shared
//! bound.
//!
//! They are counting the strings of a pattern, matching a string against a pattern, and counting
//! arrays with `uniqueItems`. The bound is shared because a short schema can ask for many tables.
//! Work is measured in the steps of `Limit::Table`, where a step is about one 64-bit word of a
//! table.

use alloc::collections::BTreeMap;
use alloc::{string::String, vec, vec::Vec};
use hf_bits::internal::json::at;
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::Lengths;
use hf_perm::KPermutations;
use hf_strings::Strings;

/// The steps that one pattern may take, which is the default limit. All the tables of a schema
/// together may take twice as many.
const STEPS: u64 = Limits::DEFAULT.get(Limit::Table);

/// The error message for a table that is within its own bound, but exceeds the shared one.
const TOTAL: &str = "the tables for the patterns and `uniqueItems` of this schema are too large in \
    total; use fewer of them, or lower their bounds";

/// The steps that the tables of one schema have taken so far.
#[derive(Default)]
pub(crate) struct TableBudget {
    /// The total for all tables.
    steps: u64,
    /// The steps granted to each pattern, by its text. A pattern is charged only once, because all
    /// its uses share one table.
    patterns: BTreeMap<String, u64>,
}

impl TableBudget {
    /// Returns the number of strings of `pattern`, or `None` if there are infinitely many.
    pub(crate) fn count(&mut self, pattern: &Strings, pointer: &str) -> Result<Option<Nat>> {
        const LARGE: &str = "counting these strings takes too large a table; lower `maxLength` and the \
            repeats of the pattern, or leave the length unbounded";

        match self.within(pattern, LARGE, |limits| pattern.count_within(limits)) {
            Err(reason) => Err(at(pointer, reason)),
            Ok(Err(Error::Infinite)) => Ok(None),
            Ok(count) => count.map(Some),
        }
    }

    /// Returns whether a standard JSON Schema validator would find that `text` matches `pattern`.
    ///
    /// Returns `None` if the answer is unknown. Wildcards such as `.` match only printable ASCII
    /// here, but any character in a validator. So a mismatch proves nothing if the pattern has a
    /// wildcard and `text` has a character outside printable ASCII.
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
                // A substring search is enough, because `pattern::translated` writes every literal
                // character as a hexadecimal escape.
                let wildcards = [".", "[^", r"\D", r"\S", r"\W", r"\s"];
                let is_exact = !wildcards.iter().any(|it| pattern.pattern().contains(it));
                Ok((is_exact || text.chars().all(|it| matches!(it, ' '..='~'))).then_some(false))
            }
            Ok(rank) => rank.map(|_| Some(true)),
        }
    }

    /// Calls `budget` under a table limit that doubles until it is high enough, and charges that
    /// limit to `pattern`. This measures what the pattern needs to within a factor of two.
    ///
    /// The inner result is that of `budget`. The outer error is the message to report if the steps
    /// run out: `too_large` if this pattern alone needs too many, and otherwise `TOTAL`.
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

    /// Returns a table limit that is high enough for what any one pattern has built so far.
    pub(crate) fn most_steps_of_a_pattern(&self) -> u64 {
        self.patterns.values().copied().max().unwrap_or(0)
    }

    /// Returns cumulative counts of the arrays of distinct items, where an item has `items`
    /// possible values.
    ///
    /// Entry `i` is the number of arrays with an allowed length below `lengths.least + i`, and the
    /// last entry is the total. For example, 3 possible values and lengths 1 to 2 give `[0, 3, 9]`.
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
