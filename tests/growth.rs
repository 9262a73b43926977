//! Plans that must stay linear. They are held by steps, which do not depend on the machine.

use earley_datalog::{Answers, Query, datalog};

const N: u32 = 2000;

/// Reads every answer, and checks how many there are and that the steps are linear in [`N`].
#[track_caller]
fn linear<T, Q: Query<T>>(mut answers: Answers<T, Q>, expected: u32) {
    assert_eq!(answers.by_ref().count(), expected as usize);
    let steps = answers.stats().steps;
    assert!(steps <= 8 * u64::from(N), "{steps} steps for\n{}", answers.plan());
}

datalog! {
    struct Db;
    input edge(u32, u32);
    input mark(u32);
    input host(u32);

    left(X, Y) :- edge(X, Y).
    left(X, Y) :- left(X, Z), edge(Z, Y).
    tail(X, Y) :- edge(X, Y).
    tail(X, Y) :- edge(X, Z), tail(Z, Y).
    query left_from(X) -> Y :- left(X, Y).
    query left_to(Y) -> X :- left(X, Y).
    query tail_from(X) -> Y :- tail(X, Y).
    query tail_to(Y) -> X :- tail(X, Y).
    query linked(X, Y) :- tail(X, Y).
    query closure() -> (X, Y) :- tail(X, Y).
    query from_marks() -> (M, Y) :- mark(M), tail(M, Y).
    query to_marks() -> X :- tail(X, M), mark(M).
    query linked_hosts() -> (X, Y) :- host(X), host(Y), tail(X, Y).
    query with_a_left_path() -> X :- edge(X, _), left(X, _).
    query with_a_tail_path() -> X :- edge(X, _), tail(X, _).
    query cut_off(X) -> Y :- edge(Y, _), !tail(X, Y).
    query not_leading_to(Y) -> X :- edge(X, _), !left(X, Y).
    query below_both(A, B) -> Y :- tail(A, Y), tail(B, Y).
    query between(A, B) -> Y :- left(A, Y), left(Y, B).
    query four_hops(X) -> Y :- edge(X, A), edge(A, B), edge(B, C), edge(C, Y).

    leads(X) :- mark(X).
    leads(X) :- edge(X, Y), leads(Y).
    query leading() -> X :- edge(X, _), leads(X).
    query not_leading() -> X :- edge(X, _), !leads(X).

    end(Y) :- left(0, Y), !edge(Y, _).
    query each_with_the_end() -> (X, Y) :- edge(X, _), end(Y).
    query each_with_the_count() -> (X, K) :- edge(X, _), K = count(edge(_, _)).

    #[table]
    relation root(u32, u32);
    root(X, X) :- edge(_, X), !edge(X, _).
    root(X, R) :- edge(X, Y), root(Y, R).
    query roots() -> (X, R) :- edge(X, _), root(X, R).

    relation label(u32, min u32);
    label(X, X) :- host(X).
    label(Y, L) :- label(X, L), edge(X, Y).
    query sizes() -> (L, K) :- label(_, L), K = count(label(_, L)).

    mirror(X, X) :- mark(X).
    mirror(X, Y) :- edge(X, A), mirror(A, B), edge(Y, B).
    query mirrored(X) -> Y :- mirror(X, Y).
}

/// A path from 0 to `length`, marked in the middle.
fn chain(length: u32) -> Db {
    let mut db = Db::new();
    db.edge_mut().extend((0..length).map(|n| (n, n + 1)));
    db.mark_mut().insert(length / 2);
    db
}

#[test]
fn closure_is_one_search_from_either_end() {
    let db = chain(N);
    linear(db.left_from(0), N);
    linear(db.left_to(N), N);
    linear(db.tail_from(0), N);
    linear(db.tail_to(N), N);
}

#[test]
fn a_start_may_come_from_a_relation_on_either_side() {
    let db = chain(N);
    linear(db.from_marks(), N / 2);
    linear(db.to_marks(), N / 2);
}

#[test]
fn many_callers_share_one_table() {
    let db = chain(N);
    linear(db.leading(), N / 2 + 1);
    linear(db.not_leading(), N / 2 - 1);
    linear(db.each_with_the_end(), N);
    linear(db.each_with_the_count(), N);
    linear(db.roots(), N);
}

