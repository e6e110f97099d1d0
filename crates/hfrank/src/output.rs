//! Buffered standard output, to which every subcommand writes its results. Every failed write is
//! returned as a [`Failure`].

use crate::failure::Failure;
use crate::progress::{self, Watched};
use hf_kinds::{Nat, Natural};
use std::io::{self, BufWriter, StdoutLock, Write};

/// Standard output. On a terminal, each result is flushed as soon as its line is complete.
pub struct Output {
    writer: Writer,
    is_terminal: bool,
}

/// The buffered stream inside [`Output`]. [`Watched`] tells the progress display about each write.
pub type Writer = BufWriter<Watched<StdoutLock<'static>>>;

impl Output {
    pub fn new() -> Self {
        let stdout = Watched::new(io::stdout().lock());
        Self {
            is_terminal: stdout.is_terminal(),
            writer: BufWriter::with_capacity(1 << 16, stdout),
        }
    }

    /// Calls `write` to write one result, ends the line, and counts the result for the progress
    /// display.
    #[inline]
    pub fn line(
        &mut self,
        write: impl FnOnce(&mut Writer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        write(&mut self.writer)?;
        self.writer.write_all(b"\n")?;
        progress::count_results(1);
        if self.is_terminal { self.flush() } else { Ok(()) }
    }

    /// Writes `text` as one result, followed by a line end.
    pub fn text(&mut self, text: impl std::fmt::Display) -> Result<(), Failure> {
        self.line(|writer| Ok(write!(writer, "{text}")?))
    }

    /// Writes `bytes` unchanged, without adding a line end or counting a result.
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        Ok(self.writer.write_all(bytes)?)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.writer.flush()?)
    }
}

/// Writes what `{number:#x}` would, which the backends take several times as long to do.
pub fn write_hex(number: &Nat, writer: &mut Writer) -> io::Result<()> {
    number.with_limbs(|limbs| {
        let (top, rest) = limbs.split_last().unwrap_or((&0, &[]));
        write!(writer, "{top:#x}")?;
        rest.iter().rev().try_for_each(|limb| {
            let digit =
                |place: usize| b"0123456789abcdef"[(limb >> (60 - 4 * place) & 15) as usize];
            writer.write_all(&std::array::from_fn::<u8, 16, _>(digit))
        })
    })
}

pub fn write_json(value: &impl serde::Serialize, writer: &mut Writer) -> Result<(), Failure> {
    Ok(serde_json::to_writer(writer, value).map_err(io::Error::from)?)
}
