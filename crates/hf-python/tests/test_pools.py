"""Tests which iterables can be pools of items, and how `index` finds their items."""

import itertools
import math
import random
from collections import OrderedDict, defaultdict
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pytest

import hfrank as hf


@dataclass
class Layer:
    sizes: list


@dataclass(frozen=True)
class Rate:
    value: float


class Opaque:
    def __init__(self, name):
        self.name = name

    def __eq__(self, other):
        return isinstance(other, Opaque) and self.name == other.name


def awkward():
    return [
        *(1, 1.0, True, "1", b"1", None, float("nan"), 2**70, np.float32(0.1)),
        *((1,), (1.0,), [1], [True], {"a": [1]}, {"a": [1.0]}, {1}, frozenset([1])),
        *(0.0, -0.0, Rate(1), Rate(1.0), OrderedDict(a=1, b=2), OrderedDict(b=2, a=1)),
        *(np.zeros((1000, 1000)), np.eye(1000), np.array([1, 2], "i1")),
        *(np.array([1, 2]), np.array([[1, 2]]), Layer([1]), Layer([2]), Opaque(1), Opaque(2), len),
    ]


def test_items_need_no_hash_and_their_types_count():
    items = awkward()
    family = hf.product(items)
    assert all(value[0] is item for value, item in zip(family, items, strict=True))
    assert [family.index((other,)) for other in awkward()] == list(range(len(items)))
    for other in awkward():
        with pytest.raises(ValueError, match=r"twice.*distinct_permutations"):
            hf.product([*items, other])
    assert len(hf.distinct_permutations([1, 1.0, True, 1])) == 12
    assert hf.chain(hf.grid(c=[1]), hf.grid(c=[1.0])).index({"c": 1.0}) == 1


def test_an_item_that_is_only_equal_is_found_too():
    assert hf.grid(c=[0.5, 1.0], n=(4, 8)).index({"n": np.int32(8), "c": 1}) == 3
    assert hf.product([(1, 2), (3, 4)], "ab").index([[3, 4], np.str_("b")]) == 3
    numbers = hf.product(range(-5, 10**30, 2))
    assert [numbers.index((n,)) for n in (True, 3.0, np.uint8(5), Decimal(7))] == [3, 4, 5, 6]
    assert not any((n,) in numbers for n in (2, 1.5, "1", math.inf, math.nan, None, 1j, -7))


@pytest.mark.parametrize(
    "pool",
    [lambda: iter("cab"), lambda: dict.fromkeys("cab").keys(), lambda: np.array([7, 5, 6], "u1")],
)
def test_any_finite_iterable_is_a_pool(pool):
    family = hf.permutations(pool())
    assert list(family) == list(itertools.permutations(pool()))
    assert family.index(np.array(family[4])) == family.index(np.array(family[4]).tolist()) == 4


def test_a_pool_is_copied_and_a_value_is_left_alone():
    pool = ["a", "b"]
    family, value = hf.grid(x=pool, y=[0]), defaultdict(int, x="a")
    pool.reverse()
    assert (family[0], value in family, value) == ({"x": "a", "y": 0}, False, {"x": "a"})


def test_the_rows_of_an_array_are_copied_too():
    array = np.arange(6).reshape(3, 2)
    family = hf.product(array)
    array[:] = 0
    assert [family.index((row,)) for row in ([0, 1], np.array([2, 3]), family[2][0])] == [0, 1, 2]


def test_the_items_of_a_chain_may_repeat():
    assert list(hf.distinct_permutations(hf.chain("a", "ab"))) == list(
        hf.distinct_permutations("aab")
    )
    assert len(hf.distinct_permutations(hf.chain("a", "ab"))) == 3


def test_a_pool_may_have_over_64_bits_of_items():
    decks = hf.permutations(range(25))
    n = math.factorial(25)
    first, last = tuple(range(25)), tuple(range(24, -1, -1))
    assert hf.product("ab", decks).index(("b", last)) == 2 * n - 1
    assert hf.grid(deck=decks)[n - 1] == {"deck": last}
    assert hf.combinations(decks, 2)[n - 2] == hf.permutations(decks, 2)[n - 2] == (first, last)
    assert hf.permutations(decks, 3).size == math.perm(n, 3)
    assert hf.combinations_with_replacement(decks, 3).size == math.comb(n + 2, 3)


@pytest.mark.parametrize("n", [2**31, 2**63, 2**64 - 1, 2**64, 10**30])
@pytest.mark.parametrize("k", [1, 3, 40])
def test_selections_out_of_a_huge_range_follow_their_formulas(n, k):
    draw = random.Random(k)
    picked = [draw.randrange(n) for _ in range(k)]
    chosen = sorted(picked)

    def subset_rank(items, things):
        later = sum(math.comb(things - 1 - item, k - i) for i, item in enumerate(items))
        return math.comb(things, k) - 1 - later

    digits = [item - sum(other < item for other in picked[:i]) for i, item in enumerate(picked)]
    ordered = sum(digit * math.perm(n - 1 - i, k - 1 - i) for i, digit in enumerate(digits))
    spread = [item + i for i, item in enumerate(chosen)]
    for make, value, rank in [
        (hf.permutations, picked, ordered),
        (hf.combinations, chosen, subset_rank(chosen, n)),
        (hf.combinations_with_replacement, chosen, subset_rank(spread, n + k - 1)),
    ]:
        family = make(range(n), k)
        assert (family[rank], family.index(value)) == (tuple(value), rank)
