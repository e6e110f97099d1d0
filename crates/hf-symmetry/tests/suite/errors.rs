//! Tests that bad groups, bad values and work beyond the limits get a clear error.

use super::classes;
use hf_symmetry::*;
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{fault, limit, repeated, too_large};

fn message(outcome: Result<impl std::fmt::Debug>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn a_group_is_read_with_any_spacing() {
    for (text, printed) in [
        (" Square : 3 ", "square:3"),
        ("columns:13, 4", "columns:13,4"),
        ("( 0,1, 2 )(3 4) ;\n(1)()", "(0 1 2)(3 4);(1)"),
        ("()", "()"),
    ] {
        assert_eq!(text.parse::<SymmetryGroup>().unwrap().to_string(), printed);
    }
}

#[test]
fn a_text_that_is_no_group_names_the_place_and_the_cause() {
    for (text, at, cause) in [
        ("", 0, "a group is square:N"),
        ("hexagon:3", 0, "a group is square:N"),
        ("square", 6, "write it as square:N"),
        ("square:3,3", 8, "write it as square:N"),
        ("mirror:3", 8, "write it as mirror:R,C"),
        ("cycle:99999999999999999999", 6, "too large"),
        ("(0 1", 4, "expected a point or `)`"),
        ("(0 -1)", 3, "expected a point or `)`"),
        ("(0,)", 3, "expected a point"),
        ("(0 1 0)", 5, "occurs twice"),
        ("(0 1)(1 2)", 6, "occurs twice"),
        ("(0 1),(1 2)", 5, "`;` before another generator"),
        ("(0 1);", 6, "expected `(`"),
    ] {
        let (Fault::Syntax(reason), position) = fault(text.parse::<SymmetryGroup>()) else {
            panic!("{text}")
        };
        assert!(reason.contains(cause) && position == Some(at), "{text}: {reason} at {position:?}");
    }
}

#[test]
fn a_generator_has_to_be_a_permutation() {
    assert_eq!(fault(SymmetryGroup::generated_by([[0, 3, 1]])), too_large(3, 3, 1));
    assert_eq!(
        message(SymmetryGroup::generated_by([[1, 0, 2], [0, 1, 1]])),
        "element 1 is repeated, so generator 1 is not a permutation of 0..3 (at position 2)"
    );
    assert!(
        message(SymmetryGroup::generated_by([&[1, 0][..], &[0]])).starts_with("the length is 1")
    );
}

#[test]
fn a_group_has_to_suit_its_kind() {
    let short = SymmetryGroup::generated_by([[1, 0]]).unwrap();
    for (outcome, cause) in [
        (classes("perm:8", "square:3"), "wrong number of points: it has 9, and the kind has 8"),
        (Permutations::of(3).up_to(short), "wrong number of points: it has 2, and the kind has 3"),
        (classes("perm:8", "square:4294967295"), "it has 18446744065119617025"),
        (
            classes("perm:4", "(1 2 3 4)"),
            "has 4 points, which count from 0, and the group moves the point 4",
        ),
        (
            classes("product:2,5,3", "mirror:1,3"),
            "the point 0, which has 2 colours, to the point 2, which has 3",
        ),
    ] {
        let message = message(outcome);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn what_is_too_large_is_refused_before_its_memory_is_taken() {
    let every_order =
        format!("(0 1);({})", Vec::from_iter((0..40).map(|it| it.to_string())).join(" "));
    for (kind, group) in [
        ("multiperm:398,2", "columns:10,40"),
        ("perm:40", &every_order),
        ("multiperm:99999,1", "cycle:100000"),
        ("multiperm:33000000", "(0 1)"),
        ("multiperm:3999999999,1", "cycle:4000000000"),
    ] {
        let kind = classes(kind, group).unwrap();
        assert_eq!(limit(within_bytes(8_000_000, || kind.count::<Nat>())), Some(Limit::Table));
    }
    // These can be counted, but the orbit has too many patterns, or one call would take too long.
    for (kind, group) in [
        ("multiperm:20,20", "dihedral:40"),
        ("product:1000,1000,1000,1000", "square:2"),
        ("perm:4000", "mirror:1,4000"),
        ("multiperm:10000,10000", "mirror:10000,2"),
    ] {
        let kind = classes(kind, group).unwrap();
        assert!(kind.count::<Nat>().is_ok());
        assert_eq!(limit(within_bytes(1_000_000, || kind.unrank(&0u64))), Some(Limit::Table));
    }
    assert_eq!(
        limit(classes("multiperm:20,20", "dihedral:40").unwrap().prepare()),
        Some(Limit::Table)
    );
    let pairs = MultiPermutations::of([2; 300]).up_to(SymmetryGroup::mirror(300, 2)).unwrap();
    assert_eq!(limit(pairs.unrank(&0u64)), Some(Limit::Table));
    assert_eq!(limit(Necklaces::of(100_000, 2).unrank(&0u64)), Some(Limit::Table));
    assert_eq!(limit(Necklaces::of(usize::MAX, 3).count::<Nat>()), Some(Limit::Bits));
}

#[test]
fn a_refusal_names_what_is_too_large() {
    for (kind, group, cause) in [
        ("multiperm:398,2", "columns:10,40", "the group has too many elements or points"),
        ("multiperm:20,20", "dihedral:40", "an orbit has too many colourings"),
        ("perm:4000", "mirror:1,4000", "one call would take too long"),
    ] {
        let message = classes(kind, group).unwrap().unrank(&0u64).unwrap_err().to_string();
        assert!(message.starts_with(cause), "{message}");
    }
    let unmoved = classes("multiperm:3000,3000", "()").unwrap();
    assert_eq!(unmoved.unrank(&0u64), Ok([vec![0; 3000], vec![1; 3000]].concat()));
}

#[test]
fn a_limit_can_be_lowered_and_raised() {
    let boards = classes("multiperm:7,1,1", "square:3").unwrap();
    let (low, board) = (Limits::DEFAULT.with(Limit::Table, 50), [0, 0, 0, 0, 0, 0, 0, 1, 2]);
    assert_eq!(limit((&boards).with_limits(low).count::<u64>()), Some(Limit::Table));
    assert_eq!(limit(boards.canonical_within(&board, &low)), Some(Limit::Table));
    assert_eq!((boards.count(), boards.class_size(&board)), (Ok(12u64), Ok(8)));
}

#[test]
fn a_value_outside_the_base_is_refused() {
    let deals = classes("multiperm:5,2,1", "columns:2,4").unwrap();
    assert_eq!(fault(deals.rank::<u64>(&[0, 0, 0, 0, 1, 1, 2, 2])), repeated(2, 7));
    assert_eq!(fault(deals.canonical(&[0, 0, 0, 0, 0, 1, 1, 3])), too_large(3, 3, 7));
    assert_eq!(fault(deals.class_size(&[0])).0, Fault::Length { expected: 8, found: 1 });

    let (points, masks) = (deals.by_points().unwrap(), deals.by_masks().unwrap());
    assert_eq!(fault(points.rank::<u64>(&[1, 2, 1])), repeated(1, 2));
    assert_eq!(fault(points.rank::<u64>(&[1, 8, 2])), too_large(8, 8, 1));
    assert_eq!(fault(masks.rank::<u64>(&[0b11, 0b10])), repeated(1, 1));
    assert_eq!(fault(masks.rank::<u64>(&[0b11, 1 << 8])), too_large(8, 8, 1));
    assert!(message(masks.rank::<u64>(&[0b111, 8])).contains("it has 3 and should have 2"));

    assert!(
        message(classes("product:2,2", "cycle:2").unwrap().by_points()).contains("no fixed counts")
    );
    assert!(
        message(classes("multiperm:80,1", "square:9").unwrap().by_masks())
            .contains("only 64 points")
    );
}
