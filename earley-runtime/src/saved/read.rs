//! Reads a database's parts. It cannot be made before its fields are known, and those come last.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapDeserializer;
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::format::{KEYS, Key, NAME, Version};

/// The fields of a database whose inputs can be read.
pub trait Restore<'de>: Deserialize<'de> {
    /// The names of the inputs.
    const INPUTS: &'static [&'static str];

    /// A tuple with the `ReadRows` of each.
    type Rows;

    /// With every input empty.
    fn no_rows() -> Self::Rows;

    /// Reads the map's next value as the rows of the input at this position.
    fn read_input<M: MapAccess<'de>>(
        rows: &mut Self::Rows,
        input: usize,
        map: &mut M,
    ) -> Result<(), M::Error>;
}

/// A database's fields and rows.
pub fn restore<'de, F: Restore<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<(F, F::Rows), D::Error> {
    restore_parts(Typed::<F>(PhantomData), deserializer)
}

/// Takes the rows of each input.
pub trait InputReader<'de> {
    /// What they go into.
    type Rows;

    /// The names of the inputs.
    fn names(&self) -> Vec<&str>;

    /// With every input empty.
    fn no_rows(&self) -> Self::Rows;

    /// Reads the map's next value as the rows of the input at this position.
    fn read_input<M: MapAccess<'de>>(
        &self,
        rows: &mut Self::Rows,
        input: usize,
        map: &mut M,
    ) -> Result<(), M::Error>;
}

struct Typed<F>(PhantomData<F>);

impl<'de, F: Restore<'de>> InputReader<'de> for Typed<F> {
    type Rows = F::Rows;

    fn names(&self) -> Vec<&str> {
        F::INPUTS.to_vec()
    }

    fn no_rows(&self) -> F::Rows {
        F::no_rows()
    }

    fn read_input<M: MapAccess<'de>>(
        &self,
        rows: &mut F::Rows,
        input: usize,
        map: &mut M,
    ) -> Result<(), M::Error> {
        F::read_input(rows, input, map)
    }
}

/// As [`restore`], for inputs that need not be known to rustc.
pub fn restore_parts<'de, F: Deserialize<'de>, R: InputReader<'de>, D: Deserializer<'de>>(
    reader: R,
    deserializer: D,
) -> Result<(F, R::Rows), D::Error> {
    deserializer.deserialize_struct(NAME, &KEYS, Whole(reader, PhantomData))
}

struct Whole<R, F>(R, PhantomData<F>);

impl<'de, R: InputReader<'de>, F: Deserialize<'de>> Visitor<'de> for Whole<R, F> {
    type Value = (F, R::Rows);

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a saved database")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        let Version = seq.next_element()?.ok_or_else(|| Error::missing_field("version"))?;
        let rows = seq.next_element_seed(Inputs(&self.0))?;
        let rows = rows.ok_or_else(|| Error::missing_field("inputs"))?;
        Ok((seq.next_element()?.map_or_else(no_fields, Ok)?, rows))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut version, mut rows, mut fields, mut unknown) = (None, None, None, None);
        while let Some(key) = map.next_key()? {
            match key {
                Key::Version if version.is_some() => return Err(Error::duplicate_field("version")),
                Key::Inputs if rows.is_some() => return Err(Error::duplicate_field("inputs")),
                Key::Fields if fields.is_some() => return Err(Error::duplicate_field("fields")),
                Key::Version => version = Some(map.next_value::<Version>()?),
                Key::Inputs => rows = Some(map.next_value_seed(Inputs(&self.0))?),
                Key::Fields => fields = Some(map.next_value()?),
                // If another version follows, that is the cause to name.
                Key::Unknown(key) => {
                    map.next_value::<IgnoredAny>()?;
                    unknown.get_or_insert(key);
                }
            }
        }
        let Version = version.ok_or_else(|| Error::missing_field("version"))?;
        if let Some(key) = unknown {
            return Err(Error::unknown_field(&key, &KEYS));
        }
        let rows = rows.ok_or_else(|| Error::missing_field("inputs"))?;
        Ok((fields.map_or_else(no_fields, Ok)?, rows))
    }
}

/// Each field takes its default, or is named as missing.
fn no_fields<'de, F: Deserialize<'de>, E: Error>() -> Result<F, E> {
    F::deserialize(MapDeserializer::new(std::iter::empty::<(&str, ())>()))
}

struct Inputs<'a, R>(&'a R);

impl<'de, R: InputReader<'de>> DeserializeSeed<'de> for Inputs<'_, R> {
    type Value = R::Rows;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<R::Rows, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, R: InputReader<'de>> Visitor<'de> for Inputs<'_, R> {
    type Value = R::Rows;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from inputs to their rows")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<R::Rows, A::Error> {
        let names = self.0.names();
        let (mut rows, mut is_read) = (self.0.no_rows(), vec![false; names.len()]);
        while let Some(name) = map.next_key::<String>()? {
            let input = names.iter().position(|known| *known == name);
            let input = input.ok_or_else(|| unknown_input(&name, &names))?;
            if std::mem::replace(&mut is_read[input], true) {
                return Err(Error::custom(format_args!("duplicate input `{name}`")));
            }
            self.0.read_input(&mut rows, input, &mut map)?;
        }
        Ok(rows)
    }
}

fn unknown_input<E: Error>(name: &str, known: &[&str]) -> E {
    let expected = match known {
        [] => "there are no inputs".to_owned(),
        [only] => format!("expected `{only}`"),
        _ => format!("expected one of `{}`", known.join("`, `")),
    };
    E::custom(format_args!("unknown input `{name}`, {expected}"))
}
