"""Tests `trees` and `Tree`: against the paper's program, at great depth, and on bad input."""

import copy
import gc
import itertools as it
import json
import pickle
import signal
import subprocess
import sys
import weakref
from functools import reduce

import pytest
from cases import CHECKOUT

import hfrank as hf

KINDS = ["hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle", "hfp"]


def as_lists(tree):
    return tree.fold(atom=lambda number: number, node=list)


def depth(tree):
    return tree.fold(atom=lambda _: 0, node=lambda depths: 1 + max(depths, default=0))


def bits(n):
    return [i for i in range(n.bit_length()) if n >> i & 1]


def from_bits(positions):
    return sum(1 << i for i in positions)


def test_the_trees_are_those_of_the_papers_program():
    lines = (CHECKOUT / "crates/hf-testkit/vectors/paper.tsv").read_text().splitlines()
    rows = [row for row in (line.split("\t") for line in lines) if row[0] in KINDS]
    assert len(rows) > 300
    for kind, atoms, rank, value in rows:
        family = hf.trees(kind, atoms=int(atoms))
        assert as_lists(family[int(rank)]) == json.loads(value)
        assert family.index(hf.Tree.parse(value)) == int(rank)


def test_the_papers_examples():
    assert str(hf.trees("hfs")[42]) == "{{{}},{{},{{}}},{{},{{{}}}}}"
    shown = [str(hf.trees(kind, atoms=10)[1234567890]) for kind in ("hff", "hff-ftuple", "hff-rle")]
    assert shown == [
        "(3 2 0 1 7 0 1 2 0 2 2)",
        "(((((0 3)) (((2 0 1))) 1)))",
        "(2 0 1 1 0 0 6 1 0 0 1 1 1 0 1 0)",
    ]
    assert (
        hf.trees("hfp").index(
            hf.Tree.parse(
                "F [F [],F [F [],F [F []]],F [F [F []],F []],F [F []],"
                "F [F [],F [F []],F [F [],F [F []]]]]"
            )
        )
        == 42
    )


def test_a_tree_keeps_its_notation_and_its_order():
    texts = ["{3,{},{0,1}}", "(3 () (0 1))", "[3,[],[0,1]]"]
    trees = list(map(hf.Tree.parse, texts))
    assert [str(pickle.loads(pickle.dumps(tree))) for tree in trees] == texts
    assert [str(tree.children[2]) for tree in trees] == ["{0,1}", "(0 1)", "[0,1]"]
    assert (
        len(
            {
                *trees,
                hf.Tree([3, hf.Tree([]), hf.Tree(range(2))]),
                eval(repr(trees[0]), {"hfrank": hf}),
            }
        )
        == 1
    )
    assert hf.Tree.parse("{0,1}") != hf.Tree.parse("{1,0}")
    assert hf.trees("hfs", atoms=2).index(hf.Tree.parse("{1,0}")) == 5
    assert [(child.atom, len(child.children)) for child in trees[0].children] == [
        (3, 0),
        (None, 0),
        (None, 2),
    ]
    assert trees[0] != texts[0]
    assert sorted(hf.trees("hfs")[:300].shuffled(seed=1)) == list(hf.trees("hfs")[:300])


def test_a_deep_tree_needs_no_stack():
    text = "(" * 300_000 + ")" * 300_000
    parsed, built = (
        hf.Tree.parse(text),
        reduce(lambda tree, _: hf.Tree([tree]), range(299_999), hf.Tree([])),
    )
    opened = pickle.loads(pickle.dumps(parsed))
    assert parsed == built == opened == copy.deepcopy(parsed) > parsed.children[0]
    assert hash(parsed) == hash(built) == hash(opened)
    assert (str(built), depth(opened)) == (text, 300_000)
    assert repr(parsed) == "<hfrank.Tree with 300000 distinct subtrees and depth 299999>"
    assert hf.trees("hff")[hf.trees("hff").giant_index(parsed)] == parsed


