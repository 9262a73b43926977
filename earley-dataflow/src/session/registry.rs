//! Starts, reads and ends watches.
//!
//! The processes of a cluster must build the same dataflows in the same order. So nothing here
//! depends on the facts or on when a watch is dropped, until the processes have told each other.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash};
use std::sync::Arc;
use std::thread::ThreadId;

use earley_program::{DomainId, Id, RelationId};
use earley_runtime::Plan;
use earley_runtime::watched::{self, Listener};

pub(crate) use super::group::WatchId;
use super::group::{Group, Sharing, Unread};
use super::source::Source;
use super::team::Team;
use crate::cluster::Membership;
use crate::error::DataflowError;
use crate::glue::{StandIns, Views};
use crate::plan::plan;
use crate::run::{Epoch, FlowId, Job, Start};
use crate::value::{Cell, Diff, Fault, Kind, Map, Pool, Row, attempt, lock};

/// What generated code hands over for one query.
pub struct Glue<'a> {
    /// Of each domain that it reaches.
    pub kinds: Box<[Kind]>,
    /// For its database.
    pub stand_ins: Arc<StandIns>,
    /// Its own, in which its arguments have their ids.
    pub views: &'a dyn Views,
}

pub(crate) struct Session {
    pub(super) team: Team,
    pub(super) epoch: Epoch,
    /// The last number that was given to a source, a dataflow or a watch.
    numbers: u64,
    pub(super) groups: BTreeMap<FlowId, Group>,
    /// Each with its group and its arguments.
    watches: Map<WatchId, (FlowId, Row)>,
    /// The dataflows that the next round builds.
    pub(super) starts: BTreeMap<FlowId, Start>,
    /// The watches that the next round ends, in a cluster.
    pub(super) dropped: Vec<u64>,
    /// Of every query that has been watched.
    pub(super) calls: DefaultHasher,
    /// The values in those calls that the other processes have yet to compare with theirs.
    pub(super) values: Vec<(Arc<Pool>, Cell)>,
    /// What has ended all work.
    pub(super) failure: Option<DataflowError>,
}

impl Session {
    pub(crate) fn new(threads: usize, cluster: Option<&Membership>) -> Result<Self, DataflowError> {
        Ok(Session {
            team: Team::new(threads, cluster)?,
            epoch: Epoch::default(),
            numbers: 0,
            groups: BTreeMap::new(),
            watches: Map::default(),
            starts: BTreeMap::new(),
            dropped: Vec::new(),
            calls: DefaultHasher::new(),
            values: Vec::new(),
            failure: None,
        })
    }

    pub(super) fn threads(&self) -> Vec<ThreadId> {
        self.team.threads()
    }

    fn number(&mut self) -> u64 {
        self.numbers += 1;
        self.numbers
    }

    pub(crate) fn watch(
        &mut self,
        glue: &Glue<'_>,
        compiled: &'static Plan,
        arguments: &[Id],
    ) -> Result<WatchId, DataflowError> {
        self.start(glue, compiled, arguments).inspect_err(|error| {
            // The other processes would wait for a watch that this one does not have.
            if !self.team.is_alone() {
                self.fail(error.clone());
            }
        })
    }

    pub(super) fn fail(&mut self, error: DataflowError) {
        self.failure.get_or_insert(error);
        self.team.give_up();
        self.groups.values().for_each(|group| group.source.wake(lock(&group.source.journal)));
    }

    fn start(
        &mut self,
        glue: &Glue<'_>,
        compiled: &'static Plan,
        arguments: &[Id],
    ) -> Result<WatchId, DataflowError> {
        let (program, relation) = watched::rules(compiled);
        let source = self.source(glue.views);
        let query = &program.relations[relation];
        glue.kinds.iter().for_each(|&kind| _ = source.pool(kind));
        let cell = |(&domain, &id)| self.cell(&source, glue, domain, id);
        let cells = query.columns.iter().zip(&arguments[..query.given.len()]).map(cell);
        let arguments: Row = cells.collect::<Result<_, _>>().map_err(|e| e.into_error(program))?;
        let flow = match self.open_group(&source, relation, &glue.stand_ins) {
            Some(flow) => flow,
            None => self.first_group(source.clone(), glue, compiled)?,
        };
        let watch = WatchId(self.number());
        (flow.0, watch).hash(&mut self.calls);
        self.place(watch, flow, arguments, Unread::Everything);
        Ok(watch)
    }

