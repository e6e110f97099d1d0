//! Tests that large or deeply nested schemas and documents do not overflow the stack, exhaust
//! memory or take exponential time.

use super::{json, schema};
use hf_schema::{Limit, Limits, Nat, Ranking, Schema};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{limit, power_of_two};

/// Returns a schema with a chain of `length` definitions. Each is `link`, with `@` replaced by a
/// reference to the previous definition.
fn chain(length: usize, link: &str) -> String {
    let link = |i: usize| {
        format!("'{}': {}", i + 1, link.replace('@', &format!("{{'$ref': '#/$defs/{i}'}}")))
    };
    let links = Vec::from_iter((0..length).map(link)).join(",");
    json(&format!(
        "{{'$ref': '#/$defs/{length}', '$defs': {{'0': {{'type': 'boolean'}}, {links}}}}}"
    ))
}

fn refusal(text: &str) -> String {
    text.parse::<Schema>().unwrap_err().to_string()
}

#[test]
fn references_are_shared() {
    let pair = "{'properties': {'a': @, 'b': @}, 'required': ['a', 'b']}";
    assert_eq!(schema(&chain(16, pair)).count(), Ok(power_of_two(1 << 16)));
    assert_eq!(schema(&chain(30, "{'allOf': [@, @]}")).count(), Ok(2u64));
    let vast = schema(&chain(100, pair).replace("boolean", "null"));
    let few_nodes = Limits::DEFAULT.with(Limit::Nodes, 100_000);
    assert_eq!(limit(vast.with_limits(few_nodes).unrank(&0u64)), Some(Limit::Nodes));
}

#[test]
fn what_multiplies_is_refused() {
    // Each of these alternatives affects every property, so no two choices are independent.
    let open = |name| format!("{{'required': ['{name}'], 'additionalProperties': true}}");
    let choice = |i| format!("{{'anyOf': [{}, {}]}}", open(format!("a{i}")), open(format!("b{i}")));
    let choices = Vec::from_iter((0..40).map(choice)).join(",");
    assert!(refusal(&json(&format!("{{'allOf': [{choices}]}}"))).contains("too many combinations"));
    assert!(refusal(&chain(100_000, "@")).contains("over 64 references"));
    assert_eq!(limit(schema("{'type': 'integer'}").rank::<Nat>("1e4000000000")), Some(Limit::Bits));
    assert_eq!(
        limit(schema("{'type': 'number'}").rank::<Nat>("1e-4000000000")),
        Some(Limit::Elements)
    );
}

#[test]
fn a_short_schema_takes_no_gigabytes() {
    let object = |length: usize, each: &dyn Fn(usize) -> String| {
        let properties = Vec::from_iter((0..length).map(|i| format!("'{i}': {}", each(i))));
        json(&format!("{{'properties': {{{}}}}}", properties.join(",")))
    };
    let alike = object(200, &|_| "{'pattern': '^.{1,500}$'}".into());
    within_bytes(100 << 20, || assert!(alike.parse::<Schema>().is_ok()));
    let distinct = object(200, &|i| format!("{{'pattern': '^.{{1,{}}}$'}}", 500 + i));
    within_bytes(100 << 20, || assert!(distinct.parse::<Schema>().is_ok()));
    let exponential = object(200, &|i| format!("{{'pattern': '^[ab]*a[ab]{{15}}c{{{i}}}$'}}"));
    within_bytes(700 << 20, || assert!(refusal(&exponential).contains("too large in total")));
    let named = format!(
        r#"{{"properties": {{"{}": {}}}}}"#,
        "a".repeat(100_000),
        object(10_000, &|_| "true".into())
    );
    within_bytes(100 << 20, || assert!(refusal(&named).contains("long JSON pointers")));
}

