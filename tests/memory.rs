//! A database gives memory back, and explanations keep to a limit on it.

mod common;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use allocation_counter::measure;
use common::sorted;
use earley_datalog::{Limits, QueryError, datalog};

datalog! {
    struct Pairs;
    input pair(String, String);
    query right(X) -> Y :- pair(X, Y).
    query left(Y) -> X :- pair(X, Y).
    query marked(X) -> (Z: String) :- pair(X, Y), Z = { format!("{Y}!") }.
}

const PAIRS: usize = 20_000;

fn pair(n: usize) -> (String, String) {
    (format!("left {n}"), format!("right {n}"))
}

/// Fills a database and builds its indexes. After `change`, it must hold under a twentieth of that.
fn shrinks(change: impl FnOnce(&mut Pairs)) -> Pairs {
    let mut db = Pairs::new();
    let full = measure(|| {
        db.pair_mut().extend((0..PAIRS).map(pair));
        assert_eq!(db.left("right 1").count(), 1);
    });
    let left = full.bytes_current + measure(|| change(&mut db)).bytes_current;
    assert!(left < full.bytes_current / 20, "{left} of {}", full.bytes_current);
    db
}

#[test]
fn clear_gives_memory_back() {
    shrinks(|db| db.pair_mut().clear());
}

#[test]
fn draining_gives_memory_back() {
    shrinks(|db| {
        while let Some(row) = db.pair().iter().next() {
            assert!(db.pair_mut().remove(row));
        }
    });
}

#[test]
fn a_few_late_or_scattered_rows_do_not_hold_the_memory_of_the_rest() {
    let survivors: [fn(usize) -> bool; 2] = [|n| n >= PAIRS - 50, |n| n % 400 == 399];
    for survives in survivors {
        let mut db = shrinks(|db| {
            (0..PAIRS)
                .filter(|&n| !survives(n))
                .for_each(|n| assert!(db.pair_mut().remove(pair(n))));
        });
        let mut rows: BTreeSet<_> = (0..PAIRS).filter(|&n| survives(n)).map(pair).collect();
        // New values take the old ids, up to and past those of the survivors.
        for more in [0, 100, 2 * PAIRS] {
            db.pair_mut().extend((PAIRS..PAIRS + more).map(pair));
            rows.extend((PAIRS..PAIRS + more).map(pair));
            assert!(sorted(db.pair()).iter().eq(&rows));
            let (left, right) = pair(PAIRS - 1);
            assert_eq!(db.marked(&left).collect::<Vec<_>>(), [format!("{right}!")]);
            assert_eq!(db.left(right).collect::<Vec<_>>(), [left]);
            assert!(!db.right("nobody").exists());
        }
    }
}

#[test]
#[cfg(feature = "files")]
fn a_failed_load_gives_memory_back() {
    let file = (0..PAIRS).map(|n| format!("a{n},b{n}\n")).collect::<String>() + "short\n";
    let mut db = Pairs::new();
    db.pair_mut().insert(pair(0));
    let format = earley_datalog::Format::new();
    let load = measure(|| assert!(db.pair_mut().read(file.as_bytes(), format).is_err()));
    assert!(load.bytes_current < load.bytes_max as i64 / 100, "{load:?}");
    assert_eq!(sorted(db.pair()), [pair(0)]);
}

#[test]
fn rows_that_come_and_go_cost_constant_memory_traffic() {
    let traffic = |rows: usize| {
        let mut db = Pairs::new();
        let churn = measure(|| {
            (0..rows).for_each(|n| _ = db.pair_mut().insert(pair(n)));
            for n in 0..rows {
                db.pair_mut().remove(pair(n));
                db.pair_mut().insert(pair(n));
                db.pair_mut().remove(pair(n));
            }
        });
        churn.bytes_total / rows as u64
    };
    assert!(traffic(16_000) < 2 * traffic(1000));
}

#[test]
fn a_warm_lookup_allocates_nothing() {
    let mut db = Numbers::new();
    db.score_mut().extend((0..1000).map(|n| (n, n, n)));
    let ask = || assert!(db.scored(7).exists() && db.played(7).exists());
    ask();
    assert_eq!(measure(ask).count_total, 0);
}

