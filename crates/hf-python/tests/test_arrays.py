"""Tests the array and bit mask methods against itertools and NumPy."""

import itertools as it
import math

import numpy as np
import pytest
from cases import CASES, POOL

import hfrank as hf

DTYPES = [f"{order}{sign}{size}" for order in "<>" for sign in "iu" for size in (1, 2, 4, 8)]
HANDS = hf.combinations("abcdefghij", 3)
ROWS = np.array(list(it.combinations(range(10), 3)))


def places(pool):
    return lambda value: [pool.index(item) for item in value]


# For each case, a function from a value to its expected row of indexes into the pools.
ROW_OF = {
    "product": lambda v: [POOL.index(v[0]), [9, 6, 3].index(v[1]), "xy".index(v[2])],
    "no pools": list,
    "permutations": places(POOL),
    "some permutations": places(POOL),
    "combinations": places(POOL),
    "no combinations": places(POOL),
    "the empty combination": list,
    "with replacement": places(POOL),
    "distinct permutations": places("ban"),
    "distinct combinations": places("ban"),
    "derangements": places(POOL),
    "partitions in 3": list,
    "compositions in 3": list,
    "set partitions": lambda v: [[x in block for block in v].index(True) for x in POOL],
    "strings of 3": lambda v: [ord(character) for character in v],
    "grid": lambda v: [[1, 10].index(v["C"]), v["depth"], ["rbf", None].index(v["kernel"])],
    "nested": places(list(it.combinations("abcd", 2))),
    "numbers": lambda v: [v],
}


@pytest.mark.parametrize("name", ROW_OF)
@pytest.mark.parametrize(
    "view",
    [lambda f: f, lambda f: f[::-2], lambda f: f[1:].shuffled(5), lambda f: hf.chain(f[3:], f[:3])],
)
def test_rows_are_the_places_of_the_values(name, view):
    family = view(CASES[name][0])
    ranks = np.arange(len(family))
    rows = family.unrank_array(ranks)
    assert (rows.dtype, rows.tolist()) == (np.int64, [ROW_OF[name](value) for value in family])
    back = family.rank_array(rows)
    assert (back.dtype, back.tolist()) == (np.uint64, ranks.tolist())


@pytest.mark.parametrize("dtype", DTYPES)
def test_any_dtype_byte_order_and_strides(dtype):
    ranks = np.arange(120, dtype=dtype)
    rows = HANDS.unrank_array(ranks[::-1], dtype=dtype)
    assert (rows.dtype, rows.tolist()) == (np.dtype(dtype), ROWS[::-1].tolist())
    unaligned = np.frombuffer(b"." + ROWS.astype(dtype).tobytes(), dtype, offset=1).reshape(-1, 3)
    for given in (rows[::-1], np.asfortranarray(ROWS, dtype), unaligned):
        assert HANDS.rank_array(given).tolist() == list(range(120))
    assert HANDS.rank_array(np.broadcast_to(rows[0], (2, 2, 3))).tolist() == [[119] * 2] * 2


def test_any_shape_and_plain_lists():
    assert HANDS.unrank_array(7).tolist() == ROWS[7].tolist()
    assert HANDS.unrank_array([[0], [5]]).tolist() == ROWS[[[0], [5]]].tolist()
    assert (HANDS.unrank_array([]).shape, HANDS.rank_array([]).shape) == ((0, 3), (0,))
    assert (HANDS.rank_array([3, 1, 0]), HANDS.rank_array(ROWS.astype(object))[9]) == (1, 9)


@pytest.mark.parametrize("shape", [(7, 200, 11, 5), (3, 70_000, 2**31)])
def test_a_long_product_is_numpys(shape):
    family = hf.product(*map(range, shape))
    ranks = np.random.default_rng(1).integers(math.prod(shape), size=100_003)
    rows = np.stack(np.unravel_index(ranks, shape), axis=1)
    assert np.array_equal(family.unrank_array(ranks), rows)
    assert np.array_equal(family.rank_array(rows.astype(np.min_scalar_type(max(shape)))), ranks)
    rows[77_777, 0] = shape[0]
    with pytest.raises(ValueError, match=f"row 77777: {shape[0]} is not below {shape[0]}"):
        family.rank_array(rows)


def test_ranks_past_64_bits():
    digits = hf.product(range(10), repeat=30)
    ranks = [5, 2**63, 10**29 + 7]
    rows = [[int(digit) for digit in f"{rank:030}"] for rank in ranks]
    assert digits.unrank_array(ranks).tolist() == rows
    assert digits.rank_array(rows[:2]).tolist() == ranks[:2]
    assert digits[10**29 :].rank_array(rows[2:]).tolist() == [7]
    with pytest.raises(OverflowError, match="row 2: its rank does not fit"):
        digits.rank_array(rows)


