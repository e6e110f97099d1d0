"""Tests that a loop over a family, which reuses tuples, gives the same values as itertools."""

import gc
import itertools
import pickle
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


def test_a_loop_can_switch_between_keeping_and_dropping_its_values():
    family, expected = both(*SHAPES[0])
    values, position = iter(family), 0
    for length in range(1, 18):
        assert list(itertools.islice(values, length)) == expected[position : position + length]
        dropped = [list(value) for value in itertools.islice(values, length)]
        position += 2 * length
        assert dropped == [list(value) for value in expected[position - length : position]]
        assert list(pickle.loads(pickle.dumps(values))) == expected[position:]


def test_a_long_tuple_among_short_ones_is_not_skipped():
    rows = hf.paths(0, lambda length: [("a", length + 1)] * (length < 40), lambda _: True)
    assert list(rows) == [("a",) * length for length in range(41)]
    assert [len(row) for row in rows] == list(range(41))


def test_a_finalizer_can_take_values_from_the_iterator_that_triggers_it():
    family, expected = both(*SHAPES[1])
    values, taken = iter(family), []

    def take(phase, _):
        taken.extend(itertools.islice(values, int(phase == "start")))

    threshold = gc.get_threshold()
    gc.callbacks.append(take)
    gc.set_threshold(5)
    try:
        kept = list(values)
    finally:
        gc.callbacks.remove(take)
        gc.set_threshold(*threshold)
    assert sorted(kept + taken, key=expected.index) == expected
