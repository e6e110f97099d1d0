"""Checks the documents of schemas against jsonschema-rs, with formats asserted and no retrieval.

The variable HF_CORPUS can name a file in the format of `cargo xtask corpus`, whose schemas are then
checked too.
"""

import gzip
import json
import os
import random
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import jsonschema_rs
import pytest

import hfrank as hf

JUDGES = {
    "draft4": jsonschema_rs.Draft4Validator,
    "draft6": jsonschema_rs.Draft6Validator,
    "draft7": jsonschema_rs.Draft7Validator,
    "2019-09": jsonschema_rs.Draft201909Validator,
    "2020-12": jsonschema_rs.Draft202012Validator,
}


def judge(schema: Any, dialect: str | None = None) -> Callable[[Any], bool]:
    def retrieve(uri: str) -> Any:
        raise LookupError(uri)

    make: Any = JUDGES[dialect] if dialect else jsonschema_rs.validator_for
    return make(schema, validate_formats=True, retriever=retrieve).is_valid


def positions(family: Any, tries: int) -> Iterator[int]:
    """Yield the first positions, and random ones of up to 2,000 bits."""
    size, draw = family.size, random.Random(1)
    yield from range(min(tries, tries if size is None else size))
    for bits in (8, 20, 64, 200, 200, 2000) * (tries // 8) * (size != 0):
        yield draw.randrange(min(1 << bits, size or 1 << bits))


def check_listed(family: Any, is_valid: Callable[[Any], bool], tries: int) -> None:
    for position in positions(family, tries):
        # A short rank can stand for a huge document, such as a list of 2^60 nulls.
        with suppress(hf.LimitError):
            document = family.with_limits(nodes=100_000)[position]
            assert is_valid(document), document
            assert family.index(document) == position, document


USUAL_VALUES = {
    "date": "2024-02-29 2000-02-29 0001-01-01 9999-12-31",
    "time": "23:59:59Z 08:30:06.283185+05:30 00:00:00-00:00",
    "date-time": "2024-02-29T12:00:00Z 1985-04-12T23:20:50.52-08:00",
    "duration": "P1Y2M3DT4H5M6S PT36H P2W P0D",
    "uuid": "2eb8aa08-aa98-11ea-b4aa-73b441d16380 2EB8AA08-AA98-11EA-B4AA-73B441D16380",
    "ipv4": "0.0.0.0 192.168.0.255",
    "ipv6": ":: ::1 2001:db8::8a2e:370:7334 ::ffff:192.0.2.1 1:2:3:4:5:6:7:8 FE80::",
    "hostname": "localhost www.example.com a-b.c--d.1host.org",
    "idn-hostname": "example.com",
    "email": "joe.bloggs+tag@mail.example.com te~st@a-b.org",
    "idn-email": "joe@example.com",
    "uri": "https://u:p@example.com:8080/a/b%20c?q=1&r=2#top mailto:a@b.c "
    "http://[2001:db8::7]/ urn:a:b",
    "iri": "https://example.com/",
    "uri-reference": "../a/b?c#d //host/path #top https://example.com",
    "iri-reference": "/a",
    "uri-template": "http://example.com/{term:1}/{+path,x*}{?q}",
    "json-pointer": "/a~1b/0/m~0n /",
    "relative-json-pointer": "0 1/a 2#",
    "regex": r"^[a-z0-9_-]+$ (foo|bar)\.\d{2} .*",
}


@pytest.mark.parametrize("name", USUAL_VALUES)
def test_a_format_lists_only_valid_strings_and_has_the_usual_ones(name: str) -> None:
    schema = {"type": "string", "format": name}
    family, is_valid = hf.schema(schema), judge(schema)
    assert all(is_valid(it) and it in family for it in USUAL_VALUES[name].split())
    check_listed(family, is_valid, 800)


@pytest.mark.parametrize("dialect", JUDGES)
@pytest.mark.parametrize("name", USUAL_VALUES)
def test_no_valid_string_fails_a_format(name: str, dialect: str) -> None:
    schema = {"type": "string", "not": {"format": name}}
    family, is_valid = hf.schema(schema, dialect=dialect), judge(schema, dialect)
    draw = random.Random(1)
    for usual in USUAL_VALUES[name].split() * 30:
        place = draw.randrange(len(usual))
        edited = (
            usual[:place]
            + draw.choice(["", *"0a:.-/ _Tzé%[60"])
            + usual[place + draw.randrange(2) :]
        )
        assert all(is_valid(it) for it in (usual, edited, edited.lower()) if it in family), edited


LOOK_AROUNDS = [
    "^(?!ab)",
    "^(?=.*a)(?=.*b).{2,}$",
    "(?=.*a)(?!.*b).{2}",
    "^a(?!b)|b(?=a$)",
    "^((?!ab).)*$",
    "^a+((?!b$)[ab])+$",
    "^(?!^a$)(b|(?!aa)a+)?$",
    "(^|b)a($|b)",
    "b?^a|a$b?",
    "^(?!(?=a).b)..",
]


@pytest.mark.parametrize("pattern", LOOK_AROUNDS)
def test_look_aheads_and_anchors(pattern: str) -> None:
    texts = [f"{n:b}"[1:].replace("0", "a").replace("1", "b") for n in range(1, 128)]
    for schema in ({"pattern": pattern}, {"type": "string", "not": {"pattern": pattern}}):
        family, is_valid = hf.schema(schema), judge(schema)
        assert [it for it in texts if it in family] == list(filter(is_valid, texts))
        check_listed(family, is_valid, 80)


def corpus() -> list[Any]:
    if not (path := os.environ.get("HF_CORPUS")):
        return []
    data = Path(path).read_bytes()
    return [
        json.loads(it)
        for it in (gzip.decompress(data) if path.endswith(".gz") else data).splitlines()
    ]


@pytest.mark.parametrize("entry", corpus(), ids=lambda it: it["name"][-40:])
def test_a_corpus(entry: Any) -> None:
    dialect = next((it for it in JUDGES if entry["set"].endswith(it)), None)
    with warnings.catch_warnings(record=True, action="always") as notes:
        try:
            family = hf.schema(entry["schema"], dialect=dialect)
        except ValueError as error:
            pytest.skip(str(error)[-60:])
    if any("format is ignored" in str(note.message) for note in notes):
        family = hf.schema(
            entry["schema"],
            dialect="draft7" if "draft-0" in entry["schema"].get("$schema", "") else "2020-12",
        )
    is_valid = judge(entry["schema"], dialect)
    assert not any(it in family for it in entry["invalid"])
    check_listed(family, is_valid, 24)
    check_listed(family.by_size()[: 10**9], is_valid, 8)
