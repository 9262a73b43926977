//! `in` columns, and the fields through which they reach the user's own data.

mod common;

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use common::sorted;
use earley_datalog::__private::{Policy, force};
use earley_datalog::{Limits, QueryError, datalog};

#[test]
fn each_argument_is_worked_out_once() {
    datalog! {
        struct Db<'a> { calls: &'a Cell<u32> }
        input item(u32, u32);
        relation slow(in u32, u32);
        slow(K, { self.calls.set(self.calls.get() + 1); K * 2 }).

        query each() -> (X, R) :- item(X, K), slow(K, R).
        query results() -> R :- item(_, K), slow(K, R).
        query fitting() -> X :- item(X, K), slow(K, X).
        query unfit() -> X :- item(X, K), !slow(K, X).
        query twice() -> (X, B) :- item(X, K), slow(K, A), slow(A / 2, B).
    }
    let calls = Cell::new(0);
    let mut db = Db::new(&calls);
    db.item_mut().extend((0..500).map(|n| (n, n % 5)));
    assert_eq!((db.each().count(), calls.take()), (500, 5));
    assert_eq!((db.results().count(), calls.take()), (5, 5));
    assert_eq!((db.fitting().count(), calls.take()), (1, 5));
    assert_eq!((db.unfit().count(), calls.take()), (499, 5));
    assert_eq!((db.twice().count(), calls.take()), (500, 5));
}

#[test]
fn a_call_waits_for_its_guards() {
    datalog! {
        struct Db;
        input number(i32);
        relation inverse(in i32, i32);
        inverse(N, 100 / N).
        shown(N, I) :- number(N), inverse(N, I).
        query of(N) -> I :- shown(N, I).
        query raw(N) -> I :- inverse(N, I).
    }
    let mut db = Db::new();
    db.number_mut().insert(4);
    assert_eq!((db.of(4).next(), db.of(0).next()), (Some(25), None));
    assert!(matches!(
        db.raw(0).within(Limits::new()).next(),
        Some(Err(QueryError::DivisionByZero(_)))
    ));
}

#[test]
fn an_endless_relation_is_read_lazily_and_ends_at_a_limit() {
    datalog! {
        #[keep]
        struct Db;
        relation from(in u64, u64);
        from(N, N).
        from(N, M) :- from(N + 1, M).
        query above(N) -> M :- from(N, M).
        query meets(N, M) :- from(N, M).
    }
    let db = Db::new();
    assert_eq!(db.above(5).take(100).count(), 100);
    assert!(db.meets(5, 50_000).exists());
    assert_eq!(
        db.meets(5, 1).within(Limits::new().steps(100_000)).exists(),
        Err(QueryError::Steps)
    );
}

/// A node that is equal only to itself, so that `Hash` and `Eq` take constant time.
#[derive(Clone, Debug)]
struct Node(Rc<Tree>);

#[derive(Debug)]
enum Tree {
    Leaf,
    Fork(Node, Node),
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Node {}

impl Hash for Node {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Rc::as_ptr(&self.0).hash(hasher);
    }
}

#[test]
fn a_walk_over_a_tree_is_linear_and_needs_no_stack() {
    datalog! {
        struct Db;
        relation leaves(in Node, u32);
        leaves(Node(Tree::Leaf), 1).
        leaves(Node(Tree::Fork(A, B)), M + N) :- leaves(A, M), leaves(B, N).
        query size(T) -> N :- leaves(T, N).
    }
    let leaf = || Node(Rc::new(Tree::Leaf));
    let fork = |a: &Node, b: &Node| Node(Rc::new(Tree::Fork(a.clone(), b.clone())));
    // Held from the bottom up, and dropped from the top down.
    let mut deep = vec![leaf()];
    (1..1 << 14).for_each(|at| deep.push(fork(&deep[at - 1], &leaf())));
    let mut balanced: Vec<_> = (0..1 << 14).map(|_| leaf()).collect();
    while balanced.len() > 1 {
        balanced = balanced.chunks(2).map(|two| fork(&two[0], &two[1])).collect();
    }
    let db = Db::new();
    for root in [&deep[deep.len() - 1], &balanced[0]] {
        for (policy, steps_for_a_leaf) in [(Policy::Race, 10), (Policy::Switch(0), 100)] {
            let mut answers = force(db.size(root), policy);
            assert!(answers.by_ref().eq([1 << 14]));
            assert!(
                answers.stats().steps < steps_for_a_leaf << 14,
                "{:?} under {policy:?}",
                answers.stats()
            );
        }
    }
    while deep.pop().is_some() {}
}

#[test]
fn a_column_may_borrow_the_nodes_of_a_boxed_tree() {
    #[derive(Debug, PartialEq, Eq, Hash)]
    enum Sum {
        Of(i32),
        Add(Box<Sum>, Box<Sum>),
    }
    datalog! {
        struct Db<'a>;
        relation value(in &'a Sum, i32);
        value(Sum::Of(N), N).
        value(Sum::Add(A, B), M + N) :- value(A, M), value(B, N).
        query of(S) -> N :- value(S, N).
    }
    let sum = Sum::Add(Box::new(Sum::Of(1)), Box::new(Sum::Of(2)));
    assert_eq!(sorted(Db::new().of(&sum)), [3]);
}

#[test]
fn the_database_has_the_traits_that_its_fields_have() {
    struct Bare(u8);
    datalog! {
        struct Closed<F: Fn(u8) -> u8> { bare: Bare, step: F }
        query next(N: u8) -> (M: u8) :- M = { (self.step)(N) + self.bare.0 }.
    }
    macro_rules! open {
        ($($condition:tt)*) => {
            datalog! {
                pub struct Open {
                    /// A field keeps its attributes and its visibility.
                    pub top: u8,
                }
                query below() -> (N: u8) :- N in { 0..self.top + 3 }, $($condition)*.
            }
        };
    }
    open!({ N != self.top });
    assert_eq!(sorted(Closed::new(Bare(1), |n| n * 2).next(4)), [9]);
    let db = Open::new(1);
    assert_eq!((sorted(db.clone().below()), db.top), (vec![0, 2, 3], 1));
    assert_eq!(sorted(Open::default().below()), [1, 2]);
}
