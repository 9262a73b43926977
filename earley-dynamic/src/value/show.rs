//! A value as text.

use std::fmt::{self, Debug, Display, Formatter};

use super::{Float, Form, Value};

/// As the `Debug` of the Rust value that it stands for.
impl Debug for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Bool(truth) => Debug::fmt(truth, f),
            Form::Char(char) => Debug::fmt(char, f),
            Form::Negative(integer) => Debug::fmt(integer, f),
            Form::Natural(integer) => Debug::fmt(integer, f),
            Form::Float(Float { value, is_single: true }) => Debug::fmt(&(*value as f32), f),
            Form::Float(Float { value, is_single: false }) => Debug::fmt(value, f),
            Form::Text(text) => Debug::fmt(text, f),
            _ => compound(self, f, Debug::fmt),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Form::Float(Float { value, is_single }) if value.is_infinite() => {
                let bits = if is_single { 32 } else { 64 };
                write!(f, "f{bits}::{}INFINITY", if value < 0.0 { "NEG_" } else { "" })
            }
            Form::Option(_) | Form::Tuple(_) | Form::List(_) => compound(self, f, Display::fmt),
            _ => Debug::fmt(self, f),
        }
    }
}

type Show = fn(&Value, &mut Formatter<'_>) -> fmt::Result;

fn compound(value: &Value, f: &mut Formatter<'_>, show: Show) -> fmt::Result {
    let (open, close) = match &value.0 {
        Form::Option(None) => ("None", ""),
        Form::Option(Some(_)) => ("Some(", ")"),
        Form::Tuple(parts) if parts.len() == 1 => ("(", ",)"),
        Form::Tuple(_) => ("(", ")"),
        _ => ("[", "]"),
    };
    f.write_str(open)?;
    for (at, part) in value.parts().iter().enumerate() {
        f.write_str(if at == 0 { "" } else { ", " })?;
        show(part, f)?;
    }
    f.write_str(close)
}
