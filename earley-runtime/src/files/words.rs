//! What a cell's words say about it: that it heads a column, or stands in for a value.

/// Words that head a column of numbers, and that nobody types in place of a number.
const HEADINGS: &str = "age amount code cost count date dest destination distance dst from id \
    index item key length level node num number parent price qty quantity rank score size source \
    src target time to total value weight year";

/// Words that stand in for a value.
const PLACEHOLDERS: &str =
    "false inf invalid missing n/a na nan nil none not null tbd true undefined unknown";

/// Words that start a remark, as `next year` or `on time`, and hardly ever a heading.
const OPENERS: &str = "a about after an any ask at before by every for from her his in its last my \
    next no on our out over per same see since some the their this to too under until up wrong your";

pub(super) fn is_word(cell: &str) -> bool {
    let unmarked = after_mark(cell).unwrap_or(cell);
    let word = unmarked.trim().trim_start_matches(['_', ':']);
    word.starts_with(char::is_alphabetic) && !is_among(PLACEHOLDERS, word)
}

/// Whether a cell is a usual way to say that there is no value.
pub(super) fn is_null(cell: &str) -> bool {
    let cell = cell.trim();
    cell.is_empty() || is_among("- -- . ? #N/A \\N missing n/a na nan nil none null", cell)
}

/// `Unit price` and `From node` are headings. `no price`, `price unknown`, `level 3` and `from May`
/// are values that went wrong.
pub(super) fn is_heading(cell: &str) -> bool {
    let cell = cell.trim();
    let is_value = |word: &str| is_among(PLACEHOLDERS, word) || word.parse::<u8>().is_ok();
    let is_end = |word: &str| is_among("from to", word);
    let is_remark = cell.split_once(' ').is_some_and(|(first, rest)| {
        is_among(OPENERS, first) && !(is_end(first) && is_among(HEADINGS, rest))
    });
    // Inside a phrase, `from` and `to` are plain English.
    let is_phrase = cell.contains([' ', '-']);
    let counts = |word: &str| is_among(HEADINGS, word) && !(is_phrase && is_end(word));
    (cell.ends_with("Id") || cell.split(|c: char| !c.is_alphabetic()).any(counts) && !is_remark)
        && !cell.split(' ').any(is_value)
}

/// Whether two cells are as `From city` and `To city` are.
pub(super) fn are_ends(one: &str, other: &str) -> bool {
    let after = |cell: &str, word: &str| {
        let (first, rest) = cell.trim().split_once([' ', '-'])?;
        first.eq_ignore_ascii_case(word).then(|| rest.to_lowercase())
    };
    after(one, "from").is_some_and(|rest| after(other, "to") == Some(rest))
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

/// What a spreadsheet writes for a formula that failed.
const FORMULA_ERRORS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// What follows the mark, if the text starts as a comment does.
pub(super) fn after_mark(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(' ');
    let marked = text.starts_with(['#', '%']) || text.starts_with("//");
    (marked && !FORMULA_ERRORS.iter().any(|error| text.starts_with(error)))
        .then(|| text.trim_start_matches(['#', '%', '/']))
}

/// Whether text starts as people write comments, and not as a value such as `#general` does.
pub(super) fn is_prose(text: &str) -> bool {
    after_mark(text).is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\r', '\n']))
}
