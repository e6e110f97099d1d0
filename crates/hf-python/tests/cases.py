"""Small families that many tests share, each with its expected values.

`CASES` maps a name to (family, list of values). The values come from an independent source, such as
itertools, more-itertools, scikit-learn or brute force.
"""

import itertools as it
import re
from pathlib import Path

import more_itertools as more
from sklearn.model_selection import ParameterGrid

import hfrank as hf

CHECKOUT = Path(__file__).parents[3]
POOL = ["pear", "apple", "fig", "date", "lime"]


def by_pool(values, pool=POOL):
    return sorted(values, key=lambda value: [pool.index(item) for item in value])


def compositions(n):
    return sorted(tuple(map(len, parts)) for parts in more.partitions(range(n)))


def partitions(n):
    return sorted({tuple(sorted(parts, reverse=True)) for parts in compositions(n)}, reverse=True)


def set_partitions(k=None, **bounds):
    def labels(blocks):
        return [next(i for i, block in enumerate(blocks) if item in block) for item in POOL]

    splits = more.set_partitions(POOL, k, **bounds)
    splits = (tuple(by_pool(map(tuple, blocks))) for blocks in splits)
    return sorted(splits, key=labels)


def strings(pattern, lengths):
    words = ("".join(word) for length in lengths for word in it.product("abé", repeat=length))
    return [word for word in words if re.fullmatch(pattern, word)]


PAIRS = list(it.combinations("abcd", 2))
SPACE = {"C": [1, 10.0], "depth": range(3), "kernel": ["rbf", None]}

