//! A body that is asked by itself, as at a prompt.

use std::collections::{HashMap, HashSet};

use earley_program::Program;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use crate::check::written;
use crate::diagnostic::Report;
use crate::host::Host;
use crate::syntax;
use crate::syntax::tree::{
    Atom, Comparison, Literal, Name, Parameter, Query, Source, Term, TermKind,
};

/// The names of a query's arguments, and then of its outputs.
pub type Parameters = Vec<String>;

/// Makes a query of the body, and returns its name. Its outputs are the body's variables.
pub fn add(source: &mut Source, body: TokenStream, report: &mut Report) -> Option<String> {
    let body = syntax::body(body).map_err(|error| report.error(error)).ok()?;
    let taken = relations(source);
    if let [Literal::Holds(Term { kind: TermKind::Atom(call), .. })] = &body[..]
        && !taken.contains(&call.name.text)
        && let Some(query) = source.queries.iter_mut().find(|query| is_called(query, call))
    {
        apply(query, call);
        return Some(call.name.text.clone());
    }
    let mut seen = HashSet::new();
    let variables = written(&body, &[]).into_iter();
    let variables = variables.filter(|name| !name.text.starts_with('_') && seen.insert(&name.text));
    let outputs = variables.map(|name| Parameter { name: name.clone(), ty: None }).collect();
    let mut text = "question".to_owned();
    while taken.contains(&text) || source.queries.iter().any(|query| query.name.text == text) {
        text.push('_');
    }
    source.queries.push(Query {
        attributes: Vec::new(),
        name: Name { text: text.clone(), span: start(&body) },
        arguments: Vec::new(),
        outputs,
        body,
        included_at: None,
    });
    Some(text)
}

fn relations(source: &Source) -> HashSet<String> {
    let declared = source.declarations.iter().map(|declaration| &declaration.name);
    let heads = source.rules.iter().flat_map(|rule| &rule.heads).map(|head| &head.name);
    declared.chain(heads).map(|name| name.text.clone()).collect()
}

fn start(body: &[Literal]) -> Span {
    match &body[0] {
        Literal::Either(branches) | Literal::Neither(branches) => branches.place.start,
        Literal::Holds(term)
        | Literal::Not(term)
        | Literal::Compare(term, ..)
        | Literal::In(term, _)
        | Literal::Aggregate(term, _) => term.place.start,
    }
}

fn is_called(query: &Query, call: &Atom) -> bool {
    query.name.text == call.name.text && query.arguments.len() == call.terms.len()
}

/// Gives a query its arguments, which leaves it none.
fn apply(query: &mut Query, call: &Atom) {
    let arguments = std::mem::take(&mut query.arguments).into_iter().zip(&call.terms);
    let equations = arguments.map(|(Parameter { name, ty }, value)| {
        let kind = match ty {
            Some(ty) => TermKind::Typed(name, ty.into_token_stream()),
            None => TermKind::Variable(name),
        };
        Literal::Compare(Term { kind, place: value.place }, Comparison::Equal, value.clone())
    });
    query.body.splice(..0, equations);
}

/// For each of the host's queries. The columns of `answer` have no names but their numbers.
pub fn parameters(source: &Source, program: &Program, host: &Host) -> Vec<Parameters> {
    let written: HashMap<_, _> =
        source.queries.iter().map(|query| (&query.name.text, query)).collect();
    let each = host.queries.iter().map(|query| match written.get(&query.name.text) {
        Some(Query { arguments, outputs, .. }) => {
            arguments.iter().chain(outputs).map(|parameter| parameter.name.text.clone()).collect()
        }
        None => {
            let columns = program.relations[query.relation].columns.len();
            (1..=columns).map(|number| number.to_string()).collect()
        }
    });
    each.collect()
}
