//! Defines [`Number`], the representation behind `Giant`.
//!
//! A number has one of two forms:
//!
//! - A *plain* number is an ordinary big integer.
//! - Any other number is the list of its *places*, the positions `i` at which bit `i` differs from
//!   bit `i − 1` (with a 0 below bit 0). For example, `0b11100` has the places 2 and 5, and equals
//!   `2^5 − 2^2`. Each place is itself a `Number`.
//!
//! The value alone decides which form is used, so equal numbers always have equal representations.

use alloc::{sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};
use hf_bits::internal::{limbs, size};
use hf_bits::{Limit, Limits, Nat, Natural, Result};

/// A natural number, in the one form that its value determines.
///
/// A number of up to `BITS` bits is plain. A longer number is also plain if its places would take
/// more memory than its bits. That second rule never applies if `BITS` is below 256, as in tests.
#[derive(Clone)]
pub enum Number<const BITS: u64> {
    /// An ordinary big integer.
    Plain(Nat),
    /// The positions at which the bits flip.
    Flips(Arc<Flips<BITS>>),
}

/// A number stored as its places. Its value is the sum of `2^high − 2^low` over the consecutive
/// pairs `[low, high]` of places.
pub struct Flips<const BITS: u64> {
    /// The places in ascending order. Their number is even, and the last is the bit length.
    pub(super) places: Vec<Number<BITS>>,
    /// A hash of the places, computed once.
    pub(super) hash: u64,
    /// How many times the bit length has to be taken to reach a number of at most `BITS` bits. A
    /// larger number never has a smaller height.
    height: u64,
}

// Drops nested places in a loop, because the default recursive drop could overflow the stack.
impl<const BITS: u64> Drop for Flips<BITS> {
    fn drop(&mut self) {
        while let Some(place) = self.places.pop() {
            if let Number::Flips(flips) = place
                && let Some(mut flips) = Arc::into_inner(flips)
            {
                self.places.append(&mut flips.places);
            }
        }
    }
}

/// Returns a mask of the places that lie in one limb (64-bit digit) of a plain number. `limb` may
/// be `limbs.len()`, because the last place can lie just above the top limb.
pub(super) fn flips_in(limbs: &[u64], limb: usize) -> u64 {
    let [own, below] = [limb, limb.wrapping_sub(1)].map(|it| limbs.get(it).copied().unwrap_or(0));
    own ^ own << 1 ^ below >> 63
}

fn flips_of(limbs: &[u64]) -> impl Iterator<Item = u64> {
    (0..=limbs.len()).map(|limb| flips_in(limbs, limb))
}

/// Mixes one more word into a hash.
fn mixed(hash: u64, word: u64) -> u64 {
    let (low, high) = (hash ^ word).carrying_mul(0x9E37_79B9_7F4A_7C15, 1);
    low ^ high
}

impl<const BITS: u64> Number<BITS> {
    /// Whether a number with this bit length and this many places is stored as a plain number. With
    /// the `BITS` of `Giant`, `BITS / 256` is 256, the number of bits that one place takes.
    pub(super) fn is_dense(bits: u64, places: u64) -> bool {
        bits <= BITS || bits <= places.saturating_mul(BITS / 256)
    }

    /// Converts a big integer to the form that its value determines.
    #[inline]
    #[must_use]
    pub fn new(number: Nat) -> Self {
        let bits = number.bit_length();
        if bits <= BITS {
            return Self::Plain(number);
        }
        let plain = Self::Plain(number);
        if Self::is_dense(bits, plain.place_count()) {
            plain
        } else {
            Self::of_sparse(plain.places().into())
        }
    }

    pub(super) fn word(word: u64) -> Self {
        Self::new(word.into())
    }

    /// Returns the number that has these ascending places, in the form that its value determines.
    pub(super) fn of_places(places: Vec<Self>) -> Result<Self> {
        match places.last().map_or(Some(0), Self::to_word) {
            Some(bits) if Self::is_dense(bits, places.len() as u64) => {
                written(&places, &Limits::DEFAULT.with(Limit::Bits, bits)).map(Self::Plain)
            }
            _ => Ok(Self::of_sparse(places)),
        }
    }

    /// Stores the places as they are. The caller has checked that the number is not dense.
    fn of_sparse(places: Vec<Self>) -> Self {
        // The seed is large because a small seed would cancel against a first place of equal value.
        let hash = places.iter().map(Self::digest).fold(0x243F_6A88_85A3_08D3, mixed);
        let height = 1 + places.last().map_or(0, Self::height);
        Self::Flips(Arc::new(Flips { places, hash, height }))
    }

