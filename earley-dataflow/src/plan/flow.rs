//! The solutions of a rule's first literals, before they are given a place.

use std::collections::{BTreeMap, BTreeSet};

use earley_program::{Term, Variable};

use super::graph::{NodeId, Operand, Origin, Passage, Product, Recipe, Step, Stream};

/// Whether each row that passes is a solution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purity {
    Pure,
    /// Some come only to be withdrawn at once, as when both sides of a join change. A user's code
    /// must not see those.
    Provisional,
}

#[derive(Clone)]
pub(super) struct Flow {
    pub(super) origin: Origin,
    pub(super) steps: Vec<Step>,
    pub(super) bound: BTreeMap<Variable, Operand>,
    pub(super) purity: Purity,
    /// The width of the origin's key, if a join may read that arrangement as it is.
    pub(super) joinable: Option<usize>,
}

impl Flow {
    pub(super) fn new(origin: Origin, purity: Purity) -> Self {
        Flow { origin, steps: Vec::new(), bound: BTreeMap::new(), purity, joinable: None }
    }

    /// The rows of an arrangement whose key has this width.
    pub(super) fn reading(node: NodeId, width: usize) -> Self {
        Flow { joinable: Some(width), ..Flow::new(Origin::Read(node), Purity::Pure) }
    }

    /// `None` for `_` and for a variable that is not bound yet.
    pub(super) fn find(&self, term: Term) -> Option<Operand> {
        match term {
            Term::Variable(variable) => self.bound.get(&variable).copied(),
            Term::Constant(constant) => Some(Operand::Constant(constant)),
            Term::Value(_) | Term::Any => None,
        }
    }

    pub(super) fn operands(&self, terms: &[Term]) -> Vec<Operand> {
        terms.iter().map(|&term| self.find(term).expect("the order binds it first")).collect()
    }

    /// The positions of the terms that have a value.
    pub(super) fn known(&self, terms: &[Term]) -> Vec<usize> {
        (0..terms.len()).filter(|&at| self.find(terms[at]).is_some()).collect()
    }

    /// Binds a term to a value, or tests that it has it.
    pub(super) fn unify(&mut self, term: Term, operand: Operand) {
        match (self.find(term), term) {
            (Some(known), _) if known != operand => self.steps.push(Step::Equal(known, operand)),
            (None, Term::Variable(variable)) => _ = self.bound.insert(variable, operand),
            _ => {}
        }
    }

    pub(super) fn matching(mut self, terms: &[Term], operands: &[Operand]) -> Self {
        terms.iter().zip(operands).for_each(|(&term, &operand)| self.unify(term, operand));
        self
    }

    /// Adds a step that makes a value, and says where that is.
    pub(super) fn make(&mut self, step: Step) -> Operand {
        let makes = |step: &&Step| matches!(step, Step::Make(..) | Step::Bucket(_));
        let made = Operand::Made(self.steps.iter().filter(makes).count());
        self.steps.push(step);
        made
    }

    /// The values of those `live` variables that differ from row to row.
    pub(super) fn varying(&self, live: &BTreeSet<Variable>) -> BTreeSet<Operand> {
        let live = self.bound.iter().filter(|(variable, _)| live.contains(variable));
        live.map(|(_, &operand)| operand).filter(|operand| !is_fixed(*operand)).collect()
    }

    /// Gives `other` this flow's variables, for rows that have been stored as `key` and `rest`.
    pub(super) fn moved(&self, mut other: Flow, key: &[Operand], rest: &[Operand]) -> Flow {
        let place = |operand: Operand| {
            let among = |operands: &[Operand]| operands.iter().position(|&each| each == operand);
            let fixed = is_fixed(operand).then_some(operand);
            fixed.or(among(key).map(Operand::Key)).or(among(rest).map(Operand::Left))
        };
        let moved = self.bound.iter().filter_map(|(&name, &operand)| Some((name, place(operand)?)));
        other.bound = moved.collect();
        other
    }

    pub(super) fn giving(&self, product: Product) -> Stream {
        let recipe = Recipe { steps: self.steps.clone(), product };
        Stream { origin: self.origin, recipe, passage: Passage::Direct }
    }

    pub(super) fn stream(&self, key: Vec<Operand>, rest: Vec<Operand>) -> Stream {
        self.giving(Product::Row(key, rest))
    }
}

fn is_fixed(operand: Operand) -> bool {
    matches!(operand, Operand::Constant(_) | Operand::Number(_))
}

/// The columns of a key of this width.
pub(super) fn whole_key(width: usize) -> Vec<Operand> {
    (0..width).map(Operand::Key).collect()
}
