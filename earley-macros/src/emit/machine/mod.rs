//! One automaton as code.
//!
//! A state is two small functions. The first is the *arrival*: it gives the state's answers and makes
//! its check for "seen". The second takes its transitions, each of which is a loop or a test around a
//! call to the next arrival. A transition that can pause or wait has a function of its own, with a
//! label at which the search resumes it.

mod states;
mod touches;
mod transitions;
mod writer;

use std::ops::Range;

use quote::quote;

pub use writer::Code;
use writer::Writer;

use crate::automaton::{Automaton, Compiled, INITIAL, MAIN, MachineId};
use crate::emit::emitter::Emitter;
use crate::emit::heaps::Heaps;
use crate::emit::tokens::Label;
use crate::ids::IdVec;

/// What the runtime must know of one machine's code.
pub struct Written {
    /// `None` if it has no automaton.
    pub start: Option<Label>,
    /// Its checks for "seen".
    pub checks: Range<usize>,
}

/// Writes all the automata of a query.
pub fn write(emitter: &Emitter<'_>, compiled: &Compiled) -> (Code, IdVec<MachineId, Written>) {
    let automata = compiled.machines.iter().flat_map(|machine| &machine.automaton);
    let (states, heaps) = (
        automata.map(|automaton| automaton.states.len()).sum(),
        Heaps::new(emitter.program, compiled),
    );
    let mut code = Code { functions: quote!(), jobs: IdVec::default(), checks: 0, states, heaps };
    let written = compiled.machines.pairs().map(|(id, machine)| {
        let first = code.checks;
        let start = machine
            .automaton
            .as_ref()
            .map(|automaton| write_one(emitter, compiled, id, automaton, &mut code));
        Written { start, checks: first..code.checks }
    });
    let written = written.collect();
    (code, written)
}

/// Returns the label that starts the automaton.
fn write_one(
    emitter: &Emitter<'_>,
    compiled: &Compiled,
    id: MachineId,
    automaton: &Automaton,
    code: &mut Code,
) -> Label {
    let (flow, level) = (&automaton.flow, compiled.machines[id].level);
    let mut writer = Writer { emitter, compiled, id, automaton, flow, level, code };
    let (initial, registers) = (writer.name(INITIAL, "arrive"), writer.with_instance([]));
    let operands = (id != MAIN).then(|| quote!(let [instance] = search.operands();));
    let credit = writer.first_credit(INITIAL);
    let start = writer.job(credit, quote!(#operands self.#initial(search, [#(#registers),*])));
    let answer_check = writer.answer_check();
    for state in automaton.states.ids() {
        writer.arrival(state, answer_check.as_ref());
        writer.departures(state);
    }
    start
}
