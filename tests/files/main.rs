//! Loading rows from files, as a user does.
#![cfg(feature = "files")]

mod advice;
mod cells;
mod delimiters;
mod encodings;
mod errors;
mod folders;
mod foreign;
mod gaps;
mod gzip;
mod lines;
mod marks;
mod sources;
mod streams;
mod support;
mod tops;
mod types;
