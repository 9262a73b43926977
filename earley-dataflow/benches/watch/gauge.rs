//! Time and memory, as Linux reports them.

use std::time::{Duration, Instant};
use std::{fmt, fs};

/// What some work took. Other programs on the machine disturb the clock far more than CPU time.
pub struct Cost {
    cpu: Duration,
    clock: Duration,
}

/// Of the threads that are alive.
fn cpu() -> Duration {
    let of_thread = |task: fs::DirEntry| {
        let figures = fs::read_to_string(task.path().join("schedstat")).ok()?;
        figures.split(' ').next()?.parse().ok().map(Duration::from_nanos)
    };
    fs::read_dir("/proc/self/task").unwrap().flatten().filter_map(of_thread).sum()
}

pub fn cost<T>(work: impl FnOnce() -> T) -> (T, Cost) {
    let (before, start) = (cpu(), Instant::now());
    let result = work();
    (result, Cost { clock: start.elapsed(), cpu: cpu().saturating_sub(before) })
}

impl Cost {
    pub fn per(self, count: u32) -> Self {
        Cost { cpu: self.cpu / count, clock: self.clock / count }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2?} of CPU ({:.2?} by the clock)", self.cpu, self.clock)
    }
}

fn megabytes(field: &str) -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap();
    line.split_whitespace().next().unwrap().parse::<u64>().unwrap() * 1024 / 1_000_000
}

pub fn memory() -> String {
    format!("{} MB now, {} MB at most", megabytes("VmRSS:"), megabytes("VmHWM:"))
}
