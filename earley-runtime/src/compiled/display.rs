//! A plan as text, and as a Graphviz picture.

use std::fmt::{self, Display, Write};

use earley_program::{
    Access, Action, Automaton, MAIN, Operand, Reading, Runner, State, Transition,
};

use super::plan::Plan;

fn title(automaton: &Automaton) -> String {
    format!("{} {}", if automaton.table.is_none() { "query" } else { "table" }, automaton.goal)
}

fn state_title(state: &State, number: usize) -> String {
    format!("S{number}{}", if state.answers.is_empty() { "" } else { " (final)" })
}

/// What the symbols of the target become, where they do not simply stay.
fn assignments(source: &State, transition: &Transition) -> String {
    let moves = transition.moves.iter().enumerate().filter_map(|(to, &from)| {
        let Operand::Symbol(from) = from else { return None };
        match from.checked_sub(source.symbols) {
            Some(output) => Some(format!("c{to} := X{output}")),
            None => (from != to).then(|| format!("c{to} := c{from}")),
        }
    });
    moves.collect::<Vec<_>>().join(", ")
}

impl Plan {
    /// Why an automaton is there, and what runs it.
    fn notes(&self, automaton: &Automaton) -> String {
        let running =
            if automaton.table.is_none() { &self.shape.automata[MAIN] } else { automaton };
        let runner = match running.runner {
            _ if automaton.states.is_empty() => None,
            Runner::Code => Some("runs as generated code"),
            Runner::Interpreter => Some("runs in the interpreter"),
        };
        automaton.note.lines().chain(runner).collect::<Vec<_>>().join("\n")
    }

    /// How a transition finds its fact.
    fn method(&self, transition: &Transition) -> String {
        let how = match transition.action {
            Action::Read(access) | Action::Lack(access) => &self.access(access),
            Action::Equal | Action::Differ | Action::Pass => "guard",
            Action::Compute(_) => "computed",
            Action::Generate(_) => "generator",
            Action::Call(_, Reading::Every | Reading::First) => "table",
            Action::Threshold(..) => "running total of a table",
            Action::Call(_, Reading::Final) | Action::Refute(_) | Action::Fold(_) => {
                "finished table"
            }
        };
        let has_rows = matches!(transition.action, Action::Read(_) | Action::Call(..));
        let stops = has_rows && !transition.fans_out && transition.outputs > 0;
        format!("{how}{}", if stops { ", first row only" } else { "" })
    }

    fn access(&self, access: Access) -> String {
        let Access::Index(index) = access else { return "whole row".into() };
        let key = self.program.indexes[index].key.iter();
        match &key.map(|column| (column + 1).to_string()).collect::<Vec<_>>()[..] {
            [] => "scan".into(),
            [column] => format!("index on column {column}"),
            columns => format!("index on columns {}", columns.join(", ")),
        }
    }
}

impl Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, automaton) in self.shape.shown().enumerate() {
            writeln!(f, "{}{}", if number == 0 { "" } else { "\n" }, title(automaton))?;
            self.notes(automaton).lines().try_for_each(|line| writeln!(f, "  {line}"))?;
            for (number, state) in automaton.states.iter().enumerate() {
                writeln!(f, "  {}", state_title(state, number))?;
                state.rules.to_string().lines().try_for_each(|rule| writeln!(f, "    {rule}"))?;
            }
            for (number, state) in automaton.states.iter().enumerate() {
                for transition in &state.transitions {
                    let note = self.method(transition);
                    write!(f, "  δ(S{number}, {}) = S{}", transition.text, transition.target.0)?;
                    match assignments(state, transition).as_str() {
                        "" => writeln!(f, "  [{note}]")?,
                        assignments => writeln!(f, " with {assignments}  [{note}]")?,
                    }
                }
            }
        }
        match self.others.len() {
            0 => Ok(()),
            1 => writeln!(f, "\nIf this is slow, a search from other arguments runs beside it."),
            n => writeln!(f, "\nIf this is slow, {n} searches from other arguments run beside it."),
        }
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
        for (a, automaton) in self.shape.shown().enumerate() {
            let title = quoted(&format!("{}\n{}", title(automaton), self.notes(automaton)));
            writeln!(dot, "  subgraph cluster_{a} {{\n    label={title}; color=gray;")?;
            writeln!(dot, "    start_{a} [shape=point];")?;
            for (s, state) in automaton.states.iter().enumerate() {
                let label = quoted(&format!("{}\n\n{}", state_title(state, s), state.rules));
                let rings = if state.answers.is_empty() { 1 } else { 2 };
                writeln!(dot, "    s_{a}_{s} [label={label}, peripheries={rings}];")?;
                if s == 0 {
                    writeln!(dot, "    start_{a} -> s_{a}_0;")?;
                }
                for step in &state.transitions {
                    let label = quoted(&format!("{}\n{}", step.text, assignments(state, step)));
                    writeln!(dot, "    s_{a}_{s} -> s_{a}_{} [label={label}];", step.target.0)?;
                }
            }
            writeln!(dot, "  }}")?;
        }
        writeln!(dot, "}}")
    }
}

/// A DOT string of left-aligned lines, in which no character of `text` has a meaning.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |line: &str| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.lines().map(|line| escape(line) + "\\l").collect::<String>())
}
