//! The top of a file as one dialect reads it: comments, then a title and a header, then rows.

use csv::StringRecord;

use super::error::Problem;
use super::format::Format;
use super::header;
use super::quotes::without_quoted;
use super::records::{Dialect, Records, is_blank, used_width};
use super::table::{Places, Table};
use super::text::{Text, lines};

/// How many records detection looks at.
pub(super) const SAMPLE: usize = 100;

/// How many of them may stand above a header.
const TITLES: usize = 20;

/// A record of the sample.
pub(super) struct Record {
    pub(super) cells: StringRecord,
    /// As it is written, without what is quoted.
    pub(super) bare: String,
    pub(super) offset: usize,
    end: usize,
    /// Whether an empty row stands above it.
    after_gap: bool,
}

/// What was found above the rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    None,
    /// It names the columns.
    Named,
    Other,
}

pub(super) struct Head<'a> {
    sample: &'a str,
    table: Table,
    format: Format,
    pub(super) dialect: Dialect,
    pub(super) header: Header,
    /// The header's [`Record::bare`], unless it is a comment.
    pub(super) header_line: Option<String>,
    pub(super) places: Places,
    /// The offset of the first row.
    pub(super) start: usize,
    pub(super) rows: Vec<Record>,
    /// The line at which the sample could be read no further, without what is quoted.
    pub(super) broken: Option<String>,
    /// Why this reading cannot be trusted, and the offset of the line in question.
    pub(super) doubt: Option<(Problem, usize)>,
}

impl<'a> Head<'a> {
    pub(super) fn new(sample: &'a str, table: Table, format: Format, dialect: Dialect) -> Self {
        let mut head = Head {
            sample,
            table,
            format,
            dialect,
            header: Header::None,
            header_line: None,
            places: Places::in_order(table),
            start: 0,
            rows: Vec::new(),
            broken: None,
            doubt: None,
        };
        let last_comment = head.pass_comments();
        head.read_records();
        if format.header != Some(false) {
            head.find_header(last_comment);
        }
        head
    }

