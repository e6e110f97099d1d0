"""Times parameter spaces against other packages, for `benches/src/cases/spaces.rs`.

The arguments are the JSON form of a space, its count, and what to measure:

    strings, lambdas   the time from the description to the first configuration, against the fastest
                       other package that can count the space. Our constraints have that form.
    unrank, rank       the time of `space[i]` or `index`, against `grid` with the same parameters
    memory             the peak memory of a process that builds the space

The script first prints a line with a number and the name of the other side. The number is that
side's seconds in a trial run, or the peak in MiB. Each line of standard input then runs one side,
0 for ours and 1 for the other. The script checks the answer, and prints the seconds per item.
"""

import ast
import gc
import json
import multiprocessing
import random
import resource
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import hfrank as hf

SPACE, COUNT, WAY = json.loads(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
POOLS: dict[str, Any] = {
    name: values if isinstance(values, list) else range(values["from"], values["to"] + 1)
    for name, values in SPACE["parameters"].items()
}
STRINGS: list[str] = SPACE["constraints"]
# A package is left out if it takes longer than this, or more memory.
MOST_SECONDS, MOST_BYTES = 20, 8 << 30
# The solvers list every configuration, so they are not even tried on a space with more than this.
MOST_LISTED = 10**7
CALLS = 2_000


def names_in(text: str) -> list[str]:
    used = {node.id for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Name)}
    return [name for name in POOLS if name in used]


def as_lambda(text: str) -> Any:
    return eval(f"lambda {', '.join(names_in(text))}: {text}")


# Each function below prepares one side, and returns its timed part, which gives the count. The
# other packages get their lambdas ready-made, so they are not charged for making those.
Build = Callable[[], int]


def ours() -> Build:
    constraints = list(map(as_lambda, STRINGS)) if WAY == "lambdas" else STRINGS
    # A function is called for every value, which can take more steps than the default allows.
    table = 2**28 if WAY == "lambdas" else None

    def build() -> int:
        space = hf.space(POOLS, constraints, table=table)
        return (space[0] and space.size) or 0

    return build


def solver(constraints: list[tuple[Any, ...]]) -> Build:
    from constraint import Problem

    def build() -> int:
        problem = Problem()
        for name, values in POOLS.items():
            problem.addVariable(name, list(values))
        for arguments in constraints:
            problem.addConstraint(*arguments)
        return len(problem.getSolutions())

    return build


def kernel_tuner() -> Build:
    from kernel_tuner.searchspace import Searchspace

    lists = {name: list(values) for name, values in POOLS.items()}
    # Kernel Tuner would otherwise add a constraint of its own on the size of a block of threads.
    return lambda: Searchspace(lists, STRINGS, max_threads=2**62, block_size_names=[]).size


def pyatf() -> Build:
    from pyatf import TP, Set
    from pyatf.search_space import SearchSpace

    def constraint_of(name: str) -> Any:
        own = [f"({text})" for text in STRINGS if names_in(text)[-1] == name]
        return as_lambda(" and ".join(own)) if own else None

    parameters = [TP(name, Set(*values), constraint_of(name)) for name, values in POOLS.items()]

    def build() -> int:
        space = SearchSpace(*parameters, verbosity=0)
        return int(space.get_configuration((1e-9,) * len(POOLS)) and space.constrained_size)

    return build


SOLVERS: dict[str, Callable[[], Build]] = {
    "Kernel Tuner": kernel_tuner,
    "python-constraint2, strings": lambda: solver([(text,) for text in STRINGS]),
    "python-constraint2, lambdas": lambda: solver([(as_lambda(s), names_in(s)) for s in STRINGS]),
}
PEERS = {"pyATF": pyatf} | (SOLVERS if COUNT <= MOST_LISTED else {})


def timed(work: Callable[[], Any], expected: Any) -> float:
    # As in timeit, garbage collection is off, so that no side pays for the garbage of the other.
    gc.disable()
    began = time.perf_counter()
    answer = work()
    seconds = time.perf_counter() - began
    gc.enable()
    assert answer == expected
    return seconds


def trial(name: str) -> float:
    """Return the seconds that a package takes, or infinity if it fails or miscounts."""
    # Some packages warn about the code that they generate from a string.
    warnings.simplefilter("ignore")
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    try:
        return timed(PEERS[name](), COUNT)
    except Exception:
        return float("inf")


def fastest_peer() -> tuple[float, str]:
    """Try each package in a process of its own, which can be stopped."""
    best = (float(MOST_SECONDS), "")
    for name in PEERS:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            result = pool.apply_async(trial, (name,))
            result.wait(best[0] + 3)
            best = min(best, (result.get(), name)) if result.ready() else best
    return best


def lookups(family: hf.Family[dict[str, Any]]) -> tuple[Callable[[], Any], Any, int]:
    """Return the timed calls of a family, and their expected result, which is a round trip's."""
    ranks = [random.randrange(family.size or 0) for _ in range(CALLS)]
    values = [family[rank] for rank in ranks]
    if WAY == "rank":
        return lambda: [family.index(value) for value in values], ranks, CALLS
    return lambda: [family[rank] for rank in ranks], values, CALLS


def main() -> None:
    random.seed(1)
    sides: list[tuple[Callable[[], Any], Any, int]]
    if WAY == "memory":
        assert ours()() == COUNT
        with open("/proc/self/status") as status:
            peak = next(line for line in status if line.startswith("VmHWM"))
        print(int(peak.split()[1]) // 1024, "MiB")
        return
    if WAY in ("rank", "unrank"):
        sides, seconds = [lookups(hf.space(POOLS, STRINGS)), lookups(hf.grid(POOLS))], 0.0
        name = "hf.grid"
    else:
        seconds, name = fastest_peer()
        other = (PEERS[name](), COUNT, 1) if name else (lambda: bool(hf.grid(POOLS)[0]), True, 1)
        sides = [(ours(), COUNT, 1), other]
        seconds, name = (seconds, name) if name else (0.0, "hf.grid, as no package finishes")
    print(seconds, name, flush=True)
    for line in sys.stdin:
        work, expected, items = sides[int(line)]
        print(f"{timed(work, expected) / items:.15f}", flush=True)


main()
