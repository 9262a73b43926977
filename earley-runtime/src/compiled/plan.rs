//! The automata of a query as data, for people to read and for explanations to walk.

use super::operand::{Operand, Reading};
use super::template::Template;
use crate::base::{DomainId, IndexId, InputId, Level, OperationId, TableId};

/// The automata that a query was compiled to. It displays each state's rules and each transition.
///
/// In the text, `c0`, `c1` are a state's symbols, `X0`, `X1` variables, and `$0`, `$1` the
/// arguments of the query or of a tabled call. The wording may change between releases.
pub struct Plan {
    pub(crate) query: Automaton,
    /// By [`TableId`].
    pub(crate) tables: &'static [Automaton],
    /// The program's rules as they were written.
    pub(crate) rules: &'static [&'static str],
}

impl Plan {
    #[doc(hidden)]
    #[must_use]
    pub const fn new(
        query: Automaton,
        tables: &'static [Automaton],
        rules: &'static [&'static str],
    ) -> Self {
        Plan { query, tables, rules }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Automaton> {
        [&self.query].into_iter().chain(self.tables)
    }

    /// The number of automata: one for the query, and one for each table that has rules to run.
    #[must_use]
    pub fn automata(&self) -> usize {
        self.all().filter(|automaton| !automaton.states.is_empty()).count()
    }

    /// The number of states in all the automata.
    #[must_use]
    pub fn states(&self) -> usize {
        self.all().map(|automaton| automaton.states.len()).sum()
    }

    /// The number of transitions in all the automata.
    #[must_use]
    pub fn transitions(&self) -> usize {
        self.all().flat_map(|automaton| automaton.states).map(|state| state.transitions.len()).sum()
    }
}

/// The automaton of a query or of a table. A view of another table has no states.
pub struct Automaton {
    /// The call that it answers, with a hole for each argument and output.
    pub goal: Template,
    /// Why it is a table, or how the query is split.
    pub note: &'static str,
    /// The agenda of its jobs.
    pub level: Level,
    /// The domain of each argument.
    pub arguments: &'static [DomainId],
    /// The domain of each output.
    pub outputs: &'static [DomainId],
    /// The first is the initial state.
    pub states: &'static [State],
    /// Where the initial state's rules come from.
    pub lineage: Lineage,
}

/// A set of rules.
pub struct State {
    /// One rule to a line.
    pub rules: Template,
    /// The domain of each symbol.
    pub symbols: &'static [DomainId],
    /// The symbols that matter to what follows.
    pub registers: &'static [usize],
    /// Each answer fact: its line among the rules, and its values.
    pub answers: &'static [(usize, &'static [Operand])],
    /// The ways out.
    pub transitions: &'static [Transition],
}

/// Reads one fact, and moves to another state.
pub struct Transition {
    /// The literal, with a hole for each output.
    pub label: Template,
    /// How the fact is found, in words.
    pub note: &'static str,
    /// How the fact is found.
    pub action: Action,
    /// The values that the action is given.
    pub inputs: &'static [Operand],
    /// The domain of each value that it gives.
    pub outputs: &'static [DomainId],
    /// The state reached.
    pub target: usize,
    /// The source of each of the target's symbols, among this state's symbols and then the outputs.
    pub moves: &'static [usize],
    /// Where the target's rules come from.
    pub lineage: Lineage,
}

/// How a stored relation is asked.
#[derive(Clone, Copy)]
pub enum Access {
    /// For the rows with a key.
    Index(IndexId),
    /// For one whole row.
    Row(InputId),
}

/// What a transition does.
#[derive(Clone, Copy)]
pub enum Action {
    /// Reads stored rows.
    Read(Access, Reading),
    /// Holds if there is no such stored row.
    Lack(Access),
    /// Holds if its two inputs are equal.
    Equal,
    /// Holds if they differ.
    Differ,
    /// Runs Rust code that gives at most one row.
    Compute(OperationId),
    /// Runs a generator.
    Generate(OperationId),
    /// Reads a table's answers.
    Call(TableId, Reading),
    /// Holds if a complete table has no answer.
    Refute(TableId),
    /// Aggregates a complete table.
    Fold(TableId, OperationId),
}

/// For each rule of a state, a line of numbers: the rules of the state before that it comes from,
/// then `|`, then the rules of the program that were applied. Text, as rustc reads that far faster
/// than nested arrays.
#[derive(Clone, Copy)]
pub struct Lineage(pub &'static str);

impl Lineage {
    /// The earlier rules and the program's rules behind one line of a state.
    pub(crate) fn of(self, line: usize) -> [impl Iterator<Item = usize>; 2] {
        let parts = self.0.split('\n').nth(line).and_then(|line| line.split_once('|'));
        let parts: [&str; 2] = parts.expect("every rule has a lineage").into();
        parts.map(|part| part.split_whitespace().filter_map(|number| number.parse().ok()))
    }
}
