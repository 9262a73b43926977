//! Queries on several threads.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::{Condvar, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;

use earley_datalog::datalog;
use rayon::iter::ParallelIterator;

use crate::sorted;

fn on<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

datalog! {
    struct Db;
    input parent(u32, u32);
    input exiled(u32);
    peer(X, Y) :- parent(P, X), parent(P, Y).
    peer(X, Y) :- parent(P, X), peer(P, Q), parent(Q, Y), !exiled(Y).
    peer(X, Z) :- peer(X, Y), peer(Y, Z), exiled(Z).
    query peers() -> (X, Y) :- peer(X, Y).
    query sizes() -> (X, N) :- peer(X, X), peer(_, _), N = count(peer(X, _)).
}

/// Trees whose numbers lie far apart, so that the sets are hash tables, and outgrow the cache.
fn forest() -> Db {
    let (mut db, far) = (Db::new(), |node: u32| node.wrapping_mul(0x9e37_79b9) >> 1);
    for first in (0..100).map(|tree| 100 * tree) {
        db.parent_mut().extend((1..40).map(|at| (far(first + (at - 1) / 3), far(first + at))));
        db.exiled_mut().insert(far(first + 20));
    }
    db
}

#[test]
fn any_number_of_threads_give_the_answers_of_one() {
    let db = forest();
    let (peers, sizes) = (sorted(db.peers()), sorted(db.sizes()));
    assert!(peers.len() > 70_000);
    for threads in [2, 3, 8] {
        assert!(sorted(on(threads, || db.peers().into_par_iter().collect::<Vec<_>>())) == peers);
    }
    assert!(sorted(on(2, || db.sizes().into_par_iter().collect::<Vec<_>>())) == sizes);
}

#[test]
fn threads_go_on_from_where_one_has_stopped() {
    let db = forest();
    let mut begun = db.peers();
    let mut peers = Vec::from_iter(begun.by_ref().take(5000));
    peers.extend(on(2, || begun.into_par_iter().collect::<Vec<_>>()));
    assert!(sorted(peers) == sorted(db.peers()));
}

static COMPARERS: Mutex<Option<HashSet<ThreadId>>> = Mutex::new(None);
static ARRIVAL: Condvar = Condvar::new();

/// The first thread to compare two waits for a second.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rank(u32);

impl Ord for Rank {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut all = COMPARERS.lock().unwrap();
        if all.get_or_insert_default().insert(thread::current().id()) {
            ARRIVAL.notify_all();
            let is_alone = |all: &mut Option<HashSet<_>>| all.iter().flatten().count() < 2;
            drop(ARRIVAL.wait_timeout_while(all, Duration::from_secs(60), is_alone).unwrap());
        }
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Rank {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn two_threads_work_on_one_rule_at_once() {
    datalog! {
        struct Ranks;
        input step(Rank, Rank);
        up(X, Y) :- step(X, Y), X < Y.
        up(X, Z) :- up(X, Y), up(Y, Z), step(X, Z).
        query ups() -> (X, Y) :- up(X, Y).
    }
    let mut db = Ranks::new();
    db.step_mut().extend((0..4000).map(|rank| (Rank(rank), Rank(rank ^ 1))));
    assert_eq!(on(2, || db.ups().into_par_iter().count()), 2000);
    assert_eq!(COMPARERS.lock().unwrap().iter().flatten().count(), 2);
}

datalog! {
    struct Graph;
    input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
    query pairs() -> (X, Y) :- path(X, Y).
}

#[test]
fn threads_draw_every_part_once_after_rows_have_come_and_gone() {
    let mut db = Graph::new();
    db.edge_mut().extend((0..600).map(|node| (node, node + 1)));
    assert_eq!(db.pairs().count(), 600 * 601 / 2);
    // The first and the last part go, one comes, and one goes and comes back.
    assert!([(0, 1), (599, 600), (300, 301)].into_iter().all(|edge| db.edge_mut().remove(edge)));
    db.edge_mut().extend([(300, 301), (599, 900)]);
    let nodes = Vec::from_iter((1..600).chain([900]));
    let after = |&x| nodes.iter().filter(move |&&y| y > x).map(move |&y| (x, y));
    let expected = Vec::from_iter(nodes.iter().flat_map(after));
    assert!(sorted(db.pairs()) == expected);
    for threads in [1, 2, 7] {
        assert!(sorted(on(threads, || db.pairs().into_par_iter().collect::<Vec<_>>())) == expected);
    }
}

#[test]
fn a_thread_whose_pool_is_busy_does_all_the_work_itself() {
    let (db, gate) = (forest(), std::sync::Barrier::new(2));
    let peers = on(2, || {
        let work = |thread: rayon::BroadcastContext<'_>| {
            let peers = (thread.index() == 0).then(|| db.peers().into_par_iter().count());
            gate.wait();
            peers
        };
        rayon::broadcast(work)
    });
    assert_eq!(peers, [Some(db.peers().count()), None]);
}

#[test]
fn a_search_that_loses_its_race_after_threads_took_over_loses_no_answer() {
    datalog! {
        struct Detours;
        input edge(u32, u32);
        input ramp(u32, u32);
        input exit(u32, u32);
        input open(u32);
        path(X, Y) :- edge(X, Y).
        path(X, Y) :- path(X, Z), edge(Z, Y).
        path(X, Y) :- path(X, Z), ramp(Z, H), exit(H, Y), open(Y), Y != Z.
        query pairs() -> (X, Y) :- path(X, Y).
    }
    let (mut db, last, hubs) = (Detours::new(), 1000, 3000..3010);
    // A ring, whose searches share so much that lanes may open, and then a source whose work is waste.
    db.edge_mut().extend((0..200).flat_map(|at| (1..5).map(move |by| (at, (at + by) % 200))));
    db.edge_mut().extend((2000..3000).map(|node| (last, node)));
    db.ramp_mut().extend((2000..3000).map(|node| (node, hubs.start + node / 100 % 10)));
    db.exit_mut()
        .extend(hubs.clone().flat_map(|hub| (4000..5000).chain([hub]).map(move |to| (hub, to))));
    db.open_mut().extend(hubs.clone());
    let (mut begun, mut pairs) = (db.pairs(), Vec::new());
    while pairs.last().is_none_or(|&(source, _)| source != last) {
        pairs.push(begun.next().unwrap());
    }
    pairs.extend(on(2, || begun.into_par_iter().collect::<Vec<_>>()));
    assert!(db.pairs().profile().to_string().contains("overtook"));
    let ring = (0..200).flat_map(|x| (0..200).map(move |y| (x, y)));
    assert!(sorted(pairs) == Vec::from_iter(ring.chain((2000..hubs.end).map(|y| (last, y)))));
}
