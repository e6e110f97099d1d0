//! The messages for bad input, and the bounds on expressions.

use crate::{count, message, ranges};
use hf_space::{Error, Limit, Limits, Parameter, Ranking, Setting, Space};
use hf_testkit::allocation::within_bytes;

fn refusal(expression: &str) -> String {
    message(ranges(["width", "x"], 0, 3).constraint(expression).build())
}

#[test]
fn a_syntax_error_shows_the_expression_and_the_column() {
    assert_eq!(refusal("x + * 2"), "expected a value, at column 5 of `x + * 2`");
    for (expression, column, words) in [
        ("", 1, "ends too early"),
        ("x = 1", 3, "write `==`"),
        ("x > 1 && x < 3", 7, "write `and`"),
        ("x & 1", 3, "to test bits"),
        ("x == r'a'", 6, "prefix"),
        ("lambda x: x", 1, "without `lambda`"),
        ("x == 'a' 'b'", 10, "cannot be joined"),
        ("x in 'abc'", 6, "cannot search a string"),
        ("x ^ 2", 3, "write `**`"),
        ("x << 2", 3, "shifts"),
        ("x is None", 3, "`is` is not supported"),
        ("'é' == 'é", 8, "no closing quote"),
        ("'\\d' == x", 2, "escape"),
        ("(x > 1", 7, "expected `)`"),
        ("x > 1)", 6, "closes nothing"),
        ("x 1", 3, "expected an operator"),
        ("x in {1, 2}", 6, "sets"),
        ("x in (1)", 6, "needs a comma"),
        ("x in range(3)", 6, "a list or a tuple"),
        ("x in [1] == 1", 10, "cannot be compared"),
        ("(x, x) == 1", 3, "can only follow `in`"),
        ("x[0]", 2, "indexing"),
        ("x.real", 2, "attributes"),
        ("__import__('os')", 1, "the only functions"),
        ("min(x)", 1, "at least two"),
        ("abs(x, x)", 1, "one argument"),
        ("present(x + 1)", 1, "the name of one parameter"),
        ("1 if x", 7, "expected `else`"),
        ("x == not x", 6, "parentheses"),
        ("x == 007", 6, "zero"),
        ("x == 1__0", 6, "malformed"),
        ("2x", 1, "malformed"),
        ("x == true", 6, "Python writes True"),
        ("x < wdith", 5, "did you mean `width`?"),
    ] {
        let (message, place) =
            (refusal(expression), format!("at column {column} of `{expression}`"));
        assert!(message.contains(words) && message.contains(&place), "{message}");
    }
}

