//! One query: its automata, and the tables, jobs and checks that connect them.

use std::ops::Range;

use crate::operation::Comparison;

use crate::automaton::{Automaton, Operand};
use crate::ids::{
    AutomatonId, DomainId, HeapId, IdVec, IndexId, InputId, Label, LanesId, Level, OperationId,
    OriginId, RelationId, StateId, TableId,
};
use crate::operation::{Extreme, Fold};

/// The query's own automaton.
pub const MAIN: AutomatonId = AutomatonId(0);

/// In a *graph automaton*, the state in which a search starts.
///
/// Such an automaton only reads stored rows and computes. Its queued states are *places*, which the
/// runtime stores as the nodes of a graph. A place's check is that of the state that it stands for.
pub const START: StateId = StateId(0);
/// In a graph automaton, the place whose registers are an answer.
pub const ANSWER: StateId = StateId(1);

pub struct Shape {
    pub goal: Goal,
    /// The query's own, then one for each table, then any others that the fields below name.
    pub automata: IdVec<AutomatonId, Automaton>,
    /// The query's own as it was before any split, which plans and explanations show.
    pub unsplit: AutomatonId,
    pub tables: IdVec<TableId, Table>,
    pub jobs: IdVec<Label, Job>,
    pub levels: usize,
    /// The number of checks for "seen".
    pub seen: usize,
    /// The ids that the interpreter needs for the symbols of any path between two jobs.
    pub memory: usize,
    pub heaps: IdVec<HeapId, HeapShape>,
    /// Present if the search falls into independent parts.
    pub split: Option<Split>,
    pub lanes: IdVec<LanesId, LanesShape>,
    /// A graph automaton that leads from the query's answer to its start, if there is one.
    pub backward: Option<AutomatonId>,
    /// Searches for the same answers that start from other arguments.
    pub others: Vec<Shape>,
}

impl Shape {
    /// The automata that a plan shows: the query's own before any split, and those of its tables.
    pub fn shown(&self) -> impl Iterator<Item = &Automaton> {
        let tables = self.tables.ids().map(TableId::automaton);
        [self.unsplit].into_iter().chain(tables).map(|id| &self.automata[id])
    }

    /// Whether it is one search by one automaton, and so has one level.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.tables.is_empty() && self.split.is_none()
    }

    /// Its split, if it lists an equivalence.
    #[inline]
    pub fn equivalence(&self) -> Option<&Split> {
        self.split.as_ref().filter(|split| split.is_equivalence)
    }

    /// Whether the job at `caller` is in the table's own recursion, which is completed by argument.
    /// Any other caller of such a table is on a level above it.
    #[inline]
    pub fn descends(&self, caller: Label, table: TableId) -> bool {
        self.tables[table].completion == Completion::ByArgument
            && self.jobs[caller].level == self.automata[table.automaton()].level
    }

    /// The table of a question of yes or no, whose search may stop at its first answer. One that
    /// is completed by argument goes on, so that a cycle is found whatever the order of the rows.
    #[inline]
    pub fn stops_early(&self, automaton: &Automaton) -> Option<TableId> {
        let table = automaton.table.filter(|_| automaton.outputs.is_empty())?;
        (self.tables[table].completion == Completion::Together).then_some(table)
    }
}

impl TableId {
    pub fn automaton(self) -> AutomatonId {
        AutomatonId(self.0 + 1)
    }
}

/// A query, whichever way answers it.
pub struct Goal {
    /// Its given columns are the query's arguments, and the others its outputs.
    pub relation: RelationId,
    /// The ids in an answer. An answer with no columns takes one.
    pub width: usize,
    /// The stored relations that it may read.
    pub inputs: Vec<InputId>,
    /// The kept relations that must be ready first, each after those that its blocks ask about.
    pub kept: Vec<InputId>,
    /// The way that starts. If that is not the search, no automaton has states.
    pub way: Way,
    /// What is known of deriving its relations whole.
    pub whole: Ending,
}

/// A way of evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    /// The query's automata search from its arguments.
    Search,
    /// Relations are derived whole.
    Whole,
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