#[test]
fn a_call_whose_outputs_are_unused_stops_at_its_first_answer() {
    let db = chain(N);
    linear(db.with_a_left_path(), N);
    linear(db.with_a_tail_path(), N);
}

#[test]
fn an_argument_that_a_recursion_only_carries_does_not_repeat_its_search() {
    let db = chain(N);
    linear(db.cut_off(N / 2), N / 2 + 1);
    linear(db.not_leading_to(N / 2), N / 2);
    linear(db.below_both(0, N / 2), N / 2);
    linear(db.between(0, N / 2), N / 2 - 1);
    assert_eq!(
        db.between(0, 3).why().map(|(_, proof)| proof.facts().len()).collect::<Vec<_>>(),
        [3, 3]
    );
}

#[test]
fn the_keys_of_a_least_value_are_found_through_an_index() {
    let mut db = chain(9);
    db.host_mut().extend(0..N);
    linear(db.sizes(), N - 9);
    assert!(db.sizes().all(|(label, size)| size == if label == 0 { 10 } else { 1 }));
}

#[test]
fn a_product_is_not_tried_because_it_is_written_first() {
    let mut db = chain(2);
    db.host_mut().extend(0..N);
    linear(db.linked_hosts(), 3);
}

#[test]
fn paths_that_meet_are_followed_once() {
    let mut db = Db::new();
    db.edge_mut().extend((1..=N).flat_map(|n| [(0, n), (n, 0)]));
    linear(db.four_hops(1), N);
}

#[test]
fn deep_calls_use_no_native_stack() {
    assert_eq!(chain(200_000).mirrored(0).collect::<Vec<_>>(), [0]);
    linear(chain(N).mirrored(0), 1);
}

#[test]
fn a_short_search_is_small_in_a_large_database() {
    let db = chain(200_000);
    let (mut check, mut all) = (db.linked(1000, 1003), db.closure());
    assert!(check.next().is_some() && all.next().is_some());
    for stats in [check.stats(), all.stats()] {
        assert!(stats.steps < 100 && stats.bytes < 10_000, "{stats:?}");
    }
}

#[test]
fn the_whole_closure_needs_the_memory_of_one_source() {
    let db = chain(N);
    let mut closure = db.closure();
    assert_eq!(closure.by_ref().count(), (N * (N + 1) / 2) as usize);
    assert!(closure.stats().bytes < 200_000, "{:?}", closure.stats());
}

#[test]
fn so_does_that_of_an_undirected_graph() {
    datalog! {
        struct Classes;
        input edge(u32, u32);
        same(X, Y) :- edge(X, Y).
        same(Y, X) :- same(X, Y).
        same(X, Z) :- same(X, Y), same(Y, Z).
        linked(X, Y) :- (edge(X, Y) ; edge(Y, X)).
        linked(X, Z) :- linked(X, Y), (edge(Y, Z) ; edge(Z, Y)).
        query by_symmetry() -> (X, Y) :- same(X, Y).
        query by_steps() -> (X, Y) :- linked(X, Y).
    }
    // Forty paths of fifty nodes each, whose numbers lie far apart.
    let (mut db, far) = (Classes::new(), |node: u32| node * 1009);
    db.edge_mut().extend((40..2000).map(|node| (far(node - 40), far(node))));
    let (mut by_symmetry, mut by_steps) = (db.by_symmetry(), db.by_steps());
    assert_eq!((by_symmetry.by_ref().count(), by_steps.by_ref().count()), (100_000, 100_000));
    for stats in [by_symmetry.stats(), by_steps.stats()] {
        assert!(stats.bytes < 300_000, "{stats:?}");
    }
}

#[test]
fn longest_paths_do_not_take_exponential_time() {
    datalog! {
        struct Ladder;
        input road(u32, u32, i64);
        relation longest(u32, max i64);
        longest(0, 0).
        longest(Y, C + W) :- longest(X, C), road(X, Y, W).
        query to(Y) -> C :- longest(Y, C).
    }
    // At each rung the direct road looks better, and the detour wins by more than all that follows.
    let mut db = Ladder::new();
    let rungs =
        (0..40).flat_map(|n| [(n, n + 1, 0), (n, 100 + n, -1), (100 + n, n + 1, 2 << (40 - n))]);
    db.road_mut().extend(rungs);
    linear(db.to(40), 1);
}
