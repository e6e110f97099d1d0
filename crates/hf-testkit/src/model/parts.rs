//! Naive reference implementations of the kinds of `hf-parts`: integer partitions, compositions,
//! set partitions, digits with a fixed sum, selections from a multiset, and Dyck words.
//!
//! Every value is a list. Each kind but `groups` is a state machine over `Rest`, which says what
//! elements may come next. `Memory` then counts, ranks and unranks the lists by memoized
//! recursion, with no closed formula. Throughout, `s` or `sizes` is the kind's list of parameters,
//! such as `[N, K]` for `partition:N,K`.

use super::completions::{Memory, State};
use super::{Model, Rule, Spelling, big, groups, indexes};

/// Builds the [`Rule`] of a state machine. `$start` makes the initial state from the parameters.
/// `$order` sorts a list before it is ranked, for the kinds that accept their elements in any
/// order.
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

/// Creates a model. `sizes` holds the parameter lists that `cargo test` tries, and then those that
/// only `cargo xtask verify` tries.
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

/// The kinds of `hf-parts`. The larger parameters give counts just below and just above 2^64 and
/// 2^128.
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
    Model {
        fuzzed_up_to: 9,
        ..family(
            "kmultiperm:K,A,B,...",
            [
                "0 1 0,0 1,0 2,2 4,3,1,2 4,2,0,3,1,2 8,2,0,3,1,2 9,2,0,3,1,2 3,1,1,1,1 5,9,9,2 4*6 64,70,64 66,33,70 45,9,50,20",
                "130,70,70 70,25,30,1,40",
            ],
            grammar!(|s| Rest::Ordering { left: s[0], counts: s[1..].into() }, |_| ()),
        )
    },
    family(
        "dyck:N",
        ["0 1 2 3 5 36 37 69 70", "71 200"],
        grammar!(|s| Rest::Brackets { left: 2 * s[0], depth: 0 }, |_| ()),
    ),
    Model {
        fuzzed_up_to: 12,
        ..family(
            "groups:A,B,...",
            [
                "0 1 5 2,0 1,1,1 2,2,2 3,1,2 1,1,2,4 4,1,1,2,2 13*4 2*17 2*18 1,2,3*5 1,1,1,70 33,34 34,35 3,70,70",
                "2*29 2*30 5,1,9,2*4 200,1,200",
            ],
            Rule::List {
                count: |sizes| Some(groups::count(sizes)),
                unrank: |sizes, rank| big(groups::unrank(sizes, rank.clone())),
                rank: |sizes, list| groups::rank(sizes, &indexes(list)?),
            },
        )
    },
    // In the next two models, the parameters are the sum, the minimum and maximum number of parts,
    // and the minimum and maximum part. A partition has a sixth, which is odd for distinct parts.
    Model {
        spelling: Some(Spelling {
            arity: Some(6),
            text: |s| format!("partition:{}{}", flagged(s), ["", " --distinct"][s[5] % 2]),
        }),
        ..family(
            "partition:N",
            [
                "0,0,0,1,1,1 9,4,3,1,9,0 50,10,50,1,50,0 40,3,7,2,20,0 60,0,60,1,60,1 70,6,6,3,30,1 90,2,2,5,99,1",
                "200,0,200,2,9,0 120,5,9,4,50,1",
            ],
            grammar!(|s| Rest::bounded(s, Some(s[5] % 2)), descending),
        )
    },
    Model {
        spelling: Some(Spelling {
            arity: Some(5),
            text: |s| format!("composition:{}", flagged(s)),
        }),
        ..family(
            "composition:N",
            [
                "0,0,0,1,1 9,4,3,1,9 9,0,9,1,9 9,3,3,1,9 30,5,30,1,30 40,3,12,2,6 95,0,95,1,2",
                "190,0,190,1,2 150,30,45,2,9",
            ],
            grammar!(|s| Rest::bounded(s, None), |_| ()),
        )
    },
    // In the next two models, the parameters are the sum, the minimum and maximum number of parts,
    // and the three allowed parts. A partition has a seventh, which is odd for distinct parts.
    Model {
        spelling: Some(Spelling {
            arity: Some(7),
            text: |s| format!("partition:{}{}", with_listed(s), ["", " --distinct"][s[6] % 2]),
        }),
        ..family(
            "partition:N",
            [
                "0,0,9,2,5,0,0 10,0,10,1,2,5,0 90,3,20,9,2,14,0 12,2,3,7,1,4,1 40,8,8,3,5,50,0",
                "500,0,500,1,3,7,0",
            ],
            grammar!(|s| Rest::listed(s, Some(s[6] % 2)), descending),
        )
    },
    Model {
        spelling: Some(Spelling {
            arity: Some(6),
            text: |s| format!("composition:{}", with_listed(s)),
        }),
        ..family(
            "composition:N",
            ["0,0,9,2,5,0 10,0,10,1,2,5 40,8,8,3,5,50 120,0,120,1,3,3", "240,20,200,4,1,2"],
            grammar!(|s| Rest::listed(s, None), |_| ()),
        )
    },
    // The parameters are the number of elements, the number of blocks (0 for any number), and the
    // minimum and maximum size of a block.
    Model {
        spelling: Some(Spelling {
            arity: Some(4),
            text: |s| {
                let blocks = if s[1] > 0 { format!(",{}", s[1]) } else { String::new() };
                format!("setpartition:{}{blocks} --parts {}-{}", s[0], s[2], s[3])
            },
        }),
        fuzzed_up_to: 9,
        ..family(
            "setpartition:N",
            [
                "0,0,2,3 1,0,2,3 5,0,3,2 6,0,0,2 7,0,2,7 7,3,2,3 8,2,3,9 9,4,1,3 9,0,3,3 36,0,1,2 70,2,30,40",
                "30,0,2,3 60,0,1,2 44,3,14,16 12,0,2,5",
            ],
            grammar!(
                |s| Rest::SizedBlocks {
                    left: s[0],
                    wanted: s[1],
                    bounds: [s[2], s[3]],
                    sizes: Vec::new()
                },
                |_| ()
            ),
        )
    },
];

