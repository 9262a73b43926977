//! The rows of one input, written and read.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde::ser::{Serialize, SerializeMap, SerializeTuple, Serializer};

use crate::api::{Relation, RelationMut};
use crate::value::{Columns, Field, Stored};

/// A row that takes no bytes can be read as often as a damaged length says. All such rows are equal,
/// so an input that starts with this many copies of one row is refused.
pub const ENDLESS: usize = 1 << 16;

/// Carries the traits below. As bounds on the columns they would hide from rustc what a row is.
pub enum Codec {}

/// Rows with the columns `C` can be written. The input's number keeps apart bounds that differ only
/// in lifetimes, which rustc would find ambiguous.
#[diagnostic::on_unimplemented(
    message = "an input with the columns `{C}` cannot be saved",
    label = "each column's type needs serde's `Serialize`"
)]
pub trait Saves<C: Columns, const INPUT: usize> {
    /// Writes the input's entry.
    fn save<M: SerializeMap>(
        name: &str,
        rows: Relation<'_, C>,
        map: &mut M,
    ) -> Result<(), M::Error>;
}

/// The same for reading.
#[diagnostic::on_unimplemented(
    message = "an input with the columns `{C}` cannot be loaded",
    label = "each column's type needs serde's `Deserialize`"
)]
pub trait Restores<'de, C: Columns, const INPUT: usize> {
    /// Reads the map's next value.
    fn read<M: MapAccess<'de>>(name: &str, map: &mut M) -> Result<ReadRows<C>, M::Error>;

    /// Adds what was read.
    fn fill(rows: ReadRows<C>, input: RelationMut<'_, C>);
}

/// Rows that wait for their database.
pub struct ReadRows<C: Columns>(Vec<C::Row>);

impl<C: Columns> Default for ReadRows<C> {
    fn default() -> Self {
        ReadRows(Vec::new())
    }
}

/// Columns that can be written.
pub trait WriteRow: Columns {
    fn write<S: Serializer>(row: &Self::Row, serializer: S) -> Result<S::Ok, S::Error>;
}

/// Columns that can be read.
pub trait ReadRow<'de>: Columns {
    fn read<D: Deserializer<'de>>(input: &str, deserializer: D) -> Result<Self::Row, D::Error>;

    fn are_equal(a: &Self::Row, b: &Self::Row) -> bool;

    fn extend(input: RelationMut<'_, Self>, rows: Vec<Self::Row>);
}

#[diagnostic::do_not_recommend]
impl<C: WriteRow, const INPUT: usize> Saves<C, INPUT> for Codec {
    fn save<M: SerializeMap>(
        name: &str,
        rows: Relation<'_, C>,
        map: &mut M,
    ) -> Result<(), M::Error> {
        map.serialize_entry(name, &WrittenRows(rows))
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ReadRow<'de>, const INPUT: usize> Restores<'de, C, INPUT> for Codec {
    fn read<M: MapAccess<'de>>(name: &str, map: &mut M) -> Result<ReadRows<C>, M::Error> {
        map.next_value_seed(RowsOf::<C>(name, PhantomData)).map(ReadRows)
    }

    fn fill(rows: ReadRows<C>, input: RelationMut<'_, C>) {
        C::extend(input, rows.0);
    }
}

struct WrittenRows<'db, C: Columns>(Relation<'db, C>);

impl<C: WriteRow> Serialize for WrittenRows<'_, C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(WrittenRow::<C>))
    }
}

struct WrittenRow<C: Columns>(C::Row);

impl<C: WriteRow> Serialize for WrittenRow<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        C::write(&self.0, serializer)
    }
}

/// Reads the rows of the input with this name.
struct RowsOf<'a, C>(&'a str, PhantomData<C>);

