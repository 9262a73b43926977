//! A database as serde's data, in the format of one from the macro. Each value is written and read
//! as its column's Rust type would be, since some formats cannot tell what they hold.

use std::fmt;

use earley_runtime::generated::{ENDLESS, InputReader, restore_parts, save_parts};
use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::ser::{SerializeStruct, SerializeTuple};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::database::Database;
use crate::program::Program;
use crate::signature::Signature;
use crate::value::{Native, Type, Value};

/// Calls a macro with the Rust type of a scalar, or else gives `$other`.
macro_rules! scalar {
    ($ty:expr, $with:ident, $other:expr) => {
        scalar!($ty, $with, $other, u8 u16 u32 u64 usize i8 i16 i32 i64 isize)
    };
    ($ty:expr, $with:ident, $other:expr, $($integer:ident)*) => {
        match $ty {
            $(Type::Integer(integer) if integer.name == stringify!($integer) => $with!($integer),)*
            Type::Bool => $with!(bool),
            Type::Char => $with!(char),
            Type::F32 => $with!(f32),
            Type::F64 => $with!(f64),
            _ => $other,
        }
    };
}

/// A row is a tuple, or a bare value if there is one column.
fn row_type(input: &Signature) -> Type {
    match &input.columns[..] {
        [only] => only.ty.clone(),
        columns => Type::Tuple(columns.iter().map(|column| column.ty.clone()).collect()),
    }
}

impl Serialize for Database {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        save_parts(&Inputs(self), &NoFields, serializer)
    }
}

struct Inputs<'a>(&'a Database);

impl Serialize for Inputs<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.program.inputs().map(|it| (it.name(), Rows(self.0, it))))
    }
}

struct Rows<'a>(&'a Database, &'a Signature);

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ty = row_type(self.1);
        let rows = self.0.rows(self.1.name()).map_err(serde::ser::Error::custom)?;
        serializer.collect_seq(rows.map(|row| WrittenRow(&ty, row)))
    }
}

struct WrittenRow<'a>(&'a Type, Vec<Value>);

impl Serialize for WrittenRow<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.0, &self.1[..]) {
            (Type::Tuple(types), row) if row.len() != 1 => write_tuple(types, row, serializer),
            (ty, row) => Written(ty, &row[0]).serialize(serializer),
        }
    }
}

fn write_tuple<S: Serializer>(
    types: &[Type],
    parts: &[Value],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(types.len())?;
    types
        .iter()
        .zip(parts)
        .try_for_each(|(ty, part)| tuple.serialize_element(&Written(ty, part)))?;
    tuple.end()
}

struct Written<'a>(&'a Type, &'a Value);

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Written(ty, value) = *self;
        macro_rules! write {
            ($type:ty) => {
                <$type>::lend(value).expect("a value has its column's type").serialize(serializer)
            };
        }
        let parts = value.parts();
        scalar!(
            ty,
            write,
            match ty {
                Type::Option(item) =>
                    parts.first().map(|it| Written(item, it)).serialize(serializer),
                Type::List(item) =>
                    serializer.collect_seq(parts.iter().map(|it| Written(item, it))),
                Type::Tuple(types) if types.is_empty() => serializer.serialize_unit(),
                Type::Tuple(types) => write_tuple(types, parts, serializer),
                _ => write!(&str),
            }
        )
    }
}

/// Reads a saved database, which gets these rules.
impl<'de> DeserializeSeed<'de> for &Program {
    type Value = Database;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Database, D::Error> {
        restore_parts(Reader(self), deserializer).map(|(NoFields, database)| database)
    }
}

impl Program {
    /// A database with these rules, and with the rows that one was saved with. That may have had other
    /// rules, or come from the macro.
    ///
    /// # Errors
    ///
    /// If the data has an unknown input or version, any field, or a value that does not fit its column.
    pub fn restore<'de, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<Database, D::Error> {
        self.deserialize(deserializer)
    }
}

struct Reader<'a>(&'a Program);

