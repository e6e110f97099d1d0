//! Opens what release 23e1c5a wrote to `stored.tsv`, and writes it again. It is never edited.
//!
//! A row of `schemas.tsv` has a label, two exponents and a schema. The largest rank that is tried is 3 to
//! the first exponent in the plain order, and 3 to the second in the order by size.

use hf_hered::{Functions, Giant, Hereditary, RunLengths, Sets, Tree};
use hf_kinds::rand_core::SeedableRng;
use hf_kinds::{AnyKind, Enumerate, Error, Limits, Nat, Natural, Ranking};
use hf_parts::Paths;
use hf_schema::Schema;
use hf_types::{Order, ParityPermutations, RankMap, Ranked};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::net::Ipv4Addr;
use std::num::{NonZeroI8, NonZeroU16, NonZeroU8, Wrapping};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// Goes through the rows of `stored.tsv`, each a label, a tab and the stored text.
pub trait Archive {
    /// Holds `written` against the next row, and returns the stored text.
    fn row(&mut self, label: &str, written: String) -> String;
}

/// The count, or `None` for an infinite kind.
fn finite(count: Result<Nat, Error>) -> Option<Nat> {
    assert!(matches!(count, Ok(_) | Err(Error::Infinite)), "{count:?}");
    count.ok()
}

fn ranks(count: &Option<Nat>, most_exponent: u32) -> Vec<Nat> {
    let exponents = [0, 3, 7, 17, 41, 81].into_iter().filter(|exponent| *exponent <= most_exponent);
    let mut ranks: Vec<Nat> = exponents.map(|exponent| Nat::from(3u64).pow(exponent.into()).unwrap()).collect();
    if let Some(count) = count {
        ranks.retain(|rank| rank < count);
        ranks.extend((count - 1).ok().into_iter().flat_map(|last| [(count * 5 / 7).unwrap(), last]));
    }
    ranks.sort();
    ranks.dedup();
    ranks
}

/// The 64-bit FNV-1a hash, which stands for more values than are worth storing.
fn digest(texts: &[String]) -> u64 {
    texts.join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn ascii(text: &str) -> String {
    text.chars().map(|c| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_unicode().to_string() }).collect()
}

/// Stores the count, the first 6 values, a digest of the first 200, and the values at some larger ranks.
fn numbering(archive: &mut dyn Archive, label: &str, count: Result<Nat, Error>, most_exponent: u32, text_at: &dyn Fn(&Nat) -> String) {
    let count = finite(count);
    let early = (0..200u64).map(Nat::from).filter(|rank| count.as_ref().is_none_or(|count| rank < count));
    let first: Vec<String> = early.map(|rank| text_at(&rank)).collect();
    let shown = count.as_ref().map_or("infinite".into(), Nat::to_string);
    archive.row(label, format!("count {shown}\tdigest {:016x}\tfirst {}", digest(&first), ascii(&format!("<{}>", first[..first.len().min(6)].join("; ")))));
    for rank in ranks(&count, most_exponent).iter().filter(|rank| **rank >= Nat::from(6u64)) {
        archive.row(label, format!("{rank}\t{}", ascii(&text_at(rank))));
    }
}

fn kind(archive: &mut dyn Archive, label: &str, kind: AnyKind) {
    numbering(archive, label, kind.count(), 81, &|rank| {
        let value = kind.unrank(rank).unwrap();
        assert_eq!(kind.rank(&value).as_ref(), Ok(rank), "{label}");
        value.to_string()
    });
}

