//! The attributes that pass to the struct and to its methods.

use syn::punctuated::Punctuated;
use syn::{Attribute, parse_quote};

use super::checker::Checker;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::compact;

/// The macro implements these itself.
const IMPLEMENTED: [&str; 3] = ["Clone", "Debug", "Default"];
const IMPOSSIBLE: [&str; 6] = ["Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// The traits of a `#[derive]`.
pub(super) fn derived(attribute: &Attribute) -> Option<Punctuated<syn::Path, syn::Token![,]>> {
    attribute.path().is_ident("derive").then_some(())?;
    attribute.parse_args_with(Punctuated::parse_terminated).ok()
}

pub(super) fn is_among(path: &syn::Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

impl Checker<'_> {
    /// An attribute of the struct as Rust should see it.
    pub(super) fn struct_attribute(&mut self, attribute: &Attribute) -> Attribute {
        let Some(traits) = derived(attribute) else { return attribute.clone() };
        if let Some(path) = traits.iter().find(|path| is_among(path, &IMPOSSIBLE)) {
            let message = format!("the database cannot derive `{}`", compact(path));
            let help = "remove it; a database has `Clone`, `Debug` and `Default`, and `iter` gives an input's rows";
            self.report.error(Diagnostic::new(Place::of(path), message).help(help));
        }
        let others = traits
            .iter()
            .filter(|path| !is_among(path, &IMPLEMENTED) && !is_among(path, &IMPOSSIBLE));
        parse_quote!(#[derive(#(#others),*)])
    }

    /// The attributes of an input or a query that Rust should see on its methods.
    pub(super) fn method_attributes(&mut self, attributes: &[Attribute]) -> Vec<Attribute> {
        let mut keep = |attribute: &&Attribute| {
            let error = |message| Diagnostic::new(Place::of(attribute), message);
            self.report.error(if attribute.path().is_ident("table") {
                error("only a derived relation can be tabled")
                    .help("put `#[table]` on a `relation` declaration")
            } else if attribute.path().is_ident("keep") {
                error("only a derived relation can be kept")
                    .help("put `#[keep]` on a `relation` declaration, or on the struct")
            } else if attribute.path().is_ident("cfg") {
                error("a part of a program cannot be configured out")
                    .help("put `#[cfg]` on the whole `datalog!` block")
            } else if attribute.path().is_ident("serde") {
                error("serde's attributes go on the struct and its fields")
                    .help("remove it; every input is saved, under its own name")
            } else {
                return true;
            });
            false
        };
        attributes.iter().filter(&mut keep).cloned().collect()
    }
}
