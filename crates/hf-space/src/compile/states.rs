//! The states of a compilation.
//!
//! A *state* is a set of variables that have no value yet, called its *scope*, and the terms that
//! they still have to satisfy. If the terms link all those variables together, the state is
//! *connected*, and becomes a node of the diagram. Any other state is split into connected parts,
//! and becomes a group. A variable that no term mentions is a part by itself.

use crate::budget::Budget;
use crate::diagram::{Diagram, Draft, Edge};
use crate::interner::{Interner, Lists};
use crate::terms::{Term, Terms, VariableSet};
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::memory;

/// The words that a state takes besides its terms, here and in the diagram.
const STEPS_PER_STATE: u64 = 10;

#[derive(Clone, Copy)]
enum Content {
    /// A connected state, with the id of its list of edges once it has been explored.
    Edges(Option<u32>),
    /// The id of the list of its parts.
    Parts(u32),
}

pub(super) struct States {
    keys: Interner<VariableSet, Term>,
    contents: Vec<Content>,
    /// The targets of these edges are states.
    edges: Lists<(), Edge>,
    parts: Lists<(), u32>,
    /// For each variable, the connected states whose scope starts with it.
    pub(super) levels: Vec<Vec<u32>>,
    /// A union-find forest of variables, as scratch for splitting a state.
    parents: Vec<u32>,
}

impl States {
    pub(super) fn new(variables: usize) -> Result<Self> {
        let (keys, contents, edges, parts) = Default::default();
        let (levels, parents) = (memory::zeroed(variables)?, memory::zeroed(variables)?);
        Ok(Self { keys, contents, edges, parts, levels, parents })
    }

    pub(super) fn scope(&self, state: u32) -> VariableSet {
        self.keys.lists.header(state)
    }

    pub(super) fn terms(&self, state: u32) -> &[Term] {
        self.keys.lists.items(state)
    }

    pub(super) fn set_edges(&mut self, state: u32, edges: &[Edge]) -> Result<()> {
        self.contents[state as usize] = Content::Edges(Some(self.edges.push((), edges)?));
        Ok(())
    }

    /// The state with this scope and these terms, which have to be sorted.
    #[inline]
    pub(super) fn intern(
        &mut self,
        scope: VariableSet,
        left: &[Term],
        terms: &mut Terms<'_, '_>,
    ) -> Result<u32> {
        terms.budget.spend(1 + left.len() as u64 / 4)?;
        let (state, is_new) = self.add(scope, left, terms.budget)?;
        if is_new {
            let is_connected = left.iter().any(|&term| terms.variables(term) == scope);
            match if is_connected { None } else { self.split(scope, left, terms)? } {
                Some(parts) => self.contents[state as usize] = Content::Parts(parts),
                None => memory::push(&mut self.levels[terms.sets.first(scope) as usize], state)?,
            }
        }
        Ok(state)
    }

    #[inline]
    fn add(
        &mut self,
        scope: VariableSet,
        left: &[Term],
        budget: &mut Budget<'_>,
    ) -> Result<(u32, bool)> {
        let (state, is_new) = self.keys.intern(scope, left)?;
        if is_new {
            budget.spend(STEPS_PER_STATE + left.len() as u64)?;
            memory::push(&mut self.contents, Content::Edges(None))?;
        }
        Ok((state, is_new))
    }

    /// The least variable that is linked to this one.
    fn leader(&mut self, mut variable: u32) -> u32 {
        while self.parents[variable as usize] != variable {
            let grandparent = self.parents[self.parents[variable as usize] as usize];
            self.parents[variable as usize] = grandparent;
            variable = grandparent;
        }
        variable
    }

    /// Finds the connected components of a state. Returns `None` if the state is connected.
    fn split(
        &mut self,
        scope: VariableSet,
        left: &[Term],
        terms: &mut Terms<'_, '_>,
    ) -> Result<Option<u32>> {
        let (mut components, mut steps) = (0, 0);
        for variable in terms.sets.iter(scope) {
            self.parents[variable as usize] = variable;
            components += 1;
        }
        steps += components;
        for &term in left {
            let mut leader = self.leader(terms.first_variable(term));
            for variable in terms.sets.iter(terms.variables(term)).skip(1) {
                let other = self.leader(variable);
                components -= u64::from(other != leader);
                self.parents[other.max(leader) as usize] = other.min(leader);
                leader = other.min(leader);
                steps += 1;
            }
        }
        terms.budget.spend(steps / 4)?;
        if components == 1 {
            return Ok(None);
        }
        let mut variables = Vec::from_iter(terms.sets.iter(scope).map(|it| (self.leader(it), it)));
        let mut owned =
            Vec::from_iter(left.iter().map(|&it| (self.leader(terms.first_variable(it)), it)));
        variables.sort_unstable();
        owned.sort_unstable();
        terms.budget.spend(variables.len() as u64)?;
        let (mut parts, mut owned, mut own) =
            (Vec::new(), owned.into_iter().peekable(), Vec::new());
        for component in variables.chunk_by(|a, b| a.0 == b.0) {
            let leader = component[0].0;
            let prepend =
                |rest, &(_, first): &(u32, u32)| terms.sets.prepend(first, rest, terms.budget);
            let scope = component.iter().rev().try_fold(VariableSet::EMPTY, prepend)?;
            own.clear();
            own.extend(core::iter::from_fn(|| owned.next_if(|it| it.0 == leader)).map(|it| it.1));
            let (part, is_new) = self.add(scope, &own, terms.budget)?;
            if is_new {
                memory::push(&mut self.levels[leader as usize], part)?;
            }
            parts.push(part);
        }
        self.parts.push((), &parts).map(Some)
    }

    /// Builds the diagram from the last variable up. That drops the states that have no
    /// configuration, and merges the states that have the same ones.
    pub(super) fn reduce(self, root: Option<u32>, budget: &mut Budget<'_>) -> Result<Diagram> {
        let Self { keys, contents, edges, parts, levels, .. } = self;
        drop(keys);
        let mut draft = Draft::default();
        // For each state, its node if it is connected and not empty, and its group once that is known.
        let mut nodes = memory::zeroed::<Option<u32>>(contents.len())?;
        let mut groups = memory::zeroed::<Option<Option<u32>>>(contents.len())?;
        let mut group_of = |state: u32, nodes: &[Option<u32>], draft: &mut Draft| -> Result<_> {
            if let Some(known) = groups[state as usize] {
                return Ok(known);
            }
            let members = match contents[state as usize] {
                Content::Parts(list) => parts.items(list),
                Content::Edges(_) => &[state],
            };
            let members: Option<Vec<u32>> = members.iter().map(|&it| nodes[it as usize]).collect();
            let group = members.map(|members| draft.group(&members)).transpose()?;
            Ok(*groups[state as usize].insert(group))
        };
        let mut kept = Vec::new();
        for (variable, level) in (0..crate::interner::next_id(levels.len())?).zip(&levels).rev() {
            for &state in level {
                let Content::Edges(Some(list)) = contents[state as usize] else { continue };
                kept.clear();
                for edge in edges.items(list) {
                    if let Some(target) = group_of(edge.target, &nodes, &mut draft)? {
                        Draft::add_edge(&mut kept, Edge { target, ..*edge })?;
                    }
                }
                nodes[state as usize] = draft.node(variable, &kept)?;
            }
        }
        let root = root.map(|root| group_of(root, &nodes, &mut draft)).transpose()?.flatten();
        draft.finish(levels.len(), root, budget)
    }
}
