"""Tests of `space` and `when`: functions as constraints, pools, pickles, arrays and errors."""

import enum
import itertools as it
import pickle
import threading
from collections import Counter

import numpy as np
import pytest
from capped import outcome
from cases import CHECKOUT

import hfrank as hf


def kernel():
    parameters = {
        "block_x": [16, 32, 64, 128],
        "block_y": range(1, 17),
        "layout": ["rows", "tiles"],
        "tile": hf.when("layout == 'tiles'", [2, 4, 8]),
    }
    constraints = ["64 <= block_x * block_y <= 256", lambda block_y, tile: block_y % tile == 0]
    return hf.space(parameters, constraints)


KERNEL = [
    {"block_x": x, "block_y": y, **rest}
    for x, y in it.product([16, 32, 64, 128], range(1, 17))
    if 64 <= x * y <= 256
    for rest in [{"layout": "rows"}, *({"layout": "tiles", "tile": t} for t in (2, 4, 8))]
    if y % rest.get("tile", 1) == 0
]


def test_a_space_answers_as_its_list_would():
    space = kernel()
    assert (list(space), len(space)) == (KERNEL, 50)
    assert list(space.where("tile == 4")) == [one for one in KERNEL if one.get("tile") == 4]
    assert list(space.where(lambda tile: tile > 2)) == [c for c in KERNEL if c.get("tile", 0) > 2]
    for centre in KERNEL:
        differences = (sum(one.get(k, v) != v for k, v in centre.items()) for one in KERNEL)
        assert space.neighbors(centre) == list(it.compress(KERNEL, (n == 1 for n in differences)))
    for name, values in [("block_y", range(1, 17)), ("tile", [2, 4, 8])]:
        tally = Counter(one.get(name) for one in KERNEL)
        assert space.counts(name) == [(value, tally[value]) for value in values]


def test_index_says_why_a_configuration_is_missing():
    space, rows = kernel(), KERNEL[0]
    assert space.index(dict(reversed(rows.items())) | {"block_y": 4.0}) == 0
    for change, reason in [
        ({"block_y": 1}, "breaks the constraint `64 <= block_x * block_y <= 256`"),
        ({"layout": "tiles", "tile": 8}, "breaks the constraint `lambda block_y, tile: ..."),
        ({"tile": 2}, "has to be left out, because the condition `layout == 'tiles'` of `tile`"),
        ({"layout": "tiles"}, "a parameter is missing"),
        ({"block_x": 17}, "17 is not in its pool, for the key 'block_x'"),
        ({"extra": 1}, "'extra' is not a parameter"),
    ]:
        assert rows | change not in space
        for method in (space.index, space.neighbors):
            with pytest.raises(ValueError, match="is not in the family") as error:
                method(rows | change)
            assert reason in str(error.value)


def test_a_function_runs_only_while_the_space_is_built():
    calls = []

    def fits(b, *, a, most=3):
        calls.append((a, b))
        return a + b <= most

    space = hf.space({"a": range(3), "b": range(3), "c": hf.when(lambda a: a == 1, "xy")}, fits)
    assert sorted(calls) == list(it.product(range(3), range(3)))
    opened = pickle.loads(pickle.dumps(space))
    assert (opened, hash(opened), len(opened.where("b == 2"))) == (space, hash(space), 1 + 2)
    assert (list(opened), len(calls)) == (list(space), 9)
    with pytest.raises(ValueError, match=r"breaks the constraint `fits\(b, a\)`"):
        opened.index({"a": 2, "b": 2})


def test_an_exception_in_a_function_counts_only_where_nothing_is_false():
    grid = {"x": range(4), "y": range(4)}
    assert len(hf.space(grid, [lambda x, y: x % y == 0, lambda y: y != 0])) == 8
    with pytest.raises(ValueError, match=r"for \{'x': 2, 'y': 0\}: ZeroDivisionError") as error:
        hf.space(grid, [lambda x, y: x % y == 0, "x > 1"])
    assert isinstance(error.value.__cause__, ZeroDivisionError)

    def interrupted(x):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        hf.space(grid, [interrupted])


def test_a_parameter_that_no_expression_names_can_hold_anything():
    models, nan = [[1], {"a": 2}, object()], float("nan")
    parameters = {"the model": models, "rate": [nan, 1, 1.0, True], "n": [1, 2]}
    space = hf.space(parameters | {"pair": hf.combinations(range(10**6), 2)}, "n == 2")
    assert space.size == 3 * 4 * 499_999_500_000
    assert space[-1] == {"the model": models[2], "rate": True, "n": 2, "pair": (999_998, 999_999)}
    assert len(hf.space(parameters, lambda rate: rate != rate)) == 3 * 2
    with pytest.raises(ValueError, match="the value NaN"):
        hf.space(parameters, "rate > 0")


