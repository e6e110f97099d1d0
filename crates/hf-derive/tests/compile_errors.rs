//! What cannot be ranked is an error at its field, which says what to do.

#[test]
fn each_error_says_what_to_do() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
