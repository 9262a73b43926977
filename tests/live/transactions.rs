//! A transaction that fails leaves no trace.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use allocation_counter::measure;
use earley_datalog::{Transaction, datalog};

use crate::common::sorted;

datalog! {
    struct Build { attempts: u32 }
    input needs(String, String);
    #[keep] relation after(String, String);
    after(A, B) :- needs(A, B).
    after(A, C) :- after(A, B), needs(B, C).
    query before(A) -> B :- after(A, B).
    query has_cycle() :- after(A, A).
}

fn build() -> Build {
    let mut db = Build::new(0);
    db.needs_mut().extend([("app", "lib"), ("lib", "core")]);
    db
}

#[test]
fn an_error_undoes_inputs_and_leaves_fields() {
    let mut db = build();
    let outcome = db.transaction(|db| {
        db.attempts += 1;
        db.needs_mut().extend([("core", "app"), ("app", "lib")]);
        if db.has_cycle().exists() { Err("a cycle") } else { Ok(()) }
    });
    assert_eq!((outcome, db.attempts, db.needs().len()), (Err("a cycle"), 1, 2));
    assert_eq!(sorted(db.before("app")), ["core", "lib"]);
}

#[test]
fn a_panic_undoes_a_clear_whose_values_are_in_no_other_row() {
    let mut db = build();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        db.transaction(|db| -> Result<(), ()> {
            db.needs_mut().clear();
            db.needs_mut().insert(("x", "y"));
            panic!("halfway")
        })
    }));
    assert!(outcome.is_err() && !db.before("x").exists());
    assert_eq!(sorted(db.before("app")), ["core", "lib"]);
}

#[cfg(feature = "files")]
#[test]
fn an_outer_failure_undoes_an_inner_load() {
    let mut db = build();
    let outcome = db.transaction(|db| {
        let format = earley_datalog::Format::new();
        let loaded = db.transaction(|db| db.needs_mut().read("core,std\n".as_bytes(), format));
        Err::<(), _>((loaded.unwrap(), db.before("app").count()))
    });
    assert_eq!((outcome, db.before("app").count()), (Err((1, 3)), 2));
}

#[test]
fn it_costs_what_it_changes_and_needs_no_clone() {
    struct Unique;
    datalog! {
        struct Db { _unique: Unique }
        input token(u32, Arc<u8>);
    }
    let token = Arc::new(0);
    let mut db = Db::new(Unique);
    db.token_mut().extend((0..100_000).map(|n| (n, Arc::new(1))));
    let bytes = measure(|| {
        let insert = |db: &mut Db| Err::<(), _>(db.token_mut().insert((1, token.clone())));
        assert_eq!(db.transaction(insert), Err(true));
    });
    assert!(bytes.bytes_total < 4096, "{bytes:?}");
    assert_eq!((Arc::strong_count(&token), db.token().len()), (1, 100_000));
}

#[test]
fn a_database_that_takes_its_place_is_left_alone() {
    let mut db = build();
    let outcome = db.transaction(|db| {
        db.needs_mut().clear();
        *db = Build::new(7);
        Err::<(), _>(db.needs_mut().insert(("a", "b")))
    });
    assert_eq!((outcome, db.attempts, db.needs().len()), (Err(true), 7, 1));
}
