//! The naive model of the strings that match a regular expression, ordered by length and then
//! lexicographically. A string is represented as the list of its code points.
//!
//! The model has no parser and no automaton. It generates a random expression from a seed, both as
//! a syntax tree for itself and as text for the library. It then matches by partial derivatives:
//! after each character, it keeps the set of expressions that the rest of the string may match.
//!
//! The three parameters, `sizes`, are the seed, the shortest length, and the difference between the
//! longest length and the shortest.

use super::completions::{Memory, State};
use super::{Model, Rule, Spelling, big, indexes};
use crate::random::Random;
use num_bigint::BigUint;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The single kind of `hf-strings`.
pub const MODELS: &[Model] = &[Model {
    sizes: "1,0,6 2,0,6 3,0,6 4,1,5 5,2,4 6,0,9 7,3,0 8,0,6 9,0,6 10,0,30 11,0,6 12,0,6 13,20,3 14,0,6 \
        15,0,6 16,0,6",
    more_sizes: "17,0,9 18,0,9 19,0,9 20,0,9 21,0,9 22,0,9 23,0,9 24,0,9 25,0,9 26,0,9 27,0,9 28,0,9 \
        29,4,9 30,4,9 31,4,9 32,4,9 33,0,40 34,0,40 35,0,40 36,0,40 37,30,10 38,30,10 39,70,2 40,70,2 \
        20,260,1 34,330,0 51,340,2 60,280,0 103,220,1",
    has_thresholds: false,
    fuzzed_up_to: 6,
    is_wide: true,
    spelling: Some(Spelling {
        arity: Some(3),
        text: |sizes| {
            let (shortest, longest) = lengths(sizes).into_inner();
            format!("regex --length {shortest}-{longest}:{}", expression(sizes[0]).1)
        },
    }),
    ..Model::new(
        "regex:PATTERN",
        Rule::List {
            count: |sizes| Some(lengths(sizes).map(|length| count(sizes, length)).sum()),
            unrank: |sizes, rank| {
                let (mut length, mut rank) = (sizes[1], rank.clone());
                while rank >= count(sizes, length) {
                    rank -= count(sizes, length);
                    length += 1;
                }
                big(MEMORY.with(|memory| memory.unrank(start(sizes, length), &rank)))
            },
            rank: |sizes, text| {
                let text = indexes(text).filter(|text| lengths(sizes).contains(&text.len()))?;
                let shorter: BigUint = (sizes[1]..text.len()).map(|n| count(sizes, n)).sum();
                Some(shorter + MEMORY.with(|memory| memory.rank(start(sizes, text.len()), &text))?)
            },
        },
    )
}];

thread_local! {
    static MEMORY: Memory<Rest> = Memory::new();
}

fn lengths(sizes: &[usize]) -> RangeInclusive<usize> {
    sizes[1]..=sizes[1] + sizes[2]
}

/// Returns the initial state for strings of exactly `left` characters.
fn start(sizes: &[usize], left: usize) -> Rest {
    Rest { left, ways: BTreeSet::from([vec![expression(sizes[0]).0]]) }
}

fn count(sizes: &[usize], length: usize) -> BigUint {
    MEMORY.with(|memory| memory.count(&start(sizes, length)))
}

/// The character classes that expressions are built from: the syntax of each, and the characters
/// that it matches.
const CLASSES: [(&str, &str); 20] = [
    ("a", "a"),
    ("b", "b"),
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[b-dx]", "bcdx"),
    (r"\d", "0123456789"),
    (r"\s", "\t\n\x0B\x0C\r "),
    (r"\.", "."),
    (" ", " "),
    ("(?i:k)", "Kk"),
    ("(?i:[a-bé])", "ABabé"),
    ("[é日z]", "zé日"),
    ("[~-\u{81}]", "~\x7F\u{80}\u{81}"),
    (r"[\x{D7FE}-\x{E001}]", "\u{D7FE}\u{D7FF}\u{E000}\u{E001}"),
    (r"[\x{FFFF}-\x{10000}\x{10FFFF}]", "\u{FFFF}\u{10000}\u{10FFFF}"),
    ("[^#-{]", " !\"|}~"),
    (r"[\W&&[:-A]]", ":;<=>?@"),
    (r"[\w--[[:alnum:]]]", "_"),
    ("[a-c~~b-d]", "ad"),
    ("[a&&b]", ""),
];

