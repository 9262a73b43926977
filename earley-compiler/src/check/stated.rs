//! The types that a user writes, and the mistakes that show in their spelling.

use earley_program::DomainId;

use super::checker::Checker;
use super::knowledge::{Knowledge, word};
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::compact;
use crate::syntax::fragment::bare_type;

impl Checker<'_> {
    /// The class of a type that the user wrote for `source`.
    pub(super) fn stated(&mut self, ty: &syn::Type, source: String) -> DomainId {
        let Some(error) = mistake(ty, &self.source.database.generics) else {
            return self.types.known(Knowledge::of(ty.clone()), source);
        };
        self.report.error(error);
        self.types.fresh(None)
    }
}

fn mistake(ty: &syn::Type, generics: &syn::Generics) -> Option<Diagnostic> {
    let error = |help| {
        Diagnostic::new(Place::of(ty), format!("a column cannot hold `{}`", compact(ty))).help(help)
    };
    Some(match bare_type(ty) {
        _ if word(ty).is_some_and(|name| name == "str") => {
            error("write `String` or `&'static str`")
        }
        syn::Type::Slice(_) => error("write `Vec<…>`, or a reference to the slice"),
        syn::Type::Infer(_) | syn::Type::ImplTrait(_) | syn::Type::TraitObject(_) => {
            error("name the type, or a type parameter of the struct")
        }
        syn::Type::Reference(syn::TypeReference { lifetime: Some(lifetime), .. })
            if lifetime.ident != "static"
                && generics.lifetimes().all(|declared| declared.lifetime != *lifetime) =>
        {
            Diagnostic::new(
                Place::of(lifetime),
                format!("the lifetime `{lifetime}` is not declared"),
            )
            .help(format!("declare it on the struct, as in `struct Db<{lifetime}>;`"))
        }
        _ => return None,
    })
}
