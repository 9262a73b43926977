//! The clauses of a net as the engine runs them, and who reads which table.

use super::agenda::{ReaderId, UnitId};
use super::join::{Goal, Planner};
use super::net::{Clause, ClauseId, Net, Role};
use super::reasons::witnesses;
use super::table::{Repeats, Table};
use crate::base::{Level, RelationId, Variable};
use crate::compiled::{Folder, LiteralKind, Program, Ranking, Term};
use std::sync::Arc;

/// Whether the engine remembers how it derived each row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proofs {
    Wanted,
    Unwanted,
}

/// One clause, or all those of an aggregate.
#[derive(Clone)]
pub(super) struct Unit {
    pub(super) clauses: Vec<ClauseId>,
    pub(super) target: RelationId,
    pub(super) owner: RelationId,
    pub(super) level: Level,
    pub(super) readers: Vec<ReaderId>,
    pub(super) state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Unstarted,
    Started,
}

#[derive(Clone)]
pub(super) struct Reader {
    pub(super) unit: UnitId,
    pub(super) literal: usize,
    pub(super) table: RelationId,
    /// How many of the table's rows it has met.
    pub(super) read: usize,
}

#[derive(Clone)]
pub(super) struct Units {
    pub(super) all: Vec<Unit>,
    pub(super) readers: Vec<Reader>,
    /// By table.
    pub(super) readers_of: Vec<Vec<ReaderId>>,
}

impl Units {
    pub(super) fn new(net: &Net) -> Self {
        let readers_of = vec![Vec::new(); net.tables.len()];
        let mut units = Units { all: Vec::new(), readers: Vec::new(), readers_of };
        let mut folds: Vec<Option<UnitId>> = vec![None; net.tables.len()];
        for (number, Clause { target, rule, level, owner }) in net.clauses.iter().enumerate() {
            if let Some(unit) = folds[target.0] {
                units.all[unit.0].clauses.push(ClauseId(number));
                continue;
            }
            let (unit, mut readers) = (UnitId(units.all.len()), Vec::new());
            let is_fold = matches!(net.tables[target.0].role, Role::Folded(_));
            folds[target.0] = is_fold.then_some(unit);
            // All but the keys of an aggregate is complete by the time that they come.
            for (literal, atom) in
                rule.body.iter().enumerate().take(if is_fold { 1 } else { usize::MAX })
            {
                if let LiteralKind::Atom(table) = atom.kind {
                    readers.push(ReaderId(units.readers.len()));
                    units.readers_of[table.0].extend(readers.last());
                    units.readers.push(Reader { unit, literal, table, read: 0 });
                }
            }
            let (clauses, state) = (vec![ClauseId(number)], State::Unstarted);
            units.all.push(Unit {
                clauses,
                target: *target,
                owner: *owner,
                level: *level,
                readers,
                state,
            });
        }
        units
    }
}

/// An empty table for each of the net's.
pub(super) fn tables(net: &Net, distinct: Option<RelationId>) -> Vec<Table> {
    let each = net.tables.iter().enumerate().map(|(number, node)| {
        let is_set = matches!(node.role, Role::Input(_) | Role::Folded(_))
            || distinct == Some(RelationId(number));
        let best = match (node.role, node.columns.last()) {
            (Role::Best(extreme), Some(&domain)) => Some(Ranking { domain, extreme }),
            _ => None,
        };
        Table::new(
            node.columns.len(),
            if is_set { Repeats::Impossible } else { Repeats::Possible },
            best,
        )
    });
    each.collect()
}

/// Whether a table that nothing reads gets each of its rows once, and so needs no set.
pub(super) fn is_distinct(net: &Net, table: RelationId) -> bool {
    let mut clauses = net.clauses.iter().filter(|clause| clause.target == table);
    let (Some(Clause { rule, level, .. }), None) = (clauses.next(), clauses.next()) else {
        return false;
    };
    let atoms = || rule.body.iter().filter(|literal| matches!(literal.kind, LiteralKind::Atom(_)));
    let is_complete = |table: RelationId| net.tables[table.0].level < *level;
    let has_demand = net.tables.iter().any(|node| matches!(node.role, Role::Needed));
    matches!(net.tables[table.0].role, Role::Plain)
        && !has_generator(rule.body.iter().map(|literal| literal.kind))
        && atoms().flat_map(|atom| atom.variables()).all(|v| rule.head.contains(&Term::Variable(v)))
        && (atoms().count() == 1
            || !has_demand && atoms().filter_map(|atom| atom.relation()).all(is_complete))
}

/// Whether a clause reads an empty table. Whatever rows come to that later will meet the others then.
pub(super) fn must_wait(clause: &Clause, tables: &[Table]) -> bool {
    let mut kinds = clause.rule.body.iter().map(|literal| literal.kind);
    kinds.any(|kind| matches!(kind, LiteralKind::Atom(read) if tables[read.0].visible() == 0))
}

pub(super) fn has_generator(mut kinds: impl Iterator<Item = LiteralKind>) -> bool {
    kinds.any(|kind| matches!(kind, LiteralKind::Generate(_)))
}

pub(super) fn planner(
    program: &Arc<Program>,
    net: &Net,
    clause: &Clause,
    proofs: Proofs,
    tables: &[Table],
) -> Planner {
    let witnesses = if proofs == Proofs::Wanted { witnesses(clause) } else { Vec::new() };
    let mut goal = Goal { head: clause.rule.head.clone(), witnesses, extreme: None };
    if let Role::Folded(Folder(fold, _)) = net.tables[clause.target.0].role {
        goal.extreme = fold.extreme();
        // The position of the key stands in for it, and a repeat cannot change an extreme.
        let own = if goal.extreme.is_some() {
            goal.head.len() - 1
        } else {
            clause.rule.body[0].terms.len()
        };
        goal.head.splice(..own, [Term::Variable(Variable(clause.rule.variables()))]);
    }
    Planner::new(program.clone(), &clause.rule.body, goal, tables)
}
