"""The functions `hide` and `reveal`, which keep a message in the order of a list of strings."""

from collections.abc import Iterable

from . import _native
from ._pools import listed
from ._text import short


def hide(message: bytes | bytearray | memoryview, items: Iterable[str]) -> list[str]:
    """Return the items in an order that encodes `message`. `reveal` reads it back.

    The items are different strings, and their given order does not matter. A longer message needs
    more items: for example, 52 items hold 28 bytes. The order is the same as that of the command
    `hfrank hide`. This is not encryption, because anyone can call `reveal`.

    >>> hf.hide(b"hi", "abcdefghi")
    ['a', 'g', 'd', 'e', 'i', 'c', 'h', 'b', 'f']
    """
    if not isinstance(message, bytes | bytearray | memoryview):
        advice = "; pass its encode()" * isinstance(message, str)
        raise TypeError(f"a message has to be bytes, not {short(message)}{advice}")
    by_key = _by_key(list(items) if isinstance(items, set | frozenset) else items)
    return [by_key[key] for key in _native.hide(bytes(message), list(by_key))]


def reveal(items: Iterable[str]) -> bytes:
    """Return the message that `hide` has encoded in the order of the items.

    There is no checksum, so most orders give some message.

    >>> hf.reveal(hf.hide(b"hi", "abcdefghi"))
    b'hi'
    """
    return _native.reveal(list(_by_key(items)))


def _by_key(items: Iterable[str]) -> dict[str, str]:
    """Return the items in their order, each under the form in which it is sorted."""
    by_key: dict[str, str] = {}
    for item in listed(items, "the items"):
        if not isinstance(item, str):
            raise TypeError(f"an item has to be a str, not {short(item)}")
        if (key := _native.sort_key(item)) in by_key:
            raise ValueError(f"the item {short(item)} is repeated")
        by_key[key] = item
    return by_key
