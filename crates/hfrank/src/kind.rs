//! The kinds by name.

use crate::arguments::number;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Set,
    Cantor,
    Pepis,
    BitMerge,
    Szudzik,
    RosenbergStrong,
    Tuple(usize),
    FTuple,
    FTupleTotal,
    Fun,
    Rle,
    Factoradic,
    Perm(usize),
    AllPerms,
    Product(Vec<usize>),
    KPerm(usize, usize),
    Comb(usize, usize),
    MultiComb(usize, usize),
    MultiPerm(Vec<usize>),
    Tree(Family),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Sets,
    Functions,
    FTuples,
    TotalFTuples,
    RunLengths,
    Permutations,
}

/// How each kind is written, and what it is.
pub const CATALOGUE: [(&str, &str); 25] = [
    ("set", "finite set of naturals"),
    ("cantor", "pair, along diagonals"),
    ("pepis", "pair, as 2^x (2y + 1) - 1"),
    ("bitmerge", "pair, with interleaved bits (Morton code)"),
    ("szudzik", "pair, along the edges of squares"),
    ("rosenberg-strong", "pair, around the corners of squares"),
    ("tuple:K", "K naturals, with interleaved bits"),
    ("ftuple", "any list but [0], as a length and a tuple"),
    ("ftuple-total", "any list, as a length and a tuple"),
    ("fun", "any list, as the gaps between one bits"),
    ("rle", "any list, as the runs of equal bits"),
    ("factoradic", "factorial digits, least significant first"),
    ("perm:N", "permutation of 0..N"),
    ("perm", "permutation of any size"),
    ("product:A,B,...", "one digit below each bound"),
    ("kperm:N,K", "K distinct elements of 0..N, in order"),
    ("comb:N,K", "K-subset of 0..N"),
    ("multicomb:N,K", "K elements of 0..N, with repeats, in no order"),
    ("multiperm:A,B,...", "ordering of A zeros, B ones, ..."),
    ("hfs", "tree over set: hereditarily finite set"),
    ("hff", "tree over fun: hereditarily finite function"),
    ("hff-ftuple", "tree over ftuple"),
    ("hff-ftuple-total", "tree over ftuple-total"),
    ("hff-rle", "tree over rle"),
    ("hfp", "tree over perm: hereditarily finite permutation"),
];

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, sizes) = match text.split_once(':') {
            Some((name, sizes)) => (name, sizes.split(',').map(size).collect::<Result<_, _>>()?),
            None => (text, Vec::new()),
        };
        let name = name.trim().to_lowercase();
        Ok(match (name.as_str(), sizes.as_slice()) {
            ("set", []) => Self::Set,
            ("cantor", []) => Self::Cantor,
            ("pepis", []) => Self::Pepis,
            ("bitmerge", []) => Self::BitMerge,
            ("szudzik", []) => Self::Szudzik,
            ("rosenberg-strong", []) => Self::RosenbergStrong,
            ("tuple", [0]) => return Err("a tuple has at least one element".into()),
            ("tuple", &[k]) => Self::Tuple(k),
            ("ftuple", []) => Self::FTuple,
            ("ftuple-total", []) => Self::FTupleTotal,
            ("fun", []) => Self::Fun,
            ("rle", []) => Self::Rle,
            ("factoradic", []) => Self::Factoradic,
            ("perm", &[n]) => Self::Perm(n),
            ("perm", []) => Self::AllPerms,
            ("product", [_, ..]) => Self::Product(sizes),
            ("kperm", &[n, k]) => Self::KPerm(n, k),
            ("comb", &[n, k]) => Self::Comb(n, k),
            ("multicomb", &[n, k]) => Self::MultiComb(n, k),
            ("multiperm", [_, ..]) => Self::MultiPerm(sizes),
            ("hfs", []) => Self::Tree(Family::Sets),
            ("hff", []) => Self::Tree(Family::Functions),
            ("hff-ftuple", []) => Self::Tree(Family::FTuples),
            ("hff-ftuple-total", []) => Self::Tree(Family::TotalFTuples),
            ("hff-rle", []) => Self::Tree(Family::RunLengths),
            ("hfp", []) => Self::Tree(Family::Permutations),
            _ => return Err(advice(&name)),
        })
    }
}

fn size(text: &str) -> Result<usize, String> {
    usize::try_from(number::<u64>(text)?)
        .map_err(|_| "the size is too large for this machine".into())
}

/// The right form of a known name, or the nearest name to an unknown one.
fn advice(name: &str) -> String {
    /// Below this similarity a suggestion misleads more than it helps.
    const ALIKE: f64 = 0.75;

    let name_of = |form: &'static str| form.split(':').next().unwrap_or(form);
    let forms = CATALOGUE.iter().map(|&(form, _)| form);
    let likeness = |form: &&'static str| strsim::jaro_winkler(name, name_of(form));
    let nearest = forms
        .clone()
        .rev()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|form| likeness(form) >= ALIKE);
    let Some(nearest) = nearest.map(name_of) else {
        return "there is no such kind; `hfrank kinds` lists them".into();
    };
    let forms = forms.filter(|form| name_of(form) == nearest).collect::<Vec<_>>().join(" or ");
    if nearest == name {
        format!("write it as {forms}")
    } else {
        format!("there is no such kind; did you mean {forms}?")
    }
}

impl Kind {
    /// How many names `--items` needs. `Some(None)` is any number, and `None` is no use for names.
    #[expect(clippy::option_option, reason = "the three cases are named above")]
    pub fn items_needed(&self) -> Option<Option<usize>> {
        match self {
            Self::Set | Self::AllPerms => Some(None),
            Self::Perm(n) | Self::KPerm(n, _) | Self::Comb(n, _) | Self::MultiComb(n, _) => {
                Some(Some(*n))
            }
            Self::MultiPerm(counts) => Some(Some(counts.len())),
            Self::Product(bounds) => Some(bounds.iter().max().copied()),
            _ => None,
        }
    }

    /// How often `element` occurs in each value of `length` elements, if the kind fixes that.
    pub fn occurrences(&self, element: usize, length: usize) -> Option<usize> {
        match self {
            Self::Perm(_) => Some(1),
            Self::AllPerms => Some((element < length).into()),
            Self::MultiPerm(counts) => counts.get(element).copied(),
            _ => None,
        }
    }
}
