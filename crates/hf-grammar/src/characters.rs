//! Numbers the values of `char` without a gap.
//!
//! The *place* of a character is its index among all characters in ascending order. It equals the
//! code point below the surrogates, and the code point minus 2,048 above them.

/// The surrogate code points, which are not valid characters.
const SURROGATES: core::ops::Range<u32> = 0xD800..0xE000;
const GAP: u32 = SURROGATES.end - SURROGATES.start;

/// The number of values of `char`.
pub const CHARACTERS: u64 = (char::MAX as u32 - GAP) as u64 + 1;

/// Returns the place of `character`, which is the number of characters below it.
#[inline]
#[must_use]
pub const fn character_place(character: char) -> u64 {
    (character as u32 - if (character as u32) < SURROGATES.start { 0 } else { GAP }) as u64
}

/// Returns the character at `place`, or `None` if `place` is not below [`CHARACTERS`].
#[inline]
#[must_use]
pub fn character_at(place: u64) -> Option<char> {
    let place = u32::try_from(place).ok()?;
    char::from_u32(if place < SURROGATES.start { place } else { place.checked_add(GAP)? })
}
