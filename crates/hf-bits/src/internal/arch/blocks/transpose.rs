//! Transposes a block of 64 values between rows and columns.
//!
//! A *row* is one value of `length` bytes, and the rows lie one after another in memory. A *column*
//! is a vector that holds the same position of all 64 values. Byte `b` of lane `l` of a column
//! belongs to row `8 · (b / 2) + 2l + b % 2`.

use super::{BLOCK, Columns, LONGEST};
use crate::internal::arch::Vector;
use core::hint::black_box;

/// The padding that a slice of rows needs. Rows are read and written 16 bytes at a time, so an
/// access can reach up to this many bytes past the last row.
pub(super) const SPILL: usize = 16;

/// Up to this length, a lane of 16 bytes holds two rows.
pub(super) const SHORT: usize = 8;

/// The byte shuffles for a lane that holds two short rows.
#[derive(Clone, Copy)]
struct Shuffles {
    /// Interleaves the elements of the two rows.
    pairing: [u8; 16],
    /// The inverse of `pairing`.
    parting: [u8; 16],
    /// Pads each row to eight bytes, with zeros.
    padding: [u8; 16],
}

/// The shuffles for each length up to `SHORT`.
static SHUFFLES: [Shuffles; SHORT + 1] = {
    let zeros = Shuffles { pairing: [128; 16], parting: [128; 16], padding: [128; 16] };
    let (mut table, mut cell) = ([zeros; SHORT + 1], 0u8);
    while (cell as usize) < 16 * table.len() {
        let (length, position, row) = (cell / 16, cell % 16 / 2, cell % 2);
        if position < length {
            let (shuffles, flat) = (&mut table[length as usize], row * length + position);
            shuffles.pairing[cell as usize % 16] = flat;
            shuffles.parting[flat as usize] = cell % 16;
            shuffles.padding[(8 * row + position) as usize] = flat;
        }
        cell += 1;
    }
    table
};

/// The rows of one block, with their padding.
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a> {
    bytes: &'a [u8],
    length: usize,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a [u8], length: usize) -> Self {
        // The compiler would otherwise keep the address of each row in a variable of its own, and
        // update them all for each block.
        let (bytes, length) = (black_box(bytes), black_box(length));
        assert!(length <= LONGEST && bytes.len() >= BLOCK * length + SPILL);
        Self { bytes, length }
    }

    /// Loads 16 bytes from position `start` of the rows `row`, `row + 2`, `row + 4` and `row + 6`.
    #[inline(always)]
    fn load<V: Vector>(self, row: usize, start: usize) -> V {
        assert!(row + 6 < BLOCK && start <= self.length);
        // SAFETY: the 16 bytes start within the block or at its end, and `new` checked the padding.
        let lane =
            |row: usize| unsafe { &*self.bytes.as_ptr().add(row * self.length + start).cast() };
        V::from_lanes([lane(row), lane(row + 2), lane(row + 4), lane(row + 6)])
    }

    /// The eight rows from `8 · eighth` on, each padded with zeros to a `u64`. They must be short.
    #[inline(always)]
    pub(super) fn padded<V: Vector>(self, eighth: usize) -> V {
        self.load::<V>(8 * eighth, 0).shuffle_u8(V::from_lanes([&SHUFFLES[self.length].padding; 4]))
    }

    /// Transposes the rows into the first of `columns`, and returns those.
    #[inline(always)]
    pub fn columns<V: Vector>(self, columns: &mut Columns<V>) -> &mut [V] {
        let (columns, half_done) = with_room(columns);
        if self.length <= SHORT {
            let pairing = V::from_lanes([&SHUFFLES[self.length].pairing; 4]);
            for (r, four) in half_done[..2].iter_mut().enumerate() {
                for (vector, row) in four.iter_mut().zip([0, 16, 32, 48]) {
                    *vector = self.load::<V>(8 * r + row, 0).shuffle_u8(pairing);
                }
                *four = pairs_shuffled_twice(*four);
            }
            let pairs = &mut columns.as_chunks_mut().0[..self.length.div_ceil(2)];
            for (r, pair) in pairs.iter_mut().enumerate() {
                *pair = half_done[0][r].zip_u16(half_done[1][r]);
            }
            return &mut columns[..self.length];
        }
        for (start, window) in (0..self.length).step_by(16).zip(columns.chunks_exact_mut(16)) {
            for (r, four) in half_done.iter_mut().enumerate() {
                let row = r / 2 * 8 + r % 2;
                let (a, b) = (self.load(row, start), self.load(row + 16, start));
                let (c, d) = (self.load(row + 32, start), self.load(row + 48, start));
                *four = shuffled_twice([a, b, c, d]);
            }
            let (half_done, needed) = (black_box(&*half_done), (self.length - start).div_ceil(4));
            for (r, four) in window.as_chunks_mut().0.iter_mut().take(needed).enumerate() {
                *four = shuffled_twice(every_fourth(half_done, r));
            }
        }
        &mut columns[..self.length]
    }
}

