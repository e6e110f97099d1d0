"""A rule in Python, as a table of numbered states for the engine."""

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
# For each state, the label and the number of the next state of each step.
Steps = tuple[tuple[tuple[Any, int], ...], ...]

# The words that Python takes for each, besides the state or the label itself.
_STEPS_PER_STATE = 16
_STEPS_PER_EDGE = 4


class _Paths(Kind[Any]):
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
    """The labels along each path of a rule, from `start` to a state where `is_end` holds, sorted.

    `step` gives a (label, next state) for each step from a state. States are hashable, and labels
    sort. Both functions are called once for each state, at once; a pickle holds only their answers.
    `table` raises the limit on the size of the rule.

    >>> def step(left):
    ...     return [(coin, left - coin) for coin in (1, 2) if coin <= left]
    >>> list(hf.paths(3, step, lambda left: left == 0))
    [(1, 1, 1), (1, 2), (2, 1)]
    """
    allowed = DEFAULT_TABLE if table is None else word("table", table)
    refusal = LimitError(
        f"the rule is over the limit of {allowed} steps to build one table of counts; "
        "if it is not endless, raise that with paths(..., table=...)"
    )
    steps, ends, spent = _explore(start, step, is_end, allowed, refusal)
    labels = _sorted({identity(label): label for own in steps for label, _ in own}.values())
    places = {identity(label): place for place, label in enumerate(labels)}
    numbered = [[(places[identity(label)], target) for label, target in own] for own in steps]
    try:
        engine = Engine.paths(numbered, ends, allowed)
    except LimitError:
        raise refusal from None
    # Where it is opened, its objects may be larger.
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
    states, numbers = [start], {start: 0}
    steps, ends, spent = [], [], 0
    for state in states:
        own, given = [], step(state)
        if not isinstance(given, Iterable):
            raise TypeError(f"step gave {short(given)} for {short(state)}; with no steps, give []")
        for pair in given:
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise TypeError(f"a step is a (label, next state), and not {short(pair)}")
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
    """About what it holds. Without this, a state that grows would fill the memory."""
    size, parts = 0, [value]
    for part in parts:
        size += sys.getsizeof(part)
        if isinstance(part, tuple | frozenset):
            parts += part
        elif type(part) not in (int, str) and is_dataclass(part) and not isinstance(part, type):
            parts += (getattr(part, field.name) for field in fields(part) if field.compare)
    return size // 8


def _sorted(labels: Iterable[Any]) -> list[Any]:
    try:
        ordered = sorted(labels)
    except TypeError as error:
        raise TypeError(f"all the labels of a rule have to sort together: {error}") from None
    for low, high in pairwise(ordered):
        if not low < high:
            raise ValueError(f"the labels {short(low)} and {short(high)} have no order; keep one")
    return ordered
