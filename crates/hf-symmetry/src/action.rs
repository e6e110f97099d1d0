//! [`Action`], which lists the elements of a group and sorts the points orbit by orbit.
//!
//! An *orbit* is a set of points that the group moves among each other. Colourings are compared in
//! the order of the *positions*: the orbits come in the order of their least points, and the points
//! of one orbit ascend. For example, a 3 by 3 board has the corners, the sides and the centre, so
//! its positions hold the points 0, 2, 6, 8, 1, 3, 5, 7, 4.
//!
//! The rest of the crate works on positions. The *image* of a colouring `v` under an element `g` has
//! the colour `v[g[i]]` at the position `i`.

use crate::SymmetryGroup;
use crate::budget::Budget;
use crate::group::chain::{Chain, Images};
use alloc::vec::Vec;
use core::ops::Range;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// A group with all its elements, as permutations of the positions.
pub(crate) struct Action {
    /// The point at each position.
    pub(crate) points: Vec<usize>,
    /// The positions of each orbit.
    pub(crate) orbits: Vec<Range<usize>>,
    pub(crate) chain: Chain,
    /// The number of elements. They are numbered from 0, which is the identity.
    pub(crate) order: usize,
    images: Vec<u32>,
}

impl Action {
    /// Lists `group`, which has `length` points.
    pub(crate) fn new(group: &SymmetryGroup, length: usize, budget: &mut Budget) -> Result<Self> {
        /// Sorting the points and building the chain take about this many words for each point.
        const WORDS_FOR_A_POINT: usize = 6;

        budget.spend(&[group.generator_count(), length])?;
        budget.allows(&[WORDS_FOR_A_POINT, length])?;
        let identity = 0..u32::try_from(length).map_err(|_| Error::OutOfMemory)?;
        let (points, orbits) = sorted_by_orbit(group, length)?;
        // A group has at least as many elements as its largest orbit has points.
        budget.allows(&[orbits.iter().map(Range::len).max().unwrap_or(0), length])?;

        let mut positions = memory::zeroed(length)?;
        identity.clone().zip(&points).for_each(|(position, &point)| positions[point] = position);
        let mut chain = Chain::new(length);
        for generator in 0..group.generator_count() {
            let mut images: Images = identity.clone().collect();
            group.for_each_image(generator, |point, image| {
                images[positions[point] as usize] = positions[image];
            });
            chain.add(images, budget)?;
        }
        let order = chain.order();
        budget.spend(&[order, length])?;
        Ok(Self { points, orbits, images: chain.elements()?, chain, order })
    }

    /// The images of the positions under one element.
    #[inline]
    pub(crate) fn element(&self, element: usize) -> &[u32] {
        &self.images[element * self.points.len()..][..self.points.len()]
    }

    /// The colours that the image of `colouring` has at `positions`. `colouring` is indexed by
    /// point.
    #[inline]
    pub(crate) fn image<'a>(
        &'a self,
        colouring: &'a [usize],
        element: usize,
        positions: Range<usize>,
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        self.element(element)[positions].iter().map(|&it| colouring[self.points[it as usize]])
    }

    /// Keeps those of `elements` whose images of `colouring` are the least at `positions`.
    pub(crate) fn keep_least(
        &self,
        elements: &mut Vec<usize>,
        colouring: &[usize],
        positions: Range<usize>,
    ) {
        for position in positions {
            if elements.len() == 1 {
                return;
            }
            let colour = |it| colouring[self.points[self.element(it)[position] as usize]];
            let least = elements.iter().map(|&it| colour(it)).min();
            elements.retain(|&it| Some(colour(it)) == least);
        }
    }

    /// The elements that turn `colouring` into the least member of its class.
    pub(crate) fn leading_to_least(&self, colouring: &[usize]) -> Vec<usize> {
        let mut elements = (0..self.order).collect();
        self.keep_least(&mut elements, colouring, 0..self.points.len());
        elements
    }

    /// One element as a permutation of the points.
    pub(crate) fn on_points(&self, element: usize) -> Vec<usize> {
        let mut images = self.points.clone();
        self.write(
            self.element(element).iter().map(|&it| self.points[it as usize]),
            0,
            &mut images,
        );
        images
    }

    /// Writes `colours` to the positions from `start` on, in a colouring that is indexed by point.
    pub(crate) fn write(
        &self,
        colours: impl IntoIterator<Item = usize>,
        start: usize,
        colouring: &mut [usize],
    ) {
        self.points[start..].iter().zip(colours).for_each(|(&point, it)| colouring[point] = it);
    }
}

/// Returns the point at each position, and the positions of each orbit.
fn sorted_by_orbit(
    group: &SymmetryGroup,
    length: usize,
) -> Result<(Vec<usize>, Vec<Range<usize>>)> {
    // This is a union-find forest in which the root of an orbit is its least point.
    let mut parents = Vec::new();
    memory::reserve_exact(&mut parents, length)?;
    parents.extend(0..length);
    let mut points = parents.clone();
    let root = |parents: &mut [usize], mut point: usize| {
        while parents[point] != point {
            parents[point] = parents[parents[point]];
            point = parents[point];
        }
        point
    };
    for generator in 0..group.generator_count() {
        group.for_each_image(generator, |point, image| {
            let (a, b) = (root(&mut parents, point), root(&mut parents, image));
            parents[a.max(b)] = a.min(b);
        });
    }
    (0..length).for_each(|point| parents[point] = parents[parents[point]]);
    points.sort_by_key(|&point| parents[point]);

    let mut start = 0;
    let orbits = points.chunk_by(|&a, &b| parents[a] == parents[b]).map(|orbit| {
        start += orbit.len();
        start - orbit.len()..start
    });
    let orbits = orbits.collect();
    Ok((points, orbits))
}