/// What starts at a label.
pub struct Job {
    pub level: Level,
    /// The rule that a profile charges.
    pub credit: Option<OriginId>,
    pub work: Work,
    /// Whether it takes the items of a generator that never runs twice on the same inputs. Those
    /// count as facts; any others may be one fact many times over.
    pub draws_facts: bool,
}

#[derive(Clone, Copy)]
pub enum Work {
    /// Enters the initial state.
    Start(AutomatonId),
    /// Takes a state's transitions.
    Depart(AutomatonId, StateId),
    /// Goes on with one of them.
    Resume(AutomatonId, StateId, usize),
    Lanes(LanesId),
}

/// One tabled relation, under one pattern of bound arguments.
pub struct Table {
    /// The ids that identify a call.
    pub arguments: usize,
    /// The ids in an answer. It may be 0.
    pub outputs: usize,
    pub kind: TableKind,
    /// The views that it feeds.
    pub views: Vec<TableId>,
    pub relation: RelationId,
    /// Whether its arguments are `in` columns, which any evaluation must answer one by one.
    pub is_function: bool,
    pub completion: Completion,
    /// Present if its instances can be searched many at once.
    pub lanes: Option<LanesId>,
    /// Its automaton's checks for "seen".
    pub seen: Range<usize>,
    /// Present if it is a count or a sum that need not read its terms.
    pub ranged: Option<Ranged>,
}

/// The terms of an aggregate as a range of one lookup's rows. Its operands are the table's arguments.
pub struct Ranged {
    pub index: IndexId,
    pub key: Vec<Operand>,
    /// The output that is compared.
    pub output: usize,
    pub limits: Vec<(Comparison, Operand)>,
    /// The output that is added up, if any is.
    pub term: Option<usize>,
}

/// When the rows of a recursion are known to be all there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Completion {
    /// When nothing more follows for any of its relations.
    Together,
    /// It negates or aggregates itself, so each value of the given columns is finished on its own,
    /// after all that it needs. A call must pass just those columns.
    ByArgument,
}

/// How a table comes by its answers.
pub enum TableKind {
    /// An automaton, started at this label, gives each once.
    Plain(Label),
    /// An automaton offers candidates, and only an improvement in the last output counts.
    Best(Label, HeapId),
    /// An automaton gives the terms of an aggregate, which are folded as they come.
    Terms(Label, Folder),
    /// The same for a threshold, whose callers go on as soon as the total is enough.
    Running(Label, Folder),
    View(View),
}

/// An index of a table of the same relation that has fewer arguments.
pub struct View {
    pub whole: TableId,
    /// Where the view's arguments stand among that table's arguments, followed by its outputs.
    pub key: Vec<usize>,
    /// The same for its outputs.
    pub rest: Vec<usize>,
}

/// An aggregate, with the operation that finishes it. That takes terms, and for a count or a sum
/// first the two halves of a total to start from.
#[derive(Clone, Copy)]
pub struct Folder(pub Fold, pub OperationId);

/// The candidates of one recursion over `min`, `max` or `join` columns.
#[derive(Clone, Copy)]
pub struct HeapShape {
    /// The level whose jobs it holds back.
    pub level: Level,
    pub ranking: Ranking,
    pub settling: Settling,
}

/// Which values of a column are better.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ranking {
    pub domain: DomainId,
    pub extreme: Extreme,
}

/// Which candidates are settled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Settling {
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
    pub sources: Vec<Source>,
    /// Whether the answers are the pairs of an equivalence, so that one part serves a whole class.
    pub is_equivalence: bool,
}

/// Where values of a split come from.
pub enum Source {
    /// Every key of an index on one column.
    Keys(IndexId),
    /// One of the columns that a lookup reads. Its key is arguments and constants.
    Column(IndexId, Vec<Operand>, usize),
}

/// Searches that differ only in where they start.
pub struct LanesShape {
    /// The job that runs them together.
    pub label: Label,
    /// The aggregate whose instances they are, or `None` for the parts of the query. Then the
    /// answers lack the column of the split.
    pub table: Option<TableId>,
    /// A graph automaton, whose start has the arguments that differ.
    pub graph: AutomatonId,
}
