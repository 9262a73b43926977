//! A plan as text, and as a Graphviz picture.

use std::fmt::{self, Display, Write};

use super::plan::{Automaton, Plan, State, Transition};

impl Automaton {
    fn title(&self, number: usize) -> String {
        format!("{} {}", if number == 0 { "query" } else { "table" }, self.goal)
    }
}

impl State {
    fn title(&self, number: usize) -> String {
        format!("S{number}{}", if self.answers.is_empty() { "" } else { " (final)" })
    }
}

impl Transition {
    /// What the symbols of the target become, where they do not simply stay.
    fn assignments(&self, source: &State) -> String {
        let moves = self.moves.iter().enumerate();
        let moves = moves.filter_map(|(to, &from)| match from.checked_sub(source.symbols.len()) {
            Some(output) => Some(format!("c{to} := X{output}")),
            None => (from != to).then(|| format!("c{to} := c{from}")),
        });
        moves.collect::<Vec<_>>().join(", ")
    }
}

impl Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, automaton) in self.all().enumerate() {
            writeln!(f, "{}{}", if number == 0 { "" } else { "\n" }, automaton.title(number))?;
            automaton.note.lines().try_for_each(|line| writeln!(f, "  {line}"))?;
            for (number, state) in automaton.states.iter().enumerate() {
                writeln!(f, "  {}", state.title(number))?;
                state.rules.to_string().lines().try_for_each(|rule| writeln!(f, "    {rule}"))?;
            }
            for (number, state) in automaton.states.iter().enumerate() {
                for transition in state.transitions {
                    let Transition { label, target, note, .. } = transition;
                    write!(f, "  δ(S{number}, {label}) = S{target}")?;
                    match transition.assignments(state).as_str() {
                        "" => writeln!(f, "  [{note}]")?,
                        assignments => writeln!(f, " with {assignments}  [{note}]")?,
                    }
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Plan {
    /// The automata in Graphviz's DOT language. Render it with `dot -Tsvg`.
    #[must_use]
    pub fn dot(&self) -> String {
        let mut dot = String::new();
        self.write_dot(&mut dot).expect("writing to a string does not fail");
        dot
    }

    fn write_dot(&self, dot: &mut String) -> fmt::Result {
        writeln!(dot, "digraph plan {{\n  rankdir=LR; labeljust=l; fontname=monospace;")?;
        writeln!(dot, "  node [shape=box, style=rounded, fontname=monospace, margin=0.15];")?;
        writeln!(dot, "  edge [fontname=monospace];")?;
        for (a, automaton) in self.all().enumerate() {
            let title = quoted(&format!("{}\n{}", automaton.title(a), automaton.note));
            writeln!(dot, "  subgraph cluster_{a} {{\n    label={title}; color=gray;")?;
            writeln!(dot, "    start_{a} [shape=point];")?;
            for (s, state) in automaton.states.iter().enumerate() {
                let label = quoted(&format!("{}\n\n{}", state.title(s), state.rules));
                let rings = if state.answers.is_empty() { 1 } else { 2 };
                writeln!(dot, "    s_{a}_{s} [label={label}, peripheries={rings}];")?;
                if s == 0 {
                    writeln!(dot, "    start_{a} -> s_{a}_0;")?;
                }
                for step in state.transitions {
                    let label = quoted(&format!("{}\n{}", step.label, step.assignments(state)));
                    writeln!(dot, "    s_{a}_{s} -> s_{a}_{} [label={label}];", step.target)?;
                }
            }
            writeln!(dot, "  }}")?;
        }
        writeln!(dot, "}}")
    }
}

/// A DOT string of left-aligned lines, in which no character of `text` has a meaning.
fn quoted(text: &str) -> String {
    let escape = |line: &str| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.lines().map(|line| escape(line) + "\\l").collect::<String>())
}
