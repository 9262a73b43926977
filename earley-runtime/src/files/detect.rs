//! Choosing among the ways to read a file, by trying each on its first records.

use std::cmp::Reverse;

use csv::StringRecord;

use super::error::{Hint, LoadError, Problem};
use super::format::{Format, can_delimit};
use super::head::{Head, Header, Record, SAMPLE, comment_text, is_prose};
use super::records::{Dialect, used_width};
use super::table::{Places, Table};
use super::text::{Text, lines};

/// The less often a character occurs inside a value, the earlier it stands.
const DELIMITERS: [u8; 4] = *b"\t,; ";

/// How to read the rows of a file.
pub(super) struct Layout {
    pub(super) dialect: Dialect,
    pub(super) places: Places,
    /// Whether a header was neither found nor ruled out.
    header_open: bool,
    delimiter_stated: bool,
}

/// Finds the layout, and moves the text to the first row.
pub(super) fn layout(
    text: &mut Text<'_>,
    mut format: Format,
    table: Table,
) -> Result<Layout, LoadError> {
    skip_lines(text, format.skip_lines)?;
    // Excel's way to state the delimiter.
    let first = lines(text.peek(|top| !top.is_empty())?).next();
    if let Some((line, next)) = first
        && let [b's', b'e', b'p', b'=', delimiter] = *line.as_bytes()
        && can_delimit(delimiter)
    {
        format.delimiter.get_or_insert(delimiter);
        text.skip(next);
    }

    let is_content = |line: &str| !is_prose(line) && line.contains(|c| !"\t,; ".contains(c));
    let sample = text.peek(|top| lines(top).filter(|l| is_content(l.0)).nth(SAMPLE).is_some())?;
    let mut head = choose(sample, table, format);
    settle_padding(&mut head, table, format);
    let Head { dialect, places, start, doubt, header, .. } = head;
    if let Some((problem, offset)) = doubt {
        return Err(LoadError::from(problem).on_line(text.line_at(offset)));
    }
    text.skip(start);
    let header_open = header == Header::None && format.header.is_none();
    Ok(Layout { dialect, places, header_open, delimiter_stated: format.delimiter.is_some() })
}

fn skip_lines(text: &mut Text<'_>, mut count: usize) -> Result<(), LoadError> {
    while count > 0 {
        let top = text.peek(|top| !top.is_empty())?;
        let Some((last, (_, next))) = lines(top).take(count).enumerate().last() else { break };
        text.skip(next);
        count -= last + 1;
    }
    Ok(())
}

/// One delimiter's reading of the sample.
struct Trial<'a> {
    head: Head<'a>,
    /// How many records are rows.
    fit: usize,
    /// How many it divides at all.
    divided: usize,
    total: usize,
}

impl<'a> Trial<'a> {
    fn new(sample: &'a str, table: Table, format: Format, delimiter: u8) -> Self {
        let dialect = Dialect { delimiter, quotes: format.quotes, trim: format.trim == Some(true) };
        let mut head = Head::new(sample, table, format, dialect);
        if format.trim.is_none() && pads_quotes(&head) {
            head = Head::new(sample, table, format, Dialect { trim: true, ..dialect });
        }
        let divides = |bare: &str| bare.contains(dialect.separator());
        let fits = |row: &&Record| {
            (head.places.width < 2 || divides(&row.bare))
                && table.is_row_at(&head.places, &row.cells)
        };
        let written = || head.rows.iter().map(|row| &row.bare).chain(&head.broken);
        let fit = head.rows.iter().filter(fits).count();
        let (divided, total) = (written().filter(|bare| divides(bare)).count(), written().count());
        Trial { head, fit, divided, total }
    }

    fn delimiter(&self) -> u8 {
        self.head.dialect.delimiter
    }

    fn divides_most(&self) -> bool {
        self.divided > 0 && 2 * self.divided >= self.total
    }
}

