//! Makes the alternatives of an `anyOf` or a `oneOf` disjoint, so that no value gets two ranks.
//!
//! An alternative of an `anyOf` loses the values that an earlier one lists. An alternative of a
//! `oneOf` loses every value that may be valid under another one. Each such *rival* is subtracted
//! only if the two cannot be proved disjoint, so that disjoint alternatives keep their plain shapes.

use super::formulas::{Certainty, Formula, TRUE};
use super::suspects::Suspects;
use super::{Case, CaseId, Cases, Choice, NEVER, Part, Value};
use crate::keywords::{Clause, RuleId};
use alloc::{vec, vec::Vec};
use hf_bits::Result;

impl Cases<'_> {
    /// Returns the branches of `choice`, which is the shape of the case `id`, without the values
    /// that belong to another branch or to none.
    pub(crate) fn disjoint(&mut self, id: CaseId, choice: &Choice) -> Result<Vec<CaseId>> {
        let Clause::Choice { is_exclusive, alternatives } = self.clause(choice.clause) else {
            return Ok(choice.branches.clone());
        };
        let (suspects, mut all) = (Suspects::new(self, id, choice), Vec::new());
        for (own, &branch) in choice.branches.iter().enumerate() {
            let mut rivals = Vec::new();
            let is_rival =
                |&other: &usize| branch != NEVER && (other < own || *is_exclusive && other != own);
            for other in suspects.of(own, self).filter(is_rival) {
                let (case, rival) = self.rival(
                    id,
                    choice,
                    branch,
                    [alternatives[own], alternatives[other]],
                    *is_exclusive,
                )?;
                let both = self.narrowed(case, rival)?;
                if !self.is_empty(both) {
                    self.mode.extend()?;
                    rivals.push(!rival);
                }
            }
            let filter = self.formulas.all(rivals);
            all.push(self.narrowed(branch, filter)?);
        }
        Ok(all)
    }

    /// Returns a case that has the values of the alternative `own`, and the formula of the values
    /// that it has to leave to the alternative `other`.
    fn rival(
        &mut self,
        id: CaseId,
        &Choice { clause, .. }: &Choice,
        branch: CaseId,
        [own, other]: [RuleId; 2],
        is_exclusive: bool,
    ) -> Result<(CaseId, Formula)> {
        let (case, rival) = match &*self.case(id) {
            // Both alternatives have the same filter and the same other fields, so leaving those out
            // changes nothing and keeps the formula small.
            Case::Part(part) => {
                let others =
                    Vec::from_iter(part.pending.iter().copied().filter(|&it| it != clause));
                let mut names = self.open_names(&others);
                names.extend(self.reach_of_rules(vec![own, other]).names);
                let fields =
                    names.iter().map(|name| part.fields[part.index(name)].clone()).collect();
                let small = Part { fields, pending: part.pending.clone(), ..Part::EMPTY };
                let rival =
                    (!is_exclusive).then(|| self.branch_of_part(&small, clause, &[other], TRUE));
                (self.branch_of_part(&small, clause, &[own], TRUE)?, rival)
            }
            Case::Value(value) if !is_exclusive => (
                branch,
                Some(self.branch(&Value { filter: TRUE, ..value.clone() }, clause, &[other], TRUE)),
            ),
            _ => (branch, None),
        };
        Ok(match rival.transpose()? {
            Some(rival) => (case, self.listed(rival)),
            None => (case, self.valid(other, Certainty::Possible)),
        })
    }
}
