//! Questions about one tenant among many, with their rules as a user first writes them.

use earley_datalog::{Limits, datalog};

use crate::{costs, sorted};

const N: u32 = 20_000;

#[test]
fn an_in_column_leaves_the_other_arguments_their_use() {
    datalog! {
        struct Db;
        input holds(user: u32, ticket: u32);
        input ticket(u32, door: u32, from: u8, hours: u8);
        relation opens(u32, u32, in u8);
        opens(U, D, Now) :- holds(U, T), ticket(T, D, From, Hours), Now < From + Hours.
        query check(U, D, Now) :- opens(U, D, Now).
        query doors(U, Now) -> D :- opens(U, D, Now).
    }
    let mut db = Db::new();
    db.holds_mut().extend((0..N).map(|user| (user, user)));
    // Every other ticket would overflow.
    db.ticket_mut().extend((0..N).map(|at| (at, at + 1, 8, if at == 7 { 4 } else { u8::MAX })));
    costs(db.check(7, 8, 11), 1, 50);
    costs(db.check(7, 8, 12), 0, 50);
    costs(db.doors(7, 11), 1, 50);
    assert!(db.check(6, 7, 11).within(Limits::new()).exists().is_err());
}

#[test]
fn a_role_that_all_share_is_not_where_a_search_starts() {
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    enum Role {
        Reader,
    }
    datalog! {
        struct Db;
        input inside(u32, u32);
        input gives(Role, team: u32, page: u32);
        on(U, T) :- inside(U, T).
        on(U, T) :- on(U, S), inside(S, T).
        query fixed(U) -> P :- gives(Role::Reader, T, P), on(U, T).
        query given(R, U) -> P :- gives(R, T, P), on(U, T).
    }
    let mut db = Db::new();
    db.inside_mut().extend((0..N).map(|user| (user, N + user)));
    db.gives_mut().extend((0..N).map(|page| (Role::Reader, N + page, page)));
    costs(db.fixed(5), 1, 50);
    costs(db.given(Role::Reader, 5), 1, 50);
}

#[test]
fn the_data_chooses_the_argument_to_start_from() {
    datalog! {
        struct Db;
        input tagged(tag: u32, folder: u32);
        input owns(user: u32, file: u32);
        input parent(u32, u32);
        under(A, B) :- parent(A, B).
        under(A, C) :- parent(A, B), under(B, C).
        query one_way(T, U) -> F :- tagged(T, D), under(F, D), owns(U, F).
        query other_way(T, U) -> F :- owns(U, F), under(F, D), tagged(T, D).
    }
    let mut db = Db::new();
    db.parent_mut().extend((0..N).flat_map(|file| [(file, N + file), (N + file, 2 * N + file)]));
    // Tag 0 and user 0 have everything; the others have one thing each.
    db.tagged_mut().extend((0..N).flat_map(|at| [(0, 2 * N + at), (at, 2 * N + at)]));
    db.owns_mut().extend((0..N).flat_map(|at| [(0, at), (at, at)]));
    for (tag, user) in [(0, 9), (9, 0)] {
        // The first questions build indexes.
        assert_eq!([sorted(db.one_way(tag, user)), sorted(db.other_way(tag, user))], [[9], [9]]);
        costs(db.one_way(tag, user), 1, 2_000);
        costs(db.other_way(tag, user), 1, 2_000);
    }
}

#[test]
fn two_recursions_meet_through_a_wide_relation() {
    datalog! {
        struct Db;
        input up(u32, u32);
        input grant(u32, u32);
        above(A, B) :- up(A, B).
        above(A, C) :- above(A, B), up(B, C).
        query check(U, D) :- above(U, G), above(D, F), grant(G, F).
    }
    let mut db = Db::new();
    db.up_mut().extend((0..10).chain(100..110).map(|at| (at, at + 1)));
    db.grant_mut().extend((0..N).map(|at| (1 + at % 10, 1_000 + at)));
    assert!(!db.check(0, 100).exists());
    costs(db.check(0, 100), 0, 2_000);
}

#[test]
fn a_value_is_entered_by_its_parts_and_by_what_built_it() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    enum Owner {
        Person(u32),
        Team { id: u32, lead: bool },
    }
    datalog! {
        struct Db;
        input owner(Owner, u32);
        input cell(u32, u32, u32);
        below((R, C), (S, C)) :- cell(R, C, S).
        falls(P, Q) :- below(P, Q).
        falls(P, R) :- falls(P, Q), below(Q, R).
        query of_team(T: u32) -> X :- owner(Owner::Team { id: T, .. }, X).
        query from(P) -> Q :- falls(P, Q).
    }
    let mut db = Db::new();
    let owners = |id| [(Owner::Person(id), id), (Owner::Team { id, lead: id < 9 }, id)];
    db.owner_mut().extend((0..N).flat_map(owners));
    db.cell_mut().extend((0..N).map(|row| (row, 3, row + 1)));
    assert_eq!(sorted(db.of_team(1)), [1]);
    costs(db.of_team(2), 1, 50);
    costs(db.from((0, 3)), N, 50 * N);
}

#[test]
fn a_transitive_rule_may_carry_a_column_in_either_order() {
    datalog! {
        struct Db;
        input link(u32, net: u8, u32);
        joined(A, K, B) :- link(A, K, B).
        joined(A, K, C) :- joined(B, K, C), joined(A, K, B).
        query beyond(K, A) -> B :- joined(A, K, B).
    }
    let mut db = Db::new();
    db.link_mut().extend((0..N).filter(|at| at % 5 != 4).map(|at| (at, 0, at + 1)));
    costs(db.beyond(0, 11), 3, 50);
}