#[test]
fn a_name_or_a_value_that_looks_right_gets_advice() {
    let builder = || {
        let system = Parameter::list("os", ["linux", "caf\u{e9}"]);
        Space::builder().parameter(system).parameter(Parameter::list("max-depth", [1]))
    };
    let refusal = |expression| message(builder().constraint(expression).build());
    assert!(refusal("os == linux").ends_with("a string needs quotes, as in 'linux'"));
    assert!(refusal("max-depth > 1").contains("; rename `max-depth`, because"));

    let space = builder().build().unwrap();
    let of_json = |os: &str| {
        space.configuration_from_json(&format!(r#"{{"os":"{os}"}}"#)).unwrap_err().to_string()
    };
    assert!(of_json("cafe\u{301}").contains("combining character"));
    assert!(of_json("th\u{e9}").ends_with("for `os`"));
}

#[test]
fn a_constant_that_is_none_of_the_values_gets_a_note() {
    let note = |expression| {
        let tile = Parameter::list("tile", [2, 4]).when("os == 'linux'");
        let builder = Space::builder().parameter(Parameter::list("os", ["linux", "mac"]));
        builder.parameter(tile).constraint(expression).build().unwrap().note()
    };
    assert_eq!(
        note("os != 'linx'").unwrap(),
        "the constraint `os != 'linx'` compares `os` with the string `linx`, which is not one of \
         its values; did you mean `linux`?"
    );
    for doubtful in ["tile or not os in ('mac', 'max')", "1 + ('2' == tile)", "0 < tile != '4'"] {
        assert!(note(doubtful).unwrap().contains("with the string"), "{doubtful}");
    }
    assert!(note("tile == None").unwrap().ends_with("write `present(tile)`"));
    for fine in ["os in ('linux', 'mac')", "os < 'm'", "os != None", "tile != 3"] {
        assert_eq!(note(fine), None, "{fine}");
    }
}

#[test]
fn powers_that_are_too_large_count_against_the_limit() {
    let bases = ranges(["x"], (1 << 41) - 1_000_000, (1 << 41) - 1).constraint("x ** 1600 > 0");
    let error = bases.build_within(&Limits::DEFAULT.with(Limit::Table, 1 << 18)).unwrap_err();
    assert!(matches!(error.cause(), Error::OverLimit(_)), "{error}");
}

#[test]
fn a_when_that_raises_counts_as_not_true_for_an_excluded_configuration() {
    let optional = Parameter::list("b", [5, 6]).when("1 / 0");
    let space = Space::builder().parameter(optional).constraint("present(b)").build().unwrap();
    let error = space.rank::<u64>(&[1]).unwrap_err().to_string();
    assert!(error.starts_with("a parameter has to be left out"), "{error}");
}

#[test]
fn a_mistake_in_a_parameter_names_it() {
    let refusal = |parameter| message(ranges(["a"], 0, 1).parameter(parameter).build());
    assert_eq!(
        refusal(Parameter::list("b", [4, 5, 4])),
        "a value is repeated in the parameter `b`: 4 is at the positions 0 and 2"
    );
    assert_eq!(
        refusal(Parameter::range("b", 0, 1, 0)),
        "a range cannot have the step 0 in the parameter `b`"
    );
    assert!(
        refusal(Parameter::range("b", i64::MIN, i64::MAX, 1))
            .starts_with("there are too many values")
    );
    assert_eq!(refusal(Parameter::list("a", [1])), "two parameters have the same name: `a`");
    assert!(
        refusal(Parameter::list("b", [1]).when("b")).starts_with("a `when` can name only earlier")
    );

    let three = [Setting::from(1), 1.0.into(), true.into(), f64::NAN.into()];
    let mixed = || Space::builder().parameter(Parameter::list("b", three.clone()));
    assert_eq!(count(mixed().constraint("present(b)")), 4);
    assert!(message(mixed().constraint("b > 0").build()).contains("the value NaN, at column 1"));
}

#[test]
fn an_excluded_configuration_is_told_why() {
    let built = ranges(["a", "b"], 0, 2).parameter(Parameter::list("c", [5, 6]).when("a == 0"));
    let space = built.constraint("b < 2").constraint("a != b").build().unwrap();
    let of_json = |json| space.configuration_from_json(json).unwrap_err().to_string();
    assert_eq!(of_json(r#"{"a":1,"b":1}"#), "the configuration breaks the constraint `a != b`");
    assert_eq!(of_json(r#"{"a":1}"#), "a parameter is missing: `b`");
    assert_eq!(
        of_json(r#"{"a":0,"b":1}"#),
        "a parameter is missing, because the condition `a == 0` of `c` is true"
    );
    let unwanted =
        "a parameter has to be left out, because the condition `a == 0` of `c` is not true";
    assert_eq!(of_json(r#"{"a":1,"b":0,"c":5}"#), unwanted);
    assert_eq!(of_json(r#"{"a":3,"b":0}"#), "the parameter has no such value: 3 for `a`");
    assert_eq!(of_json(r#"{"a":1,"B":0}"#), "there is no such parameter: `B`; did you mean `b`?");

    let of_list = |positions: &[usize]| space.rank::<u64>(positions).unwrap_err().to_string();
    assert_eq!(of_list(&[1, 0, 1]), unwanted);
    assert_eq!(of_list(&[1, 3, 0]), "3 is not below 3 (at position 1)");
    assert_eq!(of_list(&[1, 0]), "the length is 2 and should be 3");
    assert!(of_list(&[1, 0, usize::MAX]).ends_with("is not below 2 (at position 2)"));
    assert!(
        space.neighbors(&[1, 1, 0]).is_err()
            && space.configuration_to_json(&[1, 0, usize::MAX]).is_err()
    );
}

#[test]
fn an_empty_space_names_only_the_constraints_that_conflict() {
    let note = |constraints: &[&str]| {
        let builder =
            constraints.iter().fold(ranges(["a", "b"], 0, 9), |it, text| it.constraint(text));
        builder.build().unwrap().note().unwrap().replace("the space is empty, because ", "")
    };
    assert_eq!(
        note(&["a < b", "a > 9", "b > 1"]),
        "the constraint `a > 9` excludes every configuration"
    );
    assert_eq!(
        note(&["a > 1", "a < b", "b != 4", "b < a"]),
        "the constraint `a < b` and the constraint `b < a` together exclude every configuration"
    );
    let valueless = ranges(["a"], 1, 0).constraint("a > 0").build().unwrap().note().unwrap();
    assert!(valueless.ends_with("the parameter `a` has no values"), "{valueless}");
}

#[test]
fn a_space_that_is_too_large_names_what_made_it_grow() {
    let limits = Limits::DEFAULT.with(Limit::Table, 1 << 20);
    let names = Vec::from_iter((0..30).map(|i| format!("x{i}")));
    let squares =
        Vec::from_iter(names.iter().map(|name| format!("{name} ** 3 * 1009 ** {}", name.len())));
    let hard = format!("({}) % 1000003 == 0", squares.join(" + "));
    let build =
        || ranges(&names, 0, 99).constraint("x0 < x1").constraint(&hard).build_within(&limits);
    let error = within_bytes(16 << 20, build).unwrap_err();
    assert!(matches!(error.cause(), Error::OverLimit(over) if over.limit() == Limit::Table));
    let text = error.to_string();
    assert!(
        text.starts_with("the space grows because of the constraint `(x0 ** 3")
            && !text.contains("x0 < x1"),
        "{text}"
    );

    // This one takes no memory, but would take hours.
    let slow = ranges(["n"], 1, i64::from(i32::MAX)).constraint("n * n % 1000003 == 7");
    assert!(
        message(slow.build_within(&limits))
            .contains("`n * n % 1000003 == 7`, and is over the limit")
    );
}

#[test]
fn a_huge_expression_is_refused_in_little_memory() {
    let nested =
        |open: &str, close: &str, depth| format!("{}x{}", open.repeat(depth), close.repeat(depth));
    for (expression, words) in [
        (nested("(", ")", 200), "nested at most 200"),
        (nested("(", ")", 400_000), "nested at most 200"),
        (nested("-", "", 400_000), "nested at most 200"),
        (nested("not ", "", 200_000), "nested at most 200"),
        (nested("x ** ", "", 200_000), "nested at most 200"),
        (nested("x if x else ", "", 50_000), "nested at most 200"),
        (nested("min((", "), 1)", 50_000), "nested at most 200"),
        (nested("x + ", "", 300_000), "at most 1 MiB"),
        ("9".repeat(20_000), "more than 65536 bits"),
        ("9".repeat(1_000_000), "more than 65536 bits"),
        ("9 ** 9 ** 9 ** 9".into(), "more than 65536 bits"),
        ("(x + 2) ** 40000 * (x + 2) ** 40000".into(), "more than 65536 bits"),
    ] {
        let message = within_bytes(8 << 20, || refusal(&expression));
        assert!(message.contains(words) && message.len() < 400, "{message}");
    }
}

#[test]
fn the_largest_expressions_fit_a_small_stack() {
    let work = || {
        let deep = format!("{}x{} >= 0", "(x < ".repeat(99), " < 9)".repeat(99));
        let long = |joint: &str| vec!["x / 1"; 80_000].join(joint);
        [
            deep,
            format!("{}x{}", "(".repeat(199), ")".repeat(199)),
            long(" + "),
            long(" and "),
            long(" <= "),
        ]
        .map(|expression| {
            within_bytes(96 << 20, || count(ranges(["x"], 0, 3).constraint(&expression)))
        })
    };
    let counts = std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join();
    assert_eq!(counts.unwrap(), [4, 3, 3, 3, 4]);
}

#[test]
fn too_many_neighbours_or_counts_are_refused() {
    let limits = Limits::DEFAULT.with(Limit::Elements, 10_000);
    let space = ranges(["n"], 1, i64::from(i32::MAX)).build_within(&limits).unwrap();
    let is_refused =
        |error: Error| matches!(error, Error::OverLimit(over) if over.limit() == Limit::Elements);
    assert!(within_bytes(1 << 20, || space.neighbors(&[0]).is_err_and(is_refused)));
    assert!(within_bytes(1 << 20, || space.counts::<u64>("n").is_err_and(is_refused)));
}
