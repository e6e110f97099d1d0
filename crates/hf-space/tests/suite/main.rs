//! The tests of `hf-space`. The tests of the Python package also compare it with Python's evaluation.

mod errors;
mod expressions;
mod file;
mod shapes;

use hf_space::{Parameter, Ranking, Space, SpaceBuilder, SpaceError};

/// A builder with a parameter for each name, whose values are the integers from `from` to `to`.
fn ranges<'a>(
    names: impl IntoIterator<Item = impl AsRef<str>>,
    from: i64,
    to: i64,
) -> SpaceBuilder<'a> {
    let add = |builder: SpaceBuilder<'a>, name: &str| {
        builder.parameter(Parameter::range(name, from, to, 1))
    };
    names.into_iter().fold(Space::builder(), |builder, name| add(builder, name.as_ref()))
}

fn count(builder: SpaceBuilder<'_>) -> u128 {
    builder.build().unwrap().count().unwrap()
}

fn message(built: Result<Space, SpaceError>) -> String {
    built.unwrap_err().to_string()
}

#[test]
fn the_kind_of_the_catalogue_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(hf_testkit::model::space::MODELS);
}

#[test]
fn random_spaces_agree_with_the_model() {
    hf_testkit::verify::assert_spaces_agree();
}

#[test]
fn a_function_is_called_once_for_the_values_that_expressions_allow() {
    let mut calls = Vec::new();
    let built = ranges(["a", "b", "c"], 0, 2).constraint_fn(["b", "a", "b"], |values| {
        let [b, a, again] = [0, 1, 2].map(|i| values[i].as_int().unwrap());
        calls.push((a, b, again));
        a % b == 0
    });
    let space = built.constraint("b != 0").constraint("c >= a").build().unwrap();
    assert_eq!(calls, [(0, 1, 1), (0, 2, 2), (1, 1, 1), (1, 2, 2), (2, 1, 1), (2, 2, 2)]);
    // (a, b) is (0, 1), (0, 2), (1, 1), (2, 1) or (2, 2).
    assert_eq!(space.count(), Ok(3 + 3 + 2 + 1 + 1u64));
    assert_eq!(space.filter("b == 2").unwrap().count(), Ok(3 + 1u64));
    let error = space.rank::<u64>(&[1, 2, 2]).unwrap_err().to_string();
    assert_eq!(error, "the configuration breaks the constraint `|b, a, b| …`");
}

#[test]
fn a_function_is_not_called_for_an_absent_parameter() {
    let built = ranges(["a"], 0, 1).parameter(Parameter::list("b", [7, 8]).when("a == 1"));
    assert_eq!(count(built.constraint_fn(["b"], |_| false)), 1);
}

#[test]
fn with_no_parameters_there_is_one_configuration() {
    let space = Space::builder().build().unwrap();
    assert_eq!(space.configuration_to_json(&space.unrank(&0u64).unwrap()), Ok("{}".into()));
    assert_eq!((space.count(), space.neighbors(&[])), (Ok(1u64), Ok(vec![])));
    assert_eq!(count(Space::builder().constraint_fn([""; 0], |_| false)), 0);
}

#[test]
fn spaces_are_equal_if_their_descriptions_are() {
    let of = |constraint| ranges(["a", "b"], 0, 2).constraint(constraint).build().unwrap();
    assert_eq!(of("a < b"), of("a < b"));
    assert_ne!(of("a < b"), of("a > b"));
    assert_ne!(of("a < b"), of("a < b").filter("a == 0").unwrap());
    let with =
        |bound| ranges(["a"], 0, 5).constraint_fn(["a"], move |it| it[0].as_int() < Some(bound));
    assert_eq!(with(2).build().unwrap(), with(2).build().unwrap());
    assert_ne!(with(2).build().unwrap(), with(3).build().unwrap());
}
