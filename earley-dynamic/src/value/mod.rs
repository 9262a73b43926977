//! Values and their types.

mod native;
mod row;
mod show;
#[cfg(feature = "files")]
mod spelling;
mod types;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use native::Native;
pub use row::Row;
pub use types::{Integer, Type};

/// What a column holds at run time. It comes [`From`] each type that a column may have, and from
/// `&str`. A clone is cheap.
///
/// Equal integers are equal whatever their types, and so are equal floats. Values of one column are
/// ordered as Rust orders them. It displays as a rule would write it, so text is in quotes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value(pub(crate) Form);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    Bool(bool),
    Char(char),
    Negative(i64),
    Natural(u64),
    Float(Float),
    Text(Arc<str>),
    Option(Option<Arc<Value>>),
    Tuple(Arc<[Value]>),
    List(Arc<[Value]>),
}

/// It has one zero, and one NaN, which fits no column.
#[derive(Clone, Copy)]
pub(crate) struct Float {
    pub(crate) value: f64,
    /// An `f32` shows fewer digits.
    pub(crate) is_single: bool,
}

impl Float {
    fn new(value: f64, is_single: bool) -> Self {
        Float { value: if value.is_nan() { f64::NAN } else { value + 0.0 }, is_single }
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.total_cmp(&other.value)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}

/// An integer hashes as a primitive one does, and no more. That is how a domain reads it.
impl Hash for Value {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match &self.0 {
            Form::Natural(integer) => integer.hash(hasher),
            Form::Negative(integer) => integer.hash(hasher),
            other => hash_other(other, hasher),
        }
    }
}

fn hash_other(form: &Form, hasher: &mut impl Hasher) {
    match form {
        Form::Bool(truth) => truth.hash(hasher),
        Form::Char(char) => char.hash(hasher),
        Form::Negative(_) | Form::Natural(_) => {}
        Form::Float(float) => float.value.to_bits().hash(hasher),
        Form::Text(text) => text.hash(hasher),
        Form::Option(inner) => inner.hash(hasher),
        Form::Tuple(parts) | Form::List(parts) => parts.hash(hasher),
    }
}

impl Value {
    /// The `bool`, if it is one.
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        if let Form::Bool(truth) = self.0 { Some(truth) } else { None }
    }

    /// The `char`, if it is one.
    #[must_use]
    pub fn as_char(&self) -> Option<char> {
        if let Form::Char(char) = self.0 { Some(char) } else { None }
    }

    /// The integer, if it is one that fits.
    #[inline]
    #[must_use]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_integer()?.try_into().ok()
    }

    /// The integer, if it is one that fits.
    #[inline]
    #[must_use]
    pub fn as_u64(&self) -> Option<u64> {
        if let Form::Natural(integer) = self.0 { Some(integer) } else { None }
    }

    /// The float, or for an integer the nearest.
    #[inline]
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        match self.0 {
            Form::Float(float) => Some(float.value),
            _ => self.as_integer().map(|integer| integer as f64),
        }
    }

    /// The text, if it is a `String`.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let Form::Text(text) = &self.0 { Some(text) } else { None }
    }

    /// The `Option`, if it is one.
    #[must_use]
    pub fn as_option(&self) -> Option<Option<&Value>> {
        if let Form::Option(inner) = &self.0 { Some(inner.as_deref()) } else { None }
    }

    /// The parts of a tuple, or the items of a `Vec`.
    #[must_use]
    pub fn as_slice(&self) -> Option<&[Value]> {
        if let Form::Tuple(parts) | Form::List(parts) = &self.0 { Some(parts) } else { None }
    }

    #[inline]
    pub(crate) fn as_integer(&self) -> Option<i128> {
        match self.0 {
            Form::Natural(integer) => Some(integer.into()),
            Form::Negative(integer) => Some(integer.into()),
            _ => None,
        }
    }

    pub(crate) fn tuple(parts: impl IntoIterator<Item = Value>) -> Value {
        Value(Form::Tuple(parts.into_iter().collect()))
    }

    /// Those of a tuple, a list or an `Option`. Any other value has none.
    pub(crate) fn parts(&self) -> &[Value] {
        match &self.0 {
            Form::Tuple(parts) | Form::List(parts) => parts,
            Form::Option(Some(inner)) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(crate) fn has_nan(&self) -> bool {
        matches!(self.0, Form::Float(float) if float.value.is_nan())
            || self.parts().iter().any(Value::has_nan)
    }

    /// As `Lattice::join`, for the types that have it.
    pub(crate) fn join(&self, other: &Value) -> Value {
        match (&self.0, &other.0) {
            (Form::Option(Some(a)), Form::Option(Some(b))) => Some(a.join(b)).into(),
            (Form::Tuple(a), Form::Tuple(b)) => {
                Value::tuple(a.iter().zip(b.iter()).map(|(a, b)| a.join(b)))
            }
            _ => self.max(other).clone(),
        }
    }
}
