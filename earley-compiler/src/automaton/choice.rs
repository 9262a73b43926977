//! What becomes of a selected call: instantiate, resolve or table.

use std::collections::BTreeSet;

use super::rule::Rule;
use crate::plan::{Action, Context, Link, Procedures, Reason, Tabling, Term, why_tabled};

#[derive(Clone, Copy)]
pub enum Choice {
    Instantiate,
    Resolve,
    Table,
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
        if self.why_tabled(rule).is_some() {
            return Some(Choice::Table);
        }
        // A left recursion returns to the rules that wait for it, so it needs a head of its own.
        let needs_head = link == Link::Left
            || (self.procedures[callee].is_left_recursive && self.tabling < Tabling::All);
        let is_last = rule.body.len() == 1;
        Some(if is_last && !needs_head { Choice::Resolve } else { Choice::Instantiate })
    }

    /// Why the selected literal reads a table, if it does.
    pub fn why_tabled(self, rule: &Rule) -> Option<Reason> {
        let step = rule.body.first().filter(|step| step.action.callee().is_some())?;
        let context = Context { held: self.context(rule), tabling: self.tabling };
        why_tabled(self.procedures, step, Some(&context))
    }

    /// The run-time values that a rule holds across its selected call.
    fn context(self, rule: &Rule) -> BTreeSet<Term> {
        let head = rule.head.iter().flat_map(|call| &call.inputs).chain(&rule.outputs);
        let later = rule.body[1..].iter().flat_map(|step| &step.inputs);
        let symbols = head.chain(later).copied().filter(|term| matches!(term, Term::Symbol(_)));
        symbols.chain((0..self.varying).map(Term::Argument)).collect()
    }
}
