//! The schema, which tells the runtime of the stored relations and their indexes.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::indexes::Keys;
use super::tokens::{number, numbers, slice};
use crate::host::Rows;

impl Emitter<'_> {
    pub(super) fn schema(&self) -> TokenStream {
        let inputs = self.host.stored.iter().zip(self.indexes.stored.iter()).map(|(stored, keys)| {
            let (origin, declared) = match &stored.rows {
                Rows::Input(input) => (quote!(Input), input.columns.as_slice()),
                Rows::Facts(_) => (quote!(Program), &[][..]),
                Rows::Kept => (quote!(Kept), &[][..]),
            };
            let domains = self.program.relations[stored.relation].columns.iter();
            let columns = slice(domains.enumerate().map(|(at, domain)| {
                let (name, type_name) = declared.get(at).cloned().unwrap_or_default();
                let name = name.map_or(quote!(__rt::None), |name| quote!(__rt::Some(#name)));
                quote!(__rt::Column { name: #name, type_name: #type_name, domain: #domain })
            }));
            let (name, start, end) = (&stored.name.text, number(keys.first.0), number(keys.first.0 + keys.keys.len()));
            quote!(__rt::Input { name: #name, origin: __rt::Origin::#origin, columns: #columns, indexes: #start..#end })
        });
        let indexes =
            self.indexes.stored.pairs().flat_map(|(input, Keys { columns, keys, .. })| {
                keys.iter().map(move |key| {
                    let (key, rest) = key.divide(*columns);
                    let (key, rest) = (numbers(key), numbers(rest));
                    quote!(__rt::IndexKey { input: #input, key: #key, rest: #rest })
                })
            });
        let (inputs, indexes) = (slice(inputs), slice(indexes));
        quote!(static __SCHEMA: __rt::Schema = __rt::Schema { inputs: #inputs, indexes: #indexes };)
    }
}
