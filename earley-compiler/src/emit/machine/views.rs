//! The indexes that a query's loops read, which its code finds once for each batch.

use earley_program::graph::postorder;
use earley_program::{
    Access, Action, Automaton, IndexId, Program, Runner, Shape, Shortcut, Transition,
};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{Spelt, number};

/// Each costs every batch a little, and a short question may need few of them.
const MOST_VIEWS: usize = 6;

/// The index that serves an access.
pub fn index_of(program: &Program, access: Access) -> IndexId {
    match access {
        Access::Index(index) => index,
        Access::Row(input) => IndexId(program.inputs[input].indexes.start),
    }
}

pub fn choose(program: &Program, shape: &Shape) -> Vec<IndexId> {
    let coded = shape.automata.iter().filter(|automaton| automaton.runner == Runner::Code);
    let indexes = coded.flat_map(repeated).flat_map(accesses).map(|it| index_of(program, it));
    let mut views = Vec::new();
    for index in indexes.filter(|&index| program.indexes[index].key.len() == 1) {
        earley_program::position_or_push(&mut views, index);
    }
    views.truncate(MOST_VIEWS);
    views
}

/// The transitions that follow a queued state, or else a loop over rows.
fn repeated(automaton: &Automaton) -> Vec<&Transition> {
    let states = &automaton.states;
    let graph = states.map(|state| state.transitions.iter().map(|it| it.target).collect());
    let mut starts = Vec::from_iter(states.ids().filter(|&id| states[id].is_queued));
    if starts.is_empty() {
        starts.extend(automaton.transitions().filter(|it| it.fans_out).map(|it| it.target));
    }
    postorder(&graph, starts.into_iter())
        .into_iter()
        .flat_map(|id| &states[id].transitions)
        .collect()
}

fn accesses(transition: &Transition) -> Vec<Access> {
    match (transition.action, &transition.shortcut) {
        (Action::Read(access), Shortcut::Exchange(exchange)) => {
            vec![access, Access::Index(exchange.supply), exchange.test]
        }
        (Action::Read(access), _) | (Action::Lack(access @ Access::Row(_)), _) => vec![access],
        _ => Vec::new(),
    }
}

/// The statement that finds them.
pub fn find(views: &[IndexId]) -> TokenStream {
    let len = number(views.len());
    let indexes = views.iter().map(|index| index.spelt());
    quote!(let views: &[__rt::IndexView<'_>; #len] = &[#(self.0.store.view(#indexes)),*];)
}
