"""`Kind` and `Chain`, the subclasses of `Family` that the public functions return.

A `Kind` gets its values from an `Engine`, which is a numbered set of values implemented in Rust. A
`Chain` concatenates other families. Both can give the public call that creates them (a `Call`), and
use it as their repr and their pickle.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from operator import methodcaller
from typing import Any, Literal, NamedTuple, Protocol, Self

from ._family import Family, Layout, NewLimits, T_co
from ._identity import identity
from ._native import Core, Engine, LimitError
from ._text import short

# The most positional arguments that a repr shows.
_MOST_SHOWN = 6
# Finding a value in a chain takes one search in each part. Chaining a chain with itself, or with a
# view of itself, doubles the number of searches, so repeating that would grow it exponentially. A
# chain is refused if its searches outnumber its different parts by more than this.
_MOST_SEARCHES = 1_000_000


class Call(NamedTuple):
    """A record of the public call that creates a family, used for its repr and its pickle."""

    function: Callable[..., Family[Any]]
    arguments: tuple[Any, ...]
    keywords: tuple[tuple[str, Any], ...] = ()
    # The name and arguments of a method to call on the result, such as ("of_size", (8,)).
    then: tuple[str, tuple[Any, ...]] | None = None

    def text(self) -> str:
        """Return the call as Python source, with long arguments abbreviated."""
        shown = [short(argument) for argument in self.arguments[:_MOST_SHOWN]]
        shown += ["..."] * (len(self.arguments) > _MOST_SHOWN)
        shown += [f"{name}={short(value)}" for name, value in self.keywords]
        then = f".{self.then[0]}({', '.join(map(short, self.then[1]))})" if self.then else ""
        return f"hfrank.{self.function.__name__}({', '.join(shown)}){then}"

    def reduced(self) -> tuple[Any, ...]:
        """Return the call in the form that `__reduce__` has to return."""
        if self.then:
            return methodcaller(self.then[0], *self.then[1]), (_Pickled(self._replace(then=None)),)
        keywords = dict(self.keywords)
        return partial(self.function, **keywords) if keywords else self.function, self.arguments


class _Pickled:
    """A placeholder that unpickles as the result of its call."""

    def __init__(self, call: Call) -> None:
        self._call = call

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call.reduced()


class Codec(Protocol):
    """Converts between JSON text and Python values. Equal codecs must give equal values."""

    def value(self, text: str) -> Any: ...

    def text(self, value: Any) -> str:
        """Return the JSON text of `value`, or raise a `ValueError` that says why it has none."""

    def __hash__(self) -> int: ...


class Conversion(NamedTuple):
    """How the engine's values become Python values. The Rust file `conversion.rs` implements it.

    plain          the engine's own numbers, string or tree
    picks          a tuple of items from the one pool in `pools`
    product        a tuple with one item from each pool
    grid           a dict that maps each of `keys` to an item from the matching pool
    configuration  the same for a space, without the parameters that are absent
    blocks         the items of the one pool, grouped into tuples
    document       the value that `codec` makes from JSON text
    tree           a `Tree`; `codec` holds the user's functions, if those define the numbering
    """

    name: Literal[
        "plain", "picks", "product", "grid", "configuration", "blocks", "document", "tree"
    ] = "plain"
    pools: tuple[Family[Any], ...] = ()
    keys: tuple[Hashable, ...] = ()
    codec: Codec | tuple[Any, ...] | None = None


def noted(engine: Engine) -> Engine:
    """Return `engine`, after issuing its warning if it has one.

    An engine has a warning if its pattern may not mean what was intended. Call this directly from a
    public function, so that the warning points at the user's code.
    """
    if engine.note:
        warnings.warn(engine.note, stacklevel=3)
    return engine


class Kind(Family[T_co]):
    """A family whose values are computed by an `Engine` and converted to Python objects."""

    __slots__ = ("_call", "_conversion", "_engine", "_limits")
    _call: Call
    _engine: Engine
    _limits: dict[str, int]
    _conversion: Conversion

    def __new__(
        cls, call: Call, engine: Engine, conversion: Conversion, limits: dict[str, int]
    ) -> Self:
        self = Core.__new__(cls, "kind", engine, limits, *conversion)
        self._call, self._engine, self._conversion, self._limits = call, engine, conversion, limits
        self._stand_on(conversion.pools)
        return self

    def _meaning(self) -> Hashable:
        """Return a key for what the elements of the engine's values stand for."""
        name, pools, keys, codec = self._conversion
        # The functions of a tree family need not be hashable.
        coding = identity(codec) if name == "tree" else codec
        return name, pools, identity(keys), coding, self._engine.is_text

    def _parts(self) -> Hashable:
        """Return the key for equality and hashing."""
        return self._engine, self._meaning()

    def _limited(self, limits: NewLimits) -> Family[Any]:
        conversion = self._conversion._replace(pools=tuple(map(limits.on, self._conversion.pools)))
        return type(self)(self._call, self._engine, conversion, self._limits | limits.given)

    def _layout(self) -> Layout:
        length = self._engine.length
        # Strings are ordered by length, so if the first and last are equally long, all of them are.
        if self._engine.is_text and self.size:
            first, last = (len(str(self[end])) for end in (0, -1))
            length = first if first == last else None
        return Layout(length, self._engine.is_set, self._meaning())

    def _describe(self) -> str:
        return self._call.text() + self._describe_limits()

    def _describe_limits(self) -> str:
        limits = ", ".join(f"{name}={limit}" for name, limit in self._limits.items())
        return f".with_limits({limits})" if limits else ""

    def __reduce__(self) -> tuple[Any, ...]:
        if not self._limits:
            return self._call.reduced()
        unlimited = type(self)(self._call, self._engine, self._conversion, {})
        return Call(Family.with_limits, (unlimited,), tuple(self._limits.items())).reduced()


