//! The names of the limits, which errors need too.

use core::fmt;

/// One of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bits in one number. The default, 2<sup>28</sup>, admits a permutation of ten million.
    Bits,
    /// Elements in one list. The default is 2<sup>25</sup>.
    Elements,
    /// Nodes in one tree, stored or printed. The default is 2<sup>25</sup>. A stored tree may
    /// have 16 times as many edges.
    Nodes,
    /// Bits in the ranks of all the distinct subtrees of one tree, added up. The default is
    /// 2<sup>36</sup>.
    TreeBits,
    /// Bytes in one line of input, one text to parse, or one long document of a schema. The default
    /// is 2<sup>29</sup>.
    LineBytes,
    /// Levels in one value of a type of your own, which its `Drop` recurses through. The default,
    /// 2<sup>10</sup>, leaves a debug build room on a stack of 2 MiB.
    Depth,
    /// Steps to build the table of counts of a family, a pattern or an order by size: about one for
    /// each of its words and multiplications. The default is 2<sup>25</sup>.
    Table,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bits => "bits in one number",
            Self::Elements => "elements in one list",
            Self::Nodes => "nodes in one tree",
            Self::TreeBits => "bits in all the ranks of one tree",
            Self::LineBytes => "bytes in one line",
            Self::Depth => "levels in one value",
            Self::Table => "steps to build one table of counts",
        })
    }
}
