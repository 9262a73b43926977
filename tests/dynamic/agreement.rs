//! One file, in the macro and at run time. The trials do the same for random programs of integers.

use std::fmt::Debug;

use earley_datalog::dynamic::{self, Program, Value};
use earley_datalog::{Limits, Proof, QueryError, Site};
use earley_oracle::Rng;

earley_datalog::datalog! {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Shop;
    include "shop.dl";
}

fn program() -> Program {
    Program::builder().name("tests/dynamic/shop.dl").parse(include_str!("shop.dl")).unwrap()
}

type Explained = Result<(String, String), QueryError>;

fn typed<T: Debug>(found: Result<(T, Proof), QueryError>) -> Explained {
    found.map(|(answer, proof)| (format!("{answer:?}"), proof.to_string()))
}

fn untyped(answers: dynamic::Answers<'_>) -> Vec<Explained> {
    let tuple = |row: Vec<Value>| Vec::from_iter(row.iter().map(|it| format!("{it:?}"))).join(", ");
    let each = answers.why().map(|found| found.map(|(row, proof)| (tuple(row), proof)));
    each.map(|found| found.map(|(row, proof)| (format!("({row})"), proof.to_string()))).collect()
}

fn change(shop: &mut Shop, db: &mut dynamic::Database, rng: &mut Rng) {
    let [a, b] = [(); 2].map(|()| ["nut", "bolt", "pin", "\"é\"\n"][rng.below(4)]);
    let shelf = [None, Some((3, 'a')), Some((7, 'b'))][rng.below(3)];
    let item = (a, [0.1, -2.5, 1e9][rng.below(3)], shelf);
    let part = (a, b, rng.below(6) as i16 - 1);
    match rng.below(5) {
        0 => assert_eq!(db.insert("item", item), Ok(shop.item_mut().insert(item))),
        1 => assert_eq!(db.remove("item", item), Ok(shop.item_mut().remove(item))),
        2 => assert_eq!(db.insert("part", part), Ok(shop.part_mut().insert(part))),
        _ => assert_eq!(db.remove("part", part), Ok(shop.part_mut().remove(part))),
    }
}

#[test]
fn answers_proofs_and_errors_are_the_macros() {
    let (mut shop, mut db, mut rng) = (Shop::new(), program().database(), Rng::new(1));
    let mut errors = Vec::new();
    for _ in 0..300 {
        change(&mut shop, &mut db, &mut rng);
        let free = Limits::new();
        let costs = Vec::from_iter(shop.cost("nut").within(free).why().map(typed));
        assert_eq!(untyped(db.query("cost", "nut").unwrap()), costs);
        let places = Vec::from_iter(shop.places().within(free).why().map(typed));
        assert_eq!(untyped(db.query("places", ()).unwrap()), places);
        let shares = Vec::from_iter(shop.share("pin").within(free).why().map(typed));
        assert_eq!(untyped(db.query("share", "pin").unwrap()), shares);
        let reasons = shop.share("pin").within(free).why_not();
        let found = db.query("share", "pin").unwrap().why_not();
        assert_eq!(
            found.map(|it| it.map(|it| it.to_string())),
            reasons.map(|it| it.map(|it| it.to_string()))
        );
        errors.extend(shares.into_iter().filter_map(Result::err));
    }
    let site = Site::new("tests/dynamic/shop.dl", 14);
    assert!(errors.contains(&QueryError::Overflow(site)), "{errors:?}");
    assert!(errors.contains(&QueryError::DivisionByZero(site)), "{errors:?}");
}

#[test]
fn each_opens_what_the_other_has_saved() {
    let program = program();
    let (mut shop, mut db, mut rng) = (Shop::new(), program.database(), Rng::new(2));
    (0..40).for_each(|_| change(&mut shop, &mut db, &mut rng));
    let sorted = |db: &dynamic::Database| {
        ["item", "part"].map(|it| std::collections::BTreeSet::from_iter(db.rows(it).unwrap()))
    };
    assert!(sorted(&db).iter().all(|rows| !rows.is_empty()));

    let shop: Shop = serde_json::from_str(&serde_json::to_string(&db).unwrap()).unwrap();
    let json = serde_json::to_value(&shop).unwrap();
    assert_eq!(sorted(&program.restore(json).unwrap()), sorted(&db));
    let shop: Shop = postcard::from_bytes(&postcard::to_allocvec(&db).unwrap()).unwrap();
    let bytes = postcard::to_allocvec(&shop).unwrap();
    let restored = program.restore(&mut postcard::Deserializer::from_bytes(&bytes));
    assert_eq!(sorted(&restored.unwrap()), sorted(&db));

    for (inputs, cause) in [
        (r#"{"items": []}"#, "unknown input `items`"),
        (r#"{"part": [["a", "b", 40000]]}"#, "40000"),
        (r#"{"part": [["a", "b"]]}"#, "`part`"),
        (r#"{"part": null}"#, "`part`"),
        (r#"{}, "fields": {"tenant": 1}"#, "tenant"),
    ] {
        let json = format!(r#"{{"version": 1, "inputs": {inputs}}}"#);
        let error = program.restore(&mut serde_json::Deserializer::from_str(&json)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
