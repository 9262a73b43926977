//! What is left of a rule once some of its literals hold.

use crate::base::{DomainId, OperationId, Variable};
use crate::compiled::{Comparison, Term};
use crate::whole::net::NodeId;
use crate::whole::table::IndexNumber;

#[derive(Clone, Copy, Default)]
pub(super) struct StageId(pub(super) usize);

/// For each of a rule's conditions, whether it holds already.
pub(super) type Done = Vec<bool>;

/// First come the literals that give at most one row. Then each solution goes on with whichever
/// choice has the fewest rows for it. With no choice left, it is a solution of the rule.
#[derive(Clone)]
pub(super) struct Stage {
    /// The variables that a solution brings.
    pub(super) arriving: Vec<Variable>,
    pub(super) filters: Vec<Filter>,
    pub(super) choices: Vec<Choice>,
}

#[derive(Clone)]
pub(super) struct Filter {
    pub(super) check: Check,
    pub(super) terms: Vec<Term>,
    /// The variable that it binds.
    pub(super) output: Option<Variable>,
    /// The variables that are bound and needed afterwards.
    pub(super) live: Vec<Variable>,
}

#[derive(Clone, Copy)]
pub(super) enum Check {
    Has(NodeId),
    Lacks(NodeId),
    LacksKey(NodeId, IndexNumber),
    /// Nothing has improved on this row of a `min` or `max` table.
    IsCurrent(NodeId),
    /// With an output, that takes the value of the one term.
    Equal,
    Differ,
    Order(Comparison, DomainId),
    Test(OperationId),
    /// With no output, the last term must be the result.
    Compute(OperationId),
}

#[derive(Clone)]
pub(super) struct Choice {
    /// The condition that it meets. Two choices may be two ways to meet one.
    pub(super) condition: usize,
    pub(super) source: Source,
    /// A key, or a generator's inputs and then its item.
    pub(super) terms: Vec<Term>,
    /// Each variable that it binds, with its place in the source's rows.
    pub(super) outputs: Vec<(Variable, usize)>,
    pub(super) takes: Takes,
    pub(super) done: Done,
    /// The stage for `done`, once a solution has come this way.
    pub(super) next: Option<StageId>,
}

#[derive(Clone)]
pub(super) enum Source {
    Scan(NodeId),
    Index(NodeId, IndexNumber),
    /// The part of a sorted index whose first column stands to each term as its comparison says.
    Range(NodeId, IndexNumber, Vec<(Comparison, Term)>),
    Items(OperationId),
}

impl Source {
    pub(super) fn index(&self) -> Option<(NodeId, IndexNumber)> {
        match *self {
            Source::Index(table, index) | Source::Range(table, index, _) => Some((table, index)),
            Source::Scan(_) | Source::Items(_) => None,
        }
    }

    pub(super) fn table(&self) -> Option<NodeId> {
        match *self {
            Source::Scan(table) | Source::Index(table, _) | Source::Range(table, ..) => Some(table),
            Source::Items(_) => None,
        }
    }
}

/// Which of its rows a choice goes on with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    All,
    First,
    Last,
}
