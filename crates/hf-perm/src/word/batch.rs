//! Implements `Permutations::rank_batch` and `unrank_batch`, for permutations of up to 20 elements.
//!
//! Where the CPU has vector instructions, a kernel converts blocks of 64 permutations. It stops at
//! the first block that has an invalid entry. A scalar loop converts whatever is left, and reports
//! any error.

use super::{FACTORIALS, MAX};
use crate::blocks::ArrangementBlocks;
use crate::lehmer;
use alloc::vec::Vec;
use hf_bits::internal::arch::blocks::{FEWEST, rank_blocks, unrank_blocks};
use hf_bits::{Error, Fault, Result};

fn check_shape(n: usize, elements: &[u8], ranks: &[u64]) -> Result<()> {
    let (expected, found) = (ranks.len().saturating_mul(n), elements.len());
    if n > MAX {
        Err(Fault::Other("a batch holds permutations of at most 20 elements").into())
    } else if found != expected {
        Err(Fault::Length { expected, found }.into())
    } else {
        Ok(())
    }
}

/// The vector kernel, if the batch is long enough for it and the CPU can run the kernel.
fn blocks(n: usize, ranks: &[u64]) -> Option<ArrangementBlocks> {
    (ranks.len() >= FEWEST).then(|| ArrangementBlocks::new(n as u64, n, FACTORIALS[n] - 1))?
}

pub(crate) fn rank(n: usize, elements: &[u8], ranks: &mut [u64]) -> Result<()> {
    check_shape(n, elements, ranks)?;
    let done = blocks(n, ranks).map_or(0, |blocks| rank_blocks(&blocks, elements, ranks));
    for (i, rank) in ranks.iter_mut().enumerate().skip(done) {
        let permutation = &elements[i * n..][..n];
        *rank = super::rank(permutation).ok_or_else(|| fault_in(permutation, i * n))?;
    }
    Ok(())
}

/// Builds the error for an invalid `permutation`, which starts at index `offset` of the batch.
#[cold]
fn fault_in(permutation: &[u8], offset: usize) -> Error {
    let widened: Vec<usize> = permutation.iter().map(|&element| element.into()).collect();
    match lehmer::permutation_to_lehmer(&widened) {
        Err(Error::Invalid(why)) => why.fault().at(offset + why.position().unwrap_or(0)),
        _ => Fault::Other("not a permutation").at(offset),
    }
}

pub(crate) fn unrank(n: usize, ranks: &[u64], elements: &mut [u8]) -> Result<()> {
    check_shape(n, elements, ranks)?;
    let done = blocks(n, ranks).map_or(0, |blocks| unrank_blocks(&blocks, ranks, elements));
    let permutation = &mut [0; MAX][..n];
    for (i, &rank) in ranks.iter().enumerate().skip(done) {
        if rank >= FACTORIALS[n] {
            return Err(Error::OutOfRange);
        }
        super::unrank(rank, permutation);
        for (byte, element) in elements[i * n..].iter_mut().zip(&*permutation) {
            *byte = element.to_le_bytes()[0];
        }
    }
    Ok(())
}
