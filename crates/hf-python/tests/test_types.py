"""Tests `hfrank.of` on the types that JSON has no type for, and on whole models.

pydantic is the judge: it has to accept every instance, and to leave it unchanged.
"""

import enum
import ipaddress as ip
import pickle
import random
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal
from uuid import UUID

import pydantic as p
import pytest
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

import hfrank as hf


class Colour(enum.Enum):
    RED = 1
    BLUE = -2


class Size(enum.StrEnum):
    S = "s"
    L = "l"


def field(a_type: Any, **constraints: Any) -> Any:
    return Annotated[a_type, Field(**constraints)]


def unchanged(value: Any) -> Any:
    return value


def late(a_type: Any, **constraints: Any) -> Any:
    """Return a type whose constraints follow a validator."""
    return Annotated[a_type, p.AfterValidator(unchanged), Field(**constraints)]


class Tag(BaseModel, frozen=True):
    is_new: bool


class Post(BaseModel):
    tags: frozenset[Tag]
    at: Annotated[datetime, p.PlainSerializer(datetime.isoformat)]
    body: bytes


NOON = datetime(2024, 2, 29, 12)
EAST = timezone(timedelta(hours=5, minutes=30))

# Each type with some of its instances.
TYPES: list[tuple[Any, list[Any]]] = [
    (date, [date.min, date(2000, 2, 29), date.max]),
    (time, [time(), time(23, 59, 59, 500), time(12, tzinfo=EAST)]),
    (datetime, [NOON, NOON.replace(tzinfo=EAST), datetime.max]),
    (p.AwareDatetime, [NOON.replace(tzinfo=UTC)]),
    (p.NaiveDatetime, [NOON]),
    (
        field(datetime, gt=NOON.replace(tzinfo=EAST), lt=datetime(2024, 3, 1)),
        [NOON.replace(hour=13)],
    ),
    (field(time, ge=time(9), le=time(17)), [time(9), time(17)]),
    (timedelta, [timedelta.min, timedelta(days=-400, microseconds=1), timedelta.max]),
    (field(timedelta, ge=timedelta(seconds=-1), lt=timedelta(days=2)), [timedelta(seconds=-1)]),
    (UUID, [UUID(int=0), UUID(int=2**128 - 1)]),
    (p.UUID4, [UUID(int=7, version=4)]),
    (ip.IPv4Address, [ip.IPv4Address("10.0.0.1")]),
    (ip.IPv6Address, [ip.IPv6Address("::1"), ip.IPv6Address("::ffff:1.2.3.4")]),
    (ip.IPv4Network, [ip.IPv4Network("10.128.0.0/9")]),
    (ip.IPv6Network, [ip.IPv6Network("2001:db8::/33")]),
    (ip.IPv4Interface, [ip.IPv4Interface("10.0.0.1/8")]),
    (ip.IPv6Interface, [ip.IPv6Interface("::1/64")]),
    (p.IPvAnyAddress, [ip.IPv4Address("1.2.3.4"), ip.IPv6Address("::")]),
    (p.IPvAnyNetwork, [ip.IPv4Network("0.0.0.0/0")]),
    (p.IPvAnyInterface, [ip.IPv6Interface("::1/128")]),
    (Path, [Path(), Path("/"), Path("../a b/.c.txt")]),
    (bytes, [b"", b"\xff\x00"]),
    (list[int | bytes], [[1, b"1"]]),
    (p.EmailStr, ["Joe.B+tag@mail.example.com", "info@a.io"]),
    (p.AnyUrl, [p.AnyUrl("ftp://example.com/a")]),
    (
        p.HttpUrl,
        [p.HttpUrl("https://example.com"), p.HttpUrl("http://10.0.0.1:8080/a.b/c%20?q=1&r#s")],
    ),
    (
        p.HttpUrl,
        [*map(p.HttpUrl, ["https://my-host:80/it's", "http://a_b.com:65535/a%2fb/...?a[]=%2E"])],
    ),
    (p.FileUrl, [p.FileUrl("file:///etc/hosts")]),
    (p.RedisDsn, [p.RedisDsn("redis://localhost")]),
    (p.PostgresDsn, [*map(p.PostgresDsn, ["postgres://db:5432/app", "postgresql://db"])]),
    (p.SecretStr, [p.SecretStr("hunter2")]),
    (Decimal, [Decimal("-1.50"), Decimal("0.1234567890123456789012")]),
    (field(Decimal, max_digits=30, decimal_places=4), [Decimal("12345678901234567890.1234")]),
    (field(float, gt=0, le=1), [1.0, 1e-8]),
    (field(float, ge=0), [0.0, 1234.5678]),
    (int | float, [10**30, 0.5]),
    (float | int, [10**30, 0.5]),
    (dict[int, bool], [{-1: True, 0: False}]),
    (dict[Colour, bytes], [{Colour.BLUE: b"a"}]),
    (dict[Size, date], [{Size.L: date.min}]),
    (dict[UUID, float], [{UUID(int=1): 0.1}]),
    (frozenset[date], [frozenset({date.min, date.max})]),
    (Post, [Post(tags=frozenset({Tag(is_new=True)}), at=NOON, body=b"\xff")]),
    (datetime | date, [NOON.date(), NOON.replace(hour=0)]),
    (list[date | datetime], [[NOON.date(), NOON.replace(hour=0)]]),
    (bytes | UUID, [b"a", UUID(int=1)]),
    (tuple[date, field(float, ge=0, le=1e-14)], [(date.min, 1.5e-20)]),
    (late(Decimal, max_digits=3, decimal_places=1), [Decimal("99.5")]),
]


