"""Tests `Giant` against Python's own ints, and tests `hide` and `reveal`."""

import itertools as it
import operator
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import hfrank as hf

# A number of over 65,536 bits with few runs is stored in the giant form.
NUMBERS = [0, 1, 2, 7, 2**61 - 1, 2**64, 3**200, 2**70_000, 2**90_000 - 2**300 + 5, 3**45_000]
COMPARISONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]


def in_each_form(operation, a, b):
    return [
        operation(*pair)
        for pair in ((hf.Giant(a), hf.Giant(b)), (hf.Giant(a), b), (a, hf.Giant(b)))
    ]


def test_the_arithmetic_is_that_of_ints():
    for a, b in it.product(NUMBERS, repeat=2):
        operations = [
            operator.add,
            operator.mul,
            *[operator.sub] * (a >= b),
            *[operator.mod] * (b > 0),
        ]
        operations += [operator.lshift, operator.rshift, operator.pow] * (b < 8)
        for operation in operations:
            results = in_each_form(operation, a, b)
            assert {type(result) for result in results} == {hf.Giant}
            assert set(map(int, results)) == {operation(a, b)}
        for comparison in COMPARISONS:
            assert in_each_form(comparison, a, b) == [comparison(a, b)] * 3


@pytest.mark.parametrize("number", NUMBERS, ids=int.bit_length)
def test_a_giant_stands_for_its_int(number):
    giant = hf.Giant(number)
    assert (hash(giant), bool(giant), giant.bit_length()) == (
        hash(number),
        bool(number),
        number.bit_length(),
    )
    assert giant.trailing_zeros() == ((number & -number).bit_length() - 1 if number else None)
    assert hf.Giant(str(giant)) == pickle.loads(pickle.dumps(giant)) == number
    assert giant + 3 + -3 == giant - -3 - 3 == number
    for other, comparison in it.product(
        [-1, 2.0, float("inf"), Fraction(7), Decimal("6.5")], COMPARISONS
    ):
        assert comparison(giant, other) == comparison(number, other)
    assert giant != "1"
    for kind in ("hfs", "hff", "hff-rle"):
        family = hf.trees(kind, atoms=2)
        assert (family[giant], family.giant_index(family[number])) == (family[number], number)


def test_a_tower_of_twos():
    sets, modulus = hf.trees("hfs"), sys.hash_info.modulus
    big = sets.giant_index(hf.Tree.parse("{" * 8 + "}" * 8))
    assert big == hf.Giant("2^2^65536") == 2 ** hf.Giant(2) ** 65536 > 1e308
    assert all(big != it and big > it for it in (Fraction(1, 2), Decimal(1), np.int64(5)))
    assert big != 1j
    assert hf.Giant(2**5000) == Fraction(2**5000) != hf.Giant(2**5001)
    assert f"{big:>10}" == " 2^2^65536"
    assert str(sets[big]) == "{" * 8 + "}" * 8
    assert (big % 10**10, hash(big)) == (pow(2, 2**65536, 10**10), pow(2, 2**65536, modulus))


def test_a_giant_whose_text_is_too_long_still_pickles():
    giant = hf.Giant("2^2^99")
    for _ in range(40):
        giant = (1 << giant + 9) + (1 << giant)
    assert pickle.loads(pickle.dumps(giant)) == giant
    assert repr(giant) == "<hfrank.Giant that is too long to show>"


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: hf.Giant("2^^3"), ValueError, "^column 3: "),
        (lambda: hf.Giant(-1), ValueError, "negative"),
        (lambda: hf.Giant(1.0), TypeError, "an int or a str"),
        (lambda: hf.Giant(1) - 2, ValueError, "negative"),
        (lambda: hf.Giant(1) % 0, ZeroDivisionError, "zero"),
        (lambda: hf.Giant(1) + 0.5, TypeError, "unsupported operand"),
        (lambda: pow(hf.Giant(2), 3, 5), TypeError, "no modulus"),
        (lambda: hf.Giant("3^3^3^3"), hf.LimitError, "over the limit"),
        (lambda: int(hf.Giant("2^2^40")), hf.LimitError, "bits in one number"),
        (lambda: hf.hide("hi", "abcdefghi"), TypeError, r"pass its encode\(\)"),
        (lambda: hf.hide(b"hi", range(9)), TypeError, "has to be a str"),
        (lambda: hf.hide(b"hi", "abc"), ValueError, "has 2 bytes and these items hold 0"),
        (lambda: hf.reveal(["a b", "a\xa0b"]), ValueError, "is repeated"),
        (lambda: hf.reveal("cba"), ValueError, "no message gives this order"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize("message", [b"", b"\0", b"\0\0", b"hi", b"\xff" * 28])
def test_a_message_is_the_rank_of_an_order(message):
    names = [f"{number:02}" for number in range(52)]
    rank = (256 ** len(message) - 1) // 255 + int.from_bytes(message)
    order = hf.hide(bytearray(message), set(names))
    assert (tuple(order), hf.reveal(iter(order))) == (hf.permutations(names)[rank], message)


@pytest.mark.parametrize("other", [Fraction(2**5000, 3), Decimal("1e5000"), sys.float_info.max])
def test_a_tower_is_above_a_large_number_of_another_type(other):
    tower = hf.Giant("2^2^100")
    assert (tower > other, tower == other, hf.Giant(2**1000) < other) == (True, False, True)


def test_a_comparison_does_not_swallow_ctrl_c():
    class Interrupted(Fraction):
        def __lt__(self, other):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        _ = hf.Giant(5) > Interrupted(1, 3)


@pytest.mark.parametrize("name", ["add", "sub", "mul", "mod", "pow", "lshift", "rshift"])
def test_an_operator_does_not_swallow_ctrl_c(name):
    class Interrupted:
        def __index__(self):
            raise KeyboardInterrupt

    for operands in it.permutations([hf.Giant(5), Interrupted()]):
        with pytest.raises(KeyboardInterrupt):
            getattr(operator, name)(*operands)


def test_an_operator_gives_way_to_an_array():
    assert (hf.Giant(5) + np.array([1, 2], dtype=object)).tolist() == [6, 7]


def test_a_giant_is_found_wherever_its_int_is():
    three, tower = hf.Giant(3), hf.Giant("2^2^100")
    assert (hf.product(range(10)).index((three,)), hf.kind("range:10").index(three)) == (3, 3)
    assert (tower,) not in hf.product(range(10))
    assert tower not in hf.kind("range:10")
