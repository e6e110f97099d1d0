//! The last stage of compiling a schema: translates ("lowers") domains into a grammar, which
//! hf-grammar numbers.
//!
//! A domain is the set of values allowed at one place in a document. Each domain becomes a grammar
//! node: a product (like a struct), an enum, a list, a map, or a leaf, which is a single number.
//! The module `document` must write and read values in exactly the shapes that are chosen here.
//!
//! A grammar cannot express two constraints: that the items of an ordered array all differ
//! (`uniqueItems`), and that the extra keys of an object differ from its declared properties. Those
//! items and keys are *set apart*. They get a grammar of their own, stored in an `Apart`, and
//! appear in the main grammar as a leaf.

use crate::decimal::magnitude;
use crate::document;
use crate::domains::{Array, Domain, DomainId, Object, Repeats, Steps};
use crate::model::{Apart, Model};
use crate::table_budget::TableBudget;
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use hf_bits::internal::json::{Json, at};
use hf_bits::{Error, Limits, Nat, Natural, Result};
use hf_grammar::{Builder, CHARACTERS, Grammar, Id, Leaf, Lengths, Node, Numbering, Sizing};

/// The maximum number of set-apart domains that may enclose another set-apart domain.
const MOST_LEVELS: usize = 8;

const TOO_MANY: &str = "a part of the schema has too many values to count; lower a `maxItems` or a \
    `maxLength`, or leave it out";

/// Returns the model and the grammar of a schema. `pointers` has the JSON pointer of each domain,
/// for error messages.
pub(crate) fn lower(
    domains: Vec<Domain>,
    pointers: &[&str],
    tables: &mut TableBudget,
) -> Result<(Model, Grammar)> {
    let mut model = Model { domains, apart: BTreeMap::new() };
    grammar(&mut model, pointers, tables, 0, &mut Vec::new()).map(|grammar| (model, grammar))
}

/// Builds the grammar of the domain `root`. `open` is the stack of set-apart domains whose grammars
/// are still being built.
fn grammar(
    model: &mut Model,
    pointers: &[&str],
    tables: &mut TableBudget,
    root: DomainId,
    open: &mut Vec<DomainId>,
) -> Result<Grammar> {
    let mut nodes = Nodes::default();
    nodes.of(root);
    while let Some((domain, id)) = nodes.pending.pop() {
        set_apart(model, pointers, tables, domain, open)?;
        nodes.all[id] = match &model.domains[domain] {
            Domain::Text(_, Some(pattern)) => leaf(tables.count(pattern, pointers[domain])?),
            other => nodes.node(other, model.apart.get(&domain)),
        };
    }
    let describe = |builder: &mut Builder| {
        nodes.all.into_iter().for_each(|node| _ = builder.add(node));
        0
    };
    Builder::build(&Limits::DEFAULT, describe).map_err(|error| match error {
        Error::Invalid(_) => at(
            pointers[root],
            "a set that can occur within its own items cannot have `minItems` above 1",
        ),
        Error::OverLimit(_) => at(pointers[root], TOO_MANY),
        other => other,
    })
}

/// Adds an entry to `model.apart` for `domain`, if its items or keys need a grammar of their own
/// and do not have one yet.
fn set_apart(
    model: &mut Model,
    pointers: &[&str],
    tables: &mut TableBudget,
    domain: DomainId,
    open: &mut Vec<DomainId>,
) -> Result<()> {
    const RECURSIVE: &str = "an array with `uniqueItems` cannot occur within its own items; if \
        their order does not matter, add `\"x-set\": true`";
    const DEEP: &str = "this is nested in too many arrays with `uniqueItems`; where the order of \
        the items does not matter, add `\"x-set\": true`";
    const INFINITE: &str = "`uniqueItems` needs items with finitely many values; bound the items, \
        or add `\"x-set\": true` if their order does not matter";
    const LARGE: &str = "`uniqueItems` needs items with fewer than 2^32 values; narrow the items, \
        or add `\"x-set\": true` if their order does not matter";

    let part = match model.domains[domain] {
        _ if model.apart.contains_key(&domain) => return Ok(()),
        Domain::Array(Array { later: Some((item, _)), repeats: Repeats::Unique, .. }) => item,
        Domain::Object(Object { others: Some(([keys, _], _)), ref properties, .. })
            if !properties.is_empty() =>
        {
            keys
        }
        _ => return Ok(()),
    };
    if open.contains(&domain) {
        return Err(at(pointers[domain], RECURSIVE));
    } else if open.len() > MOST_LEVELS {
        return Err(at(pointers[domain], DEEP));
    }
    open.push(domain);
    let (grammar, limits) = (grammar(model, pointers, tables, part, open)?, &Limits::DEFAULT);
    open.pop();
    let count = match Numbering::PLAIN.count::<Nat>(&grammar, limits) {
        Err(Error::Infinite) => None,
        count => Some(count?),
    };
    let apart = match &model.domains[domain] {
        Domain::Object(object) => {
            let mut marks = Vec::new();
            for property in &object.properties {
                match document::plain_rank(
                    model,
                    (part, &grammar),
                    &Json::String(property.name.clone()),
                    limits,
                ) {
                    // This name is not a possible key, so other keys need not skip it.
                    Err(Error::Invalid(_)) => {}
                    rank => marks.push(rank?),
                }
            }
            marks.sort();
            let leaf = count.map(|count| count - marks.len() as u64).transpose()?;
            Apart { grammar, count: 0, marks, leaf }
        }
        Domain::Array(array) => {
            let reason = if count.is_some() { LARGE } else { INFINITE };
            let count =
                count.and_then(|count| usize::try_from(u32::try_from(count.to_word()?).ok()?).ok());
            let count = count.ok_or_else(|| at(pointers[domain], reason))?;
            let marks = tables.shorter_arrays(count, array.lengths(), pointers[domain])?;
            Apart { grammar, count, leaf: marks.last().cloned(), marks }
        }
        _ => return Ok(()),
    };
    model.apart.insert(domain, apart);
    Ok(())
}

