"""Tests `up_to` and `necklaces` against brute force and the stored vectors."""

import itertools as it
import json
import pickle
from collections import Counter

import numpy as np
import pytest
from cases import CHECKOUT

import hfrank as hf

CORNERS_SIDES_CENTRE = (0, 2, 6, 8, 1, 3, 5, 7, 4)
GRID = np.arange(9).reshape(3, 3)
SQUARE = sorted(
    tuple(np.rot90(side, turns).ravel().tolist()) for side in (GRID, GRID.T) for turns in range(4)
)


def image(board, symmetry):
    return tuple(board[point] for point in symmetry)


def key(board):
    return [".XO".index(board[point]) for point in CORNERS_SIDES_CENTRE]


def test_tic_tac_toe_agrees_with_brute_force():
    boards, classes = (
        list(it.product(".XO", repeat=9)),
        hf.product(".XO", repeat=9).up_to("square:3"),
    )
    symmetries = [min(SQUARE, key=lambda one: key(image(board, one))) for board in boards]
    least = list(map(image, boards, symmetries))
    sizes = Counter(least)
    assert list(classes) == sorted(sizes, key=key)
    assert [classes[classes.index(board)] for board in boards] == least
    assert list(map(classes.canonical, boards)) == list(zip(least, symmetries, strict=True))
    assert list(map(classes.class_size, boards)) == [sizes[one] for one in least]
    assert classes == hf.product(".XO", repeat=9).up_to(np.array(SQUARE))


def test_the_vectors_hold_as_values_and_as_arrays():
    lines = (CHECKOUT / "crates/hf-testkit/vectors/symmetry.tsv").read_text().splitlines()[1:]
    assert len(lines) == 128
    for (kind, group, count), same in it.groupby(
        (one.split("\t") for one in lines), lambda row: row[:3]
    ):
        rows = list(same)
        family = hf.kind(kind).up_to(group)
        ranks, values = [int(row[3]) for row in rows], [json.loads(row[4]) for row in rows]
        assert (family.size, family) == (int(count), hf.kind(f"{kind} --symmetry {group}"))
        assert [list(family[rank]) for rank in ranks] == values
        assert list(map(family.index, values)) == family.rank_array(values).tolist() == ranks
        assert family.unrank_array(ranks * 4, "uint8").tolist() == values * 4


def test_a_view_takes_any_member_of_a_class():
    rings = hf.distinct_permutations("aaabbcc").up_to("dihedral:7")
    for view in (rings[3::2], rings.shuffled(seed=1), hf.necklaces("abc", 7).shuffled(seed=1)[5:]):
        turned = view[4][2:] + view[4][:2]
        row = ["abc".index(item) for item in turned]
        assert (turned in view, view.index(turned), view.rank_array([row]).tolist()) == (
            True,
            4,
            [4],
        )
    assert rings[0][::-1] not in rings[1:]


def test_a_grid_has_classes_of_dicts():
    pairs = hf.grid(home="abc", away="abc", cup=[False, True]).up_to("(0 1)")
    least, symmetry = pairs.canonical({"home": "c", "away": "a", "cup": True})
    assert (len(pairs), least, symmetry) == (12, {"home": "a", "away": "c", "cup": True}, (1, 0, 2))


@pytest.mark.parametrize("group", ["cycle:12", "(0 1 2);(3 4)", [[1, 0, *range(2, 12)]]])
def test_the_group_is_part_of_the_pickle_and_of_equality(group):
    base = hf.permutations(range(12))
    family = base.with_limits(table=10**6).up_to(group)
    again = pickle.loads(pickle.dumps(family))
    assert (again, hash(again), repr(again)) == (family, hash(family), repr(family))
    assert family not in (base, base.up_to("dihedral:12"))
    assert again.class_size(tuple(range(12))) * family.size == base.size


def test_a_long_necklace_has_one_rank_for_all_its_rotations():
    rings = hf.necklaces("ACGT", 301)
    # 301 is 7 times 43, and this is Burnside's lemma.
    assert rings.size == (4**301 + 6 * 4**43 + 42 * 4**7 + 252 * 4) // 301
    ring = rings[rings.size // 3]
    assert ring == min(ring[by:] + ring[:by] for by in range(301))
    assert rings.index(ring[100:] + ring[:100]) == rings.size // 3
    assert (rings.canonical(ring[1:] + ring[:1])[0], rings.class_size(ring)) == (ring, 301)
    assert list(hf.necklaces("ab", 0)) == list(hf.product("ab", repeat=0).up_to("()")) == [()]


PERMUTATIONS = hf.permutations("abc")


@pytest.mark.parametrize(
    ("family", "group", "error", "cause"),
    [
        (PERMUTATIONS, [[0, 0, 1]], ValueError, "generator 0 is not a permutation of 0..3"),
        (PERMUTATIONS, [[1, 0]], ValueError, "it has 2, and the kind has 3"),
        (PERMUTATIONS, [[0, -1, 1]], ValueError, "a point has to be at least 0"),
        (PERMUTATIONS, "(0 3)", ValueError, "out of range"),
        (PERMUTATIONS, "(0 é)", ValueError, r"expected a point or `\)` \(at position 3\)"),
        (PERMUTATIONS, [1, 2, 0], TypeError, "a list of permutations"),
        (PERMUTATIONS, None, TypeError, "a group is a str"),
        (hf.product("ab", "abc"), "cycle:2", ValueError, "different bounds"),
        (hf.product("ab", "ba"), "cycle:2", ValueError, "different pools"),
        (PERMUTATIONS[1:], "cycle:3", TypeError, "needs a whole family"),
        (hf.permutations("abc", 2), "cycle:2", TypeError, "with all the items"),
        (PERMUTATIONS.up_to("cycle:3"), "cycle:3", TypeError, "no symmetry yet"),
    ],
)
def test_a_bad_group_names_its_cause(family, group, error, cause):
    with pytest.raises(error, match=cause):
        family.up_to(group)


def test_a_bad_value_and_a_large_group_are_refused():
    tables = PERMUTATIONS.up_to("cycle:3")
    for method in (tables.canonical, tables.class_size):
        with pytest.raises(ValueError, match="is not in the family: an item is repeated"):
            method(("a", "a", "b"))
        with pytest.raises(ValueError, match="'z' is not in its pool"):
            method(("a", "z", "b"))
    with pytest.raises(hf.LimitError, match=r"with_limits\(table="):
        len(hf.product("ab", repeat=400).up_to("columns:10,40"))
