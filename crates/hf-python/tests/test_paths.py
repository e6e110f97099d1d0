"""Tests `hfrank.paths`, and the families that take bounds on their parts or blocks."""

import itertools
import pickle

import pytest
from cases import CHECKOUT
from test_sequence import check

import hfrank as hf


def rosters(days, calls):
    def step(state):
        calls.append(state)
        day, nights = state
        for shift in ("off", "night", "day") if day < days else ():
            if shift != "night" or nights < 2:
                yield shift, (day + 1, nights + 1 if shift == "night" else 0)

    return hf.paths((0, 0), step, lambda state: state[0] == days)


def test_a_rule_is_called_once_for_each_state_and_pickles_without_it():
    calls = []
    family, every = rosters(5, calls), itertools.product(("day", "night", "off"), repeat=5)
    values = [roster for roster in every if "nightnightnight" not in "".join(roster)]
    check(family, values, others=[("night",) * 5, ("day",), ("noon",) * 5, 3])
    assert sorted(calls) == sorted(set(calls))
    assert repr(family) == f"hfrank.paths(<{len(calls)} states>)"


def test_paths_of_one_length_are_rows():
    assert rosters(3, []).unrank_array([0, 5]).tolist() == [[0, 0, 0], [0, 1, 2]]
    assert rosters(3, []).rank_array([[2, 2, 2]]).tolist() == [25]
    with pytest.raises(ValueError, match="differ in length"):
        hf.paths(0, lambda at: [("a", 1)] * (at == 0), lambda _: True).unrank_array([0])


def test_large_rules_are_equal_if_their_steps_are():
    assert rosters(60, []) == pickle.loads(pickle.dumps(rosters(60, []))) != rosters(61, [])
    # A roster ends with a day or an off shift and then 0, 1 or 2 nights, which gives this
    # tribonacci-like recurrence.
    counts = [1, 3, 9]
    while len(counts) <= 60:
        counts.append(2 * sum(counts[-3:]))
    assert rosters(60, []).size == counts[60]


def test_a_prefix_comes_first_and_labels_need_no_hash():
    family = hf.paths(0, lambda at: [([2], at + 1), ([1, 5], 2)] * (at < 1), lambda at: at != 1)
    check(family, [(), ([1, 5],)])
    check(hf.paths(0, lambda _: [], lambda _: False), [])


@pytest.mark.parametrize(
    ("step", "error", "words"),
    [
        (lambda at: [(1 / (2 - at), at + 1)], ZeroDivisionError, "division"),
        (lambda at: [("a", (at + 1) % 3)], ValueError, "leads back"),
        (lambda at: [("a", 1), ("a", 2)] * (at == 0), ValueError, "same label"),
        (lambda at: [("a", 1), (2, 2)] * (at == 0), TypeError, "sort together"),
        (lambda at: [(1, 1), (1.0, 2)] * (at == 0), ValueError, "have no order"),
        (lambda at: None, TypeError, r"give \[\]"),
        (lambda at: ["ab"], TypeError, "a step is a"),
        (lambda at: [("a", [at])], TypeError, "unhashable"),
        (lambda at: [("a", at + 1)], hf.LimitError, "table="),
        (lambda at: [("a", (0, at[1] + "a" if at else ""))], hf.LimitError, "table="),
        (lambda at: [("a", (at or ()) + (0,))], hf.LimitError, "table="),
        (lambda at: zip(itertools.count(), itertools.repeat(1)), hf.LimitError, "table="),
    ],
)
def test_a_bad_rule_names_its_cause(step, error, words):
    with pytest.raises(error, match=words):
        hf.paths(0, step, lambda _: True, table=10**6)


def test_bad_bounds_are_refused():
    with pytest.raises(ValueError, match="step 1"):
        hf.partitions(9, length=range(1, 9, 2))
    with pytest.raises(TypeError, match="an int or a range"):
        hf.compositions(9, length=[1, 2])
    with pytest.raises(ValueError, match="add up to 4, and the pool has 5"):
        hf.set_partitions("abcde", sizes=[2, 2])
    with pytest.raises(ValueError, match="k or sizes"):
        hf.set_partitions("abcd", 2, [2, 2])


def stored():
    return [
        rosters(30, []).shuffled(7),
        hf.partitions(30, range(3, 9), range(2, 12), distinct=True),
        hf.compositions(30, 8, parts=range(2, 7))[::5],
        hf.set_partitions("abcdefg", sizes=[3, 2, 2]),
    ]


def test_stored_pickles_open():
    """Old pickles must keep loading, so never regenerate the file."""
    data = (CHECKOUT / "crates/hf-python/tests/stored_constraints.pickle").read_bytes()
    opened, values = pickle.loads(data)
    assert [list(family[:9]) for family in opened] == values
    assert (opened, b"hfrank._" in data) == (stored(), False)


def stored_with_sizes():
    return [
        hf.distinct_permutations("mississippi", 6).shuffled(7),
        hf.set_partitions("abcdefgh", 3, min_size=2, max_size=3),
        hf.partitions(30, parts=[1, 2, 5])[::3],
        hf.compositions(30, range(5, 9), parts=range(1, 99, 2)),
    ]


def test_stored_pickles_with_sizes_open():
    """Old pickles must keep loading, so never regenerate the file."""
    data = (CHECKOUT / "crates/hf-python/tests/stored_sizes.pickle").read_bytes()
    opened, values = pickle.loads(data)
    assert [list(family[:9]) for family in opened] == values
    assert (opened, b"hfrank._" in data) == (stored_with_sizes(), False)
