//! Tests formats, alphabets, combined patterns and long strings. The Python package's tests compare
//! the formats with a validator.

use super::{first, json, lists, schema, separates};
use hf_schema::{Dialect, Nat, Ranking, SchemaOptions};
use hf_testkit::expect::power_of_two;

#[test]
fn dates_are_in_calendar_order() {
    let dates = schema("{'format': 'date'}");
    // 400 years have 146,097 days. Python's `date(2024, 2, 29).toordinal()` is 738,945, and counts
    // from 1 in the year 1. The year 0 would be a leap year.
    assert_eq!(dates.count(), Ok(25 * 146_097u64 - 366));
    assert_eq!(dates.rank("\"2024-02-29\""), Ok(738_945 - 1u64));
    separates(
        &dates,
        "'2000-02-29'",
        "'0000-01-01' '1900-02-29' '2023-02-29' '2024-04-31' '2024-1-01'",
    );
    assert_eq!(schema("{'format': 'ipv4'}").count(), Ok(1u64 << 32));
    separates(&schema("{'type': 'string', 'format': 'colour'}"), "'' 'é'", "1");
}

#[test]
fn a_format_beside_a_pattern_is_ignored_only_in_a_basic_schema() {
    let text = json("{'format': 'date', 'pattern': '^2023-02-2[89]$'}");
    let basic = schema(&text);
    assert_eq!(first(&basic, 9), "'2023-02-28' '2023-02-29'");
    assert!(
        basic.note().unwrap().starts_with("at /format: the format is ignored beside a `pattern`")
    );
    let asserted = SchemaOptions::new().with_dialect(Dialect::Draft2020).read(&text, "#").unwrap();
    assert_eq!((first(&asserted, 9).as_str(), asserted.note()), ("'2023-02-28'", None));
    lists(
        &format!("{{'anyOf': [{text}, {{'minimum': 1.5, 'maximum': 1.5}}]}}"),
        "'2023-02-28' 1.5",
    );

    assert!(schema("{'format': 'date', 'enum': ['today']}").note().is_some());
    assert_eq!(schema("{'format': 'date', 'enum': ['2024-01-01']}").note(), None);
    assert_eq!(
        schema("{'enum': [1], 'allOf': [{'type': 'integer', 'format': 'byte'}]}").note(),
        None
    );
    for indirect in [
        "{'enum': ['x'], 'anyOf': [{'format': 'date'}]}",
        "{'const': {'d': 'x'}, 'properties': {'d': {'format': 'date'}}}",
        "{'properties': {'a': {'type': 'null'}}, 'propertyNames': {'format': 'uuid'}}",
    ] {
        assert!(schema(indirect).note().is_some(), "{indirect}");
    }
}

#[test]
fn a_format_has_its_usual_values() {
    let links = "'http://[2001:db8:1:2::1]/' 'http://[::1]:80'";
    separates(&schema("{'format': 'uri'}"), links, "'http://[1:2:3:4::5:6:7:8]/'");
    let patterns = r"'^[a-z]{2,3}$' '\\d{10}' '\\S+' '[^,]' '[+-]' '[a-z0-9._%+-]+' '<a>'";
    separates(&schema("{'format': 'regex'}"), patterns, "'a{3,2}' '(' '[z-a]'");
}

#[test]
fn a_string_that_is_far_from_a_format_fails_it() {
    for (format, far, near) in [
        ("iri", "'' 'a'", "'a:é'"),
        ("iri-reference", r"'\n'", "'é'"),
        ("uri-template", r"'\n'", "'{a}'"),
        ("idn-hostname", "'a@b.cd'", "'é.cd'"),
        ("idn-email", "'a'", "'é@b.cd'"),
        ("duration", "'permanent'", "'P1D'"),
    ] {
        let others = schema(&format!("{{'type': 'string', 'not': {{'format': '{format}'}}}}"));
        separates(&others, far, near);
    }
}

#[test]
fn a_content_encoding_counts_without_other_keywords() {
    let text = json("{'type': 'string', 'allOf': [{'contentEncoding': 'base64'}]}");
    let encoded = SchemaOptions::new().with_dialect(Dialect::Draft7).read(&text, "#").unwrap();
    separates(&encoded, "'' 'AA=='", "'A'");
}