def check(a_type: Any, family: Any) -> None:
    """Check the first instances and random ones: each is valid, comes once, and has its index."""
    adapter, draw, size = TypeAdapter(a_type), random.Random(1), family.size
    later = (draw.randrange(min(1 << bits, size or 1 << bits)) for bits in (9, 30, 70, 200) * 20)
    positions = sorted({*range(min(60, size or 60)), *later})
    instances = [family[position] for position in positions]
    assert [family.index(it) for it in instances] == positions
    assert all(adapter.validate_python(it, strict=True) == it for it in instances)
    assert all(it not in instances[:place] for place, it in enumerate(instances))


@pytest.mark.parametrize(("a_type", "examples"), TYPES, ids=lambda it: str(it)[:40])
def test_a_type(a_type: Any, examples: list[Any]) -> None:
    family = hf.of(a_type)
    assert [family[family.index(it)] for it in examples] == examples
    check(a_type, family)
    check(a_type, family.by_size())


@pytest.mark.parametrize(
    ("a_type", "size"),
    [
        (date, date.max.toordinal()),
        (field(date, ge=date(2023, 12, 31), lt=date(2025, 1, 1)), 367),
        (time, 2 * 86_400 * 10**6),
        (field(timedelta, gt=timedelta(seconds=-1), le=timedelta(hours=25)), 90_001 * 10**6),
        (field(timedelta, gt=0, le=1), 10**6),
        (field(p.NaiveDatetime, ge=date(2024, 1, 1), lt="2024-01-01T00:00:01"), 10**6),
        (field(date, gt=date.max), 0),
        (late(date, ge=date(2024, 1, 1), lt=date(2024, 2, 1)), 31),
        (late(bytes, max_length=1), 257),
        (tuple[bool | field(Decimal, max_digits=1, decimal_places=0, gt=1), date], 10 * 3_652_059),
        (p.UUID4, 2**122),
        (ip.IPv6Address, 2**128),
        (ip.IPv4Network, 2**33 - 1),
        (ip.IPv6Network, 2**129 - 1),
        (field(bytes, min_length=1, max_length=2), 256 + 256**2),
        (dict[field(int, ge=-12, lt=101), None], 2**113),  # type: ignore[misc]
        (dict[bool, bool], 9),
    ],
    ids=lambda it: str(it)[:40],
)
def test_each_instance_comes_once(a_type: Any, size: int) -> None:
    assert hf.of(a_type).size == size


@pytest.mark.parametrize(("digits", "places"), [(3, 1), (2, 2), (3, None), (3, 0)])
def test_a_decimal_has_just_the_digits_that_pydantic_allows(
    digits: int, places: int | None
) -> None:
    a_type = field(Decimal, max_digits=digits, decimal_places=places, ge=-1)
    is_valid = TypeAdapter(a_type).validator.isinstance_python
    candidates = {
        Decimal(units).scaleb(-shift) for units in range(-1000, 1001) for shift in range(5)
    }
    # pydantic counts one digit before the point in 0, but none in 0.00.
    valid = {*filter(is_valid, [*candidates, Decimal(0).scaleb(-(places or 0))])}
    assert sorted(hf.of(a_type)) == sorted(valid)


@pytest.mark.parametrize(
    ("a_type", "cause"),
    [
        (p.PastDate, "depends on today"),
        (p.FilePath, "file system"),
        (dict[float, int], "the keys of a dict"),
    ],
)
def test_a_type_without_a_fixed_set_of_instances_is_refused(a_type: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        hf.of(a_type)


class Card(BaseModel):
    method: Literal["card"] = "card"
    number: str = Field(pattern=r"^\d{16}$")
    expires: date


class Transfer(BaseModel):
    method: Literal["transfer"] = "transfer"
    receipt: bytes | None = None


class Item(BaseModel):
    model_config = ConfigDict(strict=True)

    name: str = Field(min_length=1, max_length=20)
    price: Decimal = Field(gt=0, max_digits=8, decimal_places=2)
    weight: float
    stock: dict[Colour, int] = {}


class Order(BaseModel):
    id: UUID
    email: p.EmailStr = Field(max_length=255, alias="e-mail")
    placed: datetime | None = None
    tracking: p.HttpUrl | None = None
    items: list[Item] = Field(min_length=1)
    tags: set[str] = set()
    payment: Card | Transfer = Field(discriminator="method")
    replaces: "Order | None" = None


def test_a_whole_model() -> None:
    orders = hf.of(Order, alphabet="[a-z]").of_size(60)
    sample = orders.sample(200, seed=1)
    assert [orders[orders.index(it)] for it in sample] == sample
    assert all(Order.model_validate(it.model_dump(by_alias=True)) == it for it in sample)
    paid = sample[0].model_copy(update={"payment": Transfer(receipt=b"\xff")})
    assert hf.of(Order)[hf.of(Order).index(paid)] == paid
    assert all(item.name.islower() for it in sample for item in it.items)
    assert pickle.loads(pickle.dumps(orders)) == orders != hf.of(Order).of_size(60)


def test_the_options_of_a_schema_are_part_of_it() -> None:
    main, flag = {"$ref": "flag.json"}, {"type": "boolean", "nullable": True}
    flags = hf.schema(main, dialect="openapi-3.0", refs={"flag.json": flag})
    assert list(pickle.loads(pickle.dumps(flags))) == [None, False, True]
    assert pickle.loads(pickle.dumps(flags)) == flags != hf.schema(main, refs={"flag.json": flag})
    with pytest.raises(ValueError, match=r"\(flag.json\); supply it with refs="):
        hf.schema(main)
    with pytest.raises(ValueError, match="a dialect is draft4"):
        hf.schema(flag, dialect="7")
    with pytest.raises(TypeError, match="alphabet has to be a str"):
        hf.schema(flag, alphabet=["a"])  # type: ignore[arg-type]
