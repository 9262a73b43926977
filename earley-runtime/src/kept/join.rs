//! Solves one clause for one row, depth first. It can pause after any step.

use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::delta::Delta;
use super::graph::KeptGraph;
use super::stages::{Choice, Entry, Stage};
use super::tables::Tables;
use crate::base::{Id, Meter, OperationId};
use crate::compiled::{LiteralKind, Term, Values};
use crate::store::{Rows, Table, Tuple};
use crate::whole::{ClauseId, NodeId, Rule};

/// So few rows are read without a look for a better way.
const FEW_ROWS: usize = 8;
/// Setting this many rows aside costs about a step.
const ROWS_IN_A_STEP: usize = 16;

/// Which rows a join reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Age {
    /// Those that there were before the changes.
    Old,
    New,
}

/// A table's changes, with which its old rows can be read.
#[derive(Clone)]
pub(super) struct Past {
    pub(super) delta: Delta,
    /// Its lost rows, if they are many.
    lost: Option<Table>,
}

impl Past {
    pub(super) fn new(delta: Delta) -> Self {
        let rows = delta.lost.rows();
        let owned = || Rows { ids: rows.ids.to_vec(), width: rows.width, len: rows.len };
        Past { lost: (rows.len > FEW_ROWS).then(|| Table::new(owned(), None)), delta }
    }
}

/// All that a join reads. A method that gives `None` has met a limit or an error, and changed nothing.
pub(super) struct Context<'a, 'm> {
    pub(super) graph: &'a KeptGraph,
    pub(super) tables: &'a mut Tables,
    pub(super) pasts: &'a mut BTreeMap<NodeId, Past>,
    pub(super) values: &'a mut dyn Values,
    pub(super) meter: &'a mut Meter<'m>,
}

impl Context<'_, '_> {
    fn each(
        &mut self,
        (table, age): (NodeId, Age),
        key: &[usize],
        values: &[Id],
        mut visit: impl FnMut(&[Id]) -> ControlFlow<()>,
    ) -> Option<ControlFlow<()>> {
        let now = self.tables.get(table);
        let Some(Past { delta, lost }) = self.pasts.get_mut(&table).filter(|_| age == Age::Old)
        else {
            return now.each(key, values, self.meter, visit);
        };
        let if_old =
            |row: &[Id]| if delta.gained.find(row).is_some() { Continue(()) } else { visit(row) };
        if now.each(key, values, self.meter, if_old)?.is_break() {
            return Some(Break(()));
        }
        let has_key = |row: &&[Id]| key.iter().zip(values).all(|(&at, &id)| row[at] == id);
        match lost {
            Some(lost) => lost.each(key, values, self.meter, visit),
            None => Some(delta.lost.rows().iter().filter(has_key).try_for_each(visit)),
        }
    }
}

#[derive(Clone)]
pub(super) struct Join {
    pub(super) clause: ClauseId,
    age: Age,
    /// By variable.
    values: Vec<Id>,
    /// The stage that those have come to, unless it has been dealt with.
    at: Option<Arc<Stage>>,
    /// Whether they have passed the last stage.
    is_solved: bool,
    frames: Vec<Frame>,
    /// Memory for the next frames.
    spare: Vec<Vec<Id>>,
}

/// The rows that one literal has yet to try.
#[derive(Clone)]
struct Frame {
    stage: Arc<Stage>,
    choice: usize,
    /// For its last terms.
    rows: Rows,
    next: usize,
}

pub(super) enum Step {
    Working,
    /// [`Join::head`] has it, until [`Join::pass`].
    Solution,
    Over,
}

impl Join {
    pub(super) fn new(
        graph: &KeptGraph,
        clause: ClauseId,
        entry: Entry,
        row: &[Id],
        age: Age,
    ) -> Self {
        let (values, frames, spare) = Default::default();
        let mut join = Join { clause, age, values, at: None, is_solved: false, frames, spare };
        join.restart(graph, clause, entry, row, age);
        join
    }

    /// Begins another in the same memory.
    pub(super) fn restart(
        &mut self,
        graph: &KeptGraph,
        clause: ClauseId,
        entry: Entry,
        row: &[Id],
        age: Age,
    ) {
        let rule = &graph.clause(clause).rule;
        let stages = &graph.stages[clause.0];
        (self.clause, self.age, self.is_solved) = (clause, age, false);
        self.frames.clear();
        self.values.clear();
        self.values.resize(stages.variables, Id::ABSENT);
        let pairs = || entry.terms(rule).iter().copied().zip(row.iter().copied());
        pairs().for_each(|(term, id)| self.bind(term, id));
        let fits = pairs().all(|(term, id)| term == Term::Any || self.value(term) == id);
        self.at = fits.then(|| stages.first(rule, entry).clone());
    }

    fn value(&self, term: Term) -> Id {
        match term {
            Term::Variable(variable) => self.values[variable.0],
            Term::Value(id) => id,
            Term::Constant(_) | Term::Any => Id::ABSENT,
        }
    }

    fn bind(&mut self, term: Term, id: Id) {
        if let Term::Variable(variable) = term {
            self.values[variable.0] = id;
        }
    }

    pub(super) fn head(&self, graph: &KeptGraph) -> impl Iterator<Item = Id> {
        graph.clause(self.clause).rule.head.iter().map(|&term| self.value(term))
    }

    pub(super) fn pass(&mut self) {
        self.is_solved = false;
    }

