//! Rows in and out: their forms, changes, threads and panics.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use common::sorted;
use earley_datalog::datalog;
use earley_oracle::Rng;

datalog! {
    struct Graph<T>;
    input edge(T, T);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
    query after(X) -> Y :- path(X, Y).
    query all() -> (X, Y) :- path(X, Y).
}

#[test]
fn fields_may_be_owned_or_borrowed() {
    datalog! {
        struct Db;
        input owns(who: String, what: u64);
        query owned(Who) -> What :- owns(Who, What).
    }
    let (mut db, bob) = (Db::default(), String::from("bob"));
    assert!(db.owns_mut().insert(("ann", 1)) && !db.owns_mut().insert((String::from("ann"), &1)));
    db.owns_mut().extend(&vec![("bob", 2), ("bob", 1 << 40)]);
    assert!(db.owns().contains((&bob, 2)) && !db.owns().contains(("cy", 2)));
    assert_eq!(
        (sorted(db.owned(&bob)), sorted(db.owned(bob))),
        (vec![2, 1 << 40], vec![2, 1 << 40])
    );
    assert_eq!(format!("{db:?}"), "Db { owns: 3 rows }");
}

#[test]
fn random_changes_agree_with_a_plain_set() {
    datalog! {
        struct Db;
        input row(i64, i64, i64);
        query by_first(A) -> (B, C) :- row(A, B, C).
        query by_last(B, C) -> A :- row(A, B, C).
        query all() -> (A, B, C) :- row(A, B, C).
    }
    for seed in 0..12 {
        let (mut rng, mut db, mut plain) = (Rng::new(seed), Db::new(), BTreeSet::new());
        // Dense, interned and sparse ids; and a first column with few values, for long groups.
        let (scale, width) = ([1, -3, 1 << 24][seed as usize % 3], [2, 30][seed as usize % 2]);
        let row =
            |rng: &mut Rng| [width, 12, 12].map(|below| rng.below(below) as i64 * scale).into();
        for _ in 0..1500 {
            let (a, b, c): (i64, i64, i64) = row(&mut rng);
            match rng.below(200) {
                0 => (db.row_mut().clear(), plain.clear()).0,
                1 => db = db.clone(),
                2..5 => {
                    let rows: Vec<_> = (0..rng.below(200)).map(|_| row(&mut rng)).collect();
                    db.row_mut().extend(&rows);
                    plain.extend(rows);
                }
                5..90 => assert_eq!(db.row_mut().insert((a, b, c)), plain.insert((a, b, c))),
                90..180 => assert_eq!(db.row_mut().remove((a, b, c)), plain.remove(&(a, b, c))),
                _ => {
                    let by_first = plain.iter().filter(|row| row.0 == a).map(|row| (row.1, row.2));
                    let by_last =
                        plain.iter().filter(|row| (row.1, row.2) == (b, c)).map(|row| row.0);
                    assert_eq!(sorted(db.by_first(a)), sorted(by_first));
                    assert_eq!(sorted(db.by_last(b, c)), sorted(by_last));
                    assert_eq!(sorted(db.all()), sorted(plain.clone()));
                    assert_eq!(sorted(db.row().iter()), sorted(plain.clone()));
                }
            }
            assert_eq!(
                (db.row().len(), db.row().contains((a, b, c))),
                (plain.len(), plain.contains(&(a, b, c)))
            );
        }
    }
}

/// Large enough for the batched interning, the presorted index build and the search's look ahead.
#[test]
fn a_large_graph_agrees_with_a_plain_search() {
    datalog! {
        struct Db;
        input edge(u64, u64);
        path(X, Y) :- edge(X, Y).
        path(X, Y) :- edge(X, Z), path(Z, Y).
        query after(X) -> Y :- path(X, Y).
    }
    for scale in [1, 1 << 40] {
        let mut rng = Rng::new(scale);
        let edges: Vec<(u64, u64)> = (0..300_000)
            .map(|_| [(); 2].map(|()| rng.below(140_000) as u64 * scale).into())
            .collect();
        let (mut db, mut plain) = (Db::new(), BTreeSet::from_iter(edges.iter().copied()));
        db.edge_mut().extend(edges.iter().chain(&edges[..1000]));
        assert_eq!(db.edge().len(), plain.len());
        edges[..5000]
            .iter()
            .for_each(|edge| assert_eq!(db.edge_mut().remove(edge), plain.remove(edge)));

        let start = edges[5000].0;
        let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(node) = pending.pop() {
            let next = plain.range((node, 0)..=(node, u64::MAX)).map(|edge| edge.1);
            pending.extend(next.filter(|&next| reached.insert(next)));
        }
        assert!(reached.len() > 50_000);
        assert!(sorted(db.after(start)).into_iter().eq(reached));
    }
}

