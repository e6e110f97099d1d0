//! The shortcut for a line that is plain and whose rank fits a word. It reports nothing: a line that
//! it declines goes the full way, which gives the answer or the message.

use crate::failure::Failure;
use crate::format::Format;
use crate::input::plain;
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyPrepared, AnyValue, Error, Limit, Ranking};

pub struct Words<'a> {
    format: &'a Format,
    way: Way,
}

enum Way {
    /// A single input pays for no table.
    Undecided,
    Prepared(AnyPrepared, Vec<u64>),
    Ranking(AnyValue<u64>),
    None,
}

impl<'a> Words<'a> {
    pub fn new(format: &'a Format) -> Self {
        Self { format, way: Way::Undecided }
    }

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

#[cold]
fn choose(format: &Format) -> Way {
    /// A longer value takes longer to write than to convert.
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
        // Most of its ranks are longer, and each would be tried in vain.
        Err(Error::Overflow) => Way::None,
        _ if format.kind.count::<u64>() == Err(Error::Overflow) => Way::None,
        _ => Way::Ranking(kind.blank()),
    }
}
