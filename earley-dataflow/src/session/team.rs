//! The workers of this process and the other processes, as one thing to wait for.

use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::{Receiver, channel};
use std::thread::ThreadId;

use crate::cluster::{Membership, Message, News, Peers};
use crate::error::DataflowError;
use crate::run::{Channels, FlowId, Order, Outcome, Report, Round, WorkerThreads};

enum Event {
    Report(Report),
    News(News),
}

impl From<Report> for Event {
    fn from(report: Report) -> Self {
        Event::Report(report)
    }
}

impl From<News> for Event {
    fn from(news: News) -> Self {
        Event::News(news)
    }
}

pub(super) struct Team {
    /// Before `peers`, so that it is dropped first.
    workers: WorkerThreads,
    peers: Option<Peers>,
    events: Receiver<Event>,
    reports: Vec<Vec<Outcome>>,
    /// What each other process has said. `None` follows its last word.
    inboxes: BTreeMap<usize, VecDeque<Option<Message>>>,
    /// The first process that went. That harms only the rounds that it has not finished.
    lost: Option<usize>,
}

impl Team {
    pub(super) fn new(threads: usize, cluster: Option<&Membership>) -> Result<Self, DataflowError> {
        let (sender, events) = channel();
        let (peers, channels) = match (cluster, threads) {
            (_, 0) => return Err(DataflowError::Setup("a dataflow needs a thread".to_owned())),
            (Some(membership), _) => {
                let (peers, channels) = Peers::join(membership, threads, &sender)?;
                (Some(peers), channels)
            }
            (None, 1) => (None, vec![Channels::Alone]),
            (None, _) => {
                (None, Channels::between(threads).into_iter().map(Channels::Threads).collect())
            }
        };
        let workers = WorkerThreads::new(channels, &sender)
            .map_err(|error| DataflowError::Setup(format!("cannot start a thread: {error}")))?;
        let others = peers.iter().flat_map(|peers| &peers.others);
        let inboxes = others.map(|&other| (other, VecDeque::new())).collect();
        Ok(Team { workers, peers, events, reports: Vec::new(), inboxes, lost: None })
    }

    pub(super) fn is_alone(&self) -> bool {
        self.inboxes.is_empty()
    }

    /// Also one of a single process.
    pub(super) fn is_cluster(&self) -> bool {
        self.peers.is_some()
    }

    pub(super) fn threads(&self) -> Vec<ThreadId> {
        self.workers.threads()
    }

    pub(super) fn end(&self, flow: FlowId) {
        self.workers.order(|| Order::End(flow));
    }

    /// Ends all work, here and in the other processes.
    pub(super) fn give_up(&self) {
        self.workers.stop();
        self.peers.iter().for_each(Peers::hang_up);
    }

    fn wait(&mut self) -> Result<(), DataflowError> {
        let ended = || Event::Report(Report::Panicked("the workers have ended".to_owned()));
        match self.events.recv().unwrap_or_else(|_| ended()) {
            Event::Report(Report::Panicked(message)) => return Err(DataflowError::Panic(message)),
            Event::Report(Report::Done(outcomes)) => self.reports.push(outcomes),
            Event::News(News::Said(other, message)) => {
                self.inboxes.entry(other).or_default().push_back(Some(message));
            }
            Event::News(News::Silent(other)) => {
                self.inboxes.entry(other).or_default().push_back(None);
                self.lost.get_or_insert(other);
            }
            Event::News(News::Cut(other)) => _ = self.lost.get_or_insert(other),
        }
        Ok(())
    }

    /// Says something to every other process, and gives what each says at the same point.
    pub(super) fn confer(
        &mut self,
        message: &Message,
    ) -> Result<Vec<(usize, Message)>, DataflowError> {
        self.confer_in_ring(message, message)
    }

    /// The same, with a message of its own for the next process.
    pub(super) fn confer_in_ring(
        &mut self,
        for_next: &Message,
        for_rest: &Message,
    ) -> Result<Vec<(usize, Message)>, DataflowError> {
        if let Some(peers) = &self.peers {
            peers.say(&|other| if other == peers.next { for_next } else { for_rest });
        }
        loop {
            let has_left = self.inboxes.values().any(|inbox| matches!(inbox.front(), Some(None)));
            if let Some(lost) = self.lost.filter(|_| has_left) {
                return Err(DataflowError::Lost(lost));
            }
            if self.inboxes.values().all(|inbox| !inbox.is_empty()) {
                let each = self.inboxes.iter_mut();
                return Ok(each
                    .filter_map(|(&at, inbox)| Some((at, inbox.pop_front()??)))
                    .collect());
            }
            self.wait()?;
        }
    }

    /// Runs a round to its end. The first worker takes in all the rows.
    pub(super) fn run(&mut self, mut round: Round) -> Result<Vec<Outcome>, DataflowError> {
        self.workers.order(|| {
            let (starts, rows) = (round.starts.clone(), std::mem::take(&mut round.rows));
            Order::Round(Round { epoch: round.epoch, starts, rows })
        });
        while self.reports.len() < self.workers.len() {
            self.lost.map_or(Ok(()), |lost| Err(DataflowError::Lost(lost)))?;
            self.wait()?;
        }
        Ok(self.reports.drain(..).flatten().collect())
    }
}