    pub(super) fn place_count(&self) -> u64 {
        match self {
            Self::Plain(number) => number
                .with_limbs(|limbs| flips_of(limbs).map(|it| u64::from(it.count_ones())).sum()),
            Self::Flips(flips) => flips.places.len() as u64,
        }
    }

    pub(super) fn places(&self) -> alloc::borrow::Cow<'_, [Self]> {
        match self {
            Self::Plain(number) => number.with_limbs(|limbs| {
                let mut places = Vec::new();
                limbs::for_each_one(flips_of(limbs), |place| places.push(Self::word(place)));
                places.into()
            }),
            Self::Flips(flips) => flips.places[..].into(),
        }
    }

    /// The number of 64-bit words that a clone takes, which is what a clone is charged against the
    /// limits.
    #[inline]
    pub(super) fn words(&self) -> u64 {
        4 + if let Self::Plain(number) = self { number.bit_length() / 64 } else { 0 }
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Plain(number) if *number == 0)
    }

    #[inline]
    pub(super) fn to_word(&self) -> Option<u64> {
        match self {
            Self::Plain(number) => number.to_word(),
            // Only a lowered `BITS` stores a `u64` as places, and its height is then at most 5.
            Self::Flips(flips) if BITS < 64 && flips.height <= 5 => {
                written(&flips.places, &Limits::DEFAULT).ok()
            }
            Self::Flips(_) => None,
        }
    }

    /// The number of binary digits, which is one more than the position of the highest 1 bit.
    #[must_use]
    pub fn bit_length(&self) -> Self {
        match self {
            Self::Plain(number) => Self::word(number.bit_length()),
            Self::Flips(flips) => flips.places[flips.places.len() - 1].clone(),
        }
    }

    /// The position of the lowest 1 bit, or `None` for zero.
    #[must_use]
    pub fn trailing_zeros(&self) -> Option<Self> {
        match self {
            Self::Plain(number) => number.with_limbs(|limbs| {
                let (place, limb) = (0u64..).zip(limbs).find(|(_, limb)| **limb != 0)?;
                Some(Self::word(64 * place + u64::from(limb.trailing_zeros())))
            }),
            Self::Flips(flips) => Some(flips.places[0].clone()),
        }
    }

    /// Converts the number to an ordinary natural number.
    ///
    /// # Errors
    /// Fails if the number does not fit `N`, or exceeds the limit on bits.
    pub fn to_natural<N: Natural>(&self, limits: &Limits) -> Result<N> {
        match self {
            Self::Plain(number) => {
                limits.check_bits::<N>(number.bit_length())?;
                number.with_limbs(N::from_limbs)
            }
            Self::Flips(flips) => written(&flips.places, limits),
        }
    }

    /// Returns the number as a `u64`, for use as a count of whatever `limit` restricts. Fails if
    /// the count exceeds that limit.
    pub(super) fn amount(&self, limit: Limit, limits: &Limits) -> Result<u64> {
        let exponent = || self.bit_length().to_word().map_or(u64::MAX, |bits| bits - 1);
        let amount = self.to_word().ok_or_else(|| size::beyond_words(limit, exponent(), limits))?;
        limits.check(limit, amount).map(|()| amount)
    }

    pub(super) fn height(&self) -> u64 {
        match self {
            Self::Plain(number) => (number.bit_length() > BITS).into(),
            Self::Flips(flips) => flips.height,
        }
    }

    /// A hash of the value, from which the hash of a list of places is built.
    fn digest(&self) -> u64 {
        match self {
            Self::Plain(number) => {
                number.with_limbs(|it| limbs::trimmed(it).iter().copied().fold(0, mixed))
            }
            Self::Flips(flips) => flips.hash,
        }
    }
}

/// Writes out the binary digits of the number that has these places.
fn written<N: Natural, const BITS: u64>(places: &[Number<BITS>], limits: &Limits) -> Result<N> {
    let bits = match places.last() {
        Some(top) if N::MAX_BITS.is_some() => top.to_word().ok_or(hf_bits::Error::Overflow)?,
        Some(top) => top.amount(Limit::Bits, limits)?,
        None => 0,
    };
    limbs::build(bits, limits, |limbs| {
        // The number's Gray code has a 1 bit just below each place. Build that code and decode it.
        let below = places.iter().filter_map(|place| place.to_word()?.checked_sub(1));
        below.for_each(|one| limbs::or_at(limbs, one, 1));
        limbs::decode_gray(limbs);
        Ok(())
    })
}

impl<const BITS: u64> Hash for Number<BITS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Plain(number) => number.hash(state),
            Self::Flips(flips) => state.write_u64(flips.hash),
        }
    }
}
