//! The reasons for rows of whole relations, as parts of a proof.

use super::draft::{Claim, Draft, JOINED, Part, Source};
use super::explorer::AnyExplorer;
use super::step::Step;
use crate::base::{DomainId, Id, OperationId, RelationId};
use crate::compiled::{Hole, LiteralKind, Meaning, Term, Text};
use crate::whole::{Clause, Engine, Literal, NodeId, Reason, Role};

fn ids(terms: &[Term]) -> Vec<Id> {
    terms.iter().map(|term| if let Term::Value(id) = *term { id } else { Id::ABSENT }).collect()
}

/// The domain of each of a literal's terms, if it says.
fn domains(engine: &Engine, literal: &Literal) -> Vec<DomainId> {
    match (literal.operation(), literal.relation()) {
        (Some(code), _) => engine.program.operations[code].domains(),
        (_, Some(table)) => engine.net.tables[table].columns.clone(),
        _ => Vec::new(),
    }
}

impl AnyExplorer<'_, '_> {
    fn filled(&self, text: &Text, domains: &[DomainId], row: &[Id]) -> String {
        text.fill_with(&mut |(Hole::Symbol(at) | Hole::Argument(at) | Hole::Term(at))| {
            self.value(domains[at], row[at])
        })
    }

    pub(super) fn row_text(&self, source: Source, table: NodeId, row: &[Id]) -> String {
        let engine = self.derived.engine(source);
        let node = &engine.net.tables[table];
        self.filled(&engine.program.relations[node.owner].text, &node.columns, row)
    }

    /// The rule and its premises show all that such an operation does.
    pub(super) fn is_pattern(&self, code: OperationId) -> bool {
        self.plan.program.operations[code].meaning == Meaning::Pattern
    }

    fn operation_line(&self, code: OperationId, domains: &[DomainId], row: &[Id]) -> Part {
        Part::Line(self.filled(&self.plan.program.operations[code].text, domains, row))
    }

    /// Pushes the rule that gave a row, and what its body read, last first.
    pub(super) fn push_premises(
        &mut self,
        source: Source,
        reason: Reason,
        depth: usize,
        draft: &mut Draft,
    ) {
        let engine = self.derived.engine(source);
        if let Some(earlier) = engine.joined_with(reason) {
            draft.parts.extend([
                (depth, Part::Premises(source, earlier)),
                (depth, Part::Line(JOINED.into())),
            ]);
        }
        let (clause, instance) = engine.instance(reason);
        let (clause, is_term) =
            (clause.clone(), matches!(engine.net.tables[clause.target].role, Role::Folded(_)));
        let rule = clause.rule.origin.filter(|_| !is_term).map(Part::Rule);
        let mut parts = Vec::from_iter(rule.map(|rule| (depth, rule)));
        for (at, literal) in instance.body.iter().enumerate() {
            let row = ids(&literal.terms);
            match literal.kind {
                LiteralKind::Atom(table) => {
                    self.add_atom(source, &clause, (table, row), depth, &mut parts)
                }
                _ => parts
                    .extend(self.condition(source, &clause, at, &row).map(|part| (depth, part))),
            }
        }
        draft.parts.extend(parts.into_iter().rev());
    }

    fn add_atom(
        &mut self,
        source: Source,
        clause: &Clause,
        (table, row): (NodeId, Vec<Id>),
        depth: usize,
        parts: &mut Vec<(usize, Part)>,
    ) {
        let node = self.derived.engine(source).net.tables[table].clone();
        let number = match node.role {
            Role::Input(input) => return parts.push((depth, Part::Stored(input, row))),
            Role::Computed(code) if self.is_pattern(code) => return,
            Role::Computed(code) => {
                return parts.push((depth, self.operation_line(code, &node.columns, &row)));
            }
            Role::Needed | Role::Answered | Role::Summary(_) => return,
            _ => self.derived.number(source, table, &row),
        };
        let engine = self.derived.engine(source);
        let reason = engine.reason(table, number);
        let name = |owner: RelationId| &engine.program.relations[owner].name;
        // The compiler's own rule from one step of a closure to the closure says nothing.
        let is_copy = clause.rule.origin.is_none()
            && clause.rule.body.len() == 1
            && name(clause.owner) == name(node.owner);
        match node.role {
            // The steps that came to this call go before the rule that answers it.
            Role::Reached => parts.insert(0, (depth, Part::Premises(source, reason))),
            Role::Folded(folder) => {
                parts.push((depth, self.operation_line(folder.1, &node.columns, &row)));
                parts.extend(
                    engine.terms(reason).map(|term| (depth + 1, Part::Premises(source, term))),
                );
            }
            _ if is_copy => parts.push((depth, Part::Premises(source, reason))),
            _ => parts.push((depth, Part::Claim(Claim::Row(source, table, number)))),
        }
    }

    /// The line for a literal that is no atom, unless it goes without saying.
    fn condition(&self, source: Source, clause: &Clause, at: usize, row: &[Id]) -> Option<Part> {
        let (engine, literal) = (self.derived.engine(source), &clause.rule.body[at]);
        match literal.kind {
            LiteralKind::Not(table) => {
                Some(Part::Line(format!("no such row: {}", self.row_text(source, table, row))))
            }
            LiteralKind::Differ => {
                let typed = clause
                    .rule
                    .body
                    .iter()
                    .flat_map(|other| other.terms.iter().zip(domains(engine, other)));
                let (_, domain) = typed
                    .filter(|(term, _)| term.variable().is_some())
                    .find(|(term, _)| literal.terms.contains(term))?;
                Some(Part::Line(format!(
                    "{} != {}",
                    self.value(domain, row[0]),
                    self.value(domain, row[1])
                )))
            }
            LiteralKind::Test(code) | LiteralKind::Compute(code) if self.is_pattern(code) => None,
            LiteralKind::Order(_, code)
            | LiteralKind::Test(code)
            | LiteralKind::Compute(code)
            | LiteralKind::Generate(code) => {
                Some(self.operation_line(code, &domains(engine, literal), row))
            }
            _ => None,
        }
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
