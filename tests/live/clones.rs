//! A clone costs what it changes.

use std::cell::Cell;
use std::rc::Rc;

use allocation_counter::measure;
use earley_datalog::datalog;

use crate::within;

datalog! {
    struct Files;
    input parent(String, String);
    input owner(String, u64);
    #[keep] relation under(String, String);
    under(F, D) :- parent(F, D).
    under(F, E) :- under(F, D), parent(D, E).
    query owns(U, F) :- under(F, D), owner(D, U).
    query children(D) -> F :- parent(F, D).
}

const OWNER: u64 = 1 << 40;

fn files() -> Files {
    let mut db = Files::new();
    db.parent_mut().extend((0..50_000).map(|n| (format!("f{n}"), format!("d{}", n / 10))));
    db.owner_mut().extend((0..5000).map(|n| (format!("d{n}"), OWNER + n)));
    db
}

#[test]
fn a_request_pays_for_its_own_facts_though_only_clones_are_asked() {
    let db = files();
    let request = || {
        let mut own = db.clone();
        assert!(own.owns(OWNER, "f1").exists());
        own.parent_mut().insert(("new", "d7"));
        own.parent_mut().remove(("f70", "d7"));
        assert!(own.owns(OWNER + 7, "new").exists() && !own.owns(OWNER + 7, "f70").exists());
        assert_eq!(own.children("d7").count(), 10);
    };
    (0..3).for_each(|_| request());
    let bytes = measure(request).bytes_total;
    assert!(bytes < 64 << 10, "{bytes} bytes");
    assert!(db.owns(OWNER + 7, "f70").exists() && !db.parent().contains(("new", "d7")));
}

#[test]
fn a_snapshot_after_each_change_is_cheap_and_ready() {
    let mut db = files();
    let first = db.clone();
    assert!(first.owns(OWNER, "f1").exists() && first.children("d1").exists());
    let mut snapshot = db.clone();
    let mut publish = |n: u32| {
        let file = format!("g{n}");
        db.parent_mut().insert((&file, format!("d{}", n % 5000)));
        assert!(!snapshot.parent().contains((&file, format!("d{}", n % 5000))));
        snapshot = db.clone();
        assert_eq!(within(10, snapshot.owns(OWNER + u64::from(n % 5000), &file)), [()]);
        assert!(snapshot.children("d0").count() > 10);
    };
    publish(0);
    let bytes = measure(|| (1..3000).for_each(&mut publish)).bytes_total / 3000;
    assert!(bytes < 64 << 10, "{bytes} bytes for each");
    assert_eq!((first.parent().len(), snapshot.parent().len()), (50_000, 53_000));
}

#[test]
fn columns_that_cannot_be_shared_keep_their_bounds() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Alone(u8, std::marker::PhantomData<Cell<u8>>);
    datalog! {
        struct Sent;
        input item(Alone);
    }
    datalog! {
        struct Local<'a>;
        input item(Rc<str>, &'a str, String);
    }
    fn shorten<'a>(db: Local<'static>) -> Local<'a> {
        db
    }
    let mut sent = Sent::new();
    sent.item_mut().insert(Alone(1, std::marker::PhantomData));
    let copy = sent.clone();
    assert_eq!(std::thread::spawn(move || copy.item().len()).join().unwrap(), 1);

    let name = String::from("b");
    let mut local = shorten(Local::new());
    let empty = local.clone();
    local.item_mut().insert((Rc::from("a"), name.as_str(), "c"));
    assert_eq!((empty.item().len(), local.clone().item().len()), (0, 1));
}
