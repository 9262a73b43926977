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

use quote::quote;

pub use writer::Code;
use writer::Writer;

use crate::automaton::{Automaton, Compiled, INITIAL, MAIN, MachineId};
use crate::emit::emitter::Emitter;
use crate::emit::tokens::Label;

/// Writes an automaton, and returns the label that starts it.
pub fn write(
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
    let start = writer.job(quote!(#operands self.#initial(search, [#(#registers),*])));
    let answer_check = writer.answer_check();
    for state in automaton.states.ids() {
        writer.arrival(state, answer_check.as_ref());
        writer.departures(state);
    }
    start
}
