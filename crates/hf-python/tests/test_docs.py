"""Runs the examples in the docstrings and the manual, and checks what the package installs."""

import doctest
import importlib.metadata
import importlib.resources
import re
import subprocess
import sys

import pytest
from cases import CHECKOUT

import hfrank as hf

PUBLIC = {name: getattr(hf, name) for name in hf.__all__} | {"hfrank": hf}
PUBLIC |= {f"Family.{name}": getattr(hf.Family, name) for name in dir(hf.Family) if name[0] != "_"}
PUBLIC |= {
    f"{sort.__name__}.{name}": getattr(sort, name)
    for sort in (hf.Tree, hf.Giant)
    for name in dir(sort)
    if name[0] != "_"
}
PUBLIC |= {
    name: getattr(subclass, name)
    for subclass in (
        type(hf.of(bool)),
        type(hf.space({})),
        type(hf.trees("hfs")),
        type(hf.product("a").up_to("()")),
    )
    for name in sorted(set(dir(subclass)) - set(dir(hf.Family)))
    if name[0] != "_"
}


def run(name, text, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, None, None)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_has_an_example_that_runs(name):
    run(name, PUBLIC[name].__doc__, {"hf": hf})


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/tasks.md",
        "docs/python.md",
        "docs/schemas.md",
        "docs/spaces.md",
        "docs/symmetry.md",
        "docs/trees.md",
        "docs/constraints.md",
        "crates/hf-python/README.md",
    ],
)
def test_the_manual_shows_what_is_printed(page):
    text = (CHECKOUT / page).read_text(encoding="utf-8")
    run(page, "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)), {})


def test_it_is_typed_and_needs_nothing_else():
    files = importlib.resources.files(hf)
    assert all(files.joinpath(name).is_file() for name in ("py.typed", "_native.pyi"))
    assert all("extra ==" in line for line in importlib.metadata.requires("hfrank"))
    program = """if True:
        import sys
        sys.modules["numpy"] = None
        import hfrank
        family = hfrank.product([[1], 2.5])
        print(family.index((2.5,)))
        family.unrank_array([0])"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr.endswith("need NumPy: pip install numpy\n")) == ("1\n", True)
