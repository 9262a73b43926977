//! Datalog.
