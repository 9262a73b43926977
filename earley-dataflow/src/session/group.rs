//! The watches that share one dataflow, and the answers that each has yet to read.

use std::sync::Arc;

use earley_program::RelationId;

use super::source::Source;
use crate::error::DataflowError;
use crate::run::{FlowId, Job};
use crate::value::{Diff, Fault, Map, Pair, Row, tally};

/// Names a watch in every process.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct WatchId(pub(super) u64);

/// Whether new watches of its query join a group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sharing {
    Open,
    /// It holds one watch, to tell whether a fault is that one's.
    Apart,
}

pub(super) struct Group {
    pub(super) source: Arc<Source>,
    pub(super) query: RelationId,
    pub(super) job: Arc<Job>,
    pub(super) indexes: Vec<FlowId>,
    pub(super) sharing: Sharing,
    pub(super) faults: Map<Fault, Diff>,
    /// By their arguments.
    questions: Map<Row, Question>,
    /// The most that it has had at once.
    most_questions: usize,
    watches: usize,
    /// Arguments that have gained their first watch or lost their last since the last round.
    touched: Vec<Row>,
}

/// One tuple of arguments.
#[derive(Default)]
struct Question {
    /// Whether the dataflow has it.
    is_asked: bool,
    /// Each with the number of its derivations.
    answers: Map<Row, Diff>,
    watches: Map<WatchId, Unread>,
}

/// The difference between the answers and what a watch has been told.
pub(super) enum Unread {
    Everything,
    /// 1 for each that has come, and -1 for each that has gone.
    Changes(Map<Row, Diff>),
}

impl Unread {
    fn note<'r>(&mut self, answers: impl IntoIterator<Item = &'r Row>, diff: Diff) {
        if let Unread::Changes(changes) = self {
            answers.into_iter().for_each(|answer| _ = tally(changes, answer.clone(), diff));
        }
    }
}

impl Group {
    pub(super) fn new(
        source: Arc<Source>,
        query: RelationId,
        job: Arc<Job>,
        indexes: Vec<FlowId>,
        sharing: Sharing,
    ) -> Self {
        Group {
            source,
            query,
            job,
            indexes,
            sharing,
            faults: Map::default(),
            questions: Map::default(),
            most_questions: 0,
            watches: 0,
            touched: Vec::new(),
        }
    }

    /// `unread` is counted from no answers at all.
    pub(super) fn enter(&mut self, watch: WatchId, arguments: &Row, mut unread: Unread) {
        let question = self.questions.entry(arguments.clone()).or_default();
        self.touched.extend((!question.is_asked).then(|| arguments.clone()));
        unread.note(question.answers.keys(), 1);
        question.watches.insert(watch, unread);
        self.watches += 1;
        self.most_questions = self.most_questions.max(self.questions.len());
    }

    /// Gives what the watch had yet to read, and the answers that it would then have had.
    fn remove(&mut self, watch: WatchId, arguments: &Row) -> (Unread, &Map<Row, Diff>) {
        let question = self.questions.get_mut(arguments).expect("a watch has its question");
        let unread = question.watches.remove(&watch).expect("a watch has its question");
        self.touched.extend(question.watches.is_empty().then(|| arguments.clone()));
        self.watches -= 1;
        (unread, &question.answers)
    }

    /// For a watch that goes on in another group.
    pub(super) fn leave(&mut self, watch: WatchId, arguments: &Row) -> Unread {
        let (mut unread, answers) = self.remove(watch, arguments);
        unread.note(answers.keys(), -1);
        unread
    }

    pub(super) fn forget(&mut self, watch: WatchId, arguments: &Row) {
        self.remove(watch, arguments);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.watches == 0
    }

    /// Whether it has a fault that other arguments than one watch's may have led to.
    pub(super) fn has_doubtful_fault(&self) -> bool {
        let may_be_old = |fault: &Fault| fault.lasts() && self.most_questions > 1;
        self.faults.keys().any(|fault| self.questions.len() > 1 || may_be_old(fault))
    }

    /// Withdraws all that its dataflow has found, as a new one takes over.
    pub(super) fn restart(&mut self) {
        self.faults.clear();
        for (arguments, question) in &mut self.questions {
            for unread in question.watches.values_mut() {
                unread.note(question.answers.keys(), -1);
            }
            question.answers.clear();
            question.is_asked = false;
            self.touched.push(arguments.clone());
        }
    }

    pub(super) fn has_news(&self) -> bool {
        !self.touched.is_empty() || self.source.has_news()
    }

    /// The changes to the dataflow's arguments, for a round that is about to run.
    pub(super) fn take_arguments(&mut self) -> Vec<(Pair, Diff)> {
        let mut changes = Vec::new();
        for arguments in std::mem::take(&mut self.touched) {
            let Some(question) = self.questions.get_mut(&arguments) else { continue };
            let is_wanted = !question.watches.is_empty();
            let diff = Diff::from(is_wanted) - Diff::from(question.is_asked);
            question.is_asked = is_wanted;
            if !is_wanted {
                self.questions.remove(&arguments);
            }
            changes.extend((diff != 0).then_some(((arguments, Row::EMPTY), diff)));
        }
        changes
    }

    /// Takes in changes to pairs of outputs and arguments. All those to one pair must come at once.
    pub(super) fn record(&mut self, changes: Vec<(Pair, Diff)>) -> Result<(), Fault> {
        let mut overdrawn = 0;
        for ((answer, arguments), diff) in changes {
            let Some(question) = self.questions.get_mut(&arguments) else { continue };
            let before = tally(&mut question.answers, answer.clone(), diff);
            overdrawn += Diff::from(before + diff < 0) - Diff::from(before < 0);
            let change = Diff::from(before + diff != 0) - Diff::from(before != 0);
            if change != 0 {
                question.watches.values_mut().for_each(|unread| unread.note([&answer], change));
            }
        }
        if overdrawn > 0 { Err(Fault::Impure) } else { Ok(()) }
    }

    /// A watch's changes, removals first. While there is a fault, they are kept for later.
    pub(super) fn read(
        &mut self,
        watch: WatchId,
        arguments: &Row,
    ) -> Result<Vec<(Diff, Row)>, DataflowError> {
        if let Some(fault) = self.faults.keys().min() {
            return Err(fault.clone().into_error(self.job.program));
        }
        let Question { answers, watches, .. } =
            self.questions.get_mut(arguments).expect("a watch has its question");
        if answers.len() < answers.capacity() / 8 {
            answers.shrink_to_fit();
        }
        let mut changes: Vec<_> = match watches.insert(watch, Unread::Changes(Map::default())) {
            Some(Unread::Changes(changes)) => {
                changes.into_iter().map(|(row, by)| (by, row)).collect()
            }
            _ => answers.keys().map(|answer| (1, answer.clone())).collect(),
        };
        changes.sort_unstable();
        Ok(changes)
    }
}
