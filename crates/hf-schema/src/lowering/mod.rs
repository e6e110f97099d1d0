//! The last stage of compiling a schema: translates ("lowers") domains into a grammar, which
//! hf-grammar numbers.
//!
//! A domain is the set of values allowed at one place in a document, and `nodes` chooses its node.
//! This file builds the grammars, which include one for each domain that is set apart (see
//! `Model::apart`).

mod nodes;

use crate::cases::Repeats;
use crate::distinct::{Arrangements, Taken};
use crate::document;
use crate::domains::{Array, Domain, DomainId};
use crate::lengths::Range;
use crate::mode::Mode;
use crate::model::Model;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use hf_bits::internal::json::{Json, at};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Result};
use hf_grammar::{Builder, Grammar, Leaf, Lengths, Node, Numbering};
use nodes::{Nodes, long_leaf};

const LIMITS: &Limits = &Limits::DEFAULT;

/// Fills in what `model` sets apart, and returns the main grammar. `pointers` has the JSON pointer
/// of each domain, for error messages.
pub(crate) fn lower(model: &mut Model, pointers: &[&str], mode: Mode) -> Result<Grammar> {
    Lowering {
        model,
        pointers,
        mode,
        leaves: BTreeMap::new(),
        open: Vec::new(),
        recursive: BTreeSet::new(),
        bits: 0,
        nodes: 0,
    }
    .grammar(0)
}

struct Lowering<'a> {
    model: &'a mut Model,
    pointers: &'a [&'a str],
    mode: Mode,
    /// The leaf for each domain of `OtherKeys`, and for each of `Model::arrangements`.
    leaves: BTreeMap<DomainId, Node>,
    /// The set-apart domains whose grammars are still being built.
    open: Vec<DomainId>,
    /// The arrays that were taken to have infinitely many possible items, because they were met
    /// within their own items.
    recursive: BTreeSet<DomainId>,
    /// The total length of the counts of all the arrangements.
    bits: u64,
    /// The total number of nodes in all the grammars.
    nodes: usize,
}

