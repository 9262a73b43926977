//! The clauses of a net as the engine runs them, and who reads which table.

use std::sync::Arc;

use earley_program::IdVec;

use super::agenda::{ReaderId, UnitId};
use super::join::{Goal, Planner};
use super::net::{Clause, ClauseId, Net, NodeId, Role, Stratum};
use super::reasons::witnesses;
use super::table::{Graph, Repeats, Table, Tables};
use crate::base::{RelationId, Variable};
use crate::compiled::{Folder, LiteralKind, Program, Ranking, Term};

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
    pub(super) target: NodeId,
    pub(super) owner: RelationId,
    pub(super) stratum: Stratum,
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
    pub(super) table: NodeId,
    /// How many of the table's rows it has met.
    pub(super) read: usize,
}

#[derive(Clone)]
pub(super) struct Units {
    pub(super) all: Vec<Unit>,
    pub(super) readers: Vec<Reader>,
    pub(super) readers_of: IdVec<NodeId, Vec<ReaderId>>,
}

impl Units {
    pub(super) fn new(net: &Net) -> Self {
        let readers_of = net.tables.map(|_| Vec::new());
        let mut units = Units { all: Vec::new(), readers: Vec::new(), readers_of };
        let mut folds: IdVec<NodeId, Option<UnitId>> = net.tables.map(|_| None);
        for (number, Clause { target, rule, stratum, owner }) in net.clauses.iter().enumerate() {
            if let Some(unit) = folds[*target] {
                units.all[unit.0].clauses.push(ClauseId(number));
                continue;
            }
            let (unit, mut readers) = (UnitId(units.all.len()), Vec::new());
            let is_fold = matches!(net.tables[*target].role, Role::Folded(_));
            folds[*target] = is_fold.then_some(unit);
            // All but the keys of an aggregate is complete by the time that they come.
            let reads_one = is_fold || matches!(net.tables[*target].role, Role::Finished);
            for (literal, atom) in
                rule.body.iter().enumerate().take(if reads_one { 1 } else { usize::MAX })
            {
                if let LiteralKind::Atom(table) = atom.kind {
                    readers.push(ReaderId(units.readers.len()));
                    units.readers_of[table].extend(readers.last());
                    units.readers.push(Reader { unit, literal, table, read: 0 });
                }
            }
            let (clauses, state) = (vec![ClauseId(number)], State::Unstarted);
            units.all.push(Unit {
                clauses,
                target: *target,
                owner: *owner,
                stratum: *stratum,
                readers,
                state,
            });
        }
        units
    }
}

/// An empty table for each of the net's.
pub(super) fn tables(net: &Net, distinct: Option<NodeId>) -> Tables {
    let each = net.tables.pairs().map(|(id, node)| {
        let is_set =
            matches!(node.role, Role::Input(_) | Role::Filled | Role::Folded(_) | Role::Summary(_))
                || !node.role.is_joined()
                || distinct == Some(id);
        let best = match (node.role, node.columns.last()) {
            (Role::Best(extreme), Some(&domain)) => Some(Ranking { domain, extreme }),
            _ => None,
        };
        let repeats = if is_set { Repeats::Impossible } else { Repeats::Possible };
        let mut table = Table::new(node.columns.len(), repeats, best);
        if let Role::Summary(summary) = node.role {
            table.graph = Some(Box::new(Graph::new(summary, node.columns.len())));
        }
        table
    });
    each.collect()
}

/// Whether a table that nothing reads gets each of its rows once, and so needs no set.
pub(super) fn is_distinct(net: &Net, table: NodeId) -> bool {
    let mut clauses = net.clauses.iter().filter(|clause| clause.target == table);
    let (Some(Clause { rule, stratum, .. }), None) = (clauses.next(), clauses.next()) else {
        return false;
    };
    let atoms = || rule.body.iter().filter(|literal| matches!(literal.kind, LiteralKind::Atom(_)));
    let is_complete = |table: NodeId| net.tables[table].stratum < *stratum;
    let has_demand = net.tables.iter().any(|node| matches!(node.role, Role::Needed));
    matches!(net.tables[table].role, Role::Plain)
        && !has_generator(rule.body.iter().map(|literal| literal.kind))
        && atoms().flat_map(|atom| atom.variables()).all(|v| rule.head.contains(&Term::Variable(v)))
        && (atoms().count() == 1
            || !has_demand && atoms().filter_map(|atom| atom.relation()).all(is_complete))
}

/// Whether a clause reads an empty table. Whatever rows come to that later will meet the others then.
pub(super) fn must_wait(clause: &Clause, tables: &Tables) -> bool {
    let mut kinds = clause.rule.body.iter().map(|literal| literal.kind);
    kinds.any(|kind| matches!(kind, LiteralKind::Atom(read) if tables[read].visible() == 0))
}

pub(super) fn has_generator(mut kinds: impl Iterator<Item = LiteralKind<NodeId>>) -> bool {
    kinds.any(|kind| matches!(kind, LiteralKind::Generate(_)))
}

pub(super) fn planner(
    program: &Arc<Program>,
    net: &Net,
    clause: &Clause,
    proofs: Proofs,
    tables: &Tables,
) -> Planner {
    let witnesses = if proofs == Proofs::Wanted { witnesses(clause) } else { Vec::new() };
    let mut goal = Goal { head: clause.rule.head.clone(), witnesses, extreme: None };
    if let Role::Folded(Folder(fold, _)) = net.tables[clause.target].role {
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
