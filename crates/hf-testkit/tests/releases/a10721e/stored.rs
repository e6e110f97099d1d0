//! Opens what release a10721e wrote to `stored.tsv`, and writes it again. It is never edited.

use hf_enum::rand_core::SeedableRng;
use hf_enum::Enumerate;
use hf_hered::{Hereditary, HfSet, Notation, Transformer, Tree};
use hf_pairing::*;
use hf_perm::*;
use hf_tuple::*;
use std::borrow::Borrow;

const LIMITS: &Limits = &Limits::DEFAULT;

/// Goes through the rows of `stored.tsv`, each a label, a tab and the stored text.
pub trait Archive {
    /// Holds `written` against the next row, and gives the stored text.
    fn row(&mut self, label: &str, written: String) -> String;
}

fn ranks(kind: &impl Ranking, most_bits: u64) -> Vec<Nat> {
    let count = kind.count::<Nat>().ok();
    let powers = [0, 3, 17, 40, 41, 80, 81, 300, 5500].map(|exponent| Nat::from(3u64).pow(exponent).unwrap());
    let mut ranks: Vec<Nat> = powers.into_iter().filter(|rank| rank.bit_length() <= most_bits).collect();
    ranks.insert(0, Nat::default());
    if let Some(count) = count {
        ranks.retain(|rank| *rank < count);
        ranks.extend([(&count * 5 / 7).unwrap(), (count - 1).unwrap()]);
        // Long values are stored for a few ranks only.
        ranks.drain(..if most_bits > 1000 { ranks.len() - 3 } else { 0 });
    }
    ranks
}

fn lists<K: Ranking>(archive: &mut impl Archive, name: &str, kind: K, most_bits: u64)
where
    K::Value<Nat>: std::fmt::Debug,
{
    for rank in ranks(&kind, most_bits) {
        let value = kind.unrank(&rank).unwrap();
        let written = format!("{}\t{}", kind.rank::<Nat>(value.borrow()).unwrap(), format!("{value:?}").replace(' ', ""));
        let stored = archive.row(name, written);
        assert_eq!(stored.split('\t').next().unwrap().parse(), Ok(rank));
    }
}

fn bytes_of(text: &str) -> Vec<u8> {
    serde_json::from_str(text).unwrap()
}

fn trees(archive: &mut impl Archive, name: &str, transformer: impl Transformer + Copy) {
    for atoms in [0, 10] {
        let (family, label) = (Hereditary::new(transformer).with_atoms(atoms), format!("{name}, {atoms} atoms"));
        for rank in [Nat::from(7u64), Nat::from(2008u64), Nat::from(3u64).pow(90).unwrap()] {
            let tree = family.unrank(&rank).unwrap();
            let rank: Nat = archive.row(&label, rank.to_string()).parse().unwrap();
            for notation in [Notation::Braces, Notation::Parentheses, Notation::Json] {
                let text = archive.row("tree text", tree.display(notation, LIMITS).unwrap().to_string());
                assert_eq!(family.rank(&text.parse().unwrap()).as_ref(), Ok(&rank));
            }
            let json = archive.row("tree as JSON", serde_json::to_string(&tree).unwrap());
            assert_eq!(serde_json::from_str::<Tree>(&json).unwrap(), tree);
            let bytes = archive.row("tree as postcard", format!("{:?}", postcard::to_allocvec(&tree).unwrap()));
            assert_eq!(postcard::from_bytes::<Tree>(&bytes_of(&bytes)).unwrap(), tree);
        }
    }
}

fn serde_data(archive: &mut impl Archive) {
    for number in ranks(&Sets, 1000) {
        let json = archive.row("Nat as JSON", serde_json::to_string(&number).unwrap());
        assert_eq!(serde_json::from_str::<Nat>(&json).unwrap(), number);
        let bytes = archive.row("Nat as postcard", format!("{:?}", postcard::to_allocvec(&number).unwrap()));
        assert_eq!(postcard::from_bytes::<Nat>(&bytes_of(&bytes)).unwrap(), number);
    }
    for set in [HfSet::ordinal(12, LIMITS).unwrap(), HfSet::pair(u64::MAX, 0).powerset(LIMITS).unwrap()] {
        let json = archive.row("HfSet as JSON", serde_json::to_string(&set).unwrap());
        assert_eq!(serde_json::from_str::<HfSet>(&json).unwrap(), set);
    }
}

