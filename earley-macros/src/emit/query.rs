//! One query: its method, and the traits through which the runtime runs it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::machine::{self, Code};
use super::plan;
use super::tokens::number;
use super::types::{documented, local, method, row};
use crate::automaton::Compiled;
use crate::host::Query;

/// A `match` over jobs has at most this many arms, since a long function is slow to compile.
const JOBS_IN_A_FUNCTION: usize = 64;

impl Emitter<'_> {
    pub(super) fn query(&self, which: usize, compiled: &Compiled) -> TokenStream {
        let query = &self.host.queries[which];
        let (code, written) = machine::write(self, compiled);
        let shape = self.shape(compiled, &code, &written);
        let (plan, described) = plan::describe(self, compiled);
        let (dispatch, run_job) = dispatch(&code);
        let functions = code.functions;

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
        let [inherent, machine, runnable, describable] = [
            quote!(),
            quote!(__rt::Machine for),
            quote!(__rt::Query<#answer> for),
            quote!(__rt::Describe for),
        ]
        .map(|of| self.impl_query(of, Some(which)));
        let types = described.iter().map(|&domain| self.ty(domain));
        let domains: Vec<_> = described.iter().map(|domain| number(domain.0)).collect();
        let locals = described.iter().copied().map(local);
        let method = self.query_method(query, which, &answer);
        quote! {
            #method
            #inherent { #functions #dispatch }
            #machine {
                fn run(&mut self, search: &mut __rt::Search<'_, '_>) {
                    while let __rt::Some(__rt::Label(label)) = search.next_job(&mut self.0) { #run_job }
                }
            }
            #runnable {
                const WIDTH: __rt::usize = #width;
                type Form = __rt::#form;

                #[inline]
                fn shape() -> &'static __rt::Shape {
                    static SHAPE: __rt::Shape = #shape;
                    &SHAPE
                }

                fn plan() -> &'static __rt::Plan {
                    static PLAN: __rt::Plan = #plan;
                    &PLAN
                }

                #[inline]
                fn decode(&self, ids: &[__rt::Id]) -> #answer { let __answer = #decoded; __answer }

                #[inline]
                fn lend<__R>(&self, ids: &[__rt::Id], read: impl __rt::FnOnce(__rt::Lent<'_, #answer, Self>) -> __R) -> __R {
                    read(#lent)
                }
            }
            // Under `for`, a bound that does not hold is an error only where an explanation is asked for.
            #describable #(for<'__any> #types: __rt::Shown<#domains>,)* {
                #[inline]
                fn describe(&self, domain: __rt::DomainId, id: __rt::Id) -> __rt::String {
                    match domain.0 { #(#domains => self.0.#locals.describe::<#domains>(id),)* _ => __rt::String::from("_") }
                }
            }
        }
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

/// The functions that run a job by its label, and the statement that calls the right one.
fn dispatch(code: &Code) -> (TokenStream, TokenStream) {
    let (mut functions, mut calls) = (quote!(), quote!());
    for (group, jobs) in code.jobs.chunks(JOBS_IN_A_FUNCTION).enumerate() {
        let (name, jobs) =
            (format_ident!("run_job{group}"), jobs.iter().map(|job| &job.statements));
        let labels = (group * JOBS_IN_A_FUNCTION..).map(number).take(JOBS_IN_A_FUNCTION);
        functions.extend(quote! {
            #[inline]
            fn #name(&mut self, search: &mut __rt::Search<'_, '_>, label: __rt::usize) {
                match label { #(#labels => { #jobs })* _ => __rt::unknown_number() }
            }
        });
        calls.extend(quote!(#group => self.#name(search, label),));
    }
    (
        functions,
        quote!(match label.div_euclid(#JOBS_IN_A_FUNCTION) { #calls _ => __rt::unknown_number() }),
    )
}
