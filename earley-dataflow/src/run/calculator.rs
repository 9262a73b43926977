//! Runs a program's Rust code on cells, and counts what fails.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::sync::Arc;

use earley_program::{ConstantId, DomainId, Id, OperationId, Program};
use earley_runtime::watched::{self, Reads};
use smallvec::SmallVec;

use crate::glue::{StandIn, StandIns, Views};
use crate::plan::Plan;
use crate::value::{Cell, Diff, Fault, Map, Pool, attempt, tally};

/// All that a worker needs to run one query of one database.
pub(crate) struct Job {
    pub(crate) plan: Plan,
    pub(crate) program: &'static Program,
    pub(crate) constants: Map<ConstantId, Cell>,
    pub(crate) pools: Map<DomainId, Arc<Pool>>,
    pub(crate) stand_ins: Arc<StandIns>,
}

pub(super) type Results = SmallVec<[Cell; 1]>;

/// One worker's share of a job.
pub(super) struct Calculator {
    pub(super) job: Arc<Job>,
    stand_in: OnceCell<Box<dyn StandIn>>,
    /// What blocks have tried to read in it.
    reads: Reads,
    /// The ids that an operation takes and gives.
    scratch: RefCell<[Vec<Id>; 2]>,
    /// The changes since the last report.
    faults: RefCell<Map<Fault, Diff>>,
}

impl Calculator {
    pub(super) fn new(job: Arc<Job>) -> Self {
        Calculator {
            job,
            stand_in: OnceCell::new(),
            reads: Reads::default(),
            scratch: RefCell::default(),
            faults: RefCell::default(),
        }
    }

    /// The changes to the faults since the last call.
    pub(super) fn take_faults(&self) -> Vec<(Fault, Diff)> {
        let mut faults = self.faults.take();
        // Every operation fails from the first such read on, so its count means nothing.
        faults.extend(self.read_input().map(|fault| (fault, 1)));
        faults.into_iter().collect()
    }

    fn read_input(&self) -> Option<Fault> {
        self.reads.first().map(|input| Fault::ReadsInput(input.to_owned()))
    }

    fn new_stand_in(&self) -> Box<dyn StandIn> {
        let stand_in = self.job.stand_ins.make();
        stand_in.open(&mut |views| watched::note_reads(views.store(), &self.reads));
        stand_in
    }

    /// Of the constants that are no value, there is only the one that fills an empty column.
    pub(super) fn constant(&self, constant: ConstantId) -> Cell {
        let absent = || Cell::Number(watched::number(Id::ABSENT).unwrap_or_default());
        self.job.constants.get(&constant).cloned().unwrap_or_else(absent)
    }

    #[cold]
    pub(super) fn note(&self, fault: Fault, diff: Diff) {
        tally(&mut self.faults.borrow_mut(), fault, diff);
    }

    fn with_views<T>(
        &self,
        mut work: impl FnMut(&mut dyn Views) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let run = || {
            let stand_in = self.stand_in.get_or_init(|| self.new_stand_in());
            let mut result = None;
            stand_in.open(&mut |views| result = Some(work(views)));
            result.expect("a stand-in does its work")
        };
        let result = attempt(run);
        self.read_input().map_or(result, Err)
    }

    fn cell(&self, views: &mut dyn Views, domain: DomainId, id: Id) -> Result<Cell, Fault> {
        match watched::number(id) {
            Some(number) => Ok(Cell::Number(number)),
            None => self.job.pools[&domain].cell(id, || views.view(domain).as_any(id)),
        }
    }

    /// What an operation gives, or `None` if it does not hold. `domain` is that of each input.
    pub(super) fn operate(
        &self,
        operation: OperationId,
        inputs: &[Cell],
        domain: &dyn Fn(usize) -> DomainId,
    ) -> Result<Option<Results>, Fault> {
        let [ids, outputs] = &mut *self.scratch.borrow_mut();
        let signature = &self.job.program.operations[operation];
        self.with_views(|views| {
            ids.clear();
            outputs.clear();
            ids.extend(inputs.iter().enumerate().map(|(at, cell)| match cell.number() {
                Some(number) => watched::id(number),
                None => cell.id(views.view(domain(at))),
            }));
            let holds = watched::operate(views, operation, ids, outputs);
            if !holds.map_err(|error| Fault::of(&error, self.job.program))? {
                return Ok(None);
            }
            let Some(domain) = signature.output else { return Ok(Some(Results::new())) };
            let cells = outputs.iter().map(|&id| self.cell(views, domain, id));
            cells.collect::<Result<_, _>>().map(Some)
        })
    }

    pub(super) fn join(&self, domain: DomainId, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        self.with_views(|views| {
            let [a, b] = [a, b].map(|cell| cell.id(views.view(domain)));
            let joined = watched::join(views, domain, a, b);
            let joined = joined.map_err(|error| Fault::of(&error, self.job.program))?;
            self.cell(views, domain, joined.expect("only a failure gives no join"))
        })
    }

    pub(super) fn order(&self, domain: DomainId, a: &Cell, b: &Cell) -> Result<Ordering, Fault> {
        if let (Some(a), Some(b)) = (a.number(), b.number()) {
            return Ok(a.cmp(&b));
        }
        self.with_views(|views| {
            let [a, b] = [a, b].map(|cell| cell.id(views.view(domain)));
            Ok(views.order(domain, a, b))
        })
    }
}
