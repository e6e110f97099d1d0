//! Parses a pattern and translates it to the `Hir` (high-level intermediate representation) that
//! regex-automata compiles.
//!
//! regex-syntax parses the text into a syntax tree. Its own translator is not used, because this
//! crate gives different meanings to classes, letter case and anchors. Each look-ahead is
//! translated to a separate expression, which `determinise` later combines with the main one.

use crate::classes::{self, Rules};
use crate::extensions;
use crate::operators::Doubt;
use crate::refusal::refusal;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{boxed::Box, vec, vec::Vec};
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, ClassUnicode, Hir, Look, Repetition};

/// The approximate memory that parsing takes for each node of the syntax tree, which usually means
/// for each character. `Limits` does not apply to this memory.
const BYTES_PER_NODE: u64 = 120;

/// The maximum length of a pattern. Parsing this much takes about 1 GiB, and the automaton of such
/// a pattern takes more.
const MOST_BYTES: usize = 1 << 23;

/// The metacharacters other than `|`. A pattern without them is a list of literal words.
const SPECIAL: [char; 13] = ['\\', '.', '+', '*', '?', '(', ')', '[', ']', '{', '}', '^', '$'];

/// The start and the exclusive end of the surrogate code points, which are not characters.
const SURROGATES: [u32; 2] = [0xD800, 0xE000];

/// A parsed pattern.
pub(crate) struct Parsed {
    /// The pattern without its look-aheads.
    pub(crate) expression: Expression,
    /// Each look-ahead as an expression for the whole string, and whether it is negative.
    pub(crate) look_aheads: Vec<(Expression, bool)>,
    /// The first construct that deserves a warning, if any.
    pub(crate) doubt: Option<Doubt>,
}

pub(crate) struct Expression {
    pub(crate) hir: Hir,
    /// Ascending code points that divide the characters into ranges. The expression treats all the
    /// characters in one range alike. For example, `[a-c]` has boundaries at `a` and `d`.
    pub(crate) boundaries: Vec<u32>,
}

impl Expression {
    fn new(hir: Hir, mut boundaries: Vec<u32>) -> Self {
        boundaries.extend(SURROGATES);
        boundaries.sort_unstable();
        boundaries.dedup();
        boundaries.shrink_to_fit();
        Self { hir, boundaries }
    }
}

pub(crate) fn parse(pattern: &str) -> Result<Parsed> {
    if pattern.len() > MOST_BYTES {
        let offset = pattern.floor_char_boundary(MOST_BYTES);
        return Err(Fault::Syntax("a pattern cannot be longer than 8 MiB").at(offset));
    }
    let mut translator = Translator::default();
    let is_plain = !pattern.contains(SPECIAL);
    // Check first that the memory is available, because regex-syntax aborts if an allocation fails.
    let nodes = if is_plain { pattern.split('|').count() } else { pattern.len() };
    memory::probe(nodes as u64 * BYTES_PER_NODE * 8)?;
    let hir = if is_plain {
        translator.list_of_words(pattern)
    } else {
        let ast;
        (ast, translator.look_aheads) = extensions::parse(pattern)?;
        translator.translate(&ast, Ends { is_first: true, is_last: true, misplaced: None })?
    };
    let Translator { boundaries, translated, doubt, .. } = translator;
    Ok(Parsed { expression: Expression::new(hir, boundaries), look_aheads: translated, doubt })
}

/// The position of a part within the pattern, which decides whether it may be an anchor or a
/// look-ahead.
#[derive(Clone, Copy)]
struct Ends {
    /// Whether no character can be matched before the part.
    is_first: bool,
    /// Whether no character can be matched after the part.
    is_last: bool,
    /// The error message for a look-ahead here, if the part is in a repetition, an alternation or
    /// another look-ahead.
    misplaced: Option<&'static str>,
}

const IN_REPEAT: &str = "a look-ahead cannot be repeated or optional";
const IN_ALTERNATIVE: &str = "a look-ahead cannot be part of an alternative; put the alternatives \
    in a group after it, as in (?=…)(?:a|b)";
const IN_LOOK_AHEAD: &str = "a look-ahead cannot be inside another look-ahead";

impl Ends {
    /// The position inside a repetition that can match more than once.
    const NEITHER: Self = Self { is_first: false, is_last: false, misplaced: Some(IN_REPEAT) };

