//! Benchmarks against two Python libraries: fte for numbering the strings of a regular expression,
//! and SymPy for numbering set partitions. Those libraries also supply the expected answers.

use super::{DIRECTIONS, Direction};
use crate::external::Peer;
use crate::{Case, Contest, Side, Target};
use hf_bits::{Nat, Natural, Ranking};
use hf_parts::SetPartitions;
use hf_strings::Strings;
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;
use itertools::Itertools;

const PHRASES: &str = "([a-z]+ )+[a-z]+";

pub fn cases() -> Vec<Case> {
    let patterns = [32, 1024].into_iter().cartesian_product(DIRECTIONS);
    let patterns = patterns.map(|(length, (direction, way))| Case {
        needs: Some(Peer::Fte),
        ..Case::new(format!("regex, phrases of {length}, {way}"), move || {
            phrases(length, direction)
        })
    });
    let blocks = Case::new("setpartition:200, unrank, with its table", || set_partitions(200));
    patterns.chain([Case { needs: Some(Peer::SymPy), ..blocks }]).collect()
}

fn random_ranks(kind: &impl Ranking, count: usize) -> Vec<Nat> {
    let (bound, mut random) = (kind.count::<Nat>().unwrap(), Random::new(1));
    let draw = |_| from_model::<Nat>(&random.bits(bound.bit_length() + 64)).unwrap();
    (0..count).map(draw).map(|number| (number % &bound).unwrap()).collect()
}

/// Compares ranking or unranking the strings of `length` characters that match [`PHRASES`].
fn phrases(length: usize, direction: Direction) -> Contest {
    /// Enough strings that the branch predictor cannot learn them. fte is timed by repeating one
    /// string at a time, which can only work in its favour.
    const STRINGS: usize = 128;

    let kind = Strings::matching(PHRASES).unwrap().with_lengths(length..=length);
    let ranks = random_ranks(&kind, STRINGS);
    let setup =
        format!("from fte import RegexFormat\nf = RegexFormat('{PHRASES}', length={length})");
    let all = format!("{setup}\n'/'.join(f.unrank(r).decode().replace(' ', '_') for r in x)");
    let (_, texts) = Peer::Fte.evaluate(&format!("[{}]", ranks.iter().join(",")), &all).unwrap();
    let texts =
        Vec::from_iter(texts.trim_matches('"').split('/').map(|text| text.replace('_', " ")));

    let as_json = texts.iter().zip(&ranks).map(|(text, rank)| {
        let (text, rank) = (format!("{text:?}"), rank.to_string());
        direction.pick((text.clone(), rank.clone()), (rank, text))
    });
    let call = direction.pick("x = x.encode()\nf.rank(x)", "f.unrank(x)");
    let theirs = vec![Peer::Fte.side(format!("{setup}\n{call}"), as_json.collect())];
    let second = kind.clone();
    let ours = direction.side(
        Nat::BACKEND,
        STRINGS / 2,
        texts.into_iter().zip(ranks),
        move |text, rank| *rank = kind.rank(text).unwrap(),
        move |rank, text| second.unrank_into(rank, text).unwrap(),
    );
    Contest { ours: vec![(ours, Target::Faster(10.0))], theirs }
}

/// Compares unranking partitions of a set of `n` elements. SymPy builds its table of counts in
/// every call, so we also create a new `SetPartitions` for every call.
fn set_partitions(n: usize) -> Contest {
    let call = format!("from sympy.combinatorics.partitions import RGS_unrank\nRGS_unrank(x, {n})");
    let ranks = random_ranks(&SetPartitions::of(n), 2);
    let answers =
        ranks.iter().map(|rank| Peer::SymPy.evaluate(&rank.to_string(), &call).unwrap().1);
    let answers = Vec::from_iter(answers);
    let list = |text: &String| -> Vec<usize> {
        text.trim_matches(['[', ']']).split(',').map(|block| block.parse().unwrap()).collect()
    };
    let samples = ranks.iter().cloned().zip(answers.iter().map(list));
    let ours = Side::new(Nat::BACKEND, 1, samples, move |rank: &Nat, blocks| {
        SetPartitions::of(n).unrank_into(rank, blocks).unwrap();
    });
    let theirs = Peer::SymPy.side(call, ranks.iter().map(Nat::to_string).zip(answers).collect());
    Contest { ours: vec![(ours, Target::Faster(30.0))], theirs: vec![theirs] }
}
