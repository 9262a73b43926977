//! The automata of one query as code.
//!
//! A state is two small functions. The first is the *arrival*: it gives the state's answers and makes
//! its check for "seen". The second takes its transitions, each of which is a loop or a test around a
//! call to the next arrival. A transition that can pause or wait has a function of its own, with a
//! label at which the search resumes it. The runtime's interpreter does the same, step for step.
//! A question of yes or no may also get a `walk`.

mod states;
mod touches;
mod transitions;
mod views;
mod walk;
mod writer;

use earley_program::{INITIAL, MAIN, Program, Runner, Shape};
use proc_macro2::TokenStream;
use quote::quote;
use writer::{Code, Writer};

use super::tokens::number;

pub struct Machine {
    /// The methods for the automata that get code.
    pub functions: TokenStream,
    /// The body of `Machine::run`.
    pub run: TokenStream,
    /// The method `Decode::walk`.
    pub walk: Option<TokenStream>,
}

pub fn write(program: &Program, shape: &Shape) -> Machine {
    let mut code = Code::default();
    let mut walk = None;
    let views = views::choose(program, shape);
    for (id, automaton) in shape.automata.pairs().filter(|(_, it)| it.runner == Runner::Code) {
        let mut writer = Writer { program, shape, id, automaton, views: &views, code: &mut code };
        if id == MAIN {
            walk = walk::write(&writer);
        }
        let initial = writer.name(INITIAL, "arrive");
        let registers = writer.with_instance([]);
        let operands = automaton.table.map(|_| quote!(let [instance] = search.operands();));
        writer.job(
            automaton.start,
            quote!(#operands self.#initial(search, views, [#(#registers),*])),
        );
        for state in automaton.states.ids() {
            writer.arrival(state);
            writer.departures(state);
        }
    }
    if code.jobs.is_empty() {
        return Machine { functions: quote!(), run: quote!(search.interpret(&mut self.0);), walk };
    }
    let arms = code.jobs.iter().map(|(label, statements)| {
        let label = number(label.0);
        quote!(#label => { #statements })
    });
    let views = views::find(&views);
    let run = quote! {
        #views
        while let __rt::Some(label) = search.next_job(&mut self.0) {
            match label.0 { #(#arms)* _ => search.interpret_job(label, &mut self.0) }
        }
    };
    Machine { functions: code.functions, run, walk }
}
