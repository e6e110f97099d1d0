use hf_tuple::{FTuples, Nat, Ranking, Result};

fn main() -> Result<()> {
    println!("{:?}", FTuples.unrank(&Nat::from(21295u64))?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
