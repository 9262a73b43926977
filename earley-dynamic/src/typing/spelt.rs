//! A type from its spelling.

use earley_compiler::dynamic::{Diagnostic, Place, applied, compact};
use earley_program::MAX_COLUMNS;

use crate::value::Type;

/// A value is dropped, hashed and shown by recursion, on the caller's stack.
const DEEPEST: usize = 64;

/// The paths at which the standard library has a type, without its crate.
const HOMES: [&str; 3] = ["string::String", "option::Option", "vec::Vec"];

pub fn ty(spelt: &syn::Type) -> Result<Type, Diagnostic> {
    nested(spelt, 0)
}

fn nested(spelt: &syn::Type, depth: usize) -> Result<Type, Diagnostic> {
    let refusal = || {
        let message = format!("at run time a column cannot hold `{}`", compact(spelt));
        Diagnostic::new(Place::of(spelt), message).help(
            "use a `bool`, a `char`, an integer of up to 64 bits, a float or a `String`, \
             or an `Option`, a tuple of up to 12 or a `Vec` of such",
        )
    };
    let inner = |spelt| nested(spelt, depth + 1);
    match spelt {
        _ if depth > DEEPEST => Err(Diagnostic::new(
            Place::of(spelt),
            format!("types nest more than {DEEPEST} deep here"),
        )),
        syn::Type::Paren(parenthesised) => nested(&parenthesised.elem, depth),
        syn::Type::Tuple(tuple) if tuple.elems.len() <= MAX_COLUMNS => {
            tuple.elems.iter().map(inner).collect::<Result<_, _>>().map(Type::Tuple)
        }
        syn::Type::Path(path) if is_standard(&path.path) => {
            let (name, arguments) = applied(spelt).ok_or_else(refusal)?;
            let written = match path.path.segments.last().map(|last| &last.arguments) {
                Some(syn::PathArguments::AngleBracketed(list)) => list.args.len(),
                Some(syn::PathArguments::None) => 0,
                _ => return Err(refusal()),
            };
            match (name.as_str(), &arguments[..], written) {
                ("Option", [item], 1) => Ok(Type::Option(Box::new(inner(item)?))),
                ("Vec", [item], 1) => Ok(Type::List(Box::new(inner(item)?))),
                (_, _, 0) => Type::named(&name).ok_or_else(refusal),
                _ => Err(refusal()),
            }
        }
        _ => Err(refusal()),
    }
}

/// Whether it is one word, or leads into the standard library.
fn is_standard(path: &syn::Path) -> bool {
    let words: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    match &words[..] {
        [_] => path.leading_colon.is_none(),
        [library, module, name] => {
            ["std", "core", "alloc"].contains(&library.as_str())
                && HOMES.contains(&format!("{module}::{name}").as_str())
        }
        _ => false,
    }
}
