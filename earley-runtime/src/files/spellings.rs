//! A short list of texts that is `Copy`, as a `Format` must be.

use std::fmt;

/// The most bytes in a list, with one more for each text.
pub(super) const CAPACITY: usize = 250;

/// Ends each text. UTF-8 never has this byte.
const END: u8 = 0xff;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Spellings {
    bytes: [u8; CAPACITY],
    length: usize,
    has_overflowed: bool,
}

impl Spellings {
    pub(super) fn with(mut self, text: &str) -> Self {
        let end = self.length + text.len();
        if end < CAPACITY {
            self.bytes[self.length..end].copy_from_slice(text.as_bytes());
            self.bytes[end] = END;
            self.length = end + 1;
        } else {
            self.has_overflowed = true;
        }
        self
    }

    /// The texts, unless some did not fit.
    pub(super) fn to_vec(self) -> Option<Vec<String>> {
        let ended = self.bytes[..self.length].split_inclusive(|&byte| byte == END);
        let texts = ended.map(|text| String::from_utf8_lossy(&text[..text.len() - 1]).into());
        (!self.has_overflowed).then(|| texts.collect())
    }
}

impl Default for Spellings {
    fn default() -> Self {
        Spellings { bytes: [0; CAPACITY], length: 0, has_overflowed: false }
    }
}

impl fmt::Debug for Spellings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_vec() {
            Some(texts) => texts.fmt(f),
            None => f.write_str("too many"),
        }
    }
}