#[test]
fn a_string_that_cannot_be_decided_is_left_out() {
    // A leap second is valid but is not listed, so it is not known to fail the format either.
    separates(
        &schema("{'type': 'string', 'not': {'format': 'time'}}"),
        "'noon'",
        "'12:00:00Z' '23:59:60Z'",
    );
    separates(
        &schema("{'oneOf': [{'format': 'ipv4'}, {'format': 'ipv6'}]}"),
        "'1.2.3.4' '::1'",
        "'x'",
    );
    // Draft 7 has no format `uuid`, so every string satisfies it there.
    lists(
        "{'$schema': 'http://json-schema.org/draft-07/schema#', 'type': 'string', 'not': {'format': 'uuid'}}",
        "",
    );
}

#[test]
fn patterns_combine() {
    lists(
        "{'allOf': [{'pattern': '^[abc]{2}$'}, {'pattern': 'a'}], 'not': {'pattern': '^b'}}",
        "'aa' 'ab' 'ac' 'ca'",
    );
    lists("{'pattern': '^(?!ab)[ab](?=.$)[ab]+'}", "'aa' 'ba' 'bb'");
    // A wildcard covers Unicode where a pattern has to fail, and for a constant.
    lists("{'enum': ['é', 'éé'], 'pattern': '^.$'}", "'é'");
    separates(&schema("{'type': 'string', 'not': {'pattern': '^.$'}}"), r"'' '\n' 'éé'", "'é' 'a'");
}

#[test]
fn a_long_string_needs_no_table_until_it_is_ranked() {
    for longest in [4096, 100_000] {
        let bits =
            schema(&format!("{{'pattern': '^[01]*$', 'minLength': 1, 'maxLength': {longest}}}"));
        assert_eq!(bits.count(), power_of_two(longest + 1) - 2);
        assert_eq!(first(&bits.by_size(), 3), "'0' '1' '00'");
    }
    // A bound that no string can reach is not counted.
    for keywords in ["'type': 'string'", "'pattern': '^a+$'", "'format': 'uri'"] {
        let far = schema(&format!(
            "{{'items': {{{keywords}, 'maxLength': 2147483647}}, 'maxItems': 2147483647}}"
        ));
        assert_eq!(far.rank::<Nat>(&far.unrank(&99u64).unwrap()), Ok(99u64.into()));
    }
    // Nor is a bound that leaves a vast number of strings, but it is still enforced.
    let links = schema("{'format': 'uri', 'maxLength': 16384}");
    assert_eq!(links.count::<Nat>(), Err(hf_schema::Error::Infinite));
    let too_long = links.rank::<Nat>(&format!("\"a:{}\"", "b".repeat(16383)));
    assert!(matches!(too_long, Err(hf_schema::Error::Invalid(_))), "{too_long:?}");
}

#[test]
fn an_alphabet_restricts_free_strings_and_keys() {
    let read = |class, text: &str| SchemaOptions::new().with_alphabet(class).read(&json(text), "#");
    let words = read("[b-cé]", "{'type': 'string'}").unwrap();
    assert_eq!(first(&words, 6), "'' 'b' 'c' 'é' 'bb' 'bc'");
    assert_eq!((words.of_size(5).count(), words.size_of("\"ébb\"")), (Ok(243u64), Ok(3)));
    assert!(
        words.rank::<Nat>("\"a\"").unwrap_err().to_string().contains("not in the alphabet ('a')")
    );

    let object = "{'properties': {'Z': {'pattern': '^Y$'}}, 'patternProperties': {'^X-': {'const': 1}}, 'additionalProperties': {'const': 'W'}}";
    separates(&read("[ab]", object).unwrap(), "{'Z':'Y','ab':'W','X-a':1}", "{'c':'W'} {'X-é':1}");
    assert_eq!(
        first(&read("[ab]", "{'type': 'string', 'not': {'const': 'a'}}").unwrap(), 3),
        "'' 'b' 'aa'"
    );

    for (class, cause) in [
        ("ab", "one character class"),
        ("[a]+", "one character class"),
        ("[]", "no character"),
        ("[b-a]", "ends before"),
    ] {
        assert!(read(class, "true").unwrap_err().to_string().contains(cause), "{class}");
    }
}
