//! What a change to an input does to relations that have been derived.

use super::engine::Engine;
use super::net::Role;
use super::units::State;
use crate::base::{InputId, RelationId};
use crate::compiled::{Kind, Literal, LiteralKind, Program};
use crate::store::Change;

/// A mark for each relation of the program.
pub(super) type Marks = Vec<bool>;

/// Who reads each relation.
#[derive(Clone)]
pub(super) struct Readers {
    program: &'static Program,
    all: Vec<Vec<RelationId>>,
    /// Those that may lose a row when it gains one.
    strict: Vec<Vec<RelationId>>,
}

impl Readers {
    pub(super) fn new(program: &'static Program) -> Self {
        let mut all = vec![Vec::new(); program.relations.len()];
        let mut strict = all.clone();
        for (id, relation) in (0..).map(RelationId).zip(&program.relations) {
            for literal in relation.literals() {
                let Some(read) = literal.relation() else { continue };
                let source = &program.relations[read.0];
                let is_final =
                    matches!(source.kind, Kind::Best(_)) && source.recursion != relation.recursion;
                all[read.0].push(id);
                if is_final || !matches!(literal.kind, LiteralKind::Atom(_)) {
                    strict[read.0].push(id);
                }
            }
        }
        Readers { program, all, strict }
    }

    /// These relations, and all that `next` leads to from them.
    fn spread(
        &self,
        mut pending: Vec<RelationId>,
        next: impl Fn(RelationId, &mut Vec<RelationId>),
    ) -> Marks {
        let mut marks = vec![false; self.all.len()];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut marks[id.0], true) {
                next(id, &mut pending);
            }
        }
        marks
    }

    /// The relations that must start again if these do. One with given columns holds what its
    /// callers asked for, so it goes with them.
    pub(super) fn undone_with(&self, first: Vec<RelationId>) -> Marks {
        self.spread(first, |id, pending| {
            let read = self.program.relations[id.0].literals().filter_map(Literal::relation);
            pending.extend(read.filter(|read| !self.program.relations[read.0].given.is_empty()));
            pending.extend(&self.all[id.0]);
        })
    }

    /// The relations that a change reaches, and those that must start again.
    pub(super) fn effect(&self, changed: RelationId, change: Change<'_>) -> (Marks, Marks) {
        let reached = self.spread(vec![changed], |id, pending| pending.extend(&self.all[id.0]));
        let first = match change {
            Change::Removed => vec![changed],
            Change::Inserted(_) => {
                let each = self.strict.iter().zip(&reached).filter(|(_, is_reached)| **is_reached);
                each.flat_map(|(readers, _)| readers).copied().collect()
            }
        };
        (reached, self.undone_with(first))
    }
}

impl Engine {
    /// The table of an input, if it has been copied.
    pub(super) fn copy_of(&self, input: InputId) -> Option<RelationId> {
        let is_copy = |&table: &usize| {
            self.is_loaded[table]
                && matches!(self.net.tables[table].role, Role::Input(other) if other == input)
        };
        (0..self.tables.len()).find(is_copy).map(RelationId)
    }

    /// Forgets all of these relations, and returns the tables that held them.
    pub(super) fn undo(&mut self, relations: &Marks) -> Vec<RelationId> {
        for unit in self.units.all.iter_mut().filter(|unit| relations[unit.owner.0]) {
            unit.state = State::Unstarted;
            unit.readers.iter().for_each(|reader| self.units.readers[reader.0].read = 0);
        }
        let tables =
            (0..self.tables.len()).filter(|&table| relations[self.net.tables[table].owner.0]);
        let tables: Vec<_> = tables.map(RelationId).collect();
        for table in &tables {
            self.tables[table.0].clear();
            self.is_loaded[table.0] = false;
        }
        tables
    }
}
