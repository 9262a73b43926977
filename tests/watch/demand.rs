//! A query's arguments prune, and a change costs what it changes. Comparisons of a column count the work.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use earley_datalog::datalog;

use crate::support::flow;

static COMPARISONS: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Node(u32);

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.fetch_add(1, Relaxed);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

datalog! {
    struct Db;
    input edge(Node, Node);
    step(X, Y) :- edge(X, Y), X < Y.
    right(X, Y) :- step(X, Y).
    right(X, Z) :- step(X, Y), right(Y, Z).
    left(X, Y) :- step(X, Y).
    left(X, Z) :- left(X, Y), step(Y, Z).
    odd(X, Y) :- step(X, Y).
    odd(X, Z) :- step(X, Y), even(Y, Z).
    even(X, Z) :- step(X, Y), odd(Y, Z).
    relation hops(Node, Node, min u32);
    hops(X, Y, 1) :- step(X, Y).
    hops(X, Z, N + 1) :- step(X, Y), hops(Y, Z, N).

    query by_right(X) -> Y :- right(X, Y).
    query to_right(Y) -> X :- right(X, Y).
    query by_left(X) -> Y :- left(X, Y).
    query by_odd(X) -> Y :- odd(X, Y).
    query by_hops(X) -> (Y, N) :- hops(X, Y, N).
    query size(X) -> N :- N = count(right(X, _)).
    query skipped(X) -> Y :- left(X, Y), !odd(X, Y).
    query last() -> M :- M = max(Y : edge(_, Y)).
}

/// The comparisons that some work makes.
fn cost(work: impl FnOnce()) -> usize {
    let before = COMPARISONS.load(Relaxed);
    work();
    COMPARISONS.load(Relaxed) - before
}

/// One test, since all share the counter.
#[test]
fn work_follows_the_question_and_the_change() {
    const CHAIN: u32 = 20;
    let (mut db, flow) = (Db::new(), flow(1));
    let links = (0..4000).filter(|n| n % (CHAIN + 1) != CHAIN);
    db.edge_mut().extend(links.map(|n| (Node(n), Node(n + 1))));
    macro_rules! prunes {
        ($call:expr, $answers:expr) => {{
            let mut watch = flow.watch($call);
            let cost = cost(|| assert_eq!(watch.changes().unwrap().len(), $answers as usize));
            assert!(cost <= 4 * CHAIN as usize, "{} made {cost} comparisons", stringify!($call));
        }};
    }
    let mut last = flow.watch(db.last());
    last.changes().unwrap();
    prunes!(db.by_right(Node(0)), CHAIN);
    prunes!(db.to_right(Node(CHAIN)), CHAIN);
    prunes!(db.by_left(Node(0)), CHAIN);
    prunes!(db.by_odd(Node(0)), CHAIN / 2);
    prunes!(db.by_hops(Node(0)), CHAIN);
    prunes!(db.size(Node(0)), 1);
    prunes!(db.skipped(Node(0)), CHAIN / 2);

    db.edge_mut().insert((Node(0), Node(5000)));
    assert!(cost(|| assert_eq!(last.changes().unwrap().len(), 2)) < 1100);
    drop(last);

    let mut watches: Vec<_> = (0..50).map(|_| flow.watch(db.by_left(Node(0)))).collect();
    let read_all = || watches.iter_mut().for_each(|watch| _ = watch.changes().unwrap());
    assert!(cost(read_all) <= 2 * CHAIN as usize, "watches of one query share their work");
    db.edge_mut().insert((Node(CHAIN), Node(6000)));
    assert!(cost(|| assert_eq!(watches[0].changes().unwrap().len(), 1)) <= 2);
}

/// Were each node to meet each switch, this would take ten billion steps.
#[test]
fn a_literal_that_shares_no_variable_is_asked_once() {
    datalog! {
        struct Db;
        input link(u32, u32);
        input switch(u32, u32);
        input halt(u32);
        on(X, Y) :- link(X, Y), switch(_, _).
        on(X, Z) :- link(X, Y), on(Y, Z), switch(7, _).
        query lit() -> (X, Z) :- link(X, _), on(X, Z), !halt(_).
        query paired() -> (X, K) :- link(X, _), switch(K, _).
    }
    const N: u32 = 100_000;
    let (flow, mut db) = (flow(1), Db::new());
    db.link_mut().extend((0..N).map(|at| (at, N + at)));
    db.switch_mut().extend((0..N).map(|at| (7, at)));
    let (mut lit, mut paired) = (flow.watch(db.lit()), flow.watch(db.paired()));
    assert_eq!(lit.changes().unwrap().len(), N as usize);
    assert_eq!(paired.changes().unwrap().len(), N as usize);
    db.halt_mut().extend(0..N);
    assert_eq!(lit.changes().unwrap().len(), N as usize);
}