def test_an_expression_reads_numpy_values_enums_and_families():
    size = enum.IntEnum("Size", ["SMALL", "LARGE"])
    parameters = {"x": np.linspace(0, 1, 5), "n": np.arange(3), "é": size, "s": hf.strings("[ab]")}
    assert list(hf.space(parameters, "x * n == 1.5 and é > 1 and s == 'b'")) == [
        {"x": 0.75, "n": 2, "é": size.LARGE, "s": "b"}
    ]
    huge = hf.space({"n": range(10**40, 0, -(10**28))}, "n < 3 * 10**28")
    assert [one["n"] for one in huge] == [2 * 10**28, 10**28]


def test_arrays_hold_positions_and_zero_for_an_absent_parameter():
    space = kernel()
    pools = {"block_x": [16, 32, 64, 128], "block_y": range(1, 17), "layout": ["rows", "tiles"]}
    rows = [
        [pool.index(one[name]) for name, pool in pools.items()] + [one.get("tile", 0) // 4]
        for one in KERNEL
    ]
    assert space.unrank_array(range(50)).tolist() == rows
    assert space[10:].rank_array(rows[10:]).tolist() == list(range(40))
    with pytest.raises(ValueError, match="row 1: the configuration breaks the constraint `64 <="):
        space.rank_array([rows[0], [0, 0, 0, 0]])


def test_the_json_form_has_the_same_configurations():
    text = """{"parameters": {"block_x": [16, 32, 64, 128], "block_y": {"from": 1, "to": 16},
        "layout": ["rows", "tiles"], "tile": {"values": [2, 4, 8], "when": "layout == 'tiles'"}},
        "constraints": ["64 <= block_x * block_y <= 256", "block_y % tile == 0"]}"""
    family = hf.kind(f"space:{text}")
    assert (list(family), family.index(KERNEL[7]), family) == (KERNEL, 7, kernel())
    assert list(family.where("tile == 4")) == [one for one in KERNEL if one.get("tile") == 4]
    assert pickle.loads(pickle.dumps(family)).counts("layout") == kernel().counts("layout")
    countdown = hf.kind('space --where "n != 7":{"parameters":{"n":{"from":9,"to":3,"step":-2}}}')
    assert countdown.neighbors({"n": 9}) == [{"n": 5}, {"n": 3}]


def test_a_mistyped_value_gives_one_warning():
    with pytest.warns(UserWarning, match="did you mean `rows`") as caught:
        assert len(kernel().where("layout != 'row'").where("block_x > 0")) == len(KERNEL)
    assert [warning.filename for warning in caught] == [__file__]


def test_where_keeps_the_limits_of_the_pools():
    orders = hf.permutations("abc").with_limits(elements=2)
    assert hf.space({"a": orders}).with_limits(elements=9).where("1")[0] == {"a": ("a", "b", "c")}


def test_a_function_finds_a_name_that_python_normalises():
    micro, mu = "\N{MICRO SIGN}", "\N{GREEK SMALL LETTER MU}"
    assert list(hf.space({micro: [0, 1]}, [eval(f"lambda *, {mu}: {mu} > 0")])) == [{micro: 1}]


def test_only_a_space_takes_when():
    with pytest.raises(TypeError, match="a parameter of `space`"):
        hf.grid({"a": hf.when("True", [1])})


def test_large_spaces_are_equal_if_they_are_built_alike():
    def of(*constraints, last=200):
        return hf.space({"a": range(200), "b": list(range(last))}, constraints)

    assert of("a < b") == of("a < b") != of("a > b")
    assert of("a < b") != of("a < b", last=201)
    assert of(lambda a, b: a < b) == of(lambda a, b: b > a) != of(lambda a, b: a > b)
    assert repr(of("a < b").where("b > 1")).endswith(", ['a < b']).where('b > 1')")


def stored():
    space = kernel()
    optional = hf.space({"a": range(300), "b": hf.when(lambda a: a > 297, [None])}, table=10**8)
    return [space, space.where(lambda tile: tile < 8).where("block_x > 16").shards(2)[1], optional]


def test_stored_pickles_open():
    """The file has `stored()` as it was first pickled. Never write it again."""
    data = (CHECKOUT / "crates/hf-python/tests/stored_spaces.pickle").read_bytes()
    whole, shard, optional = pickle.loads(data)
    chosen = [one for one in KERNEL if one.get("tile", 8) < 8 and one["block_x"] > 16]
    assert (list(whole), list(shard)) == (KERNEL, chosen[(len(chosen) + 1) // 2 :])
    assert list(optional[297:]) == [{"a": 297}, {"a": 298, "b": None}, {"a": 299, "b": None}]
    assert b"hfrank._" not in data + pickle.dumps(stored())


@pytest.mark.parametrize(
    ("arguments", "exception", "words"),
    [
        (([("a", [1])],), TypeError, "a dict of pools"),
        (({1: [1]},), TypeError, "has to be a str"),
        (({"a": {"from": 1, "to": 3}},), TypeError, "is a dict. For a range"),
        (({"a": {1, 2}},), TypeError, "cannot be a set"),
        (({"a": [1, 1]},), ValueError, "twice"),
        (({"a": range(2**64)},), hf.LimitError, "fewer than 2"),
        (({"a": [1]}, [True]), TypeError, "a str or a function"),
        (({"a": [1]}, None), TypeError, "have to be a list"),
        (({"a": [1]}, [lambda **all: True]), TypeError, "no \\* or \\*\\*"),
        (({"rate": [1]}, [lambda rte: True]), ValueError, "did you mean `rate`"),
        (({"rate": [1]}, ["rate >"]), ValueError, "at column 7 of `rate >`"),
        (({"rate": [1]}, [lambda c: c["rate"]]), ValueError, "not the whole configuration"),
        (([{"a": [1]}, {"b": [1]}],), TypeError, "use `chain`"),
        (({"a": np.array([0.1, 0.2], "float32")}, ["a <= 0.2"]), ValueError, "64-bit floats"),
        (({"a": [[1]]}, ["a == 1"]), ValueError, "use a function"),
        (({"a": hf.when(lambda b: b, [1]), "b": [1]},), ValueError, "only earlier parameters"),
    ],
)
def test_bad_arguments_are_named(arguments, exception, words):
    with pytest.raises(exception, match=words):
        hf.space(*arguments)


def test_swapped_arguments_of_when_are_named():
    with pytest.raises(TypeError, match="the condition first"):
        hf.when([1, 2], "a == 1")


def test_a_limit_names_the_constraint_and_can_be_raised():
    parameters, divides = {"a": range(1, 300), "b": range(1, 300), "c": [0]}, "a % b == 0"
    with pytest.raises(
        hf.LimitError, match=r"because of the constraint `a % b == 0`.*table=\.\.\."
    ):
        hf.space(parameters, ["c == 0", divides], table=10**4)
    space = hf.space(parameters, [divides], table=10**6)
    assert len(space) == sum(299 // b for b in range(1, 300))
    with pytest.raises(hf.LimitError, match="elements"):
        space.with_limits(elements=100).counts("a")
    with pytest.raises(ValueError, match="did you mean `a`"):
        space.counts("A")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("hf.space({'n': range(10**12)}, 'n * n % 1000003 == 7')", "LimitError"),
        ("hf.space({'n': range(10**12)}, 'n % 2')", "LimitError"),
        ("hf.space({'n': range(10**12)}, lambda n: n % 2, table=10**6)", "LimitError"),
        ("hf.space({'n': range(10**6)}, '(3**40000 + n) % 7**9000 % 2')", "LimitError"),
        ("hf.space({c: range(99) for c in 'abcdefg'}, 'a/7 + b/9*c + d/11*e > f*g')", "LimitError"),
        ("hf.space({'n': range(10**12)}).counts('n')", "LimitError"),
        ("hf.space({'n': range(10**12)}).neighbors({'n': 0})", "LimitError"),
        ("hf.space({'n': range(10**12), 'a': range(3)}, 'a > 0')[-1]['n']", "999999999999"),
        ("len(hf.space({'n': range(4)}, ' + '.join(['n / 1'] * 100_000)))", "3"),
    ],
)
def test_hard_spaces_stay_within_a_cap_on_memory(expression, expected):
    assert outcome(expression) == expected


def test_threads_can_build_and_share_spaces():
    space, sizes = kernel(), []

    def work(x):
        sizes.append(len(space.where(f"block_x == {x}").where(lambda layout: layout)))

    threads = [threading.Thread(target=work, args=(x,)) for x in [16, 32, 64, 128]]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    assert sorted(sizes) == sorted(Counter(one["block_x"] for one in KERNEL).values())
