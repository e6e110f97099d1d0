"""The function `paths`, which numbers the paths through a state graph that the user defines.

The user's functions are called the rule. This module explores the rule breadth first, replaces its
states and labels with integers, and passes the resulting graph to the Rust engine, which counts the
paths.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields, is_dataclass
from itertools import pairwise
from typing import Any, SupportsIndex, TypeVar

from ._checks import word
from ._family import Family
from ._identity import identity
from ._native import DEFAULT_TABLE, Engine, LimitError
from ._pools import as_family
from ._sources import Call, Conversion, Kind
from ._text import short

State = TypeVar("State", bound=Hashable)
Label = TypeVar("Label")
# The explored graph: `steps[s]` holds a (label, number of the next state) pair for each step from
# state `s`.
Steps = tuple[tuple[tuple[Any, int], ...], ...]

# What each state and each edge is charged against the `table` limit, whose unit is about one
# machine word. These cover Python's bookkeeping, and the size of the state or label itself is
# added.
_STEPS_PER_STATE = 16
_STEPS_PER_EDGE = 4


class _Paths(Kind[Any]):
    """The family that `paths` returns. Its repr shows only the number of states."""

    __slots__ = ()

    def _describe(self) -> str:
        return f"hfrank.paths(<{len(self._call.arguments[1].__self__)} states>)"


def paths(
    start: State,
    step: Callable[[State], Iterable[tuple[Label, State]]],
    is_end: Callable[[State], object],
    *,
    table: SupportsIndex | None = None,
) -> Family[tuple[Label, ...]]:
    """Return the family of all paths through a state machine, each as the tuple of its labels.

    Use this for constraints that no other function covers. A path begins at the state `start`.
    `step(state)` returns a (label, next state) pair for each step that is possible from `state`,
    and `is_end(state)` says whether a path may end there. The paths are in lexicographic order.

    States must be hashable, and labels must be sortable. The steps must not form a cycle, and the
    steps from one state must have different labels. Both functions are called once for each
    reachable state, before `paths` returns. A pickle stores only their results, so the functions
    need not be picklable. `table` raises the limit on the size of the state graph.

    For example, these are the ways to pay 3 with coins of 1 and 2. The state is the amount left.

    >>> def step(left):
    ...     return [(coin, left - coin) for coin in (1, 2) if coin <= left]
    >>> list(hf.paths(3, step, lambda left: left == 0))
    [(1, 1, 1), (1, 2), (2, 1)]
    """
    allowed = DEFAULT_TABLE if table is None else word("table", table)
    refusal = LimitError(
        f"the rule is over the limit of {allowed} steps to build one table of counts; "
        "if the rule is finite, raise the limit with paths(..., table=...)"
    )
    steps, ends, spent = _explore(start, step, is_end, allowed, refusal)
    labels = _sorted({identity(label): label for own in steps for label, _ in own}.values())
    places = {identity(label): place for place, label in enumerate(labels)}
    numbered = [[(places[identity(label)], target) for label, target in own] for own in steps]
    try:
        engine = Engine.paths(numbered, ends, allowed)
    except LimitError:
        raise refusal from None
    # A pickle calls `paths` again on the explored graph. Give that call a generous limit, because
    # Python objects may be larger in the process that loads it.
    needed = max(allowed, 4 * spent)
    keywords = () if needed == DEFAULT_TABLE else (("table", needed),)
    call = Call(paths, (0, steps.__getitem__, ends.__getitem__), keywords)
    return _Paths(call, engine, Conversion("picks", (as_family(labels),)), {})


def _explore(
    start: State,
    step: Callable[[State], Iterable[tuple[Label, State]]],
    is_end: Callable[[State], object],
    allowed: int,
    refusal: LimitError,
) -> tuple[Steps, tuple[bool, ...], int]:
    """Visit every reachable state, and number the states in order of discovery.

    Return the steps of each state, whether each state is an end, and the total cost. Raise
    `refusal` as soon as the cost exceeds `allowed`.
    """
    states, numbers = [start], {start: 0}
    steps, ends, spent = [], [], 0
    for state in states:
        own, given = [], step(state)
        if not isinstance(given, Iterable):
            raise TypeError(f"step gave {short(given)} for {short(state)}; with no steps, give []")
        for pair in given:
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise TypeError(f"a step is a (label, next state) pair, not {short(pair)}")
            label, target = pair
            number = numbers.setdefault(target, len(states))
            if number == len(states):
                states.append(target)
                spent += _STEPS_PER_STATE + _words(target)
            spent += _STEPS_PER_EDGE + _words(label)
            if spent > allowed:
                raise refusal
            own.append((label, number))
        steps.append(tuple(own))
        ends.append(bool(is_end(state)))
    return tuple(steps), tuple(ends), spent


def _words(value: object) -> int:
    """Estimate the memory of a value and its contents, in 64-bit words.

    Counting states alone would let a rule whose states keep growing fill the memory.
    """
    size, parts = 0, [value]
    for part in parts:
        size += sys.getsizeof(part)
        if isinstance(part, tuple | frozenset):
            parts += part
        elif type(part) not in (int, str) and is_dataclass(part) and not isinstance(part, type):
            parts += (getattr(part, field.name) for field in fields(part) if field.compare)
    return size // 8


def _sorted(labels: Iterable[Any]) -> list[Any]:
    """Sort the labels, and check that their order is strict."""
    try:
        ordered = sorted(labels)
    except TypeError as error:
        raise TypeError(f"all the labels of a rule have to sort together: {error}") from None
    for low, high in pairwise(ordered):
        if not low < high:
            raise ValueError(f"the labels {short(low)} and {short(high)} have no order; keep one")
    return ordered
