//! The enum [`Limit`], which names each limit. It is separate from `Limits` because the error type
//! needs it too.

use core::fmt;

/// The name of one of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bits in one number. The default, 2<sup>28</sup>, allows the rank of a permutation of ten
    /// million elements.
    Bits,
    /// Elements in one list. The default is 2<sup>25</sup>.
    Elements,
    /// Nodes in one tree, stored or printed. The default is 2<sup>25</sup>. A stored tree may have
    /// 16 edges for each node that this limit allows.
    Nodes,
    /// Bits in the ranks of all the distinct subtrees of one tree, added up. The default is
    /// 2<sup>36</sup>.
    TreeBits,
    /// Bytes in one line of input, one text to parse, or one long document of a schema. The default
    /// is 2<sup>29</sup>.
    LineBytes,
    /// Levels of nesting in one value of a type of your own. They are limited because dropping the
    /// value recurses through them. The default, 2<sup>10</sup>, is safe for a debug build on a
    /// stack of 2 MiB.
    Depth,
    /// Steps to build one table of counts, which partitions, patterns and the order by size need,
    /// among others.
    ///
    /// A step is about one 64-bit word of the table or one multiplication. The default is
    /// 2<sup>25</sup>.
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
