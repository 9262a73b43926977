//! Wordings that no one order of literals, and no one direction of search, can serve.

use earley_datalog::{Limits, datalog};

use crate::{costs, sorted};

const N: u32 = 10_000;

#[test]
fn an_argument_costs_what_a_constant_does() {
    datalog! {
        struct Db;
        input tag(file: u32, tag: String);
        input under(file: u32, folder: u32);
        has(D, T) :- tag(F, T), under(F, D).
        query fixed() -> D :- has(D, "a"), has(D, "b"), has(D, "c").
        query given(A, B, C) -> D :- tag(X, A), tag(Y, B), tag(Z, C), under(X, D), under(Y, D), under(Z, D).
    }
    let mut db = Db::new();
    db.tag_mut().extend((0..3 * N).zip(["a", "b", "c"].into_iter().cycle()));
    db.under_mut().extend((0..3 * N).map(|file| (file, file / 3)));
    costs(db.fixed(), N, 20 * N);
    costs(db.given("a", "b", "c"), N, 20 * N);
}

#[test]
fn the_data_chooses_the_order_of_a_join() {
    datalog! {
        struct Db;
        input friend(u32, u32);
        knows(A, B) :- (friend(A, B) ; friend(B, A)).
        query trios() -> (A, B, C) :- knows(A, B), knows(B, C), knows(A, C), A < B, B < C.
    }
    let mut db = Db::new();
    db.friend_mut().extend((0..N).filter(|&other| other != N / 2).map(|other| (N / 2, other)));
    db.friend_mut().insert((0, N - 1));
    costs(db.trios(), 1, 50 * N);
}

#[test]
fn a_transitive_rule_is_a_plain_search() {
    datalog! {
        struct Db;
        input step(u32, u32);
        later(A, B) :- step(A, B).
        later(A, C) :- later(A, B), later(B, C).
        alike(A, B) :- step(A, B).
        alike(B, A) :- alike(A, B).
        alike(A, C) :- alike(A, B), alike(B, C).
        query after(A) -> B :- later(A, B).
        query before(B) -> A :- later(A, B).
        query class(A) -> B :- alike(A, B).
    }
    let mut db = Db::new();
    db.step_mut().extend((0..N).map(|n| (n, n + 1)));
    costs(db.after(0), N, 4 * N);
    costs(db.before(N), N, 4 * N);
    costs(db.class(9), N + 1, 8 * N);
}

#[test]
fn a_recurrence_is_linear_in_either_direction() {
    datalog! {
        struct Db;
        input day(u32);
        relation up(u32, u32);
        up(0, 1). up(1, 1).
        up(D + 2, (A + B) % 97) :- up(D, A), up(D + 1, B), day(D + 2).
        relation down(u32, u32);
        down(0, 1). down(1, 1).
        down(D, (A + B) % 97) :- day(D), D > 1, down(D - 2, A), down(D - 1, B).
        query ups() -> (D, V) :- up(D, V).
        query downs() -> (D, V) :- down(D, V).
        query up_on(D) -> V :- up(D, V).
        query down_on(D) -> V :- down(D, V).
    }
    let mut db = Db::new();
    db.day_mut().extend(0..N);
    costs(db.ups(), N, 100 * N);
    costs(db.downs(), N, 100 * N);
    costs(db.up_on(N - 1), 1, 100 * N);
    costs(db.down_on(N - 1), 1, 100 * N);
    assert_eq!(sorted(db.ups()), sorted(db.downs()));
}

#[test]
fn products_that_the_rules_only_seem_to_need_are_not_made() {
    datalog! {
        struct Db;
        input left(u32);
        input right(u32);
        input last(u32);
        pair(A, B) :- left(A), right(B).
        query twice() -> A :- pair(A, A).
        query adjacent() -> (A, B) :- left(A), right(B), B = A + 1.
        query unrelated() -> A :- left(A), right(B), last(B).
    }
    let mut db = Db::new();
    db.left_mut().extend(0..N);
    db.right_mut().extend(0..N);
    db.last_mut().insert(N - 1);
    costs(db.twice(), N, 10 * N);
    costs(db.adjacent(), N - 1, 50 * N);
    costs(db.unrelated(), N, 10 * N);
}

#[test]
fn an_aggregate_holds_no_terms() {
    datalog! {
        struct Db;
        input size(u64);
        query below() -> (A, S) :- size(A), S = sum(B : size(B), B % 7 = A % 7).
    }
    let mut db = Db::new();
    db.size_mut().extend(0..1400);
    let sums: Result<Vec<_>, _> = db.below().within(Limits::new().memory(1 << 19)).collect();
    assert_eq!(
        sorted(sums.unwrap()),
        Vec::from_iter((0..1400).map(|a| (a, 139_300 + 200 * (a % 7))))
    );
}

#[test]
fn a_question_is_searched_from_both_ends() {
    datalog! {
        struct Db;
        input link(u32, u32);
        input down(u32);
        route(A, B) :- link(A, B).
        route(A, C) :- route(A, B), !down(B), link(B, C).
        query reaches(A, B) :- route(A, B).
    }
    // Node 0 fans out to many, and many fan in to node 1.
    let mut db = Db::new();
    db.link_mut().extend(
        (2..N).flat_map(|n| {
            [(n / 2 * u32::from(n > 3), n), (N + n, if n > 3 { N + n / 2 } else { 1 })]
        }),
    );
    assert!((0..10).all(|_| !db.reaches(0, 1).exists()));
    costs(db.reaches(0, N - 1), 1, 1500);
    costs(db.reaches(2 * N - 1, 1), 1, 1500);
    db.link_mut().insert((40, N + 40));
    costs(db.reaches(0, 1), 1, 1500);
    db.down_mut().insert(N + 20);
    assert!(!db.reaches(0, 1).exists());
}

#[test]
fn a_transitive_rule_goes_step_by_step_beside_other_recursive_rules() {
    datalog! {
        struct Db;
        input link(u32, u32);
        input child(u32, u32);
        same(X, Y) :- link(X, Y).
        same(X, Y) :- same(A, B), child(A, X), child(B, Y).
        same(X, Y) :- same(Y, X).
        same(X, Z) :- same(X, Y), same(Y, Z).
        query pairs() -> (X, Y) :- same(X, Y).
    }
    const CLASS: u32 = 300;
    let mut db = Db::new();
    db.link_mut().extend((1..CLASS).map(|node| (node - 1, node)));
    db.child_mut().extend([(0, 1000), (CLASS - 1, 1001), (1000, 2000), (1001, 2001)]);
    costs(db.pairs(), CLASS * CLASS + 8, 20 * CLASS * CLASS);
}
