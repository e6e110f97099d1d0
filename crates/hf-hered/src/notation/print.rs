//! Printing, with an explicit stack.

use crate::tree::View;
use crate::{Layer, Notation, Tree};
use alloc::vec::Vec;
use core::fmt::{self, Write};
use hf_bits::{Limit, Limits, Result};

impl Tree {
    /// The tree as text, which is written piece by piece and never held in memory.
    ///
    /// ```
    /// use hf_hered::{Hereditary, Limits, Notation, Ranking, Sets};
    ///
    /// let tree = Hereditary::new(Sets).unrank(&3u64)?;
    /// assert_eq!(tree.display(Notation::Braces, &Limits::DEFAULT)?.to_string(), "{{},{{}}}");
    /// # Ok::<(), hf_hered::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`OverLimit`](crate::Error::OverLimit) if the text has too many nodes. It repeats shared
    /// subtrees, so it can be vastly larger than the stored tree.
    #[doc(alias = "gshow")]
    pub fn display(
        &self,
        notation: Notation,
        limits: &Limits,
    ) -> Result<impl fmt::Display + use<>> {
        let printed_nodes = self.fold(|layer| match layer {
            Layer::Atom(_) => 1u64,
            Layer::Node(children) => children.fold(1u64, |sum, &child| sum.saturating_add(child)),
        });
        limits.check(Limit::Nodes, printed_nodes)?;
        let tree = self.clone();
        Ok(fmt::from_fn(move |f| write(tree.view(), notation, f)))
    }

    /// `Display` cannot report an error without making `to_string` panic, so it prints it.
    pub(crate) fn fmt_as(&self, notation: Notation, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.display(notation, &Limits::DEFAULT) {
            Ok(text) => write!(f, "{text}"),
            Err(_) => write!(f, "<too large to print: {} distinct subtrees>", self.node_count()),
        }
    }
}

fn write(tree: View<'_>, notation: Notation, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let [opening, separator, closing] = match notation {
        Notation::Braces => ['{', ',', '}'],
        Notation::Parentheses => ['(', ' ', ')'],
        Notation::Json => ['[', ',', ']'],
    };
    let mut open = Vec::new();
    let mut next = tree;
    loop {
        if let View::Atom(number) = next {
            write!(f, "{number}")?;
        } else {
            f.write_char(opening)?;
            open.push((next, 0));
        }
        next = loop {
            let Some((node, done)) = open.last_mut() else { return Ok(()) };
            if *done < node.len() {
                if *done > 0 {
                    f.write_char(separator)?;
                }
                *done += 1;
                break node.child(*done - 1);
            }
            f.write_char(closing)?;
            open.pop();
        };
    }
}

/// Prints [`Notation::Parentheses`]. Past the default limit on nodes it prints a short note in
/// angle brackets, which does not parse. To store text, use [`Tree::display`], which fails instead.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_as(Notation::Parentheses, f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
