//! Tests `not`, `if`, dependencies, overlapping alternatives, `patternProperties` and the other
//! keywords that split a value into cases. Counts are worked out in the comments.

use super::{first, json, lists, schema, separates};
use hf_schema::{Nat, Natural, Ranking};
use hf_testkit::expect::power_of_two;

fn joined(count: usize, each: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(each)).join(",")
}

/// Returns a schema with the booleans `p0` to `p<count - 1>`, and `rest` as further keywords.
fn with_flags(count: usize, rest: &str) -> String {
    format!(
        "{{'properties': {{{}}}, {rest}}}",
        joined(count, |i| format!("'p{i}': {{'type': 'boolean'}}"))
    )
}

fn power(base: u64, exponent: usize) -> Nat {
    (0..exponent).fold(Nat::from(1u64), |product, _| product * base)
}

#[test]
fn a_value_belongs_to_the_first_alternative_that_lists_it() {
    lists(
        "{'anyOf': [{'enum': [3, 1]}, {'type': 'integer', 'minimum': 0, 'maximum': 3}]}",
        "3 1 0 2",
    );
    lists(
        "{'oneOf': [{'enum': [3, 1, 7]}, {'type': 'integer', 'minimum': 0, 'maximum': 3}]}",
        "7 0 2",
    );
    // The first alternative is valid for `{"b": 1}` too, but does not list it.
    let objects = "[{'properties': {'a': {'const': 1}}}, {'properties': {'b': {'const': 1}}}]";
    lists(&format!("{{'anyOf': {objects}}}"), "{} {'a':1} {'b':1}");
    lists(&format!("{{'oneOf': {objects}}}"), "");
}

#[test]
fn a_branch_names_its_properties_only_when_it_is_taken() {
    lists(
        "{'properties': {'on': {'type': 'boolean'}}, 'required': ['on'], 'if': {'properties': {'on': {'const': true}}},
        'then': {'properties': {'rate': {'const': 1}}}, 'else': {'properties': {'why': {'const': 2}}, 'required': ['why']}}",
        "{'on':false,'why':2} {'on':true} {'on':true,'rate':1}",
    );
    lists(
        "{'properties': {'a': {'const': 1}}, 'not': {'properties': {'b': {'const': 1}}, 'required': ['a']}}",
        "{}",
    );
}

#[test]
fn properties_are_printed_in_the_written_order_and_a_condition_adds_no_size() {
    let (plain, linked) = (
        schema(&with_flags(3, "'title': ''")),
        schema(&with_flags(3, "'dependentRequired': {'p0': ['p2']}")),
    );
    let all = first(&linked, 99);
    // Of the 27 objects, the 2 · 3 that have p0 and lack p2 are invalid.
    assert_eq!(all.split(' ').count(), 21);
    for document in all.split(' ').map(json) {
        assert_eq!(plain.unrank(&plain.rank::<u64>(&document).unwrap()).as_ref(), Ok(&document));
        assert_eq!(linked.size_of(&document), plain.size_of(&document));
    }
}

#[test]
fn many_conditions_take_no_exponential_time() {
    let count = |flags, each: &dyn Fn(usize) -> String| {
        let linked = schema(&with_flags(flags, &format!("'allOf': [{}]", joined(40, each))));
        let count = linked.count::<Nat>().unwrap();
        let rank = (&count / 3).unwrap();
        assert_eq!(linked.rank(&linked.unrank(&rank).unwrap()), Ok(rank));
        count
    };
    let is_set =
        |i| format!("{{'properties': {{'p{i}': {{'const': true}}}}, 'required': ['p{i}']}}");
    // Independent pairs, each of which loses 1 of its 9 combinations.
    assert_eq!(
        count(80, &|i| format!("{{'if': {}, 'then': {{'required': ['p{}']}}}}", is_set(i), i + 40)),
        power(8, 40)
    );
    assert_eq!(
        count(80, &|i| format!(
            "{{'anyOf': [{{'required': ['p{i}']}}, {{'required': ['p{}']}}]}}",
            i + 40
        )),
        power(8, 40)
    );
    // A star: either p40 is present, or nothing is.
    assert_eq!(
        count(41, &|i| format!("{{'dependentRequired': {{'p{i}': ['p40']}}}}")),
        power(3, 40) * 2 + 1
    );
    // A chain: the present properties are a suffix, so the count is 1 + 2 + … + 2^41.
    assert_eq!(
        Ok(count(41, &|i| format!("{{'dependentRequired': {{'p{i}': ['p{}']}}}}", i + 1))),
        power_of_two(42) - 1
    );
    // The same pairs, which matter only if p80 is true.
    let both = |i| {
        format!(
            "{{'if': {{'allOf': [{}, {}]}}, 'then': {{'required': ['p{}']}}}}",
            is_set(80),
            is_set(i),
            i + 40
        )
    };
    assert_eq!(count(81, &both), power(8, 40) + power(9, 40) * 2);
}

