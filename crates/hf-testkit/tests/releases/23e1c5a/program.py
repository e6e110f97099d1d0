# fmt: off
# ruff: noqa
# mypy: ignore-errors
"""A program written against the Python package of release 23e1c5a. It is never edited.

Run it as a script, since the pickles name its classes as those of `__main__`. That release wrote
`stored.pickle`, a dict from the label of each family or iterator below to its pickles in protocols 2
and 5. It also wrote `stored_python.tsv`, where a row has a label and the values of what it names, and
`stored_limit.pickle`, the permutations of 500 items under a limit of 10 elements.
"""

import collections.abc
import copy
import dataclasses
import enum
import itertools
import json
import operator
import pickle
import unittest
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import BaseModel, Field

import hfrank as hf

HERE = Path(__file__).parent


class Color(enum.Enum):
    RED = "red"
    BLACK = "black"


@dataclasses.dataclass
class Net:
    layers: list[Literal[32, 16]]
    rate: Annotated[float, Field(ge=0.1, le=0.5, multiple_of=0.1)] = 0.1


@dataclasses.dataclass
class Node:
    color: Color
    children: "list[Node]"


class Job(BaseModel):
    queue: Annotated[str, Field(pattern="^[ab]$")]
    retries: Annotated[int, Field(ge=0, le=2, alias="maxRetries")]
    colors: frozenset[Color]
    is_urgent: bool | None = None


def shifts(state):
    day, nights = state
    if day < 12:
        yield from [("D", (day + 1, 0)), ("-", (day + 1, 0))]
        if nights < 2:
            yield "N", (day + 1, nights + 1)


def coins(left):
    return [(coin, left - coin) for coin in (5, 1, 2) if coin <= left]


def advanced(iterator, steps):
    for _ in range(steps):
        next(iterator)
    return iterator


def families():
    """Those whose order depends on hfrank alone."""
    hands = hf.combinations(["A", "K", "Q", "J", "T"], 2)
    tree = {"properties": {"color": {"enum": ["red", "black"]}, "children": {"items": {"$ref": "#"}}}, "required": ["color", "children"]}
    api = {"components": {"schemas": {"Pet": {"properties": {"age": {"type": "integer", "minimum": 0}, "name": {"pattern": "^[a-c]{2}$"}}}}}}
    net = {"properties": {"rate": {"enum": [0.5, 0.2]}, "layers": {"items": {"enum": [16, 32]}}}, "required": ["rate", "layers"]}
    return {
        "product": hf.product("ab", range(10**20), [None, 1, 1.0, True]),
        "product, repeated": hf.product("ab", range(9, 0, -3), repeat=3),
        "product of nothing": hf.product(),
        "product of families": hf.product(hands, hf.strings("[a-z]+")[5:10**6:7]),
        "product of unhashable items": hf.product([[1], [2, 3]], [{"a": 1}, {}], (n * n for n in range(3))),
        "permutations": hf.permutations(range(25)),
        "permutations of some": hf.permutations(pool="hfrank", r=3),
        "permutations of a long range": hf.permutations(range(10**22), 2),
        "combinations": hf.combinations(pool=range(52), r=5),
        "combinations of a family": hf.combinations(hf.permutations(range(22)), 2),
        "combinations, none": hf.combinations("ab", 3),
        "combinations_with_replacement": hf.combinations_with_replacement(pool="dcba", r=6),
        "distinct_permutations": hf.distinct_permutations(items="mississippi"),
        "distinct_combinations": hf.distinct_combinations(items="mississippi", r=5),
        "derangements": hf.derangements(pool="abcdefg"),
        "subsets": hf.subsets(pool=range(70)),
        "partitions": hf.partitions(n=30),
        "partitions of one length": hf.partitions(30, 4),
        "partitions with bounds": hf.partitions(40, length=range(3, 9), parts=range(2, 15), distinct=True),
        "partitions with a far bound": hf.partitions(30, parts=range(3, 10**9)),
        "partitions of one part": hf.partitions(12, parts=3),
        "compositions": hf.compositions(n=12),
        "compositions of one length": hf.compositions(30, length=8, parts=range(2, 7)),
        "compositions with bounds": hf.compositions(20, range(4, 8), range(2, 6)),
        "set_partitions": hf.set_partitions(pool="gfedcba"),
        "set_partitions into k": hf.set_partitions("abcdefg", k=3),
        "set_partitions of sizes": hf.set_partitions("abcdefg", sizes=[2, 3, 2]),
        "strings": hf.strings(pattern="[a-z]+[0-9]"),
        "strings of one length": hf.strings(r"\w+", 3),
        "strings of some lengths": hf.strings("[a\xe9]+", length=range(2, 9)),
        "strings with look-aheads": hf.strings(r"(?=.*\d)(?!.*aa)[a-z\d]{8}"),
        "grid of keywords": hf.grid(kernel=["rbf", "linear"], C=[1, 0.5, 10], hand=hands),
        "grid of a mapping": hf.grid({2: "xy", ("a", 1): range(4), "inner": hf.grid(on=[False, True])}),
        "chain": hf.chain(hf.grid(C=[1, 10]), hands, [None], range(10**20)),
        "chain with no end": hf.chain("xy", hf.strings("[ab]+")),
        "chain of a list": hf.chain([3, "a", None]),
        "kind of lists": hf.kind(name="hilbert:16,2"),
        "kind of pairs": hf.kind("cantor"),
        "kind of numbers": hf.kind("range:100000000000000000000000"),
        "kind of strings": hf.kind("regex:[a-c]{2} x+"),
        "kind of trees": hf.kind("hff --atoms 3"),
        "kind of sets": hf.kind("hfs"),
        "kind with bounds": hf.kind("partition:30 --length 2-6 --parts 3- --distinct"),
        "kind of documents": hf.kind('schema:{"items": {"type": "integer"}}').by_size(),
        "paths": hf.paths((0, 0), shifts, lambda state: state[0] == 12),
        "paths with a limit": hf.paths(start=30, step=coins, is_end=lambda left: left < 2, table=10**8),
        "schema": hf.schema(tree),
        "schema by size": hf.schema(json.dumps(tree)).by_size(),
        "schema of one size": hf.schema(json.dumps(tree).encode()).of_size(n=11),
        "schema at a reference": hf.schema(schema=api, reference="#/components/schemas/Pet"),
        "schema of anything": hf.schema(True).of_size(6).with_limits(table=10**8).shuffled(7),
        "schema of decimals": hf.schema('{"enum": [0.1, 1.00000000000000000000001, 2.0, 1e30]}'),
        "of, by a given schema": hf.of(a_type=Net, schema=net).by_size(),
        "of a plain annotation": hf.of(tuple[bool, bool | None]),
        "of a list": hf.of(list[bool]).by_size(),
        "slice": hf.permutations(range(25))[10**20 : 10**24 : 7],
        "slice, backward": hands[::-3],
        "slice, empty": hands[4:4],
        "slice with no end": hf.kind("set")[5::2],
        "shuffled": hands.shuffled(seed=0),
        "shuffled, large": hf.permutations(range(25)).shuffled(2**64 - 1),
        "shuffled twice": hands.shuffled(1)[2:].shuffled(2),
        "shuffled chain": hf.chain(hands, range(50)).shuffled(7),
        "shard": hf.permutations(range(9)).shuffled(7).shards(n=8)[2],
        "limits": hf.partitions(50).with_limits(bits=10**9, elements=10**8, nodes=10**8, tree_bits=10**10, table=10**8),
        "limits of a chain": hf.chain(hands, hf.partitions(9))[1:].with_limits(table=10**8),
    }


