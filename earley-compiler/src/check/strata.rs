//! Refuses the recursions that have no meaning.

use std::collections::HashSet;

use earley_program::graph::{Graph, components, shortest_path};
use earley_program::{RelationId, RelationKind};

use super::checker::Checker;
use super::dependency::{Dependency, Polarity};
use crate::diagnostic::Diagnostic;
use crate::work;

impl Checker<'_> {
    pub(super) fn stratify(&mut self) {
        let relations = &self.program.relations;
        let mut graph: Graph<RelationId> = relations.map(|_| Vec::new());
        self.dependencies.iter().for_each(|edge| graph[edge.from].push(edge.to));
        let recursion = components(&graph);
        let mut best = vec![None; relations.len()];
        for (id, relation) in relations.pairs() {
            if matches!(relation.kind, RelationKind::Best(_)) {
                best[recursion[id].0] = Some(&relation.name);
            }
        }

        let mut reported = HashSet::new();
        for &Dependency { from, to, polarity, span } in &self.dependencies {
            let (head, callee) = (&relations[from].name, &relations[to].name);
            if recursion[from] != recursion[to] {
                let is_plain = !matches!(relations[to].kind, RelationKind::Best(_));
                if let Some(best) = best[recursion[to].0].filter(|_| is_plain) {
                    let message = format!(
                        "`{callee}` cannot be read from outside its recursion with `{best}`"
                    );
                    self.report.error(Diagnostic::new(span, message)
                        .note(format!("it would hold values that `{best}` has since replaced with better ones"))
                        .help(format!("read `{best}`, or give `{callee}` a `min`, `max` or `join` column too")));
                }
            } else if polarity != Polarity::Positive && reported.insert(recursion[from]) {
                if !work::afford(|| relations.len() + self.dependencies.len()) {
                    return;
                }
                let (verb, noun) = match polarity {
                    Polarity::Negated => ("negates", "negation"),
                    _ => ("aggregates", "aggregate"),
                };
                let path = shortest_path(&graph, to, from);
                let back = path[1..]
                    .iter()
                    .map(|&next| format!(", which uses `{}`", relations[next].name));
                let mut error = Diagnostic::new(
                    span,
                    format!("`{head}` depends on itself through this {noun}"),
                )
                .note(format!("`{head}` {verb} `{callee}`{}", back.collect::<String>()))
                .help(format!(
                    "`{callee}` must be complete before this {noun} reads it, so break the cycle"
                ));
                if polarity == Polarity::Aggregated {
                    error = error.help("for a recursive least or greatest value, declare a column: `relation cost(u32, min u64);`");
                }
                self.report.error(error);
            }
        }
    }
}
