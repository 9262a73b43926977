//! Hops as the runtime's data.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::machine::{Code, Written};
use super::plan::{operands, reading};
use super::tokens::{number, slice};
use crate::automaton::{Compiled, Hop, MAIN, MachineId, Place};
use crate::ids::IdVec;
use crate::plan::Action;

impl Emitter<'_> {
    /// `written` is their machine's.
    pub(super) fn hops(&self, hops: &[Hop], written: &Written) -> TokenStream {
        let place = |place| match place {
            Place::Start => quote!(Start),
            Place::Answer => quote!(Answer),
            Place::State(state) => {
                let check = written
                    .state_checks
                    .iter()
                    .find(|(other, _)| *other == state)
                    .map(|(_, check)| check);
                quote!(State(#check))
            }
        };
        slice(hops.iter().map(|hop| {
            let moves = slice(hop.moves.iter().map(|step| {
                let action = match step.action {
                    Action::Read(relation, key) => {
                        let (access, reading) = (self.access(relation, key), reading(step.action, step.fans_out));
                        quote!(Read(#access, #reading))
                    }
                    Action::Lack(relation, key) => {
                        let access = self.access(relation, key);
                        quote!(Lack(#access))
                    }
                    Action::Equal => quote!(Equal),
                    Action::Differ => quote!(Differ),
                    Action::Compute(operation) => quote!(Compute(#operation)),
                    _ => unreachable!("a hop has no call and no generator"),
                };
                let (inputs, outputs) = (operands(&step.inputs), number(step.outputs.len()));
                quote!(__rt::Move { action: __rt::Action::#action, inputs: #inputs, outputs: #outputs })
            }));
            let (from, to, registers, result) = (place(hop.from), place(hop.to), number(hop.registers), operands(&hop.result));
            quote!(__rt::Hop { from: __rt::Place::#from, registers: #registers, moves: #moves, to: __rt::Place::#to, result: #result })
        }))
    }

    pub(super) fn lanes(
        &self,
        compiled: &Compiled,
        code: &Code,
        written: &IdVec<MachineId, Written>,
    ) -> TokenStream {
        slice(code.lanes.iter().map(|&(id, label)| {
            let hops =
                self.hops(compiled.machines[id].lanes.as_deref().unwrap_or_default(), &written[id]);
            let table = if id == MAIN { quote!(__rt::None) } else { quote!(__rt::Some(#id)) };
            quote!(__rt::LanesShape { label: #label, table: #table, hops: #hops })
        }))
    }
}