def test_each_subtree_of_a_deep_tree_can_be_hashed():
    # Both loops would take hours if each subtree were hashed from scratch.
    tree, built, seen = hf.Tree.parse("(" * 200_000 + "7" + ")" * 200_000), hf.Tree(7), set()
    while tree.atom is None:
        (tree,), built = tree.children, hf.Tree([built])
        seen ^= {hash(tree)}
        seen ^= {hash(built)}
    assert seen == {hash(hf.Tree(7)), hash(built)}


def test_a_child_that_was_never_hashed_does_not_slow_down_its_sibling():
    built, seen = hf.Tree([]), set()
    for _ in range(100_000):
        built = hf.Tree([hf.Tree.parse("(())"), built])
        seen.add(hash(built))
    assert len(seen) == 100_000
    assert hash(built) == hash(hf.Tree.parse("((()) " * 100_000 + "()" + ")" * 100_000))


def test_hashing_only_every_second_level_takes_linear_time():
    built, seen = hf.Tree([]), set()
    for _ in range(100_000):
        built = hf.Tree([hf.Tree([built, 7])])
        seen.add(hash(built))
    assert len(seen) == 100_000


def test_a_family_is_hashable_even_if_its_functions_are_not():
    class Split:
        __hash__ = None

        def __call__(self, number):
            return [0] * number

    split = Split()
    assert len({hf.trees(split=split, join=len), hf.trees(split=split, join=len)}) == 1


def test_shared_subtrees_are_visited_once():
    tree, calls = reduce(lambda half, _: hf.Tree([half, half]), range(500), hf.Tree(7)), it.count()
    assert tree.fold(lambda _: 1, lambda halves: 0 * next(calls) + sum(halves)) == 2**500
    assert next(calls) == 500
    assert pickle.loads(pickle.dumps(tree)) in {tree}
    with pytest.raises(hf.LimitError, match="nodes in one tree"):
        str(tree)


@pytest.mark.parametrize("atoms", [0, 3])
def test_functions_of_ones_own_give_the_same_trees(atoms):
    own, sets = hf.trees(split=bits, join=from_bits, atoms=atoms), hf.trees("hfs", atoms=atoms)
    ranks = [*range(200), 2**64 - 1, 2**64, 3**500]
    assert [own[rank] for rank in ranks] == [sets[rank] for rank in ranks]
    assert [own.index(sets[rank]) for rank in ranks] == ranks
    assert list(it.islice(own, 50)) == list(sets[:50])
    assert own[hf.Giant(77)] == sets[77]
    assert pickle.loads(pickle.dumps(own[5:])) == own[5:] != hf.trees(split=bits, join=sum)[5:]
    # `from_bits` accepts these children, but `bits` never gives them.
    assert hf.Tree.parse("(() ())") not in own
    assert hf.Tree.parse("((()) ())") not in own


def test_stop_iteration_in_a_function_does_not_end_a_loop():
    family = hf.trees(split=lambda n: [next(iter([]))] if n == 2 else [0] * n, join=len)
    with pytest.raises(RuntimeError, match="raised StopIteration"):
        list(family[:5])


class Trouble(ValueError):
    pass


def test_an_exception_in_a_function_passes_through():
    trouble = Trouble()

    def fail(_):
        raise trouble

    tree, broken = hf.Tree.parse("(1 ())"), hf.trees(split=fail, join=fail, atoms=2)
    for call in (
        lambda: broken[9],
        lambda: list(broken[:9]),
        lambda: tree in broken,
        lambda: broken.index(tree),
        lambda: tree.fold(fail, len),
        lambda: tree.fold(int, fail),
    ):
        with pytest.raises(Trouble) as caught:
            call()
        assert caught.value is trouble


