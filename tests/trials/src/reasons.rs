//! Proofs and denials as the oracle reads them, taken through the public API alone.

use std::collections::HashMap;

use earley_datalog::{Premise, Proof, WhyNot};
use earley_oracle::trial::Proved;
use earley_oracle::{Denied, Inference};

fn texts(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// Walks a proof.
///
/// # Panics
///
/// If it gives two reasons for one fact.
#[must_use]
pub fn proved(proof: &Proof) -> Proved {
    let mut inferences = vec![Inference {
        fact: String::new(),
        rule: proof.rule().map(ToString::to_string),
        premises: texts(proof.premises()),
        conditions: texts(proof.conditions()),
    }];
    let mut places = HashMap::new();
    let mut open: Vec<Premise<'_>> = proof.premises().collect();
    while let Some(premise) = open.pop() {
        let inference = Inference {
            fact: premise.to_string(),
            rule: premise.rule().map(ToString::to_string),
            premises: texts(premise.premises()),
            conditions: texts(premise.conditions()),
        };
        let place = *places.entry(premise.fact()).or_insert(inferences.len());
        if place == inferences.len() {
            inferences.push(inference);
            open.extend(premise.premises());
        } else {
            assert_eq!(inferences[place], inference);
        }
    }
    Proved { facts: texts(proof.facts()), inferences }
}

/// Reads the lists of a denial.
#[must_use]
pub fn denied(why_not: &WhyNot) -> Denied {
    Denied {
        missing: texts(why_not.missing()),
        blocking: texts(why_not.blocking()),
        failed: texts(why_not.failed()),
        is_complete: why_not.is_complete(),
    }
}
