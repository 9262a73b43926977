//! Writes a database.

use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

use super::format::{KEYS, NAME, VERSION};

/// A database whose inputs can be written.
pub trait Save {
    /// The number of its inputs.
    const INPUTS: usize;

    /// Writes an entry for each.
    fn save_inputs<M: SerializeMap>(db: &Self, map: &mut M) -> Result<(), M::Error>;
}

/// The whole of `Serialize::serialize`.
pub fn save<S: Serializer>(
    db: &impl Save,
    fields: &impl Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    save_parts(&Inputs(db), fields, serializer)
}

/// The same, given a map from the inputs' names to their rows.
pub fn save_parts<S: Serializer>(
    inputs: &impl Serialize,
    fields: &impl Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let [version_key, inputs_key, fields_key] = KEYS;
    let mut whole = serializer.serialize_struct(NAME, KEYS.len())?;
    whole.serialize_field(version_key, &VERSION)?;
    whole.serialize_field(inputs_key, inputs)?;
    whole.serialize_field(fields_key, fields)?;
    whole.end()
}

/// A map and not a struct, so that every format holds the names, and inputs can come and move.
struct Inputs<'a, D>(&'a D);

impl<D: Save> Serialize for Inputs<'_, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(D::INPUTS))?;
        D::save_inputs(self.0, &mut map)?;
        map.end()
    }
}
