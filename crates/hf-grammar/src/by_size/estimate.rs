//! Finds a value of `Limit::Table` that is sure to be enough, for the error that reports an
//! exceeded limit.
//!
//! The table of the order by size has a row of counts for each size. Its cost is measured in
//! *steps*: one for each multiplication, one for each 64-bit word of a count, and `CELL_COST` for
//! each count.
//!
//! A small table is computed with rough (approximate) counts, which gives its steps almost exactly.
//! For a large table, the steps are bounded from the structure of the grammar. Nothing is
//! extrapolated from the first rows, because a table can start to grow at any size, as it does for
//! a list with a large minimum length.

use super::columns::{CELL_COST, Collection, Column, Columns};
use super::counts::{Cells, Count, Row};
use super::rows::Goal;
use crate::grammar::{Leaf, Measure, Sizing};
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Natural, Result};

/// The rough table is abandoned after this many counts, which take about 6 MB.
const MOST_CELLS: u64 = 1 << 18;
/// The rough table is also abandoned after this many steps, which take a few hundredths of a
/// second. The steps for the words of counts are left out, since a rough count has a fixed size.
const MOST_WORK: u64 = 1 << 23;

/// Returns an upper bound on the steps that `goal` takes. Returns `None` if the goal is a rank, the
/// rough table is abandoned before it finds the rank's size, and the type has no largest size.
pub(super) fn steps(columns: &Columns, goal: Goal<'_>) -> Result<Option<u64>> {
    let last_size = match goal {
        Goal::Size(size) => size as u64,
        Goal::Rank(_) => columns.largest_size(columns.root),
    };
    let is_hopeless = matches!(goal, Goal::Size(_)) && columns.least_cost(last_size) > MOST_WORK;
    let counted = if is_hopeless { None } else { rough_steps(columns, goal, last_size)? };
    Ok(counted.or_else(|| (last_size < u64::MAX).then(|| most_steps(columns, last_size))))
}

/// Measures the steps with a rough table, or returns `None` if that table is abandoned.
fn rough_steps(columns: &Columns, goal: Goal<'_>, last_size: u64) -> Result<Option<u64>> {
    let (mut rows, unlimited) = (Vec::new(), Limits::DEFAULT.with(Limit::Table, u64::MAX));
    let rank = if let Goal::Rank(rank) = goal { Some(Rough::of(rank)) } else { None };
    let (mut cells, mut words) = (0, 0);
    loop {
        let row = Row::<Option<Rough>>::after(&rows, columns, &unlimited)?;
        if rows.len() as u64 == last_size || (rank.is_some() && row.through > rank) {
            // A rough count may be one word shorter than the exact one, so allow one more step for
            // each count.
            return Ok(Some(row.cost + row.cost / CELL_COST));
        }
        for count in row.counts.iter().chain(row.cells.iter().flat_map(Cells::all)) {
            (cells, words) = (cells + 1, words + count.words());
        }
        if cells > MOST_CELLS || row.cost - words > MOST_WORK {
            return Ok(None);
        }
        memory::push(&mut rows, row)?;
    }
}

/// Returns an upper bound on the steps of the rows up to `size`. Every row is assumed to cost as
/// much as the last row can.
fn most_steps(columns: &Columns, size: u64) -> u64 {
    let cell = UpperBound(bits_per_size(columns)).times(size.saturating_add(1)).0 / 64;
    let cell = UpperBound(cell).plus(CELL_COST);
    // The number of sizes, from 0 up, that a value of a column can have.
    let sizes = |column: usize| size.min(columns.largest_size(column)).saturating_add(1);
    let of_collection = |collection: &Collection| {
        let each_link = cell.plus(sizes(collection.values));
        let Some(keys) = collection.keys else {
            return each_link.times(size.min(collection.last_link()).saturating_add(1));
        };
        let entries = size.min(collection.lengths.most).saturating_add(1);
        // A set has at most `size / s` keys of size `s`, and the sum over all `s` is a harmonic
        // sum.
        let products =
            UpperBound(size).times(size.bit_length() + 1).plus(sizes(keys)).plus(entries);
        let sets = cell.times(2).times(sizes(keys)).plus(products.0).plus(size.saturating_add(1));
        each_link.plus(sets.0).times(entries)
    };
    let row = columns.all.iter().fold(UpperBound(0), |row, (column, _)| {
        row.plus(cell.0).plus(match *column {
            Column::Pair(head, tail) => sizes(head).min(sizes(tail)),
            Column::Collection(number) => of_collection(&columns.collections[number]).0,
            _ => 0,
        })
    });
    row.times(size.saturating_add(1)).0
}

