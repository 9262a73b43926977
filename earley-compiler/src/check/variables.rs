//! What is known of each variable, and the scopes that own them.

use std::collections::{BTreeSet, HashMap};

use earley_program::{DomainId, Variable};
use proc_macro2::Span;

use super::dependency::Polarity;

pub type Variables = BTreeSet<Variable>;

#[derive(Clone)]
pub struct Binding {
    /// `None` for a temporary, which holds the value of an expression in an argument.
    pub name: Option<String>,
    /// Its first use in the body, or failing that in the head.
    pub span: Span,
    pub class: DomainId,
    pub uses: usize,
}

impl Binding {
    pub fn temporary(class: DomainId, span: Span) -> Self {
        Binding { name: None, span, class, uses: 0 }
    }
}

/// The names that appear at one level, outside any aggregate or negated group in it.
#[derive(Default)]
pub struct Scope {
    pub polarity: Polarity,
    pub names: HashMap<String, Variable>,
    /// Its named variables and its wildcards.
    pub own: Variables,
}
