"""A pattern of pydantic's, rewritten as the pattern of a JSON Schema.

pydantic runs a pattern with Rust's regex crate or with Python's `re`, and then copies its text into
the schema, where it is read as JavaScript reads it. Most patterns mean the same in all three, and
are left as they are. For a class or a letter that may not, pydantic's own engine is asked which
ASCII characters it matches, so that neither syntax has to be implemented here.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache

from pydantic_core import SchemaError, SchemaValidator, core_schema

_ASCII = frozenset(map(chr, range(128)))
_PRINTABLE = frozenset(filter(str.isprintable, _ASCII))

_ESCAPE = r"\\(?:[xuUpPN]\{[^}]*\}|x..|u....|U.{8}|.)"
_GROUP = r"\(\?P?<[^=!>][^>]*>|\(\?[a-zA-Z-]*."
# The regex crate allows spaces in a repeat, and Python a missing start.
_RUST_TOKEN = re.compile(rf"{_ESCAPE}|{_GROUP}|\{{[\d,\s]*\}}|.", re.DOTALL)
_PYTHON_TOKEN = re.compile(rf"{_ESCAPE}|{_GROUP}|\{{(?:[0-9]*,[0-9]*|[0-9]+)\}}|.", re.DOTALL)

_SPACE_OR_COMMENT = re.compile(r"(?:[ \t-\r]|#[^\n]*)*")
_LEADING_FLAGS = re.compile(r"(?:\(\?[aimsux]+\))*")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
# This is searched for in a class whose escapes have been blanked out.
_RUST_ONLY_CLASS = re.compile(r"^\[\^?\]|.\[|&&|--|~~", re.DOTALL)
_WILDCARD = re.compile(r"\[:?\^|\\[DSW]")


def translated(pattern: str | re.Pattern[str], engine: str) -> str:
    """`engine` is pydantic's `regex_engine`. A compiled pattern always goes to Python's `re`."""
    if isinstance(pattern, re.Pattern) or engine == "python-re":
        compiled = re.compile(pattern)
        return _Python(compiled.pattern, compiled.flags).text()
    return _Rust(pattern.removeprefix("(?i)"), re.IGNORECASE * pattern.startswith("(?i)")).text()


class _Translation:
    """What the two engines share. Syntax with no translation is left for the schema to refuse."""

    token: re.Pattern[str]

    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self.flags = pattern, flags

    def matcher(self, token: str, ignores_case: bool) -> Callable[[str], object] | None:
        """Tests a character against a token in pydantic's engine, or None if it is invalid."""
        raise NotImplementedError

    def rewritten(self, token: str) -> str | None:
        """The translation of a token that means something of its own to this engine."""
        raise NotImplementedError

    def start_of_token(self, position: int) -> int:
        return position

    def text(self) -> str:
        return "".join(map(cache(self._translated), self._tokens()))

    def _tokens(self) -> Iterator[str]:
        end = 0
        while match := self.token.match(self.pattern, start := self.start_of_token(end)):
            end = self._end_of_class(start) if match[0] == "[" else match.end()
            yield self.pattern[start:end]

    def _end_of_class(self, start: int) -> int:
        """Classes may nest, or start with a `]`. One ends where the engine can first read it."""
        ends = (end + 1 for end in range(start, len(self.pattern)) if self.pattern[end] == "]")
        closed = (end for end in ends if self.matcher(self.pattern[start:end], False))
        return next(closed, len(self.pattern))

    def _translated(self, token: str) -> str:
        if (anchor := {r"\A": "^", r"\z": "$", r"\Z": "$"}.get(token)) is not None:
            return anchor
        if (own := self.rewritten(token)) is not None:
            return own
        return self.in_either_case(token, token)

    def matches(self, token: str, ignores_case: bool) -> frozenset[str]:
        matcher = self.matcher(token, ignores_case)
        return frozenset(filter(matcher, _ASCII) if matcher else ())

    def in_either_case(self, token: str, written: str) -> str:
        """`written`, with the ASCII letters that ignoring case adds to the token or takes away."""
        if not self.flags & re.IGNORECASE or not (token[0] in "[\\" or token.isalpha()):
            return written
        exact, folded = self.matches(token, False), self.matches(token, True)
        if exact - folded:
            return _class_of(folded & _PRINTABLE)
        return f"(?:{written}|{_class_of(folded - exact)})" if folded - exact else written


class _Rust(_Translation):
    token = _RUST_TOKEN

    def matcher(self, token: str, ignores_case: bool) -> Callable[[str], object] | None:
        schema = core_schema.str_schema(pattern="(?i)" * ignores_case + token)
        try:
            return SchemaValidator(schema).isinstance_python
        except SchemaError:
            return None

    def rewritten(self, token: str) -> str | None:
        if token in (r"\<", r"\>"):
            return r"\b"
        if token[0] == "{":
            return "".join(token.split())
        if token[0] != "[" or not _RUST_ONLY_CLASS.search(re.sub(_ESCAPE, "_", token)):
            return None
        if not token.isascii() or re.search(r"\\(?:[pPuU]|x[^0-7])", token.replace("\\\\", "")):
            raise ValueError(
                f"the class {token} has both Unicode and syntax that JSON Schema lacks; "
                "write it as plain ranges"
            )
        found = self.matches(token, bool(self.flags))
        return _class_of(found & _PRINTABLE if _WILDCARD.search(token) else found)


class _Python(_Translation):
    token = _PYTHON_TOKEN

    def matcher(self, token: str, ignores_case: bool) -> Callable[[str], object] | None:
        try:
            return re.compile(token, self.flags & re.ASCII | re.IGNORECASE * ignores_case).match
        except re.error:
            return None

    def start_of_token(self, position: int) -> int:
        """The flags that a pattern starts with are among `flags` already."""
        skipped = [_LEADING_FLAGS] * (position == 0)
        for ignored in skipped + [_SPACE_OR_COMMENT] * bool(self.flags & re.VERBOSE):
            position = match.end() if (match := ignored.match(self.pattern, position)) else position
        return position

    def rewritten(self, token: str) -> str | None:
        if _SURROGATE.search(token.replace("\\\\", "")):
            raise ValueError(f"{token} has half a surrogate pair; write the character itself")
        if token.startswith("{,"):
            return "{0" + token[1:]
        if token == "{" and self.flags & re.VERBOSE:
            return r"\{"
        if token in ("^", "$") and self.flags & re.MULTILINE:
            return rf"(?:{token}|\n)"
        if token.startswith(("[]", "[^]")):
            return self.in_either_case(token, token.replace("]", r"\]", 1))
        return None


def _class_of(characters: frozenset[str]) -> str:
    escaped = (it if it.isalnum() else f"\\x{ord(it):02x}" for it in sorted(characters))
    return f"[{''.join(escaped)}]"
