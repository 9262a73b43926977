//! Relations whose pairs or values are far more than their members.

use std::collections::BTreeSet;

use earley_datalog::{Limits, datalog};

use crate::{costs, sorted};

const N: u32 = 10_000;

#[test]
fn the_nodes_on_cycles_cost_one_pass() {
    datalog! {
        struct Db;
        input needs(u32, u32);
        reaches(A, B) :- needs(A, B).
        reaches(A, C) :- needs(A, B), reaches(B, C).
        query looped() -> A :- reaches(A, A).
    }
    let mut db = Db::new();
    db.needs_mut().extend((0..N).map(|at| (at, at + 1)).chain([(12, 10), (50, 50)]));
    costs(db.looped(), 4, 100 * N);
}

#[test]
fn an_equivalence_in_a_recursion_costs_its_members() {
    datalog! {
        struct Db;
        input assigned(u32, u32);
        input field(u32, u32);
        same(A, B) :- assigned(A, B).
        same(B, A) :- same(A, B).
        same(A, C) :- same(A, B), same(B, C).
        same(F, G) :- same(A, B), field(A, F), field(B, G).
        query unified(A, B) :- same(A, B).
    }
    let mut db = Db::new();
    db.assigned_mut().extend((0..N).map(|at| (at / 2, at)));
    db.field_mut().extend([(3, N), (N - 1, N + 1), (N + 2, N + 3)]);
    costs(db.unified(N, N + 1), 1, 200 * N);
    costs(db.unified(N, N + 3), 0, 200 * N);
}

#[test]
fn a_set_grows_in_place() {
    datalog! {
        struct Db;
        input word(page: u32, u32);
        relation words(u32, join BTreeSet<u32>);
        words(P, { BTreeSet::from([W]) }) :- word(P, W).
        query of(P) -> All :- words(P, All).
    }
    let mut db = Db::new();
    db.word_mut().extend((0..N).map(|word| (1, word)));
    let sets = Vec::from_iter(db.of(1).within(Limits::new().memory(16 << 20)));
    assert_eq!(sets, [Ok(BTreeSet::from_iter(0..N))]);
}

#[test]
fn the_pairs_of_an_equivalence_cost_a_step_each() {
    datalog! {
        struct Db;
        input link(kind: u32, u32, u32);
        same(K, A, B) :- link(K, A, B).
        same(K, B, A) :- same(K, A, B).
        same(K, A, C) :- same(K, A, B), same(K, B, C).
        query pairs(K) -> (A, B) :- same(K, A, B).
        query turned() -> (B, A) :- same(0, A, B).
    }
    // Each class is a clique, in which a search from every member would read every link.
    let class = |member: u32| member.isqrt();
    let pairs = (0..900).flat_map(|a| (0..900).map(move |b| (a, b)));
    let pairs = Vec::from_iter(pairs.filter(|&(a, b)| class(a) == class(b)));
    let mut db = Db::new();
    db.link_mut().extend(pairs.iter().filter(|(a, b)| a <= b).map(|&(a, b)| (0, a, b)));
    db.link_mut().insert((1, 0, 899));
    assert!(db.pairs(0).plan().to_string().contains("one search for each class"));
    costs(db.pairs(0), pairs.len() as u32, 3 * pairs.len() as u32);
    assert_eq!(sorted(db.pairs(0)), pairs);
    assert_eq!(sorted(db.turned()), pairs);
    assert_eq!(sorted(db.pairs(1)), [(0, 0), (0, 899), (899, 0), (899, 899)]);
    let mut first = db.pairs(0);
    assert!(first.next().is_some() && first.stats().steps < 200);
}
