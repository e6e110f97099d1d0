use hf_kinds::{AnyKind, Enumerate, Nat, Result};

fn main() -> Result<()> {
    let kind: AnyKind = "comb:200,100".parse()?;
    println!("{}", kind.values::<Nat>(..)?.shard(1, 2)?.remaining()?);
    eprintln!("{}", Nat::BACKEND);
    Ok(())
}
