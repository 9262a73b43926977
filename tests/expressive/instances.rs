//! `include` with a list.

use earley_datalog::datalog;

use crate::common::sorted;

datalog! {
    struct Db;
    input link(u32, u32);
    input hidden(u32);
    input closed(u32);
    input step(bool);

    include "../included/closure.dl" { edge = link, path = seen };
    include "../included/closure.dl" { edge = link, path = open, hidden = closed, };
    include "../included/rings.dl" { arc = road, rings = detours };
    include "../included/rings.dl" { arc = link, rings = loops };

    query sights(X) -> Y :- seen(X, Y).
    query trips(X) -> Y :- open(X, Y).
}

#[test]
fn each_instance_has_its_own_names_and_helpers() {
    let mut db = Db::new();
    db.link_mut().extend([(1, 2), (2, 3), (3, 4), (3, 3)]);
    db.road_mut().extend([(7, 8), (8, 7)]);
    db.hidden_mut().insert(4);
    db.closed_mut().insert(3);
    db.step_mut().insert(true);
    assert_eq!(sorted(db.sights(1)), [2, 3]);
    assert_eq!(sorted(db.trips(1)), [2]);
    assert_eq!(sorted(db.detours()), [7, 8]);
    assert_eq!(sorted(db.loops()), [3]);
}

#[test]
fn a_proof_uses_the_new_names() {
    let mut db = Db::new();
    db.link_mut().insert((1, 2));
    let proof = db.trips(1).why().next().unwrap().1.to_string();
    assert!(proof.contains("step#2(X, Y) :- link(X, Y), !closed(Y)."), "{proof}");
}
