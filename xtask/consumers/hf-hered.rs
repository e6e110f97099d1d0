use hf_hered::{Hereditary, HfSet, Nat, Ranking, Result, Sets};

fn main() -> Result<()> {
    println!("{}", HfSet::try_from(Hereditary::new(Sets).unrank(&Nat::from(42u64))?)?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