class Chain(Family[Any]):
    """The concatenation of the families in `_links`.

    `_function` is the public function `chain`, which the repr and the pickle refer to.
    """

    __slots__ = ("_function", "_links")
    _function: Callable[..., Family[Any]]
    _links: tuple[Family[Any], ...]

    def __new__(cls, function: Callable[..., Family[Any]], parts: Sequence[Family[Any]]) -> Self:
        searches = sum(part._searches for part in parts)
        unique = {id(part): part for part in parts}.values()
        different = {id(link) for part in unique for link in _links(part)}
        # Parts that the caller passed one by one are never too many, even if they are the same.
        if searches > _MOST_SEARCHES + max(len(parts), len(different)):
            raise LimitError(f"a chain of chains can have at most {_MOST_SEARCHES} duplicate parts")
        links = [link for part in parts for link in _links(part)]
        sizes = [link._finite_size("each part of a chain but the last") for link in links[:-1]]
        sized = zip([*sizes, links[-1].size] if links else [], links, strict=True)
        self = Core.__new__(cls, "chain", list(sized))
        self._function, self._links = function, tuple(links)
        self._stand_on(links)
        self._searches = max(1, searches)
        return self

    def _part(self, start: int, step: int, count: int | None) -> Family[Any]:
        """Slice the chain. With a step of 1, the result is a chain of slices of the links.

        Slicing and chaining repeatedly therefore does not nest the family ever deeper.
        """
        if step != 1:
            return super()._part(start, step, count)
        runs = []
        for link in self._links:
            size = link.size
            if size is not None and start >= size:
                start -= size
            elif count != 0:
                runs.append(link[start : None if count is None else start + count])
                start, count = 0, None if count is None else count - runs[-1]._finite_size("a run")
        return Chain(self._function, runs or [link[:0] for link in self._links[:1]])

    def _call(self) -> Call:
        return Call(self._function, tuple(link._as_argument() for link in self._links))

    def _parts(self) -> Hashable:
        """Return the key for equality and hashing."""
        return self._links

    def _limited(self, limits: NewLimits) -> Family[Any]:
        return Chain(self._function, [limits.on(link) for link in self._links])

    def _layout(self) -> Layout:
        layouts = [link._layout() for link in self._links] or [Layout(0, True, None)]
        if any(layout.meaning != layouts[0].meaning for layout in layouts):
            raise ValueError(
                "the parts of this chain have different pools, so they cannot share an array"
            )
        is_even = all(layout.length == layouts[0].length for layout in layouts)
        is_set = all(layout.is_set for layout in layouts)
        return Layout(layouts[0].length if is_even else None, is_set, layouts[0].meaning)

    def _describe(self) -> str:
        return self._call().text()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call().reduced()


def _links(part: Family[Any]) -> tuple[Family[Any], ...]:
    """Return the links that `part` adds to a chain. A chain is flattened into its own links."""
    return part._links if isinstance(part, Chain) else (part,)
