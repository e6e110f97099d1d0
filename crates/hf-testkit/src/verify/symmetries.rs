//! Compares classes under a group with the naive model.
//!
//! A small kind is compared with brute force, which lists every colouring. For a large kind, the
//! count is compared with Burnside's lemma. Its values have to be the least of their classes and to
//! ascend with their ranks, and every member of a class has to get the same rank.

use super::laws::expect;
use super::{Effort, Report};
use crate::model::symmetry::{Colourings, NaiveGroup, image, rank_necklace};
use crate::random::Random;
use crate::subject::{from_model, to_model};
use hf_bits::{Error, Nat, Preparable, Prepared, Ranking, Result};
use hf_symmetry::{
    Classes, MixedRadix, MultiPermutations, Necklaces, Permutations, SymmetryGroup, UpTo,
};
use num_bigint::BigUint;
use std::panic::{AssertUnwindSafe, catch_unwind};

type Outcome = Result<(), String>;

/// The named groups that are compared with brute force.
const SMALL_GROUPS: &str = "square:0 square:1 square:2 square:3 rectangle:1,4 rectangle:2,3 rectangle:3,3 \
    mirror:2,3 mirror:3,1 columns:2,1 columns:2,4 columns:3,3 columns:1,6 cycle:1 cycle:8 cycle:9 \
    dihedral:2 dihedral:7 dihedral:8";

pub(super) fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    let is_full = effort == Effort::Full;
    let mut record = |row, bits, name: String, check: &mut dyn FnMut() -> Outcome| {
        let outcome = catch_unwind(AssertUnwindSafe(check)).unwrap_or(Err("it panicked".into()));
        report.record_outcome(row, "Nat", bits, outcome.map_err(|it| format!("{name}: {it}")));
    };
    let names = Vec::from_iter(SMALL_GROUPS.split_whitespace());
    for round in 0..if is_full { 4000 } else { 300 } {
        let (group, model) = match names.get(round % 60) {
            Some(name) => (name.parse().unwrap(), NaiveGroup::named(name)),
            None => random_group(random),
        };
        let colourings = random_colourings(&model, random);
        let name = format!("{colourings:?} under {group}");
        record("small symmetries", 0, name, &mut || {
            compare_with_brute_force(&colourings, &group, &model)
        });
    }
    for (colourings, group) in large_kinds(is_full) {
        let (model, samples) = (NaiveGroup::named(group), if is_full { 40 } else { 4 });
        let (count, name) = (model.count(&colourings), format!("{colourings:?} under {group}"));
        record("large symmetries", count.bits(), name, &mut || {
            let classes = classes_of(&colourings, &group.parse().unwrap())?;
            expect("count", &classes.count::<BigUint>(), &Ok(count.clone()))?;
            check_samples(&classes, &model, &ranks_below(&count, samples, random))
        });
    }
    let lengths: &[_] =
        if is_full { &[(64, 2), (70, 2), (97, 3), (135, 2), (60, 1000)] } else { &[(36, 5)] };
    for &(n, k) in lengths {
        record("long necklaces", 0, format!("necklace:{n},{k}"), &mut || {
            check_necklaces(n, k, random)
        });
    }
}

fn large_kinds(is_full: bool) -> Vec<(Colourings, &'static str)> {
    use Colourings::{Bounds, Counts, Distinct};
    let mut kinds = vec![
        (Counts(vec![45, 2, 3, 1, 1]), "columns:13,4"),
        (Counts(vec![13; 4]), "columns:13,4"),
        (Counts(vec![60, 1, 1, 2]), "square:8"),
        (Counts(vec![1, 30, 29]), "mirror:6,10"),
        (Counts(vec![97, 2, 1]), "square:10"),
        (Counts(vec![98, 2]), "dihedral:100"),
        (Bounds(vec![3; 361]), "square:19"),
        (Bounds(vec![2; 66]), "rectangle:6,11"),
        (Bounds(vec![2; 65]), "rectangle:5,13"),
        (Bounds(vec![2; 50]), "cycle:50"),
        (Distinct(21), "dihedral:21"),
        (Distinct(64), "square:8"),
    ];
    if is_full {
        kinds.extend([
            (Counts(vec![241, 60, 60]), "square:19"),
            (Counts(vec![59, 1, 1, 1, 1, 1]), "square:8"),
            (Counts(vec![43, 4, 5]), "columns:13,4"),
            (Bounds(vec![3; 60]), "columns:10,6"),
            (Distinct(200), "columns:40,5"),
        ]);
    }
    kinds
}

