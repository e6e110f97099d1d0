//! The fast path of `rank` and `unrank`, for a plain line whose rank fits a 64-bit word.
//!
//! A *plain* line holds only a decimal number, or a simple list of decimal numbers (see
//! `input/values/plain.rs`). It goes straight from the read buffer to a *prepared kind* where
//! possible, which is a form of the kind with precomputed tables for 64-bit ranks.
//!
//! The fast path never reports an error in the input. It declines any other line, and any line that
//! is invalid. The general reader then handles that line, and gives the result or the error
//! message.

use crate::failure::Failure;
use crate::format::Format;
use crate::input::plain;
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyPrepared, AnyValue, Error, Limit, Ranking};

/// The fast path for one kind.
pub struct Words<'a> {
    format: &'a Format,
    way: Way,
}

/// How the fast path converts between ranks and values.
enum Way {
    /// No line has reached the fast path yet. The choice is delayed so that no table is built for a
    /// single input, which the general reader handles.
    Undecided,
    /// Use a prepared kind, with a reused buffer for the list.
    Prepared(AnyPrepared, Vec<u64>),
    /// Use the ordinary kind with `u64` ranks, with a reused buffer for the list.
    Ranking(AnyValue<u64>),
    /// Decline every line.
    None,
}

impl<'a> Words<'a> {
    pub fn new(format: &'a Format) -> Self {
        Self { format, way: Way::Undecided }
    }

    /// Returns a fast path that declines every line.
    pub fn declining(format: &'a Format) -> Self {
        Self { format, way: Way::None }
    }

    #[inline]
    fn way(&mut self) -> &mut Way {
        if matches!(self.way, Way::Undecided) {
            self.way = choose(self.format);
        }
        &mut self.way
    }

    /// Prints the rank of the list in `text`. Returns `false`, and prints nothing, to decline the
    /// line.
    pub fn rank(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure> {
        let format = self.format;
        let rank = match self.way() {
            Way::Prepared(kind, list) => {
                format.read_plain(text, list, Some).and_then(|()| kind.rank(list).ok())
            }
            Way::Ranking(list) => {
                value::read_plain(text, format, list).and_then(|()| format.kind.rank(list).ok())
            }
            _ => None,
        };
        let Some(rank) = rank else { return Ok(false) };
        output.line(|writer| format.write_word_rank(rank, writer)).map(|()| true)
    }

    /// Prints the list whose rank is in `text`. Returns `false`, and prints nothing, to decline the
    /// line.
    pub fn unrank(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure> {
        let (format, Some(rank)) = (self.format, plain::number(text)) else { return Ok(false) };
        match self.way() {
            Way::Prepared(kind, list) => {
                if kind.unrank_into(rank, list).is_err() {
                    return Ok(false);
                }
                output.line(|writer| format.write_words(list.iter().copied(), writer))?;
            }
            Way::Ranking(list) => {
                let unranked = format.kind.unrank_into(&rank, list).ok();
                let Some(words) = unranked.and(list.elements()) else { return Ok(false) };
                output.line(|writer| format.write_words(words, writer))?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// Chooses the fastest method that the kind and the flags allow.
#[cold]
fn choose(format: &Format) -> Way {
    /// The most elements for which a prepared kind is used. A longer value takes more time to print
    /// than to convert.
    const LONGEST: usize = 1 << 12;

    let kind = format.kind.kind();
    if !format.takes_plain_words() || kind.blank::<u64>().elements().is_none() {
        return Way::None;
    }
    match kind.prepare() {
        Ok(prepared) if prepared.length() <= LONGEST => {
            let list = vec![0; prepared.length()];
            let is_allowed = format.limits.check(Limit::Elements, list.len() as u64).is_ok();
            if is_allowed { Way::Prepared(prepared, list) } else { Way::None }
        }
        // The count does not fit 64 bits, so most ranks do not either, and most attempts at the
        // fast path would be wasted.
        Err(Error::Overflow) => Way::None,
        _ if format.kind.count::<u64>() == Err(Error::Overflow) => Way::None,
        _ => Way::Ranking(kind.blank()),
    }
}
