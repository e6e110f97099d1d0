//! A property test finds a planted bug in a printer, and shrinks the failure to the smallest
//! expression that shows the bug.
//!
//! `by_size.strategy(80)` is a proptest strategy for expressions up to size 80. It needs the
//! feature `proptest`.

use hf_types::Ranked;
use proptest::test_runner::{Config, TestError, TestRunner};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    Num(u8),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
}

use Expr::{Add, Num, Sub};

fn value(expr: &Expr) -> i64 {
    match expr {
        Num(n) => (*n).into(),
        Add(a, b) => value(a) + value(b),
        Sub(a, b) => value(a) - value(b),
    }
}

/// Prints `expr` as a sum of signed terms, such as `1 +2 -3`.
///
/// The bug is that the right side of a subtraction gets no parentheses, so `0 - (0 + 1)` prints as
/// `0 -0 +1`.
fn printed(expr: &Expr) -> String {
    match expr {
        Num(n) => n.to_string(),
        Add(a, b) => format!("{} +{}", printed(a), printed(b)),
        Sub(a, b) => format!("{} -{}", printed(a), printed(b)),
    }
}

fn main() -> Result<(), hf_types::Error> {
    let by_size = Expr::by_size();
    let mut runner = TestRunner::new(Config { failure_persistence: None, ..Config::default() });
    let outcome = runner.run(&by_size.strategy(80)?, |expr| {
        // The property: the printed terms add up to the value of the expression.
        let terms: Result<Vec<i64>, _> = printed(&expr).split(' ').map(str::parse).collect();
        proptest::prop_assert_eq!(terms?.iter().sum::<i64>(), value(&expr));
        Ok(())
    });

    let Err(TestError::Fail(_, expr)) = outcome else { panic!("the fault was not found") };
    println!("{expr:?}, of size {}, prints as {}", by_size.size_of(&expr)?, printed(&expr));
    let number = |n| Box::new(Num(n));
    assert_eq!(expr, Sub(number(0), Box::new(Add(number(0), number(1)))));
    Ok(())
}
