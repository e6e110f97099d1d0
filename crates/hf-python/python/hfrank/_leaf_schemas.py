"""Describes the types that JSON has no type for, such as dates and addresses, for `hfrank.of`.

pydantic describes most of them only by a `format`, which allows several spellings of one value and
says nothing of a field's bounds. The schemas here allow only the spelling that `_leaves` writes.
"""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from math import ceil, floor
from typing import Any

from pydantic import TypeAdapter

from ._json import DATA
from ._leaves import MARK, PLACES, spelled

Schema = dict[str, Any]

_DATE = (
    r"(\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
    r"|(\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)"
)
_TIME = r"([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}"
_DURATION = r"P\d{9}DT([01]\d|2[0-3])H[0-5]\dM[0-5]\d\.\d{6}S"
_TICK = timedelta.resolution
# This is above the number of microseconds in any duration.
_BEYOND = 1 << 80
_HEX = "[0-9a-f]"
_OCTET = r"(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)"
_IPV4, _IPV6 = rf"{_OCTET}(\.{_OCTET}){{3}}", f"{_HEX}{{4}}(:{_HEX}{{4}}){{7}}"
# pathlib drops a segment that is just a dot, and Windows has its own uses for `\` and `:`.
_SEGMENT = r"([^./\\:]|[^/\\:]{2,})"
# The parts of a URL that pydantic leaves as they are. It would rewrite the segments `.` and `..`,
# a default port and a host that ends with a number, and it checks a label that starts with `xn--`.
_HOST = rf"(?!([\w.-]*\.)?xn--)(([a-z\d][a-z\d_-]*\.)*[a-z][a-z\d_-]*|{_IPV4})"
_PORT = r":(0|[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])"
_DEFAULT_PORTS = {"ftp": 21, "http": 80, "https": 443, "ws": 80, "wss": 443}
_URL_CHARACTER = r"([\w.~!$&()*+,;=:@-]|%[0-9A-Fa-f]{2})"
_URL_END = rf"(\?({_URL_CHARACTER}|[/?\[\]])*)?(#({_URL_CHARACTER}|[/?'])*)?"
_URL_PATH = rf"(?![^?#]*/(\.|%2[Ee]){{1,2}}([/?#]|$))(/({_URL_CHARACTER}|')*)*"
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


def _between(pattern: str, ends: range, whole: range, spell: Callable[[int], str]) -> str:
    """Restrict `pattern`, which has the spellings of the numbers in `whole`, to those in `ends`."""
    low, high = max(ends.start, whole.start), min(ends.stop, whole.stop) - 1
    if low > high:
        return "[]"
    before = _compared(spell(low), True) if low != whole[0] else ""
    return before + (_compared(spell(high), False) if high != whole[-1] else "") + pattern


def _ends(core: Any, a_type: type, number: Callable[[Any], int]) -> range:
    """Return the numbers of the values that the bounds of a core schema allow."""
    if "now_op" in core:
        raise ValueError("a past or future date depends on today; give it ge= or le= instead")
    # pydantic converts a bound as it would a value, so `gt=0` can bound a timedelta.
    convert: Callable[[object], Any] = TypeAdapter(a_type).validate_python
    lows = [number(convert(core[it])) + (it == "gt") for it in ("ge", "gt") if it in core]
    highs = [number(convert(core[it])) + (it == "le") for it in ("le", "lt") if it in core]
    return range(max(lows, default=-_BEYOND), min(highs, default=_BEYOND))


def _dates(core: Any) -> str:
    ends, whole = _ends(core, date, date.toordinal), range(1, date.max.toordinal() + 1)
    return "(?!0000)" + _between(_DATE, ends, whole, lambda it: date.fromordinal(it).isoformat())