    /// The cell for an argument or a constant, which every process must have too.
    fn cell(
        &mut self,
        source: &Source,
        glue: &Glue<'_>,
        domain: DomainId,
        id: Id,
    ) -> Result<Cell, Fault> {
        let kind = glue.kinds.iter().find(|kind| kind.domain == domain);
        let pool = source.pool(*kind.expect("a query has a kind for each of its domains"));
        let cell = attempt(|| pool.cell(id, || glue.views.seen(domain).as_any(id)))?;
        cell.number().hash(&mut self.calls);
        if cell.number().is_none() && !self.team.is_alone() && self.failure.is_none() {
            self.values.push((pool, cell.clone()));
        }
        Ok(cell)
    }

    /// The source of a database, which is new unless a group has it.
    fn source(&mut self, views: &dyn Views) -> Arc<Source> {
        let listeners = watched::listeners(views.store());
        let listens = |source: &&Arc<Source>| {
            listeners
                .iter()
                .any(|other| std::ptr::addr_eq(&raw const **other, &raw const ***source))
        };
        let known = self.groups.values().map(|group| &group.source).find(listens).cloned();
        known.unwrap_or_else(|| {
            let source = Arc::new(Source::new(self.number(), watched::writer(views.store())));
            let listener: Arc<dyn Listener> = source.clone();
            watched::listen(views.store(), Arc::downgrade(&listener));
            source
        })
    }

    fn open_group(
        &self,
        source: &Arc<Source>,
        query: RelationId,
        stand_ins: &StandIns,
    ) -> Option<FlowId> {
        let fits = |group: &Group| {
            Arc::ptr_eq(&group.source, source)
                && group.query == query
                && group.sharing == Sharing::Open
                && group.job.stand_ins.agrees_with(stand_ins)
        };
        self.groups.iter().find(|(_, group)| fits(group)).map(|(&flow, _)| flow)
    }

    fn first_group(
        &mut self,
        source: Arc<Source>,
        glue: &Glue<'_>,
        compiled: &'static Plan,
    ) -> Result<FlowId, DataflowError> {
        let (program, relation) = watched::rules(compiled);
        let failed = |fault: Fault| fault.into_error(program);
        let pools: Map<_, _> =
            glue.kinds.iter().map(|&kind| (kind.domain, source.pool(kind))).collect();
        let mut constants = Map::default();
        for (constant, written) in program.constants.pairs() {
            if let Some(domain) = written.domain.filter(|domain| pools.contains_key(domain)) {
                let id = glue.views.store().constant(constant);
                let cell = self.cell(&source, glue, domain, id).map_err(failed)?;
                constants.insert(constant, cell);
            }
        }
        let plan = plan(program, relation)?;
        (source.number, &plan).hash(&mut self.calls);
        program.origins.iter().for_each(|rule| rule.text.hash(&mut self.calls));
        glue.kinds.iter().for_each(|kind| kind.describe(&mut self.calls));

        // A user's code may fail in the copy, so nothing is changed before all are made.
        let (mut indexes, mut new) = (Vec::new(), Vec::new());
        for index in &plan.indexes {
            let known = (lock(&source.journal).feeds.iter())
                .find_map(|feed| (feed.sorting.index == *index).then_some(feed.flow));
            let flow = known.unwrap_or_else(|| FlowId(self.number()));
            if known.is_none() {
                new.push(attempt(|| source.new_feed(flow, index, glue.views)).map_err(failed)?);
            }
            indexes.push(flow);
        }
        self.starts.extend(new.iter().map(|feed| (feed.flow, Start::Index)));
        lock(&source.journal).feeds.extend(new);
        let job = Job { plan, program, constants, pools, stand_ins: glue.stand_ins.clone() };
        Ok(self.add_group(Group::new(source, relation, job.into(), indexes, Sharing::Open)))
    }

