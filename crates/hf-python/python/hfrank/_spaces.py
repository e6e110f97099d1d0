"""`space` and `when`, which make a grid of named parameters with constraints between them.

This module checks the arguments and passes them to the Rust compiler in `src/space.rs`. A space
keeps the arguments that build it again, which `where` and pickles need. In those arguments, two
tuples stand for conditions. Pickles hold them, so their forms are fixed:

    ("answers", label, names, data)   a function, replaced by what it answered during the build
    ("where", condition)              a condition that has to be true, and not only not false
"""

from __future__ import annotations

import inspect
import json
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, NoReturn, Self, SupportsIndex, cast

from ._checks import word
from ._family import Family, NewLimits
from ._identity import plain
from ._native import (
    DEFAULT_TABLE,
    Engine,
    LimitError,
    build_space,
    neighbor_ranks,
    parse_int,
    space_answers,
    space_counts,
    space_doubt,
    space_source,
)
from ._pools import as_pool, listed
from ._sources import Call, Conversion, Kind
from ._text import clipped, short

Condition = str | Callable[..., object]

# The position that the Rust code gives to an absent parameter. Every real position is below it.
_ABSENT = 2**64 - 1


class When:
    """The values of a parameter that is present only if a condition is true. `when` makes one."""

    __slots__ = ("_condition", "_values")

    def __init__(self, condition: Any, values: Iterable[Any]) -> None:
        self._condition, self._values = condition, values

    def __repr__(self) -> str:
        return f"hfrank.when({_shown(self._condition)}, {short(self._values)})"

    def __iter__(self) -> NoReturn:
        raise TypeError("`when` makes a parameter of `space`, and no other function takes it")

    def __reduce__(self) -> tuple[Any, ...]:
        return when, (self._condition, self._values)


class _Function(NamedTuple):
    """A condition that is a function. Its `body` is the function, or else its stored answers."""

    label: str
    names: tuple[str, ...]
    body: Callable[..., object] | bytes


class Space(Kind[dict[str, Any]]):
    """A family of configurations, as `space` returns it."""

    __slots__ = ()

    def where(self, condition: Condition) -> Self:
        """Return a new space with only the configurations for which the condition is true.

        The condition is a string or a function, as for `space`. Unlike a constraint, it also
        excludes the configurations for which it is unknown because a parameter is absent.

        >>> list(hf.space({"a": [1, 2], "b": [1, 2]}).where("a < b"))
        [{'a': 1, 'b': 2}]
        """
        parameters, conditions = self._call.arguments
        table = self._limits.get("table", dict(self._call.keywords).get("table", DEFAULT_TABLE))
        built = _build(parameters, (*conditions, ("where", condition)), table, warns_of=1)
        return cast("Self", NewLimits(self._limits).on(type(self)(*built, {})))

    def neighbors(self, configuration: Mapping[str, Any]) -> list[dict[str, Any]]:
        """Return the configurations that differ from this one in exactly one parameter.

        Only the parameters that are present in both are compared. The list is in the order of the
        space. A configuration that is not in the space is a `ValueError`.

        >>> hf.space({"a": [1, 2, 3], "b": [1, 2, 3]}, ["a != b"]).neighbors({"a": 1, "b": 2})
        [{'a': 1, 'b': 3}, {'a': 3, 'b': 2}]
        """
        ranks = neighbor_ranks(self._engine, self.index(configuration), self._limits)
        return [self[rank] for rank in ranks]

    def counts(self, name: str) -> list[tuple[Any, int]]:
        """Return each value of a parameter, with the number of configurations that have it.

        The configurations from which the parameter is absent are not counted.

        >>> hf.space({"a": [1, 2, 3], "b": [1, 2, 3]}, ["a < b"]).counts("a")
        [(1, 2), (2, 1), (3, 0)]
        """
        if not isinstance(name, str):
            raise TypeError(f"the name of a parameter has to be a str, not {short(name)}")
        counts = space_counts(self._engine, name, self._limits)
        pool = self._conversion.pools[self._conversion.keys.index(name)]
        return list(zip(pool, counts, strict=True))

    def _describe(self) -> str:
        parameters, conditions = self._call.arguments
        constraints = ", ".join(_shown(it) for it in conditions if not _is_filter(it))
        arguments = [short(parameters)] + [f"[{clipped(constraints)}]"] * bool(constraints)
        arguments += [f"{name}={value}" for name, value in self._call.keywords]
        filters = "".join(f".where({_shown(it[1])})" for it in conditions if _is_filter(it))
        return f"hfrank.space({', '.join(arguments)}){filters}{self._describe_limits()}"


