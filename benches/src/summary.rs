//! Selects the benchmark results that the manual shows, and formats them as a Markdown table.

use crate::results::{Times, time};

/// Selects one row of the table. The four strings are the row's label, the name of the benchmark
/// case, the name of our implementation, and the name of the implementation to compare with.
///
/// `{}` stands for `rank` or `unrank`. The last two names match by prefix, so `""` matches
/// anything.
type Pick = [&'static str; 4];

/// The rows of the table, each with whether it also appears in the chart.
#[rustfmt::skip]
const PICKS: &[(Pick, bool)] = &[
    (["`perm:8`, prepared", "word perm:8, {}, one call", "prepared", "special"], true),
    (["`perm:8`, in a batch", "word perm:8, {}, batch", "prepared", "special"], true),
    (["`comb:52,7`, prepared", "word comb:52,7, {}, one call", "prepared", "special"], true),
    (["`comb:52,7`, in a batch", "word comb:52,7, {}, batch", "prepared", "special"], true),
    (["`comb:52,7`, not prepared", "word comb:52,7, {}, one call", "Ranking, u64", "special"], true),
    (["`product` of seven 3s, prepared", "word product:3,3,3,3,3,3,3, {}, one call", "prepared", "special"], false),
    (["`product` of seven 3s, not prepared", "word product:3,3,3,3,3,3,3, {}, one call", "Ranking, u64", "special"], false),
    (["`multiperm:8,4,4`, prepared", "word multiperm:8,4,4, {}, one call", "prepared", "special"], false),
    (["`tuple:3`, prepared", "word tuple:3, {}, one call", "prepared", "special"], false),
    (["all of `comb:52,5`, by `next_ref`", "word comb:52,5, all of it", "u64, next_ref", ""], false),
    (["all of `perm:10`, by `next_ref`", "all of perm:10", "u64, next_ref", "itertools"], false),
    (["`perm:12`, not prepared", "perm:12, {}", "u64, one call", "lehmer"], true),
    (["`perm:12`, not prepared", "perm:12, {}", "u64, one call", "number-encoding"], false),
    (["`hilbert:32,2`, prepared", "word hilbert:32,2, {}, one call", "prepared", "fast_hilbert"], true),
    (["`hilbert:32,2`, in a batch", "word hilbert:32,2, {}, batch", "prepared", "fast_hilbert"], false),
    (["`bitmerge`", "bitmerge, {}", "u64", "zorder"], false),
    (["`szudzik`", "szudzik, {}", "u64", "pairing"], false),
    (["a type of enums and bools", "type of enums and bools, {}", "u64", "linearize"], true),
    (["indexing a `RankMap`", "type RankMap, indexing", "RankMap", "linearize"], false),
    (["the type `Corners`", "type Corners, {}", "u64", "special"], false),
    (["an `Expr` of 10^4 nodes", "type Expr of 10^4 nodes", "{}", "cloning"], true),
    (["`perm:10^4`, num-bigint", "perm:10^4, {}", "num-bigint", "big_lehmer"], true),
    (["`perm:10^5`, num-bigint", "perm:10^5, {}", "num-bigint", "big_lehmer"], true),
    (["`perm:10^6`, num-bigint", "perm:10^6, {}", "num-bigint", "big_lehmer"], true),
    (["`perm:10^6`, dashu", "perm:10^6, {}", "dashu", "big_lehmer"], false),
    (["`perm:10^6`, GMP", "perm:10^6, {}", "GMP", "big_lehmer"], false),
    (["`perm:10^4`, dashu", "perm:10^4, {}", "dashu", "PARI"], false),
    (["`comb:10000,5000`, num-bigint", "comb:10000,5000, {}", "num-bigint", "more-itertools"], false),
    (["`setpartition:200`, with its table", "setpartition:200, unrank, with its table", "", "SymPy"], false),
    (["`Paths`, exploring a million states", "paths, exploring a million states", "", "a memo"], false),
    (["`Paths`, a value of 24 steps", "paths, {}", "", "table"], false),
    (["`([a-z]+ )+[a-z]+` at length 32", "regex, phrases of 32, {}", "", "fte"], false),
    (["`([a-z]+ )+[a-z]+` at length 1,024", "regex, phrases of 1024, {}", "", "fte"], true),
    (["a hold'em flop, up to suits", "symmetry, hold'em flop, {}", "cards, one call", "hand-isomorphism"], false),
    (["a hold'em turn, up to suits", "symmetry, hold'em turn, {}", "cards, one call", "hand-isomorphism"], false),
    (["a hold'em river, up to suits", "symmetry, hold'em river, {}", "cards, one call", "hand-isomorphism"], true),
    (["a hold'em river, in a batch", "symmetry, hold'em river, {}", "cards, batch", "hand-isomorphism"], false),
    (["the command, all of `perm:10`", "hfrank, all of perm:10", "{}", "awk"], true),
    (["the command, `comb:10^7,10^4`", "hfrank, comb:10000000,10000", "{}", "PARI"], true),
    (["the command, `comb:10^12,1000`", "hfrank, comb:1000000000000,1000", "{}", "PARI"], false),
    (["the command, `perm:10^6 --hex`", "hfrank, perm:10^6 --hex, {}", "dashu", "big_lehmer"], true),
    (["the command, a string of `[a-z]{6}`", "hfrank list regex:[a-z]{6}", "", "maskprocessor"], true),
    (["the command, a schema of ten fields", "hfrank, a schema of ten fields", "{}", "jq"], true),
    (["Python, `product`", "Python, product, {}", "", "more-itertools"], false),
    (["Python, `permutations`", "Python, permutations, {}", "", "more-itertools"], false),
    (["Python, `combinations`", "Python, combinations, {}", "", "more-itertools"], true),
    (["Python, a loop over `product`", "Python, product, loop", "", "itertools"], false),
    (["Python, a loop over `combinations`", "Python, combinations, loop", "", "itertools"], true),
    (["Python, a list of `product`", "Python, product, list", "", "itertools"], false),
    (["Python, `grid`", "Python, grid, unrank", "", "ParameterGrid"], true),
    (["Python, building the space stencil", "Python, space stencil, strings", "", ""], true),
    (["Python, `choices` of a schema", "Python, schema choices, unrank", "", "hypothesis"], false),
    (["Python, an array of `product`", "Python, product array, {}", "", "NumPy"], true),
    (["Python, masks of `colex:24,12`", "Python, colex masks, {}", "", "pyscf"], false),
    (["Python, an array of `hilbert:16,2`", "Python, hilbert array, {}", "", "numpy-hilbert-curve"], false),
];

/// The results of one piece of work, for both ranking and unranking.
pub struct Row<'a> {
    /// The description of the work, in Markdown.
    pub label: &'static str,
    /// The name of the library that we are compared with.
    pub peer: &'a str,
    /// The times for ranking, and then for unranking or listing, where they were measured.
    pub times: [Option<&'a Times>; 2],
    /// Whether the row also appears in the chart.
    pub is_charted: bool,
}

/// Returns the selected rows for which `all` has at least one measurement.
pub fn rows(all: &[Times]) -> Vec<Row<'_>> {
    let row = |&([label, work, ours, theirs], is_charted): &(Pick, bool)| {
        let times = ["rank", "unrank"].map(|way| {
            let is_measured = work.contains("{}") || ours == "{}" || way == "unrank";
            let (work, ours) = (work.replace("{}", way), ours.replace("{}", way));
            let is_it = |times: &&Times| {
                let [our_side, other] = &times.sides;
                times.work == work && our_side.starts_with(&ours) && other.starts_with(theirs)
            };
            all.iter().rfind(is_it).filter(|_| is_measured)
        });
        Some(Row { label, peer: times[0].or(times[1])?.peer(), times, is_charted })
    };
    PICKS.iter().filter_map(row).collect()
}

/// Formats a ratio with about two significant digits, such as `3.4x`.
pub fn ratio(speed: f64) -> String {
    format!("{speed:.0$}x", usize::from(speed < 9.95) + usize::from(speed < 0.995))
}

/// Formats the rows as a Markdown table.
pub fn table(rows: &[Row<'_>]) -> String {
    let cells = |times: Option<&Times>| {
        times.map_or(" | ".into(), |times| {
            format!("{} | {}", time(times.seconds[0]), ratio(times.speed()))
        })
    };
    let line = |&Row { label, peer, times: [rank, unrank], .. }: &Row<'_>| {
        format!("| {label} | {peer} | {} | {} |\n", cells(rank), cells(unrank))
    };
    let head =
        "| work | against | rank | speed | unrank, or list | speed |\n|---|---|--:|--:|--:|--:|\n";
    head.to_owned() + &rows.iter().map(line).collect::<String>()
}