def test_a_row_goes_to_the_part_of_a_chain_that_gives_it():
    both = hf.chain(hf.combinations("abc", 2), hf.permutations("abc", 2))
    values = [*it.combinations(range(3), 2), *it.permutations(range(3), 2)]
    assert both.rank_array(values).tolist() == [values.index(value) for value in values]


def test_masks():
    masks = [mask for mask in range(2**12) if mask.bit_count() == 4]
    in_order = [sum(1 << bit for bit in bits) for bits in it.combinations(range(12), 4)]
    for family, expected in [
        (hf.kind("colex:12,4"), masks),
        (hf.kind("colex:12,4")[::-3], masks[::-3]),
        (hf.combinations("abcdefghijkl", 4), in_order),
        (hf.subsets("abcdefg"), list(range(128))),
        (hf.chain(hf.combinations("abc", 1), hf.combinations("abc", 2)), [1, 2, 4, 3, 5, 6]),
    ]:
        assert family.unrank_mask_array(range(len(expected)), "int16").tolist() == expected
        assert family.rank_mask_array(expected).tolist() == list(range(len(expected)))
    assert hf.kind("colex:64,1").unrank_mask_array([63]).tolist() == [2**63]


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: HANDS.unrank_array([0, 120]), IndexError, "row 1: rank out of range"),
        (lambda: HANDS[:5].unrank_array([0, 5]), IndexError, "row 1: rank out of range"),
        (lambda: HANDS.unrank_array(np.array([0, -1], "i1")), IndexError, "row 1: .*negative"),
        (lambda: HANDS.unrank_array([0, -1, 2**63]), IndexError, "row 1: .*negative"),
        (lambda: HANDS.unrank_array([0, 2**64]), IndexError, "row 1: rank out of range"),
        (lambda: HANDS.unrank_array(np.array([1.0])), TypeError, "not float64"),
        (lambda: HANDS.unrank_array([0, 1.0]), TypeError, "row 1: 1.0 is not an integer"),
        (lambda: HANDS.unrank_array([True]), TypeError, "not bool"),
        (lambda: HANDS.unrank_array([0], float), TypeError, "dtype"),
        (lambda: HANDS.unrank_array(np.ma.masked_equal([0, 1], 1)), ValueError, "masked"),
        (lambda: HANDS.rank_array([[0, 1, 2], [0, 1, 1]]), ValueError, "row 1: .*repeated"),
        (lambda: HANDS.rank_array([[0, 1, 2], [0, 1, 258]]), ValueError, "row 1: 258 is not"),
        (lambda: HANDS.rank_array([[0, 1, 2**64 + 2]]), OverflowError, "row 0"),
        (lambda: HANDS[1:].rank_array([[0, 1, 3], [0, 1, 2]]), ValueError, "row 1: .*outside"),
        (lambda: HANDS.rank_array([[0, 1]]), ValueError, r"3 numbers.*\(1, 2\)"),
        (lambda: HANDS.rank_array([["a", "b", "c"]]), TypeError, "indexes into the pools"),
        (lambda: HANDS.rank_mask_array([7, 3]), ValueError, "row 1: 2 bits are set, and 3"),
        (lambda: HANDS.rank_mask_array([2**10 + 3]), ValueError, "bit 10 is outside"),
        (lambda: hf.kind("product:256").rank_array(np.array([[-1]], "i1")), ValueError, "negative"),
        (lambda: hf.kind("product:300").unrank_array([255, 256], "u1"), OverflowError, "row 1"),
        (lambda: hf.kind("product:300").unrank_array([127, 128], "i1"), OverflowError, "over 127"),
        (lambda: hf.kind("colex:65,1").unrank_mask_array([63, 64]), OverflowError, "row 1"),
        (lambda: hf.kind("colex:64,1").unrank_mask_array([63], "i8"), OverflowError, "the mask"),
        (lambda: hf.product(range(2**65)).unrank_array([2**64], "u8"), OverflowError, "row 0"),
        (lambda: hf.subsets("ab").unrank_array([0]), ValueError, "differ in length"),
        (lambda: hf.strings("a{1,2}").unrank_array([0]), ValueError, "differ in length"),
        (lambda: hf.strings("a").rank_array([[0xD800]]), ValueError, "not a valid code point"),
        (lambda: hf.permutations("ab").rank_mask_array([3]), ValueError, "only subsets"),
        (lambda: CASES["grids"][0].unrank_array([0]), ValueError, "different pools"),
    ],
)
def test_nothing_is_truncated_and_the_row_is_named(call, error, reason):
    with pytest.raises(error, match=reason):
        call()
