//! Rules and drafts of automata to the data that runs.
//!
//! Afterwards every lookup has its index, every job its label and every check its set, and each
//! automaton knows whether it gets code. Nothing is left for an evaluator to work out.

mod automaton;
mod budget;
mod graph;
mod heaps;
mod indexes;
mod link;
mod notes;
mod query;
mod ranged;
mod shortcuts;
mod trust;

pub use budget::Coding;
use earley_program::{Program, Shape};

use crate::automaton::Compiled;
use crate::host::Host;
use crate::rewrite::Rewritten;

/// The program, and the shape of each of the host's queries.
pub fn lower(
    rules: &Rewritten,
    host: &Host,
    queries: &[Compiled],
    coding: Coding,
) -> (Program, Vec<Shape>) {
    let indexes = indexes::Indexes::new(&rules.searched, host, queries);
    let program = link::link(rules, host, &indexes);
    let lowerer = query::Lowerer::new(&rules.searched, &program, host, &indexes);
    let mut shapes: Vec<_> = queries.iter().map(|query| lowerer.shape(query)).collect();
    budget::grant_code(&program, &mut shapes, coding);
    (program, shapes)
}
