//! Transitive closure, however it is written and whatever is bound.

mod common;

use std::collections::BTreeSet;

use common::sorted;

/// Two cycles that share a node, a tail, a loop and a repeated row.
const EDGES: [(u32, u32); 10] =
    [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (4, 9), (6, 6), (7, 8), (0, 1)];

fn pairs() -> BTreeSet<(u32, u32)> {
    let mut pairs = BTreeSet::from(EDGES);
    for _ in EDGES {
        for (x, z) in pairs.clone() {
            pairs.extend(EDGES.iter().filter(|edge| edge.0 == z).map(|edge| (x, edge.1)));
        }
    }
    pairs
}

macro_rules! closure_test {
    ($name:ident: $($rules:tt)*) => {
        #[test]
        fn $name() {
            earley_datalog::datalog! {
                struct Db;
                input edge(u32, u32);
                $($rules)*
                query after(X) -> Y :- path(X, Y).
                query before(Y) -> X :- path(X, Y).
                query linked(X, Y) :- path(X, Y).
                query all() -> (X, Y) :- path(X, Y).
                query cyclic() -> X :- path(X, X).
                answer(Y) :- path(3, Y).
            }

            let mut db = Db::new();
            assert_eq!((db.all().count(), db.after(0).count(), db.linked(0, 0).count()), (0, 0, 0));
            db.edge_mut().extend(EDGES);
            let pairs = pairs();
            assert_eq!(sorted(db.all()), sorted(pairs.clone()));
            assert_eq!(sorted(db.cyclic()), [0, 1, 2, 3, 4, 6]);
            assert_eq!(sorted(db.answer()), [0, 1, 2, 3, 4, 9]);
            for node in 0..12 {
                let after = pairs.iter().filter(|pair| pair.0 == node).map(|pair| pair.1);
                let before = pairs.iter().filter(|pair| pair.1 == node).map(|pair| pair.0);
                assert_eq!(sorted(db.after(node)), sorted(after));
                assert_eq!(sorted(db.before(node)), sorted(before));
                for other in 0..12 {
                    let expected = usize::from(pairs.contains(&(node, other)));
                    assert_eq!(db.linked(node, other).count(), expected);
                }
            }
        }
    };
}

closure_test! { left_recursive:
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), edge(Z, Y).
}

closure_test! { tail_recursive:
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
}

closure_test! { non_linear:
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), path(Z, Y).
}

closure_test! { left_and_tail_recursive:
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
}

closure_test! { mutually_recursive:
    odd(X, Y) :- edge(X, Y).
    odd(X, Y) :- edge(X, Z), even(Z, Y).
    even(X, Y) :- edge(X, Z), odd(Z, Y).
    path(X, Y) :- (odd(X, Y) ; even(X, Y)).
}

closure_test! { tabled_on_request:
    #[table]
    relation path(u32, u32);
    path(X, Y) :- (edge(X, Y) ; edge(X, Z), path(Z, Y)).
}

#[test]
fn both_linear_forms_compile_to_the_papers_two_states() {
    earley_datalog::datalog! {
        struct Db;
        input edge(u32, u32);
        left(X, Y) :- edge(X, Y).
        left(X, Y) :- left(X, Z), edge(Z, Y).
        tail(X, Y) :- edge(X, Y).
        tail(X, Y) :- edge(X, Z), tail(Z, Y).
        query left_from_one() -> Y :- left(1, Y).
        query tail_from(X) -> Y :- tail(X, Y).
        query left_to(Y) -> X :- left(X, Y).
        query tail_to(Y) -> X :- tail(X, Y).
    }

    let db = Db::new();
    let forwards = [db.left_from_one().plan(), db.tail_from(1).plan()];
    for plan in forwards.into_iter().chain([db.left_to(1).plan(), db.tail_to(1).plan()]) {
        assert_eq!((plan.automata(), plan.states(), plan.transitions()), (1, 2, 2), "{plan}");
    }
}
