//! The latest times of each case, kept between runs, so that a run of a few cases renews only those.

use std::fs;
use std::io;
use std::path::Path;

/// Two sides that took turns in one run.
pub struct Times {
    /// The name of the case.
    pub work: String,
    /// The names of our side and of the other.
    pub sides: [String; 2],
    /// Their seconds.
    pub seconds: [f64; 2],
}

impl Times {
    /// The other side's time over ours.
    pub fn speed(&self) -> f64 {
        self.seconds[1] / self.seconds[0]
    }

    /// The other side, without the call of it that was fastest.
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

/// Puts `fresh` in the file, in place of older times of the same, and gives all that it then has.
///
/// # Errors
/// The file cannot be written.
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

/// With a unit, and three digits.
pub fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    let amount = seconds * scale;
    format!("{amount:.0$} {unit}", usize::from(amount < 100.0) + usize::from(amount < 10.0))
}
