//! The programs that the build script wrote, with one test each.

// Random Rust blocks say silly things such as `X - X`.
#![allow(clippy::all)]

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
