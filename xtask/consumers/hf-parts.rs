//! A program that depends on `hf-parts` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_parts::{Nat, Partitions, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Partitions::of(1000).count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
