"""Tests that `hfrank.of` gives exactly the strings that pydantic accepts for a field's pattern."""

import dataclasses
import itertools
import json
import re
from typing import Annotated

import pytest
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    TypeAdapter,
    create_model,
)

import hfrank as hf

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")

PRINTABLE = [chr(code) for code in range(32, 127)]
SHORT = ["".join(word) for n in range(3) for word in itertools.product(PRINTABLE, repeat=n)]

# Patterns that are tried with both Rust's regex crate and Python's `re`.
BOTH = [
    "^[ab]$",
    "^[a-c&&b-d]$",
    "^[]a]b?$",
    "^[^]a]$",
    "^[!-[]$",
    "^[+--]$",
    "^[a-c~~b-d]$",
    r"\A[a\]]{1,2}$",
    "(?i)^[ab]1$",
    r"(?i)^(?P<name>\x41|[^a-y])z?$",
    r"(?i)^\d[\W]$",
    "^a{1, 2}$|^b$",
]
RUST = ["^[[:digit:]]$", "^[^[:alpha:]_]$", "^[a-z--[aeiou]][[:^punct:]]$", "^[a[b-c]]{ 2 }$"]
RUST += ["(?i)^[[:upper:]&&[^q]]$", r"^[\w--\d]\z", "^[:digit:]$|^[a&&b]$"]
COMPILED = [
    re.compile("^[ab]$", re.IGNORECASE),
    re.compile("^[^]a-y]$", re.IGNORECASE | re.ASCII),
    re.compile("^ [a ] # a comment [\n b? \\# ? $", re.VERBOSE),
    re.compile(r"(?x)(?i)^a{,1} b{,1}\Z"),
]


def check(a_type, wrap=lambda text: text):
    adapter, family = TypeAdapter(a_type), hf.of(a_type)
    accepted = [text for text in SHORT if adapter.validator.isinstance_python(wrap(text))]
    expected = [adapter.validate_python(wrap(text)) for text in accepted]
    assert expected
    assert list(family[: len(expected)]) == expected
    assert all(
        len(adapter.dump_json(it)) > len(adapter.dump_json(expected[-1]))
        for it in family[len(expected) :]
    )


@pytest.mark.filterwarnings("ignore:.*as JavaScript reads it")
@pytest.mark.parametrize("pattern", BOTH + RUST + COMPILED, ids=str)
def test_the_strings_are_those_that_pydantic_accepts(pattern):
    check(Annotated[str, Field(pattern=pattern)])


@pytest.mark.parametrize("pattern", BOTH)
def test_a_model_may_choose_pythons_engine(pattern):
    config = ConfigDict(regex_engine="python-re")
    model = create_model("Model", __config__=config, text=(str, Field(pattern=pattern)))
    check(model, lambda text: {"text": text})


def test_each_class_has_its_own_engine():
    class Inner(BaseModel):
        text: str = Field(pattern="^[a&&a]$")

    @dataclasses.dataclass
    class Outer:
        __pydantic_config__ = ConfigDict(regex_engine="python-re")
        inner: Inner
        text: Annotated[str, Field(pattern="^[a&&a]$")]

    assert [(it.inner.text, it.text) for it in hf.of(Outer)] == [("a", "&"), ("a", "a")]


def test_anchors_hold_at_each_line_if_the_pattern_says_so():
    lines = hf.of(Annotated[str, Field(pattern=re.compile("^a$", re.MULTILINE))])
    assert list(lines[:3]) == ["a", "\na", "a\n"]


def test_a_pattern_that_means_the_same_keeps_its_text():
    pattern = r"^(?P<year>[0-9]{4})-[à-ÿ\[\-]\w+[^a]$"
    family = hf.of(Annotated[str, Field(pattern=pattern)])
    assert json.loads(family.schema)["pattern"] == pattern


@pytest.mark.parametrize(
    ("pattern", "reason"),
    [
        ("^[à-ÿ--é]$", "plain ranges"),
        (r"^[\p{L}&&a-z]$", "plain ranges"),
        (r"\<a$", "word boundary"),
        ("^a(?i:b)$", "no flags"),
        (re.compile(r"^\ud83d\ude00$"), "surrogate"),
    ],
    ids=ascii,
)
def test_what_has_no_translation_is_refused(pattern, reason):
    with pytest.raises(ValueError, match=reason):
        hf.of(Annotated[str, Field(pattern=pattern)])


@pytest.mark.parametrize("validator", [BeforeValidator(str.strip), AfterValidator(str.strip)])
def test_a_pattern_after_a_validator_is_kept(validator):
    assert list(hf.of(Annotated[str, validator, Field(pattern="^[a-c&&b-d]$")])) == ["b", "c"]
