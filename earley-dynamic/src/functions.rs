//! The functions that a block may call.

use std::collections::BTreeMap;
use std::sync::Arc;

use earley_compiler::dynamic as compiler;
use earley_runtime::generated::Fault;

use crate::value::{Native, Type, Value};

pub type Functions = BTreeMap<String, Arc<Callable>>;

pub struct Callable {
    pub parameters: Vec<Parameter>,
    pub body: Body,
}

pub enum Parameter {
    Only(Type),
    /// An integer of the type that the call gives.
    Bound,
    List,
    Number,
    Any,
}

pub type Run = dyn Fn(&[Value]) -> Result<Value, Fault> + Send + Sync;

pub enum Body {
    /// After `in`, a list or an `Option` gives its items.
    Gives(Type, Box<Run>),
    /// It gives an integer of whichever type is wanted.
    Counts(fn(&Value) -> usize),
    /// The integers from its first argument up to its second.
    Range,
    /// The items of its argument.
    Items,
}

impl Callable {
    /// What the checker needs in order to infer the types around a call.
    pub fn typing(&self) -> compiler::Function {
        use compiler::Typed;
        let exactly = |ty: &Type| Typed::Exactly(ty.to_string());
        let parameter = |parameter: &Parameter| match parameter {
            Parameter::Only(ty) => exactly(ty),
            Parameter::Bound => Typed::Item,
            Parameter::List => Typed::List,
            Parameter::Number | Parameter::Any => Typed::Unknown,
        };
        let (value, items) = match &self.body {
            Body::Gives(ty, _) => (Some(exactly(ty)), ty.item().map(exactly)),
            Body::Counts(_) => (Some(Typed::Count), None),
            Body::Range | Body::Items => (None, Some(Typed::Item)),
        };
        compiler::Function {
            parameters: self.parameters.iter().map(parameter).collect(),
            value,
            items,
        }
    }
}

/// What [`Builder::function`](crate::Builder::function) takes: a function or a closure with up to six
/// arguments, whose types are written out. They and its result are [`Native`], and the result borrows
/// nothing. `Types` is inferred.
#[diagnostic::on_unimplemented(
    message = "rules cannot call this function",
    note = "state the type of each argument, as in `|text: &str| text.len()`",
    note = "the arguments and the result must have types that a column can hold"
)]
pub trait Function<Types>: Send + Sync + 'static {
    #[doc(hidden)]
    fn erase(function: Self) -> Callable;
}

macro_rules! function {
    ($($at:tt $T:ident)*) => {
        // The first bound lets rustc infer the types, and the second lends text for one call.
        impl<Host, $($T: Native,)* Out: Native> Function<fn($($T),*) -> Out> for Host
        where
            Host: Fn($($T),*) -> Out + for<'a> Fn($($T::Lent<'a>),*) -> Out + Send + Sync + 'static,
        {
            #[allow(non_snake_case, unused_variables)]
            fn erase(function: Host) -> Callable {
                fn call<$($T,)* Out>(function: &impl Fn($($T),*) -> Out, $($T: $T),*) -> Out {
                    function($($T),*)
                }
                let run = move |values: &[Value]| {
                    $(let $T = $T::lend(&values[$at]).expect("the call's types have been checked");)*
                    Ok(call::<$($T::Lent<'_>,)* Out>(&function, $($T),*).into())
                };
                Callable {
                    parameters: vec![$(Parameter::Only($T::column_type())),*],
                    body: Body::Gives(Out::column_type(), Box::new(run)),
                }
            }
        }
    };
}

function!();
function!(0 A);
function!(0 A 1 B);
function!(0 A 1 B 2 C);
function!(0 A 1 B 2 C 3 D);
function!(0 A 1 B 2 C 3 D 4 E);
function!(0 A 1 B 2 C 3 D 4 E 5 F);
