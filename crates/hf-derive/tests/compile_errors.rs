//! Tests that a type that cannot be ranked gives a compile error at the field, with advice.
//!
//! Each file in `compile_errors` has its expected output in the `.stderr` file of the same name.

#[test]
fn each_error_says_what_to_do() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
