"""Times an expression in `x`, which is read from standard input; prints seconds, then the value."""

import importlib
import json
import sys
import timeit


def main(module: str, expression: str) -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    source = "sympy.combinatorics" if module == "sympy" else module
    names = {**vars(importlib.import_module(source)), "x": json.load(sys.stdin)}
    value = eval(expression, names)
    calls, seconds = timeit.Timer(expression, globals=names).autorange()
    print(f"{seconds / calls:.12f}")
    print(json.dumps(value, default=int))


main(sys.argv[1], sys.argv[2])
