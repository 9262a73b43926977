//! The solver's tables, frames and tasks.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use earley_program::{IdVec, Variant};

use super::support::Support;
use crate::base::{Id, QueryError, RelationId, Variable};
use crate::explain::context::Context;
use crate::explain::keyed::Keyed;
use crate::store::bytes_of;

earley_program::ids! { TableId, CallId, FrameId, AnswerId, LookId }

/// Fills the slot of a literal that is done, and that has nothing to remember.
pub(super) const DONE: Id = Id::FIRST;

/// About what a table's lists take while they are short, and what an answer or a task adds to them.
const BYTES_FOR_A_TABLE: usize = 256;
const BYTES_FOR_AN_ENTRY: usize = 2 * size_of::<Task>();

/// Why a solver has stopped. It is of no more use afterwards.
pub(in crate::explain) enum Stop {
    Failed(QueryError),
    /// It has used up its allowance.
    GaveUp,
}

impl From<QueryError> for Stop {
    fn from(error: QueryError) -> Self {
        Stop::Failed(error)
    }
}

/// Which of a relation's rows a call wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    All,
    /// Those of a closure that need no transitive rule.
    Steps,
    /// All those of a helper that is read from outside its recursion, or by argument.
    Settled,
    /// Those of a helper that follow from what its recursion has so far.
    Look(LookId),
}

pub(super) struct Call {
    pub(super) relation: RelationId,
    pub(super) reach: Reach,
    pub(super) table: Option<TableId>,
    /// How many tables have followed it as a call in last place.
    pub(super) resolved: u8,
}

pub(super) struct Table {
    pub(super) call: CallId,
    /// Present if it answers the start of one rule, with the values of these variables.
    pub(super) projection: Option<Box<[Variable]>>,
    pub(super) answers: Vec<AnswerId>,
    pub(super) pending: VecDeque<Task>,
    /// Tasks that wait for its next answer, each with its own table.
    pub(super) parked: Vec<(TableId, Task)>,
    /// The tables that it waits for.
    pub(super) callees: Vec<TableId>,
    /// The number of the scope that works on it, from 1.
    pub(super) level: usize,
    /// How many of its tasks wait for a scope.
    pub(super) blocked: usize,
    /// What an aggregate has made of its answers.
    pub(super) folded: Option<Id>,
    pub(super) is_queued: bool,
    /// So many of its callees are known to be in its scope.
    pub(super) spread: usize,
    /// Its looks that have waited for its scope to run dry.
    pub(super) postponed: Vec<LookId>,
    /// Whether it can have only one answer.
    pub(super) is_single: bool,
    pub(super) is_complete: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) table: TableId,
    /// The table's own, unless a call in last place has taken its place.
    pub(super) call: CallId,
    /// The frame that made such a call.
    pub(super) caller: Option<FrameId>,
    pub(super) rule: usize,
}

/// A frame while it runs. Its cells are its variables, and then a slot for each literal.
pub(super) struct Work<'a> {
    pub(super) frame: Frame,
    pub(super) variant: &'a Variant,
    pub(super) cells: Vec<Id>,
}

impl Work<'_> {
    pub(super) fn is_done(&self, literal: usize) -> bool {
        self.cells[self.variant.variables + literal] != Id::ABSENT
    }

    pub(super) fn finish(&mut self, literal: usize, slot: Id) {
        self.cells[self.variant.variables + literal] = slot;
    }

    pub(super) fn undone(&self) -> impl Iterator<Item = usize> {
        (0..self.variant.rule.body.len()).filter(|&literal| !self.is_done(literal))
    }
}

pub(super) struct Answer {
    pub(super) frame: FrameId,
    /// Its number among the solver's rows.
    pub(super) row: usize,
    /// In a `join` column, the answer whose value was joined with the frame's.
    pub(super) joined: Option<AnswerId>,
    /// Whether its key has a better value by now.
    pub(super) is_stale: bool,
}

/// Some columns, as bits.
#[derive(Clone, Copy)]
pub(super) struct Key(pub(super) u16);

/// What a literal reads, from some position on.
#[derive(Clone, Copy)]
pub(super) enum Rows {
    Stored(Key),
    /// Places in the support, up to this one.
    Supported(usize),
    /// Generated items, up to this one.
    Items(usize),
    /// A table's answers, those to come too.
    Answers(TableId),
    /// Only those that it has.
    Present(TableId),
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Starts this frame's rule, and later the ones after it.
    Start(Frame),
    Resume(FrameId),
    /// Goes on with the row at this position, for the literal of that number.
    Read {
        frame: FrameId,
        literal: usize,
        rows: Rows,
        position: usize,
    },
    /// Goes on with a negation or an aggregate, whose table is ready.
    Conclude {
        frame: FrameId,
        literal: usize,
        table: TableId,
    },
    /// Looks again, unless that has been done since.
    Recur(LookId),
}

