"""Describes the types that JSON has no type for, such as dates and addresses, for `hfrank.of`.

pydantic describes most of them only by a `format`, which allows several spellings of one value and
says nothing of a field's bounds. The schemas here allow only the spelling that `_leaves` writes.
"""

from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from math import ceil, floor
from typing import Any

from ._json import DATA
from ._leaves import MARK, spelled

Schema = dict[str, Any]

_DATE = (
    r"(\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
    r"|(\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)"
)
_TIME = r"([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}"
_DURATION = r"P\d{9}DT([01]\d|2[0-3])H[0-5]\dM[0-5]\d\.\d{6}S"
_HEX = "[0-9a-f]"
_OCTET = r"(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)"
_IPV4, _IPV6 = rf"{_OCTET}(\.{_OCTET}){{3}}", f"{_HEX}{{4}}(:{_HEX}{{4}}){{7}}"
# pathlib drops a segment that is just a dot, and Windows has its own uses for `\` and `:`.
_SEGMENT = r"([^./\\:]|[^/\\:]{2,})"
# The parts of a URL that pydantic leaves as they are. It would rewrite the segments `.` and `..`,
# a default port, and a host that ends with a number.
_HOST = rf"(([a-z\d]+(-[a-z\d]+)*\.)*[a-z][a-z\d]*|{_IPV4})"
_PORT = r":(?!(21|80|443)/)(0|[1-9]\d{0,3}|[1-5]\d{4})"
_URL_CHARACTER = r"([\w.~!$&()*+,;=:@-]|%(2[0-9A-DF]|[013-9A-F][0-9A-F]))"
_URL_END = rf"(\?({_URL_CHARACTER}|[/?])*)?(#({_URL_CHARACTER}|[/?])*)?"
_URL_PATH = rf"(/(([\w~!$&()*+,;=:@-]|\.+[\w-]){_URL_CHARACTER}*)?)+"
# email-validator refuses the reserved domains, and writes the mailboxes of RFC 2142 in lowercase.
_RESERVED = r"\.(arpa|invalid|local|localhost|onion|test)$"
_MAILBOXES = (
    "abuse ftp hostmaster info marketing news noc postmaster sales security support usenet uucp "
    "webmaster www"
)

# A float is sure to keep this many decimal digits.
_FLOAT_DIGITS = 15

_REFUSED_FORMATS = {
    "file-path": "a FilePath depends on the file system; use a Path",
    "directory-path": "a DirectoryPath depends on the file system; use a Path",
    "name-email": "a NameEmail has many spellings; use a str and an EmailStr",
    "base64": "a Base64 type has many spellings; use bytes",
    "base64url": "a Base64 type has many spellings; use bytes",
    "zoneinfo": "the time zones differ between systems; use a Literal of their names",
}


def _compared(text: str, is_lower: bool) -> str:
    """Return a look-ahead for the strings like `text` that are at least, or at most, `text`."""
    starts = [text.replace(".", r"\.")]
    for place, digit in enumerate(text):
        if digit.isdigit() and digit != ("9" if is_lower else "0"):
            others = f"[{int(digit) + 1}-9]" if is_lower else f"[0-{int(digit) - 1}]"
            starts.append(text[:place].replace(".", r"\.") + others)
    return f"(?={'|'.join(starts)})"


def _bounded(
    pattern: str, ends: list[Any], spell: Callable[[Any], str], whole: tuple[Any, Any]
) -> str:
    """Restrict `pattern`, which has the spellings of the values in `whole`, to those in `ends`."""
    low, high = ends
    before = _compared(spell(low), True) if low != whole[0] else ""
    return before + (_compared(spell(high), False) if high != whole[1] else "") + pattern


def _ends(
    core: Any, whole: tuple[Any, Any], step: timedelta, convert: Callable[[Any], Any]
) -> list[Any]:
    """Return the least and the greatest value that the bounds of a core schema allow."""
    if "now_op" in core:
        raise ValueError("a past or future date depends on today; give it ge= or le= instead")
    lows = [convert(core[it]) + step * (it == "gt") for it in ("ge", "gt") if it in core]
    highs = [convert(core[it]) - step * (it == "lt") for it in ("le", "lt") if it in core]
    return [max([whole[0], *lows]), min([whole[1], *highs])]


def _dates(core: Any) -> str:
    whole = (date.min, date.max)
    ends = _ends(core, whole, timedelta(days=1), lambda it: it)
    return "(?!0000)" + _bounded(_DATE, ends, date.isoformat, whole)