def described():
    """Those whose order depends on the schema that pydantic writes, which a pickle holds."""
    return {
        "of a dataclass": hf.of(Net).of_size(8),
        "of a recursive dataclass": hf.of(Node).by_size(),
        "of a model": hf.of(Job),
        "of a model, shuffled": hf.of(Job).shuffled(7).shards(3)[1],
    }


def iterators():
    return {
        "iterator": advanced(iter(hf.permutations("abcde")), 42),
        "iterator, shuffled": advanced(iter(hf.partitions(20).shuffled(7).shards(3)[1]), 5),
        "iterator, reversed": advanced(reversed(hf.subsets("abcd")), 3),
        "iterator of a chain": advanced(iter(hf.chain("ab", hf.strings("[xy]+"))), 1),
        "iterator at its end": advanced(iter(hf.subsets("a")), 2),
    }


def shown(value):
    """Like `ascii`, but the same in every version of Python and pydantic."""
    name = type(value).__name__
    if isinstance(value, (set, frozenset)):
        return f"{name}({','.join(sorted(map(shown, value)))})"
    if isinstance(value, (tuple, list)):
        return {"tuple": "({})", "list": "[{}]"}[name].format(",".join(map(shown, value)))
    if isinstance(value, dict):
        return "{" + ",".join(f"{shown(key)}:{shown(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (Net, Node, Job)):
        return name + shown({field: getattr(value, field) for field in type(value).__annotations__})
    return value.name if isinstance(value, Color) else ascii(value)


def row(it):
    if not isinstance(it, hf.Family):
        return shown(list(itertools.islice(it, 4)))
    size = it.size
    ranks = [27, 2187] if size is None else [size * 5 // 7, size - 1] if size else []
    values = [it[rank] for rank in ranks]
    assert [it.index(value) for value in values] == ranks
    draws = [it.sample(1, seed=7), it.choices(2, seed=7)] if size else []
    return "\t".join(map(shown, [size, list(it[:3]), values, *draws]))


class Stored(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.rows = dict(line.split("\t", 1) for line in (HERE / "stored_python.tsv").read_text("ascii").splitlines())
        self.pickles = pickle.loads((HERE / "stored.pickle").read_bytes())

    def test_its_pickles_open_with_the_same_values(self):
        self.assertEqual(list(self.pickles), list(self.rows))
        for label, pickles in self.pickles.items():
            for data in pickles:
                with self.subTest(label):
                    self.assertEqual(row(pickle.loads(data)), self.rows[label])

    def test_the_same_calls_give_the_same_values(self):
        for label, it in (families() | iterators()).items():
            with self.subTest(label):
                self.assertEqual(row(pickle.loads(pickle.dumps(it))), self.rows[label])
                self.assertEqual(row(it), self.rows[label])

    def test_an_opened_family_equals_a_new_one(self):
        for label, family in families().items():
            with self.subTest(label):
                opened = pickle.loads(self.pickles[label][-1])
                self.assertEqual((opened, hash(opened)), (family, hash(family)))

    def test_a_type_has_the_same_instances_in_whatever_order(self):
        made = described()
        for label in ["of a dataclass", "of a model"]:
            self.assertEqual(sorted(map(shown, made[label])), sorted(map(shown, pickle.loads(self.pickles[label][-1]))))

    def test_a_pickle_keeps_its_limits(self):
        with self.assertRaises(hf.LimitError):
            pickle.loads((HERE / "stored_limit.pickle").read_bytes())[0]


class Program(unittest.TestCase):
    def test_a_family_is_a_sequence(self):
        hands: hf.Family[tuple[str, ...]] = hf.combinations("abcd", 2)
        listed = list(itertools.combinations("abcd", 2))
        self.assertIsInstance(hands, hf.Family)
        self.assertIsInstance(hands, collections.abc.Sequence)
        self.assertEqual((list(hands), list(reversed(hands)), len(hands), hands.size), (listed, listed[::-1], 6, 6))
        self.assertEqual((hands[-1], hands[np.int64(2)], list(hands[4:0:-2])), (listed[-1], listed[2], listed[4:0:-2]))
        self.assertEqual((hands.index(["b", "c"]), hands.index(("b", "c"), 1, 4), hands.index(("b", "c"), start=1, stop=4)), (3, 3, 3))
        self.assertEqual((("a", "b") in hands, ("a", "e") in hands, hands.count(("a", "b")), hands.count(7)), (True, False, 1, 0))
        self.assertEqual((bool(hands), bool(hands[:0]), bool(hf.kind("set")), hf.kind("set").size), (True, False, True, None))
        self.assertEqual((hands == hf.chain(listed), hands != hands[1:], {hands: 1}[hf.combinations("abcd", 2)]), (True, True, 1))
        self.assertEqual((copy.copy(hands), copy.deepcopy(hands)), (hands, hands))
        self.assertEqual(operator.length_hint(advanced(iter(hands), 2)), 4)
        self.assertEqual((hf.chain("ab", "ba").index("b"), hf.chain("ab", "ba").count("b")), (1, 2))
        self.assertEqual([hf.product([1, 1.0, True]).index((item,)) for item in (True, 1.0, 1)], [2, 1, 0])
        self.assertEqual(hf.product(range(3), repeat=2).index(np.array([1, 2])), 5)
        self.assertIsInstance(hf.__version__, str)

    def test_seeds_and_shards(self):
        digits = hf.strings("[0-9]")
        self.assertEqual((digits.sample(k=3, seed=7), digits.shuffled(7).index("1")), (["6", "7", "1"], 2))
        self.assertEqual(hf.strings("[a-z]+[0-9]", range(6, 9)).choices(k=2, seed=7), ["zqkpejn4", "egtuhrr0"])
        self.assertEqual((sorted(digits.shuffled()), sorted(digits.sample(10)), len(digits.choices(20))), (list(digits), list(digits), 20))
        self.assertIs(type(digits.shards(4)), list)
        self.assertEqual(["".join(shard) for shard in digits.shards(4)], ["012", "345", "67", "89"])

    def test_arrays(self):
        hands = hf.combinations([f"card {n}" for n in range(52)], 5)
        rows = hands.unrank_array(ranks=[0, 1_000_000])
        self.assertEqual((rows.tolist(), rows.dtype), ([[0, 1, 2, 3, 4], [4, 15, 17, 35, 40]], np.int64))
        ranks = hands.rank_array(rows=rows[:, ::-1].astype(">u2"))
        self.assertEqual((ranks.tolist(), ranks.dtype), ([0, 1_000_000], np.uint64))
        cube = hands.unrank_array(np.arange(6).reshape(2, 3), dtype=np.uint8)
        self.assertEqual((cube.shape, cube.dtype, hands.rank_array(cube).tolist()), ((2, 3, 5), np.uint8, [[0, 1, 2], [3, 4, 5]]))
        for family, rank, places in [
            (hf.grid(a="xy", b=[5, 6, 7]), 5, [1, 2]),
            (hf.strings("[a-c]{2}"), 5, [98, 99]),
            (hf.set_partitions("xyz"), 2, [0, 1, 0]),
            (hf.distinct_permutations("bab"), 1, [0, 1, 0]),
            (hf.partitions(9, 3), 1, [6, 2, 1]),
            (hf.permutations("abcde")[2::10], 4, [1, 4, 0, 2, 3]),
            (hf.product(range(10)).shuffled(7), 1, [7]),
            (hf.chain(hands[:2], hands[1_000_000:]), 2, [4, 15, 17, 35, 40]),
        ]:
            self.assertEqual((family.unrank_array([rank]).tolist(), family.rank_array([places]).tolist()), ([places], [rank]))

    def test_masks(self):
        strings = hf.kind("colex:6,3")
        masks = strings.unrank_mask_array(ranks=range(4))
        self.assertEqual((masks.tolist(), masks.dtype), ([0b111, 0b1011, 0b1101, 0b1110], np.uint64))
        ranks = strings.rank_mask_array(masks=[0b111000])
        self.assertEqual((ranks.tolist(), ranks.dtype), ([19], np.uint64))
        masks = hf.combinations("abcd", 2).unrank_mask_array([2, 3], dtype="uint8")
        self.assertEqual((masks.tolist(), masks.dtype), ([0b1001, 0b110], np.uint8))
        self.assertEqual(hf.subsets(range(64)).rank_mask_array([2**63 + 1]).tolist(), [2**63 + 1])

    def test_documents_and_instances(self):
        trials = hf.schema({"properties": {"rate": {"enum": [0.1, 0.01]}, "on": {"type": "boolean"}}})
        self.assertEqual((trials.index({"on": True, "rate": 0.01}), {"rate": 0.5} in trials), (8, False))
        self.assertEqual(hf.schema({"type": "number", "multipleOf": 0.5, "minimum": 0}).index(Decimal("1.50")), 3)
        nets = hf.of(Net)
        self.assertEqual((len(nets.of_size(8)), Net([16, 32], 0.3) in nets, Net([8]) in nets), (80, True, False))
        self.assertIsInstance(nets.schema, str)
        self.assertEqual(hf.schema(nets.schema).by_size()[42], dataclasses.asdict(nets.by_size()[42]))
        self.assertEqual(hf.of(Net, schema=nets.schema).of_size(8), nets.of_size(8))

    def test_the_types_of_exceptions(self):
        hands = hf.combinations(range(300), 2)
        self.assertTrue(issubclass(hf.LimitError, Exception))
        for number, (exception, call) in enumerate([
            (IndexError, lambda: hands[len(hands)]),
            (IndexError, lambda: hands[-len(hands) - 1]),
            (IndexError, lambda: hands.unrank_array([len(hands)])),
            (IndexError, lambda: hands[:0].choices(1)),
            (ValueError, lambda: hands.index((0, 300))),
            (ValueError, lambda: hands.index((0, 1), 1)),
            (ValueError, lambda: hands.rank_array([[1, 1]])),
            (ValueError, lambda: hands.sample(len(hands) + 1)),
            (ValueError, lambda: hands.shards(0)),
            (ValueError, lambda: hf.kind("set").shuffled(7)),
            (ValueError, lambda: hf.kind("no such kind")),
            (ValueError, lambda: hf.strings("(")),
            (ValueError, lambda: hf.schema("{")),
            (ValueError, lambda: hf.schema({"type": "boolean"}).index("yes")),
            (TypeError, lambda: hands["first"]),
            (TypeError, lambda: hf.permutations(None)),
            (OverflowError, lambda: len(hf.permutations(range(52)))),
            (OverflowError, lambda: hands.unrank_array([len(hands) - 1], dtype="uint8")),
            (ZeroDivisionError, lambda: hf.paths(0, lambda state: [("a", 1 // state)], bool)),
            (hf.LimitError, lambda: hf.paths(0, lambda state: [("a", state + 1)], bool, table=1000)),
            (hf.LimitError, lambda: hf.subsets(range(5000)).with_limits(bits=100).size),
            (hf.LimitError, lambda: hf.permutations(range(500)).with_limits(elements=10)[0]),
            (hf.LimitError, lambda: hf.kind("hff").with_limits(nodes=2)[10**30]),
            (hf.LimitError, lambda: hf.kind("hff").with_limits(tree_bits=10)[10**300]),
            (hf.LimitError, lambda: hf.partitions(500).with_limits(table=10).size),
        ]):
            with self.subTest(number), self.assertRaises(exception):
                call()


if __name__ == "__main__":
    unittest.main()
