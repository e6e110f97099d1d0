"""Converts between the instances of a type and their JSON documents, using pydantic.

The native code numbers the documents of the type's JSON Schema, and calls this codec to turn a
document into an instance and back. Only `hfrank.of` imports this module, so pydantic stays
optional.
"""

from contextlib import suppress
from typing import Any

try:
    from pydantic import TypeAdapter, ValidationError
    from pydantic_core import PydanticSerializationError
except ImportError:
    raise ImportError("hfrank.of needs pydantic 2.11 or later: pip install pydantic") from None

from ._describing import schema_of
from ._json import DATA
from ._leaves import MARK, Reader, plain_data
from ._native import Engine
from ._text import clipped, short


class Instances:
    """The codec for one type, with its JSON Schema (`schema`) and native numbering (`engine`).

    If no schema is given, one is generated from the type.
    """

    def __init__(self, a_type: Any, schema: str | None, alphabet: str | None) -> None:
        self._type, self._adapter = a_type, TypeAdapter(a_type)
        self._name = a_type.__name__ if isinstance(a_type, type) else short(a_type)
        self.schema = DATA.text(schema_of(self._adapter, False)) if schema is None else schema
        self.engine = Engine.schema(self.schema, "#", alphabet=alphabet)
        has_leaves = f'"{MARK}"' in self.schema
        # The floats of any other type keep all the decimals, so that its stored ranks stay valid.
        if schema is None and (has_leaves or self.engine.is_extended):
            self.schema = DATA.text(schema_of(self._adapter, True))
            self.engine = Engine.schema(self.schema, "#", alphabet=alphabet)
        self._reader = Reader(self.schema, alphabet) if has_leaves else None

    def value(self, text: str) -> Any:
        """Return the instance for a JSON document, or raise `ValueError` if there is none."""
        instance = self._validated(text)
        # The instance must serialize back to the same document, or two ranks could give the same
        # instance.
        written = self._dumped(instance, text)
        if written != text and not self.engine.are_same(text, written):
            raise ValueError(
                f"{self._name} turns {clipped(text)} into {clipped(written)}, so that document has "
                "no instance of its own; give each float a multiple_of, and do not let validators "
                "or serializers change values"
            )
        return instance

    def text(self, value: Any) -> str:
        """Return the JSON document for an instance, or raise `ValueError` if there is none."""
        with suppress(PydanticSerializationError):
            text = self._dumped(value)
            # Check the round trip, because serializing can lose information: it drops the extra
            # fields of a subclass, and writes null for NaN.
            instance = self.value(text)
            sort: Any = type(instance)
            if instance == value or (sort.__eq__ is object.__eq__ and sort is type(value)):
                return text
        raise ValueError(f"it does not survive a round trip through the JSON of {self._name}")

    def _validated(self, text: str) -> Any:
        try:
            if self._reader:
                data = self._reader.read(DATA.value(text))
                return self._adapter.validate_python(
                    data, strict=False, by_alias=False, by_name=True
                )
            return self._adapter.validate_json(text, by_alias=False, by_name=True)
        except ValidationError as error:
            first = error.errors()[0]
            pointer = "".join(f"/{step}" for step in first["loc"]) or "the root"
            refusal = f"{self._name} refuses {clipped(text)}: at {pointer}: {first['msg']}"
            raise ValueError(refusal) from error

    def _dumped(self, value: Any, valid_text: str | None = None) -> str:
        """Return the document of an instance. `valid_text` is a document that needs no check."""
        options: dict[str, Any] = {"by_alias": False, "round_trip": True, "warnings": "error"}
        if self._reader:
            # The schema describes what the type reads, which its serializers need not write. So
            # they are used only if the instance is not a document without them.
            with suppress(RecursionError, AttributeError):
                text = DATA.text(plain_data(value))
                if text == valid_text or self.engine.are_same(text, text):
                    return text
            # pydantic cannot dump a set of models in this way, because a dict is not hashable.
            with suppress(TypeError):
                return DATA.text(plain_data(self._adapter.dump_python(value, **options)))
            return DATA.text(plain_data(value))
        return self._adapter.dump_json(value, **options).decode()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instances) and (self._type, self.schema) == (
            other._type,
            other.schema,
        )

    def __hash__(self) -> int:
        # The type is left out of the hash, because a type annotation need not be hashable.
        return hash(self.schema)