    /// Returns the text of the last comment. Comments are taken by the line, since a quote in one
    /// means nothing.
    fn pass_comments(&mut self) -> Option<&'a str> {
        let (mut last, mut any_certain) = (None, false);
        for (line, next) in lines(self.sample).filter(|(line, _)| !line.trim().is_empty()) {
            let Some(text) = comment_text(line).filter(|_| self.format.comments != Some(false))
            else {
                break;
            };
            if self.format.comments.is_none() {
                let may_split = self.table.width() < 2 || line.contains(self.dialect.separator());
                let cells = may_split.then(|| self.dialect.split(line)).flatten();
                if !is_prose(line) && may_split && self.may_be_tagged_row(cells.as_ref(), text) {
                    break;
                }
                if !cells.is_some_and(|cells| self.table.is_row(&cells)) {
                    any_certain = true;
                } else if self.doubt.is_none() {
                    let offset = self.sample[self.start..].find(line).unwrap_or(0) + self.start;
                    self.doubt = Some((Problem::CommentOrRow(line.into()), offset));
                }
            }
            (last, self.start) = (Some(text), next);
        }
        // Among plain comments, that a line splits into strings is chance: `# From<tab>To`.
        if any_certain && self.table.is_all_text() {
            self.doubt = None;
        }
        last
    }

    /// Whether a line such as `#general,3` is to be judged as any first line is.
    fn may_be_tagged_row(&self, cells: Option<&StringRecord>, text: &str) -> bool {
        let Some(cells) = cells else { return true };
        if self.table.is_row(cells) {
            return true;
        }
        let has_shape = self.places.has_shape(cells);
        let stated_header = has_shape && self.format.header == Some(true);
        let starts_as_row =
            (has_shape || !self.dialect.is_spaces()) && (self.table.accepts)(0, &cells[0]);
        (stated_header || starts_as_row) && self.names_in(text).is_none()
    }

    /// The places of the columns, if a comment consists of their names.
    fn names_in(&self, comment: &str) -> Option<Places> {
        let places = header::by_name(self.table, &self.dialect.split(comment)?)?.ok()?;
        (places.width == self.table.width()).then_some(places)
    }

    fn read_records(&mut self) {
        let mut records = Records::new(Text::of(&self.sample[self.start..]), self.dialect);
        let mut end = self.start;
        while self.rows.len() < SAMPLE {
            match records.advance() {
                Ok(true) if is_blank(records.cells()) && !self.table.is_row(records.cells()) => {}
                Ok(true) => {
                    let offset = self.sample.len() - records.rest().len();
                    let after_gap = lines(&self.sample[end..offset]).nth(1).is_some()
                        || self.rows.last().is_some_and(|above| is_blank(&above.cells));
                    end = offset + records.written().len();
                    let (cells, bare) =
                        (records.cells().clone(), without_quoted(records.written()));
                    self.rows.push(Record { cells, bare, offset, end, after_gap });
                }
                Ok(false) => return,
                // If this dialect is chosen, reading meets the error again, and reports it.
                Err(_) => {
                    self.broken =
                        lines(records.rest()).next().map(|(line, _)| without_quoted(line));
                    return;
                }
            }
        }
    }

    fn find_header(&mut self, last_comment: Option<&str>) {
        if let Some((at, places)) = self.named_header() {
            match places {
                Ok(places) => (self.places, self.doubt) = (places, self.title_doubt(at)),
                Err(problem) => self.doubt = Some((problem, self.rows[at].offset)),
            }
            self.pass_header(at, Header::Named);
        } else if let Some(places) = last_comment.and_then(|text| self.names_in(text)) {
            (self.header, self.places, self.doubt) = (Header::Named, places, None);
        } else {
            let stated = self.format.header == Some(true);
            let found = if stated { self.stated_header(last_comment) } else { self.other_header() };
            if let Some(at) = found {
                self.pass_header(at, Header::Other);
            }
        }
    }

    fn named_header(&self) -> Option<(usize, Result<Places, Problem>)> {
        let mut below_rows = false;
        for (at, record) in self.rows.iter().enumerate().take(TITLES) {
            // Straight below a row, the names are one more row.
            if !below_rows || record.after_gap || self.format.header == Some(true) {
                let places = header::by_name(self.table, &record.cells);
                if let Some(places) = places.filter(|places| !self.is_sentence(at, places)) {
                    return Some((at, places));
                }
            }
            below_rows |= self.may_be_row(record);
        }
        None
    }

    /// Whether the names merely occur in a title, as in `Flights from here to there`.
    fn is_sentence(&self, at: usize, places: &Result<Places, Problem>) -> bool {
        let heads_next = |places: &Places| {
            self.rows.get(at + 1).is_some_and(|next| next.cells.len() == places.width)
        };
        // With one column, spaces are part of the value.
        self.dialect.is_spaces()
            && self.rows[at].cells.len() > self.table.width()
            && (self.table.width() == 1 && self.format.delimiter.is_none()
                || !places.as_ref().is_ok_and(heads_next))
    }

    fn may_be_row(&self, record: &Record) -> bool {
        !self.is_lone_cell(record)
            && (self.table.is_row(&record.cells)
                || header::is_faulty_row(self.table, &record.cells))
    }

    /// A spreadsheet pads a title with empty cells.
    fn is_lone_cell(&self, record: &Record) -> bool {
        let mut filled = record.cells.iter().filter(|cell| !cell.trim().is_empty());
        self.table.width() > 1 && filled.nth(1).is_none()
    }

    fn title_doubt(&self, header: usize) -> Option<(Problem, usize)> {
        let row = self.rows[..header].iter().find(|record| self.may_be_row(record))?;
        let line = lines(&self.sample[row.offset..]).next()?.0;
        self.format.header.is_none().then(|| (Problem::TitleOrRow(line.into()), row.offset))
    }

    fn other_header(&self) -> Option<usize> {
        let mut found = None;
        for (at, record) in self.rows.iter().enumerate().take(TITLES) {
            let below = self.rows.get(at + 1);
            if header::has_other_names(self.table, &record.cells, below.map(|next| &next.cells)) {
                found = Some(at);
            }
            let set_apart = self.is_lone_cell(record) || below.is_some_and(|next| next.after_gap);
            if self.may_be_row(record) || !set_apart {
                break;
            }
        }
        found
    }

    /// The header that the caller promised: the first record that is not plainly a title.
    fn stated_header(&self, last_comment: Option<&str>) -> Option<usize> {
        if self.rows.is_empty() || self.is_commented_header(last_comment) {
            return None;
        }
        let is_title = |pair: &&[Record]| {
            self.is_lone_cell(&pair[0]) && (pair[1].after_gap || !self.may_be_row(&pair[1]))
        };
        Some(self.rows.windows(2).take_while(is_title).count())
    }

    /// Whether the stated header is the last comment, as in SNAP's files.
    fn is_commented_header(&self, last_comment: Option<&str>) -> bool {
        let cells = last_comment.and_then(|text| self.dialect.split(text));
        cells.is_some_and(|cells| used_width(&cells) == self.table.width())
            && !self.table.is_all_text()
            && self.rows.first().is_some_and(|first| self.table.is_row(&first.cells))
    }

    /// Starts the rows below the header, and below any comments that follow it.
    fn pass_header(&mut self, at: usize, header: Header) {
        let is_comment = |record: &&Record| {
            is_prose(&record.bare)
                && self
                    .format
                    .comments
                    .unwrap_or(!self.table.is_row_at(&self.places, &record.cells))
        };
        let first = at + 1 + self.rows[at + 1..].iter().take_while(is_comment).count();
        self.start = self.rows[first - 1].end;
        self.header_line = Some(std::mem::take(&mut self.rows[at].bare));
        self.header = header;
        self.rows.drain(..first);
    }
}

/// What follows the mark, if a line starts as a comment does.
pub(super) fn comment_text(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(' ');
    let marked = line.starts_with(['#', '%']) || line.starts_with("//");
    (marked && !header::is_spreadsheet_error(line))
        .then(|| line.trim_start_matches(['#', '%', '/']))
}

/// Whether a line is written as people write comments, and not as a value such as `#general` is.
pub(super) fn is_prose(line: &str) -> bool {
    comment_text(line).is_some_and(|text| text.is_empty() || text.starts_with(' '))
}
