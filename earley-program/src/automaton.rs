//! An automaton, with every decision made: generated code and the interpreter only follow it.

use crate::ids::{
    ConstantId, DomainId, HeapId, IdVec, IndexId, InputId, Label, Level, OperationId, SeenId,
    StateId, TableId,
};
use crate::operation::{Comparison, Extreme};
use crate::text::Text;

pub const INITIAL: StateId = StateId(0);

pub struct Automaton {
    /// The table whose calls it answers, or `None` for the query.
    pub table: Option<TableId>,
    pub arguments: Vec<DomainId>,
    pub outputs: Vec<DomainId>,
    /// None for a view of another table, and for a query that is derived whole.
    pub states: IdVec<StateId, State>,
    pub level: Level,
    /// The job that enters its initial state.
    pub start: Label,
    /// Present if one answer can arrive twice, and that matters.
    pub answer_check: Option<AnswerCheck>,
    pub runner: Runner,
    /// The call that it answers, with a hole for each argument and output.
    pub goal: Text,
    /// Why it is a table, or how the query is searched.
    pub note: String,
}

impl Automaton {
    /// A table with arguments has many instances, so each job and each check starts with one.
    #[inline]
    pub fn has_instances(&self) -> bool {
        self.table.is_some() && !self.arguments.is_empty()
    }

    pub fn transitions(&self) -> impl Iterator<Item = &Transition> {
        self.states.iter().flat_map(|state| &state.transitions)
    }
}

/// What runs an automaton's jobs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runner {
    Code,
    Interpreter,
}

pub struct AnswerCheck {
    pub seen: SeenId,
    /// Those in which two answers can differ.
    pub columns: Vec<usize>,
}

/// A set of partly solved rules.
pub struct State {
    pub symbols: usize,
    /// Of each symbol, for explanations.
    pub domains: Vec<DomainId>,
    /// The symbols that some later transition or answer reads.
    pub registers: Vec<usize>,
    /// The registers, and the symbols of the state's own answers.
    pub needed: Vec<usize>,
    pub check: Check,
    /// Whether the search goes on from the agenda. Every cycle has such a state.
    pub is_queued: bool,
    /// The job that takes its transitions. Its operands are the registers.
    pub label: Label,
    /// A state that has one is final.
    pub answers: Vec<Answer>,
    pub transitions: Vec<Transition>,
    /// One rule to a line.
    pub rules: Text,
}

impl State {
    /// The lookups whose keys are all registers. Those are worth reading ahead.
    pub fn varying_lookups(&self) -> impl Iterator<Item = (IndexId, &Transition)> {
        self.transitions.iter().filter_map(|transition| {
            let Action::Read(Access::Index(index)) = transition.action else { return None };
            let varies = transition.inputs.iter().all(|input| matches!(input, Operand::Symbol(_)));
            varies.then_some((index, transition))
        })
    }
}

/// When a state turns away registers that it has seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Check {
    Never,
    /// On arrival, as a repeat brings no new answer.
    First(SeenId),
    AfterAnswers(SeenId),
    /// On arrival, in a question of yes or no, where a repeat only costs time. So a search that walks
    /// along one chain need remember no more of it than will show a cycle.
    Loose(SeenId),
}

impl Check {
    pub fn seen(self) -> Option<SeenId> {
        match self {
            Check::Never => None,
            Check::First(seen) | Check::AfterAnswers(seen) | Check::Loose(seen) => Some(seen),
        }
    }
}

pub struct Answer {
    /// Its line among the state's rules.
    pub line: usize,
    pub row: Vec<Operand>,
}

/// Reads one fact, and moves to another state. Its outputs are numbered on from the source's symbols.
pub struct Transition {
    pub action: Action,
    pub inputs: Vec<Operand>,
    pub outputs: usize,
    /// Of each output, for explanations.
    pub domains: Vec<DomainId>,
    /// Whether it is taken for each of many rows. If not, the first is enough.
    pub fans_out: bool,
    pub shortcut: Shortcut,
    pub target: StateId,
    /// The value of each of the target's symbols.
    pub moves: Vec<Operand>,
    /// The job that takes it up again after a pause or a wait.
    pub label: Label,
    /// The symbols that this job remembers.
    pub saved: Vec<usize>,
    /// The literal, with a hole for each output.
    pub text: Text,
}

/// Where a transition finds a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Symbol(usize),
    /// Of the query, or of the table's call.
    Argument(usize),
    Constant(ConstantId),
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Reads stored rows.
    Read(Access),
    /// Holds if there is no such stored row.
    Lack(Access),
    Equal,
    Differ,
    /// Always holds, and counts as no step.
    Pass,
    /// Runs Rust code that gives at most one row.
    Compute(OperationId),
    Generate(OperationId),
    /// Reads a table's answers.
    Call(TableId, Reading),
    /// Holds if a complete table has no answer.
    Refute(TableId),
    /// Aggregates a complete table.
    Fold(TableId),
    /// Holds once the total of a table's answers so far stands so to the last input.
    Threshold(TableId, Comparison),
}

/// How a stored relation is asked.
#[derive(Clone, Copy)]
pub enum Access {
    /// For the rows with a key.
    Index(IndexId),
    /// For one whole row.
    Row(InputId),
}

/// Which of an instance's answers a caller reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Each, as it arrives.
    Every,
    First,
    /// Those of a `min` or `max` table that nothing has superseded. The table is on a deeper level,
    /// so it is complete by the time that the caller runs.
    Final,
}

/// A way to spare a transition some rows that would lead nowhere.
pub enum Shortcut {
    None,
    Exchange(Exchange),
    Range(Bounds),
    /// The caller reads a `min` or `max` table as it settles, and has no use for a value that is
    /// worse than the operand.
    Interest(HeapId, Option<Operand>),
}

/// A lookup of one output, where the next transition tests that output and could supply it too.
pub struct Exchange {
    /// The next transition as a lookup.
    pub supply: IndexId,
    pub key: Vec<Operand>,
    /// This one as a test.
    pub test: Access,
    pub row: Vec<Operand>,
    /// Whether to ask `supply` first. Only the side that varies can end most visits early.
    pub leads: bool,
}

/// The comparisons that one output of a lookup must pass next.
pub struct Bounds {
    pub output: usize,
    pub limits: Vec<(Comparison, Operand)>,
    /// Present if only the row at this end matters.
    pub best: Option<Extreme>,
}
