//! Choosing the delimiter, by the file's name and by how many lines each one divides.

use super::comments::names_in;
use super::error::LoadError;
use super::format::Extension;
use super::sample::{DELIMITERS, Outline, TITLES};
use super::split::Delimiter;
use super::table::{Order, Table};

const TAB: u8 = b'\t';

/// Neither of these is stronger than another, but in this order they win a tie.
const PUNCTUATION: [u8; 3] = *b";,|";

/// `comment` is the last above the lines.
pub(super) fn choose(
    lines: &[Outline<'_>],
    comment: Option<&str>,
    table: &Table,
) -> Result<u8, LoadError> {
    let Table { format, dialect, .. } = *table;
    let cells =
        |line: &Outline<'_>, byte: u8| dialect.with(byte).cells(line.written).unwrap_or_default();
    let rows = |byte: u8| lines.iter().filter(|line| table.reads(line.written, byte)).count();
    let is_list = table.width < 2 && table.order != Order::Positions;

    if matches!(format.extension, Extension::Tsv | Extension::Facts)
        && lines.iter().any(|line| line.written.contains('\t'))
    {
        return Ok(TAB);
    }
    let mut body = lines;
    for (at, line) in lines.iter().enumerate().take(TITLES) {
        let is_header = |&byte: &u8| {
            let divides = |line: &Outline<'_>| line.bare.as_bytes().contains(&byte);
            let names = cells(line, byte);
            // Names may occur by chance in a sentence, or in a value of a list.
            let is_chance = byte == b' ' && (is_list || names.len() > table.places.len())
                || is_list && at > 0 && !lines[at..].iter().all(divides);
            divides(line) && table.is_named_by(&names) && !is_chance
        };
        if let Some(byte) = DELIMITERS.bytes().find(is_header) {
            return Ok(byte);
        }
        let is_stated = at == 0 && format.header == Some(true);
        if at + 1 < lines.len() && (is_stated || table.is_named_by(&cells(line, TAB))) {
            body = &lines[at + 1..];
        }
    }
    let is_header = |&byte: &u8| {
        comment.and_then(|line| names_in(line, byte.into(), table)).is_some()
            && lines.iter().all(|line| line.bare.as_bytes().contains(&byte))
    };
    if let Some(byte) = DELIMITERS.bytes().find(is_header).filter(|_| !is_list) {
        return Ok(byte);
    }

    // In `1,<tab>2` the tab is padding, but in `Lapp/Main;<tab>2` it is the delimiter.
    let padded: &[u8] = if rows(TAB) == 0 { b",;" } else { b"" };
    let open: Vec<_> = lines.iter().map(|line| unbracketed(&line.bare, padded)).collect();
    let votes = |byte| open.iter().filter(|line| line.contains(&byte)).count();
    if is_list {
        let is_csv = |byte| format.extension == Extension::Csv && byte != b'|';
        let is_table = |&byte: &u8| {
            let trails = body.iter().all(|line| line.bare.trim_end().ends_with(char::from(byte)));
            is_csv(byte) && votes(byte) == lines.len() || trails && (is_csv(byte) || rows(TAB) == 0)
        };
        return Ok(PUNCTUATION.into_iter().find(is_table).unwrap_or(TAB));
    }

    // A comma between digits may be part of a number, so it yields to a rival.
    let rival = [TAB, b';', b'|'].into_iter().map(votes).max().unwrap_or(0);
    let numeric = open.iter().filter(|line| has_only_numeric_commas(line)).count();
    let yields =
        numeric > 0 && rival >= votes(b',') || numeric == votes(b',') && 2 * rival >= numeric;
    let votes = |byte| if byte == b',' && yields { 0 } else { votes(byte) };

    let most = PUNCTUATION.into_iter().map(votes).fold(votes(TAB), usize::max);
    // Any split gives text, so only a column that takes no space can vouch for spaces.
    let refuses_spaces = !(0..table.places.len()).all(|column| table.takes_text(column));
    let is_spaced = votes(TAB) == 0 && refuses_spaces && rows(b' ') == lines.len();
    if votes(b' ') > most && (2 * most < lines.len() || is_spaced) {
        return Ok(b' ');
    }
    if votes(TAB) == most || 2 * votes(TAB) > lines.len() {
        return Ok(TAB);
    }
    let tied: Vec<_> = PUNCTUATION.into_iter().filter(|&byte| votes(byte) == most).collect();
    if let [only] = tied[..] {
        return Ok(only);
    }
    // The text favours neither, so the columns may.
    if tied.starts_with(b";,") && rows(b';') == lines.len() && rows(b',') == lines.len() {
        return Err(LoadError::new(
            "both commas and semicolons divide the lines into rows; choose with \
             `Format::delimiter(b',')` or `Format::delimiter(b';')`",
        ));
    }
    let is_prose = |byte| lines.iter().all(|line| line.is_padded(Delimiter::Byte(byte)));
    Ok(tied.into_iter().rev().max_by_key(|&byte| (rows(byte), !is_prose(byte))).unwrap_or(TAB))
}

/// A line without the punctuation inside brackets, as in `f(a,b)`, or a tab after one of `padded`.
fn unbracketed(line: &str, padded: &[u8]) -> Vec<u8> {
    let (mut open, mut starts) = (Vec::new(), Vec::new());
    for byte in line.bytes() {
        match byte {
            b'(' | b'[' | b'{' => starts.push(open.len()),
            b')' | b']' | b'}' => open.truncate(starts.pop().unwrap_or(open.len())),
            TAB if open.last().is_some_and(|last| padded.contains(last)) => continue,
            TAB => starts.clear(),
            _ => {}
        }
        open.push(byte);
    }
    open
}

fn has_only_numeric_commas(line: &[u8]) -> bool {
    let is_numeric = |three: &&[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    let commas = line.iter().filter(|&&byte| byte == b',').count();
    commas > 0 && line.windows(3).filter(is_numeric).count() == commas
}
