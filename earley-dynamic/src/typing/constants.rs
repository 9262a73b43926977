//! Literals, and the few paths that need no Rust: `None`, and the bounds of each number type.

use earley_compiler::dynamic::{Diagnostic, Place, compact};
use proc_macro2::TokenStream;

use crate::value::{Type, Value};

/// A constant, before its place gives it a type.
enum Constant {
    Typed(Type, Value),
    /// Its digits, and the type that its suffix names.
    Whole(String, Option<Type>),
    Float(String, Option<Type>),
    None,
}

/// The type that a constant has wherever it stands.
pub fn own_type(tokens: &TokenStream) -> Option<Type> {
    match read(tokens)? {
        Constant::Typed(ty, _) => Some(ty),
        Constant::Whole(_, suffix) | Constant::Float(_, suffix) => suffix,
        Constant::None => None,
    }
}

pub fn is_float(tokens: &TokenStream) -> bool {
    matches!(read(tokens), Some(Constant::Float(..)))
}

pub fn value(tokens: &TokenStream, wanted: &Type) -> Result<Value, Diagnostic> {
    let error = |message| Diagnostic::new(Place::of(tokens), message);
    let shown =
        || compact(tokens).replacen("- ", "-", usize::from(compact(tokens).starts_with('-')));
    let Some(constant) = read(tokens) else {
        return Err(error(format!("`{}` is no constant at run time", shown()))
            .help("write a literal, `None`, or a number's bound, such as `u32::MAX`"));
    };
    let fits = |suffix: &Option<Type>| suffix.as_ref().is_none_or(|suffix| suffix == wanted);
    let value = match (constant, wanted) {
        (Constant::Typed(ty, value), _) if ty == *wanted => Some(value),
        (Constant::None, Type::Option(_)) => Some(None::<Value>.into()),
        (Constant::Whole(digits, suffix), Type::Integer(integer)) if fits(&suffix) => {
            let is_signed = integer.min < 0 || !digits.starts_with('-');
            digits.parse().ok().filter(|_| is_signed).and_then(|whole| integer.value(whole))
        }
        (
            Constant::Whole(digits, suffix) | Constant::Float(digits, suffix),
            Type::F32 | Type::F64,
        ) if fits(&suffix) => {
            let float = match wanted {
                Type::F32 => digits.parse::<f32>().map(Value::from),
                _ => digits.parse::<f64>().map(Value::from),
            };
            float.ok().filter(|float| float.as_f64().is_some_and(f64::is_finite))
        }
        _ => return Err(error(format!("expected `{wanted}`, found `{}`", shown()))),
    };
    value.ok_or_else(|| error(format!("`{}` is out of range for `{wanted}`", shown())))
}

fn read(tokens: &TokenStream) -> Option<Constant> {
    let Ok(literal) = syn::parse2::<syn::Lit>(tokens.clone()) else { return path(tokens) };
    let suffix = match literal.suffix() {
        "" => None,
        name => Some(Type::named(name).filter(Type::is_number)?),
    };
    Some(match (literal, suffix) {
        (syn::Lit::Int(whole), suffix) => Constant::Whole(whole.base10_digits().into(), suffix),
        (syn::Lit::Float(float), suffix) => Constant::Float(float.base10_digits().into(), suffix),
        (syn::Lit::Bool(truth), None) => Constant::Typed(Type::Bool, truth.value.into()),
        (syn::Lit::Char(char), None) => Constant::Typed(Type::Char, char.value().into()),
        (syn::Lit::Byte(byte), None) => Constant::Typed(Type::named("u8")?, byte.value().into()),
        (syn::Lit::Str(text), None) => Constant::Typed(Type::Text, text.value().into()),
        _ => return None,
    })
}

fn path(tokens: &TokenStream) -> Option<Constant> {
    let text = compact(tokens);
    if ["None", "Option::None"].contains(&text.as_str()) {
        return Some(Constant::None);
    }
    let (owner, name) = text.split_once("::")?;
    let bare = owner.strip_prefix('<').and_then(|owner| owner.strip_suffix('>'));
    let ty = Type::named(bare.unwrap_or(owner))?;
    macro_rules! float {
        ($type:ident) => {
            Value::from(match name {
                "MIN" => $type::MIN,
                "MAX" => $type::MAX,
                "EPSILON" => $type::EPSILON,
                "INFINITY" => $type::INFINITY,
                "NEG_INFINITY" => $type::NEG_INFINITY,
                _ => return None,
            })
        };
    }
    let value = match (&ty, name) {
        (Type::Integer(integer), "MIN") => integer.value(integer.min)?,
        (Type::Integer(integer), "MAX") => integer.value(integer.max)?,
        (Type::F32, _) => float!(f32),
        (Type::F64, _) => float!(f64),
        _ => return None,
    };
    Some(Constant::Typed(ty, value))
}
