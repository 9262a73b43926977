//! What the macro tells the search about one query.

use std::ops::Range;

use super::decode::Rules;
use super::fold::Folder;
use super::hops::{Hop, LanesShape};
use super::operand::Operand;
use super::rules::Extreme;
use crate::base::{
    DomainId, HeapId, Id, IndexId, InputId, Label, Level, OriginId, RelationId, TableId, Way,
};
use crate::store::{Store, Tuple};

/// The sizes and the wiring of a query's state machine.
pub struct Shape {
    /// What it answers.
    pub goal: Goal,
    /// The level of each label's jobs. Label 0 starts the query.
    pub labels: &'static [Level],
    /// For each label, the number of the rule that a profile charges, or `-`.
    pub credits: &'static str,
    /// The number of levels.
    pub levels: usize,
    /// The number of checks for "seen".
    pub seen: usize,
    /// By [`TableId`].
    pub tables: &'static [TableShape],
    /// The tables of relations with `in` columns.
    pub functions: &'static [TableId],
    /// By [`HeapId`].
    pub heaps: &'static [HeapShape],
    /// Present if the search falls into independent parts.
    pub split: Option<Split>,
    /// By [`LanesId`](crate::base::LanesId).
    pub lanes: &'static [LanesShape],
    /// From the query's answer to its start, if it can be searched from both ends.
    pub backward: &'static [Hop],
}

impl Shape {
    pub(crate) fn credit(&self, label: Label) -> Option<OriginId> {
        self.credits.split(' ').nth(label.0)?.parse().ok().map(OriginId)
    }
}

/// A query, whichever way answers it.
pub struct Goal {
    /// The whole program.
    pub rules: &'static Rules,
    /// Its given columns are the query's arguments, and the others its outputs.
    pub relation: RelationId,
    /// The stored relations that it may read.
    pub inputs: &'static [InputId],
    /// The kept ones among them.
    pub kept: &'static [InputId],
    /// The way that starts. If that is not the search, there are no automata.
    pub way: Way,
    /// What is known of deriving its relations whole.
    pub whole: Ending,
}

impl Goal {
    /// How many rows its stored relations have.
    pub(crate) fn rows(&self, store: &Store) -> u64 {
        self.inputs.iter().map(|&input| store.len(input) as u64).sum()
    }
}

/// Whether a derivation ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// It makes no new values, so it does.
    Sure,
    /// It computes, so it may fail or go on for ever.
    Unsure,
    /// It runs the user's blocks, so it may also panic.
    MayPanic,
}

/// One tabled relation, under one pattern of bound arguments.
pub struct TableShape {
    /// The ids that identify a call.
    pub arguments: usize,
    /// The ids in an answer. It may be 0.
    pub outputs: usize,
    /// How it comes by its answers.
    pub kind: TableKind,
    /// The tables of kind [`TableKind::View`] that it feeds.
    pub views: &'static [TableId],
    /// The relation that a profile names for it.
    pub relation: RelationId,
    /// Its automaton's checks for "seen".
    pub seen: Range<usize>,
}

impl TableShape {
    /// This table's arguments, among those of a view of it that has this `key`.
    pub(crate) fn arguments_in(&self, key: &[usize], view: &[Id]) -> Tuple {
        key.iter().zip(view).filter(|(at, _)| **at < self.arguments).map(|(_, &id)| id).collect()
    }
}

/// How a table comes by its answers.
#[derive(Clone, Copy)]
pub enum TableKind {
    /// An automaton, started at this label, gives each once.
    Plain(Label),
    /// An automaton offers candidates, and only an improvement in the last output counts.
    Best(Label, HeapId),
    /// An automaton gives the terms of an aggregate, which are folded as they come.
    Terms(Label, Folder),
    /// It is an index of a table of the same relation that has fewer arguments.
    View {
        /// That table.
        whole: TableId,
        /// Where this table's arguments stand among that one's arguments, followed by its outputs.
        key: &'static [usize],
        /// The same for its outputs.
        rest: &'static [usize],
    },
}

/// The candidates of one recursion over `min` or `max` columns.
#[derive(Clone, Copy)]
pub struct HeapShape {
    /// The level whose jobs it holds back.
    pub level: Level,
    /// The column's domain.
    pub domain: DomainId,
    /// Which values are better.
    pub extreme: Extreme,
    /// How far the search goes.
    pub settling: Settling,
}

/// Which candidates of a `min` or `max` recursion are settled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Settling {
    /// All.
    ToTheEnd,
    /// Those that some caller can use. Each is final once it is the best that is left.
    WhileWanted,
}

/// A register that never changes between the first transition and the answer. Each of its values is
/// searched alone, as one more argument.
pub struct Split {
    /// The argument that holds the value.
    pub argument: usize,
    /// The answer's column that has it.
    pub column: usize,
    /// Checks for "seen" below this number belong to the query's own automaton.
    pub seen: usize,
    /// A value may come more than once.
    pub sources: &'static [Source],
}

/// Where values of a split come from.
pub enum Source {
    /// Every key of an index on one column.
    Keys(IndexId),
    /// One column of the rows of a lookup.
    Column {
        /// The index to read.
        index: IndexId,
        /// Arguments and constants only.
        key: &'static [Operand],
        /// A position among the columns that the lookup reads.
        column: usize,
    },
}
