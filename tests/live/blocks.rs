//! Blocks of kept relations that use the database which they belong to.

use earley_datalog::datalog;

use crate::common::sorted;

#[test]
fn a_relation_follows_the_inputs_that_its_blocks_read() {
    datalog! {
        struct Db;
        input part(u32);
        input recalled(u32);
        #[keep] relation sound(u32);
        #[keep] relation fine(u32);
        sound(P) :- part(P), { !self.recalled().contains(P) }.
        fine(P) :- part(P), { !self.is_recalled(P).exists() }.
        query is_recalled(P) :- recalled(P).
        query both() -> P :- sound(P), fine(P).
        query either() -> P :- (sound(P) ; fine(P)).
    }
    let mut db = Db::new();
    db.part_mut().extend([1, 2]);
    assert_eq!(sorted(db.both()), [1, 2]);
    db.recalled_mut().insert(1);
    assert_eq!(sorted(db.either()), [2]);
    db.part_mut().insert(3);
    db.recalled_mut().clear();
    assert_eq!(sorted(db.clone().both()), [1, 2, 3]);
}

#[test]
fn a_block_may_ask_a_kept_relation_on_any_thread_or_in_a_clone() {
    datalog! {
        #[keep] struct Db;
        input edge(u32, u32);
        path(X, Y) :- edge(X, Y).
        path(X, Z) :- path(X, Y), edge(Y, Z).
        here(X) :- edge(X, _), { self.reaches(X, 3).exists() }.
        there(X) :- edge(X, _), { elsewhere(self, X) }.
        query reaches(X, Y) :- path(X, Y).
        query asked_here() -> X :- here(X).
        query asked_there() -> X :- there(X).
    }
    fn elsewhere(db: &Db, from: u32) -> bool {
        let ask = || db.reaches(from, 3).exists() && db.clone().reaches(from, 3).exists();
        std::thread::scope(|scope| scope.spawn(ask).join().unwrap())
    }
    let mut db = Db::new();
    db.edge_mut().extend([(1, 2), (2, 3), (4, 5)]);
    assert_eq!((sorted(db.asked_there()), sorted(db.asked_here())), (vec![1, 2], vec![1, 2]));
    db.edge_mut().insert((5, 1));
    assert_eq!(sorted(db.asked_here()), [1, 2, 4, 5]);
    assert_eq!(sorted(db.asked_there()), [1, 2, 4, 5]);
}
