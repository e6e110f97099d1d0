//! The one form of each number.

use alloc::{sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};
use hf_bits::internal::{limbs, size};
use hf_bits::{Limit, Limits, Nat, Natural, Result};

/// A number of up to `BITS` bits is plain. So is a longer one whose places would take more room than its bits.
/// With a few `BITS`, as in tests, no longer one is.
#[derive(Clone)]
pub enum Number<const BITS: u64> {
    /// As it is written.
    Plain(Nat),
    /// By the places where its bits flip.
    Flips(Arc<Flips<BITS>>),
}

/// The number is the sum of `2^high − 2^low` over each pair of places.
pub struct Flips<const BITS: u64> {
    /// Ascending, and an even number of them. The last is the bit length.
    pub(super) places: Vec<Number<BITS>>,
    pub(super) hash: u64,
    /// How often the bit length has to be taken to reach a short number. No larger number has less.
    height: u64,
}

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

/// The places of a number that lie in one limb, as bits. The last may be in that above its top.
pub(super) fn flips_in(limbs: &[u64], limb: usize) -> u64 {
    let [own, below] = [limb, limb.wrapping_sub(1)].map(|it| limbs.get(it).copied().unwrap_or(0));
    own ^ own << 1 ^ below >> 63
}

fn flips_of(limbs: &[u64]) -> impl Iterator<Item = u64> {
    (0..=limbs.len()).map(|limb| flips_in(limbs, limb))
}

fn mixed(hash: u64, word: u64) -> u64 {
    let (low, high) = (hash ^ word).carrying_mul(0x9E37_79B9_7F4A_7C15, 1);
    low ^ high
}

impl<const BITS: u64> Number<BITS> {
    /// Whether so many bits take less room than so many places.
    pub(super) fn is_dense(bits: u64, places: u64) -> bool {
        bits <= BITS || bits <= places.saturating_mul(BITS / 256)
    }

    /// The form of a written number.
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

    /// The form of the number that flips at these places.
    pub(super) fn of_places(places: Vec<Self>) -> Result<Self> {
        match places.last().map_or(Some(0), Self::to_word) {
            Some(bits) if Self::is_dense(bits, places.len() as u64) => {
                written(&places, &Limits::DEFAULT.with(Limit::Bits, bits)).map(Self::Plain)
            }
            _ => Ok(Self::of_sparse(places)),
        }
    }

    fn of_sparse(places: Vec<Self>) -> Self {
        // A start that is a small number would cancel against the place that is that number.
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

    /// The words that a copy takes.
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
            // A word is a tower of at most this height, whatever `BITS` is.
            Self::Flips(flips) if BITS < 64 && flips.height <= 5 => {
                written(&flips.places, &Limits::DEFAULT).ok()
            }
            Self::Flips(_) => None,
        }
    }

    /// One more than the place of its highest one.
    #[must_use]
    pub fn bit_length(&self) -> Self {
        match self {
            Self::Plain(number) => Self::word(number.bit_length()),
            Self::Flips(flips) => flips.places[flips.places.len() - 1].clone(),
        }
    }

    /// The place of its lowest one.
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

    /// The same number, written out.
    ///
    /// # Errors
    /// It does not fit `N`, or is over the limit on bits.
    pub fn to_natural<N: Natural>(&self, limits: &Limits) -> Result<N> {
        match self {
            Self::Plain(number) => {
                limits.check_bits::<N>(number.bit_length())?;
                number.with_limbs(N::from_limbs)
            }
            Self::Flips(flips) => written(&flips.places, limits),
        }
    }

    /// As a number of some things, or else the refusal of so many.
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

    fn digest(&self) -> u64 {
        match self {
            Self::Plain(number) => {
                number.with_limbs(|it| limbs::trimmed(it).iter().copied().fold(0, mixed))
            }
            Self::Flips(flips) => flips.hash,
        }
    }
}

fn written<N: Natural, const BITS: u64>(places: &[Number<BITS>], limits: &Limits) -> Result<N> {
    let bits = match places.last() {
        Some(top) if N::MAX_BITS.is_some() => top.to_word().ok_or(hf_bits::Error::Overflow)?,
        Some(top) => top.amount(Limit::Bits, limits)?,
        None => 0,
    };
    limbs::build(bits, limits, |limbs| {
        // The Gray code has a one below each flip.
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
