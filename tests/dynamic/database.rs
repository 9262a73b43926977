//! Values, rows, and changes of rules.

use std::collections::HashSet;

use earley_datalog::dynamic::{Database, Program, Value};
use earley_datalog::{Keep, Transaction};

use crate::{answers, database};

#[test]
fn values_compare_by_what_they_are_and_display_as_in_a_rule() {
    let same = [Value::from(7_u8), 7_i64.into(), 7_usize.into()];
    assert_eq!(HashSet::from(same).len(), 1);
    assert!(Value::from(-1) < Value::from(0_u8) && Value::from(i64::MAX) < Value::from(u64::MAX));
    assert_eq!(Value::from(-0.0), Value::from(0.0_f32));
    assert_eq!((Value::from(u64::MAX).as_i64(), Value::from(-1).as_u64()), (None, None));
    let value = Value::from((Some("a\"b"), vec![0.1_f32], ('c',), f64::NEG_INFINITY, None::<u8>));
    assert_eq!(value.to_string(), r#"(Some("a\"b"), [0.1], ('c',), f64::NEG_INFINITY, None)"#);
}

#[test]
fn a_row_has_many_forms_and_a_wrong_one_changes_nothing() {
    let mut db = database("input on; input pair((u8, u8)); input cost(name: String, f32);");
    assert_eq!([db.insert("on", ()), db.insert("on", ())], [Ok(true), Ok(false)]);
    assert_eq!([db.insert("pair", (1, 2)), db.insert("pair", ((1, 2),))], [Ok(true), Ok(false)]);
    assert_eq!(db.insert("cost", ("a", 2)), Ok(true));
    assert_eq!(db.contains("cost", &[Value::from("a"), Value::from(2.0)][..]), Ok(true));

    let refusals = [
        (db.insert("costs", ("a", 1)), "there is no input `costs`"),
        (db.insert("cost", "a"), "`cost` has 2 columns, but got 1 value"),
        (db.insert("cost", (1, 1)), "expected `String` for column `name` of `cost`, found `1`"),
        (db.remove("cost", ("a", f64::NAN)), "found `NaN`"),
        (db.insert("cost", ("a", 1e300)), "found `1e300`"),
        (db.insert("cost", ("a", 16_777_217)), "found `16777217`"),
        (db.insert("pair", (1, 256)), "found `(1, 256)`"),
        (db.extend("pair", (0..300).map(|n| (n, 0))).map(|()| true), "found `(256, 0)`"),
        (db.query("cost", ()).map(|_| true), "there is no query `cost`"),
    ];
    for (outcome, cause) in refusals {
        assert!(outcome.clone().unwrap_err().to_string().contains(cause), "{outcome:?}");
    }
    assert_eq!(format!("{db:?}"), "Database { on: 1 row, pair: 1 row, cost: 1 row }");
}

#[test]
fn new_rules_keep_the_rows_or_are_refused() {
    let mut db = database("input a(String); input b(u8); query q() -> X :- a(X).");
    db.insert("a", "x").unwrap();
    let parse = |text: &str| text.parse::<Program>().unwrap();
    for other in ["input a(char);", "input b(u8);", "input a(String, String);"] {
        assert!(db.reload(&parse(other)).unwrap_err().to_string().contains("`a(String)`"));
    }
    let next = parse("input b(char); input a(String); query q() -> (X, X) :- a(X).");
    assert!(db.transaction(|db| db.reload(&next)).is_err());
    assert_eq!(answers(&db, "q", ()), [r#""x""#]);
    db.reload(&next).unwrap();
    assert_eq!(answers(&db, "q", ()), [r#""x" "x""#]);
}

#[test]
fn kept_values_outlast_changes_clones_and_drop_kept() {
    fn is_shared(_: &(impl Send + Sync + Clone)) {}
    let mut db: Database = database(
        r#"input name(String); #[keep] relation loud(String);
        loud({ concat(N, "!") }) :- name(N). query q(Not) -> L :- loud(L), L != Not."#,
    );
    is_shared(&db);
    db.extend("name", ["a", "b"]).unwrap();
    assert_eq!(answers(&db, "q", "a!"), [r#""b!""#]);
    let before = db.clone();
    db.remove("name", "b").unwrap();
    db.insert("name", "c").unwrap();
    assert_eq!(answers(&db, "q", "a!"), [r#""c!""#]);
    db.drop_kept();
    assert_eq!(answers(&db, "q", "c!"), [r#""a!""#]);
    assert_eq!(answers(&before, "q", "a!"), [r#""b!""#]);
}

#[cfg(feature = "files")]
#[test]
fn files_load_as_in_the_macro() {
    use earley_datalog::Format;

    let mut db =
        database("input stock(part: String, shelf: Option<u8>, tags: Vec<(char, String)>);");
    let file = "Shelf;Part;Tags\n 4 ;nail;[]\nNULL;pin;[('\\'', \"a\\u{e9}]\")]\n";
    assert_eq!(db.read("stock", file.as_bytes(), Format::new()).unwrap(), 2);
    assert_eq!(db.contains("stock", ("pin", None::<u8>, vec![('\'', "aé]")])), Ok(true));
    let error = db.read("stock", "a;1;[]\nb;256;[]\n".as_bytes(), Format::new()).unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(2)));
    assert!(db.load("stocks", "nowhere").unwrap_err().to_string().contains("`stocks`"));
    assert_eq!(db.rows("stock").unwrap().len(), 2);

    let mut db = database(include_str!("../../examples/rules/access.dl"));
    assert!(db.load_dir("examples/rules/routes").unwrap_err().to_string().contains("`member`"));
    assert_eq!(db.load_dir("examples/rules/access").unwrap(), 9);
    assert_eq!(answers(&db, "folders", "bob"), [r#""/logs/""#, r#""/wiki/""#]);
}
