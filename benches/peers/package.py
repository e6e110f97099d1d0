"""Times our Python package against another package, for `benches/src/cases/python.rs`.

The arguments are the name of the work, such as "permutations", and the way to do it: "rank" (value
to number), "unrank" (number to value), "loop" or "list". Each line of standard input then runs
one of the two sides: 0 for ours, and 1 for the other package's. The script checks the answer, and
prints the seconds per item.
"""

import gc
import itertools
import math
import random
import sys
import time
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any

import more_itertools as more
import numpy as np

import hfrank as hf

# Our function, the other package's function, and the number of items that each handles in one
# call. The two functions must return equal results.
Contest = tuple[Callable[[], Any], Callable[[], Any], int]
# The same with a function that checks an answer, where the two results cannot just be compared.
Checked = tuple[*Contest, Callable[[Any], bool]]

CALLS = 2_000
ROWS = 1_000_000
DECK = [rank + suit for suit in "SHDC" for rank in "23456789TJQKA"]
POOLS = [DECK[:10], DECK[10:30], DECK[30:38], DECK[38:]]


def calls(name: str, way: str) -> Contest:
    """Compares single calls with more-itertools, in the comprehension that a user would write."""
    arguments = POOLS if name == "product" else [DECK, 5]
    family = getattr(hf, name)(*arguments)
    ranks = [random.randrange(len(family)) for _ in range(CALLS)]
    singular = name.replace("tions", "tion")
    nth, index = getattr(more, f"nth_{singular}"), getattr(more, f"{singular}_index")
    if way == "unrank":
        if name == "product":
            return (
                lambda: [family[i] for i in ranks],
                lambda: [nth(i, *POOLS) for i in ranks],
                CALLS,
            )
        return lambda: [family[i] for i in ranks], lambda: [nth(DECK, 5, i) for i in ranks], CALLS
    values, pools = [family[i] for i in ranks], POOLS if name == "product" else [DECK]
    return (
        lambda: [family.index(value) for value in values],
        lambda: [index(value, *pools) for value in values],
        CALLS,
    )


def loop(name: str, way: str) -> Contest:
    """Compares a `for` loop over all the values, or a list of them, with the same for itertools."""
    arguments = (
        POOLS if name == "product" else [DECK[:12] if name == "permutations" else DECK[:24], 5]
    )

    def last(values: Iterable[Any]) -> Any:
        for value in values:  # noqa: B007
            pass
        return value

    family, theirs = getattr(hf, name)(*arguments), getattr(itertools, name)
    assert list(family) == list(theirs(*arguments))
    use: Callable[[Iterable[Any]], Any] = last if way == "loop" else list
    return lambda: use(family), lambda: use(theirs(*arguments)), len(family)


def product_array(way: str) -> Contest:
    family, shape = hf.product(*POOLS), [len(pool) for pool in POOLS]
    ranks = np.random.default_rng(1).integers(math.prod(shape), size=ROWS)
    if way == "unrank":
        return lambda: family.unrank_array(ranks).T, lambda: np.unravel_index(ranks, shape), ROWS
    # Each side gets the input layout that suits it: rows for ours, and columns for NumPy.
    columns = tuple(np.array(column) for column in np.unravel_index(ranks, shape))
    rows = np.stack(columns, axis=1)
    return lambda: family.rank_array(rows), lambda: np.ravel_multi_index(columns, shape), ROWS


def colex_masks(way: str) -> Contest:
    from pyscf.fci import cistring

    family = hf.kind("colex:24,12")
    ranks = np.random.default_rng(1).integers(len(family), size=ROWS, dtype=np.int32)
    masks = cistring.addrs2str(24, 12, ranks)
    if way == "unrank":
        return (
            lambda: family.unrank_mask_array(ranks),
            lambda: cistring.addrs2str(24, 12, ranks),
            ROWS,
        )
    return lambda: family.rank_mask_array(masks), lambda: cistring.strs2addr(24, 12, masks), ROWS


def hilbert_array(way: str) -> Contest:
    import hilbert

    family, count = hf.kind("hilbert:16,2"), ROWS // 10
    ranks = np.random.default_rng(1).integers(len(family), size=count)
    points = hilbert.decode(ranks, 2, 16)
    if way == "unrank":
        return lambda: family.unrank_array(ranks), lambda: hilbert.decode(ranks, 2, 16), count
    return lambda: family.rank_array(points), lambda: hilbert.encode(points, 2, 16), count


def grid(way: str) -> Contest:
    from sklearn.model_selection import ParameterGrid

    space = dict(zip("abcd", POOLS, strict=True))
    ours, theirs = hf.grid(space), ParameterGrid(space)
    ranks = [random.randrange(len(ours)) for _ in range(CALLS)]
    return lambda: [ours[i] for i in ranks], lambda: [theirs[i] for i in ranks], CALLS


def schema_choices(way: str) -> Checked:
    kinds = {"enum": ["dog", "cat", "bird"]}
    properties = {
        "id": {"type": "integer", "minimum": 1, "maximum": 10**9},
        "name": {"type": "string", "pattern": "^[A-Z][a-z]{2,8}$"},
        "kind": kinds,
        "weight": {"type": "number", "minimum": 0.5, "maximum": 80, "multipleOf": 0.5},
        "vaccinated": {"type": "boolean"},
        "friends": {"type": "array", "items": kinds, "maxItems": 4},
    }
    return choices({"properties": properties, "required": ["id", "name", "kind"]}, None)


