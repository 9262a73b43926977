//! Proofs as values, and `why_not`.

use std::fmt;

use earley_datalog::__private::{Policy, force};
use earley_datalog::{Limits, Premise, Proof, QueryError, WhyNot, datalog};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Op {
    Add(u32, u32),
    Halt,
}

/// The line of the struct below.
const TOP: u32 = line!() + 2;
datalog! {
    struct Db;
    input edge(u32, u32);
    input shut(u32);
    input op(u32, Op);
    input note(Odd);
    shut(1_000_000).
    shut(1_000_001).

    path(X, Y) :- edge(X, Y), !shut(Y).
    path(X, Z) :- path(X, Y), path(Y, Z).
    onward(X, Y) :- edge(X, Y).
    onward(X, Z) :- edge(X, Y), onward(Y, Z).
    stuck(X) :- edge(X, Y), stuck(Y).
    stuck(X) :- shut(X).
    #[keep] relation above(u32, u32);
    above(X, Y) :- edge(X, Y).
    above(X, Z) :- above(X, Y), edge(Y, Z).
    ready(X) :- op(X, _), !(edge(X, Y), !ready(Y)).

    query linked(X, Y) :- path(X, Y).
    query closed(X) :- onward(X, Y), shut(Y).
    query blocked(X) :- stuck(X).
    query free(X) :- !stuck(X).
    query under(X, Y) :- above(X, Y).
    query starts(X) :- ready(X).
    query adds(At, Least) :- A >= Least, op(At, Op::Add(A, B)), (shut(A) ; edge(A, B)), !edge(B, _).
    query twice(X) -> N :- shut(X), shut(X), N = count(edge(_, _)), { N > 0 }.
    query pairs() :- edge(X, _), edge(Y, _), op(X, Op::Add(Y, _)).
    query shares(X) :- edge(X, Y), 10 / Y > 1, shut(X).
    query noted() :- note(_).
}

/// Writes itself with no escapes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Odd(String);

impl fmt::Debug for Odd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

const WAYS: [Policy; 3] = [Policy::Race, Policy::Search, Policy::Switch(0)];
const LONG: u32 = 20_000;

fn chain(edges: u32) -> Db {
    let mut db = Db::new();
    db.edge_mut().extend((0..edges).map(|n| (n, n + 1)));
    db
}

fn texts(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn lists(why_not: Option<WhyNot>) -> [Vec<String>; 3] {
    let why_not = why_not.expect("there is no answer");
    assert!(why_not.is_complete(), "{why_not}");
    [texts(why_not.missing()), texts(why_not.blocking()), texts(why_not.failed())]
}

fn first<T>(mut proofs: impl Iterator<Item = (T, Proof)>) -> Proof {
    proofs.next().expect("there is an answer").1
}

fn steps(steps: u32) -> Limits<'static> {
    Limits::new().steps(steps.into())
}

/// Runs on a stack that no recursion with the data would fit.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn premises_and_conditions_are_in_written_order() {
    let mut db = Db::new();
    db.op_mut().insert((1, Op::Add(5, 6)));
    db.edge_mut().insert((5, 6));
    for way in WAYS {
        let proof = first(force(db.adds(1, 2), way).why());
        assert_eq!(texts(proof.premises()), ["op(1, Add(5, 6))", "edge(5, 6)"]);
        assert_eq!(texts(proof.conditions()), ["5 >= 2", "!edge(6, _)"]);
        assert!(proof.premises().all(|it| it.rule().is_none() && it.premises().count() == 0));
    }
}

#[test]
fn a_fact_of_the_program_is_its_own_rule_and_one_node() {
    let proof = first(chain(1).twice(1_000_001).why());
    let rule = proof.premises().nth(1).unwrap().rule().unwrap();
    assert_eq!((rule.text(), rule.file(), rule.line()), ("shut(1_000_001).", file!(), TOP + 6));
    assert_eq!(texts(proof.conditions()), ["1 = count(edge(_, _))", "{ 1 > 0 }"]);
    assert_eq!(texts(proof.facts()), ["edge(0, 1)"]);
    assert_eq!(proof.dot().matches("shut(1000001)").count(), 1);
}

