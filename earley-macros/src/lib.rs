//! The macro behind `datalog!`. Users name the crate `earley-datalog`, which wraps this one.

/// Takes the path of the crate `earley-datalog`, as one token, and then the program.
#[proc_macro]
pub fn datalog(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    earley_compiler::expand(input.into()).into()
}