CASES = {
    "product": (hf.product(POOL, range(9, 0, -3), "xy"), it.product(POOL, range(9, 0, -3), "xy")),
    "repeat": (hf.product("ab", [0.5, 2], repeat=2), it.product("ab", [0.5, 2], repeat=2)),
    "no pools": (hf.product(), it.product()),
    "an empty pool": (hf.product("ab", []), []),
    "permutations": (hf.permutations(POOL), it.permutations(POOL)),
    "some permutations": (hf.permutations(POOL, 3), it.permutations(POOL, 3)),
    "too long permutations": (hf.permutations(POOL, 6), []),
    "combinations": (hf.combinations(POOL, 3), it.combinations(POOL, 3)),
    "no combinations": (hf.combinations(POOL, 7), []),
    "the empty combination": (hf.combinations([], 0), [()]),
    "with replacement": (
        hf.combinations_with_replacement(POOL, 3),
        it.combinations_with_replacement(POOL, 3),
    ),
    "nothing to replace": (hf.combinations_with_replacement([], 2), []),
    "distinct permutations": (
        hf.distinct_permutations("banana"),
        by_pool(more.distinct_permutations("banana"), "ban"),
    ),
    "some distinct permutations": (
        hf.distinct_permutations("banana", 4),
        by_pool(more.distinct_permutations("banana", 4), "ban"),
    ),
    "too long distinct permutations": (hf.distinct_permutations("aab", 4), []),
    "one of none": (hf.distinct_permutations("", 1), []),
    "distinct permutations of none": (hf.distinct_permutations(""), [()]),
    "distinct combinations": (
        hf.distinct_combinations("banana", 3),
        more.distinct_combinations("baaann", 3),
    ),
    "derangements": (hf.derangements(POOL), more.derangements(POOL)),
    "subsets": (
        hf.subsets(POOL),
        sorted(more.powerset(POOL), key=lambda items: sum(2 ** POOL.index(x) for x in items)),
    ),
    "partitions": (hf.partitions(9), partitions(9)),
    "partitions in 3": (hf.partitions(9, 3), [p for p in partitions(9) if len(p) == 3]),
    "compositions": (hf.compositions(6), compositions(6)),
    "compositions in 3": (hf.compositions(7, 3), [c for c in compositions(7) if len(c) == 3]),
    "bounded partitions": (
        hf.partitions(12, range(2, 5), range(2, 10**30), distinct=True),
        [p for p in partitions(12) if 2 <= len(p) == len(set(p)) <= 4 and p[-1] > 1],
    ),
    "bounded compositions": (
        hf.compositions(9, 3, range(2, 5)),
        [c for c in compositions(9) if len(c) == 3 and set(c) <= {2, 3, 4}],
    ),
    "coins": (
        hf.partitions(10, parts=[5, 1, 2, 2, 10**30]),
        [p for p in partitions(10) if set(p) <= {1, 2, 5}],
    ),
    "odd parts": (
        hf.partitions(12, range(3, 9), range(1, 10**30, 2)),
        [p for p in partitions(12) if 3 <= len(p) <= 8 and all(part % 2 for part in p)],
    ),
    "no parts": (hf.partitions(3, parts=[]), []),
    "steps": (
        hf.compositions(9, parts={1, 4}),
        [c for c in compositions(9) if set(c) <= {1, 4}],
    ),
    "small blocks": (hf.set_partitions(POOL, max_size=2), set_partitions(max_size=2)),
    "large blocks": (hf.set_partitions(POOL, min_size=2), set_partitions(min_size=2)),
    "bounded blocks": (
        hf.set_partitions(POOL, 3, min_size=1, max_size=2),
        set_partitions(3, min_size=1, max_size=2),
    ),
    "groups": (
        hf.set_partitions(POOL, sizes=[2, 1, 2]),
        sorted(
            (split for split in set_partitions(3) if max(map(len, split)) == 2),
            key=lambda split: [(len(block), *map(POOL.index, block)) for block in split],
        ),
    ),
    "set partitions": (hf.set_partitions(POOL), set_partitions()),
    "set partitions in 2": (hf.set_partitions(POOL, 2), set_partitions(2)),
    "strings": (hf.strings("a[bé]*a?", range(2, 5)), strings("a[bé]*a?", range(2, 5))),
    "strings of 3": (hf.strings("[abé]+", 3), strings("[abé]+", [3])),
    "long strings": (hf.strings("[ab]*", range(3, 2**64))[1:][:7], strings("[ab]*", [3])[1:]),
    "no strings": (hf.strings("a*", range(0)), []),
    "grid": (hf.grid(**SPACE), ParameterGrid(SPACE)),
    "empty grid": (hf.grid({}), ParameterGrid({})),
    "grids": (
        hf.chain(hf.grid(SPACE), hf.grid(gamma=[1, 2])),
        ParameterGrid([SPACE, {"gamma": [1, 2]}]),
    ),
    "a list of grids": (
        hf.grid([SPACE, {}, {"gamma": [1, 2]}]),
        ParameterGrid([SPACE, {}, {"gamma": [1, 2]}]),
    ),
    "space": (
        hf.space(SPACE, ["C > depth", lambda depth, kernel: kernel or depth]),
        (one for one in ParameterGrid(SPACE) if one["C"] > one["depth"] >= (not one["kernel"])),
    ),
    "necklaces": (
        hf.necklaces("abc", 4),
        sorted({min(s[i:] + s[:i] for i in range(4)) for s in it.product("abc", repeat=4)}),
    ),
    "classes": (
        hf.permutations("abcde").up_to("cycle:5"),
        (one for one in it.permutations("abcde") if one[0] == "a"),
    ),
    "trees": (
        hf.trees("hfs")[:5],
        map(hf.Tree.parse, ["{}", "{{}}", "{{{}}}", "{{},{{}}}", "{{{{}}}}"]),
    ),
    "empty space": (hf.space(SPACE, "C < 0"), []),
    "no grids": (hf.grid([]), ParameterGrid([])),
    "nested": (hf.permutations(hf.combinations("abcd", 2), 2), it.permutations(PAIRS, 2)),
    "nested view": (
        hf.grid(pair=hf.combinations("abcd", 2)[::-2], x=[0, 1]),
        ParameterGrid({"pair": PAIRS[::-2], "x": [0, 1]}),
    ),
    "overlaps": (
        hf.chain(hf.combinations("abcd", 2), [], hf.combinations("abc", 2), [None], range(3)),
        [*PAIRS, *it.combinations("abc", 2), None, 0, 1, 2],
    ),
    "empty chain": (hf.chain(), []),
    "numbers": (hf.kind("range:7"), range(7)),
    "of an endless kind": (hf.strings("[ab]*")[:31], strings("[ab]*", range(5))),
}
CASES = {name: (family, list(values)) for name, (family, values) in CASES.items()}