def _times(core: Any) -> str:
    """Return the pattern for a `time` or a `datetime`: the naive ones, and those in UTC."""
    has_date, zone = core["type"] == "datetime", core.get("tz_constraint")
    if isinstance(zone, int):
        raise ValueError("a fixed offset from UTC is not supported; use AwareDatetime")
    day = date(2000, 1, 2)
    whole = (
        (datetime.min, datetime.max)
        if has_date
        else (datetime.combine(day, time.min), datetime.combine(day, time.max))
    )

    def pattern(is_aware: bool) -> str:
        def convert(bound: datetime | time) -> datetime:
            full = bound if isinstance(bound, datetime) else datetime.combine(day, bound)
            return (full.astimezone(UTC) if is_aware and full.tzinfo else full).replace(tzinfo=None)

        ends = _ends(core, whole, timedelta.resolution, convert)
        plain = f"(?!0000){_DATE}T{_TIME}" if has_date else _TIME
        return (
            _bounded(plain, ends, lambda it: spelled(it if has_date else it.time()), whole)
            + "Z" * is_aware
        )

    return "|".join(pattern(it == "aware") for it in ("naive", "aware") if zone in (None, it))


def _durations(core: Any) -> str:
    tick, most = timedelta.resolution, timedelta(days=999_999_999) - timedelta.resolution
    low, high = _ends(core, (-most, most), tick, lambda it: it)
    sides = [("", [max(low, timedelta()), high]), ("-", [max(-high, tick), -low])]
    whole = (timedelta(), timedelta.max)
    return (
        "|".join(
            sign + _bounded(_DURATION, ends, spelled, whole)
            for sign, ends in sides
            if ends[0] <= ends[1]
        )
        or "[]"
    )


def _uuids(core: Any) -> str:
    version, variant = (str(core["version"]), "[89ab]") if core.get("version") else (_HEX, _HEX)
    return f"{_HEX}{{8}}-{_HEX}{{4}}-{version}{_HEX}{{3}}-{variant}{_HEX}{{3}}-{_HEX}{{12}}"


def _urls(core: Any) -> str:
    schemes = core.get("allowed_schemes") or ["http", "https", "ftp", "ws", "wss"]
    names = "|".join(it.replace("+", r"\+").replace(".", r"\.") for it in schemes if it != "file")
    # pydantic would fill in a default port, and a default path in place of a lone slash.
    port = _PORT if core.get("default_port") else f"({_PORT})?"
    path = "(?=/[^?#])" * bool(core.get("default_path")) + _URL_PATH
    start = f"({names})://{_HOST}{port}" if names else r"file://(?![^?#]*(//|:))"
    return start + path + _URL_END


def _networks(
    fields: int, width: int, spell: Callable[[int], str], separator: Callable[[int], str]
) -> str:
    """Return the pattern for networks whose addresses have `fields` fields of `width` bits each."""

    def field(kept: int) -> str:
        return f"({'|'.join(map(spell, range(0, 1 << width, 1 << width - kept)))})"

    full = _OCTET if width == 8 else _HEX
    partial = [field(kept) for kept in range(width)] + [full]

    def address(prefix: int) -> str:
        return "".join(
            separator(it) + partial[min(max(prefix - it * width, 0), width)] for it in range(fields)
        )

    return "|".join(f"{address(prefix)}/{prefix}" for prefix in range(fields * width + 1))


_ADDRESSES: dict[str, Callable[[], str]] = {
    "ipv4": lambda: _IPV4,
    "ipv6": lambda: _IPV6,
    "ipv4interface": lambda: rf"{_IPV4}/(3[0-2]|[12]?\d)",
    "ipv6interface": lambda: rf"{_IPV6}/(12[0-8]|1[01]\d|[1-9]?\d)",
    "ipv4network": lambda: _networks(4, 8, str, lambda it: r"\." * (it > 0)),
    "ipv6network": lambda: _networks(
        32, 4, "{:x}".format, lambda it: ":" * (it > 0 and it % 4 == 0)
    ),
}
_PATTERNS: dict[str, Callable[[Any], str]] = {
    "date": _dates,
    "time": _times,
    "datetime": _times,
    "timedelta": _durations,
    "uuid": _uuids,
    "url": _urls,
    "multi-host-url": _urls,
    "bytes": lambda core: f"({_HEX}{{2}})*",
}


def _replace(described: Schema, name: str, schema: Schema) -> None:
    """Put `schema` in place of what pydantic has `described`, and keep any other keywords."""
    for keyword in ("format", "contentEncoding"):
        described.pop(keyword, None)
    described.update(schema, **{MARK: name})


def _strings(pattern: str) -> Schema:
    return {"type": "string", "pattern": f"^({pattern})$"}


def describe_type(core: Any, described: Schema) -> Schema:
    """Correct what pydantic has `described` for the core schema of one of these types."""
    name = core["type"]
    if name == "decimal":
        return {**_decimals(core), MARK: name}
    if name == "bytes":
        described |= {it: 2 * described[it] for it in ("minLength", "maxLength") if it in described}
    _replace(described, name, _strings(_PATTERNS[name](core)))
    return described