/// One try of a negation or an aggregate that can only gain as its own recursion does.
pub(super) struct Look {
    pub(super) frame: FrameId,
    pub(super) is_latest: bool,
    pub(super) is_postponed: bool,
    /// How many tables of its recursion it has read.
    pub(super) reads: usize,
}

/// The tables that are being worked on for the sake of one.
pub(super) struct Scope {
    pub(super) target: TableId,
    /// So many answers are enough.
    pub(super) wanted: usize,
    pub(super) waiter: Option<(TableId, Task)>,
    pub(super) queue: VecDeque<TableId>,
    /// Looks to repeat, each after the number of its reads.
    pub(super) postponed: BinaryHeap<Reverse<(usize, LookId)>>,
    /// Where its part of the solver's members starts.
    pub(super) first: usize,
}

#[derive(Default)]
pub(in crate::explain) struct Solver {
    /// If present, it stands in for the database.
    pub(super) support: Option<Support>,
    /// The steps that it may still take, if that is bounded.
    pub(in crate::explain) allowance: Option<u64>,
    pub(super) patterns: Keyed<2>,
    pub(super) calls: IdVec<CallId, Call>,
    pub(super) tables: IdVec<TableId, Table>,
    /// Each with the start of its cells.
    pub(super) frames: IdVec<FrameId, (Frame, usize)>,
    pub(super) cells: Vec<Id>,
    pub(super) answers: IdVec<AnswerId, Answer>,
    /// Those of the answers, by table.
    pub(super) rows: Keyed<1>,
    /// The keys of `min`, `max` and `join` tables, and the answer that each holds.
    pub(super) keys: Keyed<1>,
    pub(super) holders: Vec<AnswerId>,
    /// Frames that have been followed, by table, call and rule.
    pub(super) seen: Keyed<3>,
    pub(super) items: Vec<Id>,
    pub(super) looks: IdVec<LookId, Look>,
    pub(super) scopes: Vec<Scope>,
    /// The tables of all scopes, each with the level that it had before.
    pub(super) members: Vec<(TableId, usize)>,
    /// Vectors to use again.
    pub(super) spare: Vec<Vec<Id>>,
}

impl Solver {
    pub(in crate::explain) fn over(support: Support) -> Self {
        Solver { support: Some(support), ..Solver::default() }
    }

    /// Counts a step, and reads the limits if they are due.
    #[inline]
    pub(super) fn step(&mut self, cx: &mut Context<'_, '_>) -> Result<(), Stop> {
        if let Some(left) = &mut self.allowance {
            *left = left.checked_sub(1).ok_or(Stop::GaveUp)?;
        }
        if cx.meter.is_paused() {
            cx.review(|| self.bytes())?;
        }
        cx.meter.spend(1);
        Ok(())
    }

    pub(super) fn borrow(&mut self) -> Vec<Id> {
        self.spare.pop().unwrap_or_else(|| Vec::with_capacity(16))
    }

    pub(super) fn give_back(&mut self, mut vector: Vec<Id>) {
        vector.clear();
        self.spare.push(vector);
    }

    pub(super) fn variant<'a>(&self, cx: &Context<'a, '_>, frame: Frame) -> &'a Variant {
        &cx.book[self.calls[frame.call].relation].rules[frame.rule]
    }

    pub(super) fn save(&mut self, work: &Work<'_>) -> FrameId {
        let id = self.frames.push((work.frame, self.cells.len()));
        self.cells.extend(&work.cells);
        id
    }

    /// The rule of a frame, and its cells.
    pub(super) fn open<'a>(&self, cx: &Context<'a, '_>, id: FrameId) -> (&'a Variant, &[Id]) {
        let (frame, start) = self.frames[id];
        let variant = self.variant(cx, frame);
        (variant, &self.cells[start..][..variant.variables + variant.rule.body.len()])
    }

    pub(super) fn load<'a>(&mut self, cx: &Context<'a, '_>, id: FrameId) -> Work<'a> {
        let mut cells = self.borrow();
        let (variant, saved) = self.open(cx, id);
        cells.extend(saved);
        Work { frame: self.frames[id].0, variant, cells }
    }

    pub(super) fn row(&self, answer: AnswerId) -> &[Id] {
        self.rows.row(self.answers[answer].row)
    }

    pub(in crate::explain) fn bytes(&self) -> usize {
        // A vector that doubles has about half as much room again.
        let lists = size_of_val(&*self.calls)
            + size_of_val(&*self.tables)
            + size_of_val(&*self.frames)
            + size_of_val(&*self.answers)
            + size_of_val(&*self.looks);
        lists * 3 / 2
            + BYTES_FOR_A_TABLE * self.tables.len()
            + BYTES_FOR_AN_ENTRY * self.frames.len()
            + self.support.as_ref().map_or(0, Support::bytes)
            + self.patterns.bytes()
            + self.rows.bytes()
            + self.keys.bytes()
            + self.seen.bytes()
            + bytes_of(&self.cells)
            + bytes_of(&self.items)
            + bytes_of(&self.holders)
            + bytes_of(&self.scopes)
            + bytes_of(&self.members)
    }
}
