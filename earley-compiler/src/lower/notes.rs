//! What a plan says of an automaton, in words.

use std::collections::BTreeSet;

use earley_program::{AutomatonId, MAIN, Program, Way};

use crate::automaton::Compiled;
use crate::plan::QUERY;

pub fn note(program: &Program, compiled: &Compiled, id: AutomatonId) -> String {
    let machine = &compiled.machines[id];
    let mut lines: Vec<_> =
        machine.reasons.iter().map(|reason| format!("tabled because {reason}")).collect();
    if compiled.way == Way::Whole {
        lines.push("no search can be cheaper, so these rules are derived whole:".into());
        let reached = program.reached(&[compiled.procedures[QUERY].relation]);
        let relations = program.relations.pairs().filter(|&(id, _)| reached[id]);
        let rules = relations.flat_map(|(_, relation)| &relation.rules);
        let origins: BTreeSet<_> = rules.filter_map(|rule| rule.origin).collect();
        lines.extend(origins.iter().map(|&origin| format!("  {}", program.origins[origin].text)));
    }
    if id == MAIN && !compiled.backward.is_empty() {
        lines.push("a long search also runs backwards from its answer, until the two meet".into());
    }
    if machine.lanes.is_some() {
        lines.push("where its searches meet, 256 of them run as one".into());
    }
    if let (MAIN, Some((_, split))) = (id, &compiled.split) {
        let column = split.column + 1;
        lines.push(if split.is_equivalence {
            "runs as one search for each class of the equivalence".into()
        } else {
            format!("runs as an independent search for each value of the answer's column {column}")
        });
    }
    lines.join("\n")
}
