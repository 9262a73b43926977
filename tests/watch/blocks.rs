//! Code of the user's that comes back to its database, or to its dataflow.

use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use earley_datalog::dataflow::Change::Added;
use earley_datalog::dataflow::{DataflowError, Watch};
use earley_datalog::datalog;

use crate::support::{changes, flow};

datalog! {
    struct Shop { floor: u32 }
    input item(u32);
    input sold(String);
    #[keep] relation gone(String);
    gone(N) :- sold(N).
    relation round(u32);
    round(10). round(20).
    query is_gone(N) :- gone(N).
    query is_round(X) :- round(X).

    query direct() -> X :- item(X), { !self.sold().contains(X.to_string()) }.
    query asking() -> X :- item(X), { !self.is_gone(X.to_string()).exists() }.
    query cloning() -> X :- item(X), { self.clone().sold().is_empty() }.
    query failing() -> (N: String) :- item(_), N = { self.sold().iter().next().unwrap() }.
    query endless() -> X :- climb(X).
    query above(X) :- item(X), { X < 20 || self.sold().is_empty() }.
    query harmless() -> X :- item(X), { self.is_high(X) && self.is_round(X).exists() }.

    relation climb(u64);
    climb(0).
    climb(X + 1) :- climb(X), { !self.sold().contains(X.to_string()) }.
}

impl Shop {
    fn is_high(&self, item: u32) -> bool {
        item > self.floor
    }
}

#[test]
fn reading_an_input_through_self_is_an_error_that_names_it() {
    let mut db = Shop::new(10);
    db.item_mut().extend([10, 15, 20]);
    db.sold_mut().insert("15");
    let flow = flow(2);
    let error = Some(DataflowError::ReadsInput("sold".to_owned()));
    let mut direct = flow.watch(db.direct());
    assert_eq!(direct.changes().err(), error);
    assert_eq!(flow.watch(db.asking()).changes().err(), error);
    assert_eq!(flow.watch(db.cloning()).changes().err(), error);
    assert_eq!(flow.watch(db.failing()).changes().err(), error);
    assert_eq!(flow.watch(db.endless()).changes().err(), error);
    assert_eq!(changes(&mut flow.watch(db.harmless())), [Added(20)]);

    let [mut low, mut high] = [10, 20].map(|item| flow.watch(db.above(item)));
    db.item_mut().insert(30);
    assert_eq!(direct.changes().err(), error);
    assert_eq!(high.changes().err(), error);
    drop(high);
    assert_eq!(changes(&mut low), [Added(())]);
}

type Slot = Arc<Mutex<Option<Watch<u32>>>>;

datalog! {
    struct Nest { inner: Slot }
    input item(u32);
    query items() -> X :- item(X).
    query peek() -> (Seen: String) :-
        item(_), Seen = { format!("{:?}", self.inner.lock().unwrap().take().unwrap().changes()) }.
}

#[test]
fn a_block_that_waits_for_its_own_dataflow_gets_an_error() {
    let mut db = Nest::new(Slot::default());
    db.item_mut().insert(1);
    let flows = [flow(1), flow(1)];
    for (flow, seen) in flows.iter().zip(["Err(Reentered)", "Ok([Added(1)])"]) {
        *db.inner.lock().unwrap() = Some(flow.watch(db.items()));
        assert_eq!(changes(&mut flows[0].watch(db.peek())), [Added(seen.to_owned())]);
    }
}

#[test]
fn a_field_may_hold_the_last_of_a_watch() {
    let mut db = Nest::new(Slot::default());
    let flow = flow(1);
    *db.inner.lock().unwrap() = Some(flow.watch(db.items()));
    let watch = flow.watch(Nest::new(std::mem::take(&mut db.inner)).items());
    drop(watch);
    assert_eq!(changes(&mut flow.watch(db.items())), []);
}

#[test]
fn a_hash_may_read_a_watch_of_its_database() {
    static OTHER: Mutex<Option<Watch<u32>>> = Mutex::new(None);
    static SEEN: Mutex<Vec<Option<DataflowError>>> = Mutex::new(Vec::new());
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Nosy;
    impl Hash for Nosy {
        fn hash<H: Hasher>(&self, _: &mut H) {
            if let Some(watch) = &mut *OTHER.lock().unwrap() {
                SEEN.lock().unwrap().push(watch.changes().err());
            }
        }
    }
    datalog! {
        struct Db;
        input count(u32);
        input guest(Nosy);
        query counts() -> X :- count(X).
        query guests() -> X :- guest(X).
        query has(X) :- guest(X).
    }
    let mut db = Db::new();
    let flow = flow(1);
    let mut guests = flow.watch(db.guests());
    *OTHER.lock().unwrap() = Some(flow.watch(db.counts()));
    db.guest_mut().insert(Nosy);
    assert!(SEEN.lock().unwrap().iter().all(Option::is_none));
    let mut has = flow.watch(db.has(Nosy));
    assert!(SEEN.lock().unwrap().contains(&Some(DataflowError::Reentered)));
    assert_eq!(changes(&mut guests), [Added(Nosy)]);
    assert_eq!(changes(&mut has), [Added(())]);
    OTHER.lock().unwrap().take();
}

#[test]
fn withdrawing_what_was_never_derived_is_an_error() {
    static TICKETS: AtomicU32 = AtomicU32::new(0);
    datalog! {
        struct Db;
        input guest(u32);
        query tickets() -> (T: u32) :- guest(G), T = { G + TICKETS.fetch_add(1, Relaxed) }.
    }
    let mut db = Db::new();
    let mut watch = flow(1).watch(db.tickets());
    db.guest_mut().insert(0);
    assert_eq!(changes(&mut watch), [Added(0)]);
    db.guest_mut().clear();
    assert!(matches!(watch.changes(), Err(DataflowError::Inconsistent(_))));
}