/// Returns a group with up to three generators on up to seven points.
pub fn random_group(random: &mut Random) -> (SymmetryGroup, NaiveGroup) {
    let points = 1 + random.below(7);
    let generators = Vec::from_iter((0..random.below(4)).map(|_| {
        // A permutation of a few points leaves several orbits.
        let moved = 1 + random.below(points);
        let (chosen, mut images) = (random.subset(points, moved), Vec::from_iter(0..points));
        random
            .permutation(moved)
            .iter()
            .zip(&chosen)
            .for_each(|(&to, &from)| images[from] = chosen[to]);
        images
    }));
    (
        SymmetryGroup::generated_by(&generators).unwrap(),
        NaiveGroup::generated_by(points, &generators),
    )
}

/// Returns a kind of at most a few thousand colourings that `group` acts on.
pub fn random_colourings(group: &NaiveGroup, random: &mut Random) -> Colourings {
    let points = group.0[0].len();
    match random.below(5) {
        0 if points <= 6 => Colourings::Distinct(points),
        1 | 2 => {
            let bounds = if points <= 5 { &[0, 1, 2, 2, 3, 3, 4, 4][..] } else { &[1, 2, 2, 2, 3] };
            let of_orbits = Vec::from_iter((0..points).map(|_| bounds[random.below(bounds.len())]));
            Colourings::Bounds((0..points).map(|point| of_orbits[group.orbit_of(point)]).collect())
        }
        _ => {
            let mut counts = vec![0; 1 + random.below(if points <= 7 { 5 } else { 3 })];
            for _ in 0..points {
                let colour = random.below(counts.len());
                counts[colour] += 1;
            }
            Colourings::Counts(counts)
        }
    }
}

fn classes_of(colourings: &Colourings, group: &SymmetryGroup) -> Result<Classes, String> {
    let classes = match colourings {
        Colourings::Counts(counts) => MultiPermutations::of(counts).up_to(group.clone()),
        Colourings::Distinct(n) => Permutations::of(*n).up_to(group.clone()),
        Colourings::Bounds(bounds) => MixedRadix::of(bounds).up_to(group.clone()),
    };
    classes.map_err(|error| error.to_string())
}

/// Checks every colouring and every rank, with and without the fast tables. `model` is `group`.
pub fn compare_with_brute_force(
    colourings: &Colourings,
    group: &SymmetryGroup,
    model: &NaiveGroup,
) -> Outcome {
    let (classes, expected) = (classes_of(colourings, group)?, model.classes(colourings));
    let (count, order) = (expected.len() as u64, model.sorted_points());
    expect("the group's text", &group.to_string().parse().as_ref(), &Ok(group))?;
    expect("the model's count", &model.count(colourings), &count.into())?;
    for kind in [&classes, &classes.without_fast_tables().map_err(|it| it.to_string())?] {
        expect("count", &kind.count(), &Ok(count))?;
        expect("unrank past the end", &kind.unrank(&count), &Err(Error::OutOfRange))?;
        for (rank, members) in (0u64..).zip(&expected) {
            expect("unrank", &kind.unrank(&rank).as_ref(), &Ok(&members[0]))?;
            // A large class has its members tried at even intervals.
            for member in members.iter().step_by(1 + members.len() / 12) {
                expect("rank", &kind.rank(member), &Ok(rank))?;
            }
        }
    }
    let mut samples = Vec::new();
    for (rank, members) in (0..).zip(&expected).step_by(1 + expected.len() / 40) {
        let member = &members[members.len() / 2];
        expect("canonical", &classes.canonical(member), &Ok(model.canonical(member, &order)))?;
        expect("class_size", &classes.class_size(member), &Ok(members.len() as u64))?;
        samples.push(Sample { rank, least: members[0].clone(), member: member.clone() });
    }
    check_prepared(&classes, &samples)
}

