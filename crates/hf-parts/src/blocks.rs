//! Converts a set partition between a list of blocks and a restricted growth string.
//!
//! A restricted growth string lists the block of each element, with the blocks numbered in order of
//! first use. For example, `[0, 1, 0, 1]` means the blocks `{0, 2}` and `{1, 3}`.

use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};

/// Checks that `list` is a restricted growth string, and returns its number of blocks.
pub(crate) fn count_blocks(list: &[usize]) -> Result<usize> {
    list.iter().enumerate().try_fold(0, |blocks, (position, &block)| match position {
        _ if block <= blocks => Ok(blocks.max(block + 1)),
        0 => Err(Fault::TooLarge { element: block as u64, bound: 1 }.at(0)),
        _ => Err(Fault::Other("blocks are numbered by first use, and this skips one").at(position)),
    })
}

/// Converts a value of [`SetPartitions`](crate::SetPartitions), which lists the block of each
/// element, to a list of blocks.
///
/// Each block is in ascending order, and the blocks are ordered by their smallest elements.
///
/// ```
/// assert_eq!(hf_parts::set_partition_to_blocks(&[0, 1, 0, 1])?, [[0, 2], [1, 3]]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// [`Error::Invalid`](crate::Error::Invalid) if the blocks are not numbered in order of first use.
pub fn set_partition_to_blocks(partition: &[usize]) -> Result<Vec<Vec<usize>>> {
    let mut blocks: Vec<Vec<usize>> = memory::zeroed(count_blocks(partition)?)?;
    for (element, &block) in partition.iter().enumerate() {
        memory::push(&mut blocks[block], element)?;
    }
    Ok(blocks)
}

/// Converts a list of blocks to a value of [`SetPartitions`](crate::SetPartitions).
///
/// This is the inverse of [`set_partition_to_blocks`]. The blocks and their elements may be in any
/// order.
///
/// ```
/// assert_eq!(hf_parts::blocks_to_set_partition(&[vec![1], vec![2, 0]])?, [0, 1, 0]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// [`Error::Invalid`](crate::Error::Invalid) if a block is empty, or if the blocks do not hold each
/// of `0..n` exactly once, where `n` is their total size. The position in the error is an index
/// into the concatenation of all the blocks.
pub fn blocks_to_set_partition(blocks: &[impl AsRef<[usize]>]) -> Result<Vec<usize>> {
    let n = blocks.iter().fold(0usize, |n, block| n.saturating_add(block.as_ref().len()));
    let (mut partition, mut position) = (Vec::new(), 0);
    memory::resize(&mut partition, n, usize::MAX)?;
    for (i, block) in blocks.iter().map(AsRef::as_ref).enumerate() {
        if block.is_empty() {
            return Err(Fault::Other("a block cannot be empty").at(position));
        }
        for &element in block {
            let (slot, element) = (partition.get_mut(element), element as u64);
            match slot {
                Some(slot) if *slot == usize::MAX => *slot = i,
                Some(_) => return Err(Fault::Repeated { element }.at(position)),
                None => return Err(Fault::TooLarge { element, bound: n as u64 }.at(position)),
            }
            position += 1;
        }
    }
    // Renumber the blocks in order of first use.
    let (mut numbers, mut unused) = (memory::zeroed::<Option<usize>>(blocks.len())?, 0..);
    for block in &mut partition {
        *block = *numbers[*block].get_or_insert_with(|| unused.next().unwrap_or(0));
    }
    Ok(partition)
}
