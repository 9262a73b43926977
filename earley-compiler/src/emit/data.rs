//! The program and its queries as statics, which the runtime reads on first use.

use earley_program::Shape;
use earley_program::wire::encode;
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::tokens::{site, slice};

impl Emitter<'_> {
    pub(super) fn program_data(&self) -> TokenStream {
        let text = encode(self.program);
        let sites = slice(self.host.sites.iter().map(site));
        quote!(static __PROGRAM: __rt::StaticProgram = __rt::StaticProgram::new(#text, #sites);)
    }
}

/// An expression for a query's `&'static Plan`.
pub fn plan(shape: &Shape) -> TokenStream {
    let text = encode(shape);
    quote!({
        static __PLAN: __rt::StaticPlan = __rt::StaticPlan::new(&__PROGRAM, #text);
        __PLAN.get()
    })
}
