//! Rows from delimited text. docs/files.md is the manual, and each module states its own rules.
//!
//! Bytes become text (`decode`, `legacy`), of which a window is kept (`text`), and that is cut into
//! cells (`split`). A `sample` of the first lines settles the `layout` of the `table`: the
//! `comments`, the `delimiter` and the `header`. Then `read` parses each row once, as it arrives.
//! A `foreign` format, such as JSON, is refused by its name.
//!
//! The layout is never revised: a line that does not fit is an error, to which `advice` may add an
//! option.

mod advice;
mod comments;
mod decode;
mod delimiter;
mod doubts;
mod error;
mod foreign;
mod format;
#[cfg(feature = "gzip")]
mod gzip;
mod header;
mod json;
mod kind;
mod layout;
mod legacy;
mod marks;
mod nulls;
mod parse;
mod positions;
mod read;
mod sample;
mod spellings;
mod split;
mod table;
mod text;
mod words;

pub use error::LoadError;
pub use format::{Format, Location};
pub(crate) use kind::kinds;
pub use parse::ParseColumns;
pub(crate) use read::{open, read};
#[cfg(feature = "dynamic")]
pub(crate) use {kind::Kind, parse::FromCell};
