//! The atoms of a body, with their `in` columns and their patterns.

use std::rc::Rc;

use earley_program::text::Text;
use earley_program::{
    Entry, Literal, LiteralKind, MAX_COLUMNS, RelationId, RelationKind, Term, Variable,
};

use super::checker::{Call, Checker};
use super::dependency::{Dependency, Enclosure, Polarity};
use super::flatten::Clause;
use super::goal::{Direction, Equation, Goal};
use super::outline::{has_gap, is_open};
use crate::diagnostic::Diagnostic;
use crate::syntax::ANSWER;
use crate::syntax::tree::Atom;

/// An atom whose patterns have been set apart.
struct Reading {
    relation: RelationId,
    terms: Vec<Term>,
    /// Each with its column, where it has left a new variable.
    patterns: Vec<(usize, Equation)>,
}

impl Checker<'_> {
    pub(super) fn atom(&mut self, atom: &Atom, polarity: Polarity, goals: &mut Vec<Goal>) {
        let relation = self.call(atom, polarity);
        let mut reading = self.reading(atom, relation, polarity, goals);
        let (given, kind) =
            (self.program.relations[relation].given.clone(), self.program.relations[relation].kind);
        let passed: Vec<_> =
            given.iter().map(|&column| (reading.terms[column], atom.terms[column].place)).collect();

        let width = reading.terms.len()
            + reading.patterns.iter().map(|(_, it)| it.leaves.len()).sum::<usize>();
        // Other relations are never searched by value, or have rows that get replaced.
        let can_be_entered =
            given.is_empty() && !matches!(kind, RelationKind::Best(_)) && width <= MAX_COLUMNS;
        if !reading.patterns.is_empty() && (can_be_entered || polarity == Polarity::Negated) {
            reading = self.view(atom, reading);
        }
        let Reading { relation, mut terms, patterns } = reading;
        if terms.len() > MAX_COLUMNS.max(atom.terms.len()) {
            let message =
                format!("this negation has more than {MAX_COLUMNS} columns and variables");
            self.report.error(
                Diagnostic::new(atom.name.span, message).help("negate a relation that has fewer"),
            );
        }
        for (term, place) in passed {
            if self.is_wildcard(term) {
                let message = format!("`{}` needs a value here, not `_`", atom.name);
                let error = Diagnostic::new(place, message).note("this is an `in` column");
                self.report
                    .error(error.help("pass a constant, or a variable that another literal binds"));
                self.may_lack_variable = true;
            } else if let Some(variable) = term.variable() {
                self.calls
                    .entry((relation, variable))
                    .or_insert(Call { callee: atom.name.text.clone(), place });
            }
        }
        let mut kind = LiteralKind::Atom(relation);
        if polarity == Polarity::Negated {
            kind = LiteralKind::Not(relation);
            terms
                .iter_mut()
                .filter(|term| self.is_wildcard(**term))
                .for_each(|term| *term = Term::Any);
        }
        // The rules may compute with an `in` column, so a call waits for its guards as arithmetic does.
        goals.push(Goal::Literal(Literal { kind, terms, waits: !given.is_empty() }));
        let matches = patterns
            .into_iter()
            .map(|(_, equation)| Equation { direction: Direction::Match, ..equation });
        goals.extend(matches.map(Rc::new).map(Goal::Equation));
    }

    /// The relation that a body's atom reads.
    fn call(&mut self, atom: &Atom, polarity: Polarity) -> RelationId {
        if atom.name.text == ANSWER {
            let error =
                Diagnostic::new(atom.name.span, "`answer` is the goal, and cannot stand in a body");
            self.report
                .error(error.help("give those rules another name, and let `answer` call that"));
            return self.stand_in(atom.terms.len());
        }
        let to = self.relation_of(&atom.name, atom.terms.len());
        let under = Vec::from_iter((polarity == Polarity::Negated).then_some(Enclosure::Negation));
        self.dependencies.push(Dependency { from: self.head, to, under, span: atom.name.span });
        to
    }

    fn is_wildcard(&self, term: Term) -> bool {
        term.variable()
            .is_some_and(|variable| self.variables[variable].name.as_deref() == Some("_"))
    }

    fn reading(
        &mut self,
        atom: &Atom,
        relation: RelationId,
        polarity: Polarity,
        before: &mut Vec<Goal>,
    ) -> Reading {
        let mut reading = Reading { relation, terms: Vec::new(), patterns: Vec::new() };
        for (column, term) in atom.terms.iter().enumerate() {
            let class = self.program.relations[relation].columns[column];
            let is_built = self.program.relations[relation].given.contains(&column)
                || polarity == Polarity::Negated && !has_gap(term);
            if is_built || !is_open(term) {
                reading.terms.push(self.term(term, class, before));
            } else {
                let whole = self.whole(term, class);
                reading.terms.push(whole);
                reading.patterns.push((column, self.equation(whole, term, class, before)));
            }
        }
        reading
    }

    /// Makes the atom a relation of its own, with a column for each variable of its patterns. That
    /// can be indexed by those, and negated.
    fn view(&mut self, atom: &Atom, Reading { relation, terms, patterns }: Reading) -> Reading {
        let source = &self.program.relations[relation];
        let (classes, given, kind) = (source.columns.clone(), source.given.clone(), source.kind);
        let row: Vec<_> = classes.iter().map(|&class| self.temporary(class)).collect();
        // An aggregate counts rows that differ only where a pattern has a gap.
        let is_column =
            |&at: &usize| self.is_counting() || patterns.iter().all(|(column, _)| *column != at);
        let plain: Vec<_> = (0..row.len()).filter(is_column).collect();
        let (mut inner, mut outer): (Vec<Variable>, Vec<Term>) =
            plain.iter().map(|&at| (row[at], terms[at])).unzip();
        let mut equations = Vec::new();
        for (column, equation) in patterns {
            let leaves: Vec<_> = equation.leaves.iter().map(|&leaf| self.twin_of(leaf)).collect();
            inner.extend(&leaves);
            outer.extend(equation.leaves.iter().copied().map(Term::Variable));
            equations.push(Equation { whole: Term::Variable(row[column]), leaves, ..equation });
        }
        let name = |term: &Term| self.names_of(term.variable()).pop().unwrap_or_default();
        let text = Text::new(&atom.to_string(), &outer.iter().map(name).collect::<Vec<_>>());
        let columns: Vec<_> = (plain.len()..inner.len()).collect();
        let can_build = !columns.is_empty()
            && equations.iter().all(|equation| equation.direction == Direction::Either)
            && (kind == RelationKind::Stored || self.is_kept(relation));

        let read = Goal::Literal(Literal {
            kind: LiteralKind::Atom(relation),
            terms: row.into_iter().map(Term::Variable).collect(),
            waits: !given.is_empty(),
        });
        let equations: Vec<_> = equations.into_iter().map(Rc::new).map(Goal::Equation).collect();
        let mut define = |given, goals: [&[Goal]; 2]| {
            let id = self.auxiliary(text.clone(), &inner, given);
            self.flatten(Clause::new(
                id,
                None,
                inner.iter().copied().map(Term::Variable).collect(),
                goals.concat(),
            ));
            id
        };
        let read = std::slice::from_ref(&read);
        let view = define(
            (0..plain.len()).filter(|&at| given.contains(&plain[at])).collect(),
            [read, &equations],
        );
        let built = can_build.then(|| define(columns.clone(), [&equations, read]));
        self.program.relations[view].entry = Entry::Parts(columns, built);
        Reading { relation: view, terms: outer, patterns: Vec::new() }
    }

    /// A new variable that reads as this one does.
    fn twin_of(&mut self, variable: Variable) -> Variable {
        self.variables.push(self.variables[variable].clone())
    }
}
