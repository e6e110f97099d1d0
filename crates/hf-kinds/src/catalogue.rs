//! The catalogue: the list of every kind (numbered set of values) that can be chosen by name. The
//! `hfrank` command, `cargo xtask verify` and the fuzzers all take their kinds from here.
//!
//! The `catalogue!` macro in `dispatch.rs` turns this list into the constant `CATALOGUE` and the
//! enum `Typed`. Each entry starts with `Variant(Type)`, which gives its variant of `Typed` and the
//! type that implements the kind. Its fields are:
//!
//! | field | meaning | default |
//! |---|---|---|
//! | `form` | the name and parameters, as `hfrank kinds` prints them | required |
//! | `description` | the summary that `hfrank kinds` prints | the entry is left out of `CATALOGUE` |
//! | `elements` | what the numbers in a value stand for; see `Elements` in `entry.rs` | `Numbers` |
//! | `length` | a function from the parameters to the number of elements in a value | not fixed |
//! | `spelling` | which list unranking gives, if several lists have the same rank | `Only` |
//! | `value` | the module in `lending.rs` that handles the kind's type of value | `indexes` |
//! | `drawn` | whether the type implements `Draw` | no |
//! | `prepared` | whether the type implements `Preparable`; an entry with a `cfg` repeats it after `if` | no |
//! | `make` | a match arm that builds the kind from its parsed parameters (`Given`) | required |
//!
//! The first line, `atoms;`, names the variable through which a `make` arm reads the number of
//! atoms (numbered leaves) of a tree kind.

use crate::dispatch::catalogue;
use crate::entry::Elements::{Amounts, Atoms, Blocks, Brackets, Characters, Choices, Orderings};
use crate::parameters::Given::{Bounded, Pattern, Sizes, Wide};
use crate::wide_product::WideProduct;
use crate::wide_selection::{Way, WideSelection};
use hf_bits::{GraySubsets, Naturals, Sets, Subsets};
use hf_hered::{Hereditary, Notation::Braces, Notation::Parentheses};
use hf_pairing::{BitMerge, Cantor, Concat, Pepis, RosenbergStrong, Szudzik};
use hf_parts::{
    BoundedCompositions, Compositions, DyckWords, Groups, KMultiPermutations, Partitions, Paths,
    SetPartitions, SubMultisets, Sums,
};
use hf_perm::{
    AllPermutations, Colex, Combinations, Derangements, Factoradics, KPermutations, LabelledTrees,
    MultiCombinations, MultiPermutations, ParityPermutations, Permutations, PlainChanges,
};
use hf_strings::Strings;
use hf_tuple::{FTuples, Functions, Hilbert, MixedRadix, RunLengths, TotalFTuples, Tuples};

