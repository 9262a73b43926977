//! Gives each run a process of its own, so that none inherits another's heap or peak memory.

use std::env;
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};

use anyhow::{Context, Error, Result, ensure};
use clap::ValueEnum;

use crate::contender::Contender;
use crate::inputs::Inputs;
use crate::measure::Measurement;
use crate::workloads::Workload;

/// The median run of each contender in one workload. All gave the same answers.
pub struct Outcome {
    pub workload: Workload,
    pub medians: Vec<(Contender, Measurement)>,
}

impl Outcome {
    pub fn of(&self, wanted: Contender) -> Option<&Measurement> {
        self.medians.iter().find(|(contender, _)| *contender == wanted).map(|(_, median)| median)
    }
}

/// Runs each contender `runs` times, and fails at the first disagreement.
pub fn compare(
    workload: Workload,
    contenders: &[Contender],
    runs: NonZeroUsize,
) -> Result<Outcome> {
    let mut samples = vec![Vec::new(); contenders.len()];
    let mut first = None;
    // Contenders take turns, so that a slow spell of the machine falls on all alike.
    for run in 1..=runs.get() {
        for (&contender, samples) in contenders.iter().zip(&mut samples) {
            let sample = spawn(workload, contender)
                .with_context(|| format!("{workload}: {contender} failed"))?;
            eprintln!("{workload}, run {run} of {runs}: {contender} took {:.1?}", sample.time);
            let (witness, expected) = *first.get_or_insert((contender, sample.tally));
            ensure!(
                sample.tally == expected,
                "{workload}: {contender} gave {}, but {witness} gave {expected}",
                sample.tally
            );
            samples.push(sample);
        }
    }
    let medians = contenders.iter().copied().zip(samples.into_iter().map(median)).collect();
    Ok(Outcome { workload, medians })
}

fn median(mut samples: Vec<Measurement>) -> Measurement {
    samples.sort_by_key(|sample| sample.time);
    samples[samples.len() / 2]
}

fn spawn(workload: Workload, contender: Contender) -> Result<Measurement> {
    // With this process's own arguments, every child makes the same input.
    let output = Command::new(env::current_exe()?)
        .args(["--child", &workload.to_string(), &contender.to_string()])
        .args(env::args_os().skip(1))
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "{}", output.status);
    String::from_utf8(output.stdout)?.parse()
}

/// The other end of [`spawn`].
pub fn child(workload: &str, contender: &str, inputs: &Inputs) -> Result<()> {
    let workload = Workload::from_str(workload, false).map_err(Error::msg)?;
    let contender = Contender::from_str(contender, false).map_err(Error::msg)?;
    println!("{}", workload.race().run(contender, inputs)?);
    Ok(())
}
