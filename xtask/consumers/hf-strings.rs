//! A program that depends on `hf-strings` alone. `cargo xtask package` builds it outside the
//! checkout with each big-integer backend, and checks both its output and the backend's name on
//! standard error.

use hf_strings::{Nat, Ranking, Result, Strings};

fn main() -> Result<()> {
    println!("{}", Strings::matching("[a-z]{20}")?.count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
