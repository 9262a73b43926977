//! From the text of one record to its cells.
//!
//! The `csv` crate cannot do this, since it refuses no text: it drops the quotes of
//! `"Weird Al" Yankovic`, and lets one that is never closed swallow the rows below.

/// The delimiters that are detected, in the order in which they win a tie.
pub(super) const DELIMITERS: &str = "\t;,| ";

/// The most bytes of text in a line, or in the lines that one row's quotes join.
pub(super) const LINE_LIMIT: usize = 16 << 20;

pub(super) const LINE_ENDS: [char; 2] = ['\r', '\n'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// A space stands for any run of them.
    Byte(u8),
    /// Any run of spaces and tabs.
    Whitespace,
}

impl From<u8> for Delimiter {
    fn from(byte: u8) -> Self {
        Delimiter::Byte(byte)
    }
}

impl Delimiter {
    pub(super) fn byte(self) -> u8 {
        if let Delimiter::Byte(byte) = self { byte } else { b' ' }
    }

    pub(super) fn is_valid(self) -> bool {
        self.byte().is_ascii() && !matches!(self.byte(), b'"' | b'\r' | b'\n')
    }

    pub(super) fn is_run(self) -> bool {
        self.byte() == b' '
    }

    #[inline]
    pub(super) fn matches(self, byte: u8) -> bool {
        byte == self.byte() || byte == b'\t' && self == Delimiter::Whitespace
    }

    /// The text up to the next delimiter or line end.
    #[inline]
    fn bare(self, text: &str) -> &str {
        // Most bytes are above every line end, so two comparisons rule them out.
        let own = self.byte();
        let is_end =
            |byte| byte == own || byte <= b'\r' && (is_line_end(byte) || self.matches(byte));
        let end = text.bytes().position(is_end);
        &text[..end.unwrap_or(text.len())]
    }
}

/// What a `"` at the start of a cell means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    Text,
    /// As in RFC 4180.
    Optional,
    /// Every cell has them, and no cell has a line end.
    Always,
}

/// How a file writes its cells.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) delimiter: Delimiter,
    pub(super) quotes: Quotes,
    pub(super) trim: bool,
}

/// A cell whose quotes are amiss.
pub(super) enum BadQuote<'a> {
    /// It is not closed in the text at hand.
    Open(&'a str),
    Stray(&'a str),
}

impl Dialect {
    pub(super) fn with(self, delimiter: impl Into<Delimiter>) -> Self {
        Dialect { delimiter: delimiter.into(), ..self }
    }

    /// The cells of the first record, unless its quotes are amiss.
    pub(super) fn cells(self, text: &str) -> Option<Cells> {
        let mut cells = Cells::default();
        self.split(text, &mut cells).ok().map(|_| cells)
    }

    /// Fills `cells` from the first record, and returns its length without the line end.
    #[inline]
    pub(super) fn split<'a>(self, text: &'a str, cells: &mut Cells) -> Result<usize, BadQuote<'a>> {
        cells.text.clear();
        cells.ends.clear();
        cells.quoted_blanks.clear();
        cells.oddity = None;
        match self.split_plain(text, cells) {
            Some(length) => Ok(length),
            None => self.split_any(text, cells),
        }
    }

    /// Most lines have no quotes, and nothing to trim. Such a line is searched eight bytes at a time, and
    /// copied at once. `None` for any other, and for one at the very end of the text.
    #[inline]
    fn split_plain(self, text: &str, cells: &mut Cells) -> Option<usize> {
        const ONES: u64 = u64::MAX / 255;
        const HIGH: u64 = ONES << 7;

        (self.quotes != Quotes::Always).then_some(())?;
        let own = self.delimiter.byte();
        let mut start = 0;
        for (first, word) in (0..).step_by(8).zip(text.as_bytes().as_chunks().0) {
            let word = u64::from_le_bytes(*word);
            // The high bit of each byte that is at most a quote, the delimiter, or not ASCII.
            let is_above = |word: u64, bound: u8| (word & !HIGH) + ONES * u64::from(127 - bound);
            let plain = is_above(word, b'"') & is_above(word ^ (ONES * u64::from(own)), 0) & !word;
            let mut marks = !plain & HIGH;
            while marks != 0 {
                let at = first + marks.trailing_zeros() as usize / 8;
                let byte = text.as_bytes()[at];
                if self.delimiter.matches(byte) || is_line_end(byte) {
                    (at > start || !self.delimiter.is_run()).then_some(())?;
                    cells.ends.push(at);
                    start = at + 1;
                    if is_line_end(byte) {
                        cells.text.push_str(&text[..start]);
                        return Some(at);
                    }
                } else if byte == b'"' || self.trim {
                    return None;
                }
                marks &= marks - 1;
            }
        }
        None
    }

    fn split_any<'a>(self, text: &'a str, cells: &mut Cells) -> Result<usize, BadQuote<'a>> {
        let text = if self.quotes == Quotes::Always { first_line(text) } else { text };
        cells.ends.clear();
        let mut at = 0;
        loop {
            if self.trim {
                let is_padding =
                    |&byte: &u8| b" \t".contains(&byte) && !self.delimiter.matches(byte);
                at += text[at..].bytes().take_while(is_padding).count();
            }
            let rest = &text[at..];
            if rest.starts_with('"') && self.quotes != Quotes::Text {
                at += self.push_quoted(rest, cells)?;
            } else {
                let cell = self.delimiter.bare(rest);
                if self.quotes == Quotes::Always && !cell.trim().is_empty() {
                    cells.oddity = Some(Oddity::Unquoted);
                }
                if !(cell.is_empty() && self.delimiter.is_run()) {
                    cells.push(if self.trim { cell.trim() } else { cell });
                }
                at += cell.len();
            }
            if text.as_bytes().get(at).is_none_or(|&byte| is_line_end(byte)) {
                return Ok(at);
            }
            at += 1;
        }
    }

    /// Adds the cell that starts `text` with a quote, and returns its length as written.
    fn push_quoted<'a>(self, text: &'a str, cells: &mut Cells) -> Result<usize, BadQuote<'a>> {
        let length = quoted_length(text);
        if let Some(length) = length
            && let tail = self.delimiter.bare(&text[length..])
            && tail.trim().is_empty()
        {
            let inside = &text[1..length - 1];
            if inside.bytes().all(|byte| byte.is_ascii_whitespace()) {
                cells.quoted_blanks.push(cells.len());
            }
            if inside.bytes().any(|byte| byte == b'"' || is_line_end(byte)) {
                cells.oddity =
                    cells.oddity.or(inside.contains(LINE_ENDS).then_some(Oddity::Joined));
                cells.push(&inside.replace("\"\"", "\""));
            } else {
                cells.push(inside);
            }
            return Ok(length + tail.len());
        }
        let bare = self.delimiter.bare(text);
        match (self.quotes, length) {
            (Quotes::Always, _) => {
                // rustc puts a backslash before a quote inside a cell.
                let inside = bare[1..].strip_suffix('"');
                if inside.is_none() {
                    cells.oddity = Some(Oddity::Unquoted);
                }
                cells.push(inside.unwrap_or(bare));
            }
            (_, None) => return Err(BadQuote::Open(bare)),
            (_, Some(length)) if length < bare.len() && !bare.ends_with('"') => {
                cells.push(if self.trim { bare.trim() } else { bare });
            }
            _ => return Err(BadQuote::Stray(bare)),
        }
        Ok(bare.len())
    }
}

