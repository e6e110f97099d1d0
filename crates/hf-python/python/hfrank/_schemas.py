"""The functions `schema` and `of`, and the classes of the families that they return.

Both number the JSON documents that a JSON Schema allows. `of` gets its schema from a Python type
through pydantic, and converts each document to an instance of that type.
"""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any, Self, SupportsIndex, TypeVar, overload

from ._checks import code_of, word
from ._json import DATA
from ._native import Engine
from ._sources import Call, Conversion, Kind, noted
from ._text import short

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

Schema = Mapping[str, Any] | bool | str | bytes


class Documents(Kind[T_co]):
    """A family of the values that a JSON Schema allows, which can also be ordered by size.

    The size of a value measures how much it holds. For example, each boolean in a list adds 2. The
    page docs/type-orders.md in the repository has the exact definition.
    """

    __slots__ = ()

    def by_size(self) -> Self:
        """Return a family with all the values of the schema, ordered from the smallest up.

        The size of a value measures how much it holds; see `of_size`. Keep the result and reuse it,
        because it caches the tables of counts that it builds.

        >>> list(hf.schema({"items": {"type": "boolean"}}).by_size()[:4])
        [[], [False], [True], [False, False]]
        """
        return self._sized("by_size")

    def of_size(self, n: SupportsIndex) -> Self:
        """Return the family of the schema's values whose size is exactly `n`.

        The result is always finite, so it can be sampled, shuffled or sharded even if the whole
        family is infinite. The size of a value measures how much it holds. In the example, each
        boolean in a list adds 2, so size 20 selects the lists of 10 booleans.

        >>> len(hf.schema({"items": {"type": "boolean"}}).of_size(20))
        1024
        """
        return self._sized("of_size", word("n", n))

    def _advice(self) -> str:
        if self.size is None:
            return "; call of_size(n), or take a slice, such as [:10**9]"
        nearest = None if self.size else self._engine.nearest_sizes()
        return f": {nearest}" if nearest else ""

    def _sized(self, method: str, *size: int) -> Self:
        """Implement `by_size` and `of_size`. `method` is the name for the repr and pickle."""
        call, engine = self._call._replace(then=(method, size)), self._engine
        return type(self)(
            call, engine.sized(size[0] if size else None), self._conversion, self._limits
        )


class Described(Documents[T_co]):
    """A family of the instances of a type, as returned by `hfrank.of`."""

    __slots__ = ()

    @property
    def schema(self) -> str:
        """The JSON Schema by which the instances are numbered, as text.

        The `hfrank` command and the Rust library give the same ranks for this schema.

        >>> hf.of(list[bool]).schema
        '{"items":{"type":"boolean"},"type":"array"}'
        """
        return self._engine.document


def schema(
    schema: Schema,
    reference: str = "#",
    *,
    dialect: str | None = None,
    alphabet: str | None = None,
    refs: Mapping[str, Schema] | None = None,
) -> Documents[Any]:
    """Return the family of all JSON documents that a JSON Schema allows.

    The values are dicts, lists, strings, numbers, booleans and None. Give the schema as such data,
    or as JSON text. `reference` selects a schema within a larger document, such as
    "#/components/schemas/Pet" in an OpenAPI file.

    `dialect` overrides the schema's `$schema`. It is "draft4", "draft6", "draft7", "2019-09",
    "2020-12", "openapi-3.0" or "openapi-3.1". `alphabet` is a character class, such as "[a-z0-9 ]",
    for the strings that have no pattern and no format. `refs` maps URIs to the other documents that
    the schema refers to, because nothing is ever fetched.

    The family may be infinite. It has two extra methods: `by_size()` puts the smallest documents
    first, and `of_size(n)` keeps the finitely many documents of one size.

    >>> trials = hf.schema({"properties": {"rate": {"enum": [0.1, 0.01]}}})
    >>> list(trials), trials.index({"rate": 0.01})
    ([{}, {'rate': 0.1}, {'rate': 0.01}], 2)
    >>> tag = {"type": "string", "maxLength": 1}
    >>> list(hf.schema({"$ref": "tag.json"}, refs={"tag.json": tag}, alphabet="[ab]"))
    ['', 'a', 'b']
    """
    if not isinstance(reference, str):
        raise TypeError(f"a reference has to be a str, not {short(reference)}")
    if not isinstance(refs, Mapping | None) or not all(isinstance(uri, str) for uri in refs or ()):
        raise TypeError(f"refs has to be a dict from URIs to schemas, not {short(refs)}")
    text, texts = _text_of(schema), {uri: _text_of(it) for uri, it in (refs or {}).items()}
    keywords = _given(dialect=dialect, alphabet=alphabet) + (("refs", texts),) * bool(texts)
    try:
        engine = noted(Engine.schema(text, reference, dialect, alphabet, list(texts.items())))
    except ValueError as error:
        if code_of(error) == "MissingDocument":
            raise ValueError(f"{error}; supply it with refs={{uri: schema}}") from None
        raise
    call = _call_of((text,) if reference == "#" else (text, reference), keywords)
    return Documents(call, engine, Conversion("document", codec=DATA), {})


def _call_of(arguments: tuple[str, ...], keywords: tuple[tuple[str, Any], ...]) -> Call:
    return Call(schema, arguments, keywords)


def _given(**texts: str | None) -> tuple[tuple[str, Any], ...]:
    """Return the keyword arguments that are not None, after checking that each is a str."""
    for name, text in texts.items():
        if not isinstance(text, str | None):
            raise TypeError(f"{name} has to be a str, not {short(text)}")
    return tuple((name, text) for name, text in texts.items() if text is not None)


@overload
def of(
    a_type: type[T], *, schema: Schema | None = None, alphabet: str | None = None
) -> Described[T]: ...
@overload
def of(
    a_type: Any, *, schema: Schema | None = None, alphabet: str | None = None
) -> Described[Any]: ...
def of(a_type: Any, *, schema: Schema | None = None, alphabet: str | None = None) -> Described[Any]:
    """Return the family of all instances of a dataclass, a pydantic model or another annotation.

    This needs pydantic. The instances are numbered by a JSON Schema that is generated from the
    type, and that the family's `schema` attribute holds. If you store ranks, store that text too
    and pass it back as `schema`, because the generated schema can change, for example with the
    version of pydantic. `alphabet` is a character class, such as "[a-z0-9 ]", for the strings that
    have no pattern.

    Like the result of `hfrank.schema`, the family has the methods `by_size()` and `of_size(n)`.

    >>> flags = hf.of(tuple[bool, bool | None])
    >>> len(flags), flags[4], flags.index((True, True))
    (6, (True, False), 5)
    """
    from ._instances import Instances

    keywords = _given(alphabet=alphabet)
    codec = Instances(a_type, None if schema is None else _text_of(schema), alphabet)
    # Record the schema for pickling, because another process may generate a different schema for
    # the same type.
    call = Call(of, (a_type,), (("schema", codec.schema), *keywords))
    return Described(call, noted(codec.engine), Conversion("document", codec=codec), {})


def _text_of(given: object) -> str:
    """Return a schema as JSON text, whether it was given as data, a str or bytes."""
    if isinstance(given, bytes):
        return given.decode(json.detect_encoding(given))
    if isinstance(given, str):
        if given.endswith((".json", ".yaml", ".yml")):
            raise ValueError(
                "a schema has to be data or JSON text, not a path; read the file first"
            )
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
