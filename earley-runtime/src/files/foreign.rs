//! Formats that are not delimited text.
//!
//! Some delimiter cuts each of them into cells, but not into its values, so the error names the
//! format and offers no option. Whole lines must have the format's shape: a table may well hold
//! JSON or SQL in a cell.

use super::error::LoadError;
use super::json::{self, string_length};
use super::sample;
use super::split::first_line;
use super::table::{Foreign, Order, Table};
use super::words::after_mark;

/// How the statements of a dump start, and those around them.
const SQL_DATA: [&str; 4] = ["insert into ", "insert or ", "create table ", "copy "];
const SQL_OTHER: [&str; 10] = [
    "alter ",
    "begin",
    "create ",
    "delete from ",
    "drop ",
    "lock ",
    "pragma ",
    "set ",
    "start ",
    "use ",
];

impl Foreign {
    /// The format of the first lines, if it is one of these.
    pub(super) fn of(text: &str, table: &Table) -> Option<Self> {
        let lines = lines(text, table);
        let first = lines.first()?;
        let most =
            |holds: fn(&str) -> bool| 2 * lines.iter().filter(|l| holds(l)).count() > lines.len();
        Some(if json::starts(text) {
            Foreign::Json
        } else if most(is_triple) || first.starts_with("@prefix ") && first.ends_with('.') {
            Foreign::Triples
        } else if first.strip_prefix("```").is_some_and(|tag| tag.chars().all(is_name_part)) {
            Foreign::Fenced
        } else if is_markdown(&lines) {
            Foreign::Markdown
        } else if is_sql(&lines) {
            Foreign::Sql
        } else if most(is_clause) || first.starts_with(".decl ") && first.ends_with(')') {
            Foreign::Clauses
        } else if first.starts_with("<?xml ") && first.ends_with("?>") {
            Foreign::Xml
        } else {
            return None;
        })
    }

    /// Whether the lines may be wanted as they stand. They are then read, and the format is named
    /// only if that fails.
    pub(super) fn may_be_rows(self, text: &str, table: &Table) -> bool {
        if table.format.delimiter.is_some() || table.order == Order::Positions {
            return true;
        }
        // One column takes whole lines, unless they state the facts of this very relation.
        let name = &*table.input.name;
        let states = |line: &&str| match self {
            Foreign::Sql => line.split(|c| !is_name_part(c)).take(5).any(|word| word == name),
            _ => line.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')),
        };
        match self {
            Foreign::Json => table.is_list() && !json::spans_lines(text),
            // The full stop may have a column of its own.
            Foreign::Triples => table.is_list() || table.width > 3,
            Foreign::Clauses | Foreign::Sql => {
                table.is_list() && !lines(text, table).iter().any(states)
            }
            Foreign::Markdown => table.is_list() && !first_line(text).contains('|'),
            Foreign::Fenced => false,
            Foreign::Xml => table.is_list(),
        }
    }

    pub(super) fn error(self) -> LoadError {
        let name = match self {
            Foreign::Json => "JSON or JSON Lines",
            Foreign::Triples => "N-Triples or Turtle",
            Foreign::Markdown | Foreign::Fenced => "Markdown",
            Foreign::Clauses => "Datalog clauses",
            Foreign::Sql => "SQL",
            Foreign::Xml => "XML",
        };
        let remedy = match self {
            Foreign::Fenced => "remove the lines of backticks around the table",
            _ => "convert it to CSV, or parse it and pass the rows to `extend`",
        };
        LoadError::new(format!("this is not a table of delimited text but {name}; {remedy}"))
    }
}

/// The first lines, trimmed. Those inside a quoted cell do not count, nor do any format's comments.
fn lines<'a>(text: &'a str, table: &Table) -> Vec<&'a str> {
    let is_comment = |line: &str| {
        table.is_marked(line)
            || (line == "--" || line.starts_with("-- ")) && !is_rule(line)
            || line.starts_with("/*")
    };
    let records = sample::outlines(text, table);
    let lines = records.iter().map(|record| first_line(record.written).trim());
    lines.filter(|line| !is_comment(line)).collect()
}

/// `<a> <b> "c"@en .`, or the same with a graph.
fn is_triple(line: &str) -> bool {
    let is_node =
        |term: &str| term.starts_with('<') && term.ends_with('>') || term.starts_with("_:");
    let mut terms = line.split_whitespace();
    line.strip_suffix('.').is_some_and(|body| body.ends_with([' ', '\t', '>', '"']))
        && terms.by_ref().take(2).filter(|term| is_node(term)).count() == 2
        && terms.next().is_some_and(|object| object.starts_with(['<', '"', '_']))
}

/// A rule stands below the first line that has a bar.
fn is_markdown(lines: &[&str]) -> bool {
    let mut from_head = lines.iter().skip_while(|line| !line.contains('|'));
    from_head.nth(1).is_some_and(|line| is_rule(line))
}

/// `|---|:-:|`. A row such as `-|--` is none.
fn is_rule(line: &str) -> bool {
    let is_dashes = |cell: &str| {
        let dashes = cell.trim().trim_matches(':');
        !dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')
    };
    let is_framed = line.starts_with('|') && line.ends_with('|');
    let mut cells = line.trim_matches('|').split('|');
    let is_long = |cell: &str| cell.trim().len() > 2;
    let is_ruled = is_framed || cells.clone().count() > 1 && cells.clone().all(is_long);
    is_ruled && cells.all(is_dashes)
}

fn is_sql(lines: &[&str]) -> bool {
    let starts = |line: &str, words: &[&str]| {
        words
            .iter()
            .any(|word| line.get(..word.len()).is_some_and(|l| l.eq_ignore_ascii_case(word)))
    };
    // A statement in a cell has another cell after it, and a phrase has no brackets.
    let is_data = |at: usize| {
        let line = lines[at].to_ascii_lowercase();
        let goes_on = lines.get(at + 1).is_some_and(|next| starts(next, &["(", "values"]));
        starts(&line, &SQL_DATA)
            && !line.contains('\t')
            && (goes_on || [");", "),", "(", "from stdin;"].iter().any(|end| line.ends_with(end)))
    };
    (starts(lines[0], &SQL_DATA) || starts(lines[0], &SQL_OTHER) && lines[0].ends_with(';'))
        && (0..lines.len()).any(is_data)
}

/// Facts such as `link(a, "b").`, with or without a comment after them, or the start of a rule.
fn is_clause(mut line: &str) -> bool {
    while let Some(rest) = after_atom(line) {
        let rest = rest.trim_start_matches(' ');
        let Some(next) = rest.strip_prefix('.') else {
            return rest.starts_with(":-") && !rest.contains('\t');
        };
        if next.is_empty() || after_mark(next.trim_start()).is_some() {
            return true;
        }
        line = next.trim_start_matches(' ');
    }
    false
}

fn after_atom(text: &str) -> Option<&str> {
    let arguments = text.trim_start_matches(is_name_part);
    let mut rest = arguments.strip_prefix('(').filter(|_| arguments.len() < text.len())?;
    let mut depth = 1_usize;
    while depth > 0 {
        rest = &rest[rest.find(['(', ')', '"', '\''])?..];
        let mut length = 1;
        match rest.as_bytes()[0] {
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => length = string_length(rest)?,
        }
        rest = &rest[length..];
    }
    Some(rest)
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
