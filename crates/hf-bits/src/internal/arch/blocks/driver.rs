//! The loops that run a vector kernel over a batch, one block of 64 values at a time.
//!
//! The values lie one after another in `elements`. If the elements are bytes, the kernel works on
//! them in place. Wider elements go through a staging buffer. So do the last values of a batch,
//! because the kernel needs a whole block, and some padding after it.
//!
//! The loops return the number of values converted, and the caller converts the rest with scalar
//! code.

use super::transpose::{Rows, RowsMut, SPILL};
use super::{BLOCK, Columns, LONGEST, Ranks};
use crate::internal::arch::{Kernel, Vector, Vectors};
use crate::internal::plan::Narrow;

/// The fewest values that are worth a block.
pub const FEWEST: usize = BLOCK / 2;

/// The most blocks that are staged at a time.
const STAGED: usize = 4;

/// What the loops have to know about a kind.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of elements in a value, from 1 to `LONGEST`.
    pub length: usize,
    /// The largest rank.
    pub last: u64,
    /// The instructions to run on.
    pub vectors: Vectors,
}

impl Shape {
    /// The number of values in those blocks that are followed by enough padding within `bytes`.
    fn in_place(self, bytes: usize) -> usize {
        bytes.saturating_sub(SPILL) / (BLOCK * self.length) * BLOCK
    }

    /// The number of values to stage next, if `left` are left. It is whole blocks, or less than
    /// one.
    #[inline]
    fn to_stage(self, left: usize) -> Option<usize> {
        let blocks = (LONGEST / self.length).min(STAGED).min(left / BLOCK);
        (left >= FEWEST).then_some(if blocks == 0 { left } else { blocks * BLOCK })
    }
}

/// The vector code of a kind. The methods that are generic must be `#[inline(always)]`, and may use
/// `columns` as they like.
pub trait BlockKernel {
    /// The sizes of the kind.
    fn shape(&self) -> Shape;

    /// Ranks one block, or returns `false` if a value may be invalid.
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool;

    /// Unranks one block, whose ranks are in range.
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>);
}

/// Ranks a batch, and stops at or before the first block that has an invalid value.
pub fn rank_blocks<E: Narrow>(
    kernel: &impl BlockKernel,
    elements: &[E],
    ranks: &mut [u64],
) -> usize {
    let (shape, mut done) = (kernel.shape(), 0);
    if ranks.len() < FEWEST {
        return 0;
    }
    let mut columns = Room::new();
    let mut rank = |rows: &[u8], ranks: &mut [u64]| {
        shape.vectors.run(Rank { kernel, rows, columns: &mut columns, ranks })
    };
    if let Some(rows) = E::as_bytes(elements) {
        let in_place = shape.in_place(rows.len());
        done = rank(rows, &mut ranks[..in_place]);
        // Clearing the staging buffer for nothing would slow a short batch by a quarter.
        if done < in_place || ranks.len() - done < FEWEST {
            return done;
        }
    }
    let (mut stage, size) = ([0; BLOCK * LONGEST + SPILL], BLOCK * shape.length);
    while let Some(count) = shape.to_stage(ranks.len() - done) {
        let ranks = &mut ranks[done..][..count];
        let elements = &elements[done * shape.length..][..count * shape.length];
        if !shape.vectors.run(Narrowing(elements, &mut stage)) {
            break;
        }
        if count < BLOCK {
            // The block is filled up with copies of its first values.
            stage.copy_within(..size - elements.len(), elements.len());
            let mut block = [0; BLOCK];
            if rank(&stage, &mut block) == 0 {
                break;
            }
            ranks.copy_from_slice(&block[..count]);
        } else if rank(&stage, ranks) < count {
            break;
        }
        done += count;
    }
    done
}

