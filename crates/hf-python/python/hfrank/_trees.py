"""The function `trees`, and the class of the families that it returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple, SupportsIndex, overload

from ._checks import word
from ._family import Family, Layout
from ._native import Engine, Giant, Tree, giant_index, giant_tree
from ._sources import Call, Conversion, Kind
from ._text import short

Split = Callable[[int], Iterable[SupportsIndex]]
Join = Callable[[tuple[int, ...]], SupportsIndex]


class _Functions(NamedTuple):
    """A numbering of one's own. The Rust file `trees/custom.rs` reads these fields."""

    split: Split
    join: Join
    atoms: int


class Trees(Kind[Tree]):
    """A family of trees, as returned by `hfrank.trees`. Its index can also be a `Giant`."""

    __slots__ = ()

    @overload
    def __getitem__(self, index: SupportsIndex, /) -> Tree: ...
    @overload
    def __getitem__(self, index: slice, /) -> Family[Tree]: ...
    def __getitem__(self, index: SupportsIndex | slice, /) -> Tree | Family[Tree]:
        return giant_tree(self, index) if isinstance(index, Giant) else super().__getitem__(index)

    def giant_index(self, tree: Tree) -> Giant:
        """Return the rank of a tree as a `Giant`, for a tree whose rank is too large for an int.

        This works for "hfs", "hff" and "hff-rle", at any depth.

        >>> hf.trees("hfs").giant_index(hf.Tree.parse("{{{{{{{{}}}}}}}}"))
        hfrank.Giant('2^2^65536')
        """
        if not isinstance(tree, Tree):
            raise TypeError(f"giant_index takes a Tree, not {short(tree)}")
        return giant_index(self, tree)

    def _layout(self) -> Layout:
        raise ValueError("trees cannot be converted to or from an array")


def trees(
    kind: str | None = None,
    *,
    split: Split | None = None,
    join: Join | None = None,
    atoms: SupportsIndex = 0,
) -> Trees:
    """Return the infinite family of the trees of one numbering, as `Tree` objects.

    A numbering splits a number into a list of smaller numbers, which are the ranks of the children.
    `kind` names one: "hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle" or "hfp". For
    example, "hfs" splits a number into the positions of its one bits.

    For a numbering of your own, give the function `split` and its inverse `join`, which takes a
    tuple. A child that is not below its parent raises `ValueError`.

    With `atoms=U`, the ranks below U are leaves that hold their own number. Any other rank n is a
    node, whose children come from splitting n - U.

    >>> str(hf.trees("hfs")[5]), str(hf.trees("hff", atoms=10)[2008])
    ('{{},{{{}}}}', '(1 0 0 2 0 0 0 0)')
    >>> chains = hf.trees(split=lambda n: [n - 1] if n else [], join=lambda c: c[0] + 1 if c else 0)
    >>> str(chains[2]), chains.index(hf.Tree.parse("(((())))"))
    ('((()))', 3)
    """
    count = word("atoms", atoms)
    keywords = (("atoms", count),) * bool(count)
    if kind is None and callable(split) and callable(join):
        call = Call(trees, (), (("split", split), ("join", join), *keywords))
        # The values of this kind are its own ranks.
        engine, functions = Engine("tuple:1"), _Functions(split, join, count)
        return Trees(call, engine, Conversion("tree", codec=functions), {})
    if not isinstance(kind, str) or split is not None or join is not None:
        raise TypeError('give trees a kind, such as "hfs", or the two functions split= and join=')
    names = [form for form in Engine.forms() if ":" not in form and Engine(form).is_tree]
    if kind.lower() not in names:
        raise ValueError(f"{short(kind)} is not a kind of tree; those are {', '.join(names)}")
    engine = Engine(f"{kind} --atoms {count}")
    return Trees(Call(trees, (kind,), keywords), engine, Conversion("tree"), {})
