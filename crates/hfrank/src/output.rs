//! Standard output, buffered, with every failed write reported.

use crate::failure::Failure;
use crate::progress::{self, Watched};
use std::io::{self, BufWriter, StdoutLock, Write};

pub struct Output {
    writer: Writer,
    is_terminal: bool,
}

pub type Writer = BufWriter<Watched<StdoutLock<'static>>>;

impl Output {
    pub fn new() -> Self {
        let stdout = Watched::new(io::stdout().lock());
        Self {
            is_terminal: stdout.is_terminal(),
            writer: BufWriter::with_capacity(1 << 16, stdout),
        }
    }

    /// Writes one result and ends its line.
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

    pub fn text(&mut self, text: impl std::fmt::Display) -> Result<(), Failure> {
        self.line(|writer| Ok(write!(writer, "{text}")?))
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        Ok(self.writer.write_all(bytes)?)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.writer.flush()?)
    }
}

pub fn write_json(value: &impl serde::Serialize, writer: &mut Writer) -> Result<(), Failure> {
    Ok(serde_json::to_writer(writer, value).map_err(io::Error::from)?)
}