/// Unranks a batch, and stops at or before the first block that has a rank out of range.
pub fn unrank_blocks<E: Narrow>(
    kernel: &impl BlockKernel,
    ranks: &[u64],
    elements: &mut [E],
) -> usize {
    let (shape, mut done) = (kernel.shape(), 0);
    if ranks.len() < FEWEST {
        return 0;
    }
    let mut columns = Room::new();
    let mut unrank = |ranks: &[u64], rows: &mut [u8]| {
        shape.vectors.run(Unrank { kernel, ranks, columns: &mut columns, rows })
    };
    if let Some(rows) = E::as_bytes_mut(elements) {
        let in_place = shape.in_place(rows.len());
        done = unrank(&ranks[..in_place], rows);
        if done < in_place || ranks.len() - done < FEWEST {
            return done;
        }
    }
    let (mut stage, mut block) = ([0; BLOCK * LONGEST + SPILL], [0; BLOCK]);
    while let Some(count) = shape.to_stage(ranks.len() - done) {
        let mut ranks = &ranks[done..][..count];
        if count < BLOCK {
            block[..count].copy_from_slice(ranks);
            ranks = &block;
        }
        if unrank(ranks, &mut stage) < count {
            break;
        }
        let elements = &mut elements[done * shape.length..][..count * shape.length];
        shape.vectors.run(Widening(&stage, elements));
        done += count;
    }
    done
}

/// Room for the columns of a block, which is cleared once for a whole batch.
#[repr(align(64))]
struct Room(Columns<[u8; 64]>);

impl Room {
    #[inline]
    fn new() -> Self {
        Self([[0; 64]; _])
    }

    #[inline(always)]
    fn vectors<V: Vector>(&mut self) -> &mut Columns<V> {
        const { assert!(size_of::<V>() == 64 && align_of::<V>() <= 64) };
        // SAFETY: the size and the alignment fit, and any bytes are a valid vector.
        unsafe { &mut *core::ptr::from_mut(&mut self.0).cast() }
    }
}

/// Ranks whole blocks. It does not depend on the type of the elements, so they all share its code.
struct Rank<'a, K> {
    kernel: &'a K,
    rows: &'a [u8],
    columns: &'a mut Room,
    ranks: &'a mut [u64],
}

impl<K: BlockKernel> Kernel for Rank<'_, K> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let (length, columns, mut done) =
            (self.kernel.shape().length, self.columns.vectors::<V>(), 0);
        for ranks in self.ranks.as_chunks_mut().0.as_chunks_mut().0 {
            if !self.kernel.rank(Rows::new(&self.rows[done * length..], length), columns, ranks) {
                break;
            }
            done += BLOCK;
        }
        done
    }
}

/// The inverse of [`Rank`].
struct Unrank<'a, K> {
    kernel: &'a K,
    ranks: &'a [u64],
    columns: &'a mut Room,
    rows: &'a mut [u8],
}

impl<K: BlockKernel> Kernel for Unrank<'_, K> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let (Shape { length, last, .. }, mut done) = (self.kernel.shape(), 0);
        for ranks in self.ranks.as_chunks().0.as_chunks().0 {
            if !are_at_most::<V>(ranks, last) {
                break;
            }
            let rows = RowsMut::new(&mut self.rows[done * length..], length);
            self.kernel.unrank(ranks, self.columns.vectors::<V>(), rows);
            done += BLOCK;
        }
        done
    }
}

/// Whether no rank is above `last`. If `last` is 2^63 or more, the answer may be a false no.
#[inline(always)]
fn are_at_most<V: Vector>(ranks: &Ranks, last: u64) -> bool {
    let bound = V::splat_u64(last);
    if last >> 32 == 0 {
        let mut largest = bound;
        for &ranks in ranks {
            largest = largest.max_u32(V::of(ranks));
        }
        return largest.xor(bound).is_zero();
    }
    let mut signs = V::zero();
    for &ranks in ranks {
        signs = signs.or(V::of(ranks).or(bound.sub_u64(V::of(ranks))));
    }
    last == u64::MAX || signs.and(V::splat_u64(1 << 63)).is_zero()
}

/// Copies elements to bytes, and returns whether they all fit. The compiler vectorises the loop.
struct Narrowing<'a, E>(&'a [E], &'a mut [u8]);

impl<E: Narrow> Kernel for Narrowing<'_, E> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Vector>(self) -> bool {
        let mut all_bits = 0;
        for (element, byte) in self.0.iter().zip(self.1) {
            (*byte, all_bits) = (u8::truncated(element.word()), all_bits | element.word());
        }
        all_bits <= u8::LARGEST
    }
}

/// The inverse of [`Narrowing`].
struct Widening<'a, E>(&'a [u8], &'a mut [E]);

impl<E: Narrow> Kernel for Widening<'_, E> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for (&byte, element) in self.0.iter().zip(self.1) {
            *element = E::truncated(byte.into());
        }
    }
}