fn kinds(archive: &mut dyn Archive) {
    let named = |name: &str| name.parse::<AnyKind>().unwrap();
    for name in [
        "gray:7", "gray:140", "evenperm:1", "evenperm:7", "evenperm:36", "oddperm:1", "oddperm:8", "oddperm:35", "plainchanges:6",
        "plainchanges:36", "prufer:2", "prufer:6", "prufer:30", "groups:2,2,2", "groups:1,3,2,2,1", "groups:13,13,13,13",
        "groups:9,1,5,5,20,2,2,2", "kperm:100000000000000000000000,3", "comb:100000000000000000000000,3",
        "multicomb:100000000000000000000000,3", r"regex:^(?=.*[a-z])(?=.*\d)(?!.*aa)[a-z\d]{8}$", "regex:(?!.*bb)[ab]*",
        "regex:(?=.*x)(?=.{2,4}$).*", r"regex:(?!ab\z)(?=[^c])[a-cé]{1,3}", r#"schema:{"items":{"type":"integer"}}"#,
    ] {
        kind(archive, &ascii(name), named(name));
    }
    for n in [24, 200] {
        for family in ["partition", "composition"] {
            let (label, all) = (format!("{family}:{n}"), named(&format!("{family}:{n}")));
            kind(archive, &format!("{label}, 3 to 9 parts"), all.with_lengths(3..=9).unwrap());
            kind(archive, &format!("{label}, parts from 5"), all.with_parts(5..).unwrap());
            kind(archive, &format!("{label}, up to 9 parts of 2 to 30"), all.with_lengths(..10).unwrap().with_parts(2..=30).unwrap());
        }
        let (label, all) = (format!("partition:{n}"), named(&format!("partition:{n}")));
        kind(archive, &format!("{label}, from 10 parts"), all.with_lengths(10..).unwrap());
        kind(archive, &format!("{label}, distinct"), all.distinct().unwrap());
        kind(archive, &format!("{label}, 4 to 8 distinct parts of 2 to 50"), all.distinct().unwrap().with_lengths(4..=8).unwrap().with_parts(2..=50).unwrap());
    }
    kind(archive, "composition:30,8, parts of 2 to 6", named("composition:30,8").with_parts(2..=6).unwrap());
    kind(archive, "partition:60,7, parts up to 15", named("partition:60,7").with_parts(..=15).unwrap());
    for name in ["evenperm:12", "oddperm:12", "oddperm:20"] {
        let prepared = named(name).prepare().unwrap();
        let mut value = vec![0; prepared.length()];
        for rank in [1, 2008, 77_777_777] {
            prepared.unrank_into(rank, &mut value).unwrap();
            archive.row(&format!("prepared {name}"), format!("{rank}\t{value:?}"));
            assert_eq!(prepared.rank(&value), Ok(rank));
        }
    }
}

fn rule(archive: &mut dyn Archive, label: &str, step: &dyn Fn(&(usize, usize)) -> Vec<(usize, (usize, usize))>, is_end: &dyn Fn(&(usize, usize)) -> bool) {
    let paths = Paths::explore((0, 0), step, is_end).unwrap();
    numbering(archive, label, paths.count(), 81, &|rank| {
        let labels = paths.unrank(rank).unwrap();
        assert_eq!(paths.rank(&labels).as_ref(), Ok(rank), "{label}");
        format!("{labels:?}").replace(' ', "")
    });
}

fn rules(archive: &mut dyn Archive) {
    // The labels are given out of order, and are far apart.
    let shifts = |&(day, nights): &(usize, usize)| {
        let steps = [(4_000_000_000, (day + 1, 0)), (7, (day + 1, nights + 1)), (0, (day + 1, 0))];
        Vec::from_iter(steps.into_iter().filter(|(_, (day, nights))| *day <= 6 && *nights <= 2))
    };
    rule(archive, "rule with sparse labels", &shifts, &|state| state.0 == 6);
    rule(archive, "rule whose values are prefixes of others", &shifts, &|state| state.0 % 2 == 0);
    rule(archive, "rule with no end", &shifts, &|_| false);
    let coins = |&(sum, _): &(usize, usize)| Vec::from_iter([5, 2, 9].into_iter().filter(|coin| sum + coin <= 400).map(|coin| (coin, (sum + coin, 0))));
    rule(archive, "rule with dead ends", &coins, &|state| state.0 == 400);
}

fn documents(archive: &mut dyn Archive, label: &str, schema: &Schema, most_exponent: u32) {
    numbering(archive, label, schema.count(), most_exponent, &|rank| {
        let document = schema.unrank(rank).unwrap();
        assert_eq!(schema.rank(document.as_str()).as_ref(), Ok(rank), "{label}: {document}");
        format!("{} {document}", schema.size_of(&document).unwrap())
    });
}

