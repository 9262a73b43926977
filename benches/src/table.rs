//! The results as a Markdown table: a row for each workload, and under it one for each other way
//! in which we run it.
//!
//! Only the fastest rivals on as many threads are shown. The chart has the rest.

use std::fmt;

use crate::contender::{Contender, Side};
use crate::measure::{Measurement, Slowest, duration, memory, time};
use crate::runner::{Median, Outcome};

const HEADER: &str = "\
| Workload | Answers | Our time | At run time | Best by hand | Best peer | Our memory | That peer's |
|---|--:|--:|--:|--:|--:|--:|--:|";

const LEGEND: &str = "In brackets is that time divided by ours: above 1, the macro is faster.";

pub struct Table<'a>(pub &'a [Outcome]);

impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        self.0.iter().try_for_each(|outcome| rows(f, outcome))?;
        writeln!(f, "\n{LEGEND}")?;
        self.0.iter().try_for_each(|outcome| notes(f, outcome))
    }
}

fn rows(f: &mut fmt::Formatter<'_>, outcome: &Outcome) -> fmt::Result {
    let mut ours = outcome.on(Side::Ours);
    let first = ours.next();
    let answers = outcome.medians.first().map(|(_, run)| grouped(run.tally.count));
    let (title, way) = (outcome.workload.race().title(), first.map_or("", way));
    row(f, &format!("{title}{way} | {}", answers.unwrap_or_default()), outcome, first)?;
    ours.try_for_each(|other| {
        row(f, &format!("… the same{} |", self::way(other)), outcome, Some(other))
    })
}

fn way((contender, _): &Median) -> &'static str {
    match contender {
        Contender::EarleyKept => ", kept",
        Contender::EarleyWatch => ", watched",
        Contender::EarleyAfresh => ", derived afresh",
        Contender::EarleyByRef => ", by reference",
        Contender::EarleyParallel => ", on two threads",
        _ => "",
    }
}

fn row(
    f: &mut fmt::Formatter<'_>,
    start: &str,
    outcome: &Outcome,
    ours: Option<&Median>,
) -> fmt::Result {
    let best = |side| {
        let matched =
            |rival: &&Median| ours.is_none_or(|ours| ours.0.threads() == rival.0.threads());
        outcome.on(side).filter(matched).min_by_key(|(_, run)| run.time)
    };
    let factor = |run: &Measurement| {
        ours.map(|(_, ours)| format!(" ({})", ratio(run, ours))).unwrap_or_default()
    };
    let rival = |(contender, run): &Median| format!("{contender} {}{}", time(run), factor(run));
    let is_first = ours.map(|ours| ours.0) == outcome.on(Side::Ours).next().map(|first| first.0);
    let peer = best(Side::Peer);
    let cells = [
        ours.map(|(_, run)| time(run)),
        best(Side::Dynamic)
            .filter(|_| is_first)
            .map(|(_, run)| format!("{}{}", time(run), factor(run))),
        best(Side::Hand).map(rival),
        peer.map(rival),
        ours.and_then(|(_, run)| memory(run)),
        peer.and_then(|(_, run)| memory(run)),
    ];
    writeln!(f, "| {start} | {} |", cells.map(Option::unwrap_or_default).join(" | "))
}

fn notes(f: &mut fmt::Formatter<'_>, outcome: &Outcome) -> fmt::Result {
    let title = outcome.workload.race().title();
    let counts: Vec<_> = outcome
        .medians
        .iter()
        .filter_map(|(contender, run)| Some(format!("{contender} {}", run.allocations_per_check?)))
        .collect();
    if !counts.is_empty() {
        writeln!(f, "Heap allocations per warm check: {}.", counts.join(", "))?;
    }
    for (contender, run) in &outcome.medians {
        if let Some(Slowest { write, check }) = run.slowest {
            let rate = grouped(run.time.as_secs_f64().recip() as u64);
            let [write, check] = [write, check].map(duration);
            writeln!(
                f,
                "{title}: {contender} makes {rate} checks a second. Its slowest write takes {write}, and its slowest check {check}."
            )?;
        }
    }
    outcome.stopped.iter().try_for_each(|(contender, limit)| {
        writeln!(f, "{title}: {contender} was stopped after {limit:?}.")
    })
}

/// Two digits, as the noise allows no more.
fn ratio(run: &Measurement, base: &Measurement) -> String {
    let ratio = run.time.div_duration_f64(base.time);
    let decimals = [10.0, 1.0, 0.1].into_iter().filter(|&bound| ratio < bound).count();
    format!("{ratio:.decimals$}")
}

fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
