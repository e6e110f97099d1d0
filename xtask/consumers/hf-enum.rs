use hf_enum::{Enumerate, Nat, Result, Sets};

fn main() -> Result<()> {
    let mut sets = Sets.values(Nat::from(u64::MAX)..)?;
    println!("{:?}", sets.nth(1).transpose()?.unwrap_or_default());
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
