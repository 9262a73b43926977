//! Times earley-datalog against other Datalog crates and hand-written code.

mod allocations;
mod chart;
mod contender;
mod dynamic;
mod expert;
mod gap;
mod graph;
mod inputs;
mod measure;
mod runner;
#[cfg(feature = "byods")]
mod sink;
mod table;
mod tally;
mod workloads;

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};

use crate::chart::Chart;
use crate::contender::Contender;
use crate::gap::Gap;
use crate::inputs::Inputs;
use crate::runner::Effort;
use crate::table::Table;
use crate::workloads::Workload;

/// Times earley-datalog against other Datalog crates and hand-written code.
///
/// Prints a Markdown table. Every run is a process of its own, and the benchmark fails unless all
/// contenders give the same answers.
#[derive(Parser)]
struct Options {
    /// The workloads to run [default: all]
    #[arg(value_name = "WORKLOAD")]
    workloads: Vec<Workload>,

    #[command(flatten)]
    inputs: Inputs,

    /// Run only these contenders
    #[arg(long, value_name = "CONTENDER,...", value_delimiter = ',')]
    only: Vec<Contender>,

    #[command(flatten)]
    effort: Effort,

    /// Also write the times as an SVG bar chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Measure one contender in this process, and print the raw figures
    #[arg(long, hide = true, num_args = 2, value_names = ["WORKLOAD", "CONTENDER"])]
    child: Vec<String>,
}

impl Options {
    /// Each chosen workload that has a chosen contender, with those contenders.
    fn lineups(&self) -> Vec<(Workload, Vec<Contender>)> {
        let workloads =
            if self.workloads.is_empty() { Workload::value_variants() } else { &self.workloads };
        let lineup = |&workload: &Workload| {
            let mut contenders = workload.race().contenders();
            contenders.retain(|contender| self.only.is_empty() || self.only.contains(contender));
            (!contenders.is_empty()).then_some((workload, contenders))
        };
        workloads.iter().filter_map(lineup).collect()
    }
}

fn run(options: &Options) -> Result<()> {
    if let [workload, contender] = &options.child[..] {
        return runner::child(workload, contender, &options.inputs);
    }

    // A full run takes minutes, so whatever can be refused is refused first.
    let lineups = options.lineups();
    ensure!(!lineups.is_empty(), "no contender in --only takes part in the chosen workloads");
    options.inputs.check()?;
    let create = |path: &PathBuf| {
        File::create(path).with_context(|| format!("cannot write {}", path.display()))
    };
    let chart = options.chart.as_ref().map(create).transpose()?;
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release the times mean nothing");
    }

    let outcomes = lineups
        .iter()
        .map(|(workload, contenders)| runner::compare(*workload, contenders, &options.effort))
        .collect::<Result<Vec<_>>>()?;
    print!("{}{}", Table(&outcomes), Gap(&outcomes));
    if let Some(mut file) = chart {
        write!(file, "{}", Chart(&outcomes)).context("cannot write the chart")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
