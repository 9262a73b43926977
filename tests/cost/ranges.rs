//! Comparisons and aggregates that sorted rows answer.

use earley_datalog::{Limits, datalog};

use crate::{costs, sorted};

const N: u32 = 5_000;

#[test]
fn arithmetic_gives_a_lookup_its_key_or_its_range() {
    datalog! {
        struct Db;
        input left(u32);
        input right(u32);
        query apart(D) -> (A, B) :- left(A), right(B), B - A = D.
        query summing(S) -> (A, B) :- left(A), right(B), A + B = S.
        query close() -> (A, B) :- left(A), right(B), B + 1 >= A, B < A + 2.
    }
    let mut db = Db::new();
    db.left_mut().extend(0..N);
    db.right_mut().extend(0..N);
    // The limits `S - A` and `A - 1` fall below zero, which no written literal does.
    costs(db.summing(4), 5, 50 * N);
    costs(db.close(), 3 * N - 2, 50 * N);
    db.left_mut().clear();
    db.left_mut().insert(0);
    assert_eq!(sorted(db.apart(3)), [(0, 3)]);
}

#[test]
fn a_rank_and_a_total_so_far_cost_a_sort() {
    datalog! {
        struct Db;
        input sale(day: u32, amount: u64);
        query ranks() -> (D, R) :- sale(D, A), R = count(sale(_, B), B > A).
        query totals() -> (D, T) :- sale(D, _), T = sum(A : sale(E, A), E <= D).
        query places() -> (D, R: usize) :-
            All = collect(B : sale(_, B)), sale(D, A), R = { All.partition_point(|b| *b < A) }.
    }
    let amount = |day: u32| u64::from(day * 37 % 1_000);
    let mut db = Db::new();
    db.sale_mut().extend((0..N).map(|day| (day, amount(day))));
    let amounts = sorted((0..N).map(amount));
    let limits = || Limits::new().steps((200 * N).into());
    let rank = |day| (day, amounts.len() - amounts.partition_point(|&other| other <= amount(day)));
    let ranks = db.ranks().within(limits()).map(Result::unwrap);
    assert_eq!(sorted(ranks), Vec::from_iter((0..N).map(rank)));
    let totals = (0..N).scan(0, |total, day| {
        *total += amount(day);
        Some((day, *total))
    });
    assert_eq!(sorted(db.totals().within(limits()).map(Result::unwrap)), Vec::from_iter(totals));
    let place = |day| (day, amounts.partition_point(|&other| other < amount(day)));
    let places = db.places().within(limits()).map(Result::unwrap);
    assert_eq!(sorted(places), Vec::from_iter((0..N).map(place)));
}
