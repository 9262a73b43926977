//! Rows as text, written so that a table loads back as the same rows.
//!
//! Quotes cannot stop a spreadsheet from running `=1+1`, or the loader from reading `\N` as missing.
//! So such text gets an apostrophe before it, which [`Notation::unescape`] takes off again. Text that
//! already looks like that gets one more.

use std::io::{self, Write};

use clap::ValueEnum;
use earley_dynamic::Value;

const MISSING: &str = "\\N";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    /// Cells between tabs
    Tsv,
    /// Cells between commas
    Csv,
    /// One array a line
    Json,
}

impl Notation {
    pub fn write(self, row: &[Value], out: &mut Vec<u8>) -> io::Result<()> {
        if self == Notation::Json {
            return array(row, out);
        }
        for (at, value) in row.iter().enumerate() {
            if at > 0 {
                out.push(if self == Notation::Csv { b',' } else { b'\t' });
            }
            match value.as_option() {
                Some(None) => out.write_all(MISSING.as_bytes())?,
                inner => self.cell(inner.flatten().unwrap_or(value), out)?,
            }
        }
        Ok(())
    }

    fn cell(self, value: &Value, out: &mut Vec<u8>) -> io::Result<()> {
        if let Some(natural) = value.as_u64() {
            write!(out, "{natural}")
        } else if let Some(text) = value.as_str() {
            self.text(text, out)
        } else if let Some(char) = value.as_char() {
            self.text(char.encode_utf8(&mut [0; 4]), out)
        } else if value.as_slice().is_some() || value.as_option().is_some() {
            self.text(&format!("{value:?}"), out)
        } else {
            write!(out, "{value:?}")
        }
    }

    fn text(self, text: &str, out: &mut Vec<u8>) -> io::Result<()> {
        let guard = if self.needs_guard(text) { "'" } else { "" };
        if self.needs_quotes(text) {
            write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            write!(out, "{guard}{text}")
        }
    }

    fn needs_guard(self, text: &str) -> bool {
        let bare = text.trim_start_matches('\'');
        let is_formula = || {
            bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@'])
        };
        bare == MISSING || self == Notation::Csv && is_formula()
    }

    /// Without quotes it would be cut in two, lose its spaces, or pass for a comment, a blank line or
    /// another format.
    fn needs_quotes(self, text: &str) -> bool {
        let is_delimiter = |char| self == Notation::Csv && [',', ';', '|'].contains(&char);
        text.contains(|char: char| char.is_control() || is_delimiter(char))
            || text.contains('"') && (self == Notation::Csv || text.starts_with('"'))
            || text.trim() != text
            || text.contains(").")
            || text.trim_start_matches([',', ';', '|']).is_empty()
            || ["#", "%", "//", "sep=", "```", "\u{feff}"].iter().any(|mark| text.starts_with(mark))
    }

    pub fn unescape(self, cell: &str) -> &str {
        cell.strip_prefix('\'').filter(|text| self.needs_guard(text)).unwrap_or(cell)
    }
}

fn array(values: &[Value], out: &mut Vec<u8>) -> io::Result<()> {
    out.push(b'[');
    for (at, value) in values.iter().enumerate() {
        if at > 0 {
            out.push(b',');
        }
        json(value, out)?;
    }
    out.write_all(b"]")
}

fn json(value: &Value, out: &mut Vec<u8>) -> io::Result<()> {
    if let Some(text) = value.as_str() {
        string(text, out)
    } else if let Some(char) = value.as_char() {
        string(char.encode_utf8(&mut [0; 4]), out)
    } else if let Some(parts) = value.as_slice() {
        array(parts, out)
    } else if let Some(inner) = value.as_option() {
        match inner {
            Some(inner) => json(inner, out),
            None => out.write_all(b"null"),
        }
    } else if value.as_f64().is_some_and(f64::is_infinite) {
        // JSON has no such number.
        write!(out, "\"{value:?}\"")
    } else {
        write!(out, "{value:?}")
    }
}

fn string(text: &str, out: &mut Vec<u8>) -> io::Result<()> {
    out.push(b'"');
    for char in text.chars() {
        match char {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", char.escape_default())?,
            _ if char.is_control() => write!(out, "\\u{:04x}", u32::from(char))?,
            _ => out.write_all(char.encode_utf8(&mut [0; 4]).as_bytes())?,
        }
    }
    out.write_all(b"\"")
}
