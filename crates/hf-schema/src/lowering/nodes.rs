//! Chooses the grammar node for each domain: a product (like a struct), an enum, a list, a map, or
//! a leaf, which is a single number.
//!
//! The module `document` must write and read values in exactly the shapes that are chosen here.

use crate::cases::{Presence, Repeats};
use crate::domains::{Array, Domain, DomainId, Members};
use crate::lengths::Range;
use crate::mode::Mode;
use crate::model::Model;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::{Nat, Result};
use hf_grammar::{CHARACTERS, Id, Leaf, Lengths, Measure, Node, Sizing};

/// The nodes of a grammar that is being built.
pub(super) struct Nodes {
    mode: Mode,
    pub(super) all: Vec<Node>,
    pub(super) measures: Vec<(Id, Measure)>,
    /// The node of each domain that has been reached.
    known: BTreeMap<DomainId, Id>,
    /// The domains whose nodes are still placeholders.
    pub(super) pending: Vec<(DomainId, Id)>,
}

/// Returns a leaf with `count` values, or infinitely many for `None`.
pub(super) fn long_leaf(count: Option<Nat>, mode: Mode) -> Node {
    Node::Leaf(Leaf { sizing: mode.sizing(count.as_ref()), count, is_long: true })
}

/// Returns a leaf whose rank always fits in a `u64`.
fn short_leaf(count: u64, sizing: Sizing) -> Node {
    Node::Leaf(Leaf { count: Some(count.into()), sizing, is_long: false })
}

impl Nodes {
    /// Starts with a placeholder for the domain `root`, as the node 0.
    pub(super) fn new(root: DomainId, model: &Model, mode: Mode) -> Self {
        let mut nodes =
            Self { mode, all: vec![], measures: vec![], known: BTreeMap::new(), pending: vec![] };
        nodes.of(root, model);
        nodes
    }

    fn add(&mut self, node: Node) -> Id {
        self.all.push(node);
        self.all.len() - 1
    }

    /// Returns the node of `domain`. The first call adds a placeholder to be filled in later, which
    /// lets domains refer to each other in a cycle. An object has the node of its body.
    fn of(&mut self, domain: DomainId, model: &Model) -> Id {
        let domain =
            if let Domain::Object(object) = &model.domains[domain] { object.body } else { domain };
        self.known.get(&domain).copied().unwrap_or_else(|| {
            let id = self.add(Node::product(&[]));
            self.known.insert(domain, id);
            self.pending.push((domain, id));
            id
        })
    }

    fn each_of(&mut self, domains: &[DomainId], model: &Model) -> Vec<Id> {
        domains.iter().map(|&domain| self.of(domain, model)).collect()
    }

    /// Returns an enum that has one of `domains` in each variant.
    fn variants(&mut self, domains: &[DomainId], model: &Model) -> Node {
        Node::Enum(
            self.each_of(domains, model)
                .into_iter()
                .map(|it| self.add(Node::product(&[it])))
                .collect(),
        )
    }

    /// Adds a node like `Option<(fields...)>`. Unless `has_none`, its first variant has no value.
    fn option(&mut self, fields: &[Id], has_none: bool) -> Id {
        let nothing = if has_none { vec![] } else { vec![self.add(Node::Enum(vec![]))] };
        let variants = vec![self.add(Node::Product(nothing)), self.add(Node::product(fields))];
        self.add(Node::Enum(variants))
    }

    /// Returns the node `id`, which stands for `domain`. `leaf` is its leaf, if it has one in
    /// `Lowering::leaves`.
    pub(super) fn node(
        &mut self,
        id: Id,
        domain: &Domain,
        leaf: Option<&Node>,
        model: &Model,
    ) -> Result<Node> {
        Ok(match domain {
            _ if let Some(leaf) = leaf => leaf.clone(),
            Domain::Constants(all) if all.is_unit => Node::product(&[]),
            Domain::Constants(all) => {
                Node::Enum(vec![self.add(Node::product(&[])); all.values.len()])
            }
            Domain::Choice(all) => self.variants(all, model),
            Domain::Split(all) => {
                self.measures.push((id, Measure::Free));
                self.variants(all, model)
            }
            Domain::Multiples(all, _) => {
                let sizing = if all.is_flat { Sizing::Flat } else { Sizing::Bits };
                Node::Leaf(Leaf { count: all.count(), sizing, is_long: true })
            }
            Domain::Numbers => {
                // A decimal is its floor and an optional fraction. The fraction is a list of digits
                // and then a last digit from 1 to 9, so that it has no trailing zero.
                let digit = self.add(short_leaf(10, Sizing::Flat));
                let fraction = [Node::List(digit, Lengths::ANY), short_leaf(9, Sizing::Flat)]
                    .map(|it| self.add(it));
                Node::product(&[self.add(long_leaf(None, self.mode)), self.option(&fraction, true)])
            }
            Domain::Decimals(all) => {
                self.measures.push((id, Measure::Graded(all.clone())));
                Node::Leaf(Leaf { count: all.count()?, sizing: Sizing::Bits, is_long: true })
            }
            Domain::Characters(lengths, has_alphabet) => {
                let character = match model.alphabet.as_ref().filter(|_| *has_alphabet) {
                    Some(alphabet) => short_leaf(alphabet.count, Sizing::Flat),
                    None => short_leaf(CHARACTERS, Sizing::Bits),
                };
                Node::List(self.add(character), *lengths)
            }
            Domain::Text(text) => long_leaf(text.count.clone(), self.mode),
            Domain::Array(array) => self.array(array, model),
            Domain::Parts(all) => Node::Product(self.each_of(all, model)),
            Domain::Members(members) => self.members(members, model),
            Domain::Object(_) | Domain::OtherKeys(..) => {
                unreachable!("one has its body's node, and the other a leaf")
            }
        })
    }

    fn array(&mut self, array: &Array, model: &Model) -> Node {
        let mut last = Vec::from_iter(array.later.map(|(item, lengths)| match array.repeats {
            Repeats::Unique => Node::List(self.add(long_leaf(None, self.mode)), lengths),
            Repeats::Set => {
                Node::Map([self.of(item, model), self.add(Node::product(&[]))], lengths)
            }
            _ => Node::List(self.of(item, model), lengths),
        }));
        if !array.endings.is_empty() {
            last.push(self.variants(&array.endings, model));
        }
        let first = self.each_of(&array.first, model);
        self.followed(first, last)
    }

    fn members(&mut self, members: &Members, model: &Model) -> Node {
        let (mut fields, mut maps) = (Vec::new(), Vec::new());
        for property in &members.properties {
            let value = self.of(property.domain, model);
            fields.push(match property.presence {
                Presence::Required => value,
                other => self.option(&[value], other == Presence::Optional),
            });
        }
        for map in &members.maps {
            let count =
                if self.mode == Mode::Extended { map.count.within_reach() } else { map.count };
            maps.push(Node::Map([self.of(map.keys, model), self.of(map.values, model)], count));
        }
        self.followed(fields, maps)
    }

    /// Returns the product of `fields` and then `last`.
    ///
    /// If that is a single node of `last`, it is returned as it is. Wrapping it in a product would
    /// add a level of nesting and change neither its ranks nor its encoding.
    fn followed(&mut self, mut fields: Vec<Id>, mut last: Vec<Node>) -> Node {
        if fields.is_empty() && last.len() == 1 {
            return last.remove(0);
        }
        fields.extend(last.into_iter().map(|node| self.add(node)));
        Node::Product(fields)
    }
}
