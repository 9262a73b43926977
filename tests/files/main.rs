//! Loading rows from files, as a user does.
#![cfg(feature = "files")]

mod cells;
mod encodings;
mod errors;
mod folders;
mod streams;
mod support;
mod tops;
