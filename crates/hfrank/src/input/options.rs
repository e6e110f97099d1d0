//! The flags that say where the inputs are.

use super::cells::columns::Columns;
use super::values::list::unquoted;
use crate::failure::explain;
use clap::Args;
use hf_kinds::{Limits, Natural, parse_natural};
use std::path::PathBuf;

#[derive(Args)]
pub struct Source {
    /// Read this file, and not standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Skip the first N lines, whatever they hold, and guess at no other header
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    pub header: Option<u64>,
    /// Read only these cells of each row: numbers from 1, ranges such as 2-6 or 2-, or header names
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,
}

/// Reads the number that any flag is given.
pub fn number<N: Natural>(text: &str) -> Result<N, String> {
    parse_natural(unquoted(text), &Limits::DEFAULT).map_err(|error| explain(&error))
}
