//! A program that depends on `hf-kinds` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error.

use hf_kinds::{AnyKind, Enumerate, Nat, Result};

fn main() -> Result<()> {
    let kind: AnyKind = "comb:200,100".parse()?;
    println!("{}", kind.values::<Nat>(..)?.shard(1, 2)?.remaining()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
