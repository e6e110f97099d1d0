"""Tests that short calls that ask for huge work answer or raise LimitError, in bounded memory."""

import pytest
from capped import outcome

import hfrank as hf

PAIRS = "repeated(lambda f: hf.product(f, f), 40, hf.chain([0]))"
# Each level contains the previous level twice, and is too large to be compared value by value.
VIEWS = "repeated(lambda f: hf.product(f, f[::-1])[:20000], 30, hf.chain(range(200)))"
MANY = "hf.chain(*(hf.product([i]) for i in range(30000)))"


@pytest.mark.parametrize(
    "expression",
    [
        "hf.schema({'items': {'const': 'x' * 10**6}, 'minItems': 10**5})[0]",
        "hf.product(hf.schema({'const': 'x' * 10**6}), repeat=10**5)[0]",
        "hf.schema({'items': {'const': [[]] * 10**4}, 'minItems': 4000})[0]",
        "(Decimal('1e79999999'),) in hf.kind('fun')",
        "hf.product(range(2**10**6, 2**10**6 + 2000), repeat=10**5)[0]",
        "0 in repeated(lambda f: hf.chain(f, f), 40, hf.product('ab'))",
        "hf.chain(*[repeated(lambda f: hf.chain(f, f), 16, hf.product('ab'))] * 10**5)",
        "repeated(lambda f: hf.product(f, repeat=3000), 3, 'ab')[0]",
        "repeated(lambda f: hf.product(f, repeat=3000), 3, 'a')[0]",
        "next(iter(repeated(lambda f: hf.product(f, repeat=3000)[:2], 3, 'ab')))",
        "repeated(lambda f: hf.grid(a=f, b=f), 40, 'a').choices(1)",
        f"{PAIRS}[0]",
        f"repeated(lambda v: (v, v), 40, 0) in {PAIRS}",
        f"((29999,),) * 30000 in hf.product({MANY}, repeat=30000)",
        "hf.combinations(range(10**30), 10**4).sample(1)",
    ],
)
def test_it_is_refused(expression):
    assert outcome(expression) == "LimitError"


@pytest.mark.parametrize(
    "expression",
    [
        f"{VIEWS} == {VIEWS}",
        f"hash({VIEWS}) == hash({VIEWS})",
        f"len({VIEWS}.with_limits(bits=99)) == 20000",
        "(f := hf.product(hf.chain(*([i] for i in range(26))), repeat=12000))[-1] in f",
        "(f := hf.product(hf.chain(range(5), range(10, 15)), repeat=300000))[-1] in f",
        "len(hf.product(hf.schema({'const': 'x' * 10**6}), repeat=40)[0]) == 40",
        "len(hf.chain(*[hf.chain(*([i] for i in range(1000)))] * 102)) == 102000",
        "hf.combinations(range(10**30), 10**6)[1] == (*range(10**6 - 1), 10**6)",
        "hf.permutations(range(10**30), 10**6).index(tuple(range(10**6))) == 0",
        "hf.combinations(range(10**30), 2000)[-1] == tuple(range(10**30 - 2000, 10**30))",
    ],
)
def test_it_is_answered(expression):
    assert outcome(expression) == "True"


def test_the_limits_on_a_whole_value_can_be_raised():
    texts = hf.product(hf.schema({"const": "x" * 10**6}), repeat=300)
    with pytest.raises(hf.LimitError, match=r"with_limits\(nodes="):
        texts[0]
    assert texts.with_limits(nodes=10**8)[0] == ("x" * 10**6,) * 300
    document = hf.schema({"items": {"const": "x" * 10**6}, "minItems": 20})
    with pytest.raises(hf.LimitError, match=r"with_limits\(line_bytes="):
        document.with_limits(line_bytes=2 * 10**7)[0]
    assert document.with_limits(line_bytes=3 * 10**7)[0] == ["x" * 10**6] * 20
