"""Prints trees, their pictures and a hidden message, for `cli/interfaces.rs` to compare.

Each line of standard input has a kind of tree, a number of atoms and a rank. The arguments are the
items in whose order the message is hidden.
"""

import sys

import hfrank as hf

for line in sys.stdin:
    kind, atoms, rank = line.split()
    tree = hf.trees(kind, atoms=int(atoms))[int(rank)]
    print(tree, *filter(None, [tree._repr_svg_()]), sep="\n")
print(*hf.hide(b"hi", sys.argv[1:]), sep="\n")
