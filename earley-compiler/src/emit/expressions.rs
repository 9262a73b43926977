//! The statements of an operation: arithmetic, and the user's blocks with their variables.

use std::collections::HashSet;

use earley_program::DomainId;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::emitter::Emitter;
use super::tokens::{comparison, number, shown_at};
use super::types::local;
use super::{floats, patterns};
use crate::floats::applied;
use crate::host::{Block, Expression, Typing};
use crate::syntax::fragment::peeled;
use crate::syntax::marks::{is_mark, is_word};
use crate::syntax::tree::{Comparison, Name, Operator};

/// The type that an expression must have.
#[derive(Clone, Copy)]
pub enum Wanted {
    Anything,
    Bool,
    Domain(DomainId),
}

/// The code of one operation. Blocks and their variables are statements of its own, so that one
/// block's value can borrow from them.
pub struct Body<'a> {
    emitter: &'a Emitter<'a>,
    inputs: &'a [DomainId],
    site: &'a TokenStream,
    pub statements: TokenStream,
    values: usize,
    shadowed: HashSet<String>,
}

impl<'a> Body<'a> {
    pub fn new(emitter: &'a Emitter<'a>, inputs: &'a [DomainId], site: &'a TokenStream) -> Self {
        Body { emitter, inputs, site, statements: quote!(), values: 0, shadowed: HashSet::new() }
    }

