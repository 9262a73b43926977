//! From bytes to text, a chunk at a time.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Problem;

pub(super) const CHUNK: usize = 64 << 10;

/// No Western word has this many accented letters in a row. Words of other scripts do.
const FOREIGN_RUN: usize = 6;

pub(super) struct Decoder<'r> {
    reader: &'r mut dyn Read,
    bytes: Vec<u8>,
    /// Absent for as long as the text is ASCII, which could be the start of either encoding.
    decoder: Option<encoding_rs::Decoder>,
    stated: Option<&'static Encoding>,
    started: bool,
    ended: bool,
}

impl<'r> Decoder<'r> {
    pub(super) fn new(reader: &'r mut dyn Read, stated: Option<&'static Encoding>) -> Self {
        Decoder { reader, bytes: Vec::new(), decoder: None, stated, started: false, ended: false }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Appends the next chunk. After an error, `text` ends where the fault is.
    pub(super) fn append_to(&mut self, text: &mut String) -> Result<(), Problem> {
        self.read_chunk().map_err(Problem::Io)?;
        if !std::mem::replace(&mut self.started, true) {
            self.decoder = self.announced()?.map(Encoding::new_decoder);
        }
        let mut bytes = &self.bytes[..];
        if self.decoder.is_none() {
            let (ascii, rest) = bytes.split_at(Encoding::ascii_valid_up_to(bytes));
            text.push_str(&UTF_8.decode_without_bom_handling(ascii).0);
            bytes = rest;
            self.decoder = rest.utf8_chunks().next().map(|start| {
                let encoding = if start.valid().is_empty() { WINDOWS_1252 } else { UTF_8 };
                encoding.new_decoder_without_bom_handling()
            });
        }
        let Some(decoder) = &mut self.decoder else { return Ok(()) };

        let guessed = self.stated.is_none() && decoder.encoding() == WINDOWS_1252;
        let sound = if guessed { western_up_to(bytes) } else { bytes.len() };
        text.reserve(decoder.max_utf8_buffer_length_without_replacement(sound).unwrap_or(0));
        match decoder.decode_to_string_without_replacement(&bytes[..sound], text, self.ended).0 {
            DecoderResult::InputEmpty if sound == bytes.len() => Ok(()),
            DecoderResult::InputEmpty => Err(Problem::UnclearEncoding),
            _ => Err(Problem::Malformed(decoder.encoding().name())),
        }
    }

    /// Chunks are filled whole, so what is detected does not depend on the sizes of the reads.
    fn read_chunk(&mut self) -> std::io::Result<()> {
        self.bytes.clear();
        self.read(CHUNK)?;
        // The guesses look at runs of bytes above ASCII, so a chunk does not end in a short one.
        for _ in 0..FOREIGN_RUN {
            if !self.ended && self.bytes.last().is_some_and(|byte| !byte.is_ascii()) {
                self.read(1)?;
            }
        }
        Ok(())
    }

    fn read(&mut self, count: usize) -> std::io::Result<()> {
        self.ended = self.reader.take(count as u64).read_to_end(&mut self.bytes)? < count;
        Ok(())
    }

    /// The encoding that the caller or the first chunk leaves no doubt about.
    fn announced(&self) -> Result<Option<&'static Encoding>, Problem> {
        if self.bytes.starts_with(b"\xff\xfe\0\0") {
            // The mark of UTF-32, which starts as that of UTF-16 does.
            return Err(Problem::NotText);
        }
        match Encoding::for_bom(&self.bytes).map(|(marked, _)| marked).or(self.stated) {
            None if self.bytes.contains(&0) => {
                unmarked_utf16(&self.bytes).map(Some).ok_or(Problem::NotText)
            }
            encoding => Ok(encoding),
        }
    }
}

/// In UTF-16 a table has much Latin text, no control characters, and delimiters unless it is all
/// Latin. Other text with a stray NUL fails that.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_table = |unit: fn([u8; 2]) -> u16| {
        let units = || bytes.as_chunks().0.iter().map(|&pair| u8::try_from(unit(pair)).ok());
        let mut latin = units().flatten();
        4 * latin.clone().count() >= units().count()
            && latin.clone().all(|byte| byte >= b' ' || byte.is_ascii_whitespace())
            && (latin.any(|byte| b"\t\n\r,;".contains(&byte)) || units().all(|u| u.is_some()))
    };
    let orders: [(_, fn(_) -> _); 2] =
        [(UTF_16LE, u16::from_le_bytes), (UTF_16BE, u16::from_be_bytes)];
    orders.into_iter().find(|&(_, unit)| is_table(unit)).map(|(encoding, _)| encoding)
}

/// How many bytes look like Windows-1252. Any bytes decode as that, so without this test another
/// code page, or UTF-8 with one stray byte, would be garbled in silence.
fn western_up_to(bytes: &[u8]) -> usize {
    let is_foreign = |run: &[u8]| {
        let unassigned = run.iter().any(|byte| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d));
        let word = run.len() >= FOREIGN_RUN && run.iter().any(|&byte| byte != run[0]);
        unassigned || word || str::from_utf8(run).is_ok()
    };
    let runs = bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii());
    let western = runs.take_while(|run| run[0].is_ascii() || !is_foreign(run));
    let end = western.map(<[u8]>::len).sum();
    // Shift JIS puts ASCII between the first bytes of its kana, so they form no run.
    let is_kana = |three: &[u8]| matches!(three, [0x82 | 0x83, _, 0x82 | 0x83]);
    bytes[..end].windows(3).position(is_kana).unwrap_or(end)
}
