//! The rows that a transition can be spared, because of what follows it.

use earley_program::{AutomatonId, Bounds, Exchange, MAIN, Operand, Program, Shortcut, StateId};

use super::heaps::Heaps;
use super::indexes::Indexes;
use crate::automaton::{Compiled, Draft, State, Transition, bounds, exchange, is_only_bounded};
use crate::plan::{Action, ProcedureId, Term};

/// A transition, and where it stands.
pub struct Site<'a> {
    pub program: &'a Program,
    pub compiled: &'a Compiled,
    pub machine: AutomatonId,
    pub draft: &'a Draft,
    pub source: &'a State,
    pub transition: &'a Transition,
}

impl Site<'_> {
    pub fn shortcut(&self, indexes: &Indexes, heaps: &Heaps) -> Shortcut {
        let found = match self.transition.action {
            Action::Read(..) if self.draft.flow.fans_out(self.source, self.transition) => {
                self.exchange(indexes).or_else(|| self.range())
            }
            Action::Table(callee) => self.interest(callee, heaps),
            _ => None,
        };
        found.unwrap_or(Shortcut::None)
    }

    /// Whether the transition, out of this state, never has the same inputs twice.
    pub fn runs_once(&self, state: StateId) -> bool {
        let flow = &self.draft.flow.states[state];
        let procedure = &self.compiled.procedures[self.compiled.machines[self.machine].procedure];
        // The query's arguments never change, but for the value of a split.
        let varying = match self.compiled.split {
            _ if self.machine != MAIN => 0..procedure.inputs(),
            Some(_) => procedure.inputs()..procedure.inputs() + 1,
            None => 0..0,
        };
        let registers = flow.registers.iter().copied().map(Term::Symbol);
        let mut context = registers.chain(varying.map(Term::Argument));
        !flow.passes_repeats && context.all(|term| self.transition.inputs.contains(&term))
    }

    fn exchange(&self, indexes: &Indexes) -> Option<Shortcut> {
        let (supply, test) = exchange(self.draft, self.source, self.transition)?;
        let varies = |inputs: &[Term]| inputs.iter().any(|term| matches!(term, Term::Symbol(_)));
        let operands = |terms: &[Term]| terms.iter().map(|term| term.operand()).collect();
        Some(Shortcut::Exchange(Exchange {
            supply: indexes.index(supply.relation, supply.key),
            key: operands(&supply.inputs),
            test: indexes.access(test.relation, test.key),
            row: operands(&test.inputs),
            leads: varies(&supply.inputs) && !varies(&self.transition.inputs),
        }))
    }

    /// The output that has the most bounds.
    fn range(&self) -> Option<Shortcut> {
        let all = bounds(self.program, self.draft, self.source, self.transition);
        let on = |output| all.iter().filter(move |bound| bound.output == output);
        let outputs = all.iter().rev().map(|bound| bound.output);
        let output = outputs.max_by_key(|&output| on(output).count())?;
        let limits: Vec<_> = on(output).map(|it| (it.comparison, it.term.operand())).collect();
        let is_term =
            is_only_bounded(self.draft, self.source, self.transition, output, limits.len());
        let fold = self.compiled.machines[self.machine].fold.filter(|_| is_term);
        let best = fold.and_then(|fold| self.program.folder(fold).0.extreme());
        Some(Shortcut::Range(Bounds { output, limits, best }))
    }

    /// For a `min` or `max` table that a caller outside its recursion reads as it settles.
    fn interest(&self, callee: ProcedureId, heaps: &Heaps) -> Option<Shortcut> {
        let recursion = |procedure: ProcedureId| {
            self.program.relations[self.compiled.procedures[procedure].relation].recursion
        };
        let caller = self.compiled.machines[self.machine].procedure;
        let heap = heaps.of[self.compiled.table(callee)]?;
        (recursion(callee) != recursion(caller)).then_some(())?;
        let mut bounds = bounds(self.program, self.draft, self.source, self.transition).into_iter();
        let cutoff = bounds.find(|bound| {
            bound.output + 1 == self.transition.outputs.len() && bound.cuts_off(heaps.extreme(heap))
        });
        let cutoff: Option<Operand> = cutoff.map(|bound| bound.term.operand());
        Some(Shortcut::Interest(heap, cutoff))
    }
}
