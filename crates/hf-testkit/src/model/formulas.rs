//! The naive model of parameter spaces with any constraints. It evaluates every constraint on every
//! point of the grid.
//!
//! A constraint is a [`Formula`], which is a syntax tree that prints as an expression. Its numbers are
//! small, so an `f64` holds each of them exactly. The tests of the Python package cover large numbers,
//! by comparison with Python itself.

use std::cmp::Ordering;
use std::fmt;

/// A value of a parameter or of an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    /// An integer, or a boolean as 0 or 1.
    Int(f64),
    /// A float.
    Float(f64),
    /// A string.
    Text(&'static str),
    /// Python's `None`.
    None,
}

/// Why a formula has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Python would raise an exception.
    Raised,
    /// A number is too large for this model.
    Inexact,
}

/// The result of a formula. `Ok(None)` is unknown.
type Outcome = Result<Option<Scalar>, Stop>;

/// An expression.
#[derive(Clone, Debug)]
pub enum Formula {
    /// A literal.
    Constant(Scalar),
    /// The parameter `p<index>`.
    Parameter(usize),
    /// `present(p<index>)`.
    Present(usize),
    /// `not`, `-` or `abs`.
    Unary(&'static str, Box<Formula>),
    /// An operand, followed by operators of one precedence with their right operands.
    Chain(Box<Formula>, Vec<(&'static str, Formula)>),
    /// `min` or `max`.
    Call(&'static str, Vec<Formula>),
    /// Whether the first formula is in the list.
    In(Box<Formula>, Vec<Formula>),
    /// The value if true, the condition, and the value if false.
    If(Box<[Formula; 3]>),
}

impl Scalar {
    fn of(is_true: bool) -> Self {
        Self::Int(u8::from(is_true).into())
    }

    fn number(self) -> Option<f64> {
        if let Self::Int(number) | Self::Float(number) = self { Some(number) } else { None }
    }

    fn is_true(self) -> bool {
        self.number().map_or(!matches!(self, Self::None | Self::Text("")), |number| number != 0.0)
    }

    fn order(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => Some(a.cmp(b)),
            _ => self.number()?.partial_cmp(&other.number()?),
        }
    }

    fn compare(self, operator: &str, other: Self) -> Result<bool, Stop> {
        let is_equal = self == other || self.order(other) == Some(Ordering::Equal);
        match (operator, self.order(other)) {
            ("==" | "!=", _) => Ok(is_equal == (operator == "==")),
            (_, None) => Err(Stop::Raised),
            (_, Some(order)) => Ok(match order {
                Ordering::Less => operator.starts_with('<'),
                Ordering::Equal => operator.ends_with('='),
                Ordering::Greater => operator.starts_with('>'),
            }),
        }
    }

    fn apply(self, operator: &str, other: Self) -> Result<Self, Stop> {
        let (a, b) = self.number().zip(other.number()).ok_or(Stop::Raised)?;
        let are_ints = matches!((self, other), (Self::Int(_), Self::Int(_)));
        // The remainder with the sign of the divisor.
        let remainder = if a % b != 0.0 && (a < 0.0) != (b < 0.0) { a % b + b } else { a % b };
        let result = match operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "**" if !are_ints || b < 0.0 => return Err(Stop::Raised),
            "**" => a.powf(b).round(),
            _ if b == 0.0 => return Err(Stop::Raised),
            "/" => a / b,
            "%" => remainder,
            _ => ((a - remainder) / b).round(),
        };
        if result.abs() > 1e12 {
            return Err(Stop::Inexact);
        }
        Ok(if are_ints && operator != "/" { Self::Int(result) } else { Self::Float(result) })
    }
}

/// `and` or `or` of operands that are evaluated only as needed, in three-valued logic.
fn connect(is_or: bool, operands: impl Iterator<Item = Outcome>) -> Outcome {
    let (mut last, mut is_unknown) = (None, false);
    for operand in operands {
        last = operand?;
        is_unknown |= last.is_none();
        if last.is_some_and(|value| value.is_true() == is_or) {
            return Ok(last);
        }
    }
    Ok(last.filter(|_| !is_unknown))
}

impl Formula {
    /// Whether the formula is true, or `None` if that is unknown. An absent parameter is `None`.
    pub fn truth(&self, values: &[Option<Scalar>]) -> Result<Option<bool>, Stop> {
        Ok(self.evaluate(values)?.map(Scalar::is_true))
    }

    fn evaluate(&self, values: &[Option<Scalar>]) -> Outcome {
        let all = |formulas: &mut dyn Iterator<Item = &Self>| -> Result<Option<Vec<Scalar>>, Stop> {
            let results: Result<Vec<_>, _> = formulas.map(|it| it.evaluate(values)).collect();
            Ok(results?.into_iter().collect())
        };
        let both = |a: &Self, b: &Self| Ok(all(&mut [a, b].into_iter())?.map(|it| (it[0], it[1])));
        match self {
            Self::Constant(value) => Ok(Some(*value)),
            Self::Parameter(index) => Ok(values[*index]),
            Self::Present(index) => Ok(Some(Scalar::of(values[*index].is_some()))),
            Self::Unary(operator, operand) => {
                let apply = |value: Scalar| match *operator {
                    "not" => Ok(Scalar::of(!value.is_true())),
                    "abs" if value.compare(">", Scalar::Int(0.0))? => Ok(value),
                    _ => Scalar::Int(0.0).apply("-", value),
                };
                operand.evaluate(values)?.map(apply).transpose()
            }
            Self::Chain(first, rest) => {
                let operands = [&**first].into_iter().chain(rest.iter().map(|link| &link.1));
                match rest[0].0 {
                    "and" | "or" => {
                        connect(rest[0].0 == "or", operands.map(|it| it.evaluate(values)))
                    }
                    "==" | "!=" | "<" | "<=" | ">" | ">=" => {
                        let link = |(left, (operator, right)): (&Self, &(&str, Self))| {
                            let compared = both(left, right)?.map(|(a, b)| a.compare(operator, b));
                            Ok(compared.transpose()?.map(Scalar::of))
                        };
                        connect(false, operands.zip(rest).map(link))
                    }
                    _ => {
                        rest.iter().try_fold(first.evaluate(values)?, |left, (operator, right)| {
                            left.zip(right.evaluate(values)?)
                                .map(|(a, b)| a.apply(operator, b))
                                .transpose()
                        })
                    }
                }
            }
            Self::Call(function, arguments) => {
                let beats = if *function == "min" { "<" } else { ">" };
                let pick =
                    |best, &next: &Scalar| Ok(if next.compare(beats, best)? { next } else { best });
                all(&mut arguments.iter())?
                    .map(|all| all[1..].iter().try_fold(all[0], pick))
                    .transpose()
            }
            Self::In(needle, list) => {
                let is_in = |all: Vec<Scalar>| {
                    all[1..].iter().any(|it| it.compare("==", all[0]) == Ok(true))
                };
                Ok(all(&mut [&**needle].into_iter().chain(list))?.map(is_in).map(Scalar::of))
            }
            Self::If(parts) => match parts[1].truth(values)? {
                Some(is_true) => parts[if is_true { 0 } else { 2 }].evaluate(values),
                None => Ok(None),
            },
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |all: &[Self]| Vec::from_iter(all.iter().map(Self::to_string)).join(", ");
        match self {
            Self::Constant(Scalar::Int(number)) => write!(f, "({number})"),
            Self::Constant(Scalar::Float(number)) => write!(f, "({number:?})"),
            Self::Constant(Scalar::Text(text)) => write!(f, "'{text}'"),
            Self::Constant(Scalar::None) => f.write_str("None"),
            Self::Parameter(index) => write!(f, "p{index}"),
            Self::Present(index) => write!(f, "present(p{index})"),
            Self::Unary(operator, operand) => write!(f, "({operator}({operand}))"),
            Self::Chain(first, rest) => {
                write!(f, "({first}")?;
                rest.iter().try_for_each(|(operator, next)| write!(f, " {operator} {next}"))?;
                f.write_str(")")
            }
            Self::Call(function, arguments) => write!(f, "{function}({})", list(arguments)),
            Self::In(needle, members) => write!(f, "({needle} in [{}])", list(members)),
            Self::If(parts) => write!(f, "({} if {} else {})", parts[0], parts[1], parts[2]),
        }
    }
}

/// A space. Its parameters are named `p0`, `p1` and so on.
#[derive(Debug)]
pub struct NaiveSpace {
    /// The values of each parameter, and any condition for its presence.
    pub parameters: Vec<(Vec<Scalar>, Option<Formula>)>,
    /// Each excludes the configurations for which it is false.
    pub constraints: Vec<Formula>,
}

/// The position of the value of each parameter, or `None` for an absent parameter.
pub type Configuration = Vec<Option<usize>>;

impl NaiveSpace {
    /// The value of each of the first parameters.
    pub fn values(&self, positions: &[Option<usize>]) -> Vec<Option<Scalar>> {
        positions.iter().zip(&self.parameters).map(|(at, (all, _))| Some(all[(*at)?])).collect()
    }

    /// All the configurations that no constraint makes false, in order. Each comes with whether
    /// some condition raises for it. `None` if a number is too large for this model.
    pub fn configurations(&self) -> Option<Vec<(Configuration, bool)>> {
        let truth = |formula: &Formula, positions: &[Option<usize>]| {
            Some(formula.truth(&self.values(positions)))
                .filter(|truth| *truth != Err(Stop::Inexact))
        };
        let mut all = vec![(Vec::new(), false)];
        for (values, condition) in &self.parameters {
            let mut longer = Vec::new();
            for (prefix, raises) in all {
                let is_present =
                    condition.as_ref().map_or(Some(Ok(Some(true))), |it| truth(it, &prefix))?;
                let positions = Vec::from_iter((0..values.len()).map(Some));
                for position in if is_present == Ok(Some(true)) { positions } else { vec![None] } {
                    longer
                        .push(([&prefix[..], &[position]].concat(), raises || is_present.is_err()));
                }
            }
            all = longer;
        }
        let mut kept = Vec::new();
        for (positions, raises) in all {
            let truths = self.constraints.iter().map(|it| truth(it, &positions));
            let truths = truths.collect::<Option<Vec<_>>>()?;
            if !truths.contains(&Ok(Some(false))) {
                kept.push((positions, raises || truths.iter().any(Result::is_err)));
            }
        }
        Some(kept)
    }
}
