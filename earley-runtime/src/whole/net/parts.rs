//! Rules in the form that the engine runs.

use earley_program::IdVec;

use crate::base::RelationId;
use crate::base::{DomainId, InputId, OperationId};
use crate::compiled::{Comparison, Extreme, Folder};

earley_program::ids! {
    /// A table of a net.
    NodeId,
    /// Lower strata are complete before a higher one reads them.
    Stratum,
}

pub(crate) type Rule = earley_program::Rule<NodeId>;
pub(crate) type Literal = earley_program::Literal<NodeId>;

/// Tables and the clauses that fill them. No clause has an aggregate, a constant or a given column,
/// and no atom has a variable twice.
#[derive(Clone, Default)]
pub(crate) struct Net {
    pub(crate) tables: IdVec<NodeId, Node>,
    pub(crate) clauses: Vec<Clause>,
}

/// What the net knows of a table.
#[derive(Clone)]
pub(crate) struct Node {
    /// The program's relation that it holds or serves.
    pub(crate) owner: RelationId,
    pub(crate) columns: Vec<DomainId>,
    pub(crate) role: Role,
    pub(crate) stratum: Stratum,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    /// A copy of a stored relation.
    Input(InputId),
    /// Rows that the engine's caller brings.
    Filled,
    /// Rows of its owner.
    Plain,
    /// Rows of its owner, a `min` or `max` relation.
    Best(Extreme),
    /// The values of its owner's given columns that some caller needs.
    Needed,
    /// The same, once everything that follows from them on lower strata has been derived.
    Answered,
    /// The inputs and the output of an operation.
    Computed(OperationId),
    /// The arguments that a tail recursion comes to.
    Reached,
    /// The keys of an aggregate, each with its result.
    Folded(Folder),
    /// The keys of a threshold, each with a bound that its total has passed. Its one clause reads the
    /// keys with the bounds that are asked about, and the terms.
    Passed(Folder, Comparison),
    /// The given columns of its owner, and then those of a call that it makes in its own recursion.
    Calls,
    /// The values of its owner's given columns for which it has all its rows. A clause reads some
    /// `Calls`, the callee's `Finished` and the callee's result. The second literal `waits` if the
    /// caller needs that result complete.
    Finished,
    /// What the rows that its clauses give come to. No proof has such a table.
    Summary(Summary),
}

/// Two columns are the ends of an edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Summary {
    /// Each member at the first, with a name for its class at the second. An earlier name stays.
    Classes(usize, usize),
    /// Each node that is on a cycle, at both.
    Cycles(usize, usize),
    /// One row for each value of all the columns but the last.
    Firsts,
}

impl Role {
    /// Whether its clauses are joins. Those of any other only say what the table depends on.
    pub(crate) fn is_joined(self) -> bool {
        !matches!(self, Role::Passed(..) | Role::Finished)
    }

    pub(crate) fn has_owners_rows(self) -> bool {
        matches!(self, Role::Input(_) | Role::Plain | Role::Best(_))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ClauseId(pub(crate) usize);

/// A rule, which runs only when lower strata have nothing to do.
#[derive(Clone)]
pub(crate) struct Clause {
    /// If that is [`Role::Folded`], the first literal reads the keys, and the head is a term's row.
    pub(crate) target: NodeId,
    pub(crate) rule: Rule,
    pub(crate) stratum: Stratum,
    /// The program's relation whose rule it comes from.
    pub(crate) owner: RelationId,
}
