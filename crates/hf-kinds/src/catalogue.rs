//! The one list of kinds. The command, `verify` and the fuzzers know no other.
//!
//! An entry has its form and description; what its elements are; the `shape` of its values; whether
//! it is drawn, and prepared; and how it is made from its parameters and the number of atoms.

use crate::entry::Elements::{Amounts, Atoms, Blocks, Characters, Choices, Numbers, Orderings};
use crate::parameters::Given::{Pattern, Sizes, Wide};
use crate::table::catalogue;
use crate::wide_product::WideProduct;
use hf_bits::{Naturals, Sets, Subsets};
use hf_hered::{Hereditary, Notation::Braces, Notation::Parentheses};
use hf_pairing::{BitMerge, Cantor, Concat, Pepis, RosenbergStrong, Szudzik};
use hf_parts::{Compositions, DyckWords, Partitions, SetPartitions, SubMultisets, Sums};
use hf_perm::{
    AllPermutations, Colex, Combinations, Derangements, Factoradics, KPermutations,
    MultiCombinations, MultiPermutations, Permutations,
};
use hf_strings::Strings;
use hf_tuple::{FTuples, Functions, Hilbert, MixedRadix, RunLengths, TotalFTuples, Tuples};

catalogue! {
    atoms;
    Set(Sets): "set", "finite set of naturals",
        Choices(|_| None), words, undrawn, unprepared, Sizes([]) => Sets;
    Cantor(Cantor): "cantor", "pair, along diagonals",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => Cantor;
    Pepis(Pepis): "pepis", "pair, as 2^x (2y + 1) - 1",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => Pepis;
    BitMerge(BitMerge): "bitmerge", "pair, with interleaved bits (Morton code)",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => BitMerge;
    Szudzik(Szudzik): "szudzik", "pair, along the edges of squares",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => Szudzik;
    RosenbergStrong(RosenbergStrong): "rosenberg-strong", "pair, around the corners of squares",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => RosenbergStrong;
    Concat(Concat): "concat", "pair, as the bits of one after those of the other",
        Numbers, pairs, undrawn, unprepared, Sizes([]) => Concat;
    Tuple(Tuples): "tuple:K", "K naturals, with interleaved bits",
        Numbers, naturals, drawn, prepared, Sizes(&[k]) => Tuples::of(k);
    FTuple(FTuples): "ftuple", "any list but [0], as a length and a tuple",
        Numbers, naturals, undrawn, unprepared, Sizes([]) => FTuples;
    FTupleTotal(TotalFTuples): "ftuple-total", "any list, as a length and a tuple",
        Numbers, naturals, undrawn, unprepared, Sizes([]) => TotalFTuples;
    Fun(Functions): "fun", "any list, as the gaps between one bits",
        Numbers, words, undrawn, unprepared, Sizes([]) => Functions;
    Rle(RunLengths): "rle", "any list, as the runs of equal bits",
        Numbers, words, undrawn, unprepared, Sizes([]) => RunLengths;
    Factoradic(Factoradics): "factoradic", "factorial digits, least significant first",
        Numbers, indexes, undrawn, unprepared, Sizes([]) => Factoradics;
    Perm(Permutations): "perm:N", "permutation of 0..N",
        Orderings(first, |_, _, _| Some(1)), indexes, undrawn, prepared,
        Sizes(&[n]) => Permutations::of(n);
    AnyPerm(AllPermutations): "perm", "permutation of any size",
        Orderings(|_| None, |_, element, length| Some((element < length).into())),
        indexes, undrawn, unprepared, Sizes([]) => AllPermutations;
    Product(MixedRadix): "product:A,B,...", "one digit below each bound",
        Choices(|bounds| bounds.iter().max().copied()),
        indexes, undrawn, prepared, Sizes(bounds @ [_, ..]) => MixedRadix::of(bounds);
    KPerm(KPermutations): "kperm:N,K", "K distinct elements of 0..N, in order",
        Choices(first), indexes, undrawn, prepared, Sizes(&[n, k]) => KPermutations::of(n, k);
    Comb(Combinations): "comb:N,K", "K-subset of 0..N",
        Choices(first), indexes, undrawn, prepared, Sizes(&[n, k]) => Combinations::of(n, k);
    MultiComb(MultiCombinations): "multicomb:N,K", "K elements of 0..N, with repeats, in no order",
        Choices(first), indexes, undrawn, prepared, Sizes(&[n, k]) => MultiCombinations::of(n, k);
    MultiPerm(MultiPermutations): "multiperm:A,B,...", "ordering of A zeros, B ones, ...",
        Orderings(|counts| Some(counts.len()), |counts, element, _| counts.get(element).copied()),
        indexes, undrawn, prepared, Sizes(counts @ [_, ..]) => MultiPermutations::of(counts);
    Range(Naturals): "range:N", "one natural below N",
        Choices(first), numbers, undrawn, unprepared, Sizes(&[n]) => Naturals::below(&(n as u64));
    Subset(Subsets): "subset:N", "subset of 0..N",
        Choices(first), indexes, undrawn, unprepared, Sizes(&[n]) => Subsets::of(n);
    Hilbert(Hilbert): "hilbert:B,D", "D coordinates of B bits, along a Hilbert curve",
        Numbers, naturals, undrawn, prepared, Sizes(&[b, d]) => Hilbert::of(b as u64, d);
    Colex(Colex): "colex:N,K", "K-subset of 0..N, by its largest element first",
        Choices(first), indexes, undrawn, prepared, Sizes(&[n, k]) => Colex::of(n, k);
    Derangement(Derangements): "derangement:N", "permutation of 0..N with no fixed point",
        Orderings(first, |_, _, _| Some(1)), indexes, undrawn, unprepared,
        Sizes(&[n]) => Derangements::of(n);
    Partition(Partitions): "partition:N", "positive parts that add up to N, in no order",
        Amounts, indexes, undrawn, unprepared, Sizes(&[n]) => Partitions::of(n);
    PartitionInParts(Partitions): "partition:N,K", "K positive parts that add up to N, in no order",
        Amounts, indexes, undrawn, unprepared, Sizes(&[n, k]) => Partitions::in_parts(n, k);
    Composition(Compositions): "composition:N", "positive parts that add up to N, in order",
        Amounts, indexes, undrawn, unprepared, Sizes(&[n]) => Compositions::of(n);
    CompositionInParts(Compositions): "composition:N,K", "K positive parts that add up to N, in order",
        Amounts, indexes, undrawn, unprepared, Sizes(&[n, k]) => Compositions::in_parts(n, k);
    SetPartition(SetPartitions): "setpartition:N", "the block of each of N elements",
        Blocks, indexes, undrawn, unprepared, Sizes(&[n]) => SetPartitions::of(n);
    SetPartitionInBlocks(SetPartitions): "setpartition:N,K", "the block of each of N elements, in K blocks",
        Blocks, indexes, undrawn, unprepared, Sizes(&[n, k]) => SetPartitions::in_blocks(n, k);
    Sum(Sums): "sum:S,A,B,...", "one digit below each bound, adding up to S",
        Amounts, indexes, undrawn, unprepared,
        Sizes(sizes @ &[sum, _, ..]) => Sums::of(sum, &sizes[1..]);
    SubMultiset(SubMultisets): "submultiset:K,A,B,...", "K out of A zeros, B ones, ...",
        Choices(|sizes| Some(sizes.len() - 1)), indexes, undrawn, unprepared,
        Sizes(sizes @ &[k, _, ..]) => SubMultisets::of(k, &sizes[1..]);
    Dyck(DyckWords): "dyck:N", "N pairs of balanced brackets; 1 opens, 0 closes",
        Amounts, indexes, undrawn, unprepared, Sizes(&[n]) => DyckWords::of(n);
    Regex(Strings): "regex:PATTERN", "string that the whole pattern matches",
        Characters, texts, undrawn, unprepared, Pattern(strings) => strings.clone();
    Hfs(Hereditary<Sets>): "hfs", "tree over set: hereditarily finite set",
        Atoms(Braces), trees, drawn, unprepared, Sizes([]) => Hereditary::new(Sets).with_atoms(atoms);
    Hff(Hereditary<Functions>): "hff", "tree over fun: hereditarily finite function",
        Atoms(Parentheses), trees, drawn, unprepared,
        Sizes([]) => Hereditary::new(Functions).with_atoms(atoms);
    HffFTuple(Hereditary<FTuples>): "hff-ftuple", "tree over ftuple",
        Atoms(Parentheses), trees, drawn, unprepared,
        Sizes([]) => Hereditary::new(FTuples).with_atoms(atoms);
    HffFTupleTotal(Hereditary<TotalFTuples>): "hff-ftuple-total", "tree over ftuple-total",
        Atoms(Parentheses), trees, drawn, unprepared,
        Sizes([]) => Hereditary::new(TotalFTuples).with_atoms(atoms);
    HffRle(Hereditary<RunLengths>): "hff-rle", "tree over rle",
        Atoms(Parentheses), trees, drawn, unprepared,
        Sizes([]) => Hereditary::new(RunLengths).with_atoms(atoms);
    Hfp(Hereditary<AllPermutations>): "hfp", "tree over perm: hereditarily finite permutation",
        Atoms(Parentheses), trees, drawn, unprepared,
        Sizes([]) => Hereditary::new(AllPermutations).with_atoms(atoms);

    // The same entries, where a parameter is too large for an index.
    WideRange(Naturals): "range:N", numbers, undrawn, unprepared, Wide([n]) => Naturals::below(n);
    WideProduct(WideProduct): "product:A,B,...", naturals, undrawn, unprepared,
        Wide(bounds) => WideProduct::of(bounds);
}

fn first(parameters: &[usize]) -> Option<usize> {
    parameters.first().copied()
}
