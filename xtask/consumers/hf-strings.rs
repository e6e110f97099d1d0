use hf_strings::{Nat, Ranking, Result, Strings};

fn main() -> Result<()> {
    println!("{}", Strings::matching("[a-z]{20}")?.count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
