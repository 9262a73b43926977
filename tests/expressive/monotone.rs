//! "For all" and thresholds.

use std::collections::BTreeSet;

use earley_datalog::{Limits, datalog};
use earley_oracle::Rng;

use crate::both_ways;
use crate::common::sorted;

type Votes = u8;

datalog! {
    struct Db;
    input node(u32);
    input edge(u32, u32);
    input seed(u32);
    input worth(u32, u64);
    input price(u32, u64);
    input votes(u32, Votes);
    input quorum(u32, i32);

    ready(T) :- node(T), !(edge(T, D), !ready(D)).
    query all_ready() -> T :- ready(T).
    query is_ready(T) :- ready(T).

    active(X) :- seed(X).
    active(X) :- quorum(X, K), N = count(edge(X, Y), active(Y)), K - 1 < N.
    query all_active() -> X :- active(X).
    query is_active(X) :- active(X).

    unlocked(X) :- price(X, P), S = sum(W : unlocked(Y), worth(Y, W)), S >= P.
    query all_unlocked() -> X :- unlocked(X).

    elected(X) :- seed(X).
    elected(X) :- node(X), S = sum(V : edge(X, Y), elected(Y), votes(Y, V)), S > { Votes::MAX - 1 }.
    query all_elected() -> X :- elected(X).

    #[keep]
    relation funded(u32);
    funded(X) :- seed(X).
    funded(X) :- price(X, P), S = sum(W : edge(X, Y), funded(Y), worth(Y, W)), S >= P.
    query is_funded(X) :- funded(X).
    query all_funded() -> X :- funded(X).
}

const N: u32 = 3000;

#[test]
fn for_all_is_the_least_fixed_point() {
    let mut db = Db::new();
    db.node_mut().extend(1..=6);
    db.edge_mut().extend([(2, 1), (3, 4), (4, 3), (5, 2), (5, 3), (6, 99)]);
    assert_eq!(both_ways(|| db.all_ready(), 1000), Ok(vec![1, 2]));
}

/// Each step of the chain gives the hub one more term.
#[test]
fn a_total_is_not_taken_again_for_each_term() {
    let mut db = Db::new();
    db.node_mut().extend(0..=N);
    db.edge_mut().extend((1..N).map(|at| (at, at - 1)).chain((0..N).map(|at| (N, at))));
    db.seed_mut().insert(0);
    db.quorum_mut().extend((1..N).map(|at| (at, 1)).chain([(N, N as i32)]));
    assert_eq!(both_ways(|| db.all_ready(), 100 * N), Ok((0..=N).collect()));
    assert_eq!(both_ways(|| db.all_active(), 100 * N), Ok((0..=N).collect()));
}

#[test]
fn many_bounds_wait_for_one_total() {
    for unit in [1, 1 << 40] {
        let mut db = Db::new();
        db.worth_mut().extend((0..N).map(|at| (at, unit)));
        let prices = (0..N).map(|at| (at * 7 % N, u64::from(at * 7 % N) * unit));
        db.price_mut().extend(prices.chain([(N, u64::from(N) * unit + 1)]));
        assert_eq!(both_ways(|| db.all_unlocked(), 100 * N), Ok((0..N).collect()));
    }
}

#[test]
fn a_bound_may_be_negative_and_a_total_too_large_for_its_type() {
    let mut db = Db::new();
    db.node_mut().extend(3..=4);
    db.seed_mut().extend(1..=2);
    db.edge_mut().extend([(3, 1), (3, 2), (4, 1)]);
    db.votes_mut().extend([(1, 200), (2, 200)]);
    db.quorum_mut().extend([(7, -5), (8, 0), (9, 1)]);
    assert_eq!(both_ways(|| db.all_elected(), 1000), Ok(vec![1, 2, 3]));
    assert_eq!(both_ways(|| db.all_active(), 1000), Ok(vec![1, 2, 7, 8]));
}

#[test]
fn a_proof_has_only_the_terms_that_came_before_it() {
    let mut db = Db::new();
    db.seed_mut().insert(1);
    db.quorum_mut().extend([(2, 1), (3, 1)]);
    db.edge_mut().extend([(2, 1), (2, 3), (3, 2)]);
    let (_, proof) = db.all_active().why().find(|(who, _)| *who == 2).unwrap();
    let facts = sorted(proof.facts().iter().map(ToString::to_string));
    assert_eq!(facts, ["edge(2, 1)", "quorum(2, 1)", "seed(1)"]);
    assert!(db.all_active().profile().to_string().contains("active(X) :- quorum(X, K)"));
}

