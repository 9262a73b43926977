//! Which rules and relations a query's steps and memory went to.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use crate::base::{Costs, Limits, Meter, OriginId, QueryError, Schedule, Stats, Way};
use crate::compiled::Program;
use crate::kept::Question;
use crate::race::{Evaluation, Until};

/// A search's batch is charged to the rule in which it ends, so the batches grow slowly, and have a
/// length that no loop is likely to share.
const SAMPLES: Schedule = Schedule { first: 7, longest: 4093, slowness: 7 };
/// The most lines in each list.
const LINES: usize = 10;

/// What a query cost, from [`Answers::profile`](crate::Answers::profile).
///
/// It displays which way of evaluation answered, the rules that took most steps, and the relations
/// that took most memory, each with its source line. The wording may change between releases.
pub struct Profile {
    program: Arc<Program>,
    answers: usize,
    error: Option<QueryError>,
    stats: Stats,
    way: Way,
    costs: Costs,
}

impl Profile {
    pub(crate) fn take(
        machine: &mut dyn Question,
        evaluation: &Evaluation,
        limits: Limits<'_>,
    ) -> Self {
        let (mut evaluation, mut meter, mut ids) = (evaluation.afresh(), Meter::new(limits), 0);
        evaluation.set_schedule(SAMPLES);
        meter.costs = Some(Box::default());
        let error = loop {
            match evaluation.refill(machine, &mut meter, Until::Answers) {
                Ok(true) => ids += evaluation.run.read(usize::MAX).len(),
                end => break end.err(),
            }
        };
        let mut costs = *meter.costs.take().unwrap_or_default();
        evaluation.measure(&mut costs);
        // Copying the inputs and closing aggregates belong to no one rule.
        costs.charge(Way::Whole, None, meter.steps() - costs.steps.values().sum::<u64>());
        let (program, stats) = (evaluation.run.plan.program.clone(), evaluation.stats(&meter));
        Profile {
            program,
            answers: ids / evaluation.width(),
            error,
            stats,
            way: evaluation.way(),
            costs,
        }
    }

    /// How many answers the query gave.
    #[must_use]
    pub fn answers(&self) -> usize {
        self.answers
    }

    /// Why the query stopped short, if it did.
    #[must_use]
    pub fn error(&self) -> Option<&QueryError> {
        self.error.as_ref()
    }

    /// The totals at its end.
    #[must_use]
    pub fn stats(&self) -> Stats {
        self.stats
    }

    #[doc(hidden)]
    #[must_use]
    pub fn way(&self) -> Way {
        self.way
    }

    /// The most that one way held.
    #[doc(hidden)]
    #[must_use]
    pub fn bytes(&self, way: Way) -> usize {
        self.costs
            .bytes
            .iter()
            .filter(|((_, other), _)| *other == way)
            .map(|(_, bytes)| bytes)
            .sum()
    }

    fn place(&self, origin: Option<OriginId>) -> String {
        origin.map_or_else(String::new, |origin| {
            format!("  at {}", self.program.origins[origin].site)
        })
    }

    fn has_worked(&self, way: Way) -> bool {
        self.costs.steps.iter().any(|(&(_, other), &steps)| other == way && steps > 0)
    }
}

fn name(way: Way) -> &'static str {
    match way {
        Way::Search => "search",
        Way::Whole => "whole",
    }
}

/// The largest entries that are not zero.
fn largest<K: Copy, V: Copy + Ord + Default>(
    entries: impl IntoIterator<Item = (K, V)>,
) -> Vec<(K, V)> {
    let mut entries: Vec<_> =
        entries.into_iter().filter(|&(_, value)| value > V::default()).collect();
    entries.sort_by_key(|&(_, value)| Reverse(value));
    entries.truncate(LINES);
    entries
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let way = match self.way {
            Way::Search if self.has_worked(Way::Whole) => {
                "by search, with some relations derived whole beside it"
            }
            Way::Search => "by search",
            Way::Whole if self.has_worked(Way::Search) => {
                "by deriving relations whole, which overtook the search"
            }
            Way::Whole => "by deriving relations whole",
        };
        let plural = if self.answers == 1 { "" } else { "s" };
        write!(f, "{} answer{plural} in {} steps, {way}", self.answers, self.stats.steps)?;
        self.error.iter().try_for_each(|error| write!(f, "\nstopped short: {error}"))?;
        write!(f, "\n\n{:>12}  {:6}  rule", "steps", "way")?;
        for (&(origin, way), steps) in
            largest(self.costs.steps.iter().map(|(key, &steps)| (key, steps)))
        {
            let text =
                origin.map_or("(reading the inputs)", |origin| &self.program.origins[origin].text);
            write!(f, "\n{steps:>12}  {:6}  {text}{}", name(way), self.place(origin))?;
        }
        write!(f, "\n\n{:>12}  {:6}  relation", "bytes", "way")?;
        for (&(relation, way), bytes) in
            largest(self.costs.bytes.iter().map(|(key, &bytes)| (key, bytes)))
        {
            let relation = &self.program.relations[relation];
            write!(
                f,
                "\n{bytes:>12}  {:6}  {}{}",
                name(way),
                relation.name,
                self.place(relation.home)
            )?;
        }
        Ok(())
    }
}

impl fmt::Debug for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
