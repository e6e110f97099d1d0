"""Whatever NumPy takes for integers, as the plain arrays that the native code takes."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

from ._native import Core
from ._text import short

try:
    import numpy as np
except ModuleNotFoundError:
    raise ImportError("the array methods of hfrank need NumPy: pip install numpy") from None

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, DTypeLike, NDArray


def unrank(
    family: Core[Any], ranks: ArrayLike, dtype: DTypeLike, length: int | None
) -> NDArray[Any]:
    """With no length, a value is a bit mask."""
    wanted = np.dtype(dtype)
    if wanted.kind not in "iu":
        raise TypeError(f"dtype has to be one of integers, not {wanted}")
    given = _integers("ranks", ranks, 1)
    rows = np.empty(given.shape + (() if length is None else (length,)), wanted.newbyteorder("="))
    if given.dtype == object:
        _check_each(given, 1, lambda rank: rank >= 0, IndexError, "a rank cannot be negative")
    flat = given.ravel().tolist() if given.dtype == object else _flat(given)
    family._unrank_rows(flat, _flat(rows), length)
    return rows.astype(wanted, copy=False)


def rank(family: Core[Any], rows: ArrayLike, length: int | None) -> NDArray[np.uint64]:
    width = 1 if length is None else length
    given = _integers("masks" if length is None else "rows", rows, width)
    if length and given.shape == (0,):
        given = given.reshape(0, length)
    if length is not None and given.shape[-1:] != (length,):
        raise ValueError(f"a row has {length} numbers, and this array has the shape {given.shape}")
    if given.dtype == object:
        _check_each(given, width, lambda number: number >= 0, ValueError, "a number is negative")
        _check_each(given, width, lambda it: it < 2**64, OverflowError, "a number is over 64 bits")
        given = given.astype(np.uint64)
    ranks = np.empty(given.shape if length is None else given.shape[:-1], np.uint64)
    family._rank_rows(_flat(given), _flat(ranks), length)
    return ranks


def _integers(name: str, data: ArrayLike, width: int) -> NDArray[Any]:
    """An array of an integer dtype, or else of Python's ints."""
    if isinstance(data, np.ma.MaskedArray) and np.ma.is_masked(data):
        raise ValueError(f"some of the {name} are masked; take those out first")
    array = np.asarray(data)
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "f" and not isinstance(data, np.ndarray):
        # NumPy makes floats of an empty list, and of ints or columns that no one dtype holds.
        array = np.asarray(data, dtype=object)
    advice = ": a row has places in the pools, not their items" if name == "rows" else ""
    if array.dtype != object:
        raise TypeError(f"{name} have to be integers, not {array.dtype}{advice}")
    whole = np.empty(array.size, object)
    for position, number in enumerate(array.flat):
        try:
            whole[position] = operator.index(number)
        except TypeError:
            row = position // max(width, 1)
            raise TypeError(f"row {row}: {short(number)} is not an integer{advice}") from None
    return whole.reshape(array.shape)


def _check_each(
    array: NDArray[Any],
    width: int,
    is_right: Callable[[int], bool],
    error: type[Exception],
    message: str,
) -> None:
    for position, number in enumerate(array.flat):
        if not is_right(number):
            raise error(f"row {position // width}: {message}")


def _flat(array: NDArray[Any]) -> NDArray[Any]:
    """A view if the array is plain already, and else a copy."""
    native = np.dtype(f"{array.dtype.kind}{array.dtype.itemsize}")
    return np.require(array, native, ["C_CONTIGUOUS", "ALIGNED"]).reshape(-1).view(native)
