//! Holds a parsed pattern, and builds its automaton on first use. All clones of a `Strings` share
//! one `Pattern`.

use crate::automaton::Automaton;
use crate::determinise::determinise;
use crate::language::Language;
use crate::refusal::check_steps;
use crate::strides::Strides;
use crate::syntax::{self, Parsed};
use alloc::{boxed::Box, string::String};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use hf_bits::internal::cast::index;
use hf_bits::{Error, Limits, Result};
use once_cell::race::OnceBox;

pub(crate) struct Pattern {
    pub(crate) text: String,
    /// The syntax of `text`, or `None` if the automaton was given directly.
    pub(crate) parsed: Option<Parsed>,
    /// The automaton and its tables. Threads that race may each build a copy, and only one is kept.
    built: OnceBox<Built>,
    /// A lower bound on the steps of `Limit::Table` that building the automaton takes. It lets a
    /// call fail at once under a limit that has already proved too low. It also makes a call under
    /// a low limit fail even if another call has built the automaton under a higher one.
    steps: AtomicUsize,
}

/// What is built from a pattern on first use.
pub(crate) struct Built {
    /// The automaton and its table of counts.
    pub(crate) language: Language,
    /// The data for ranking several characters at a time, if the automaton is small enough.
    pub(crate) strides: Option<Strides>,
}

impl Built {
    fn new(automaton: Automaton) -> Box<Self> {
        let strides = Strides::new(&automaton);
        Box::new(Self { language: Language::new(automaton), strides })
    }
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let parsed = Some(syntax::parse(text)?);
        Ok(Self { text: text.into(), parsed, built: OnceBox::new(), steps: 0.into() })
    }

    /// Wraps an automaton that has no text.
    pub(crate) fn of_automaton(automaton: Automaton) -> Self {
        let built = OnceBox::with_value(Built::new(automaton));
        Self { text: String::new(), parsed: None, built, steps: 0.into() }
    }

    /// Returns the automaton and its tables, and builds the automaton if necessary.
    #[inline]
    pub(crate) fn built(&self, limits: &Limits) -> Result<&Built> {
        let known = self.built.get();
        check_steps(self.steps.load(Relaxed) as u64, limits)?;
        known.map_or_else(|| self.built.get_or_try_init(|| self.build(limits)), Ok)
    }

    /// Returns the automaton and its table of counts, if the automaton has been built.
    #[inline]
    pub(crate) fn language(&self) -> Option<&Language> {
        self.built.get().map(|built| &built.language)
    }

    #[cold]
    fn build(&self, limits: &Limits) -> Result<Box<Built>> {
        let outcome = determinise(self.parsed.as_ref().expect("it has no automaton yet"), limits);
        let steps = match &outcome {
            Ok((_, steps)) => *steps,
            Err(Error::OverLimit(over)) => over.allowed().saturating_add(1),
            Err(_) => 0,
        };
        self.steps.fetch_max(index(steps), Relaxed);
        Ok(Built::new(Automaton::new(outcome?.0)))
    }
}
