//! What is timed, and the figures that one run yields.

use std::hint::black_box;
use std::str::FromStr;
use std::time::{Duration, Instant};
use std::{fmt, fs};

use anyhow::{Error, Result, bail};

use crate::tally::Tally;

/// Which part of a contender's work is timed. Making inputs and freeing the database never are.
#[derive(Clone, Copy)]
pub enum Timing {
    /// Loading rows from memory, building indexes and answering.
    Cold,
    /// Answering for the second time.
    Warm,
    /// Loading alone. The rows are read back afterwards, only to check them.
    Load,
}

impl Timing {
    pub fn measure<Db>(self, load: impl FnOnce() -> Db, ask: impl Fn(&Db) -> Tally) -> Measurement {
        let (db, loading) = timed(load);
        if let Self::Warm = self {
            black_box(ask(&db));
        }
        let asking = only(|| ask(black_box(&db)));
        let time = match self {
            Self::Cold => loading + asking.time,
            Self::Warm => asking.time,
            Self::Load => loading,
        };
        Measurement { time, ..asking }
    }
}

/// Times `work`, and nothing that came before it.
pub fn only(work: impl FnOnce() -> Tally) -> Measurement {
    let (tally, time) = timed(work);
    Measurement {
        tally,
        time,
        peak_bytes: peak_bytes(),
        allocations_per_check: None,
        slowest: None,
    }
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed())
}

/// The most memory this process has held, its input included. Only Linux tells.
fn peak_bytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: u64 = field.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024)
}

/// One run of one contender. It travels from child to parent as a line of text.
#[derive(Clone, Copy)]
pub struct Measurement {
    pub tally: Tally,
    pub time: Duration,
    pub peak_bytes: Option<u64>,
    pub allocations_per_check: Option<f64>,
    pub slowest: Option<Slowest>,
}

/// The longest that one request of each kind has held a service up.
#[derive(Clone, Copy)]
pub struct Slowest {
    pub write: Duration,
    pub check: Duration,
}

impl Measurement {
    /// With the mean time of one question. The tally stays that of all.
    pub fn each_of(self, questions: usize) -> Self {
        Self { time: self.time.div_f64(questions as f64), ..self }
    }
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { count, checksum } = self.tally;
        let nanos = self.time.as_nanos();
        let peak = self.peak_bytes.map(|n| n.to_string()).unwrap_or_default();
        let allocations = self.allocations_per_check.map(|n| n.to_string()).unwrap_or_default();
        let slowest = self.slowest.map(|Slowest { write, check }| [write, check]);
        let [write, check] =
            slowest.map(|times| times.map(|time| time.as_nanos().to_string())).unwrap_or_default();
        write!(f, "{count},{checksum},{nanos},{peak},{allocations},{write},{check}")
    }
}

impl FromStr for Measurement {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let fields: Vec<_> = line.trim().split(',').collect();
        let [count, checksum, nanos, peak, allocations, write, check] = fields[..] else {
            bail!("expected a measurement, found {line:?}");
        };
        let [write, check] =
            [write, check].map(|nanos| nanos.parse().ok().map(Duration::from_nanos));
        Ok(Self {
            tally: Tally { count: count.parse()?, checksum: checksum.parse()? },
            time: Duration::from_nanos(nanos.parse()?),
            peak_bytes: peak.parse().ok(),
            allocations_per_check: allocations.parse().ok(),
            slowest: write.zip(check).map(|(write, check)| Slowest { write, check }),
        })
    }
}

pub fn time(run: &Measurement) -> String {
    duration(run.time)
}

/// To about three digits.
pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    let (value, unit) = match seconds {
        1.0.. => (seconds, "s"),
        1e-3.. => (seconds * 1e3, "ms"),
        1e-6.. => (seconds * 1e6, "µs"),
        _ => return format!("{} ns", time.as_nanos()),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

pub fn memory(run: &Measurement) -> Option<String> {
    Some(format!("{:.0} MB", run.peak_bytes? as f64 / 1e6))
}
