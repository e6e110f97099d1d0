//! Fuzzes the parser and the compiler of constraints, and the reader of a space's JSON form.
//!
//! Any text must give a space or an error, in bounded memory. If an expression compiles, the space
//! must have exactly those points of the grid for which the same expression is true when each
//! parameter has only that one value. The compiler then only evaluates constants, so the two
//! results come from different code.
#![no_main]

use hf_space::{Error, Limit, Limits, Parameter, Ranking, Setting, Space, SpaceError};
use hf_testkit::allocation::within_bytes;

/// Tokens, separated by whitespace. Each input byte from 128 up stands for one of them, so that the
/// fuzzer finds valid expressions quickly.
const WORDS: &str = r#"a b c n and or not in if else min( max( abs( present(c) ** // == != <= >= None
    True 0.5 1e308 'x' 9007199254740993 {"parameters":{"a": "constraints":[" "from": "to": "when":"#;

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Table, 200_000);

/// The grid of four parameters, or else only its `point`.
fn build(expression: &str, point: Option<&[Option<Setting>]>) -> Result<Space, SpaceError> {
    let mut builder = Space::builder();
    let all = [
        Parameter::list("a", [-2, 0, 3]),
        Parameter::range("n", -9, 12, 1),
        Parameter::list("b", [Setting::from(1.5), "x".into(), 2.into()]),
        Parameter::list("c", [0, 7]).when("a > 0"),
    ];
    for (index, parameter) in all.into_iter().enumerate() {
        builder = builder.parameter(match point.map(|settings| settings[index].clone()) {
            Some(Some(only)) => Parameter::list(parameter.name(), [only]),
            Some(None) => Parameter::list(parameter.name(), [0]).when("False"),
            None => parameter,
        });
    }
    builder.constraint(expression).build_within(&LIMITS)
}

fn check_expression(expression: &str) {
    let (grid, built) = (build("True", None).unwrap(), build(expression, None));
    let is_mistake = |error: &SpaceError| error.raised().is_none();
    if built.as_ref().is_err_and(is_mistake) {
        return;
    }
    let mut raises = false;
    for rank in 0..grid.count::<u64>().unwrap() {
        let positions = grid.unrank(&rank).unwrap();
        match (build(expression, Some(&grid.settings(&positions).unwrap())), &built) {
            (Ok(alone), Ok(space)) => {
                assert_eq!(space.rank::<u64>(&positions).is_ok(), alone.count() == Ok(1u64));
            }
            (Err(error), _) if matches!(error.cause(), Error::OverLimit(_)) => return,
            (alone, _) => raises |= alone.is_err(),
        }
    }
    assert_eq!(raises, built.is_err());
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words = Vec::from_iter(WORDS.split_whitespace());
    let word = |&byte: &u8| match byte.checked_sub(128) {
        Some(place) => format!(" {} ", words[usize::from(place) % words.len()]),
        None => String::from(char::from(byte)),
    };
    let text = String::from_iter(bytes.iter().map(word));
    within_bytes(16 << 20, || {
        check_expression(&text);
        drop(build(&String::from_utf8_lossy(bytes), None));
        if let Ok(space) = Space::parse_within(&text, &LIMITS) {
            assert_eq!(Space::parse_within(&space.source().0, &LIMITS).unwrap(), space);
        }
    });
});
