//! Numbers, lists and ids as Rust.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::automaton::{Level, MachineId};
use crate::host::Site;
use crate::program::{ConstantId, DomainId, OperationId, RelationId};
use crate::syntax::tree::{Comparison, Line};

/// A span for our own code that sends its errors to the user's `span`.
pub fn shown_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The file and the line of a rule, as the runtime's `Site`.
pub fn site(Site { span, included_at }: &Site) -> TokenStream {
    let location = match included_at.as_deref() {
        Some(Line { file, number: line, .. }) => {
            let line = number(*line);
            quote!(#file, #line)
        }
        None => quote_spanned!(*span=> __rt::file!(), __rt::line!()),
    };
    quote!(__rt::Site::new(#location))
}

pub fn comparison(comparison: Comparison, span: Span) -> TokenStream {
    match comparison {
        Comparison::Equal => quote_spanned!(span=> ==),
        Comparison::Differ => quote_spanned!(span=> !=),
        Comparison::Less => quote_spanned!(span=> <),
        Comparison::AtMost => quote_spanned!(span=> <=),
        Comparison::Greater => quote_spanned!(span=> >),
        Comparison::AtLeast => quote_spanned!(span=> >=),
    }
}

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

pub fn numbers(numbers: impl IntoIterator<Item = usize>) -> TokenStream {
    slice(numbers.into_iter().map(number))
}

pub fn slice(items: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(&[#(#items),*])
}

/// Ids that the runtime has a type of the same name for.
macro_rules! runtime_ids {
    ($($name:ident)*) => {$(
        impl ToTokens for $name {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                let number = number(self.0);
                tokens.extend(quote!(__rt::$name(#number)));
            }
        }
    )*};
}

crate::ids::ids! { InputId, IndexId, Label, SeenId, HeapId, LanesId }
runtime_ids!(RelationId ConstantId DomainId OperationId Level InputId IndexId Label SeenId HeapId LanesId);

/// A machine as the runtime's `TableId`, which does not count the query's own.
impl ToTokens for MachineId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let table = number(self.0 - 1);
        tokens.extend(quote!(__rt::TableId(#table)));
    }
}
