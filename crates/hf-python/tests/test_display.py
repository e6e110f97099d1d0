"""Tests what trees and families show in a notebook, and runs the notebook of the examples."""

import pickle
import re
from xml.etree import ElementTree

import nbclient
import nbformat
import pytest
from cases import CHECKOUT

import hfrank as hf

SVG = "{http://www.w3.org/2000/svg}"


def picture(tree):
    """Return the labels of the nodes, those of the atoms, those of the arrows, and the arrows."""
    root, labels = ElementTree.fromstring(tree._repr_svg_()), {"node": [], "atom": [], None: []}
    for shape, text in zip(root.iter(f"{SVG}rect"), root.iter(f"{SVG}text"), strict=True):
        labels[shape.get("class")].append(text.text or "")
    left, _, width, _ = map(float, root.get("viewBox").split())
    arrows = [path.get("d") for path in root.iter(f"{SVG}path") if path.get("class") == "arrow"]
    assert all(left < float(x) < left + width for x in re.findall(r"[MLQ](\S+)", " ".join(arrows)))
    return *map(sorted, labels.values()), len(arrows)


def test_a_picture_has_each_distinct_subtree_with_its_rank():
    # 42 is {1, 3, 5}, 5 is {0, 2}, 3 is {0, 1}, 2 is {1} and 1 is {0}.
    sets = (["0", "1", "2", "3", "42", "5"], [], [], 9)
    tree = hf.trees("hfs")[42]
    assert picture(tree) == picture(hf.Tree.parse(str(tree))) == sets
    # With 10 atoms, 2008 is (1 0 0 2 0 0 0 0).
    lists = pickle.loads(pickle.dumps(hf.trees("hff", atoms=10)[2008]))
    assert picture(lists) == (["2008"], ["0", "1", "2"], ["0", "1,2,4\N{EN DASH}7", "3"], 3)


def test_a_picture_has_giant_ranks_and_ones_own():
    tower = ["0", "1", "16", "2", "2^2^65536", "2^65536", "4", "65536"]
    assert picture(hf.Tree.parse("{" * 8 + "}" * 8)) == (tower, [], [], 7)
    chain = hf.trees(split=lambda n: [n - 1][:n], join=lambda it: sum(it) + len(it))[3]
    assert picture(chain)[0] == ["0", "1", "2", "3"]
    assert picture(chain.children[0])[0] == ["0", "1", "2"]
    assert picture(pickle.loads(pickle.dumps(chain)))[0] == [""] * 4
    assert picture(hf.trees(split=bytes, join=lambda _: 1 / 0)[3])[0] == [""] * 2
    assert picture(hf.Tree.parse("{{},{}}"))[0] == ["", "0"]


def test_a_large_tree_has_a_summary_and_no_picture():
    ordinals = []
    for _ in range(40):
        ordinals.append(hf.Tree(ordinals))
    for tree in (hf.trees("hfs")[3**100_000], ordinals[-1], hf.Tree.parse("(" * 101 + ")" * 101)):
        assert tree._repr_svg_() is None
        assert re.fullmatch(r"<hfrank.Tree with \d+ distinct subtrees and depth \d+>", repr(tree))


def shown(family):
    """Return the name, the size and the values that a family shows."""
    html = family._repr_html_().replace("<br>", "<br/>").replace("&times;", "x")
    root = ElementTree.fromstring(html)
    name, line_break, *exponent = root.find("p")
    size = line_break.tail + "".join(f"^{it.text}{it.tail}" for it in exponent)
    return name.text, size, [code.text for code in root.findall("table/tr/td/code")]


def test_a_family_shows_its_name_its_size_and_its_first_values():
    assert shown(hf.permutations("ab")) == (
        "hfrank.permutations(('a', 'b'))",
        "2 values",
        ["('a', 'b')", "('b', 'a')"],
    )
    assert shown(hf.trees("hfs")[1:])[1:] == (
        "infinitely many values",
        ["{{}}", "{{{}}}", "{{},{{}}}", "{{{{}}}}", "{{},{{{}}}}", None],
    )
    assert shown(hf.permutations(range(52)))[1] == "about 8.07 x 10^67 values"
    assert shown(hf.product([]))[1:] == ("0 values", [])


def test_a_users_text_stays_text():
    text = "<script>&amp;$x$"
    name, _, values = shown(hf.product([text]))
    assert (text in name, values) == (True, [f"('{text}',)"])


@pytest.mark.parametrize(
    ("family", "value"),
    [
        (hf.permutations(range(10**7)), "(too large to show)"),
        (hf.subsets(range(10**12)), "()"),
        (hf.trees(split=lambda n: [n - 1], join=sum)[2**100_000 :], "(too large to show)"),
        (hf.product([type("range", (), {"__repr__": lambda _: "mine"})()]), "(mine,)"),
        (hf.trees(split=lambda n: 1 / 0, join=sum), "(ZeroDivisionE...sion by zero'))"),
    ],
    ids=["long", "vast", "endless", "named", "raising"],
)
def test_a_family_shows_itself_whatever_its_values(family, value):
    assert shown(family)[2][0][:14] == value[:14]


def printed(notebook):
    """Return the text and the formats of every output. The bytes of a picture may change."""
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    return [it.get("text") or (it.data["text/plain"], sorted(it.data)) for it in outputs]


def test_the_notebook_runs_and_shows_what_is_stored():
    path = CHECKOUT / "crates/hf-python/examples/paper.ipynb"
    stored, fresh = (nbformat.read(path, as_version=4) for _ in range(2))
    nbclient.NotebookClient(fresh, timeout=120, coalesce_streams=True).execute()
    assert printed(fresh) == printed(stored)
    assert sum("image/svg+xml" in output[1] for output in printed(fresh)) >= 5
