//! The one list of kinds. The command, `verify` and the fuzzers know no other.
//!
//! An entry has its form and description; what its elements are; the `shape` of its values; whether
//! it is drawn, and prepared; and how it is made from its parameters and the number of atoms.

use crate::entry::Elements::{Atoms, Choices, Numbers, Orderings};
use crate::table::catalogue;
use hf_bits::Sets;
use hf_hered::{Hereditary, Notation::Braces, Notation::Parentheses};
use hf_pairing::{BitMerge, Cantor, Concat, Pepis, RosenbergStrong, Szudzik};
use hf_perm::{
    AllPermutations, Combinations, Factoradics, KPermutations, MultiCombinations,
    MultiPermutations, Permutations,
};
use hf_tuple::{FTuples, Functions, MixedRadix, RunLengths, TotalFTuples, Tuples};

catalogue! {
    Set(Sets): "set", "finite set of naturals",
        Choices(|_| None), words, undrawn, unprepared, ([], _) => Sets;
    Cantor(Cantor): "cantor", "pair, along diagonals",
        Numbers, pairs, undrawn, unprepared, ([], _) => Cantor;
    Pepis(Pepis): "pepis", "pair, as 2^x (2y + 1) - 1",
        Numbers, pairs, undrawn, unprepared, ([], _) => Pepis;
    BitMerge(BitMerge): "bitmerge", "pair, with interleaved bits (Morton code)",
        Numbers, pairs, undrawn, unprepared, ([], _) => BitMerge;
    Szudzik(Szudzik): "szudzik", "pair, along the edges of squares",
        Numbers, pairs, undrawn, unprepared, ([], _) => Szudzik;
    RosenbergStrong(RosenbergStrong): "rosenberg-strong", "pair, around the corners of squares",
        Numbers, pairs, undrawn, unprepared, ([], _) => RosenbergStrong;
    Concat(Concat): "concat", "pair, as the bits of one after those of the other",
        Numbers, pairs, undrawn, unprepared, ([], _) => Concat;
    Tuple(Tuples): "tuple:K", "K naturals, with interleaved bits",
        Numbers, naturals, drawn, prepared, (&[k], _) => Tuples::of(k);
    FTuple(FTuples): "ftuple", "any list but [0], as a length and a tuple",
        Numbers, naturals, undrawn, unprepared, ([], _) => FTuples;
    FTupleTotal(TotalFTuples): "ftuple-total", "any list, as a length and a tuple",
        Numbers, naturals, undrawn, unprepared, ([], _) => TotalFTuples;
    Fun(Functions): "fun", "any list, as the gaps between one bits",
        Numbers, words, undrawn, unprepared, ([], _) => Functions;
    Rle(RunLengths): "rle", "any list, as the runs of equal bits",
        Numbers, words, undrawn, unprepared, ([], _) => RunLengths;
    Factoradic(Factoradics): "factoradic", "factorial digits, least significant first",
        Numbers, indexes, undrawn, unprepared, ([], _) => Factoradics;
    Perm(Permutations): "perm:N", "permutation of 0..N",
        Orderings(first, |_, _, _| Some(1)), indexes, undrawn, prepared,
        (&[n], _) => Permutations::of(n);
    AnyPerm(AllPermutations): "perm", "permutation of any size",
        Orderings(|_| None, |_, element, length| Some((element < length).into())),
        indexes, undrawn, unprepared, ([], _) => AllPermutations;
    Product(MixedRadix): "product:A,B,...", "one digit below each bound",
        Choices(|bounds| bounds.iter().max().copied()),
        indexes, undrawn, prepared, (bounds @ [_, ..], _) => MixedRadix::of(bounds);
    KPerm(KPermutations): "kperm:N,K", "K distinct elements of 0..N, in order",
        Choices(first), indexes, undrawn, prepared, (&[n, k], _) => KPermutations::of(n, k);
    Comb(Combinations): "comb:N,K", "K-subset of 0..N",
        Choices(first), indexes, undrawn, prepared, (&[n, k], _) => Combinations::of(n, k);
    MultiComb(MultiCombinations): "multicomb:N,K", "K elements of 0..N, with repeats, in no order",
        Choices(first), indexes, undrawn, prepared, (&[n, k], _) => MultiCombinations::of(n, k);
    MultiPerm(MultiPermutations): "multiperm:A,B,...", "ordering of A zeros, B ones, ...",
        Orderings(|counts| Some(counts.len()), |counts, element, _| counts.get(element).copied()),
        indexes, undrawn, prepared, (counts @ [_, ..], _) => MultiPermutations::of(counts);
    Hfs(Hereditary<Sets>): "hfs", "tree over set: hereditarily finite set",
        Atoms(Braces), trees, drawn, unprepared, ([], u) => Hereditary::new(Sets).with_atoms(u);
    Hff(Hereditary<Functions>): "hff", "tree over fun: hereditarily finite function",
        Atoms(Parentheses), trees, drawn, unprepared,
        ([], u) => Hereditary::new(Functions).with_atoms(u);
    HffFTuple(Hereditary<FTuples>): "hff-ftuple", "tree over ftuple",
        Atoms(Parentheses), trees, drawn, unprepared,
        ([], u) => Hereditary::new(FTuples).with_atoms(u);
    HffFTupleTotal(Hereditary<TotalFTuples>): "hff-ftuple-total", "tree over ftuple-total",
        Atoms(Parentheses), trees, drawn, unprepared,
        ([], u) => Hereditary::new(TotalFTuples).with_atoms(u);
    HffRle(Hereditary<RunLengths>): "hff-rle", "tree over rle",
        Atoms(Parentheses), trees, drawn, unprepared,
        ([], u) => Hereditary::new(RunLengths).with_atoms(u);
    Hfp(Hereditary<AllPermutations>): "hfp", "tree over perm: hereditarily finite permutation",
        Atoms(Parentheses), trees, drawn, unprepared,
        ([], u) => Hereditary::new(AllPermutations).with_atoms(u);
}

fn first(parameters: &[usize]) -> Option<usize> {
    parameters.first().copied()
}
