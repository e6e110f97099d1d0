"""Evaluates an expression in a subprocess with a memory cap and a timeout.

Tests use this for calls that would abort or hang the test run if a limit failed to stop them.
"""

import subprocess
import sys

# A generous timeout that only a hang should reach. It is not a test of speed.
SECONDS = 120
PROGRAM = """
import functools, sys
from decimal import Decimal
import hfrank as hf

def repeated(step, times, start):
    return functools.reduce(lambda last, _: step(last), range(times), start)

if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
try:
    print(eval(sys.argv[1]))
except hf.LimitError:
    print("LimitError")
"""


def outcome(expression):
    """Return the printed value of the expression, or "LimitError" if it raises that error."""
    command = [sys.executable, "-c", PROGRAM, expression]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
    assert ran.returncode == 0, ran.stderr
    return ran.stdout.strip()
