//! Keeps a watch beside the answers that its changes add up to.

use std::fmt::Debug;
use std::net::TcpListener;
use std::thread;

use earley_datalog::dataflow::{Change, Dataflow, Watch, Workers};

pub fn flow(threads: usize) -> Dataflow {
    Dataflow::new(Workers::threads(threads)).unwrap()
}

pub fn free_addresses<const N: usize>() -> [String; N] {
    let listeners = [(); N].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    listeners.map(|listener| listener.local_addr().unwrap().to_string())
}

/// Plays each process of a cluster on a thread, and gives what each comes to.
pub fn together<const N: usize, T: Send>(member: impl Fn(usize) -> T + Sync) -> [T; N] {
    thread::scope(|scope| {
        let member = &member;
        let threads = std::array::from_fn(|process| scope.spawn(move || member(process)));
        threads.map(|thread| thread.join().unwrap())
    })
}

/// The changes in order.
#[track_caller]
pub fn changes<T: Ord>(watch: &mut Watch<T>) -> Vec<Change<T>> {
    let mut changes = watch.changes().unwrap();
    changes.sort();
    changes
}

pub struct Mirror<T> {
    watch: Watch<T>,
    held: Vec<T>,
}

impl<T: PartialEq + Debug> Mirror<T> {
    pub fn new(watch: Watch<T>) -> Self {
        Mirror { watch, held: Vec::new() }
    }

    /// Applies the changes, and compares the result with the answers of a plain query.
    #[track_caller]
    pub fn check(&mut self, fresh: impl Iterator<Item = T>) {
        for change in self.watch.changes().unwrap() {
            match change {
                Change::Added(answer) => {
                    assert!(!self.held.contains(&answer), "{answer:?} came twice");
                    self.held.push(answer);
                }
                Change::Removed(answer) => {
                    let at = self.held.iter().position(|held| *held == answer);
                    self.held.swap_remove(at.expect("only an answer is removed"));
                }
            }
        }
        let (fresh, held): (Vec<_>, _) = (fresh.collect(), &self.held);
        let is_same = fresh.len() == held.len() && fresh.iter().all(|answer| held.contains(answer));
        assert!(is_same, "the watch has {held:?}, but the query gives {fresh:?}");
    }
}

/// Watches some calls of `db`, and checks each after every one of many random changes.
macro_rules! mirror {
    ($db:ident, |$below:ident| $change:expr, $($call:expr),+ $(,)?) => {
        for threads in [1, 2] {
            let (flow, mut rng) = ($crate::support::flow(threads), earley_oracle::Rng::new(threads as u64));
            let mut $below = |bound: u32| rng.below(bound as usize) as u32;
            let mut mirrors = vec![$(
                Box::new($crate::support::Mirror::new(flow.watch($call))) as Box<dyn std::any::Any>
            ),+];
            for _ in 0..20 {
                (0..3).for_each(|_| $change);
                let mut each = mirrors.iter_mut();
                $($crate::support::check(&mut **each.next().unwrap(), $call);)+
            }
        }
    };
}
pub(crate) use mirror;

#[track_caller]
pub fn check<T: PartialEq + Debug + 'static>(
    mirror: &mut dyn std::any::Any,
    fresh: impl Iterator<Item = T>,
) {
    mirror.downcast_mut::<Mirror<T>>().unwrap().check(fresh);
}

/// Removes a row if it is there, and otherwise inserts it.
macro_rules! toggle {
    ($input:expr, $row:expr) => {{
        let row = $row;
        if !$input.remove(row.clone()) {
            $input.insert(row);
        }
    }};
}
pub(crate) use toggle;
