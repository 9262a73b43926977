//! Tests that span the passes. They call the compiler as a library, on text.

mod mutation;
mod paper;

use earley_program::Program;

use crate::automaton::{self, Compiled, Tabling};
use crate::diagnostic::Report;
use crate::host::Host;
use crate::{check, plan, rewrite, syntax};

/// A program that is expected to be right.
struct Checked {
    program: Program,
    host: Host,
}

impl Checked {
    fn new(text: &str) -> Self {
        let mut report = Report::default();
        let input = syntax::Input::read(text.parse().unwrap());
        let source = syntax::parse(&input, &mut report).unwrap();
        let (program, mut host) = check::check(&source, &mut report);
        assert!(report.is_clean(), "{:#?}\n{text}", report.errors);
        let program = rewrite::reword(program, &mut host);
        Checked { program: rewrite::divide(program, &mut host).searched, host }
    }

    fn compile(&self, query: &str, tabling: Tabling) -> Compiled {
        let query = self.host.queries.iter().find(|known| known.name.text == query).unwrap();
        automaton::compile(
            &self.program,
            plan::Planner::new(&self.program, &self.host).plan(query.relation, plan::Ways::Search),
            tabling,
        )
    }
}
