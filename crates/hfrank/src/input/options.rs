//! The flags `--input`, `--header` and `--columns`, which tell `rank`, `unrank` and `calc` where to
//! find their input. The doc comments on the fields are the text of `--help`.

use super::cells::columns::Columns;
use super::values::list::unquoted;
use crate::failure::explain;
use clap::Args;
use hf_kinds::{Limits, Natural, parse_natural};
use std::path::PathBuf;

#[derive(Args)]
pub struct Source {
    /// Read the input from FILE instead of standard input.
    #[arg(long, value_name = "FILE", verbatim_doc_comment)]
    pub input: Option<PathBuf>,
    /// Skip the first N lines of the input, whatever they contain.
    ///
    /// Without this option, lines of column names above numeric input are
    /// detected and skipped. This option turns that detection off.
    #[arg(long, value_name = "N", value_parser = number::<u64>, verbatim_doc_comment)]
    pub header: Option<u64>,
    /// Read the input as a table, and use only the columns in LIST.
    ///
    /// LIST has column numbers (counted from 1), ranges such as 2-6 or 2-, or
    /// names from the header, with commas between them. If it selects one
    /// column, each cell is a whole input. If it selects several, `hfrank rank`
    /// reads the cells of each row as the elements of one list. The table may
    /// be separated by commas, semicolons, tabs or spaces, or be in Markdown.
    #[arg(long, value_name = "LIST", verbatim_doc_comment)]
    pub columns: Option<Columns>,
}

/// Parses the value of a numeric flag. All such flags use this, so they accept the same forms.
pub fn number<N: Natural>(text: &str) -> Result<N, String> {
    parse_natural(unquoted(text), &Limits::DEFAULT).map_err(|error| explain(&error))
}