/// Random ranks, and ranks near both ends, where the colourings keep their symmetries the longest.
fn ranks_below(count: &BigUint, samples: usize, random: &mut Random) -> Vec<BigUint> {
    let mut ranks = vec![BigUint::ZERO, count - 2u8];
    for _ in 0..samples {
        let any = random.bits(count.bits() + 64) % (count - 1u8);
        let near = &any >> (random.word() % count.bits());
        ranks.extend([any, count - 2u8 - &near, near]);
    }
    ranks
}

fn check_samples(classes: &Classes, model: &NaiveGroup, ranks: &[BigUint]) -> Outcome {
    let (order, mut samples) = (model.sorted_points(), Vec::new());
    let plain = classes.without_fast_tables().map_err(|it| it.to_string())?;
    for (place, rank) in ranks.iter().enumerate() {
        let unrank = |rank| classes.unrank::<BigUint>(rank).map_err(|it| it.to_string());
        let (least, next) = (unrank(rank)?, unrank(&(rank + 1u8))?);
        expect("unrank without fast tables", &plain.unrank(rank).as_ref(), &Ok(&least))?;
        expect("the order", &(image(&least, &order) < image(&next, &order)), &true)?;
        let members = Vec::from_iter(model.0.iter().map(|it| image(&least, it)));
        let member = members[place * 7 % members.len()].clone();
        let canonical = model.canonical(&member, &order);
        expect("unrank", &least, &canonical.0)?;
        expect("canonical", &classes.canonical(&member), &Ok(canonical))?;
        for member in members.iter().step_by(1 + members.len() / 25) {
            expect("rank", &classes.rank(member).as_ref(), &Ok(rank))?;
        }
        expect(
            "rank in a u64",
            &plain.rank::<u64>(&member),
            &from_model(rank).ok_or(Error::Overflow),
        )?;
        samples.extend(from_model(rank).map(|rank| Sample { rank, least, member }));
    }
    match classes.count::<Nat>().map(|count| to_model(&count) - 1u8) {
        Ok(last) if last.bits() <= 64 => check_prepared(classes, &samples),
        _ => expect("prepare", &classes.prepare().err(), &Some(Error::Overflow)),
    }
}

/// A rank, the least member of its class, and any member.
struct Sample {
    rank: u64,
    least: Vec<usize>,
    member: Vec<usize>,
}

/// Checks the prepared kind with each way of writing a colouring.
fn check_prepared(classes: &Classes, samples: &[Sample]) -> Outcome {
    let words = |list: &[usize]| Vec::from_iter(list.iter().map(|&it| it as u64));
    let indexes = |list: &[u64]| {
        Vec::from_iter(list.iter().map(|&it| usize::try_from(it).unwrap_or(usize::MAX)))
    };
    check_notation(classes.prepare(), samples, &words, &|it| classes.rank(&indexes(it)))?;
    let Ok(by_points) = classes.by_points() else { return Ok(()) };
    let points_of = |colouring: &[usize]| {
        let mut points = Vec::from_iter((0..colouring.len()).filter(|&it| colouring[it] > 0));
        points.sort_by_key(|&it| colouring[it]);
        words(&points)
    };
    check_notation(by_points.prepare(), samples, &points_of, &|it| by_points.rank(&indexes(it)))?;
    let Ok(by_masks) = classes.by_masks() else { return Ok(()) };
    let colours = by_masks.unrank(&0u64).map_or(0, |masks| masks.len());
    let masks_of = |colouring: &[usize]| {
        let points = |colour| (0..colouring.len()).filter(move |&it| colouring[it] == colour);
        Vec::from_iter((1..=colours).map(|colour| points(colour).map(|it| 1 << it).sum()))
    };
    check_notation(by_masks.prepare(), samples, &masks_of, &|it| by_masks.rank(it))
}

