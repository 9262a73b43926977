//! Random programs through the real macro and rustc, against a naive evaluator.
//!
//! `EARLEY_FIRST_SEED` and `EARLEY_PROGRAMS` choose others, or just one that failed.

use std::path::Path;
use std::{env, fs};

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect("a setting is a whole number"))
}

#[test]
fn generated_code_agrees_with_the_oracle() {
    let first = setting("EARLEY_FIRST_SEED", 0);
    let seeds = first..first + setting("EARLEY_PROGRAMS", 100);
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_programs.rs");
    fs::write(&file, earley_oracle::trial::source(seeds)).unwrap();
    trybuild::TestCases::new().pass(file);
}

#[test]
fn no_wording_costs_much_more_than_bottom_up_evaluation() {
    let first = setting("EARLEY_FIRST_SEED", 0);
    let seeds = first..first + setting("EARLEY_PROGRAMS", 100).div_ceil(4);
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_costs.rs");
    fs::write(&file, earley_oracle::cost::source(seeds)).unwrap();
    trybuild::TestCases::new().pass(file);
}
