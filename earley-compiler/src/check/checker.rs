//! The state that every part of the check reads and adds to.

use std::collections::{HashMap, HashSet};

use earley_program::{
    ConstantId, DomainId, Fold, IdVec, OperationId, OriginId, Program, RelationId, Site, Variable,
    Written,
};
use proc_macro2::Span;

use super::dependency::Dependency;
use super::extremes::Extremum;
use super::phrases::Phrases;
use super::relations::Names;
use super::types::Types;
use super::variables::{Binding, Scope};
use crate::diagnostic::{Place, Report};
use crate::host;
use crate::syntax::tree::Source;

/// A variable in an `in` column of a body's atom.
pub struct Call {
    pub callee: String,
    pub place: Place,
}

/// What an aggregate makes of a relation.
#[derive(Clone, Copy)]
pub struct Folded {
    pub fold: Fold,
    /// Of the result.
    pub class: DomainId,
    pub span: Span,
}

pub struct Checker<'a> {
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub names: Names,
    pub types: Types,
    pub variables: IdVec<Variable, Binding>,
    pub dependencies: Vec<Dependency>,
    /// The variables that have been reported as unbound.
    pub unbound: HashSet<Variable>,
    /// Each `min` and `max` aggregate, by the relation that it folds.
    pub extrema: HashMap<RelationId, Extremum>,
    /// The relations that stand for negated groups, each with its rule.
    pub groups: HashMap<RelationId, host::Site>,
    /// The relations that hold the terms of aggregates.
    pub folded: HashMap<RelationId, Folded>,

    // The results.
    pub program: Program,
    pub constants: IdVec<ConstantId, host::Constant>,
    pub operations: IdVec<OperationId, host::Operation>,
    pub stored: Vec<host::Stored>,
    pub queries: Vec<host::Query>,
    pub sites: IdVec<OriginId, host::Site>,
    pub phrases: Phrases,

    // The rule at hand.
    pub head: RelationId,
    pub site: host::Site,
    pub scopes: Vec<Scope>,
    pub splits_left: usize,
    /// Where each variable is passed to an `in` column, by the relation that the literal reads.
    pub calls: HashMap<(RelationId, Variable), Call>,
    /// The words that have been reported as neither variables nor constants.
    pub misplaced: HashSet<String>,
    /// Whether a mistake may stand where a variable was meant, so that an unbound one is no news.
    pub may_lack_variable: bool,
}

impl<'a> Checker<'a> {
    pub fn new(source: &'a Source, report: &'a mut Report) -> Self {
        Checker {
            source,
            report,
            names: Names::default(),
            types: Types::default(),
            variables: IdVec::default(),
            dependencies: Vec::new(),
            unbound: HashSet::new(),
            extrema: HashMap::new(),
            groups: HashMap::new(),
            folded: HashMap::new(),
            program: Program::default(),
            constants: IdVec::default(),
            operations: IdVec::default(),
            stored: Vec::new(),
            queries: Vec::new(),
            sites: IdVec::default(),
            phrases: Phrases::default(),
            head: RelationId(0),
            site: Span::call_site().into(),
            calls: HashMap::new(),
            scopes: Vec::new(),
            splits_left: 0,
            misplaced: HashSet::new(),
            may_lack_variable: false,
        }
    }

    pub fn unify(&mut self, classes: [DomainId; 2], what: &str, place: Place) {
        if let Err(error) = self.types.unify(classes, what, place) {
            self.report.error(error);
        }
    }

    /// Records the rule at hand as the user wrote it.
    pub fn origin(&mut self, text: String) -> OriginId {
        self.sites.push(self.site.clone());
        self.program.origins.push(Written { text, site: Site::UNKNOWN })
    }

    pub fn temporary(&mut self, class: DomainId) -> Variable {
        self.variables.push(Binding::temporary(class, self.site.span))
    }
}
