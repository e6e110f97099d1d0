"""Translates the regular expression of a pydantic field into a JSON Schema pattern.

pydantic matches a pattern with Rust's regex crate or with Python's `re`. It copies the text
unchanged into the schema, where JavaScript's syntax applies. Most patterns mean the same in all
three, and are left as they are. The pattern is split into tokens, and where a character class or a
letter may differ, pydantic's own engine is asked which ASCII characters the token matches. That
avoids implementing either syntax here.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache

from pydantic_core import SchemaError, SchemaValidator, core_schema

_ASCII = frozenset(map(chr, range(128)))
_PRINTABLE = frozenset(filter(str.isprintable, _ASCII))

# A token is an escape, the opening of a group, a counted repeat such as {2,5}, or one character.
_ESCAPE = r"\\(?:[xuUpPN]\{[^}]*\}|x..|u....|U.{8}|.)"
_GROUP = r"\(\?P?<[^=!>][^>]*>|\(\?[a-zA-Z-]*."
# In a counted repeat, the regex crate allows spaces, and Python allows the minimum to be left out.
_RUST_TOKEN = re.compile(rf"{_ESCAPE}|{_GROUP}|\{{[\d,\s]*\}}|.", re.DOTALL)
_PYTHON_TOKEN = re.compile(rf"{_ESCAPE}|{_GROUP}|\{{(?:[0-9]*,[0-9]*|[0-9]+)\}}|.", re.DOTALL)

_SPACE_OR_COMMENT = re.compile(r"(?:[ \t-\r]|#[^\n]*)*")
_LEADING_FLAGS = re.compile(r"(?:\(\?[aimsux]+\))*")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
# Class syntax that JavaScript lacks: a leading "]", a nested class, or a set operator. Escapes are
# blanked out of the class before this is searched for.
_RUST_ONLY_CLASS = re.compile(r"^\[\^?\]|.\[|&&|--|~~", re.DOTALL)
# A negation within a class. The translation of such a class is limited to printable ASCII.
_WILDCARD = re.compile(r"\[:?\^|\\[DSW]")


def translated(pattern: str | re.Pattern[str], engine: str) -> str:
    """Return the JSON Schema form of a pattern.

    `engine` is pydantic's setting `regex_engine`. pydantic always runs a compiled pattern with
    Python's `re`, whatever that setting is.
    """
    if isinstance(pattern, re.Pattern) or engine == "python-re":
        compiled = re.compile(pattern)
        return _Python(compiled.pattern, compiled.flags).text()
    return _Rust(pattern.removeprefix("(?i)"), re.IGNORECASE * pattern.startswith("(?i)")).text()


class _Translation:
    """The part of the translation that is common to both regex engines.

    Syntax that has no translation is passed through, so that the schema parser reports it.
    """

    # Matches one token in this engine's syntax.
    token: re.Pattern[str]

    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self.flags = pattern, flags

    def matcher(self, token: str, ignores_case: bool) -> Callable[[str], object] | None:
        """Return a function that tests a character against a token, using pydantic's engine.

        Return None if the token is not a valid pattern by itself.
        """
        raise NotImplementedError

    def rewritten(self, token: str) -> str | None:
        """Translate a token that is specific to this engine. Return None for any other token."""
        raise NotImplementedError

    def start_of_token(self, position: int) -> int:
        """Return where the next token starts, after skipping any text that the engine ignores."""
        return position

    def text(self) -> str:
        """Return the translation of the whole pattern."""
        return "".join(map(cache(self._translated), self._tokens()))

    def _tokens(self) -> Iterator[str]:
        """Split the pattern into tokens. A whole character class is one token."""
        end = 0
        while match := self.token.match(self.pattern, start := self.start_of_token(end)):
            end = self._end_of_class(start) if match[0] == "[" else match.end()
            yield self.pattern[start:end]

    def _end_of_class(self, start: int) -> int:
        """Return the position just after the character class that opens at `start`.

        The first `]` need not close the class, because classes may nest or start with a `]`. So
        this tries each `]` in turn, until the engine accepts the text up to it.
        """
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
        """Return the ASCII characters that a token matches."""
        matcher = self.matcher(token, ignores_case)
        return frozenset(filter(matcher, _ASCII) if matcher else ())

    def in_either_case(self, token: str, written: str) -> str:
        """Apply the IGNORECASE flag, if it is set, to `written`, the translation of `token`.

        A schema's pattern has no flags, so the letters are spelled out: "a" becomes "(?:a|[A])".
        For a negated class, ignoring case removes letters instead.
        """
        if not self.flags & re.IGNORECASE or not (token[0] in "[\\" or token.isalpha()):
            return written
        exact, folded = self.matches(token, False), self.matches(token, True)
        if exact - folded:
            return _class_of(folded & _PRINTABLE)
        return f"(?:{written}|{_class_of(folded - exact)})" if folded - exact else written


class _Rust(_Translation):
    """Translates from the syntax of Rust's regex crate."""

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
    """Translates from the syntax of Python's `re`."""

    token = _PYTHON_TOKEN

    def matcher(self, token: str, ignores_case: bool) -> Callable[[str], object] | None:
        try:
            return re.compile(token, self.flags & re.ASCII | re.IGNORECASE * ignores_case).match
        except re.error:
            return None

    def start_of_token(self, position: int) -> int:
        """Skip leading flags, which `self.flags` already has, and verbose spaces and comments."""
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
    """Return a character class that matches exactly these ASCII characters."""
    escaped = (it if it.isalnum() else f"\\x{ord(it):02x}" for it in sorted(characters))
    return f"[{''.join(escaped)}]"
