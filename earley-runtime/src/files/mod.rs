//! Rows from delimited text.
//!
//! Bytes become text (`decode`), of which a window is kept (`text`). The `csv` crate cuts that into
//! records (`records`, `quotes`). The first of them show how the file is laid out (`detect`,
//! `head`, `header`), and the rest are parsed (`read`), as they arrive.

mod columns;
mod decode;
mod detect;
mod error;
mod format;
mod head;
mod header;
mod quotes;
mod read;
mod records;
mod table;
mod text;

pub use columns::ParseColumns;
pub use error::LoadError;
pub(crate) use error::Problem;
pub use format::Format;
pub(crate) use read::{read, read_file};
