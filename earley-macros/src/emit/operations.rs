//! The operations that Rust computes: comparisons, arithmetic, blocks and folds.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::emitter::Emitter;
use super::tokens::{number, shown_at};
use super::types::local;
use crate::host::{Block, Code, Expression, Operation, Typing};
use crate::program::{DomainId, OperationId};
use crate::syntax::fragment::peeled;
use crate::syntax::marks::{is_mark, is_word};
use crate::syntax::tree::{Comparison, Fold, Name, Operator};

/// The method of `__Values` that runs an operation.
pub fn operation(id: OperationId) -> Ident {
    format_ident!("operation{}", id.0)
}

fn comparison(comparison: Comparison, span: Span) -> TokenStream {
    match comparison {
        Comparison::Equal => quote_spanned!(span=> ==),
        Comparison::Differ => quote_spanned!(span=> !=),
        Comparison::Less => quote_spanned!(span=> <),
        Comparison::AtMost => quote_spanned!(span=> <=),
        Comparison::Greater => quote_spanned!(span=> >),
        Comparison::AtLeast => quote_spanned!(span=> >=),
    }
}

impl Emitter<'_> {
    fn wanted(&self, domain: DomainId) -> Wanted {
        match self.host.domains[domain].typing {
            Typing::Default => Wanted::Default(self.ty(domain)),
            Typing::Builtin | Typing::Opaque => Wanted::Type(self.ty(domain)),
        }
    }

    /// The code of each is a function of the database, so that `Self` in it is the user's struct.
    pub(super) fn operations(&self) -> TokenStream {
        let each =
            self.host.operations.pairs().map(|(id, operation)| self.operation(id, operation));
        let (functions, methods): (TokenStream, TokenStream) = each.unzip();
        let (database, query) = (self.impl_database(quote!()), self.impl_values(quote!()));
        quote!(#database { #functions } #query { #methods })
    }

    /// An operation takes ids, and gives the ids of its one row or nothing. This is its function,
    /// and the method that calls that.
    fn operation(
        &self,
        id: OperationId,
        Operation { inputs, code, site }: &Operation,
    ) -> (TokenStream, TokenStream) {
        let site = super::tokens::site(*site);
        let mut body = Body {
            emitter: self,
            inputs,
            site,
            statements: quote!(),
            values: 0,
            shadowed: HashSet::new(),
        };
        let count = number(inputs.len());
        let (mut parameters, mut row) = (quote!(__ids: [__rt::Id; #count]), quote!([__rt::Id; 1]));
        let mut test = |condition| {
            row = quote!([__rt::Id; 0]);
            quote!(__rt::holds(#condition))
        };
        let result = match code {
            Code::Order(relation) => {
                let (local, relation) =
                    (local(inputs[0]), comparison(*relation, Span::call_site()));
                test(
                    quote!(__query.#local.order(__ids[0], __ids[1]) #relation __rt::Ordering::Equal),
                )
            }
            Code::Compare(left, relation, right, span) => {
                test(body.compare([left, right], comparison(*relation, shown_at(*span))))
            }
            Code::Test(condition, wanted) => {
                let value = body.value(condition, &Wanted::Type(quote!(__rt::bool)));
                test(quote!(#value == #wanted))
            }
            Code::Compute(expression, domain) => {
                let (local, value) =
                    (local(*domain), body.value(expression, &self.wanted(*domain)));
                let site = &body.site;
                quote!({ let __value = #value; __query.#local.computed(__meter, #site, __value) })
            }
            Code::Generate(block, domain) => {
                (parameters, row) =
                    (quote!(#parameters, __items: &mut __rt::Vec<__rt::Id>), quote!(()));
                let (local, source) = (local(*domain), body.items(block));
                let site = &body.site;
                quote_spanned!(shown_at(block.code.span())=> { let __done = __query.#local.generated(__meter, #site, #source, __items); __done })
            }
            Code::Fold(fold, domain) => {
                parameters = quote!(__terms: &[__rt::Id]);
                let (local, site) = (local(*domain), &body.site);
                match fold {
                    Fold::Count | Fold::Sum => quote!(__query.#local.sum(__meter, #site, __terms)),
                    Fold::Min => quote!(__query.#local.min(__terms)),
                    Fold::Max => quote!(__query.#local.max(__terms)),
                }
            }
        };
        let arguments = match code {
            Code::Generate(..) => quote!(__ids, __items),
            Code::Fold(..) => quote!(__terms),
            _ => quote!(__ids),
        };
        let (method, statements) = (operation(id), body.statements);
        let (function, database) = (format_ident!("__{method}"), self.database_type());
        let query = self.values_type();
        let parameters = quote!(__meter: &mut __rt::Meter<'_>, #parameters);
        let definition = quote! {
            #[inline(always)]
            fn #function<'__db>(__query: &mut #query, #parameters) -> __rt::Option<#row> {
                #statements
                #result
            }
        };
        let call = quote! {
            #[inline]
            fn #method(&mut self, #parameters) -> __rt::Option<#row> {
                <#database>::#function(self, __meter, #arguments)
            }
        };
        (definition, call)
    }
}

/// The type that an expression must have.
enum Wanted {
    Anything,
    Type(TokenStream),
    /// One that the user never wrote, so that a mismatch needs a message of its own.
    Default(TokenStream),
}

/// The code of one operation. Blocks and their variables are statements of its own, so that one
/// block's value can borrow from them.
struct Body<'a> {
    emitter: &'a Emitter<'a>,
    inputs: &'a [DomainId],
    site: TokenStream,
    statements: TokenStream,
    values: usize,
    shadowed: HashSet<String>,
}

impl Body<'_> {
    fn input(&self, input: usize) -> TokenStream {
        let (local, input) = (local(self.inputs[input]), number(input));
        quote!(__query.#local.value(__ids[#input]))
    }

    fn value(&mut self, expression: &Expression, ty: &Wanted) -> TokenStream {
        let (operation, operands, span) = match expression {
            Expression::Input(input) => return self.input(*input),
            Expression::Value(tokens) | Expression::Text(tokens) => return tokens.clone(),
            Expression::Block(Block { code: block, variables }) => {
                self.declare(variables);
                let name = format_ident!("__value{}", self.values, span = shown_at(block.span()));
                self.statements.extend(match ty {
                    Wanted::Anything => quote!(let #name = __rt::block(|| #block);),
                    Wanted::Type(ty) => quote!(let #name = __rt::block(|| -> #ty #block);),
                    Wanted::Default(ty) => quote_spanned! {shown_at(block.span())=>
                        let #name = __rt::block(|| #block);
                        let #name: #ty = __rt::Defaulted::from_block(#name);
                    },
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
            operands.into_iter().map(|operand| self.value(operand, ty)).collect();
        let (name, site) = (format_ident!("__value{}", self.values), &self.site);
        let integer =
            if let Wanted::Type(ty) | Wanted::Default(ty) = ty { ty.clone() } else { quote!(_) };
        let result = quote_spanned!(shown_at(*span)=> <#integer as __rt::Number>::#operation(#(#operands),*));
        self.statements.extend(quote!(let #name = __meter.check(#site, #result)?;));
        self.values += 1;
        quote!(#name)
    }

    /// Brings a block's variables into scope, as values that it may consume.
    fn declare(&mut self, variables: &[(Ident, usize)]) {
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
            let value = self.input(*input);
            self.statements.extend(quote! {
                let #holder { mut #name } = #holder { #field: #value };
                let _ = &mut #name;
            });
        }
    }

    /// A generator's block. One plain expression loses its braces, so that its temporaries last.
    fn items(&mut self, Block { code: block, variables }: &Block) -> TokenStream {
        self.declare(variables);
        if has_statements(block.stream()) || may_return(block.stream()) {
            return quote_spanned!(shown_at(block.span())=> __rt::block(|| #block));
        }
        let mut group = Group::new(Delimiter::Parenthesis, block.stream());
        group.set_span(shown_at(block.span()));
        quote!(#group)
    }

    /// With no variable to give them a type, rustc infers both sides as it would in Rust.
    fn compare(&mut self, sides: [&Expression; 2], relation: TokenStream) -> TokenStream {
        let has_text = sides.iter().any(|side| matches!(side, Expression::Text(_)));
        let ty = sides
            .into_iter()
            .find_map(first_input)
            .map_or(Wanted::Anything, |input| self.emitter.wanted(self.inputs[input]));
        let [left, right] = sides.map(|side| match self.value(side, &ty) {
            value if has_text => quote!(__rt::text(&#value)),
            value => value,
        });
        quote!((#left) #relation (#right))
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
