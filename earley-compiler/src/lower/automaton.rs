//! One draft to an automaton, with labels for its jobs and sets for its checks.

use earley_program::{
    Action, Answer, AnswerCheck, Automaton, AutomatonId, Check, INITIAL, IdVec, Job, Label, MAIN,
    MAX_COLUMNS, Operand, Reading, RelationKind, Runner, SeenId, Shortcut, State, StateId, TableId,
    Text, Transition, Trust, Work,
};

use super::heaps::Heaps;
use super::indexes::Indexes;
use super::shortcuts::Site;
use crate::automaton::{self as draft, Compiled, Draft, Printer};
use crate::plan::{self, Credit, Mode, ProcedureId, Term};

/// What the automata of one query add to.
pub struct Wiring<'a> {
    pub printer: Printer<'a>,
    pub indexes: &'a Indexes,
    pub compiled: &'a Compiled,
    pub heaps: &'a Heaps,
    pub jobs: IdVec<Label, Job>,
    pub checks: usize,
}

/// A draft, with the number that it will have and the machine that it serves.
#[derive(Clone, Copy)]
struct Subject<'a> {
    id: AutomatonId,
    machine: AutomatonId,
    draft: &'a Draft,
}

/// The table that a machine answers, unless it is the query's own.
pub fn table(machine: AutomatonId) -> Option<TableId> {
    (machine != MAIN).then(|| TableId(machine.0 - 1))
}

pub fn operands(terms: &[Term]) -> Vec<Operand> {
    terms.iter().map(|term| term.operand()).collect()
}

/// The ids that the interpreter needs for it. A path has each state once, but for the queued one
/// at its two ends, and past its last state come the ids of one key or job.
pub fn memory(automaton: &Automaton) -> usize {
    let frame = |state: &State| {
        state.symbols + state.transitions.iter().map(|t| t.outputs).max().unwrap_or(0)
    };
    let frames = automaton.states.iter().map(frame);
    let keys = automaton.transitions().map(|transition| transition.inputs.len() + 1);
    let widest = frames.clone().chain(keys).fold(automaton.outputs.len(), usize::max);
    frames.sum::<usize>() + 2 * widest + 3
}

fn first_credit(state: &draft::State) -> Credit {
    state.transitions.first().map_or(Credit(None), |transition| transition.credit)
}

