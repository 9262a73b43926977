//! A database as serde's data: its version, its inputs by name, and its fields.
//!
//! Saved files outlive releases, so a change to what is written needs a new `VERSION`. Nothing here
//! asks the data for its shape, since some formats cannot tell.

mod format;
mod read;
mod rows;
mod write;

pub use read::{InputReader, Restore, restore, restore_parts};
pub use rows::{Codec, ENDLESS, ReadRows, Restores, Saves};
pub use serde::de::MapAccess;
pub use serde::ser::SerializeMap;
pub use serde::{Deserialize, Deserializer, Serialize, Serializer};
pub use write::{Save, save, save_parts};
