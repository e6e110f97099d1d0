//! Holds the terms of one compilation, each of them once. The parent module says what a term is.

use super::bounds::Bounds;
use super::variable_sets::{VariableSet, VariableSets};
use crate::budget::Budget;
use crate::expression::{Binary, Exception, Logic, Value};
use crate::interner::next_id;
use crate::parameter::Parameter;
use alloc::{borrow::Cow, vec::Vec};
use core::hash::BuildHasher;
use hashbrown::{DefaultHashBuilder, HashMap, HashSet, HashTable};
use hf_bits::internal::{cast::index, memory};
use hf_bits::{Error, Result};

/// The words that a node takes, with its entry in the hash table.
const STEPS_PER_NODE: u64 = 10;

/// A handle to a term. An even handle is twice an integer, so most arithmetic stores nothing. An odd
/// handle holds the index of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Term(i64);

impl Term {
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(2);
    pub(super) const MINUS_ONE: Self = Self(-2);

    #[inline]
    pub(super) fn from_small(number: i64) -> Option<Self> {
        number.checked_mul(2).map(Self)
    }

    #[inline]
    pub(super) fn to_small(self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(self.0 >> 1)
    }

    #[inline]
    pub(super) fn node_index(self) -> Option<usize> {
        (self.0 & 1 == 1).then(|| index(self.0.cast_unsigned() >> 1))
    }

    /// Stores a position in an operand of a node that does not treat that operand as a term.
    pub(super) fn from_position(position: usize) -> Self {
        Self((position as u64).cast_signed())
    }

    pub(super) fn to_position(self) -> usize {
        index(self.0.cast_unsigned())
    }
}

/// What a node does. It has two operands, and one that is not used is [`Term::FALSE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    /// The value with this index among the constants.
    Constant(u32),
    /// The result of an operation on an absent parameter.
    Unknown,
    /// An exception is a term too, because `and`, `or` and `if` may never evaluate it.
    Raised(Exception),
    /// The operands are the start and the length of a run of positions. The length 0 means that the
    /// variable can have any position, or can be absent.
    Variable(u32),
    /// A call of the function of the condition with this index, which waits for the variables of
    /// the node. The operands are the call before its latest argument, and that argument's position.
    Call(u32),
    Present,
    Not,
    /// Whether the operand is true. It turns an unknown result into false.
    IsTrue,
    /// Whether the operand is in the list of constants with this index.
    In(u32),
    /// This variable is present only if the operand is true.
    When(u32),
    Binary(Binary),
    Logic(Logic),
    /// The operands are a condition, and its `Branches`.
    If,
    Branches,
}

pub(super) struct Node {
    pub(super) operator: Operator,
    pub(super) operands: [Term; 2],
    pub(super) bounds: Bounds,
    pub(super) variables: VariableSet,
    pub(super) first_variable: u32,
    /// The index of the condition that this node was first made for.
    origin: u32,
    /// The number of the latest substitution that visited this node, and its result.
    pub(super) visit: (u64, Term),
}

/// The constants of a list that follows `in`.
#[derive(Default)]
pub(super) struct Members {
    /// Each is [`Value::without_type`].
    pub(super) values: HashSet<Value>,
    /// The nearest float to each that is a finite number, in ascending order.
    pub(super) numbers: Vec<f64>,
}

pub(crate) struct Mark {
    nodes: usize,
    constants: usize,
}

pub(crate) struct Terms<'a, 'b> {
    pub(crate) budget: &'a mut Budget<'b>,
    pub(crate) sets: VariableSets,
    /// The index of the condition that new nodes are made for.
    pub(crate) origin: u32,
    pub(super) parameters: &'a [Parameter],
    pub(super) nodes: Vec<Node>,
    pub(super) lists: Vec<Members>,
    /// Scratch for `simplify`.
    pub(super) heads: Vec<Term>,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
    constants: Vec<Value>,
    handles: HashMap<Value, Term>,
}

impl<'a, 'b> Terms<'a, 'b> {
    pub(crate) fn new(parameters: &'a [Parameter], budget: &'a mut Budget<'b>) -> Self {
        let (nodes, lists, heads, ids, hasher, constants, handles) = Default::default();
        let (sets, origin) = (VariableSets::new(), 0);
        Self {
            budget,
            sets,
            origin,
            parameters,
            nodes,
            lists,
            heads,
            ids,
            hasher,
            constants,
            handles,
        }
    }

    #[inline]
    pub(super) fn node(&self, term: Term) -> Option<&Node> {
        term.node_index().map(|index| &self.nodes[index])
    }

    /// The operator and the operands of a term that is not a small integer.
    #[inline]
    pub(crate) fn parts(&self, term: Term) -> Option<(Operator, [Term; 2])> {
        self.node(term).map(|node| (node.operator, node.operands))
    }

