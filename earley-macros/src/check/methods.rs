//! The database's methods: one namespace, and the attributes that pass to them.

use std::collections::HashMap;

use super::Checker;
use crate::diagnostic::{Diagnostic, Place};
use crate::host::Rows;
use crate::syntax::tree::Name;

impl Checker<'_> {
    /// The attributes of an input or a query that Rust should see on its methods.
    pub(super) fn method_attributes(
        &mut self,
        attributes: &[syn::Attribute],
    ) -> Vec<syn::Attribute> {
        let mut keep = |attribute: &&syn::Attribute| {
            let error = |message| Diagnostic::new(Place::of(attribute), message);
            self.report.error(if attribute.path().is_ident("table") {
                error("only a derived relation can be tabled")
                    .help("put `#[table]` on a `relation` declaration")
            } else if attribute.path().is_ident("cfg") {
                error("a part of a program cannot be configured out")
                    .help("put `#[cfg]` on the whole `datalog!` block")
            } else {
                return true;
            });
            false
        };
        attributes.iter().filter(&mut keep).cloned().collect()
    }

    /// Reports each method whose name is taken, and drops it so that rustc does not report it again.
    pub(super) fn claim_method_names(&mut self) {
        let own = ["new", "load_dir"].map(|name| (name.to_owned(), "the database".to_owned()));
        let mut owners = HashMap::from(own);
        let mut claim = |name: &Name, kind: &str, suffixes: &[&str]| {
            let methods: Vec<_> = suffixes.iter().map(|suffix| format!("{name}{suffix}")).collect();
            let Some((method, owner)) = methods.iter().find_map(|m| owners.get_key_value(m)) else {
                owners.extend(methods.into_iter().map(|m| (m, format!("the {kind} `{name}`"))));
                return true;
            };
            let message =
                format!("the {kind} `{name}` needs the method `{method}`, but {owner} has it");
            self.report
                .error(Diagnostic::new(name.span, message).help(format!("rename the {kind}")));
            false
        };
        self.stored.retain(|stored| {
            matches!(stored.rows, Rows::Facts(_)) || claim(&stored.name, "input", &["", "_mut"])
        });
        self.queries.retain(|query| claim(&query.name, "query", &[""]));
    }
}
