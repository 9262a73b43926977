//! `why`, `trace`, `stats` and `plan`.

mod common;

use common::sorted;
use earley_datalog::{Proof, datalog};

datalog! {
    struct Db;
    input edge(u32, u32);
    input road(u32, u32, u64);
    input shut(u32);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    same(X, Y) :- edge(P, X), edge(P, Y).
    same(X, Y) :- edge(A, X), same(A, B), edge(B, Y).
    relation cost(u32, u32, min u64);
    cost(X, Y, W) :- road(X, Y, W).
    cost(X, Z, C + W) :- cost(X, Y, C), road(Y, Z, W).

    query after(X) -> Y :- path(X, Y).
    query linked(X, Y) :- path(X, Y).
    query cousins(X) -> Y :- same(X, Y).
    query open(X) -> N :- !shut(X), !path(_, X), N = count(edge(X, _)).
    query cheapest(X, Y) -> C :- cost(X, Y, C).
}

fn tree() -> Db {
    let mut db = Db::new();
    db.edge_mut().extend([(1, 2), (1, 3), (2, 4), (3, 5), (8, 9)]);
    db.road_mut().extend([(1, 3, 9), (1, 2, 2), (2, 3, 3)]);
    db
}

fn facts(proof: &Proof) -> Vec<String> {
    sorted(proof.facts().iter().map(ToString::to_string))
}

#[test]
fn a_proof_shows_the_rules_and_the_facts() {
    let proofs: Vec<_> = tree().after(1).why().collect();
    assert_eq!(sorted(proofs.iter().map(|(answer, _)| *answer)), [2, 3, 4, 5]);
    let (_, proof) = proofs.iter().find(|(answer, _)| *answer == 4).unwrap();
    let text = "after(1, 4)
  by query after(X) -> Y :- path(X, Y).
  path(1, 4)
    by path(X, Y) :- path(X, Z), edge(Z, Y).
    path(1, 2)
      by path(X, Y) :- edge(X, Y).
      edge(1, 2)
    edge(2, 4)";
    assert_eq!(proof.to_string(), text);
    assert!(tree().linked(4, 1).why().next().is_none());
}

#[test]
fn a_proof_goes_through_tables() {
    let (_, proof) = tree().cousins(4).why().find(|(cousin, _)| *cousin == 5).unwrap();
    assert_eq!(facts(&proof), ["edge(1, 2)", "edge(1, 3)", "edge(2, 4)", "edge(3, 5)"]);
    assert!(
        proof
            .to_string()
            .contains("\n    same(2, 3)\n      by same(X, Y) :- edge(P, X), edge(P, Y)."),
        "{proof}"
    );
}

#[test]
fn a_proof_goes_through_negations_and_aggregates() {
    let (count, proof) = tree().open(1).why().next().unwrap();
    assert_eq!((count, facts(&proof)), (2, vec!["edge(1, 2)".to_owned(), "edge(1, 3)".to_owned()]));
    for line in ["no such row: shut(1)", "no such row: path(_, 1)", "2 = count(edge(1, _))"] {
        assert!(proof.to_string().contains(line), "{proof}");
    }
}

#[test]
fn a_proof_of_a_least_value_is_of_the_final_one() {
    let proofs: Vec<_> =
        tree().cheapest(1, 3).why().map(|(cost, proof)| (cost, facts(&proof))).collect();
    assert_eq!(proofs, [(5, vec!["road(1, 2, 2)".to_owned(), "road(2, 3, 3)".to_owned()])]);
}

#[test]
fn a_proof_may_be_very_long() {
    let mut db = Db::new();
    // Two arms of 50,000 edges from node 0, and one line of 100,000 apart from them.
    db.edge_mut().extend((0..100_000_u32).map(|n| (n.saturating_sub(1), n + 1)));
    db.edge_mut().extend((200_000..300_000).map(|n| (n, n + 1)));
    let ((), flat) = db.linked(200_000, 300_000).why().next().unwrap();
    let (_, nested) = db.cousins(99_999).why().find(|(cousin, _)| *cousin == 100_000).unwrap();
    for proof in [flat, nested] {
        assert_eq!(proof.facts().len(), 100_000);
        assert!(proof.to_string().len() < 50_000_000);
    }
}

#[test]
fn a_trace_has_one_item_for_each_step() {
    let db = tree();
    let steps: Vec<_> = db.after(1).trace().collect();
    let read: Vec<_> = steps.iter().map(|step| step.fact()).collect();
    assert_eq!(read, ["edge(1, 2)", "edge(1, 3)", "edge(2, 4)", "edge(3, 5)"]);
    assert!(steps[2].rules().any(|rule| rule == "path(1, X0) :- edge(4, X0)."), "{}", steps[2]);

    let mut answers = db.after(1);
    assert_eq!(answers.by_ref().count(), 4);
    assert_eq!((answers.stats().steps, answers.stats().tables), (4, 0));
    assert_eq!(answers.why().count(), 4, "an explanation starts afresh");
}

#[test]
fn a_plan_names_its_indexes_and_its_reasons() {
    let plan = tree().cousins(0).plan().to_string();
    assert!(plan.contains("δ(S0, edge(X0, $0))") && plan.contains("[index on column 2]"), "{plan}");
    assert!(plan.contains("table same($0, X0)\n  tabled because a recursive call"), "{plan}");
}

#[test]
fn users_text_stays_text() {
    datalog! {
        struct Odd;
        input say(String, u8);
        query odd() -> N :- say("a\"b\\l&lt;\n\u{1}c0\u{1}", N).
    }
    let mut db = Odd::new();
    let text = "a\"b\\l&lt;\n\u{1}c0\u{1}";
    db.say_mut().insert((text, 1));
    assert!(db.odd().plan().dot().contains(r#"say(\"a\\\"b\\\\l&amp;lt;\\n\\u{1}c0\\u{1}\", X0)"#));
    assert_eq!(db.odd().trace().next().unwrap().fact(), format!("say({text:?}, 1)"));
}
