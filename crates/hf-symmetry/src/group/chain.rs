//! Finds the order of a group from its generators, and lists its elements, by the Schreier–Sims
//! algorithm. See Seress, *Permutation Group Algorithms*, chapter 4.
//!
//! The *stabiliser chain* has one link for each point `b`. The link describes the subgroup that
//! leaves every point below `b` in place. It holds one element of that subgroup for each point that
//! the subgroup can send to `b`. Every element of the group is a product of one element from each
//! link, in exactly one way. So the order is known, and a group that is too large is refused, before
//! any element is listed.

use crate::budget::Budget;
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::memory;

/// A permutation, as the list of its images.
pub(crate) type Images = Vec<u32>;

/// For each point that a subgroup can send to the link's own point, an element that does so.
type Link = BTreeMap<usize, Images>;

/// The stabiliser chain of a group. Links that hold only the identity are left out.
pub(crate) struct Chain {
    points: usize,
    /// The *strong generators*. Those that leave every point below `b` in place generate the
    /// subgroup of the link `b`.
    generators: Vec<Images>,
    links: BTreeMap<usize, Link>,
}

/// The permutation that applies `second` and then `first`.
fn composed(first: &[u32], second: &[u32]) -> Images {
    second.iter().map(|&point| first[point as usize]).collect()
}

fn first_moved(images: &[u32]) -> Option<usize> {
    images.iter().enumerate().position(|(point, &image)| point != image as usize)
}

fn preimage(images: &[u32], point: usize) -> usize {
    images.iter().position(|&image| image as usize == point).unwrap_or(point)
}

impl Chain {
    /// The chain of the group that holds only the identity.
    pub(crate) fn new(points: usize) -> Self {
        Self { points, generators: Vec::new(), links: BTreeMap::new() }
    }

    /// Extends the group by `generator`. Fails as soon as `budget` would not allow its elements.
    pub(crate) fn add(&mut self, generator: Images, budget: &Budget) -> Result<()> {
        let mut missing = self.sifted(generator);
        while let Some(generator) = missing {
            self.generators.push(generator);
            self.rebuild_links(budget)?;
            // By Schreier's lemma, the chain is complete if it has all of these products.
            missing = self.links.iter().rev().find_map(|(&point, link)| {
                self.generators_from(point).find_map(|generator| {
                    link.values().find_map(|element| self.sifted(composed(element, generator)))
                })
            });
        }
        Ok(())
    }

    fn generators_from(&self, point: usize) -> impl Iterator<Item = &Images> {
        self.generators.iter().filter(move |it| first_moved(it) >= Some(point))
    }

    fn rebuild_links(&mut self, budget: &Budget) -> Result<()> {
        self.links.clear();
        for point in self.generators.iter().filter_map(|it| first_moved(it)) {
            if self.links.contains_key(&point) {
                continue;
            }
            let generators: Vec<_> = self.generators_from(point).collect();
            let mut link = Link::from([(point, (0..).take(self.points).collect())]);
            let mut pending = Vec::from([point]);
            while let Some(known) = pending.pop() {
                for generator in &generators {
                    let source = preimage(generator, known);
                    if !link.contains_key(&source) {
                        budget.allows(&[self.order(), link.len() + 1, self.points])?;
                        link.insert(source, composed(&link[&known], generator));
                        pending.push(source);
                    }
                }
            }
            self.links.insert(point, link);
        }
        Ok(())
    }

    /// Divides `element` by an element of each link in turn. Returns what is left when a link has
    /// no element that fits, or `None` if the chain has `element`.
    fn sifted(&self, mut element: Images) -> Option<Images> {
        while let Some(point) = first_moved(&element) {
            let link = self.links.get(&point);
            let Some(divisor) = link.and_then(|link| link.get(&preimage(&element, point))) else {
                return Some(element);
            };
            let mut quotient = element.clone();
            divisor.iter().zip(element).for_each(|(&at, image)| quotient[at as usize] = image);
            element = quotient;
        }
        None
    }

    /// The number of elements.
    pub(crate) fn order(&self) -> usize {
        self.links.values().map(Link::len).product()
    }

    /// Each link's point, in ascending order, with the points that its subgroup can send there.
    pub(crate) fn orbits(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = usize>)> {
        self.links.iter().map(|(&point, link)| (point, link.keys().copied()))
    }

    /// The images of every element, one element after another. The identity comes first.
    pub(crate) fn elements(&self) -> Result<Vec<u32>> {
        let mut all = Vec::new();
        memory::reserve_exact(&mut all, self.order() * self.points)?;
        all.extend((0..).take(self.points));
        for link in self.links.values().rev() {
            let subgroup = all.len();
            for element in link.values().skip(1) {
                for start in (0..subgroup).step_by(self.points) {
                    element.iter().for_each(|&point| all.push(all[start + point as usize]));
                }
            }
        }
        Ok(all)
    }
}
