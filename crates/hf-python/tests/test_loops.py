"""Tests that a loop over a family, which reuses tuples, gives the same values as itertools."""

import gc
import itertools
import weakref

import pytest

import hfrank as hf

LETTERS = "abcdefghijkl"
SHAPES = [
    ("product", (LETTERS, range(9), "xyz")),
    ("product", (LETTERS, range(40), [None])),
    ("combinations", (LETTERS, 4)),
    ("combinations_with_replacement", (LETTERS, 3)),
    ("permutations", (LETTERS, 3)),
]


def both(name, arguments):
    return getattr(hf, name)(*arguments), list(getattr(itertools, name)(*arguments))


@pytest.mark.parametrize(("name", "arguments"), SHAPES)
def test_a_value_that_is_dropped_has_its_own_items_and_hash(name, arguments):
    family, expected = both(name, arguments)
    seen = [(list(value), hash(value)) for value in family]
    assert seen == [(list(value), hash(value)) for value in expected]


@pytest.mark.parametrize(("name", "arguments"), SHAPES)
@pytest.mark.parametrize("step", [1, 2, 3, 64, 65])
def test_a_value_that_is_kept_never_changes(name, arguments, step):
    family, expected = both(name, arguments)
    assert [value for i, value in enumerate(family) if i % step == 0] == expected[::step]


def test_a_chain_takes_each_item_from_the_right_pool():
    first, second = (LETTERS, range(20)), (range(20), LETTERS)
    seen = [list(value) for value in hf.chain(hf.product(*first), hf.product(*second))]
    assert seen == [list(value) for pools in (first, second) for value in itertools.product(*pools)]


class Item:
    pass


def test_a_cycle_through_a_reused_tuple_is_collected():
    """The collector stops tracking a tuple of numbers, and has to see it again afterwards."""
    item = Item()
    values = iter(hf.product([*range(100), item]))
    for _ in range(100):
        next(values)
        gc.collect(0)
    item.value, item.values = next(values), values
    assert item.value == (item,)
    assert gc.is_tracked(item.value)
    watch = weakref.ref(item)
    del item, values
    gc.collect()
    assert watch() is None
