//! The progress display: a bar or a spinner on standard error. It appears only if standard error is
//! a terminal and the command has been working for a second.
//!
//! A background thread draws the display, because a single conversion can keep the main thread busy
//! for a long time. While it works, the main thread only updates counters, through
//! [`count_results`] and the [`Watched`] wrappers around the input and output.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How long the command must be busy before the display appears.
const DELAY: Duration = Duration::from_secs(1);
/// The time between redraws.
const INTERVAL: Duration = Duration::from_millis(100);

static RESULTS: AtomicU64 = AtomicU64::new(0);
static BYTES_READ: AtomicU64 = AtomicU64::new(0);
/// Whether the main thread is inside a read or a write. Time spent waiting there, for example for a
/// person to type or for a pager to read, does not count as work.
static IS_WAITING: AtomicBool = AtomicBool::new(false);

static SCREEN: Mutex<Screen> =
    Mutex::new(Screen { goal: Goal::Unknown, shown: None, busy_since: None, is_taken: false });

/// What the display measures progress against.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// No result has been written yet, so only the elapsed time is shown.
    First,
    /// The total is unknown, so the number of results so far is shown.
    Unknown,
    /// The total number of results to write.
    Results(u64),
    /// The size of the input file.
    Bytes(u64),
}

/// The state of the display, which both threads share.
struct Screen {
    goal: Goal,
    /// The bar that is on the terminal, with the goal that it was created for.
    shown: Option<(Goal, ProgressBar)>,
    busy_since: Option<Instant>,
    /// Whether drawing is forbidden, because the last line of the terminal has other text on it or
    /// because the command is ending.
    is_taken: bool,
}

impl Screen {
    fn lock() -> MutexGuard<'static, Self> {
        SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn erase(&mut self) {
        self.shown.take().into_iter().for_each(|(_, bar)| bar.finish_and_clear());
    }

    /// Erases the display and resets the timer, so that another [`DELAY`] of work has to pass
    /// before the display returns.
    fn rest(&mut self) {
        self.erase();
        self.busy_since = None;
    }

    fn draw(&mut self, results: u64, elapsed: Duration) {
        let goal = if results == 0 { Goal::First } else { self.goal };
        let (template, position, length) = match goal {
            Goal::First => ("{spinner} working for {elapsed_precise}", 0, None),
            Goal::Unknown => ("{spinner} {human_pos} values in {elapsed_precise}", results, None),
            Goal::Results(total) => {
                ("{wide_bar} {human_pos}/{human_len}, {eta} left", results, Some(total))
            }
            Goal::Bytes(size) => (
                "{wide_bar} {percent}% read in {elapsed_precise}",
                BYTES_READ.load(Relaxed),
                Some(size),
            ),
        };
        if self.shown.as_ref().is_some_and(|(shown, _)| *shown != goal) {
            self.erase();
        }
        let (_, bar) = self.shown.get_or_insert_with(|| {
            let bar = length.map_or_else(ProgressBar::no_length, ProgressBar::new);
            let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
            let bar = bar.with_style(style).with_position(position).with_elapsed(elapsed);
            bar.reset_eta();
            (goal, bar)
        });
        bar.set_position(position);
        bar.tick();
    }
}

/// Starts the background thread, if standard error is a terminal. If the thread cannot be created,
/// the command runs without a display.
pub fn start() {
    if io::stderr().is_terminal() {
        let _ = thread::Builder::new().spawn(watch);
    }
}

/// The loop of the background thread, which runs until the process exits.
fn watch() {
    let mut seen = 0;
    loop {
        let (mut screen, results) = (Screen::lock(), RESULTS.load(Relaxed));
        if screen.is_taken || (results == seen && IS_WAITING.load(Relaxed)) {
            screen.rest();
        } else if let elapsed = screen.busy_since.get_or_insert_with(Instant::now).elapsed()
            && elapsed >= DELAY
        {
            screen.draw(results, elapsed);
        }
        drop(screen);
        seen = results;
        thread::sleep(INTERVAL);
    }
}

/// Erases the display and prevents it from being drawn again.
pub fn finish() {
    let mut screen = Screen::lock();
    screen.erase();
    screen.is_taken = true;
}

/// Erases the display and calls `write`, which must write only complete lines to standard error.
/// Nothing is drawn until `write` returns.
pub fn aside(write: impl FnOnce()) {
    let mut screen = Screen::lock();
    screen.erase();
    write();
}

/// Sets the total number of results, or `None` if the total is unknown.
pub fn expect_results(total: Option<u64>) {
    Screen::lock().goal = total.map_or(Goal::Unknown, Goal::Results);
}

/// Sets the size of the input that was opened last, or `None` if the size is unknown.
pub fn expect_bytes(size: Option<u64>) {
    Screen::lock().goal = size.map_or(Goal::Unknown, Goal::Bytes);
}

/// Records that `more` results have been written.
#[inline]
pub fn count_results(more: u64) {
    // Only the main thread writes this counter, so a load and a store are enough. `fetch_add` would
    // need a locked instruction.
    RESULTS.store(RESULTS.load(Relaxed) + more, Relaxed);
}

/// Runs a read or a write with [`IS_WAITING`] set.
fn waiting<R>(transfer: impl FnOnce() -> R) -> R {
    IS_WAITING.store(true, Relaxed);
    let outcome = transfer();
    IS_WAITING.store(false, Relaxed);
    outcome
}

/// A wrapper around an input or output stream. It tells the display how many bytes have been read,
/// and when the command is waiting for the stream.
pub struct Watched<T> {
    inner: T,
    bytes: u64,
    is_terminal: bool,
}

impl<T: IsTerminal> Watched<T> {
    pub fn new(inner: T) -> Self {
        Self { is_terminal: inner.is_terminal(), bytes: 0, inner }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }
}

impl<T: Read> Read for Watched<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_terminal {
            Screen::lock().rest();
        }
        let length = waiting(|| self.inner.read(buffer))?;
        self.bytes += length as u64;
        BYTES_READ.store(self.bytes, Relaxed);
        Ok(length)
    }
}

impl<T: Write> Write for Watched<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return waiting(|| self.inner.write(bytes));
        }
        // Results that appear on the terminal already show progress, and the display must not be
        // drawn over them.
        let mut screen = Screen::lock();
        screen.rest();
        screen.is_taken = !bytes.ends_with(b"\n");
        self.inner.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        waiting(|| self.inner.flush())
    }
}
