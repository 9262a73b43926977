//! Data outlives the program that wrote it. The files in `data` must never change.

use earley_datalog::datalog;
use serde::{Deserialize, Serialize};

use crate::support::{json, reloaded, sorted};

pub const JSON: &str = include_str!("data/version-1.json");
pub const POSTCARD: &[u8] = include_bytes!("data/version-1.postcard");

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    Viewer,
    Until(u64),
}

datalog! {
    #[derive(Serialize, Deserialize)]
    pub struct Db { tenant: String }
    input member(String, String);
    input grant(String, Role, f64);
    input banned(String);
    input open();
    member("root", "ops").
    #[keep] relation inside(String, String);
    inside(U, G) :- member(U, G), grant(G, _, _), !banned(U), open().
    query admitted(G) -> U :- inside(U, G).
}

fn assert_is_the_sample(db: &Db) {
    assert_eq!(db.tenant, "acme");
    assert_eq!((db.member().len(), db.open().len()), (2, 1));
    assert!(db.grant().iter().eq([("ops".to_owned(), Role::Until(300), 0.5)]));
    assert_eq!(sorted(db.admitted("ops")), ["ann", "root"]);
}

#[test]
fn files_of_version_1_open() {
    assert_is_the_sample(&serde_json::from_str(JSON).unwrap());
    assert_is_the_sample(&serde_json::from_reader(JSON.as_bytes()).unwrap());
    assert_is_the_sample(&postcard::from_bytes(POSTCARD).unwrap());
}

#[test]
fn only_inserted_rows_are_written() {
    let mut db: Db = serde_json::from_str(JSON).unwrap();
    assert_is_the_sample(&db);
    db.member_mut().remove(("eve", "ops"));
    let inputs = r#""member":[["ann","ops"]],"grant":[["ops",{"Until":300},0.5]],"banned":["eve"],"open":[[]]"#;
    let expected = format!(r#"{{"version":1,"inputs":{{{inputs}}},"fields":{{"tenant":"acme"}}}}"#);
    assert_eq!(json(&db), expected);
}

#[test]
fn keys_come_in_any_order() {
    let parts = [r#""version":1"#, r#""inputs":{"banned":["eve"]}"#, r#""fields":{"tenant":"a"}"#];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let text = format!("{{{}}}", order.map(|at| parts[at]).join(","));
        let db: Db = serde_json::from_str(&text).unwrap();
        assert!(db.tenant == "a" && db.banned().contains("eve") && db.member().is_empty());
    }
    let tree: serde_json::Value = serde_json::from_str(JSON).unwrap();
    assert_is_the_sample(&serde_json::from_value(tree).unwrap());
}

#[test]
fn awkward_values_and_many_rows_come_back() {
    let mut db = Db::new(String::new());
    let grants = [("a \"b\"\n", Role::Until(u64::MAX), 0.1 + 0.2), ("", Role::Viewer, -1e300)];
    db.grant_mut().extend(&grants);
    db.banned_mut().extend((0..70_000).map(|user| user.to_string()));
    for again in reloaded::<_, Db>(&db) {
        assert!(again.grant().len() == 2 && grants.iter().all(|row| again.grant().contains(row)));
        assert_eq!(sorted(again.banned()), sorted(db.banned()));
        assert!(again.open().is_empty());
    }
}

#[test]
fn rules_change_and_inputs_come_and_move() {
    datalog! {
        #[derive(Deserialize)]
        struct Later { tenant: String }
        input open();
        input pardoned(String);
        input banned(String);
        input grant(String, Role, f64);
        input member(String, String);
        query refused() -> U :- member(U, _), banned(U), !pardoned(U).
    }
    for later in reloaded::<Db, Later>(&serde_json::from_str(JSON).unwrap()) {
        assert!(later.refused().eq(["eve"]) && later.tenant == "acme");
    }
}
