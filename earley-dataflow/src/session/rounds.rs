//! Runs the rounds, in step with the other processes.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::audit::{Pools, audit};
use super::group::{Group, WatchId};
use super::registry::Session;
use crate::cluster::{Calls, Message};
use crate::error::DataflowError;
use crate::run::{FlowId, Outcome, Round, Start};
use crate::value::{Cell, Pool, attempt, lock, tally};

/// Whether the rows of every dataflow are on the workers where they belong.
#[derive(PartialEq, Eq)]
enum Placement {
    Sound,
    /// Some were not, so their dataflows start again in the next round.
    Renewed,
}

impl Session {
    /// Works through every change so far, for the sake of this watch.
    pub(super) fn settle(&mut self, watch: WatchId) -> Result<(), DataflowError> {
        let is_due = !self.team.is_alone() || self.groups.values().any(Group::has_news);
        if self.failure.is_none()
            && is_due
            && let Err(error) = self.catch_up(watch)
        {
            self.fail(error);
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn catch_up(&mut self, watch: WatchId) -> Result<(), DataflowError> {
        let mut early = self.early_groups();
        self.agree(watch, &mut early)?;
        // Before, since misplaced rows may keep a recursion from ending. After, for what blocks made.
        self.audit()?;
        self.round(&early)?;
        while self.audit()? == Placement::Renewed {
            self.round(&early)?;
        }
        Ok(())
    }

    /// The groups that were made in a transaction which is still open, and lack an input until its
    /// end. They must not start: without those rows, a negation would give answers that never held.
    fn early_groups(&self) -> BTreeSet<FlowId> {
        let is_early = |flow: &FlowId| {
            self.groups.get(flow).is_some_and(|group| group.source.has_early(&group.indexes))
        };
        self.starts.keys().copied().filter(is_early).collect()
    }

    /// Starts a database's dataflows again if hashes that differ between processes placed their rows.
    fn audit(&mut self) -> Result<Placement, DataflowError> {
        let Some(group) = self.groups.values().next().filter(|_| !self.team.is_alone()) else {
            return Ok(Placement::Sound);
        };
        let pools = self.groups.values().flat_map(|group| group.job.pools.values());
        let pools: Pools =
            pools.filter(|pool| pool.is_audited()).map(|pool| (pool.id(), pool.clone())).collect();
        let gathered =
            audit(&mut self.team, &pools)?.map_err(|fault| fault.into_error(group.job.program))?;
        for (&flow, group) in &mut self.groups {
            if gathered.iter().any(|pool| pool.source == group.source.number) {
                group.restart();
                self.starts.extend(group.indexes.iter().map(|&index| (index, Start::Index)));
                self.starts.insert(flow, Start::Query(group.job.clone(), group.indexes.clone()));
            }
        }
        Ok(if gathered.is_empty() { Placement::Sound } else { Placement::Renewed })
    }

    /// Makes sure that every process is at the same point, and ends the watches that any has dropped.
    /// A group that is early in one process becomes so in all.
    fn agree(&mut self, watch: WatchId, early: &mut BTreeSet<FlowId>) -> Result<(), DataflowError> {
        let mut calls = self.calls.clone();
        watch.hash(&mut calls);
        let hash = calls.finish();
        let own = std::mem::take(&mut self.values);
        let values = own.iter().filter_map(|(_, cell)| cell.bytes()).map(Vec::from).collect();
        let mut dropped = std::mem::take(&mut self.dropped);
        let ready =
            Message::Ready(Calls { hash, values, dropped: dropped.clone(), early: early.clone() });
        let is_same = |((pool, cell), bytes): (&(Arc<Pool>, Cell), &Vec<u8>)| {
            cell.bytes() == Some(bytes) || attempt(|| pool.receive(bytes)).as_ref() == Ok(cell)
        };
        let fits = |theirs: &Calls| {
            theirs.hash == hash
                && !theirs.dropped.contains(&watch.0)
                && own.iter().zip(&theirs.values).all(is_same)
        };
        for (other, message) in self.team.confer(&ready)? {
            match message {
                Message::Ready(theirs) if fits(&theirs) => {
                    dropped.extend(theirs.dropped);
                    early.extend(theirs.early);
                }
                _ => return Err(DataflowError::Mismatch(other)),
            }
        }
        dropped.into_iter().for_each(|watch| self.end_watch(WatchId(watch)));
        Ok(())
    }

    fn round(&mut self, early: &BTreeSet<FlowId>) -> Result<(), DataflowError> {
        let (mut rows, mut faults, mut sources) = (BTreeMap::new(), Vec::new(), BTreeMap::new());
        for (&flow, group) in &mut self.groups {
            if !early.contains(&flow) {
                rows.insert(flow, group.take_arguments());
            }
            // Once for each database, so that its indexes are all of one moment.
            let failure = sources.entry(group.source.number).or_insert_with(|| {
                let mut journal = lock(&group.source.journal);
                rows.extend(journal.feeds.iter_mut().map(|feed| (feed.flow, feed.log.take())));
                journal.failure.clone()
            });
            faults.extend(failure.clone().map(|fault| (flow, fault, 1)));
        }
        let (later, starts) = std::mem::take(&mut self.starts)
            .into_iter()
            .partition(|(flow, _)| early.contains(flow));
        self.starts = later;
        let round = Round { epoch: self.epoch, starts, rows };
        self.epoch = self.epoch.next();
        for Outcome { query, answers, faults: found } in self.team.run(round)? {
            faults.extend(self.group(query).record(answers).err().map(|fault| (query, fault, 1)));
            faults.extend(found.into_iter().map(|(fault, diff)| (query, fault, diff)));
        }
        for (other, message) in self.team.confer(&Message::Done(faults.clone()))? {
            let Message::Done(more) = message else { return Err(DataflowError::Mismatch(other)) };
            faults.extend(more);
        }
        for (flow, fault, diff) in faults {
            tally(&mut self.group(flow).faults, fault, diff);
        }
        Ok(())
    }
}
