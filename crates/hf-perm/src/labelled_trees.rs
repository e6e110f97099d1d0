//! Ranks labelled trees by their Prüfer codes, which are encoded and decoded in linear time.

use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix, same_length};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};

/// The trees on the nodes `0..n` (`prufer:N`), of which there are `n`<sup>`n` − 2</sup>.
///
/// The root is node `n − 1`. A tree is given as a list of `n − 1` parents, in which entry `i` is
/// the parent of node `i`.
///
/// To get the Prüfer code of a tree, write down the parent of the smallest leaf, remove that leaf,
/// and repeat until two nodes are left. The rank is that code read as a number in base `n`, with
/// the first digit the most significant. It equals SymPy's `Prufer.rank`.
///
/// ```
/// use hf_perm::{LabelledTrees, Ranking};
///
/// let trees = LabelledTrees::of(4);
/// assert_eq!((trees.n(), trees.count()), (4, Ok(16u64)));
/// assert_eq!(trees.unrank(&6u64)?, [1, 2, 3]); // the path 0 – 1 – 2 – 3
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `n − 1`, if a parent is not below `n`, or if the parents
/// form a cycle.
///
/// # Cost
/// `O(n + M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of a multiplication.
#[doc(alias = "prufer", alias = "Cayley")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelledTrees {
    n: usize,
}

impl LabelledTrees {
    /// The trees on the nodes `0..n`. There are no trees if `n` is 0.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of nodes in each tree.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// The length of a Prüfer code.
    fn digits(self) -> usize {
        self.n.saturating_sub(2)
    }

    /// Validates the tree, and calls `work` with its Prüfer code followed by the root.
    fn with_code<R>(
        self,
        parents: &[usize],
        work: impl FnOnce(&mut [usize]) -> Result<R>,
    ) -> Result<R> {
        radix::check_digits(parents.iter().map(|&parent| (parent as u64, self.n as u64)))?;
        memory::with_scratch(parents.len(), |code| {
            prune(parents, |step, leaf| {
                code[step] = parents[leaf];
                parents[leaf]
            })?;
            work(code)
        })
    }
}

/// Removes the smallest leaf repeatedly, until only the root is left. Both encoding and decoding
/// use this loop. It fails if a cycle keeps some node from becoming a leaf.
///
/// `listed` contains each node once for each of its children, which is true of both a list of
/// parents and a code followed by the root. `parent(step, leaf)` must return the parent of the leaf
/// that is removed at that step.
fn prune(listed: &[usize], mut parent: impl FnMut(usize, usize) -> usize) -> Result<()> {
    let root = listed.len();
    memory::with_scratch(root + 1, |children: &mut [usize]| {
        listed.iter().for_each(|&node| children[node] += 1);
        let mut step = 0;
        for next in 0..root {
            // Removing a leaf can turn its parent into a leaf. If the scan has already passed that
            // parent, it is the smallest leaf, so it is removed at once.
            let mut leaf = next;
            while leaf <= next && children[leaf] == 0 {
                (leaf, step) = (parent(step, leaf), step + 1);
                children[leaf] -= 1;
            }
        }
        let on_cycle = children[..root].iter().position(|&left| left > 0);
        let fault = Fault::Other("the parents of this node lead back to it, and not to the root");
        on_cycle.map_or(Ok(()), |node| Err(fault.at(node)))
    })
}

/// Fills `parents` from `code`, which is a Prüfer code followed by the root.
fn decode(code: &[usize], parents: &mut [usize]) -> Result<()> {
    prune(code, |step, leaf| {
        parents[leaf] = code[step];
        code[step]
    })
}

impl Ranking for LabelledTrees {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, parents: &[usize], limits: &Limits) -> Result<N> {
        let edges = self.n.checked_sub(1).ok_or(Fault::Other("a tree has at least one node"))?;
        check_length(parents.len(), edges, limits)?;
        let digits = self.digits();
        self.with_code(parents, |code| {
            let digit = |place: usize| code[digits - 1 - place] as u64;
            radix::compose(digits, |_| self.n as u64, digit, limits)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        parents: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let (root, digits) = (self.n.checked_sub(1).ok_or(Error::OutOfRange)?, self.digits());
        memory::fit(parents, root, limits)?;
        memory::with_scratch(root, |code| {
            code[digits..].fill(root);
            let store = |place: usize, digit| code[digits - 1 - place] = index(digit);
            radix::decompose(rank, digits, |_| self.n as u64, store)?;
            decode(code, parents)
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        let Some(bits) = self.n.checked_ilog2() else { return Ok(N::default()) };
        limits.check_bits::<N>((self.digits() as u64).saturating_mul(bits.into()))?;
        radix::product(self.digits(), |_| self.n as u64, limits)
    }

    /// Encodes the tree, adds 1 to its code in base `n`, and decodes the result.
    fn advance<N: Natural>(&self, parents: &mut Vec<usize>) -> bool {
        let stepped = memory::with_scratch(parents.len(), |old| {
            same_length(parents.len() + 1, self.n)?;
            old.copy_from_slice(parents);
            self.with_code(old, |code| {
                let digits = &mut code[..self.digits()];
                let raised = digits.iter().rposition(|&digit| digit < self.n - 1);
                let raised = raised.ok_or(Error::OutOfRange)?;
                digits[raised] += 1;
                digits[raised + 1..].fill(0);
                decode(code, parents)
            })
        });
        stepped.is_ok()
    }
}
