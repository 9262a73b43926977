//! Text with holes for values.

use std::fmt;

/// Rules or literals as text. A hole is a letter and a number between two `\u{1}`s, which users'
/// text never holds: the macro escapes control characters.
#[derive(Clone, Copy)]
pub struct Template(pub &'static str);

/// A place for a value that is known only at run time.
#[derive(Clone, Copy)]
pub(crate) enum Hole {
    Symbol(usize),
    Argument(usize),
    Output(usize),
}

impl Template {
    pub(crate) fn fill(self, mut value: impl FnMut(Hole) -> String) -> String {
        let mut text = String::new();
        for (position, piece) in self.0.split('\u{1}').enumerate() {
            if position % 2 == 0 {
                text += piece;
                continue;
            }
            let number = piece[1..].parse().expect("a hole has a number");
            text += &value(match &piece[..1] {
                "c" => Hole::Symbol(number),
                "$" => Hole::Argument(number),
                _ => Hole::Output(number),
            });
        }
        text
    }
}

/// Shows each hole by its name.
impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.split('\u{1}').try_for_each(|piece| f.write_str(piece))
    }
}
