//! Programs that compile without the feature, and so must with it.

use std::cell::Cell;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use earley_datalog::dataflow::Change::Added;
use earley_datalog::datalog;

use crate::support::{changes, flow};

datalog! {
    struct Tags<'a, V: 'static>;
    input tag(&'a u8, Vec<&'a u8>, &'a str, V);
    query keys() -> K :- tag(K, _, _, _).
}

type Exact = for<'a> fn(&'a u8) -> &'a u8;
type Loose = fn(&'static u8) -> &'static u8;

#[test]
fn a_database_is_covariant_and_keeps_its_auto_traits() {
    fn narrow<'a>(db: Tags<'static, Exact>) -> Tags<'a, Loose> {
        db
    }
    fn is_ordinary(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}
    let mut db = narrow(Tags::new());
    is_ordinary(&db);
    // It is dropped before the database.
    let key = Box::new(3);
    db.tag_mut().insert((&*key, vec![], "", (|byte| byte) as Loose));
    assert!(db.keys().eq([&3]));
}

#[test]
fn a_field_may_name_self_even_through_a_macro() {
    macro_rules! children {
        () => { Vec<Self> };
    }
    datalog! {
        struct Tree { left: Option<Box<Self>>, others: children!(), visit: fn(&Self) -> usize }
        input leaf(u8);
        query size() -> (N: usize) :- N = { (self.visit)(self) + self.others.len() }.
    }
    let tree = Tree::new(None, Vec::new(), |tree| 1 + usize::from(tree.left.is_some()));
    assert!(tree.size().eq([1]));
}

#[test]
fn a_field_that_names_self_goes_to_the_workers() {
    datalog! {
        struct Db { base: u32, raise: fn(&Self, u32) -> u32 }
        input price(u32);
        query raised() -> (Q: u32) :- price(P), Q = { (self.raise)(self, P) }.
    }
    let mut db = Db::new(10, |db, price| db.base + price);
    let mut watch = flow(1).watch(db.raised());
    db.price_mut().insert(5);
    assert_eq!(changes(&mut watch), [Added(15)]);
}

#[test]
fn parameters_that_cannot_shrink_are_watched() {
    trait Graph {
        type Node: Clone + Eq + Hash;
    }
    impl Graph for Cell<u8> {
        type Node = char;
    }
    datalog! {
        struct Db<G: Graph, L, const N: usize> where L: 'static;
        input node(G::Node, L, [u8; N]);
        query nodes() -> (A, B, C) :- node(A, B, C).
    }
    let mut db = Db::<Cell<u8>, bool, 1>::new();
    let mut watch = flow(1).watch(db.nodes());
    db.node_mut().insert(('a', true, [2]));
    assert_eq!(changes(&mut watch), [Added(('a', true, [2]))]);
}
