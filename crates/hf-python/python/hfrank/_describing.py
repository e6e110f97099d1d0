"""Generates the JSON Schema by which `hfrank.of` numbers the instances of a type.

pydantic's own schema describes every document that it accepts, and several documents can give the
same instance. For example, a field with a default may be written or left out. This module changes
pydantic's generator so that each instance has exactly one document, and refuses types for which it
cannot.
"""

from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from ._leaf_schemas import (
    describe_format,
    describe_keys,
    describe_late_bounds,
    describe_type,
    shorten_float,
)
from ._patterns import translated

# The unsupported types, keyed by their pydantic-core names, with the error message for each.
# pydantic's schemas for these types allow documents that do not correspond to instances.
_REFUSED = {
    "fraction": "a Fraction has many spellings; use a pair of ints",
    "complex": "a complex number has many spellings; use a pair of numbers",
    "generator": "an Iterable is used up by reading it; use a list or a tuple",
    "json": "a Json field is a string in its document; use its inner type",
    "is-subclass": "a class is not JSON; use an Enum of names",
}


# When a bound follows a validator, pydantic writes it under its Python name, such as "ge". This
# maps those names to JSON Schema keywords.
_BOUNDS = {
    "ge": "minimum",
    "gt": "exclusiveMinimum",
    "le": "maximum",
    "lt": "exclusiveMaximum",
    "multiple_of": "multipleOf",
}
# Flags of a field that is read from JSON but not written back, with the error message for each.
_ONE_WAY = {
    "init_only": "an InitVar is not kept in the instance, so it cannot be written to JSON",
    "serialization_exclude": "a field with exclude=True is not written to JSON",
    "serialization_exclude_if": "a field with exclude_if is not always written to JSON",
}


def schema_of(adapter: TypeAdapter[Any], has_short_floats: bool) -> JsonSchemaValue:
    """Return a schema that has one document for each instance of the adapter's type.

    With `has_short_floats`, a float has only decimals that are short enough to survive rounding.
    """
    generator = _WithShortFloats if has_short_floats else _OneDocumentEach
    return adapter.json_schema(by_alias=False, schema_generator=generator)


class _OneDocumentEach(GenerateJsonSchema):
    """pydantic's schema generator, with overrides that give each instance a single document."""

    # The regex engine that pydantic uses for the class that is currently being described.
    _regex_engine = "rust-regex"

    def generate_inner(self, schema: Any) -> JsonSchemaValue:
        sort = schema["type"]
        if sort in _REFUSED:
            raise ValueError(_REFUSED[sort])
        if schema.get("init") is False:
            raise ValueError("a field with init=False cannot be read from JSON")
        for flag, message in _ONE_WAY.items():
            if schema.get(flag):
                raise ValueError(message)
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
        # For a named type, such as a model, `described` is only a "$ref". The edits below have to
        # go into the definition that it points to.
        whole = self.resolve_ref_schema(described) if "ref" in schema else described
        whole.pop("examples", None)
        describe_format(whole)
        describe_late_bounds(schema, whole)
        if bounds := {_BOUNDS[it]: whole.pop(it) for it in _BOUNDS if it in whole}:
            whole.setdefault("allOf", []).append(bounds)
        # The keyword "x-set" tells hfrank that the items are distinct and their order is
        # irrelevant.
        if sort in ("set", "frozenset"):
            whole["x-set"] = True
        # Require every item of a named tuple, because pydantic lets trailing defaults be left out.
        if sort in ("arguments", "named-tuple"):
            whole["minItems"] = len(whole.get("prefixItems", ()))
        return described

    def _leaf_schema(self, schema: Any) -> JsonSchemaValue:
        own = getattr(super(), f"{schema['type'].replace('-', '_')}_schema")
        return describe_type(schema, own(schema))

    date_schema = time_schema = datetime_schema = timedelta_schema = _leaf_schema
    uuid_schema = url_schema = multi_host_url_schema = bytes_schema = decimal_schema = _leaf_schema

    def str_schema(self, schema: Any) -> JsonSchemaValue:
        described = super().str_schema(schema)
        if "pattern" in schema:
            engine = schema.get("regex_engine", self._regex_engine)
            described["pattern"] = translated(schema["pattern"], engine)
        return described

    def chain_schema(self, schema: Any) -> JsonSchemaValue:
        """Add any pattern that follows a validator.

        pydantic puts such a pattern in a later step of a chain, and describes only the first step.
        """
        described = super().chain_schema(schema)
        for step in schema["steps"][1:]:
            inner = step.get("schema", step)
            if described.get("type") == "string" and "pattern" in inner:
                described.setdefault("allOf", []).append(self.str_schema(inner))
        return described

    def field_is_required(self, field: Any, total: bool) -> bool:
        """Require fields with defaults too, because omitting one would duplicate an instance."""
        return field["schema"]["type"] == "default" or super().field_is_required(field, total)

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def dict_schema(self, schema: Any) -> JsonSchemaValue:
        """Describe the keys of a dict with `propertyNames`.

        pydantic itself omits the constraints on some key types, and uses `patternProperties` for
        others.
        """
        names, values = (
            self.generate_inner(schema[part]) if part in schema else {}
            for part in ("keys_schema", "values_schema")
        )
        keys = describe_keys(names, self.resolve_ref_schema) if names else {"propertyNames": names}
        described = {"type": "object", **keys, "additionalProperties": values}
        self.update_with_validations(described, schema, self.ValidationsMapping.object)
        return described


class _WithShortFloats(_OneDocumentEach):
    def float_schema(self, schema: Any) -> JsonSchemaValue:
        return shorten_float(super().float_schema(schema))
