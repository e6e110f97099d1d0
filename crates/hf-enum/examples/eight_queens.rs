//! An exhaustive search in shards, one for each thread. Machines would split it the same way.

use hf_enum::Enumerate;
use hf_perm::{Permutations, Result};
use std::thread;

const SHARDS: u64 = 4;

/// A permutation has one queen in each row and column, so only the diagonals are left.
fn is_peaceful(columns: &[usize]) -> bool {
    (0..columns.len())
        .all(|row| (0..row).all(|above| columns[row].abs_diff(columns[above]) != row - above))
}

fn solutions_in(shard: u64) -> Result<u32> {
    let mut boards = Permutations::of(8).values::<u64>(..)?.shard(shard, SHARDS)?;
    let mut solutions = 0;
    while let Some(board) = boards.next_ref() {
        solutions += u32::from(is_peaceful(board?));
    }
    Ok(solutions)
}

fn main() -> Result<()> {
    let workers: Vec<_> =
        (1..=SHARDS).map(|shard| thread::spawn(move || solutions_in(shard))).collect();
    let solutions =
        workers.into_iter().map(|worker| worker.join().expect("no panic")).sum::<Result<u32>>()?;
    println!("{solutions} solutions");
    assert_eq!(solutions, 92);
    Ok(())
}
