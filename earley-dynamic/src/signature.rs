//! The columns of an input or a query, and the check that a row fits them.

use std::fmt;

use earley_compiler::dynamic::counted;

use crate::error::{Error, excerpt};
use crate::value::{Row, Type, Value};

/// An input or a query of a [`Program`](crate::Program). It displays as its head, with every type.
#[derive(Clone)]
pub struct Signature {
    pub(crate) name: String,
    pub(crate) columns: Vec<Column>,
    /// Present for a query.
    pub(crate) outputs: Option<Vec<Column>>,
    pub(crate) has_rules: bool,
}

/// A column of an input, or an argument or an output of a query.
#[derive(Clone)]
pub struct Column {
    pub(crate) name: Option<String>,
    pub(crate) ty: Type,
}

impl Signature {
    /// Its name.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a caller passes: an input's columns, or a query's arguments.
    #[must_use]
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// A query's outputs. An input has none.
    #[must_use]
    pub fn outputs(&self) -> &[Column] {
        self.outputs.as_deref().unwrap_or_default()
    }

    /// Whether the program has rules or facts for it.
    #[must_use]
    pub fn has_rules(&self) -> bool {
        self.has_rules
    }

    /// Appends a value for each column.
    #[inline]
    pub(crate) fn take<R: Row>(&self, row: R, values: &mut Vec<Value>) -> Result<(), Error> {
        let start = values.len();
        R::append(row, values);
        let given = &values[start..];
        if given.len() == self.columns.len()
            && self.columns.iter().zip(given).all(|(column, value)| column.ty.holds(value))
        {
            return Ok(());
        }
        let mut given = values.split_off(start);
        if R::IS_TUPLE && matches!(self.columns[..], [Column { ty: Type::Tuple(_), .. }]) {
            given = vec![Value::tuple(given)];
        }
        values.extend(self.fit(&given)?);
        Ok(())
    }

    fn fit(&self, given: &[Value]) -> Result<Vec<Value>, Error> {
        let Signature { name, columns, .. } = self;
        let noun = if self.outputs.is_some() { "argument" } else { "column" };
        if given.len() != columns.len() {
            let (has, got) = (counted(columns.len(), noun), counted(given.len(), "value"));
            return Err(Error::new(format!("`{name}` has {has}, but got {got}")));
        }
        let each = (1..).zip(columns).zip(given).map(|((number, column), value)| {
            column.ty.fit(value).ok_or_else(|| {
                let label = column.name.as_ref().map_or(number.to_string(), |it| format!("`{it}`"));
                let (ty, found) = (&column.ty, excerpt(&value.to_string()));
                Error::new(format!(
                    "expected `{ty}` for {noun} {label} of `{name}`, found `{found}`"
                ))
            })
        });
        each.collect()
    }
}

impl Column {
    /// Its name, if it has one.
    #[must_use]
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its type, as Rust spells it.
    #[must_use]
    pub fn type_name(&self) -> String {
        self.ty.to_string()
    }

    /// The value that a text spells as a cell of a file. For an `Option`, `\N` is `None`, and so are
    /// an empty text and `None` if the inner type refuses them.
    #[cfg(feature = "files")]
    #[must_use]
    pub fn parse(&self, text: &str) -> Option<Value> {
        let missing = matches!(self.ty, Type::Option(_)).then(|| Value::from(None::<Value>));
        match text {
            "\\N" => missing.or_else(|| self.ty.parse(text)),
            "" | "None" => self.ty.parse(text).or(missing),
            _ => self.ty.parse(text),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.iter().try_for_each(|name| write!(f, "{name}: "))?;
        self.ty.fmt(f)
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |all: &[Column]| Vec::from_iter(all.iter().map(Column::to_string)).join(", ");
        write!(f, "{}({})", self.name, list(&self.columns))?;
        match self.outputs() {
            [] => Ok(()),
            outputs => write!(f, " -> ({})", list(outputs)),
        }
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
