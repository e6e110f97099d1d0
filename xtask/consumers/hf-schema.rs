//! A program that depends on `hf-schema` alone. `cargo xtask package` builds it outside the
//! checkout with each big-integer backend, and checks both its output and the backend's name on
//! standard error. It also tests that deeply nested documents do not overflow a 2 MiB stack.

use hf_schema::{Nat, Ranking, Result, Schema};

/// Returns the deepest nesting of objects that can be ranked and unranked again. The program is
/// built without optimization, so its stack frames are as large as they get.
fn deepest() -> usize {
    let lists: Schema = r##"{"additionalProperties": {"$ref": "#"}}"##.parse().unwrap();
    let nested = |depth: usize| r#"{"":"#.repeat(depth - 1) + "{}" + &"}".repeat(depth - 1);
    assert!(lists.rank::<Nat>(&nested(768)).is_err());
    let fits = |&depth: &usize| lists.rank::<Nat>(&nested(depth)).is_ok_and(|rank| lists.unrank(&rank) == Ok(nested(depth)));
    (500..520).rev().find(fits).unwrap()
}

fn main() -> Result<()> {
    let depth = std::thread::Builder::new().stack_size(2 << 20).spawn(deepest).unwrap().join().unwrap();
    println!("{} {depth}", r#"{"format": "int64"}"#.parse::<Schema>()?.count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
