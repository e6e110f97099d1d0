//! Ranks the classes of permutations, with no table of patterns, so an orbit can have any size.
//!
//! When all colours differ, a colouring is the least of its class exactly if the colour at the point
//! of each link of the stabiliser chain is the least in that link's orbit. Those orbits are nested,
//! so the conditions form a forest in which each position has a greater colour than its parent. For
//! example, under `dihedral:5`, position 0 is the parent of 1, 2 and 3, and position 1 is the parent
//! of 4.
//!
//! When the first positions have colours, each remaining tree has to take its colours from those
//! above the colour of its parent. Serve the trees in ascending order of the number of such colours,
//! and multiply the numbers of choices. Then divide by the sizes of all the subtrees, because the
//! root of each has to get its least colour. That is the hook length formula for forests.

use crate::action::Action;
use crate::budget::Budget;
use crate::orbits::last_that;
use alloc::{vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::Count;
use hf_bits::internal::memory;
use hf_bits::{Nat, Natural, Result};

/// The conditions on the least member of a class.
pub(crate) struct Forest {
    /// The position whose colour each position has to exceed.
    parents: Vec<Option<usize>>,
    /// The number of positions in the subtree of each position.
    sizes: Vec<usize>,
    /// The positions that have children.
    inner: Vec<usize>,
}

/// The trees that still need colours, apart from that of the next position.
struct Pending<'a> {
    /// Pairs of the number of colours that some trees may take and the number that they need, in
    /// ascending order.
    others: &'a [(usize, usize)],
    /// The size of the next position's tree.
    size: usize,
    /// The number of unused colours that the next position may take.
    allowed: usize,
    /// The product of the sizes of all the remaining subtrees.
    hooks: u64,
}

impl Forest {
    /// `count` is the number of classes.
    pub(crate) fn new(action: &Action, count: &Nat, budget: &mut Budget) -> Result<Self> {
        // Each position takes a few products of up to `length` factors. The limit on a table is the
        // only one on time, and without it one call could take hours.
        let (length, limbs) = (action.points.len(), index(count.bit_length().div_ceil(64)));
        budget.spend(&[length, limbs, limbs])?;
        let (mut parents, mut sizes, mut inner) = (vec![None; length], vec![1; length], Vec::new());
        for (root, orbit) in action.chain.orbits() {
            inner.push(root);
            for position in orbit.filter(|&position| position != root) {
                parents[position] = Some(root);
                sizes[root] += 1;
            }
        }
        Ok(Self { parents, sizes, inner })
    }

    /// Gives each position a colour in turn. `choose` gets the position, the pending trees and the
    /// unused colours in ascending order, and returns the index of one of those colours.
    fn walk(
        &self,
        mut choose: impl FnMut(usize, &Pending, &[usize]) -> Result<usize>,
    ) -> Result<()> {
        let length = self.parents.len();
        memory::with_scratch(2 * length, |scratch: &mut [usize]| {
            let (unused, colours) = scratch.split_at_mut(length);
            unused.iter_mut().enumerate().for_each(|(colour, slot)| *slot = colour);
            let mut hooks = self.sizes.iter().map(|&size| size as u64).product();
            for (position, &size) in self.sizes.iter().enumerate() {
                let unused = &mut unused[..length - position];
                let above = |parent: usize| {
                    unused.len() - unused.partition_point(|&it| it < colours[parent])
                };
                let chosen = memory::with_scratch(
                    self.inner.len() + 1,
                    |others: &mut [(usize, usize)]| {
                        others[self.inner.len()].0 = unused.len();
                        for later in position + 1..length {
                            match self.parents[later] {
                                Some(parent) if parent >= position => {}
                                Some(parent) => {
                                    let trees =
                                        &mut others[self.inner.partition_point(|&it| it < parent)];
                                    *trees = (above(parent), trees.1 + self.sizes[later]);
                                }
                                None => others[self.inner.len()].1 += self.sizes[later],
                            }
                        }
                        others.sort_unstable();
                        let allowed = self.parents[position].map_or(unused.len(), above);
                        choose(position, &Pending { others, size, allowed, hooks }, unused)
                    },
                )?;
                colours[position] = unused[chosen];
                unused.copy_within(chosen + 1.., chosen);
                hooks /= size as u64;
            }
            Ok(())
        })
    }

    /// Ranks a valid colouring.
    pub(crate) fn rank<N: Natural>(&self, action: &Action, colouring: &[usize]) -> Result<N> {
        let image = |element| action.image(colouring, element, 0..colouring.len());
        let symmetry = (0..action.order).min_by(|&a, &b| image(a).cmp(image(b))).unwrap_or(0);
        let (mut rank, mut colours) = (Count::default(), image(symmetry));
        self.walk(|_, pending, unused| {
            let colour = colours.next();
            let chosen = unused.partition_point(|&it| Some(it) < colour);
            if unused.len() - chosen < pending.allowed {
                rank.add(pending.completions(pending.allowed).limbs(), 1);
                rank.subtract(pending.completions(unused.len() - chosen).limbs(), 1);
            }
            Ok(chosen)
        })?;
        rank.to_natural()
    }

    /// Unranks a rank that is in range, by calling `store(point, colour)` for each point.
    pub(crate) fn unrank(
        &self,
        action: &Action,
        rank: &impl Natural,
        mut store: impl FnMut(usize, usize),
    ) -> Result<()> {
        let mut rank = Count::of(rank);
        self.walk(|position, pending, unused| {
            // This is the number of completions that are not before the one with this rank.
            let mut from_here = pending.completions(pending.allowed);
            from_here.subtract(rank.limbs(), 1);
            let skipping = |colours| pending.completions(pending.allowed - colours);
            let has_rank = |it| Ok(!skipping(it).is_below(from_here.limbs()));
            let skipped = last_that(pending.allowed, has_rank)?;
            rank = skipping(skipped);
            rank.subtract(from_here.limbs(), 1);
            let chosen = unused.len() - pending.allowed + skipped;
            store(action.points[position], unused[chosen]);
            Ok(chosen)
        })
    }
}

impl Pending<'_> {
    /// Counts the ways to colour all the trees, if the next position has to take one of the
    /// `allowed` greatest unused colours.
    fn completions(&self, allowed: usize) -> Count {
        let (fewer, more) = self.others.split_at(self.others.partition_point(|it| it.0 < allowed));
        let (mut product, mut packed, mut taken) = (Count::new(&[1]), 1u64, 0);
        for &(allowed, size) in fewer.iter().chain([&(allowed, self.size)]).chain(more) {
            for _ in 0..size {
                let choices = allowed.saturating_sub(taken) as u64;
                packed = packed.checked_mul(choices).unwrap_or_else(|| {
                    product.scale(packed, 1);
                    choices
                });
                taken += 1;
            }
        }
        product.scale(packed, self.hooks);
        product
    }
}
