//! The jobs that stand still inside a recursion: for a total to pass a bound, or for an argument to
//! be finished. Only a search that has such a job holds any of this.

use earley_program::Shape;

use crate::base::{Id, Label, Level, TableId};
use crate::compiled::{Argument, Descent, Totals};
use crate::store::bytes_of;

// A job is these words, and then its operands.
const LABEL: usize = 0;
const LEN: usize = 1;
/// The next job that waits for the same argument. The last points to itself.
const NEXT: usize = 2;
const OPERANDS: usize = 3;

pub(super) struct Parked {
    pub(super) jobs: Jobs,
    /// By table. Their keys are its instances, and their tickets are jobs.
    pub(super) totals: Vec<Option<Totals>>,
    /// By level.
    pub(super) levels: Vec<Waiting>,
    /// By table and instance.
    arguments: Vec<Vec<Option<Argument>>>,
}

#[derive(Default)]
pub(super) struct Jobs(Vec<Id>);

#[derive(Default)]
pub(super) struct Waiting {
    pub(super) descent: Descent,
    /// By argument: the latest job that waits for it.
    pub(super) latest: Vec<Option<Id>>,
}

impl Jobs {
    pub(super) fn add(&mut self, label: Label, operands: &[Id], next: Option<Id>) -> Id {
        let job = Id::word(self.0.len());
        self.0.extend([Id::word(label.0), Id::word(operands.len()), next.unwrap_or(job)]);
        self.0.extend_from_slice(operands);
        job
    }

    pub(super) fn get(&self, job: Id) -> (Label, &[Id]) {
        let words = &self.0[job.number()..];
        (Label(words[LABEL].number()), &words[OPERANDS..][..words[LEN].number()])
    }

    pub(super) fn next(&self, job: Id) -> Option<Id> {
        Some(self.0[job.number() + NEXT]).filter(|&next| next != job)
    }
}

impl Parked {
    pub(super) fn new(shape: &Shape) -> Box<Self> {
        Box::new(Parked {
            jobs: Jobs::default(),
            totals: vec![None; shape.tables.len()],
            levels: (0..shape.levels).map(|_| Waiting::default()).collect(),
            arguments: vec![Vec::new(); shape.tables.len()],
        })
    }

    /// The argument that an instance works out.
    pub(super) fn argument(&mut self, level: Level, table: TableId, instance: Id) -> Argument {
        let arguments = &mut self.arguments[table.0];
        if arguments.len() <= instance.number() {
            arguments.resize(instance.number() + 1, None);
        }
        *arguments[instance.number()].get_or_insert_with(|| {
            let Waiting { descent, latest } = &mut self.levels[level.0];
            latest.push(None);
            descent.add_argument()
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let totals = self.totals.iter().flatten().map(Totals::bytes);
        let levels =
            self.levels.iter().map(|level| level.descent.bytes() + bytes_of(&level.latest));
        let arguments = self.arguments.iter().map(bytes_of);
        bytes_of(&self.jobs.0) + totals.chain(levels).chain(arguments).sum::<usize>()
    }
}
