//! Opens what release 0d8e975 wrote to `stored.tsv`, and writes it again. It is never edited.

use hf_kinds::rand_core::SeedableRng;
use hf_kinds::{AnyKind, Enumerate, Nat, Natural, Ranking};
use hf_strings::Strings;
use hf_types::{Cantor, Combinations, MixedRadix, Order, Permutations, Ranked, Sets};
use std::fmt::Debug;
use std::net::Ipv4Addr;

/// Goes through the rows of `stored.tsv`, each a label, a tab and the stored text.
pub trait Archive {
    /// Holds `written` against the next row.
    fn row(&mut self, label: &str, written: String);
}

fn ranks(count: Option<Nat>, most_bits: u64) -> Vec<Nat> {
    let powers = [0, 3, 7, 17, 40, 41, 81, 300].map(|exponent| Nat::from(3u64).pow(exponent).unwrap());
    let mut ranks: Vec<Nat> = powers.into_iter().filter(|rank| rank.bit_length() <= most_bits).collect();
    ranks.insert(0, Nat::default());
    if let Some(count) = count {
        ranks.retain(|rank| *rank < count);
        ranks.extend([(&count * 5 / 7).unwrap(), (count - 1).unwrap()]);
    }
    ranks
}

fn kind(archive: &mut impl Archive, label: &str, kind: AnyKind) {
    for rank in ranks(kind.count().ok(), 1000) {
        let value = kind.unrank(&rank).unwrap();
        archive.row(label, format!("{rank}\t{value}"));
        assert_eq!(kind.rank(&value), Ok(rank));
    }
}

fn prepared(archive: &mut impl Archive, name: &str) {
    let prepared = name.parse::<AnyKind>().unwrap().prepare().unwrap();
    let mut value = vec![0; prepared.length()];
    for rank in [1, 2008, 77_777] {
        prepared.unrank_into(rank, &mut value).unwrap();
        archive.row(&format!("prepared {name}"), format!("{rank}\t{value:?}"));
        assert_eq!(prepared.rank(&value), Ok(rank));
    }
}

