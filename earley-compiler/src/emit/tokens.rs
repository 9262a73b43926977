//! Numbers, lists and ids as Rust.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use crate::host::Site;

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

pub fn slice(items: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(&[#(#items),*])
}

/// The name of a variant that has no fields.
pub fn variant(value: impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

/// An id as generated code names it.
pub trait Spelt {
    fn spelt(self) -> TokenStream;
}

macro_rules! spelt {
    ($($name:ident)*) => {$(
        impl Spelt for earley_program::$name {
            fn spelt(self) -> TokenStream {
                let number = number(self.0);
                quote!(__rt::$name(#number))
            }
        }
    )*};
}

spelt!(ConstantId DomainId HeapId IndexId InputId Label Level SeenId TableId);
