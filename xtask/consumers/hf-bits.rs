//! A program that depends on `hf-bits` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_bits::{Nat, Ranking, Result, Sets};

fn main() -> Result<()> {
    println!("{}", Sets.rank::<Nat>(&[0, 100])?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