def space(
    parameters: Mapping[str, Iterable[Any] | When],
    constraints: Iterable[Condition] | Condition = (),
    *,
    table: SupportsIndex | None = None,
) -> Space:
    """Return the dicts of `grid(parameters)` that satisfy all the constraints, in the same order.

    The space is counted and indexed without listing the grid. Besides the methods of a `Family`, it
    has `where`, `neighbors` and `counts`.

    A constraint is a string or a function. A string is a Python expression in the names of the
    parameters, with arithmetic, comparisons, `in`, `and`, `or`, `not`, `if`, `min`, `max` and
    `abs`. It is never passed to `eval`. A function names the parameters that it needs as its
    arguments. It is called only while the space is built, and is slower to compile than a string.

    A space that is too large to compile raises `LimitError`, and `table` raises that limit.

    >>> blocks = hf.space({"x": [16, 32, 64], "y": range(1, 9)}, ["x * y == 128"])
    >>> list(blocks), blocks.index({"x": 64, "y": 2})
    ([{'x': 16, 'y': 8}, {'x': 32, 'y': 4}, {'x': 64, 'y': 2}], 2)
    >>> len(hf.space({"x": range(10), "y": range(10)}, [lambda x, y: x < y]))
    45
    """
    if not isinstance(parameters, Mapping):
        advice = ". To join several spaces, use `chain`" if isinstance(parameters, list) else ""
        raise TypeError(
            f"the parameters have to be a dict of pools, not {short(parameters)}{advice}"
        )
    if isinstance(constraints, str) or callable(constraints):
        constraints = [constraints]
    # The order of the constraints does not change any rank, so they may come from a set.
    if not isinstance(constraints, Iterable):
        raise TypeError(f"the constraints have to be a list, not {short(constraints)}")
    allowed = DEFAULT_TABLE if table is None else word("table", table)
    return Space(*_build(parameters, tuple(constraints), allowed), {})


def when(condition: Condition, values: Iterable[Any]) -> When:
    """Return the values for a parameter of a `space` that is present only if a condition is true.

    The condition is a string or a function, as for a constraint, and can name only earlier
    parameters. Where it is not true, the dict of the configuration lacks the parameter, and a
    constraint that needs the parameter excludes nothing.

    >>> list(hf.space({"kernel": ["linear", "rbf"], "gamma": hf.when("kernel == 'rbf'", [1, 2])}))
    [{'kernel': 'linear'}, {'kernel': 'rbf', 'gamma': 1}, {'kernel': 'rbf', 'gamma': 2}]
    """
    # A tuple is the stored form of a function, which is checked when the space is built.
    if not isinstance(condition, str | tuple) and not callable(condition):
        raise TypeError(
            f"`when` takes the condition first, and then the values: {short(condition)}"
        )
    if isinstance(values, When):
        raise TypeError("a parameter can have only one `when`; join the conditions with `and`")
    return When(condition, _pool("the values of `when`", values)[0]._as_argument())


def parsed(engine: Engine) -> Space:
    """Return the space that `kind` has parsed, as if `space` had made it."""
    text, filters = space_source(engine)
    document = json.loads(text, parse_int=parse_int)
    parameters = {name: _declared(form) for name, form in document["parameters"].items()}
    conditions = (*document.get("constraints", ()), *(("where", it) for it in filters))
    return Space(*_build(parameters, conditions, DEFAULT_TABLE, warns_of=0), {})


