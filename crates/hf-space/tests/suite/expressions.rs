//! The language of constraints. Every expected result is that of CPython 3.11.

use crate::{count, message, ranges};
use hf_space::{Parameter, Space};

#[test]
fn operators_give_pythons_results() {
    for fact in [
        "-7 // 2 == -4 and 7 // -2 == -4 and -7 % 2 == 1 and 7 % -2 == -1",
        "-7.5 // 2 == -4.0 and -7.5 % 2 == 0.5 and 1 // 0.1 == 9.0 and 1 % 0.1 == 0.09999999999999995",
        "-2 ** 2 == -4 and (-2) ** 2 == 4 and 2 ** 3 ** 2 == 512 and 0 ** 0 == 1",
        "1 ** 10 ** 30 == 1 and (-1) ** (10 ** 30 + 1) == -1",
        "0.1 + 0.2 + 0.3 != 0.1 + (0.2 + 0.3)",
        "2 ** 53 + 1 != 2.0 * 2 ** 52 + 1 and 2 ** 53 + 1 > 9007199254740992.0",
        "10 ** 400 > 1e308 and 10 ** 400 < 1e999 and -10 ** 400 > -1e999",
        "10 ** 400 / 10 ** 399 == 10.0 and 1 / 2 ** 1074 == 5e-324 and 1 / 2 ** 1075 == 0",
        "(2 ** 53 + 1) / 1 == 2 ** 53 and (2 ** 53 + 3) / -1 == -(2 ** 53 + 4) and 3 / 2 ** 1075 == 1e-323",
        "-9223372036854775808 // -1 == 9223372036854775808 and -9223372036854775808 % -1 == 0",
        "1 < 2 < 3 and not 1 < 3 < 2 and not 3 < 2 < 1 / 0",
        "True + True == 2 and 1 == 1.0 == True and None == None != 0",
        "(0 or 'x') == 'x' and (2 and 3) == 3 and ('' and 1 / 0) == ''",
        "(1 if 0 else 2 if 0 else 3) == 3 and (1 if 1 else 1 / 0) == 1",
        "1.0 in [1, 2] and 'a' not in ('b',) and 1 not in [] and 1 not in () and 0 < 1 in [1]",
        "min(3, 1, 2) == 1 and max([1, 5]) == 5 and min((4, 2)) == 2 and max((1), (2)) == 2 and abs(-2.5) == 2.5",
        "'a' < 'b' < 'é' and min('b', 'a') == \"a\" and '\\x41\\u00e9\\n' == 'Aé\\x0a' and 'a' != 1",
        "0x1F == 0o37 == 0b1_1111 == 3_1 and 1. == .1e1 == 1_0e-1 and 00 == 0",
        "1e999 - 1e999 != 1e999 - 1e999 and not 1e999 - 1e999 in [1e999 - 1e999]",
        "(2 ** 128 + 2 ** 75 + 2) * 1.0 == 2 ** 128 + 2 ** 76 and (2 ** 128 + 2 ** 75) * 1.0 == 2 ** 128",
        "-(2 ** 130 + 2 ** 77 + 2 ** 63) * 1.0 == -(2 ** 130 + 2 ** 78)",
        "'#' != 1 # A comment ends with its line.\n",
        "not 1 == 2 and - - 1 == + 1 and 7 - 2 - 1 == 4 and 8 / 4 / 2 == 1 and 2 * 3 % 4 == 2",
    ] {
        assert_eq!(count(Space::builder().constraint(fact)), 1, "{fact}");
        assert_eq!(count(Space::builder().constraint(&format!("not ({fact})"))), 0, "{fact}");
    }
}

#[test]
fn a_list_can_mix_floats_with_the_integers_beside_them() {
    for (value, list) in [
        (9007199254740992.0, "[9007199254740994.0, 9007199254740992]"),
        (9007199254740992.0, "[9007199254740992, 9007199254740994.0]"),
        (f64::MIN, "[-(2 ** 1024 - 2 ** 971)]"),
    ] {
        let space = Space::builder().parameter(Parameter::list("x", [1.0, value]));
        assert_eq!(count(space.constraint(&format!("x in {list}"))), 1, "{list}");
    }
}

#[test]
fn a_product_that_starts_with_zero_stays_small() {
    let space = ranges(["x"], 1, 2).parameter(Parameter::list("zero", [0]));
    let product = format!("zero{} == 0", " * (x * 2 ** 1000)".repeat(70));
    assert_eq!(count(space.constraint(&product)), 2);
}

#[test]
fn a_name_is_any_identifier() {
    for name in ["संख्या", "ค่า", "a·b", "_1", "lambda"] {
        assert_eq!(count(ranges([name], 0, 2).constraint(&format!("{name}>0"))), 2, "{name}");
    }
}

#[test]
fn a_sum_of_floats_keeps_its_order() {
    let tenths = |name| Parameter::list(name, [0.1, 0.2, 0.3]);
    let all = || {
        ["a", "b", "c"]
            .map(tenths)
            .into_iter()
            .fold(Space::builder(), hf_space::SpaceBuilder::parameter)
    };
    // sum(c + b + a == 0.6 for a, b, c in product([0.1, 0.2, 0.3], repeat=3) if a < b < c), and so on.
    assert_eq!(count(all().constraint("a < b < c").constraint("c + b + a == 0.6")), 1);
    assert_eq!(count(all().constraint("a < b < c").constraint("a + b + c == 0.6")), 0);
}

#[test]
fn an_absent_parameter_is_like_null_in_sql() {
    let absent = || Space::builder().parameter(Parameter::list("x", [1]).when("False"));
    for (expression, truth) in [
        ("x == 1", None),
        ("not x", None),
        ("x / 0", None),
        ("0 * x", None),
        ("1 in [1, x]", None),
        ("1 if x else 1", None),
        ("x and True", None),
        ("x and False", Some(false)),
        ("x or True", Some(true)),
        ("x or False", None),
        ("3 < 2 < x", Some(false)),
        ("x < 3 < 2", Some(false)),
        ("present(x)", Some(false)),
    ] {
        assert_eq!(
            count(absent().constraint(expression)) == 0,
            truth == Some(false),
            "{expression}"
        );
        let filtered = absent().build().unwrap().filter(expression).unwrap();
        assert_eq!(filtered.why_empty().is_none(), truth == Some(true), "{expression}");
    }
}

#[test]
fn an_exception_counts_only_where_no_constraint_is_false() {
    let grid = || ranges(["x", "y"], 0, 3);
    assert_eq!(count(grid().constraint("x % y == 0").constraint("y != 0")), 8);
    assert_eq!(count(grid().constraint("y != 0").constraint("x % y == 0")), 8);
    assert_eq!(count(grid().constraint("y != 0 and x % y == 0")), 8);
    assert_eq!(
        message(grid().constraint("x % y == 0 and y != 0").constraint("x > 1").build()),
        r#"division by zero in the constraint `x % y == 0 and y != 0`, for {"x":2,"y":0}"#
    );
}

#[test]
fn an_integer_over_the_limit_is_an_error_whatever_else_is_false() {
    let with = |exponent| {
        Space::builder().parameter(Parameter::list("n", [1, exponent])).constraint("n == 1")
    };
    assert_eq!(count(with(65_535).constraint("2 ** n > 1")), 1);
    assert_eq!(count(with(65_536).constraint("n > 9 or 2 ** n > 1")), 1);
    assert_eq!(
        message(with(65_536).constraint("2 ** n > 1").build()),
        r#"an integer has more than 65536 bits in the constraint `2 ** n > 1`, for {"n":65536}"#
    );
}
