//! The types that a user writes, and the mistakes that show in their spelling.

use super::checker::Checker;
use super::types::{Knowledge, word};
use crate::diagnostic::{Diagnostic, Place};
use crate::program::DomainId;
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
        _ if let Some(float) = find_float(ty) => float_error(Place::of(float), &compact(float)),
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

pub fn float_error(place: Place, ty: &str) -> Diagnostic {
    Diagnostic::new(place, format!("a column cannot hold `{ty}`, which has no `Eq` or `Hash`"))
        .help(format!(
            "use an integer of small units, or `OrderedFloat<{ty}>` from the `ordered-float` crate"
        ))
}

/// A float that plainly makes the type unfit for a column. A wrapper of the user's may hold one.
fn find_float(ty: &syn::Type) -> Option<&syn::Type> {
    match bare_type(ty) {
        _ if matches!(word(ty).as_deref(), Some("f32" | "f64")) => Some(ty),
        syn::Type::Tuple(tuple) => tuple.elems.iter().find_map(find_float),
        syn::Type::Array(array) => find_float(&array.elem),
        syn::Type::Path(path) => {
            let last =
                path.path.segments.last().filter(|last| {
                    ["Option", "Vec", "Box"].iter().any(|name| last.ident == name)
                })?;
            let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else {
                return None;
            };
            let syn::GenericArgument::Type(inner) = arguments.args.first()? else { return None };
            find_float(inner)
        }
        _ => None,
    }
}
