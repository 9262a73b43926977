//! The code that matches a pattern, and that builds a compound.
//!
//! Each level of a pattern is matched on its own, so that the runtime's `through` can step over a
//! pointer between two levels. Its `fit` does the same for a value that is built.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::emitter::Emitter;
use super::tokens::shown_at;
use super::types::row;
use crate::diagnostic::Place;
use crate::host::{Expression, Matcher, Pattern};
use crate::syntax::tree::{Compound, Name, Shape};

/// A compound in Rust's syntax, which is the same for a pattern and for a value.
fn spelt<Part>(compound: &Compound<Part>, parts: Vec<TokenStream>) -> TokenStream {
    let rest = compound.rest.map(|span| quote_spanned!(span=> ..));
    let (path, delimiter, inside) = match &compound.shape {
        Shape::Tuple => (None, Delimiter::Parenthesis, quote!(#(#parts,)* #rest)),
        Shape::Positional(path) => (Some(path), Delimiter::Parenthesis, quote!(#(#parts,)* #rest)),
        Shape::Named(path, labels) => {
            (Some(path), Delimiter::Brace, quote!(#(#labels: #parts,)* #rest))
        }
    };
    let mut group = Group::new(delimiter, inside);
    group.set_span(compound.place.end);
    quote!(#path #group)
}

/// Whether a path ends in a name such as `None`, and so is most likely a variant.
pub fn is_variant(path: &TokenStream) -> bool {
    matches!(path.clone().into_iter().last(), Some(TokenTree::Ident(last))
        if Name::new(&last).is_variable() && last.to_string().contains(char::is_lowercase))
}

/// Under `Some`, no lint can say that the pattern always matches. The default is `None`, for
/// which clippy would ask for a `?`.
fn require(pattern: &TokenStream, value: &Ident, span: Span) -> TokenStream {
    quote_spanned! {shown_at(span)=>
        let __rt::Some(#pattern) = __rt::Some(__rt::through(#value)) else { return __rt::Default::default() };
    }
}

pub fn fit(value: &TokenStream, span: Span) -> TokenStream {
    quote_spanned!(shown_at(span)=> __rt::fit(#value))
}

/// `value` gives the code of each part that is no compound and no string.
pub fn built(
    compound: &Compound<Expression>,
    value: &mut dyn FnMut(&Expression) -> TokenStream,
) -> TokenStream {
    let span = compound.place.start;
    let parts = compound.parts.iter().map(|part| match part {
        Expression::Built(inner) => built(inner, value),
        Expression::Text(text) => quote_spanned!(shown_at(span)=> __rt::Field::into_value(#text)),
        _ => {
            // As a local of ours, it sends rustc's errors to the compound.
            let value = value(part);
            fit(&quote_spanned!(shown_at(span)=> { let __part = #value; __part }), span)
        }
    });
    fit(&spelt(compound, parts.collect()), span)
}

/// A compound whose parts are all constants.
pub fn constant(expression: &Expression) -> TokenStream {
    match expression {
        Expression::Built(compound) => built(compound, &mut constant),
        Expression::Value(tokens) => tokens.clone(),
        _ => unreachable!("a constant computes nothing"),
    }
}

#[derive(Default)]
struct Matching {
    statements: TokenStream,
    /// The reference at each leaf.
    leaves: Vec<Ident>,
    locals: usize,
}

impl Matching {
    fn local(&mut self, span: Span) -> Ident {
        self.locals += 1;
        format_ident!("__part{}", self.locals, span = shown_at(span))
    }

    /// Adds the statements that return unless the reference `value` fits the pattern.
    fn add(&mut self, pattern: &Pattern, value: &Ident) {
        let span = value.span();
        let differs = match pattern {
            Pattern::Any => return,
            Pattern::Leaf(_, span) => {
                return self.leaves.push(Ident::new(&value.to_string(), shown_at(*span)));
            }
            Pattern::Value(path) if is_variant(path) => {
                return self.statements.extend(require(
                    &quote!(&#path),
                    value,
                    Place::of(path).start,
                ));
            }
            Pattern::Value(constant) => {
                let is = quote_spanned!(shown_at(Place::of(constant).start)=> __rt::is(#value, #constant));
                quote!(!#is)
            }
            Pattern::Text(text) => quote_spanned!(span=> __rt::text(#value) != #text),
            Pattern::Compound(compound) => {
                let start = compound.place.start;
                let locals: Vec<_> = compound.parts.iter().map(|_| self.local(start)).collect();
                let bindings = compound.parts.iter().zip(&locals).map(|(part, local)| match part {
                    Pattern::Any => quote_spanned!(local.span()=> _),
                    _ => quote!(#local),
                });
                self.statements.extend(require(&spelt(compound, bindings.collect()), value, start));
                return compound
                    .parts
                    .iter()
                    .zip(&locals)
                    .for_each(|(part, local)| self.add(part, local));
            }
        };
        self.statements.extend(quote!(if #differs { return __rt::None; }));
    }
}

impl Emitter<'_> {
    /// A block that gives the matcher's leaves, or returns `None` if `reference` does not match.
    pub(super) fn matching(&self, matcher: &Matcher, reference: &TokenStream) -> TokenStream {
        let Pattern::Compound(Compound { place, .. }) = &matcher.pattern else {
            unreachable!("only a compound is taken apart")
        };
        let mut matching = Matching::default();
        let whole = matching.local(place.start);
        matching.add(&matcher.pattern, &whole);
        let leaves = matcher.leaves.iter().map(|&(leaf, domain)| {
            let (leaf, ty) = (&matching.leaves[leaf], self.ty(domain));
            quote_spanned!(leaf.span()=> __rt::Part::<_, #ty>::new(#leaf).__take())
        });
        let (leaves, statements) = (row(leaves.collect()), &matching.statements);
        quote!({
            use __rt::Convert as _;
            let #whole = #reference;
            #statements
            let __leaves = #leaves;
            __leaves
        })
    }
}