fn schemas(archive: &mut dyn Archive) {
    for row in include_str!("schemas.tsv").lines() {
        let [label, plain, sized, text] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let schema: Schema = text.parse().unwrap();
        let by_size = schema.by_size();
        documents(archive, &format!("{label}: plain"), &schema, plain.parse().unwrap());
        documents(archive, &format!("{label}: by size"), &by_size, sized.parse().unwrap());
        let sizes = Vec::from_iter((0..=16).map(|size| by_size.of_size(size)));
        let counts = Vec::from_iter(sizes.iter().map(|of_size| of_size.count::<Nat>().unwrap()));
        archive.row(&format!("{label}: sizes"), Vec::from_iter(counts.iter().map(Nat::to_string)).join(" "));
        if let Some(size) = counts.iter().rposition(|count| *count != Nat::default()) {
            let rank = (&counts[size] * 5 / 7).unwrap();
            archive.row(&format!("{label}: of size {size}"), format!("{rank}\t{}", ascii(&sizes[size].unrank(&rank).unwrap())));
        }
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
enum Tag { Fast, #[ranked(skip)] Custom(String), Safe, Level(bool) }

#[derive(Debug, Ranked)]
struct Trial {
    #[ranked(values = [0.1, 0.01, 0.001])] rate: f64,
    #[ranked(values = ["sgd", "adam"])] optimizer: String,
    #[ranked(each(range = 1..=4))] depth: Option<u8>,
    #[ranked(len = 1..=3, each(values = [32, 16]))] layers: Vec<u16>,
    #[ranked(each(each(range = -1..=1)))] corners: [Option<i8>; 2],
    #[ranked(len = ..3, each(range = 'a'..='c'))] name: String,
    #[ranked(with = ParityPermutations::odd(4))] order: [u8; 4],
    tags: BTreeSet<Tag>,
    #[ranked(keys(range = 0..4))] weights: BTreeMap<u8, bool>,
}

#[derive(Debug, Ranked)]
struct Leaves(NonZeroU8, NonZeroI8, Wrapping<i8>, Reverse<u8>, Ordering, Ipv4Addr, Duration, #[ranked(range = ..=NonZeroU16::new(4).unwrap())] NonZeroU16);

#[derive(Debug, Ranked)]
struct Pointers(Reverse<Nat>, Rc<[bool]>, #[ranked(each(range = 'a'..='b'))] Box<str>, Arc<[Nat]>);

/// Its `Ord` is the reverse of its ranks.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
#[ranked(via = u8, range = 0..5, to = |it: &Countdown| 4 - it.0, from = |rank| Countdown(4 - rank))]
struct Countdown(u8);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
struct Pure(BTreeSet<Pure>);

// With the plain maps in `types`, these reach each rule for lists and maps in `docs/type-orders.md`.
#[derive(Debug, Ranked)]
struct Bounded(#[ranked(len = 2..=4)] Vec<Nat>);

#[derive(Debug, Ranked)]
struct NotShort(#[ranked(len = 2..)] Vec<Nat>);

#[derive(Debug, Ranked)]
struct FewGaps(#[ranked(len = ..=3)] BTreeSet<Nat>);

#[derive(Debug, Ranked)]
struct FewWords(#[ranked(len = 1..=3)] BTreeSet<u64>);

#[derive(Debug, Ranked)]
struct ManyWords(#[ranked(len = 2..)] BTreeSet<u32>);

#[derive(Debug, Ranked)]
struct FewEntries(#[ranked(len = 2..=5, keys(range = 0..40), each(range = 0..3))] BTreeMap<u8, u8>);

fn order<T: Ranked + Debug>(archive: &mut dyn Archive, label: &str, order: Order<T>, most_exponent: u32) {
    numbering(archive, label, order.count(), most_exponent, &|rank| {
        let value = order.unrank(rank).unwrap();
        assert_eq!(order.rank(&value).as_ref(), Ok(rank), "{label}");
        format!("{} {}", order.size_of(&value).unwrap(), format!("{value:?}").replace(' ', ""))
    });
}

fn orders<T: Ranked + Debug>(archive: &mut dyn Archive, name: &str, size: usize) {
    order(archive, &format!("{name}, plain"), T::plain(), 81);
    order(archive, &format!("{name}, by size"), T::by_size(), 41);
    order(archive, &format!("{name}, of size {size}"), T::of_size(size), 3);
}

fn types(archive: &mut dyn Archive) {
    orders::<Trial>(archive, "Trial", 15);
    orders::<Leaves>(archive, "Leaves", 20);
    orders::<Pointers>(archive, "Pointers", 12);
    orders::<Bounded>(archive, "Bounded", 12);
    orders::<NotShort>(archive, "NotShort", 12);
    orders::<BTreeMap<Nat, bool>>(archive, "infinite keys", 14);
    orders::<FewGaps>(archive, "FewGaps", 14);
    orders::<Pure>(archive, "Pure", 10);
    orders::<BTreeMap<u32, bool>>(archive, "many keys", 14);
    orders::<ManyWords>(archive, "ManyWords", 14);
    orders::<FewWords>(archive, "FewWords", 14);
    orders::<BTreeSet<i8>>(archive, "few keys", 14);
    orders::<FewEntries>(archive, "FewEntries", 4);
    orders::<BTreeMap<Countdown, Nat>>(archive, "infinite values", 14);

    let table = RankMap::<Option<bool>, u32>::from_fn(|key| key.map_or(7, |flag| 300 + u32::from(flag))).unwrap();
    let json = archive.row("RankMap as JSON", serde_json::to_string(&table).unwrap());
    let bytes = archive.row("RankMap as postcard", format!("{:?}", postcard::to_allocvec(&table).unwrap()));
    assert_eq!(serde_json::from_str::<RankMap<Option<bool>, u32>>(&json).unwrap(), table);
    assert_eq!(postcard::from_bytes::<RankMap<Option<bool>, u32>>(&serde_json::from_str::<Vec<u8>>(&bytes).unwrap()).unwrap(), table);
}

fn giants(archive: &mut dyn Archive) {
    for expression in [
        "0", "2008", "2^64", "2^256 - 1", "2^256", "2^300 - 2^20 + 5", "3^200", "2^65535 + 1", "2^65536 - 1", "2^2^100", "2^2^2^2^2^2^2",
        "(2^2^100 - 1) * (2^2^100 + 1)", "2^(2^100 + 3) + 2^2^70 - 12345", "7 * 2^2^2^80 + 3^50", "(2^2^100 + 1)^3", "4^2^90",
        "(2^2^100 + 1) % 10^10", "2^2^2^100 % 1000003", "(2^2^100 - 1) % 2^2^70",
    ] {
        let giant: Giant = expression.parse().unwrap();
        let text = archive.row(expression, giant.to_text(&Limits::DEFAULT).unwrap());
        let json = archive.row("as JSON", serde_json::to_string(&giant).unwrap());
        let bytes = archive.row("as postcard", format!("{:?}", postcard::to_allocvec(&giant).unwrap()).replace(' ', ""));
        assert_eq!((text.parse().as_ref(), giant.to_string()), (Ok(&giant), text));
        assert_eq!(serde_json::from_str::<Giant>(&json).unwrap(), giant);
        assert_eq!(postcard::from_bytes::<Giant>(&serde_json::from_str::<Vec<u8>>(&bytes).unwrap()).unwrap(), giant);
    }
    for expression in ["2008", "2^2^100", "2^2^100 + 2^2^65 + 6"] {
        let giant: Giant = expression.parse().unwrap();
        for name in ["hfs", "hff", "hff-rle"] {
            for atoms in [0, 3] {
                let kind = name.parse::<AnyKind>().unwrap().with_atoms(atoms).unwrap();
                // Less its atoms, the rank still has few ones.
                let rank = (&giant + &Giant::from(atoms)).unwrap();
                let tree = kind.unrank_giant(&rank, &Limits::DEFAULT).unwrap();
                assert_eq!(archive.row(&format!("{name} with {atoms} atoms at {rank}"), tree.to_string()).parse().as_ref(), Ok(&tree));
            }
        }
    }
    let tree: Tree = "((((((((()))))))) (()) ())".parse().unwrap();
    archive.row("rank in hfs", Hereditary::new(Sets).rank_giant(&tree).unwrap().to_string());
    archive.row("rank in hff", Hereditary::new(Functions).rank_giant(&tree).unwrap().to_string());
    archive.row("rank in hff-rle", Hereditary::new(RunLengths).rank_giant(&tree).unwrap().to_string());
}

fn walks(archive: &mut dyn Archive) {
    let schema = r#"{"items":{"type":["integer","boolean"]}}"#.parse::<Schema>().unwrap().of_size(14);
    for kind in [AnyKind::from(schema), "groups:13,13,13,13".parse().unwrap()] {
        for seed in [0, 7, u64::MAX] {
            let walk = kind.values::<Nat>(..).unwrap().shuffled(seed).unwrap();
            let value = walk.value_at(&Nat::from(1001u64)).unwrap();
            archive.row("shuffled", value.to_string());
            assert_eq!(walk.position_of(&value), Ok(Nat::from(1001u64)));
            let mut generator = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
            archive.row("sampled", kind.sampler::<Nat>().unwrap().sample(&mut generator).unwrap().to_string());
        }
    }
}

pub fn go_through(archive: &mut dyn Archive) {
    kinds(archive);
    rules(archive);
    schemas(archive);
    types(archive);
    giants(archive);
    walks(archive);
}

impl Archive for std::str::Lines<'_> {
    fn row(&mut self, label: &str, written: String) -> String {
        let stored = self.next().unwrap().split_once('\t').unwrap();
        assert_eq!(stored, (label, written.as_str()));
        stored.1.into()
    }
}

#[test]
fn what_it_stored_opens_and_is_written_the_same() {
    let mut rows = include_str!("stored.tsv").lines();
    go_through(&mut rows);
    assert_eq!(rows.next(), None);
}
