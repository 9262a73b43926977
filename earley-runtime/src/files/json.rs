//! Enough of JSON's grammar to know it from a table whose cells hold brackets.

/// Whether text starts with a JSON document, or with one on each line.
pub(super) fn starts(text: &str) -> bool {
    let Some(rest) = after_container(text) else { return false };
    let next = rest.trim_start();
    let is_below = rest[..rest.len() - next.len()].contains(['\r', '\n']);
    next.is_empty() || is_below && after_container(next).is_some()
}

/// Whether the first line is only a part of a document. Bare brackets may be a list of symbols.
pub(super) fn spans_lines(text: &str) -> bool {
    let document = after_container(text).map(|rest| &text[..text.len() - rest.len()]);
    document.is_some_and(|document| {
        document.trim().contains(['\r', '\n']) && document.contains(['"', ','])
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    Opening,
    Separator,
    Value,
}

/// What follows the array or object that starts the text. The text may end inside a long one.
fn after_container(text: &str) -> Option<&str> {
    let mut rest = Some(text.trim_start()).filter(|text| text.starts_with(['[', '{']))?;
    let mut depth = 0_usize;
    let mut last = Last::Opening;
    while let Some(&byte) = rest.as_bytes().first() {
        let mut length = 1;
        last = match (byte, last) {
            (b']' | b'}', Last::Opening | Last::Value) if depth == 1 => return Some(&rest[1..]),
            (b']' | b'}', Last::Opening | Last::Value) => {
                depth -= 1;
                Last::Value
            }
            (b',' | b':', Last::Value) => Last::Separator,
            (_, Last::Value) => return None,
            (b'[' | b'{', _) => {
                depth += 1;
                Last::Opening
            }
            _ => {
                length = scalar_length(rest)?;
                Last::Value
            }
        };
        rest = rest[length..].trim_start();
    }
    (text.trim().lines().count() > 2).then_some(rest)
}

fn scalar_length(text: &str) -> Option<usize> {
    if text.starts_with('"') {
        return string_length(text);
    }
    let is_inner = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let word = &text[..text.bytes().take_while(is_inner).count()];
    (matches!(word, "true" | "false" | "null") || word.parse::<f64>().is_ok()).then_some(word.len())
}

/// The length of the string that starts the text, with its quotes. A backslash escapes.
pub(super) fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next()?;
    loop {
        match bytes.next()? {
            (_, b'\\') => _ = bytes.next(),
            (_, b'\r' | b'\n') => return None,
            (at, byte) if byte == quote => return Some(at + 1),
            _ => {}
        }
    }
}
