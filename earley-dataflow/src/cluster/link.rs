//! A connection that never fails, as timely sees it. Timely's threads panic at any error, so this
//! reports a loss to the session, and shows timely an orderly end.

use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;

use timely::communication::allocator::zero_copy::stream::Stream;
use timely::communication::networking::MessageHeader;

use super::frame;

/// The most that one read takes from the socket.
const READ: usize = 1 << 16;

/// The message with which timely ends a connection.
const LAST: MessageHeader =
    MessageHeader { channel: 0, source: 0, target_lower: 0, target_upper: 0, length: 0, seqno: 0 };

pub(super) struct Link {
    socket: BufReader<TcpStream>,
    lost: Arc<dyn Fn() + Send + Sync>,
    received: Vec<u8>,
    /// The part of those bytes that timely has yet to read, as far as its messages are whole.
    ready: std::ops::Range<usize>,
    has_ended: bool,
}

impl Link {
    pub(super) fn new(socket: TcpStream, lost: Arc<dyn Fn() + Send + Sync>) -> Self {
        let socket = BufReader::with_capacity(READ, socket);
        Link { socket, lost, received: Vec::new(), ready: 0..0, has_ended: false }
    }

    /// Reads one frame, when timely has taken all that was ready.
    fn receive(&mut self) -> io::Result<()> {
        self.received.drain(..self.ready.end);
        self.ready = 0..0;
        if frame::read(&mut self.socket, &mut self.received).is_err() {
            self.received.clear();
            LAST.write_to(&mut self.received)?;
        }
        while let Some(header) = MessageHeader::try_read(&self.received[self.ready.end..]) {
            self.ready.end += header.required_bytes();
            if header.length == 0 {
                self.has_ended = true;
                (self.lost)();
                break;
            }
        }
        Ok(())
    }
}

impl Read for Link {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.is_empty() && !self.has_ended {
            self.receive()?;
        }
        let count = (&self.received[self.ready.clone()]).read(buffer)?;
        self.ready.start += count;
        Ok(count)
    }
}

impl Write for Link {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if frame::write(self.socket.get_ref(), bytes).is_err() {
            (self.lost)();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Link {
    fn try_clone(&self) -> io::Result<Self> {
        Ok(Link::new(self.socket.get_ref().try_clone()?, self.lost.clone()))
    }

    /// It blocks already, which is all that timely asks for.
    fn set_nonblocking(&self, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn shutdown(&self, how: Shutdown) -> io::Result<()> {
        _ = self.socket.get_ref().shutdown(how);
        Ok(())
    }
}
