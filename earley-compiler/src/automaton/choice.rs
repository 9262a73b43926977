//! What becomes of a selected call: instantiate, resolve or table.

use std::collections::BTreeSet;

use super::rule::Rule;
use crate::plan::{Action, Link, Procedures, Reason, Term};

/// How much more than necessary is tabled. An automaton that outgrows its budget is built again
/// with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tabling {
    Needed,
    /// Also each call that leaves a recursion for a search, unless the query itself makes it.
    Searches,
    /// Every call that leaves a recursion.
    Outward,
    /// Every call, which leaves an automaton as small as the rules.
    All,
}

#[derive(Clone, Copy)]
pub enum Choice {
    Instantiate,
    Resolve,
    Table(Reason),
}

#[derive(Clone, Copy)]
pub struct Chooser<'a> {
    pub procedures: &'a Procedures,
    /// The arguments that differ from one run of the automaton to the next: a table's, not a query's.
    pub varying: usize,
    pub tabling: Tabling,
}

impl Chooser<'_> {
    /// `None` if the selected literal is no call.
    pub fn choose(self, rule: &Rule) -> Option<Choice> {
        let step = rule.body.first()?;
        let Action::Call(callee, link) = step.action else { return None };
        let callee = &self.procedures[callee];
        // A left recursion returns to the rules that wait for it, so it needs a head of its own.
        let is_resolvable =
            rule.body.len() == 1 && !(callee.is_left_recursive && self.tabling < Tabling::All);
        let expand = if is_resolvable { Choice::Resolve } else { Choice::Instantiate };
        Some(match link {
            Link::Goal => expand,
            Link::Tabled(reason) => Choice::Table(reason),
            _ if self.tabling == Tabling::All => Choice::Table(Reason::Budget),
            Link::Left => Choice::Instantiate,
            Link::Tail if self.context(rule).len() > callee.outputs() => {
                Choice::Table(Reason::TailContext)
            }
            Link::Tail => expand,
            _ if callee.searches && callee.ignores_columns() && !self.context(rule).is_empty() => {
                Choice::Table(Reason::FirstAnswer)
            }
            _ if callee.searches
                && !self.context(rule).iter().all(|held| step.inputs.contains(held)) =>
            {
                Choice::Table(Reason::Context)
            }
            _ if self.tabling == Tabling::Outward => Choice::Table(Reason::Budget),
            Link::Outward if self.tabling == Tabling::Searches && callee.searches => {
                Choice::Table(Reason::Budget)
            }
            Link::Entry | Link::Outward => expand,
        })
    }

    /// The run-time values that a rule holds across its selected call.
    fn context(self, rule: &Rule) -> BTreeSet<Term> {
        let head = rule.head.iter().flat_map(|call| &call.inputs).chain(&rule.outputs);
        let later = rule.body[1..].iter().flat_map(|step| &step.inputs);
        let symbols = head.chain(later).copied().filter(|term| matches!(term, Term::Symbol(_)));
        symbols.chain((0..self.varying).map(Term::Argument)).collect()
    }
}
