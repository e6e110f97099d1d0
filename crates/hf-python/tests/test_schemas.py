"""Tests `hfrank.schema` on JSON Schemas, and `hfrank.of` on Python types."""

import dataclasses
import enum
import itertools
import json
import pickle
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Literal, NamedTuple, NotRequired

import jsonschema
import numpy as np
import pytest
from cases import CHECKOUT
from pydantic import (
    AfterValidator,
    BaseModel,
    Field,
    NonNegativeInt,
    StringConstraints,
    TypeAdapter,
)
from test_same_ranks import rows
from test_sequence import check
from typing_extensions import TypedDict

import hfrank as hf


@dataclasses.dataclass
class Linear:
    kind: Literal["linear"] = "linear"


@dataclasses.dataclass
class Poly:
    kind: Literal["poly"] = "poly"
    degree: Annotated[int, Field(ge=2, le=5)] = 3


@dataclasses.dataclass
class Trial:
    kernel: Annotated[Linear | Poly, Field(discriminator="kind")]
    cache: bool | None
    name: Annotated[str, Field(min_length=1, max_length=3)]
    seeds: set[NonNegativeInt]
    notes: dict[str, list[bool]]


def test_a_dataclass_has_the_ranks_of_its_rust_type_and_of_its_schema():
    trials, documents = hf.of(Trial), hf.schema(hf.of(Trial).schema)
    orders = {"plain": (trials, documents), "by size": (trials.by_size(), documents.by_size())}
    assert len(rows("like_types.tsv")) == 24
    for order, rank, text in rows("like_types.tsv"):
        (trials, documents), trial = orders[order], TypeAdapter(Trial).validate_json(text)
        assert (trials[int(rank)], trials.index(trial)) == (trial, int(rank))
        assert documents.index(json.loads(text)) == int(rank)


class Color(enum.Enum):
    RED = "red"
    BLUE = "blue"


class Paint(BaseModel):
    colors: set[Color] = set()
    rate: float = Field(0.1, ge=0.1, le=0.3, multiple_of=0.1, alias="Rate")


class Point(NamedTuple):
    x: bool
    y: bool = False


class Options(TypedDict):
    deep: NotRequired[bool]


class Tree(BaseModel):
    children: list["Tree"] = []


FLAGS = [False, True]
COLORS = [set(), {Color.RED}, {Color.BLUE}, set(Color)]


@pytest.mark.parametrize(
    ("a_type", "values"),
    [
        (Paint, [Paint(colors=it, Rate=rate) for it in COLORS for rate in (0.1, 0.2, 0.3)]),
        (Point, list(itertools.starmap(Point, itertools.product(FLAGS, FLAGS)))),
        (Options, [{}, {"deep": False}, {"deep": True}]),
        (Linear | Poly | None, [None, Linear(), *(Poly(degree=it) for it in range(2, 6))]),
        (frozenset[Color], list(map(frozenset, COLORS))),
        (dict[Literal["a"], Color], [{}, {"a": Color.RED}, {"a": Color.BLUE}]),
        (dict[Annotated[str, StringConstraints(pattern="^x$")], None], [{}, {"x": None}]),
    ],
)
def test_each_instance_comes_once(a_type, values):
    check(hf.of(a_type), values, others=["red", object(), Tree()])


def test_what_a_dump_would_change_is_not_found():
    class Leaf(Tree):
        label: int = 5

    assert [Tree()] in hf.of(list[Tree])
    assert [Leaf()] not in hf.of(list[Tree])
    assert [float("inf")] not in hf.of(list[float | None])
    assert {"a": {1: 2}} not in hf.of(dict)


def test_a_bound_after_a_validator_holds():
    digits = Annotated[int, Field(ge=0), AfterValidator(abs), Field(ge=1, lt=4, examples=[1e999])]
    assert list(hf.of(digits)) == [1, 2, 3]


def test_trees_by_size_are_counted_by_the_catalan_numbers():
    trees = hf.of(Tree).by_size()
    counts = [len(trees.of_size(size)) for size in range(13)]
    assert [count for count in counts if count][:6] == [1, 1, 2, 5, 14, 42]
    assert trees[1] == Tree(children=[Tree()])


def test_a_validator_that_refuses_or_changes_a_value_is_an_error_there():
    def odd(number):
        if number % 2 == 0:
            raise ValueError("it is even")
        return number

    small = Annotated[int, Field(ge=-1, le=1)]
    odds, sizes = (hf.of(Annotated[small, AfterValidator(it)]) for it in (odd, abs))
    assert (odds[0], 0 in odds, sizes[2], -1 in sizes) == (-1, False, 1, False)
    with pytest.raises(ValueError, match=r"refuses 0: .*it is even"):
        odds[1]
    with pytest.raises(ValueError, match="turns -1 into 1"):
        sizes[0]


@dataclasses.dataclass
class Derived:
    is_done: bool = dataclasses.field(init=False, default=False)


@pytest.mark.parametrize(
    ("a_type", "words"),
    [
        (dict[tuple[int, int], bool], "have to be strings"),
        (list[complex], "many spellings"),
        (Derived, "in Derived: a field with init=False"),
    ],
)
def test_a_type_with_no_exact_schema_is_refused_at_once(a_type, words):
    with pytest.raises(ValueError, match=words):
        hf.of(a_type)