#[test]
fn a_rewritten_closure_is_proved_by_its_written_rules_at_any_depth() {
    on_a_small_stack(|| {
        let db = chain(LONG);
        let ((), proof) =
            db.linked(0, LONG).within(steps(60 * LONG)).why().next().unwrap().unwrap();
        let mut open: Vec<Premise<'_>> = proof.premises().collect();
        let mut edges = 0;
        while let Some(premise) = open.pop() {
            let own = premise.fact().values();
            let below: Vec<_> = premise.premises().map(|it| it.fact().values()).collect();
            match (premise.rule().map(|rule| rule.line() - TOP), &below[..]) {
                (None, []) => edges += 1,
                (Some(8), [edge]) => {
                    assert_eq!(*edge, own);
                    assert_eq!(texts(premise.conditions()), [format!("!shut({})", own[1])]);
                }
                (Some(9), [[x, y], [other, z]]) => {
                    assert!([x, z] == [&own[0], &own[1]] && y == other)
                }
                _ => panic!("{premise:?} has {below:?}"),
            }
            open.extend(premise.premises());
        }
        assert_eq!(edges, LONG);
        assert!(proof.to_string().lines().count() > proof.dot().matches("label").count());
        assert_eq!(proof.clone(), proof);
    });
}

#[test]
fn a_kept_row_is_proved_at_the_cost_of_its_question() {
    let mut db = Db::new();
    db.edge_mut().extend((0..LONG).flat_map(|n| [(n, LONG + n / 10), (LONG + n / 10, 2 * LONG)]));
    assert!(db.under(0, 2 * LONG).exists());
    let ((), proof) = db.under(7, 2 * LONG).within(steps(100)).why().next().unwrap().unwrap();
    assert_eq!(Vec::from_iter(proof.rows(db.edge())), [(7, LONG), (LONG, 2 * LONG)]);
}

#[test]
fn a_wide_for_all_is_explained_in_linear_time() {
    // Task 0 needs all the others, and each of those the next.
    let mut db = chain(2000);
    db.edge_mut().extend((2..=2000).map(|n| (0, n)));
    db.op_mut().extend((0..=2000).map(|n| (n, Op::Halt)));
    let ((), proof) = db.starts(0).within(steps(300_000)).why().next().unwrap().unwrap();
    let ready = proof.premises().next().unwrap();
    assert_eq!(texts(ready.conditions()), ["!(edge(0, Y), !ready(Y))"]);
    db.op_mut().remove((2000, Op::Halt));
    let why_not = db.starts(1999).within(steps(1000)).why_not().unwrap();
    assert_eq!(lists(why_not)[1], ["edge(1999, 2000)"]);
}

#[test]
fn a_denial_names_what_is_missing_what_blocks_or_what_failed() {
    let mut db = Db::new();
    let only = |list: usize, items: &[&str]| {
        std::array::from_fn::<_, 3, _>(|at| texts(items.iter().filter(|_| at == list)))
    };
    assert_eq!(lists(db.adds(1, 2).why_not()), only(0, &["op(1, Op::Add(_, _))"]));
    db.op_mut().insert((1, Op::Add(5, 6)));
    assert_eq!(lists(db.adds(1, 9).why_not()), only(2, &["5 >= 9"]));
    assert_eq!(lists(db.adds(1, 2).why_not()), only(0, &["shut(5)", "edge(5, 6)"]));
    db.edge_mut().insert((5, 6));
    assert_eq!(db.adds(1, 2).why_not(), None);
    // The alternative that fails is no reason, now that the other holds.
    db.edge_mut().insert((6, 7));
    assert_eq!(lists(db.adds(1, 2).why_not()), only(1, &["edge(6, 7)"]));
    db.shut_mut().insert(7);
    assert_eq!(lists(db.free(5).why_not()), only(1, &["edge(5, 6)", "edge(6, 7)", "shut(7)"]));
    // The query never divides, as it sees first that 8 is not shut.
    db.edge_mut().insert((8, 0));
    assert_eq!(lists(db.shares(8).why_not()), only(2, &["10 / 0 > 1"]));
}

#[test]
fn a_denial_displays_as_a_tree() {
    let mut db = chain(1);
    db.shut_mut().insert(1);
    let at = |line| format!("at {}:{}", file!(), TOP + line);
    let text = format!(
        "no linked(0, 1)
  not by query linked(X, Y) :- path(X, Y).  {}
    no path(0, 1)
      not by path(X, Y) :- edge(X, Y), !shut(Y).  {}
        !shut(1) does not hold
          blocking: shut(1)",
        at(19),
        at(8)
    );
    assert_eq!(db.linked(0, 1).why_not().unwrap().to_string(), text);
}

