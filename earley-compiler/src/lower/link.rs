//! Completes the program with what only the host and the queries can tell.

use earley_program::{Column, Component, IndexKey, Input, LiteralKind, Program, Supply};

use super::indexes::{Indexes, Keys};
use super::trust::trust;
use crate::host::{Host, Rows, Stored};
use crate::rewrite::Rewritten;

/// The rules for deriving relations whole, followed by the relations that only automata have.
pub fn link(
    Rewritten { whole, searched, .. }: &Rewritten,
    host: &Host,
    indexes: &Indexes,
) -> Program {
    let mut program = Program { relations: whole.relations.clone(), ..searched.clone() };
    for (id, relation) in searched.relations.pairs() {
        if id < whole.relations.next_id() {
            program.relations[id].ends.clone_from(&relation.ends);
        } else {
            let turned = program.relations.push(relation.clone());
            program.relations[turned].recursion =
                Component(whole.relations.len() + relation.recursion.0);
        }
    }
    let homes = program.homes();
    let finals = program.relations.map(|relation| relation.finals);
    for id in program.relations.ids() {
        let relation = &mut program.relations[id];
        relation.place = indexes.place(id);
        relation.home = homes[id];
        let base = relation.closure.iter_mut().flat_map(|closure| &mut closure.base);
        for rule in relation.rules.iter_mut().chain(base) {
            // The checker numbers variables across the program, and evaluators keep a vector for each.
            rule.renumber();
            for literal in &mut rule.body {
                if let LiteralKind::Not(read) = &mut literal.kind {
                    *read = finals[*read].unwrap_or(*read);
                }
            }
        }
    }
    for (signature, operation) in program.operations.iter_mut().zip(&host.operations) {
        signature.inputs.clone_from(&operation.inputs);
        signature.trust = trust(host, operation);
    }
    for (constant, rust) in program.constants.iter_mut().zip(&host.constants) {
        constant.domain = rust.clone().domain().copied();
    }
    for (stored, keys) in host.stored.iter().zip(&indexes.stored) {
        let input = program.inputs.push(input(searched, stored, keys));
        for key in &keys.keys {
            let (key, rest) = key.divide(keys.columns);
            program.indexes.push(IndexKey { input, key: key.into(), rest: rest.into() });
        }
    }
    program
}

fn input(program: &Program, stored: &Stored, keys: &Keys) -> Input {
    let (supply, declared, facts) = match &stored.rows {
        Rows::Input(input) => (Supply::Input, &input.columns[..], Vec::new()),
        Rows::Facts(constants) => (Supply::Program, &[][..], constants.clone()),
        Rows::Kept => (Supply::Kept, &[][..], Vec::new()),
    };
    let domains = program.relations[stored.relation].columns.iter();
    let columns = domains.enumerate().map(|(at, &domain)| {
        let (name, type_name) = declared.get(at).cloned().unwrap_or_default();
        Column { name: name.map(Into::into), type_name: type_name.into(), domain }
    });
    Input {
        name: stored.name.text.clone().into(),
        supply,
        columns: columns.collect(),
        indexes: keys.first.0..keys.first.0 + keys.keys.len(),
        facts,
    }
}
