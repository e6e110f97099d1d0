"""The JSON Schema of a type: of all that pydantic accepts, one document for each instance."""

from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

# By pydantic's names. Its schemas for these have documents that are no instances.
_REFUSED = {
    "decimal": "a Decimal has many spellings; use an int, or a float with multiple_of",
    "fraction": "a Fraction has many spellings; use a pair of ints",
    "complex": "a complex number has many spellings; use a pair of numbers",
    "generator": "an Iterable is used up by reading it; use a list or a tuple",
    "is-subclass": "a class is not JSON; use an Enum of names",
}


def schema_of(adapter: TypeAdapter[Any]) -> JsonSchemaValue:
    return adapter.json_schema(by_alias=False, schema_generator=_OneDocumentEach)


class _OneDocumentEach(GenerateJsonSchema):
    def generate_inner(self, schema: Any) -> JsonSchemaValue:
        if schema["type"] in _REFUSED:
            raise TypeError(_REFUSED[schema["type"]])
        if schema.get("init") is False or schema.get("serialization_exclude"):
            raise TypeError("a field with init=False or exclude=True cannot be both set and read")
        described = super().generate_inner(schema)
        if schema["type"] in ("set", "frozenset"):
            self.resolve_ref_schema(described)["x-set"] = True
        # A named tuple may end before its defaults.
        if schema["type"] in ("arguments", "named-tuple"):
            whole = self.resolve_ref_schema(described)
            whole["minItems"] = len(whole.get("prefixItems", ()))
        return described

    def field_is_required(self, field: Any, total: bool) -> bool:
        """A field that is left out gives the same instance as its default does."""
        return field["schema"]["type"] == "default" or super().field_is_required(field, total)

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def dict_schema(self, schema: Any) -> JsonSchemaValue:
        """pydantic says nothing of some keys, and has `patternProperties` for others."""
        names, values = (
            self.generate_inner(schema[part]) if part in schema else {}
            for part in ("keys_schema", "values_schema")
        )
        described = {"type": "object", "propertyNames": names, "additionalProperties": values}
        self.update_with_validations(described, schema, self.ValidationsMapping.object)
        if names and not self._is_text(names):
            raise TypeError(
                "the keys of a dict have to be strings, as those of JSON are; "
                "use str, a Literal or an Enum of strings, or a list of pairs"
            )
        return described

    def _is_text(self, schema: JsonSchemaValue) -> bool:
        schema = self.resolve_ref_schema(schema)
        if "anyOf" in schema:
            return all(map(self._is_text, schema["anyOf"]))
        return schema.get("type") == "string"
