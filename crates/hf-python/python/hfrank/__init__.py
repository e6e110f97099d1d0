"""Products, permutations, combinations, partitions, patterns, grids and schemas as lazy sequences.

Where itertools gives you an iterator, hfrank gives you a `Family`: an immutable sequence that, like
a `range`, computes each value on demand and can be of any size. The position of a value is called
its rank. `family[rank]` and `family.index(value)` convert in both directions, without generating
the values that come before.

>>> import hfrank as hf
>>> hands = hf.combinations(range(52), 5)
>>> len(hands)
2598960
>>> hands[1_000_000]  # the same as list(itertools.combinations(range(52), 5))[1_000_000]
(4, 15, 17, 35, 40)
>>> hands.index((4, 6, 30, 39, 48))
914626

A family can also be sliced, shuffled, sampled, and split into shards for parallel workers.

>>> list(hands[:2])
[(0, 1, 2, 3, 4), (0, 1, 2, 3, 5)]
>>> [len(shard) for shard in hands.shuffled(seed=7).shards(4)]
[649740, 649740, 649740, 649740]

These functions create families:

    as in itertools     product, permutations, combinations, combinations_with_replacement
    other selections    distinct_permutations, distinct_combinations, derangements, subsets
    ways to split       partitions, compositions, set_partitions
    structured values   grid (dicts), strings (regular expressions), schema (JSON), of (types)
    constrained grids   space, with when for a parameter that is not always present
    up to symmetry      necklaces, and the method up_to of a product or of permutations
    trees               trees, whose values are of the class Tree and whose ranks can be a Giant
    general             chain (concatenation), paths (your own rule), kind (any kind by name)

Most of them take a pool, which is the collection of items to pick from. A pool can be any finite
iterable with no repeated items, except a set, whose order differs between processes. A `range` or
another family can be a pool too, and is not expanded into a list.

`hide` and `reveal` keep a message in the order of a list.

A call that would exceed a size limit raises `LimitError`. See `Family.with_limits`.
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
    necklaces,
    partitions,
    permutations,
    product,
    set_partitions,
    strings,
    subsets,
)
from ._messages import hide, reveal
from ._native import Giant, LimitError, Tree
from ._paths import paths
from ._schemas import of, schema
from ._spaces import space, when
from ._trees import trees

__version__: str = _native.VERSION

__all__ = [
    "Family",
    "Giant",
    "LimitError",
    "Tree",
    "chain",
    "combinations",
    "combinations_with_replacement",
    "compositions",
    "derangements",
    "distinct_combinations",
    "distinct_permutations",
    "grid",
    "hide",
    "kind",
    "necklaces",
    "of",
    "partitions",
    "paths",
    "permutations",
    "product",
    "reveal",
    "schema",
    "set_partitions",
    "space",
    "strings",
    "subsets",
    "trees",
    "when",
]

# Make the public objects appear to be defined here. Pickles then contain only public names, and
# still load after a private module is moved or renamed.
for _public in (Family.shuffled, Family.with_limits, *(globals()[name] for name in __all__)):
    _public.__module__ = __name__
