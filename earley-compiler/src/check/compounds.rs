//! How the type of a tuple, an `Option` or a list follows from its parts, and theirs from it.

use earley_program::DomainId;
use syn::parse_quote;

use crate::floats::applied;
use crate::syntax::fragment::bare_type;

/// A class whose values are made of those of others.
pub struct Structure {
    pub whole: DomainId,
    pub form: Form,
    pub parts: Vec<DomainId>,
}

#[derive(Clone, Copy)]
pub enum Form {
    Tuple,
    /// `(A, B, ..)`
    StartOfTuple,
    Some,
    Ok,
    Err,
    List,
}

impl Form {
    pub fn whole(self, parts: Vec<syn::Type>) -> Option<syn::Type> {
        match (self, &parts[..]) {
            (Form::Tuple, _) => Some(parse_quote!((#(#parts,)*))),
            (Form::Some, [part]) => Some(parse_quote!(::core::option::Option<#part>)),
            (Form::List, [part]) => Some(parse_quote!(::std::vec::Vec<#part>)),
            _ => None,
        }
    }

    /// None if the spelling does not show them.
    pub fn parts(self, whole: &syn::Type) -> Vec<&syn::Type> {
        match (self, bare_type(whole)) {
            (_, syn::Type::Reference(reference)) => self.parts(&reference.elem),
            (Form::Tuple | Form::StartOfTuple, syn::Type::Tuple(tuple)) => {
                tuple.elems.iter().collect()
            }
            _ => {
                let (name, types) = applied(whole).unwrap_or_default();
                match (self, name.as_str(), &types[..]) {
                    (_, "Box" | "Rc" | "Arc", [inner]) => self.parts(inner),
                    (Form::Some, "Option", [part])
                    | (Form::List, "Vec", [part])
                    | (Form::Ok, "Result", [part, ..])
                    | (Form::Err, "Result", [_, part]) => vec![part],
                    _ => Vec::new(),
                }
            }
        }
    }
}
