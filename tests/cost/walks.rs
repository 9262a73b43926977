//! Short questions of yes or no, and long chains.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicBool;

use earley_datalog::__private::walk;
use earley_datalog::{Limits, QueryError, datalog};
use earley_oracle::Rng;

use crate::costs;

datalog! {
    struct Db;
    input member(u32, u32);
    input grant(group: u32, item: u32);
    input parent(item: u32, folder: u32);
    input until(group: u32, time: u32);
    input barred(u32);

    within(U, G) :- member(U, G).
    within(U, G) :- member(U, H), !barred(H), within(H, G).
    view(U, I) :- member(U, G), grant(G, I).
    view(U, I) :- parent(I, F), view(U, F).
    #[keep]
    relation above(u32, u32);
    above(I, F) :- parent(I, F).
    above(I, F) :- above(I, G), parent(G, F).

    query belongs(U, G) :- within(U, G).
    query may_open(U, I) :- grant(G, I), within(U, G).
    query may_view(U, I) :- view(U, I).
    query is_current(U, Now) :- member(U, G), until(G, Time), Now < Time, G != U.
    query is_under(I, G) :- grant(G, F), above(I, F).
}

type Pairs = BTreeSet<(u32, u32)>;

/// The nodes at the end of one step or more, through those that are `open`.
fn reached(edges: &Pairs, from: u32, open: impl Fn(u32) -> bool) -> BTreeSet<u32> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(node) = pending.pop() {
        for &(_, next) in edges.range((node, 0)..=(node, u32::MAX)) {
            pending.extend((reached.insert(next) && open(next)).then_some(next));
        }
    }
    reached
}

#[test]
fn a_walk_that_ends_is_right() {
    let mut verdicts = [[0; 3]; 5];
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        // Numbers far apart need a hash, and the largest are not their own ids.
        let (nodes, stride) = (rng.pick(&[4, 12, 40, 300]), rng.pick(&[1, 1, 3, 14_000_000]));
        let node = |rng: &mut Rng| rng.below(nodes) as u32 * stride;
        let [mut member, grant, parent, until] = [(); 4].map(|()| {
            let pairs =
                (0..rng.pick(&[1, 2, 4]) * nodes / 2).map(|_| (node(&mut rng), node(&mut rng)));
            let pairs = Pairs::from_iter(pairs);
            if rng.chance(50) {
                std::collections::BTreeMap::from_iter(pairs).into_iter().collect()
            } else {
                pairs
            }
        });
        let barred = BTreeSet::from_iter((0..nodes / 8).map(|_| node(&mut rng)));
        let mut db = Db::new();
        db.member_mut().extend(&member);
        db.grant_mut().extend(&grant);
        db.parent_mut().extend(&parent);
        db.until_mut().extend(&until);
        db.barred_mut().extend(&barred);
        for round in 0..60 {
            let (a, b) = (node(&mut rng), node(&mut rng));
            if round > 40 {
                assert_eq!(db.member_mut().insert((b, a)), member.insert((b, a)));
            }
            let groups = reached(&member, a, |group| !barred.contains(&group));
            let folders = |item| reached(&parent, item, |_| true);
            let is_own = |group| member.contains(&(a, group));
            let above = folders(b);
            let expected = [
                groups.contains(&b),
                groups.iter().any(|&group| grant.contains(&(group, b))),
                grant
                    .iter()
                    .any(|&(group, item)| is_own(group) && (item == b || above.contains(&item))),
                until.iter().any(|&(group, time)| is_own(group) && b < time && group != a),
                folders(a).iter().any(|&folder| grant.contains(&(b, folder))),
            ];
            macro_rules! ask {
                ($($query:ident)*) => { [$((db.$query(a, b).exists(), db.$query(a, b).count(), walk(db.$query(a, b)))),*] };
            }
            let found = ask!(belongs may_open may_view is_current is_under);
            for (which, (exists, count, walked)) in found.into_iter().enumerate() {
                let all = [exists, count == 1, walked.unwrap_or(exists)];
                assert_eq!(all, [expected[which]; 3], "seed {seed}, query {which} of {a} and {b}");
                verdicts[which][walked.map_or(2, usize::from)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&[no, yes, _]| no > 500 && yes > 500), "{verdicts:?}");
    assert!(verdicts[0][2] > 20, "{verdicts:?}");
}

fn chain(links: u32, back_to: u32) -> Db {
    let mut db = Db::new();
    db.member_mut().extend((0..links).map(|at| (at, at + 1)).chain([(links, back_to)]));
    db
}

#[test]
fn a_walk_follows_a_long_chain_round_its_cycle() {
    let db = chain(1000, 400);
    assert_eq!([1000, 400, 0].map(|to| walk(db.belongs(0, to))), [true, true, false].map(Some));
    let db = chain(100_000, 0);
    assert_eq!(walk(db.belongs(0, 90_000)), None);
    assert!(db.belongs(0, 90_000).exists());
}

#[test]
fn a_search_along_a_chain_remembers_little_and_still_ends() {
    let db = chain(60, 20);
    let mut answers = db.belongs(0, 0);
    assert_eq!(answers.next(), None);
    assert!(answers.stats().steps < 3 * 2 * 60, "{:?}", answers.stats());
    for (links, back_to) in [(0, 0), (2, 0), (2, 2), (5000, 4990), (5000, 0)] {
        costs(chain(links, back_to).belongs(0, 9999), 0, 8 * (links + 1));
    }
}

#[test]
fn a_short_question_obeys_its_limits() {
    let (db, cancel) = (chain(20, 0), AtomicBool::new(true));
    assert_eq!(walk(db.belongs(0, 20)), Some(true));
    let exists = |limits| db.belongs(0, 20).within(limits).exists();
    assert_eq!(exists(Limits::new().cancel(&cancel)), Err(QueryError::Cancelled));
    assert_eq!(exists(Limits::new().time(std::time::Duration::ZERO)), Err(QueryError::Time));
    assert_eq!(exists(Limits::new().steps(5)), Err(QueryError::Steps));
}
