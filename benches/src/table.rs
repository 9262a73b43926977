//! The results as a Markdown table.

use std::fmt;

use crate::contender::Contender;
use crate::measure::Measurement;
use crate::runner::Outcome;

const HEADER: &str = "\
| Workload | Answers | Contender | Time | Time / earley | Time / hand | Peak memory | Memory / earley |
|---|--:|---|--:|--:|--:|--:|--:|";

pub struct Table<'a>(pub &'a [Outcome]);

impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        self.0.iter().try_for_each(|outcome| rows(f, outcome))?;
        self.0.iter().try_for_each(|outcome| allocations(f, outcome))
    }
}

fn rows(f: &mut fmt::Formatter<'_>, outcome: &Outcome) -> fmt::Result {
    let seconds = |run: &Measurement| Some(run.time.as_secs_f64());
    let megabytes = |run: &Measurement| Some(run.peak_bytes? as f64 / 1e6);
    for (row, (contender, run)) in outcome.medians.iter().enumerate() {
        let ratio = |figure: fn(&Measurement) -> Option<f64>, base| {
            Some(format!("{:.2}", figure(run)? / figure(outcome.of(base)?)?))
        };
        let cells = [
            (row == 0).then(|| outcome.workload.race().title().to_owned()),
            (row == 0).then(|| run.tally.count.to_string()),
            Some(contender.to_string()),
            Some(time(run)),
            ratio(seconds, Contender::Earley),
            ratio(seconds, Contender::Hand),
            megabytes(run).map(|size| format!("{size:.1} MB")),
            ratio(megabytes, Contender::Earley),
        ];
        writeln!(f, "| {} |", cells.map(Option::unwrap_or_default).join(" | "))?;
    }
    Ok(())
}

fn allocations(f: &mut fmt::Formatter<'_>, outcome: &Outcome) -> fmt::Result {
    let counts: Vec<_> = outcome
        .medians
        .iter()
        .filter_map(|(contender, run)| Some(format!("{contender} {}", run.allocations_per_check?)))
        .collect();
    if counts.is_empty() {
        return Ok(());
    }
    writeln!(f, "\nHeap allocations per warm check: {}.", counts.join(", "))
}

/// The run's time, to about three digits.
pub fn time(run: &Measurement) -> String {
    let seconds = run.time.as_secs_f64();
    let (value, unit) = match seconds {
        1.0.. => (seconds, "s"),
        1e-3.. => (seconds * 1e3, "ms"),
        _ => (seconds * 1e6, "µs"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
