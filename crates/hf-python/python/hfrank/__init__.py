"""Products, permutations, combinations, partitions, patterns, grids and schemas as lazy sequences.

Each function gives a `Family`, which behaves as a `range` does, at any size.

>>> import hfrank as hf
>>> hands = hf.combinations(range(52), 5)
>>> len(hands), hands[1_000_000], hands.index((4, 6, 30, 39, 48))
(2598960, (4, 15, 17, 35, 40), 914626)
"""

from . import _native
from ._family import Family
from ._functions import (
    chain,
    combinations,
    combinations_with_replacement,
    compositions,
    derangements,
    distinct_combinations,
    distinct_permutations,
    grid,
    kind,
    partitions,
    permutations,
    product,
    set_partitions,
    strings,
    subsets,
)
from ._native import LimitError
from ._paths import paths
from ._schemas import of, schema

__version__: str = _native.VERSION

__all__ = [
    "Family",
    "LimitError",
    "chain",
    "combinations",
    "combinations_with_replacement",
    "compositions",
    "derangements",
    "distinct_combinations",
    "distinct_permutations",
    "grid",
    "kind",
    "of",
    "partitions",
    "paths",
    "permutations",
    "product",
    "schema",
    "set_partitions",
    "strings",
    "subsets",
]

# A pickle then has only public names in it, and outlives any move of a private file.
for _public in (Family.shuffled, Family.with_limits, *(globals()[name] for name in __all__)):
    _public.__module__ = __name__
