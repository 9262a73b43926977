//! Finds the other processes, within a time limit. Each dials those with lower numbers.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::{TcpStream, ToSocketAddrs};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::hello::{Door, Hello, LINES, Line};
use crate::error::DataflowError;

/// The wait between two tries.
const PAUSE: Duration = Duration::from_millis(10);

/// This process's place in a cluster.
#[derive(Clone, Debug)]
pub(crate) struct Membership {
    pub(crate) addresses: Vec<String>,
    pub(crate) process: usize,
    /// How long another process may take to start, or stay silent.
    pub(crate) patience: Duration,
}

/// Each by the process at its other end, and with what that has said.
pub(super) type Connections = BTreeMap<(usize, Line), (Hello, TcpStream)>;

struct Meeting<'a> {
    membership: &'a Membership,
    terms: u64,
    start: Instant,
}

/// Both connections to each other process.
pub(super) fn connect(
    membership: &Membership,
    threads: usize,
) -> Result<Connections, DataflowError> {
    let Membership { addresses, process, .. } = membership;
    let address = addresses.get(*process).ok_or_else(|| {
        DataflowError::Setup(format!("process {process} is not among {}", addresses.len()))
    })?;
    let mut door = Door::open(address)
        .map_err(|error| DataflowError::Setup(format!("cannot listen on {address}: {error}")))?;
    // Two builds that hash this differently would also send a row to different workers.
    let mut terms = DefaultHasher::new();
    (env!("CARGO_PKG_VERSION"), addresses.len(), threads).hash(&mut terms);
    let meeting = Meeting { membership, terms: terms.finish(), start: Instant::now() };
    let mut streams = BTreeMap::new();
    for other in (0..addresses.len()).filter(|other| other != process) {
        for line in LINES {
            while !streams.contains_key(&(other, line)) {
                let left = membership.patience.saturating_sub(meeting.start.elapsed());
                if left.is_zero() {
                    return Err(DataflowError::Absent(other));
                }
                let met = if other < *process {
                    meeting.dial(other, line, left)
                } else {
                    meeting.answer(&mut door)
                };
                match met {
                    Some((hello, _)) if hello.terms != meeting.terms => {
                        return Err(DataflowError::Mismatch(hello.process));
                    }
                    Some((hello, stream)) => {
                        _ = streams.insert((hello.process, hello.line), (hello, stream))
                    }
                    None => sleep(PAUSE),
                }
            }
        }
    }
    Ok(streams)
}

impl Meeting<'_> {
    fn hello(&self, line: Line) -> Hello {
        let Membership { process, patience, .. } = *self.membership;
        Hello { terms: self.terms, process, line, patience }
    }

    fn dial(&self, other: usize, line: Line, left: Duration) -> Option<(Hello, TcpStream)> {
        let mut places = self.membership.addresses[other].to_socket_addrs().ok()?;
        let stream = places.find_map(|place| TcpStream::connect_timeout(&place, left).ok())?;
        self.hello(line).write(&stream).ok()?;
        // A socket that dials a free port of its own machine may reach itself.
        let reply = Hello::read(&stream, left).filter(|reply| reply.process == other)?;
        Some((reply, stream))
    }

    fn answer(&self, door: &mut Door) -> Option<(Hello, TcpStream)> {
        let (hello, stream) = door.next_caller()?;
        let Membership { addresses, process, .. } = self.membership;
        let is_expected = (process + 1..addresses.len()).contains(&hello.process);
        (is_expected || hello.terms != self.terms).then_some(())?;
        self.hello(hello.line).write(&stream).ok()?;
        Some((hello, stream))
    }
}
