use hf_types::{Nat, Ranked, Result};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Call(Vec<Expr>),
    Var(#[ranked(range = 0..2)] u8),
}

#[derive(Clone, Debug, PartialEq, Ranked)]
struct Wide([u8; 2000], Option<Box<Wide>>);

macro_rules! syntax {
    ($($variant:ident)*) => {
        #[derive(Ranked)]
        enum Syntax { Nil, Neg(Box<Syntax>), $($variant(Box<Syntax>, Box<Syntax>)),* }
    };
}
syntax!(A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9);

/// This is built with no optimization, so its frames are the largest.
fn deepest<T: Ranked + Clone + PartialEq + std::fmt::Debug>(mut value: T, deeper: fn(T) -> T) -> usize {
    let mut levels = 0;
    while let Ok(rank) = value.rank::<Nat>() {
        assert!(T::unrank(&rank).unwrap() == value && !format!("{value:?}").is_empty());
        value = (0..16).fold(value.clone(), |value, _| deeper(value));
        levels += 16;
    }
    levels
}

fn main() -> Result<()> {
    let on_a_small_stack = std::thread::Builder::new().stack_size(2 << 20).spawn(|| {
        let deep = (0..1023).fold(Syntax::Nil, |less, _| Syntax::Neg(Box::new(less)));
        assert!(Syntax::unrank(&deep.rank::<Nat>().unwrap()).is_ok());
        assert!(Box::<[u8; 260_000]>::unrank(&1u64).is_ok());
        deepest(Wide([0; 2000], None), |less| Wide([0; 2000], Some(Box::new(less))));
        let sums = deepest(Expr::Var(0), |less| Expr::Add(Box::new(less), Box::new(Expr::Var(0))));
        (sums, deepest(Expr::Var(0), |less| Expr::Call(vec![less])))
    });
    println!("{:?} {}", on_a_small_stack.unwrap().join().unwrap(), <[u8; 9]>::count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