/// The length of the quotation that starts `text`, with both its quotes.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].bytes().position(|byte| byte == b'"')? + 2;
    }
    Some(end)
}

/// The cells of one record, without their quotes.
#[derive(Clone, Default)]
pub(super) struct Cells {
    /// One byte follows each cell.
    text: String,
    ends: Vec<usize>,
    /// The places of the cells that are quotes around nothing or spaces, in order.
    quoted_blanks: Vec<usize>,
    pub(super) oddity: Option<Oddity>,
}

/// What is allowed in a title or a header, but needs a second look in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Oddity {
    /// Quotes joined several lines.
    Joined,
    /// A cell lacks the quotes of [`Quotes::Always`].
    Unquoted,
}

impl Cells {
    #[inline]
    fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
        self.text.push('\n');
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, place: usize) -> &str {
        &self.text[place.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..self.ends[place]]
    }

    #[inline]
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        (0..self.len()).map(|place| self.get(place))
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.iter().all(|cell| cell.trim_start().is_empty())
    }

    pub(super) fn is_quoted_blank(&self, place: usize) -> bool {
        self.quoted_blanks.binary_search(&place).is_ok()
    }

    /// The number of cells, without the empty ones that spreadsheets leave at the end.
    pub(super) fn used(&self) -> usize {
        self.len() - self.iter().rev().take_while(|cell| cell.trim().is_empty()).count()
    }
}

#[inline]
pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

#[inline]
pub(super) fn first_line(text: &str) -> &str {
    &text[..text.bytes().position(is_line_end).unwrap_or(text.len())]
}

/// Where the next line starts, after one that ends at `end`.
#[inline]
pub(super) fn next_line(text: &str, end: usize) -> usize {
    text.len().min(end + 1 + usize::from(text.as_bytes()[end..].starts_with(b"\r\n")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_line_splits_as_any_other_does() {
        let pieces = ["a", "1234567", "é", " ", "\u{a0}", "\t", ",", "!", "\"", "\r", "\n"];
        let delimiters = [b'\t', b',', b' ', b'a'].map(Delimiter::Byte);
        let mut plain = 0;
        for number in 0..pieces.len().pow(4) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            let text = (0..4).map(piece).collect::<String>() + "\n12345678";
            for delimiter in delimiters.into_iter().chain([Delimiter::Whitespace]) {
                for trim in [false, true] {
                    let dialect = Dialect { delimiter, quotes: Quotes::Optional, trim };
                    let [mut quick, mut slow] = <[Cells; 2]>::default();
                    let Some(length) = dialect.split_plain(&text, &mut quick) else { continue };
                    assert_eq!(dialect.split_any(&text, &mut slow).ok(), Some(length), "{text:?}");
                    assert!(quick.iter().eq(slow.iter()), "{text:?} at {delimiter:?}");
                    plain += 1;
                }
            }
        }
        assert!(plain > 30_000, "{plain}");
    }
}
