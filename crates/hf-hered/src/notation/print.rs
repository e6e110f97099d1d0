//! Prints a tree as text. The traversal uses an explicit stack, so a deep tree cannot overflow the
//! call stack.

use crate::tree::View;
use crate::{Layer, Notation, Tree};
use alloc::vec::Vec;
use core::fmt::{self, Write};
use hf_bits::{Limit, Limits, Result};

impl Tree {
    /// Returns a value that displays the tree in `notation`. The text is streamed to the formatter,
    /// and is never held in memory as a whole.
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
    /// [`OverLimit`](crate::Error::OverLimit) if the text would have more nodes than
    /// [`Limit::Nodes`] allows. A shared subtree is printed each time it occurs, so the text can be
    /// vastly larger than the stored tree.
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

    /// Prints the tree under the default limits, or a short note if the tree is too large. It does
    /// not return an error in that case, because an error from `Display` makes `to_string` panic.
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

/// Prints the tree in [`Notation::Parentheses`].
///
/// A tree that exceeds the default limit on nodes prints as a short note in angle brackets, which
/// does not parse. To store the text, use [`Tree::display`], which returns an error instead.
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
