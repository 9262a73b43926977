//! Follows the brackets, quotes and comments of a file from line to line. To ask Rust's lexer after
//! each line whether they are closed would take quadratic time.

#[derive(Clone, Copy, Default, PartialEq)]
enum Inside {
    #[default]
    Code,
    Text,
    RawText {
        hashes: usize,
    },
    Comment {
        depth: usize,
    },
}

/// What the lines so far have left open.
#[derive(Default)]
pub struct Nesting {
    brackets: usize,
    inside: Inside,
}

impl Nesting {
    pub fn is_closed(&self) -> bool {
        self.brackets == 0 && self.inside == Inside::Code
    }

    pub fn read(&mut self, mut line: &str) {
        while !line.is_empty() {
            line = match self.inside {
                Inside::Code => self.code(line),
                Inside::Text => self.text(line),
                Inside::RawText { hashes } => self.raw_text(line, hashes),
                Inside::Comment { depth } => self.comment(line, depth),
            };
        }
    }

    /// Like the three that follow, it takes one step and returns the rest of the line.
    fn code<'a>(&mut self, line: &'a str) -> &'a str {
        let after_word = line.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        if after_word.len() < line.len() {
            return self.word(&line[..line.len() - after_word.len()], after_word);
        }
        match line.as_bytes() {
            [b'/', b'/', ..] => return "",
            [b'/', b'*', ..] => return self.comment(line, 0),
            [b'\'', b'\\', ..] => {
                return skip(line, 3).split_once('\'').map_or("", |(_, rest)| rest);
            }
            // A lifetime has no second quote.
            [b'\'', ..] if skip(line, 2).starts_with('\'') => return skip(line, 3),
            [b'"', ..] => self.inside = Inside::Text,
            [b'(' | b'[' | b'{', ..] => self.brackets += 1,
            [b')' | b']' | b'}', ..] => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        skip(line, 1)
    }

    fn text<'a>(&mut self, line: &'a str) -> &'a str {
        if line.starts_with('"') {
            self.inside = Inside::Code;
        }
        skip(line, if line.starts_with('\\') { 2 } else { 1 })
    }

    fn raw_text<'a>(&mut self, line: &'a str, hashes: usize) -> &'a str {
        let Some((_, rest)) = line.split_once('"') else { return "" };
        if rest.bytes().take_while(|&byte| byte == b'#').count() >= hashes {
            self.inside = Inside::Code;
        }
        rest
    }

    fn comment<'a>(&mut self, line: &'a str, depth: usize) -> &'a str {
        self.inside = match line.as_bytes() {
            [b'/', b'*', ..] => Inside::Comment { depth: depth + 1 },
            [b'*', b'/', ..] if depth == 1 => Inside::Code,
            [b'*', b'/', ..] => Inside::Comment { depth: depth - 1 },
            _ => return skip(line, 1),
        };
        skip(line, 2)
    }

    /// A word may open a raw string.
    fn word<'a>(&mut self, word: &str, rest: &'a str) -> &'a str {
        let after_hashes = rest.trim_start_matches('#');
        if !matches!(word, "r" | "br" | "cr") || !after_hashes.starts_with('"') {
            return rest;
        }
        self.inside = Inside::RawText { hashes: rest.len() - after_hashes.len() };
        skip(after_hashes, 1)
    }
}

fn skip(text: &str, chars: usize) -> &str {
    text.char_indices().nth(chars).map_or("", |(at, _)| &text[at..])
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;

    use super::*;

    #[test]
    fn it_agrees_with_the_lexer_after_each_line() {
        let text = r###"
            a('(', '\'', '"', b'[', '\u{28}', 'é', '\\'). // ("
            input b(&'static str, &'a (u8,
                u8)); r#type(bar"(").
            c("(\" // \\", "two \
                ) lines
            ").
            d(r"\", br##"( "#
                "##, cr#"""#).
            /*/ ( /* "
            */ ' **/ e({ [
            ] }). /**/
        "###;
        let mut nesting = Nesting::default();
        let mut read = String::new();
        for line in text.lines() {
            nesting.read(line);
            read.extend([line, "\n"]);
            assert_eq!(nesting.is_closed(), read.parse::<TokenStream>().is_ok(), "{line}");
        }
        assert!(nesting.is_closed());
    }
}
