//! Signs of life on standard error, where that is a terminal, once work has gone on for a second.
//!
//! A thread of its own draws them, since one conversion can be long. The work only sets counters.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

const DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(100);

static RESULTS: AtomicU64 = AtomicU64::new(0);
static BYTES_READ: AtomicU64 = AtomicU64::new(0);
/// Waiting for a typist or a pager is no work.
static IS_WAITING: AtomicBool = AtomicBool::new(false);

static SCREEN: Mutex<Screen> =
    Mutex::new(Screen { goal: Goal::Unknown, shown: None, busy_since: None, is_taken: false });

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// There is no result to count yet.
    First,
    Unknown,
    Results(u64),
    Bytes(u64),
}

struct Screen {
    goal: Goal,
    shown: Option<(Goal, ProgressBar)>,
    busy_since: Option<Instant>,
    /// The last line of the terminal has other text on it, or the command is ending.
    is_taken: bool,
}

impl Screen {
    fn lock() -> MutexGuard<'static, Self> {
        SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn erase(&mut self) {
        self.shown.take().into_iter().for_each(|(_, bar)| bar.finish_and_clear());
    }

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

/// Starts to watch the work. Where there is no thread to be had, nothing is shown.
pub fn start() {
    if io::stderr().is_terminal() {
        let _ = thread::Builder::new().spawn(watch);
    }
}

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

/// Erases what is shown, for good.
pub fn finish() {
    let mut screen = Screen::lock();
    screen.erase();
    screen.is_taken = true;
}

/// Lets `write` put whole lines on standard error.
pub fn aside(write: impl FnOnce()) {
    let mut screen = Screen::lock();
    screen.erase();
    write();
}

pub fn expect_results(total: Option<u64>) {
    Screen::lock().goal = total.map_or(Goal::Unknown, Goal::Results);
}

/// For the input that was opened last.
pub fn expect_bytes(size: Option<u64>) {
    Screen::lock().goal = size.map_or(Goal::Unknown, Goal::Bytes);
}

#[inline]
pub fn count_results(more: u64) {
    // Only one thread counts, so it needs no locked instruction.
    RESULTS.store(RESULTS.load(Relaxed) + more, Relaxed);
}

fn waiting<R>(transfer: impl FnOnce() -> R) -> R {
    IS_WAITING.store(true, Relaxed);
    let outcome = transfer();
    IS_WAITING.store(false, Relaxed);
    outcome
}

/// An input or an output that tells how far it is, and when it waits.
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
        // Results on the terminal are a sign of life themselves, and nothing may be drawn over them.
        let mut screen = Screen::lock();
        screen.rest();
        screen.is_taken = !bytes.ends_with(b"\n");
        self.inner.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        waiting(|| self.inner.flush())
    }
}
