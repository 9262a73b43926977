//! A checked program to one with the same answers, whose wording suits every way of asking.
//!
//! Afterwards no rule joins a closure with itself, no call repeats a variable that its rules could
//! have used, and a `min` or `max` recursion says how it can be searched.

mod closure;
mod ends;
mod isolate;
mod kept;
mod laws;
mod repeats;
mod settling;

pub use laws::note_laws;

use earley_program::Program;

use crate::host::Host;

/// The rules for the two ways of evaluation. Their relations have the same numbers.
pub struct Rewritten {
    /// For deriving relations whole.
    pub whole: Program,
    /// For the automata, which read a kept relation as they read an input.
    pub searched: Program,
}

pub fn rewrite(mut program: Program, host: &mut Host) -> Rewritten {
    for pass in [closure::linearise, repeats::pass_down, isolate::isolate] {
        pass(&mut program);
        program.find_recursions();
    }
    let mut searched = kept::as_stored(&program, host);
    ends::add_turned(&mut searched, host);
    settling::find(&mut searched, host);
    Rewritten { whole: program, searched }
}
