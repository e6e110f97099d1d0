//! A program that depends on `hf-enum` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_enum::{Enumerate, Nat, Result, Sets};

fn main() -> Result<()> {
    let mut sets = Sets.values(Nat::from(u64::MAX)..)?;
    println!("{:?}", sets.nth(1).transpose()?.unwrap_or_default());
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
