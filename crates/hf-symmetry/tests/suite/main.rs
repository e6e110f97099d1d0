//! The tests of `hf-symmetry`.

mod errors;

use hf_symmetry::*;
use hf_testkit::allocation::{allocations, no_allocation_at, within_bytes};
use hf_testkit::expect::steps_through_all;
use hf_testkit::{model, vectors, verify};

fn numbers(list: &str) -> Vec<usize> {
    list.trim_matches(['[', ']']).split(',').map(|it| it.parse().unwrap()).collect()
}

/// The classes of a kind such as `multiperm:50,2` under a group such as `columns:13,4`.
fn classes(kind: &str, group: &str) -> Result<Classes> {
    match kind.split_once(':').map(|(name, sizes)| (name, numbers(sizes))).unwrap() {
        ("multiperm", counts) => MultiPermutations::of(counts).up_to(group.parse()?),
        ("perm", n) => Permutations::of(n[0]).up_to(group.parse()?),
        (_, bounds) => MixedRadix::of(bounds).up_to(group.parse()?),
    }
}

#[test]
fn necklaces_agree_with_the_model() {
    verify::assert_agrees_with(model::symmetry::MODELS);
    ["necklace:12,2", "necklace:6,3", "necklace:1,4"].into_iter().for_each(steps_through_all);
}

#[test]
fn classes_agree_with_brute_force_and_with_burnsides_lemma() {
    verify::assert_symmetries_agree();
}

#[test]
fn the_vectors_hold_in_both_directions() -> Result<()> {
    let rows =
        Vec::from_iter(vectors::SYMMETRY.lines().skip(1).map(|it| Vec::from_iter(it.split('\t'))));
    assert_eq!(rows.len(), 128);
    for rows in rows.chunk_by(|a, b| a[..2] == b[..2]) {
        let fast = classes(rows[0][0], rows[0][1])?;
        let (plain, prepared) = (fast.without_fast_tables()?, fast.prepare()?);
        for row in rows {
            let (rank, value) = (row[3].parse::<u64>().unwrap(), numbers(row[4]));
            for kind in [&fast, &plain] {
                assert_eq!(kind.count(), row[2].parse::<Nat>(), "{row:?}");
                assert_eq!((kind.rank(&value)?, &kind.unrank(&rank)?), (rank, &value), "{row:?}");
            }
            let mut found = vec![9; value.len()];
            prepared.unrank_into(rank, &mut found)?;
            assert_eq!((prepared.rank(&value)?, found), (rank, value), "{row:?}");
        }
    }
    Ok(())
}

#[test]
fn the_hands_of_holdem_have_their_known_counts() -> Result<()> {
    let rounds = [
        ("50,2", 169),
        ("47,2,3", 1_286_792),
        ("46,2,3,1", 55_190_538),
        ("45,2,3,1,1", 2_428_287_420u64),
    ];
    for (counts, hands) in rounds {
        assert_eq!(classes(&format!("multiperm:{counts}"), "columns:13,4")?.count(), Ok(hands));
    }
    // There are 13 pairs, 78 suited hands and 78 others.
    let starts = classes("multiperm:50,2", "columns:13,4")?;
    let sizes = Vec::from_iter(
        starts.values::<u64>(..)?.map(|it| starts.class_size(&it.unwrap()).unwrap()),
    );
    assert_eq!([6, 4, 12].map(|size| sizes.iter().filter(|&&it| it == size).count()), [13, 78, 78]);
    Ok(())
}

#[test]
fn the_river_takes_little_memory_and_its_calls_allocate_nothing() -> Result<()> {
    let deals = classes("multiperm:45,2,3,1,1", "columns:13,4")?;
    // This is the peak while the tables are built, and so it bounds the finished tables too.
    let hands = within_bytes(16_000_000, || deals.by_points()?.prepare())?;
    let masks = deals.by_masks()?.prepare()?;
    let calls = || {
        let cards: [u8; 7] = hands.unrank(1_363_349_907).unwrap();
        // These are the points of a row of the vectors.
        assert_eq!(cards, [3, 25, 18, 28, 46, 27, 36]);
        assert_eq!(hands.rank(&[25u8, 3, 46, 18, 28, 27, 36]), Ok(1_363_349_907));
        let rounds = [1u64 << 3 | 1 << 25, 1 << 18 | 1 << 28 | 1 << 46, 1 << 27, 1 << 36];
        assert_eq!(
            (masks.rank(&rounds), masks.unrank(1_363_349_907)),
            (Ok(1_363_349_907), Ok(rounds))
        );
    };
    assert_eq!(allocations(calls), 0);
    no_allocation_at(&deals, &1_363_349_907u64);
    no_allocation_at(&classes("perm:20", "dihedral:20")?, &(1u64 << 55));
    assert_eq!(masks.unrank::<u32, 4>(0), Err(Error::Overflow));
    Ok(())
}

#[test]
fn a_go_board_has_classes_with_any_stones_and_with_fixed_counts() -> Result<()> {
    // The identity has 361 cycles, each reflection 190, the half turn 181 and each quarter turn 91.
    let power = |exponent| Nat::from(3u64).pow(exponent).unwrap();
    let any = MixedRadix::of([3; 361]).up_to(SymmetryGroup::square(19))?;
    assert_eq!(any.count(), (power(361) + power(190) * 4 + power(181) + power(91) * 2) / 8);

    let counted = MultiPermutations::of([161, 100, 100]).up_to(SymmetryGroup::square(19))?;
    let last = (counted.count::<Nat>()? - 1)?;
    for rank in [Nat::default(), (&last / 3)?, last] {
        let mut board = counted.unrank(&rank)?;
        board.reverse();
        assert_eq!(counted.rank(&board), Ok(rank));
    }
    Ok(())
}

#[test]
fn necklaces_are_the_classes_of_a_product_under_rotation() -> Result<()> {
    let (necklaces, rings) =
        (Necklaces::of(7, 3), MixedRadix::of([3; 7]).up_to(SymmetryGroup::cycle(7))?);
    assert!(necklaces.values::<u64>(..)?.eq(rings.values::<u64>(..)?));
    for rank in 0..necklaces.count::<u64>()? {
        assert_eq!(necklaces.unrank(&rank), rings.unrank(&rank));
    }
    Ok(())
}

#[test]
fn a_long_necklace_follows_the_one_before_it() -> Result<()> {
    let kind = Necklaces::of(600, 2);
    let last = (kind.count::<Nat>()? - 2)?;
    for shift in [0, 1, 60, 300, 580] {
        for rank in [&last >> shift, (&last - (&last >> shift))?] {
            let mut necklace = kind.unrank(&rank)?;
            assert_eq!(kind.rank(&necklace).as_ref(), Ok(&rank));
            assert!(kind.advance::<Nat>(&mut necklace));
            assert_eq!(kind.unrank(&(rank + 1))?, necklace);
        }
    }
    Ok(())
}

#[test]
fn a_multiset_with_no_repeats_has_the_classes_of_a_permutation() -> Result<()> {
    let boards = MultiPermutations::of([1; 16]).up_to(SymmetryGroup::square(4))?;
    assert_eq!(boards.count(), Ok((1..=16).product::<u64>() / 8));
    assert_eq!(boards.unrank(&0u64)?[..4], [0, 4, 5, 1]);
    Ok(())
}
