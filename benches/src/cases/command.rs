//! Benchmarks of the `hfrank` command. They time the whole process, which usually reads one file
//! and writes another. The name of every case here starts with "hfrank".
//!
//! Each function that returns a [`Contest`] sets up one comparison between *sides*, which are
//! implementations of the same work. A *backend* is the big-integer library that the command was
//! built with.

use super::{DIRECTIONS, Direction, Sample, permutations, schemas};
use crate::external::Peer;
use crate::{Case, Contest, Side, Target};
use hf_bits::Nat;
use hf_testkit::random::Random;
use itertools::Itertools;
use std::cell::LazyCell;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::time::Instant;
use xshell::Shell;

/// Returns the folder in which `cargo xtask bench` has put a build of the command for each backend.
/// Each executable is named after its backend.
fn folder() -> Option<PathBuf> {
    std::env::var_os("HF_BENCH_COMMANDS").map(PathBuf::from)
}

pub fn cases() -> Vec<Case> {
    if folder().is_none() {
        return Vec::new();
    }
    let backends: &[_] = if cfg!(feature = "gmp") { &["dashu", "GMP"] } else { &["dashu"] };
    let million = Rc::new(LazyCell::new(|| permutations::samples(1_000_000, 2)));
    let mut cases = vec![
        Case::new("hfrank, all of perm:10", || lines("perm:10", (0..10).permutations(10))),
        Case::new("hfrank, all of comb:52,5", || lines("comb:52,5", (0..52).combinations(5))),
        Case {
            needs: Some(Peer::Maskprocessor),
            is_long: true,
            ..Case::new("hfrank list regex:[a-z]{6}", six_letters)
        },
        Case { needs: Some(Peer::Jq), ..Case::new("hfrank, a schema of ten fields", grid) },
        Case::new("hfrank, reading a schema of 10^4 properties", || reading(schemas::record)),
        Case::new("hfrank, reading a schema of 10^4 alternatives", || reading(schemas::union)),
        Case::new("hfrank, reading a schema of 10^4 conditions", || reading(schemas::conditions)),
    ];
    for (direction, way) in DIRECTIONS {
        let samples = Rc::clone(&million);
        let hex = Case::new(format!("hfrank, perm:10^6 --hex, {way}"), move || {
            let least = Target::Faster(direction.pick(38.0, 50.0));
            let side = |backend: &&str| (long(backend, &samples[0], direction, true), least);
            let ours = ["num-bigint"].iter().chain(backends).map(side).collect();
            Contest { ours, theirs: vec![permutations::peer(&samples, direction)] }
        });
        cases.push(Case { is_long: true, ..hex });
    }
    for (&backend, (direction, way)) in backends.iter().cartesian_product(DIRECTIONS) {
        let samples = Rc::clone(&million);
        let decimal = Case::new(format!("hfrank {way} perm:10^6"), move || {
            let [decimal, hex] =
                [false, true].map(|hex| long(backend, &samples[0], direction, hex));
            let theirs = vec![Side { name: "--hex".into(), ..hex }];
            Contest { ours: vec![(decimal, Target::Within(2.5))], theirs }
        });
        cases.push(Case { is_long: true, ..decimal });
    }
    // Each entry is a `K` of `comb:N,K`, with the average gaps `N / K` to try. For these three `K`,
    // the library switches from divide and conquer to one binomial per element at gaps of about 40,
    // 100 and 350.
    let gaps: [(usize, &[usize]); 3] = [
        (1000, &[2, 8, 32, 64, 256, 1000, 100_000, 1_000_000_000]),
        (3000, &[2, 16, 128, 1000]),
        (10_000, &[2, 16, 256, 1000, 100_000_000]),
    ];
    for (k, gaps) in gaps {
        cases.extend(gaps.iter().map(|gap| Case {
            needs: Some(Peer::Pari),
            is_long: k > 1000,
            ..Case::new(format!("hfrank, comb:{},{k}", k * gap), move || sparse(k * gap, k))
        }));
    }
    cases
}

/// Creates a side that runs `program` with a file of `input` as its standard input, and checks that
/// it prints `answer`.
fn process(name: &str, mut program: Command, input: &str, answer: String) -> Side {
    let scratch = Shell::new().and_then(|shell| shell.create_temp_dir()).expect("a folder");
    fs::write(scratch.path().join("in"), input).expect("room for the input");
    let label = name.to_owned();
    let run = move || {
        let output = scratch.path().join("out");
        program.stdin(File::open(scratch.path().join("in")).expect("the input"));
        program.stdout(File::create(&output).expect("the output"));
        let began = Instant::now();
        let status = program.status().expect("it starts");
        let seconds = began.elapsed().as_secs_f64();
        let printed = fs::read_to_string(output).expect("text");
        assert!(status.success() && printed.trim_end() == answer, "{label} gave a wrong answer");
        seconds
    };
    Side { name: name.into(), run: Box::new(run) }
}

/// Creates a side that runs `hfrank rank` on `values`, or `hfrank unrank` on `ranks`.
fn hfrank(backend: &str, direction: Direction, kind: &str, (values, ranks): (&str, &str)) -> Side {
    let mut program = Command::new(folder().expect("a folder").join(backend));
    program.arg(direction.pick("rank", "unrank")).args(kind.split(' '));
    let (input, answer) = direction.pick((values, ranks), (ranks, values));
    process(backend, program, input, answer.into())
}

