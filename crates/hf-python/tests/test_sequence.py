"""Tests that a family, and each slice or shuffle of it, behaves like the list of its values."""

import copy
import gc
import operator
import pickle
import random
import weakref
from collections.abc import Sequence

import numpy as np
import pytest
from cases import CASES
from hypothesis import given, settings
from hypothesis import strategies as st

import hfrank as hf

bounds = st.none() | st.integers(-40, 40) | st.sampled_from([10**30, -(10**30)])
slices = st.builds(slice, bounds, bounds, bounds.filter(lambda step: step != 0))


def check(family, values, others=()):
    """Compare a family with the list `values`. `others` are further values to search for."""
    assert list(family) == values == [family[i] for i in range(len(values))]
    assert list(reversed(family)) == values[::-1] == [family[~i] for i in range(len(values))]
    assert (len(family), family.size, bool(family)) == (len(values), len(values), bool(values))
    for value in [*values, *others]:
        assert (value in family, family.count(value)) == (value in values, values.count(value))
        if value in values:
            assert family.index(value) == values.index(value)
        else:
            with pytest.raises(ValueError, match="is not in the family"):
                family.index(value)
    for index in (len(values), ~len(values), 10**5000):
        with pytest.raises(IndexError, match="out of range"):
            family[index]
    for other in (copy.copy(family), copy.deepcopy(family), pickle.loads(pickle.dumps(family))):
        assert (list(other), other, hash(other), repr(other)) == (
            values,
            family,
            hash(family),
            repr(family),
        )


@pytest.mark.parametrize("name", CASES)
def test_each_family_has_the_values_of_its_peer(name):
    strangers = [-1, "?", ("?",), (-1, -1), {"?": 1}, (("?",),), 2.5, object(), [[]], "\ud800"]
    check(*CASES[name], strangers)


@settings(max_examples=400, deadline=None, database=None, derandomize=True)
@given(st.sampled_from(list(CASES)), st.lists(slices | st.integers(0, 2**64 - 1), max_size=4))
def test_views_of_views_are_those_of_a_list(name, steps):
    family, values = _, everything = CASES[name]
    for step in steps:
        if isinstance(step, slice):
            family, values = family[step], values[step]
        else:
            order = list(hf.kind(f"range:{len(values)}").shuffled(step))
            assert sorted(order) == list(range(len(values)))
            family, values = family.shuffled(step), [values[position] for position in order]
    check(family, values, everything)


@settings(deadline=None, database=None, derandomize=True)
@given(st.lists(slices, max_size=3))
def test_slices_past_64_bits_are_those_of_a_range(keys):
    numbers, family = range(10**40), hf.kind(f"range:{10**40}")
    for key in keys:
        numbers, family = numbers[key], family[key]
    assert list(family[:3]) + list(family[-3:]) == [*numbers[:3], *numbers[-3:]]
    assert family.size == (numbers.index(numbers[-1]) + 1 if numbers else 0)
    assert [family.index(n) for n in numbers[-3:]] == [numbers.index(n) for n in numbers[-3:]]


@settings(deadline=None, database=None, derandomize=True)
@given(st.integers(-15, 15), st.integers(-15, 15))
def test_index_takes_bounds(start, stop):
    family, values = CASES["overlaps"]
    for value in values:
        if value in values[start:stop]:
            assert family.index(value, start, stop) == values.index(value, start, stop)
        else:
            with pytest.raises(ValueError, match="outside these bounds"):
                family.index(value, start, stop)