#[test]
fn a_kept_ring_does_not_hold_itself_up() {
    let mut db = Db::new();
    db.seed_mut().insert(1);
    db.worth_mut().extend([(1, 5), (2, 5), (3, 5)]);
    db.price_mut().extend([(2, 5), (3, 5)]);
    db.edge_mut().extend([(2, 1), (2, 3), (3, 2)]);
    assert_eq!(sorted(db.all_funded()), [1, 2, 3]);
    db.edge_mut().remove((2, 1));
    assert_eq!(sorted(db.all_funded()), [1]);
}

#[test]
fn a_kept_sum_follows_one_term_in_a_few_steps() {
    let mut db = Db::new();
    db.seed_mut().extend(1..=N);
    db.worth_mut().extend((1..=N).map(|at| (at, 2)));
    db.edge_mut().extend((1..N - 50).map(|at| (0, at)));
    db.price_mut().insert((0, u64::from(2 * N)));
    // The first update builds its indexes, and reads the terms.
    for backer in [N - 50, N - 49] {
        assert!(!db.is_funded(0).exists());
        db.edge_mut().insert((0, backer));
    }
    assert!(!db.is_funded(0).exists());
    for backer in N - 48..=N {
        db.edge_mut().insert((0, backer));
        assert_eq!(db.is_funded(0).within(Limits::new().steps(200)).exists(), Ok(backer == N));
    }
}

/// The random programs have too few facts for a sum to be remembered.
#[test]
fn long_kept_sums_follow_random_changes() {
    let (mut db, mut rng) = (Db::new(), Rng::new(1));
    let worth = |at: u32| if at == 39 { 1 << 33 } else { u64::from(at % 4) };
    let price = |at: u32| 38 + 3 * u64::from(at);
    // Much else, so that an update is worth its steps.
    db.seed_mut().extend((4..40).chain(100..20_000));
    db.worth_mut().extend((0..40).map(|at| (at, worth(at))));
    db.price_mut().extend((0..4).map(|at| (at, price(at))));
    let mut edges = BTreeSet::from_iter((0..4).flat_map(|from| (0..39).map(move |to| (from, to))));
    db.edge_mut().extend(edges.iter().copied());
    for _ in 0..400 {
        let edge = (rng.below(4) as u32, rng.below(40) as u32);
        if rng.chance(if edge.1 == 39 { 20 } else { 70 }) {
            assert_eq!(db.edge_mut().insert(edge), edges.insert(edge));
        } else {
            assert_eq!(db.edge_mut().remove(edge), edges.remove(&edge));
        }
        let mut funded = [false; 4];
        for at in [0, 1, 2, 3].repeat(4) {
            let backs = |&to: &u32| edges.contains(&(at, to)) && (to >= 4 || funded[to as usize]);
            funded[at as usize] = (0..40).filter(backs).map(worth).sum::<u64>() >= price(at);
        }
        assert_eq!([0, 1, 2, 3].map(|at| db.is_funded(at).exists()), funded);
    }
}

#[test]
fn a_proof_takes_linear_steps() {
    let mut db = Db::new();
    db.node_mut().extend(0..=N);
    db.edge_mut().extend((1..N).map(|at| (at, at - 1)).chain((0..N).map(|at| (N, at))));
    db.seed_mut().insert(0);
    db.quorum_mut().extend((1..N).map(|at| (at, 1)).chain([(N, N as i32)]));
    let limits = Limits::new().steps(u64::from(400 * N));
    let (_, proof) = db.is_ready(N).within(limits).why().next().unwrap().unwrap();
    let condition = proof.premises().next().unwrap().conditions().next().unwrap();
    assert_eq!(condition.to_string(), format!("!(edge({N}, D), !ready(D))"));
    let (_, proof) = db.is_active(N).within(limits).why().next().unwrap().unwrap();
    assert_eq!(proof.facts().len() as u32, 3 * N);

    db.edge_mut().insert((N, N + 1));
    db.quorum_mut().remove((N, N as i32));
    db.quorum_mut().insert((N, N as i32 + 1));
    let why_not = db.is_ready(N).within(limits).why_not().unwrap().unwrap();
    assert_eq!(why_not.blocking()[0].to_string(), format!("edge({N}, {})", N + 1));
    let why_not = db.is_active(N).within(limits).why_not().unwrap().unwrap();
    assert_eq!(why_not.failed()[0].to_string(), format!("{} - 1 < {N}", N + 1));
}

#[test]
fn a_total_too_large_for_its_type_has_a_proof() {
    let mut db = Db::new();
    db.node_mut().insert(3);
    db.seed_mut().extend(1..=2);
    db.edge_mut().extend([(3, 1), (3, 2)]);
    db.votes_mut().extend([(1, 200), (2, 200)]);
    let (_, proof) = db.all_elected().why().find(|(who, _)| *who == 3).unwrap();
    assert_eq!(proof.facts().len(), 7, "{proof}");
}