/// Writes a sum with a range of lengths and a range of parts, as the libraries parse them.
fn flagged(s: &[usize]) -> String {
    format!("{} --length {}-{} --parts {}-{}", s[0], s[1], s[2], s[3], s[4])
}

/// Writes a sum with a range of lengths and three allowed parts, as the libraries parse them.
fn with_listed(s: &[usize]) -> String {
    format!("{} --length {}-{} --parts {},{},{}", s[0], s[1], s[2], s[3], s[4], s[5])
}

thread_local! {
    static MEMORY: Memory<Rest> = Memory::new();
}

/// The state of a partly written list, which describes the elements that are still to come.
///
/// In every variant, `sum` is the total that those elements must have, and `left` is their number.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Rest {
    /// An integer partition: parts of at most `largest`, in descending order. If `parts` is given,
    /// exactly that many remain.
    Partition { sum: usize, parts: Option<usize>, largest: usize },
    /// A composition: positive parts in any order. If `parts` is given, exactly that many remain.
    Composition { sum: usize, parts: Option<usize> },
    /// A partition or a composition with restrictions. `lengths` bounds the number of remaining
    /// parts, and `parts` bounds each part. Both are inclusive ranges.
    Bounded {
        sum: usize,
        lengths: [usize; 2],
        parts: [usize; 2],
        /// The least amount by which each part is below the previous part: 0 for a partition, 1 for
        /// a partition into distinct parts, and `None` for a composition.
        gap: Option<usize>,
        /// If given, the only parts that are allowed.
        listed: Option<[usize; 3]>,
    },
    /// A set partition as a restricted growth string, in which each element is the number of a
    /// block. So far `used` blocks have appeared. If `wanted` is given, that many must appear in
    /// total.
    Blocks { left: usize, used: usize, wanted: Option<usize> },
    /// A set partition whose block sizes are within the inclusive `bounds`. It must have `wanted`
    /// blocks, or any number if `wanted` is 0. `sizes` holds the current size of each block.
    SizedBlocks { left: usize, wanted: usize, bounds: [usize; 2], sizes: Vec<usize> },
    /// Digits with a fixed sum. Each remaining digit is below its entry in `bounds`.
    Digits { sum: usize, bounds: Vec<usize> },
    /// A sub-multiset in ascending order. `counts[i]` copies of the element `least + i` are
    /// available.
    Choice { left: usize, least: usize, counts: Vec<usize> },
    /// An ordered selection from a multiset. `counts[i]` copies of the element `i` are available.
    Ordering { left: usize, counts: Vec<usize> },
    /// A Dyck word, in which 1 opens a bracket and 0 closes one. `depth` brackets are open.
    Brackets { left: usize, depth: usize },
}

