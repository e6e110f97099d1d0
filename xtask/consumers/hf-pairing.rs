//! A program that depends on `hf-pairing` alone. `cargo xtask package` builds it outside the
//! checkout with each big-integer backend, and checks both its output and the backend's name on
//! standard error.

use hf_pairing::{Cantor, Nat, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Cantor.rank(&(Nat::from(25u64), "34792481337".parse()?))?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
