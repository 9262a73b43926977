//! From bytes to text, a chunk at a time.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Cause, LoadError};
use super::legacy::{Evidence, FOREIGN_RUN, western_up_to};

const CHUNK: usize = 64 << 10;

const GZIP: &[u8] = b"\x1f\x8b";

/// How a zip archive and UTF-32 start. The second would pass for the mark of UTF-16.
const NOT_TABLES: [&[u8]; 3] = [b"PK\x03\x04", b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

type Source<'r> = Box<dyn Read + 'r>;

pub(super) struct Decoder<'r> {
    source: Source<'r>,
    /// Whether the source unpacks gzip data.
    packed: bool,
    chunk: Vec<u8>,
    /// Absent for as long as the text is ASCII, which could be the start of any encoding.
    decoder: Option<encoding_rs::Decoder>,
    /// Whether a byte-order mark chose the decoder, which no option overrides.
    marked: bool,
    /// Present if the text is taken for Windows-1252 only because it is not UTF-8.
    pub(super) evidence: Option<Evidence>,
    /// Whether the source has bytes beyond the chunk.
    more: bool,
}

impl<'r> Decoder<'r> {
    pub(super) fn new(
        reader: &'r mut dyn Read,
        stated: Option<&'static Encoding>,
    ) -> Result<Self, LoadError> {
        let mut start = Vec::new();
        reader.take(GZIP.len() as u64).read_to_end(&mut start).map_err(LoadError::io)?;
        let packed = start == GZIP;
        let whole: Source<'r> = Box::new(io::Cursor::new(start).chain(reader));
        let source = if packed { unpack(whole)? } else { whole };
        let (chunk, decoder, evidence) = (Vec::new(), None, None);
        let mut this =
            Decoder { source, packed, chunk, decoder, marked: false, evidence, more: true };
        this.read_chunk()?;
        if NOT_TABLES.iter().any(|start| this.chunk.starts_with(start)) {
            let words = "this is not a table but an archive, a workbook or UTF-32; save it as CSV";
            return Err(LoadError::new(words));
        }
        let mark = Encoding::for_bom(&this.chunk).map(|(encoding, _)| encoding);
        let mut encoding = mark.or(stated);
        if encoding.is_none() && this.chunk.contains(&0) {
            let binary = this.refuse("this has NUL bytes, so it is not a table of text");
            encoding = Some(unmarked_utf16(&this.chunk).ok_or(binary)?);
        }
        Ok(Decoder { decoder: encoding.map(Encoding::new_decoder), marked: mark.is_some(), ..this })
    }

    pub(super) fn has_ended(&self) -> bool {
        !self.more && self.chunk.is_empty()
    }

    /// Appends the next chunk. After an error, `text` ends where the fault is.
    pub(super) fn append_to(&mut self, text: &mut String) -> Result<(), LoadError> {
        if self.chunk.is_empty() {
            self.read_chunk()?;
        }
        let bytes = &std::mem::take(&mut self.chunk)[..];
        if self.decoder.is_none() {
            let rest = &bytes[Encoding::ascii_valid_up_to(bytes)..];
            let Some(start) = rest.utf8_chunks().next() else {
                text.push_str(&UTF_8.decode_without_bom_handling(bytes).0);
                return Ok(());
            };
            self.evidence = start.valid().is_empty().then(Evidence::new);
        }
        let encoding = if self.evidence.is_some() { WINDOWS_1252 } else { UTF_8 };
        let decoder = self.decoder.get_or_insert(encoding.new_decoder_without_bom_handling());
        let mut sound = bytes;
        if let Some(evidence) = &mut self.evidence {
            evidence.gather(bytes);
            sound = &bytes[..western_up_to(bytes)];
        }
        text.reserve(decoder.max_utf8_buffer_length_without_replacement(sound.len()).unwrap_or(0));
        match decoder.decode_to_string_without_replacement(sound, text, !self.more).0 {
            DecoderResult::InputEmpty if sound.len() == bytes.len() => Ok(()),
            DecoderResult::InputEmpty => Err(self.refuse(
                "the text is not UTF-8 throughout, and this line does not look like Windows-1252",
            )),
            _ => {
                let name = decoder.encoding().name();
                Err(self.refuse(&format!("the text is {name} up to here, but this line is not")))
            }
        }
    }

    fn refuse(&self, why: &str) -> LoadError {
        let error = LoadError::new(why);
        if self.marked {
            error
        } else {
            error.offer("encoding", "if it is text in another encoding")
        }
    }

    /// Chunks are filled whole, so what is detected does not depend on the sizes of the reads.
    fn read_chunk(&mut self) -> Result<(), LoadError> {
        self.chunk.reserve(CHUNK + FOREIGN_RUN);
        self.read(CHUNK)?;
        // The guesses look at runs of bytes above ASCII, so a chunk does not end in a short one.
        for _ in 0..FOREIGN_RUN {
            if self.more && self.chunk.last().is_some_and(|byte| !byte.is_ascii()) {
                self.read(1)?;
            }
        }
        Ok(())
    }

    fn read(&mut self, count: usize) -> Result<(), LoadError> {
        let blame = |error: io::Error| match error.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof if self.packed => {
                let words = "this is not a table but gzip data that is damaged or cut short";
                LoadError::new(format!("{words}: {error}")).because(Cause::Io(error))
            }
            _ => LoadError::io(error),
        };
        let mut part = (&mut self.source).take(count as u64);
        self.more = part.read_to_end(&mut self.chunk).map_err(blame)? == count;
        Ok(())
    }
}

#[cfg(feature = "gzip")]
fn unpack(packed: Source<'_>) -> Result<Source<'_>, LoadError> {
    Ok(Box::new(super::gzip::Members::new(packed)))
}

#[cfg(not(feature = "gzip"))]
fn unpack(_: Source<'_>) -> Result<Source<'_>, LoadError> {
    let remedy = "unpack it, or turn on the feature `gzip` of earley-datalog";
    Err(LoadError::new(format!("this is not a table but gzip data; {remedy}")))
}

/// In UTF-16 a table has much Latin text, no control characters, and delimiters unless it is all
/// Latin. Other text with a stray NUL fails that.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_table = |unit: fn([u8; 2]) -> u16| {
        let units = || bytes.as_chunks().0.iter().map(|&pair| u8::try_from(unit(pair)).ok());
        let mut latin = units().flatten();
        4 * latin.clone().count() >= units().count()
            && latin.clone().all(|byte| byte >= b' ' || byte.is_ascii_whitespace())
            && (latin.any(|byte| b"\t\n\r,;|".contains(&byte)) || units().all(|u| u.is_some()))
    };
    let orders: [(_, fn(_) -> _); 2] =
        [(UTF_16LE, u16::from_le_bytes), (UTF_16BE, u16::from_be_bytes)];
    orders.into_iter().find(|&(_, unit)| is_table(unit)).map(|(encoding, _)| encoding)
}
