//! Derives whole relations from the rules as data.
//!
//! `net` turns the rules that a goal needs into plain joins over *tables*. The `engine` runs those
//! semi-naively, a batch of rows at a time, and `join` orders each as the data suggests. Nothing here
//! is generic, so it adds nothing to a user's build.

mod agenda;
mod derivation;
mod engine;
mod folding;
mod join;
#[cfg(feature = "rayon")]
mod workers;

mod net;
mod reasons;
mod recursion;
#[cfg(feature = "rayon")]
mod round;

mod table;
mod tallies;
mod units;

pub(crate) use derivation::Derivation;
pub(crate) use engine::{Engine, Progress};

pub(crate) use net::{
    Clause, ClauseId, Delivery, KeptRelations, Literal, Net, Node, NodeId, Role, Rule, Stratum,
    for_keeping,
};

pub(crate) use table::{Reason, RowSet, SetScratch};
pub(crate) use units::Proofs;