impl<'de> InputReader<'de> for Reader<'_> {
    type Rows = Database;

    fn names(&self) -> Vec<&str> {
        self.0.inputs().map(Signature::name).collect()
    }

    fn no_rows(&self) -> Database {
        self.0.database()
    }

    fn read_input<M: MapAccess<'de>>(
        &self,
        database: &mut Database,
        input: usize,
        map: &mut M,
    ) -> Result<(), M::Error> {
        let (input, _) = &self.0.0.inputs.all[input];
        let ty = Type::List(Box::new(row_type(input)));
        let is_bare = input.columns.len() == 1;
        let form = if is_bare { Form::Value } else { Form::Rows };
        let rows = map.next_value_seed(Read { ty: &ty, input: input.name(), form })?;
        let rows = rows.parts().iter();
        let rows = rows.map(|row| if is_bare { std::slice::from_ref(row) } else { row.parts() });
        database.extend(input.name(), rows).map_err(Error::custom)
    }
}

#[derive(Clone, Copy)]
struct Read<'a> {
    ty: &'a Type,
    input: &'a str,
    form: Form,
}

/// A row with no columns is an empty tuple, and not a unit.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Rows,
    Row,
    Value,
}

impl<'de> DeserializeSeed<'de> for Read<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        macro_rules! read {
            ($type:ty) => {
                <$type>::deserialize(deserializer).map(Value::from)
            };
        }
        scalar!(
            self.ty,
            read,
            match self.ty {
                Type::Option(_) => deserializer.deserialize_option(self),
                Type::List(_) => deserializer.deserialize_seq(self),
                Type::Tuple(types) if types.is_empty() && self.form == Form::Value => read!(()),
                Type::Tuple(types) => deserializer.deserialize_tuple(types.len(), self),
                _ => read!(String),
            }
        )
    }
}

impl<'de> Visitor<'de> for Read<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a `{}` for `{}`", self.ty, self.input)
    }

    fn visit_none<E: Error>(self) -> Result<Value, E> {
        let none = Value::from(None::<Value>);
        if self.ty.holds(&none) {
            Ok(none)
        } else {
            Err(Error::invalid_type(Unexpected::Unit, &self))
        }
    }

    fn visit_unit<E: Error>(self) -> Result<Value, E> {
        self.visit_none()
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        let ty = self.ty.item().ok_or_else(|| Error::custom("unexpected `Some`"))?;
        Ok(Some(Read { ty, form: Form::Value, ..self }.deserialize(deserializer)?).into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let mut parts = Vec::new();
        if let Type::Tuple(types) = self.ty {
            for ty in types {
                let part = seq.next_element_seed(Read { ty, form: Form::Value, ..self })?;
                parts.push(part.ok_or_else(|| Error::invalid_length(parts.len(), &self))?);
            }
            return match seq.next_element::<IgnoredAny>()? {
                Some(_) => Err(Error::invalid_length(parts.len() + 1, &self)),
                None => Ok(Value::tuple(parts)),
            };
        }
        let ty = self.ty.item().ok_or_else(|| Error::custom("unexpected list"))?;
        let form = if self.form == Form::Rows { Form::Row } else { Form::Value };
        while let Some(part) = seq.next_element_seed(Read { ty, form, ..self })? {
            parts.push(part);
            // What takes no bytes can be read as often as a damaged length says.
            if parts.len() == ENDLESS && is_empty(ty) {
                let input = self.input;
                return Err(Error::custom(format_args!(
                    "`{input}` repeats `{ty}` {ENDLESS} times"
                )));
            }
        }
        Ok(parts.into())
    }
}

fn is_empty(ty: &Type) -> bool {
    matches!(ty, Type::Tuple(parts) if parts.iter().all(is_empty))
}

/// The fields of a struct that has none.
struct NoFields;

impl Serialize for NoFields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_struct("Fields", 0)?.end()
    }
}

impl<'de> Deserialize<'de> for NoFields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Fields", &[], NoFields)
    }
}

impl<'de> Visitor<'de> for NoFields {
    type Value = NoFields;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the database's fields")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<NoFields, A::Error> {
        Ok(NoFields)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<NoFields, A::Error> {
        map.next_key::<String>()?.map_or(Ok(NoFields), |name| Err(Error::unknown_field(&name, &[])))
    }
}
