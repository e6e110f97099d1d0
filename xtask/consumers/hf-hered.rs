//! A program that depends on `hf-hered` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_hered::{Hereditary, HfSet, Nat, Ranking, Result, Sets};

fn main() -> Result<()> {
    println!("{}", HfSet::try_from(Hereditary::new(Sets).unrank(&Nat::from(42u64))?)?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
