//! [`Choices`], the patterns that a least member of a class can have on one orbit.

use crate::budget::Budget;
use crate::patterns::Shape;
use alloc::vec::Vec;
use hashbrown::HashMap;
use hf_bits::Result;
use hf_bits::internal::memory;

/// Writing or comparing this many colours counts as one step.
const COLOURS_IN_A_STEP: usize = 16;

/// The subgroups that have been met, each as the ascending list of its elements.
#[derive(Default)]
pub(super) struct Subgroups {
    pub(super) all: Vec<Vec<usize>>,
    indexes: HashMap<Vec<usize>, usize>,
}

impl Subgroups {
    pub(super) fn index(&mut self, elements: &[usize], budget: &mut Budget) -> Result<usize> {
        if let Some(&known) = self.indexes.get(elements) {
            return Ok(known);
        }
        budget.spend(&[2, elements.len()])?;
        self.indexes.insert(elements.to_vec(), self.all.len());
        self.all.push(elements.to_vec());
        Ok(self.all.len() - 1)
    }
}

/// The patterns of one shape that no element of one subgroup makes smaller, in lexicographic order.
pub(super) struct Choices {
    size: usize,
    /// The colours of the patterns, one pattern after another.
    colours: Vec<u32>,
    /// The index in `outcomes` of each pattern.
    outcome_of: Vec<usize>,
    pub(super) outcomes: Vec<Outcome>,
}

/// The patterns that leave the same subgroup and use the same colours. They can all be completed to
/// equally many classes.
pub(super) struct Outcome {
    /// The index of the subgroup that leaves these patterns unchanged.
    pub(super) stabiliser: usize,
    /// The colours in ascending order, if the base has counts. Otherwise it is empty.
    pub(super) used: Vec<usize>,
    /// The indexes of the patterns, in ascending order.
    patterns: Vec<usize>,
}

impl Outcome {
    /// The number of these patterns that come before the one with this index.
    pub(super) fn before(&self, pattern: usize) -> u64 {
        self.patterns.partition_point(|&it| it < pattern) as u64
    }
}

impl Choices {
    /// Lists the choices under the subgroup with this index. `counts` are those of the base.
    pub(super) fn new(
        (shape, counts): (&Shape, &[usize]),
        subgroup: usize,
        subgroups: &mut Subgroups,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (elements, patterns) = (subgroups.all[subgroup].clone(), shape.pattern_count(counts));
        // A class has at most one pattern for each element, so at least this many will be stored.
        let words_each = 2 + shape.size / 2;
        budget.spend(&[patterns, shape.size.div_ceil(COLOURS_IN_A_STEP)])?;
        budget.allows(&[patterns / elements.len(), words_each])?;

        let (colours, outcome_of, outcomes) = Default::default();
        let mut choices = Self { size: shape.size, colours, outcome_of, outcomes };
        let (mut stabiliser, mut key, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        let mut suspect = 0;
        shape.for_each_pattern(counts, |pattern| {
            stabiliser.clear();
            let mut compared = 0;
            // An element that makes one pattern smaller usually does so for the next one too.
            for (tried, &element) in [suspect].iter().chain(&elements).enumerate() {
                let mut pairs =
                    shape.image(pattern, element).zip(pattern).inspect(|_| compared += 1);
                match pairs.find(|&(image, &colour)| image != colour) {
                    Some((image, &colour)) if image < colour => {
                        suspect = element;
                        return budget.spend(&[compared / COLOURS_IN_A_STEP]);
                    }
                    None if tried > 0 => stabiliser.push(element),
                    _ => {}
                }
            }
            budget.spend(&[words_each + compared / COLOURS_IN_A_STEP])?;
            key.clear();
            key.extend(pattern.iter().filter(|_| !counts.is_empty()));
            key.sort_unstable();
            let stabiliser = subgroups.index(&stabiliser, budget)?;
            key.push(stabiliser);
            if !known.contains_key(&key) {
                budget.spend(&[2, key.len() + 8])?;
                known.insert(key.clone(), choices.outcomes.len());
                let used = key[..key.len() - 1].to_vec();
                choices.outcomes.push(Outcome { stabiliser, used, patterns: Vec::new() });
            }
            choices.push(pattern, known[&key])
        })?;
        Ok(choices)
    }

    fn push(&mut self, pattern: &[usize], outcome: usize) -> Result<()> {
        memory::push(&mut self.outcomes[outcome].patterns, self.outcome_of.len())?;
        memory::push(&mut self.outcome_of, outcome)?;
        pattern.iter().try_for_each(|&colour| {
            memory::push(&mut self.colours, colour.try_into().or(Err(hf_bits::Error::OutOfMemory))?)
        })
    }

    pub(super) fn len(&self) -> usize {
        self.outcome_of.len()
    }

    pub(super) fn pattern(&self, index: usize) -> impl Iterator<Item = usize> + Clone {
        self.colours[index * self.size..][..self.size].iter().map(|&colour| colour as usize)
    }

    /// The index in `outcomes` of a pattern.
    pub(super) fn outcome_of(&self, index: usize) -> usize {
        self.outcome_of[index]
    }
}