/// Large enough for full batches of offers and of ties, and for the look ahead over answers.
#[test]
fn shortest_paths_in_a_large_graph_agree_with_a_plain_search() {
    datalog! {
        struct Db;
        input road(u32, u32, u64);
        relation cost(u32, u32, min u64);
        cost(X, Y, W) :- road(X, Y, W).
        cost(X, Z, C + W) :- cost(X, Y, C), road(Y, Z, W).
        query costs(X) -> (Y, C) :- cost(X, Y, C).
    }
    let (mut rng, mut db) = (Rng::new(1), Db::new());
    let mut road = |_| (rng.below(60_000) as u32, rng.below(60_000) as u32, rng.below(9) as u64);
    let roads: BTreeSet<_> = (0..300_000).map(&mut road).collect();
    db.road_mut().extend(&roads);

    let from = |node| roads.range((node, 0, 0)..(node + 1, 0, 0));
    let start = roads.first().unwrap().0;
    let mut pending: BTreeSet<_> = from(start).map(|&(_, to, length)| (length, to)).collect();
    let mut costs = BTreeMap::new();
    while let Some((cost, node)) = pending.pop_first() {
        costs.entry(node).or_insert_with(|| {
            pending.extend(from(node).map(|&(_, to, length)| (cost + length, to)));
            cost
        });
    }
    assert!(costs.len() > 50_000);
    assert!(sorted(db.costs(start)).into_iter().eq(costs));
}

#[test]
fn the_smallest_and_the_widest_programs_work() {
    datalog! { struct Empty; }
    datalog! {
        struct Wide;
        input row(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8);
        turn(A, B, C, D, E, F, G, H, I, J, K, L) :- row(A, B, C, D, E, F, G, H, I, J, K, L).
        turn(A, B, C, D, E, F, G, H, I, J, K, L) :- turn(A, C, D, E, F, G, H, I, J, K, L, B).
        query all() -> (A, B, C, D, E, F, G, H, I, J, K, L) :- turn(A, B, C, D, E, F, G, H, I, J, K, L).
        query lacks(A, B, C, D, E, F, G, H, I, J, K, L) :- !turn(A, B, C, D, E, F, G, H, I, J, K, L).
    }
    assert_eq!(format!("{:?}", Empty::new()), "Empty");
    let mut db = Wide::new();
    db.row_mut().insert((0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11));
    assert_eq!((db.all().count(), db.all().why().count()), (11, 11));
    assert!(!db.lacks(0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 1).exists());
    assert!(db.lacks(1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11).exists());
}

#[test]
fn a_clone_is_independent() {
    let mut db = Graph::<u32>::new();
    db.edge_mut().extend([(1, 2), (2, 3)]);
    let earlier = db.clone();
    db.edge_mut().remove((2, 3));
    assert_eq!((sorted(db.after(1)), sorted(earlier.after(1))), (vec![2], vec![2, 3]));
}

#[test]
fn a_value_is_dropped_with_its_last_row() {
    let values: Vec<_> = (0..100).map(Arc::new).collect();
    let held = || values.iter().filter(|value| Arc::strong_count(value) > 1).count();
    let mut db = Graph::<Arc<i32>>::new();
    db.edge_mut().extend(values.iter().chain(&values).map(|value| (&values[0], value)));
    assert_eq!((db.edge().len(), held()), (100, 100));
    values[50..].iter().for_each(|value| assert!(db.edge_mut().remove((&values[0], value))));
    assert_eq!((db.after(&values[99]).count(), held()), (0, 50));
    db.edge_mut().clear();
    assert_eq!(held(), 0);
}

