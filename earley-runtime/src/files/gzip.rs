//! Packed files, known by their first bytes.

use std::io::{self, Read};

use super::problem::Problem;

const MAGIC: &[u8] = b"\x1f\x8b";

/// The bytes of a file, unpacked as they are read.
pub(super) struct Bytes<'r> {
    reader: Box<dyn Read + 'r>,
    blame: fn(io::Error) -> Problem,
}

impl<'r> Bytes<'r> {
    pub(super) fn new(reader: &'r mut dyn Read) -> Result<Self, Problem> {
        let mut start = Vec::new();
        reader.take(MAGIC.len() as u64).read_to_end(&mut start).map_err(Problem::Io)?;
        let is_packed = start == MAGIC;
        let whole = io::Cursor::new(start).chain(reader);
        if !is_packed {
            return Ok(Bytes { reader: Box::new(whole), blame: Problem::Io });
        }
        let blame = |error: io::Error| match error.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => Problem::BadGzip(error),
            _ => Problem::Io(error),
        };
        Ok(Bytes { reader: unpack(whole)?, blame })
    }

    /// Appends `count` bytes, and returns whether there were so many.
    pub(super) fn append_to(&mut self, bytes: &mut Vec<u8>, count: usize) -> Result<bool, Problem> {
        Ok((&mut self.reader).take(count as u64).read_to_end(bytes).map_err(self.blame)? == count)
    }
}

#[cfg(feature = "gzip")]
fn unpack<'r>(packed: impl Read + 'r) -> Result<Box<dyn Read + 'r>, Problem> {
    Ok(Box::new(flate2::read::MultiGzDecoder::new(packed)))
}

#[cfg(not(feature = "gzip"))]
fn unpack<'r>(_: impl Read + 'r) -> Result<Box<dyn Read + 'r>, Problem> {
    Err(Problem::Plain(
        "this is not a table but gzip data; unpack it, or turn on the feature `gzip` of \
         earley-datalog",
    ))
}
