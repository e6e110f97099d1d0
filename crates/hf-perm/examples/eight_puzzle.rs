//! Finds how many moves each position of the 8-puzzle needs, by a breadth-first search.
//!
//! A board is a permutation of `0..9` that lists its 3 × 3 cells row by row. Its rank is a number
//! below 9! that no other board has (a minimal perfect hash). The search can therefore keep its
//! distances in a plain array, with no hash map.
//!
//! Run it with `cargo run --release -p hf-perm --example eight_puzzle`.

use hf_perm::{Permutations, Ranking, Result};
use std::collections::VecDeque;

const BOARDS: Permutations = Permutations::of(9);
/// The tile that stands for the empty cell.
const BLANK: usize = 8;

fn main() -> Result<()> {
    let slot = |rank: u64| usize::try_from(rank).expect("9! is small");
    // The distance of each board from the solved board, or `None` if it has not been reached.
    let mut moves_to = vec![None; slot(BOARDS.count()?)];
    // Rank 0 is the solved board.
    moves_to[0] = Some(0u8);
    let (mut queue, mut board) = (VecDeque::from([(0u64, 0)]), Vec::new());
    while let Some((rank, moves)) = queue.pop_front() {
        BOARDS.unrank_into(&rank, &mut board)?;
        let blank = board.iter().position(|&tile| tile == BLANK).expect("one blank");
        // A move swaps the blank with a tile that is next to it in the same row or column.
        let is_beside =
            |cell: &usize| (cell / 3).abs_diff(blank / 3) + (cell % 3).abs_diff(blank % 3) == 1;
        for cell in (0..9).filter(is_beside) {
            board.swap(blank, cell);
            let next: u64 = BOARDS.rank(&board)?;
            board.swap(blank, cell);
            if moves_to[slot(next)].is_none() {
                moves_to[slot(next)] = Some(moves + 1);
                queue.push_back((next, moves + 1));
            }
        }
    }
    // Only half of the 9! boards can be reached.
    let reached = moves_to.iter().flatten();
    let (states, farthest) = (reached.clone().count(), reached.max().expect("one is solved"));
    println!("{states} states, the farthest at {farthest} moves");
    assert_eq!((states, *farthest), (181_440, 31));
    Ok(())
}