/// Separates the columns from the room in which a transposition leaves its half-done work. That
/// work goes through memory, behind `black_box`, because the compiler would otherwise mix the two
/// halves and run out of registers.
#[inline(always)]
fn with_room<V: Vector>(columns: &mut Columns<V>) -> (&mut [V], &mut [[V; 4]]) {
    let (columns, room) = columns.split_at_mut(LONGEST);
    (columns, room.as_chunks_mut().0)
}

/// The room for the rows of one block, with their padding, which a store may overwrite.
#[derive(Debug)]
pub struct RowsMut<'a> {
    bytes: &'a mut [u8],
    length: usize,
}

impl<'a> RowsMut<'a> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a mut [u8], length: usize) -> Self {
        // See `Rows::new`.
        let (bytes, length) = (black_box(bytes), black_box(length));
        assert!(length <= LONGEST && bytes.len() >= BLOCK * length + SPILL);
        Self { bytes, length }
    }

    #[inline(always)]
    fn store(&mut self, row: usize, start: usize, lane: [u8; 16]) {
        assert!(row < BLOCK && start <= self.length);
        // SAFETY: as for `Rows::load`.
        unsafe { *self.bytes.as_mut_ptr().add(row * self.length + start).cast() = lane };
    }

    /// The inverse of [`Rows::columns`]. A 16-byte store can spill into the next row, so the stores
    /// are ordered such that a later store overwrites the spilt bytes.
    #[inline(always)]
    pub fn fill<V: Vector>(mut self, columns: &mut Columns<V>) {
        let (columns, half_done) = with_room(columns);
        if self.length <= SHORT {
            let parting = V::from_lanes([&SHUFFLES[self.length].parting; 4]);
            let [a, b, c, d, e, f, g, h] = columns.as_chunks().0[0];
            let (first, second) =
                (pairs_shuffled_twice([a, c, e, g]), pairs_shuffled_twice([b, d, f, h]));
            for r in 0..4 {
                for (row, vector) in
                    [16 * r, 16 * r + 8].into_iter().zip(first[r].zip_u16(second[r]))
                {
                    for (lane, &rows) in vector.shuffle_u8(parting).to_lanes().iter().enumerate() {
                        self.store(row + 2 * lane, 0, rows);
                    }
                }
            }
            return;
        }
        for window in (0..self.length.div_ceil(16)).rev() {
            let square = columns[16 * window..][..16].as_chunks().0;
            for (r, four) in half_done.iter_mut().enumerate() {
                *four = shuffled_twice(every_fourth(square, r));
            }
            let half_done = black_box(&*half_done);
            for r in 0..4 {
                let four = shuffled_twice(every_fourth(half_done, r));
                for (row, [even, odd]) in [16 * r, 16 * r + 8].into_iter().zip(four.as_chunks().0) {
                    let (even, odd) = (even.to_lanes(), odd.to_lanes());
                    for lane in 0..4 {
                        self.store(row + 2 * lane, 16 * window, even[lane]);
                        self.store(row + 2 * lane + 1, 16 * window, odd[lane]);
                    }
                }
            }
        }
    }
}

/// Does two of the three perfect shuffles that transpose the 8 × 8 pairs of bytes in each lane. The
/// vectors `r`, `r + 2`, `r + 4` and `r + 6` give the vectors from `4r` to `4r + 3`.
#[inline(always)]
fn pairs_shuffled_twice<V: Vector>([a, b, c, d]: [V; 4]) -> [V; 4] {
    let (first, second) = (a.zip_u16(c), b.zip_u16(d));
    let ([a, b], [c, d]) = (first[0].zip_u16(second[0]), first[1].zip_u16(second[1]));
    [a, b, c, d]
}

/// Does two of the four perfect shuffles that transpose the 16 × 16 bytes in each lane. The vectors
/// `r`, `r + 4`, `r + 8` and `r + 12` give the vectors from `4r` to `4r + 3`, and four fit the
/// registers of every CPU.
#[inline(always)]
fn shuffled_twice<V: Vector>([a, b, c, d]: [V; 4]) -> [V; 4] {
    let (first, second) = (a.zip_u8(c), b.zip_u8(d));
    let ([a, b], [c, d]) = (first[0].zip_u8(second[0]), first[1].zip_u8(second[1]));
    [a, b, c, d]
}

/// The inputs of `shuffled_twice` for one `r`.
#[inline(always)]
fn every_fourth<V: Vector>(square: &[[V; 4]], r: usize) -> [V; 4] {
    [square[0][r], square[1][r], square[2][r], square[3][r]]
}
