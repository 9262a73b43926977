//! A syntax tree to a program: names, types, range restriction and strata.
//!
//! Checking goes on after a mistake, with a stand-in for whatever was wrong, so that every
//! independent mistake is reported and the methods can still be emitted.

mod acyclic;
mod aggregates;
mod atoms;
mod attributes;
mod body;
#[cfg(feature = "dynamic")]
mod calls;
mod checker;
mod compounds;
mod declarations;
mod dependency;
mod equations;
mod extremes;
mod flatten;
mod for_all;
mod glances;
mod goal;
mod groups;
mod hints;
mod keep;
mod knowledge;
mod mentions;
mod methods;
mod monotone;
mod names;
mod operations;
mod order;
mod outline;
mod patterns;
mod phrases;
mod relations;
mod rules;
mod saving;
mod scope;
mod stated;
mod strata;
mod terms;
mod thresholds;
mod twins;
mod types;
mod unbound;
mod variables;
mod whole_numbers;

use std::collections::HashMap;

use checker::Checker;
use earley_program::{
    Constant, ConstantId, Fold, IdVec, LazyRulebook, Meaning, Program, Rulebook, Term,
};
#[cfg(feature = "dynamic")]
pub use scope::written;

use crate::diagnostic::Report;
use crate::host::{self, Host, Rows};
use crate::syntax::Spelling;
use crate::syntax::tree::Source;

/// The program can be planned only if `report` is clean afterwards.
pub fn check(source: &Source, report: &mut Report) -> (Program, Host) {
    let mut database = source.database.clone();
    let saving = saving::take(&mut database, report);
    let mut checker = Checker::new(source, report);
    database.attributes.retain(|attribute| !keep::is_keep(attribute));
    for attribute in &mut database.attributes {
        *attribute = checker.struct_attribute(attribute);
    }
    checker.check_declarations(&source.declarations);
    checker.define_heads(&source.rules);
    checker.check_rules(&source.rules);
    source.queries.iter().for_each(|query| checker.check_query(query));
    checker.report_arities();
    checker.claim_method_names();
    checker.types.infer();
    checker.program.find_recursions();
    let Checker { phrases, program, names, .. } = &mut checker;
    let mut book = phrases.finish(program, |id| names.get(&program.relations[id].name) == Some(id));
    checker.stratify();
    checker.add_finals();
    checker.keep_all();
    checker.program.find_recursions();

    let Checker {
        report,
        types,
        mut program,
        mut constants,
        mut operations,
        stored,
        queries,
        sites,
        ..
    } = checker;
    let columns = program.relations.iter_mut().flat_map(|relation| &mut relation.columns);
    let results = program.operations.iter_mut().flat_map(|signature| &mut signature.output);
    let operands =
        operations.iter_mut().flat_map(|op| op.inputs.iter_mut().chain(op.code.domains()));
    let values = constants.iter_mut().filter_map(host::Constant::domain);
    let is_clean = report.is_clean();
    let shown = phrases::classes(&mut book).filter(|_| is_clean);
    let uses = columns.chain(results).chain(operands).chain(values).chain(shown);
    let domains = types.finish(uses, report);
    let mut host =
        Host { database, saving, domains, constants, operations, stored, queries, sites };
    whole_numbers::fit(&mut host);
    respect_floats(&mut program, &mut host);
    merge_constants(&mut program, &mut book, &mut host);
    if report.is_clean() {
        crate::rewrite::note_laws(&program, &mut book);
    }
    program.rulebook = LazyRulebook::new(book);
    (program, host)
}

/// Withdraws what holds only of integers, now that it is known which numbers are floats.
fn respect_floats(program: &mut Program, host: &mut Host) {
    let is_float = host.domains.map(host::Domain::is_float);
    for signature in
        program.operations.iter_mut().filter(|op| op.output.is_some_and(|domain| is_float[domain]))
    {
        // Rounding makes the order of additions matter.
        match signature.meaning {
            Meaning::Sum(_) => signature.meaning = Meaning::Unknown,
            Meaning::Fold(Fold::Sum) => signature.meaning = Meaning::Fold(Fold::Collect),
            _ => {}
        }
    }
    // Two literals may round to one float.
    for (constant, rust) in program.constants.iter_mut().zip(host.constants.iter_mut()) {
        constant.is_literal &= !rust.domain().is_some_and(|domain| is_float[*domain]);
    }
}

/// What two constants have in common only if they are equal.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    /// A literal's value, written in one way.
    Value(String),
    Tokens(Spelling),
}

impl Identity {
    fn of(constant: &Constant, rust: &host::Constant) -> Option<Identity> {
        match rust {
            host::Constant::Built(..) => None,
            host::Constant::Value(_, tokens) if !constant.is_literal => {
                Some(Spelling::of(tokens)).filter(Spelling::is_unambiguous).map(Identity::Tokens)
            }
            _ => Some(Identity::Value(constant.text.clone())),
        }
    }
}

/// Gives equal constants of one domain one id, which is possible only once domains are known.
fn merge_constants(program: &mut Program, book: &mut Rulebook, host: &mut Host) {
    let all =
        std::mem::take(&mut program.constants).into_iter().zip(std::mem::take(&mut host.constants));
    let mut known = HashMap::new();
    let merged: IdVec<ConstantId, ConstantId> = all
        .map(|(constant, mut rust)| {
            let key = (rust.domain().copied(), Identity::of(&constant, &rust));
            let add = || {
                host.constants.push(rust);
                program.constants.push(constant)
            };
            match key {
                (domain, Some(identity)) => *known.entry((domain, identity)).or_insert_with(add),
                (_, None) => add(),
            }
        })
        .collect();
    let written = book.iter_mut().flat_map(|it| &mut it.rules).map(|variant| &mut variant.rule);
    let rules = program.relations.iter_mut().flat_map(|relation| &mut relation.rules);
    for rule in rules.chain(written) {
        for term in
            rule.body.iter_mut().flat_map(|literal| &mut literal.terms).chain(&mut rule.head)
        {
            if let Term::Constant(constant) = term {
                *constant = merged[*constant];
            }
        }
    }
    for stored in &mut host.stored {
        if let Rows::Facts(constants) = &mut stored.rows {
            constants.iter_mut().for_each(|constant| *constant = merged[*constant]);
        }
    }
}
