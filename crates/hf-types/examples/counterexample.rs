//! Finds the smallest expression that a faulty simplifier gets wrong.
//!
//! `Expr::by_size()` lists every expression, smallest first, so the first one that fails is a
//! minimal counterexample.

use hf_types::{Error, Ranked};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    X,
    Num(i8),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

use Expr::{Add, Mul, Neg, Num, X};

/// Evaluates `expr`, with `x` as the value of the variable `X`.
fn value(expr: &Expr, x: i64) -> i64 {
    match expr {
        X => x,
        Num(n) => (*n).into(),
        Neg(a) => -value(a, x),
        Add(a, b) => value(a, x) + value(b, x),
        Mul(a, b) => value(a, x) * value(b, x),
    }
}

/// Pushes each negation inward. The rule for `Mul` is wrong on purpose: it negates both factors.
fn simplified(expr: &Expr) -> Expr {
    let negated = |a: &Expr| Box::new(simplified(&Neg(Box::new(a.clone()))));
    match expr {
        X | Num(_) => expr.clone(),
        Neg(inner) => match &**inner {
            X | Num(_) => expr.clone(),
            Neg(a) => simplified(a),
            Add(a, b) => Add(negated(a), negated(b)),
            Mul(a, b) => Mul(negated(a), negated(b)),
        },
        Add(a, b) => Add(Box::new(simplified(a)), Box::new(simplified(b))),
        Mul(a, b) => Mul(Box::new(simplified(a)), Box::new(simplified(b))),
    }
}

fn main() -> Result<(), Error> {
    let is_wrong = |expr: &Expr| (-2..=2).any(|x| value(expr, x) != value(&simplified(expr), x));
    let mut found = None;
    for (rank, expr) in Expr::by_size().values(0u64..1_000_000)?.enumerate() {
        let expr = expr?;
        if is_wrong(&expr) {
            println!(
                "After {rank} smaller or equal ones: {expr:?} becomes {:?}",
                simplified(&expr)
            );
            found = Some(expr);
            break;
        }
    }
    assert_eq!(found, Some(Neg(Box::new(Mul(Box::new(X), Box::new(X))))));
    Ok(())
}
