//! A program that depends on `hf-perm` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_perm::{Nat, Permutations, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Permutations::of(25).count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
