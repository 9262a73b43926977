//! The method `load_dir`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::tokens::number;
use super::types::method;
use crate::host::Stored;

impl Emitter<'_> {
    pub(super) fn load_dir<'s>(&self, inputs: impl Iterator<Item = &'s Stored>) -> TokenStream {
        let visibility = &self.host.database.visibility;
        let mut inferred = Vec::new();
        let (bounds, arms): (Vec<_>, Vec<_>) = inputs
            .map(|stored| {
                let (input, (_, columns)) =
                    (number(self.input(stored).0), self.columns(stored));
                let change = method(&stored.name, "_mut");
                let how = format_ident!("__How{}", inferred.len());
                inferred.push(how.clone());
                // Under `for`, a bound that does not hold is an error only where the method is called.
                (
                    quote!(for<'__any> __rt::DirStep<'__any>: __rt::Loads<#columns, #input, #how>,),
                    quote!(#input => __rt::Loads::<#columns, #input, #how>::run(step, self.#change()),),
                )
            })
            .unzip();
        quote! {
            __rt::if_files! {
                /// Loads every input from `NAME.facts`, `NAME.tsv` or `NAME.csv` in a folder, and
                /// returns the number of rows read. To state options, pass `format.at(dir)`.
                ///
                /// # Errors
                ///
                /// If an input has no file, or a file cannot be read. Nothing is added then.
                #visibility fn load_dir<#(#inferred),*>(&mut self, dir: impl ::core::convert::Into<__rt::Location>) -> __rt::Result<__rt::usize, __rt::LoadError>
                where #(#bounds)*
                {
                    __rt::load_dir(::core::convert::Into::into(dir), __PROGRAM.get(), |input, step| match input.0 { #(#arms)* _ => {} })
                }
            }
        }
    }
}
