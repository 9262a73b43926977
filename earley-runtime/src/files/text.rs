//! A window of whole lines that slides over a file's text.

use super::decode::Decoder;
use super::error::LoadError;
use super::split::{LINE_ENDS, LINE_LIMIT, first_line, is_line_end, next_line};

pub(super) struct Text<'r> {
    decoder: Decoder<'r>,
    window: String,
    /// The number of the line ahead.
    pub(super) line: u64,
    /// What lies before has been read, and may go.
    start: usize,
    /// Where the last whole line ends.
    end: usize,
    /// The line from which the encoding is a guess.
    guessed_from: Option<u64>,
}

impl<'r> Text<'r> {
    pub(super) fn new(decoder: Decoder<'r>) -> Self {
        Text { decoder, window: String::new(), line: 1, start: 0, end: 0, guessed_from: None }
    }

    /// The whole lines at hand.
    #[inline]
    pub(super) fn ahead(&self) -> &str {
        &self.window[self.start..self.end]
    }

    /// Whether any text is left. If so, [`Text::ahead`] has a line of it.
    #[inline]
    pub(super) fn has_more(&mut self) -> Result<bool, LoadError> {
        if self.start == self.end {
            self.grow()?;
        }
        Ok(self.start < self.end)
    }

    pub(super) fn skip(&mut self, bytes: usize) {
        (self.line, self.start) = (self.line_at(self.start + bytes), self.start + bytes);
    }

    /// Passes the line ahead, which is `length` bytes long.
    #[inline]
    pub(super) fn end_line(&mut self, length: usize) {
        (self.line, self.start) = (self.line + 1, next_line(&self.window, self.start + length));
    }

    pub(super) fn skip_line(&mut self) {
        self.end_line(first_line(self.ahead()).len());
    }

    fn line_at(&self, place: usize) -> u64 {
        self.line + count_lines(&self.window[self.start..place])
    }

    /// Brings more lines to hand, unless the file has ended. What is at hand doubles, so that those
    /// who scan it again each time take linear time in all.
    pub(super) fn grow(&mut self) -> Result<bool, LoadError> {
        if self.decoder.has_ended() {
            return Ok(false);
        }
        self.window.drain(..self.start);
        (self.start, self.end) = (0, self.end - self.start);
        let goal = LINE_LIMIT.min(2 * self.end).max(self.end);
        while self.end <= goal && !self.decoder.has_ended() {
            if self.window.len() - self.end > LINE_LIMIT + "\r".len() {
                return Err(long_line().on_line(self.line_at(self.end)));
            }
            self.decode()?;
        }
        Ok(true)
    }

    fn decode(&mut self) -> Result<(), LoadError> {
        let old = self.window.len();
        self.decoder.append_to(&mut self.window).map_err(|error| match error.io_error() {
            Some(_) => error,
            None => error.on_line(self.line_at(self.window.len())),
        })?;
        if self.guessed_from.is_none() && self.decoder.evidence.is_some() {
            let ascii = self.window.bytes().take_while(u8::is_ascii).count();
            self.guessed_from = Some(self.line_at(ascii));
        }
        if self.decoder.has_ended() {
            self.end = self.window.len();
            let guess = self.decoder.evidence.as_ref().zip(self.guessed_from);
            return guess
                .map_or(Ok(()), |(words, line)| words.check().map_err(|e| e.on_line(line)));
        }
        // A last CR may be half of a CRLF, so it waits for the next chunk.
        let from = old.saturating_sub(1);
        let fresh = &self.window.as_bytes()[from..];
        let fresh = fresh.strip_suffix(b"\r").unwrap_or(fresh);
        if let Some(last) = fresh.iter().rposition(|&byte| is_line_end(byte)) {
            self.end = from + last + 1;
        }
        Ok(())
    }
}

pub(super) fn long_line() -> LoadError {
    let limit = LINE_LIMIT >> 20;
    LoadError::new(format!(
        "the line is longer than the limit of {limit} MiB, so this is not a table"
    ))
}

/// Counts LF, CRLF and CR alike.
pub(super) fn count_lines(text: &str) -> u64 {
    (text.matches(LINE_ENDS).count() - text.matches("\r\n").count()) as u64
}
