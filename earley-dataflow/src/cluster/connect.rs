//! Finds the other processes, within a time limit. Each dials those with lower numbers.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream, ToSocketAddrs};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::error::DataflowError;

const MAGIC: u64 = u64::from_be_bytes(*b"earley-d");
/// The wait between two tries.
const PAUSE: Duration = Duration::from_millis(10);
/// How long a stranger who connects and says nothing can hold up the others.
const GREETING: Duration = Duration::from_secs(1);

/// This process's place in a cluster.
#[derive(Clone, Debug)]
pub(crate) struct Membership {
    pub(crate) addresses: Vec<String>,
    pub(crate) process: usize,
    /// How long another process may take to start, or stay silent.
    pub(crate) patience: Duration,
}

/// Which of a pair's connections.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    Rows,
    Talk,
}

const LINES: [Line; 2] = [Line::Rows, Line::Talk];

/// What each end of a connection says first.
struct Hello {
    /// A hash of all that must be the same in every process.
    terms: u64,
    process: usize,
    line: Line,
}

impl Hello {
    fn write(&self, mut stream: &TcpStream) -> io::Result<()> {
        let words = [MAGIC, self.terms, self.process as u64, self.line as u64];
        stream.write_all(words.map(u64::to_be_bytes).as_flattened())
    }

    /// `None` for anything else, or for nothing in time.
    fn read(mut stream: &TcpStream, limit: Duration) -> Option<Self> {
        let mut words = [[0; 8]; 4];
        stream.set_read_timeout(Some(limit)).ok()?;
        stream.read_exact(words.as_flattened_mut()).ok()?;
        let [MAGIC, terms, process, line] = words.map(u64::from_be_bytes) else { return None };
        let line = *LINES.get(usize::try_from(line).ok()?)?;
        Some(Hello { terms, process: process.try_into().ok()?, line })
    }
}

struct Meeting<'a> {
    membership: &'a Membership,
    terms: u64,
    start: Instant,
}

/// Both connections to each other process.
pub(super) fn connect(
    membership: &Membership,
    threads: usize,
) -> Result<BTreeMap<(usize, Line), TcpStream>, DataflowError> {
    let Membership { addresses, process, .. } = membership;
    let address = addresses.get(*process).ok_or_else(|| {
        DataflowError::Setup(format!("process {process} is not among {}", addresses.len()))
    })?;
    let listener = TcpListener::bind(address)
        .and_then(|listener| listener.set_nonblocking(true).map(|()| listener))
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
                    meeting.answer(&listener, left)
                };
                match met {
                    Some((hello, _)) if hello.terms != meeting.terms => {
                        return Err(DataflowError::Mismatch(hello.process));
                    }
                    Some((hello, stream)) => {
                        _ = streams.insert((hello.process, hello.line), stream)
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
        Hello { terms: self.terms, process: self.membership.process, line }
    }

    fn dial(&self, other: usize, line: Line, left: Duration) -> Option<(Hello, TcpStream)> {
        let mut places = self.membership.addresses[other].to_socket_addrs().ok()?;
        let stream = places.find_map(|place| TcpStream::connect_timeout(&place, left).ok())?;
        self.hello(line).write(&stream).ok()?;
        // A socket that dials a free port of its own machine may reach itself.
        let reply = Hello::read(&stream, left).filter(|reply| reply.process == other)?;
        Some((reply, stream))
    }

    fn answer(&self, listener: &TcpListener, left: Duration) -> Option<(Hello, TcpStream)> {
        let (stream, _) = listener.accept().ok()?;
        stream.set_nonblocking(false).ok()?;
        let hello = Hello::read(&stream, left.min(GREETING))?;
        let Membership { addresses, process, .. } = self.membership;
        let is_expected = (process + 1..addresses.len()).contains(&hello.process);
        (is_expected || hello.terms != self.terms).then_some(())?;
        self.hello(hello.line).write(&stream).ok()?;
        Some((hello, stream))
    }
}