catalogue! {
    atoms;
    Set(Sets) {
        form: "set", description: "finite set of naturals",
        elements: Choices(|_| None), spelling: Set, value: words,
        make: Sizes([]) => Sets,
    }
    Cantor(Cantor) {
        form: "cantor", description: "pair, along diagonals",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => Cantor,
    }
    Pepis(Pepis) {
        form: "pepis", description: "pair, as 2^x (2y + 1) - 1",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => Pepis,
    }
    BitMerge(BitMerge) {
        form: "bitmerge", description: "pair, with interleaved bits (Morton code)",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => BitMerge,
    }
    Szudzik(Szudzik) {
        form: "szudzik", description: "pair, along the edges of squares",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => Szudzik,
    }
    RosenbergStrong(RosenbergStrong) {
        form: "rosenberg-strong", description: "pair, around the corners of squares",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => RosenbergStrong,
    }
    Concat(Concat) {
        form: "concat", description: "pair, as the bits of one after those of the other",
        length: |_| Some(2), value: pairs,
        make: Sizes([]) => Concat,
    }
    Tuple(Tuples) {
        form: "tuple:K", description: "K naturals, with interleaved bits",
        length: first, value: naturals, drawn: true, prepared: true,
        make: Sizes(&[k]) => Tuples::of(k),
    }
    FTuple(FTuples) {
        form: "ftuple", description: "any list but [0], as a length and a tuple",
        value: naturals,
        make: Sizes([]) => FTuples,
    }
    FTupleTotal(TotalFTuples) {
        form: "ftuple-total", description: "any list, as a length and a tuple",
        value: naturals,
        make: Sizes([]) => TotalFTuples,
    }
    Fun(Functions) {
        form: "fun", description: "any list, as the gaps between one bits",
        value: words,
        make: Sizes([]) => Functions,
    }
    Rle(RunLengths) {
        form: "rle", description: "any list, as the runs of equal bits",
        value: words,
        make: Sizes([]) => RunLengths,
    }
    Factoradic(Factoradics) {
        form: "factoradic", description: "factorial digits, least significant first",
        spelling: NoZerosAtEnd,
        make: Sizes([]) => Factoradics,
    }
    Perm(Permutations) {
        form: "perm:N", description: "permutation of 0..N",
        elements: Orderings(first, |_, _, _| Some(1)), length: first, prepared: true,
        make: Sizes(&[n]) => Permutations::of(n),
    }
    AnyPerm(AllPermutations) {
        form: "perm", description: "permutation of any size",
        elements: Orderings(|_| None, |_, element, length| Some((element < length).into())),
        make: Sizes([]) => AllPermutations,
    }
    Product(MixedRadix) {
        form: "product:A,B,...", description: "one digit below each bound",
        elements: Choices(|bounds| bounds.iter().max().copied()),
        length: |bounds| Some(bounds.len()), prepared: true,
        make: Sizes(bounds @ [_, ..]) => MixedRadix::of(bounds),
    }
    KPerm(KPermutations) {
        form: "kperm:N,K", description: "K distinct elements of 0..N, in order",
        elements: Choices(first), length: second, prepared: true,
        make: Sizes(&[n, k]) => KPermutations::of(n, k),
    }
    Comb(Combinations) {
        form: "comb:N,K", description: "K-subset of 0..N",
        elements: Choices(first), length: second, spelling: Set, prepared: true,
        make: Sizes(&[n, k]) => Combinations::of(n, k),
    }
    MultiComb(MultiCombinations) {
        form: "multicomb:N,K", description: "K elements of 0..N, with repeats, in no order",
        elements: Choices(first), length: second, spelling: Ascending, prepared: true,
        make: Sizes(&[n, k]) if k > n || n.checked_add(k.saturating_sub(1)).is_some() => MultiCombinations::of(n, k),
    }
    MultiPerm(MultiPermutations) {
        form: "multiperm:A,B,...", description: "ordering of A zeros, B ones, ...",
        elements: Orderings(|counts| Some(counts.len()), |counts, element, _| counts.get(element).copied()),
        length: total, prepared: true,
        make: Sizes(counts @ [_, ..]) => MultiPermutations::of(counts),
    }
    Range(Naturals) {
        form: "range:N", description: "one natural below N",
        elements: Choices(first), value: numbers,
        make: Sizes(&[n]) => Naturals::below(&(n as u64)),
    }
    Subset(Subsets) {
        form: "subset:N", description: "subset of 0..N",
        elements: Choices(first), spelling: Set,
        make: Sizes(&[n]) => Subsets::of(n),
    }
    Hilbert(Hilbert) {
        form: "hilbert:B,D", description: "D coordinates of B bits, along a Hilbert curve",
        length: second, value: naturals, prepared: true,
        make: Sizes(&[b, d]) => Hilbert::of(b as u64, d),
    }
    Colex(Colex) {
        form: "colex:N,K", description: "K-subset of 0..N, by its largest element first",
        elements: Choices(first), length: second, spelling: Set, prepared: true,
        make: Sizes(&[n, k]) => Colex::of(n, k),
    }
    Derangement(Derangements) {
        form: "derangement:N", description: "permutation of 0..N with no fixed point",
        elements: Orderings(first, |_, _, _| Some(1)), length: first,
        make: Sizes(&[n]) => Derangements::of(n),
    }
    Partition(Partitions) {
        form: "partition:N", description: "positive parts that add up to N, in no order",
        elements: Amounts, spelling: Descending,
        make: Sizes(&[n]) => Partitions::of(n),
    }
    PartitionInParts(Partitions) {
        form: "partition:N,K", description: "K positive parts that add up to N, in no order",
        elements: Amounts, length: second, spelling: Descending,
        make: Sizes(&[n, k]) => Partitions::in_parts(n, k),
    }
    Composition(Compositions) {
        form: "composition:N", description: "positive parts that add up to N, in order",
        elements: Amounts,
        make: Sizes(&[n]) => Compositions::of(n),
    }
    CompositionInParts(Compositions) {
        form: "composition:N,K", description: "K positive parts that add up to N, in order",
        elements: Amounts, length: second,
        make: Sizes(&[n, k]) => Compositions::in_parts(n, k),
    }
    SetPartition(SetPartitions) {
        form: "setpartition:N", description: "the block of each of N elements",
        elements: Blocks, length: first,
        make: Sizes(&[n]) => SetPartitions::of(n),
    }
    SetPartitionInBlocks(SetPartitions) {
        form: "setpartition:N,K", description: "the block of each of N elements, in K blocks",
        elements: Blocks, length: first,
        make: Sizes(&[n, k]) => SetPartitions::in_blocks(n, k),
    }
    Sum(Sums) {
        form: "sum:S,A,B,...", description: "one digit below each bound, adding up to S",
        elements: Amounts, length: |sizes| Some(sizes.len() - 1),
        make: Sizes(sizes @ &[sum, ..]) => Sums::of(sum, &sizes[1..]),
    }
    SubMultiset(SubMultisets) {
        form: "submultiset:K,A,B,...", description: "K out of A zeros, B ones, ...",
        elements: Choices(|sizes| Some(sizes.len() - 1)), length: first, spelling: Ascending,
        make: Sizes(sizes @ &[k, ..]) => SubMultisets::of(k, &sizes[1..]),
    }
    Dyck(DyckWords) {
        form: "dyck:N", description: "N pairs of balanced brackets; 1 opens, 0 closes",
        elements: Brackets, length: |sizes| Some(sizes[0].saturating_mul(2)),
        make: Sizes(&[n]) => DyckWords::of(n),
    }
    Regex(Strings) {
        form: "regex:PATTERN", description: "string that the whole pattern matches",
        elements: Characters, value: texts,
        make: Pattern(strings) => strings.clone(),
    }
    Hfs(Hereditary<Sets>) {
        form: "hfs", description: "tree over set: hereditarily finite set",
        elements: Atoms(Braces), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(Sets).with_atoms(atoms),
    }
    Hff(Hereditary<Functions>) {
        form: "hff", description: "tree over fun: hereditarily finite function",
        elements: Atoms(Parentheses), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(Functions).with_atoms(atoms),
    }
    HffFTuple(Hereditary<FTuples>) {
        form: "hff-ftuple", description: "tree over ftuple",
        elements: Atoms(Parentheses), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(FTuples).with_atoms(atoms),
    }
    HffFTupleTotal(Hereditary<TotalFTuples>) {
        form: "hff-ftuple-total", description: "tree over ftuple-total",
        elements: Atoms(Parentheses), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(TotalFTuples).with_atoms(atoms),
    }
    HffRle(Hereditary<RunLengths>) {
        form: "hff-rle", description: "tree over rle",
        elements: Atoms(Parentheses), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(RunLengths).with_atoms(atoms),
    }
    Hfp(Hereditary<AllPermutations>) {
        form: "hfp", description: "tree over perm: hereditarily finite permutation",
        elements: Atoms(Parentheses), value: trees, drawn: true,
        make: Sizes([]) => Hereditary::new(AllPermutations).with_atoms(atoms),
    }
    EvenPerm(ParityPermutations) {
        form: "evenperm:N", description: "even permutation of 0..N",
        elements: Orderings(first, |_, _, _| Some(1)), length: first, prepared: true,
        make: Sizes(&[n]) => ParityPermutations::even(n),
    }
    OddPerm(ParityPermutations) {
        form: "oddperm:N", description: "odd permutation of 0..N",
        elements: Orderings(first, |_, _, _| Some(1)), length: first, prepared: true,
        make: Sizes(&[n]) => ParityPermutations::odd(n),
    }
    PlainChanges(PlainChanges) {
        form: "plainchanges:N", description: "permutation of 0..N, by swaps of neighbours",
        elements: Orderings(first, |_, _, _| Some(1)), length: first,
        make: Sizes(&[n]) => PlainChanges::of(n),
    }
    Gray(GraySubsets) {
        form: "gray:N", description: "subset of 0..N, by changes of one element",
        elements: Choices(first), spelling: Set,
        make: Sizes(&[n]) => GraySubsets::of(n),
    }
    Prufer(LabelledTrees) {
        form: "prufer:N", description: "tree on 0..N: the parent of each node but the last",
        elements: Choices(first), length: |sizes| Some(sizes[0].saturating_sub(1)),
        make: Sizes(&[n]) => LabelledTrees::of(n),
    }
    Groups(Groups) {
        form: "groups:A,B,...", description: "the block of each element, in blocks of these sizes",
        elements: Blocks, length: total,
        make: Sizes(sizes @ [_, ..]) => Groups::of(sizes),
    }
    #[cfg(feature = "schema")]
    Schema(hf_schema::Schema) {
        form: "schema:JSON", description: "document of a JSON Schema",
        elements: crate::entry::Elements::Document, value: texts,
        make: Given::Schema(schema) => schema.clone(),
    }
    KMultiPerm(KMultiPermutations) {
        form: "kmultiperm:K,A,B,...", description: "K out of A zeros, B ones, ..., in order",
        elements: Choices(|sizes| Some(sizes.len() - 1)), length: first,
        make: Sizes(sizes @ &[k, ..]) => KMultiPermutations::of(k, &sizes[1..]),
    }
    // `AnyKind::of_positions` builds this kind. It has no row in `CATALOGUE`, so its `cfg` falls on the
    // next row, which therefore has to need the same feature.
    #[cfg(feature = "space")]
    SpacePositions(hf_space::Space) {
        form: "positions",
        make: Given::Space(space) => space.clone(),
    }
    #[cfg(feature = "space")]
    Space(crate::space::Configurations) {
        form: "space:JSON", description: "configuration of parameters with constraints",
        elements: crate::entry::Elements::Document, value: texts,
        make: Given::Space(space) => crate::space::Configurations(space.clone()),
    }
    // `AnyKind::up_to` builds this kind. Its `cfg` falls on the next row too.
    #[cfg(feature = "symmetry")]
    Classes(hf_symmetry::Classes) {
        form: "classes",
        prepared: true if feature = "symmetry",
        make: Given::Classes(classes) => classes.clone(),
    }
    #[cfg(feature = "symmetry")]
    Necklace(hf_symmetry::Necklaces) {
        form: "necklace:N,K", description: "N elements of 0..K in a ring, up to rotation",
        elements: Choices(second), length: first,
        make: Sizes(&[n, k]) => hf_symmetry::Necklaces::of(n, k),
    }

    // This kind cannot be parsed from a name. `AnyKind::of_paths` builds it.
    Paths(Paths) {
        form: "paths",
        make: Given::Paths(paths) => paths.clone(),
    }

    // Forms that are listed above, when followed by flags such as `--length` or `--parts`.
    BoundedPartition(Partitions) {
        form: "partition:N",
        make: Bounded(sizes, bounds) => bounds.partitions(sizes)?,
    }
    BoundedPartitionInParts(Partitions) {
        form: "partition:N,K",
        make: Bounded(sizes, bounds) => bounds.partitions(sizes)?,
    }
    BoundedComposition(BoundedCompositions) {
        form: "composition:N",
        make: Bounded(sizes, bounds) => bounds.compositions(sizes)?,
    }
    BoundedCompositionInParts(BoundedCompositions) {
        form: "composition:N,K",
        make: Bounded(sizes, bounds) => bounds.compositions(sizes)?,
    }
    BoundedSetPartition(SetPartitions) {
        form: "setpartition:N",
        make: Bounded(sizes, bounds) => bounds.set_partitions(sizes)?,
    }
    BoundedSetPartitionInBlocks(SetPartitions) {
        form: "setpartition:N,K",
        make: Bounded(sizes, bounds) => bounds.set_partitions(sizes)?,
    }

    // Forms that are listed above, when a parameter does not fit a `usize`.
    WideRange(Naturals) {
        form: "range:N",
        value: numbers,
        make: Wide([n]) => Naturals::below(n),
    }
    WideProduct(WideProduct) {
        form: "product:A,B,...",
        value: naturals,
        make: Wide(bounds) => WideProduct::of(bounds),
    }
    WideKPerm(WideSelection) {
        form: "kperm:N,K",
        value: naturals,
        make: Wide([n, k]) => WideSelection::of(n, k, Way::Ordered)?,
    }
    WideComb(WideSelection) {
        form: "comb:N,K",
        value: naturals,
        make: Wide([n, k]) => WideSelection::of(n, k, Way::Unordered)?,
    }
    WideMultiComb(WideSelection) {
        form: "multicomb:N,K",
        value: naturals,
        make: Wide([n, k]) => WideSelection::of(n, k, Way::WithRepeats)?,
    }
    // N and K each fit a `usize`, but N + K − 1 does not.
    NearlyWideMultiComb(WideSelection) {
        form: "multicomb:N,K",
        value: naturals,
        make: Sizes(&[n, k]) => WideSelection::of(&(n as u64), &(k as u64), Way::WithRepeats)?,
    }
}

fn first(parameters: &[usize]) -> Option<usize> {
    parameters.first().copied()
}

fn second(parameters: &[usize]) -> Option<usize> {
    parameters.get(1).copied()
}

fn total(parameters: &[usize]) -> Option<usize> {
    parameters.iter().copied().reduce(usize::saturating_add)
}
