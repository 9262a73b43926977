//! Generated code gives the oracle's answers, and sound proofs, in each way of evaluation.

#![expect(missing_docs, reason = "the types of the random programs are public, as their rows are")]

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
