//! Rows of whole relations, as steps of a trace.

use super::derived::Source;
use super::explorer::AnyExplorer;
use super::step::Step;
use crate::base::{DomainId, Id};
use crate::compiled::{Hole, LiteralKind, Term, Text};
use crate::whole::NodeId;

fn ids(terms: &[Term]) -> Vec<Id> {
    terms.iter().map(|term| if let Term::Value(id) = *term { id } else { Id::ABSENT }).collect()
}

impl AnyExplorer<'_, '_> {
    fn filled(&self, text: &Text, domains: &[DomainId], row: &[Id]) -> String {
        text.fill_with(&mut |(Hole::Symbol(at) | Hole::Argument(at) | Hole::Term(at))| {
            self.value(domains[at], row[at])
        })
    }

    fn row_text(&self, source: Source, table: NodeId, row: &[Id]) -> String {
        let engine = self.derived.engine(source);
        let node = &engine.net.tables[table];
        self.filled(&engine.program.relations[node.owner].text, &node.columns, row)
    }

    /// A row of a whole relation as a step: the first atom that its rule read, the row, and the rule.
    pub(super) fn row_step(&self, table: NodeId, number: usize) -> Step {
        let engine = self.derived.engine(Source::Query);
        let (_, rule) = engine.instance(engine.reason(table, number));
        let place = self.row_text(Source::Query, table, engine.rows(table).get(number));
        let read = rule.body.iter().find_map(|literal| match literal.kind {
            LiteralKind::Atom(read) if engine.net.tables[read].role.has_owners_rows() => {
                Some(self.row_text(Source::Query, read, &ids(&literal.terms)))
            }
            _ => None,
        });
        let state =
            rule.origin.map_or("", |origin| &engine.program.origins[origin].text).to_owned();
        Step { fact: read.unwrap_or_else(|| place.clone()), place, state }
    }
}