/// `written` writes a colouring as the kind takes it, and `plain` ranks with the unprepared kind.
fn check_notation<K: Preparable>(
    prepared: Result<Prepared<K>>,
    samples: &[Sample],
    written: &dyn Fn(&[usize]) -> Vec<u64>,
    plain: &dyn Fn(&[u64]) -> Result<u64>,
) -> Outcome {
    let prepared = prepared.map_err(|error| format!("prepare gives {error}"))?;
    let (mut ranks, mut members, mut least) = (Vec::new(), Vec::new(), Vec::new());
    for (place, sample) in samples.iter().enumerate() {
        let (member, mut found) = (written(&sample.member), vec![0; prepared.length()]);
        expect(
            "rank",
            &[prepared.rank(&member), plain(&member)],
            &[Ok(sample.rank), Ok(sample.rank)],
        )?;
        if let Ok(bytes) = member.iter().map(|&it| u8::try_from(it)).collect::<Result<Vec<_>, _>>()
        {
            expect("rank of bytes", &prepared.rank(&bytes), &Ok(sample.rank))?;
        }
        let unranked = prepared.unrank_into(sample.rank, &mut found).and(Ok(found));
        expect("prepared unrank", &unranked, &Ok(written(&sample.least)))?;
        // An edit may leave the value valid. If it does not, the fast path must not accept it.
        for at in (0..member.len()).cycle().skip(place).take(3) {
            let (own, other) = (member[at], member[(at + 1 + place) % member.len()]);
            for number in
                [other, own.wrapping_add(1), own ^ 64, own << 1, own | other, 63, u64::MAX]
            {
                let mut edited = member.clone();
                edited[at] = number;
                let fault = |error| if usize::BITS == 64 { Some(error) } else { None };
                expect(
                    "rank of an edit",
                    &prepared.rank(&edited).map_err(fault),
                    &plain(&edited).map_err(fault),
                )?;
            }
        }
        ranks.push(sample.rank);
        members.extend(member);
        least.extend(written(&sample.least));
    }
    let (mut found_ranks, mut found) = (vec![7; ranks.len()], vec![7; least.len()]);
    expect(
        "a batch",
        &prepared.rank_flat_batch(&members, &mut found_ranks).and(Ok(&found_ranks)),
        &Ok(&ranks),
    )?;
    expect(
        "a batch of ranks",
        &prepared.unrank_flat_batch(&ranks, &mut found).and(Ok(&found)),
        &Ok(&least),
    )?;
    let Some(first) = ranks.first_mut().filter(|_| prepared.kind().count::<u64>().is_ok()) else {
        return Ok(());
    };
    *first = prepared.kind().count().unwrap_or(0);
    let Err(Error::InBatch(refused)) = prepared.unrank_flat_batch(&ranks, &mut found) else {
        return Err("a batch accepts a rank past the end".into());
    };
    expect("a batch past the end", &(refused.entry(), refused.error()), &(0, Error::OutOfRange))
}

/// Unranks necklaces that are too long for the model to unrank, and has the model rank them.
fn check_necklaces(n: usize, k: usize, random: &mut Random) -> Outcome {
    let kind = Necklaces::of(n, k);
    let count = kind.count::<BigUint>().map_err(|it| it.to_string())?;
    ranks_below(&count, 3, random).iter().try_for_each(|rank| {
        let mut ring = kind.unrank(rank).map_err(|it| it.to_string())?;
        let rotations = (0..n).map(|by| [&ring[by..], &ring[..by]].concat());
        expect("unrank", &Some(&ring), &rotations.min().as_ref())?;
        ring.rotate_left(random.below(n));
        expect("the rank of what unrank gives", rank, &rank_necklace(&ring, k))?;
        expect("rank", &kind.rank(&ring).as_ref(), &Ok(rank))
    })
}