#[test]
fn depth_fits_a_small_stack() {
    let work = || {
        assert!(refusal(&"[".repeat(100_000)).contains("nested too deep"));
        let long = schema(&chain(20_000, "{'prefixItems': [@], 'minItems': 1, 'maxItems': 1}"));
        assert_eq!([long.count(), long.of_size(1).count()], [Ok(2u64), Ok(2)]);
        assert_eq!(limit(long.unrank(&0u64)), Some(Limit::Depth));

        let (lists, nested) =
            (schema("{'items': {'$ref': '#'}}"), |depth| "[".repeat(depth) + &"]".repeat(depth));
        assert_eq!(lists.unrank(&lists.rank::<Nat>(&nested(512)).unwrap()), Ok(nested(512)));
        assert_eq!(limit(lists.rank::<Nat>(&nested(513))), Some(Limit::Depth));
        assert!(
            lists
                .rank::<Nat>(&nested(100_000))
                .unwrap_err()
                .to_string()
                .contains("nested too deep")
        );

        let maps = schema("{'additionalProperties': {'$ref': '#'}}");
        let nested = |depth: usize| r#"{"":"#.repeat(depth - 1) + "{}" + &"}".repeat(depth - 1);
        assert_eq!(maps.unrank(&maps.rank::<Nat>(&nested(512)).unwrap()), Ok(nested(512)));
        assert_eq!(limit(maps.rank::<Nat>(&nested(513))), Some(Limit::Depth));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// The tag `op` comes after the nested value `of`, so a wrong alternative reads the whole nested
/// value before it fails.
#[test]
fn a_late_tag_takes_no_exponential_time() {
    let variant = |tag| {
        format!(
            "{{'properties': {{'of': {{'$ref': '#'}}, 'op': {{'const': {tag}}}}}, 'required': ['op']}}"
        )
    };
    let exprs = schema(&format!("{{'type': 'object', 'oneOf': [{}, {}]}}", variant(0), variant(1)));
    let nested = |core: &str| json(&("{'of':".repeat(100) + core + &",'op':1}".repeat(100)));
    assert_eq!(
        exprs.unrank(&exprs.rank::<Nat>(&nested("{'op':0}")).unwrap()),
        Ok(nested("{'op':0}"))
    );
    assert!(
        exprs
            .rank::<Nat>(&nested("7"))
            .unwrap_err()
            .to_string()
            .ends_with("none of the alternatives")
    );
}

#[test]
fn a_long_union_with_tags_is_admitted_and_one_tag_twice_is_found() {
    for variant in [
        "{'const': @}",
        "{'properties': {'version': {'const': 1}, 'op': {'const': @}}, 'required': ['version', 'op']}",
    ] {
        let union = |last: usize| {
            let variants =
                (0..5000).chain([last]).map(|tag| variant.replace('@', &tag.to_string()));
            let variants = Vec::from_iter(variants).join(",");
            json(&format!("{{'anyOf': [{variants}]}}"))
        };
        assert_eq!(union(5000).parse::<Schema>().unwrap().count(), Ok(5001u64));
        assert_eq!(union(1234).parse::<Schema>().unwrap().count(), Ok(5000u64));
        assert_eq!(
            union(1234).replace("anyOf", "oneOf").parse::<Schema>().unwrap().count(),
            Ok(4999u64)
        );
    }
}

#[test]
fn a_document_of_many_long_parts_is_refused_before_it_is_printed() {
    let long = "x".repeat(100_000);
    for item in [
        format!("{{'const': '{long}'}}"),
        format!("{{'properties': {{'{long}': {{'const': 0}}}}, 'required': ['{long}']}}"),
        format!("{{'items': {{'const': '{long}'}}, 'minItems': 9}}"),
        "{'type': 'integer', 'minimum': 1e4000}".into(),
        "{'pattern': '^x{4000}$'}".into(),
    ] {
        let lists = schema(&format!("{{'items': {item}, 'minItems': 200000}}"));
        assert_eq!(limit(within_bytes(100 << 20, || lists.unrank(&0u64))), Some(Limit::LineBytes));
    }
}

#[test]
fn a_long_document_is_measured_exactly() {
    let (long, times) = ("x".repeat(1 << 20), 20);
    let item = format!(
        "{{'prefixItems': [{{'const': '{long}'}}, {{'items': false}}, {{'type': 'boolean'}}], 'minItems': 3, 'items': false}}"
    );
    let lists = schema(&format!("{{'items': {item}, 'minItems': {times}, 'maxItems': {times}}}"));
    let [first, last] = ["false", "true"].map(|flag| format!("[\"{long}\",[],{flag}]"));
    let expected = format!("[{}{last}]", format!("{first},").repeat(times - 1));
    let under = |bytes| (&lists).with_limits(Limits::DEFAULT.with(Limit::LineBytes, bytes));
    assert!(under(expected.len() as u64).unrank(&1u64) == Ok(expected.clone()));
    assert_eq!(limit(under(expected.len() as u64 - 1).unrank(&1u64)), Some(Limit::LineBytes));
}

#[test]
fn a_list_that_is_too_large_to_count_keeps_its_bound() {
    let lists =
        schema("{'maxItems': 2, 'items': {'maxItems': 999, 'items': {'maxLength': 32767}}}");
    assert_eq!(super::first(&lists, 3), "[] [[]] [[],[]]");
    // The size 3 has `[[], [""]]`, `[[""], []]`, `[["", ""]]` and `[["\u0000"]]`.
    assert_eq!(lists.of_size(3).count(), Ok(4u64));
    assert!(lists.rank::<Nat>("[[],[],[]]").is_err());
}
