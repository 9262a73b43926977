//! The struct's generic parameters, and the types that mention them.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::GenericParam;

/// A parameter as it is passed on.
pub fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_token_stream(),
        GenericParam::Type(ty) => ty.ident.to_token_stream(),
        GenericParam::Const(constant) => constant.ident.to_token_stream(),
    }
}

pub fn are_lifetimes(parameters: &[&GenericParam]) -> bool {
    parameters.iter().all(|parameter| matches!(parameter, GenericParam::Lifetime(_)))
}

/// The parameters whose names are among a type's tokens.
pub fn mentioned<'g>(generics: &'g syn::Generics, ty: &impl ToTokens) -> Vec<&'g GenericParam> {
    let mut names = Vec::new();
    map_names(ty.to_token_stream(), &mut |name| {
        names.push(name);
        None
    });
    let is_named = |parameter: &&GenericParam| names.contains(&argument(parameter).to_string());
    generics.params.iter().filter(is_named).collect()
}

/// Replaces each identifier for which `new` has another. A lifetime's name comes with its `'`.
pub fn map_names(
    tokens: TokenStream,
    new: &mut impl FnMut(String) -> Option<Ident>,
) -> TokenStream {
    let mut prefix = "";
    let map = |tree| {
        let is_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        let prefix = std::mem::replace(&mut prefix, if is_quote { "'" } else { "" });
        match tree {
            TokenTree::Ident(ident) => new(format!("{prefix}{ident}")).unwrap_or(ident).into(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), map_names(group.stream(), new)).into()
            }
            tree => tree,
        }
    };
    tokens.into_iter().map(map).collect()
}
