//! Standard output, buffered, with every failed write reported.

use crate::failure::Failure;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::time::{Duration, Instant};

pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
}

pub type Writer = BufWriter<StdoutLock<'static>>;

impl Output {
    pub fn new() -> Self {
        let stdout = io::stdout().lock();
        Self {
            is_terminal: stdout.is_terminal(),
            writer: BufWriter::with_capacity(1 << 16, stdout),
        }
    }

    /// Writes one result and ends its line.
    pub fn line(
        &mut self,
        write: impl FnOnce(&mut Writer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        write(&mut self.writer)?;
        self.writer.write_all(b"\n")?;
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

    /// Progress over `total` results, if that is known.
    pub fn progress(&self, total: Option<u64>) -> Progress {
        let is_wanted = !self.is_terminal && io::stderr().is_terminal();
        Progress {
            next_update: is_wanted.then(|| Instant::now() + Progress::DELAY),
            done: 0,
            total,
            bar: None,
        }
    }
}

/// A bar on standard error, once the work proves long, if the results go elsewhere.
pub struct Progress {
    next_update: Option<Instant>,
    done: u64,
    total: Option<u64>,
    bar: Option<ProgressBar>,
}

impl Progress {
    const DELAY: Duration = Duration::from_secs(1);
    const INTERVAL: Duration = Duration::from_millis(100);

    pub fn step(&mut self) {
        self.done += 1;
        if self.next_update.is_some_and(|due| Instant::now() >= due) {
            self.next_update = Some(Instant::now() + Self::INTERVAL);
            let bar = self.bar.get_or_insert_with(|| {
                let (bar, template) = match self.total {
                    Some(total) => {
                        (ProgressBar::new(total), "{wide_bar} {human_pos}/{human_len}, {eta} left")
                    }
                    None => (ProgressBar::no_length(), "{spinner} {human_pos} values"),
                };
                let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
                let bar = bar.with_style(style).with_position(self.done);
                bar.reset_eta();
                bar
            });
            bar.set_position(self.done);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
