//! Automata to Rust.
//!
//! The user's scope gains only the struct and the private aliases of its types. All else is inside one
//! unnamed constant, and names everything through `__rt`, so that nothing in that scope can shadow it.

mod aliases;
mod data;
mod database;
mod emitter;
mod expressions;
mod fields;
mod floats;
mod generics;

mod keep;
mod load;
mod machine;
mod messages;
mod operations;
mod parameters;
mod patterns;

mod query;

mod saving;
mod scope;

mod tokens;
mod types;
mod values;
mod watch;

use proc_macro2::TokenStream;
use quote::quote;

use emitter::Emitter;
pub use messages::{dependencies, errors, stand_in};
pub use scope::either;
use scope::{attributes, hidden, sheltered};

use crate::diagnostic::Diagnostic;
use crate::host::Host;
use earley_program::{Program, Shape};

/// `root` is the path of the crate `earley-datalog`.
pub fn program(
    root: &TokenStream,
    program: &Program,
    host: &Host,
    queries: &[Shape],
    warnings: &[Diagnostic],
) -> TokenStream {
    let aliases = aliases::Aliases::new(root, host);
    let generics = generics::Generics::new(host, &aliases);
    let computed = program.kept_domains();
    let emitter = Emitter { program, computed, host, aliases, generics };
    let definition = emitter.definition(root);
    let open = [
        emitter.program_data(),
        emitter.query_struct(),
        emitter.constructor(),
        emitter.operations(),
        emitter.saving(),
    ];
    let items = [emitter.database(), emitter.keep(), emitter.values(), emitter.watch()];
    let queries = queries.iter().enumerate().map(|(number, shape)| emitter.query(number, shape));
    let sheltered = sheltered(quote!(#(#items)* #(#queries)*), emitter.written_types());
    let hidden = hidden(root, host, quote!(#(#open)* #sheltered));
    let warnings = warnings.iter().map(messages::warning);
    let (attributes, aliases) = (attributes(host), &emitter.aliases.items);
    quote!(#definition #(#attributes #aliases)* #hidden #(#warnings)*)
}
