//! One worker: the orders that it takes, and the dataflows that it holds.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use differential_dataflow::trace::TraceReader;
use serde::{Deserialize, Serialize};
use timely::dataflow::ProbeHandle;
use timely::dataflow::operators::Probe;
use timely::progress::frontier::AntichainRef;

use super::calculator::{Calculator, Job};
use super::inlet::Inlet;
use super::operators::{self, Trace};
use super::render::render;
use super::time::{Epoch, Time};
use crate::value::{Diff, Fault, Log, Pair, receive_into};

/// Names a dataflow in every process.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct FlowId(pub(crate) u64);

/// A dataflow to build. It replaces one with the same name, and an index takes over that one's rows.
#[derive(Clone)]
pub(crate) enum Start {
    /// It takes an input's rows.
    Index,
    /// It takes arguments, and reads these indexes.
    Query(Arc<Job>, Vec<FlowId>),
}

/// One batch of changes, to be worked through.
pub(crate) struct Round {
    pub(crate) epoch: Epoch,
    pub(crate) starts: BTreeMap<FlowId, Start>,
    pub(crate) rows: BTreeMap<FlowId, Vec<(Pair, Diff)>>,
}

pub(crate) enum Order {
    Round(Round),
    End(FlowId),
}

/// What a round has changed for one query, on one worker.
pub(crate) struct Outcome {
    pub(crate) query: FlowId,
    pub(crate) answers: Vec<(Pair, Diff)>,
    pub(crate) faults: Vec<(Fault, Diff)>,
}

pub(crate) enum Report {
    Done(Vec<Outcome>),
    /// The worker has ended.
    Panicked(String),
}

struct Flow {
    /// Timely's number for it.
    number: usize,
    inlet: Inlet,
    probe: ProbeHandle<Time>,
    output: Output,
}

enum Output {
    Index(Trace),
    Query(Rc<RefCell<Log>>, Rc<Calculator>),
}

pub(super) struct Worker {
    flows: BTreeMap<FlowId, Flow>,
    pub(super) timely: timely::worker::Worker,
}

impl Worker {
    pub(super) fn new(timely: timely::worker::Worker) -> Self {
        Worker { flows: BTreeMap::new(), timely }
    }

    pub(super) fn end(&mut self, id: FlowId) {
        if let Some(flow) = self.flows.remove(&id) {
            self.timely.drop_dataflow(flow.number);
        }
    }

    pub(super) fn begin(&mut self, Round { epoch, starts, mut rows }: Round) {
        for (id, start) in starts {
            if let Some(Flow { output: Output::Index(trace), .. }) = self.flows.get(&id) {
                rows.entry(id).or_default().extend(operators::contents(trace));
            }
            self.end(id);
            let flow = self.build(start, epoch);
            self.flows.insert(id, flow);
        }
        for (id, flow) in &self.flows {
            flow.inlet.send(epoch, rows.remove(id).unwrap_or_default());
        }
    }

    fn build(&mut self, start: Start, epoch: Epoch) -> Flow {
        let number = self.timely.next_dataflow_index();
        self.timely.dataflow::<Time, _, _>(|scope| {
            let (inlet, rows) = Inlet::new(scope);
            let Start::Query(job, indexes) = start else {
                let sorted = operators::arrange(rows);
                let (probe, output) = (sorted.stream.probe().0, Output::Index(sorted.trace));
                return Flow { number, inlet, probe, output };
            };
            receive_into(job.pools.values());
            let trace = |id: &FlowId| match &self.flows[id].output {
                Output::Index(trace) => trace.clone(),
                Output::Query(..) => unreachable!("a query reads only indexes"),
            };
            let mut traces: Vec<_> = indexes.iter().map(trace).collect();
            let (log, calculator) = (Rc::default(), Rc::new(Calculator::new(job)));
            let answers = render(rows, &mut traces, &calculator, epoch);
            let probe = operators::collect(answers, Rc::clone(&log));
            Flow { number, inlet, probe, output: Output::Query(log, calculator) }
        })
    }

    pub(super) fn has_finished(&self, epoch: Epoch) -> bool {
        let is_past = |times: AntichainRef<'_, Time>| times.iter().all(|time| time.epoch > epoch);
        self.flows.values().all(|flow| flow.probe.with_frontier(is_past))
    }

    /// Lets the indexes forget their history, and hands over what the queries have found.
    pub(super) fn finish(&mut self, epoch: Epoch) -> Vec<Outcome> {
        let (next, mut outcomes) = ([Time::from(epoch.next())], Vec::new());
        for (&query, flow) in &mut self.flows {
            match &mut flow.output {
                Output::Index(trace) => {
                    trace.set_logical_compaction(AntichainRef::new(&next));
                    trace.set_physical_compaction(AntichainRef::new(&next));
                }
                Output::Query(log, calculator) => {
                    let faults = calculator.take_faults();
                    outcomes.push(Outcome { query, answers: log.borrow_mut().take(), faults });
                }
            }
        }
        outcomes
    }
}
