//! From the text of a pattern to an expression. regex-syntax parses it, but gives classes, letter case
//! and anchors other meanings than ours, so the translation is here.

use crate::classes::{self, Rules};
use crate::operators::{BareOperator, Doubt};
use crate::refusal::{reason, refusal};
use alloc::{boxed::Box, collections::BTreeSet, vec::Vec};
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, ClassUnicode, Hir, Repetition};

/// Reading takes about so many for each character, whatever the limits of the kind are.
const BYTES_PER_NODE: u64 = 120;

/// That makes a gibibyte, and the automaton of such a pattern takes more.
const MOST_BYTES: usize = 1 << 23;

/// With none of these, a pattern is words and `|`.
const SPECIAL: [char; 13] = ['\\', '.', '+', '*', '?', '(', ')', '[', ']', '{', '}', '^', '$'];

/// A pattern that was read.
pub(crate) struct Expression {
    pub(crate) hir: Hir,
    /// Ascending code points. The pattern treats all from one up to the next alike.
    pub(crate) boundaries: Vec<u32>,
    pub(crate) doubt: Option<Doubt>,
}

pub(crate) fn parse(pattern: &str) -> Result<Expression> {
    if pattern.len() > MOST_BYTES {
        let offset = pattern.floor_char_boundary(MOST_BYTES);
        return Err(Fault::Syntax("a pattern cannot be longer than 8 MiB").at(offset));
    }
    // The surrogates are no characters.
    let boundaries = Vec::from([0xD800, 0xE000]);
    let mut translator = Translator { rules: Rules::default(), boundaries, doubt: None };
    let is_plain = !pattern.contains(SPECIAL);
    // regex-syntax aborts where it cannot allocate.
    let nodes = if is_plain { pattern.split('|').count() } else { pattern.len() };
    memory::probe(nodes as u64 * BYTES_PER_NODE * 8)?;
    let hir = if is_plain {
        translator.list_of_words(pattern)
    } else {
        let ast = ast::parse::Parser::new().parse(pattern);
        let ast = ast.map_err(|error| refusal(reason(error.kind()), error.span()))?;
        translator.translate(&ast, Ends { is_first: true, is_last: true })?
    };
    let Translator { mut boundaries, doubt, .. } = translator;
    boundaries.sort_unstable();
    boundaries.dedup();
    boundaries.shrink_to_fit();
    Ok(Expression { hir, boundaries, doubt })
}

/// Whether nothing can come before a part of the pattern, and nothing after it.
#[derive(Clone, Copy)]
struct Ends {
    is_first: bool,
    is_last: bool,
}

struct Translator {
    rules: Rules,
    boundaries: Vec<u32>,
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
                self.set(&set.flags);
                Hir::empty()
            }
            Ast::Literal(literal) => self.one_of(self.rules.between(literal, literal)?),
            Ast::Dot(_) => self.one_of(classes::printable()),
            Ast::ClassPerl(class) => self.one_of(self.rules.perl(class)),
            Ast::ClassBracketed(class) => {
                self.doubt =
                    self.doubt.or_else(|| BareOperator::find(&class.kind).map(Doubt::Bare));
                self.one_of(self.rules.bracketed(class)?)
            }
            Ast::ClassUnicode(class) => return Err(classes::no_properties(class)),
            Ast::Assertion(assertion) => check_anchor(assertion, ends).map(|()| Hir::empty())?,
            Ast::Repetition(repetition) => {
                self.doubt = self.doubt.or_else(|| Doubt::of_repetition(repetition));
                let (min, max) = bounds(&repetition.op.kind);
                let is_once = max.is_some_and(|max| max <= 1);
                let ends = if is_once { ends } else { Ends { is_first: false, is_last: false } };
                let sub = Box::new(self.translate(&repetition.ast, ends)?);
                Hir::repetition(Repetition { min, max, greedy: true, sub })
            }
            Ast::Group(group) => {
                let outer = self.rules;
                group.flags().into_iter().for_each(|flags| self.set(flags));
                self.translate(&group.ast, ends).inspect(|_| self.rules = outer)?
            }
            Ast::Alternation(all) => {
                let parts = all.asts.iter().map(|part| self.translate(part, ends));
                Hir::alternation(parts.collect::<Result<_>>()?)
            }
            Ast::Concat(all) => {
                let is_text = |part: &Ast| !matches!(part, Ast::Flags(_) | Ast::Assertion(_));
                let (first, last) =
                    (all.asts.iter().position(is_text), all.asts.iter().rposition(is_text));
                let parts = all.asts.iter().enumerate().map(|(i, part)| {
                    let is_first = ends.is_first && first.is_none_or(|first| i <= first);
                    let is_last = ends.is_last && last.is_none_or(|last| i >= last);
                    self.translate(part, Ends { is_first, is_last })
                });
                Hir::concat(parts.collect::<Result<_>>()?)
            }
        })
    }

    fn set(&mut self, flags: &ast::Flags) {
        let Rules { ignores_case, means_bytes } = &mut self.rules;
        *ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*ignores_case);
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
            r"this anchor belongs at the start of the pattern; \^ is the character"
        }
        AssertionKind::EndLine | AssertionKind::EndText => {
            r"this anchor belongs at the end of the pattern; \$ is the character"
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
