//! Builds the automaton of a schema's pattern, including its look-aheads and anchors.
//!
//! hf-strings compiles a pattern whose anchors are at its ends. Any other pattern is built here
//! from right to left, as the set of the strings that can follow each point of it. If `K` can
//! follow a term, then these can follow the point before the term:
//! - for an ordinary term `X`, the concatenation of `X` and `K`;
//! - for `(?=X)`, the strings of `K` that start with a match of `X`, and for `(?!X)` the others;
//! - for `$`, the empty string if `K` has it;
//! - for `^`, `K` at the start of the text, and nothing elsewhere.

use super::syntax::{Alternatives, Term, Wildcards, parsed, unanchored, written};
use alloc::{collections::BTreeSet, format, string::ToString};
use core::slice::from_ref;
use hf_bits::internal::json::{about, at};
use hf_bits::{Error, Limit, Limits, Result};
use hf_strings::internal_dfa::{Dfa, Work};

/// Returns the automaton of the strings in which `pattern` finds a match.
pub(crate) fn automaton(
    (pattern, pointer): (&str, &str),
    wildcards: Wildcards,
    work: &mut Work,
) -> Result<Dfa> {
    let all = parsed(pattern, wildcards).map_err(|why| at(pointer, why))?;
    if !all.iter().flatten().any(Term::has_look_ahead) {
        match Dfa::matching(&written(&unanchored(all.clone(), wildcards)), work) {
            Err(Error::Invalid(_)) => {}
            outcome => return outcome,
        }
    }
    let mut builder = Builder { work, pointer };
    let anything = builder.plain(wildcards.anything())?;
    let rest = builder.alternatives(&all, &[anything.clone(), anything.clone()])?;
    builder.before(&anything, &rest).map(|[whole, _]| whole)
}

/// The strings that can follow a point of the pattern: if that point is at the start of the text,
/// and if it is later.
type Rest = [Dfa; 2];

struct Builder<'a> {
    work: &'a mut Work,
    pointer: &'a str,
}

fn only(words: &[&str]) -> Dfa {
    Dfa::of_words(&BTreeSet::from_iter(words.iter().copied()))
}

impl Builder<'_> {
    fn plain(&mut self, pattern: &str) -> Result<Dfa> {
        Dfa::matching(pattern, self.work).map_err(|error| match error {
            // Drop the byte offset, because it refers to the translated pattern.
            Error::Invalid(why) => {
                about(self.pointer, "the pattern cannot be read", why.fault().to_string())
            }
            other => other,
        })
    }

    fn narrowed(&mut self, a: &Dfa, b: &Dfa, is_negative: bool) -> Result<Dfa> {
        // Each automaton has its own limit, so a long pattern needs this check of the total.
        Limits::DEFAULT.check(Limit::Table, *self.work / 4)?;
        Ok(a.narrowed(b, is_negative, self.work)?.minimised())
    }

    fn each_narrowed(&mut self, a: &Rest, b: &Rest, is_negative: bool) -> Result<Rest> {
        Ok([self.narrowed(&a[0], &b[0], is_negative)?, self.narrowed(&a[1], &b[1], is_negative)?])
    }

    fn union(&mut self, a: &Dfa, b: &Dfa) -> Result<Dfa> {
        let not_a = self.narrowed(&Dfa::everything(), a, true)?;
        let neither = self.narrowed(&not_a, b, true)?;
        self.narrowed(&Dfa::everything(), &neither, true)
    }

    fn each_union(&mut self, a: &Rest, b: &Rest) -> Result<Rest> {
        Ok([self.union(&a[0], &b[0])?, self.union(&a[1], &b[1])?])
    }

    /// Puts the strings of `first` before `rest`. Only the empty one stays at the start of the text.
    fn before(&mut self, first: &Dfa, rest: &Rest) -> Result<Rest> {
        let longer = self.narrowed(first, &only(&[""]), true)?;
        let longer = longer.followed_by(&rest[1], self.work)?.minimised();
        let both = [longer.clone(), longer];
        if first.accepts("") { self.each_union(&both, rest) } else { Ok(both) }
    }

    fn alternatives(&mut self, all: &Alternatives, rest: &Rest) -> Result<Rest> {
        let mut union = [only(&[]), only(&[])];
        for terms in all {
            let mut runs = terms.chunk_by(|a, b| a.is_ordinary() && b.is_ordinary());
            let one = runs.try_rfold(rest.clone(), |rest, run| self.run(run, &rest))?;
            union = self.each_union(&union, &one)?;
        }
        Ok(union)
    }

    /// Puts one term before `rest`, or several if they are all ordinary.
    fn run(&mut self, terms: &[Term], rest: &Rest) -> Result<Rest> {
        match terms {
            [Term::Start] => Ok([rest[0].clone(), only(&[])]),
            [Term::End] => self.each_narrowed(rest, &[only(&[""]), only(&[""])], false),
            [Term::Ahead(inner, is_negative)] => {
                let ahead = self.alternatives(inner, &[Dfa::everything(), Dfa::everything()])?;
                self.each_narrowed(rest, &ahead, *is_negative)
            }
            [group @ Term::Group(inner, repeat)] if !group.is_ordinary() => match repeat.as_str() {
                "" => self.alternatives(inner, rest),
                "?" => self.alternatives(inner, rest).and_then(|it| self.each_union(&it, rest)),
                _ => self.avoiding(inner, repeat, rest),
            },
            _ => {
                self.plain(&written(from_ref(&terms.into()))).and_then(|it| self.before(&it, rest))
            }
        }
    }

    /// Builds the idiom `((?!X).)*$`, which matches the strings that do not contain `X`. No other
    /// repeat may have a look-ahead or an anchor in it.
    fn avoiding(&mut self, inner: &Alternatives, repeat: &str, rest: &Rest) -> Result<Rest> {
        const REPEATED: &str = "a look-ahead or an anchor cannot be repeated, except in ((?!…).)*$";

        let is_end = |rest: &Dfa| rest.lengths() == Some((0, 0));
        let (avoided, class) = match &inner[..] {
            [terms] if rest.iter().all(is_end) => match &terms[..] {
                [Term::Ahead(avoided, true), Term::Class(class, once)] if once.is_empty() => {
                    (avoided, class)
                }
                _ => return Err(at(self.pointer, REPEATED)),
            },
            _ => return Err(at(self.pointer, REPEATED)),
        };
        let all = self.plain(&format!("{class}{repeat}"))?;
        let found = self.alternatives(avoided, &[Dfa::everything(), Dfa::everything()])?;
        // The look-ahead is tried before each character, and not at the end.
        let found = self.each_narrowed(&found, rest, true)?;
        let anywhere = self.before(&Dfa::everything(), &found)?;
        self.each_narrowed(&[all.clone(), all], &anywhere, true)
    }
}
