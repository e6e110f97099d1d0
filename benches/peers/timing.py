"""Times a call to another Python library, for `benches/src/external.rs`.

The arguments are the name of a module and a short program. The program can use the module's names,
and the variable `x`, which is read as JSON from standard input. Its last line is the expression to
time, and any earlier lines are set-up. The script evaluates the expression for at least 0.2
seconds, and prints the seconds per call and then the result as JSON.
"""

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
