//! Thousands of programs give the oracle's answers, and sound proofs: in each way of evaluation,
//! through changes, kept and not, and however much the compiler tables.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use earley_compiler::{Options, Tabling, Ways};
use earley_oracle::trial::{Case, check};
use earley_trials::Owned;

fn agree_with_the_oracle(seeds: Range<u64>, options: Options) {
    let first =
        std::env::var("EARLEY_FIRST_SEED").map_or(0, |seed| seed.parse().expect("it is a number"));
    let fails = |&seed: &u64| {
        let case = Case::without_rust(seed);
        let trial = || {
            let empty = Owned::new(&case.text(), options);
            check(&case, 1, &|| Box::new(empty.clone()));
        };
        catch_unwind(AssertUnwindSafe(trial)).is_err()
    };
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