@pytest.mark.parametrize(
    ("split", "error", "cause"),
    [
        (lambda n: [n], ValueError, "not below its parent"),
        (lambda n: [n << 64], ValueError, "not below its parent"),
        (lambda n: [-1], ValueError, "split has to give ints from 0 up, and it gave -1"),
        (lambda n: [0.5], TypeError, "it gave 0.5"),
        (lambda n: None, TypeError, "it gave None"),
        (lambda n: it.repeat(0), hf.LimitError, r"with_limits\(elements="),
        (lambda n: [n - 1] * (n > 0), hf.LimitError, r"with_limits\(nodes="),
    ],
)
def test_a_bad_split_is_refused(split, error, cause):
    with pytest.raises(error, match=cause):
        hf.trees(split=split, join=sum).with_limits(elements=1000, nodes=1000)[10**9]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: hf.Tree.parse("{∅, x}"), ValueError, "^column 5: "),
        (lambda: hf.Tree.parse("(\n()]"), ValueError, "^line 2, column 3: this bracket"),
        (lambda: hf.Tree("()"), TypeError, "use Tree.parse"),
        (lambda: hf.Tree(b"()"), TypeError, "use Tree.parse"),
        (lambda: hf.Tree(-1), ValueError, "an atom has to be from 0"),
        (lambda: hf.trees("perm"), ValueError, "those are hfs, hff,"),
        (lambda: hf.trees("hfs", split=bits), TypeError, "give trees a kind"),
        (lambda: hf.trees("hfs").index("{}"), ValueError, "it is not a Tree"),
        (lambda: hf.trees("hfs").index(hf.Tree.parse("{{},{}}")), ValueError, "repeated"),
        (lambda: hf.trees("hfs").index(hf.Tree.parse("{" * 8 + "}" * 8)), hf.LimitError, "bits"),
        (lambda: hf.trees("hfp").giant_index(hf.Tree([])), ValueError, "only the trees of hfs"),
        (lambda: hf.trees("hfp")[hf.Giant("2^2^99")], hf.LimitError, "bits"),
        (lambda: hf.trees(split=bits, join=sum).unrank_array([0]), ValueError, "array"),
        (
            lambda: pickle.dumps(hf.trees(split=lambda n: [], join=sum)),
            (pickle.PicklingError, AttributeError),
            "lambda",
        ),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer that sends a signal")
def test_ctrl_c_interrupts_a_fold_of_built_in_functions():
    # Without the interruption, the last node would take hours and all the memory.
    program = """if True:
        import math, signal
        import hfrank as hf
        tree = hf.Tree(3)
        for _ in range(45):
            tree = hf.Tree([tree, tree])
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        tree.fold(int, math.prod)"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=100)
    assert ran.stderr.endswith(b"KeyboardInterrupt\n")


def test_a_cycle_through_a_tree_is_collected():
    class Holder:
        def split(self, n):
            return bits(n)

    holder = Holder()
    holder.tree = hf.trees(split=holder.split, join=from_bits)[42].children[0]
    alive = weakref.ref(holder)
    del holder
    gc.collect()
    assert alive() is None


def stored():
    sets = hf.trees("hfs", atoms=3)
    return [
        *(sets, sets[42], hf.Tree.parse("[1,[]]"), hf.trees(split=bits, join=from_bits)[42]),
        *(hf.Giant("2^2^99"), hf.Giant(3**999), hf.Giant(2) ** hf.Giant(3**999) - 1),
        *(hf.necklaces("ab", 40), hf.permutations(range(9)).up_to([[1, 0, *range(2, 9)]])[7:]),
    ]


def test_stored_pickles_open():
    """The file has `stored()` as it was first pickled. Never write it again."""
    data = (CHECKOUT / "crates/hf-python/tests/stored_trees.pickle").read_bytes()
    assert pickle.loads(data) == stored()
    assert list(map(repr, pickle.loads(data))) == list(map(repr, stored()))
    assert b"hfrank._" not in data + pickle.dumps(stored())
