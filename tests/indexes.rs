//! Indexes are built under a query's limits, and outlive changes.

mod common;

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use common::sorted;
use earley_datalog::{Limits, QueryError, Relation, datalog};

thread_local! {
    static STOP: AtomicBool = const { AtomicBool::new(false) };
}

/// Cancels from inside a batch, so that only the build of an index can notice before it ends.
fn stopping(value: u32) -> u32 {
    STOP.with(|stop| stop.store(true, Relaxed));
    value
}

fn stoppable<T>(query: impl FnOnce(Limits<'_>) -> T) -> T {
    STOP.with(|stop| {
        stop.store(false, Relaxed);
        query(Limits::new().cancel(stop))
    })
}

datalog! {
    struct Db;
    input edge(u32, u32);
    query after(X) -> Y :- edge(X, Y).
    query before(Y) -> X :- edge(X, Y).
    query entered(N: u32) :- Y = { stopping(N) }, edge(_, Y).
    query unentered(N: u32) :- Y = { stopping(N) }, !edge(_, Y).
    query entries(N: u32) -> (C: u32) :- Y = { stopping(N) }, C = count(edge(_, Y)).
    reaches(X, Y) :- edge(X, Y).
    reaches(X, Y) :- reaches(X, Z), edge(Z, Y).
    query onward(N) -> (X, Y) :- edge(X, N), reaches(X, Y).
}

fn chain(rows: u32) -> Db {
    let mut db = Db::new();
    db.edge_mut().extend((0..rows).map(|n| (n, n + 1)));
    db
}

#[test]
fn a_build_obeys_cancel_and_nothing_follows_from_the_missing_index() {
    let db = chain(100);
    let cancelled = Err(QueryError::Cancelled);
    assert_eq!(stoppable(|limits| db.entered(5).within(limits).exists()), cancelled);
    assert_eq!(stoppable(|limits| db.unentered(5).within(limits).exists()), cancelled);
    assert_eq!(stoppable(|limits| db.entries(5).within(limits).exists()), cancelled);
    let why = stoppable(|limits| db.unentered(5).within(limits).why().collect::<Vec<_>>());
    assert_eq!(why, [Err(QueryError::Cancelled)]);

    assert!(db.entered(5).exists() && !db.unentered(5).exists() && db.unentered(0).exists());
    assert_eq!(db.entries(5).collect::<Vec<_>>(), [1]);
}

#[test]
fn a_bulk_extend_keeps_the_indexes_that_were_built() {
    let mut db = chain(100);
    assert_eq!(db.before(5).count(), 1);
    db.edge_mut().extend((100..1000).map(|n| (n, n + 1)));
    assert_eq!(stoppable(|limits| db.entered(700).within(limits).exists()), Ok(true));
}

#[test]
fn an_index_does_not_count_against_a_limit_on_memory() {
    let limits = Limits::new().memory(16 << 10);
    assert_eq!(chain(50_000).before(5).within(limits).collect::<Vec<_>>(), [Ok(4)]);
}

/// How often a query is cut short is up to the machine. Whenever it is not, it must be right.
#[test]
fn hurried_queries_finish_a_build_between_them_even_across_changes() {
    const ROWS: u32 = 200_000;
    let limits = Limits::new().time(Duration::from_millis(1));
    for changes in [0, 3] {
        let mut db = chain(ROWS);
        let mut expected = vec![(ROWS - 1, ROWS)];
        for attempt in 0.. {
            match db.onward(ROWS).within(limits).collect::<Result<Vec<_>, _>>() {
                Ok(answers) => {
                    assert_eq!(sorted(answers), expected);
                    break;
                }
                Err(error) => assert_eq!(error, QueryError::Time),
            }
            if attempt < changes {
                db.edge_mut().insert((2 * ROWS + attempt, ROWS));
                expected.push((2 * ROWS + attempt, ROWS));
            }
        }
    }
}

#[test]
fn threads_share_one_build() {
    let (db, never) = (chain(100_000), AtomicBool::new(false));
    std::thread::scope(|scope| {
        for limits in [Limits::new(), Limits::new().cancel(&never)].repeat(2) {
            let db = &db;
            scope.spawn(move || {
                assert_eq!(db.before(9).within(limits).collect::<Vec<_>>(), [Ok(8)])
            });
        }
    });
}

#[test]
fn every_form_of_index_is_right_when_it_takes_many_pieces() {
    const ROWS: u32 = 140_000;
    let dense = |n: u32| n * 7919 % ROWS;
    let scattered = |n: u32| (n / 2).wrapping_mul(2_654_435_761) >> 1;
    let keys: [fn(u32) -> u32; 5] = [dense, scattered, |n| n % 3, |n| n * 12, |n| n / 2 * 9];
    for key in keys {
        let mut db = Db::new();
        db.edge_mut().extend((0..ROWS).map(|n| (n / 5000, key(n))));
        let rows: BTreeSet<_> = (0..ROWS).map(|n| (key(n), n / 5000)).collect();
        assert_eq!(db.edge().len(), rows.len());
        for key in (0..ROWS).step_by(97).map(key) {
            let expected = rows.range((key, 0)..=(key, u32::MAX)).map(|row| row.1);
            assert_eq!(sorted(db.before(key)), sorted(expected));
        }
    }
}

#[test]
fn a_relation_is_iterable_by_value_and_by_reference() {
    let mut db = chain(3);
    db.edge_mut().remove((1, 2));
    db.edge_mut().insert((0, 9));
    let (edge, mut rows): (Relation<'_, _>, _) = (db.edge(), Vec::new());
    for row in db.edge() {
        rows.push(row);
    }
    for row in &edge {
        assert!(rows.contains(&row));
    }
    assert_eq!(sorted(rows), [(0, 1), (0, 9), (2, 3)]);
    assert_eq!(sorted(edge.iter()), [(0, 1), (0, 9), (2, 3)]);
    assert_eq!(edge.iter().len(), 3);
}

#[test]
fn a_database_keeps_its_auto_traits() {
    use std::panic::{RefUnwindSafe, UnwindSafe};
    fn rows<D: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(db: D) -> D {
        db
    }
    assert_eq!(rows(chain(2)).after(0).count(), 1);
}