#[test]
fn a_million_ways_to_fail_give_a_short_denial() {
    let db = chain(1000);
    let why_not = db.pairs().within(steps(5000)).why_not().unwrap().unwrap();
    assert!(why_not.missing().len() == 100 && !why_not.is_complete());
    assert!(why_not.to_string().ends_with("\nand more"));
}

#[test]
fn a_denial_is_linear_at_any_depth_and_obeys_limits() {
    on_a_small_stack(|| {
        let mut db = chain(LONG);
        let limits = steps(40 * LONG);
        let denials = [
            db.linked(0, LONG + 1).within(limits).why_not(),
            db.closed(0).within(limits).why_not(),
            db.blocked(0).within(limits).why_not(),
        ];
        for why_not in denials.map(|it| it.unwrap().unwrap()) {
            assert!(why_not.missing().len() == 100 && !why_not.is_complete());
            assert!(why_not.to_string().lines().count() < 2000);
        }
        // The query has no answer at once, so it is the reasons that reach the limit.
        db.shut_mut().insert(LONG);
        db.edge_mut().insert((LONG + 5, 0));
        let enough = {
            let mut query = db.free(0);
            assert_eq!(query.next(), None);
            Limits::new().steps(query.stats().steps + 1000)
        };
        assert_eq!(db.free(0).within(enough).why_not(), Err(QueryError::Steps));
        let small = Limits::new().memory(3 << 20);
        assert_eq!(db.free(0).within(small).exists(), Ok(false));
        assert_eq!(db.free(0).within(small).why_not(), Err(QueryError::Memory));
        assert_eq!(db.free(0).why_not().unwrap().blocking().len(), 100);
    });
}

#[test]
fn a_block_that_is_not_pure_still_has_a_proof() {
    datalog! {
        struct Clock { now: std::cell::Cell<u32> }
        query tick() -> (T: u32) :- T = { self.now.replace(self.now.get() + 1) }.
    }
    let (time, proof) = Clock::new(0.into()).tick().why().next().unwrap();
    assert!(texts(proof.conditions())[0].starts_with(&format!("{time} = {{")), "{proof}");
}

const ODD: &str = "a\"];\\N&lt;<b>\n\0";

fn odd_proof(text: &str) -> Proof {
    let mut db = Db::new();
    db.note_mut().insert(Odd(text.into()));
    first(db.noted().why())
}

#[test]
fn users_text_stays_text_in_a_picture() {
    let dot = odd_proof(ODD).dot();
    assert!(dot.contains(r#" [label="note(a\"];\\N&amp;lt;<b>\\n\\u{0})\l", "#), "{dot}");
    assert!(odd_proof(&"x".repeat(100_000)).dot().len() < 2000);
}

#[test]
#[cfg(feature = "serde")]
fn reasons_serialise_flat() {
    use serde_json::{json, to_value};
    assert_eq!(to_value(odd_proof(ODD)).unwrap()[1]["fact"]["values"][0], ODD);

    let proof = first(chain(1).twice(1_000_000).why());
    let nodes = to_value(&proof).unwrap();
    assert_eq!((&nodes[0]["premises"], &nodes[0]["terms"]), (&json!([1, 1]), &json!([2])));
    assert_eq!(nodes[0]["conditions"][1], "{ 1 > 0 }");
    assert_eq!(
        nodes[1]["rule"],
        json!({"text": "shut(1_000_000).", "file": file!(), "line": TOP + 5})
    );
    let edge = json!({"relation": "edge", "values": ["0", "1"]});
    let leaf = json!({"fact": edge, "rule": null, "premises": [], "conditions": [], "terms": []});
    assert_eq!(nodes[2], leaf);
    assert!(postcard::to_allocvec(&proof).is_ok());

    let missing = json!([{"relation": "note", "values": ["_"]}]);
    let lists = json!({"missing": missing, "blocking": [], "failed": [], "is_complete": true});
    assert_eq!(to_value(Db::new().noted().why_not()).unwrap(), lists);
}
