//! Recursion through aggregates and negation.

use earley_datalog::dataflow::DataflowError;
use earley_datalog::datalog;

use crate::support::{flow, mirror, toggle};

datalog! {
    struct Db;
    input needs(u32, u32);
    input votes(u32, u8);

    ready(T) :- votes(T, _), !(needs(T, D), !ready(D)).
    query all_ready() -> T :- ready(T).

    elected(0).
    elected(X) :- votes(X, Least), S = sum(V : needs(X, Y), elected(Y), votes(Y, V)), S > Least.
    query is_elected(X) :- elected(X).

    relation wins(in u32);
    wins(X) :- needs(X, Y), !wins(Y).
    query winning(X) :- wins(X).
}

/// Two votes are often more than a `u8` holds.
#[test]
fn for_all_and_thresholds_follow_changes() {
    let mut db = Db::new();
    db.votes_mut().extend([(0, 200), (1, 100), (2, 250), (3, 150)]);
    mirror!(
        db,
        |below| match below(6) {
            0 => toggle!(db.votes_mut(), (below(4), 90)),
            _ => toggle!(db.needs_mut(), (1 + below(3), below(4))),
        },
        db.all_ready(),
        db.is_elected(2),
        db.is_elected(3),
    );
}

#[test]
fn a_recursion_that_is_finished_by_argument_is_refused() {
    let db = Db::new();
    let error = flow(1).watch(db.winning(1)).changes().unwrap_err();
    assert!(matches!(&error, DataflowError::Setup(reason) if reason.contains("`wins`")), "{error}");
}
