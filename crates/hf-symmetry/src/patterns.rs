//! Lists the *patterns* of an orbit, which are the colourings of its points alone.
//!
//! Orbits on which the group acts in the same way, such as the 13 ranks of a deck of cards, have the
//! same [`Shape`], and share their tables.

use crate::action::Action;
use crate::base::Base;
use alloc::{vec, vec::Vec};
use hashbrown::HashMap;
use hf_bits::Result;

/// The size and the colours of an orbit, and how each element of the group permutes it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub(crate) size: usize,
    /// The number of colours.
    pub(crate) bound: usize,
    /// The images under each element, as positions within the orbit.
    images: Vec<u32>,
}

/// Returns the different shapes, and the index of the shape of each orbit.
pub(crate) fn shapes(base: &Base, action: &Action) -> (Vec<Shape>, Vec<usize>) {
    let mut indexes = HashMap::new();
    let of_orbits = action.orbits.iter().map(|orbit| {
        let start = action.element(0)[orbit.start];
        let images = (0..action.order).flat_map(|it| &action.element(it)[orbit.clone()]);
        let shape = Shape {
            size: orbit.len(),
            bound: base.bound(action.points[orbit.start]),
            images: images.map(|image| image - start).collect(),
        };
        let next = indexes.len();
        *indexes.entry(shape).or_insert(next)
    });
    let of_orbits = of_orbits.collect();
    // A shape can be as large as the list of the group's elements, so it is never copied.
    let mut shapes = Vec::from_iter(indexes);
    shapes.sort_unstable_by_key(|&(_, index)| index);
    (shapes.into_iter().map(|(shape, _)| shape).collect(), of_orbits)
}

impl Shape {
    /// The image of `pattern` under one element of the group.
    #[inline]
    pub(crate) fn image<'a>(
        &'a self,
        pattern: &'a [usize],
        element: usize,
    ) -> impl Iterator<Item = usize> + 'a {
        self.images[element * self.size..][..self.size].iter().map(|&it| pattern[it as usize])
    }

    /// The number of patterns that `for_each_pattern` visits. It saturates.
    pub(crate) fn pattern_count(&self, most: &[usize]) -> usize {
        if most.is_empty() {
            return self.bound.saturating_pow(self.size.try_into().unwrap_or(u32::MAX));
        }
        // `ways[n]` is the number of ways to give n of the points one of the colours so far.
        let mut ways = vec![0usize; self.size + 1];
        ways[0] = 1;
        for &most in most {
            for filled in (0..self.size).rev() {
                let free = self.size - filled;
                for taken in 1..=most.min(free) * usize::from(ways[filled] > 0) {
                    let added = ways[filled].saturating_mul(binomial(free, taken));
                    ways[filled + taken] = ways[filled + taken].saturating_add(added);
                }
            }
        }
        ways[self.size]
    }

    /// Visits the patterns in lexicographic order. If `most` is not empty, it says how often each
    /// colour may occur.
    pub(crate) fn for_each_pattern(
        &self,
        most: &[usize],
        mut visit: impl FnMut(&[usize]) -> Result<()>,
    ) -> Result<()> {
        let (mut pattern, mut left, mut least) = (Vec::new(), most.to_vec(), 0);
        let allowed: Vec<_> = (0..most.len()).filter(|&colour| most[colour] > 0).collect();
        loop {
            let is_whole = pattern.len() == self.size;
            if is_whole {
                visit(&pattern)?;
            }
            let next = if is_whole {
                None
            } else if most.is_empty() {
                (least < self.bound).then_some(least)
            } else {
                let later = &allowed[allowed.partition_point(|&colour| colour < least)..];
                later.iter().copied().find(|&colour| left[colour] > 0)
            };
            if let Some(colour) = next {
                left.get_mut(colour).into_iter().for_each(|it| *it -= 1);
                pattern.push(colour);
                least = 0;
            } else if let Some(colour) = pattern.pop() {
                left.get_mut(colour).into_iter().for_each(|it| *it += 1);
                least = colour + 1;
            } else {
                return Ok(());
            }
        }
    }
}

/// `C(n, k)`. It saturates, which takes at most 64 factors.
fn binomial(n: usize, k: usize) -> usize {
    let exact = (0..k.min(n - k)).try_fold(1usize, |so_far, taken| {
        (so_far as u128 * (n - taken) as u128 / (taken as u128 + 1)).try_into().ok()
    });
    exact.unwrap_or(usize::MAX)
}