    fn add_group(&mut self, group: Group) -> FlowId {
        let flow = FlowId(self.number());
        for feed in &mut lock(&group.source.journal).feeds {
            feed.readers += usize::from(group.indexes.contains(&feed.flow));
        }
        self.starts.insert(flow, Start::Query(group.job.clone(), group.indexes.clone()));
        self.groups.insert(flow, group);
        flow
    }

    pub(super) fn group(&mut self, flow: FlowId) -> &mut Group {
        self.groups.get_mut(&flow).expect("a group lasts as long as its watches")
    }

    fn place(&mut self, watch: WatchId, flow: FlowId, arguments: Row, unread: Unread) {
        self.group(flow).enter(watch, &arguments, unread);
        self.watches.insert(watch, (flow, arguments));
    }

    pub(crate) fn drop_watch(&mut self, watch: WatchId) {
        if self.team.is_alone() || self.failure.is_some() {
            self.end_watch(watch);
        } else {
            self.dropped.push(watch.0);
        }
    }

    pub(super) fn end_watch(&mut self, watch: WatchId) {
        if let Some((flow, arguments)) = self.watches.remove(&watch) {
            self.group(flow).forget(watch, &arguments);
            self.end_if_empty(flow);
        }
    }

    /// Ends a group that has no watch, and the indexes that only it reads.
    fn end_if_empty(&mut self, flow: FlowId) {
        let Some(group) = self.group(flow).is_empty().then(|| self.groups.remove(&flow)).flatten()
        else {
            return;
        };
        let mut ended = vec![flow];
        lock(&group.source.journal).feeds.retain_mut(|feed| {
            feed.readers -= usize::from(group.indexes.contains(&feed.flow));
            ended.extend((feed.readers == 0).then_some(feed.flow));
            feed.readers > 0
        });
        for flow in ended {
            if self.starts.remove(&flow).is_none() {
                self.team.end(flow);
            }
        }
    }

    /// Where a watch's news come from, if this process hears all of them.
    pub(crate) fn source_of(&self, watch: WatchId) -> Result<Arc<Source>, DataflowError> {
        if self.team.is_cluster() {
            return Err(DataflowError::WaitInCluster);
        }
        Ok(self.groups[&self.watches[&watch].0].source.clone())
    }

    /// A watch's changes: 1 for an answer that has come, and -1 for one that has gone.
    pub(crate) fn changes(&mut self, watch: WatchId) -> Result<Vec<(Diff, Row)>, DataflowError> {
        self.settle(watch)?;
        let group = &self.groups[&self.watches[&watch].0];
        if group.sharing == Sharing::Apart && group.faults.is_empty() {
            let open = self.open_group(&group.source, group.query, &group.job.stand_ins);
            if let Some(open) = open.filter(|open| self.groups[open].faults.is_empty()) {
                self.relocate(watch, open)?;
            }
        }
        // A fault does not say whose arguments led to it.
        let group = &self.groups[&self.watches[&watch].0];
        if group.has_doubtful_fault() {
            let (source, job, indexes) =
                (group.source.clone(), group.job.clone(), group.indexes.clone());
            let own = self.add_group(Group::new(source, group.query, job, indexes, Sharing::Apart));
            self.relocate(watch, own)?;
        }
        let (flow, arguments) = self.watches[&watch].clone();
        self.group(flow).read(watch, &arguments)
    }

    fn relocate(&mut self, watch: WatchId, to: FlowId) -> Result<(), DataflowError> {
        let (from, arguments) = self.watches[&watch].clone();
        let unread = self.group(from).leave(watch, &arguments);
        self.place(watch, to, arguments, unread);
        self.end_if_empty(from);
        self.settle(watch)
    }
}
