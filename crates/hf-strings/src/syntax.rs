//! From the text of a pattern to an expression. regex-syntax parses it, but gives classes, letter case
//! and anchors other meanings than ours, so the translation is here.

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

/// Reading takes about so many for each character, whatever the limits of the kind are.
const BYTES_PER_NODE: u64 = 120;

/// That makes a gibibyte, and the automaton of such a pattern takes more.
const MOST_BYTES: usize = 1 << 23;

/// With none of these, a pattern is words and `|`.
const SPECIAL: [char; 13] = ['\\', '.', '+', '*', '?', '(', ')', '[', ']', '{', '}', '^', '$'];

/// The surrogates are no characters.
const SURROGATES: [u32; 2] = [0xD800, 0xE000];

/// A pattern that was read.
pub(crate) struct Parsed {
    pub(crate) expression: Expression,
    /// Each as an expression for the whole string, with whether that must not match.
    pub(crate) look_aheads: Vec<(Expression, bool)>,
    pub(crate) doubt: Option<Doubt>,
}

pub(crate) struct Expression {
    pub(crate) hir: Hir,
    /// Ascending code points. The pattern treats all from one up to the next alike.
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
    // regex-syntax aborts where it cannot allocate.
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

/// Whether nothing can come before a part of the pattern, and nothing after it.
#[derive(Clone, Copy)]
struct Ends {
    is_first: bool,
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
    const NEITHER: Self = Self { is_first: false, is_last: false, misplaced: Some(IN_REPEAT) };

    fn within(self, reason: &'static str) -> Self {
        Self { misplaced: Some(reason), ..self }
    }
}

#[derive(Default)]
struct Translator {
    rules: Rules,
    boundaries: Vec<u32>,
    /// The groups that stand for one, by their bytes, and whether each is negative.
    look_aheads: BTreeMap<usize, bool>,
    translated: Vec<(Expression, bool)>,
    doubt: Option<Doubt>,
}

impl Translator {
    /// What the parser would lead to, with a node for each word and none for each character.
    fn list_of_words(&mut self, list: &str) -> Hir {
        let mut codes = BTreeSet::new();
        codes.extend(list.chars().filter(|&one| one != '|').map(u32::from));
        self.boundaries.extend(codes.into_iter().flat_map(|code| [code, code + 1]));
        Hir::alternation(list.split('|').map(|word| Hir::literal(word.as_bytes())).collect())
    }

    /// The parser bounds the depth.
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

    /// It is set aside, and leaves nothing in its place.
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

    /// Only in a look-ahead can the string go on after one. There, Python's `$` also holds before a last newline.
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

    fn one_of(&mut self, class: ClassUnicode) -> Hir {
        let ends =
            class.iter().flat_map(|range| [range.start().into(), u32::from(range.end()) + 1]);
        self.boundaries.extend(ends);
        Hir::class(Class::Unicode(class))
    }
}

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
