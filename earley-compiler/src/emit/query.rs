//! One query: its method, and the traits through which the runtime runs it.

use std::collections::BTreeSet;

use earley_program::{Access, Action, DomainId, Literal, Shape, Way};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::tokens::number;
use super::types::{documented, local, method, row};
use super::{data, machine};
use crate::host::Query;

impl Emitter<'_> {
    pub(super) fn query(&self, which: usize, shape: &Shape) -> TokenStream {
        let query = &self.host.queries[which];
        let machine::Machine { functions, run, walk } = machine::write(self.program, shape);
        let plan = data::plan(shape);
        let described = self.described(shape);

        let outputs = &self.program.relations[query.relation].columns[query.arguments.len()..];
        let answer = row(outputs.iter().map(|&domain| self.ty(domain)).collect());
        let [decoded, lent] = [Self::decoded, Self::lent].map(|read| {
            let column = |(at, &domain): (usize, _)| {
                read(self, &quote!(self.0), domain, &quote!(__rt::id_at(ids, #at)))
            };
            row(outputs.iter().enumerate().map(column).collect())
        });
        let form = if outputs.len() == 1 { quote!(Bare) } else { quote!(Tupled) };
        let width = number(outputs.len().max(1));
        let [inherent, machine, question, decodable, runnable, describable] = [
            quote!(),
            quote!(__rt::Machine for),
            quote!(__rt::Question for),
            quote!(__rt::Decode<#answer> for),
            quote!(__rt::Query<#answer> for),
            quote!(__rt::Describe for),
        ]
        .map(|of| self.impl_query(of, Some(which)));
        let types = described.iter().map(|&domain| self.ty(domain));
        let domains: Vec<_> = described.iter().map(|domain| number(domain.0)).collect();
        let locals = described.iter().copied().map(local);
        let optional = self.optionally_described(shape, &described);
        let method = self.query_method(query, which, &answer);
        quote! {
            #method
            #inherent { #functions }
            #machine {
                #[inline]
                fn values(&mut self) -> &mut dyn __rt::Values { &mut self.0 }
                fn run(&mut self, search: &mut __rt::Search<'_, '_>) {
                    #run
                }
            }
            #question {
                #[inline]
                fn facts(&self) -> (&__rt::Facts, &dyn __rt::Values) { (&self.0.database.__store, &self.0) }
            }
            #decodable {
                #[inline]
                fn width(&self) -> __rt::usize { #width }
                #[inline]
                fn decode(&self, ids: &[__rt::Id]) -> #answer { let __answer = #decoded; __answer }
                #walk
            }
            #runnable {
                type Form = __rt::#form;
                #[inline]
                fn plan() -> &'static __rt::Plan #plan

                #[inline]
                fn lend<__R>(&self, ids: &[__rt::Id], read: impl __rt::FnOnce(__rt::Lent<'_, #answer, Self>) -> __R) -> __R {
                    read(#lent)
                }
            }
            // Under `for`, a bound that does not hold is an error only where an explanation is asked for.
            #describable #(for<'__any> #types: __rt::Shown<#domains>,)* {
                #[inline]
                fn describe(&self, domain: __rt::DomainId, id: __rt::Id) -> __rt::String {
                    match domain.0 { #(#domains => self.0.#locals.describe::<#domains>(id),)* #optional _ => __rt::String::from("_") }
                }
            }
        }
    }

    /// The domains whose values an explanation may have to print, and which must be `Debug` for it.
    fn described(&self, shape: &Shape) -> BTreeSet<DomainId> {
        let program = self.program;
        let mut domains = BTreeSet::new();
        for automaton in shape.shown() {
            domains.extend(automaton.arguments.iter().chain(&automaton.outputs));
            domains.extend(automaton.states.iter().flat_map(|state| &state.domains));
            for transition in automaton.transitions() {
                domains.extend(&transition.domains);
                let input = match transition.action {
                    Action::Read(Access::Index(index)) => program.indexes[index].input,
                    Action::Read(Access::Row(input)) => input,
                    _ => continue,
                };
                domains.extend(program.inputs[input].columns.iter().map(|column| column.domain));
            }
        }
        if shape.goal.way == Way::Whole || !shape.goal.kept.is_empty() {
            let reached = program.reached(&[shape.goal.relation]);
            for (_, relation) in program.relations.pairs().filter(|&(id, _)| reached[id]) {
                domains.extend(&relation.columns);
                let operations = relation.literals().filter_map(Literal::operation);
                domains.extend(operations.filter_map(|id| program.operations[id].output));
            }
        }
        domains
    }

    /// The arms for the other domains that the written rules show. Those need not be `Debug`.
    fn optionally_described(&self, shape: &Shape, described: &BTreeSet<DomainId>) -> TokenStream {
        let book = self.program.rulebook.get();
        let mut domains = BTreeSet::new();
        let mut reached = BTreeSet::from([shape.goal.relation]);
        let mut pending = vec![shape.goal.relation];
        while let Some(next) = pending.pop() {
            domains.extend(&book[next].columns);
            for variant in &book[next].rules {
                let shown = variant.phrases.iter().flat_map(|phrase| &phrase.variables);
                domains.extend(shown.map(|&(_, domain)| domain));
                let read = variant.rule.body.iter().filter_map(Literal::relation);
                pending.extend(read.filter(|&read| reached.insert(read)));
            }
        }
        let arm = |&domain: &DomainId| {
            let (number, local, ty) = (number(domain.0), local(domain), self.ty(domain));
            quote!(#number => self.0.#local.describe_by(__rt::Probe::<#ty>::SHOW, id),)
        };
        domains.difference(described).map(arm).collect()
    }

    fn query_method(&self, query: &Query, which: usize, answer: &TokenStream) -> TokenStream {
        let domains = &self.program.relations[query.relation].columns[..query.arguments.len()];
        let (types, locals) = (
            domains.iter().map(|&domain| self.stored_type(domain)),
            domains.iter().copied().map(local),
        );
        let (name, parameters) = (method(&query.name, ""), parameter_names(query));
        let attributes = documented(
            &query.attributes,
            &format!("Answers this query:\n\n~~~text\n{}\n~~~", query.source),
        );
        let (visibility, running) =
            (&self.host.database.visibility, self.query_type(number(which)));
        let inherent = self.impl_database(quote!());
        quote! {
            #inherent {
                #attributes
                #[inline]
                #visibility fn #name<'__db>(&'__db self, #(#parameters: impl __rt::Field<#types>),*) -> __rt::Answers<#answer, #running> {
                    let mut __query = <#running>::new(self);
                    let __arguments = [#(__query.0.#locals.argument(#parameters)),*];
                    __rt::Answers::new(__query, &__arguments)
                }
            }
        }
    }
}

/// The arguments' names in lower case, for the documentation, where that makes good Rust.
fn parameter_names(query: &Query) -> Vec<Ident> {
    let lower: Vec<_> = query.arguments.iter().map(|name| name.text.to_ascii_lowercase()).collect();
    let name = |(at, name): (usize, &String)| {
        let is_plain = name.is_ascii()
            && !name.starts_with('_')
            && !["self", "super", "crate"].contains(&name.as_str());
        if is_plain && !lower[..at].contains(name) {
            Ident::new_raw(name, Span::call_site())
        } else {
            format_ident!("_{at}")
        }
    };
    lower.iter().enumerate().map(name).collect()
}
