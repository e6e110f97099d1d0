//! A program that depends on `hf-symmetry` alone. `cargo xtask package` builds it outside the
//! checkout with each big-integer backend, and checks both its output and the backend's name on
//! standard error.

use hf_symmetry::{MultiPermutations, Nat, Necklaces, Ranking, Result, UpTo};

fn main() -> Result<()> {
    let rivers = MultiPermutations::of([45, 2, 3, 1, 1]).up_to("columns:13,4".parse()?)?;
    println!("{} {}", rivers.count::<u64>()?, Necklaces::of(100, 2).count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
