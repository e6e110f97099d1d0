//! A finite automaton that reads the patterns of any member of a class, and gives those of the least
//! member.
//!
//! Its state is the set of the group's elements whose images are the least on the orbits so far.
//! That set is a coset of the subgroup that leaves those least patterns unchanged. For the four
//! suits of a deck there are 75 such sets, one for each way to put the suits in order with ties.
//! A set of elements is a bit mask.

use super::codes::{Codes, Contents};
use crate::budget::Budget;
use alloc::{vec, vec::Vec};
use hashbrown::HashMap;
use hf_bits::internal::memory;

/// What one pattern does in one state.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// The start of the least pattern's entries among the offsets of an orbit.
    pub(super) offsets: u32,
    pub(super) next: u16,
    pub(super) content: u16,
}

/// A pattern that no element of a subgroup makes smaller.
pub(super) struct Least {
    pub(super) pattern: usize,
    /// The index of the subgroup that leaves the pattern unchanged.
    pub(super) stabiliser: usize,
    pub(super) content: usize,
    /// The start of its entries among the offsets of an orbit. It has one for each content in
    /// `Contents::beside`, which the later orbits could have.
    pub(super) offsets: u32,
}

pub(super) struct Automaton {
    /// For each subgroup and shape, the least patterns in order. Subgroup 0 is the whole group.
    pub(super) least: Vec<Vec<Vec<Least>>>,
    /// The number of offsets for an orbit of each shape.
    pub(super) widths: Vec<u32>,
    /// For each pattern, its step from each state. State 0 is the start.
    pub(super) steps: Vec<Step>,
    states: usize,
}

/// Sets of elements, numbered in the order in which they are met.
struct Sets {
    all: Vec<u128>,
    indexes: HashMap<u128, usize>,
}

impl Sets {
    /// Starts with the whole group.
    fn new(order: usize) -> Self {
        let whole = u128::MAX >> (u128::BITS as usize - order);
        Self { all: vec![whole], indexes: [(whole, 0)].into() }
    }

    fn index(&mut self, set: u128) -> usize {
        *self.indexes.entry(set).or_insert_with(|| {
            self.all.push(set);
            self.all.len() - 1
        })
    }
}

/// Returns the least of the `images` under `elements`, and the elements that give it.
fn least_image(images: &[u32], elements: &[usize]) -> (usize, u128) {
    let least = elements.iter().map(|&it| images[it]).min().unwrap_or(0);
    let giving = elements.iter().map(|&it| u128::from(images[it] == least) << it);
    (least as usize, giving.sum())
}

fn members(set: u128) -> Vec<usize> {
    (0..u128::BITS as usize).filter(|it| set >> it & 1 == 1).collect()
}

impl Automaton {
    /// `order` is the number of elements of the group.
    pub(super) fn new(
        codes: &Codes,
        contents: &Contents,
        order: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        // For each pattern, the index of its image under each element.
        let (indexes, mut images) = (codes.table(|index| index)?, Vec::new());
        memory::reserve_exact(&mut images, codes.patterns() * order).ok()?;
        for coded in &codes.shapes {
            for pattern in coded.patterns.clone().map(|index| coded.pattern(index)) {
                images.extend(
                    (0..order).map(|it| indexes[coded.code(coded.shape.image(pattern, it))]),
                );
            }
        }
        let widths = vec![0; codes.shapes.len()];
        let mut automaton = Self { least: Vec::new(), widths, steps: Vec::new(), states: 0 };
        automaton.find_least(codes, contents, (&images, order), budget)?;
        automaton.place_offsets(contents)?;
        automaton.find_steps(codes.patterns(), (&images, order), budget)?;
        Some(automaton)
    }

    fn find_least(
        &mut self,
        codes: &Codes,
        contents: &Contents,
        (images, order): (&[u32], usize),
        budget: &mut Budget,
    ) -> Option<()> {
        let mut subgroups = Sets::new(order);
        while let Some(elements) = subgroups.all.get(self.least.len()).copied().map(members) {
            budget.spend(&[codes.patterns(), 2 + elements.len() / 8]).ok()?;
            let mut of_shapes = Vec::new();
            for coded in &codes.shapes {
                let mut list = Vec::new();
                for pattern in coded.patterns.clone() {
                    let (least, stabiliser) = least_image(&images[pattern * order..], &elements);
                    if least == pattern {
                        let (stabiliser, content) =
                            (subgroups.index(stabiliser), contents.of(coded.pattern(pattern)));
                        list.push(Least { pattern, stabiliser, content, offsets: 0 });
                    }
                }
                of_shapes.push(list);
            }
            self.least.push(of_shapes);
        }
        Some(())
    }

    /// Gives each least pattern its offsets. Those with few pieces are the most used, and they come
    /// first so that they share pages of memory.
    fn place_offsets(&mut self, contents: &Contents) -> Option<()> {
        for (shape, width) in self.widths.iter_mut().enumerate() {
            let mut all: Vec<_> = self.least.iter_mut().flat_map(|it| &mut it[shape]).collect();
            all.sort_by_cached_key(|least| contents.pieces(least.content));
            for least in all {
                least.offsets = *width;
                *width =
                    width.checked_add(contents.beside[least.content].len().try_into().ok()?)?;
            }
        }
        Some(())
    }

    fn find_steps(
        &mut self,
        patterns: usize,
        (images, order): (&[u32], usize),
        budget: &mut Budget,
    ) -> Option<()> {
        // The subgroup of each state, and the steps from each state.
        let (mut states, mut subgroups, mut by_state) = (Sets::new(order), vec![0], Vec::new());
        while let Some(elements) = states.all.get(self.states).copied().map(members) {
            budget.spend(&[patterns, 2 + elements.len() / 8]).ok()?;
            let mut by_pattern = vec![None; patterns];
            let least = self.least[subgroups[self.states]].iter().flatten();
            least.for_each(|it| by_pattern[it.pattern] = Some(it));
            memory::reserve(&mut by_state, patterns).ok()?;
            for images in images.chunks_exact(order) {
                let (pattern, giving) = least_image(images, &elements);
                let least = by_pattern[pattern]?;
                let next = if elements.len() == 1 { self.states } else { states.index(giving) };
                subgroups.resize(states.all.len(), least.stabiliser);
                let (next, content) = (next.try_into().ok()?, least.content.try_into().ok()?);
                by_state.push(Step { offsets: least.offsets, next, content });
            }
            self.states += 1;
        }
        // Most orbits have one piece. With the steps of one pattern side by side, the few patterns
        // of one piece stay in the CPU's cache.
        memory::reserve_exact(&mut self.steps, by_state.len()).ok()?;
        for pattern in 0..patterns {
            self.steps.extend(by_state[pattern..].iter().step_by(patterns));
        }
        Some(())
    }

    /// Returns a table from the code of each pattern to the start of its steps.
    pub(super) fn rows(&self, codes: &Codes) -> Option<Vec<u32>> {
        codes.table(|pattern| pattern * self.states)
    }
}
