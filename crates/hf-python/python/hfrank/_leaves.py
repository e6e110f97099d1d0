"""Converts the values that JSON has no type for, such as dates and bytes, for `hfrank.of`.

pydantic writes such a value in one of several spellings, and cannot write all bytes. So each has
one spelling of our own, which `_leaf_schemas` describes and marks with the annotation `MARK`.
"""

import re
from collections import deque
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from ipaddress import IPv6Address, IPv6Interface, IPv6Network
from typing import Any
from urllib.parse import quote, unquote
from uuid import UUID

from pydantic import BaseModel, RootModel, Secret, SecretBytes, SecretStr
from pydantic_core import to_jsonable_python

from ._json import DATA
from ._native import Engine

MARK = "x-python"
# The annotation that holds the `decimal_places` of a `Decimal`.
PLACES = "x-python-places"


def spelled(value: datetime | time | timedelta) -> str:
    """Return the spelling of a time or a duration. An aware time is converted to UTC.

    Each field has a fixed width, so that the spellings of one sign sort as the values do.
    """
    if isinstance(value, timedelta):
        size = abs(value)
        hours, minutes, seconds = size.seconds // 3600, size.seconds // 60 % 60, size.seconds % 60
        rest = f"{hours:02}H{minutes:02}M{seconds:02}.{size.microseconds:06}S"
        return f"{'-' * (value < size)}P{size.days:09}DT{rest}"
    offset = value.utcoffset()
    if offset is None:
        return value.isoformat(timespec="microseconds")
    if isinstance(value, time):
        return spelled((datetime.combine(datetime(2000, 1, 2), value) - offset).time()) + "Z"
    try:
        return spelled(value.astimezone(UTC).replace(tzinfo=None)) + "Z"
    except OverflowError:
        raise ValueError("in UTC, its year is not from 1 to 9999") from None


def _duration(text: str) -> timedelta:
    days, hours, minutes, seconds, micro = map(int, re.findall(r"\d+", text))
    size = timedelta(days, seconds, micro, minutes=minutes, hours=hours)
    return -size if text.startswith("-") else size


# The functions that turn a spelling into its value, by the value of `MARK`.
_PARSERS: dict[object, Callable[[str], Any]] = {
    "bytes": bytes.fromhex,
    "date": date.fromisoformat,
    "datetime": datetime.fromisoformat,
    "time": time.fromisoformat,
    "timedelta": _duration,
    "uuid": UUID,
}


def _decimal(number: float | Decimal, schema: dict[str, Any]) -> Decimal:
    """Return a number as a `Decimal`, with as many places as its field has."""
    exact = Decimal(repr(number) if isinstance(number, float) else number)
    return Decimal(f"{exact:.{schema[PLACES]}f}") if PLACES in schema else exact


def _groups(address: IPv6Address) -> str:
    return address.packed.hex(":", 2)


def plain_data(value: Any) -> Any:
    """Return the JSON data for an instance, without running any serializer of a field."""
    match value:
        case Enum():
            return plain_data(value.value)
        case None | str() | int() | float() | Decimal():
            return value
        case dict():
            return {_key(plain_data(key)): plain_data(item) for key, item in value.items()}
        case datetime() | time() | timedelta():
            return spelled(value)
        case bytes():
            return value.hex()
        case IPv6Interface():
            return f"{_groups(value)}/{value.network.prefixlen}"
        case IPv6Network():
            return f"{_groups(value.network_address)}/{value.prefixlen}"
        case IPv6Address():
            return _groups(value)
        case Secret() | SecretStr() | SecretBytes():
            return plain_data(value.get_secret_value())
        case list() | tuple() | set() | frozenset() | deque():
            return [plain_data(item) for item in value]
        case RootModel():
            return plain_data(value.root)
        case BaseModel():
            members = {name: getattr(value, name) for name in type(value).model_fields}
            return plain_data(members | (value.model_extra or {}))
        case _ if is_dataclass(type(value)):
            return {it.name: plain_data(getattr(value, it.name)) for it in fields(value)}
        case _:
            return to_jsonable_python(value, fallback=str)


def _key(key: object) -> str:
    return key if isinstance(key, str) else DATA.text(key)


class Reader:
    """Converts the marked parts of a document to Python values, before pydantic validates it.

    pydantic cannot read some of our spellings. It would also give a string to the first member of
    a union that can parse it, and so turn the `date` of a `datetime | date` into a `datetime`.
    """

    def __init__(self, schema: str, alphabet: str | None) -> None:
        self._text, self._alphabet, self._root = schema, alphabet, DATA.value(schema)
        self._subschemas: dict[str, Any] = {}
        # The numbering of each alternative of a union, by its JSON pointer.
        self._alternatives: dict[str, Engine] = {}

    def read(self, data: Any) -> Any:
        """Return `data`, which is a document of the schema, as pydantic needs it."""
        return self._converted(data, "#")

    def _converted(self, data: Any, pointer: str) -> Any:
        schema = self._at(pointer)
        if not isinstance(schema, dict) or data is None or isinstance(data, bool):
            return data
        if schema.get(MARK) == "decimal":
            return _decimal(data, schema)
        if schema.get(MARK) in _PARSERS:
            return _PARSERS[schema[MARK]](data)
        if "$ref" in schema:
            return self._converted(data, schema["$ref"])
        for union in schema.keys() & {"anyOf", "oneOf"}:
            *others, last = (
                f"{pointer}/{union}/{place}"
                for place, it in enumerate(schema[union])
                if it != {"type": "null"}
            )
            return self._converted(data, next((it for it in others if self._has(it, data)), last))
        if isinstance(data, list):
            first = len(schema.get("prefixItems", ()))
            steps = (f"prefixItems/{it}" if it < first else "items" for it in range(len(data)))
            return [
                self._converted(it, f"{pointer}/{step}")
                for it, step in zip(data, steps, strict=True)
            ]
        return (
            dict(self._member(schema, pointer, *it) for it in data.items())
            if isinstance(data, dict)
            else data
        )

    def _member(
        self, schema: dict[str, Any], pointer: str, name: str, value: Any
    ) -> tuple[Any, Any]:
        if name in schema.get("properties", ()):
            step = quote(name.replace("~", "~0").replace("/", "~1"))
            return name, self._converted(value, f"{pointer}/properties/{step}")
        is_json = schema.get(MARK) == "keys"
        key = DATA.value(name) if is_json else self._converted(name, f"{pointer}/propertyNames")
        return key, self._converted(value, f"{pointer}/additionalProperties")

    def _at(self, pointer: str) -> Any:
        """Return the subschema at a JSON pointer, or None if there is none."""
        if pointer in self._subschemas:
            return self._subschemas[pointer]
        found = self._root
        for step in unquote(pointer).split("/")[1:]:
            if isinstance(found, list):
                found = found[int(step)]
            elif isinstance(found, dict):
                found = found.get(step.replace("~1", "/").replace("~0", "~"))
        self._subschemas[pointer] = found
        return found

    def _has(self, pointer: str, data: Any) -> bool:
        if pointer not in self._alternatives:
            self._alternatives[pointer] = Engine.schema(
                self._text, pointer, "2020-12", self._alphabet
            )
        text = DATA.text(data)
        return self._alternatives[pointer].are_same(text, text)
