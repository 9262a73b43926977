//! The checks pass a database that is right, and fail one that is wrong in any one way.

use std::panic::catch_unwind;

use earley_oracle::trial::{Case, Change, Observation, Proved, Subject, check};
use earley_oracle::{Denied, Facts, Inference, Program};

/// The seed of a positive program, whose proofs are checked too. It has patterns, so a denial's lists may be short.
const SEED: u64 = 0;

/// The oracle posing as a generated database. Each proof names every fact.
#[derive(Clone)]
struct Impostor {
    program: Program,
    facts: Facts,
    fault: fn(&mut Observation),
}

impl Subject for Impostor {
    fn change(&mut self, input: &str, change: Change) -> Option<bool> {
        let rows = self.facts.entry(input.to_owned()).or_default();
        match change {
            Change::Insert(row) => return Some(rows.insert(row)),
            Change::Remove(row) => return Some(rows.remove(&row)),
            Change::Extend(more) => rows.extend(more),
            Change::Clear => rows.clear(),
        }
        None
    }

    fn ask(&self, query: &str, arguments: &[i64], _: u32) -> Observation {
        let answers = Vec::from_iter(self.program.model(&self.facts).answers(query, arguments));
        let mut proof = Vec::new();
        for (input, rows) in &self.facts {
            let text = |row| format!("{input}{row:?}").replace('[', "(").replace(']', ")");
            proof.extend(rows.iter().map(text));
        }
        let proved = || Proved { facts: proof.clone(), inferences: Vec::new() };
        let explained = || answers.iter().map(|answer| (answer.clone(), proved())).collect();
        let denied =
            || Denied { missing: vec![], blocking: vec![], failed: vec![], is_complete: true };
        let mut observation = Observation {
            exists: !answers.is_empty(),
            explained_switched: explained(),
            explained: explained(),
            denied: answers.is_empty().then(denied),
            searched: answers.clone(),
            hurried: answers.clone(),
            parallel: Some(answers.clone()),
            derived: answers.clone(),
            switched: answers.clone(),
            folded: answers.clone(),
            lent: Some(answers.clone()),
            pulled: answers,
        };
        (self.fault)(&mut observation);
        observation
    }

    fn ask_within(&self, query: &str, arguments: &[i64], _: u64) -> Vec<Vec<i64>> {
        self.ask(query, arguments, 0).pulled
    }

    fn transact(&mut self, work: &mut dyn FnMut(&mut dyn Subject) -> bool) {
        let mut inside = self.clone();
        if work(&mut inside) {
            *self = inside;
        }
    }

    fn duplicate(&self) -> Box<dyn Subject> {
        Box::new(self.clone())
    }
}

fn passes(fault: fn(&mut Observation)) -> bool {
    let program = Case::new(SEED).program;
    let new = || -> Box<dyn Subject> {
        Box::new(Impostor { program: program.clone(), facts: Facts::new(), fault })
    };
    catch_unwind(|| check(&Case::new(SEED), 5, &new)).is_ok()
}

#[test]
fn right_answers_pass() {
    assert!(passes(|_| {}));
}

#[test]
fn wrong_answers_fail() {
    assert!(!passes(|it| it.pulled.extend(it.pulled.first().cloned())));
    assert!(!passes(|it| it.folded.truncate(1)));
    assert!(!passes(|it| it.lent.iter_mut().for_each(|rows| rows.truncate(1))));
    assert!(!passes(|it| it.explained.truncate(1)));
    assert!(!passes(|it| it.exists = true));
    assert!(!passes(|it| it.searched.truncate(1)));
    assert!(!passes(|it| it.hurried.truncate(1)));
    assert!(!passes(|it| it.parallel = Some(Vec::new())));
    assert!(!passes(|it| it.derived.truncate(1)));
    assert!(!passes(|it| it.switched.extend(it.switched.first().cloned())));
    assert!(!passes(|it| it.explained_switched.truncate(1)));
}

#[test]
fn wrong_proofs_fail() {
    assert!(!passes(|it| it.explained.iter_mut().for_each(|(_, proof)| proof.facts.clear())));
    assert!(!passes(|it| {
        it.explained.iter_mut().for_each(|(_, proof)| proof.facts.push("e0(9, 9)".to_owned()));
    }));
    assert!(!passes(|it| {
        let step = || Inference {
            fact: String::new(),
            rule: None,
            premises: vec!["e0(9, 9)".to_owned()],
            conditions: vec![],
        };
        it.explained.iter_mut().for_each(|(_, proof)| proof.inferences.push(step()));
    }));
}

#[test]
fn wrong_denials_fail() {
    assert!(!passes(|it| it.denied = None));
    assert!(!passes(|it| it
        .denied
        .iter_mut()
        .for_each(|it| it.blocking.push("e0(9, 9)".to_owned()))));
}