    pub(super) fn step(&mut self, cx: &mut Context<'_, '_>) -> Option<Step> {
        let rule = &cx.graph.clause(self.clause).rule;
        match self.at.take() {
            Some(stage) if stage.choices.is_empty() => self.is_solved = true,
            Some(stage) => match self.enter(&stage, rule, cx) {
                Some(Some((choice, rows))) => {
                    self.frames.push(Frame { stage, choice, rows, next: 0 })
                }
                Some(None) => {}
                None => {
                    self.at = Some(stage);
                    return None;
                }
            },
            None if !self.is_solved => {
                if let Step::Over = self.next_row(rule, cx.meter) {
                    return Some(Step::Over);
                }
            }
            _ => {}
        }
        Some(if self.is_solved { Step::Solution } else { Step::Working })
    }

    /// Tests a stage's best literal, or returns that choice with its rows.
    fn enter(
        &mut self,
        stage: &Stage,
        rule: &Rule,
        cx: &mut Context<'_, '_>,
    ) -> Option<Option<(usize, Rows)>> {
        let mut found = None;
        let number = self.choose(stage, rule, cx)?;
        let choice = &stage.choices[number];
        let terms = &rule.body[choice.literal].terms;
        let holds = match rule.body[choice.literal].kind {
            LiteralKind::Atom(table) if choice.is_test => self.has_row(table, choice, terms, cx)?,
            LiteralKind::Not(table) => !self.has_row(table, choice, terms, cx)?,
            LiteralKind::Atom(table) => {
                let mut rows =
                    Rows { ids: self.spare.pop().unwrap_or_default(), width: terms.len(), len: 0 };
                let keep = |row: &[Id]| {
                    // Rows are short, so a loop beats a call.
                    rows.ids.extend(row.iter().copied());
                    rows.len += 1;
                    Continue(())
                };
                _ = cx.each((table, self.age), &choice.key, &self.key(choice, terms), keep)?;
                cx.meter.spend(rows.len / ROWS_IN_A_STEP);
                found = Some((number, rows));
                false
            }
            LiteralKind::Equal if choice.key.len() == 1 => {
                self.bind(terms[1 - choice.key[0]], self.value(terms[choice.key[0]]));
                true
            }
            LiteralKind::Equal => self.value(terms[0]) == self.value(terms[1]),
            LiteralKind::Differ => self.value(terms[0]) != self.value(terms[1]),
            LiteralKind::Order(_, code) | LiteralKind::Test(code) => {
                self.operate(code, terms, cx)?.is_some()
            }
            LiteralKind::Compute(code) | LiteralKind::Generate(code) => {
                let (&output, inputs) = terms.split_last()?;
                let ids = self.operate(code, inputs, cx)?.unwrap_or_default();
                if stage.knows(output) {
                    ids.contains(&self.value(output))
                } else {
                    let rows = Rows { width: 1, len: ids.len(), ids };
                    found = Some((number, rows));
                    false
                }
            }
            LiteralKind::Aggregate(..) | LiteralKind::Threshold(..) => {
                unreachable!("a net has none")
            }
        };
        cx.meter.spend(1);
        if holds {
            let next = stage.after(rule, choice);
            self.is_solved = next.choices.is_empty();
            self.at = (!self.is_solved).then(|| next.clone());
        }
        Some(found)
    }

    fn next_row(&mut self, rule: &Rule, meter: &mut Meter<'_>) -> Step {
        let Some(frame) = self.frames.last_mut() else { return Step::Over };
        if frame.next == frame.rows.len {
            frame.rows.ids.clear();
            self.spare.extend(self.frames.pop().map(|frame| frame.rows.ids));
            self.spare.truncate(rule.body.len());
            return Step::Working;
        }
        let choice = &frame.stage.choices[frame.choice];
        let terms = rule.body[choice.literal].terms.iter().rev();
        for (term, &id) in terms.zip(frame.rows.get(frame.next).iter().rev()) {
            if let Term::Variable(variable) = term {
                self.values[variable.0] = id;
            }
        }
        let next = frame.stage.after(rule, choice);
        self.is_solved = next.choices.is_empty();
        self.at = (!self.is_solved).then(|| next.clone());
        meter.spend(1);
        frame.next += 1;
        Step::Working
    }

    /// The choice with the fewest rows. Those that need no new index are asked first.
    fn choose(&self, stage: &Stage, rule: &Rule, cx: &mut Context<'_, '_>) -> Option<usize> {
        let mut best = (usize::MAX, 0);
        for is_indexed in [true, false].into_iter().filter(|_| stage.choices.len() > 1) {
            for (number, choice) in stage.choices.iter().enumerate() {
                let literal = &rule.body[choice.literal];
                let table = cx.tables.get(literal.relation()?);
                if best.0 > FEW_ROWS && table.is_indexed(&choice.key) == is_indexed {
                    let rows =
                        table.count(&choice.key, &self.key(choice, &literal.terms), cx.meter)?;
                    best = best.min((if choice.is_test { rows.min(1) } else { rows }, number));
                }
            }
        }
        Some(best.1)
    }

    fn key(&self, choice: &Choice, terms: &[Term]) -> Tuple {
        choice.key.iter().map(|&at| self.value(terms[at])).collect()
    }

    fn has_row(
        &self,
        table: NodeId,
        choice: &Choice,
        terms: &[Term],
        cx: &mut Context<'_, '_>,
    ) -> Option<bool> {
        Some(
            cx.each((table, self.age), &choice.key, &self.key(choice, terms), |_| Break(()))?
                .is_break(),
        )
    }

    /// What an operation gives, if it holds.
    fn operate(
        &self,
        code: OperationId,
        inputs: &[Term],
        cx: &mut Context<'_, '_>,
    ) -> Option<Option<Vec<Id>>> {
        let inputs = Vec::from_iter(inputs.iter().map(|&term| self.value(term)));
        let mut outputs = Vec::new();
        let holds = cx.values.operate(code, cx.meter, &inputs, &mut outputs);
        (!cx.meter.has_failed()).then(|| holds.map(|()| outputs))
    }
}
