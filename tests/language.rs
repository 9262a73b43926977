//! What rules mean.

mod common;

use common::sorted;
use earley_datalog::datalog;

#[test]
fn heads_meet_their_callers_under_guards() {
    datalog! {
        struct Db;
        input pair(u32, u32);
        input tag(u32);
        at_five(5, T) :- tag(T).
        twin(X, X) :- tag(X).
        query through(S) -> T :- pair(S, X), at_five(X, T).
        query twins() -> X :- pair(X, Y), twin(X, Y).
        query loops() -> X :- pair(X, X).
        query is_twin(A, B) :- twin(A, B).
    }
    let mut db = Db::new();
    db.pair_mut().extend([(1, 5), (2, 6), (7, 7), (9, 9)]);
    db.tag_mut().extend([7, 8]);
    assert_eq!((sorted(db.through(1)), db.through(2).count()), (vec![7, 8], 0));
    assert_eq!((sorted(db.twins()), sorted(db.loops())), (vec![7], vec![7, 9]));
    assert_eq!([(7, 7), (7, 8), (9, 9)].map(|(a, b)| db.is_twin(a, b).count()), [1, 0, 0]);
}

#[test]
fn a_node_that_is_reached_again_can_still_give_a_new_answer() {
    datalog! {
        struct Db;
        input edge(u32, u32);
        hop(X, X, Y) :- edge(X, Y).
        hop(X, A, B) :- edge(X, Y), hop(Y, A, B).
        query hops(X) -> (A, B) :- hop(X, A, B).
    }
    let (mut db, edges) = (Db::new(), [(0, 1), (0, 2), (1, 3), (2, 3), (3, 1)]);
    db.edge_mut().extend(edges);
    assert_eq!(sorted(db.hops(0)), edges);
}

#[test]
fn an_input_may_have_rules_and_facts() {
    datalog! {
        struct Db;
        input friend(String, String);
        friend(X, Y) :- friend(Y, X).
        friend("ann", "host").
        query friends(X) -> Y :- friend(X, Y).
    }
    let mut db = Db::new();
    db.friend_mut().extend([("bob", "ann"), ("ann", "host")]);
    assert_eq!(sorted(db.friends("ann")), ["bob", "host"]);
    db.friend_mut().clear();
    assert_eq!((sorted(db.friends("host")), db.friend().len()), (vec!["ann".to_owned()], 0));
}

#[test]
fn a_program_needs_no_declarations_and_goal_rules_share_their_answers() {
    datalog! {
        struct Db;
        step(1, 2). step(2, 3). step(1, 2).
        answer(X) :- step(_, X).
        answer(X) :- step(X, _).
        answer(9).
    }
    assert_eq!(sorted(Db::new().answer()), [1_i32, 2, 3, 9]);
}

#[test]
fn relations_may_have_no_columns() {
    datalog! {
        struct Db;
        input armed;
        input held(i32);
        calm() :- !armed().
        free(1) :- !held(1).
        free(2) :- !held(2).
        free(X) :- free(X).
        query slots() -> X :- calm, free(X).
        query is_idle :- !held(_).
    }
    let mut db = Db::new();
    assert!(db.is_idle().exists());
    db.held_mut().insert(1);
    assert_eq!((sorted(db.slots()), db.is_idle().count()), (vec![2], 0));
    assert!(db.armed_mut().insert(()) && !db.armed_mut().insert(()));
    assert_eq!((db.slots().count(), sorted(db.armed().iter())), (0, vec![()]));
    db.armed_mut().extend([(); 20]);
    assert!(db.armed_mut().remove(()) && db.armed().is_empty());
}

#[test]
fn a_negation_waits_for_its_recursion() {
    datalog! {
        struct Db;
        input edge(u32, u32);
        path(X, Y) :- edge(X, Y).
        path(X, Y) :- edge(X, Z), path(Z, Y).
        never :- path(X, Y), !path(X, Y).
        query one_way() -> (X, Y) :- path(X, Y), !path(Y, X).
        query sinks() -> Y :- edge(_, Y), !path(Y, _).
        query contradiction() :- never.
    }
    let mut db = Db::new();
    db.edge_mut().extend([(1, 2), (2, 1), (2, 3)]);
    assert_eq!(sorted(db.one_way()), [(1, 3), (2, 3)]);
    assert_eq!((sorted(db.sinks()), db.contradiction().count()), (vec![3], 0));
}

