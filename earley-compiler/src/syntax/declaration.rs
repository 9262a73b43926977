//! The parts of the syntax that hold Rust types, which syn parses.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;

use super::fragment::sealed_types;
use super::limits;
use super::marks::is_parenthesised;
use super::tree::{Column, Database, Extreme, Modifier, Name, Parameter};
use crate::diagnostic::{Diagnostic, Place};

fn parse<T>(
    trees: &[TokenTree],
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    limits::types(trees)?;
    parse_tokens(sealed_types(trees.iter().cloned()), parser)
}

fn parse_tokens<T>(
    tokens: TokenStream,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    parser.parse2(tokens.clone()).map_err(|error| {
        // syn has no token to point at when the input ends too soon.
        match error.to_string().strip_prefix("unexpected end of input, ") {
            Some(expected) => Diagnostic::new(Place::of(tokens), expected),
            None => error.into(),
        }
    })
}

/// `#[…]`, any number of times.
pub fn attributes(trees: &[TokenTree]) -> Result<Vec<syn::Attribute>, Diagnostic> {
    let each = trees.chunks(2).map(|attribute| {
        limits::types(attribute)?;
        limits::work(attribute)?;
        parse_tokens(attribute.iter().cloned().collect(), syn::Attribute::parse_outer)
    });
    Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
}

/// `pub struct Name<T> where T: Ord`, and perhaps its fields.
pub fn database(
    attributes: Vec<syn::Attribute>,
    trees: &[TokenTree],
) -> Result<Database, Diagnostic> {
    parse(trees, |input| {
        let visibility = input.parse()?;
        input.parse::<Token![struct]>()?;
        let (name, mut generics): (_, syn::Generics) = (input.parse()?, input.parse()?);
        generics.where_clause = input.parse()?;
        if input.peek(syn::token::Paren) {
            return Err(input.error(format!(
                "the database's fields need names\nhelp: write `struct {name} {{ name: TYPE }}`"
            )));
        }
        let fields = (!input.is_empty()).then(|| input.parse::<syn::FieldsNamed>()).transpose()?;
        let fields = fields.into_iter().flat_map(|fields| fields.named).collect();
        Ok(Database { attributes, visibility, name, generics, fields })
    })
}

fn parenthesised<T>(
    group: &TokenTree,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
) -> Result<Vec<T>, Diagnostic> {
    parse(std::slice::from_ref(group), |input| {
        let content;
        syn::parenthesized!(content in input);
        Ok(Punctuated::<T, Token![,]>::parse_terminated_with(&content, item)?.into_iter().collect())
    })
}

/// `(from: u32, min u64)`
pub fn columns(group: &TokenTree) -> Result<Vec<Column>, Diagnostic> {
    parenthesised(group, |input| {
        let mut name = None;
        let given = input.parse::<Option<Token![in]>>()?.map(|word| (Modifier::Given, word.span));
        if input.peek(Ident::peek_any) && input.peek2(Token![:]) && !input.peek2(Token![::]) {
            name = Some(Name::new(&Ident::parse_any(input)?));
            input.parse::<Token![:]>()?;
        }
        let modifier = if given.is_some() { given } else { modifier(input)? };
        Ok(Column { name, modifier, ty: column_type(input)? })
    })
}

fn modifier(input: ParseStream<'_>) -> syn::Result<Option<(Modifier, proc_macro2::Span)>> {
    let Some((word, rest)) = input.cursor().ident() else { return Ok(None) };
    // `min` alone, or before `::`, is the name of a type or of a module.
    let is_name = rest.eof() || rest.punct().is_some_and(|(p, _)| ",:<".contains(p.as_char()));
    let modifier = match word.to_string().as_str() {
        "in" => Modifier::Given,
        "min" if !is_name => Modifier::Merged(Extreme::Min),
        "max" if !is_name => Modifier::Merged(Extreme::Max),
        "join" if !is_name => Modifier::Merged(Extreme::Join),
        _ => return Ok(None),
    };
    Ok(Some((modifier, Ident::parse_any(input)?.span())))
}

/// The type in `X: u32 = { … }`.
pub fn variable_type(tokens: &TokenStream) -> Result<syn::Type, Diagnostic> {
    parse(&Vec::from_iter(tokens.clone()), column_type)
}

fn column_type(input: ParseStream<'_>) -> syn::Result<syn::Type> {
    let start = input.span();
    let mut ty = input
        .parse()
        .map_err(|_| syn::Error::new(start, "expected a Rust type, such as `u32` or `String`"))?;
    while let syn::Type::Group(group) = ty {
        ty = *group.elem;
    }
    make_static(&mut ty);
    Ok(ty)
}

/// As in a `const`, a reference with no lifetime is `'static`.
fn make_static(ty: &mut syn::Type) {
    match ty {
        syn::Type::Reference(syn::TypeReference { and_token, lifetime, elem, .. }) => {
            lifetime.get_or_insert_with(|| syn::Lifetime::new("'static", and_token.span));
            make_static(elem);
        }
        syn::Type::Array(syn::TypeArray { elem, .. })
        | syn::Type::Slice(syn::TypeSlice { elem, .. })
        | syn::Type::Paren(syn::TypeParen { elem, .. })
        | syn::Type::Group(syn::TypeGroup { elem, .. }) => make_static(elem),
        syn::Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(make_static),
        syn::Type::Path(path) => {
            for segment in &mut path.path.segments {
                let syn::PathArguments::AngleBracketed(list) = &mut segment.arguments else {
                    continue;
                };
                for argument in &mut list.args {
                    if let syn::GenericArgument::Type(inner) = argument {
                        make_static(inner);
                    }
                }
            }
        }
        _ => {}
    }
}

/// `(A, B: u32)`
pub fn parameters(group: &TokenTree) -> Result<Vec<Parameter>, Diagnostic> {
    parenthesised(group, parameter)
}

/// `A`, `A: u32` or `(A, B: u32)`
pub fn outputs(trees: &[TokenTree]) -> Result<Vec<Parameter>, Diagnostic> {
    match trees {
        [group] if is_parenthesised(group) => parameters(group),
        _ => parse(trees, |input| {
            let output = parameter(input)?;
            if input.peek(Token![,]) {
                return Err(input.error("several outputs go in parentheses: `-> (A, B)`"));
            }
            Ok(vec![output])
        }),
    }
}

fn parameter(input: ParseStream<'_>) -> syn::Result<Parameter> {
    let span = input.span();
    let name = Ident::parse_any(input).map(|ident| Name::new(&ident)).ok();
    let Some(name) = name.filter(Name::is_variable) else {
        let message = "expected a variable, which starts with an upper-case letter\n\
                       help: a query's head holds only variables, each with a type if you like: \
                       `query len(W: String) -> (N: usize)`";
        return Err(syn::Error::new(span, message));
    };
    let ty = input.parse::<Option<Token![:]>>()?.map(|_| column_type(input)).transpose()?;
    Ok(Parameter { name, ty })
}