def test_a_pickle_keeps_the_order_of_its_own_process():
    """`typing` caches equal aliases, so the order of a Literal depends on which was made first."""
    program = """if True:
        import pickle, sys, hfrank
        from typing import List, Literal
        List[Literal["a", "b"]] if sys.argv[1] == "primed" else None
        family = hfrank.of(List[Literal["b", "a"]])
        sys.stdout.buffer.write(pickle.dumps((family, list(family[:5]))))"""
    seen = []
    for state in ("fresh", "primed"):
        ran = subprocess.run([sys.executable, "-c", program, state], capture_output=True)
        family, values = pickle.loads(ran.stdout)
        assert list(family[:5]) == values
        seen.append(values[1])
    assert seen == [["b"], ["a"]]


SPACE = {
    "properties": {"rate": {"minimum": 0.1, "maximum": 0.3, "multipleOf": 0.1}},
    "required": ["rate", "deep"],
    "allOf": [{"properties": {"deep": {"type": ["boolean", "null"]}}}],
}


def test_a_schema_is_data_or_text_and_its_values_are_data():
    values = [{"rate": rate, "deep": deep} for rate in (0.1, 0.2, 0.3) for deep in (None, *FLAGS)]
    text = json.dumps(SPACE, indent=2)
    for given in (SPACE, text, text.encode("utf-8-sig"), text.encode("utf-16")):
        check(hf.schema(given), values, others=[{"rate": 0.1}, [], "a", object()])
    check(hf.schema({"a": {"b": SPACE}}, "#/a/b"), values)
    check(hf.kind(f"schema:{text}"), values)
    assert hf.grid(trial=hf.schema(SPACE), seed=[1, 2])[3] == {"trial": values[1], "seed": 2}
    assert hf.schema(SPACE).index({"deep": np.True_, "rate": np.float64(0.2)}) == 5


def test_samples_of_a_recursive_schema_are_valid():
    node = {"properties": {"id": {"pattern": "^[a-z]{2}$"}, "next": {"items": {"$ref": "#"}}}}
    samples = hf.schema(node).of_size(11).sample(200, seed=1)
    assert len(set(map(json.dumps, samples))) == 200
    assert all(map(jsonschema.Draft202012Validator(node).is_valid, samples))


def test_numbers_are_exact():
    steps = hf.schema('{"minimum": 1, "multipleOf": 1e-30}')
    assert list(steps[:2]) == [1, Decimal("1." + "0" * 29 + "1")]
    assert (steps[5 * 10**29], steps.index(steps[7])) == (1.5, 7)
    naturals = hf.schema({"type": "integer", "minimum": 0})
    assert (naturals[10**5000], naturals.index(10**5000)) == (10**5000, 10**5000)
    assert (naturals.index(2.0), True in naturals) == (2, False)


def test_what_is_not_json_is_not_found():
    endless = []
    endless.append(endless)
    for value, words in [
        ({"a/": [{1: 2}]}, "at /a~1/0: the key 1 is not a str"),
        ([float("nan")], "nan is not JSON"),
        ({"a": {2}}, "not JSON"),
        (endless, "contains itself"),
        ("\ud800", "surrogate"),
    ]:
        assert value not in hf.schema(True)
        with pytest.raises(ValueError, match=words):
            hf.schema(True).index(value)
    with pytest.raises(ValueError, match="at /rate: the number is outside its bounds"):
        hf.schema(SPACE).index({"rate": 1, "deep": None})


@pytest.mark.parametrize(
    ("given", "error", "words"),
    [
        ({"items": {"$dynamicRef": "#"}}, ValueError, r"at /items/\$dynamicRef"),
        ('{"é": x}', ValueError, "position 6"),
        ("type: string", ValueError, "YAML"),
        ("pet.json", ValueError, "read the file"),
        (Path("pet.json"), TypeError, "read_bytes"),
        (Tree, TypeError, "hfrank.of"),
    ],
)
def test_a_bad_schema_names_its_cause(given, error, words):
    with pytest.raises(error, match=words):
        hf.schema(given)


def test_limits_stay_with_the_family():
    lists = hf.schema({"items": {"type": "boolean"}}).with_limits(elements=3).by_size()
    with pytest.raises(hf.LimitError, match="elements="):
        pickle.loads(pickle.dumps(lists))[100]


def stored():
    return [
        hf.schema({"a": {"items": SPACE}}, "#/a").by_size()[5::2],
        hf.schema(True).of_size(3).with_limits(table=10**8).shuffled(7),
        hf.of(list[bool | None]).of_size(4),
    ]


def test_stored_pickles_open():
    """Old pickles must keep loading, so never regenerate the file."""
    data = (CHECKOUT / "crates/hf-python/tests/stored_schemas.pickle").read_bytes()
    opened, values = pickle.loads(data)
    assert [list(family[:9]) for family in opened] == values
    assert ([list(family[:9]) for family in stored()], b"hfrank._" in data) == (values, False)


def test_only_of_needs_pydantic():
    program = """if True:
        import sys
        sys.modules["pydantic"] = None
        import hfrank
        print(hfrank.schema({"enum": [7]})[0])
        hfrank.of(bool)"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr.endswith("pip install pydantic\n")) == ("7\n", True)
