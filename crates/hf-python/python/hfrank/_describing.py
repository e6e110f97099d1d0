"""The JSON Schema of a type: of all that pydantic accepts, one document for each instance."""

from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from ._patterns import translated

# By pydantic's names. Its schemas for these have documents that are no instances.
_REFUSED = {
    "decimal": "a Decimal has many spellings; use an int, or a float with multiple_of",
    "fraction": "a Fraction has many spellings; use a pair of ints",
    "complex": "a complex number has many spellings; use a pair of numbers",
    "generator": "an Iterable is used up by reading it; use a list or a tuple",
    "json": "a Json field is a string in its document; use the type within",
    "is-subclass": "a class is not JSON; use an Enum of names",
}


# pydantic leaves a bound that follows a validator under its own name.
_BOUNDS = {
    "ge": "minimum",
    "gt": "exclusiveMinimum",
    "le": "maximum",
    "lt": "exclusiveMaximum",
    "multiple_of": "multipleOf",
}
_ONE_WAY = ("init_only", "serialization_exclude", "serialization_exclude_if")


def schema_of(adapter: TypeAdapter[Any]) -> JsonSchemaValue:
    return adapter.json_schema(by_alias=False, schema_generator=_OneDocumentEach)


class _OneDocumentEach(GenerateJsonSchema):
    # What runs the patterns of the class that is being described.
    _regex_engine = "rust-regex"

    def generate_inner(self, schema: Any) -> JsonSchemaValue:
        sort = schema["type"]
        if sort in _REFUSED:
            raise ValueError(_REFUSED[sort])
        if schema.get("init") is False or any(map(schema.get, _ONE_WAY)):
            raise ValueError(
                "a field that is excluded, an InitVar or not in init goes only one way"
            )
        outer_engine = self._regex_engine
        if "config" in schema:
            self._regex_engine = schema["config"].get("regex_engine", "rust-regex")
        try:
            described = super().generate_inner(schema)
        except ValueError as error:
            if "cls" in schema:
                raise ValueError(f"in {schema['cls'].__name__}: {error}") from None
            raise
        finally:
            self._regex_engine = outer_engine
        # What has a name of its own is a reference by now.
        whole = self.resolve_ref_schema(described) if "ref" in schema else described
        whole.pop("examples", None)
        if bounds := {_BOUNDS[it]: whole.pop(it) for it in _BOUNDS if it in whole}:
            whole.setdefault("allOf", []).append(bounds)
        if sort in ("set", "frozenset"):
            whole["x-set"] = True
        # A named tuple may end before its defaults.
        if sort in ("arguments", "named-tuple"):
            whole["minItems"] = len(whole.get("prefixItems", ()))
        return described

    def str_schema(self, schema: Any) -> JsonSchemaValue:
        described = super().str_schema(schema)
        if "pattern" in schema:
            engine = schema.get("regex_engine", self._regex_engine)
            described["pattern"] = translated(schema["pattern"], engine)
        return described

    def chain_schema(self, schema: Any) -> JsonSchemaValue:
        """A pattern that follows a validator is in a later step, which pydantic leaves out."""
        described = super().chain_schema(schema)
        for step in schema["steps"][1:]:
            inner = step.get("schema", step)
            if described.get("type") == "string" and "pattern" in inner:
                described.setdefault("allOf", []).append(self.str_schema(inner))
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
            raise ValueError(
                "the keys of a dict have to be strings, as those of JSON are; "
                "use str, a Literal or an Enum of strings, or a list of pairs"
            )
        return described

    def _is_text(self, schema: JsonSchemaValue) -> bool:
        schema = self.resolve_ref_schema(schema)
        if "anyOf" in schema:
            return all(map(self._is_text, schema["anyOf"]))
        return schema.get("type") == "string"