fn walks<N: Natural>(archive: &mut impl Archive, kind: Permutations) {
    for seed in [0, 7, u64::MAX] {
        let shard = kind.values::<N>(..).unwrap().shuffled(seed).unwrap().shard(3, 8).unwrap();
        let mut walk = shard.clone();
        archive.row("shuffle", format!("{:?}", Vec::from_iter(walk.by_ref().take(2).flatten())));
        let checkpoint = archive.row("checkpoint", walk.checkpoint().unwrap().to_string());
        let resumed = shard.resume_at(&parse_natural(&checkpoint, LIMITS).unwrap()).unwrap();
        archive.row("resumed", format!("{:?}", Vec::from_iter(resumed.take(2).flatten())));

        let (sampler, mut generator) = (kind.sampler::<N>().unwrap(), rand_chacha::ChaCha8Rng::seed_from_u64(seed));
        archive.row("sample", format!("{:?}", [0; 3].map(|_| sampler.sample(&mut generator).unwrap())));
    }
}

fn messages(archive: &mut impl Archive) {
    for message in [&b""[..], b"\0\0", b"meet at noon", &[255; 28]] {
        let mut cards: Vec<u8> = (1..=52).collect();
        hide(message, &mut cards, LIMITS).unwrap();
        let order = archive.row("hidden message", format!("{cards:?}"));
        assert_eq!(reveal(&bytes_of(&order), LIMITS).unwrap(), message);
    }
}

pub fn go_through(archive: &mut impl Archive) {
    lists(archive, "set", Sets, 1000);
    lists(archive, "digits:10", Digits::in_base(10), 1000);
    lists(archive, "cantor", Cantor, 1000);
    lists(archive, "pepis", Pepis, 1000);
    lists(archive, "bitmerge", BitMerge, 1000);
    lists(archive, "szudzik", Szudzik, 1000);
    lists(archive, "rosenberg-strong", RosenbergStrong, 1000);
    lists(archive, "tuple:3", Tuples::of(3), 1000);
    lists(archive, "tuple:10", Tuples::of(10), 1000);
    lists(archive, "ftuple", FTuples, 1000);
    lists(archive, "ftuple-total", TotalFTuples, 1000);
    lists(archive, "fun", Functions, 1000);
    lists(archive, "rle", RunLengths, 1000);
    lists(archive, "factoradic", Factoradics, 1000);
    lists(archive, "factoradic-reversed", ReversedFactoradics, 1000);
    lists(archive, "perm", AllPermutations, 10_000);
    lists(archive, "perm:12", Permutations::of(12), 1000);
    lists(archive, "perm:52", Permutations::of(52), 1000);
    lists(archive, "product:24,60,60", MixedRadix::of([24, 60, 60]), 1000);
    lists(archive, "product of twenty 1000s", MixedRadix::of([1000; 20]), 1000);
    lists(archive, "kperm:12,6", KPermutations::of(12, 6), 1000);
    lists(archive, "kperm:1000000000,50", KPermutations::of(1_000_000_000, 50), 1000);
    lists(archive, "comb:52,5", Combinations::of(52, 5), 1000);
    lists(archive, "comb:1000000000,20", Combinations::of(1_000_000_000, 20), 1000);
    lists(archive, "comb:20000,1800", Combinations::of(20_000, 1800), 10_000);
    lists(archive, "multicomb:13,7", MultiCombinations::of(13, 7), 1000);
    lists(archive, "multicomb:300,60", MultiCombinations::of(300, 60), 1000);
    lists(archive, "multiperm:8,4,4", MultiPermutations::of([8, 4, 4]), 1000);
    lists(archive, "multiperm:30,1,0,50", MultiPermutations::of([30, 1, 0, 50]), 1000);
    trees(archive, "hfs", Sets);
    trees(archive, "hff", Functions);
    trees(archive, "hff-ftuple", FTuples);
    trees(archive, "hff-ftuple-total", TotalFTuples);
    trees(archive, "hff-rle", RunLengths);
    trees(archive, "hfp", AllPermutations);
    serde_data(archive);
    walks::<u64>(archive, Permutations::of(9));
    walks::<Nat>(archive, Permutations::of(52));
    messages(archive);
}

impl Archive for std::str::Lines<'_> {
    fn row(&mut self, label: &str, written: String) -> String {
        let (stored_label, stored) = self.next().unwrap().split_once('\t').unwrap();
        assert_eq!((label, written.as_str()), (stored_label, stored));
        stored.into()
    }
}

#[test]
fn what_it_stored_opens_and_is_written_the_same() {
    let mut rows = include_str!("stored.tsv").lines();
    go_through(&mut rows);
    assert_eq!(rows.next(), None);
}
