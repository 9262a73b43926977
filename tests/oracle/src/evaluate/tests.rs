//! Programs whose answers were worked out from the language's definition.

use crate::program::{
    Aggregate, Atom, Comparator, Extreme, Function, Generator, Kind, Literal, Operator, Query,
    Relation, RelationId, Rule, Term, Variable,
};
use crate::{Facts, Program};

const X: Variable = Variable(0);
const Y: Variable = Variable(1);
const Z: Variable = Variable(2);
const W: Variable = Variable(3);
const U: Variable = Variable(4);

const ROAD: RelationId = RelationId(0);
const P: RelationId = RelationId(1);

/// From, to, length. Nodes 2 and 3 form a cycle, and 4 is a dead end.
const ROADS: [[i64; 3]; 5] = [[1, 2, 5], [1, 3, 9], [2, 3, 1], [3, 2, 1], [3, 4, 0]];

fn road(from: Variable, to: Variable, length: Variable) -> Literal {
    Literal::Atom(Atom::new(ROAD, &[from, to, length]))
}

fn p(first: Variable, second: Variable) -> Literal {
    Literal::Atom(Atom::new(P, &[first, second]))
}

fn rule(terms: [Term; 2], body: Vec<Literal>) -> Rule {
    Rule { heads: vec![Atom { relation: P, terms: terms.into() }], body }
}

/// The program of `road`, the `rules` of `p`, and `query q(X) -> Y :- body`.
fn program(kind: Kind, rules: Vec<Rule>, body: Vec<Literal>) -> Program {
    Program {
        relations: vec![
            Relation {
                name: "road".into(),
                columns: 3,
                kind: Kind::Input,
                stratum: 0,
                given: 0,
                packing: None,
            },
            Relation { name: "p".into(), columns: 2, kind, stratum: 1, given: 0, packing: None },
        ],
        rules,
        queries: vec![Query { name: "q".into(), arguments: vec![X], outputs: vec![Y], body }],
        has_terms: false,
    }
}

fn query(body: Vec<Literal>) -> Program {
    program(Kind::Derived, Vec::new(), body)
}

fn ask(program: &Program, argument: i64) -> Vec<i64> {
    let facts = Facts::from([("road".into(), ROADS.map(Vec::from).into())]);
    program.model(&facts).answers("q", &[argument]).into_iter().flatten().collect()
}

fn aggregate(function: Function, body: Vec<Literal>) -> Program {
    query(vec![Literal::Aggregate(Aggregate { result: Y, function, body })])
}

#[test]
fn closure_over_a_cycle() {
    let rules = vec![
        rule([X.into(), Z.into()], vec![p(X, Y), p(Y, Z)]),
        rule([X.into(), Y.into()], vec![road(X, Y, W)]),
    ];
    let program = program(Kind::Derived, rules, vec![p(X, Y)]);
    assert_eq!(ask(&program, 1), [2, 3, 4]);
    assert_eq!(ask(&program, 2), [2, 3, 4]);
    assert_eq!(ask(&program, 4), []);
}

#[test]
fn a_min_column_keeps_the_shortest_distance() {
    let rules = vec![
        rule([1.into(), 0.into()], Vec::new()),
        rule([Y.into(), Term::binary(Z, Operator::Add, W)], vec![p(X, Z), road(X, Y, W)]),
    ];
    let program = program(Kind::Best(Extreme::Min), rules, vec![p(X, Y)]);
    assert_eq!([1, 2, 3, 4].map(|node| ask(&program, node)), [[0], [5], [6], [6]]);
    assert_eq!(
        program.to_string(),
        "pub struct Db;\n\
         input road(i64, i64, i64);\n\
         relation p(i64, min i64);\n\
         p(1, 0).\n\
         p(Y, Z + W) :- p(X, Z), road(X, Y, W).\n\
         query q(X: i64) -> (Y: i64) :- p(X, Y).\n"
    );
}

#[test]
fn a_negation_waits_for_its_variables() {
    let exit = Atom { relation: ROAD, terms: vec![Y.into(), Term::Any, Term::Any] };
    let program = query(vec![Literal::Not(exit), road(X, Y, W)]);
    assert_eq!(ask(&program, 3), [4]);
    assert_eq!(ask(&program, 1), []);
}

#[test]
fn a_guard_runs_before_the_division_to_its_right() {
    let program = query(vec![
        Literal::compare(W, Comparator::Unequal, 0),
        Literal::compare(Term::binary(-7, Operator::Divide, W), Comparator::Equal, Y),
        road(X, Z, W),
    ]);
    assert_eq!(ask(&program, 3), [-7]);
    assert_eq!(ask(&program, 1), [-1, 0]);
}

#[test]
fn equal_terms_of_distinct_rows_both_count() {
    assert_eq!(ask(&aggregate(Function::Sum(W.into()), vec![road(Z, U, W)]), 0), [16]);
}

#[test]
fn a_binding_counts_once_though_both_alternatives_hold() {
    let either = Literal::Either(vec![vec![road(X, Z, W)], vec![road(Z, X, W)]]);
    assert_eq!(ask(&aggregate(Function::Count, vec![either]), 3), [3]);
}

#[test]
fn aggregates_over_nothing() {
    let exits = |function| aggregate(function, vec![road(X, Z, W)]);
    assert_eq!(ask(&exits(Function::Count), 4), [0]);
    assert_eq!(ask(&exits(Function::Sum(W.into())), 4), [0]);
    assert_eq!(ask(&exits(Function::Best(Extreme::Max, W.into())), 4), []);
    assert_eq!(ask(&exits(Function::Best(Extreme::Max, W.into())), 1), [9]);
}

#[test]
fn an_aggregate_waits_for_the_variables_that_it_shares() {
    let exits = Aggregate { result: Y, function: Function::Count, body: vec![road(Z, U, W)] };
    let program = query(vec![Literal::Aggregate(exits), road(X, Z, Variable(5))]);
    assert_eq!(ask(&program, 1), [1, 2]);
}

#[test]
fn a_generator_yields_its_range() {
    let end = Term::Best(Extreme::Min, X, Box::new(3.into()));
    let program = query(vec![Literal::In(Y, Generator::Below(end))]);
    assert_eq!(ask(&program, 9), [0, 1, 2]);
    assert_eq!(ask(&program, -1), []);
}

#[test]
fn a_negated_group_keeps_its_own_variables() {
    // The next places from which every road is shorter than 1.
    let long = vec![road(Y, W, U), Literal::compare(U, Comparator::AtLeast, 1)];
    let program = query(vec![road(X, Y, Z), Literal::Neither(long)]);
    assert_eq!((ask(&program, 1), ask(&program, 3)), (vec![], vec![4]));
}

#[test]
fn a_join_column_merges_all_its_values() {
    let lengths = rule([X.into(), Z.into()], vec![road(X, Y, Z)]);
    assert_eq!(ask(&program(Kind::Best(Extreme::Join), vec![lengths], vec![p(X, Y)]), 1), [5 | 9]);
}