    /// A reference to a value. An input is not cloned for it.
    pub fn reference(&mut self, expression: &Expression) -> TokenStream {
        if let Expression::Input(input) = *expression {
            let (local, input) = (local(self.inputs[input]), number(input));
            return quote!(&*__query.#local.get(__ids[#input]));
        }
        let value = self.value(expression, self.wanted_by(expression));
        quote!(&#value)
    }

    /// The type of an expression's first variable, outside any block or compound.
    fn wanted_by(&self, expression: &Expression) -> Wanted {
        first_input(expression).map_or(Wanted::Anything, |input| Wanted::Domain(self.inputs[input]))
    }

    fn ty(&self, wanted: Wanted) -> TokenStream {
        match wanted {
            Wanted::Anything => quote!(_),
            Wanted::Bool => quote!(__rt::bool),
            Wanted::Domain(domain) => self.emitter.ty(domain),
        }
    }

    fn input(&self, input: usize) -> TokenStream {
        let (domain, input) = (self.inputs[input], number(input));
        self.emitter.decoded(&quote!(__query), domain, &quote!(__ids[#input]))
    }

    pub fn value(&mut self, expression: &Expression, wanted: Wanted) -> TokenStream {
        let (ty, domains) = (self.ty(wanted), &self.emitter.host.domains);
        let (operation, operands, span) = match expression {
            Expression::Input(input) => return self.input(*input),
            Expression::Value(tokens) => {
                let Wanted::Domain(domain) = wanted else { return tokens.clone() };
                return floats::fitted(&domains[domain], tokens);
            }
            Expression::Text(tokens) => return tokens.clone(),
            Expression::Built(compound) => {
                return patterns::built(compound, &mut |part| {
                    self.value(part, self.wanted_by(part))
                });
            }
            Expression::Block(whole @ Block { code: block, .. }) => {
                self.declare(whole);
                let name = format_ident!("__value{}", self.values, span = shown_at(block.span()));
                self.statements.extend(match wanted {
                    Wanted::Anything => quote!(let #name = __rt::block(|| #block);),
                    // The user never wrote this type, so a mismatch needs a message of its own.
                    Wanted::Domain(domain) if domains[domain].typing == Typing::Default => {
                        quote_spanned! {shown_at(block.span())=>
                            let #name = __rt::block(|| #block);
                            let #name: #ty = __rt::Defaulted::from_block(#name);
                        }
                    }
                    _ => quote!(let #name = __rt::block(|| -> #ty #block);),
                });
                self.values += 1;
                return quote!(#name);
            }
            Expression::Negative(inner, span) => (quote!(neg), vec![inner], span),
            Expression::Binary(left, operator, right, span) => {
                let operation = match operator {
                    Operator::Add => quote!(add),
                    Operator::Subtract => quote!(sub),
                    Operator::Multiply => quote!(mul),
                    Operator::Divide => quote!(div),
                    Operator::Remainder => quote!(rem),
                };
                (operation, vec![left, right], span)
            }
        };
        let operands: Vec<_> =
            operands.into_iter().map(|operand| self.value(operand, wanted)).collect();
        let (name, site) = (format_ident!("__value{}", self.values), self.site);
        let result =
            quote_spanned!(shown_at(*span)=> <#ty as __rt::Number>::#operation(#(#operands),*));
        self.statements.extend(quote!(let #name = __meter.check(#site, #result)?;));
        self.values += 1;
        quote!(#name)
    }

    /// Brings a block's variables into scope, as values that it may consume.
    fn declare(&mut self, Block { variables, glanced, .. }: &Block) {
        self.statements.extend(quote!(__meter.proceed()?;));
        for (name, input) in variables {
            let mut field = name.clone();
            field.set_span(Span::call_site());
            let holder = format_ident!("__Holds{}", field);
            // `let` cannot shadow a constant or a unit struct, but a function can, and `let` can shadow that.
            if self.shadowed.insert(Name::new(name).text) {
                self.statements.extend(quote!(fn #field() {} struct #holder<__T> { #field: __T }));
            }
            // The name of a field's shorthand is not linted for its case. The borrow counts as a use.
            let ty = self.emitter.host.domains[self.inputs[*input]].ty.as_ref();
            let is_list = ty.and_then(applied).is_some_and(|(name, _)| name == "Vec");
            let value = if is_list && glanced.contains(input) {
                let (local, at) = (local(self.inputs[*input]), number(*input));
                quote!(__query.#local.stored(__ids[#at]))
            } else {
                self.input(*input)
            };
            self.statements.extend(quote! {
                let #holder { mut #name } = #holder { #field: #value };
                let _ = &mut #name;
            });
        }
    }

    /// A generator's block. One plain expression loses its braces, so that its temporaries last.
    pub fn items(&mut self, whole @ Block { code: block, .. }: &Block) -> TokenStream {
        self.declare(whole);
        if has_statements(block.stream()) || may_return(block.stream()) {
            return quote_spanned!(shown_at(block.span())=> __rt::block(|| #block));
        }
        let mut group = Group::new(Delimiter::Parenthesis, block.stream());
        group.set_span(shown_at(block.span()));
        quote!(#group)
    }

    /// With no variable to give them a type, rustc infers both sides as it would in Rust.
    pub fn compare(
        &mut self,
        sides: [&Expression; 2],
        relation: Comparison,
        span: Span,
    ) -> TokenStream {
        let has_text = sides.iter().any(|side| matches!(side, Expression::Text(_)));
        let ty = sides
            .into_iter()
            .find_map(first_input)
            .map_or(Wanted::Anything, |input| Wanted::Domain(self.inputs[input]));
        let [left, right] = sides.map(|side| match self.value(side, ty) {
            value if has_text => quote!(__rt::text(&#value)),
            value => value,
        });
        let may_be_float = match ty {
            Wanted::Domain(domain) => self.emitter.host.domains[domain].floats().is_some(),
            Wanted::Anything | Wanted::Bool => !has_text,
        };
        // The operators would trip `clippy::float_cmp`, which the user may forbid.
        let method = match relation {
            Comparison::Equal if may_be_float => quote_spanned!(span=> eq),
            Comparison::Differ if may_be_float => quote_spanned!(span=> ne),
            _ => {
                let operator = comparison(relation, span);
                return quote!((#left) #operator (#right));
            }
        };
        quote_spanned!(span=> ::core::cmp::PartialEq::#method(&(#left), &(#right)))
    }
}

/// A statement ends in `;`, or else in braces or a fragment that nothing joins to what follows.
fn has_statements(code: TokenStream) -> bool {
    let trees = peeled(code);
    let is_cut = |pair: &[TokenTree]| {
        let may_end = matches!(&pair[0], TokenTree::Group(group)
            if matches!(group.delimiter(), Delimiter::Brace | Delimiter::None));
        let starts = match &pair[1] {
            TokenTree::Ident(_) => !is_word(pair.get(1), &["as", "else"]),
            TokenTree::Literal(_) => true,
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::None => true,
                Delimiter::Brace => false,
                // A fragment may be a function or an array, but an item ends in braces.
                Delimiter::Parenthesis | Delimiter::Bracket => {
                    matches!(peeled([pair[0].clone()]).last(), Some(TokenTree::Group(last)) if last.delimiter() == Delimiter::Brace)
                }
            },
            TokenTree::Punct(_) => false,
        };
        may_end && starts
    };
    trees.iter().any(|tree| is_mark(Some(tree), ";")) || trees.windows(2).any(is_cut)
}

fn may_return(code: TokenStream) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => may_return(group.stream()),
        tree => is_word(Some(&tree), &["return"]) || is_mark(Some(&tree), "?"),
    })
}

fn first_input(expression: &Expression) -> Option<usize> {
    match expression {
        Expression::Input(input) => Some(*input),
        Expression::Negative(inner, _) => first_input(inner),
        Expression::Binary(left, _, right, _) => first_input(left).or_else(|| first_input(right)),
        _ => None,
    }
}
