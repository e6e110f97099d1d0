//! The naive models of necklaces, and of the classes of colourings under a group.

use super::selections::binomial;
use super::{Model, Rule, big, indexes};
use num_bigint::BigUint;
use std::collections::{BTreeMap, BTreeSet};

/// The single kind that `hf-symmetry` has in the catalogue.
pub const MODELS: &[Model] = &[Model {
    sizes: "0,0 0,3 1,0 3,0 1,1 9,1 1,5 2,2 4,2 6,3 12,2 9,4 2,4294967296 4,65537 5,70000000",
    more_sizes: "18,2 13,3 12,50 1,18446744073709551615 3,18446744073709551615",
    has_thresholds: false,
    fuzzed_up_to: 9,
    ..Model::new(
        "necklace:N,K",
        Rule::List {
            count: |sizes| Some(necklaces(sizes[0], sizes[1])),
            unrank: |sizes, rank| big(unrank_necklace(sizes[0], sizes[1], rank)),
            rank: |sizes, ring| {
                let ring = indexes(ring).filter(|it| it.len() == sizes[0])?;
                ring.iter().all(|&it| it < sizes[1]).then(|| rank_necklace(&ring, sizes[1]))
            },
        },
    )
}];

/// Burnside's lemma for rotations. `rings(d)` counts the rings that a rotation by `d` leaves
/// unchanged, where `d` divides `n`.
fn up_to_rotation(n: usize, rings: impl Fn(usize) -> BigUint) -> BigUint {
    let period =
        |by: usize| (1..=n).rev().find(|&it| n.is_multiple_of(it) && by.is_multiple_of(it));
    let rotations = |d| (0..n).filter(|&by| period(by) == Some(d)).count();
    (1..=n).filter(|&d| n.is_multiple_of(d)).map(|d| rings(d) * rotations(d)).sum::<BigUint>() / n
}

fn necklaces(n: usize, k: usize) -> BigUint {
    let power = |d: usize| (0..d).map(|_| BigUint::from(k)).product();
    if n == 0 { BigUint::ONE } else { up_to_rotation(n, power) }
}

/// Counts the necklaces that start above `prefix`, which is a prefix of a necklace.
///
/// An automaton reads a ring, and its state is the length of the current match with `prefix`. A
/// greater colour resets it, and a smaller colour or a whole match rejects the ring. The rings that
/// it accepts are its closed walks.
fn above(n: usize, k: usize, prefix: &[usize]) -> BigUint {
    let closed_walks = |start: usize, length: usize| {
        let mut walks = Vec::from_iter((0..prefix.len()).map(|it| BigUint::from(it == start)));
        for _ in 0..length {
            let resets = walks.iter().zip(prefix).map(|(ways, colour)| ways * (k - 1 - colour));
            walks.insert(0, resets.sum());
            walks.pop();
        }
        walks.swap_remove(start)
    };
    up_to_rotation(n, |length| (0..prefix.len()).map(|start| closed_walks(start, length)).sum())
}

/// Ranks any rotation of a necklace of `k` colours.
pub fn rank_necklace(ring: &[usize], k: usize) -> BigUint {
    let least = (0..ring.len()).map(|by| [&ring[by..], &ring[..by]].concat()).min();
    least.map_or(BigUint::ZERO, |it| necklaces(it.len(), k) - 1u8 - above(it.len(), k, &it))
}