/// Returns a number `b` such that no count of size `s` has more than `(s + 1) · b` bits.
///
/// The bound comes from the bits that are enough to describe a value. A value consists of the
/// root's product, and one more product for each variant, list element, map key and map value in
/// it. Each of these adds at least 1 to the size, except that a key and its value add 1 together.
/// So it is enough to record three things for each unit of size:
///
/// - the variant that it chooses, or its bit of a leaf;
/// - the leaves of size 0 in up to two products;
/// - which of the other fields of those products it belongs to.
fn bits_per_size(columns: &Columns) -> u64 {
    // For each column, seen as a product: the total bits of its leaves of size 0, and the number of
    // its other fields.
    let mut products: Vec<(u64, u64)> = Vec::new();
    let mut variants = 1;
    for (column, _) in &columns.all {
        products.push(match column {
            Column::Empty | Column::Unit => (0, 0),
            Column::Leaf(Leaf { count: Some(count), sizing: Sizing::Flat, .. }, _) => {
                (count.bit_length(), 0)
            }
            Column::Leaf(_, Measure::Graded(_)) => {
                // A unit of size has up to 6 bits, as if it chose among this many variants.
                variants = variants.max(1 << 7);
                (0, 1)
            }
            // The choice of a column is recorded like a leaf of size 0.
            Column::Sum(all) => {
                let most = |(a, b): (u64, u64), &one: &usize| {
                    (a.max(products[one].0), b.max(products[one].1))
                };
                let (bits, fields) = all.iter().fold((0, 0), most);
                (bits.saturating_add((all.len() as u64).bit_length()), fields)
            }
            &Column::Pair(head, tail) => {
                let (head, tail) = (products[head], products[tail]);
                (head.0.saturating_add(tail.0), head.1.saturating_add(tail.1))
            }
            Column::Enum(all) => {
                variants = variants.max(all.len() as u64);
                (0, 1)
            }
            _ => (0, 1),
        });
    }
    let most = |part: fn(&(u64, u64)) -> u64| products.iter().map(part).max().unwrap_or(0);
    // `s` units can be distributed over `(s + 1) · f` fields in fewer than `(e · (f + 1))^(s + 1)`
    // ways, where `e` is Euler's number and `f` is the number of fields in two products.
    let field = UpperBound(most(|it| it.1)).times(2).plus(1).0.bit_length() + 2;
    UpperBound(most(|it| it.0)).times(2).plus(variants.bit_length() + field).0
}

/// An upper bound, whose arithmetic saturates.
#[derive(Clone, Copy)]
struct UpperBound(u64);

impl UpperBound {
    fn plus(self, other: u64) -> Self {
        Self(self.0.saturating_add(other))
    }

    fn times(self, other: u64) -> Self {
        Self(self.0.saturating_mul(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Builder, Lengths, Node};
    use hf_bits::Nat;
    use hf_testkit::random::Random;

    /// Returns a random node, whose children are among the first `parts` parts of the grammar.
    fn random_node(random: &mut Random, parts: usize) -> Node {
        let lengths = [Lengths::ANY, Lengths::new(..=3), Lengths::new(1..), Lengths::new(1..=20)];
        let lengths = lengths[random.below(4)];
        let children = Vec::from_iter((0..2 + random.below(4)).map(|_| random.below(parts)));
        let leaf = |count: Option<Nat>, sizing| Node::Leaf(Leaf { count, sizing, is_long: true });
        match random.below(8) {
            0 => leaf(None, Sizing::Bits),
            1 => leaf(Some(u128::MAX.into()), Sizing::Flat),
            2 => leaf(Some(3u64.into()), Sizing::Flat),
            3 | 4 => Node::Enum(children),
            5 => Node::Product(children),
            6 => Node::List(children[0], lengths),
            _ => Node::Map([children[0], children[1]], lengths),
        }
    }

    #[test]
    fn the_bound_from_the_grammar_is_never_below_the_steps_of_the_table() {
        let (random, mut checked) = (&mut Random::new(3), 0);
        for _ in 0..400 {
            let nodes = Vec::from_iter((0..6).map(|_| random_node(random, 6)));
            let describe = |builder: &mut Builder| {
                for node in nodes {
                    let is_free = matches!(node, Node::Enum(_)) && random.below(2) == 0;
                    let id = builder.add(node);
                    builder.measure(id, if is_free { Measure::Free } else { Measure::Usual });
                }
                0
            };
            let Ok(grammar) = Builder::build(&Limits::DEFAULT, describe) else { continue };
            let (columns, mut rows) = (Columns::new(&grammar), Vec::<Row<Nat>>::new());
            for size in 0..24 {
                let row = Row::after(&rows, &columns, &Limits::DEFAULT).unwrap();
                assert!(row.cost <= most_steps(&columns, size), "{columns:?} at {size}");
                let most_bits = bits_per_size(&columns) * (size + 1);
                assert!(
                    row.counts.iter().all(|count| count.bit_length() <= most_bits),
                    "{columns:?}"
                );
                rows.push(row);
            }
            checked += 1;
        }
        assert!(checked > 200, "{checked}");
    }
}
