//! The tests of the derive and its two orders, and the types that several of them share.

mod attributes;
mod enumeration;
mod fields;
mod laws;
mod library;
mod limits;
mod maps;
mod properties;
mod tables;
mod vectors;

use hf_types::{Nat, Ranked};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Neg(Box<Expr>),
    Var(#[ranked(range = 0..2)] u8),
    Num(i8),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
enum Mode {
    Off,
    Level(#[ranked(range = 1..4)] u8),
    Auto,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
struct Config {
    mode: Mode,
    offset: i8,
    cache: Option<bool>,
}

// This type is deliberately neither `Clone` nor `Default`.
#[derive(Debug, PartialEq, Ranked)]
enum Tree {
    Leaf,
    Node(Box<Tree>, Box<Tree>),
}

#[derive(Clone, Debug, Default, PartialEq, Ranked)]
struct Rose(Vec<Rose>);

#[derive(Debug, PartialEq, Ranked)]
struct Record {
    id: Nat,
    flag: bool,
    bytes: Vec<u8>,
    rest: Option<Box<Record>>,
}

#[test]
fn random_types_agree_with_the_model() {
    hf_testkit::verify::assert_types_agree();
}