impl Wiring<'_> {
    fn job(&mut self, machine: AutomatonId, credit: Credit, work: Work) -> Label {
        let level = self.compiled.machines[machine].level;
        self.jobs.push(Job { level, credit: credit.0, work, draws_facts: false })
    }

    fn new_check(&mut self) -> SeenId {
        self.checks += 1;
        SeenId(self.checks - 1)
    }

    fn table(&self, callee: ProcedureId) -> TableId {
        table(self.compiled.table(callee)).expect("no call reads the query")
    }

    pub fn automaton(
        &mut self,
        id: AutomatonId,
        machine: AutomatonId,
        draft: Option<&Draft>,
    ) -> Automaton {
        let procedure = self.compiled.machines[machine].procedure;
        let program = self.printer.program;
        let procedures = self.printer.procedures;
        let credit = draft.map_or(Credit(None), |draft| first_credit(&draft.states[INITIAL]));
        let mut automaton = Automaton {
            table: table(machine),
            arguments: draft::domains(program, &procedures[procedure], Mode::Input),
            outputs: draft::domains(program, &procedures[procedure], Mode::Output),
            states: IdVec::default(),
            level: self.compiled.machines[machine].level,
            start: self.job(machine, credit, Work::Start(id)),
            answer_check: None,
            runner: Runner::Interpreter,
            goal: Text::with_holes(self.printer.goal(procedure)),
            note: String::new(),
        };
        if let Some(draft) = draft {
            let subject = Subject { id, machine, draft };
            automaton.answer_check = self.answer_check(subject);
            automaton.states = draft.states.ids().map(|state| self.state(subject, state)).collect();
        }
        automaton
    }

    fn answer_check(&mut self, Subject { machine, draft, .. }: Subject<'_>) -> Option<AnswerCheck> {
        let program = self.printer.program;
        let machine = &self.compiled.machines[machine];
        let procedure = &self.compiled.procedures[machine.procedure];
        // The runtime keeps one empty answer at most, and only improvements to a `min` or `max`.
        let is_extreme =
            matches!(program.relations[procedure.relation].kind, RelationKind::Best(_))
                || machine.fold.is_some_and(|fold| !program.folder(fold).0.counts_repeats());
        if !draft.flow.repeats_answers || procedure.outputs() == 0 || is_extreme {
            return None;
        }
        let answers = draft.states.iter().flat_map(|state| &state.answers);
        let rows: Vec<_> = answers.map(|(_, row)| row).collect();
        let varies = |&column: &usize| {
            let differs = |row: &&Vec<Term>| row[column] != rows[0][column];
            rows.iter().any(|row| matches!(row[column], Term::Symbol(_)) || differs(row))
        };
        let columns = (0..procedure.outputs()).filter(varies).collect();
        Some(AnswerCheck { seen: self.new_check(), columns })
    }

    /// Whether a queued state can be left twice with the same registers, at no cost but a few steps.
    fn may_repeat(&self, subject: Subject<'_>, id: StateId) -> bool {
        let flow = &subject.draft.flow.states[id];
        let runs_code =
            subject.draft.transitions().any(|(_, transition)| match transition.action {
                plan::Action::Compute(code) => {
                    // Ever new values would be an endless chain that no limit on memory stops.
                    let operation = &self.printer.program.operations[code];
                    operation.trust >= Trust::Block || operation.output.is_some()
                }
                plan::Action::Generate(_) => true,
                _ => false,
            });
        let is_alone = self.compiled.machines.len() == 1;
        let is_yes_or_no = self.compiled.procedures[plan::QUERY].outputs() == 0;
        let fits = (1..=MAX_COLUMNS).contains(&flow.registers.len());
        flow.is_queued && is_alone && is_yes_or_no && fits && !runs_code
    }

    fn state(&mut self, subject: Subject<'_>, id: StateId) -> State {
        let state = &subject.draft.states[id];
        let flow = &subject.draft.flow.states[id];
        let rules: Vec<_> = state.rules.iter().map(|rule| self.printer.rule(rule)).collect();
        let answers = state.answers.iter();
        State {
            symbols: state.symbols.len(),
            domains: state.symbols.clone(),
            registers: flow.registers.iter().copied().collect(),
            needed: flow.needed.iter().copied().collect(),
            check: match (flow.is_checked, flow.checks_first()) {
                (false, _) => Check::Never,
                (true, true) if self.may_repeat(subject, id) => Check::Loose(self.new_check()),
                (true, true) => Check::First(self.new_check()),
                (true, false) => Check::AfterAnswers(self.new_check()),
            },
            is_queued: flow.is_queued,
            label: self.job(subject.machine, first_credit(state), Work::Depart(subject.id, id)),
            answers: answers
                .map(|(line, row)| Answer { line: *line, row: operands(row) })
                .collect(),
            transitions: (0..state.transitions.len())
                .map(|number| self.transition(subject, id, number))
                .collect(),
            rules: Text::with_holes(rules.join("\n")),
        }
    }

    fn transition(&mut self, subject: Subject<'_>, id: StateId, number: usize) -> Transition {
        let Subject { machine, draft, .. } = subject;
        let source = &draft.states[id];
        let transition = &source.transitions[number];
        let fans_out = draft.flow.fans_out(source, transition);
        let site = Site {
            program: self.printer.program,
            compiled: self.compiled,
            machine,
            draft,
            source,
            transition,
        };
        let shortcut = site.shortcut(self.indexes, self.heaps);
        // A key has one final value.
        let has_one = matches!(shortcut, Shortcut::Interest(..)) && transition.outputs.len() == 1;
        let reading = if fans_out && !has_one { Reading::Every } else { Reading::First };
        let action = match transition.action {
            plan::Action::Table(callee) => Action::Call(self.table(callee), reading),
            plan::Action::Final(callee) => Action::Call(self.table(callee), Reading::Final),
            plan::Action::Refute(callee) => Action::Refute(self.table(callee)),
            plan::Action::Fold(callee, _) => Action::Fold(self.table(callee)),
            plan::Action::Threshold(callee, threshold) => {
                Action::Threshold(self.table(callee), threshold.comparison)
            }
            plain => self.indexes.action(plain),
        };
        let saved = match action {
            // It looks its rows up again.
            Action::Read(_) => draft.flow.states[id].registers.iter().copied().collect(),
            _ => {
                let carried = draft.flow.carried(transition);
                let mut saved = Vec::from_iter(carried.filter(|&from| from < source.symbols.len()));
                // It may be put off to the next batch.
                if let Action::Generate(_) = action {
                    for input in &transition.inputs {
                        match *input {
                            Term::Symbol(it) if !saved.contains(&it) => saved.push(it),
                            _ => {}
                        }
                    }
                }
                saved
            }
        };
        let label = self.job(machine, transition.credit, Work::Resume(subject.id, id, number));
        self.jobs[label].draws_facts = matches!(action, Action::Generate(_)) && site.runs_once(id);
        Transition {
            action,
            inputs: operands(&transition.inputs),
            outputs: transition.outputs.len(),
            domains: transition.outputs.clone(),
            fans_out,
            shortcut,
            target: transition.target,
            moves: transition.moves.iter().copied().map(Operand::Symbol).collect(),
            label,
            saved,
            text: Text::with_holes(self.printer.label(transition)),
        }
    }
}
