//! From shapes to the grammar of hf-types, which has the numberings.

use crate::decimal::magnitude;
use crate::document;
use crate::model::{Apart, Model};
use crate::shapes::{Array, Object, Repeats, Shape, ShapeId, Steps};
use crate::tables::Tables;
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use hf_bits::internal::json::{Json, at};
use hf_bits::{Error, Limits, Nat, Natural, Result};
use hf_grammar::{Builder, CHARACTERS, Grammar, Id, Leaf, Lengths, Node, Numbering, Sizing};

/// So many parts that are ranked apart may lie in each other.
const MOST_LEVELS: usize = 8;

const TOO_MANY: &str = "a part has so many values that they cannot be counted; lower a `maxItems` or a `maxLength`, or leave it out";

pub(crate) fn lower(
    shapes: Vec<Shape>,
    pointers: &[&str],
    tables: &mut Tables,
) -> Result<(Model, Grammar)> {
    let mut model = Model { shapes, apart: BTreeMap::new() };
    grammar(&mut model, pointers, tables, 0, &mut Vec::new()).map(|grammar| (model, grammar))
}

/// `open` has the shapes that wait for this grammar.
fn grammar(
    model: &mut Model,
    pointers: &[&str],
    tables: &mut Tables,
    root: ShapeId,
    open: &mut Vec<ShapeId>,
) -> Result<Grammar> {
    let mut nodes = Nodes::default();
    nodes.of(root);
    while let Some((shape, id)) = nodes.pending.pop() {
        set_apart(model, pointers, tables, shape, open)?;
        nodes.all[id] = match &model.shapes[shape] {
            Shape::Text(_, Some(pattern)) => leaf(tables.count(pattern, pointers[shape])?),
            other => nodes.node(other, model.apart.get(&shape)),
        };
    }
    let describe = |builder: &mut Builder| {
        nodes.all.into_iter().for_each(|node| _ = builder.add(node));
        0
    };
    Builder::build(&Limits::DEFAULT, describe).map_err(|error| match error {
        Error::Invalid(_) => {
            at(pointers[root], "a set whose items hold it again cannot have `minItems` from 2 up")
        }
        Error::OverLimit(_) => at(pointers[root], TOO_MANY),
        other => other,
    })
}

fn set_apart(
    model: &mut Model,
    pointers: &[&str],
    tables: &mut Tables,
    shape: ShapeId,
    open: &mut Vec<ShapeId>,
) -> Result<()> {
    const ENDLESS: &str = "`uniqueItems` needs items with fewer than 2^32 values, which do not hold the array again; \
        if their order does not count, add `\"x-set\": true`";

    let part = match model.shapes[shape] {
        _ if model.apart.contains_key(&shape) => return Ok(()),
        Shape::Array(Array { later: Some((item, _)), repeats: Repeats::Unique, .. }) => item,
        Shape::Object(Object { others: Some(([keys, _], _)), ref properties, .. })
            if !properties.is_empty() =>
        {
            keys
        }
        _ => return Ok(()),
    };
    if open.contains(&shape) || open.len() > MOST_LEVELS {
        return Err(at(pointers[shape], ENDLESS));
    }
    open.push(shape);
    let (grammar, limits) = (grammar(model, pointers, tables, part, open)?, &Limits::DEFAULT);
    open.pop();
    let count = match Numbering::PLAIN.count::<Nat>(&grammar, limits) {
        Err(Error::Infinite) => None,
        count => Some(count?),
    };
    let apart = match &model.shapes[shape] {
        Shape::Object(object) => {
            let mut marks = Vec::new();
            for property in &object.properties {
                match document::plain_rank(
                    model,
                    (part, &grammar),
                    &Json::String(property.name.clone()),
                    limits,
                ) {
                    Err(Error::Invalid(_)) => {}
                    rank => marks.push(rank?),
                }
            }
            marks.sort();
            let leaf = count.map(|count| count - marks.len() as u64).transpose()?;
            Apart { grammar, count: 0, marks, leaf }
        }
        Shape::Array(array) => {
            let count =
                count.and_then(|count| usize::try_from(u32::try_from(count.to_word()?).ok()?).ok());
            let count = count.ok_or_else(|| at(pointers[shape], ENDLESS))?;
            let marks = tables.shorter_arrays(count, array.lengths(), pointers[shape])?;
            Apart { grammar, count, leaf: marks.last().cloned(), marks }
        }
        _ => return Ok(()),
    };
    model.apart.insert(shape, apart);
    Ok(())
}

#[derive(Default)]
struct Nodes {
    all: Vec<Node>,
    known: BTreeMap<ShapeId, Id>,
    pending: Vec<(ShapeId, Id)>,
}

/// As a field that goes by a kind.
fn leaf(count: Option<Nat>) -> Node {
    let sizing = if count.is_some() { Sizing::Flat } else { Sizing::Bits };
    Node::Leaf(Leaf { count, sizing, is_long: true })
}

fn short_leaf(count: u64, sizing: Sizing) -> Node {
    Node::Leaf(Leaf { count: Some(count.into()), sizing, is_long: false })
}

impl Nodes {
    fn add(&mut self, node: Node) -> Id {
        self.all.push(node);
        self.all.len() - 1
    }

    fn of(&mut self, shape: ShapeId) -> Id {
        self.known.get(&shape).copied().unwrap_or_else(|| {
            let id = self.add(Node::product(&[]));
            self.known.insert(shape, id);
            self.pending.push((shape, id));
            id
        })
    }

    fn option(&mut self, fields: &[Id]) -> Id {
        let variants = vec![self.add(Node::product(&[])), self.add(Node::product(fields))];
        self.add(Node::Enum(variants))
    }

    /// For all but a pattern.
    fn node(&mut self, shape: &Shape, apart: Option<&Apart>) -> Node {
        match shape {
            Shape::Constants(all) if all.is_unit => Node::product(&[]),
            Shape::Constants(all) => {
                Node::Enum(vec![self.add(Node::product(&[])); all.values.len()])
            }
            Shape::Choice(all) => {
                let variant = |&one| {
                    let field = self.of(one);
                    self.add(Node::product(&[field]))
                };
                Node::Enum(all.iter().map(variant).collect())
            }
            Shape::Steps(Steps { first, last, .. }) => leaf(
                first
                    .as_ref()
                    .zip(last.as_ref())
                    .map(|(first, last)| magnitude(&(last - first)) + 1),
            ),
            Shape::Decimals(_) => {
                let digit = self.add(short_leaf(10, Sizing::Flat));
                let fraction = [Node::List(digit, Lengths::ANY), short_leaf(9, Sizing::Flat)]
                    .map(|it| self.add(it));
                Node::product(&[self.add(leaf(None)), self.option(&fraction)])
            }
            Shape::Text(lengths, _) => {
                Node::List(self.add(short_leaf(CHARACTERS, Sizing::Bits)), *lengths)
            }
            Shape::Array(array) => self.array(array, apart),
            Shape::Object(object) => self.object(object, apart),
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
        let field = |property: &crate::shapes::Property| {
            let value = self.of(property.shape);
            if property.is_required { value } else { self.option(&[value]) }
        };
        let fields = object.properties.iter().map(field).collect();
        self.followed(fields, others)
    }

    /// A product of one field has the same ranks and tape as that field, and a level more.
    fn followed(&mut self, mut fields: Vec<Id>, last: Option<Node>) -> Node {
        match last {
            Some(last) if fields.is_empty() => return last,
            Some(last) => fields.push(self.add(last)),
            None => {}
        }
        Node::Product(fields)
    }
}
