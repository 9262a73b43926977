//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Parser};
use earley_runtime::Limits;

use crate::cells::Notation;

/// Answers Datalog questions about files.
///
/// Answers go to standard output as they are found, one row a line. With no query it opens a prompt.
/// The exit status is 0, or 2 after an error.
#[derive(Parser)]
#[command(name = "earley", version)]
#[command(group(ArgGroup::new("mode").requires("query")))]
pub struct Options {
    /// The rules
    #[arg(value_name = "RULES.dl")]
    pub rules: Option<PathBuf>,

    /// One of their queries
    pub query: Option<String>,

    /// Its arguments, each as it would stand in a cell of a file
    #[arg(value_name = "ARGUMENT", allow_negative_numbers = true)]
    pub arguments: Vec<String>,

    /// Load each input from its NAME.facts, NAME.tsv or NAME.csv in this folder, if it has one
    #[arg(long, value_name = "DIR")]
    pub facts: Option<PathBuf>,

    /// Whether those files start with a header [default: detected]
    #[arg(long, value_name = "BOOL")]
    pub facts_header: Option<bool>,

    /// The character between their cells [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    pub facts_delimiter: Option<u8>,

    /// How to write the answers
    #[arg(long, value_enum, default_value = "tsv")]
    pub format: Notation,

    /// Show a proof of each answer
    #[arg(long, group = "mode")]
    why: bool,

    /// Show why the query has no answer
    #[arg(long, group = "mode", conflicts_with = "dot")]
    why_not: bool,

    /// Show which rules cost most
    #[arg(long, group = "mode", conflicts_with = "dot")]
    profile: bool,

    /// Show the query's automata; it needs no facts and no arguments
    #[arg(long, group = "mode")]
    plan: bool,

    /// Write plans and proofs for Graphviz
    #[arg(long)]
    pub dot: bool,

    /// Stop a query after so many steps
    #[arg(long, value_name = "N", help_heading = "Limits")]
    steps: Option<u64>,

    /// Stop it after so many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    time: Option<Duration>,

    /// Stop it at so much memory, such as 500M or 2G
    #[arg(long, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    memory: Option<usize>,
}

/// What to show of a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Answers,
    Why,
    WhyNot,
    Profile,
    Plan,
}

impl Options {
    pub fn mode(&self) -> Mode {
        let flags = [
            (self.why, Mode::Why),
            (self.why_not, Mode::WhyNot),
            (self.profile, Mode::Profile),
            (self.plan, Mode::Plan),
        ];
        flags.into_iter().find(|(is_set, _)| *is_set).map_or(Mode::Answers, |(_, mode)| mode)
    }

    pub fn limits(&self) -> Limits<'static> {
        let limits = self.steps.into_iter().fold(Limits::new(), Limits::steps);
        let limits = self.time.into_iter().fold(limits, Limits::time);
        self.memory.into_iter().fold(limits, Limits::memory)
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"\\t" => Ok(b'\t'),
        &[byte] => Ok(byte),
        _ => Err("expected one ASCII character, or `\\t`"),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
    seconds.ok_or("expected a number of seconds, such as 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let units = [('K', 1 << 10), ('M', 1 << 20), ('G', 1 << 30)];
    let scaled = units.iter().find_map(|&(unit, size)| Some((text.strip_suffix(unit)?, size)));
    let (digits, size) = scaled.unwrap_or((text, 1));
    let bytes = digits.parse::<usize>().ok().and_then(|count| count.checked_mul(size));
    bytes.ok_or("expected a whole number, which may end in K, M or G")
}
