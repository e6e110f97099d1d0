//! Ranks classes by table lookups alone, when the ranks fit a `u64`.
//!
//! The walk over the orbits is that of the module `orbits`, with every count computed in advance.
//! An orbit that has only the colour 0 adds nothing to the rank and breaks no symmetry, so it can be
//! skipped. A hand of seven cards therefore takes at most seven steps in either direction.
//!
//! A *piece* is a point whose colour is not 0. A *content* is a multiset of pieces, written as one
//! mixed-radix number with a digit for each colour, so that contents can be added and subtracted.
//! If the base has bounds and not counts, every content is 0.
//!
//! | module | what it does |
//! |---|---|
//! | `codes` | numbers the contents, and the patterns of each shape of orbit |
//! | `automaton` | finds, for each pattern, the least pattern that the remaining symmetries give |
//! | `counting` | counts the completions of each pattern, from the last orbit to the first |
//! | `ranking`, `unranking` | read the finished tables |
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

mod automaton;
mod codes;
mod counting;
mod ranking;
mod unranking;

pub(crate) use unranking::Packed;

use crate::action::Action;
use crate::base::Base;
use crate::budget::Budget;
use alloc::vec::Vec;
use automaton::{Automaton, Step};
use codes::{Codes, Contents};
use core::{fmt, iter::repeat_n, ops::Range};
use counting::Counted;
use ranking::Sparse;
use unranking::Search;

/// One orbit.
struct Orbit {
    positions: Range<usize>,
    /// The index of its shape in `Codes::shapes`.
    shape: usize,
    starts: Starts,
}

/// Where the entries of one orbit start in the tables for ranking.
#[derive(Clone, Copy, Default)]
struct Starts {
    /// The start in `WordTables::rows`.
    rows: u32,
    /// The start in `WordTables::offsets`.
    offsets: u32,
}

/// The tables of one base under one group.
pub(crate) struct WordTables {
    /// The point at each position.
    points: Vec<usize>,
    orbits: Vec<Orbit>,
    contents: Contents,
    codes: Codes,
    /// For the code of each pattern, the start of its row in `steps`.
    rows: Vec<u32>,
    /// For each pattern, its step from each state of the automaton.
    steps: Vec<Step>,
    /// For each orbit, least pattern and content of the later orbits, what the pattern adds to the
    /// rank.
    offsets: Vec<u64>,
    /// The colour of each piece, in ascending order.
    pieces: Vec<usize>,
    sparse: Option<Sparse>,
    search: Search,
}

impl WordTables {
    /// Builds the tables, or returns `None` if they would be too large. There must be at least one
    /// class, and fewer than 2^64.
    pub(crate) fn new(base: &Base, action: &Action, budget: &mut Budget) -> Option<Self> {
        let contents = Contents::new(base.counts(), budget)?;
        let (codes, shapes) = Codes::new(base, action, &contents, budget)?;
        let automaton = Automaton::new(&codes, &contents, action.order, budget)?;

        let (mut orbits, mut offsets) = (Vec::new(), 0);
        for (positions, shape) in action.orbits.iter().cloned().zip(shapes) {
            let rows = codes.shapes[shape].first_code;
            orbits.push(Orbit { positions, shape, starts: Starts { rows, offsets } });
            offsets = offsets.checked_add(automaton.widths[shape])?;
        }
        let counts = base.counts().iter().enumerate().skip(1);
        let mut tables = Self {
            points: action.points.clone(),
            orbits,
            rows: automaton.rows(&codes)?,
            steps: Vec::new(),
            offsets: Vec::new(),
            pieces: counts.flat_map(|(colour, &count)| repeat_n(colour, count)).collect(),
            contents,
            codes,
            sparse: None,
            search: Search::default(),
        };
        let counted = Counted::new(&tables, &automaton, offsets as usize, budget)?;
        tables.search = Search::new(&tables, &counted.edges, &counted.ends)?;
        (tables.steps, tables.offsets) = (automaton.steps, counted.offsets);
        tables.sparse = Sparse::new(&tables);
        Some(tables)
    }
}

impl fmt::Debug for WordTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WordTables").finish_non_exhaustive()
    }
}
