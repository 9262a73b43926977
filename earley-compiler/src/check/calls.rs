//! A block at run time, which is one call of a function that the host has given.

use earley_program::{DomainId, Variable};
use proc_macro2::Group;

use super::checker::Checker;
use super::compounds::{Form, Structure};
use super::knowledge::Knowledge;
use crate::diagnostic::{Diagnostic, counted};
use crate::functions::{Function, Functions, Typed};
use crate::host::{Call, Gives};
use crate::syntax::tree::Atom;
use crate::syntax::{self, listed};

impl Checker<'_> {
    /// `None` after a mistake, which is then reported.
    pub(super) fn function_call(
        &mut self,
        functions: &Functions,
        block: &Group,
        gives: Gives,
        inputs: &mut Vec<Variable>,
    ) -> Option<Call> {
        let found = syntax::call(block).and_then(|atom| Ok((find(functions, &atom, gives)?, atom)));
        let ((function, result), Atom { name, terms }) = match found {
            Ok(found) => found,
            Err(error) => {
                self.report.error(error);
                self.may_lack_variable = true;
                return None;
            }
        };
        let item = self.types.fresh(None);
        let mut arguments = Vec::new();
        for (at, (term, typed)) in terms.iter().zip(&function.parameters).enumerate() {
            let class = self.class_for(typed, item, format!("argument {} of `{name}`", at + 1));
            arguments.push(self.expression(term, class, inputs));
        }
        if let Gives::Value(class) | Gives::Items(class) = gives {
            let given = self.class_for(result, item, format!("what `{name}` gives"));
            self.unify([class, given], "this value", block.span().into());
        }
        Some(Call { name, arguments })
    }

    fn class_for(&mut self, typed: &Typed, item: DomainId, source: String) -> DomainId {
        match typed {
            Typed::Exactly(name) => {
                let ty = syn::parse_str(name).expect("a function's types are Rust's");
                self.types.known(Knowledge::of(ty), source)
            }
            Typed::Count => self.types.known(Knowledge::Count, source),
            Typed::Item => item,
            Typed::List => {
                let whole = self.types.fresh(None);
                self.types.compose(Structure { whole, form: Form::List, parts: vec![item] });
                whole
            }
            Typed::Unknown => self.types.fresh(None),
        }
    }
}

/// The function, and what it gives in this place.
fn find<'f>(
    functions: &'f Functions,
    Atom { name, terms }: &Atom,
    gives: Gives,
) -> Result<(&'f Function, &'f Typed), Diagnostic> {
    let error = |message| Diagnostic::new(name.span, message);
    let Some(function) = functions.get(&name.text) else {
        let known = listed(functions.keys().map(|known| format!("`{known}`")));
        return Err(error(format!("there is no function `{name}`"))
            .note(format!("the functions are {known}")));
    };
    if function.parameters.len() != terms.len() {
        let takes = counted(function.parameters.len(), "argument");
        return Err(error(format!("`{name}` takes {takes}, but here it has {}", terms.len())));
    }
    let result = match gives {
        Gives::Items(_) => function.items.as_ref().ok_or_else(|| {
            error(format!("`{name}` gives one value, and no items")).help("write `=` for `in`")
        }),
        Gives::Value(_) | Gives::Truth => function.value.as_ref().ok_or_else(|| {
            error(format!("`{name}` gives items, and no one value"))
                .help(format!("write `X in {{ {name}(…) }}`"))
        }),
    };
    Ok((function, result?))
}
