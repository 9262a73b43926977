//! The parts of the language that random programs lack, against plain queries.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use earley_datalog::dataflow::Change::{Added, Removed};
use earley_datalog::datalog;

use crate::support::{changes, flow, mirror, toggle};

#[test]
fn patterns_and_lattices() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    enum Op {
        Load(u32),
        Copy { from: u32 },
    }
    datalog! {
        struct Db;
        input op(u32, Op);
        relation values(u32, join BTreeSet<u32>);
        values(To, { BTreeSet::from([N]) }) :- op(To, Op::Load(N: u32)).
        values(To, Set) :- op(To, Op::Copy { from: From }), values(From, Set).
        relation copy(u32, u32);
        copy(From, To) :- op(To, Op::Copy { from: From }).
        copy(From, To) :- copy(From, Via), op(To, Op::Copy { from: Via }).
        query all() -> (At, Set) :- values(At, Set).
        query at(At) -> Set :- values(At, Set).
        query copies(From) -> (Next: Option<u32>) :- copy(From, To), !op(To, Op::Load(_)), Next = Some(To).
    }
    let mut db = Db::new();
    mirror!(
        db,
        |below| {
            let op = if below(3) == 0 { Op::Load(below(3)) } else { Op::Copy { from: below(5) } };
            toggle!(db.op_mut(), (below(5), op))
        },
        db.all(),
        db.at(1),
        db.copies(2),
    );
}

#[test]
fn floats_lists_and_groups() {
    datalog! {
        struct Db;
        input sale(u32, u32, f64);
        input needs(u32, u32);
        input done(u32);
        query total(Shop) -> S :- S = sum(A : sale(Shop, _, A)).
        query amounts() -> (Shop, All) :- sale(Shop, _, _), All = collect(A : sale(Shop, _, A)).
        query dearest() -> M :- M = max(A * 2.0 : sale(_, _, A), A > -1.0).
        query ready() -> T :- needs(T, _), !(needs(T, D), !done(D)).
    }
    let mut db = Db::new();
    mirror!(
        db,
        |below| match below(3) {
            0 => toggle!(db.sale_mut(), (below(2), below(3), f64::from(below(4)) * 0.1 - 0.1)),
            1 => toggle!(db.needs_mut(), (below(3), below(3))),
            _ => toggle!(db.done_mut(), below(3)),
        },
        db.total(1),
        db.amounts(),
        db.dearest(),
        db.ready(),
    );
}

#[test]
fn endless_relations_inside_recursions_and_negations() {
    datalog! {
        struct Db;
        input edge(u32, u32);
        input stop(u32);
        relation fib(in u32, u64);
        fib(N, 1) :- N < 2.
        fib(N, A + B) :- N > 1, fib(N - 1, A), fib(N - 2, B).
        relation halts(in u32);
        halts(N) :- stop(N).
        halts(N) :- N > 1, halts(N - 2).
        relation climb(in u32, u32);
        climb(N, N).
        climb(N, Z) :- climb(N, Y), edge(Y, Z), !halts(Z + N).
        walk(X, Y) :- edge(X, Y).
        walk(X, Z) :- walk(X, Y), edge(Y, Z), C = count(climb(Z, _)), C > 1.
        query weights(X) -> (Y, F) :- walk(X, Y), fib(Y + 10, F).
    }
    let mut db = Db::new();
    mirror!(
        db,
        |below| match below(6) {
            0 => toggle!(db.stop_mut(), 4 + below(3)),
            _ => toggle!(db.edge_mut(), (below(5), below(5))),
        },
        db.weights(0),
        db.weights(3),
    );
}

#[test]
fn wide_rows_of_mixed_types_and_kept_relations() {
    datalog! {
        struct Db;
        input log(String, i64, u32, u32, u32, bool);
        #[keep] relation pair(String, i64, u32, u32, u32, u32, u32);
        pair(N, T, A, B, C, D, E) :- log(N, T, A, B, C, true), log(_, _, C, D, E, _), N != "n0".
        query pairs() -> (N, T, A, B, C, D, E) :- pair(N, T, A, B, C, D, E).
        query balance(N) -> S :- S = sum(T : log(N, T, _, _, _, _)).
    }
    let mut db = Db::new();
    mirror!(
        db,
        |below| {
            let (name, time) =
                (format!("n{}", below(3)), (i64::from(below(3)) - 1) << (40 * below(2)));
            toggle!(db.log_mut(), (name, time, below(3), 7, below(3), below(2) == 0))
        },
        db.pairs(),
        db.balance("n1"),
    );
}

/// Not `Sync`, with no order, and with the worst hash.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Awkward(Cell<u32>);

impl Hash for Awkward {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[test]
fn a_generic_column_needs_only_send() {
    datalog! {
        struct Db<T>;
        input edge(T, T);
        input elsewhere(Rc<str>);
        path(X, Y) :- edge(X, Y).
        path(X, Z) :- path(X, Y), path(Y, Z).
        query after(X) -> Y :- path(X, Y).
        query names() -> N :- elsewhere(N).
    }
    let (mut db, node) = (Db::<Awkward>::new(), |number| Awkward(Cell::new(number)));
    mirror!(
        db,
        |below| toggle!(db.edge_mut(), (node(below(5)), node(below(5)))),
        db.after(node(0))
    );
}

#[test]
fn a_watch_has_the_fields_that_the_database_had() {
    datalog! {
        struct Db { step: Arc<dyn Fn(u32) -> u32 + Send + Sync>, top: u32 }
        input start(u32);
        relation rung(u32);
        rung(X) :- start(X).
        rung(Y) :- rung(X), Y = { (self.step)(X) }, Y <= { self.top }.
        query rungs() -> X :- rung(X).
    }
    let (mut db, flow) = (Db::new(Arc::new(|x| x * 2), 4), flow(2));
    let mut low = flow.watch(db.rungs());
    db.top = 8;
    let mut high = flow.watch(db.rungs());
    db.start_mut().insert(2);
    assert_eq!(changes(&mut low), [Added(2), Added(4)]);
    assert_eq!(changes(&mut high), [Added(2), Added(4), Added(8)]);
    db.start_mut().clear();
    assert_eq!(changes(&mut low), [Removed(2), Removed(4)]);
}
