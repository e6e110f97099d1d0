"""The families of a JSON Schema, and of a type that pydantic describes with one."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any, Self, SupportsIndex, TypeVar, overload

from ._checks import word
from ._json import DATA
from ._native import Engine
from ._sources import Call, Conversion, Kind, noted
from ._text import short

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

Schema = Mapping[str, Any] | bool | str | bytes


class Documents(Kind[T_co]):
    """A family that has two more orders."""

    __slots__ = ()

    def by_size(self) -> Self:
        """All the values of the schema, the smallest first. Keep it, since it holds tables.

        >>> list(hf.schema({"items": {"type": "boolean"}}).by_size()[:4])
        [[], [False], [True], [False, False]]
        """
        return self._sized("by_size")

    def of_size(self, n: SupportsIndex) -> Self:
        """The values of one size, which are finitely many: a family to sample or to shard.

        >>> len(hf.schema({"items": {"type": "boolean"}}).of_size(20))
        1024
        """
        return self._sized("of_size", word("n", n))

    def _sized(self, method: str, *size: int) -> Self:
        call, engine = self._call._replace(then=(method, size)), self._engine
        return type(self)(
            call, engine.sized(size[0] if size else None), self._conversion, self._limits
        )


class Described(Documents[T_co]):
    """The instances of a type."""

    __slots__ = ()

    @property
    def schema(self) -> str:
        """The JSON Schema that numbers them, as text. The command and Rust give it the same ranks.

        >>> hf.of(list[bool]).schema
        '{"items":{"type":"boolean"},"type":"array"}'
        """
        return self._engine.document


def schema(schema: Schema, reference: str = "#") -> Documents[Any]:
    """The documents of a JSON Schema, as dicts, lists, strings, numbers, booleans and None.

    The schema is such data, or its text. `reference` names one within a larger document, as
    "#/components/schemas/Pet" does. The family also has `by_size()` and `of_size(n)`.

    >>> trials = hf.schema({"properties": {"rate": {"enum": [0.1, 0.01]}}})
    >>> list(trials), trials.index({"rate": 0.01})
    ([{}, {'rate': 0.1}, {'rate': 0.01}], 2)
    """
    if not isinstance(reference, str):
        raise TypeError(f"a reference has to be a str, not {short(reference)}")
    text = _text_of(schema)
    engine = noted(Engine.schema(text, reference))
    return Documents(_call_of(text, reference), engine, Conversion("document", codec=DATA), {})


def _call_of(text: str, reference: str) -> Call:
    return Call(schema, (text,) if reference == "#" else (text, reference))


@overload
def of(a_type: type[T], *, schema: Schema | None = None) -> Described[T]: ...
@overload
def of(a_type: Any, *, schema: Schema | None = None) -> Described[Any]: ...
def of(a_type: Any, *, schema: Schema | None = None) -> Described[Any]:
    """The instances of a dataclass, a pydantic model or any other annotation. It needs pydantic.

    They are numbered by pydantic's JSON Schema for the type, or by the `schema` that is given. The
    family also has `by_size()` and `of_size(n)`.

    >>> flags = hf.of(tuple[bool, bool | None])
    >>> len(flags), flags[4], flags.index((True, True))
    (6, (True, False), 5)
    """
    from ._instances import Instances

    codec = Instances(a_type, None if schema is None else _text_of(schema))
    # Another process may write another schema for the same type, so a pickle has this one.
    call = Call(of, (a_type,), (("schema", codec.schema),))
    return Described(call, noted(codec.engine), Conversion("document", codec=codec), {})


def _text_of(given: object) -> str:
    if isinstance(given, bytes):
        return given.decode(json.detect_encoding(given))
    if isinstance(given, str):
        if given.endswith((".json", ".yaml", ".yml")):
            raise ValueError("a schema is data or its text, and no path; read the file first")
        return given
    if isinstance(given, Mapping | bool):
        try:
            return DATA.text(given)
        except ValueError as error:
            raise ValueError(
                f"{error}; json.dumps(schema, default=str) converts what YAML gives"
            ) from None
    advice = "; hfrank.of takes a type" if isinstance(given, type) else ""
    advice = "; pass its read_bytes()" if isinstance(given, os.PathLike) else advice
    raise TypeError(f"a schema has to be a dict, a bool or JSON text, not {short(given)}{advice}")