/// The nodes of a grammar that is being built.
#[derive(Default)]
struct Nodes {
    all: Vec<Node>,
    /// The node of each domain that has been reached.
    known: BTreeMap<DomainId, Id>,
    /// The domains whose nodes are still placeholders.
    pending: Vec<(DomainId, Id)>,
}

/// Returns a leaf with `count` values, or infinitely many for `None`. Its size in the order by size
/// is the same as for a field with `#[ranked(with = ...)]` in hf-types: 0 if the leaf is finite,
/// and otherwise the bit length of its rank.
fn leaf(count: Option<Nat>) -> Node {
    let sizing = if count.is_some() { Sizing::Flat } else { Sizing::Bits };
    Node::Leaf(Leaf { count, sizing, is_long: true })
}

/// Returns a leaf whose rank always fits in a `u64`.
fn short_leaf(count: u64, sizing: Sizing) -> Node {
    Node::Leaf(Leaf { count: Some(count.into()), sizing, is_long: false })
}

impl Nodes {
    fn add(&mut self, node: Node) -> Id {
        self.all.push(node);
        self.all.len() - 1
    }

    /// Returns the node of `domain`. The first call adds a placeholder to be filled in later, which
    /// lets domains refer to each other in a cycle.
    fn of(&mut self, domain: DomainId) -> Id {
        self.known.get(&domain).copied().unwrap_or_else(|| {
            let id = self.add(Node::product(&[]));
            self.known.insert(domain, id);
            self.pending.push((domain, id));
            id
        })
    }

    /// Adds a node like `Option<(fields...)>`.
    fn option(&mut self, fields: &[Id]) -> Id {
        let variants = vec![self.add(Node::product(&[])), self.add(Node::product(fields))];
        self.add(Node::Enum(variants))
    }

    /// Returns the node for any domain except a string with a pattern, which `grammar` handles.
    fn node(&mut self, domain: &Domain, apart: Option<&Apart>) -> Node {
        match domain {
            Domain::Constants(all) if all.is_unit => Node::product(&[]),
            Domain::Constants(all) => {
                Node::Enum(vec![self.add(Node::product(&[])); all.values.len()])
            }
            Domain::Choice(all) => {
                let variant = |&one| {
                    let field = self.of(one);
                    self.add(Node::product(&[field]))
                };
                Node::Enum(all.iter().map(variant).collect())
            }
            Domain::Steps(Steps { first, last, .. }) => leaf(
                first
                    .as_ref()
                    .zip(last.as_ref())
                    .map(|(first, last)| magnitude(&(last - first)) + 1),
            ),
            Domain::Decimals(_) => {
                // A decimal is its floor and an optional fraction. The fraction is a list of digits
                // and then a last digit from 1 to 9, so that it has no trailing zero.
                let digit = self.add(short_leaf(10, Sizing::Flat));
                let fraction = [Node::List(digit, Lengths::ANY), short_leaf(9, Sizing::Flat)]
                    .map(|it| self.add(it));
                Node::product(&[self.add(leaf(None)), self.option(&fraction)])
            }
            Domain::Text(lengths, _) => {
                Node::List(self.add(short_leaf(CHARACTERS, Sizing::Bits)), *lengths)
            }
            Domain::Array(array) => self.array(array, apart),
            Domain::Object(object) => self.object(object, apart),
        }
    }

    fn array(&mut self, array: &Array, apart: Option<&Apart>) -> Node {
        let later = array.later.map(|(item, lengths)| match apart {
            Some(apart) => leaf(apart.leaf.clone()),
            None if array.repeats == Repeats::Set => {
                Node::Map([self.of(item), self.add(Node::product(&[]))], lengths)
            }
            None => Node::List(self.of(item), lengths),
        });
        let first = array.first.iter().map(|&item| self.of(item)).collect();
        self.followed(first, later)
    }

    fn object(&mut self, object: &Object, apart: Option<&Apart>) -> Node {
        let others = object.others.map(|([keys, values], lengths)| {
            let keys = match apart {
                Some(apart) => self.add(leaf(apart.leaf.clone())),
                None => self.of(keys),
            };
            Node::Map([keys, self.of(values)], lengths)
        });
        let field = |property: &crate::domains::Property| {
            let value = self.of(property.domain);
            if property.is_required { value } else { self.option(&[value]) }
        };
        let fields = object.properties.iter().map(field).collect();
        self.followed(fields, others)
    }

    /// Returns the product of `fields` and then `last`, if there is one.
    ///
    /// If `last` is the only field, it is returned as it is. Wrapping it in a product would add a
    /// level of nesting and change neither its ranks nor its encoding.
    fn followed(&mut self, mut fields: Vec<Id>, last: Option<Node>) -> Node {
        match last {
            Some(last) if fields.is_empty() => return last,
            Some(last) => fields.push(self.add(last)),
            None => {}
        }
        Node::Product(fields)
    }
}
