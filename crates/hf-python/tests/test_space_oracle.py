"""Compares random spaces with `itertools.product` and Python's own evaluation of the same text.

Python has no absent values, so `Evaluator` walks Python's syntax tree and adds them. Wherever a
configuration needs none of the language's special rules, its result is also checked against `eval`.
"""

import ast
import itertools as it
import operator
import os
import pickle
import random

import pytest

import hfrank as hf

SPACES = int(os.environ.get("HF_SPACES", "4000"))
UNKNOWN = type("Unknown", (), {"__repr__": lambda _: "UNKNOWN"})()
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    # Python's `in` also matches a NaN that is the very same object, which no parameter can be.
    ast.In: lambda needle, members: any(needle == member for member in members),
    ast.NotIn: lambda needle, members: all(needle != member for member in members),
}
FUNCTIONS = {"min": min, "max": max, "abs": abs}
RAISES = (ArithmeticError, TypeError)


class TooLarge(Exception):
    """A number comes near the limit on integers, so the space is left out of the comparison."""


class Evaluator:
    def __init__(self, configuration):
        self.configuration, self.is_plain_python = configuration, True

    def strict(self, function, *operands):
        return UNKNOWN if any(it is UNKNOWN for it in operands) else function(*operands)

    def connect(self, is_or, operands):
        last, is_unknown = None, False
        for last in operands:
            is_unknown |= last is UNKNOWN
            if last is not UNKNOWN and bool(last) == is_or:
                return last
        return UNKNOWN if is_unknown else last

    def arithmetic(self, op, a, b):
        is_bad_power = isinstance(op, ast.Pow) and (float in (type(a), type(b)) or b < 0)
        if isinstance(a, str) or isinstance(b, str) or is_bad_power:
            self.is_plain_python = False
            raise TypeError
        if isinstance(op, ast.Pow) and abs(a) > 1 and a.bit_length() * b > 10_000:
            raise TooLarge
        return OPERATORS[type(op)](a, b)

    def links(self, node):
        left = self(node.left)
        for op, operand in zip(node.ops, node.comparators, strict=True):
            right = self(operand)
            yield self.strict(OPERATORS[type(op)], left, right)
            left = right

    def __call__(self, node):
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name):
                self.is_plain_python &= name in self.configuration
                return self.configuration.get(name, UNKNOWN)
            case ast.Call(ast.Name("present"), [ast.Name(name)]):
                self.is_plain_python = False
                return name in self.configuration
            case ast.Call(ast.Name(name), arguments):
                return self.strict(FUNCTIONS[name], *map(self, arguments))
            case ast.List(members) | ast.Tuple(members):
                return self.strict(lambda *values: values, *map(self, members))
            case ast.UnaryOp(op, operand):
                return self.strict(OPERATORS[type(op)], self(operand))
            case ast.BinOp(left, op, right):
                return self.strict(lambda a, b: self.arithmetic(op, a, b), self(left), self(right))
            case ast.BoolOp(op, operands):
                return self.connect(isinstance(op, ast.Or), map(self, operands))
            case ast.Compare():
                return self.connect(False, self.links(node))
            case ast.IfExp(test, body, otherwise):
                return self.strict(lambda it: self(body if it else otherwise), self(test))
        raise AssertionError(ast.dump(node))


class Expression:
    def __init__(self, text):
        self.text, self.tree = text, ast.parse(text, mode="eval")
        self.code = compile(self.tree, "<constraint>", "eval")

    def truth(self, configuration):
        """Return True, False, UNKNOWN, or "raised"."""

        def outcome(evaluate):
            try:
                value = evaluate()
            except RAISES:
                return "raised"
            return value if value is UNKNOWN else bool(value)

        evaluator = Evaluator(configuration)
        truth = outcome(lambda: evaluator(self.tree.body))
        if evaluator.is_plain_python:
            assert truth == outcome(lambda: eval(self.code, dict(configuration))), self.text
        return truth


INTS = [*range(-4, 9)] * 4 + [2**31, 2**53 + 1, 2**62, -(2**63), 2**64, 3**50, -(10**30), 10**310]
FLOATS = [0.0, -0.0, 0.1, 0.5, -1.5, 2.0, 3.0, -7.25, 1e-320, 2.0**53, 1e308, float("inf")]
OTHERS = [True, False, None, "", "a", "é"]


