//! The ways into an evaluation. Most questions end within a walk or a first batch, so those are spared
//! all that concerns longer ones.

use super::evaluation::{Evaluation, Stage, Until};
use super::pace::Policy;
use super::query::Decode;
use crate::base::{Meter, QueryError, Way};
use crate::compiled::PlanRef;
use crate::kept::{self, Question};
use crate::search::{Given, try_walk};

impl Evaluation {
    /// Whether there is an answer, if a walk may come first and can tell.
    #[inline(always)]
    pub(crate) fn walk<T>(&self, query: &mut impl Decode<T>) -> Option<bool> {
        let PlanRef::Static(plan) = self.run.plan else { return None };
        self.is_ready(query).then_some(())?;
        try_walk(
            &plan.failed_walks,
            Given(&self.run.arguments),
            #[inline(always)]
            |arguments| query.walk(arguments),
        )
    }

    /// Works for a while, and returns `false` if no answer is left.
    pub(crate) fn refill(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
        until: Until,
    ) -> Result<bool, QueryError> {
        if self.is_ready(machine)
            && meter.is_unhindered()
            && self.run.plan.shape.goal.way == Way::Search
        {
            self.stage = Stage::Working;
            meter.grant(self.batch_length());
            self.run_batch(machine, meter);
            self.stage = Stage::Begun;
            if self.run.has_unread() || until == Until::BatchEnds {
                return Ok(true);
            }
        }
        if self.stage == Stage::Begun && self.run.is_finished() && self.way() == Way::Search {
            return Ok(self.run.has_unread());
        }
        self.go_on(machine, meter, until)
    }

    /// Whether it is yet to start, as it usually does, and has nothing to wait for.
    #[inline(always)]
    fn is_ready(&self, question: &(impl Question + ?Sized)) -> bool {
        let plan = &*self.run.plan;
        self.stage == Stage::Fresh
            && self.policy() == Policy::Race
            && (!plan.meets_keeper || kept::is_prepared(plan, question.facts().0))
    }
}
