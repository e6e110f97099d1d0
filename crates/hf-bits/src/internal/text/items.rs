//! Compares the names of items, for the command and the Python package.

use alloc::borrow::Cow;

/// Returns the form of `name` that is used for lookup and sorting. Non-breaking spaces become plain
/// spaces, because editors and mail programs exchange the two.
///
/// The order of these keys is part of the format of a hidden message, so it must never change.
pub fn item_key(name: &str) -> Cow<'_, str> {
    const NON_BREAKING: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];
    if name.contains(NON_BREAKING) { name.replace(NON_BREAKING, " ").into() } else { name.into() }
}
