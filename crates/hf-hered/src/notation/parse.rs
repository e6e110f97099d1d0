//! Parses a tree from text.
//!
//! The parser keeps the open brackets on an explicit stack, so deep nesting cannot overflow the
//! call stack. It adds each finished node to a `Builder`, which stores equal subtrees once.

use crate::Tree;
use crate::tree::builder::Builder;
use crate::tree::graph::{Id, Node, check_size};
use alloc::vec::Vec;
use core::str::FromStr;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Limit, Limits, Result, parse_natural};

impl Tree {
    /// Parses a tree in any [`Notation`](crate::Notation), or in the Haskell notation of Tarau's
    /// paper, where `F [F [],A 2]` means `(() 2)`.
    ///
    /// `∅` is a node with no children. Children are separated by commas, semicolons or spaces, and
    /// a trailing comma is allowed. Atoms (numbered leaves) may have any form that
    /// [`parse_natural`] accepts.
    ///
    /// ```
    /// use hf_hered::{Limits, Tree};
    ///
    /// assert_eq!(Tree::parse("F [F [],A 2]", &Limits::DEFAULT)?, "{∅, 2}".parse()?);
    /// # Ok::<(), hf_hered::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid), with the byte offset, if the text is not a tree.
    /// [`OverLimit`](Error::OverLimit) if the text or the tree exceeds a limit.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        limits.check(Limit::LineBytes, text.len() as u64)?;
        let mut tokens = Tokens { text, offset: 0, limits };
        let mut builder = Builder::default();
        // `children` holds the finished children of all the open nodes, with those of the innermost
        // node last.
        let (mut children, mut open): (Vec<Id>, Vec<Open>) = (Vec::new(), Vec::new());
        let (mut nodes, mut after_child) = (0, false);
        while let Some((offset, token)) = tokens.next()? {
            let fault = |reason| Err(Fault::Syntax(reason).at(offset));
            if after_child && open.is_empty() {
                return fault("there is more text after the tree");
            }
            nodes += u64::from(matches!(token, Token::Open(_) | Token::Leaf(_)));
            check_size(nodes, 0, limits)?;
            match token {
                Token::Open(closing) => {
                    memory::push(&mut open, Open { closing, offset, start: children.len() })?;
                }
                Token::Leaf(leaf) => {
                    memory::push(&mut children, builder.try_intern(leaf, limits)?)?;
                }
                Token::Separator if after_child => {}
                Token::Separator => return fault("an element is missing before this separator"),
                Token::Close(_) if open.is_empty() => return fault("this bracket closes nothing"),
                Token::Close(closing) => {
                    let Some(node) = open.pop().filter(|node| node.closing == closing) else {
                        return fault("this bracket does not match the last open one");
                    };
                    limits.check(Limit::Elements, (children.len() - node.start) as u64)?;
                    let id = builder.try_intern(Node::Branch(&children[node.start..]), limits)?;
                    children.truncate(node.start);
                    memory::push(&mut children, id)?;
                }
            }
            after_child = matches!(token, Token::Leaf(_) | Token::Close(_));
        }
        match open.last() {
            Some(node) => Err(Fault::Syntax("this bracket is never closed").at(node.offset)),
            None if nodes == 0 => Err(Fault::Syntax("expected a tree").at(0)),
            None => Ok(Self::from_graph(builder.into_graph())),
        }
    }
}

/// Calls [`Tree::parse`] with the default limits.
impl FromStr for Tree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Limits::DEFAULT)
    }
}

/// A node whose closing bracket has not been read yet.
struct Open {
    /// The bracket that will close the node.
    closing: char,
    /// The byte offset of the opening bracket.
    offset: usize,
    /// The index of the node's first child in the shared list of children.
    start: usize,
}

#[derive(Clone, Copy)]
enum Token {
    /// An opening bracket. It holds the matching closing bracket.
    Open(char),
    Close(char),
    Separator,
    /// An atom, or `∅`.
    Leaf(Node<'static>),
}

fn punctuation(character: char) -> Option<Token> {
    Some(match character {
        '{' => Token::Open('}'),
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '}' | ')' | ']' => Token::Close(character),
        ',' | ';' => Token::Separator,
        '∅' | 'Ø' => Token::Leaf(Node::Branch(&[])),
        _ => return None,
    })
}

struct Tokens<'a> {
    text: &'a str,
    offset: usize,
    limits: &'a Limits,
}

impl<'a> Tokens<'a> {
    /// Skips `bytes` bytes and any whitespace after them, and returns the remaining text.
    fn skip(&mut self, bytes: usize) -> &'a str {
        let rest = self.text[self.offset + bytes..].trim_start();
        self.offset = self.text.len() - rest.len();
        rest
    }

    /// Returns the next token with its byte offset, or `None` at the end of the text.
    fn next(&mut self) -> Result<Option<(usize, Token)>> {
        let Some(first) = self.skip(0).chars().next() else { return Ok(None) };
        let start = self.offset;
        let (token, bytes) = match (first, punctuation(first)) {
            (_, Some(token)) => (token, first.len_utf8()),
            ('F', _) if self.skip(1).starts_with('[') => (Token::Open(']'), 1),
            ('F', _) => return Err(Fault::Syntax("expected [ after F").at(self.offset)),
            ('A', _) => self.atom(1)?,
            _ => self.atom(0)?,
        };
        self.offset += bytes;
        Ok(Some((start, token)))
    }

    /// Skips `prefix` bytes, and reads an atom. Returns the token and the byte length of its
    /// digits.
    fn atom(&mut self, prefix: usize) -> Result<(Token, usize)> {
        let rest = self.skip(prefix);
        let end = rest.find(|c: char| c.is_whitespace() || punctuation(c).is_some());
        let digits = &rest[..end.unwrap_or(rest.len())];
        match parse_natural(digits, self.limits) {
            Ok(number) => Ok((Token::Leaf(Node::Atom(number)), digits.len())),
            Err(Error::Invalid(why)) => {
                Err(why.fault().at(self.offset + why.position().unwrap_or(0)))
            }
            Err(Error::Overflow) => {
                Err(Fault::Syntax("an atom has to fit 64 bits").at(self.offset))
            }
            Err(error) => Err(error),
        }
    }
}
