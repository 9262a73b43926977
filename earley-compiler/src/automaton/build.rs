//! Partial evaluation: follows symbolic facts from the initial state, and fuses equivalent states.

use std::collections::HashMap;

use earley_program::{DomainId, INITIAL, Program, StateId};

use super::choice::Chooser;
use super::draft::Draft;
use super::rule::{Call, Rule};
use super::state::{State, States, Transition};
use super::successor::{Closure, TooLarge};
use crate::plan::{
    Action, Credit, Link, Mode, Procedure, ProcedureId, Procedures, QUERY, Reason, Step, Tabling,
    Term,
};
use crate::work;

/// The size past which an automaton is built again with more calls tabled.
#[derive(Clone, Copy)]
struct Budget {
    states: usize,
    /// Summed over every successor computed, which bounds the time too.
    rules: usize,
    /// In one state. A state that gathers rules of one schema gathers symbols with them, so this
    /// catches early what the paper's test for a valid state does, and spares the harmless cases.
    symbols: usize,
}

impl Budget {
    /// It grows with the procedure's own rules, so code stays linear in the program. A query gets
    /// more, since there is one of it and there may be thousands of tables.
    fn new(procedures: &Procedures, root: ProcedureId, tabling: Tabling) -> Self {
        if tabling == Tabling::All {
            return Budget { states: usize::MAX, rules: usize::MAX, symbols: usize::MAX };
        }
        let states = 2 * procedures[root].steps().count() + if root == QUERY { 64 } else { 12 };
        let widest = procedures[root]
            .rules
            .iter()
            .map(|rule| rule.body.iter().map(|s| s.outputs.len()).sum());
        Budget { states, rules: 12 * states, symbols: 12 + widest.max().unwrap_or(0) }
    }
}

/// How the initial state reads a literal that several of its rules select.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    /// Once for all, as every other state does.
    Shared,
    /// Once for each.
    Apart,
}

/// The automaton that answers calls of `root`, tabling at least as much as `least` says.
pub fn build(
    program: &Program,
    procedures: &Procedures,
    root: ProcedureId,
    least: Tabling,
    opening: Opening,
) -> Draft {
    let attempts = [Tabling::Needed, Tabling::Searches, Tabling::Outward, Tabling::All];
    let attempt = |tabling| {
        let varying = if root == QUERY { 0 } else { procedures[root].inputs() };
        let mut builder = Builder {
            program,
            opening,
            chooser: Chooser { procedures, varying, tabling },
            budget: Budget::new(procedures, root, tabling),
            states: States::default(),
            tabled: Vec::new(),
            known: HashMap::new(),
        };
        builder.explore(goals(procedures, root)).ok()?;
        Some(Draft::new(builder.states, builder.tabled))
    };
    attempts
        .into_iter()
        .filter(|&tabling| tabling >= least)
        .find_map(attempt)
        .expect("the last has no budget")
}

fn goals(procedures: &Procedures, root: ProcedureId) -> Vec<Rule> {
    let inputs: Vec<_> = (0..procedures[root].inputs()).map(Term::Argument).collect();
    if root == QUERY {
        let call = Call { procedure: root, inputs };
        let goal = |rule| Rule { head: None, ..Rule::instantiate(&call, rule) };
        return procedures[root].rules.iter().map(goal).collect();
    }
    let outputs: Vec<_> = (0..procedures[root].outputs()).map(Term::Variable).collect();
    let call = Step {
        action: Action::Call(root, Link::Goal),
        inputs,
        outputs: outputs.clone(),
        credit: Credit(None),
    };
    vec![Rule { head: None, outputs, body: vec![call] }]
}

/// The domain of each of a procedure's columns that has this mode.
pub fn domains(program: &Program, procedure: &Procedure, mode: Mode) -> Vec<DomainId> {
    procedure
        .columns(mode)
        .map(|column| program.relations[procedure.relation].columns[column])
        .collect()
}

struct Builder<'a> {
    program: &'a Program,
    opening: Opening,
    chooser: Chooser<'a>,
    budget: Budget,
    states: States,
    tabled: Vec<(ProcedureId, Reason)>,
    /// Each state under its canonical form.
    known: HashMap<Vec<Rule>, StateId>,
}

/// A selected literal, and the rules that select it.
struct Label {
    action: Action,
    inputs: Vec<Term>,
    readers: Vec<usize>,
}

