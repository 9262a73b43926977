//! Relations whose pairs or values are far more than their members.

use std::collections::BTreeSet;

use earley_datalog::{Limits, datalog};

use crate::costs;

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
