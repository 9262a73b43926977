//! What every part of `emit` reads.

use super::aliases::Aliases;
use super::generics::Generics;
use super::indexes::Indexes;
use crate::host::Host;
use crate::program::Program;

pub struct Emitter<'a> {
    pub program: &'a Program,
    pub host: &'a Host,
    pub indexes: Indexes,
    pub aliases: Aliases,
    pub generics: Generics,
}
