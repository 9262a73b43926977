//! An answer may have more derivations than an integer can count.

use earley_datalog::dataflow::Change::{Added, Removed};
use earley_datalog::datalog;

use crate::support::{changes, flow};

datalog! {
    struct Db;
    input cell(u32, u32);
    input switch(u32);
    query fixed() :-
        cell(0, _), cell(1, _), cell(2, _), cell(3, _), cell(4, _), cell(5, _), cell(6, _), cell(7, _), switch(_).
    query keyed() -> K :-
        switch(K), cell(K, _), cell(K + 1, _), cell(K + 2, _), cell(K + 3, _),
        cell(K + 4, _), cell(K + 5, _), cell(K + 6, _), cell(K + 7, _).
}

/// Each answer has 2⁶⁴ derivations, which a count that wraps would take for none.
#[test]
fn a_product_whose_columns_are_dropped_does_not_overflow() {
    let mut db = Db::new();
    db.cell_mut().extend((0..8).flat_map(|key| (0..256).map(move |rest| (key, rest))));
    let flow = flow(1);
    let mut fixed = flow.watch(db.fixed());
    let mut keyed = flow.watch(db.keyed());
    db.switch_mut().insert(0);
    assert_eq!(changes(&mut fixed), [Added(())]);
    assert_eq!(changes(&mut keyed), [Added(0)]);
    db.cell_mut().remove((3, 9));
    assert_eq!(changes(&mut fixed), []);
    db.switch_mut().clear();
    assert_eq!(changes(&mut fixed), [Removed(())]);
    assert_eq!(changes(&mut keyed), [Removed(0)]);
}
