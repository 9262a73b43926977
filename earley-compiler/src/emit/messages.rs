//! Errors and warnings, as code that makes rustc print them.

use std::path::PathBuf;

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::database::unused_parameters;
use super::saving;
use super::scope::hidden;
use super::types::method;
use crate::diagnostic::{Diagnostic, position};
use crate::host::{Host, Rows};
use crate::syntax::tree::Database;

/// rustc underlines a macro call from its first token to its last, so those get the two spans.
fn error(Diagnostic { place, message }: &Diagnostic) -> TokenStream {
    let mut text = Literal::string(message);
    text.set_span(place.end);
    let mut arguments = Group::new(Delimiter::Brace, quote!(#text));
    arguments.set_span(place.end);
    // With the user's span, `::core` would start from their own crate in edition 2015. A built-in
    // macro needs no prelude.
    quote_spanned!(place.start=> compile_error! #arguments)
}

pub fn errors(errors: &[Diagnostic]) -> TokenStream {
    let mut in_order: Vec<_> = errors.iter().collect();
    in_order.sort_by_key(|error| position(error.place.start));
    in_order.into_iter().map(error).collect()
}

/// Makes a change to an included file rebuild the crate.
pub fn dependencies(files: &[PathBuf]) -> TokenStream {
    let files = files.iter().map(|file| file.to_string_lossy());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)
}

/// Stable Rust gives a macro no warning of its own, so this uses something deprecated.
pub fn warning(Diagnostic { place, message }: &Diagnostic) -> TokenStream {
    let used = Ident::new("variable_used_once", place.start);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn variable_used_once() {}
            #used()
        };
    }
}

/// The errors, with the struct and its methods, so that code which uses them adds no more.
///
/// The methods take and return a type that is missing from the module with the errors. rustc blames
/// that on them, and then says nothing about whatever is done with such a value. The struct
/// dereferences to it too, for the methods of items that the mistakes have hidden from us.
pub fn stand_in(root: &TokenStream, host: &Host, diagnostics: &[Diagnostic]) -> TokenStream {
    let errors = errors(diagnostics);
    let Database { attributes, visibility, name, generics, fields } = &host.database;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let marker = unused_parameters(generics);

    let inputs = host.stored.iter().filter(|stored| matches!(stored.rows, Rows::Input(_)));
    let inputs =
        inputs.flat_map(|input| [(method(&input.name, ""), 0), (method(&input.name, "_mut"), 0)]);
    let queries = host.queries.iter().map(|query| (method(&query.name, ""), query.arguments.len()));
    let methods = inputs.chain(queries).chain([(format_ident!("load_dir"), 1)]).map(|(name, count)| {
        let arguments = vec![quote!(_: __Broken); count];
        quote!(#[doc(hidden)] #visibility fn #name(&self, #(#arguments),*) -> __Broken { loop {} })
    });
    let given = vec![quote!(_: __Broken); fields.len()];
    let saving = saving::stand_in(host);
    let items = quote! {
        mod __errors { #errors }
        #saving
        use __errors::__Broken;
        impl #parameters #name #arguments #bounds {
            #[doc(hidden)]
            #visibility fn new(#(#given),*) -> Self { loop {} }
            #(#methods)*
        }
        impl #parameters ::core::ops::Deref for #name #arguments #bounds {
            type Target = __Broken;
            fn deref(&self) -> &__Broken { loop {} }
        }
        impl #parameters __rt::Default for #name #arguments #bounds {
            fn default() -> Self { loop {} }
        }
        impl #parameters __rt::Keep for #name #arguments #bounds {
            fn drop_kept(&mut self) {}
        }
        impl #parameters __rt::Clone for #name #arguments #bounds {
            fn clone(&self) -> Self { loop {} }
        }
        impl #parameters __rt::fmt::Debug for #name #arguments #bounds {
            fn fmt(&self, _: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result { loop {} }
        }
    };
    let hidden = hidden(root, host, items);
    quote! {
        #(#attributes)*
        #[allow(dead_code)]
        #visibility struct #name #generics #bounds { #(#fields,)* __marker: #marker }
        #hidden
    }
}
