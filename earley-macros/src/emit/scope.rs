//! Where our items stand among the user's.

use proc_macro2::TokenStream;
use quote::quote;

use crate::host::Host;

/// The constant that holds the impls.
pub fn hidden(root: &TokenStream, host: &Host, items: TokenStream) -> TokenStream {
    let attributes = attributes(host);
    quote! {
        #attributes
        const _: () = {
            use #root::__private as __rt;
            #items
        };
    }
}

/// For each of our items beside the struct.
pub fn attributes(host: &Host) -> TokenStream {
    let conditions =
        host.database.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    // Some of the code carries the spans of the user's tokens, which lints take for the user's own.
    quote! {
        #(#conditions)*
        #[allow(dead_code, deprecated, non_snake_case, private_bounds, unused_braces, unused_imports, unused_mut, unused_parens, unused_variables)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    }
}
