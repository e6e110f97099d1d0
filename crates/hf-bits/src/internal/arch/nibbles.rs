//! Vector kernels that interleave the bits of two numbers. The module `interleave` calls them, and
//! has their scalar fallbacks.
//!
//! *Merging* two numbers puts the bits of `even` at the even positions and those of `odd` at the
//! odd positions, and *splitting* is the inverse. Both look up each nibble (four bits) in a 16-byte
//! table with a byte shuffle. Each kernel processes eight items at a time and returns the number
//! processed, and the caller handles the rest.

use super::plain::{view, view_mut};
use super::{Kernel, Vector};

/// Maps a nibble to a byte that has the nibble's bits at the even positions.
const SPREAD: [u8; 16] = [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85];
/// Maps a nibble to a byte that has the nibble's bits at the odd positions.
const SPREAD_TO_ODD: [u8; 16] =
    [0, 2, 8, 10, 32, 34, 40, 42, 128, 130, 136, 138, 160, 162, 168, 170];
/// Maps a nibble to a byte that has the nibble's even bits at positions 0 and 1, and its odd bits
/// at positions 4 and 5.
const GATHER: [u8; 16] = [0, 1, 16, 17, 2, 3, 18, 19, 32, 33, 48, 49, 34, 35, 50, 51];
/// The byte shuffle that interleaves the bytes of the two halves of each `u64`.
const ZIP_HALVES: [u8; 16] = [0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15];
/// The inverse of `ZIP_HALVES`.
const UNZIP_HALVES: [u8; 16] = [0, 2, 4, 6, 1, 3, 5, 7, 8, 10, 12, 14, 9, 11, 13, 15];
/// The byte shuffle that puts the even bytes first and the odd bytes last.
const UNZIP: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

/// Looks up the low nibble of each byte in the first table, and the high nibble in the second.
#[inline(always)]
pub fn look_up_nibbles<V: Vector>([low, high]: [[u8; 16]; 2], bytes: V) -> [V; 2] {
    let nibble = V::splat_u8(0x0F);
    [
        V::of([low; 4]).shuffle_u8(bytes.and(nibble)),
        V::of([high; 4]).shuffle_u8(bytes.shr_u16(4).and(nibble)),
    ]
}

/// Swaps the two middle nibbles of every 16 bits.
#[inline(always)]
fn swap_nibbles<V: Vector>(bytes: V) -> V {
    let differing = bytes.xor(bytes.shr_u16(4)).and(V::splat_u16(0x00F0));
    bytes.xor(differing).xor(differing.shl_u16(4))
}

/// Interleaves the bits of the two bytes in each `u16`.
#[inline(always)]
fn merge_bytes<V: Vector>(bytes: V) -> V {
    let [even, odd] = look_up_nibbles([SPREAD, SPREAD_TO_ODD], swap_nibbles(bytes));
    even.or(odd)
}

/// The inverse of `merge_bytes`.
#[inline(always)]
fn split_bytes<V: Vector>(bytes: V) -> V {
    let [low, high] = look_up_nibbles([GATHER; 2], bytes);
    swap_nibbles(low.or(high.shl_u16(2)))
}

/// Merges each pair into a word.
pub(in crate::internal) struct MergeEach<'a>(pub &'a [(u32, u32)], pub &'a mut [u64]);

impl Kernel for MergeEach<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let Self(pairs, words) = self;
        for (pairs, words) in pairs.as_chunks::<8>().0.iter().zip(words.as_chunks_mut::<8>().0) {
            let halves = V::of(pairs.map(<[u32; 2]>::from));
            *words = merge_bytes(halves.shuffle_u8(V::of([ZIP_HALVES; 4]))).to();
        }
        pairs.len() / 8 * 8
    }
}

/// The inverse of `MergeEach`.
pub(in crate::internal) struct SplitEach<'a>(pub &'a [u64], pub &'a mut [(u32, u32)]);

impl Kernel for SplitEach<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let Self(words, pairs) = self;
        for (words, pairs) in words.as_chunks::<8>().0.iter().zip(pairs.as_chunks_mut::<8>().0) {
            let halves = split_bytes(V::of(*words)).shuffle_u8(V::of([UNZIP_HALVES; 4]));
            *pairs = halves.to::<[[u32; 2]; 8]>().map(Into::into);
        }
        words.len() / 8 * 8
    }
}

/// Merges two numbers that are given as limbs (64-bit digits): the even one and the odd one.
pub(in crate::internal) struct MergeLimbs<'a>(pub [&'a [u64]; 2], pub &'a mut [u64]);

impl Kernel for MergeLimbs<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let Self([even, odd], merged) = self;
        let sources = even.as_chunks::<8>().0.iter().zip(odd.as_chunks::<8>().0);
        for ((even, odd), merged) in sources.zip(merged.as_chunks_mut::<16>().0) {
            let even = look_up_nibbles([SPREAD; 2], V::of(*even));
            let odd = look_up_nibbles([SPREAD_TO_ODD; 2], V::of(*odd));
            // Each limb becomes a lane. `first` has those of the limbs 0, 2, 4 and 6.
            let [first, second] = even[0].or(odd[0]).zip_u8(even[1].or(odd[1]));
            let ([a, c, e, g], [b, d, f, h]) = (first.to_lanes(), second.to_lanes());
            let halves = view_mut::<u64, u8>(merged).as_chunks_mut::<64>().0;
            halves[0] = V::from_lanes([&a, &b, &c, &d]).to();
            halves[1] = V::from_lanes([&e, &f, &g, &h]).to();
        }
        even.len() / 8 * 8
    }
}

/// The inverse of `MergeLimbs`.
pub(in crate::internal) struct SplitLimbs<'a>(pub &'a [u64], pub [&'a mut [u64]; 2]);

impl Kernel for SplitLimbs<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let Self(merged, [even, odd]) = self;
        let targets = even.as_chunks_mut::<8>().0.iter_mut().zip(odd.as_chunks_mut::<8>().0);
        for ((even, odd), merged) in targets.zip(merged.as_chunks::<16>().0) {
            let [a, b, c, d, e, f, g, h] = &view::<u64, u8>(merged).as_chunks().0.as_chunks().0[0];
            let first = split_bytes(V::from_lanes([a, c, e, g])).shuffle_u8(V::of([UNZIP; 4]));
            let second = split_bytes(V::from_lanes([b, d, f, h])).shuffle_u8(V::of([UNZIP; 4]));
            let [evens, odds] = first.zip_u64(second);
            (*even, *odd) = (evens.to(), odds.to());
        }
        even.len() / 8 * 8
    }
}
