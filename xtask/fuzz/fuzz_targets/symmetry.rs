//! Fuzzes the parser of groups, and the classes under the groups that it accepts.
//!
//! Any text must give a group or a syntax error within the text. A group must print as a text that
//! gives the same group. If it acts on a few points, its classes must be those of brute force under
//! the generators that a second, naive reader finds in the text. On more points, a call must stay
//! within its memory, and a value must rank back to its rank.
#![no_main]

use hf_symmetry::{Error, Fault, Limit, Limits, MultiPermutations, Ranking, SymmetryGroup, UpTo};
use hf_testkit::allocation::within_bytes;
use hf_testkit::model::symmetry::NaiveGroup;
use hf_testkit::random::Random;
use hf_testkit::verify::symmetries::{compare_with_brute_force, random_colourings};

/// Each input byte from 128 up stands for one of these, so that the fuzzer finds groups quickly.
const WORDS: [&str; 12] = [
    "square:",
    "rectangle:",
    "mirror:",
    "columns:",
    "cycle:",
    "dihedral:",
    "(0 1)",
    "(2 3 4)",
    ");(",
    ")(",
    " 5",
    "\u{a0}",
];

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Table, 200_000);

fn numbers(text: &str) -> Vec<usize> {
    text.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok()).collect()
}

fn generators(text: &str, points: usize) -> Vec<Vec<usize>> {
    let images = |generator: &str| {
        let mut images = Vec::from_iter(0..points);
        for cycle in generator.split(')').map(numbers) {
            (0..cycle.len()).for_each(|it| images[cycle[it]] = cycle[(it + 1) % cycle.len()]);
        }
        images
    };
    text.split(';').map(images).collect()
}

fn check(text: &str, seed: u64) {
    let group = match text.parse::<SymmetryGroup>() {
        Ok(group) => group,
        Err(Error::Invalid(why)) if matches!(why.fault(), Fault::Syntax(_)) => {
            return assert!(text.is_char_boundary(why.position().unwrap()));
        }
        Err(other) => panic!("{other}"),
    };
    let (printed, sizes) = (group.to_string(), numbers(text));
    assert_eq!(printed.parse().as_ref(), Ok(&group));
    let is_named = printed.contains(':');
    let points = match sizes[..] {
        [n] if printed.starts_with("square") => n.saturating_mul(n),
        _ if is_named => sizes.iter().copied().fold(1, usize::saturating_mul),
        _ => sizes.iter().max().map_or(0, |last| last.saturating_add(1)),
    };
    if points <= 6 && sizes.iter().all(|&size| size <= 6) {
        let model = if is_named {
            NaiveGroup::named(&printed)
        } else {
            NaiveGroup::generated_by(points, &generators(text, points))
        };
        let colourings = random_colourings(&model, &mut Random::new(seed));
        return assert_eq!(
            compare_with_brute_force(&colourings, &group, &model),
            Ok(()),
            "{colourings:?}"
        );
    }
    let Ok(classes) = MultiPermutations::of([points.saturating_sub(3), 2, 1]).up_to(group) else {
        return;
    };
    within_bytes(64 * LIMITS.get(Limit::Table), || {
        let classes = classes.with_limits(LIMITS);
        match classes.unrank(&seed) {
            Ok(value) => assert_eq!(classes.rank(&value), Ok(seed)),
            Err(error) => {
                assert!(matches!(error, Error::OutOfRange | Error::OverLimit(_)), "{error}")
            }
        }
    });
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&seed, bytes)) = bytes.split_first() else { return };
    let word = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => WORDS[usize::from(index) % WORDS.len()].to_owned(),
        None => char::from(byte).into(),
    };
    check(&String::from_iter(bytes.iter().map(word)), seed.into());
});
