//! A program that depends on `hf-space` alone. `cargo xtask package` builds it outside the checkout
//! with each big-integer backend, and checks both its output and the backend's name on standard
//! error. It is built without optimization, so it also tests that the deepest expression fits a stack
//! of 2 MiB when stack frames are as large as they get.

use hf_space::{Nat, Parameter, Ranking, Result, Space};

fn count() -> Result<Nat> {
    let deepest = format!("{}a{} < 1000", "abs(".repeat(198), ")".repeat(198));
    let digits = |name| Parameter::range(name, 0, 999_999_999, 1);
    let builder = Space::builder().parameter(digits("a")).parameter(digits("b")).parameter(digits("c"));
    builder.constraint(&deepest).build()?.count()
}

fn main() -> Result<()> {
    println!("{}", std::thread::Builder::new().stack_size(2 << 20).spawn(count).unwrap().join().unwrap()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
