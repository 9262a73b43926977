//! The automata of one query as code.
//!
//! A state is two small functions. The first is the *arrival*: it gives the state's answers and makes
//! its check for "seen". The second takes its transitions, each of which is a loop or a test around a
//! call to the next arrival. A transition that can pause or wait has a function of its own, with a
//! label at which the search resumes it. The runtime's interpreter does the same, step for step.

mod states;
mod touches;
mod transitions;
mod writer;

use earley_program::{INITIAL, Program, Runner, Shape};
use proc_macro2::TokenStream;
use quote::quote;
use writer::{Code, Writer};

use super::tokens::number;

/// The methods for the automata that get code, and the body of `Machine::run`.
pub fn write(program: &Program, shape: &Shape) -> (TokenStream, TokenStream) {
    let mut code = Code::default();
    for (id, automaton) in shape.automata.pairs().filter(|(_, it)| it.runner == Runner::Code) {
        let mut writer = Writer { program, shape, id, automaton, code: &mut code };
        let initial = writer.name(INITIAL, "arrive");
        let registers = writer.with_instance([]);
        let operands = automaton.table.map(|_| quote!(let [instance] = search.operands();));
        writer.job(automaton.start, quote!(#operands self.#initial(search, [#(#registers),*])));
        for state in automaton.states.ids() {
            writer.arrival(state);
            writer.departures(state);
        }
    }
    if code.jobs.is_empty() {
        return (quote!(), quote!(search.interpret(&mut self.0);));
    }
    let arms = code.jobs.iter().map(|(label, statements)| {
        let label = number(label.0);
        quote!(#label => { #statements })
    });
    let run = quote! {
        while let __rt::Some(label) = search.next_job(&mut self.0) {
            match label.0 { #(#arms)* _ => search.interpret_job(label, &mut self.0) }
        }
    };
    (code.functions, run)
}