#[derive(Debug, Ranked)]
enum Expr { Add(Box<Expr>, Box<Expr>), Neg(Box<Expr>), Var(#[ranked(range = 0..2)] u8), Num(i8) }

#[derive(Debug, Ranked)]
enum Mode { Off, Level(#[ranked(range = -1..=3)] i32), Key(#[ranked(range = 'a'..='z')] char, Option<bool>) }

#[derive(Debug, Ranked)]
struct Config { mode: Mode, offset: i16, flags: [bool; 3], outcome: Result<u8, ()>, wide: u128 }

#[derive(Debug, Ranked)]
struct Rose(Vec<Rose>);

#[derive(Debug, Ranked)]
struct Record { id: Nat, flag: bool, bytes: Vec<u8>, pair: [Nat; 2], rest: Option<Box<Record>> }

#[derive(Debug, Ranked)]
struct Game {
    #[ranked(with = Permutations::of(8))] order: [u8; 8],
    #[ranked(with = Combinations::of(52, 5))] hand: Vec<u8>,
    #[ranked(with = MixedRadix::of([8, 8]))] square: (u8, u16),
    #[ranked(with = Strings::matching("[A-F][1-9]").unwrap())] seat: String,
}

#[derive(Debug, Ranked)]
struct Endless(#[ranked(with = Sets)] Vec<u64>, #[ranked(with = Cantor)] (Nat, Nat));

#[derive(Debug, Ranked)]
struct Peer {
    #[ranked(via = u32)] address: Ipv4Addr,
    #[ranked(via = [u8; 4], to = Ipv4Addr::octets)] mask: Ipv4Addr,
    #[ranked(via = u8, range = 0..=4, to = |x| (x * 4.0) as u8, from = |quarters| f64::from(quarters) / 4.0)] load: f64,
}

fn order<T: Ranked + Debug>(archive: &mut impl Archive, label: &str, order: Order<T>, most_bits: u64) {
    for rank in ranks(order.count().ok(), most_bits) {
        let value = order.unrank(&rank).unwrap();
        archive.row(label, format!("{rank}\t{}\t{}", order.size_of(&value).unwrap(), format!("{value:?}").replace(' ', "")));
        assert_eq!(order.rank(&value), Ok(rank));
    }
}

fn orders<T: Ranked + Debug>(archive: &mut impl Archive, name: &str, size: usize) {
    order(archive, &format!("{name}, plain"), T::plain(), 130);
    order(archive, &format!("{name}, by size"), T::by_size(), 70);
    order(archive, &format!("{name}, of size {size}"), T::of_size(size), 5);
}

fn walks(archive: &mut impl Archive) {
    let (exprs, partitions) = (Expr::of_size(9), "partition:40".parse::<AnyKind>().unwrap());
    for seed in [0, 7, u64::MAX] {
        let mut generator = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mut walk = exprs.values::<u64>(..).unwrap().shuffled(seed).unwrap().shard(3, 8).unwrap();
        archive.row("shuffled Expr", format!("{:?}", walk.next().unwrap().unwrap()));
        archive.row("checkpoint", walk.checkpoint().unwrap().to_string());
        archive.row("sampled Expr", format!("{:?}", exprs.sampler::<u64>().unwrap().sample(&mut generator).unwrap()));
        archive.row("sampled partition", partitions.sampler::<Nat>().unwrap().sample(&mut generator).unwrap().to_string());
    }
}

pub fn go_through(archive: &mut impl Archive) {
    for name in [
        "concat", "range:100000000000000000000000", "product:100000000000000000000000,7", "subset:70", "hilbert:5,2",
        "hilbert:30,5", "colex:52,5", "colex:1000000000,12", "derangement:9", "derangement:40", "partition:30",
        "partition:500", "partition:200,12", "composition:70", "composition:200,20", "setpartition:9",
        "setpartition:40", "setpartition:40,5", "sum:20,6,6,6,6,6,6,6", "submultiset:9,4,0,7,2,5", "dyck:8", "dyck:50",
        r"regex:\d{2}-[A-C]", "regex:(ab|a|b)*c?", r"regex:[a-zà-ÿ]+@\w+\.(com|org)", "regex:(?i)x[^a-y].{0,30}",
    ] {
        kind(archive, name, name.parse().unwrap());
    }
    kind(archive, "regex:[a-z]+[0-9], 3 to 20 long", "regex:[a-z]+[0-9]".parse::<AnyKind>().unwrap().with_lengths(3..=20).unwrap());
    for name in ["perm:12", "kperm:12,6", "comb:52,5", "colex:52,5", "multicomb:20,7", "multiperm:8,4,4", "product:24,60,60", "hilbert:8,3", "tuple:3"] {
        prepared(archive, name);
    }
    orders::<Expr>(archive, "Expr", 20);
    orders::<Config>(archive, "Config", 20);
    orders::<Rose>(archive, "Rose", 12);
    orders::<Record>(archive, "Record", 20);
    orders::<Game>(archive, "Game", 0);
    orders::<Endless>(archive, "Endless", 20);
    orders::<Peer>(archive, "Peer", 20);
    orders::<Vec<Mode>>(archive, "Vec<Mode>", 9);
    // By code points, since `Debug` escapes by the compiler's version of Unicode.
    for order in [String::plain(), String::by_size()] {
        for rank in ranks(None, 70) {
            let text = order.unrank(&rank).unwrap();
            archive.row("String", format!("{rank}\t{:?}", Vec::from_iter(text.chars().map(u32::from))));
            assert_eq!(order.rank(&text), Ok(rank));
        }
    }
    walks(archive);
}

impl Archive for std::str::Lines<'_> {
    fn row(&mut self, label: &str, written: String) {
        assert_eq!(self.next().unwrap().split_once('\t'), Some((label, written.as_str())));
    }
}

#[test]
fn what_it_stored_opens_and_is_written_the_same() {
    let mut rows = include_str!("stored.tsv").lines();
    go_through(&mut rows);
    assert_eq!(rows.next(), None);
}
