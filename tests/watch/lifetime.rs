//! What a watch follows, what it outlives, and what it holds.

use std::sync::Arc;
use std::thread;

use earley_datalog::dataflow::Change::{Added, Removed};
use earley_datalog::datalog;

use crate::support::{changes, flow};

/// Each copy of a value holds the token, whose count so tells how many there are.
type Counted = (u32, Arc<()>);

datalog! {
    struct Db;
    input edge(u32, u32);
    input name(Counted);
    edge(100, 101).
    query next(X) -> Y :- edge(X, Y).
    query before(Y) -> X :- edge(X, Y).
    query linked(X, Y) :- edge(X, Y).
    query renamed() -> (M: Counted) :- name(N), M = { (N.0 + 1_000_000, N.1) }.
}

#[test]
fn only_net_changes_are_told() {
    let (mut db, flow) = (Db::new(), flow(1));
    db.edge_mut().insert((1, 2));
    let (mut next, mut linked) = (flow.watch(db.next(1)), flow.watch(db.linked(1, 3)));
    db.edge_mut().extend([(1, 2), (1, 3), (1, 3), (1, 4)]);
    db.edge_mut().remove((1, 4));
    assert_eq!(changes(&mut next), [Added(2), Added(3)]);
    db.edge_mut().remove((1, 3));
    assert_eq!(changes(&mut linked), []);
    db.edge_mut().insert((1, 3));
    assert_eq!((changes(&mut next), changes(&mut linked)), (vec![], vec![Added(())]));
    assert_eq!(changes(&mut flow.watch(db.next(1))), [Added(2), Added(3)]);
    assert_eq!(changes(&mut flow.watch(db.before(101))), [Added(100)]);
}

#[cfg(feature = "files")]
#[test]
fn loaded_rows_are_told_unless_the_load_fails() {
    let (mut db, flow) = (Db::new(), flow(1));
    let (mut watch, format) = (flow.watch(db.next(1)), earley_datalog::Format::new);
    db.edge_mut().read("1 2\n1 3\n".as_bytes(), format()).unwrap();
    db.edge_mut().read("1 4\n1 x\n".as_bytes(), format()).unwrap_err();
    assert_eq!(changes(&mut watch), [Added(2), Added(3)]);
}

#[test]
fn a_watch_follows_one_database_and_outlives_it() {
    let (mut db, flows) = (Db::new(), [flow(1), flow(2)]);
    let mut watches = flows.each_ref().map(|flow| flow.watch(db.next(1)));
    let mut copy = db.clone();
    let mut of_copy = flows[0].watch(copy.next(1));
    copy.edge_mut().insert((1, 5));
    thread::spawn(move || db.edge_mut().insert((1, 2))).join().unwrap();
    drop(flows);
    assert_eq!(watches.each_mut().map(changes), [[Added(2)]; 2]);
    assert_eq!(changes(&mut of_copy), [Added(5)]);
    copy.edge_mut().clear();
    assert_eq!(thread::spawn(move || changes(&mut of_copy)).join().unwrap(), [Removed(5)]);
}

#[test]
fn values_that_come_and_go_do_not_pile_up() {
    let (mut db, flow, token) = (Db::new(), flow(1), Arc::new(()));
    let (mut read, unread) = (flow.watch(db.renamed()), flow.watch(db.renamed()));
    let mut most = 0;
    for number in 0..40_000 {
        db.name_mut().insert((number + 1, token.clone()));
        db.name_mut().remove((number, token.clone()));
        if number < 20_000 && number % 50 == 0 {
            read.changes().unwrap();
        }
        most = most.max(Arc::strong_count(&token));
        assert!(most < if number < 20_000 { 500 } else { 6000 }, "{most} values after {number}");
    }
    drop((read, unread, flow));
    assert_eq!(Arc::strong_count(&token), 2, "only the database's row is left");
}

/// Linux gives each thread's state, which is `S` while it sleeps.
#[cfg(target_os = "linux")]
#[test]
fn an_idle_worker_sleeps() {
    datalog! {
        struct Spy;
        query thread() -> (Path: std::path::PathBuf) :- Path = { std::fs::canonicalize("/proc/thread-self").unwrap() }.
    }
    let mut watch = flow(1).watch(Spy::new().thread());
    let [Added(path)] = &changes(&mut watch)[..] else { panic!("there is one worker") };
    let sleeps = |_| {
        thread::yield_now();
        std::fs::read_to_string(path.join("stat")).unwrap().contains(") S ")
    };
    assert!((0..1_000_000).any(sleeps));
}
