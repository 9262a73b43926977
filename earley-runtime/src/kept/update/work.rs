//! What an update has left to do.

use std::collections::{BTreeMap, VecDeque};
use std::ops::ControlFlow::Break;

use earley_program::Component;

use crate::base::Id;
use crate::compiled::LiteralKind;
use crate::kept::graph::{KeptGraph, Reader};
use crate::kept::join::{Age, Context, Join, Past};
use crate::kept::stages::Entry;
use crate::kept::terms::{AllTerms, ChangedTerms, TouchedTotals};
use crate::store::{Edit, RowMap, Tuple};
use crate::whole::{ClauseId, NodeId, Role, Stratum};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// The part's own tables are still as they were.
    Doubting,
    Removing,
    Deriving,
}

#[derive(Clone)]
pub(super) enum Task {
    /// Solves a clause with a row for one of its literals.
    Follow(Reader, Tuple, Age),
    /// These two take a row, or the key of one.
    Remove(NodeId, Tuple),
    Check(NodeId, Tuple),
    /// Takes a row that has a derivation.
    Offer(NodeId, Tuple),
}

#[derive(Clone)]
pub(super) struct Running {
    pub(super) join: Join,
    pub(super) purpose: Purpose,
}

#[derive(Clone)]
pub(super) enum Purpose {
    Follow(Age),
    Check(Box<Check>),
}

/// A search for what the new rows say of a row or a key.
#[derive(Clone)]
pub(super) struct Check {
    pub(super) key: Tuple,
    /// How many of the table's clauses have begun.
    pub(super) begun: usize,
    pub(super) best: Option<Id>,
    pub(super) terms: AllTerms,
}

#[derive(Clone)]
pub(super) struct Work {
    pub(super) part: Component,
    pub(super) phase: Phase,
    /// The lowest stratum goes first, so that a callee is complete before its caller reads it.
    tasks: BTreeMap<Stratum, VecDeque<Task>>,
    pub(super) running: Option<Box<Running>>,
    /// The last that is over, for its memory.
    pub(super) ended: Option<Box<Running>>,
    pub(super) doubts: BTreeMap<NodeId, RowMap>,
    /// By aggregate and key.
    pub(super) terms: BTreeMap<(NodeId, Vec<Id>), ChangedTerms>,
    /// By threshold.
    pub(super) totals: BTreeMap<NodeId, TouchedTotals>,
}

impl Work {
    pub(super) fn new(part: Component) -> Self {
        Work {
            part,
            phase: Phase::Doubting,
            tasks: BTreeMap::new(),
            running: None,
            ended: None,
            doubts: BTreeMap::new(),
            terms: BTreeMap::new(),
            totals: BTreeMap::new(),
        }
    }

    pub(super) fn start(
        &mut self,
        graph: &KeptGraph,
        (clause, entry): (ClauseId, Entry),
        row: &[Id],
        purpose: Purpose,
    ) {
        let age = if let Purpose::Follow(age) = purpose { age } else { Age::New };
        self.running = Some(match self.ended.take() {
            Some(mut running) => {
                running.join.restart(graph, clause, entry, row, age);
                running.purpose = purpose;
                running
            }
            None => Box::new(Running { join: Join::new(graph, clause, entry, row, age), purpose }),
        });
    }

    pub(super) fn is_idle(&self) -> bool {
        self.tasks.values().all(VecDeque::is_empty)
    }

    pub(super) fn push(&mut self, stratum: Stratum, task: Task) {
        self.tasks.entry(stratum).or_default().push_back(task);
    }

    pub(super) fn pop(&mut self) -> Option<(Stratum, Task)> {
        self.tasks.iter_mut().find_map(|(&stratum, tasks)| Some((stratum, tasks.pop_front()?)))
    }

    pub(super) fn put_back(&mut self, stratum: Stratum, task: Task) {
        self.tasks.entry(stratum).or_default().push_front(task);
    }

    /// Lists the changes to other parts for the literals that read them. A change may break a
    /// derivation, which is then among the old rows, or make a new one.
    pub(super) fn follow_changes(
        &mut self,
        graph: &KeptGraph,
        pasts: &BTreeMap<NodeId, Past>,
        is_wanted: impl Fn(Reader, Age) -> bool,
    ) {
        for (&table, past) in pasts {
            for reader in readers(graph, table, self.part) {
                let clause = graph.clause(reader.clause);
                let is_positive =
                    matches!(clause.rule.body[reader.literal].kind, LiteralKind::Atom(_));
                for (rows, edit) in
                    [(&past.delta.lost, Edit::Remove), (&past.delta.gained, Edit::Insert)]
                {
                    let age =
                        if is_positive == (edit == Edit::Insert) { Age::New } else { Age::Old };
                    for row in rows.rows().iter().filter(|_| is_wanted(reader, age)) {
                        self.push(clause.stratum, Task::Follow(reader, tuple(row), age));
                    }
                }
            }
        }
    }

    /// Lists a row of the part's own for the atoms of its recursion.
    pub(super) fn follow_own(&mut self, graph: &KeptGraph, table: NodeId, row: &[Id], age: Age) {
        for reader in readers(graph, table, self.part) {
            let clause = graph.clause(reader.clause);
            // The others read a callee once it is complete.
            if matches!(clause.rule.body[reader.literal].kind, LiteralKind::Atom(_))
                && !reads_terms(graph, reader)
            {
                self.push(clause.stratum, Task::Follow(reader, tuple(row), age));
            }
        }
    }
}

fn readers(graph: &KeptGraph, table: NodeId, part: Component) -> impl Iterator<Item = Reader> {
    let all = graph.tables[table].readers.iter().copied();
    all.filter(move |reader| graph.tables[graph.clause(reader.clause).target].part == part)
}

/// Whether a literal is in an aggregate, and is not the one that reads its keys.
pub(super) fn reads_terms(graph: &KeptGraph, reader: Reader) -> bool {
    reader.literal > 0 && graph.is_fold(graph.clause(reader.clause))
}

pub(super) fn tuple(row: &[Id]) -> Tuple {
    row.iter().copied().collect()
}

/// How many of a table's first columns tell its rows apart.
pub(super) fn key_width(graph: &KeptGraph, table: NodeId) -> usize {
    let node = &graph.net.tables[table];
    node.columns.len() - usize::from(matches!(node.role, Role::Best(_) | Role::Folded(_)))
}

/// The row that has this key, if there is one.
pub(super) fn current(
    table: NodeId,
    key: &[Id],
    cx: &mut Context<'_, '_>,
) -> Option<Option<Tuple>> {
    let columns: [usize; earley_program::MAX_COLUMNS] = std::array::from_fn(|column| column);
    let mut found = None;
    let first = |row: &[Id]| {
        found = Some(tuple(row));
        Break(())
    };
    let rows = cx.tables.get(table);
    rows.prepare(cx.meter)?;
    _ = rows.each(&columns[..key.len()], key, cx.meter, first)?;
    Some(found)
}
