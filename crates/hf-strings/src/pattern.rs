//! A pattern, and what is built from it when it is first used.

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
    pub(crate) parsed: Parsed,
    /// Threads that race may each build one, and one is kept.
    built: OnceBox<Built>,
    /// The automaton takes at least so many. With that, a refusal is not worked out twice, and what
    /// was built under higher limits is still refused under lower ones.
    steps: AtomicUsize,
}

pub(crate) struct Built {
    pub(crate) language: Language,
    pub(crate) strides: Option<Strides>,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let parsed = syntax::parse(text)?;
        Ok(Self { text: text.into(), parsed, built: OnceBox::new(), steps: 0.into() })
    }

    #[inline]
    pub(crate) fn built(&self, limits: &Limits) -> Result<&Built> {
        let known = self.built.get();
        check_steps(self.steps.load(Relaxed) as u64, limits)?;
        known.map_or_else(|| self.built.get_or_try_init(|| self.build(limits)), Ok)
    }

    /// The language, if it is there already.
    #[inline]
    pub(crate) fn language(&self) -> Option<&Language> {
        self.built.get().map(|built| &built.language)
    }

    #[cold]
    fn build(&self, limits: &Limits) -> Result<Box<Built>> {
        let outcome = determinise(&self.parsed, limits);
        let steps = match &outcome {
            Ok((_, steps)) => *steps,
            Err(Error::OverLimit(over)) => over.allowed().saturating_add(1),
            Err(_) => 0,
        };
        self.steps.fetch_max(index(steps), Relaxed);
        let automaton = Automaton::new(outcome?.0);
        let strides = Strides::new(&automaton);
        Ok(Box::new(Built { language: Language::new(automaton), strides }))
    }
}
