use hf_parts::{Nat, Partitions, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Partitions::of(1000).count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
