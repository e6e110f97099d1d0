"""Tests that bad input raises an ordinary exception whose message names the cause."""

import functools
import itertools
import subprocess
import sys

import pytest

import hfrank as hf

HANDS = hf.combinations("abcd", 2)


def dealt(family, _):
    return hf.chain(family[::2], family[1::2])


@pytest.mark.parametrize(
    ("family", "value", "reason"),
    [
        (HANDS, ("a", "z"), "'z' is not in its pool"),
        (HANDS, ("b", "a"), "in the order of their pool"),
        (HANDS, ("a", "a"), r"an item is repeated \(at position 1\)"),
        (HANDS, ("a",), "the length is 1 and should be 2"),
        (HANDS, "ab", "not a tuple"),
        (HANDS[1:], ("a", "b"), "outside this slice"),
        (hf.product("ab", "cd"), ("a", "c", "c"), "the length is 3"),
        (hf.partitions(5), (2, 3), "descending"),
        (hf.partitions(5), (3, 3), "the sum is 6"),
        (hf.partitions(5), (6, -1), "-1 is not a non-negative int"),
        (hf.partitions(5), (10**5000,), "too large"),
        (hf.kind("factoradic"), (0, 1, 0), "no zeros at the end"),
        (hf.kind("set"), (3, 1), "ascending"),
        (hf.set_partitions("abc"), (("c",), ("a", "b")), "in the order of the pool"),
        (hf.set_partitions("abc"), (("a",), ("c",)), "an item of the pool is missing"),
        (hf.set_partitions("abc"), (("a", "b"), ("b", "c")), "an item is repeated"),
        (hf.set_partitions("abc"), (("a", "b", "c"), ()), "a block is empty"),
        (hf.set_partitions("abc"), (("b", "a"), ("c",)), "each block's items"),
        (hf.grid(x=[1]), {"y": 1}, "'x' is not among its keys"),
        (hf.grid(x=[1]), {"x": 1, "y": 1}, "'y' is not a key"),
        (hf.grid(x=[1], y=[2]), {"x": 1, "y": 1}, "1 is not in its pool, for the key 'y'"),
        (hf.strings("[äö]+"), "äöx", "at position 2"),
        (hf.strings("[a-c]+"), "abd", "does not allow this character"),
        (hf.strings("[a-c]+"), b"ab", "not a str"),
        (hf.kind("hfs"), ((),), "neither a frozenset nor an atom"),
    ],
)
def test_a_value_outside_the_family_is_told_why(family, value, reason):
    assert value not in family
    with pytest.raises(ValueError, match=reason):
        family.index(value)


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: hf.product({1, 2}), TypeError, r"sorted\("),
        (lambda: hf.grid(depth=3), TypeError, r"'depth' has to be iterable, such as \[3\]"),
        (lambda: hf.grid([{"a": [1]}, "b"]), TypeError, "'b' is not one"),
        (lambda: hf.grid({"a": [1]}, b=[2]), TypeError, "or as keywords"),
        (lambda: hf.combinations("ab", -1), ValueError, "r has to be at least 0"),
        (lambda: hf.combinations("ab", 1.0), TypeError, "r has to be an int"),
        (lambda: hf.strings("ab("), ValueError, r"not closed.*at position 2"),
        (lambda: hf.strings("a*", range(0, 9, 2)), ValueError, "step 1"),
        (lambda: hf.strings("a*", 2**64 - 1).size, hf.LimitError, "table"),
        (lambda: hf.strings("a*", range(2**64 - 1, 2**64)).size, hf.LimitError, "table"),
        (lambda: hf.kind("foo:bar"), ValueError, "no such kind"),
        (lambda: hf.kind("prem:5"), ValueError, "no such kind.*perm:N"),
        (lambda: hf.kind("comb:5"), ValueError, "write it as comb:N,K"),
        (lambda: hf.kind("tuple:0"), ValueError, "at least one element"),
        (lambda: hf.partitions(9, parts=[1, -2]), ValueError, "a part has to be at least 0"),
        (lambda: hf.partitions(9, parts="12"), TypeError, "a part has to be an int"),
        (lambda: hf.partitions(10**12, parts=range(1, 10**12, 2)), hf.LimitError, "sizes"),
        (lambda: hf.set_partitions("ab", sizes=[2], max_size=2), ValueError, "not both"),
        (lambda: hf.Family([1]), TypeError, "a function of hfrank"),
        (lambda: hf.chain([HANDS, HANDS]), TypeError, r"chain\(\*families"),
        (lambda: hf.combinations(hf.chain("ab", "a"), 2), ValueError, "'a' twice"),
        (lambda: functools.reduce(dealt, range(30), hf.subsets(range(99))), hf.LimitError, "parts"),
        (lambda: HANDS.shards(0), ValueError, "at least 1"),
        (lambda: HANDS.shuffled(-1), ValueError, "seed has to be at least 0"),
        (lambda: HANDS.shuffled(2**64), ValueError, r"below 2\*\*64"),
        (lambda: HANDS.sample(7), ValueError, "more than the 6 values"),
        (lambda: HANDS[:0].choices(1), IndexError, "empty"),
        (lambda: HANDS.choices(10**15), MemoryError, None),
        (lambda: hf.product("ab", repeat=10**12), hf.LimitError, "at most"),
        (lambda: hf.permutations(range(10**30)), hf.LimitError, "fit 64 bits"),
        (lambda: hf.permutations(range(10**12))[0], hf.LimitError, r"with_limits\(elements="),
        (lambda: hf.partitions(10**5).size, hf.LimitError, r"with_limits\(table="),
        (lambda: hf.kind("set").index((10**12,)), hf.LimitError, r"with_limits\(bits="),
        (lambda: hf.product(itertools.repeat(0)), hf.LimitError, "no end"),
        (lambda: functools.reduce(hf.Family.shuffled, range(99), HANDS), hf.LimitError, "nest"),
    ],
)
def test_a_bad_call_is_refused(call, error, reason):
    with pytest.raises(error, match=reason):
        call()