datalog! {
    struct Numbers;
    input score(u32, u32, u32);
    query played(G) :- score(G, _, _).
    query scored(S) :- score(_, _, S).
    query best() -> X :- score(G, X, S), M = max(T : score(G, _, T)), S == M.
    query generated(N: u32) -> (X: u32) :- X in { 0..N }, X > N.
    wide(A, B, C, D, E, F, G, H, I, J, K, L) :- score(A, B, C), score(D, E, F), score(G, H, I), score(J, K, L).
    query widest() -> (N: u64) :- N = count(wide(_, _, _, _, _, _, _, _, _, _, _, _)).
    #[table] relation below(u32, u32);
    below(X, Y) :- score(_, X, _), score(_, Y, _), Y < X.
    query crowded() -> X :- score(_, X, _), below(X, Y), below(Y, X).
}

fn numbers(rows: u32) -> Numbers {
    let mut db = Numbers::new();
    db.score_mut().extend((0..rows).map(|n| (1, n, n)));
    db
}

const LIMIT: usize = 2 << 20;

/// The last item is the error, and memory stayed near the limit. A vector that doubles holds its
/// old block and the new one at once.
fn stops_near_the_limit<T>(items: impl Iterator<Item = Result<T, QueryError>>) {
    let run = measure(|| assert_eq!(items.last().and_then(Result::err), Some(QueryError::Memory)));
    assert!((LIMIT / 4..3 * LIMIT).contains(&(run.bytes_max as usize)), "{run:?}");
}

#[test]
fn explanations_keep_near_a_limit_on_memory() {
    let (db, limits) = (numbers(1000), Limits::new().memory(LIMIT));
    stops_near_the_limit(db.generated(100_000).within(limits).why());
    stops_near_the_limit(db.generated(100_000).within(limits).trace());
    stops_near_the_limit(db.widest().within(limits).why());
    stops_near_the_limit(db.widest().within(limits).trace());
    stops_near_the_limit(db.crowded().within(limits).why());
}

#[test]
fn the_callers_of_an_aggregate_share_its_support() {
    let traffic = |rows: u32| {
        let db = numbers(rows);
        let why = measure(|| {
            let (best, proof) = db.best().why().next().unwrap();
            assert_eq!((best, proof.facts().len()), (rows - 1, rows as usize));
        });
        why.bytes_total / u64::from(rows)
    };
    // Both are too long to be proved straight from the database, which takes less.
    assert!(traffic(16_000) < 2 * traffic(1000));
}

#[test]
fn a_trace_under_limits_is_the_trace_until_its_error() {
    let db = numbers(100);
    let mut steps: Vec<_> = db.best().within(Limits::new().steps(20)).trace().collect();
    assert_eq!(steps.pop(), Some(Err(QueryError::Steps)));
    assert!(steps.len() >= 20);
    assert_eq!(steps, db.best().trace().take(steps.len()).map(Ok).collect::<Vec<_>>());
}

static SHOWN: AtomicUsize = AtomicUsize::new(0);
static STOP: AtomicBool = AtomicBool::new(false);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shown {
    /// Takes a great deal of text.
    Long(u32),
    /// Cancels when it is written.
    Stopping(u32),
}

impl fmt::Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shown::Long(n) => write!(f, "{n}{}", "x".repeat(10_000)),
            Shown::Stopping(n) => {
                SHOWN.fetch_add(1, Relaxed);
                STOP.store(true, Relaxed);
                write!(f, "{n}")
            }
        }
    }
}

#[test]
fn the_writing_of_a_proof_obeys_limits() {
    datalog! {
        struct Db;
        input item(Shown);
        query items() -> (N: u32) :- N = count(item(_)).
    }
    let mut db = Db::new();
    db.item_mut().extend((0..1000).map(Shown::Long));
    stops_near_the_limit(db.items().within(Limits::new().memory(LIMIT)).why());

    db.item_mut().clear();
    db.item_mut().extend((0..1000).map(Shown::Stopping));
    let results: Vec<_> = db.items().within(Limits::new().cancel(&STOP)).why().collect();
    assert_eq!((results, SHOWN.load(Relaxed)), (vec![Err(QueryError::Cancelled)], 1));
}
