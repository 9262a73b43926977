//! Talks to the other processes, and notices when one is gone.

use std::collections::BTreeSet;
use std::io::{self, BufReader};
use std::net::{Shutdown, TcpStream};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use timely::communication::Hooks;
use timely::communication::allocator::zero_copy::initialize::{
    CommsGuard, initialize_networking_from_sockets,
};

use super::connect::{Connections, Membership, connect};
use super::frame;
use super::hello::Line;
use super::link::Link;
use crate::error::DataflowError;
use crate::run::{Channels, FlowId};
use crate::value::{Diff, Fault, PoolId, Sample, guarded, lock};

/// Signs of life come at least this often, and four times within any process's patience.
const PULSE: Duration = Duration::from_millis(500);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Message {
    Alive,
    /// Before a round.
    Ready(Calls),
    /// Before and after it, while some column's hashes may differ between processes.
    Audit(Audit),
    /// After it: how the faults of each query have changed.
    Done(Vec<(FlowId, Fault, Diff)>),
}

/// What a process has been asked to do.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Calls {
    /// Of all calls so far, without their values.
    pub(crate) hash: u64,
    /// The new ones' arguments and constants, of which neither hashes nor bytes need be the same.
    pub(crate) values: Vec<Vec<u8>>,
    /// The watches that have been dropped.
    pub(crate) dropped: Vec<u64>,
    /// The dataflows that cannot start until its transaction has ended.
    pub(crate) early: BTreeSet<FlowId>,
}

/// One turn in comparing hashes.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Audit {
    /// `None` if the sender has no more. All but the next process get an empty list.
    pub(crate) samples: Option<Vec<Sample>>,
    /// The pools whose samples of the last turn had other hashes, or why one could not be read.
    pub(crate) unlike: Result<Vec<PoolId>, Fault>,
}

/// Each names a process.
pub(crate) enum News {
    Said(usize, Message),
    /// It will say no more.
    Silent(usize),
    /// Rows can no longer be exchanged with it.
    Cut(usize),
}

type Voices = Arc<Mutex<Vec<(usize, TcpStream)>>>;

/// It must outlive the workers.
pub(crate) struct Peers {
    pub(crate) others: Vec<usize>,
    /// The process after this one, in a ring.
    pub(crate) next: usize,
    voices: Voices,
    sockets: Vec<TcpStream>,
    /// The signs of life end with this.
    _pulse: Sender<()>,
    /// Waits for timely's threads.
    threads: Option<CommsGuard>,
}

impl Peers {
    /// The connections, and the channels of each worker.
    pub(crate) fn join<E: From<News> + Send + 'static>(
        membership: &Membership,
        threads: usize,
        events: &Sender<E>,
    ) -> Result<(Self, Vec<Channels>), DataflowError> {
        let streams = connect(membership, threads)?;
        let events = events.clone();
        let tell = Arc::new(move |news: News| _ = events.send(news.into()));
        Self::start(membership, threads, streams, tell)
            .map_err(|error| DataflowError::Setup(format!("cannot use a connection: {error}")))
    }

    fn start(
        membership: &Membership,
        threads: usize,
        streams: Connections,
        tell: Arc<dyn Fn(News) + Send + Sync>,
    ) -> io::Result<(Self, Vec<Channels>)> {
        let mut links: Vec<_> = membership.addresses.iter().map(|_| None).collect();
        let (mut others, mut voices, mut sockets) = (Vec::new(), Vec::new(), Vec::new());
        let mut interval = PULSE;
        for ((other, line), (hello, stream)) in streams {
            interval = interval.min(hello.patience / 4);
            let (tell, patience) =
                (tell.clone(), (line == Line::Talk).then_some(membership.patience));
            stream.set_nodelay(true)?;
            stream.set_read_timeout(patience)?;
            stream.set_write_timeout(patience)?;
            sockets.push(stream.try_clone()?);
            if line == Line::Rows {
                links[other] = Some(Link::new(stream, Arc::new(move || tell(News::Cut(other)))));
                continue;
            }
            others.push(other);
            voices.push((other, stream.try_clone()?));
            thread::Builder::new().spawn(move || listen(other, stream, &*tell))?;
        }
        let (voices, (pulse, ended)) = (Voices::new(voices.into()), channel());
        let pulsing = voices.clone();
        thread::Builder::new().spawn(move || {
            while ended.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                say(&pulsing, &|_| &Message::Alive);
            }
        })?;
        let (local, hooks) = (Channels::between(threads), Hooks::default());
        let (channels, guard) =
            initialize_networking_from_sockets(local, links, membership.process, threads, hooks)?;
        let next = (membership.process + 1) % membership.addresses.len();
        let peers = Peers { others, next, voices, sockets, _pulse: pulse, threads: Some(guard) };
        Ok((peers, channels.into_iter().map(Channels::Cluster).collect()))
    }

    /// Gives each process the message for its number.
    pub(crate) fn say<'m>(&self, message: &dyn Fn(usize) -> &'m Message) {
        say(&self.voices, message);
    }

    /// Tells the others that this process takes no more part.
    pub(crate) fn hang_up(&self) {
        self.sockets.iter().for_each(|socket| _ = socket.shutdown(Shutdown::Both));
    }
}

impl Drop for Peers {
    fn drop(&mut self) {
        self.hang_up();
        // The guard passes on a panic of those threads, whose cause has been reported as a loss.
        _ = guarded(|| drop(self.threads.take()));
    }
}

fn say<'m>(voices: &Voices, message: &dyn Fn(usize) -> &'m Message) {
    for (other, voice) in lock(voices).iter() {
        let body = bincode::serialize(message(*other)).expect("a message is plain data");
        if frame::write(voice, &body).is_err() {
            // Its listener then reports the loss.
            _ = voice.shutdown(Shutdown::Both);
        }
    }
}

fn listen(other: usize, stream: TcpStream, tell: &dyn Fn(News)) {
    let mut reader = BufReader::new(stream);
    let mut next = || {
        let mut body = Vec::new();
        frame::read(&mut reader, &mut body).ok()?;
        bincode::deserialize(&body).ok()
    };
    while let Some(message) = next() {
        if !matches!(message, Message::Alive) {
            tell(News::Said(other, message));
        }
    }
    tell(News::Silent(other));
}
