//! Compound terms, as patterns that match and as values that are built.

use earley_program::{DomainId, Term, Variable};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use super::checker::Checker;
use super::compounds::{Form, Structure};
use super::goal::{Direction, Equation, Goal};
use super::outline::{has_gap, is_constant};
use super::terms::{self, Written, owner};
use crate::diagnostic::{Diagnostic, Place};
use crate::host::{Expression, Pattern};
use crate::syntax::compact;
use crate::syntax::tree::{self, Compound, Name, Shape};

fn last_name(path: &TokenStream) -> Option<Name> {
    let names = path.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Ident(ident) => Some(Name::new(&ident)),
        _ => None,
    });
    names.last()
}

impl Checker<'_> {
    /// A variable for the value that a pattern matches. An aggregate counts it only if the pattern has
    /// a gap: otherwise its variables say all, and alternatives that agree on them give one term.
    pub(super) fn whole(&mut self, pattern: &tree::Term, class: DomainId) -> Term {
        Term::Variable(if self.is_counting() && !has_gap(pattern) {
            self.temporary(class)
        } else {
            self.wildcard(class, pattern.place.start)
        })
    }

    /// A class for each part of a compound of this `class`.
    fn part_classes(&mut self, compound: &Compound<tree::Term>, class: DomainId) -> Vec<DomainId> {
        let parts: Vec<_> = compound.parts.iter().map(|part| self.class_of(part)).collect();
        let form = match &compound.shape {
            Shape::Tuple if compound.rest.is_some() => Some(Form::StartOfTuple),
            Shape::Tuple => Some(Form::Tuple),
            Shape::Positional(path) | Shape::Named(path, _) => {
                self.constructor(compound, path, class)
            }
        };
        form.inspect(|&form| {
            self.types.compose(Structure { whole: class, form, parts: parts.clone() })
        });
        parts
    }

    /// The form of one of Rust's own constructors. Any other suggests its type.
    fn constructor(
        &mut self,
        compound: &Compound<tree::Term>,
        path: &TokenStream,
        class: DomainId,
    ) -> Option<Form> {
        let name = last_name(path)?;
        match (name.text.as_str(), owner(path)) {
            _ if !name.is_variable() && matches!(compound.shape, Shape::Positional(_)) => {
                let message =
                    format!("`{}` reads as a function, which no term can call", compact(path));
                let help = format!("to call it, use a block: `{{ {compound} }}`");
                self.report.error(Diagnostic::new(compound.place, message).help(help));
                self.may_lack_variable = true;
            }
            (_, Some(ty)) => self.types.guess(class, ty),
            ("Some", _) => return Some(Form::Some),
            ("Ok", _) => return Some(Form::Ok),
            ("Err", _) => return Some(Form::Err),
            _ => syn::parse2(path.clone()).into_iter().for_each(|ty| self.types.guess(class, ty)),
        }
        None
    }

    /// A compound as Rust will build it. The variables that it reads are added to `inputs`.
    pub(super) fn built(
        &mut self,
        compound: &Compound<tree::Term>,
        class: DomainId,
        inputs: &mut Vec<Variable>,
    ) -> Expression {
        let wildcard = compound.parts.iter().find(|part| part.is_wildcard());
        if let Some(gap) = wildcard.map(|part| part.place).or(compound.rest.map(Place::from)) {
            let error = Diagnostic::new(gap, "this value is built, so it needs all its parts")
                .note("a pattern matches in a body, and in a head only in an `in` column");
            self.report.error(error.help("write a variable or a constant for each part"));
            self.may_lack_variable = true;
        }
        let classes = self.part_classes(compound, class);
        let parts = compound
            .parts
            .iter()
            .zip(classes)
            .map(|(part, class)| self.expression(part, class, inputs));
        Expression::Built(compound.with_parts(parts.collect()))
    }

    /// The goal that `whole` has the form of `term`. Parts to compute are pushed to `before`.
    pub(super) fn equation(
        &mut self,
        whole: Term,
        term: &tree::Term,
        class: DomainId,
        before: &mut Vec<Goal>,
    ) -> Equation {
        let mut leaves = Vec::new();
        let pattern = self.pattern(term, class, &mut leaves, before);
        let direction = if has_gap(term) { Direction::Match } else { Direction::Either };
        Equation { whole, class, pattern, leaves, direction, source: term.to_string() }
    }

    pub(super) fn pattern(
        &mut self,
        term: &tree::Term,
        class: DomainId,
        leaves: &mut Vec<Variable>,
        before: &mut Vec<Goal>,
    ) -> Pattern {
        if let Some(compound) = term.compound() {
            let classes = self.part_classes(compound, class);
            let parts = compound.parts.iter().zip(classes);
            let parts = parts.map(|(part, class)| self.pattern(part, class, leaves, before));
            Pattern::Compound(compound.with_parts(parts.collect()))
        } else if term.is_wildcard() {
            Pattern::Any
        } else if is_constant(term) {
            match self.constant(term, class) {
                Some(Written { tokens, form: terms::Form::Text, .. }) => Pattern::Text(tokens),
                written => Pattern::Value(written.map(|written| written.tokens).to_token_stream()),
            }
        } else {
            let leaf = self.term(term, class, before).variable().expect("it is no constant");
            self.types.mark_part(class, term);
            leaves.push(leaf);
            Pattern::Leaf(leaves.len() - 1, term.place.start)
        }
    }
}