def test_limits_reach_through_views_chains_and_pools():
    family = hf.chain(hf.grid(deck=hf.permutations(range(9))[5:].shuffled(1)))
    modest = family.with_limits(elements=8)
    with pytest.raises(hf.LimitError, match="limit of 8 elements"):
        modest[0]
    with pytest.raises(hf.LimitError, match="limit of 8 elements"):
        next(iter(modest))
    assert modest.with_limits(elements=9)[0] == family[0]


def test_a_tree_of_any_depth_or_with_a_cycle_is_no_crash():
    deep, doubled, cycle = (), (), []
    for _ in range(200_000):
        deep = (deep,)
    for _ in range(200):
        doubled = (doubled, doubled)
    cycle.append(cycle)
    for tree in (deep, doubled):
        with pytest.raises(hf.LimitError):
            hf.kind("hff").index(tree)
    assert cycle not in hf.kind("hff")


def test_a_class_that_means_something_else_in_python_gets_a_warning():
    with pytest.warns(UserWarning, match="operator"):
        hf.strings("[+--]")


@pytest.mark.parametrize(
    ("call", "words", "size"),
    [
        (lambda: hf.strings(r"a|\((?R)\)"), "cannot be recursive", 2),
        # In JavaScript's syntax, this is one of the six characters "[:digt", followed by "]".
        (lambda: hf.schema({"pattern": "^[[:digit:]]$"}), "no POSIX classes", 6),
        (lambda: hf.kind('schema:{"pattern": "^[[:digit:]]$"}'), "no POSIX classes", 6),
        (lambda: hf.grid(opt={"lr": [1, 2, 3], "mu": [3]}), r"write hfrank.grid\(\{'lr'", 2),
        (lambda: hf.grid([{"opt": {"lr": [1, 2, 3]}}]), "nested grid", 1),
    ],
)
def test_a_likely_mistake_keeps_its_ranks_and_warns_the_caller(call, words, size):
    with pytest.warns(UserWarning, match=words) as caught:
        family = call()
    assert (family.size, [warning.filename for warning in caught]) == (size, [__file__])


@pytest.mark.skipif(sys.platform != "linux", reason="it caps the address space")
@pytest.mark.parametrize("family", ["combinations(range(10**4), 3)", "strings('[a-z]{50}')"])
def test_memory_that_runs_out_is_a_memory_error(family):
    program = f"""if True:
        import hfrank, resource
        values = hfrank.{family}[:10**7]
        resource.setrlimit(resource.RLIMIT_AS, (250 << 20, 250 << 20))
        list(values)"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert ran.stderr.endswith(b"MemoryError\n")


def test_what_goes_wrong_in_index_is_not_taken_for_a_bad_value():
    class Broken:
        calls = 0

        def __index__(self):
            self.calls += 1
            if self.calls == 1:
                raise KeyError
            return 1

    with pytest.raises(KeyError):
        hf.permutations("abc")[Broken()]
    with pytest.raises(KeyError):
        hf.kind("hff --atoms 3").index((Broken(),))


def test_a_stack_that_runs_out_does_not_make_a_value_absent():
    chains = hf.schema({"type": "array", "items": {"$ref": "#"}, "maxItems": 1})
    deep = chains[400]

    def search(frames):
        return search(frames - 1) if frames else deep in chains

    assert search(0)
    with pytest.raises(RecursionError):
        search(sys.getrecursionlimit() - 300)


def test_the_limit_that_a_refusal_names_admits_the_work():
    with pytest.raises(hf.LimitError, match=r"at most 48990000; raise it with with_limits\(table="):
        _ = hf.partitions(7000, 100).size
    assert hf.partitions(7000, 100).with_limits(table=48990000).size == (
        6718605577766749133974775647379530392027120051861834477334807896871220183721953
    )
