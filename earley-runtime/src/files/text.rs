//! A window that slides over a file's text. It feeds the parser, and keeps the record being read
//! as it was written.

use std::io::{self, Read};

use encoding_rs::Encoding;

use super::decode::Decoder;
use super::error::{LoadError, Problem};

/// The most bytes of text in a line, or in the lines that one row's quotes join.
pub(super) const LINE_LIMIT: usize = 16 << 20;

pub(super) const LINE_ENDS: [char; 2] = ['\r', '\n'];

pub(super) struct Text<'r> {
    /// Absent if the window held everything from the start.
    decoder: Option<Decoder<'r>>,
    window: String,
    /// The number of the line on which the window starts.
    line: u64,
    /// Where the current record starts. What lies before may go.
    start: usize,
    /// How far the parser has been fed.
    fed: usize,
    /// How much it has been fed in all.
    fed_in_all: u64,
    /// No quote lies past this point.
    quotes_end: usize,
}

impl<'r> Text<'r> {
    pub(super) fn new(reader: &'r mut dyn Read, encoding: Option<&'static Encoding>) -> Self {
        Text { decoder: Some(Decoder::new(reader, encoding)), ..Text::of("") }
    }

    pub(super) fn of(text: &str) -> Self {
        let (window, quotes_end) = (text.to_owned(), text.len());
        Text { decoder: None, window, line: 1, start: 0, fed: 0, fed_in_all: 0, quotes_end }
    }

    /// What has been decoded, from the current record on.
    pub(super) fn rest(&self) -> &str {
        &self.window[self.start..]
    }

    /// The number of the line that is `offset` bytes into [`Text::rest`].
    pub(super) fn line_at(&self, offset: usize) -> u64 {
        self.line + count_lines(&self.window.as_bytes()[..self.start + offset])
    }

    /// Passes text that the parser is not to see.
    pub(super) fn skip(&mut self, bytes: usize) {
        self.start += bytes;
        self.fed = self.start;
    }

    /// Starts a record at the parser's position.
    #[inline]
    pub(super) fn begin_record(&mut self, position: u64) {
        self.start = self.offset_of(position);
    }

    /// The current record, which ends at the parser's position, without the line ends around it.
    #[inline]
    pub(super) fn record(&self, position: u64) -> &str {
        self.window[self.start..self.offset_of(position)].trim_matches(LINE_ENDS)
    }

    /// The line ends before the current record, which the parser skips without a word.
    pub(super) fn gap(&self) -> usize {
        self.rest().bytes().take_while(|&byte| is_line_end(byte)).count()
    }

    #[inline]
    fn offset_of(&self, position: u64) -> usize {
        self.fed - (self.fed_in_all - position) as usize
    }

    /// Whether the current record may have a quote.
    #[inline]
    pub(super) fn may_quote(&self) -> bool {
        self.start < self.quotes_end
    }

    /// The whole lines that lie ahead: enough of them, or all that there are, or all that fit.
    pub(super) fn peek(&mut self, enough: impl Fn(&str) -> bool) -> Result<&str, LoadError> {
        while !self.has_ended() {
            // A last CR may be half of a CRLF.
            let rest = self.rest().strip_suffix('\r').unwrap_or(self.rest());
            let whole = rest.rfind('\n').max(rest.rfind('\r')).map_or(0, |end| end + 1);
            if rest.len() > LINE_LIMIT && whole == 0 {
                return Err(self.too_long());
            }
            if rest.len() > LINE_LIMIT || enough(&rest[..whole]) {
                return Ok(&self.rest()[..whole]);
            }
            // Doubling keeps the scans above linear.
            let goal = (2 * self.rest().len()).min(LINE_LIMIT + 1);
            self.extend()?;
            while self.rest().len() < goal && !self.has_ended() {
                self.extend()?;
            }
        }
        Ok(self.rest())
    }

    pub(super) fn too_long(&self) -> LoadError {
        let row = &self.rest().as_bytes()[self.gap()..];
        let row = &row[..row.len().min(LINE_LIMIT)];
        let open_quote = row.contains(&b'\n') || row.contains(&b'\r');
        LoadError::from(Problem::TooLong { open_quote }).on_line(self.line_at(self.gap()))
    }

    fn has_ended(&self) -> bool {
        self.decoder.as_ref().is_none_or(Decoder::has_ended)
    }

    /// Drops what has been read, and decodes a chunk more.
    fn extend(&mut self) -> Result<(), LoadError> {
        // A CR stays, so that it is counted as one with an LF that follows.
        let gone = self.start - usize::from(self.window[..self.start].ends_with('\r'));
        self.line += count_lines(&self.window.as_bytes()[..gone]);
        self.window.drain(..gone);
        self.start -= gone;
        self.fed -= gone;
        self.quotes_end = self.quotes_end.saturating_sub(gone);

        let (Some(decoder), old) = (&mut self.decoder, self.window.len()) else { return Ok(()) };
        decoder.append_to(&mut self.window).map_err(|problem| match problem {
            Problem::Io(_) | Problem::NotText => LoadError::from(problem),
            _ => LoadError::from(problem).on_line(self.line_at(self.rest().len())),
        })?;
        if self.window[old..].contains('"') {
            self.quotes_end = self.window.len();
        }
        Ok(())
    }
}

/// The parser's side. Each error carries a [`LoadError`].
impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.fed == self.window.len() && !self.has_ended() {
            self.start += self.gap();
            if self.rest().len() > LINE_LIMIT {
                return Err(io::Error::other(self.too_long()));
            }
            self.extend().map_err(io::Error::other)?;
        }
        let count = (&self.window.as_bytes()[self.fed..]).read(buffer)?;
        self.fed += count;
        self.fed_in_all += count as u64;
        Ok(count)
    }
}

#[inline]
pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Each line without its end, and the offset of the next one.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let rest = Some(&text[next..]).filter(|rest| !rest.is_empty())?;
        let (line, after) = rest.split_at(rest.find(LINE_ENDS).unwrap_or(rest.len()));
        next += line.len() + if after.starts_with("\r\n") { 2 } else { after.len().min(1) };
        Some((line, next))
    })
}

/// Counts LF, CRLF and CR alike. The parser counts only LF.
fn count_lines(bytes: &[u8]) -> u64 {
    let Some(&last) = bytes.last() else { return 0 };
    // Sums that fit in a byte are vectorised.
    let block = |(these, next): (&[u8], &[u8])| {
        let ends = |(&a, &b): (&u8, &u8)| u8::from((a == b'\n') | (a == b'\r') & (b != b'\n'));
        u64::from(these.iter().zip(next).map(ends).sum::<u8>())
    };
    let inner: u64 = bytes.chunks(128).zip(bytes[1..].chunks(128)).map(block).sum();
    inner + u64::from(is_line_end(last))
}
