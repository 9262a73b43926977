//! No wording of a program costs much more than bottom-up evaluation, or than another wording.

include!(concat!(env!("OUT_DIR"), "/costs.rs"));