fn unrank_necklace(n: usize, k: usize, rank: &BigUint) -> Vec<usize> {
    let (greater, mut prefix) = (necklaces(n, k) - 1u8 - rank, Vec::new());
    for _ in 0..n {
        let (mut low, mut high) = (0, k - 1);
        while low < high {
            let middle = low + (high - low) / 2;
            let longer = [&prefix[..], &[middle]].concat();
            let is_start = (1..longer.len()).all(|by| longer[by..] >= longer[..longer.len() - by]);
            if is_start && above(n, k, &longer) <= greater {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        prefix.push(low);
    }
    prefix
}

/// The colourings that a group acts on.
#[derive(Clone, Debug)]
pub enum Colourings {
    /// `multiperm`, with these counts.
    Counts(Vec<usize>),
    /// `perm`, of this length.
    Distinct(usize),
    /// `product`, with these bounds.
    Bounds(Vec<usize>),
}

impl Colourings {
    /// The count of each colour, or `None` for a product.
    pub fn counts(&self) -> Option<Vec<usize>> {
        match self {
            Self::Counts(counts) => Some(counts.clone()),
            Self::Distinct(n) => Some(vec![1; *n]),
            Self::Bounds(_) => None,
        }
    }

    /// The number of colours at each point.
    pub fn bounds(&self) -> Vec<usize> {
        match self {
            Self::Counts(counts) => vec![counts.len(); counts.iter().sum()],
            Self::Distinct(n) => vec![*n; *n],
            Self::Bounds(bounds) => bounds.clone(),
        }
    }

    /// Lists every colouring.
    pub fn all(&self) -> Vec<Vec<usize>> {
        let counts = self.counts();
        self.bounds().into_iter().fold(vec![vec![]], |prefixes, bound| {
            let longer =
                prefixes.iter().flat_map(|it| (0..bound).map(|last| [&it[..], &[last]].concat()));
            let uses = |list: &[usize], colour| list.iter().filter(|&&it| it == colour).count();
            let fits = |list: &Vec<usize>| {
                counts
                    .iter()
                    .flatten()
                    .enumerate()
                    .all(|(colour, &most)| uses(list, colour) <= most)
            };
            longer.filter(fits).collect()
        })
    }
}

/// A group, as the list of all its elements in lexicographic order.
#[derive(Debug)]
pub struct NaiveGroup(pub Vec<Vec<usize>>);

/// The colouring whose point `i` has the colour of the point `symmetry[i]`.
pub fn image(colouring: &[usize], symmetry: &[usize]) -> Vec<usize> {
    symmetry.iter().map(|&point| colouring[point]).collect()
}

impl NaiveGroup {
    /// Multiplies the generators until no new element appears.
    pub fn generated_by(points: usize, generators: &[Vec<usize>]) -> Self {
        let (mut all, mut pending) = (BTreeSet::new(), vec![Vec::from_iter(0..points)]);
        while let Some(element) = pending.pop() {
            if all.insert(element.clone()) {
                pending.extend(generators.iter().map(|it| image(&element, it)));
            }
        }
        Self(all.into_iter().collect())
    }

    /// The group with a name such as `square:3`, from the definition of each name.
    pub fn named(text: &str) -> Self {
        let (name, sizes) = text.split_once(':').unwrap();
        let sizes = Vec::from_iter(sizes.split(',').map(|it| it.parse::<usize>().unwrap()));
        let columns = sizes[sizes.len() - 1];
        let rows = if matches!(name, "cycle" | "dihedral") { 1 } else { sizes[0] };
        let on_board = |to: &dyn Fn(usize, usize) -> (usize, usize)| {
            let images = (0..rows * columns).map(|it| to(it / columns, it % columns));
            Vec::from_iter(images.map(|(row, column)| row * columns + column))
        };
        let mirror = on_board(&|r, c| (r, columns - 1 - c));
        let swap = |with| {
            on_board(&|r, c| {
                (
                    r,
                    if c == 0 {
                        with
                    } else if c == with {
                        0
                    } else {
                        c
                    },
                )
            })
        };
        let generators = match name {
            "square" => vec![mirror, on_board(&|r, c| (c, rows - 1 - r))],
            "rectangle" => vec![mirror, on_board(&|r, c| (rows - 1 - r, columns - 1 - c))],
            "mirror" => vec![mirror],
            "columns" => (0..columns).map(swap).collect(),
            "cycle" => vec![on_board(&|r, c| (r, (c + 1) % columns))],
            _ => vec![mirror, on_board(&|r, c| (r, (columns - c) % columns))],
        };
        Self::generated_by(rows * columns, &generators)
    }

    /// The least point of the orbit of `point`.
    pub fn orbit_of(&self, point: usize) -> usize {
        self.0.iter().map(|element| element[point]).min().unwrap()
    }

    /// The points in the order in which colourings are compared.
    pub fn sorted_points(&self) -> Vec<usize> {
        let mut points = Vec::from_iter(0..self.0[0].len());
        points.sort_by_cached_key(|&point| self.orbit_of(point));
        points
    }

    /// The least member of the class of `colouring`, and the least symmetry that leads to it.
    /// `order` is the result of `sorted_points`.
    pub fn canonical(&self, colouring: &[usize], order: &[usize]) -> (Vec<usize>, Vec<usize>) {
        let symmetry = self.0.iter().min_by_key(|it| image(&image(colouring, it), order)).unwrap();
        (image(colouring, symmetry), symmetry.clone())
    }

    /// Lists every colouring, and returns the members of each class, with the classes and the
    /// members in order.
    pub fn classes(&self, colourings: &Colourings) -> Vec<Vec<Vec<usize>>> {
        let (order, mut all, mut seen) = (self.sorted_points(), colourings.all(), BTreeSet::new());
        all.sort_by_cached_key(|it| image(it, &order));
        let class_of = |least: &Vec<usize>| {
            let members = self.0.iter().map(|it| image(least, it));
            (!seen.contains(least)).then(|| members.filter(|it| seen.insert(it.clone())).collect())
        };
        all.iter().filter_map(class_of).collect()
    }

    /// Counts the classes by Burnside's lemma.
    pub fn count(&self, colourings: &Colourings) -> BigUint {
        let (bounds, counts) = (colourings.bounds(), colourings.counts());
        let unchanged = |element: &Vec<usize>| {
            let cycle = |start: usize| {
                let next = |&it: &usize| Some(element[it]).filter(|&next| next != start);
                Vec::from_iter(std::iter::successors(Some(start), next))
            };
            let cycles = (0..element.len()).map(cycle).filter(|it| it.iter().min() == it.first());
            match &counts {
                Some(counts) => with_counts(cycles.map(|it| it.len()), counts),
                None => cycles.map(|it| BigUint::from(bounds[it[0]])).product(),
            }
        };
        self.0.iter().map(unchanged).sum::<BigUint>() / self.0.len()
    }
}

/// Counts the ways to give each cycle a colour, so that each colour covers its count of points.
fn with_counts(lengths: impl Iterator<Item = usize>, counts: &[usize]) -> BigUint {
    // Each longer cycle takes each colour in turn. The fixed points then take what is left.
    let mut ways = BTreeMap::from([(counts.to_vec(), BigUint::ONE)]);
    for length in lengths.filter(|&length| length > 1) {
        for (left, number) in std::mem::take(&mut ways) {
            for colour in (0..left.len()).filter(|&colour| left[colour] >= length) {
                let mut fewer = left.clone();
                fewer[colour] -= length;
                *ways.entry(fewer).or_default() += &number;
            }
        }
    }
    let orderings = |left: &[usize]| -> BigUint {
        (0..left.len()).map(|it| binomial(left[..=it].iter().sum(), left[it])).product()
    };
    ways.iter().map(|(left, number)| number * orderings(left)).sum()
}
