//! Counts the solutions of the eight queens puzzle by exhaustive search.
//!
//! A board is a permutation that gives the column of the queen in each row. The 8! boards are split
//! into shards (contiguous ranges of ranks), one for each thread. Separate machines could split the
//! search in the same way, because a worker needs only its shard number.

use hf_enum::Enumerate;
use hf_perm::{Permutations, Result};
use std::thread;

const SHARDS: u64 = 4;

/// Returns whether no two queens attack each other. A permutation already has one queen in each row
/// and column, so only the diagonals need checking.
fn is_peaceful(columns: &[usize]) -> bool {
    (0..columns.len())
        .all(|row| (0..row).all(|above| columns[row].abs_diff(columns[above]) != row - above))
}

/// Counts the solutions in one shard. Shards are numbered from 1.
fn solutions_in(shard: u64) -> Result<u32> {
    let mut boards = Permutations::of(8).values::<u64>(..)?.shard(shard, SHARDS)?;
    let mut solutions = 0;
    // `next_ref` reuses one buffer, so no board is allocated.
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
