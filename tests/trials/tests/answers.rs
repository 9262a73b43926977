//! Thousands of programs give the oracle's answers, and sound proofs: in each way of evaluation,
//! through changes, kept and not, and however much the compiler tables.

use std::ops::Range;

use earley_compiler::{Options, Tabling, Ways};
use earley_oracle::trial::{Case, check};
use earley_trials::Owned;

fn agree_with_the_oracle(seeds: Range<u64>, options: Options) {
    for seed in seeds {
        let case = Case::without_rust(seed);
        let empty = Owned::new(&case.text(), options);
        check(&case, 1, &|| Box::new(empty.clone()));
    }
}

/// Every query gets automata, so that they are tried on all.
fn tabling(tabling: Tabling) -> Options {
    Options { tabling, ways: Ways::Search, ..Options::default() }
}

#[test]
fn as_the_macro_compiles_them() {
    agree_with_the_oracle(0..1000, Options::default());
}

#[test]
fn with_automata_for_every_query() {
    agree_with_the_oracle(1000..2000, tabling(Tabling::Needed));
}

#[test]
fn with_every_call_tabled() {
    agree_with_the_oracle(2000..2600, tabling(Tabling::All));
}

#[test]
fn under_the_fallbacks_between() {
    agree_with_the_oracle(2600..2800, tabling(Tabling::Searches));
    agree_with_the_oracle(2800..3000, tabling(Tabling::Outward));
}
