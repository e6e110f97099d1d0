//! Builds the syntax tree of an expression by precedence climbing, with Python's precedences.

use super::lexer::{Lexer, Mistake, Token};
use super::syntax::{Expression, Link, Logic};
use super::value::{Binary, Comparison, Value};
use crate::messages::{self, invalid};
use alloc::{boxed::Box, collections::BTreeSet, format, string::String, vec, vec::Vec};
use hf_bits::Result;

const MOST_BYTES: usize = 1 << 20;
/// This bounds the recursion of the parser, and of all code that walks a syntax tree.
const MOST_LEVELS: usize = 200;

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
}

/// Gives the index of the parameter that a name stands for, or else a reason and some advice. Its
/// second argument is false for the name in `present(name)`, whose values are not read.
type Resolve<'a> = dyn FnMut(&str, bool) -> Result<usize, (&'static str, String)> + 'a;

pub(crate) fn parse(text: &str, resolve: &mut Resolve<'_>) -> Result<Expression> {
    if text.len() > MOST_BYTES {
        let detail = format!(": {}", messages::quoted(text));
        return Err(invalid("an expression can have at most 1 MiB", detail));
    }
    let (lexer, advice) = (Lexer::new(text), String::new());
    let mut parser =
        Parser { lexer, token: Token::End, start: 0, levels: 0, tuples: None, resolve, advice };
    parser.whole().map_err(|(offset, reason)| {
        invalid(reason, format!(", {}{}", messages::place(text, offset), parser.advice))
    })
}

struct Parser<'a, 'r> {
    lexer: Lexer<'a>,
    /// The token that comes next, and its offset.
    token: Token<'a>,
    start: usize,
    levels: usize,
    /// The result of `Lexer::tuples`, once it has been needed.
    tuples: Option<BTreeSet<usize>>,
    resolve: &'a mut Resolve<'r>,
    /// What to add to the message of a name that did not resolve.
    advice: String,
}

