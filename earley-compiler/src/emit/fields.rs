//! The user's own fields of the database.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::tokens::number;

/// An impl's bounds on the fields, and an expression for each.
pub struct Derived {
    pub bounds: TokenStream,
    pub values: Vec<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn field_names(&self) -> impl Iterator<Item = &Ident> {
        self.host.database.fields.iter().flat_map(|field| &field.ident)
    }

    pub(super) fn field_types(&self) -> impl Iterator<Item = &syn::Type> {
        self.host.database.fields.iter().map(|field| &field.ty)
    }

    /// The parameters of `new`, whose names must hide none of the user's constants.
    pub(super) fn field_parameters(&self) -> Vec<Ident> {
        let parameter = |name| format_ident!("__{}_", name, span = proc_macro2::Span::call_site());
        self.field_names().map(parameter).collect()
    }

    /// Under `for`, a bound that does not hold is an error only where the trait is used.
    fn derived(&self, bound: TokenStream, call: impl Fn(&Ident) -> TokenStream) -> Derived {
        let each =
            self.field_names().zip(self.field_types()).enumerate().map(|(at, (name, ty))| {
                let (at, call) = (number(at), call(name));
                (
                    quote!(for<'__any> #ty: __rt::#bound<'__any, #at>,),
                    quote!(<#ty as __rt::#bound<'static, #at>>::#call),
                )
            });
        let (bounds, values) = each.unzip();
        Derived { bounds, values }
    }

    pub(super) fn cloned_fields(&self) -> Derived {
        self.derived(quote!(ClonedField), |name| quote!(cloned(&self.#name)))
    }

    pub(super) fn default_fields(&self) -> Derived {
        self.derived(quote!(DefaultField), |_| quote!(new()))
    }
}
