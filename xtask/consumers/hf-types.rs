//! A program that depends on `hf-types` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.
//!
//! It also tests that very deep and very large values either work or are refused by `Limit::Depth`,
//! and never overflow a 2 MiB stack. The program is built without optimization, so its stack frames
//! are as large as they get.

use hf_types::{Error, Limit, MixedRadix, Nat, Ranked, Result};
use std::{collections::BTreeMap, rc::Rc};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Call(Vec<Expr>),
    Var(#[ranked(range = 0..2)] u8),
}

#[derive(Clone, Debug, PartialEq, Ranked)]
struct Wide([u8; 2000], Option<Box<Wide>>);

// Declares a recursive enum with many variants.
macro_rules! syntax {
    ($($variant:ident)*) => {
        #[derive(Ranked)]
        enum Syntax { Nil, Neg(Box<Syntax>), $($variant(Box<Syntax>, Box<Syntax>)),* }
    };
}
syntax!(A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9);

/// Nests `value` 16 levels at a time with `deeper` until ranking refuses it, and returns the number
/// of levels added. Every accepted value must also unrank, compare, clone and print.
fn deepest<T: Ranked + Clone + PartialEq + std::fmt::Debug>(mut value: T, deeper: fn(T) -> T) -> usize {
    let mut levels = 0;
    while let Ok(rank) = value.rank::<Nat>() {
        assert!(T::unrank(&rank).unwrap() == value && !format!("{value:?}").is_empty());
        value = (0..16).fold(value.clone(), |value, _| deeper(value));
        levels += 16;
    }
    levels
}

#[derive(Ranked)]
struct Image<const N: usize>([u8; N]);

#[derive(Ranked)]
struct Frame<const N: usize> { image: Option<Image<N>>, on: bool }

#[derive(Ranked)]
struct Bits<const N: usize>(#[ranked(with = MixedRadix::of(vec![2; N]))] [u8; N]);

#[derive(Ranked)]
struct Filled<const N: usize>(#[ranked(via = u8, to = |all| all[0], from = |byte| [byte; N])] [u8; N]);

#[derive(Ranked)]
struct Proxied<const N: usize>(#[ranked(via = [u8; N], to = last_of, from = |all| all[N - 1])] u8);

fn last_of<const N: usize>(byte: &u8) -> [u8; N] {
    let mut all = [0; N];
    all[N - 1] = *byte;
    all
}

/// Unranks and ranks a value as a user would write it, which keeps two copies of the value in this
/// stack frame.
fn round_trip<T: Ranked>() {
    let value = T::unrank(&7u64).unwrap();
    assert_eq!(value.rank(), Ok(7u64));
}

fn listed<T: Ranked>() {
    let mut values = T::plain().values(6u64..8).unwrap().shard(2, 2).unwrap();
    assert!(matches!(&values.next(), Some(Ok(value)) if value.rank() == Ok(7u64)));
}

fn is_too_deep<T>(outcome: &Result<T>) -> bool {
    matches!(outcome, Err(Error::OverLimit(over)) if over.limit() == Limit::Depth)
}

/// Checks the manual's promise that a value of 250 KB is allowed, however it is wrapped, and that a
/// much larger value is refused without being built.
fn large_values() {
    const MOST: usize = 250_000;
    const HUGE: usize = 1 << 20;

    round_trip::<[u8; MOST]>();
    round_trip::<Image<MOST>>();
    round_trip::<Frame<MOST>>();
    round_trip::<Option<([Frame<{ MOST / 2 }>; 2], bool)>>();
    round_trip::<Vec<Rc<Image<MOST>>>>();
    round_trip::<Vec<Frame<MOST>>>();
    round_trip::<Bits<MOST>>();
    round_trip::<Filled<MOST>>();
    round_trip::<Proxied<MOST>>();
    round_trip::<BTreeMap<u8, [u8; MOST / 4]>>();
    assert!(is_too_deep(&BTreeMap::<bool, [u8; MOST]>::unrank(&1u64)));
    listed::<Frame<MOST>>();
    assert!(is_too_deep(&Box::<Bits<HUGE>>::unrank(&7u64)));
    assert!(is_too_deep(&Proxied::<HUGE>::unrank(&7u64)) && is_too_deep(&Proxied::<HUGE>(7).rank::<u64>()));
}

/// Checks that a type of 1 MiB is refused. This is a separate function because the `Result` alone
/// takes half of the stack.
fn refused<T: Ranked>() {
    assert!(is_too_deep(&T::unrank(&7u64)));
}

fn main() -> Result<()> {
    let on_a_small_stack = std::thread::Builder::new().stack_size(2 << 20).spawn(|| {
        let deep = (0..1023).fold(Syntax::Nil, |less, _| Syntax::Neg(Box::new(less)));
        assert!(Syntax::unrank(&deep.rank::<Nat>().unwrap()).is_ok());
        assert!(Box::<[u8; 260_000]>::unrank(&1u64).is_ok());
        large_values();
        refused::<Frame<{ 1 << 20 }>>();
        refused::<Filled<{ 1 << 20 }>>();
        deepest(Wide([0; 2000], None), |less| Wide([0; 2000], Some(Box::new(less))));
        let sums = deepest(Expr::Var(0), |less| Expr::Add(Box::new(less), Box::new(Expr::Var(0))));
        (sums, deepest(Expr::Var(0), |less| Expr::Call(vec![less])))
    });
    println!("{:?} {}", on_a_small_stack.unwrap().join().unwrap(), <[u8; 9]>::count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
