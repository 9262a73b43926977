//! `input` and `relation`.

use std::collections::HashSet;

use super::checker::Checker;
use super::keep::is_keep;
use super::names::ANSWER;
use crate::diagnostic::{Diagnostic, Place};
use crate::host::{Input, Need, Rows, Stored};
use crate::program::{Lifetime, RelationId, RelationKind};
use crate::syntax::compact;
use crate::syntax::tree::{Column, Declaration, Keyword, Name};

impl Checker<'_> {
    pub(super) fn check_declarations(&mut self, declarations: &[Declaration]) {
        let mut declared = HashSet::new();
        for declaration @ Declaration { name, keyword, columns, .. } in declarations {
            if !declared.insert((&name.text, keyword)) {
                let error = Diagnostic::new(name.span, format!("`{name}` is declared twice"));
                self.report.error(error.help("remove one declaration, or rename it"));
            } else if self.can_define(name, columns.len()) {
                self.declare(declaration);
            }
        }
    }

    fn declare(&mut self, declaration: &Declaration) {
        let Declaration { name, keyword, columns, .. } = declaration;
        let class = |(at, column): (usize, &Column)| {
            let label =
                column.name.as_ref().map_or(format!("{}", at + 1), |name| format!("`{name}`"));
            self.stated(&column.ty, format!("column {label} of `{name}`"))
        };
        let classes: Vec<_> = columns.iter().enumerate().map(class).collect();
        if !self.names.has(name) {
            self.define(name, classes.clone());
        }
        // An input may have a `relation` declaration too, and the two must agree.
        let relation = self.relation_of(name, columns.len());
        for (at, class) in classes.into_iter().enumerate() {
            let both = [self.program.relations[relation].columns[at], class];
            self.unify(both, "this column", Place::of(&columns[at].ty));
        }
        self.apply_modifiers(declaration, relation);
        if *keyword == Keyword::Input && name.text == ANSWER {
            let error = Diagnostic::new(name.span, "`answer` is the goal, and cannot be an input");
            self.report.error(error.help("choose another name"));
        } else if *keyword == Keyword::Input {
            let describe =
                |column: &Column| (column.name.as_ref().map(Name::to_string), compact(&column.ty));
            let columns = columns.iter().map(describe).collect();
            let attributes = self.method_attributes(&declaration.attributes);
            let rows = Rows::Input(Input { attributes, columns });
            self.stored.push(Stored { relation, name: name.clone(), rows });
        }
    }

    /// `#[keep]`, `#[table]`, `min` and `max`.
    fn apply_modifiers(&mut self, declaration: &Declaration, relation: RelationId) {
        let Declaration { attributes, keyword, columns, name } = declaration;
        let is_open = *keyword == Keyword::Relation && name.text != ANSWER;
        let relation = &mut self.program.relations[relation];
        for attribute in attributes.iter().filter(|_| *keyword == Keyword::Relation) {
            if matches!(&attribute.meta, syn::Meta::Path(path) if path.is_ident("table")) && is_open
            {
                relation.kind = RelationKind::Tabled;
            } else if is_keep(attribute) && is_open {
                relation.lifetime = Lifetime::Database;
            } else if !attribute.path().is_ident("doc") {
                let message = format!("`relation {name}` cannot take this attribute");
                let help =
                    "a relation that rules call takes `#[keep]`, `#[table]` and doc comments";
                self.report.error(Diagnostic::new(Place::of(attribute), message).help(help));
            }
        }
        for (at, column) in columns.iter().enumerate() {
            let Some((extreme, span)) = column.extreme else { continue };
            if !is_open {
                let error =
                    Diagnostic::new(span, "only a derived relation has a `min` or `max` column");
                let help =
                    format!("declare `relation best(…, min …);` and derive it from `{name}`");
                self.report.error(error.help(help));
            } else if at + 1 < columns.len() {
                let error = Diagnostic::new(span, "only the last column can be `min` or `max`");
                self.report.error(
                    error.help("move this column to the end; the ones before it are the key"),
                );
            } else {
                relation.kind = RelationKind::Best(extreme);
                self.types.require(relation.columns[at], Need::Order, span);
            }
        }
    }
}