def conditional_choices(way: str) -> Checked:
    properties = {
        "born": {"type": "string", "format": "date"},
        "seen": {"type": "string", "format": "date-time"},
        "owner": {"type": "string", "format": "email"},
        "tracker": {"type": "string", "format": "ipv4"},
        "kind": {"enum": ["dog", "cat", "bird"]},
        "weight": {"type": "number", "minimum": 0, "maximum": 80},
    }
    conditions = {
        "if": {"properties": {"kind": {"const": "dog"}}},
        "then": {"required": ["owner"]},
        "else": {"properties": {"weight": {"maximum": 12}}},
        "dependencies": {"tracker": ["seen"]},
    }
    return choices({"properties": properties, "required": ["born", "kind"], **conditions}, 24)


def choices(keywords: dict[str, Any], size: int | None) -> Checked:
    """Compares reading a JSON Schema and drawing random documents with hypothesis-jsonschema.

    Ours have the given size, if there is one. The two sides draw different documents, so this also
    returns a function that validates them.
    """
    import hypothesis
    from hypothesis_jsonschema import from_schema
    from jsonschema import Draft7Validator

    count, schema = 200, {"type": "object", **keywords, "additionalProperties": False}

    def ours() -> list[Any]:
        documents = hf.schema(schema)
        return (documents if size is None else documents.of_size(size)).choices(count)

    def theirs() -> list[Any]:
        drawn: list[Any] = []

        @hypothesis.settings(
            max_examples=count,
            database=None,
            deadline=None,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(from_schema(schema))
        def draw(document: Any) -> None:
            drawn.append(document)

        draw()
        return drawn

    is_valid = Draft7Validator(schema, format_checker=Draft7Validator.FORMAT_CHECKER).is_valid
    return ours, theirs, count, lambda drawn: len(drawn) == count and all(map(is_valid, drawn))


def are_equal(expected: Any, answer: Any) -> bool:
    return answer == expected if isinstance(answer, list) else np.array_equal(answer, expected)


def hfs_trees(way: str) -> Checked:
    def split(n: int) -> list[int]:
        return [i for i, bit in enumerate(reversed(f"{n:b}")) if bit == "1"]

    def join(children: list[int]) -> int:
        return sum(1 << child for child in children)

    return trees("hfs", split, join, way)


def hff_trees(way: str) -> Checked:
    def split(n: int) -> list[int]:
        return [len(zeros) for zeros in f"{n:b}"[::-1].split("1")[:-1]]

    def join(children: list[int]) -> int:
        return int("0" + "".join(["1" + "0" * child for child in reversed(children)]), 2)

    return trees("hff", split, join, way)


def trees(
    kind: str, split: Callable[[int], list[int]], join: Callable[[list[int]], int], way: str
) -> Checked:
    """Compares one tree of 10^5 bits with the recursion that a reader of the paper would write."""

    def unrank(rank: int) -> Any:
        @cache
        def unfold(n: int) -> tuple[Any, ...]:
            return tuple(map(unfold, split(n)))

        return unfold(rank)

    def fold(tree: Any, node: Callable[[Any], int]) -> int:
        @cache
        def folded(subtree: tuple[Any, ...]) -> int:
            return node(list(map(folded, subtree)))

        return folded(tree)

    def size(sizes: Iterable[int]) -> int:
        return 1 + sum(sizes)

    family, rank = hf.trees(kind), random.getrandbits(10**5)
    ours, theirs = family[rank], unrank(rank)
    if way == "rank":
        return partial(family.index, ours), partial(fold, theirs, join), 1, lambda it: it == rank
    if way == "fold":
        nodes = str(ours).count("{" if kind == "hfs" else "(")
        return partial(ours.fold, int, size), partial(fold, theirs, size), 1, lambda it: it == nodes
    nested: Any = tuple
    assert ours.fold(nested, nested) == theirs
    # The answers have different types, so each is compared with the one that was just checked.
    return lambda: family[rank], partial(unrank, rank), 1, lambda it: it in (ours, theirs)


def main(work: str, way: str) -> None:
    random.seed(1)
    checks: list[Callable[[Any], bool]] = []
    if work in hf.__all__ and work != "grid":
        ours, theirs, items = loop(work, way) if way in ("loop", "list") else calls(work, way)
    else:
        # Any other work names a function above: "product array" is `product_array`.
        ours, theirs, items, *checks = globals()[work.replace(" ", "_")](way)
    sides, expected = (ours, theirs), theirs()
    # As in timeit, garbage collection is off, because its cost would fall on whichever side ran
    # next and not on the side that made the garbage.
    gc.disable()
    for line in sys.stdin:
        began = time.perf_counter()
        answer = sides[int(line)]()
        seconds = time.perf_counter() - began
        assert (checks[0] if checks else partial(are_equal, expected))(answer)
        del answer
        print(f"{seconds / items:.15f}", flush=True)


main(*sys.argv[1:])
