//! A property test finds a planted fault in a printer, and shrinks it to the smallest value that shows it.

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

/// The fault: what is subtracted needs parentheses.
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
