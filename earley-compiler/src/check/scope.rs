//! The variables of a rule. An aggregate or a negated group opens a scope for those that are private to it.

use earley_program::{DomainId, Variable};
use proc_macro2::Span;

use super::checker::Checker;
use super::dependency::Polarity;
use super::types::Subject;
use super::variables::{Binding, Scope, Variables};
use crate::diagnostic::Diagnostic;
use crate::syntax::tree::{Literal, Name, Term, TermKind};

fn in_term<'a>(term: &'a Term, names: &mut Vec<&'a Name>) {
    match &term.kind {
        TermKind::Variable(name) | TermKind::Typed(name, _) => names.push(name),
        TermKind::Atom(atom) => atom.terms.iter().for_each(|term| in_term(term, names)),
        TermKind::Compound(compound) => compound.parts.iter().for_each(|term| in_term(term, names)),
        TermKind::Negative(inner) | TermKind::Parenthesised(inner) => in_term(inner, names),
        TermKind::Binary(left, _, right) => {
            [left, right].into_iter().for_each(|t| in_term(t, names))
        }
        TermKind::Value(_) | TermKind::Path(_) | TermKind::Block(_) => {}
    }
}

/// The variables written in a body and then in some terms, outside inner scopes and blocks.
pub fn written<'a>(body: &'a [Literal], terms: &'a [Term]) -> Vec<&'a Name> {
    let mut names = Vec::new();
    for literal in body {
        match literal {
            Literal::Holds(term) | Literal::Not(term) | Literal::Aggregate(term, _) => {
                in_term(term, &mut names);
            }
            Literal::Compare(left, _, right) | Literal::In(left, right) => {
                [left, right].into_iter().for_each(|term| in_term(term, &mut names));
            }
            Literal::Either(branches) => {
                names.extend(branches.bodies.iter().flat_map(|b| written(b, &[])))
            }
            Literal::Neither(_) => {}
        }
    }
    terms.iter().for_each(|term| in_term(term, &mut names));
    names
}

impl Checker<'_> {
    /// Opens a scope that owns each of `names` that no outer scope has.
    pub(super) fn open_scope<'a>(
        &mut self,
        polarity: Polarity,
        names: impl IntoIterator<Item = &'a Name>,
    ) {
        self.scopes.push(Scope { polarity, ..Scope::default() });
        for name in names.into_iter().filter(|name| name.text != "_") {
            if self.find_variable(&name.text).is_none() {
                self.declare_variable(name);
            }
        }
    }

    /// Closes the innermost scope, and warns of each variable that it used once.
    pub(super) fn close_scope(&mut self) -> Variables {
        let own = self.scopes.pop().expect("a scope is open").own;
        for &variable in &own {
            let Binding { name: Some(name), span, uses: 1, .. } = &self.variables[variable] else {
                continue;
            };
            if !name.starts_with('_') {
                let message = format!(
                    "the variable `{name}` appears only once in this rule, so it matches anything; \
                     if that is meant, write `_` or `_{name}`, and if it is a Rust constant, `{{ {name} }}`"
                );
                self.report.warnings.push(Diagnostic::new(*span, message));
            }
        }
        own
    }

    fn declare_variable(&mut self, name: &Name) -> Variable {
        let subject = Subject { name: format!("`{name}`"), span: name.span, fix: None };
        let class = self.types.fresh(Some(subject));
        let binding = Binding { name: Some(name.text.clone()), span: name.span, class, uses: 0 };
        let variable = self.variables.push(binding);
        let scope = self.scopes.last_mut().expect("a scope is open");
        scope.own.insert(variable);
        if name.text != "_" {
            scope.names.insert(name.text.clone(), variable);
        }
        variable
    }

    /// Whether the literal at hand gives terms to an aggregate, for which every `_` counts.
    pub(super) fn is_counting(&self) -> bool {
        self.scopes.last().is_some_and(|scope| scope.polarity == Polarity::Aggregated)
    }

    /// A variable as `_` would be.
    pub(super) fn wildcard(&mut self, class: DomainId, span: Span) -> Variable {
        let variable = self.use_variable(&Name { text: "_".into(), span });
        self.variables[variable].class = class;
        variable
    }

    pub(super) fn find_variable(&self, name: &str) -> Option<Variable> {
        self.scopes.iter().find_map(|scope| scope.names.get(name).copied())
    }

    /// Counts one use of a variable. Each `_` is a new one.
    pub(super) fn use_variable(&mut self, name: &Name) -> Variable {
        let variable =
            self.find_variable(&name.text).unwrap_or_else(|| self.declare_variable(name));
        self.variables[variable].uses += 1;
        variable
    }

    /// The names by which a text refers to these variables.
    pub(super) fn names_of(&self, variables: impl IntoIterator<Item = Variable>) -> Vec<String> {
        let name =
            |variable: Variable| self.variables[variable].name.clone().filter(|name| name != "_");
        variables.into_iter().map(|variable| name(variable).unwrap_or_default()).collect()
    }
}