    #[inline]
    pub(crate) fn bounds(&self, term: Term) -> Bounds {
        self.node(term).map_or_else(|| Bounds::of_int(term.0 >> 1), |node| node.bounds)
    }

    #[inline]
    pub(crate) fn variables(&self, term: Term) -> VariableSet {
        self.node(term).map_or(VariableSet::EMPTY, |node| node.variables)
    }

    #[inline]
    pub(crate) fn first_variable(&self, term: Term) -> u32 {
        self.node(term).map_or(VariableSets::NONE, |node| node.first_variable)
    }

    pub(crate) fn origin_of(&self, term: Term) -> u32 {
        self.node(term).map_or(0, |node| node.origin)
    }

    /// The value of a term that is a constant.
    #[inline]
    pub(super) fn value(&self, term: Term) -> Option<Cow<'_, Value>> {
        match self.parts(term) {
            None => term.to_small().map(|number| Cow::Owned(Value::Int(number))),
            Some((Operator::Constant(id), _)) => Some(Cow::Borrowed(&self.constants[id as usize])),
            Some(_) => None,
        }
    }

    #[inline]
    pub(crate) fn exception(&self, term: Term) -> Option<Exception> {
        if let Operator::Raised(exception) = self.parts(term)?.0 { Some(exception) } else { None }
    }

    pub(super) fn constant(&mut self, value: &Value) -> Result<Term> {
        if let Value::Int(number) = *value
            && let Some(term) = Term::from_small(number)
        {
            return Ok(term);
        } else if let Some(&term) = self.handles.get(value) {
            return Ok(term);
        }
        self.budget.spend(8 + value.words())?;
        let operator = Operator::Constant(next_id(self.constants.len())?);
        memory::push(&mut self.constants, value.clone())?;
        let term = self.leaf(operator, Bounds::of_value(value))?;
        self.handles.try_reserve(1).or(Err(Error::OutOfMemory))?;
        self.handles.insert(value.clone(), term);
        Ok(term)
    }

    pub(super) fn unknown(&mut self) -> Result<Term> {
        self.leaf(Operator::Unknown, Bounds::UNKNOWN)
    }

    pub(super) fn raised(&mut self, exception: Exception) -> Result<Term> {
        self.leaf(Operator::Raised(exception), Bounds::of_exception(exception))
    }

    fn leaf(&mut self, operator: Operator, bounds: Bounds) -> Result<Term> {
        self.intern(operator, [Term::FALSE; 2], |_| Ok((bounds, VariableSet::EMPTY)))
    }

    /// A point that [`forget_since`](Self::forget_since) can go back to.
    pub(crate) fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len(), constants: self.constants.len() }
    }

    /// Frees the terms that were made after `mark`, none of which may be used again. If one of them is
    /// a constant, they are all kept, because another table refers to the constants.
    pub(crate) fn forget_since(&mut self, mark: &Mark) {
        while self.nodes.len() > mark.nodes
            && self.constants.len() == mark.constants
            && let Some(Node { operator, operands, .. }) = self.nodes.pop()
        {
            let hash = self.hasher.hash_one((operator, operands[0], operands[1]));
            if let Ok(entry) = self.ids.find_entry(hash, |&id| id as usize == self.nodes.len()) {
                entry.remove();
            }
            // One step stays, for the time that the node took.
            self.budget.refund(STEPS_PER_NODE - 1);
        }
    }

    /// The node with this operator and these operands. If it is new, `describe` gives its bounds
    /// and its variables.
    #[inline]
    pub(super) fn intern(
        &mut self,
        operator: Operator,
        operands: [Term; 2],
        describe: impl FnOnce(&mut Self) -> Result<(Bounds, VariableSet)>,
    ) -> Result<Term> {
        let handle = |id: u32| Term(i64::from(id) * 2 + 1);
        let hash = self.hasher.hash_one((operator, operands[0], operands[1]));
        let is_it = |&id: &u32| {
            let node = &self.nodes[id as usize];
            node.operands == operands && node.operator == operator
        };
        if let Some(&id) = self.ids.find(hash, is_it) {
            return Ok(handle(id));
        }
        self.budget.spend(STEPS_PER_NODE)?;
        let (bounds, variables) = describe(self)?;
        let (id, first_variable) = (next_id(self.nodes.len())?, self.sets.first(variables));
        let (origin, visit) = (self.origin, (0, Term::FALSE));
        let node = Node { operator, operands, bounds, variables, first_variable, origin, visit };
        memory::push(&mut self.nodes, node)?;
        let Self { nodes, ids, hasher, .. } = self;
        let rehash = |&id: &u32| {
            let Node { operator, operands, .. } = nodes[id as usize];
            hasher.hash_one((operator, operands[0], operands[1]))
        };
        ids.try_reserve(1, rehash).or(Err(Error::OutOfMemory))?;
        ids.insert_unique(hash, id, rehash);
        Ok(handle(id))
    }
}
