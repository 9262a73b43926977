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

use crate::automaton::{Compiled, INITIAL, MAIN, MachineId, StateId};
use crate::emit::emitter::Emitter;
use crate::emit::heaps::Heaps;
use crate::emit::tokens::{Label, SeenId};
use crate::ids::IdVec;

/// What the runtime must know of one machine's code.
#[derive(Default)]
pub struct Written {
    /// `None` if it has no automaton.
    pub start: Option<Label>,
    /// Its checks for "seen".
    pub checks: Range<usize>,
    /// Those of its states.
    pub state_checks: Vec<(StateId, SeenId)>,
}

/// Writes all the automata of a query.
pub fn write(emitter: &Emitter<'_>, compiled: &Compiled) -> (Code, IdVec<MachineId, Written>) {
    let automata = compiled.machines.iter().flat_map(|machine| &machine.automaton);
    let (states, heaps) = (
        automata.map(|automaton| automaton.states.len()).sum(),
        Heaps::new(emitter.program, compiled),
    );
    let (jobs, lanes) = Default::default();
    let mut code = Code { functions: quote!(), jobs, checks: 0, states, heaps, lanes };
    let written = compiled.machines.pairs().map(|(id, machine)| {
        let Some(automaton) = &machine.automaton else { return Written::default() };
        let (flow, level, state_checks) = (&automaton.flow, machine.level, Vec::new());
        write_one(Writer {
            emitter,
            compiled,
            id,
            automaton,
            flow,
            level,
            code: &mut code,
            state_checks,
        })
    });
    let written = written.collect();
    (code, written)
}

fn write_one(mut writer: Writer<'_>) -> Written {
    let (id, first_check, credit) = (writer.id, writer.code.checks, writer.first_credit(INITIAL));
    let (initial, registers) = (writer.name(INITIAL, "arrive"), writer.with_instance([]));
    let operands = (id != MAIN).then(|| quote!(let [instance] = search.operands();));
    let start = writer.job(credit, quote!(#operands self.#initial(search, [#(#registers),*])));
    let answer_check = writer.answer_check();
    for state in writer.automaton.states.ids() {
        writer.arrival(state, answer_check.as_ref());
        writer.departures(state);
    }
    if writer.compiled.machines[id].lanes.is_some() {
        let cycle = writer
            .flow
            .states
            .pairs()
            .find(|(_, state)| state.is_queued)
            .map_or(INITIAL, |(state, _)| state);
        let lanes = writer.code.lanes.next_id();
        let label =
            writer.job(writer.first_credit(cycle), quote!(search.run_lanes(&mut self.0, #lanes)));
        writer.code.lanes.push((id, label));
    }
    Written {
        start: Some(start),
        checks: first_check..writer.code.checks,
        state_checks: writer.state_checks,
    }
}
