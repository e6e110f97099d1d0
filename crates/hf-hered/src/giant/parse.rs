//! Evaluates an arithmetic expression on giant numbers, for `Giant::parse`.
//!
//! An expression is a sum of terms, a term is a chain of powers joined by `*` or `%`, and `^` is
//! right-associative. The parser evaluates as it reads. It keeps one [`Sum`] for each open
//! parenthesis on an explicit stack, so deep nesting cannot overflow the call stack.

use super::calculation::Calculation;
use super::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Limit, Result, parse_natural};

/// A partly evaluated expression: the whole input, or the inside of one pair of parentheses.
#[derive(Default)]
struct Sum<const BITS: u64> {
    /// The byte offset at which the expression starts.
    start: usize,
    /// The finished terms to add, and the finished terms to subtract. The subtraction is done last,
    /// so that only the total has to be non-negative.
    terms: [Vec<Number<BITS>>; 2],
    /// Whether the current term is to be subtracted.
    is_negative: bool,
    /// The value of the current term so far, the `*` or `%` after it, and that operator's byte
    /// offset.
    factor: Option<(Number<BITS>, char, usize)>,
    /// The bases that are waiting for their exponents. After `2^3^`, they are 2 and 3.
    bases: Vec<Number<BITS>>,
}

fn wrong(reason: &'static str, offset: usize) -> Error {
    Fault::Syntax(reason).at(offset)
}

/// Turns an invalid-value error into a syntax error at the byte offset `start`. If the error
/// already has a position, that position is taken as relative to `start`.
fn placed(error: Error, start: usize) -> Error {
    match &error {
        Error::Invalid(why) if let Fault::Syntax(reason) | Fault::Other(reason) = why.fault() => {
            wrong(reason, start + why.position().unwrap_or(0))
        }
        _ => error,
    }
}

impl<const BITS: u64> Calculation<'_, BITS> {
    /// Evaluates an expression.
    ///
    /// # Errors
    /// The same errors as `Giant::parse`.
    pub fn parse(&mut self, text: &str) -> Result<Number<BITS>> {
        /// The 64-bit words charged against the limits for each open parenthesis: the size of a
        /// `Sum` with room for a few terms.
        const WORDS: u64 = 48;

        self.limits.check(Limit::LineBytes, text.len() as u64)?;
        let (mut sum, mut outer, mut rest) = (Sum::default(), Vec::new(), text.trim_start());
        let offset = |rest: &str| text.len() - rest.len();
        loop {
            while let Some(inside) = rest.strip_prefix('(') {
                self.spend(WORDS)?;
                let inner = Sum { start: offset(rest), ..Sum::default() };
                memory::push(&mut outer, core::mem::replace(&mut sum, inner))?;
                rest = inside.trim_start();
            }
            if !rest.starts_with(|first: char| first.is_ascii_digit()) {
                return Err(wrong("expected a natural number, or (", offset(rest)));
            }
            let is_inside = |it: char| it.is_alphanumeric() || matches!(it, '_' | '.' | ',');
            let (digits, after) =
                rest.split_at(rest.find(|it| !is_inside(it)).unwrap_or(rest.len()));
            let number =
                parse_natural(digits, self.limits).map_err(|it| placed(it, offset(rest)))?;
            let mut value = self.plain(number)?;
            rest = after.trim_start();
            while let Some(after) = rest.strip_prefix(')') {
                let around =
                    outer.pop().ok_or_else(|| wrong("this ) closes nothing", offset(rest)))?;
                value = self.total(core::mem::replace(&mut sum, around), value)?;
                rest = after.trim_start();
            }
            self.spend(value.words())?;
            match rest.chars().next() {
                Some('^') => memory::push(&mut sum.bases, value)?,
                Some('*') if rest.starts_with("**") => {
                    return Err(wrong("write a power with ^", offset(rest)));
                }
                Some(operator @ ('*' | '%')) => {
                    sum.factor = Some((self.term(&mut sum, value)?, operator, offset(rest)));
                }
                Some(sign @ ('+' | '-')) => {
                    let term = self.term(&mut sum, value)?;
                    memory::push(&mut sum.terms[usize::from(sum.is_negative)], term)?;
                    sum.is_negative = sign == '-';
                }
                Some(_) => return Err(wrong("expected +, -, *, % or ^", offset(rest))),
                None if outer.is_empty() => return self.total(sum, value),
                None => return Err(wrong("this ( is not closed", sum.start)),
            }
            rest = rest[1..].trim_start();
        }
    }

    /// Applies the pending `^`, `*` and `%` operators of `sum` to `value`, and returns the value of
    /// the term so far.
    fn term(&mut self, sum: &mut Sum<BITS>, value: Number<BITS>) -> Result<Number<BITS>> {
        let power =
            sum.bases.drain(..).try_rfold(value, |exponent, base| self.power(&base, &exponent))?;
        match sum.factor.take() {
            None => Ok(power),
            Some((factor, '*', _)) => self.multiply(&factor, &power),
            Some((factor, _, offset)) => {
                self.remainder(&factor, &power).map_err(|it| placed(it, offset))
            }
        }
    }

    /// Finishes the expression whose last operand is `value`, and returns its total.
    fn total(&mut self, mut sum: Sum<BITS>, value: Number<BITS>) -> Result<Number<BITS>> {
        let term = self.term(&mut sum, value)?;
        memory::push(&mut sum.terms[usize::from(sum.is_negative)], term)?;
        let (added, taken) = (self.sum(&sum.terms[0])?, self.sum(&sum.terms[1])?);
        self.subtract(&added, &taken).map_err(|error| placed(error, sum.start))
    }
}
