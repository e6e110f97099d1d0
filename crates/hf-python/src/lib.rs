//! `hfrank._native`, the extension module of the Python package `hfrank`.
//!
//! The package offers *families*: lazy sequences, such as all the permutations of a list, in which
//! `family[rank]` computes a value (unranking) and `family.index(value)` computes its position
//! (ranking). This crate has the operations that run in loops: indexing, searching, iteration and
//! array conversion. It only converts values and errors between Python and the `hf-kinds` crate,
//! which does all the numbering. Argument checks, equality, `repr` and pickling are written in
//! Python, in `python/hfrank`.
//!
//! Start with `source.rs`, which defines what a family is made of, and `family.rs`, which has the
//! methods that Python calls.
#![expect(missing_debug_implementations, reason = "no Rust program sees these types")]

mod arrays;
mod budget;
mod buffer;
mod conversion;
mod cursor;
mod engine;
mod failure;
mod family;
mod giant;
mod kind;
mod message;
mod natural;
mod objects;
mod pool;
mod source;
mod space;
mod symmetry;
mod trees;
mod tuples;
mod value_reader;

// The module needs the GIL, because an iterator that threads share relies on the GIL to keep their
// borrows of it from overlapping.
#[pyo3::pymodule(name = "_native", gil_used = true)]
mod native {
    #[pymodule_export]
    use crate::{cursor::Cursor, engine::Engine, failure::LimitError, source::Core};

    #[pymodule_export]
    use crate::natural::{format_int, parse_int};

    #[pymodule_export]
    use crate::space::{
        build_space, neighbor_ranks, space_answers, space_counts, space_doubt, space_source,
    };

    #[pymodule_export]
    use crate::symmetry::{canonical, class_size};

    #[pymodule_export]
    use crate::trees::{TreeObject, giant_index, giant_tree};

    #[pymodule_export]
    use crate::giant::GiantObject;

    #[pymodule_export]
    use crate::message::{hide, reveal, sort_key};

    #[pymodule_export]
    const DEFAULT_TABLE: u64 = hf_kinds::Limits::DEFAULT.get(hf_kinds::Limit::Table);

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