impl<'de, C: ReadRow<'de>> DeserializeSeed<'de> for RowsOf<'_, C> {
    type Value = Vec<C::Row>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, C: ReadRow<'de>> Visitor<'de> for RowsOf<'_, C> {
    type Value = Vec<C::Row>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of the rows of `{}`", self.0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        // The stated length may be damaged, so it reserves nothing.
        let (input, mut rows) = (self.0, Vec::new());
        while let Some(row) = seq.next_element_seed(RowOf::<C>(input, PhantomData))? {
            rows.push(row);
            if rows.len() == ENDLESS && rows.iter().all(|row| C::are_equal(row, &rows[0])) {
                let message = format!("input `{input}` repeats one row {ENDLESS} times or more");
                return Err(Error::custom(message));
            }
        }
        Ok(rows)
    }
}

/// Reads one of them.
struct RowOf<'a, C>(&'a str, PhantomData<C>);

impl<'de, C: ReadRow<'de>> DeserializeSeed<'de> for RowOf<'_, C> {
    type Value = C::Row;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<C::Row, D::Error> {
        C::read(self.0, deserializer)
    }
}

/// Inserting a NaN would panic.
fn checked<T: Stored, E: Error>(input: &str, value: T::Plain) -> Result<T::Plain, E> {
    if <T::Plain as Field<T>>::is_nan(&value) {
        return Err(E::custom(format_args!("a row of `{input}` holds NaN, which no column can")));
    }
    Ok(value)
}

impl<A: Stored<Plain: Serialize>> WriteRow for (A,) {
    fn write<S: Serializer>(row: &A::Plain, serializer: S) -> Result<S::Ok, S::Error> {
        row.serialize(serializer)
    }
}

impl<'de, A: Stored<Plain: Deserialize<'de>>> ReadRow<'de> for (A,) {
    fn read<D: Deserializer<'de>>(input: &str, deserializer: D) -> Result<A::Plain, D::Error> {
        checked::<A, _>(input, Deserialize::deserialize(deserializer)?)
    }

    fn are_equal(a: &A::Plain, b: &A::Plain) -> bool {
        a == b
    }

    fn extend(mut input: RelationMut<'_, Self>, rows: Vec<A::Plain>) {
        input.extend(rows);
    }
}

macro_rules! tuple {
    ($width:expr; $($column:tt $T:ident)*) => {
        #[allow(unused_mut, unused_variables)]
        impl<$($T: Stored<Plain: Serialize>),*> WriteRow for ($($T,)*) {
            fn write<S: Serializer>(row: &Self::Row, serializer: S) -> Result<S::Ok, S::Error> {
                let mut tuple = serializer.serialize_tuple($width)?;
                $(tuple.serialize_element(&row.$column)?;)*
                tuple.end()
            }
        }

        impl<'de, $($T: Stored<Plain: Deserialize<'de>>),*> ReadRow<'de> for ($($T,)*) {
            fn read<R: Deserializer<'de>>(input: &str, reader: R) -> Result<Self::Row, R::Error> {
                reader.deserialize_tuple($width, RowOf::<Self>(input, PhantomData))
            }

            fn are_equal(a: &Self::Row, b: &Self::Row) -> bool {
                a == b
            }

            fn extend(mut input: RelationMut<'_, Self>, rows: Vec<Self::Row>) {
                input.extend(rows);
            }
        }

        impl<'de, $($T: Stored<Plain: Deserialize<'de>>),*> Visitor<'de> for RowOf<'_, ($($T,)*)> {
            type Value = ($($T::Plain,)*);

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a row of `{}`, which has {} columns", self.0, $width)
            }

            fn visit_seq<S: SeqAccess<'de>>(self, mut seq: S) -> Result<Self::Value, S::Error> {
                let row = ($({
                    let value = seq.next_element()?;
                    let value = value.ok_or_else(|| Error::invalid_length($column, &self))?;
                    checked::<$T, _>(self.0, value)?
                },)*);
                let mut width = $width;
                while seq.next_element::<IgnoredAny>()?.is_some() {
                    width += 1;
                }
                if width == $width { Ok(row) } else { Err(Error::invalid_length(width, &self)) }
            }
        }
    };
}

macro_rules! tuples {
    ($(($($column:tt $T:ident $F:ident),*))*) => {
        $(tuple!(<[usize]>::len(&[$($column),*]); $($column $T)*);)*
    };
}

every_tuple!(tuples);
