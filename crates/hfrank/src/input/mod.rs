//! Where inputs come from: arguments, standard input or a file.

mod columns;
pub mod float;
mod header;
mod line;
mod lines;
pub mod list;
pub mod look;
mod picker;
pub mod plain;
mod row;

pub use columns::Columns;
pub use line::Line;
pub use lines::Lines;

use crate::arguments::Source;
use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use header::Header;
use hf_kinds::Limits;
use picker::Picker;
use std::path::Path;

/// What a line of input holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Only here is a header, a comment or filler known by its look.
    Numbers,
    /// Names, or a JSON string.
    Text,
    /// A string as it is, which may be blank.
    Verbatim,
}

/// The inputs of `rank` or `unrank`.
pub struct Inputs<'a> {
    pub arguments: &'a [String],
    pub source: &'a Source,
}

impl Inputs<'_> {
    /// Calls `handle` for each input, until one fails.
    ///
    /// A line after the first value is first offered to `shortcut`, which says whether it took it.
    pub fn for_each(
        &self,
        content: Content,
        limits: &Limits,
        output: &mut Output,
        mut shortcut: impl FnMut(&[u8], &mut Output) -> Result<bool, Failure>,
        mut handle: impl FnMut(&Line<'_>, &mut Output) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if !self.arguments.is_empty() {
            progress::expect_results(Some(self.arguments.len() as u64));
            return (1..)
                .zip(self.arguments)
                .try_for_each(|(number, text)| handle(&Line::argument(number, text), output));
        }
        let (is_numeric, is_verbatim) = (content == Content::Numbers, content == Content::Verbatim);
        let mut picker = self.source.columns.as_ref().map(Picker::new);
        let mut lines = self.open(picker.as_mut(), limits)?;
        lines.is_verbatim = is_verbatim && picker.is_none();
        let (mut header, mut is_gap_noted) = (Some(Header::default()), false);
        // Flushing before each wait lets another program ask and read one line at a time.
        while let Some(mut line) = lines.next_line(&mut || output.flush())? {
            line.is_row = picker.is_some();
            let is_idle = !is_verbatim && (line.looks_like_comment() || line.looks_like_filler());
            let expects_words = !is_numeric && !picker.as_ref().is_some_and(Picker::lacks_names);
            if is_idle && !expects_words {
                if line.text.trim() == r#""""# && !std::mem::replace(&mut is_gap_noted, true) {
                    line.note(
                        "skipped as empty, as is any like it; pandas writes a missing value so",
                    );
                }
                let seeking =
                    picker.iter_mut().filter(|picker| header.is_some() && picker.seeks_names());
                seeking.for_each(|picker| _ = picker.find_names(&line.text));
                continue;
            }
            if !is_idle && let Some(mut leading) = header.take() {
                let by_look = !expects_words && self.source.header.is_none();
                if leading.takes(&line, by_look, picker.as_mut()) {
                    header = Some(leading);
                    continue;
                }
                leading.end(true)?;
                line.is_first = true;
            }
            match picker.as_mut().map(|picker| picker.pick(&line, content, limits)) {
                Some(Ok(value)) => handle(&line.narrowed(&value), output)?,
                Some(Err(_)) if is_idle => {}
                Some(Err(problem)) => return Err(line.failure(problem)),
                None => {
                    handle(&line, output)?;
                    lines.take_buffered(|text| shortcut(text, output))?;
                }
            }
        }
        header.map_or(Ok(()), |header| header.end(false))
    }

    /// The lines after those of `--header`.
    fn open(&self, mut picker: Option<&mut Picker<'_>>, limits: &Limits) -> Result<Lines, Failure> {
        let file = self.source.input.as_deref().filter(|path| *path != Path::new("-"));
        let mut lines = Lines::open(file, limits)?;
        progress::expect_bytes(lines.size());
        let header = self.source.header.unwrap_or(0);
        for skipped in 0..header {
            let Some(line) = lines.any_line()? else {
                let short = format!("--header skips {header} lines, and the input has {skipped}");
                return if skipped == 0 { Ok(lines) } else { Err(Failure::Input(short)) };
            };
            picker.iter_mut().for_each(|picker| picker.read_header(&line.text));
        }
        Ok(lines)
    }
}
