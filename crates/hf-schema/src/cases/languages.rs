//! Builds the automaton of a formula about strings, by products of the automata of its atoms.

use super::Cases;
use super::formulas::{Formula, Language, TRUE, Term};
use crate::patterns;
use alloc::format;
use hf_bits::internal::json::at;
use hf_bits::{Error, Limit, Limits, Nat, Result};
use hf_grammar::Lengths;
use hf_strings::internal_dfa::Dfa;

/// The steps that all the automata of a schema may take together.
const MOST_WORK: u64 = 6 * Limits::DEFAULT.get(Limit::Table);

const LARGE: &str = "the automaton of the patterns here is too large; use shorter repeats";

impl Cases<'_> {
    /// Returns the automaton of a formula that has only the atoms of strings.
    pub(crate) fn automaton(&mut self, formula: Formula) -> Result<Dfa> {
        if let Some(known) = self.automata.get(&formula) {
            return known.clone();
        }
        let built = self.check_work().and_then(|()| self.nested(|cases| cases.built(formula)));
        let built = built.map_err(|error| self.in_words(error, LARGE));
        self.automata.insert(formula, built.clone());
        built
    }

    /// Returns whether some string satisfies both formulas.
    pub(super) fn has_strings(&mut self, first: Formula, second: Formula) -> Result<bool> {
        let (first, other) = (self.automaton(first)?, self.automaton(second.without_sign())?);
        self.check_work()?;
        let both = first.narrowed(&other, second.is_negated(), &mut self.work);
        Ok(both.map_err(|error| self.in_words(error, LARGE))?.lengths().is_some())
    }

    /// Counts the strings of `automaton` that have these lengths, which must be bounded.
    pub(crate) fn count_strings(&mut self, automaton: &Dfa, lengths: Lengths) -> Result<Nat> {
        const LONG: &str =
            "counting these strings takes too long; lower `maxLength`, or leave it out";
        /// From this length on, merging the states first saves more time than it takes.
        const WORTH_MERGING: u64 = 256;

        self.check_work()?;
        let automaton =
            if lengths.most < WORTH_MERGING { automaton } else { &automaton.minimised() };
        automaton
            .count(lengths.least..=lengths.most, &mut self.work)
            .map_err(|it| self.in_words(it, LONG))
    }

    fn check_work(&self) -> Result<()> {
        const TOTAL: &str = "the patterns of this schema are too large in total; use fewer of them, or lower their bounds";

        if self.work > MOST_WORK { Err(at(self.pointer, TOTAL)) } else { Ok(()) }
    }

    /// Replaces an error about a limit, because no caller can raise the limits of compiling.
    fn in_words(&self, error: Error, reason: &'static str) -> Error {
        if let Error::OverLimit(_) = error { at(self.pointer, reason) } else { error }
    }

    fn built(&mut self, formula: Formula) -> Result<Dfa> {
        let conjuncts = self.formulas.conjuncts(formula);
        if conjuncts == [formula] && !formula.is_negated() {
            return self.of_atom(formula);
        }
        // Start from a positive operand, which is usually the smallest.
        let first = conjuncts.iter().copied().find(|it| !it.is_negated()).unwrap_or(TRUE);
        let mut all = if first == TRUE { Dfa::everything() } else { self.automaton(first)? };
        for next in conjuncts.into_iter().filter(|&it| it != first) {
            let other = self.automaton(next.without_sign())?;
            self.check_work()?;
            all = all.narrowed(&other, next.is_negated(), &mut self.work)?;
        }
        Ok(all)
    }

    fn of_atom(&mut self, atom: Formula) -> Result<Dfa> {
        match *self.formulas.term(atom) {
            Term::Matches(Language::Pattern(pattern, wildcards)) => {
                let (text, pointer) = &self.rules.patterns[pattern];
                patterns::automaton((text, pointer), wildcards, &mut self.work)
            }
            Term::Matches(Language::Listed(format)) => format.automaton(false),
            Term::Matches(Language::Loose(format)) => format.automaton(true),
            Term::Matches(Language::Alphabet) => {
                Ok(self.alphabet.map_or_else(Dfa::everything, |it| it.strings.clone()))
            }
            Term::Words(ref words) => {
                self.work += 32 * words.iter().map(|word| word.len() as u64).sum::<u64>();
                Ok(Dfa::of_words(words))
            }
            Term::AtLeast(least) => {
                let least = least.min(u32::MAX.into());
                Dfa::matching(&format!(r"[\x00-\x{{10ffff}}]{{{least},}}"), &mut self.work)
            }
            _ => unreachable!("the formula has been restricted to strings"),
        }
    }
}