#[test]
fn arithmetic_is_rusts() {
    datalog! {
        struct Db;
        input n(i32);
        small(0).
        small(N + 1) :- small(N), N < 2.
        query smalls() -> N :- small(N).
        query formula() -> (X, Y) :- n(X), Y = -X * (X - 2) / 4 + X % 3 - -1.
        query followed() -> X :- n(X + 1), n(X).
        query half(Y) -> X :- n(X), X * 2 == Y.
    }
    let mut db = Db::new();
    db.n_mut().extend([-5, -4, 7]);
    assert_eq!(sorted(db.smalls()), [0, 1, 2]);
    assert_eq!(sorted(db.formula()), [-5, -4, 7].map(|x| (x, -x * (x - 2) / 4 + x % 3 + 1)));
    assert_eq!((sorted(db.followed()), sorted(db.half(14))), (vec![-5], vec![7]));
}

#[test]
fn arithmetic_waits_for_its_guards_whatever_is_bound() {
    datalog! {
        struct Db;
        input size(i32);
        input asked(i32);
        after(N, Q) :- size(N), Q = 60 / N.
        before(N, Q) :- Q = 60 / N, size(N).
        in_head(N, 60 / N) :- asked(N), N != 0.
        late_guard(N, Q) :- M != 0, Q = 60 / N, asked(N), M = N.
        derived_guard(N, Q) :- asked(N), M = N + 0, size(M), Q = 60 / N.
        query any(N) -> Q :-
            (after(N, Q) ; before(N, Q) ; in_head(N, Q) ; late_guard(N, Q) ; derived_guard(N, Q)).
    }
    let mut db = Db::new();
    db.size_mut().insert(5);
    db.asked_mut().extend([0, 5]);
    assert_eq!((db.any(0).count(), sorted(db.any(5))), (0, vec![12]));
}

#[test]
fn values_compare_by_their_own_order_even_if_no_row_has_them() {
    datalog! {
        struct Db;
        input name(String);
        input level(i64);
        query names_before(X) -> Y :- name(Y), Y < X.
        query levels_from(X) -> Y :- level(Y), Y >= X.
        query strangers(X, Y) -> Z :- !name(X), X != Y, Z = X.
    }
    let mut db = Db::new();
    db.name_mut().extend(["yew", "ash", "oak"]);
    db.level_mut().extend([i64::MAX, -9, 4, i64::MIN]);
    assert_eq!(sorted(db.names_before("pine")), ["ash", "oak"]);
    assert_eq!(sorted(db.levels_from(-10)), [-9, 4, i64::MAX]);
    assert_eq!(sorted(db.strangers("elm", "fir")), ["elm"]);
    assert!(!db.strangers("elm", "elm").exists() && !db.strangers("ash", "elm").exists());
}

#[test]
fn alternatives_nest_and_do_not_multiply() {
    datalog! {
        struct Db;
        input a(u32);
        input b(u32);
        query nested() -> X :- (a(X) ; b(X), (X > 8 ; a(X + 1))), (X + 1) != 3.
        query run(X) :-
            (a(X) ; b(X)), (a(X + 1) ; b(X + 1)), (a(X + 2) ; b(X + 2)), (a(X + 3) ; b(X + 3)),
            (a(X + 4) ; b(X + 4)), (a(X + 5) ; b(X + 5)), (a(X + 6) ; b(X + 6)),
            (a(X + 7) ; b(X + 7)), (a(X + 8) ; b(X + 8)), (a(X + 9) ; b(X + 9)).
        query crossed() -> (X, Y) :-
            (X = 1, Y > 0 ; X = 2, Y > 4 ; X = 3, Y > 9), (Y = 1, X > 0 ; Y = 5, X > 1 ; Y = 6, X > 5).
    }
    let mut db = Db::new();
    db.a_mut().extend([0, 2, 4, 6, 8]);
    db.b_mut().extend([1, 3, 5, 7, 9]);
    assert_eq!(sorted(db.nested()), [0, 1, 3, 4, 5, 6, 7, 8, 9]);
    assert!(db.run(0).exists() && !db.run(1).exists());
    assert!(db.run(0).plan().states() < 100);
    assert_eq!(sorted(db.crossed()), [(1, 1), (2, 5)]);
}

