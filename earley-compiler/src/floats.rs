//! Where a type has floats, as far as its spelling shows. The runtime hashes those in its own way.

use proc_macro2::{Literal, TokenStream, TokenTree};

use crate::syntax::fragment::bare_type;
use crate::syntax::marks::is_mark;

pub enum Layout<'a> {
    Float,
    /// A type that shows no float.
    Exact(&'a syn::Type),
    /// An `Option`, a `Vec` or an array.
    Each(Box<Layout<'a>>),
    Tuple(Vec<Layout<'a>>),
}

/// The last name of a type such as `Result<A, B>`, and the types in its angle brackets.
pub fn applied(ty: &syn::Type) -> Option<(String, Vec<&syn::Type>)> {
    let syn::Type::Path(syn::TypePath { qself: None, path }) = bare_type(ty) else { return None };
    let last = path.segments.last()?;
    let mut types = Vec::new();
    if let syn::PathArguments::AngleBracketed(list) = &last.arguments {
        for argument in &list.args {
            if let syn::GenericArgument::Type(ty) = argument {
                types.push(ty);
            }
        }
    }
    Some((last.ident.to_string(), types))
}

/// A constant where a float belongs. A whole number fits, as `X < 3.` may look like a float and end a rule.
pub fn as_float(constant: &TokenStream) -> TokenStream {
    let mut trees = Vec::from_iter(constant.clone());
    let signs = usize::from(is_mark(trees.first(), "-"));
    if let [TokenTree::Literal(literal)] = &mut trees[signs..]
        && let syn::Lit::Int(whole) = syn::Lit::new(literal.clone())
        && whole.suffix().is_empty()
        && let Ok(mut float) = format!("{}.0", whole.base10_digits()).parse::<Literal>()
    {
        float.set_span(literal.span());
        *literal = float;
    }
    trees.into_iter().collect()
}

impl<'a> Layout<'a> {
    /// `None` if the type shows no float.
    pub fn of(ty: &'a syn::Type) -> Option<Self> {
        let each = |item| Some(Layout::Each(Box::new(Layout::of(item)?)));
        match bare_type(ty) {
            syn::Type::Array(array) => each(&array.elem),
            syn::Type::Tuple(tuple) => {
                let part = |ty| Layout::of(ty).unwrap_or(Layout::Exact(ty));
                let parts: Vec<_> = tuple.elems.iter().map(part).collect();
                parts
                    .iter()
                    .any(|part| !matches!(part, Layout::Exact(_)))
                    .then_some(Layout::Tuple(parts))
            }
            _ => {
                let (name, types) = applied(ty)?;
                match (name.as_str(), &types[..]) {
                    ("f32" | "f64", []) => Some(Layout::Float),
                    ("Option" | "Vec", [item]) => each(item),
                    _ => None,
                }
            }
        }
    }

    /// The layout of a compound's part.
    pub fn part(&self, at: usize) -> Option<&Self> {
        match self {
            Layout::Float | Layout::Exact(_) => None,
            Layout::Each(item) => Some(item),
            Layout::Tuple(parts) => parts.get(at),
        }
    }

    /// The parts that have no float.
    pub fn exact_parts(&self) -> Vec<&'a syn::Type> {
        match self {
            Layout::Float => Vec::new(),
            Layout::Exact(ty) => vec![ty],
            Layout::Each(item) => item.exact_parts(),
            Layout::Tuple(parts) => parts.iter().flat_map(Layout::exact_parts).collect(),
        }
    }
}
