//! A set of lists of numbers, stored as a decision diagram, and numbered in lexicographic order.
//!
//! The structure is the AND/OR multi-valued decision diagram of Mateescu and Dechter. It knows
//! nothing of expressions or parameters. Element `i` of a list is called the *position* of the
//! *variable* `i`. The diagram has two sorts of vertices:
//!
//! - A *node* chooses the position of one variable. Each of its *edges* covers a run of consecutive
//!   positions, and leads to a group.
//! - A *group* is a list of nodes that are independent of each other. Each later variable is chosen
//!   by just one of those nodes or their descendants, so the count of a group is the product of
//!   the counts of its nodes.
//!
//! A list is in the set if it can be read from the root group. A reader keeps a *frontier*, which
//! has the node for each variable that a group has led to so far, and visits the variables in order.
//! No node is empty, so a reader never meets a dead end.

mod draft;
mod graph;
mod numbering;
mod queries;

pub(crate) use draft::Draft;
pub(crate) use graph::Edge;
pub(crate) use numbering::Diagram;
