use hf_perm::{Nat, Permutations, Ranking, Result};

fn main() -> Result<()> {
    println!("{}", Permutations::of(25).count::<Nat>()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
