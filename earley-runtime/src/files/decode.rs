//! From bytes to text, a chunk at a time.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::LoadError;
use super::gzip::Bytes;
use super::legacy::{Evidence, FOREIGN_RUN, western_up_to};
use super::problem::{Hint, Problem};

const CHUNK: usize = 64 << 10;

pub(super) struct Decoder<'r> {
    source: Bytes<'r>,
    chunk: Vec<u8>,
    /// Absent for as long as the text is ASCII, which could be the start of any encoding.
    decoder: Option<encoding_rs::Decoder>,
    /// Whether a byte-order mark chose the decoder, which no option overrides.
    marked: bool,
    /// Present if the text is taken for Windows-1252 only because it is not UTF-8.
    evidence: Option<Evidence>,
    /// Whether the source has bytes beyond the chunk.
    more: bool,
}

impl<'r> Decoder<'r> {
    pub(super) fn new(
        source: Bytes<'r>,
        stated: Option<&'static Encoding>,
    ) -> Result<Self, LoadError> {
        let chunk = Vec::new();
        let mut this =
            Decoder { source, chunk, decoder: None, marked: false, evidence: None, more: true };
        this.read_chunk()?;
        // The mark of UTF-32 starts as that of UTF-16 does.
        if [b"PK\x03\x04", b"\xff\xfe\0\0", b"\0\0\xfe\xff"]
            .iter()
            .any(|m| this.chunk.starts_with(*m))
        {
            let words = "this is not a table but an archive, a workbook or UTF-32; save it as CSV";
            return Err(Problem::Plain(words).into());
        }
        let mark = Encoding::for_bom(&this.chunk).map(|(encoding, _)| encoding);
        let mut encoding = mark.or(stated);
        if encoding.is_none() && this.chunk.contains(&0) {
            let binary = Problem::Plain("this has NUL bytes, so it is not a table of text");
            let binary = LoadError::from(binary).with_hint(Some(Hint::Encoding));
            encoding = Some(unmarked_utf16(&this.chunk).ok_or(binary)?);
        }
        Ok(Decoder { decoder: encoding.map(Encoding::new_decoder), marked: mark.is_some(), ..this })
    }

    pub(super) fn has_ended(&self) -> bool {
        !self.more && self.chunk.is_empty()
    }

    pub(super) fn is_guessing(&self) -> bool {
        self.evidence.is_some()
    }

    /// Why the guess is not to be trusted, now that all the text has been seen.
    pub(super) fn doubt(&self) -> Option<Problem> {
        self.evidence.as_ref()?.doubt()
    }

    /// Appends the next chunk. After an error, `text` ends where the fault is.
    pub(super) fn append_to(&mut self, text: &mut String) -> Result<(), LoadError> {
        if self.chunk.is_empty() {
            self.read_chunk()?;
        }
        let outcome = self.decode(text);
        self.chunk.clear();
        let hint = (!self.marked).then_some(Hint::Encoding);
        outcome.map_err(|problem| LoadError::from(problem).with_hint(hint))
    }

    fn decode(&mut self, text: &mut String) -> Result<(), Problem> {
        let bytes = &self.chunk[..];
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
            DecoderResult::InputEmpty => Err(Problem::Plain(
                "the text is not UTF-8 throughout, and this line does not look like Windows-1252",
            )),
            _ => Err(Problem::Malformed(decoder.encoding().name())),
        }
    }

    /// Chunks are filled whole, so what is detected does not depend on the sizes of the reads.
    fn read_chunk(&mut self) -> Result<(), Problem> {
        self.more = self.source.append_to(&mut self.chunk, CHUNK)?;
        // The guesses look at runs of bytes above ASCII, so a chunk does not end in a short one.
        for _ in 0..FOREIGN_RUN {
            if self.more && self.chunk.last().is_some_and(|byte| !byte.is_ascii()) {
                self.more = self.source.append_to(&mut self.chunk, 1)?;
            }
        }
        Ok(())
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
            && (latin.any(|byte| b"\t\n\r,;|".contains(&byte)) || units().all(|u| u.is_some()))
    };
    let orders: [(_, fn(_) -> _); 2] =
        [(UTF_16LE, u16::from_le_bytes), (UTF_16BE, u16::from_be_bytes)];
    orders.into_iter().find(|&(_, unit)| is_table(unit)).map(|(encoding, _)| encoding)
}
