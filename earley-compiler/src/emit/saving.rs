//! `Serialize` and `Deserialize` for the database.
//!
//! The user's own derive goes on a struct that has only their fields, so that serde's attributes
//! mean what they always do. The runtime does the rest.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::database::unused_parameters;
use super::emitter::Emitter;
use super::generics::Generics;
use super::parameters::mentioned;
use super::tokens::{number, shown_at};
use super::types::method;
use crate::host::{Host, Rows, Stored};
use crate::syntax::Spelling;
use crate::syntax::fragment::refilled;

/// An input, as the impls name it.
struct Input<'a> {
    stored: &'a Stored,
    at: Literal,
    columns: TokenStream,
    /// Whether its types need a bound. If not, a mistake shows at once, and not where it is saved.
    is_generic: bool,
}

impl Input<'_> {
    /// The runtime's trait `name`, for this input.
    fn bound(&self, name: TokenStream, lifetime: TokenStream) -> TokenStream {
        let Input { at, columns, .. } = self;
        quote!(__rt::#name<#lifetime #columns, #at>)
    }

    /// `Codec` as that trait, with errors shown at the input's name.
    fn codec(&self, bound: &TokenStream) -> TokenStream {
        quote_spanned!(shown_at(self.stored.name.span)=> <__rt::Codec as #bound>)
    }
}

fn input_bounds(inputs: &[Input<'_>], bound: impl Fn(&Input<'_>) -> TokenStream) -> TokenStream {
    let bounds = inputs.iter().filter(|input| input.is_generic).map(bound);
    quote!(#(__rt::Codec: #bounds,)*)
}

/// `items` with the feature `serde`, and an error without it.
fn gated(host: &Host, items: TokenStream) -> TokenStream {
    let Some(derive) = host.saving.derives().next() else { return TokenStream::new() };
    let message = "saving a database needs the feature `serde` of `earley-datalog`\n\
                   help: add `features = [\"serde\"]` to that dependency in Cargo.toml";
    let error = quote_spanned!(derive.span()=> compile_error! { #message });
    quote!(__rt::if_serde! { { #items } else { #error } })
}

/// The impls for a program with errors, so that code which saves it adds no more.
pub fn stand_in(host: &Host) -> TokenStream {
    let (name, generics) = (&host.database.name, &host.database.generics);
    let mut reading = generics.clone();
    reading.params.insert(0, syn::parse_quote!('__de));
    let ((parameters, arguments, bounds), (reading, ..)) =
        (generics.split_for_impl(), reading.split_for_impl());
    let serialize = host.saving.serialize.as_ref().map(|derive| quote! {
        #[derive(#derive)] struct __SavedFields;
        impl #parameters __rt::Serialize for #name #arguments #bounds {
            fn serialize<__S: __rt::Serializer>(&self, _: __S) -> __rt::Result<__S::Ok, __S::Error> { loop {} }
        }
    });
    let deserialize = host.saving.deserialize.as_ref().map(|derive| quote! {
        #[derive(#derive)] struct __ReadFields;
        impl #reading __rt::Deserialize<'__de> for #name #arguments #bounds {
            fn deserialize<__D: __rt::Deserializer<'__de>>(_: __D) -> __rt::Result<Self, __D::Error> { loop {} }
        }
    });
    gated(host, quote!(#serialize #deserialize))
}

impl Emitter<'_> {
    pub(super) fn saving(&self) -> TokenStream {
        let saving = &self.host.saving;
        let serialize = saving.serialize.as_ref().map(|derive| self.serialize(derive));
        let deserialize = saving.deserialize.as_ref().map(|derive| self.deserialize(derive));
        gated(self.host, quote!(#serialize #deserialize))
    }

    fn saved_inputs(&self) -> Vec<Input<'_>> {
        let inputs = self.host.stored.iter().filter(|stored| matches!(stored.rows, Rows::Input(_)));
        let input = |(at, stored)| {
            let (domains, columns) = self.columns(stored);
            let is_generic = domains.iter().map(|&id| &self.host.domains[id].ty).any(|ty| {
                !mentioned(&self.host.database.generics, ty).is_empty()
                    || Spelling::of(ty).has_mark("'")
            });
            Input { stored, at: number(at), columns, is_generic }
        };
        inputs.enumerate().map(input).collect()
    }

    /// A struct with the user's fields, each behind `reference`. `head` is its name and parameters.
    fn fields_struct(
        &self,
        derive: &syn::Path,
        head: TokenStream,
        reference: TokenStream,
        marker: TokenStream,
    ) -> TokenStream {
        let (saving, names) = (&self.host.saving, self.field_names());
        let types = self.field_types().map(|ty| self.without_self(ty.to_token_stream()));
        let attributes = saving.fields.iter().map(|attributes| quote!(#(#attributes)*));
        let (options, bounds) = (&saving.options, self.without_self(self.generics.bounds.clone()));
        let unused = unused_parameters(&self.host.database.generics);
        quote! {
            #[derive(#derive)]
            #[serde(rename = "Fields", expecting = "the database's fields", deny_unknown_fields, #(#options),*)]
            struct #head where #bounds {
                #(#attributes #names: #reference #types,)*
                #[serde(skip)]
                __marker: __rt::PhantomData<(#unused, #marker)>,
            }
        }
    }

    /// In another struct, `Self` would be that one.
    fn without_self(&self, tokens: TokenStream) -> TokenStream {
        let replace = |tree| match tree {
            TokenTree::Ident(ident) if ident == "Self" => self.database_type(),
            TokenTree::Group(group) => {
                refilled(&group, self.without_self(group.stream())).into_token_stream()
            }
            tree => tree.into(),
        };
        tokens.into_iter().map(replace).collect()
    }

    fn serialize(&self, derive: &syn::Path) -> TokenStream {
        let Generics { parameters, arguments, .. } = &self.generics;
        let (head, lent) = (quote!(__SavedFields<'__db, #parameters>), quote!(&'__db));
        let fields = self.fields_struct(derive, head, lent, quote!(&'__db ()));
        let (inputs, names) = (self.saved_inputs(), self.field_names());
        let saves = |input: &Input<'_>| input.bound(quote!(Saves), quote!());
        let (count, bounds) = (number(inputs.len()), input_bounds(&inputs, saves));
        let entries = inputs.iter().map(|input| {
            let (codec, name) = (input.codec(&saves(input)), &input.stored.name);
            let (read, name) = (method(name, ""), name.to_string());
            quote!(#codec::save(#name, Self::#read(__db), __map)?;)
        });
        let [save, serialize] =
            [quote!(__rt::Save for), quote!(__rt::Serialize for)].map(|of| self.impl_database(of));
        quote! {
            #fields
            #save #bounds {
                const INPUTS: __rt::usize = #count;
                fn save_inputs<__M: __rt::SerializeMap>(__db: &Self, __map: &mut __M) -> __rt::Result<(), __M::Error> {
                    #(#entries)*
                    __rt::Result::Ok(())
                }
            }
            #serialize #bounds for<'__db> __SavedFields<'__db, #arguments>: __rt::Serialize {
                fn serialize<__S: __rt::Serializer>(&self, __serializer: __S) -> __rt::Result<__S::Ok, __S::Error> {
                    let __fields = __SavedFields::<'_, #arguments> { #(#names: &self.#names,)* __marker: __rt::PhantomData };
                    __rt::save(self, &__fields, __serializer)
                }
            }
        }
    }

    fn deserialize(&self, derive: &syn::Path) -> TokenStream {
        let Generics { parameters, arguments, bounds } = &self.generics;
        let head = quote!(__ReadFields<#parameters>);
        let fields = self.fields_struct(derive, head, quote!(), quote!(()));
        let (inputs, own, database) =
            (self.saved_inputs(), self.field_names(), self.database_type());
        let restores = |input: &Input<'_>| input.bound(quote!(Restores), quote!('__de,));
        let (bounds, more) = (self.without_self(bounds.clone()), input_bounds(&inputs, restores));
        let read = quote!(__ReadFields<#arguments>);
        let bounds = quote!(#bounds #more #read: __rt::Deserialize<'__de>);
        let names: Vec<_> = inputs.iter().map(|input| input.stored.name.to_string()).collect();
        let places: Vec<_> = inputs.iter().map(|input| &input.at).collect();
        let columns: Vec<_> = inputs.iter().map(|input| &input.columns).collect();
        let codecs: Vec<_> = inputs.iter().map(|input| input.codec(&restores(input))).collect();
        let changes = inputs.iter().map(|input| method(&input.stored.name, "_mut"));
        quote! {
            #fields
            impl<'__de, #parameters> __rt::Restore<'__de> for #read where #bounds {
                const INPUTS: &'static [&'static ::core::primitive::str] = &[#(#names),*];
                type Rows = (#(__rt::ReadRows<#columns>,)* (),);
                fn no_rows() -> Self::Rows { (#(<__rt::ReadRows<#columns> as __rt::Default>::default(),)* (),) }
                fn read_input<__M: __rt::MapAccess<'__de>>(__rows: &mut Self::Rows, __input: __rt::usize, __map: &mut __M) -> __rt::Result<(), __M::Error> {
                    match __input {
                        #(#places => #codecs::read(#names, __map).map(|__read| __rows.#places = __read),)*
                        _ => __rt::unknown_number(),
                    }
                }
            }
            impl<'__de, #parameters> __rt::Deserialize<'__de> for #database where #bounds {
                fn deserialize<__D: __rt::Deserializer<'__de>>(__deserializer: __D) -> __rt::Result<Self, __D::Error> {
                    let (__fields, __rows) = __rt::restore::<#read, __D>(__deserializer)?;
                    let mut __db = Self::new(#(__fields.#own),*);
                    #(#codecs::fill(__rows.#places, Self::#changes(&mut __db));)*
                    __rt::Result::Ok(__db)
                }
            }
        }
    }
}
