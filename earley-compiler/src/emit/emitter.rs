//! What every part of `emit` reads.

use earley_program::{DomainId, InputId, Program};

use super::aliases::Aliases;
use super::generics::Generics;
use crate::host::{Host, Stored};

pub struct Emitter<'a> {
    pub program: &'a Program,
    /// The domains in which kept relations compute values.
    pub computed: Vec<DomainId>,
    pub host: &'a Host,

    pub aliases: Aliases,
    pub generics: Generics,
}

impl Emitter<'_> {
    pub(super) fn input(&self, stored: &Stored) -> InputId {
        self.program.relations[stored.relation].place.expect("a stored relation has a place")
    }
}
