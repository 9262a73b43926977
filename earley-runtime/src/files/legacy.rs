//! Whether text that is not UTF-8 is Windows-1252. Any bytes decode as that, so without these tests
//! another code page would be garbled in silence.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// No Western word has this many accented letters in a row. Words of other scripts do.
pub(super) const FOREIGN_RUN: usize = 6;

/// The detector is slow, so it gets only this many words for each byte above ASCII.
const WORDS_FOR_A_BYTE: u8 = 100;

/// And only this many bytes of each.
const WORD: usize = 64;

/// The words that are not ASCII, from all over a file.
pub(super) struct Evidence {
    words: Vec<u8>,
    seen: [u8; 256],
}

impl Evidence {
    pub(super) fn new() -> Self {
        Evidence { words: Vec::new(), seen: [0; 256] }
    }

    pub(super) fn gather(&mut self, mut bytes: &[u8]) {
        // The second byte of an Asian character may be ASCII, but it is never below `@`.
        let is_edge = |byte: &u8| *byte < b'@';
        while let at = Encoding::ascii_valid_up_to(bytes)
            && let Some(&byte) = bytes.get(at)
        {
            let (seen, mut end) = (&mut self.seen[usize::from(byte)], at + 1);
            if *seen < WORDS_FOR_A_BYTE {
                *seen += 1;
                let before = bytes[..at].iter().rev().take(WORD).take_while(|b| !is_edge(b));
                end = at + bytes[at..].iter().take(WORD).take_while(|b| !is_edge(b)).count();
                self.words.extend(&bytes[at - before.count()..end]);
                self.words.push(b' ');
            }
            bytes = &bytes[end..];
        }
    }

    /// A likelier encoding, if it gives other text.
    pub(super) fn rival(&self) -> Option<&'static Encoding> {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&self.words, true);
        let guess = detector.guess(None, Utf8Detection::Deny);
        let read =
            |encoding: &'static Encoding| encoding.decode_without_bom_handling(&self.words).0;
        (read(guess) != read(WINDOWS_1252)).then_some(guess)
    }
}

/// How many bytes look like Windows-1252. This finds a line of UTF-8, or of another script, that
/// the rest of the [`Evidence`] would outweigh.
pub(super) fn western_up_to(bytes: &[u8]) -> usize {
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
