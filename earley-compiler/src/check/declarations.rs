//! `input` and `relation`.

use std::collections::HashSet;

use earley_program::{Entry, Lifetime, RelationId, RelationKind};

use super::checker::Checker;
use super::keep::is_keep;
use super::knowledge::{Family, Knowledge, word};
use crate::diagnostic::{Diagnostic, Place};
use crate::floats::Layout;
use crate::host::{Input, Need, Rows, Stored};
use crate::syntax::tree::{Column, Declaration, Extreme, Keyword, Modifier, Name};
use crate::syntax::{ANSWER, compact};

impl Checker<'_> {
    pub(super) fn check_declarations(&mut self, declarations: &[Declaration]) {
        let mut declared = HashSet::new();
        // Instances may share an input with the program and with each other.
        let is_shared = |it: &&Declaration| it.is_renamed && it.keyword == Keyword::Input;
        let (shared, own): (Vec<_>, Vec<_>) = declarations.iter().partition(is_shared);
        for declaration @ Declaration { name, keyword, columns, .. } in
            own.into_iter().chain(shared)
        {
            let is_repeat = !declared.insert((&name.text, keyword));
            if is_repeat && is_shared(&declaration) {
                self.declare_columns(declaration);
            } else if is_repeat {
                let error = Diagnostic::new(name.span, format!("`{name}` is declared twice"));
                self.report.error(error.help("remove one declaration, or rename it"));
            } else if self.can_define(name, columns.len()) {
                self.declare(declaration);
            }
        }
    }

    fn declare_columns(&mut self, Declaration { name, columns, .. }: &Declaration) -> RelationId {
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
        relation
    }

    fn declare(&mut self, declaration: &Declaration) {
        let Declaration { name, keyword, columns, .. } = declaration;
        let relation = self.declare_columns(declaration);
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

    /// `#[keep]`, `#[table]`, `in`, `min`, `max` and `join`.
    fn apply_modifiers(&mut self, declaration: &Declaration, relation: RelationId) {
        let Declaration { attributes, keyword, columns, name, .. } = declaration;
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
            let Some((modifier, span)) = column.modifier else { continue };
            let error = |message: &str, help: &str| Diagnostic::new(span, message).help(help);
            self.report.error(match modifier {
                Modifier::Given if !is_open => error(
                    "only a derived relation has an `in` column",
                    "remove `in`; any column of an input can be looked up, and a query has arguments",
                ),
                Modifier::Given if relation.lifetime == Lifetime::Database => {
                    relation.lifetime = Lifetime::Query;
                    relation.given.push(at);
                    Diagnostic::new(span, format!("`{name}` has an `in` column, so it cannot be kept"))
                        .note("it may be endless, and is never derived whole")
                        .help("remove `#[keep]`, and keep a relation that calls it with the arguments that you need")
                }
                Modifier::Given => {
                    relation.given.push(at);
                    relation.entry = Entry::Arguments;
                    continue;
                }
                Modifier::Merged(_) if !is_open => error(
                    &format!("only a derived relation has a `{modifier}` column"),
                    &format!("declare `relation best(…, {modifier} …);` and derive it from `{name}`"),
                ),
                Modifier::Merged(_) if at + 1 < columns.len() => error(
                    &format!("only the last column can be `{modifier}`"),
                    "move this column to the end; the ones before it are the key",
                ),
                Modifier::Merged(Extreme::Join) if is_never_a_lattice(&column.ty) => error(
                    &format!("a `join` column cannot hold `{}`, which is no `Lattice`", compact(&column.ty)),
                    "write `min` or `max`, or wrap the value in a type that implements `Lattice`",
                ),
                Modifier::Merged(extreme) => {
                    relation.kind = RelationKind::Best(extreme);
                    let need = if extreme == Extreme::Join { Need::Lattice } else { Need::Order };
                    self.types.require(relation.columns[at], need, span);
                    continue;
                }
            });
        }
    }
}

/// No user can implement the trait for these, and no alias will check them.
fn is_never_a_lattice(ty: &syn::Type) -> bool {
    let family = Knowledge::of(ty.clone()).family();
    Layout::of(ty).is_some()
        || family.is_some_and(|family| family != Family::Compound)
            && word(ty).as_deref() != Some("bool")
}
