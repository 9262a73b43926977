//! Text with numbered holes, for showing a literal once its terms are known.

/// Stands on both sides of a hole.
const MARK: char = '\u{1}';

/// A hole with this name.
pub fn hole(name: impl std::fmt::Display) -> String {
    format!("{MARK}{name}{MARK}")
}

/// Users' text with no control character left, so that it cannot pass for a hole or a new line.
pub fn inert(text: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect()
}

#[derive(Clone, Debug, Default)]
pub struct Text(pub(crate) String);

/// A place for a value that is known only at run time.
#[derive(Clone, Copy)]
pub enum Hole {
    Symbol(usize),
    Argument(usize),
    /// An output of a transition or of a call, or a term of a literal.
    Term(usize),
}

/// Shows each hole by its name.
impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.split(MARK).try_for_each(|piece| f.write_str(piece))
    }
}

impl Text {
    /// Text that has its holes already, each made by [`hole`].
    pub fn with_holes(text: String) -> Text {
        Text(text)
    }

    /// Fills in holes that are named `c0`, `$0`, and `X0` or `0`.
    pub fn fill_with(&self, value: &mut dyn FnMut(Hole) -> String) -> String {
        let mut text = String::new();
        for (position, piece) in self.0.split(MARK).enumerate() {
            if position % 2 == 0 {
                text += piece;
                continue;
            }
            let number = piece.trim_start_matches(['c', '$', 'X']).parse();
            let number = number.expect("a hole has a number");
            text += &value(match &piece[..1] {
                "c" => Hole::Symbol(number),
                "$" => Hole::Argument(number),
                _ => Hole::Term(number),
            });
        }
        text
    }

    /// `name(_, _)`, with a hole for each column.
    pub fn atom(name: &str, columns: usize) -> Text {
        let terms: Vec<String> = (0..columns).map(hole).collect();
        Text(if terms.is_empty() {
            name.to_owned()
        } else {
            format!("{name}({})", terms.join(", "))
        })
    }

    /// `source`, with hole `n` wherever it has the variable `names[n]`.
    pub fn new(source: &str, names: &[String]) -> Text {
        let source = inert(source);
        let (mut text, mut rest, mut quoted) = (String::new(), source.as_str(), false);
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let escape =
                if first == '\\' { rest.chars().take(2).map(char::len_utf8).sum() } else { 0 };
            let piece;
            (piece, rest) = rest.split_at(word.max(escape).max(first.len_utf8()));
            quoted ^= piece == "\"" && !text.ends_with('\'');
            let is_other =
                quoted || text.ends_with('\'') || text.ends_with("::") || rest.starts_with("::");
            match names.iter().position(|name| name == piece).filter(|_| !is_other) {
                Some(number) => text += &hole(number),
                None => text += piece,
            }
        }
        Text(text)
    }

    /// How often it has hole `number`.
    pub fn holes(&self, number: usize) -> usize {
        self.0.split(MARK).skip(1).step_by(2).filter(|name| name.parse() == Ok(number)).count()
    }

    /// One more than the number of its highest hole.
    pub fn width(&self) -> usize {
        let numbers =
            self.0.split(MARK).skip(1).step_by(2).filter_map(|hole| hole.parse::<usize>().ok());
        numbers.max().map_or(0, |last| last + 1)
    }

    pub fn fill(&self, terms: &[String]) -> String {
        let piece = |(at, piece): (usize, &str)| match piece.parse::<usize>() {
            Ok(number) if at % 2 == 1 => terms[number].clone(),
            _ => piece.to_owned(),
        };
        self.0.split(MARK).enumerate().map(piece).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_variables_become_holes() {
        let text = Text::new("X + Xs + A::X + \"X \\\" X\" + 'X' + \u{1}0\u{1} + X", &["X".into()]);
        let filled = text.fill(&["7".into()]);
        assert_eq!(filled, r#"7 + Xs + A::X + "X \" X" + 'X' + \u{1}0\u{1} + 7"#);
    }
}
