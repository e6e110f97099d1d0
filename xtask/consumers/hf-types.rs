use hf_types::{Nat, Ranked, Result};

#[derive(Clone, Debug, PartialEq, Ranked)]
enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Call(Vec<Expr>),
    Var(#[ranked(range = 0..2)] u8),
}

#[derive(Clone, Debug, PartialEq, Ranked)]
struct Wide([u8; 2000], Option<Box<Wide>>);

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
        deepest(Wide([0; 2000], None), |less| Wide([0; 2000], Some(Box::new(less))));
        let sums = deepest(Expr::Var(0), |less| Expr::Add(Box::new(less), Box::new(Expr::Var(0))));
        (sums, deepest(Expr::Var(0), |less| Expr::Call(vec![less])))
    });
    println!("{:?} {}", on_a_small_stack.unwrap().join().unwrap(), <[u8; 9]>::count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
