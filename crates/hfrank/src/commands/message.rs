//! `hide` and `reveal`.

use crate::failure::Failure;
use crate::input::Lines;
use crate::items::{Items, key, line_for};
use crate::output::Output;
use crate::progress::Watched;
use hf_kinds::{Error, Limit, Limits};
use std::io::{self, Read};
use std::path::Path;

pub fn hide(items_file: &Path, limits: &Limits, output: &mut Output) -> Result<(), Failure> {
    let items = Items::read(Lines::open(Some(items_file), limits)?, false, limits)?;
    let mut message = Vec::new();
    let mut input = Watched::new(io::stdin()).take(limits.get(Limit::LineBytes).saturating_add(1));
    input
        .read_to_end(&mut message)
        .map_err(|error| Failure::Input(format!("cannot read the message: {error}")))?;
    limits.check(Limit::LineBytes, message.len() as u64)?;

    let mut keyed: Vec<_> = items.names().iter().map(|name| (key(name), name)).collect();
    hf_perm::hide(&message, &mut keyed, limits).map_err(|error| match error {
        Error::Invalid(why) if message.ends_with(b"\n") => {
            Failure::Input(format!("{why}; its last newline counts"))
        }
        other => other.into(),
    })?;
    keyed.iter().try_for_each(|(_, name)| output.text(line_for(name)))
}

pub fn reveal(limits: &Limits, output: &mut Output) -> Result<(), Failure> {
    let items = Items::read(Lines::open(None, limits)?, false, limits)?;
    let keys: Vec<_> = items.names().iter().map(|name| key(name)).collect();
    output.bytes(&hf_perm::reveal(&keys, limits)?)
}
