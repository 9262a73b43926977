//! A watch sees all of a change or none of it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use earley_datalog::dataflow::Change::{self, Added, Removed};
use earley_datalog::dataflow::{Dataflow, DataflowError, Watch, Workers};
use earley_datalog::{Transaction, datalog};

use crate::support::{changes, flow, free_addresses, together};

datalog! {
    struct Db;
    input member(u32);
    input banned(u32);
    query allowed() -> U :- member(U), !banned(U).
    query members() -> U :- member(U).
    query unequal() :- N = count(member(_)), M = count(banned(_)), N != M.
    query size() -> N :- N = count(member(_)).
}

fn commit(db: &mut Db, work: impl FnOnce(&mut Db)) {
    db.transaction(|db| {
        work(db);
        Ok::<_, ()>(())
    })
    .unwrap();
}

/// All that a watch tells on another thread, until its database is dropped.
fn follow<T: Send + 'static>(mut watch: Watch<T>) -> JoinHandle<Vec<Change<T>>> {
    thread::spawn(move || {
        let mut told = Vec::new();
        loop {
            match watch.wait(Duration::MAX) {
                Ok(changes) if changes.is_empty() => panic!("it woke with nothing to tell"),
                Ok(changes) => told.extend(changes),
                Err(DataflowError::Closed) => return told,
                Err(error) => panic!("{error}"),
            }
        }
    })
}

#[test]
fn a_reader_never_sees_half_of_a_transaction() {
    let mut db = Db::new();
    let reader = follow(flow(1).watch(db.allowed()));
    for user in 0..2000 {
        commit(&mut db, |db| {
            db.member_mut().insert(user);
            thread::yield_now();
            db.banned_mut().insert(user);
        });
    }
    db.banned_mut().remove(5);
    drop(db);
    assert_eq!(reader.join().unwrap(), [Added(5)]);
}

#[test]
fn inside_a_transaction_a_watch_tells_only_what_came_before() {
    let mut db = Db::new();
    let mut watch = flow(1).watch(db.members());
    db.member_mut().insert(1);
    commit(&mut db, |db| {
        commit(db, |db| _ = db.member_mut().insert(2));
        assert_eq!(changes(&mut watch), [Added(1)]);
        db.member_mut().remove(1);
        assert_eq!(watch.wait(Duration::MAX).unwrap(), []);
        let elsewhere = thread::scope(|scope| {
            scope.spawn(|| watch.wait(Duration::from_millis(5))).join().unwrap()
        });
        assert_eq!(elsewhere.unwrap(), []);
    });
    assert_eq!(changes(&mut watch), [Added(2), Removed(1)]);
}

#[test]
fn what_is_undone_is_never_told() {
    let mut db = Db::new();
    db.member_mut().insert(1);
    let mut watch = flow(1).watch(db.members());
    assert_eq!(changes(&mut watch), [Added(1)]);
    let reader = follow(watch);
    let spoil = |db: &mut Db| {
        db.member_mut().clear();
        db.member_mut().extend([2, 3]);
        Err::<(), ()>(())
    };
    db.transaction(spoil).unwrap_err();
    catch_unwind(AssertUnwindSafe(|| commit(&mut db, |db| spoil(db).unwrap()))).unwrap_err();
    commit(&mut db, |db| {
        db.transaction(spoil).unwrap_err();
        db.member_mut().insert(4);
    });
    drop(db);
    assert_eq!(reader.join().unwrap(), [Added(4)]);
}

#[test]
fn a_watch_that_starts_in_a_transaction_ends_up_right() {
    // The older watch has copied `member`, so the new one would have that without `banned`.
    for (is_watched, outcome) in
        [(false, Ok(())), (false, Err(())), (true, Ok(())), (true, Err(()))]
    {
        let (mut db, flow, mut started) = (Db::new(), flow(2), None);
        db.member_mut().extend([1, 2]);
        db.banned_mut().insert(1);
        let mut older = is_watched.then(|| flow.watch(db.members()));
        _ = db.transaction(|db| {
            db.member_mut().extend([3, 4]);
            let watch = started.insert(flow.watch(db.allowed()));
            drop(flow.watch(db.unequal()));
            assert_eq!(watch.wait(Duration::MAX).unwrap(), []);
            older.iter_mut().for_each(|older| assert_eq!(changes(older), [Added(1), Added(2)]));
            db.banned_mut().insert(3);
            assert_eq!(changes(watch), []);
            outcome
        });
        let expected = if outcome.is_ok() { &[Added(2), Added(4)][..] } else { &[Added(2)] };
        assert_eq!(changes(&mut started.unwrap()), expected);
    }
}

#[test]
fn the_end_of_a_transaction_wakes_a_watch_that_started_in_it() {
    let (mut db, flow, mut reader) = (Db::new(), flow(1), None);
    commit(&mut db, |db| {
        let mut watch = flow.watch(db.size());
        reader = Some(thread::spawn(move || watch.wait(Duration::MAX)));
    });
    assert_eq!(reader.unwrap().join().unwrap().unwrap(), [Added(0)]);
}

#[test]
fn a_database_that_is_dropped_halfway_shows_none_of_it() {
    let (mut db, flow) = (Db::new(), flow(1));
    let reader = follow(flow.watch(db.members()));
    db.member_mut().insert(1);
    commit(&mut db, |db| {
        db.member_mut().insert(2);
        let late = follow(flow.watch(db.allowed()));
        *db = Db::new();
        assert_eq!(late.join().unwrap(), []);
    });
    assert_eq!(reader.join().unwrap(), [Added(1)]);
}

#[test]
fn a_cluster_starts_a_watch_once_no_process_is_in_its_transaction() {
    let addresses = free_addresses::<2>();
    let told = together::<2, _>(|process| {
        let flow = Dataflow::new(Workers::threads(1).cluster(&addresses, process)).unwrap();
        let (mut db, mut started) = (Db::new(), None);
        let mut start = |db: &mut Db| {
            assert_eq!(changes(started.insert(flow.watch(db.allowed()))), []);
        };
        if process == 0 {
            db.member_mut().extend([1, 2]);
            start(&mut db);
        } else {
            db.banned_mut().insert(1);
            commit(&mut db, start);
        }
        changes(&mut started.unwrap())
    });
    assert_eq!(told.concat(), [Added(2)]);
}

#[test]
fn extend_and_clear_are_whole() {
    let mut db = Db::new();
    let reader = follow(flow(1).watch(db.size()));
    for _ in 0..10 {
        db.member_mut().extend(0..5000);
        thread::yield_now();
        db.member_mut().clear();
    }
    drop(db);
    let told = reader.join().unwrap();
    assert!(told.iter().all(|(Added(size) | Removed(size))| size % 5000 == 0), "{told:?}");
}

#[cfg(feature = "files")]
#[test]
fn a_folder_is_loaded_whole() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("watched-folder");
    std::fs::create_dir_all(&folder).unwrap();
    let rows: String = (0..5000).map(|user| format!("{user}\n")).collect();
    for file in ["member.facts", "banned.facts"] {
        std::fs::write(folder.join(file), &rows).unwrap();
    }
    for _ in 0..5 {
        let mut db = Db::new();
        let reader = follow(flow(1).watch(db.unequal()));
        assert_eq!(db.load_dir(&folder).unwrap(), 10_000);
        db.member_mut().remove(0);
        drop(db);
        assert_eq!(reader.join().unwrap(), [Added(())]);
    }
}
