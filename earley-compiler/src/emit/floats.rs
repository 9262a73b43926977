//! The code for domains that have floats.

use proc_macro2::TokenStream;
use quote::quote;

use crate::floats::{Layout, as_float};
use crate::host::Domain;

fn layout(floats: &Layout<'_>, runtime: &TokenStream) -> TokenStream {
    match floats {
        Layout::Float => quote!(#runtime::Bits),
        Layout::Exact(_) => quote!(#runtime::Exact),
        Layout::Each(item) => {
            let item = layout(item, runtime);
            quote!(#runtime::Each<#item>)
        }
        Layout::Tuple(parts) => {
            let first = parts.iter().take_while(|part| matches!(part, Layout::Exact(_))).count();
            let parts = parts.iter().map(|part| layout(part, runtime));
            quote!(#runtime::Parts<#first, (#(#parts,)*)>)
        }
    }
}

/// The type in which a domain holds its values of type `ty`.
pub fn stored(domain: &Domain, ty: &TokenStream, runtime: &TokenStream) -> TokenStream {
    let Some(floats) = domain.floats() else { return ty.clone() };
    let layout = layout(&floats, runtime);
    quote!(#runtime::Float<#ty, #layout>)
}

/// A constant for a domain.
pub fn fitted(domain: &Domain, constant: &TokenStream) -> TokenStream {
    if domain.is_float() { as_float(constant) } else { constant.clone() }
}