def describe_format(described: Schema) -> None:
    """Correct what pydantic has `described`, if its `format` names one of these types."""
    name, mark = described.get("format"), described.get(MARK)
    if (
        not isinstance(name, str)
        or name == mark
        or (not mark and described.keys() & {"pattern", "enum", "const"})
    ):
        return
    if name in _REFUSED_FORMATS:
        raise ValueError(_REFUSED_FORMATS[name])
    versions = (
        [name.replace("any", it).removesuffix("address") for it in "46"]
        if name.startswith("ipvany")
        else [name]
    )
    if mark:
        del described["format"]
    elif all(it in _ADDRESSES for it in versions):
        _replace(described, name, _strings("|".join(_ADDRESSES[it]() for it in versions)))
    elif name == "path":
        _replace(described, name, _strings(rf"/|\.|/?{_SEGMENT}(/{_SEGMENT})*"))
    elif name == "password":
        _replace(described, name, {})
    elif name == "email":
        any_case = "|".join(
            "".join(f"[{it}{it.upper()}]" for it in box) for box in _MAILBOXES.split()
        )
        changed = f"@.*[A-Z]|{_RESERVED}|^(?=[a-z]*[A-Z])({any_case})@"
        _replace(described, name, {"format": name, "not": {"pattern": changed}})


def _decimals(core: Any) -> Schema:
    """Return the schema of a `Decimal`, as a JSON number."""
    keywords = {
        "ge": "minimum",
        "gt": "exclusiveMinimum",
        "le": "maximum",
        "lt": "exclusiveMaximum",
        "multiple_of": "multipleOf",
    }
    schema: Schema = {keywords[it]: Decimal(str(core[it])) for it in keywords if it in core}
    digits, places = core.get("max_digits"), core.get("decimal_places")

    def with_places(places: int) -> Schema:
        step: Schema = {"multipleOf": Decimal(1).scaleb(-places)}
        if digits is None:
            return step
        end = Decimal(1).scaleb(digits - places)
        # pydantic counts one digit before the point in 0, and none in 0.5.
        zero = {"not": {"const": 0}} if digits <= places else {}
        return step | {"exclusiveMinimum": -end, "exclusiveMaximum": end} | zero

    if places is not None:
        schema["allOf"] = [with_places(places)]
    elif digits is not None:
        schema["anyOf"] = [with_places(it) for it in range(digits + 1)]
    return {"type": "number", **schema}


def shorten_float(described: Schema) -> Schema:
    """Restrict a float to the decimals that it is sure to hold, unless that would leave too few."""
    end = 10.0**_FLOAT_DIGITS
    low = max([-end, *(described[it] for it in ("minimum", "exclusiveMinimum") if it in described)])
    high = min([end, *(described[it] for it in ("maximum", "exclusiveMaximum") if it in described)])
    if "multipleOf" in described or (high - low) * end < 100 * max(1, abs(low), abs(high)):
        return described
    # The bound excludes nothing more. It makes the schema one in which `x-max-digits` counts.
    return {"exclusiveMaximum": 10**_FLOAT_DIGITS, **described, "x-max-digits": _FLOAT_DIGITS}


def _integers_from(least: int) -> Schema:
    """Return the schema of the spellings of the integers from `least` up."""
    size = str(least if least > 0 else 1 - least)
    pattern = rf"(\d{{{len(size) + 1},}}|{_compared(size, True)}\d{{{len(size)}}})$"
    return {"pattern": f"^{pattern}"} if least > 0 else {"not": {"pattern": f"^-{pattern}"}}


def describe_keys(keys: Schema, resolve: Callable[[Schema], Schema]) -> Schema:
    """Return the keywords for a dict whose keys pydantic has described as `keys`.

    `resolve` follows a `$ref`. A key that is not a string is spelled as its JSON text.
    """

    def is_text(schema: Schema) -> bool:
        schema = resolve(schema)
        return (
            all(map(is_text, schema["anyOf"]))
            if "anyOf" in schema and MARK not in schema
            else schema.get("type") == "string"
        )

    if is_text(keys):
        return {"propertyNames": keys}
    keys = resolve(keys)
    constants = (
        [keys["const"]]
        if "const" in keys
        else [False, True]
        if keys.get("type") == "boolean"
        else keys.get("enum")
    )
    if constants and all(isinstance(it, int | float) for it in constants):
        return {"propertyNames": {"enum": [DATA.text(it) for it in constants]}, MARK: "keys"}
    ends: dict[str, Callable[[Any], Schema]] = {
        "minimum": lambda it: _integers_from(ceil(it)),
        "exclusiveMinimum": lambda it: _integers_from(floor(it) + 1),
        "maximum": lambda it: {"not": _integers_from(floor(it) + 1)},
        "exclusiveMaximum": lambda it: {"not": _integers_from(ceil(it))},
    }
    if keys.get("type") != "integer" or keys.keys() & {"multipleOf", "allOf"}:
        raise ValueError(
            "the keys of a dict have to be strings, ints, or a Literal or an Enum of one of "
            "those; use a list of pairs"
        )
    bounds = [schema(keys[it]) for it, schema in ends.items() if it in keys]
    return {
        "propertyNames": _strings(r"0|-?[1-9]\d*") | ({"allOf": bounds} if bounds else {}),
        MARK: "keys",
    }
