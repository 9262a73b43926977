//! Answers that are read by reference.

mod common;

use std::cell::Cell;

use common::sorted;
use earley_datalog::{Limits, QueryError, datalog};

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

#[derive(PartialEq, Eq, Hash)]
struct Town(u32);

impl Clone for Town {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Town(self.0)
    }
}

datalog! {
    struct Map;
    input road(Town, Town);
    way(X, Y) :- road(X, Y).
    way(X, Z) :- way(X, Y), road(Y, Z).
    query ways() -> (X, Y) :- way(X, Y).
}

fn map(towns: u32) -> Map {
    let mut db = Map::new();
    db.road_mut().extend((1..towns).map(|town| (Town(town - 1), Town(town))));
    db
}

#[test]
fn no_value_is_cloned_whether_answers_are_pulled_or_folded() {
    let (db, before) = (map(100), CLONES.get());
    let pairs = Vec::from_iter((0..100).flat_map(|x| (x + 1..100).map(move |y| (x, y))));
    assert_eq!(sorted(db.ways().map_ref(|(x, y)| (x.0, y.0))), pairs);
    assert_eq!(db.ways().map_ref(|(x, y)| y.0 - x.0).sum::<u32>(), 99 * 100 * 101 / 6);
    assert_eq!(CLONES.get(), before);
}

#[test]
fn it_goes_on_from_the_answers_that_have_been_read_and_stays_lazy() {
    let (db, mut read) = (map(100), 0);
    let mut ways = db.ways();
    assert_eq!(ways.by_ref().take(50).count(), 50);
    assert_eq!(ways.map_ref(|_| ()).count(), 4900);
    assert_eq!(db.ways().map_ref(|_| read += 1).take(3).count(), 3);
    assert_eq!(read, 3);
}

#[test]
fn a_limit_ends_it_with_one_error() {
    let db = map(100);
    let ways = || db.ways().within(Limits::new().steps(500)).map_ref(|(x, _)| x.0);
    let (pulled, mut folded) = (Vec::from_iter(ways()), Vec::new());
    ways().for_each(|way| folded.push(way));
    let (last, earlier) = pulled.split_last().unwrap();
    assert!(*last == Err(QueryError::Steps) && earlier.iter().all(Result::is_ok));
    assert!(earlier.len() > 100 && folded == pulled);
}

#[test]
fn every_kind_of_column_is_lent() {
    datalog! {
        struct Db<'a>;
        input item(&'a str, (u8, u8), f64, u64);
        query places() -> P :- item(_, P, _, _).
        query labels() -> (N, L, W, K) :- item(N, _, W, K), L: String = { N.to_uppercase() }.
        query any() :- item(_, _, _, _).
    }
    let (name, mut db) = (String::from("nut"), Db::new());
    db.item_mut().extend([(&*name, (1, 2), 0.5, u64::MAX), ("bolt", (1, 2), 2.0, 7)]);
    assert_eq!(sorted(db.places().map_ref(|place: &(u8, u8)| *place)), [(1, 2)]);
    assert_eq!(
        sorted(db.labels().map_ref(|(n, l, w, k)| format!("{n} {l} {w} {k}"))),
        ["bolt BOLT 2 7", "nut NUT 0.5 18446744073709551615"]
    );
    assert_eq!(db.any().map_ref(|()| "yes").next(), Some("yes"));
}