def test_values_can_be_cut_out_one_by_one():
    family, values = CASES["permutations"]
    for position in range(100, 0, -1):
        family = hf.chain(family[: position // 2], family[position // 2 + 1 :])
        values = values[: position // 2] + values[position // 2 + 1 :]
    check(family, values, CASES["permutations"][1])


def test_the_first_values_need_no_size():
    assert list(hf.subsets(range(2**40))[1:4]) == [(0,), (1,), (0, 1)]


def test_a_whole_float_is_found_as_in_a_range():
    assert (1.0 in hf.kind("range:3"), 1.5 in hf.kind("range:3")) == (True, False)
    assert (hf.partitions(4).index((2.0, 2)), np.str_("ab") in hf.permutations("ab")) == (2, False)


def test_an_infinite_family_has_all_but_an_end():
    words = hf.strings("a*")
    assert (words.size, bool(words), words[3:][::2].size) == (None, True, None)
    assert (words[3:][::2][1], words[3::2].index("aaaaa"), "aaaa" in words[3::2]) == (
        "a" * 5,
        1,
        False,
    )
    assert (list(words[2::-1]), list(words[4:1:-2])) == (["aa", "a", ""], ["aaaa", "aa"])
    assert pickle.loads(pickle.dumps(words[3::2])) == words[3::2] != words[3:]
    assert hf.chain(["x"], words).index("aa") == 3
    for key in (-1, slice(-1, None), slice(None, -1), slice(None, None, -1)):
        with pytest.raises(IndexError, match="no end"):
            words[key]
    for call in (reversed, hf.subsets, hf.Family.shuffled, lambda it: hf.chain(it, it)):
        with pytest.raises(ValueError, match="needs a finite family"):
            call(words)
    with pytest.raises(OverflowError, match=r"\.size"):
        len(words)


def test_it_is_a_sequence_to_the_rest_of_python():
    family, values = CASES["combinations"]
    assert isinstance(family, Sequence)
    assert random.Random(1).choice(family) == random.Random(1).choice(values)
    assert random.Random(1).sample(family, 3) == random.Random(1).sample(values, 3)
    assert (family[np.int8(-2)], family[np.uint64(3)], family[True]) == (
        values[-2],
        values[3],
        values[1],
    )
    assert list(family[np.int64(1) : np.uint8(3)]) == values[1:3]
    assert np.array(family).tolist() == [list(value) for value in values]
    assert hf.Family[int].__origin__ is hf.Family
    for index in (1.0, "1", None, [1], np.array([1, 2])):
        with pytest.raises(TypeError, match="an int or a slice"):
            family[index]
    with pytest.raises(ValueError, match="zero"):
        family[::0]


@pytest.mark.parametrize("name", ["permutations", "nested", "overlaps"])
def test_an_iterator_tells_what_is_left_and_pickles(name):
    family, values = CASES[name]
    iterator = iter(family)
    assert [next(iterator) for _ in range(7)] == values[:7]
    assert operator.length_hint(iterator) == len(values) - 7
    assert list(pickle.loads(pickle.dumps(iterator))) == list(iterator) == values[7:]
    assert (list(iterator), list(copy.copy(iterator))) == ([], [])


def test_equality_goes_by_values_or_else_by_construction():
    equal = [
        (hf.combinations("abc", 1), hf.product(["a", "b", "c"])),
        (hf.combinations("abc", 4), hf.partitions(5)[3:3]),
        (hf.kind("perm:3"), hf.permutations(range(3))),
        (hf.permutations("abcdefghi"), hf.permutations(list("abcdefghi"), 9).with_limits(bits=99)),
        (hf.product("ab", repeat=99), hf.product(*["ab"] * 99)),
        (hf.subsets(range(99))[::-1][::-2], hf.subsets(range(99))[::2]),
        (hf.grid(x=[[1], {2: 3}]), hf.grid({"x": ([1], {2: 3})})),
        (hf.partitions(10**6), hf.partitions(10**6)),
    ]
    for a, b in equal:
        assert (a, hash(a)) == (b, hash(b))
    assert len({family for pair in equal for family in pair}) == len(equal)
    assert hf.product([1]) != hf.product([1.0]) != [(1.0,)]
    assert hf.subsets(range(99)).shuffled(1) != hf.subsets(range(99)).shuffled(2)
    assert hf.grid(a=range(10**9)) != hf.grid(b=range(10**9))


def test_a_repr_is_short_and_says_what_it_is():
    view = hf.combinations(range(52), 5)[10:46:7].shuffled(3)
    assert repr(view) == "hfrank.combinations(range(0, 52), 5)[10:46:7].shuffled(seed=3)"
    assert repr(hf.grid(b=[1], a="xy")) == "hfrank.grid({'b': (1,), 'a': ('x', 'y')})"
    long = hf.permutations([str(n) * 99 for n in range(3000)])
    for family in (long[-2:], hf.product(range(10**5000)), hf.chain(*[long] * 50)):
        assert repr(family).startswith("hfrank.")
        assert len(repr(family)) <= 240


def test_a_cycle_through_a_pool_is_collected():
    class Item:
        pass

    item = Item()
    item.cursor = iter(hf.chain(hf.grid(key=[item]).shuffled(1), hf.subsets([item])))
    next(item.cursor), next(item.cursor)
    watcher = weakref.ref(item)
    del item
    gc.collect()
    assert watcher() is None
