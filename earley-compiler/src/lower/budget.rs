//! Which automata get code. Code runs a few times faster than the interpreter, and each state and
//! transition costs the user's release build about a hundredth of a second.

use earley_program::{Automaton, Program, Runner, Shape, Way};

use crate::plan::joins_itself;

/// The states and transitions that get code in one block, whatever its size.
const FOR_A_BLOCK: usize = 128;
/// So many more do for each rule, up to [`MOST`].
const FOR_A_RULE: usize = 4;
const MOST: usize = 512;

/// Which automata get code. Only tests use any but the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coding {
    Budgeted,
    All,
    None,
}

fn size(automaton: &Automaton) -> usize {
    automaton.states.len() + automaton.transitions().count()
}

/// The query's own automaton and those of its tables.
fn searching(shape: &mut Shape) -> &mut [Automaton] {
    shape.automata.split_at_mut(1 + shape.tables.len()).0
}

/// A search through a recursion that joins itself spends its time in tables, which code does not
/// speed up, and mostly loses the race.
fn is_seldom_run(program: &Program, shape: &Shape) -> bool {
    shape.goal.way == Way::Whole
        || shape.tables.iter().any(|table| joins_itself(program, table.relation))
}

/// Small queries go first: they cost least, and their questions are the short ones. Within a
/// query, so do the automata that loop.
pub fn grant_code(program: &Program, shapes: &mut [Shape], coding: Coding) {
    let facts: usize = program.rulebook.get().iter().map(|relation| relation.stated.len()).sum();
    let mut left = match coding {
        Coding::Budgeted => (FOR_A_BLOCK + FOR_A_RULE * (program.origins.len() - facts)).min(MOST),
        Coding::All => usize::MAX,
        Coding::None => 0,
    };
    let mut queries: Vec<_> =
        shapes.iter_mut().map(|shape| (is_seldom_run(program, shape), searching(shape))).collect();
    queries.sort_by_cached_key(|(is_seldom, automata)| {
        (*is_seldom, automata.iter().map(size).sum::<usize>())
    });
    for (is_seldom, automata) in queries {
        let is_large = automata.iter().map(size).sum::<usize>() > FOR_A_BLOCK / 2;
        if is_seldom && is_large && coding == Coding::Budgeted {
            continue;
        }
        let mut automata: Vec<_> = automata.iter_mut().collect();
        automata.sort_by_key(|automaton| !automaton.states.iter().any(|state| state.is_queued));
        for automaton in automata {
            if (1..=left).contains(&size(automaton)) {
                left -= size(automaton);
                automaton.runner = Runner::Code;
            }
        }
    }
}
