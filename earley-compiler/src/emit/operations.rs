//! The operations that Rust computes: comparisons, arithmetic, blocks and folds.

use earley_program::OperationId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::emitter::Emitter;
use super::expressions::{Body, Wanted};
use super::tokens::{self, comparison, number, shown_at};
use super::types::local;
use crate::host::{Code, End, Operation, Subject};
use crate::syntax::tree::Fold;

/// The method of `__Values` that runs an operation.
pub fn operation(id: OperationId) -> Ident {
    format_ident!("operation{}", id.0)
}

impl Emitter<'_> {
    /// The code of each is a method of the database, so that `Self` and `self` in it are the user's.
    pub(super) fn operations(&self) -> TokenStream {
        let each =
            self.host.operations.pairs().map(|(id, operation)| self.operation(id, operation));
        let (functions, methods): (TokenStream, TokenStream) = each.unzip();
        let (database, query) = (self.impl_database(quote!()), self.impl_values(quote!()));
        quote!(#database { #functions } #query { #methods })
    }

    /// An operation takes ids, and gives the ids of its one row or nothing. This is its function,
    /// and the method that calls that.
    fn operation(&self, id: OperationId, operation: &Operation) -> (TokenStream, TokenStream) {
        let (Operation { inputs, code, .. }, site) = (operation, tokens::site(&operation.site));
        let mut body = Body::new(self, inputs, &site);
        let result = self.result(operation, &site, &mut body);
        let (count, width) = (number(inputs.len()), number(code.output().iter().len()));
        let (ids, row) = (quote!(__ids: [__rt::Id; #count]), quote!([__rt::Id; #width]));
        let (parameters, arguments, row) = match code {
            _ if code.generates() => (
                quote!(#ids, __items: &mut __rt::Vec<__rt::Id>),
                quote!(__ids, __items),
                quote!(()),
            ),
            Code::Fold(..) | Code::Collect { .. } => {
                (quote!(__terms: &[__rt::Id]), quote!(__terms), row)
            }
            _ => (ids, quote!(__ids), row),
        };
        let (method, statements) = (self::operation(id), body.statements);
        let (function, database) = (format_ident!("__{method}"), self.database_type());
        let query = self.values_type();
        let parameters = quote!(__meter: &mut __rt::Meter<'_>, #parameters);
        let definition = quote! {
            #[inline(always)]
            fn #function<'__db>(&'__db self, __query: &mut #query, #parameters) -> __rt::Option<#row> {
                #statements
                #result
            }
        };
        let call = quote! {
            #[inline]
            fn #method(&mut self, #parameters) -> __rt::Option<#row> {
                <#database>::#function(self.database, self, __meter, #arguments)
            }
        };
        (definition, call)
    }

    /// The expression that an operation ends with.
    fn result(
        &self,
        operation: &Operation,
        site: &TokenStream,
        body: &mut Body<'_>,
    ) -> TokenStream {
        let output = operation.code.output().map(local);
        let computed = |value| quote!({ let __value = #value; __query.#output.computed(__meter, #site, __value) });
        match &operation.code {
            Code::Order(relation) => {
                let (local, relation) =
                    (local(operation.inputs[0]), comparison(*relation, Span::call_site()));
                quote!(__rt::holds(__query.#local.order(__ids[0], __ids[1]) #relation __rt::Ordering::Equal))
            }
            Code::Compare(left, relation, right, span) => {
                let holds = body.compare([left, right], *relation, shown_at(*span));
                quote!(__rt::holds(#holds))
            }
            Code::Test(condition, wanted) => {
                let value = body.value(condition, Wanted::Bool);
                quote!(__rt::holds(#value == #wanted))
            }
            Code::Compute(expression, domain) => {
                computed(body.value(expression, Wanted::Domain(*domain)))
            }
            Code::Limit(expression, domain, end) => {
                let value = body.value(expression, Wanted::Domain(*domain));
                let statements = std::mem::take(&mut body.statements);
                let ty = self.ty(*domain);
                let end = if *end == End::Least { quote!(<#ty>::MIN) } else { quote!(<#ty>::MAX) };
                computed(
                    quote!(__rt::attempt(|__meter| { #statements __rt::Some(#value) }).unwrap_or(#end)),
                )
            }
            Code::Generate(block, _) => {
                let source = body.items(block);
                quote_spanned!(shown_at(block.code.span())=> { let __done = __query.#output.generated(__meter, #site, #source, __items); __done })
            }
            Code::Match(Subject::Value(value), matcher) => {
                let leaves = self.matching(matcher, &body.reference(value));
                if output.is_some() {
                    computed(leaves)
                } else {
                    quote!({ let () = #leaves; __rt::holds(true) })
                }
            }
            Code::Match(Subject::Items(block), matcher) => {
                let (source, leaves) =
                    (body.items(block), self.matching(matcher, &quote!(&__item)));
                let leaves = quote!(|__item| __rt::Some(#leaves));
                quote_spanned!(shown_at(block.code.span())=> { let __done = __query.#output.matched(__meter, #site, #source, #leaves, __items); __done })
            }
            Code::Fold(Fold::Sum, domain) if self.host.domains[*domain].is_float() => {
                quote!(__query.#output.sorted_sum(__meter, #site, __terms))
            }
            Code::Fold(Fold::Min, _) => quote!(__query.#output.min(__terms)),
            Code::Fold(Fold::Max, _) => quote!(__query.#output.max(__terms)),
            Code::Fold(..) => quote!(__query.#output.sum(__meter, #site, __terms)),
            Code::Collect { terms, list } => {
                let (terms, ty) = (local(*terms), self.ty(*list));
                let list =
                    quote_spanned!(shown_at(operation.site.span)=> __query.#terms.sorted(__terms));
                computed(quote!({ let __list: #ty = #list; __list }))
            }
        }
    }
}
