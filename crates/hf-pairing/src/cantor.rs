//! Cantor's pairing function, which numbers the pairs of natural numbers one diagonal at a time.

use hf_bits::{Limits, Natural, Ranking, Result};

/// Cantor's pairing (`cantor`), which counts along the diagonals of constant `x + y`.
///
/// The rank of `(x, y)` is `(x + y)(x + y + 1) / 2 + y`. The order starts with `(0, 0)`, `(1, 0)`,
/// `(0, 1)`, `(2, 0)`.
///
/// ```
/// use hf_pairing::{Cantor, Ranking};
///
/// assert_eq!(Cantor.rank(&(0u64, 1))?, 2);
/// assert_eq!(Cantor.unrank(&24u64)?, (3, 3));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// One multiplication to rank, and one square root to unrank.
#[doc(alias = "nat_cpair")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cantor;

impl Ranking for Cantor {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let diagonal = x.try_add(y)?;
        crate::shell::check_square(&diagonal, limits)?;
        triangle(&diagonal)?.try_add(y)
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, pair: &mut (N, N), _: &Limits) -> Result<()> {
        // The usual formula for the diagonal takes the square root of 8·rank + 1, which can
        // overflow `N`. The estimate 2·⌊√(rank / 2)⌋ − 1 cannot overflow. It is at most three
        // diagonals too low, and the loop corrects it.
        let one = N::from(1);
        let root = rank.shift_right(1).floor_sqrt();
        let mut diagonal = root.try_add(&root)?.max(one.clone()).try_sub(&one)?;
        let mut y = rank.try_sub(&triangle(&diagonal)?)?;
        while y > diagonal {
            diagonal = diagonal.try_add(&one)?;
            y = y.try_sub(&diagonal)?;
        }
        *pair = (diagonal.try_sub(&y)?, y);
        Ok(())
    }
}

/// The triangular number `n(n + 1) / 2`. The even factor is halved before the multiplication, so
/// only the result has to fit `N`.
#[inline]
fn triangle<N: Natural>(n: &N) -> Result<N> {
    let odd = N::from(n.low_word() & 1);
    let half_of_even = n.shift_right(1).try_add(&odd)?;
    half_of_even.try_mul(&n.try_add(&N::from(!n.low_word() & 1))?)
}
