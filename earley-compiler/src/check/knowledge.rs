//! What the macro can tell of a type from its spelling.

use proc_macro2::Ident;

use crate::syntax::compact;
use crate::syntax::fragment::bare_type;

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub fn is_integer(name: &str) -> bool {
    INTEGERS.contains(&name)
}

pub fn named(name: &str) -> syn::Type {
    syn::parse_str(if name == "String" { "::std::string::String" } else { name })
        .expect("the macro names only types")
}

/// The name of a type that is one word.
pub fn word(ty: &syn::Type) -> Option<String> {
    let syn::Type::Path(syn::TypePath { qself: None, path }) = bare_type(ty) else { return None };
    path.get_ident().map(Ident::to_string)
}

/// What is known of a class.
#[derive(Clone)]
pub enum Knowledge {
    Type(Box<syn::Type>),
    /// An integer literal or arithmetic, either of which also fits a float.
    Integer,
    Float,
    /// An integer that is `usize` if nothing else decides.
    Count,
    Text,
}

/// The kinds of type that the macro can tell apart by their spelling.
#[derive(PartialEq)]
pub enum Family {
    Integer,
    Float,
    Text,
    /// `char` and `bool`.
    Scalar,
    /// Tuples, arrays and `Option`s.
    Compound,
}

impl Knowledge {
    pub fn of(ty: syn::Type) -> Self {
        Knowledge::Type(Box::new(ty))
    }

    fn word(&self) -> Option<String> {
        if let Knowledge::Type(ty) = self { word(ty) } else { None }
    }

    /// `None` for a name that might be an alias of anything.
    pub fn family(&self) -> Option<Family> {
        let ty = match self {
            Knowledge::Type(ty) => bare_type(ty),
            Knowledge::Float => return Some(Family::Float),
            Knowledge::Text => return Some(Family::Text),
            Knowledge::Integer | Knowledge::Count => return Some(Family::Integer),
        };
        match (ty, word(ty).as_deref()) {
            (_, Some("char" | "bool")) => Some(Family::Scalar),
            (_, Some("f32" | "f64")) => Some(Family::Float),
            (_, Some("String")) => Some(Family::Text),
            (_, Some(name)) => is_integer(name).then_some(Family::Integer),
            (syn::Type::Reference(reference), _) => {
                word(&reference.elem).filter(|name| name == "str").map(|_| Family::Text)
            }
            (syn::Type::Tuple(_) | syn::Type::Array(_), _) => Some(Family::Compound),
            (syn::Type::Path(syn::TypePath { qself: None, path }), _) => {
                let is_alone = path.leading_colon.is_none() && path.segments.len() == 1;
                (is_alone && path.segments[0].ident == "Option").then_some(Family::Compound)
            }
            _ => None,
        }
    }

    pub fn contradicts(&self, other: &Knowledge) -> bool {
        let (Some(family), Some(other_family)) = (self.family(), other.family()) else {
            return false;
        };
        let is_number = |knowledge: &Knowledge| matches!(knowledge, Knowledge::Integer);
        if is_number(self) && other_family == Family::Float
            || is_number(other) && family == Family::Float
        {
            return false;
        }
        // rustc compares references and compound types, which may differ in lifetimes or by aliases.
        let are_types = matches!((self, other), (Knowledge::Type(_), Knowledge::Type(_)));
        family != other_family || are_types && self.word() != other.word()
    }

    pub fn describe(&self) -> String {
        match self {
            Knowledge::Type(ty) => format!("`{}`", compact(ty)),
            Knowledge::Float => "a float".into(),
            Knowledge::Text => "a string".into(),
            Knowledge::Integer | Knowledge::Count => "an integer".into(),
        }
    }
}
