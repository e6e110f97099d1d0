//! A program that depends on `hf-tuple` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_tuple::{FTuples, Nat, Ranking, Result};

fn main() -> Result<()> {
    println!("{:?}", FTuples.unrank(&Nat::from(21295u64))?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
