//! Rust's own types, to values and back.

use std::sync::Arc;

use super::types::Type;
use super::{Float, Form, Value};

/// A Rust type that a column may have at run time: a `bool`, a `char`, an integer of up to 64 bits,
/// a float, a `String` or a `&str`, or an `Option`, a tuple or a `Vec` of such. No other can have this trait.
pub trait Native: Into<Value> {
    /// The same, with any `&str` borrowed from a value.
    #[doc(hidden)]
    type Lent<'a>;

    #[doc(hidden)]
    fn column_type() -> Type;

    /// `None` unless the value has this type.
    #[doc(hidden)]
    fn lend(value: &Value) -> Option<Self::Lent<'_>>;
}

macro_rules! scalars {
    ($($type:ident: |$new:ident| $form:expr, |$old:ident| $lent:expr;)*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from($new: $type) -> Value {
                Value($form)
            }
        }

        impl From<&$type> for Value {
            #[inline]
            fn from(value: &$type) -> Value {
                <$type as Clone>::clone(value).into()
            }
        }

        impl Native for $type {
            type Lent<'a> = $type;

            fn column_type() -> Type {
                Type::named(stringify!($type)).expect("it is one of the names")
            }

            #[inline]
            fn lend($old: &Value) -> Option<$type> {
                $lent
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ident)*) => {
        scalars! {$(
            $type: |integer| match u64::try_from(integer as i128) {
                Ok(natural) => Form::Natural(natural),
                Err(_) => Form::Negative(integer as i128 as i64),
            }, |value| value.as_integer()?.try_into().ok();
        )*}
    };
}

integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

scalars! {
    bool: |truth| Form::Bool(truth), |value| value.as_bool();
    char: |char| Form::Char(char), |value| value.as_char();
    f32: |float| Form::Float(Float::new(float.into(), true)), |value| Some(value.as_f64()? as f32);
    f64: |float| Form::Float(Float::new(float, false)), |value| value.as_f64();
    String: |text| Form::Text(text.into()), |value| value.as_str().map(str::to_owned);
}

impl From<&str> for Value {
    #[inline]
    fn from(text: &str) -> Value {
        Value(Form::Text(text.into()))
    }
}

impl From<&Value> for Value {
    #[inline]
    fn from(value: &Value) -> Value {
        value.clone()
    }
}

impl Native for &str {
    type Lent<'a> = &'a str;

    fn column_type() -> Type {
        Type::Text
    }

    #[inline]
    fn lend(value: &Value) -> Option<&str> {
        value.as_str()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(inner: Option<T>) -> Value {
        Value(Form::Option(inner.map(|inner| Arc::new(inner.into()))))
    }
}

impl<T: Native> Native for Option<T> {
    type Lent<'a> = Option<T::Lent<'a>>;

    fn column_type() -> Type {
        Type::Option(Box::new(T::column_type()))
    }

    fn lend(value: &Value) -> Option<Self::Lent<'_>> {
        value.as_option()?.map_or(Some(None), |inner| T::lend(inner).map(Some))
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value(Form::List(items.into_iter().map(Into::into).collect()))
    }
}

impl<T: Native> Native for Vec<T> {
    type Lent<'a> = Vec<T::Lent<'a>>;

    fn column_type() -> Type {
        Type::List(Box::new(T::column_type()))
    }

    fn lend(value: &Value) -> Option<Self::Lent<'_>> {
        value.as_slice()?.iter().map(T::lend).collect()
    }
}

/// Calls a macro with the parts of each tuple.
macro_rules! every_tuple {
    ($callback:ident) => {
        every_tuple!($callback [] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
    };
    ($callback:ident [$($done:tt)*]) => {
        $callback!($($done)*);
    };
    ($callback:ident [$($done:tt)*] $at:tt $T:ident $($rest:tt)*) => {
        $callback!($($done)*);
        every_tuple!($callback [$($done)* $at $T] $($rest)*);
    };
}

pub(super) use every_tuple;

macro_rules! tuple {
    ($($at:tt $T:ident)*) => {
        #[allow(unused_variables)]
        impl<$($T: Into<Value>),*> From<($($T,)*)> for Value {
            fn from(parts: ($($T,)*)) -> Value {
                Value::tuple([$(parts.$at.into()),*])
            }
        }

        #[allow(unused_variables)]
        impl<$($T: Native),*> Native for ($($T,)*) {
            type Lent<'a> = ($($T::Lent<'a>,)*);

            fn column_type() -> Type {
                Type::Tuple(vec![$($T::column_type()),*])
            }

            fn lend(value: &Value) -> Option<Self::Lent<'_>> {
                let parts = value.as_slice()?;
                Some(($($T::lend(parts.get($at)?)?,)*))
            }
        }
    };
}

every_tuple!(tuple);
