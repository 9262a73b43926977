//! Calls of functions. The compiler has checked their names, and the numbers of their arguments.

use std::sync::Arc;

use earley_compiler::dynamic::Diagnostic;
use earley_compiler::host::{self, Block};

use super::expressions::Typer;
use super::mismatch;
use crate::code::Call;
use crate::functions::{Body, Callable, Parameter};
use crate::value::Type;

impl Typer<'_> {
    fn callee<'b>(&self, block: &'b Block) -> (&Arc<Callable>, &'b host::Call) {
        let call = block.call.as_ref().expect("at run time a block is a call");
        (&self.functions[&call.name.text], call)
    }

    pub(super) fn type_of_call(&self, block: &Block) -> Option<Type> {
        if let Body::Gives(ty, _) = &self.callee(block).0.body { Some(ty.clone()) } else { None }
    }

    pub(super) fn type_of_items(&self, block: &Block) -> Type {
        let (function, call) = self.callee(block);
        let whole = match &function.body {
            Body::Gives(ty, _) => ty.clone(),
            _ => self.type_of(&Vec::from_iter(&call.arguments)),
        };
        whole.item().cloned().unwrap_or(whole)
    }

    /// A call that gives one value.
    pub(super) fn call(&self, block: &Block, wanted: &Type) -> Result<Call, Diagnostic> {
        let (function, host::Call { name, .. }) = self.callee(block);
        let found = match &function.body {
            Body::Gives(ty, _) if ty != wanted => format!("the `{ty}` that `{name}` gives"),
            Body::Counts(_) if !matches!(wanted, Type::Integer(_)) => {
                format!("the integer that `{name}` gives")
            }
            _ => return self.arguments(block, wanted),
        };
        Err(mismatch(wanted, &found, block.code.span()))
    }

    /// One after `in`.
    pub(super) fn items(&self, block: &Block, wanted: &Type) -> Result<Call, Diagnostic> {
        let (function, host::Call { name, .. }) = self.callee(block);
        let call = self.arguments(block, wanted)?;
        let found = match (&function.body, self.type_of_items(block)) {
            (Body::Range, _) if matches!(wanted, Type::Integer(_)) => return Ok(call),
            (Body::Range, _) => format!("the integers that `{name}` gives"),
            (_, ty) if ty == *wanted => return Ok(call),
            (_, ty) => format!("the items of `{ty}` that `{name}` gives"),
        };
        Err(mismatch(wanted, &found, block.code.span()))
    }

    fn arguments(&self, block: &Block, gives: &Type) -> Result<Call, Diagnostic> {
        let (function, host::Call { name, arguments }) = self.callee(block);
        let each = arguments.iter().zip(&function.parameters).map(|(argument, parameter)| {
            let ty = match parameter {
                Parameter::Only(ty) => ty.clone(),
                Parameter::Bound => gives.clone(),
                Parameter::List | Parameter::Number | Parameter::Any => self.type_of(&[argument]),
            };
            let takes = match parameter {
                Parameter::List if !matches!(ty, Type::List(_)) => "a `Vec`",
                Parameter::Number if !ty.is_number() => "a number",
                _ => return self.inner(argument, &ty, name.span),
            };
            Err(Diagnostic::new(name.span, format!("`{name}` takes {takes}, and this is `{ty}`")))
        });
        let arguments = each.collect::<Result<_, _>>()?;
        Ok(Call { function: function.clone(), arguments, ty: gives.clone() })
    }
}
