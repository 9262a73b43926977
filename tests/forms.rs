//! Several heads, negated groups, included files, and a proof's rows.

mod common;

use common::sorted;
use earley_datalog::{Limits, QueryError, datalog};

datalog! {
    struct Graph;
    input edge(u32, u32);
    include "included/paths.dl";
    include "included/more/steps.dl";

    source(X), target(Y), answer(X + Y) :- edge(X, Y), X != Y.
    query ends() -> X :- target(X), !source(X).
    query roots() -> X :- source(X), !(source(Y), Y != X, !path(X, Y)).
    query plain() -> X :- edge(X, _), !(X = 1 ; edge(X, Y), Y > 3).
}

fn graph() -> Graph {
    let mut db = Graph::new();
    db.edge_mut().extend([(1, 2), (2, 3), (3, 4)]);
    db
}

#[test]
fn heads_share_a_body() {
    assert_eq!((sorted(graph().ends()), sorted(graph().answer())), (vec![4], vec![3, 5, 7]));
}

#[test]
fn a_negated_group_has_variables_of_its_own() {
    assert_eq!((sorted(graph().roots()), sorted(graph().plain())), (vec![1], vec![2]));
}

#[test]
fn an_error_in_an_included_rule_names_its_line() {
    let Some(Err(QueryError::Overflow(site))) = graph().before(0).within(Limits::new()).next()
    else {
        panic!("nothing is before 0")
    };
    assert!(site.file().ends_with("steps.dl") && site.line() == 4, "{site}");
}

#[test]
fn the_new_words_still_name_relations() {
    datalog! {
        struct Db;
        input include(u8);
        input join(u8);
        collect(X) :- include(X), join(X).
        query both() -> L :- L = collect(X : collect(X)).
    }
    let mut db = Db::new();
    db.include_mut().extend([1, 2]);
    db.join_mut().insert(2);
    assert_eq!(sorted(db.both()), [[2]]);
}

#[test]
fn a_proof_outlasts_what_changes_no_row() {
    let mut db = graph();
    let ((), proof) = db.linked(1, 3).why().next().unwrap();
    db.edge_mut().insert((1, 2));
    db.edge_mut().remove((7, 7));
    assert_eq!(sorted(proof.rows(db.edge())), [(1, 2), (2, 3)]);
}

#[test]
#[should_panic = "`edge` has changed since"]
fn a_proof_refuses_a_changed_input() {
    let mut db = graph();
    let ((), proof) = db.linked(1, 3).why().next().unwrap();
    db.edge_mut().remove((3, 4));
    _ = proof.rows(db.edge());
}

#[test]
#[should_panic = "not of the database that gave the proof"]
fn a_proof_refuses_another_database() {
    let db = graph();
    let ((), proof) = db.linked(1, 3).why().next().unwrap();
    _ = proof.rows(db.clone().edge());
}

#[test]
fn a_plain_ending_gives_a_column_its_type() {
    datalog! {
        struct Db;
        input word(String);
        inner((I, 1)) :- size(N), I in { 0..N }, I > 0.
        size({ W.len() }) :- word(W).
        query sizes() -> N :- size(N).
        query places() -> P :- inner(P).
        query letters() -> (C, Code) :- word(W), C in { W.chars() }, Code = { C as u32 }.
        query shout() -> S :- word(W), S = Some({ W.to_uppercase() }).
        query digits() -> D :- D in { 0..2 }.
    }
    let mut db = Db::new();
    db.word_mut().insert("ab");
    assert!(db.sizes().eq([2_usize]) && db.places().eq([(1_usize, 1)]));
    assert_eq!(sorted(db.letters()), [('a', 97_u32), ('b', 98)]);
    assert!(db.shout().eq([Some("AB".to_owned())]));
    assert_eq!(sorted(db.digits()), [0_i32, 1]);
}