#[test]
fn hundreds_of_alternatives() {
    let required = joined(200, |i| format!("{{'required': ['p{i}']}}"));
    assert_eq!(schema(&with_flags(200, &format!("'oneOf': [{required}]"))).count(), Ok(400u64));
    assert_eq!(
        schema(&with_flags(200, &format!("'anyOf': [{required}]"))).count(),
        power(3, 200) - 1
    );
    let tagged = |i| {
        format!(
            "{{'if': {{'properties': {{'tag': {{'const': {i}}}}}}}, 'then': {{'properties': {{'p{i}': {{'const': 0}}}}}}}}"
        )
    };
    let tags = "'properties': {'tag': {'type': 'integer', 'minimum': 0, 'maximum': 299}}, 'required': ['tag']";
    assert_eq!(
        schema(&format!("{{{tags}, 'allOf': [{}]}}", joined(300, tagged))).count(),
        Ok(600u64)
    );
}

#[test]
fn bounds_on_the_number_of_properties() {
    // C(30, 2) · 4 + C(30, 3) · 8.
    assert_eq!(
        schema(&with_flags(30, "'minProperties': 2, 'maxProperties': 3")).count(),
        Ok(34_220u64)
    );
    separates(
        &schema("{'type': 'object', 'anyOf': [{'minProperties': 2}, true]}"),
        "{} {'a':0} {'a':0,'b':0}",
        "",
    );
    assert_eq!(schema(&with_flags(500, "'minProperties': 1")).count(), power(3, 500) - 1);
}

#[test]
fn a_pattern_decides_the_schema_of_any_key() {
    let patterned = schema(
        "{'patternProperties': {'^x.': {'type': 'integer'}, 'y$': {'minimum': 1}}, 'additionalProperties': {'const': null}}",
    );
    separates(
        &patterned,
        r"{'xé':0} {'xy':1} {'y':1.5} {'x':null} {'x\n':null,'xa':0}",
        r"{'xé':null} {'xy':0} {'xy':1.5} {'z':0} {'x\n':0}",
    );
}

#[test]
fn some_item_has_to_differ() {
    lists(
        "{'items': {'enum': [0, 1]}, 'contains': {'const': 1}, 'maxItems': 2}",
        "[1] [1,0] [1,1] [0,1]",
    );
    let either = schema("{'oneOf': [{'items': {'enum': [0, 1]}}, {'items': {'enum': [1, 2]}}]}");
    separates(&either, "[0] [1,1,0,1] [2,1]", "[] [1,1] [0,2]");
}

#[test]
fn some_undeclared_property_has_to_differ() {
    let maps = schema(
        "{'oneOf': [{'additionalProperties': {'enum': [0, 1]}}, {'additionalProperties': {'enum': [1, 2]}}]}",
    );
    separates(
        &maps,
        "{'a':0} {'a':1,'b':0,'':1} {'a':2,'b':1}",
        "{} {'a':1} {'a':0,'b':2} {'a':0,'b':3}",
    );
    assert_eq!(first(&maps.by_size(), 500).split("} {").count(), 500);
}

#[test]
fn distinct_items_of_a_large_type_are_a_lehmer_code() {
    let [lists, distinct] = ["false", "true"].map(|it| {
        schema(&format!("{{'items': {{'type': 'integer', 'minimum': 0}}, 'uniqueItems': {it}}}"))
    });
    for (code, items) in [("[5,2,5]", "[5,2,7]"), ("[0,0,0]", "[0,1,2]"), ("[3,2,1]", "[3,2,1]")] {
        assert_eq!(distinct.rank::<Nat>(items), lists.rank(code));
        assert_eq!(distinct.by_size().rank::<Nat>(items), lists.by_size().rank(code));
    }
    separates(
        &schema("{'items': {'$ref': '#'}, 'uniqueItems': true}"),
        "[[],[[]],[[],[[]]]]",
        "[[],[]] [[[],[]]]",
    );

    // 1 + n + n(n − 1) arrays, for n = 2^64.
    let pairs = schema("{'items': {'format': 'uint64'}, 'uniqueItems': true, 'maxItems': 2}");
    assert_eq!(pairs.count(), Ok(power_of_two(128) + 1));
    assert_eq!(
        pairs.unrank(&power_of_two(128)).unwrap(),
        "[18446744073709551615,18446744073709551614]"
    );
    // The count for n items is the floor of e · n!, and 65536! has 954,037 bits.
    let all =
        schema("{'items': {'format': 'uint16'}, 'uniqueItems': true}").count::<Nat>().unwrap();
    assert!(matches!(all.bit_length(), 954_038 | 954_039));
}

#[test]
fn a_value_that_contains_itself_through_a_condition_has_a_size() {
    let nested = schema(
        "{'properties': {'last': {'const': 1}}, 'if': {'required': ['last']}, 'else': {'properties': {'next': {'$ref': '#'}}, 'required': ['next']}}",
    );
    assert_eq!(
        first(&nested.by_size(), 3),
        "{'last':1} {'next':{'last':1}} {'next':{'next':{'last':1}}}"
    );
}