    /// Returns the same position, but with look-aheads forbidden for `reason`.
    fn within(self, reason: &'static str) -> Self {
        Self { misplaced: Some(reason), ..self }
    }
}

#[derive(Default)]
struct Translator {
    /// The flags in force at the current point of the pattern.
    rules: Rules,
    boundaries: Vec<u32>,
    /// The byte offset of each group that stands for a look-ahead, and whether it is negative.
    /// `extensions::parse` has rewritten the look-aheads as plain groups.
    look_aheads: BTreeMap<usize, bool>,
    /// The look-aheads translated so far.
    translated: Vec<(Expression, bool)>,
    doubt: Option<Doubt>,
}

impl Translator {
    /// Translates a list of literal words such as `red|green` without the parser. The result is the
    /// same, but this takes one node per word instead of one per character.
    fn list_of_words(&mut self, list: &str) -> Hir {
        let mut codes = BTreeSet::new();
        codes.extend(list.chars().filter(|&one| one != '|').map(u32::from));
        self.boundaries.extend(codes.into_iter().flat_map(|code| [code, code + 1]));
        Hir::alternation(list.split('|').map(|word| Hir::literal(word.as_bytes())).collect())
    }

    /// Translates one node. The recursion is safe because the parser limits the nesting depth.
    fn translate(&mut self, ast: &Ast, ends: Ends) -> Result<Hir> {
        Ok(match ast {
            Ast::Empty(_) => Hir::empty(),
            Ast::Flags(set) => {
                self.doubt = self.doubt.or_else(|| Doubt::of_flags(set));
                self.set(&set.flags);
                Hir::empty()
            }
            Ast::Literal(literal) => self.one_of(self.rules.between(literal, literal)?),
            Ast::Dot(_) => self.one_of(self.rules.dot()),
            Ast::ClassPerl(class) => self.one_of(self.rules.perl(class)),
            Ast::ClassBracketed(class) => {
                self.doubt = self.doubt.or_else(|| Doubt::of_class(class));
                self.one_of(self.rules.bracketed(class)?)
            }
            Ast::ClassUnicode(class) => return Err(classes::no_properties(class)),
            Ast::Assertion(assertion) => {
                check_anchor(assertion, ends).map(|()| self.anchor(&assertion.kind))?
            }
            Ast::Repetition(repetition) => {
                self.doubt = self.doubt.or_else(|| Doubt::of_repetition(repetition));
                let (min, max) = bounds(&repetition.op.kind);
                let is_once = max.is_some_and(|max| max <= 1);
                let ends = if is_once { ends.within(IN_REPEAT) } else { Ends::NEITHER };
                let sub = Box::new(self.translate(&repetition.ast, ends)?);
                Hir::repetition(Repetition { min, max, greedy: true, sub })
            }
            Ast::Group(group) if self.looks_ahead(ast) => self.look_ahead(group, ends)?,
            Ast::Group(group) => {
                let outer = self.rules;
                group.flags().into_iter().for_each(|flags| self.set(flags));
                self.translate(&group.ast, ends).inspect(|_| self.rules = outer)?
            }
            Ast::Alternation(all) => {
                let parts =
                    all.asts.iter().map(|part| self.translate(part, ends.within(IN_ALTERNATIVE)));
                Hir::alternation(parts.collect::<Result<_>>()?)
            }
            Ast::Concat(all) => {
                let is_text = |part: &Ast| {
                    !matches!(part, Ast::Flags(_) | Ast::Assertion(_)) && !self.looks_ahead(part)
                };
                let (first, last) =
                    (all.asts.iter().position(is_text), all.asts.iter().rposition(is_text));
                let is_end = |part: &Ast| matches!(part, Ast::Assertion(it) if it.kind == AssertionKind::EndText);
                let outer = self.rules.is_before_end_of_text;
                self.rules.is_before_end_of_text |=
                    self.rules.looks_ahead && all.asts.iter().any(is_end);
                let parts = all.asts.iter().enumerate().map(|(i, part)| {
                    let is_first = ends.is_first && first.is_none_or(|first| i <= first);
                    let is_last = ends.is_last && last.is_none_or(|last| i >= last);
                    self.translate(part, Ends { is_first, is_last, ..ends })
                });
                let parts = parts.collect::<Result<_>>()?;
                self.rules.is_before_end_of_text = outer;
                Hir::concat(parts)
            }
        })
    }