impl Lowering<'_> {
    /// Builds the grammar of the domain `root`.
    fn grammar(&mut self, root: DomainId) -> Result<Grammar> {
        const TOO_MANY: &str = "a part of the schema has too many values to count; lower a `maxItems` or a \
            `maxLength`, or leave it out";
        const CIRCULAR: &str =
            "a set that can occur within its own items cannot have `minItems` above 1";
        const REPEATED: &str = "the items of the arrays with `uniqueItems` are too large in total";
        /// This many nodes take about half a gigabyte.
        const MOST_NODES: usize = 1 << 21;

        let mut nodes = Nodes::new(root, self.model, self.mode);
        while let Some((domain, id)) = nodes.pending.pop() {
            self.set_apart(domain)?;
            nodes.all[id] = nodes.node(
                id,
                &self.model.domains[domain],
                self.leaves.get(&domain),
                self.model,
            )?;
        }
        if !self.open.is_empty() {
            self.nodes += nodes.all.len();
            (self.nodes <= MOST_NODES)
                .then_some(())
                .ok_or_else(|| at(self.pointers[root], REPEATED))?;
        }
        let describe = |builder: &mut Builder| {
            nodes.all.into_iter().for_each(|node| _ = builder.add(node));
            nodes.measures.into_iter().for_each(|(id, measure)| builder.measure(id, measure));
            if self.mode == Mode::Extended {
                builder.skip_slow_counts();
            }
            0
        };
        Builder::build(LIMITS, describe).map_err(|error| match error {
            Error::Invalid(_) => at(self.pointers[root], CIRCULAR),
            Error::OverLimit(_) => at(self.pointers[root], TOO_MANY),
            other => other,
        })
    }

    /// Gives the items or keys of `domain` a grammar of their own, if they need one.
    fn set_apart(&mut self, domain: DomainId) -> Result<()> {
        const RECURSIVE: &str = "an array with `uniqueItems` that can occur within its own items cannot \
            have `minItems`; if their order does not matter, add `\"x-set\": true`";
        const UNREACHABLE: &str = "this array with `uniqueItems` occurs within its own items, but only in a part that has no value; remove that part";
        const FEW_KEYS: &str = "a finite set of undeclared names is not supported where only some of their values fail another subschema; list the names in `properties`";

        let leaf = match self.model.domains[domain] {
            _ if self.leaves.contains_key(&domain) => return Ok(()),
            Domain::OtherKeys(keys, ref names) => {
                let names = names.clone();
                let count = self.count_apart(keys)?;
                let mut ranks = Vec::new();
                for name in names.iter() {
                    match document::plain_rank(
                        self.model,
                        keys,
                        &Json::String(name.clone()),
                        LIMITS,
                    ) {
                        // This name is not a possible key, so other keys need not skip it.
                        Err(Error::Invalid(_)) => {}
                        rank => ranks.push(rank?),
                    }
                }
                let taken = self.model.declared.entry(domain).or_insert(Taken::from_iter(ranks));
                long_leaf(count.map(|count| count - taken.len()).transpose()?, self.mode)
            }
            Domain::Array(Array {
                later: Some((item, lengths)), repeats: Repeats::Unique, ..
            }) => {
                // An item that can contain the array has infinitely many values, if it has any. The
                // rank of such an item is below that of the array only if the array can be empty.
                if self.open.contains(&item) {
                    self.mode.extend()?;
                    self.recursive.insert(domain);
                    return if lengths.least == 0 {
                        Ok(())
                    } else {
                        Err(at(self.pointers[domain], RECURSIVE))
                    };
                }
                let Some(items) = self.count_apart(item)? else { return self.mode.extend() };
                if self.recursive.contains(&domain) {
                    return Err(at(self.pointers[domain], UNREACHABLE));
                }
                self.arrangements(domain, items, lengths)?
            }
            Domain::Members(ref members) => {
                for keys in Vec::from_iter(
                    members.maps.iter().filter(|it| it.shares_keys).map(|it| it.keys),
                ) {
                    self.set_apart(keys)?;
                    if let Some(Node::Leaf(Leaf { count: Some(_), .. })) = self.leaves.get(&keys) {
                        return Err(at(self.pointers[domain], FEW_KEYS));
                    }
                }
                return Ok(());
            }
            _ => return Ok(()),
        };
        self.leaves.insert(domain, leaf);
        Ok(())
    }

    /// Sets `domain` apart, and returns its number of values, or `None` for infinitely many.
    fn count_apart(&mut self, domain: DomainId) -> Result<Option<Nat>> {
        const DEEP: &str = "this is nested in too many arrays with `uniqueItems`; where the order of \
            the items does not matter, add `\"x-set\": true`";
        const MOST_LEVELS: usize = 32;

        if !self.model.apart.contains_key(&domain) {
            if self.open.len() > MOST_LEVELS {
                return Err(at(self.pointers[domain], DEEP));
            }
            self.open.push(domain);
            let grammar = self.grammar(domain)?;
            self.open.pop();
            self.model.apart.insert(domain, grammar);
        }
        match Numbering::PLAIN.count(&self.model.apart[&domain], LIMITS) {
            Err(Error::Infinite) => Ok(None),
            count => count.map(Some),
        }
    }

    /// Returns the leaf for the arrays `domain`, which have distinct items out of `items`.
    fn arrangements(&mut self, domain: DomainId, items: Nat, lengths: Lengths) -> Result<Node> {
        const LARGE: &str =
            "counting these arrays takes too long; lower `maxItems`, or add `x-set`";
        /// Counts of this many bits in all take a few seconds to compute.
        const MOST_BITS: u64 = 1 << 25;

        let lengths = lengths.meet(Lengths { least: 0, most: items.to_word().unwrap_or(u64::MAX) });
        let least_bits = lengths.most.saturating_mul(items.bit_length().saturating_sub(3));
        // A basic schema has few enough items to keep a table with the count of each length.
        let table = least_bits.saturating_mul(lengths.most.saturating_sub(lengths.least)) / 128;
        if items.bit_length() > 32 || table > 2 * LIMITS.get(Limit::Table) {
            self.mode.extend()?;
        }
        let all = Arrangements { items, lengths };
        let count = if lengths.is_empty() {
            Some(Nat::default())
        } else if least_bits > LIMITS.get(Limit::Bits) {
            // The last array has a rank that is too long to use, so there might as well be no last.
            None
        } else {
            self.bits += least_bits;
            if self.bits > MOST_BITS && self.mode == Mode::Extended || self.bits > 8 * MOST_BITS {
                return Err(at(self.pointers[domain], LARGE));
            }
            Some(all.shorter(lengths.most + 1)?)
        };
        self.model.arrangements.insert(domain, all);
        Ok(long_leaf(count, self.mode))
    }
}
