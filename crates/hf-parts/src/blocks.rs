//! Between a set partition and its blocks.

use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};

/// Checks that the blocks are numbered by first use.
pub(crate) fn count_blocks(list: &[usize]) -> Result<usize> {
    list.iter().enumerate().try_fold(0, |blocks, (position, &block)| match position {
        _ if block <= blocks => Ok(blocks.max(block + 1)),
        0 => Err(Fault::TooLarge { element: block as u64, bound: 1 }.at(0)),
        _ => Err(Fault::Other("blocks are numbered by first use, and this skips one").at(position)),
    })
}

/// The blocks of a value of [`SetPartitions`](crate::SetPartitions). Each is ascending, and they are
/// in the order of their least elements.
///
/// ```
/// assert_eq!(hf_parts::set_partition_to_blocks(&[0, 1, 0, 1])?, [[0, 2], [1, 3]]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// A list whose blocks are not numbered by first use is invalid.
pub fn set_partition_to_blocks(partition: &[usize]) -> Result<Vec<Vec<usize>>> {
    let mut blocks: Vec<Vec<usize>> = memory::zeroed(count_blocks(partition)?)?;
    for (element, &block) in partition.iter().enumerate() {
        memory::push(&mut blocks[block], element)?;
    }
    Ok(blocks)
}

/// The inverse of [`set_partition_to_blocks`], which takes blocks and elements in any order.
///
/// ```
/// assert_eq!(hf_parts::blocks_to_set_partition(&[vec![1], vec![2, 0]])?, [0, 1, 0]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// An empty block is invalid, and so are elements other than each of `0..n` once, where `n` is their
/// number. A position counts the elements of all the blocks in turn.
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
    let (mut numbers, mut unused) = (memory::zeroed::<Option<usize>>(blocks.len())?, 0..);
    for block in &mut partition {
        *block = *numbers[*block].get_or_insert_with(|| unused.next().unwrap_or(0));
    }
    Ok(partition)
}
