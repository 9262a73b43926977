//! From a query's rules to a graph of arrangements, joins and reductions.
//!
//! A call that binds some columns passes their values down as *demand*, and the callee's *table*
//! holds only the rows for those: the method of magic sets. A query's arguments are the first
//! demand. A relation that is called with nothing bound is derived *whole*, once.
//!
//! A negation, an aggregate and a `min`, `max` or `join` column need their callee complete. So it
//! gets a *context* of its own, whose demand comes from that one call. If the caller is in a
//! loop, the callee's loops nest inside it, and run to their end in each of its rounds.

mod body;
mod calls;
mod cycles;
mod flow;
mod graph;
mod order;
mod planner;
mod rulebook;
mod tail;
mod threshold;

pub(crate) use cycles::postorder;
pub(crate) use graph::*;

use earley_program::{Completion, Program, RelationId};

use crate::error::DataflowError;

pub(crate) fn plan(program: &'static Program, query: RelationId) -> Result<Plan, DataflowError> {
    let reached = program.reached(&[query]);
    let mut read = program.relations.pairs().filter(|&(id, _)| reached[id]);
    if let Some((_, relation)) = read.find(|(_, it)| it.completion == Completion::ByArgument) {
        return Err(DataflowError::Setup(format!(
            "this query cannot be watched: `{}` negates or aggregates itself, argument by argument",
            relation.name
        )));
    }
    let mut rulebook = rulebook::Rulebook::new(program, query);
    // The first attempt finds what is needed anyway, which the second reads in place of a copy.
    let first = planner::Planner::new(&mut rulebook, Default::default()).plan(query)?;
    Ok(planner::Planner::new(&mut rulebook, first.needed).plan(query)?.plan)
}
