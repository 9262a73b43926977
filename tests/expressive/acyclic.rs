//! Relations with `in` columns that negate or aggregate themselves.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use earley_datalog::{Limits, QueryError, datalog};
use earley_oracle::Rng;

use crate::both_ways;
use crate::common::sorted;

datalog! {
    struct Db { weighings: AtomicU32 }
    input part(u32);
    input holds(u32, u32);
    input copies(u32, u32);

    relation weight(in u32, u64);
    weight(P, S + Own) :- S = sum(W : holds(P, Q), weight(Q, W)), Own = { self.weigh(P) }.
    query weight_of(P) -> W :- weight(P, W).
    query light(P) :- weight(P, _), !weight(P, 0), !weight(P, 2), weight(P, W), W < 5.

    relation wins(in u32);
    wins(X) :- holds(X, Y), !wins(Y).
    wins(X) :- copies(X, Y), wins(Y).
    query winning(X) :- wins(X).
    query winning_part(X) :- holds(_, X), copies(X, Y), part(Y), wins(X).

    #[keep]
    relation winner(u32);
    winner(X) :- part(X), wins(X).
    query winners() -> X :- winner(X).
}

impl Db {
    fn weigh(&self, _: u32) -> u64 {
        self.weighings.fetch_add(1, Relaxed);
        1
    }
}

#[test]
fn each_argument_is_worked_out_once() {
    let mut db = Db::default();
    db.holds_mut().extend((0..60).flat_map(|at| [(at, at / 2 * 2 + 2), (at, at / 2 * 2 + 3)]));
    assert_eq!(db.weight_of(0).next(), Some((1 << 31) - 1));
    assert_eq!(db.weighings.swap(0, Relaxed), 61);
    assert!(db.light(58).exists());
    assert_eq!(db.weighings.swap(0, Relaxed), 3);
    assert_eq!(both_ways(|| db.weight_of(0), 10_000), Ok(vec![(1 << 31) - 1]));
}

#[test]
fn depth_needs_no_stack_and_few_steps() {
    const DEPTH: u32 = 10_000;
    let work = || {
        let mut db = Db::default();
        db.holds_mut().extend((0..DEPTH).map(|at| (at, at + 1)));
        assert_eq!(both_ways(|| db.weight_of(0), 100 * DEPTH), Ok(vec![u64::from(DEPTH) + 1]));
        assert_eq!(
            db.weight_of(0).within(Limits::new().steps(500)).exists(),
            Err(QueryError::Steps)
        );
        assert_eq!(
            db.weight_of(0).within(Limits::new().memory(1 << 16)).exists(),
            Err(QueryError::Memory)
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// Each ring must be found and finished before the one above it.
#[test]
fn a_chain_of_plain_rings_takes_linear_steps() {
    const RINGS: u32 = 2001;
    let mut db = Db::default();
    db.copies_mut().extend((0..2 * RINGS).map(|at| (at, at ^ 1)));
    db.holds_mut().extend((0..RINGS).map(|ring| (2 * ring + 1, 2 * ring + 2)));
    assert_eq!(both_ways(|| db.winning(0), 200 * RINGS), Ok(vec![()]));
}

#[test]
fn a_cycle_names_its_rule_and_ends_with_its_cause() {
    let mut db = Db::default();
    db.part_mut().extend(1..=3);
    db.holds_mut().extend([(1, 2), (2, 3)]);
    assert_eq!(sorted(db.winners()), [2]);
    db.holds_mut().insert((3, 1));
    let Err(QueryError::Cycle(site)) = db.winners().within(Limits::new()).exists() else {
        panic!("1 needs itself")
    };
    let rule = include_str!("acyclic.rs").lines().nth(site.line() as usize - 1).unwrap();
    assert_eq!(rule.trim(), "wins(X) :- holds(X, Y), !wins(Y).");
    db.holds_mut().remove((2, 3));
    assert_eq!(sorted(db.winners()), [1]);
}

#[test]
fn a_call_waits_for_what_rules_its_cycle_out() {
    let mut db = Db::default();
    db.holds_mut().insert((1, 1));
    db.copies_mut().insert((1, 2));
    assert_eq!(both_ways(|| db.winning_part(1), 1000), Ok(vec![]));
}

#[test]
fn a_proof_has_every_term() {
    let mut db = Db::default();
    db.holds_mut().extend([(1, 2), (1, 3), (2, 3), (4, 1)]);
    let (weight, proof) = db.weight_of(1).why().next().unwrap();
    let facts = sorted(proof.facts().iter().map(ToString::to_string));
    assert_eq!((weight, facts.join(" ")), (4, "holds(1, 2) holds(1, 3) holds(2, 3)".to_owned()));
}

/// The random programs have no cycle that is an error.
#[test]
fn a_query_fails_just_if_it_reaches_a_cycle_through_the_negation() {
    const NODES: usize = 7;
    let mut outcomes = [0; 3];
    for seed in 0..150 {
        let (mut db, mut rng) = (Db::default(), Rng::new(seed));
        let mut edges =
            |count| Vec::from_iter((0..count).map(|_| (rng.below(NODES), rng.below(NODES))));
        let (holds, copies) = (edges(3), edges(6));
        db.holds_mut().extend(holds.iter().map(|&(a, b)| (a as u32, b as u32)));
        db.copies_mut().extend(copies.iter().map(|&(a, b)| (a as u32, b as u32)));

        let mut reached: [u32; NODES] = std::array::from_fn(|node| 1 << node);
        let mut wins = [false; NODES];
        for _ in 0..=NODES {
            holds.iter().chain(&copies).for_each(|&(a, b)| reached[a] |= reached[b]);
            let before = std::mem::take(&mut wins);
            holds.iter().for_each(|&(a, b)| wins[a] |= !before[b]);
            copies.repeat(NODES).into_iter().for_each(|(a, b)| wins[a] |= wins[b]);
        }
        let reaches = |a: usize, b: usize| reached[a] >> b & 1 == 1;
        for (node, wins) in wins.into_iter().enumerate() {
            let fails = holds.iter().any(|&(a, b)| reaches(node, a) && reaches(b, a));
            let outcome = both_ways(|| db.winning(node as u32), 10_000);
            match outcome {
                Ok(answers) => assert!(!fails && answers.len() == usize::from(wins), "seed {seed}"),
                Err(error) => {
                    assert!(fails && matches!(error, QueryError::Cycle(_)), "seed {seed}")
                }
            }
            outcomes[if fails { 2 } else { usize::from(wins) }] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}
