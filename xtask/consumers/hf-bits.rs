use hf_bits::{Nat, Ranking, Result, Sets};

fn main() -> Result<()> {
    println!("{}", Sets.rank::<Nat>(&[0, 100])?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
