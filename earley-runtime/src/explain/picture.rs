//! A proof in Graphviz's DOT language.

use std::fmt::{self, Write};

use earley_program::text::inert;

use super::proof::{Proof, Says};
use crate::compiled::quoted;

/// A longer text is cut, since Graphviz cannot lay out a node of any size.
const LONGEST_TEXT: usize = 1000;
/// The characters on one line of a node.
const WIDTH: usize = 72;

impl Proof {
    /// The proof in Graphviz's DOT language, with an arrow from each fact to what it rests on. A fact
    /// that is used twice is one node. Render it with `dot -Tsvg`.
    #[must_use]
    pub fn dot(&self) -> String {
        let mut dot = String::new();
        self.write_dot(&mut dot).expect("writing to a string does not fail");
        dot
    }

    fn write_dot(&self, dot: &mut String) -> fmt::Result {
        writeln!(dot, "digraph proof {{\n  ordering=out;")?;
        writeln!(dot, "  node [shape=box, fontname=monospace, margin=0.1];")?;
        for (number, node) in self.nodes.iter().enumerate() {
            let (text, style) = match &node.says {
                Says::Inserted(fact) => (wrapped(&self.facts[*fact]), "filled"),
                Says::Stated(fact, rule) | Says::Derived(fact, rule) => {
                    let site = format_args!("by {}", self.rules[*rule].site).to_string();
                    (wrapped(fact) + &wrapped(&site), "rounded")
                }
                Says::Denied(condition) | Says::Holds(condition) => (wrapped(condition), "dashed"),
            };
            writeln!(dot, "  n{number} [label={}, style={style}];", quoted(&text))?;
            for below in self.below(number) {
                writeln!(dot, "  n{number} -> n{below};")?;
            }
        }
        writeln!(dot, "}}")
    }
}

/// A user's text on lines of its own, with no control character.
fn wrapped(text: &dyn fmt::Display) -> String {
    let mut characters: Vec<char> = inert(&text.to_string()).chars().collect();
    if characters.len() > LONGEST_TEXT {
        characters.splice(LONGEST_TEXT.., ['…']);
    }
    characters.chunks(WIDTH).flat_map(|line| line.iter().chain(&['\n'])).collect()
}
