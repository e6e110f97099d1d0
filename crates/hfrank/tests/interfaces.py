"""The Python side of the test in cli/interfaces.rs, which compares Rust, the command and Python.

For each kind named on standard input, this prints the report that `through_rust` produces there.
"""

import json
import sys

import hfrank as hf

SEED, LISTED, SHARD, SHARDS = map(int, sys.argv[1:])


def as_json(value: object, family: hf.Family[object]) -> str:
    """Return `value` as compact JSON, with the members of each set sorted by their ranks."""
    return json.dumps(value, separators=(",", ":"), default=lambda it: sorted(it, key=family.index))


for name in sys.stdin.read().splitlines():
    family = hf.kind(name)
    print("infinite" if family.size is None else family.size)
    finite = family[:LISTED] if family.size is None else family
    for listed in (finite[:LISTED], finite.shuffled(SEED)[:LISTED]):
        for values in (listed, listed.shards(SHARDS)[SHARD - 1]):
            print(*(as_json(value, family) for value in values), sep="\n")
            print(*map(family.index, values), sep="\n")
    print()
