"""Checks the documents that hf-schema lists and ranks against the package jsonschema-rs.

suite/validator.rs writes one JSON report per schema to standard input.
"""

import decimal
import json
import sys
from collections.abc import Iterator
from typing import Any

from jsonschema_rs import Draft202012Validator


def exact_number(text: str) -> int | decimal.Decimal:
    number = decimal.Decimal(text)
    return int(number) if number == int(number) else number


def exact(text: str) -> Any:
    return json.loads(text, parse_float=exact_number)


def faults(report: dict[str, Any]) -> Iterator[str]:
    validator = Draft202012Validator(exact(report["schema"]))
    for documents in report["listed"]:
        yield from (f"lists {it}" for it in documents if not validator.is_valid(exact(it)))
        keys = {json.dumps(exact(it), sort_keys=True, default=float) for it in documents}
        if len(keys) < len(documents):
            yield "lists a document twice"
    for is_valid, document in report["tried"]:
        if is_valid != validator.is_valid(exact(document)):
            yield f"is modelled wrongly for {document}"


def main() -> None:
    decimal.getcontext().prec = 1000
    wrong = 0
    for report in map(json.loads, sys.stdin):
        if fault := next(faults(report), None):
            print(report["schema"], fault, file=sys.stderr)
            wrong += 1
    sys.exit(wrong > 0)


if __name__ == "__main__":
    main()