fn choose(sample: &str, table: Table, format: Format) -> Head<'_> {
    let trial = |delimiter| Trial::new(sample, table, format, delimiter);
    if let Some(delimiter) = format.delimiter {
        return trial(delimiter).head;
    }
    let occurs = |&delimiter: &u8| delimiter == b'\t' || sample.as_bytes().contains(&delimiter);
    let mut trials: Vec<_> = DELIMITERS.into_iter().filter(occurs).map(trial).collect();

    // Any split gives strings, so there a table of the wrong width must not pass for one of the
    // right width with a weaker delimiter. With one column, it must not pass for whole lines.
    let punctuated = trials.iter().any(|trial| trial.delimiter() != b' ' && trial.divides_most());
    let rank = |trial: &Trial<'_>| {
        let is_table = trial.divided > 0 && trial.divided == trial.total;
        let weight = match trial.delimiter() {
            b'\t' if table.is_all_text() && is_table => usize::MAX,
            b',' | b';' if table.width() == 1 && format.named_csv && is_table => usize::MAX,
            b' ' if table.is_all_text() && punctuated => 0,
            _ => trial.fit,
        };
        // When nothing fits, the delimiter that divides the lines gives the most useful error.
        let header = trial.head.header;
        (
            header == Header::Named,
            weight,
            weight == 0 && (trial.divided > 0 || header != Header::None),
        )
    };
    trials.sort_by_key(|trial| Reverse(rank(trial)));

    let is_tie = |a: &Trial<'_>, b: &Trial<'_>| {
        let all_fit = a.fit > 0 && a.fit == a.total;
        all_fit && rank(a) == rank(b) && [a.delimiter(), b.delimiter()] == *b",;"
    };
    let tied = table.width() > 1 && matches!(&trials[..], [a, b, ..] if is_tie(a, b));
    let mut head = trials.swap_remove(0).head;
    if tied {
        head.doubt = Some((Problem::CommasOrSemicolons, head.rows[0].offset));
    }
    head
}

/// Whether a space follows every delimiter of a record, as in `ann, ops`.
fn is_padded(bare: &str, dialect: Dialect) -> bool {
    let bare = bare.trim_end_matches([dialect.separator(), ' ']);
    !dialect.is_spaces()
        && bare.contains(dialect.separator())
        && bare.split(dialect.separator()).skip(1).all(|cell| cell.starts_with(' '))
}

/// Whether the file is written as `1, "a, b"`, where the space cannot be part of the value.
fn pads_quotes(head: &Head<'_>) -> bool {
    let separator = head.dialect.separator();
    let all = head.rows.iter().map(|row| &row.bare).chain(&head.header_line).chain(&head.broken);
    let mut divided = all.filter(|bare| bare.contains(separator));
    head.dialect.quotes != Some(false)
        && divided.clone().all(|bare| is_padded(bare, head.dialect))
        && divided.any(|bare| bare.split(separator).skip(1).any(|cell| cell.trim() == "\"\""))
}

/// Decides whether the space in `ann, ops` belongs to the delimiter. A header written so says yes.
fn settle_padding(head: &mut Head<'_>, table: Table, format: Format) {
    let mut columns = head.places.cells.iter().zip(table.any_text);
    if format.trim.is_some() || head.dialect.trim || !columns.any(|(&place, &any)| any && place > 0)
    {
        return;
    }
    let mut padded = head.rows.iter().filter(|row| is_padded(&row.bare, head.dialect));
    let all = padded.clone().count() == head.rows.len();
    let Some(first) = padded.next() else { return };
    let padded_header = head.header_line.as_ref().map(|bare| is_padded(bare, head.dialect));
    match padded_header {
        Some(true) if all => head.dialect.trim = true,
        Some(true) => _ = head.doubt.get_or_insert((Problem::Padding, first.offset)),
        None if all && head.rows.len() > 1 => {
            head.doubt.get_or_insert((Problem::Padding, first.offset));
        }
        _ => {}
    }
}

impl Layout {
    /// Why a record is not a row. `first` tells whether no row came before it.
    #[cold]
    pub(super) fn refuse(&self, table: Table, cells: &StringRecord, first: bool) -> LoadError {
        let Layout { dialect, places, .. } = self;
        let has_shape = places.has_shape(cells);
        let column = has_shape.then(|| table.refusing_column(places, cells)).flatten();
        let hint = if comment_text(&cells[0]).is_some() && (first || is_prose(&cells[0])) {
            Some(if first { Hint::Comment } else { Hint::LateComment })
        } else if !first {
            None
        } else if has_shape {
            self.header_open.then_some(Hint::Header)
        } else {
            (!self.delimiter_stated).then_some(Hint::Layout)
        };
        let input = table.input;
        let problem = match column {
            Some(column) => {
                let (place, text) = (places.cells[column], places.cell(cells, column).into());
                Problem::Cell { input, column, place, text }
            }
            None => {
                let found =
                    if cells.len() > places.width { used_width(cells) } else { cells.len() };
                let text = cells.iter().collect::<Vec<_>>().join(&dialect.separator().to_string());
                let (wanted, delimiter) = (places.width, dialect.delimiter);
                Problem::Width { input, wanted, found, delimiter, text }
            }
        };
        LoadError::from(problem).with_hint(hint)
    }
}