class Generator(random.Random):
    """Makes expressions with few parentheses, so that precedence matters too."""

    names = ()

    def value(self, variety):
        return self.choice(self.choice([INTS[:13], INTS, FLOATS, OTHERS][:variety]))

    def operand(self, depth):
        if depth == 0 or self.random() < 0.5:
            if self.names and self.random() < 0.7:
                return self.choice(self.names)
            return repr(self.value(self.choice([1, 1, 2, 3, 4]))).replace("inf", "1e999")

        def several(least):
            return ", ".join(self.number(depth - 1) for _ in range(self.randint(least, 3)))

        return self.choice(
            [
                lambda: f"({self.number(depth - 1)})",
                lambda: f"({self.test(depth - 1)})",
                lambda: f"{self.choice('-+')}{self.operand(depth - 1)}",
                lambda: f"abs({self.number(depth - 1)})",
                lambda: f"{self.choice(['min', 'max'])}({several(2)})",
                lambda: f"{self.choice(['min', 'max'])}([{several(1)}])",
                lambda: f"{self.operand(0)} ** {self.choice([*'0123', self.operand(0)])}",
            ]
        )()

    def joined(self, operators, most, operand):
        rest = (f" {self.choice(operators)} {operand()}" for _ in range(self.randint(0, most)))
        return operand() + "".join(rest)

    def number(self, depth):
        operators = self.choice([["+", "-"], ["+", "-", "*"], ["*", "/", "//", "%", "+"]])
        return self.joined(operators, self.choice([1, 3]), lambda: self.operand(depth))

    def comparison(self, depth):
        pick = self.random()
        if pick < 0.08 and self.names:
            return f"present({self.choice(self.names)})"
        if pick < 0.2:
            members = "".join(f"{self.operand(0)}, " for _ in range(self.randint(0, 3)))
            brackets = self.choice(["({})", "[{}]"])
            return (
                f"{self.number(depth)} {self.choice(['in', 'not in'])} {brackets.format(members)}"
            )
        operators = ["==", "!=", "!=", "<", "<=", ">", ">="]
        rest = self.joined(operators, int(pick > 0.85), lambda: self.number(depth))
        return f"{self.number(depth)} {self.choice(operators)} {rest}"

    def test(self, depth):
        def operand():
            return self.choice(["", "", "", "not "]) + self.comparison(depth)

        text = self.joined(["and", "or", "or"], self.choice([0, 1, 2]), operand)
        if depth and self.random() < 0.1:
            return f"{text} if {self.comparison(0)} else {self.test(depth - 1)}"
        return text

    def pool(self, points):
        if points < 20 and self.random() < 0.3:
            first = self.choice([-20, -3, 0, 1, 2**53 - 20, 2**63 - 20])
            step = self.choice([1, 1, 3, -1])
            values = range(first, first + step * self.randint(17, 50), step)
            return self.choice(
                [values, values, [value / 4 for value in values][:: 1 + (first > 9) * 99]]
            )
        variety = self.choice([1, 1, 1, 2, 3, 4])
        values = (self.value(variety) for _ in range(self.randint(1, 2 if points > 200 else 4)))
        return list({repr(value): value for value in values}.values())

    def space(self):
        parameters, points = {}, 1
        for name in "abcde"[: self.randint(1, 5)]:
            condition = Expression(self.test(0)) if self.names and self.random() < 0.2 else None
            parameters[name] = (self.pool(points), condition)
            points *= len(parameters[name][0])
            self.names += (name,)
        return parameters, [Expression(self.test(1)) for _ in range(self.randint(1, 3))]


def brute_force(parameters, constraints):
    """Return the configurations, or else the first one that makes building an error."""
    kept, pools = [], [pool for pool, _ in parameters.values()]
    for positions in it.product(*(range(len(pool)) for pool in pools)):
        configuration, truths = {}, []
        for (name, (pool, condition)), position in zip(parameters.items(), positions, strict=True):
            is_present = condition.truth(configuration) if condition else True
            truths += [is_present] * (is_present == "raised")
            if is_present is True:
                configuration[name] = pool[position]
            elif position > 0:
                truths.append(False)
        if False not in truths:
            truths += [constraint.truth(configuration) for constraint in constraints]
        if False not in truths:
            if "raised" in truths:
                return configuration
            kept.append(configuration)
    return kept


def check(seed):
    generator = Generator(seed)
    parameters, constraints = generator.space()
    wanted = Expression(generator.test(0))
    expected = brute_force(parameters, constraints)
    pools = {
        name: hf.when(condition.text, pool) if condition else pool
        for name, (pool, condition) in parameters.items()
    }
    texts = [constraint.text for constraint in constraints]
    if isinstance(expected, dict):
        with pytest.raises(ValueError, match=r" in the con.*, for \{") as error:
            hf.space(pools, texts)
        if "more than 65536 bits" in str(error.value):
            raise error.value
        is_shown = all(not isinstance(it, int) or abs(it) < 2**140 for it in expected.values())
        assert not is_shown or str(error.value).endswith(f", for {expected}"), (pools, texts)
        return "error"

    space = hf.space(pools, texts)
    # A repr tells 1 from 1.0 and True.
    assert repr(list(space)) == repr(expected), (pools, texts)
    assert [space.index(configuration) for configuration in expected] == [*range(len(expected))]
    truths = [wanted.truth(configuration) for configuration in expected]
    if "raised" not in truths:
        chosen = [one for one, truth in zip(expected, truths, strict=True) if truth is True]
        filtered = pickle.loads(pickle.dumps(space.where(wanted.text)))
        assert repr(list(filtered)) == repr(chosen), (pools, texts, wanted.text)
    return "some" if expected else "none"


@pytest.mark.filterwarnings("ignore:.*which is not one of its values")
def test_random_spaces_agree_with_python():
    outcomes = []
    for seed in range(SPACES):
        try:
            outcomes.append(check(seed))
        except TooLarge:
            outcomes.append("skipped")
        except ValueError as error:
            # The compiler finds such a number even where a constraint that Python tried is false.
            if "more than 65536 bits" not in str(error):
                raise
            outcomes.append("skipped")
    assert outcomes.count("some") > SPACES / 4
    assert min(outcomes.count("error"), outcomes.count("none")) > SPACES / 20
    assert outcomes.count("skipped") < SPACES / 20


def test_quotients_of_large_integers_are_rounded_as_in_python():
    generator = random.Random(1)
    for _ in range(300):
        a, b = (generator.getrandbits(generator.randint(1, 1200)) + 1 for _ in range(2))
        # Also try a quotient that lies exactly between two floats.
        for top in (a, (2**53 + 2 * generator.getrandbits(50) + 1) * b):
            if top.bit_length() - b.bit_length() < 1023:
                assert (
                    len(hf.space({"a": [top, -top], "b": [b]}, f"abs(a / b) == {top / b!r}")) == 2
                )