    fn looks_ahead(&self, ast: &Ast) -> bool {
        matches!(ast, Ast::Group(group) if self.look_aheads.contains_key(&group.span.start.offset))
    }

    /// Translates the look-ahead `(?=X)` or `(?!X)` to "`X` followed by anything", and adds that to
    /// `self.translated`. Returns an empty expression to take its place in the main pattern.
    fn look_ahead(&mut self, group: &ast::Group, ends: Ends) -> Result<Hir> {
        if let Some(reason) = ends.misplaced {
            return Err(refusal(reason, &group.span));
        } else if !ends.is_first {
            return Err(refusal("a look-ahead belongs at the start of the pattern", &group.span));
        }
        let outer = (self.rules, core::mem::take(&mut self.boundaries));
        self.rules.looks_ahead = true;
        let inner = Ends { is_first: true, is_last: true, misplaced: Some(IN_LOOK_AHEAD) };
        let start = self.translate(&group.ast, inner)?;
        let sub = Box::new(self.one_of(classes::everything()));
        let rest = Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub });
        let own =
            Expression::new(Hir::concat(vec![start, rest]), core::mem::take(&mut self.boundaries));
        self.translated.push((own, self.look_aheads[&group.span.start.offset]));
        (self.rules, self.boundaries) = outer;
        Ok(Hir::empty())
    }

    /// Translates an anchor whose position `check_anchor` has accepted.
    ///
    /// Only an end anchor inside a look-ahead has any effect, because only there can the string
    /// continue past it. As in Python, such a `$` also matches before a final newline.
    fn anchor(&mut self, kind: &AssertionKind) -> Hir {
        match kind {
            _ if !self.rules.looks_ahead => Hir::empty(),
            AssertionKind::EndLine if !self.rules.is_before_end_of_text => {
                self.boundaries.extend([10, 11]);
                let end = Hir::look(Look::End);
                let before_newline = Hir::concat(vec![Hir::literal(*b"\n"), end.clone()]);
                if self.rules.is_multiline {
                    Hir::look(Look::EndLF)
                } else {
                    Hir::alternation(vec![end, before_newline])
                }
            }
            AssertionKind::EndLine | AssertionKind::EndText => Hir::look(Look::End),
            _ => Hir::empty(),
        }
    }

    /// Applies inline flags such as `(?i)` to `self.rules`.
    fn set(&mut self, flags: &ast::Flags) {
        let Rules { ignores_case, means_bytes, dot_has_newline, is_multiline, .. } =
            &mut self.rules;
        for (flag, is_on) in [
            (Flag::CaseInsensitive, ignores_case),
            (Flag::DotMatchesNewLine, dot_has_newline),
            (Flag::MultiLine, is_multiline),
        ] {
            *is_on = flags.flag_state(flag).unwrap_or(*is_on);
        }
        *means_bytes = flags.flag_state(Flag::Unicode).map_or(*means_bytes, |is_on| !is_on);
    }

    /// Returns the expression for one character of `class`, and records the boundaries of the
    /// class.
    fn one_of(&mut self, class: ClassUnicode) -> Hir {
        let ends =
            class.iter().flat_map(|range| [range.start().into(), u32::from(range.end()) + 1]);
        self.boundaries.extend(ends);
        Hir::class(Class::Unicode(class))
    }
}

/// Rejects a word boundary, and an anchor that is not at its end of the pattern.
fn check_anchor(assertion: &ast::Assertion, ends: Ends) -> Result<()> {
    let reason = match assertion.kind {
        AssertionKind::StartLine | AssertionKind::StartText if ends.is_first => return Ok(()),
        AssertionKind::EndLine | AssertionKind::EndText if ends.is_last => return Ok(()),
        AssertionKind::StartLine | AssertionKind::StartText => {
            r"this anchor belongs at the start of the pattern; write \^ for the character"
        }
        AssertionKind::EndLine | AssertionKind::EndText => {
            r"this anchor belongs at the end of the pattern; write \$ for the character"
        }
        _ => r"a word boundary, such as \b, is not supported",
    };
    Err(refusal(reason, &assertion.span))
}

/// Returns the minimum and maximum number of repetitions. `None` is unbounded.
fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(times)) => (times, Some(times)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}
