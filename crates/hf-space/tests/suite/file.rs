//! The JSON form of a space, and of its configurations.

use crate::message;
use hf_space::{Enumerate, Ranking, Space};

fn listed(json: &str) -> Vec<String> {
    let space: Space = json.parse().unwrap();
    space
        .values::<u64>(..)
        .unwrap()
        .map(|it| space.configuration_to_json(&it.unwrap()).unwrap())
        .collect()
}

fn values(parameter: &str) -> String {
    let lines = listed(&format!(r#"{{"parameters": {{"": {parameter}}}}}"#));
    Vec::from_iter(lines.iter().map(|line| &line[4..line.len() - 1])).join(" ")
}

#[test]
fn a_range_includes_its_end() {
    assert_eq!(values(r#"{"from": -1, "to": 2}"#), "-1 0 1 2");
    assert_eq!(values(r#"{"from": 1, "to": 8, "step": 3}"#), "1 4 7");
    assert_eq!(values(r#"{"from": 5, "to": 1, "step": -2}"#), "5 3 1");
    assert_eq!(values(r#"{"from": 5, "to": 4}"#), "");
    assert_eq!(
        values(r#"{"from": 9223372036854775807, "to": 9223372036854775808}"#),
        "9223372036854775807 9223372036854775808"
    );
}

#[test]
fn a_value_keeps_its_type() {
    assert_eq!(
        values(
            r#"[1, 1.0, true, "1", 1e2, 100, 0.0, -0.0, 1e-7, null, [1, 2.50], {"b": 1, "a": {}}]"#
        ),
        r#"1 1.0 true "1" 100.0 100 0.0 -0.0 1e-7 null [1,2.5] {"b":1,"a":{}}"#
    );
}

#[test]
fn a_value_is_found_by_its_type_and_else_by_its_size() {
    let json = r#"{"parameters": {"a": [1, 1.0, 2.0, {"x": [3.0], "y": 0}], "b": {"from": 0, "to": 9, "step": 3}}}"#;
    let space: Space = json.parse().unwrap();
    let found = |a, b| space.configuration_from_json(&format!(r#"{{"b": {b}, "a": {a}}}"#)).ok();
    assert_eq!(found("1", "3"), Some(vec![0, 1]));
    assert_eq!(found("10e-1", "6.0"), Some(vec![1, 2]));
    assert_eq!(found("2", "9"), Some(vec![2, 3]));
    assert_eq!(found(r#"{"y": 0, "x": [3]}"#, "0"), Some(vec![3, 0]));
    for (a, b) in
        [("true", "0"), ("1", "4"), ("1", "12"), ("1", "-3"), ("1", "3.5"), ("1", "1e999")]
    {
        assert_eq!(found(a, b), None, "{a} {b}");
    }
}

#[test]
fn the_written_form_reads_back_as_the_same_space() {
    let json = r#"{"constraints": ["a != 'x\\\\'"], "parameters": {"a": ["x", "\"", 1.0],
        "é b": {"from": 9, "to": 0, "step": -4, "when": "a == 1"}, "c": {"values": [[]], "when": "a"},
        "d": {"from": 1, "to": 0, "when": "False"}}}"#;
    let space: Space = json.parse().unwrap();
    assert_eq!(space.count(), Ok(5u64));
    assert_eq!(space.source().0.parse::<Space>().unwrap(), space);
}

#[test]
fn a_mistake_is_located() {
    let parameter = |json: &str| format!(r#"{{"parameters": {{"a": {json}}}}}"#);
    for (json, expected) in [
        ("[]".into(), "at the root: a space has to be an object"),
        (r#"{"a": [1]}"#.into(), "at the root: a space needs the key \"parameters\""),
        (
            r#"{"paramters": {}}"#.into(),
            "at /paramters: this key is unknown; did you mean `parameters`?",
        ),
        (
            r#"{"parameters": {}, "where": []}"#.into(),
            "the keys here are \"parameters\", \"constraints\"",
        ),
        (r#"{"parameters": []}"#.into(), "at /parameters: the parameters have to be an object"),
        (
            r#"{"parameters": {}, "constraints": "1"}"#.into(),
            "at /constraints: the constraints have to be an array",
        ),
        (
            r#"{"parameters": {}, "constraints": [1]}"#.into(),
            "at /constraints/0: an expression has to be a string",
        ),
        (r#"{"parameters": {"a": [], "a": []}}"#.into(), "a key is repeated"),
        (parameter("1"), "at /parameters/a: the values have to be an array"),
        (parameter("[1, 1e999]"), "at /parameters/a/1: this number is too large for a float"),
        (parameter("[1.0, 1.00]"), "a value is repeated"),
        (parameter(r#"[{"x": 1, "y": 2}, {"y": 2, "x": 1}]"#), "a value is repeated"),
        (parameter(r#"{"from": 1}"#), "at /parameters/a: a parameter needs either"),
        (parameter(r#"{"from": 1, "to": 1e3}"#), "at /parameters/a/to: a range takes integers"),
        (
            parameter(r#"{"from": 1, "to": 3, "stop": 2}"#),
            "at /parameters/a/stop: this key is unknown",
        ),
        (parameter(r#"{"values": [1], "to": 3}"#), "at /parameters/a/to: this key is unknown"),
        (
            parameter(r#"{"values": [1], "when": true}"#),
            "at /parameters/a/when: an expression has to be",
        ),
        (parameter(&"[".repeat(100_000)), "nested too deep"),
        (
            r#"{"parameters": {"a": [[1]]}, "constraints": ["a == 1"]}"#.into(),
            "only if all its values are integers",
        ),
    ] {
        let message = message(json.parse());
        assert!(message.contains(expected), "{message}");
    }
}
