//! Builds the domains of constants and of strings.

use super::builder::Builder;
use super::{Constants, Domain, Source, Text};
use crate::cases::{Selection, TRUE, TextShape};
use crate::keywords::Type;
use crate::lengths::Range;
use crate::mode::Mode;
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::json::Json;
use hf_bits::{Limit, Limits, Natural, Result};
use hf_grammar::{Lengths, Sizing};

impl From<&Selection<'_>> for Constants {
    fn from(Selection { values, all, keyword }: &Selection<'_>) -> Self {
        let [refusal, forbidden] = match *keyword {
            "null" => ["expected null", "a condition or another alternative excludes null here"],
            "boolean" => {
                ["expected true or false", "a condition or another alternative excludes this value"]
            }
            "const" => [
                "the value is not the `const`",
                "the value is the `const`, but another keyword of the schema forbids it",
            ],
            _ => [
                "the value is not in the `enum`",
                "the value is in the `enum`, but another keyword of the schema forbids it",
            ],
        };
        let places = BTreeMap::from_iter(values.iter().map(|value| value.key()).zip(0..));
        let others =
            all.iter().filter(|_| all.len() > values.len()).map(|it| (it.key(), Type::of(it)));
        Self {
            values: Vec::from_iter(values.iter().copied().cloned()),
            texts: values.iter().copied().map(Json::compact).collect(),
            is_unit: matches!(*keyword, "null" | "const") && values.len() == 1,
            refusal,
            forbidden: (others.filter(|(key, _)| !places.contains_key(key)).collect(), forbidden),
            places,
        }
    }
}

impl<'a> Builder<'a, '_> {
    pub(super) fn text(&mut self, text: &TextShape<'a>) -> Result<Domain> {
        /// From this `maxLength` on, a pattern can count as infinite.
        const LONG: u64 = 1 << 14;

        let (mode, lengths) = (self.cases.mode, text.lengths);
        if text.format.is_some() || text.language != TRUE && !text.is_one_pattern {
            mode.extend()?;
        }
        if text.language == TRUE {
            // A character takes up to 21 bits, so the count could exceed the default limit on bits.
            if (Limits::DEFAULT.get(Limit::Bits) / 21..u64::MAX).contains(&lengths.most) {
                mode.extend()?;
            }
            return Ok(Domain::Characters(lengths, text.has_alphabet));
        }
        let language = self.cases.whole_language(text);
        let automaton = self.cases.automaton(language)?;
        let Some((least, most)) = automaton.lengths() else { return Ok(Domain::NEVER) };
        let mut counted = lengths.meet(Lengths { least, most });
        if counted.is_empty() {
            return Ok(Domain::NEVER);
        } else if mode == Mode::Basic && counted.most < u64::MAX && automaton.table(counted.most)?.0
        {
            mode.extend()?;
        }
        counted = counted.within_reach();
        // A bound that allows about 2^65536 strings or more is not worth the time of counting them.
        if mode == Mode::Extended && most == u64::MAX && (LONG..u64::MAX).contains(&counted.most) {
            let sample = Lengths { least: 0, most: LONG / 64 };
            if self.cases.count_strings(&automaton, sample)?.bit_length() > 65_536 / 64 {
                counted.most = u64::MAX;
            }
        }
        let count = match self.counts.get(&(language, counted)) {
            _ if counted.most == u64::MAX => None,
            Some(known) => Some(known.clone()),
            None => Some(self.cases.count_strings(&automaton, counted)?),
        };
        self.counts.extend(count.clone().map(|count| ((language, counted), count)));
        let strings = match (automaton.strings(), index(lengths.least)) {
            (all, least) if lengths.most == u64::MAX => all.with_lengths(least..),
            (all, least) => all.with_lengths(least..=index(lengths.most)),
        };
        let source = match text.format {
            Some(name) => Source::Format(name.into()),
            None if text.is_one_pattern => Source::Pattern,
            None => Source::Several,
        };
        let flat =
            (mode.sizing(count.as_ref()) == Sizing::Flat).then_some((automaton, counted.most));
        Ok(Domain::Text(Text { lengths, strings, count, flat, source }))
    }
}
