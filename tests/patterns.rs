//! Patterns and built values.

mod common;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use common::sorted;
use earley_datalog::__private::{Policy, force};
use earley_datalog::datalog;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Shape {
    Dot,
    Circle(u32),
    Label { text: String, around: Option<Box<Shape>> },
    Group(Box<Shape>, Arc<Shape>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Span(u8, u8);

fn label(text: &str, around: Option<Shape>) -> Shape {
    Shape::Label { text: text.into(), around: around.map(Box::new) }
}

datalog! {
    struct Canvas;
    input shape(u8, Shape);
    input boxed(u8, Box<Shape>);
    input span(Span);
    input done(Result<u8, String>);

    boxed(9, Shape::Dot).
    boxed(8, Shape::Label { text: "hi", around: Some(Shape::Circle(2)) }).

    query radii() -> (Id, R: u32) :- shape(Id, Shape::Label { around: Some(Shape::Circle(R)), .. }).
    query named() -> Id :- shape(Id, Shape::Label { text: "sun", .. }).
    query alone(Id) :- shape(Id, S), S = Shape::Label { around: None, text: _ }.
    query no_circles() -> Id :- shape(Id, S), S != Shape::Circle(_).
    query unlabelled() -> Id :- shape(Id, _), !shape(Id, Shape::Label { .. }).
    query inner(Id) -> (S: Shape) :- boxed(Id, Shape::Label { around: Some(S), .. }).
    query dots() -> Id :- boxed(Id, Shape::Dot).
    query doubled(Id) -> (G: Rc<Shape>) :- boxed(Id, S), G = Shape::Group(S, S).
    query grown(R: u32) -> S :- S = Shape::Circle({ R.pow(2) } + 1).

    query points() -> (N: u8) :- span(Span(N, N)).
    query steps() -> (N: u8) :- span(Span(N, N + 1)).
    query one_way() -> (A: u8, B: u8) :- span(Span(A, B)), !span(Span(B, A)).
    query early() -> S :- span(S), S < Span(2, 0).
    query total() -> (N: u8) :- N = sum(A : span(Span(A, _))).
    query widest() -> (W, A) :- (W, A) = max((B - C, C) : span(Span(C: u8, B)), C <= B).
    query results() -> (N, E) :- done(Ok(N)), done(Err(E)).
}

fn canvas() -> Canvas {
    let mut db = Canvas::new();
    let sun = label("sun", Some(Shape::Circle(7)));
    db.shape_mut().extend([
        (0, Shape::Dot),
        (1, Shape::Circle(3)),
        (2, sun),
        (3, label("sky", None)),
    ]);
    db.span_mut().extend([Span(1, 1), Span(1, 2), Span(2, 1), Span(2, 9)]);
    db.done_mut().extend([Ok(1), Err("no".to_owned())]);
    db
}

#[test]
fn patterns_nest_and_hold_constants() {
    let db = canvas();
    assert_eq!(sorted(db.radii()), [(2, 7)]);
    assert_eq!(sorted(db.named()), [2]);
    assert!(db.alone(3).exists() && !db.alone(2).exists());
    assert_eq!(sorted(db.results()), [(1, "no".to_owned())]);
}

#[test]
fn a_pattern_can_be_negated() {
    let db = canvas();
    assert_eq!(sorted(db.no_circles()), [0, 2, 3]);
    assert_eq!(sorted(db.unlabelled()), [0, 1]);
    assert_eq!(sorted(db.one_way()), [(2, 9)]);
}

#[test]
fn pointers_come_and_go() {
    let db = canvas();
    assert_eq!(sorted(db.inner(8)), [Shape::Circle(2)]);
    assert_eq!(sorted(db.dots()), [9]);
    let group = Shape::Group(Box::new(Shape::Dot), Arc::new(Shape::Dot));
    assert_eq!(sorted(db.doubled(9)), [Rc::new(group)]);
}

#[test]
fn parts_may_repeat_or_be_computed() {
    let db = canvas();
    assert_eq!((sorted(db.points()), sorted(db.steps())), (vec![1], vec![1]));
    assert_eq!(sorted(db.grown(3)), [Shape::Circle(10)]);
    assert_eq!(sorted(db.early()), [Span(1, 1), Span(1, 2)]);
}

#[test]
fn an_aggregate_counts_rows_that_differ_only_in_a_gap() {
    let db = canvas();
    assert_eq!((sorted(db.total()), sorted(db.widest())), (vec![6], vec![(7, 2)]));
}

#[test]
fn a_pattern_takes_apart_what_a_block_gives() {
    datalog! {
        struct Text { prices: BTreeMap<String, u32> }
        query number(S: String) -> (N: u8) :- Some(N) = { S.parse().ok() }.
        query halves(S: String) -> (A: String, B: String) :- Some((A, B)) = { S.split_once('=') }.
        query is_short(S: String) :- None = { S.chars().nth(2) }, Some(_) = { S.chars().next() }.
        query cheap() -> (Name: String, P: u32) :- (Name, P) in { &self.prices }, P < 5.
        query price(Name: String) -> (P: u32) :- Some(P) = { self.prices.get(&Name) }.
        query dashes(S: String) -> N :- N = count((_, '-') in { S.char_indices() }).
    }
    let db = Text::new([("tea".into(), 3), ("pie".into(), 8)].into());
    assert_eq!((db.number("12").next(), db.number("x").next()), (Some(12), None));
    assert_eq!(sorted(db.halves("a=b")), [("a".into(), "b".into())]);
    assert!(
        db.is_short("ab").exists() && !db.is_short("abc").exists() && !db.is_short("").exists()
    );
    assert_eq!(sorted(db.cheap()), [("tea".into(), 3)]);
    assert_eq!(sorted(db.price("pie")), [8]);
    assert_eq!(sorted(db.dashes("a-b--")), [3]);
}

#[test]
fn tuples_need_no_declaration_and_work_with_generics_in_a_macro() {
    macro_rules! pairs {
        ($name:ident, $wrap:path, $x:ident) => {
            datalog! {
                struct $name<T>;
                input edge(T, T);
                pair($wrap(($x, Y))) :- edge($x, Y).
                query before(Y) -> X :- pair($wrap((X, Y))).
                query all() -> P :- pair(P).
            }
        };
    }
    pairs!(Pairs, Option::Some, X);
    let mut db = Pairs::<char>::new();
    db.edge_mut().insert(('a', 'b'));
    assert_eq!((sorted(db.before('b')), sorted(db.all())), (vec!['a'], vec![Some(('a', 'b'))]));
}

#[test]
fn a_pattern_is_entered_by_a_field_in_one_pass_and_by_all_in_none() {
    datalog! {
        struct Grid;
        input cell((u32, u32), bool);
        chain(0).
        chain(Y) :- chain(X), cell((X, Y), _).
        query reached() -> X :- chain(X).
        query at(X, Y) -> V :- cell((X, Y), V).
    }
    let mut db = Grid::new();
    db.cell_mut().extend((0..2000).map(|n| ((n, n + 1), true)));
    for policy in [Policy::Search, Policy::Switch(0)] {
        let mut answers = force(db.reached(), policy);
        assert_eq!(answers.by_ref().count(), 2001);
        assert!(answers.stats().steps < 40_000, "{:?}", answers.stats());
    }
    let mut one = db.at(5, 6);
    assert!(one.by_ref().eq([true]) && one.stats().steps < 10);
}

#[test]
fn alternatives_that_bind_the_same_values_through_patterns_are_one_term() {
    earley_datalog::datalog! {
        struct Db;
        input link((u32, u32));
        query neighbours(A) -> N :- N = count((link((A, B)) ; link((B, A)))).
        query ends(A) -> N :- N = count((link((A, _)) ; link((_, A)))).
    }
    let mut db = Db::new();
    db.link_mut().extend([(0, 1), (1, 0), (0, 2)]);
    assert_eq!((db.neighbours(0).next(), db.ends(0).next()), (Some(2), Some(3)));
}
