//! The characters as a leaf: their places in ascending order, with no gap for the surrogates.

/// No character has these codes.
const SURROGATES: core::ops::Range<u32> = 0xD800..0xE000;
const GAP: u32 = SURROGATES.end - SURROGATES.start;

/// How many characters there are.
pub const CHARACTERS: u64 = (char::MAX as u32 - GAP) as u64 + 1;

/// How many characters are below this one.
#[inline]
#[must_use]
pub const fn character_place(character: char) -> u64 {
    (character as u32 - if (character as u32) < SURROGATES.start { 0 } else { GAP }) as u64
}

/// The character at this place, if there is one.
#[inline]
#[must_use]
pub fn character_at(place: u64) -> Option<char> {
    let place = u32::try_from(place).ok()?;
    char::from_u32(if place < SURROGATES.start { place } else { place.checked_add(GAP)? })
}