def _declared(form: list[Any] | dict[str, Any]) -> Iterable[Any] | When:
    """Convert the JSON form of a parameter."""
    if isinstance(form, list):
        return form
    step = form.get("step", 1)
    values = form.get("values")
    if values is None:
        values = range(form["from"], form["to"] + (1 if step > 0 else -1), step)
    return When(form["when"], values) if "when" in form else values


def _build(
    given: Mapping[str, Any], constraints: tuple[Any, ...], table: int, warns_of: int | None = None
) -> tuple[Call, Engine, Conversion]:
    """Compile a space. Return the call that builds it again, its engine and its conversion.

    It warns of a mistyped constant in the last `warns_of` conditions, or in any by default. Call it
    directly from a public function, so that the warning points at the user's code.
    """
    pools: dict[str, tuple[Family[Any], int]] = {}
    conditions: list[tuple[int | str, str | _Function]] = []
    for index, (name, values) in enumerate(given.items()):
        if not isinstance(name, str):
            raise TypeError(f"the name of a parameter has to be a str, not {short(name)}")
        if isinstance(values, When):
            conditions.append((index, _source(values._condition, given)))
            values = values._values
        pools[name] = _pool(f"the pool of {short(name)}", values)
    for constraint in constraints:
        role, condition = constraint if _is_filter(constraint) else ("constraint", constraint)
        conditions.append((role, _source(condition, given)))

    text = " ".join(source for _, source in conditions if isinstance(source, str))
    words = set(re.findall(r"\w+", text))
    parameters = [
        (name, pool, _values(pool, size) if name in words or not name.isascii() else size)
        for name, (pool, size) in pools.items()
    ]
    try:
        engine = build_space(list(parameters), list(conditions), table)
    except ValueError as error:
        if not hasattr(error, "_raised"):
            raise
        index, positions = error._raised
        present = zip(pools.items(), positions, strict=True)
        configuration = {name: pool[at] for (name, (pool, _)), at in present if at != _ABSENT}
        shown = ", ".join(f"{name!r}: {short(value)}" for name, value in configuration.items())
        cause = _exception_of(conditions[index][1], configuration)
        reason = f": {clipped(repr(cause))}" if cause else ""
        raise ValueError(f"{error}, for {{{clipped(shown)}}}{reason}") from cause
    for index in range(0 if warns_of is None else len(conditions) - warns_of, len(conditions)):
        if doubt := space_doubt(engine, index):
            warnings.warn(doubt, stacklevel=3)

    arguments = {name: pool._as_argument() for name, (pool, _) in pools.items()}
    stored: tuple[dict[str, Any], list[Any]] = (arguments, [])
    for index, (role, source) in enumerate(conditions):
        form: Any = source
        if isinstance(source, _Function):
            form = ("answers", source.label, source.names, space_answers(engine, index))
        if isinstance(role, int):
            name = parameters[role][0]
            stored[0][name] = When(form, arguments[name])
        else:
            stored[1].append(("where", form) if role == "where" else form)
    call = Call(space, stored, () if table == DEFAULT_TABLE else (("table", table),))
    conversion = Conversion("configuration", tuple(it for it, _ in pools.values()), tuple(pools))
    return call, engine, conversion


def _pool(name: str, values: Any) -> tuple[Family[Any], int]:
    if isinstance(values, Mapping):
        raise TypeError(
            f"{name} is a dict. For a range, write range(...), and for a condition, when(...). "
            'To read the JSON form of a space, write kind("space:" + text)'
        )
    pool, size = as_pool(values, name)
    if size >= _ABSENT:
        raise LimitError(f"{name} has {short(size)} values, but a space takes fewer than 2**64 - 1")
    return pool, size


