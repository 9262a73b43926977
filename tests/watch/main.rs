//! Standing queries. One program, so that the workers are linked once.

mod cluster;
mod demand;
mod failures;
mod language;
mod lifetime;
mod support;