#[test]
fn the_same_calls_give_the_same_order() {
    let order = || {
        let mut db = Graph::<String>::new();
        db.edge_mut()
            .extend((0..300).map(|n| ((n * 7 % 40).to_string(), (n * 11 % 61).to_string())));
        db.edge_mut().insert(("7", "new"));
        db.all().collect::<Vec<_>>()
    };
    assert_eq!(order(), order());
}

#[test]
fn threads_share_a_database_from_its_first_use() {
    let mut db = Graph::<u32>::new();
    db.edge_mut().extend((0..500).map(|n| (n, n + 1)));
    let mut begun = db.after(0);
    assert_eq!(begun.next(), Some(1));
    std::thread::scope(|scope| {
        scope.spawn(move || assert_eq!(begun.count(), 499));
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(db.all().count(), 500 * 501 / 2));
        }
    });
    assert_eq!(db.after(490).flat_map(|node| db.after(node)).count(), 45);
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Touchy(u32);

impl Hash for Touchy {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        assert!(self.0 != 13, "unlucky");
        self.0.hash(hasher);
    }
}

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

#[test]
fn a_panic_in_a_users_code_leaves_the_database_whole() {
    datalog! {
        struct Db;
        input edge(Touchy, Touchy);
        query inverses() -> (N: u32) :- edge(X, _), N = { 12 / (X.0 - 1) }.
        query targets() -> Y :- edge(_, Y).
    }
    let mut db = Db::new();
    let edge = |n| (Touchy(n), Touchy(n + 1));
    db.edge_mut().extend([1, 2].map(edge));
    assert!(panics(|| db.edge_mut().extend((5..20).map(edge))));
    assert!(panics(|| db.edge_mut().extend((5..9).map(|n| edge(n + 1 / (8 - n))))));
    assert!(panics(|| db.edge_mut().remove(edge(13))));
    let mut inverses = db.inverses();
    assert!(panics(|| inverses.next()));
    assert!(panics(|| inverses.next()), "a query that lost work must not go on");
    drop(inverses);
    assert_eq!(sorted(db.targets()), [Touchy(2), Touchy(3)]);
    assert!(db.edge_mut().remove(edge(1)));
    assert_eq!(sorted(db.inverses()), [12]);
}

#[cfg(feature = "rayon")]
#[test]
fn parallel_answers_are_the_same_answers() {
    use rayon::iter::ParallelIterator;

    let mut db = Graph::<u32>::new();
    db.edge_mut().extend((0..400).map(|n| (n * 7 % 150, n * 13 % 170)));
    assert_eq!(sorted(db.all().into_par_iter().collect::<Vec<_>>()), sorted(db.all()));
    assert_eq!(sorted(db.after(0).into_par_iter().collect::<Vec<_>>()), sorted(db.after(0)));

    let mut answers = db.all();
    let first: Vec<_> = answers.by_ref().take(500).collect();
    let rest: Vec<_> = answers.into_par_iter().collect();
    assert_eq!(sorted([first, rest].concat()), sorted(db.all()));
}

#[test]
fn a_field_that_cfg_leaves_out_is_no_argument() {
    macro_rules! gauge {
        ($condition:meta, $ty:ty, $extra:expr) => {
            datalog! {
                struct Gauge {
                    #[cfg(not(test))]
                    floor: Unknown,
                    /// Only one of the two is there.
                    #[cfg(test)]
                    #[$condition]
                    floor: $ty,
                    #[cfg(test)]
                    #[cfg(not(test))]
                    never: Unknown,
                    #[cfg_attr(test, allow(unused), cfg(not(test)))]
                    hidden: Unknown,
                    #[cfg_attr(not(test), cfg(not(test)))]
                    step: u32,
                }
                query top() -> (N: u32) :- N = { self.floor + self.step * $extra }.
            }
        };
    }
    gauge!(cfg(test), u32, 1 + 1);
    assert!(Gauge::new(1, 10).clone().top().eq([21]));
    assert!(Gauge::default().top().eq([0]));
}
