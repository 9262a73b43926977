//! A watch that sleeps until it has news.

use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use earley_datalog::dataflow::Change::{Added, Removed};
use earley_datalog::dataflow::{Dataflow, DataflowError, Workers};
use earley_datalog::datalog;

use crate::support::{changes, flow, free_addresses, together};

datalog! {
    struct Db;
    input member(u32);
    input banned(u32);
    input visitor(u32);
    query allowed() -> U :- member(U), !banned(U).
    query members() -> U :- member(U).
    query shares() -> S :- member(U), S = 60 / U.
}

#[test]
fn it_gives_what_is_there_and_then_times_out() {
    let (mut db, flow) = (Db::new(), flow(1));
    db.member_mut().insert(1);
    let mut watch = flow.watch(db.allowed());
    assert_eq!(watch.wait(Duration::ZERO).unwrap(), [Added(1)]);
    db.member_mut().insert(2);
    db.member_mut().remove(2);
    assert_eq!(watch.wait(Duration::from_millis(5)).unwrap(), []);
    db.banned_mut().insert(1);
    assert_eq!(watch.wait(Duration::MAX).unwrap(), [Removed(1)]);
}

#[test]
fn only_a_change_of_its_answers_ends_it_and_others_go_on() {
    let (mut db, flow) = (Db::new(), flow(2));
    let (mut allowed, mut members) = (flow.watch(db.allowed()), flow.watch(db.members()));
    let sleeper = thread::spawn(move || allowed.wait(Duration::MAX));
    for user in 0..50 {
        db.visitor_mut().insert(user);
        db.banned_mut().insert(user);
        db.member_mut().insert(user);
        assert_eq!(changes(&mut members), [Added(user)]);
    }
    db.banned_mut().remove(7);
    assert_eq!(sleeper.join().unwrap().unwrap(), [Added(7)]);
}

#[test]
fn no_change_falls_between_two_waits() {
    let (mut db, flow, (sender, receiver)) = (Db::new(), flow(1), channel());
    let mut watch = flow.watch(db.members());
    let reader = thread::spawn(move || {
        while let Ok(changes) = watch.wait(Duration::MAX) {
            sender.send(changes).unwrap();
        }
    });
    for user in 0..200 {
        db.member_mut().insert(user);
        assert_eq!(receiver.recv().unwrap(), [Added(user)]);
    }
    drop(db);
    reader.join().unwrap();
}

#[test]
fn it_times_out_under_changes_that_do_not_concern_it() {
    let (mut db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.allowed());
    let sleeper = thread::spawn(move || watch.wait(Duration::from_millis(5)));
    while !sleeper.is_finished() {
        db.banned_mut().insert(1);
        db.banned_mut().remove(1);
    }
    assert_eq!(sleeper.join().unwrap().unwrap(), []);
}

#[test]
fn the_last_changes_come_before_the_end() {
    let (mut db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.allowed());
    drop(db.clone());
    assert_eq!(watch.wait(Duration::ZERO).unwrap(), []);
    db.member_mut().insert(1);
    let _snapshot = db.clone();
    drop(db);
    assert_eq!(watch.wait(Duration::MAX).unwrap(), [Added(1)]);
    assert_eq!(watch.wait(Duration::MAX), Err(DataflowError::Closed));
    assert_eq!(watch.wait(Duration::ZERO), Err(DataflowError::Closed));
    assert_eq!(changes(&mut watch), []);
}

#[test]
fn a_fault_ends_it_and_can_pass() {
    let (mut db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.shares());
    thread::scope(|scope| {
        scope.spawn(|| db.member_mut().extend([0, 2]));
        assert!(matches!(watch.wait(Duration::MAX), Err(DataflowError::Query(_))));
    });
    db.member_mut().remove(0);
    assert_eq!(watch.wait(Duration::MAX).unwrap(), [Added(30)]);
}

#[test]
fn a_cluster_refuses_it_and_goes_on() {
    let addresses = free_addresses::<2>();
    let told = together::<2, _>(|process| {
        let flow = Dataflow::new(Workers::threads(1).cluster(&addresses, process)).unwrap();
        let mut db = Db::new();
        let mut watch = flow.watch(db.members());
        if process == 0 {
            assert_eq!(watch.wait(Duration::MAX), Err(DataflowError::WaitInCluster));
            db.member_mut().insert(1);
        }
        changes(&mut watch)
    });
    assert_eq!(told.concat(), [Added(1)]);
}

/// Linux counts the times that a thread has gone to sleep.
#[cfg(target_os = "linux")]
#[test]
fn it_does_not_poll() {
    fn sleeps() -> u64 {
        let status = std::fs::read_to_string("/proc/thread-self/status").unwrap();
        let count = status.lines().find_map(|line| line.strip_prefix("voluntary_ctxt_switches:"));
        count.unwrap().trim().parse().unwrap()
    }
    let (db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.allowed());
    assert_eq!(changes(&mut watch), []);
    let before = sleeps();
    assert_eq!(watch.wait(Duration::from_millis(300)).unwrap(), []);
    assert!((1..10).contains(&(sleeps() - before)));
}
