//! What a term's syntax alone says of it.

use crate::syntax::tree::{self, TermKind};

/// Whether a term is a variable or a constant, and needs no operation.
pub fn is_simple(term: &tree::Term) -> bool {
    match &term.bare().kind {
        TermKind::Negative(inner) => matches!(inner.kind, TermKind::Value(_)),
        kind => !matches!(kind, TermKind::Block(_) | TermKind::Binary(..) | TermKind::Compound(_)),
    }
}

/// Whether the term, or a part of it at any depth, passes the test.
pub fn has_part(term: &tree::Term, test: &impl Fn(&tree::Term) -> bool) -> bool {
    test(term) || term.compound().is_some_and(|it| it.parts.iter().any(|part| has_part(part, test)))
}

/// Whether it leaves something out, and so can only match.
pub fn has_gap(term: &tree::Term) -> bool {
    has_part(term, &|part| {
        part.is_wildcard() || part.compound().is_some_and(|it| it.rest.is_some())
    })
}

/// Whether it is a compound that can match more than one value.
pub fn is_open(term: &tree::Term) -> bool {
    term.compound().is_some() && (has_gap(term) || has_part(term, &tree::Term::is_variable))
}

/// Whether it is one value, however deeply built.
pub fn is_constant(term: &tree::Term) -> bool {
    !is_open(term)
        && !has_part(term, &|part| {
            part.is_variable() || !is_simple(part) && part.compound().is_none()
        })
}