/// Creates our sides for ranking and for unranking. `most` holds, for each, the largest acceptable
/// ratio of its time to the other side's.
fn both_ways(kind: &str, values_and_ranks: (&str, &str), most: [f64; 2]) -> Vec<(Side, Target)> {
    let side = |((direction, way), most): ((Direction, &str), f64)| {
        let side = hfrank("dashu", direction, kind, values_and_ranks);
        (Side { name: way.into(), ..side }, Target::Within(most))
    };
    DIRECTIONS.into_iter().zip(most).map(side).collect()
}

fn text(value: &[usize]) -> String {
    format!("[{}]", value.iter().join(","))
}

/// Compares converting every value of `kind`, one per line, with awk summing one column of them.
fn lines(kind: &str, values: impl Iterator<Item = Vec<usize>>) -> Contest {
    let (mut count, mut column) = (0, 0);
    let tally = |value: &Vec<usize>| (count, column) = (count + 1, column + value[1]);
    let values = values.inspect(tally).map(|value| text(&value)).join("\n");
    let mut awk = Command::new("awk");
    awk.args(["-F,", "{ sum += $2 } END { print sum }"]);
    Contest {
        ours: both_ways(kind, (&values, &(0..count).join("\n")), [1.0, 1.0]),
        theirs: vec![process("awk, adding up a column", awk, &values, column.to_string())],
    }
}

/// Creates a side that converts one large permutation, with its rank in hexadecimal or in decimal.
fn long(backend: &str, (value, rank): &Sample, direction: Direction, is_hex: bool) -> Side {
    // The expected text comes from dashu's own conversion, so it is independent of the timed code.
    let decimal = || hf_bits::backend::UBig::from(Nat::from(rank.clone())).to_string();
    let (flag, rank) = if is_hex { (" --hex", format!("{rank:#x}")) } else { ("", decimal()) };
    hfrank(backend, direction, &format!("perm:{}{flag}", value.len()), (&text(value), &rank))
}

/// Compares converting one random `k`-subset of `0..n` with PARI/GP summing the binomials of its
/// rank.
fn sparse(n: usize, k: usize) -> Contest {
    let value = text(&Random::new(1).subset(n, k));
    let sum =
        format!("binomial({n}, {k}) - 1 - sum(i = 1, {k}, binomial({n} - 1 - x[i], {k} - i + 1))");
    let (_, rank) = Peer::Pari.evaluate(&value, &sum).expect("the peer runs");
    Contest {
        ours: both_ways(
            &format!("comb:{n},{k}"),
            (&value, &rank),
            [1.0, if n / k >= 1_000_000_000 { 1.0 } else { 2.0 }],
        ),
        theirs: vec![Peer::Pari.side(sum, vec![(value, rank)])],
    }
}

/// Compares listing all strings of six letters with maskprocessor. The two gigabytes of output are
/// discarded, so the outputs of the two programs are first compared on strings of four letters.
fn six_letters() -> Contest {
    let programs = |length: usize| {
        let mut ours = Command::new(folder().expect("a folder").join("dashu"));
        ours.args(["list", &format!("regex:[a-z]{{{length}}}")]);
        let mut theirs = Command::new("mp64");
        theirs.arg("?l".repeat(length));
        [ours, theirs]
    };
    let [ours, theirs] = programs(4).map(|mut program| program.output().expect("it starts").stdout);
    assert!(ours == theirs && ours.len() == 5 * 26usize.pow(4));
    let side = |name: &str, mut program: Command| {
        let run = move || {
            let began = Instant::now();
            assert!(program.stdout(Stdio::null()).status().expect("it starts").success());
            began.elapsed().as_secs_f64()
        };
        Side { name: name.into(), run: Box::new(run) }.per_item(26usize.pow(6))
    };
    let [ours, theirs] = programs(6);
    Contest {
        ours: vec![(side("a string", ours), Target::Within(1.0))],
        theirs: vec![side(Peer::Maskprocessor.name(), theirs)],
    }
}

/// Compares listing all the documents of a schema with jq copying those documents. Ranking them is
/// also timed, with no target.
fn grid() -> Contest {
    let (schema, documents) = schemas::grid();
    let (kind, ranks) = (format!("schema:{schema}"), (0..documents.len()).join("\n"));
    let documents = documents.join("\n");
    let mut list = Command::new(folder().expect("a folder").join("dashu"));
    list.args(["list", &kind]);
    let mut jq = Command::new("jq");
    jq.args(["-c", "."]);
    let rank = hfrank("dashu", Direction::Rank, &kind, (&documents, &ranks));
    Contest {
        ours: vec![
            (Side { name: "rank".into(), ..rank }, Target::AnySpeed),
            (process("unrank, by list", list, "", documents.clone()), Target::Faster(1.0)),
        ],
        theirs: vec![process("jq -c .", jq, &documents, documents.clone())],
    }
}

/// Compares reading a schema of 10^4 parts with reading one of 10^3 parts.
///
/// Each run is a fresh process, because in a long-running process the small run would reuse its
/// memory pages and the large run would not.
fn reading(make: schemas::Maker) -> Contest {
    let side = |name, parts| {
        let ((schema, count), mut program) =
            (make(parts), Command::new(folder().expect("a folder").join("dashu")));
        program.args(["count", "schema:@/dev/stdin"]);
        process(name, program, &schema, count.to_string())
    };
    Contest {
        ours: vec![(side("10^4", 10_000), Target::Within(15.0))],
        theirs: vec![side("10^3", 1000)],
    }
}
