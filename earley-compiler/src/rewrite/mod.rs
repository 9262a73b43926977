//! A checked program to one with the same answers, whose wording suits every way of asking.
//!
//! Afterwards no rule joins a closure with itself, no call repeats a variable that its rules could
//! have used, a lookup has the limits that arithmetic gives it, and a `min` or `max` recursion says how
//! it can be searched.

mod closure;
mod ends;
mod isolate;
mod kept;
mod laws;
mod limits;
mod release;
mod repeats;
mod settling;

use earley_program::{Program, Trust};
pub use laws::note_laws;

use crate::host::Host;

/// The rules for the two ways of evaluation. Their relations have the same numbers.
pub struct Rewritten {
    /// For deriving relations whole.
    pub whole: Program,
    /// For the automata, which read a kept relation as they read an input.
    pub searched: Program,
}

pub fn reword(mut program: Program, host: &mut Host) -> Program {
    for (signature, operation) in program.operations.iter_mut().zip(&host.operations) {
        if !operation.code.blocks().is_empty() {
            signature.trust = Trust::Block;
        }
    }
    for pass in [release::release, repeats::pass_down, isolate::isolate, closure::linearise] {
        pass(&mut program);
        program.find_recursions();
    }
    limits::add(&mut program, host);
    program
}

pub fn divide(program: Program, host: &mut Host) -> Rewritten {
    let mut searched = kept::as_stored(&program, host);
    ends::add_turned(&mut searched, host);
    settling::find(&mut searched, host);
    Rewritten { whole: program, searched }
}