def _values(pool: Family[Any], size: int) -> list[Any] | tuple[int, int, int]:
    """Return the values of a pool in the form in which the Rust code reads them."""
    items = pool._as_argument()
    if isinstance(items, range) and size:
        return items[0], items[-1], items.step
    values = listed(items, "the values of a parameter in an expression")
    return [it if type(it) in (int, str, float) else _operand(it) for it in values]


def _operand(value: Any) -> Any:
    """Convert a NumPy scalar to the built-in type, unless that would change a comparison.

    NumPy says that `float32(0.2) <= 0.2`, but as a Python float the former is larger. So such a
    value is left as it is, and an expression refuses to read it.
    """
    converted = plain(value)
    is_converted_float = converted is not value and isinstance(converted, float)
    return value if is_converted_float and value.itemsize != 8 else converted


def _is_filter(condition: object) -> bool:
    return isinstance(condition, tuple) and len(condition) == 2 and condition[0] == "where"


def _shown(condition: Any) -> str:
    """Return a condition as a repr shows it."""
    is_stored = isinstance(condition, tuple)
    return f"<{condition[1]}>" if is_stored else short(condition)


def _source(condition: Any, parameters: Mapping[str, Any]) -> str | _Function:
    match condition:
        case str():
            return condition
        case tuple(("answers", str(label), tuple(names), bytes(data))):
            return _Function(label, names, data)
        case _ if callable(condition):
            return _function(condition, parameters)
    raise TypeError(f"a condition has to be a str or a function, not {short(condition)}")


def _function(function: Callable[..., object], parameters: Mapping[str, Any]) -> _Function:
    """Find out which parameters a function takes, from the names of its arguments."""
    try:
        arguments = list(inspect.signature(function).parameters.values())
    except ValueError:
        raise TypeError(f"{short(function)} has no signature; wrap it in a lambda") from None
    if any(it.kind in (it.VAR_POSITIONAL, it.VAR_KEYWORD) for it in arguments):
        raise TypeError(
            f"{short(function)} has to name each parameter that it needs, with no * or **"
        )
    # Python normalises the names in its source, so an argument `µ` may be another code point.
    known = {unicodedata.normalize("NFKC", it): it for it in parameters if isinstance(it, str)}
    # An argument with a default, as in `lambda x, bound=bound:`, does not have to be a parameter.
    taken = [it for it in arguments if it.default is it.empty or it.name in known]
    names = tuple(it.name if it.name in parameters else known.get(it.name, it.name) for it in taken)
    if len(names) == 1 and names[0] not in parameters and not _is_typo(names[0], parameters):
        raise ValueError(
            f"there is no such parameter: `{names[0]}`. A function takes each parameter that it "
            "needs as an argument of that name, and not the whole configuration"
        )
    name, code = getattr(function, "__name__", "function"), getattr(function, "__code__", None)
    label = f"{name}({', '.join(names)})"
    if name == "<lambda>" and code:
        label = f"lambda {', '.join(names)}: ... on line {code.co_firstlineno}"
    is_positional = taken == arguments[: len(taken)]
    if is_positional and all(it.kind != it.KEYWORD_ONLY for it in taken):
        return _Function(label, names, function)
    keys = [it.name for it in taken]
    return _Function(label, names, lambda *values: function(**dict(zip(keys, values, strict=True))))


def _is_typo(name: str, parameters: Mapping[str, Any]) -> bool:
    # Only a mistake leads here, so `import hfrank` need not pay for this module.
    import difflib

    return bool(difflib.get_close_matches(name, [*map(str, parameters)]))


def _exception_of(source: str | _Function, configuration: dict[str, Any]) -> Exception | None:
    """Call a function again that raised during the build, to get the exception of this call."""
    try:
        if isinstance(source, _Function) and callable(source.body):
            bool(source.body(*(configuration[name] for name in source.names)))
    except Exception as exception:
        return exception
    return None