def _times(core: Any) -> str:
    """Return the pattern for a `time` or a `datetime`: the naive ones, and those in UTC."""
    has_date, zone = core["type"] == "datetime", core.get("tz_constraint")
    if isinstance(zone, int):
        raise ValueError("a fixed offset from UTC is not supported; use AwareDatetime")
    plain = f"(?!0000){_DATE}T{_TIME}" if has_date else _TIME
    whole = range((date.max.toordinal() if has_date else 1) * (timedelta(days=1) // _TICK))

    def spell(ticks: int) -> str:
        moment = datetime.min + ticks * _TICK
        return spelled(moment if has_date else moment.time())

    def pattern(is_aware: bool) -> str:
        def ticks(bound: datetime | time) -> int:
            full = bound if isinstance(bound, datetime) else datetime.combine(date.min, bound)
            offset = (full.utcoffset() or timedelta()) * is_aware
            return (full.replace(tzinfo=None) - datetime.min - offset) // _TICK

        ends = _ends(core, datetime if has_date else time, ticks)
        return _between(plain, ends, whole, spell) + "Z" * is_aware

    return "|".join(pattern(it == "aware") for it in ("naive", "aware") if zone in (None, it))


def _durations(core: Any) -> str:
    ends, whole = _ends(core, timedelta, lambda it: it // _TICK), range(timedelta.max // _TICK + 1)
    negated = range(max(1 - ends.stop, 1), 1 - max(ends.start, timedelta.min // _TICK))
    return "|".join(
        sign + _between(_DURATION, sizes, whole, lambda it: spelled(it * _TICK))
        for sign, sizes in (("", ends), ("-", negated))
    )


def _uuids(core: Any) -> str:
    version, variant = (str(core["version"]), "[89ab]") if core.get("version") else (_HEX, _HEX)
    return f"{_HEX}{{8}}-{_HEX}{{4}}-{version}{_HEX}{{3}}-{variant}{_HEX}{{3}}-{_HEX}{{12}}"


def _urls(core: Any) -> str:
    schemes = core.get("allowed_schemes") or ["http", "https", "ftp", "ws", "wss"]
    # pydantic would fill in a default port, and a default path in place of a lone slash.
    port = _PORT if core.get("default_port") else f"({_PORT})?"
    has_default_path = bool(core.get("default_path"))
    path = "(?=/[^?#])" * has_default_path + _URL_PATH

    def start(scheme: str) -> str:
        name = scheme.replace("+", r"\+").replace(".", r"\.")
        if scheme not in _DEFAULT_PORTS:
            return f"{name}://"
        # The URL standard gives these schemes a path, and drops their default port.
        return f"{name}://(?=[^/?#]*/)(?![^/]*:{_DEFAULT_PORTS[scheme]}/)"

    starts = "|".join(start(it) for it in schemes if it != "file")
    head = f"({starts}){_HOST}{port}" if starts else r"file://(?=/)(?![^?#]*(//|:))"
    return head + path + _URL_END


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


def describe_late_bounds(core: Any, described: Schema) -> None:
    """Correct what pydantic has `described` for the constraints that follow a validator.

    It copies those into the schema under their Python names, whatever the type is.
    """
    late = core.get("metadata", {}).get("pydantic_js_updates", {})
    for leaf in (described, *described.get("anyOf", ())):
        name = leaf.get(MARK)
        if name == "bytes" and leaf is described:
            described |= {it: 2 * late[it] for it in ("minLength", "maxLength") if it in late}
        elif name in ("date", "time", "datetime", "timedelta", "decimal"):
            names = ("ge", "gt", "le", "lt", "multiple_of", "max_digits", "decimal_places")
            if bounds := {it: described.pop(it) for it in names if it in described}:
                # The check of `decimal_places` also gets `max_digits`, to bound the whole part.
                check = core.get("function", {}).get("function")
                if "decimal_places" in bounds:
                    bounds["max_digits"] = getattr(check, "keywords", {}).get("max_digits")
                leaf.setdefault("allOf", []).append(describe_type({"type": name, **bounds}, {}))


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
        return step | {"exclusiveMinimum": -end, "exclusiveMaximum": end}

    if places is not None:
        schema |= {"allOf": [with_places(places)], PLACES: places}
    elif digits is not None:
        schema["anyOf"] = [with_places(it) for it in range(digits + 1)]
    return {"type": "number", **schema}


def shorten_float(described: Schema) -> Schema:
    """Restrict a float to the decimals that it is sure to hold, unless that would leave too few."""
    end = 10.0**_FLOAT_DIGITS
    lows = [described[it] for it in ("minimum", "exclusiveMinimum") if it in described]
    highs = [described[it] for it in ("maximum", "exclusiveMaximum") if it in described]
    low, high = max([-end, *lows]), min([end, *highs])
    largest = max(abs(low), abs(high))
    if "multipleOf" in described or (high - low) * end <= 100 * largest:
        return described
    # The zeros that start every number of a range below 1 are not significant.
    zeros = max(0, -Decimal(largest).adjusted())
    # A number needs a bound for `x-max-digits` to count, and this one excludes nothing more.
    bound = {} if lows or highs else {"exclusiveMaximum": 10**_FLOAT_DIGITS}
    return {**bound, **described, "x-max-digits": _FLOAT_DIGITS + zeros}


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
