//! Holds this checkout to each release: a program written against it, and data written by it.
//!
//! A release adds a folder, named after its commit, and no folder is ever edited: CI checks its
//! `SHA256SUMS`. So formatting and lints are off inside. The tests of `hfrank` run `commands.md`,
//! and those of the Python package run `program.py`.

// It has compiled most of the generic code that these call, which the compiler then reuses.
use hf_testkit as _;

#[rustfmt::skip]
#[allow(warnings, clippy::all, clippy::pedantic)]
mod a10721e {
    mod program;
    mod stored;
}

#[rustfmt::skip]
#[allow(warnings, clippy::all, clippy::pedantic)]
#[path = "0d8e975"]
mod release_0d8e975 {
    mod program;
    mod stored;
}

#[rustfmt::skip]
#[allow(warnings, clippy::all, clippy::pedantic)]
#[path = "23e1c5a"]
mod release_23e1c5a {
    mod program;
    mod stored;
}