/// The syntax tree of a regular expression.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Part {
    /// An index into `CLASSES`.
    Class(usize),
    /// Concatenation.
    Both(Rc<[Part; 2]>),
    /// Alternation.
    Either(Rc<[Part; 2]>),
    /// Zero or more repetitions.
    Star(Rc<Part>),
    /// The empty string.
    Empty,
}

/// Generates the expression for a seed, as a syntax tree and as text.
fn expression(seed: usize) -> (Part, String) {
    random_part(4, &mut Random::new(seed as u64))
}

fn random_part(depth: usize, random: &mut Random) -> (Part, String) {
    if depth == 0 || (depth < 3 && random.below(4) == 0) {
        // Prefer the first five classes, which overlap, so that a string can match in several ways.
        let among = if random.below(2) == 0 { 5 } else { CLASSES.len() };
        let class = random.below(among);
        return (Part::Class(class), CLASSES[class].0.into());
    }
    let ((a, first), (b, second)) =
        (random_part(depth - 1, random), random_part(depth - 1, random));
    let both = |a: &Part, b: Part| Part::Both(Rc::new([a.clone(), b]));
    let (star, optional) =
        (Part::Star(a.clone().into()), Part::Either([a.clone(), Part::Empty].into()));
    match random.below(9) {
        0..3 => (both(&a, b), first + &second),
        3..5 => (Part::Either([a, b].into()), format!("({first}|{second})")),
        5 => (star, format!("(?:{first})*")),
        6 => (both(&a, star), format!("({first})+?")),
        7 => (both(&optional, b), format!("({first})?{second}")),
        _ => (both(&a, optional), format!("({first}){{1,2}}")),
    }
}

/// The state after a prefix of the string has been read.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    /// The number of characters still to come.
    left: usize,
    /// The remaining characters must match at least one of these sequences of expressions. Each
    /// sequence is stored in reverse, so the expression to match next is the last.
    ways: BTreeSet<Vec<Part>>,
}

impl Rest {
    /// Expands `ways` into an equivalent set in which each sequence either is empty or has a
    /// character class to match next.
    fn opened(&self) -> BTreeSet<Vec<Part>> {
        let (mut seen, mut open) = (BTreeSet::new(), Vec::from_iter(self.ways.iter().cloned()));
        while let Some(way) = open.pop() {
            let Some((first, rest)) = way.split_last().filter(|_| !seen.contains(&way)) else {
                seen.insert(way);
                continue;
            };
            let before =
                |parts: &[&Part]| rest.iter().chain(parts.iter().copied()).cloned().collect();
            match first {
                Part::Class(_) => {}
                Part::Both(parts) => open.push(before(&[&parts[1], &parts[0]])),
                Part::Either(parts) => open.extend([before(&[&parts[0]]), before(&[&parts[1]])]),
                Part::Star(part) => open.extend([before(&[]), before(&[first, part])]),
                Part::Empty => open.push(before(&[])),
            }
            seen.insert(way);
        }
        seen.retain(|way| matches!(way.last(), None | Some(Part::Class(_))));
        seen
    }
}

impl State for Rest {
    fn is_whole(&self) -> bool {
        self.left == 0 && self.opened().contains(&Vec::new())
    }

    fn next(&self) -> Vec<(usize, Self)> {
        let Some(left) = self.left.checked_sub(1) else { return Vec::new() };
        let mut next = std::collections::BTreeMap::new();
        for way in self.opened() {
            let Some((Part::Class(class), rest)) = way.split_last() else { continue };
            for character in CLASSES[*class].1.chars() {
                let after = next.entry(character as usize);
                after.or_insert(Self { left, ways: BTreeSet::new() }).ways.insert(rest.to_vec());
            }
        }
        next.into_iter().collect()
    }
}
