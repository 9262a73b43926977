//! The second half of an update: what the new rows derive.

use std::collections::BTreeMap;

use super::work::{
    Check, Phase, Purpose, Running, Task, Work, current, key_width, reads_terms, tuple,
};
use crate::base::Id;
use crate::compiled::{Accumulator, Folder, LiteralKind, Ranking, improve};
use crate::kept::graph::{KeptGraph, Reader};
use crate::kept::join::{Age, Context, Past};
use crate::kept::stages::Entry;
use crate::store::{Edit, Tuple};
use crate::whole::{NodeId, Role};

impl Work {
    pub(super) fn seek_gains(&mut self, graph: &KeptGraph, pasts: &BTreeMap<NodeId, Past>) {
        self.phase = Phase::Deriving;
        self.list_doubts(graph, Task::Check);
        self.doubts.clear();
        self.follow_changes(graph, pasts, |reader, age| {
            age == Age::New && !reads_terms(graph, reader)
        });
    }

    pub(super) fn follow(
        &mut self,
        reader: Reader,
        row: &[Id],
        age: Age,
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let clause = cx.graph.clause(reader.clause);
        if !cx.graph.is_fold(clause) || reader.literal > 0 {
            self.start(
                cx.graph,
                (reader.clause, Entry::Literal(reader.literal)),
                row,
                Purpose::Follow(age),
            );
        } else if cx.graph.tables[clause.target].writers[0] == reader.clause {
            // A key of an aggregate has come or gone, and may have no terms.
            match age {
                Age::Old => self.doubt_key(clause.target, row, cx)?,
                Age::New => self.push(clause.stratum, Task::Check(clause.target, tuple(row))),
            }
        }
        Some(())
    }

    /// Takes in a row that has a derivation.
    pub(super) fn offer(
        &mut self,
        table: NodeId,
        row: &[Id],
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let key = &row[..key_width(cx.graph, table)];
        if key.len() == row.len() {
            if !cx.tables.get(table).contains(row, cx.meter)? {
                self.replace(table, None, Some(tuple(row)), cx);
            }
            return Some(());
        }
        match (current(table, key, cx)?, ranking(cx.graph, table)) {
            (None, _) => self.replace(table, None, Some(tuple(row)), cx),
            (Some(old), Some(ranking)) => {
                let value = better(ranking, old[key.len()], row[key.len()], cx)?;
                self.replace(table, Some(old), Some(with(key, value)), cx);
            }
            (Some(_), None) => {}
        }
        Some(())
    }

    fn replace(
        &mut self,
        table: NodeId,
        old: Option<Tuple>,
        new: Option<Tuple>,
        cx: &mut Context<'_, '_>,
    ) {
        if old.as_deref() == new.as_deref() {
            return;
        }
        if let Some(old) = old {
            cx.tables.change(table, &old, Edit::Remove);
            cx.meter.spend(1);
        }
        if let Some(new) = new {
            cx.tables.change(table, &new, Edit::Insert);
            cx.meter.spend(1);
            self.follow_own(cx.graph, table, &new, Age::New);
        }
    }

    pub(super) fn check(
        &mut self,
        table: NodeId,
        key: &[Id],
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let old = current(table, key, cx)?;
        let writers = &cx.graph.tables[table].writers;
        match cx.graph.net.tables[table].role {
            Role::Folded(folder) => {
                let body = &cx.graph.clause(writers[0]).rule.body;
                if current(body[0].relation()?, key, cx)?.is_none() {
                    self.replace(table, old, None, cx);
                    return Some(());
                }
                let derives_once = writers.len() == 1
                    && !body.iter().any(|literal| matches!(literal.kind, LiteralKind::Generate(_)));
                let changed = self.terms.get(&(table, key.to_vec())).filter(|_| derives_once);
                let known = old
                    .zip(changed)
                    .and_then(|(old, terms)| terms.applied(folder, old[key.len()], cx.values));
                if let Some(accumulator) = known {
                    return self.fold(table, key, folder, accumulator, cx);
                }
            }
            Role::Best(_) => {}
            // Something new has derived it again.
            _ if old.is_some() && cx.graph.parts[self.part].is_recursive => return Some(()),
            _ => {}
        }
        let check = Check { key: tuple(key), begun: 1, best: None, terms: Default::default() };
        self.start(
            cx.graph,
            (writers[0], Entry::Head(key.len())),
            key,
            Purpose::Check(Box::new(check)),
        );
        Some(())
    }

    /// Takes in a solution of a check, and returns whether that needs more.
    pub(super) fn witness(
        &mut self,
        check: &mut Check,
        table: NodeId,
        head: Vec<Id>,
        cx: &mut Context<'_, '_>,
    ) -> Option<bool> {
        if let Role::Folded(folder) = cx.graph.net.tables[table].role {
            check.terms.add(folder, head, cx.values);
        } else if let Some(ranking) = ranking(cx.graph, table) {
            let value = head[check.key.len()];
            check.best =
                Some(check.best.map_or(Some(value), |best| better(ranking, best, value, cx))?);
        } else {
            self.offer(table, &head, cx)?;
            return Some(false);
        }
        Some(true)
    }

    /// Goes on from a join that is over, and returns whether another has taken its place.
    pub(super) fn check_on(
        &mut self,
        running: &mut Running,
        cx: &mut Context<'_, '_>,
    ) -> Option<bool> {
        let Purpose::Check(check) = &mut running.purpose else { return Some(false) };
        let table = cx.graph.clause(running.join.clause).target;
        let key = check.key;
        if let Some(&next) = cx.graph.tables[table].writers.get(check.begun) {
            running.join.restart(cx.graph, next, Entry::Head(key.len()), &key, Age::New);
            check.begun += 1;
            return Some(true);
        }
        let best = check.best.map(|value| with(&key, value));
        if let Role::Folded(folder) = cx.graph.net.tables[table].role {
            self.fold(table, &key, folder, check.terms.accumulator.clone(), cx)?;
        } else if !cx.graph.parts[self.part].is_recursive {
            let old = current(table, &key, cx)?;
            self.replace(table, old, best, cx);
        } else if let Some(row) = best {
            self.offer(table, &row, cx)?;
        }
        Some(false)
    }

    fn fold(
        &mut self,
        table: NodeId,
        key: &[Id],
        folder: Folder,
        accumulator: Accumulator,
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let old = current(table, key, cx)?;
        let result =
            accumulator.finish(folder, cx.values, cx.meter, [&mut Vec::new(), &mut Vec::new()]);
        (!cx.meter.has_failed()).then_some(())?;
        // The key may be checked again, and its result now has these.
        self.terms.remove(&(table, key.to_vec()));
        self.replace(table, old, result.map(|value| with(key, value)), cx);
        Some(())
    }
}

fn ranking(graph: &KeptGraph, table: NodeId) -> Option<Ranking> {
    let node = &graph.net.tables[table];
    let Role::Best(extreme) = node.role else { return None };
    Some(Ranking { domain: *node.columns.last()?, extreme })
}

fn better(ranking: Ranking, held: Id, offered: Id, cx: &mut Context<'_, '_>) -> Option<Id> {
    let value = improve(ranking, cx.values, cx.meter, held, offered).unwrap_or(held);
    (!cx.meter.has_failed()).then_some(value)
}

fn with(key: &[Id], value: Id) -> Tuple {
    key.iter().copied().chain([value]).collect()
}
