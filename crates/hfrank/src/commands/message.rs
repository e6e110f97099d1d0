//! The subcommands `hide` and `reveal`, which store a message in the order of a list of distinct
//! names (items).
//!
//! `hf_perm::hide` converts the message to a number, and applies the permutation with that number
//! to the sorted items. `hf_perm::reveal` reverses this. This file reads and prints the items and
//! the message.

use crate::failure::{Failure, tell};
use crate::input::Lines;
use crate::items::{Items, composed, key, line_for, quote};
use crate::output::Output;
use crate::progress::Watched;
use hf_kinds::{Error, Limit, Limits};
use std::borrow::Cow;
use std::io::{self, Read};
use std::path::Path;

/// Prints the items of `items_file` in the order that encodes the message on standard input.
pub fn hide(items_file: &Path, limits: &Limits, output: &mut Output) -> Result<(), Failure> {
    let items = Items::read(Lines::open(Some(items_file), limits)?, None, limits)?;
    let mut message = Vec::new();
    // Read one byte more than the limit allows, so that a message that is too long is detected.
    let mut input = Watched::new(io::stdin()).take(limits.get(Limit::LineBytes).saturating_add(1));
    input
        .read_to_end(&mut message)
        .map_err(|error| Failure::Input(format!("cannot read the message: {error}")))?;
    limits.check(Limit::LineBytes, message.len() as u64)?;

    let mut keyed: Vec<_> = items.names().iter().map(|name| (key(name), name)).collect();
    warn_of_accents(&mut keyed);
    hf_perm::hide(&message, &mut keyed, limits).map_err(|error| match error {
        Error::Invalid(why) if message.ends_with(b"\n") => {
            Failure::Input(format!("{why}; the newline at the end of the message counts as a byte"))
        }
        other => other.into(),
    })?;
    keyed.iter().try_for_each(|(_, name)| output.text(line_for(name)))
}

/// Sorts `keyed`, the pairs of sort key and name, and warns if Unicode normalisation to NFC would
/// change their order. Such a change would corrupt the message.
///
/// Sorting by the normalised names would avoid the problem, but the sort order is part of the
/// message format and cannot change.
fn warn_of_accents(keyed: &mut [(Cow<'_, str>, &String)]) {
    keyed.sort_unstable();
    let mut neighbours = keyed.iter().zip(keyed.iter().skip(1)).map(|(a, b)| (a.1, b.1));
    if let Some((first, second)) = neighbours.find(|(a, b)| composed(a) >= composed(b)) {
        tell(format_args!(
            "warning: composing the accents, as some editors and mail programs do, would change the order of \
             {} and {}, and so the message; save the items in composed form (NFC) to be safe",
            quote(first),
            quote(second)
        ));
    }
}

/// Reads items from standard input, and prints the message that their order encodes.
pub fn reveal(limits: &Limits, output: &mut Output) -> Result<(), Failure> {
    let items = Items::read(Lines::open(None, limits)?, None, limits)?;
    let keys: Vec<_> = items.names().iter().map(|name| key(name)).collect();
    output.bytes(&hf_perm::reveal(&keys, limits)?)
}
