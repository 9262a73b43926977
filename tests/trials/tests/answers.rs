//! Thousands of programs give the oracle's answers, and sound proofs: in each way of evaluation,
//! through changes, kept and not, and however much the compiler tables.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use earley_compiler::{Options, Tabling, Ways};
use earley_oracle::trial::{Case, check};
use earley_trials::Owned;

fn agree_with_the_oracle(seeds: Range<u64>, options: Options) {
    for_each_case(seeds, |case| {
        let empty = Owned::new(&case.text(), options);
        check(case, 1, &|| Box::new(empty.clone()));
    });
}

fn for_each_case(seeds: Range<u64>, trial: impl Fn(&Case)) {
    let first =
        std::env::var("EARLEY_FIRST_SEED").map_or(0, |seed| seed.parse().expect("it is a number"));
    let fails =
        |&seed: &u64| catch_unwind(AssertUnwindSafe(|| trial(&Case::without_rust(seed)))).is_err();
    let failed = Vec::from_iter(seeds.map(|seed| first + seed).filter(fails).take(3));
    assert_eq!(failed, [0; 0], "these seeds have failed");
}

/// Every query gets automata, so that they are tried on all.
fn tabling(tabling: Tabling) -> Options {
    Options { tabling, ways: Ways::Search, ..Options::default() }
}

#[test]
fn as_the_macro_compiles_them() {
    agree_with_the_oracle(0..900, Options::default());
}

#[test]
fn with_automata_for_every_query() {
    agree_with_the_oracle(1000..1600, tabling(Tabling::Needed));
}

#[test]
fn with_every_call_tabled() {
    agree_with_the_oracle(2000..2300, tabling(Tabling::All));
}

#[test]
fn under_the_fallbacks_between() {
    agree_with_the_oracle(2700..2800, tabling(Tabling::Searches));
    agree_with_the_oracle(2800..2900, tabling(Tabling::Outward));
}

#[cfg(feature = "dynamic")]
mod at_run_time {
    use earley_datalog::{Limits, Proof, QueryError};
    use earley_oracle::trial::{Change, Subject};
    use earley_oracle::{Rng, random_arguments};
    use earley_trials::Dynamic;

    use super::*;

    #[test]
    fn they_agree_with_the_oracle() {
        for_each_case(3000..3100, |case| {
            let empty = Dynamic::new(&case.text()).unwrap();
            check(case, 1, &|| Box::new(empty.clone()));
        });
    }

    /// The path of the one function is left out, as only the macro has it.
    fn proofs<T>(
        answers: impl Iterator<Item = Result<(T, Proof), QueryError>>,
    ) -> Vec<Result<String, QueryError>> {
        let path = "earley_oracle :: trial :: ";
        answers.map(|answer| Ok(answer?.1.to_string().replace(path, ""))).collect()
    }

    /// Numbers that are not their own ids are left out. `Owned` gives them others, and so may find
    /// another proof first.
    #[test]
    fn proofs_and_limits_are_those_of_the_macros_compiler() {
        for_each_case(3200..3300, |case| {
            let (text, mut rng) = (case.text(), Rng::new(case.seed));
            if text.split(|char: char| !char.is_ascii_digit()).any(|digits| digits.len() > 9) {
                return;
            }
            let mut owned = Owned::new(&text, Options::default());
            let mut dynamic = Dynamic::new(&text).unwrap();
            for (input, mut rows) in case.program.random_facts(&mut rng) {
                rows.retain(|row| row.iter().all(|value| (0..1 << 31).contains(value)));
                owned.change(&input, Change::Extend(rows.clone()));
                dynamic.change(&input, Change::Extend(rows));
            }
            for query in case.program.queries() {
                let arguments = random_arguments(&mut rng, query.arguments);
                let limits = Limits::new().steps(1 << rng.below(14));
                let expected = owned.query(&query.name, &arguments).within(limits).why();
                let found = dynamic.query(&query.name, &arguments).within(limits).why();
                assert_eq!(proofs(found), proofs(expected), "{text}");
            }
        });
    }

    #[test]
    fn mistakes_get_the_macros_messages() {
        for_each_case(3400..3500, |case| {
            let (text, mut rng) = (case.text(), Rng::new(case.seed));
            let (old, new) = [("(", "(_, "), (":- ", ":- !"), ("i64", "String")][rng.below(3)];
            let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
            let at = 1 + rng.below(lines.len() - 1);
            lines[at] = lines[at].replacen(old, new, usize::from(!lines[at].contains('{')));
            let text = lines.join("\n");
            let Err(mut expected) = earley_compiler::compile(&text, Options::default()) else {
                return;
            };
            let error = Dynamic::new(&text).err().expect("the macro refuses it");
            expected.retain(|message| error.mistakes().iter().all(|it| it.message() != message));
            assert!(expected.is_empty() || error.mistakes().len() == 20, "{expected:?}\n{error}");
        });
    }
}
