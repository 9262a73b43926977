//! A failure is an error of the watch that it concerns, for as long as its cause is there.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use earley_datalog::dataflow::Change::{Added, Removed};
use earley_datalog::dataflow::{Dataflow, DataflowError, Workers};
use earley_datalog::{Lattice, Limits, datalog};

use crate::support::{changes, flow};

static SAW_ZERO: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Touchy(u8);

impl Lattice for Touchy {
    fn join(self, other: Self) -> Self {
        assert!(self.0 + other.0 != 13, "unlucky");
        Touchy(self.0.max(other.0))
    }
}

datalog! {
    struct Db;
    input item(u32, u8);
    input banned(u8);
    relation level(u32, join Touchy);
    level(K, { Touchy(V) }) :- item(K, V).
    level(K, { Touchy(L.0.max(6)) }) :- level(K, L).

    query doubled(K) -> W :- item(K, V), W = V * 2.
    query total() -> S :- S = sum(V : item(_, V)).
    query checked(K) -> V :- item(K, V), { assert!(V != 7, "seven"); true }.
    query guarded() -> V :- item(_, V), !banned(V), { SAW_ZERO.fetch_or(V == 0, Relaxed); true }.
    query levels() -> L :- level(_, L).
}

#[test]
fn an_overflow_concerns_one_watch_and_ends_with_its_cause() {
    for threads in [1, 2] {
        let (mut db, flow) = (Db::new(), flow(threads));
        db.item_mut().extend([(1, 1), (2, 2)]);
        let [mut one, mut two] = [1, 2].map(|key| flow.watch(db.doubled(key)));
        let mut total = flow.watch(db.total());
        assert_eq!((changes(&mut one), changes(&mut two)), (vec![Added(2)], vec![Added(4)]));

        db.item_mut().extend([(1, 3), (2, 4), (2, 250)]);
        db.item_mut().remove((2, 2));
        let plain = db.doubled(2).within(Limits::new()).find_map(Result::err).unwrap();
        assert_eq!(changes(&mut one), [Added(6)]);
        assert_eq!(two.changes(), Err(DataflowError::Query(plain)));
        assert!(matches!(total.changes(), Err(DataflowError::Query(_))));
        assert!(two.changes().is_err());
        assert_eq!(changes(&mut one), []);

        db.item_mut().remove((2, 250));
        db.item_mut().remove((1, 1));
        assert_eq!(changes(&mut two), [Added(8), Removed(4)]);
        assert_eq!(changes(&mut one), [Removed(2)]);
        assert_eq!(changes(&mut total), [Added(7)]);
    }
}

#[test]
fn a_panic_is_an_error() {
    let (mut db, flow) = (Db::new(), flow(2));
    let (mut checked, mut levels) = (flow.watch(db.checked(1)), flow.watch(db.levels()));
    db.item_mut().extend([(1, 7), (1, 6)]);
    assert_eq!(checked.changes(), Err(DataflowError::Panic("seven".to_owned())));
    assert_eq!(levels.changes(), Err(DataflowError::Panic("unlucky".to_owned())));
    db.item_mut().remove((1, 7));
    assert_eq!(changes(&mut checked), [Added(6)]);
    assert_eq!(levels.changes().unwrap(), [Added(Touchy(6))]);
}

#[test]
fn a_block_never_sees_what_a_guard_rules_out() {
    let (mut db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.guarded());
    assert_eq!(changes(&mut watch), []);
    db.item_mut().extend([(1, 0), (1, 1)]);
    db.banned_mut().insert(0);
    assert_eq!(changes(&mut watch), [Added(1)]);
    db.item_mut().clear();
    db.banned_mut().clear();
    assert_eq!(changes(&mut watch), [Removed(1)]);
    assert!(!SAW_ZERO.load(Relaxed));
}

#[test]
fn no_threads_are_refused() {
    assert!(matches!(Dataflow::new(Workers::threads(0)), Err(DataflowError::Setup(_))));
}

/// After changing a message, run this with `TRYBUILD=overwrite` and read the difference.
#[test]
fn what_cannot_be_sent_is_refused_where_it_is_watched() {
    trybuild::TestCases::new().compile_fail("tests/watch/ui/*.rs");
}
