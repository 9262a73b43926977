//! The functions that every program has. None gives much more than it is given, since no limit can
//! interrupt a call.

use std::sync::Arc;

use earley_runtime::generated::Fault;

use crate::functions::{Body, Callable, Function, Functions, Parameter};
use crate::value::{Integer, Type, Value};

/// The bytes of the longest text that `concat` and `to_string` give. Each could double at every call.
const LONGEST: usize = 16 << 20;

pub fn functions() -> Functions {
    let text = || Parameter::Only(Type::Text);
    let new = |parameters, body| Callable { parameters, body };
    let counts = |parameter, count| new(vec![parameter], Body::Counts(count));
    let spells = |parameters, run| new(parameters, Body::Gives(Type::Text, run));
    let named = [
        ("len", counts(text(), |text| as_text(text).len())),
        ("contains", Function::erase(|text: &str, part: &str| text.contains(part))),
        ("starts_with", Function::erase(|text: &str, part: &str| text.starts_with(part))),
        ("ends_with", Function::erase(|text: &str, part: &str| text.ends_with(part))),
        ("lowercase", Function::erase(|text: &str| text.to_lowercase())),
        ("uppercase", Function::erase(|text: &str| text.to_uppercase())),
        ("trim", Function::erase(|text: &str| text.trim().to_owned())),
        ("split", Function::erase(|text: &str, mark: &str| owned(text.split(mark)))),
        ("words", Function::erase(|text: &str| owned(text.split_whitespace()))),
        ("chars", Function::erase(|text: &str| Vec::from_iter(text.chars()))),
        ("parse_i64", Function::erase(|text: &str| text.parse::<i64>().ok())),
        ("parse_f64", Function::erase(parse_f64)),
        ("concat", spells(vec![text(), text()], Box::new(concat))),
        ("to_string", spells(vec![Parameter::Any], Box::new(to_string))),
        ("range", new(vec![Parameter::Bound, Parameter::Bound], Body::Range)),
        ("items", new(vec![Parameter::List], Body::Items)),
        ("size", counts(Parameter::List, |list| list.parts().len())),
    ];
    let numbers = Integer::ALL.iter().map(Type::Integer).chain([Type::F32, Type::F64]);
    let conversions = numbers.map(|ty| {
        let target = ty.clone();
        let run = Box::new(move |values: &[Value]| convert(&values[0], &target));
        (ty.to_string(), new(vec![Parameter::Number], Body::Gives(ty, run)))
    });
    let all = named.into_iter().map(|(name, function)| (name.to_owned(), function));
    all.chain(conversions).map(|(name, function)| (name, Arc::new(function))).collect()
}

fn as_text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn owned<'a>(parts: impl Iterator<Item = &'a str>) -> Vec<String> {
    parts.map(str::to_owned).collect()
}

fn parse_f64(text: &str) -> Option<f64> {
    text.parse().ok().filter(|float: &f64| !float.is_nan())
}

fn bounded(text: String) -> Result<Value, Fault> {
    if text.len() > LONGEST { Err(Fault::Overflow) } else { Ok(text.into()) }
}

fn concat(texts: &[Value]) -> Result<Value, Fault> {
    bounded(texts.iter().map(as_text).collect())
}

/// Text has no quotes around it.
fn to_string(values: &[Value]) -> Result<Value, Fault> {
    match &values[0] {
        text if text.as_str().is_some() => Ok(text.clone()),
        value => bounded(value.as_char().map_or_else(|| format!("{value:?}"), String::from)),
    }
}

/// As Rust's `as`, but a number that does not fit is an overflow.
fn convert(number: &Value, target: &Type) -> Result<Value, Fault> {
    let float = number.as_f64().unwrap_or_default();
    match (target, number.as_integer()) {
        (Type::Integer(integer), whole) => integer.value(whole.unwrap_or(float as i128)),
        (Type::F32, Some(whole)) => Some((whole as f32).into()),
        _ => target.fit(&float.into()),
    }
    .ok_or(Fault::Overflow)
}
