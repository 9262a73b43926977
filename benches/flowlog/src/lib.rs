//! FlowLog's programs take minutes to compile. In a crate of their own, they are not compiled again
//! when the benchmark or the project changes.

#![allow(clippy::all, reason = "the code is generated")]

pub mod closure {
    include!(concat!(env!("OUT_DIR"), "/closure.rs"));
}

pub mod ontology {
    include!(concat!(env!("OUT_DIR"), "/ontology.rs"));
}

pub mod points_to {
    include!(concat!(env!("OUT_DIR"), "/points_to.rs"));
}
