//! Gives each run a process of its own, so that none inherits another's heap or peak memory.

use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use anyhow::{Context, Error, Result, ensure};
use clap::{Args, ValueEnum};

use crate::contender::{Contender, Side};
use crate::inputs::Inputs;
use crate::measure::{self, Measurement};
use crate::workloads::Workload;

/// How often a child is looked at. It times itself, so this delays only the next one.
const POLL: Duration = Duration::from_millis(20);

/// How much time each contender gets in each workload.
#[derive(Args)]
pub struct Effort {
    /// Run each contender up to N times and report the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,

    /// Do not run a contender again once its runs of a workload have taken this long
    #[arg(long, value_name = "SECONDS", default_value = "4", value_parser = seconds)]
    budget: Duration,

    /// Stop a run that takes this long, and leave its contender out
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
}

fn seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

pub type Median = (Contender, Measurement);

/// The median run of each contender in one workload. All gave the same answers.
pub struct Outcome {
    pub workload: Workload,
    pub medians: Vec<Median>,
    /// Those that never finished, each with the time that it had.
    pub stopped: Vec<(Contender, Duration)>,
}

impl Outcome {
    pub fn on(&self, side: Side) -> impl Iterator<Item = &Median> {
        self.medians.iter().filter(move |(contender, _)| contender.side() == side)
    }
}

#[derive(Clone, Default)]
struct Record {
    samples: Vec<Measurement>,
    spent: Duration,
}

/// Runs each contender as often as `effort` allows, and fails at the first disagreement.
pub fn compare(workload: Workload, contenders: &[Contender], effort: &Effort) -> Result<Outcome> {
    let mut records = vec![Record::default(); contenders.len()];
    let mut first = None;
    // Contenders take turns, so that a slow spell of the machine falls on all alike.
    for run in 1..=effort.runs.get() {
        for (&contender, record) in contenders.iter().zip(&mut records) {
            if run > 1 && (record.samples.is_empty() || record.spent >= effort.budget) {
                continue;
            }
            let start = Instant::now();
            let sample = spawn(workload, contender, effort.timeout)
                .with_context(|| format!("{workload}: {contender} failed"))?;
            record.spent += start.elapsed();
            let Some(sample) = sample else {
                eprintln!("{workload}, run {run}: {contender} was stopped");
                continue;
            };
            let (time, memory) =
                (measure::time(&sample), measure::memory(&sample).unwrap_or_default());
            eprintln!("{workload}, run {run}: {contender} {time} {memory}");
            let (witness, expected) = *first.get_or_insert((contender, sample.tally));
            ensure!(
                sample.tally == expected,
                "{workload}: {contender} gave {}, but {witness} gave {expected}",
                sample.tally
            );
            record.samples.push(sample);
        }
    }
    let mut outcome = Outcome { workload, medians: Vec::new(), stopped: Vec::new() };
    for (&contender, record) in contenders.iter().zip(records) {
        match median(record.samples) {
            Some(median) => outcome.medians.push((contender, median)),
            None => outcome.stopped.push((contender, effort.timeout)),
        }
    }
    Ok(outcome)
}

fn median(mut samples: Vec<Measurement>) -> Option<Measurement> {
    samples.sort_by_key(|sample| sample.time);
    samples.get(samples.len() / 2).copied()
}

/// Gives `None` if the time ran out.
fn spawn(workload: Workload, contender: Contender, limit: Duration) -> Result<Option<Measurement>> {
    // With this process's own arguments, every child makes the same input.
    let mut child = Command::new(env::current_exe()?)
        .args(["--child", &workload.to_string(), &contender.to_string()])
        .args(env::args_os().skip(1))
        .env("RAYON_NUM_THREADS", contender.threads().to_string())
        .stdout(Stdio::piped())
        .spawn()?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        thread::sleep(POLL);
    }
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "{}", output.status);
    // Ascent's `trrel` prints a line of its own first.
    String::from_utf8(output.stdout)?.lines().last().unwrap_or_default().parse().map(Some)
}

/// The other end of [`spawn`].
pub fn child(workload: &str, contender: &str, inputs: &Inputs) -> Result<()> {
    let workload = Workload::from_str(workload, false).map_err(Error::msg)?;
    let contender = Contender::from_str(contender, false).map_err(Error::msg)?;
    println!("{}", workload.race().run(contender, inputs)?);
    Ok(())
}
