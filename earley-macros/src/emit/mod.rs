//! Automata to Rust.
//!
//! The user's scope gains only the struct and the private aliases of its types. All else is inside one
//! unnamed constant, and names everything through `__rt`, so that nothing in that scope can shadow it.

mod aliases;
mod database;
mod generics;
mod indexes;
mod load;
mod machine;
mod messages;
mod operations;
mod plan;
mod query;
mod shape;
mod types;
mod values;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub use messages::{errors, stand_in};

use crate::automaton::{Compiled, Level, MachineId};
use crate::diagnostic::Diagnostic;
use crate::host::Host;
use crate::program::{ConstantId, DomainId, OperationId, Program};

struct Emitter<'a> {
    program: &'a Program,
    host: &'a Host,
    indexes: indexes::Indexes,
    aliases: aliases::Aliases,
    generics: generics::Generics,
}

/// `root` is the path of the crate `earley-datalog`.
pub fn program(
    root: &TokenStream,
    program: &Program,
    host: &Host,
    queries: &[Compiled],
    warnings: &[Diagnostic],
) -> TokenStream {
    let indexes = indexes::Indexes::new(program, host, queries);
    let aliases = aliases::Aliases::new(root, host);
    let generics = generics::Generics::new(host, &aliases);
    let emitter = Emitter { program, host, indexes, aliases, generics };
    let definition = emitter.definition(root);
    let items = [emitter.schema(), emitter.database(), emitter.values()];
    let queries =
        queries.iter().enumerate().map(|(number, compiled)| emitter.query(number, compiled));
    let hidden = hidden(root, host, quote!(#(#items)* #(#queries)*));
    let warnings = warnings.iter().map(messages::warning);
    let (attributes, aliases) = (attributes(host), &emitter.aliases.items);
    quote!(#definition #(#attributes #aliases)* #hidden #(#warnings)*)
}

/// The constant that holds the impls.
fn hidden(root: &TokenStream, host: &Host, items: TokenStream) -> TokenStream {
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
fn attributes(host: &Host) -> TokenStream {
    let conditions =
        host.database.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    // Some of the code carries the spans of the user's tokens, which lints take for the user's own.
    quote! {
        #(#conditions)*
        #[allow(dead_code, deprecated, non_snake_case, private_bounds, unused_braces, unused_imports, unused_mut, unused_parens, unused_variables)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    }
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn numbers(numbers: impl IntoIterator<Item = usize>) -> TokenStream {
    slice(numbers.into_iter().map(number))
}

fn slice(items: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(&[#(#items),*])
}

/// Ids that the runtime has a type of the same name for.
macro_rules! runtime_ids {
    ($($name:ident)*) => {$(
        impl ToTokens for $name {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                let number = number(self.0);
                tokens.extend(quote!(__rt::$name(#number)));
            }
        }
    )*};
}

crate::ids::ids! { InputId, IndexId, Label, SeenId, HeapId }
runtime_ids!(ConstantId DomainId OperationId Level InputId IndexId Label SeenId HeapId);

/// A machine as the runtime's `TableId`, which does not count the query's own.
impl ToTokens for MachineId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let table = number(self.0 - 1);
        tokens.extend(quote!(__rt::TableId(#table)));
    }
}
