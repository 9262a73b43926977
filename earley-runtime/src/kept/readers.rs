//! What a change to an input does to relations that have been derived.

use earley_program::IdVec;
use earley_program::graph::Graph;

use crate::base::RelationId;
use crate::compiled::{LiteralKind, Program, RelationKind};
use crate::store::RowSlice;

/// A mark for each relation of the program.
pub(super) type Marks = IdVec<RelationId, bool>;

/// What has happened to an input.
#[derive(Clone, Copy)]
pub(super) enum Change<'a> {
    /// It may have had some of these already.
    Inserted(RowSlice<'a>),
    Removed,
}

/// Who reads each relation.
#[derive(Clone)]
pub(super) struct Readers {
    all: Graph<RelationId>,
    /// Those that may lose a row when it gains one.
    strict: Graph<RelationId>,
    /// Those that must start again with it: its readers, and the relations with given columns that
    /// it reads, which hold what it asked for.
    tied: Graph<RelationId>,
}

/// These relations, and all that the graph leads to from them.
fn spread(graph: &Graph<RelationId>, mut pending: Vec<RelationId>) -> Marks {
    let mut marks = graph.map(|_| false);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut marks[id], true) {
            pending.extend(&graph[id]);
        }
    }
    marks
}

impl Readers {
    pub(super) fn new(program: &Program) -> Self {
        let none = program.relations.map(|_| Vec::new());
        let mut readers = Readers { all: none.clone(), strict: none.clone(), tied: none };
        for (id, relation) in program.relations.pairs() {
            for literal in relation.literals() {
                let Some(read) = literal.relation() else { continue };
                let source = &program.relations[read];
                let is_final = matches!(source.kind, RelationKind::Best(_))
                    && source.recursion != relation.recursion;
                readers.all[read].push(id);
                readers.tied[read].push(id);
                if !source.given.is_empty() {
                    readers.tied[id].push(read);
                }
                if is_final || !matches!(literal.kind, LiteralKind::Atom(_)) {
                    readers.strict[read].push(id);
                }
            }
        }
        readers
    }

    /// The relations that must start again if these do.
    pub(super) fn undone_with(&self, first: Vec<RelationId>) -> Marks {
        spread(&self.tied, first)
    }

    /// The relations that a change reaches, and the first of those that may lose rows by it.
    pub(super) fn effect(
        &self,
        changed: RelationId,
        change: Change<'_>,
    ) -> (Marks, Vec<RelationId>) {
        let reached = spread(&self.all, vec![changed]);
        let wrong = match change {
            Change::Removed => vec![changed],
            Change::Inserted(_) => {
                let gaining = reached.ids().filter(|&id| reached[id]);
                gaining.flat_map(|id| &self.strict[id]).copied().collect()
            }
        };
        (reached, wrong)
    }
}
