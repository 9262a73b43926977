//! Proofs and denials as the oracle reads them, taken through the public API alone.

use std::collections::HashMap;

use earley_datalog::{Premise, Proof, WhyNot};
use earley_oracle::trial::Proved;
use earley_oracle::{Denied, Inference};

fn texts(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// Reads the proof of the answer with this `number`. Of a long list, only a sample is walked.
///
/// # Panics
///
/// If it gives two reasons for one fact.
#[must_use]
pub fn proved(proof: &Proof, number: usize) -> Proved {
    let is_sampled = number == 0 || number.is_power_of_two() && number.ilog2().is_multiple_of(2);
    let inferences = if is_sampled { walk(proof) } else { Vec::new() };
    Proved { facts: texts(proof.facts()), inferences }
}

fn walk(proof: &Proof) -> Vec<Inference> {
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
    inferences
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
