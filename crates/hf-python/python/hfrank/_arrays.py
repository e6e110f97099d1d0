"""The NumPy side of `Family.rank_array`, `Family.unrank_array` and their bit mask variants.

The native code takes only flat, contiguous integer arrays in the machine's byte order. This module
checks any array-like input, converts it to that form, and allocates the output. It is imported on
first use, so that NumPy stays optional.
"""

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
    """Return a row of `length` integers for each rank, or one bit mask if `length` is None."""
    wanted = np.dtype(dtype)
    if wanted.kind not in "iu":
        raise TypeError(f"dtype has to be an integer type, not {wanted}")
    given = _integers("ranks", ranks, 1)
    rows = np.empty(given.shape + (() if length is None else (length,)), wanted.newbyteorder("="))
    if given.dtype == object:
        _check_each(given, 1, lambda rank: rank >= 0, IndexError, "a rank cannot be negative")
    flat = given.ravel().tolist() if given.dtype == object else _flat(given)
    family._unrank_rows(flat, _flat(rows), length)
    return rows.astype(wanted, copy=False)


def rank(family: Core[Any], rows: ArrayLike, length: int | None) -> NDArray[np.uint64]:
    """Return the rank of each row of `length` integers, or of each bit mask if `length` is None."""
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
    """Return `data` as an array with an integer dtype, or else as an object array of Python ints.

    `name` and `width`, the number of integers in a row, are used only in error messages.
    """
    if isinstance(data, np.ma.MaskedArray) and np.ma.is_masked(data):
        raise ValueError(f"some of the {name} are masked; take those out first")
    array = np.asarray(data)
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "f" and not isinstance(data, np.ndarray):
        # NumPy chooses floats for an empty list, and for ints or columns that no single integer
        # dtype can hold. Convert again as objects, which keeps ints exact.
        array = np.asarray(data, dtype=object)
    advice = ": a row holds indexes into the pools, not their items" if name == "rows" else ""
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
    """Raise `error`, naming the row, at the first number for which `is_right` is false."""
    for position, number in enumerate(array.flat):
        if not is_right(number):
            raise error(f"row {position // width}: {message}")


def _flat(array: NDArray[Any]) -> NDArray[Any]:
    """Return the array as flat, contiguous, aligned and in native byte order, copying if needed."""
    native = np.dtype(f"{array.dtype.kind}{array.dtype.itemsize}")
    return np.require(array, native, ["C_CONTIGUOUS", "ALIGNED"]).reshape(-1).view(native)
