//! The automata of random programs against a naive bottom-up evaluator.

use earley_oracle::{Features, Program, Rng, random_arguments};

use super::{Checked, interpreter};
use crate::automaton::Tabling;

fn agree_with_the_oracle(seeds: std::ops::Range<u64>, tabling: Tabling) {
    let (mut calls, mut answered) = (0, 0);
    for seed in seeds {
        let mut rng = Rng::new(seed);
        let program = Program::random(&mut rng, Features::default());
        let checked = Checked::new(&program.to_string());
        let databases = [(); 2]
            .map(|()| program.random_facts(&mut rng))
            .map(|facts| (program.model(&facts), facts));
        for query in program.queries() {
            let compiled = checked.compile(&query.name, tabling);
            for (model, facts) in
                databases.iter().cycle().take(if query.arguments == 0 { 2 } else { 4 })
            {
                let arguments = random_arguments(&mut rng, query.arguments);
                let mut found = interpreter::answers(&checked, &compiled, facts, &arguments);
                found.sort();
                let expected = Vec::from_iter(model.answers(&query.name, &arguments));
                assert_eq!(
                    found, expected,
                    "seed {seed}, {}{arguments:?}\n{program}\n{facts:?}",
                    query.name
                );
                calls += 1;
                answered += usize::from(!found.is_empty());
            }
        }
    }
    assert!(
        answered * 3 > calls,
        "only {answered} of {calls} calls have answers, which tests little"
    );
}

#[test]
fn under_the_normal_budget() {
    agree_with_the_oracle(0..2000, Tabling::Needed);
}

#[test]
fn with_every_call_tabled() {
    agree_with_the_oracle(0..2000, Tabling::All);
}

#[test]
fn under_the_fallbacks_between() {
    agree_with_the_oracle(2000..2200, Tabling::Searches);
    agree_with_the_oracle(2200..2400, Tabling::Outward);
}
