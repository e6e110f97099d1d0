"""Runs the program that was written against each release of the package."""

import subprocess
import sys

from cases import CHECKOUT


def test_the_program_of_each_release_still_runs():
    """Each program runs as a script, because its pickles refer to classes in `__main__`."""
    programs = sorted(CHECKOUT.glob("crates/hf-testkit/tests/releases/*/program.py"))
    assert programs
    for program in programs:
        subprocess.run([sys.executable, program], check=True)
