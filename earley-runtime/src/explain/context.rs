//! What all work on the written rules needs: those rules, the query's values and its meter.

use earley_program::{Phrase, Rulebook};

use super::fact::Fact;
use crate::base::{DomainId, Id, InputId, Meter, QueryError, RelationId, Schedule};
use crate::compiled::{Describe, Hole, Program, Term, Text};
use crate::kept::Question;
use crate::store::Store;

/// A query whose values can be shown.
pub(super) trait Explained: Question + Describe {}

impl<Q: Question + Describe> Explained for Q {}

pub(super) struct Context<'a, 'l> {
    pub(super) program: &'a Program,
    pub(super) book: &'a Rulebook,
    pub(super) query: &'a mut dyn Explained,
    pub(super) meter: &'a mut Meter<'l>,
    /// The memory that the query holds elsewhere.
    pub(super) held: usize,
}

impl<'a, 'l> Context<'a, 'l> {
    pub(super) fn new(
        program: &'a Program,
        query: &'a mut dyn Explained,
        meter: &'a mut Meter<'l>,
        held: usize,
    ) -> Self {
        // A search may have ended with its only answer, but the reasons for that are still to come.
        meter.reopen();
        Context { program, book: program.rulebook.get(), query, meter, held }
    }

    pub(super) fn store(&self) -> &Store {
        self.query.facts().0
    }

    /// Where the rows of a stored relation are.
    pub(super) fn place(&self, relation: RelationId) -> InputId {
        self.program.relations[relation].place.expect("a stored relation has a place")
    }

    /// Reads the limits, and grants a short batch. The caller holds `bytes`.
    pub(super) fn review(&mut self, bytes: impl FnOnce() -> usize) -> Result<(), QueryError> {
        self.meter.begin_batch(Schedule::USUAL.first, || self.held + bytes())
    }

    /// The value of a term. It is absent if that is not known.
    #[inline]
    pub(super) fn id(&self, term: Term, variables: &[Id]) -> Id {
        match term {
            Term::Variable(variable) => variables[variable.0],
            Term::Constant(constant) => self.store().constant(constant),
            Term::Value(id) => id,
            Term::Any => Id::ABSENT,
        }
    }

    /// Makes `row` the values of some terms.
    #[inline]
    pub(super) fn read(&self, terms: &[Term], variables: &[Id], row: &mut Vec<Id>) {
        row.clear();
        row.extend(terms.iter().map(|&term| self.id(term, variables)));
    }

    /// Binds the terms to those values of a row that are known, and returns whether all fit.
    #[inline]
    pub(super) fn unify(&self, terms: &[Term], row: &[Id], variables: &mut [Id]) -> bool {
        terms.iter().zip(row).all(|(&term, &id)| match term {
            _ if id == Id::ABSENT => true,
            Term::Any => true,
            Term::Variable(variable) if variables[variable.0] == Id::ABSENT => {
                variables[variable.0] = id;
                true
            }
            _ => self.id(term, variables) == id,
        })
    }

    pub(super) fn value(&self, domain: DomainId, id: Id) -> String {
        if id == Id::ABSENT { "_".to_owned() } else { self.query.describe(domain, id) }
    }

    pub(super) fn fact(&self, relation: RelationId, row: &[Id]) -> Fact {
        let values = self.book[relation].columns.iter().zip(row);
        let values = values.map(|(&domain, &id)| self.value(domain, id)).collect();
        let stored = self.program.relations[relation].stored();
        let name = stored.map_or(&self.book[relation].name, |it| &self.program.inputs[it].name);
        Fact { relation: name.clone(), values }
    }

    /// One of a phrase's texts, with the values of its rule's `variables`.
    pub(super) fn fill(&self, text: &Text, phrase: &Phrase, variables: &[Id]) -> String {
        text.fill_with(&mut |(Hole::Symbol(at) | Hole::Argument(at) | Hole::Term(at))| {
            let (variable, domain) = phrase.variables[at];
            self.value(domain, variables[variable.0])
        })
    }
}
