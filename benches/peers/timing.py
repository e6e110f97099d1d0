"""Times the last line of a program on `x`, from standard input; prints seconds, then its value."""

import importlib
import json
import sys
import time


def main(module: str, program: str) -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    source = "sympy.combinatorics" if module == "sympy" else module
    names = {**vars(importlib.import_module(source)), "x": json.load(sys.stdin)}
    setup, _, expression = program.rpartition("\n")
    exec(setup, names)
    code = compile(expression, "expression", "eval")
    calls, began = 0, time.perf_counter()
    while calls == 0 or time.perf_counter() - began < 0.2:
        value = eval(code, names)
        calls += 1
    print(f"{(time.perf_counter() - began) / calls:.12f}")
    print(json.dumps(value.decode() if isinstance(value, bytes) else value, default=int))


main(sys.argv[1], sys.argv[2])
