//! The database's methods, which share one namespace.

use std::collections::HashMap;

use super::checker::Checker;
use crate::diagnostic::Diagnostic;
use crate::host::Rows;
use crate::syntax::tree::Name;

impl Checker<'_> {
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
