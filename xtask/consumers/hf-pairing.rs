use hf_pairing::{Cantor, Nat, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Cantor.rank(&(Nat::from(25u64), "34792481337".parse()?))?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
