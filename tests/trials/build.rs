//! Writes the tests, one for each seed, so that cargo builds and runs them beside the others.
//!
//! `EARLEY_FIRST_SEED` and `EARLEY_PROGRAMS` choose other seeds, or just one that failed.

use std::path::PathBuf;
use std::{env, fs, io};

use earley_oracle::trial;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let number = |text: String| {
        text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}"))
    };
    env::var(name).map_or(default, number)
}

fn main() -> io::Result<()> {
    let (first, programs) = (setting("EARLEY_FIRST_SEED", 0), setting("EARLEY_PROGRAMS", 32));
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("generated.rs"), trial::source(first..first + programs))
}
