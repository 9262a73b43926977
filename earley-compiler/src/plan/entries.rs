//! By which columns the rules of a relation can look rows up, and which values narrow little.

use std::collections::BTreeSet;

use earley_program::{
    Completion, DomainId, Entry, IdVec, Literal, LiteralKind, Program, Relation, RelationId, Rule,
    Term, Trust,
};

use super::sorts::Sorts;
use crate::host::{Constant, Host, Typing};

pub struct Entries {
    /// For a relation with `in` columns, the others whose values are worth passing too.
    open: IdVec<RelationId, BTreeSet<usize>>,
    /// `bool`, and the types whose variants the rules name.
    few_valued: BTreeSet<DomainId>,
    /// Whether a relation finds rows by its `in` columns.
    is_led: IdVec<RelationId, bool>,
    pub sorts: Sorts,
}

impl Entries {
    pub fn new(program: &Program, host: &Host) -> Self {
        let is_variant = |(id, constant): (_, &Constant)| match constant {
            Constant::Value(domain, _) if !program.constants[id].is_literal => {
                (host.domains[*domain].typing == Typing::Opaque).then_some(*domain)
            }
            _ => None,
        };
        let is_bool = |&id: &DomainId| matches!(&host.domains[id].ty, Some(syn::Type::Path(ty)) if ty.path.is_ident("bool"));
        let few_valued =
            host.constants.pairs().filter_map(is_variant).chain(host.domains.ids().filter(is_bool));
        let is_led = led_relations(program);
        Entries {
            open: open_columns(program, &is_led),
            few_valued: few_valued.collect(),
            is_led,
            sorts: Sorts::new(program),
        }
    }

    pub fn is_open(&self, relation: RelationId, column: usize) -> bool {
        self.open[relation].contains(&column)
    }

    /// Whether a known value in this column can spare many rows.
    pub fn narrows(&self, program: &Program, id: RelationId, column: usize) -> bool {
        let relation = &program.relations[id];
        let is_tested =
            is_function(relation) && relation.given.contains(&column) && !self.is_led[id];
        !is_tested && !self.few_valued.contains(&relation.columns[column])
    }
}

fn is_function(relation: &Relation) -> bool {
    relation.entry == Entry::Arguments
}

fn functions(program: &Program) -> Vec<(RelationId, &Relation)> {
    program.relations.pairs().filter(|(_, it)| is_function(it)).collect()
}

fn led_relations(program: &Program) -> IdVec<RelationId, bool> {
    let functions = functions(program);
    let mut is_led = program.relations.map(|_| false);
    while let Some((id, _)) = functions.iter().find(|(id, relation)| {
        !is_led[*id] && relation.rules.iter().any(|rule| leads(program, relation, rule, &is_led))
    }) {
        is_led[*id] = true;
    }
    is_led
}

/// A recursion that its `in` columns already lead through has none, or it would run once for each result.
/// Nor has one that is completed by argument.
fn open_columns(
    program: &Program,
    is_led: &IdVec<RelationId, bool>,
) -> IdVec<RelationId, BTreeSet<usize>> {
    let functions = functions(program);
    let mut open = program.relations.map(|_| BTreeSet::new());
    for &(id, relation) in &functions {
        if !(is_led[id] && program.is_recursive(relation))
            && relation.completion == Completion::Together
        {
            open[id] =
                (0..relation.columns.len()).filter(|at| !relation.given.contains(at)).collect();
        }
    }
    let is_shut = |open: &IdVec<RelationId, BTreeSet<usize>>, rule: &Rule, column: usize| {
        // A block before the lookup would run for each call, and not once for its arguments.
        let is_block = |literal: &&Literal| {
            literal.operation().is_some_and(|code| program.operations[code].trust >= Trust::Block)
        };
        let mut atoms = rule.body.iter().take_while(|literal| !is_block(literal));
        rule.head[column].variable().is_some()
            && !atoms.any(|atom| {
                let LiteralKind::Atom(read) = atom.kind else { return false };
                let takes =
                    |at: usize| !is_function(&program.relations[read]) || open[read].contains(&at);
                (0..atom.terms.len()).any(|at| atom.terms[at] == rule.head[column] && takes(at))
            })
    };
    loop {
        let mut columns =
            functions.iter().flat_map(|&(id, it)| open[id].iter().map(move |&at| (id, it, at)));
        let shut = columns
            .find(|&(_, relation, at)| relation.rules.iter().any(|rule| is_shut(&open, rule, at)));
        let Some((id, _, column)) = shut else { return open };
        open[id].remove(&column);
    }
}

/// Whether a rule finds rows by its `in` columns, and does not only test them.
fn leads(
    program: &Program,
    head: &Relation,
    rule: &Rule,
    is_led: &IdVec<RelationId, bool>,
) -> bool {
    let mut given = Vec::from_iter(head.given.iter().map(|&column| rule.head[column]));
    given.retain(|term| term.variable().is_some());
    for Literal { kind, terms, .. } in &rule.body {
        let is_given = |term: &Term| given.contains(term);
        match *kind {
            LiteralKind::Atom(read) => {
                let callee = &program.relations[read];
                let finds =
                    |at: usize| is_led[read] || !is_function(callee) || !callee.given.contains(&at);
                if (0..terms.len()).any(|at| is_given(&terms[at]) && finds(at)) {
                    return true;
                }
            }
            LiteralKind::Generate(_) if terms.iter().any(is_given) => return true,
            LiteralKind::Compute(_) if terms[..terms.len() - 1].iter().all(is_given) => {
                given.extend(terms.last())
            }
            _ => {}
        }
    }
    false
}

/// Whether a rule computes each of these columns of its head, so that to know them spares it no row.
pub fn computes_all(rule: &Rule, mut columns: impl Iterator<Item = usize>) -> bool {
    let reads = |literal: &Literal, term| {
        matches!(literal.kind, LiteralKind::Atom(_) | LiteralKind::Equal)
            && literal.terms.contains(&term)
    };
    columns.all(|at| {
        rule.head[at].variable().is_some()
            && !rule.body.iter().any(|literal| reads(literal, rule.head[at]))
    })
}
