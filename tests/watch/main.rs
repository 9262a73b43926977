//! Standing queries. One program, so that the workers are linked once.

mod additive;
mod blocks;
mod cluster;
mod columns;
mod counts;
mod demand;
mod failures;
mod language;
mod lifetime;
mod network;
mod recursion;
mod support;
mod waiting;
mod whole;