impl Builder<'_> {
    /// Adds every state.
    fn explore(&mut self, goals: Vec<Rule>) -> Result<(), TooLarge> {
        let initial =
            Closure::new(self.program, self.chooser, &mut self.budget.rules).initial(goals)?;
        self.fuse(initial, &[])?;
        let mut source = StateId(0);
        while source < self.states.next_id() {
            for Label { action, inputs, readers } in self.labels(source) {
                if !work::afford(|| self.states[source].rules.len()) {
                    return Ok(());
                }
                let outputs = self.output_domains(action);
                let State { rules, symbols, .. } = &self.states[source];
                let domains = [symbols.as_slice(), &outputs].concat();
                let values: Vec<_> = (symbols.len()..domains.len()).map(Term::Symbol).collect();
                let closure = Closure::new(self.program, self.chooser, &mut self.budget.rules);
                let successor = closure.successor(rules, &readers, &values)?;
                if !successor.is_empty() {
                    let (target, moves) = self.fuse(successor, &domains)?;
                    let credit = self.states[source].rules[readers[0]].body[0].credit;
                    let transition = Transition { action, inputs, outputs, target, moves, credit };
                    self.states[source].transitions.push(transition);
                }
            }
            source.0 += 1;
        }
        Ok(())
    }

    /// The distinct selected literals of a state that the automaton does not expand itself.
    fn labels(&mut self, state: StateId) -> Vec<Label> {
        let (mut labels, mut numbers) = (Vec::new(), HashMap::new());
        for (at, rule) in self.states[state].rules.iter().enumerate() {
            let Some(Step { action, inputs, .. }) = rule.body.first() else { continue };
            let reason = self.chooser.why_tabled(rule);
            let action = match (*action, reason) {
                (Action::Call(callee, _), Some(_)) => Action::Table(callee),
                (Action::Call(..), None) => continue,
                _ => *action,
            };
            self.tabled.extend(action.callee().zip(reason));
            let own = (state == INITIAL && self.opening == Opening::Apart).then_some(at);
            let number = *numbers.entry((action, inputs, own)).or_insert_with(|| {
                labels.push(Label { action, inputs: inputs.clone(), readers: Vec::new() });
                labels.len() - 1
            });
            labels[number].readers.push(at);
        }
        labels
    }

    fn output_domains(&self, action: Action) -> Vec<DomainId> {
        match action {
            Action::Read(relation, key) => {
                let columns = &self.program.relations[relation].columns;
                key.divide(columns.len()).1.into_iter().map(|column| columns[column]).collect()
            }
            Action::Compute(operation)
            | Action::Generate(operation)
            | Action::Fold(_, operation) => {
                self.program.operations[operation].output.into_iter().collect()
            }
            Action::Table(callee) | Action::Final(callee) => {
                domains(self.program, &self.chooser.procedures[callee], Mode::Output)
            }
            _ => Vec::new(),
        }
    }

    /// Finds the state that is equivalent to these rules, or adds it. Returns it with the old number
    /// of each of its symbols.
    ///
    /// Sorting by schema and numbering symbols as they occur gives equivalent states one form. Where
    /// two rules share a schema it may not, which costs a state and no correctness.
    fn fuse(
        &mut self,
        mut rules: Vec<Rule>,
        domains: &[DomainId],
    ) -> Result<(StateId, Vec<usize>), TooLarge> {
        rules.sort_by_cached_key(|rule| (!rule.body.is_empty(), rule.schema()));
        let mut order = Vec::new();
        rules.iter_mut().for_each(|rule| rule.number_symbols(&mut order));
        let moves: Vec<_> = super::state::symbols(&order).collect();
        let states = &mut self.states;
        let id = *self.known.entry(rules).or_insert_with_key(|rules| {
            let answers = rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| rule.head.is_none() && rule.body.is_empty());
            let answers = answers.map(|(at, fact)| (at, fact.outputs.clone())).collect();
            let symbols = moves.iter().map(|&old| domains[old]).collect();
            states.push(State { rules: rules.clone(), symbols, answers, transitions: Vec::new() })
        });
        if states.len() > self.budget.states || moves.len() > self.budget.symbols {
            return Err(TooLarge);
        }
        Ok((id, moves))
    }
}
