"""Times the first document of each schema of a corpus, for `benches/src/cases/python.rs`.

`HF_BENCH_SCHEMAS` names the corpus, in the format of `cargo xtask corpus`. Each line of standard
input runs one side on all the schemas that both sides accept: 0 reads the schema's text and takes
its first document, and 1 has jsonschema-rs compile a validator from the parsed schema. The script
prints the seconds of the "median" or of the "99th percentile", as its argument says.
"""

import gzip
import json
import os
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import jsonschema_rs

import hfrank as hf


def refuse(uri: str) -> Any:
    raise LookupError(uri)


def ours(text: str, schema: Any) -> Any:
    return list(hf.schema(text)[:1])


def theirs(text: str, schema: Any) -> Any:
    return jsonschema_rs.validator_for(schema, validate_formats=True, retriever=refuse)


def seconds(side: Callable[[str, Any], Any], text: str, schema: Any) -> float:
    began = time.perf_counter()
    side(text, schema)
    return time.perf_counter() - began


def main(way: str) -> None:
    warnings.simplefilter("ignore")
    path, accepted = Path(os.environ["HF_BENCH_SCHEMAS"]), []
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    for schema in (json.loads(line)["schema"] for line in data.splitlines()):
        with suppress(ValueError):
            text = json.dumps(schema)
            assert all(map(theirs(text, schema).is_valid, ours(text, schema)))
            accepted.append((text, schema))
    place = len(accepted) * (50 if way == "median" else 99) // 100
    for line in sys.stdin:
        times = sorted(seconds((ours, theirs)[int(line)], *it) for it in accepted)
        print(f"{times[place]:.15f}", flush=True)


main(*sys.argv[1:])
