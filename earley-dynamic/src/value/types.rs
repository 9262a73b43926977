//! The types that a column may have at run time.

use std::fmt;

use super::{Form, Value};

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    Bool,
    Char,
    Integer(&'static Integer),
    F32,
    F64,
    Text,
    Option(Box<Type>),
    Tuple(Vec<Type>),
    List(Box<Type>),
}

/// A primitive integer type of up to 64 bits.
#[derive(PartialEq, Eq)]
pub struct Integer {
    pub name: &'static str,
    pub min: i128,
    pub max: i128,
}

macro_rules! integers {
    ($($type:ident)*) => {
        &[$(Integer { name: stringify!($type), min: $type::MIN as i128, max: $type::MAX as i128 }),*]
    };
}

impl Integer {
    pub const ALL: &[Integer] = integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

    /// The value, if this type has it.
    #[inline]
    pub fn value(&self, integer: i128) -> Option<Value> {
        let form = || match u64::try_from(integer) {
            Ok(natural) => Form::Natural(natural),
            Err(_) => Form::Negative(integer as i64),
        };
        (self.min..=self.max).contains(&integer).then(|| Value(form()))
    }
}

impl Type {
    /// The type that one word names.
    pub fn named(name: &str) -> Option<Type> {
        Some(match name {
            "bool" => Type::Bool,
            "char" => Type::Char,
            "f32" => Type::F32,
            "f64" => Type::F64,
            "String" => Type::Text,
            _ => Type::Integer(Integer::ALL.iter().find(|integer| integer.name == name)?),
        })
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Type::Integer(_) | Type::F32 | Type::F64)
    }

    pub fn is_lattice(&self) -> bool {
        match self {
            Type::Option(inner) => inner.is_lattice(),
            Type::Tuple(parts) => parts.iter().all(Type::is_lattice),
            _ => *self == Type::Bool,
        }
    }

    /// The type of the items of a list or an `Option`.
    pub fn item(&self) -> Option<&Type> {
        if let Type::Option(item) | Type::List(item) = self { Some(item) } else { None }
    }

    /// Whether a column of this type can hold the value as it is.
    #[inline]
    pub fn holds(&self, value: &Value) -> bool {
        match (self, &value.0) {
            (Type::Integer(integer), Form::Natural(natural)) => i128::from(*natural) <= integer.max,
            (Type::Text, Form::Text(_)) => true,
            _ => self.holds_other(value),
        }
    }

    fn holds_other(&self, value: &Value) -> bool {
        match (self, &value.0) {
            (Type::Bool, Form::Bool(_)) | (Type::Char, Form::Char(_)) => true,
            (Type::Integer(integer), Form::Negative(below)) => i128::from(*below) >= integer.min,
            (Type::F32 | Type::F64, Form::Float(float)) => {
                float.is_single == (*self == Type::F32) && !float.value.is_nan()
            }
            (Type::Option(item), Form::Option(_)) | (Type::List(item), Form::List(_)) => {
                value.parts().iter().all(|part| item.holds(part))
            }
            (Type::Tuple(types), Form::Tuple(parts)) => {
                types.len() == parts.len()
                    && types.iter().zip(parts.iter()).all(|(ty, part)| ty.holds(part))
            }
            _ => false,
        }
    }

    /// The value as this type has it. A float is rounded to its column's width, and a whole number
    /// fits a float that equals it.
    pub fn fit(&self, value: &Value) -> Option<Value> {
        Some(match (self, &value.0) {
            _ if self.holds(value) => value.clone(),
            (Type::F32 | Type::F64, _) => {
                let exact = value.as_f64().filter(|float| !float.is_nan())?;
                let fitted: Value =
                    if *self == Type::F32 { (exact as f32).into() } else { exact.into() };
                let rounded = fitted.as_f64()?;
                let is_same = value.as_integer().is_none_or(|whole| rounded as i128 == whole);
                (is_same && rounded.is_finite() == exact.is_finite()).then_some(fitted)?
            }
            (Type::Option(item), Form::Option(Some(inner))) => Some(item.fit(inner)?).into(),
            (Type::List(item), Form::List(items)) => {
                items.iter().map(|value| item.fit(value)).collect::<Option<Vec<_>>>()?.into()
            }
            (Type::Tuple(types), Form::Tuple(parts)) if types.len() == parts.len() => {
                let parts = types.iter().zip(parts.iter()).map(|(ty, part)| ty.fit(part));
                Value::tuple(parts.collect::<Option<Vec<_>>>()?)
            }
            _ => return None,
        })
    }
}

/// As Rust spells it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Bool => f.write_str("bool"),
            Type::Char => f.write_str("char"),
            Type::Integer(integer) => f.write_str(integer.name),
            Type::F32 => f.write_str("f32"),
            Type::F64 => f.write_str("f64"),
            Type::Text => f.write_str("String"),
            Type::Option(item) => write!(f, "Option<{item}>"),
            Type::List(item) => write!(f, "Vec<{item}>"),
            Type::Tuple(parts) if parts.len() == 1 => write!(f, "({},)", parts[0]),
            Type::Tuple(parts) => {
                write!(f, "({})", Vec::from_iter(parts.iter().map(Type::to_string)).join(", "))
            }
        }
    }
}
