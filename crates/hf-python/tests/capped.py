"""Runs what once aborted or hung in a process of its own, under a cap on memory."""

import subprocess
import sys

# Only a hang comes near this. It is no measurement of speed.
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
    """The value of the expression as text, or "LimitError"."""
    command = [sys.executable, "-c", PROGRAM, expression]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
    assert ran.returncode == 0, ran.stderr
    return ran.stdout.strip()
