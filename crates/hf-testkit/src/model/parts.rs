//! Partitions and their like, each as a grammar, with no closed form.

use super::completions::{Memory, State};
use super::{Model, Rule, big, indexes};

/// The rule for the lists from the state that `$start` makes of the sizes. `$order` comes before ranking.
macro_rules! grammar {
    ($start:expr, $order:expr) => {{
        const START: fn(&[usize]) -> Rest = $start;
        const ORDER: fn(&mut [usize]) = $order;
        Rule::List {
            count: |sizes| Some(MEMORY.with(|memory| memory.count(&START(sizes)))),
            unrank: |sizes, rank| big(MEMORY.with(|memory| memory.unrank(START(sizes), rank))),
            rank: |sizes, list| {
                let mut list = indexes(list)?;
                ORDER(&mut list);
                MEMORY.with(|memory| memory.rank(START(sizes), &list))
            },
        }
    }};
}

const fn family(form: &'static str, sizes: [&'static str; 2], rule: Rule) -> Model {
    Model {
        sizes: sizes[0],
        more_sizes: sizes[1],
        has_thresholds: false,
        fuzzed_up_to: 40,
        ..Model::new(form, rule)
    }
}

fn descending(list: &mut [usize]) {
    list.sort_unstable_by(|a, b| b.cmp(a));
}

/// The kinds of `hf-parts`. The larger sizes have counts of just under and over one and two words.
pub const MODELS: &[Model] = &[
    family(
        "partition:N",
        ["0 1 2 3 7 12 60", "416 417 450"],
        grammar!(|s| Rest::Partition { sum: s[0], parts: None, largest: s[0] }, descending),
    ),
    family(
        "partition:N,K",
        [
            "0,0 0,1 1,0 1,1 5,6 9,1 9,2 9,9 12,4 12,7 17,2 18,2 39,3 40,9",
            "67,4 68,4 90,45 110,5 120,12",
        ],
        grammar!(|s| Rest::Partition { sum: s[0], parts: Some(s[1]), largest: s[0] }, descending),
    ),
    family(
        "composition:N",
        ["0 1 2 6 64 65 66", "128 129 130 200"],
        grammar!(|s| Rest::Composition { sum: s[0], parts: None }, |_| ()),
    ),
    family(
        "composition:N,K",
        ["0,0 0,1 1,0 1,1 5,6 9,1 9,2 9,9 10,4 70,33", "135,66"],
        grammar!(|s| Rest::Composition { sum: s[0], parts: Some(s[1]) }, |_| ()),
    ),
    family(
        "setpartition:N",
        ["0 1 2 5 25 26 43 44", "110"],
        grammar!(|s| Rest::Blocks { left: s[0], used: 0, wanted: None }, |_| ()),
    ),
    family(
        "setpartition:N,K",
        ["0,0 0,1 1,0 1,1 5,6 6,1 6,3 6,6 9,8 65,2 66,2 40,9", "130,2 100,30"],
        grammar!(|s| Rest::Blocks { left: s[0], used: 0, wanted: Some(s[1]) }, |_| ()),
    ),
    family(
        "sum:S,A,B,...",
        [
            "0,1 0,0 1,1 3,4 2,3,0,3 7,6,6,6 15,6,6,6 16,6,6,6 9,2,20,1,4,30 5*7 20,2,9,3*12",
            "150,10,3*40",
        ],
        grammar!(|s| Rest::Digits { sum: s[0], bounds: s[1..].into() }, |_| ()),
    ),
    family(
        "submultiset:K,A,B,...",
        ["0,0 1,0 2,2 4,2,0,3,1,2 8,2,0,3,1,2 9,2,0,3,1,2 5*6 24,0,3,1*12", "60,2,1*30"],
        grammar!(
            |s| Rest::Choice { left: s[0], least: 0, counts: s[1..].into() },
            <[_]>::sort_unstable
        ),
    ),
    family(
        "dyck:N",
        ["0 1 2 3 5 36 37 69 70", "71 200"],
        grammar!(|s| Rest::Brackets { left: 2 * s[0], depth: 0 }, |_| ()),
    ),
];

thread_local! {
    static MEMORY: Memory<Rest> = Memory::new();
}

/// What is still to come.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Rest {
    Partition {
        sum: usize,
        parts: Option<usize>,
        largest: usize,
    },
    Composition {
        sum: usize,
        parts: Option<usize>,
    },
    Blocks {
        left: usize,
        used: usize,
        wanted: Option<usize>,
    },
    Digits {
        sum: usize,
        bounds: Vec<usize>,
    },
    /// `counts` are those from the element `least` on.
    Choice {
        left: usize,
        least: usize,
        counts: Vec<usize>,
    },
    Brackets {
        left: usize,
        depth: usize,
    },
}

impl State for Rest {
    fn is_whole(&self) -> bool {
        match *self {
            Self::Partition { sum, parts, .. } | Self::Composition { sum, parts } => {
                sum == 0 && parts.unwrap_or(0) == 0
            }
            Self::Blocks { left, used, wanted } => left == 0 && wanted.unwrap_or(used) == used,
            Self::Digits { sum, ref bounds } => sum == 0 && bounds.is_empty(),
            Self::Choice { left, .. } => left == 0,
            Self::Brackets { left, depth } => left == 0 && depth == 0,
        }
    }

    fn next(&self) -> Vec<(usize, Self)> {
        fn each(
            elements: impl Iterator<Item = usize>,
            after: impl Fn(usize) -> Rest,
        ) -> Vec<(usize, Rest)> {
            elements.map(|element| (element, after(element))).collect()
        }
        let fewer = |parts: Option<usize>| parts.map(|parts| parts - 1);
        match *self {
            Self::Partition { parts: Some(0), .. }
            | Self::Composition { parts: Some(0), .. }
            | Self::Blocks { left: 0, .. }
            | Self::Choice { left: 0, .. }
            | Self::Brackets { left: 0, .. } => Vec::new(),
            Self::Partition { sum, parts, largest } => each((1..=largest.min(sum)).rev(), |part| {
                Self::Partition { sum: sum - part, parts: fewer(parts), largest: part }
            }),
            Self::Composition { sum, parts } => {
                each(1..=sum, |part| Self::Composition { sum: sum - part, parts: fewer(parts) })
            }
            Self::Blocks { left, used, wanted } => each(0..=used, |block| Self::Blocks {
                left: left - 1,
                used: used.max(block + 1),
                wanted,
            }),
            Self::Digits { sum, ref bounds } => {
                each(0..bounds.first().map_or(0, |&bound| bound.min(sum + 1)), |digit| {
                    Self::Digits { sum: sum - digit, bounds: bounds[1..].into() }
                })
            }
            Self::Choice { left, least, ref counts } => {
                let there = (least..least + counts.len()).filter(|e| counts[e - least] > 0);
                each(there, |element| {
                    let mut counts = counts[element - least..].to_vec();
                    counts[0] -= 1;
                    Self::Choice { left: left - 1, least: element, counts }
                })
            }
            Self::Brackets { left, depth } => each(usize::from(depth == 0)..2, |bracket| {
                Self::Brackets { left: left - 1, depth: depth + 2 * bracket - 1 }
            }),
        }
    }
}
