use hf_schema::{Nat, Ranking, Result, Schema};

/// This is built with no optimization, so its frames are the largest.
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
