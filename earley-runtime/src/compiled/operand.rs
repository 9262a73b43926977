//! What a transition is given, and how much it reads.

use crate::base::{ConstantId, Id};
use crate::store::Store;

/// Where a transition finds a value.
#[derive(Clone, Copy)]
pub enum Operand {
    /// In a symbol of the state.
    Symbol(usize),
    /// In an argument of the query, or of the table's call.
    Argument(usize),
    /// In the program.
    Constant(ConstantId),
}

impl Operand {
    #[inline]
    pub(crate) fn read(self, store: &Store, arguments: &[Id], symbols: &[Id]) -> Id {
        match self {
            Operand::Symbol(symbol) => symbols[symbol],
            Operand::Argument(argument) => arguments[argument],
            Operand::Constant(constant) => store.constant(constant),
        }
    }
}

/// Which of an instance's answers a caller reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Each, as it arrives.
    Every,
    /// The first: the caller uses none of the outputs.
    First,
    /// Those of a `min` or `max` table that nothing has superseded. The table is on a deeper level,
    /// so it is complete by the time that the caller runs.
    Final,
}
