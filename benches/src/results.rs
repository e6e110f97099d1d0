//! Stores the latest times of each benchmark case in a tab-separated file, so that running a few
//! cases updates their results and keeps all the others.

use std::fs;
use std::io;
use std::path::Path;

/// The times of our implementation and of the one that it is compared with, from the same run.
pub struct Times {
    /// The name of the case.
    pub work: String,
    /// The names of the two implementations, ours first.
    pub sides: [String; 2],
    /// The time of each implementation in seconds, ours first.
    pub seconds: [f64; 2],
}

impl Times {
    /// Our relative speed: the other implementation's time divided by ours.
    pub fn speed(&self) -> f64 {
        self.seconds[1] / self.seconds[0]
    }

    /// The name of the other library, without the suffix that says which of its functions was
    /// fastest. For example, `zorder, BMI2` becomes `zorder`.
    pub fn peer(&self) -> &str {
        self.sides[1].split(", ").next().unwrap_or_default()
    }

    fn parse(line: &str) -> Option<Self> {
        let [work, ours, theirs, a, b] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let seconds = [a.parse().ok()?, b.parse().ok()?];
        Some(Self { work: work.into(), sides: [ours.into(), theirs.into()], seconds })
    }

    fn line(&self) -> String {
        let Self { work, sides: [ours, theirs], seconds: [a, b] } = self;
        format!("{work}\t{ours}\t{theirs}\t{a:e}\t{b:e}\n")
    }
}

/// Adds `fresh` to the file, replacing older times of the same comparisons, and returns all the
/// times that the file then holds.
///
/// # Errors
///
/// Fails if the file cannot be written.
pub fn renew(file: &Path, mut fresh: Vec<Times>) -> io::Result<Vec<Times>> {
    let stored = fs::read_to_string(file).unwrap_or_default();
    let mut all = Vec::from_iter(stored.lines().filter_map(Times::parse));
    all.retain(|old| {
        !fresh.iter().any(|new| {
            (&new.work, &new.sides[0], new.peer()) == (&old.work, &old.sides[0], old.peer())
        })
    });
    all.append(&mut fresh);
    fs::write(file, all.iter().map(Times::line).collect::<String>())?;
    Ok(all)
}

/// Formats a duration with three significant digits and a unit, such as `12.3 ms`.
pub fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    let amount = seconds * scale;
    format!("{amount:.0$} {unit}", usize::from(amount < 100.0) + usize::from(amount < 10.0))
}