impl Rest {
    /// The initial state for the parameters of [`flagged`].
    fn bounded(s: &[usize], gap: Option<usize>) -> Self {
        Self::Bounded {
            sum: s[0],
            lengths: [s[1], s[2].min(s[0])],
            parts: [s[3].max(1), s[4]],
            gap,
            listed: None,
        }
    }

    /// The initial state for the parameters of [`with_listed`].
    fn listed(s: &[usize], gap: Option<usize>) -> Self {
        let (lengths, listed) = ([s[1], s[2].min(s[0])], Some([s[3], s[4], s[5]]));
        Self::Bounded { sum: s[0], lengths, parts: [1, s[0]], gap, listed }
    }
}

impl State for Rest {
    fn sorted(&self) -> Self {
        let mut state = self.clone();
        if let Self::SizedBlocks { sizes: unordered, .. }
        | Self::Ordering { counts: unordered, .. } = &mut state
        {
            unordered.sort_unstable();
        }
        state
    }

    fn is_whole(&self) -> bool {
        match *self {
            Self::Partition { sum, parts, .. } | Self::Composition { sum, parts } => {
                sum == 0 && parts.unwrap_or(0) == 0
            }
            Self::Bounded { sum, lengths, .. } => sum == 0 && lengths[0] == 0,
            Self::Blocks { left, used, wanted } => left == 0 && wanted.unwrap_or(used) == used,
            Self::SizedBlocks { left, wanted, bounds, ref sizes } => {
                left == 0
                    && [0, sizes.len()].contains(&wanted)
                    && sizes.iter().all(|&size| size >= bounds[0])
            }
            Self::Digits { sum, ref bounds } => sum == 0 && bounds.is_empty(),
            Self::Choice { left, .. } | Self::Ordering { left, .. } => left == 0,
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
            | Self::Bounded { lengths: [_, 0], .. }
            | Self::Blocks { left: 0, .. }
            | Self::SizedBlocks { left: 0, .. }
            | Self::Choice { left: 0, .. }
            | Self::Ordering { left: 0, .. }
            | Self::Brackets { left: 0, .. } => Vec::new(),
            Self::Partition { sum, parts, largest } => each((1..=largest.min(sum)).rev(), |part| {
                Self::Partition { sum: sum - part, parts: fewer(parts), largest: part }
            }),
            Self::Composition { sum, parts } => {
                each(1..=sum, |part| Self::Composition { sum: sum - part, parts: fewer(parts) })
            }
            Self::Bounded { sum, lengths, parts: [smallest, largest], gap, listed } => {
                let is_allowed = |part: &usize| listed.is_none_or(|sizes| sizes.contains(part));
                let mut all =
                    each((smallest..=largest.min(sum)).filter(is_allowed), |part| Self::Bounded {
                        sum: sum - part,
                        lengths: [lengths[0].saturating_sub(1), (lengths[1] - 1).min(sum - part)],
                        parts: [smallest, gap.map_or(largest, |gap| part - gap)],
                        gap,
                        listed,
                    });
                // Partitions are ordered with the largest part first.
                gap.inspect(|_| all.reverse());
                all
            }
            Self::Blocks { left, used, wanted } => each(0..=used, |block| Self::Blocks {
                left: left - 1,
                used: used.max(block + 1),
                wanted,
            }),
            Self::SizedBlocks { left, wanted, bounds, ref sizes } => {
                let has_room = |&block: &usize| {
                    sizes.get(block).unwrap_or(&0) < &bounds[1] && (wanted == 0 || block < wanted)
                };
                each((0..=sizes.len()).filter(has_room), |block| {
                    let mut sizes = sizes.clone();
                    sizes.resize(sizes.len().max(block + 1), 0);
                    sizes[block] += 1;
                    Self::SizedBlocks { left: left - 1, wanted, bounds, sizes }
                })
            }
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
            Self::Ordering { left, ref counts } => {
                each((0..counts.len()).filter(|&element| counts[element] > 0), |element| {
                    let mut counts = counts.clone();
                    counts[element] -= 1;
                    Self::Ordering { left: left - 1, counts }
                })
            }
            Self::Brackets { left, depth } => each(usize::from(depth == 0)..2, |bracket| {
                Self::Brackets { left: left - 1, depth: depth + 2 * bracket - 1 }
            }),
        }
    }
}
