//! Widens and narrows the 64 numbers of a block, the unit in which batches are ranked.
//!
//! The numbers take one vector as bytes, two as `u16`, four as `u32` and eight as `u64`. The
//! narrowing functions require that every number fits the narrower type.

use super::Ranks;
use crate::internal::arch::Vector;

/// Builds `u32`s from their low and high 16 bits.
#[inline(always)]
pub fn join_u16<V: Vector>(low: [V; 2], high: [V; 2]) -> [V; 4] {
    let ([a, b], [c, d]) = (low[0].zip_u16(high[0]), low[1].zip_u16(high[1]));
    [a, b, c, d]
}

/// Builds `u64`s from their low and high 32 bits.
#[inline(always)]
pub fn join_u32<V: Vector>(low: [V; 4], high: [V; 4]) -> [V; 8] {
    let ([a, b], [c, d]) = (low[0].zip_u32(high[0]), low[1].zip_u32(high[1]));
    let ([e, f], [g, h]) = (low[2].zip_u32(high[2]), low[3].zip_u32(high[3]));
    [a, b, c, d, e, f, g, h]
}

/// Widens `u16` to `u32`.
#[inline(always)]
pub fn u16_to_u32<V: Vector>(numbers: [V; 2]) -> [V; 4] {
    join_u16(numbers, [V::zero(); 2])
}

/// Widens `u32` to `u64`.
#[inline(always)]
pub fn u32_to_u64<V: Vector>(numbers: [V; 4]) -> [V; 8] {
    join_u32(numbers, [V::zero(); 4])
}

/// Narrows `u64` to `u32`.
#[inline(always)]
pub fn u64_to_u32<V: Vector>([a, b, c, d, e, f, g, h]: [V; 8]) -> [V; 4] {
    [a.narrow_u64(b), c.narrow_u64(d), e.narrow_u64(f), g.narrow_u64(h)]
}

/// Narrows `u32` to `u16`.
#[inline(always)]
pub fn u32_to_u16<V: Vector>([a, b, c, d]: [V; 4]) -> [V; 2] {
    [a.narrow_u32(b), c.narrow_u32(d)]
}

/// Narrows `u32` to bytes.
#[inline(always)]
pub fn u32_to_u8<V: Vector>(numbers: [V; 4]) -> V {
    let [low, high] = u32_to_u16(numbers);
    low.narrow_u16(high)
}

/// The ranks of a block as vectors.
#[inline(always)]
pub fn load_ranks<V: Vector>([a, b, c, d, e, f, g, h]: &Ranks) -> [V; 8] {
    [V::of(*a), V::of(*b), V::of(*c), V::of(*d), V::of(*e), V::of(*f), V::of(*g), V::of(*h)]
}

/// The inverse of [`load_ranks`].
#[inline(always)]
pub fn store_ranks<V: Vector>([a, b, c, d, e, f, g, h]: [V; 8], ranks: &mut Ranks) {
    *ranks = [a.to(), b.to(), c.to(), d.to(), e.to(), f.to(), g.to(), h.to()];
}
