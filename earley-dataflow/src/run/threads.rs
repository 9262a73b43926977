//! The worker threads of one process.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle, ThreadId};
use std::time::Instant;

use timely::WorkerConfig;
use timely::communication::allocator::zero_copy::allocator::TcpBuilder;
use timely::communication::allocator::{ProcessBuilder, Thread};
use timely::communication::{Allocator, Hooks};

use super::worker::{Order, Report, Worker};
use crate::value::guarded;

/// A user's blocks get as much as a main thread has.
const STACK: usize = 8 << 20;

/// A worker's way to the others, which it opens on its own thread.
pub(crate) enum Channels {
    Alone,
    Threads(ProcessBuilder),
    Cluster(TcpBuilder),
}

impl Channels {
    /// For each thread of a process.
    pub(crate) fn between(threads: usize) -> Vec<ProcessBuilder> {
        ProcessBuilder::new_typed_vector(threads, Hooks::default().refill, None)
    }

    fn open(self) -> Allocator {
        match self {
            Channels::Alone => Allocator::Thread(Thread::default()),
            Channels::Threads(builder) => Allocator::Process(builder.build()),
            Channels::Cluster(builder) => Allocator::Tcp(builder.build()),
        }
    }
}

/// Dropping it ends the threads, and waits for them.
pub(crate) struct WorkerThreads {
    members: Vec<(Sender<Order>, JoinHandle<()>)>,
    stop: Arc<AtomicBool>,
}

impl WorkerThreads {
    pub(crate) fn new<E: From<Report> + Send + 'static>(
        channels: Vec<Channels>,
        events: &Sender<E>,
    ) -> io::Result<Self> {
        let mut workers = WorkerThreads { members: Vec::new(), stop: Arc::default() };
        for (number, channels) in channels.into_iter().enumerate() {
            let ((sender, orders), events, stop) =
                (channel(), events.clone(), workers.stop.clone());
            let report = move |report: Report| _ = events.send(report.into());
            let thread = thread::Builder::new().name(format!("dataflow {number}"));
            let run = move || {
                // Without a clock, timely never sleeps.
                let clock = Some(Instant::now());
                let timely =
                    timely::worker::Worker::new(WorkerConfig::default(), channels.open(), clock);
                // It outlives a panic, or its queues would pass that on to timely's own threads.
                let mut worker = Worker::new(timely);
                if let Err(message) = guarded(|| serve(&mut worker, &orders, &stop, &report)) {
                    report(Report::Panicked(message));
                }
            };
            workers.members.push((sender, thread.stack_size(STACK).spawn(run)?));
        }
        Ok(workers)
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn threads(&self) -> Vec<ThreadId> {
        self.members.iter().map(|(_, thread)| thread.thread().id()).collect()
    }

    /// Gives each worker an order.
    pub(crate) fn order(&self, mut order: impl FnMut() -> Order) {
        for (orders, thread) in &self.members {
            // One that has ended has said why.
            _ = orders.send(order());
            thread.thread().unpark();
        }
    }

    /// Ends the threads after their current step.
    pub(crate) fn stop(&self) {
        self.stop.store(true, Ordering::Release);
        self.members.iter().for_each(|(_, thread)| thread.thread().unpark());
    }
}

impl Drop for WorkerThreads {
    fn drop(&mut self) {
        self.stop();
        for (_, thread) in self.members.drain(..) {
            // A worker gets here if its clone of a field held the last `Dataflow`.
            if thread.thread().id() != thread::current().id() {
                _ = thread.join();
            }
        }
    }
}

fn serve(
    worker: &mut Worker,
    orders: &Receiver<Order>,
    stop: &AtomicBool,
    report: &dyn Fn(Report),
) {
    let mut current = None;
    while !stop.load(Ordering::Acquire) {
        if let Some(epoch) = current.take_if(|epoch| worker.has_finished(*epoch)) {
            report(Report::Done(worker.finish(epoch)));
        }
        match orders.try_recv() {
            Ok(Order::End(flow)) => worker.end(flow),
            Ok(Order::Round(round)) => {
                current = Some(round.epoch);
                worker.begin(round);
            }
            Err(_) => _ = worker.timely.step_or_park(None),
        }
    }
}