impl<'a> Parser<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>, Mistake> {
        let next;
        (self.start, next) = self.lexer.next()?;
        Ok(core::mem::replace(&mut self.token, next))
    }

    fn is_at(&self, symbol: &str) -> bool {
        self.token == Token::Symbol(symbol)
    }

    fn eat(&mut self, symbol: &str) -> Result<bool, Mistake> {
        if self.is_at(symbol) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, symbol: &str, reason: &'static str) -> Result<(), Mistake> {
        if self.eat(symbol)? { Ok(()) } else { Err(self.unexpected(reason)) }
    }

    /// The mistake of a token that cannot follow a complete operand.
    fn unexpected(&self, reason: &'static str) -> Mistake {
        let reason = match self.token {
            Token::Name("is") => {
                "`is` is not supported; write `==` to compare, or `present(name)` to test whether a parameter is present"
            }
            Token::Literal(Value::Text(_)) => {
                "expected an operator before this string; strings cannot be joined or triple-quoted"
            }
            Token::Symbol("[") => "indexing is not supported",
            Token::Symbol(",") => LIST_MISUSE,
            _ => reason,
        };
        (self.start, reason)
    }

    fn whole(&mut self) -> Result<Expression, Mistake> {
        self.advance()?;
        let expression = self.expression(Precedence::Conditional)?;
        match self.token {
            Token::End => Ok(expression),
            Token::Symbol(")" | "]") => Err((self.start, "this bracket closes nothing")),
            _ => Err(self.unexpected("expected an operator")),
        }
    }

    /// Parses an operand, and all the operators after it that bind at least as tightly as `least`.
    fn expression(&mut self, least: Precedence) -> Result<Expression, Mistake> {
        self.levels += 1;
        if self.levels > MOST_LEVELS {
            return Err((
                self.start,
                "an expression can be nested at most 200 levels deep, counting brackets and operators",
            ));
        }
        let mut left = self.prefixed(least)?;
        if least <= Precedence::Product {
            left = self.chain(left, Precedence::Sign, product_operator)?;
        }
        if least <= Precedence::Sum {
            left = self.chain(left, Precedence::Product, sum_operator)?;
        }
        if least <= Precedence::Comparison {
            left = self.comparisons(left)?;
        }
        if least <= Precedence::And {
            left = self.logic(left, ("and", Logic::And), Precedence::Not)?;
        }
        if least <= Precedence::Or {
            left = self.logic(left, ("or", Logic::Or), Precedence::And)?;
        }
        if least == Precedence::Conditional && self.eat("if")? {
            let condition = self.expression(Precedence::Or)?;
            self.expect("else", "expected `else`")?;
            let otherwise = self.expression(Precedence::Conditional)?;
            left = Expression::If(Box::new([condition, left, otherwise]));
        }
        self.levels -= 1;
        Ok(left)
    }

    /// Parses an operand with its prefix operators and its exponent.
    fn prefixed(&mut self, least: Precedence) -> Result<Expression, Mistake> {
        if least <= Precedence::Not && self.eat("not")? {
            return Ok(Expression::Not(self.expression(Precedence::Not)?.into()));
        }
        // Multiplying by 1 or -1 is exact for every number, and is an error for anything else.
        let (left, operator) = if self.eat("-")? {
            (Expression::Constant(Value::Int(-1)), Binary::Multiply)
        } else if self.eat("+")? {
            (Expression::Constant(Value::Int(1)), Binary::Multiply)
        } else {
            let base = self.operand()?;
            if !self.eat("**")? {
                return Ok(base);
            }
            (base, Binary::Power)
        };
        Ok(Expression::Chain(left.into(), vec![(operator, self.expression(Precedence::Sign)?)]))
    }

    fn chain(
        &mut self,
        first: Expression,
        operands: Precedence,
        operator: fn(&str) -> Option<Binary>,
    ) -> Result<Expression, Mistake> {
        let mut rest = Vec::new();
        while let Token::Symbol(symbol) = self.token
            && let Some(operator) = operator(symbol)
        {
            self.advance()?;
            rest.push((operator, self.expression(operands)?));
        }
        Ok(if rest.is_empty() { first } else { Expression::Chain(first.into(), rest) })
    }

    fn comparisons(&mut self, first: Expression) -> Result<Expression, Mistake> {
        let mut links = Vec::new();
        while let Token::Symbol(symbol) = self.token
            && (comparison(symbol).is_some() || matches!(symbol, "in" | "not"))
        {
            if matches!(links.last(), Some(Link::In { .. })) {
                return Err((self.start, "a list cannot be compared"));
            }
            self.advance()?;
            if let Some(comparison) = comparison(symbol) {
                links.push(Link::Compare(comparison, self.expression(Precedence::Sum)?));
                continue;
            }
            let is_negated = symbol == "not";
            if is_negated {
                self.expect("in", "expected `in` after `not`")?;
            }
            links.push(Link::In { is_negated, list: self.list()? });
        }
        Ok(if links.is_empty() { first } else { Expression::Compare(first.into(), links) })
    }

    fn logic(
        &mut self,
        first: Expression,
        (keyword, logic): (&str, Logic),
        operands: Precedence,
    ) -> Result<Expression, Mistake> {
        if !self.is_at(keyword) {
            return Ok(first);
        }
        let mut all = vec![first];
        while self.eat(keyword)? {
            all.push(self.expression(operands)?);
        }
        Ok(Expression::Logic(logic, all))
    }

    fn operand(&mut self) -> Result<Expression, Mistake> {
        let start = self.start;
        match self.advance()? {
            Token::Literal(value) => Ok(Expression::Constant(value)),
            Token::Name(function) if self.eat("(")? => self.call(function, start),
            Token::Name(name) => self.parameter(name, start, true).map(Expression::Parameter),
            Token::Symbol("(") => {
                let inner = self.expression(Precedence::Conditional)?;
                self.expect(")", "expected `)`").map(|()| inner)
            }
            Token::Symbol("[") => Err((start, LIST_MISUSE)),
            Token::Symbol("not") => Err((start, "`not` needs parentheses around it here")),
            Token::Symbol(_) => Err((start, "expected a value")),
            Token::End => Err((start, "the expression ends too early")),
        }
    }

    fn parameter(&mut self, name: &str, start: usize, is_read: bool) -> Result<usize, Mistake> {
        (self.resolve)(name, is_read).map_err(|(reason, advice)| {
            self.advice = advice;
            (start, reason)
        })
    }

    /// Parses the arguments of a function, after their opening parenthesis.
    fn call(&mut self, function: &str, start: usize) -> Result<Expression, Mistake> {
        let operator = match function {
            "min" => Binary::Min,
            "max" => Binary::Max,
            "abs" => {
                let only = <[_; 1]>::try_from(self.items(")")?.0);
                let [argument] = only.or(Err((start, "`abs` takes one argument")))?;
                return Ok(Expression::Abs(argument.into()));
            }
            "present" => {
                let (name_start, misuse) =
                    (self.start, "`present` takes the name of one parameter");
                let Token::Name(name) = self.advance()? else { return Err((name_start, misuse)) };
                let parameter = self.parameter(name, name_start, false)?;
                let is_closed = self.eat(")")?;
                return is_closed.then_some(Expression::Present(parameter)).ok_or((start, misuse));
            }
            _ => return Err((start, "the only functions are min, max, abs and present")),
        };
        let is_list = self.is_at("[") || self.is_at_tuple();
        let arguments = if is_list { self.list()? } else { self.items(")")?.0 };
        if is_list {
            self.expect(")", "expected `)`")?;
        }
        let mut arguments = arguments.into_iter();
        let first = arguments.next().filter(|_| is_list || arguments.len() > 0);
        let first = first.ok_or((start, "this function needs at least two values"))?;
        Ok(Expression::Chain(first.into(), arguments.map(|next| (operator, next)).collect()))
    }

    /// Whether the next token opens parentheses that have a comma directly inside them.
    fn is_at_tuple(&mut self) -> bool {
        self.is_at("(")
            && self.tuples.get_or_insert_with(|| self.lexer.tuples()).contains(&self.start)
    }

    /// Parses a list or a tuple.
    fn list(&mut self) -> Result<Vec<Expression>, Mistake> {
        let start = self.start;
        if self.eat("[")? {
            return Ok(self.items("]")?.0);
        } else if !self.eat("(")? {
            return Err((
                start,
                match self.token {
                    Token::Literal(Value::Text(_)) => {
                        "`in` cannot search a string; write a list of strings"
                    }
                    _ => "expected a list or a tuple after `in` (for a range, write `a <= x < b`)",
                },
            ));
        }
        let (items, has_comma) = self.items(")")?;
        if items.len() == 1 && !has_comma {
            return Err((start, "a tuple of one value needs a comma after that value"));
        }
        Ok(items)
    }

    /// Parses expressions up to the bracket `close`. Also says whether there was any comma.
    fn items(&mut self, close: &str) -> Result<(Vec<Expression>, bool), Mistake> {
        let (mut items, mut has_comma) = (Vec::new(), false);
        while !self.eat(close)? {
            items.push(self.expression(Precedence::Conditional)?);
            if self.eat(",")? {
                has_comma = true;
            } else if !self.is_at(close) {
                return Err(self.unexpected("expected a comma or the closing bracket"));
            }
        }
        Ok((items, has_comma))
    }
}

const LIST_MISUSE: &str =
    "a list or a tuple can only follow `in` directly, or stand alone in a call of min or max";

fn sum_operator(symbol: &str) -> Option<Binary> {
    match symbol {
        "+" => Some(Binary::Add),
        "-" => Some(Binary::Subtract),
        _ => None,
    }
}

fn product_operator(symbol: &str) -> Option<Binary> {
    match symbol {
        "*" => Some(Binary::Multiply),
        "/" => Some(Binary::Divide),
        "//" => Some(Binary::FloorDivide),
        "%" => Some(Binary::Modulo),
        _ => None,
    }
}

fn comparison(symbol: &str) -> Option<Comparison> {
    match symbol {
        "==" => Some(Comparison::Equal),
        "!=" => Some(Comparison::NotEqual),
        "<" => Some(Comparison::Less),
        "<=" => Some(Comparison::AtMost),
        ">" => Some(Comparison::Greater),
        ">=" => Some(Comparison::AtLeast),
        _ => None,
    }
}