#[test]
fn an_aggregate_has_a_term_for_each_distinct_binding() {
    datalog! {
        struct Db;
        input shop(char);
        input sale(shop: char, receipt: u32, amount: i64);
        query totals() -> (S, N, T) :- shop(S), N = count(sale(S, _, _)), T = sum(A : sale(S, _, A)).
        query ranges() -> (S, L, H) :- shop(S), L = min(A : sale(S, _, A)), H = max(A * 10 : sale(S, _, A)).
        query sold(S, N) :- N = count(sale(S, _, _)).
        query signed() -> T :- T = sum(A : -3 < A, sale(_, _, A)).
        query busy() -> N :- N = count(shop(S), K = count(sale(S, _, _)), K > 1).
        query either() -> N :- N = count((sale('a', _, _) ; sale(_, 1, _))).
    }
    let mut db = Db::new();
    db.shop_mut().extend(['a', 'b']);
    db.sale_mut().extend([('a', 1, 5), ('a', 2, 5), ('a', 3, -2), ('a', 1, 5)]);
    assert_eq!(sorted(db.totals()), [('a', 3, 8), ('b', 0, 0)]);
    assert_eq!(sorted(db.ranges()), [('a', -2, 50)]);
    assert!(db.sold('a', 3).exists() && db.sold('z', 0).exists() && !db.sold('a', 2).exists());
    assert_eq!(sorted(db.signed()), [8]);
    assert_eq!((sorted(db.busy()), sorted(db.either())), (vec![1], vec![4]));
}

#[test]
fn readers_of_a_min_or_max_column_see_only_final_values() {
    datalog! {
        struct Db;
        input road(u32, u32, i64);
        relation least(u32, u32, min i64);
        least(X, Y, W) :- road(X, Y, W).
        least(X, Z, C + W) :- least(X, Y, C), road(Y, Z, W).
        relation most(u32, u32, max i64);
        most(X, Y, W) :- road(X, Y, W).
        most(X, Z, C + W) :- road(X, Y, W), most(Y, Z, C).
        query leasts(X) -> (Y, C) :- least(X, Y, C).
        query mosts(Y) -> (X, C) :- most(X, Y, C).
        query costs(X, Y, C) :- least(X, Y, C).
        query does_not_cost(X, Y, C) :- !least(X, Y, C).
        query is_nobodys(C) :- !least(_, _, C).
        query is_dead_end(X) :- !least(X, _, _).
    }
    let mut db = Db::new();
    db.road_mut().extend([(0, 1, 2), (0, 2, 5), (2, 1, -4), (1, 3, 1)]);
    assert_eq!(sorted(db.leasts(0)), [(1, 1), (2, 5), (3, 2)]);
    assert_eq!(sorted(db.mosts(3)), [(0, 3), (1, 1), (2, -3)]);
    assert!(db.costs(0, 1, 1).exists() && !db.costs(0, 1, 2).exists());
    assert!(db.does_not_cost(0, 1, 2).exists() && !db.does_not_cost(0, 1, 1).exists());
    assert_eq!([2, 3].map(|cost| db.is_nobodys(cost).exists()), [false, true]);
    assert_eq!([2, 3].map(|node| db.is_dead_end(node).exists()), [false, true]);
}

#[test]
fn recursions_that_need_a_stack() {
    datalog! {
        struct Db;
        input input(usize, char, usize);
        balanced(I, K) :- input(I, '(', J), input(J, ')', K).
        balanced(I, L) :- input(I, '(', J), balanced(J, K), input(K, ')', L).
        balanced(I, K) :- balanced(I, J), balanced(J, K).
        query ends(I) -> J :- balanced(I, J).
        query starts(J) -> I :- balanced(I, J).
        query spans() -> N :- N = count(balanced(_, _)).
    }
    let mut db = Db::new();
    db.input_mut().extend("(()())()(".chars().enumerate().map(|(at, symbol)| (at, symbol, at + 1)));
    assert_eq!((sorted(db.ends(0)), sorted(db.ends(1))), (vec![6, 8], vec![3, 5]));
    assert_eq!((sorted(db.starts(8)), sorted(db.spans())), (vec![0, 6], vec![6]));
}

#[test]
fn an_automaton_that_would_explode_is_tabled() {
    datalog! {
        struct Db;
        input p0(u32, u32);
        p1(X, Z) :- p0(X, Y), p0(Y, Z).
        p2(X, Z) :- p1(X, Y), p1(Y, Z).
        p3(X, Z) :- p2(X, Y), p2(Y, Z).
        p4(X, Z) :- p3(X, Y), p3(Y, Z).
        p5(X, Z) :- p4(X, Y), p4(Y, Z).
        p6(X, Z) :- p5(X, Y), p5(Y, Z).
        p7(X, Z) :- p6(X, Y), p6(Y, Z).
        p8(X, Z) :- p7(X, Y), p7(Y, Z).
        p9(X, Z) :- p8(X, Y), p8(Y, Z).
        query far(X) -> Y :- p9(X, Y).
    }
    let mut db = Db::new();
    db.p0_mut().extend((0..7).map(|node| (node, (node + 1) % 7)));
    assert_eq!(sorted(db.far(0)), [512 % 7]);
    assert!(db.far(0).plan().states() < 100);
}
