//! `hfrank._native`: what has to be fast of a Python family. It converts values and errors, and the
//! numbering is all in hf-kinds. The package beside it checks arguments, and has the rest.
#![expect(missing_debug_implementations, reason = "no Rust program sees these types")]

mod arrays;
mod budget;
mod buffer;
mod conversion;
mod cursor;
mod failure;
mod family;
mod kind;
mod natural;
mod objects;
mod pool;
mod source;
mod tree;
mod value_reader;

// A shared iterator counts on the GIL between its borrows.
#[pyo3::pymodule(name = "_native", gil_used = true)]
mod native {
    #[pymodule_export]
    use crate::{cursor::Cursor, failure::LimitError, kind::Engine, source::Core};

    #[pymodule_export]
    use crate::natural::{format_int, parse_int};

    #[pymodule_export]
    const DEFAULT_TABLE: u64 = hf_kinds::Limits::DEFAULT.get(hf_kinds::Limit::Table);

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
