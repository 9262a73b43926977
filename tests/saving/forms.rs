//! The ways to write a struct that is saved.

use std::borrow::Cow;
use std::hash::Hash;

use earley_datalog::datalog;
use serde::{Deserialize, Serialize};

use crate::support::{assert_refused, json, reloaded};

#[test]
fn either_derive_works_alone_by_any_path() {
    struct Unreadable;
    impl Serialize for Unreadable {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_u8(7)
        }
    }
    datalog! {
        #[derive(Clone, ::serde::Serialize, Debug)]
        struct Writer { r#type: Unreadable }
        input r#match(u8);
    }
    datalog! {
        #[derive(Default)]
        #[derive(serde::Deserialize)]
        struct Reader { r#type: u8 }
        input r#match(u8);
    }
    let mut db = Writer::new(Unreadable);
    db.r#match_mut().insert(3);
    assert_eq!(json(&db), r#"{"version":1,"inputs":{"match":[3]},"fields":{"type":7}}"#);
    assert!(reloaded::<_, Reader>(&db).iter().all(|db| db.r#type == 7 && db.r#match().contains(3)));
}

#[test]
fn a_database_may_have_nothing_to_save() {
    datalog! {
        #[derive(Serialize, Deserialize)]
        struct Db;
        query one() -> X :- X = 1.
    }
    assert_eq!(json(&Db::new()), r#"{"version":1,"inputs":{},"fields":{}}"#);
    assert!(reloaded::<_, Db>(&Db::new()).iter().all(|db| db.one().eq([1])));
    serde_json::from_str::<Db>(r#"{"version":1,"inputs":{}}"#).unwrap();
    assert_refused::<Db>(r#"{"version":1,"inputs":{},"fields":{"a":1}}"#, "unknown field `a`");
}

#[test]
fn fields_take_the_attributes_of_serde() {
    struct Connection(u8);
    fn connect() -> Connection {
        Connection(9)
    }
    datalog! {
        #[derive(Serialize, Deserialize)]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        struct Db {
            /// Other attributes stay where they are.
            #[serde(rename = "name", alias = "title")]
            tenant: String,
            #[serde(skip, default = "connect")]
            connection: Connection,
            #[serde(default)]
            most_users: u32,
            #[serde(skip_serializing_if = "Option::is_none")]
            note: Option<String>,
        }
    }
    let db = Db::new("acme".to_owned(), Connection(1), 5, None);
    assert_eq!(json(&db), r#"{"version":1,"inputs":{},"fields":{"name":"acme","mostUsers":5}}"#);
    let db: Db =
        serde_json::from_str(r#"{"version":1,"inputs":{},"fields":{"title":"a"}}"#).unwrap();
    assert_eq!((&*db.tenant, db.connection.0, db.most_users, db.note), ("a", 9, 0, None));
}

#[test]
fn conditions_decide_the_derive_and_the_fields() {
    datalog! {
        /// Not the first attribute.
        #[cfg_attr(test, derive(Serialize, serde::Deserialize), serde(rename_all = "UPPERCASE"))]
        #[cfg_attr(not(test), derive(missing::Serialize))]
        struct Db {
            #[cfg(test)]
            here: u8,
            #[cfg(not(test))]
            gone: Unknown,
            #[cfg_attr(test, serde(skip))]
            cache: Vec<u8>,
        }
    }
    let db = Db::new(1, vec![2]);
    assert_eq!(json(&db), r#"{"version":1,"inputs":{},"fields":{"HERE":1}}"#);
    assert!(reloaded::<_, Db>(&db).iter().all(|db| db.here == 1 && db.cache.is_empty()));
}

#[test]
fn a_macro_may_pass_the_derive_in() {
    macro_rules! database {
        ($(#[$attribute:meta])* $derive:path) => {
            datalog! { $(#[$attribute])* #[derive($derive)] struct Db; input node(u8); }
        };
    }
    database!(
        #[cfg_attr(test, derive(Serialize))]
        serde::Deserialize
    );
    assert!(reloaded::<_, Db>(&Db::new()).iter().all(|db| db.node().is_empty()));
}

#[test]
fn a_generic_database_asks_only_of_what_it_saves() {
    trait Graph {
        type Node: Clone + Eq + Hash;
    }
    struct Letters;
    impl Graph for Letters {
        type Node = char;
    }
    datalog! {
        #[derive(Serialize, Deserialize)]
        struct Db<G: Graph, L, F, const N: usize = 2> where L: Ord { extra: F }
        input edge(G::Node, G::Node, (L, f32));
        input label(L);
        input key([u8; N]);
    }
    let mut db = Db::<Letters, String, Vec<u8>>::new(vec![1]);
    db.edge_mut().insert(('a', 'b', ("x".to_owned(), 0.5)));
    db.key_mut().insert([3, 4]);
    for db in reloaded::<_, Db<Letters, String, Vec<u8>>>(&db) {
        assert!(db.edge().contains(('a', 'b', ("x".to_owned(), 0.5))));
        assert!(db.key().contains([3, 4]) && db.extra == [1]);
    }
    // With other types it is still a database.
    assert!(Db::<Letters, std::time::Instant, Letters>::new(Letters).label().is_empty());
}

#[test]
fn columns_and_fields_borrow_from_the_data() {
    datalog! {
        #[derive(Serialize, Deserialize)]
        struct Db<'a, 'b> { title: &'a str }
        input first(&'a str);
        input second(&'b str);
        input either(Cow<'static, str>, u8);
    }
    let text = r#"{"version":1,"inputs":{"first":["a"],"second":["b"],"either":[["c",1]]},"fields":{"title":"t"}}"#.to_owned();
    let db: Db<'_, '_> = serde_json::from_str(&text).unwrap();
    assert!(db.title == "t" && db.first().iter().eq(["a"]) && db.second().iter().eq(["b"]));
    assert_eq!(json(&db), text);
}

#[test]
fn a_field_may_hold_another_database() {
    datalog! {
        #[derive(Serialize, Deserialize)]
        struct Db { parent: Option<Box<Self>> }
        input name(String);
    }
    let mut parent = Db::new(None);
    parent.name_mut().insert("outer");
    for db in reloaded::<_, Db>(&Db::new(Some(parent.into()))) {
        assert!(db.name().is_empty() && db.parent.unwrap().name().contains("outer"));
    }
}

#[no_implicit_prelude]
#[forbid(clippy::pedantic, clippy::nursery, clippy::indexing_slicing)]
mod bare {
    ::earley_datalog::datalog! {
        #[derive(::serde::Serialize, ::serde::Deserialize)]
        pub struct Wide { limit: u8 }
        input serialize(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, bool);
        input deserialize();
    }
}

#[test]
fn the_widest_row_needs_no_prelude() {
    let (mut db, row) = (bare::Wide::new(1), (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, true));
    db.serialize_mut().insert(row);
    assert!(
        reloaded::<_, bare::Wide>(&db).iter().all(|db| bare::Wide::serialize(db).contains(row))
    );
}
