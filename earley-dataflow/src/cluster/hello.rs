//! What each end of a connection says first, and the callers who have yet to say it.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

const MAGIC: u64 = u64::from_be_bytes(*b"earley-d");

/// The most callers that are waited for, as each takes a file descriptor. The oldest makes room, and
/// calls again if it was a process.
const CALLERS: usize = 64;

/// Which of a pair's connections.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    Rows,
    Talk,
}

pub(super) const LINES: [Line; 2] = [Line::Rows, Line::Talk];

type Words = [[u8; 8]; 4];

pub(super) struct Hello {
    /// A hash of all that must be the same in every process.
    pub(super) terms: u64,
    pub(super) process: usize,
    pub(super) line: Line,
    /// How long its sender lets another process stay silent.
    pub(super) patience: Duration,
}

impl Hello {
    pub(super) fn write(&self, mut stream: &TcpStream) -> io::Result<()> {
        let place = self.process * LINES.len() + self.line as usize;
        let patience = self.patience.as_micros().try_into().unwrap_or(u64::MAX);
        let words = [MAGIC, self.terms, place as u64, patience];
        stream.write_all(words.map(u64::to_be_bytes).as_flattened())
    }

    /// `None` for anything else, or for nothing in time.
    pub(super) fn read(mut stream: &TcpStream, limit: Duration) -> Option<Self> {
        let mut words = Words::default();
        stream.set_read_timeout(Some(limit)).ok()?;
        stream.read_exact(words.as_flattened_mut()).ok()?;
        Hello::of(words)
    }

    fn of(words: Words) -> Option<Self> {
        let [MAGIC, terms, place, patience] = words.map(u64::from_be_bytes) else { return None };
        let place = usize::try_from(place).ok()?;
        Some(Hello {
            terms,
            process: place / LINES.len(),
            line: LINES[place % LINES.len()],
            patience: Duration::from_micros(patience),
        })
    }
}

/// Listens to all callers at once, so that a silent one holds up no other.
pub(super) struct Door {
    listener: TcpListener,
    callers: VecDeque<Caller>,
}

struct Caller {
    stream: TcpStream,
    words: Words,
    /// How many of their bytes have come.
    heard: usize,
}

impl Door {
    pub(super) fn open(address: &str) -> io::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        Ok(Door { listener, callers: VecDeque::new() })
    }

    /// A caller who has said hello, if there is one by now.
    pub(super) fn next_caller(&mut self) -> Option<(Hello, TcpStream)> {
        for (stream, _) in (0..CALLERS / 2).map_while(|_| self.listener.accept().ok()) {
            if stream.set_nonblocking(true).is_ok() {
                self.callers.push_back(Caller { stream, words: Words::default(), heard: 0 });
            }
        }
        self.callers.retain_mut(|caller| caller.listen().is_ok());
        while let Some(at) = self.callers.iter().position(Caller::has_finished) {
            let Caller { stream, words, .. } = self.callers.remove(at)?;
            if let Some(hello) = Hello::of(words) {
                stream.set_nonblocking(false).ok()?;
                return Some((hello, stream));
            }
        }
        self.callers.drain(..self.callers.len().saturating_sub(CALLERS));
        None
    }
}

impl Caller {
    fn has_finished(&self) -> bool {
        self.heard == size_of::<Words>()
    }

    /// Takes what has come, and fails if the caller has gone.
    fn listen(&mut self) -> io::Result<()> {
        while !self.has_finished() {
            match self.stream.read(&mut self.words.as_flattened_mut()[self.heard..]) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(count) => self.heard += count,
                Err(error) if error.kind() == ErrorKind::WouldBlock => break,
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}
