//! The quick way to proofs: the query runs as usual, and each answer is proved from the database.
//!
//! That leaves no trail and derives no kept relation again. But the written rules may be a poor way
//! to a long proof, so it gives up where it has taken about as long as the other way would.

use super::context::Context;
use super::explorer::AnyExplorer;
use super::proof::Proof;
use super::prove::prove;
use super::solve::{Solver, Stop};
use crate::base::Id;
use crate::race::{Evaluation, Until};

/// The steps that may be lost on a query which reads no kept relation.
const SHORT_QUERY: u64 = 2048;
/// What the solver may take for each answer, and for each row that deriving afresh would read or give.
const FOR_AN_ANSWER: u64 = 256;
const FOR_A_ROW: u64 = 4;

pub(super) struct Direct {
    evaluation: Evaluation,
    solver: Solver,
    /// The answers that have been proved, each as wide as the query says.
    pub(super) given: Vec<Id>,
}

impl AnyExplorer<'_, '_> {
    /// For an explorer whose kept relations are ready.
    pub(super) fn direct(&mut self) -> Result<Direct, Stop> {
        let mut evaluation = Evaluation::new(self.plan.clone(), &self.run.arguments);
        evaluation.begin_prepared(self.kept, &mut self.query, &mut self.meter)?;
        let inputs =
            self.plan.program.inputs.ids().filter(|_| !self.plan.shape.goal.kept.is_empty());
        let rows: u64 = inputs.map(|input| self.store().len(input) as u64).sum();
        let mut solver = Solver::default();
        solver.allowance = Some(SHORT_QUERY / 2 + FOR_A_ROW * rows);
        Ok(Direct { evaluation, solver, given: Vec::new() })
    }

    pub(super) fn next_directly(
        &mut self,
        Direct { evaluation, solver, given }: &mut Direct,
    ) -> Result<Option<(Vec<Id>, Proof)>, Stop> {
        let plan = self.plan.clone();
        let goal = &plan.shape.goal;
        while !evaluation.run.has_unread() {
            if goal.kept.is_empty() && self.meter.steps() > SHORT_QUERY {
                return Err(Stop::GaveUp);
            } else if !evaluation.refill(&mut self.query, &mut self.meter, Until::BatchEnds)? {
                return Ok(None);
            }
        }
        let answer = evaluation.run.read(goal.width).to_vec();
        let row = self.whole_answer(&answer);
        let held = self.meter.limits().memory.map_or(0, |_| {
            evaluation.stats(&self.meter).bytes - self.meter.value_bytes() + size_of_val(&given[..])
        });
        solver.allowance = solver.allowance.map(|left| left + FOR_AN_ANSWER);
        let mut cx = Context::new(&plan.program, &mut self.query, &mut self.meter, held);
        let proof = prove(&mut cx, solver, goal.relation, &row)?.ok_or(Stop::GaveUp)?;
        given.extend(&answer);
        Ok(Some((answer, proof)))
    }
}
