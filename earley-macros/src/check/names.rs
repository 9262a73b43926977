//! Finds every relation, and what each name means.

use std::collections::HashMap;

use super::Checker;
use super::types::{Knowledge, Subject, find_float};
use crate::diagnostic::{Diagnostic, Place, counted};
use crate::host::{Input, Need, Rows, Stored};
use crate::program::{DomainId, Relation, RelationId, RelationKind};
use crate::syntax::tree::{Atom, Declaration, Keyword, Name, Source};
use crate::syntax::{compact, listed, relation_in_upper_case};

/// The runtime has tuples up to this size.
pub const MAX_COLUMNS: usize = 12;
/// The paper's goal relation.
pub const ANSWER: &str = "answer";

#[derive(Default)]
pub struct Names {
    /// `None` for a relation whose declaration did not parse.
    relations: HashMap<String, Option<RelationId>>,
    queries: Vec<String>,
    lost_words: Vec<String>,
    lifetimes: Vec<syn::Lifetime>,
}

impl Names {
    pub fn get(&self, name: &str) -> Option<RelationId> {
        self.relations.get(name).copied().flatten()
    }
}

impl Checker<'_> {
    /// Makes a relation for each declaration and each head.
    pub(super) fn name_relations(&mut self, source: &Source) {
        self.names.lost_words.clone_from(&source.lost_words);
        self.names.lifetimes = source
            .database
            .generics
            .lifetimes()
            .map(|declared| declared.lifetime.clone())
            .collect();
        self.names.queries = source.queries.iter().map(|query| query.name.text.clone()).collect();
        let mut declared = HashMap::new();
        for declaration in &source.declarations {
            let Declaration { name, keyword, .. } = declaration;
            if declared.insert((&name.text, *keyword == Keyword::Input), ()).is_some() {
                let error = Diagnostic::new(name.span, format!("`{name}` is declared twice"));
                self.report.error(error.help("remove one declaration, or rename it"));
            } else if self.is_valid(name) {
                self.declare(declaration);
            }
        }
        for Atom { name, terms } in source.rules.iter().map(|rule| &rule.head) {
            if !self.names.relations.contains_key(&name.text) {
                self.is_valid(name);
                self.limit_columns(name, terms.len());
                let column = |(at, term): (usize, &crate::syntax::tree::Term)| {
                    let types =
                        (0..terms.len()).map(|other| if other == at { "TYPE" } else { "…" });
                    let fix = Some(format!("relation {name}({});", listed(types)));
                    let name = format!("column {} of `{name}`", at + 1);
                    self.types.fresh(Some(Subject { name, span: term.place.start, fix }))
                };
                let columns = terms.iter().enumerate().map(column).collect();
                self.add_named(name, columns);
            }
        }
    }

    fn add_named(&mut self, name: &Name, columns: Vec<DomainId>) -> RelationId {
        let kind = if name.text == ANSWER { RelationKind::Query } else { RelationKind::Derived };
        let relation = self.program.relations.push(Relation::new(&name.text, columns, kind));
        self.names.relations.insert(name.text.clone(), Some(relation));
        relation
    }

    /// Whether a relation or a query can have this name. It is reported if not.
    pub(super) fn is_valid(&mut self, name: &Name) -> bool {
        let error = match name.text.as_str() {
            "crate" | "$crate" | "self" | "super" | "true" | "false" => {
                Diagnostic::new(name.span, format!("`{name}` cannot name a relation or a query"))
                    .help("choose another name; Rust's other keywords are fine")
            }
            text if name.is_variable() => Diagnostic::new(name.span, relation_in_upper_case(text)),
            _ => return true,
        };
        self.names.relations.entry(name.text.clone()).or_insert(None);
        self.report.error(error);
        false
    }

    pub(super) fn limit_columns(&mut self, name: &Name, count: usize) -> bool {
        if count > MAX_COLUMNS {
            let message = format!("`{name}` has {count} columns, and the most is {MAX_COLUMNS}");
            let help = "split it in two around a key, or put several values in one struct";
            self.report.error(Diagnostic::new(name.span, message).help(help));
        }
        count <= MAX_COLUMNS
    }

    /// The class of a type that the user wrote for `source`.
    pub(super) fn stated(&mut self, ty: &syn::Type, source: String) -> DomainId {
        let name = compact(ty);
        let error = match name.as_str() {
            _ if let Some(float) = find_float(ty) => {
                super::terms::float_error(Place::of(float), &compact(float))
            }
            _ if let syn::Type::Reference(syn::TypeReference {
                lifetime: Some(lifetime), ..
            }) = ty
                && lifetime.ident != "static"
                && !self.names.lifetimes.contains(lifetime) =>
            {
                Diagnostic::new(
                    Place::of(lifetime),
                    format!("the lifetime `{lifetime}` is not declared"),
                )
                .help(format!("declare it on the struct, as in `struct Db<{lifetime}>;`"))
            }
            "str" => Diagnostic::new(Place::of(ty), "a column cannot hold a bare `str`")
                .help("write `String` or `&'static str`"),
            _ if matches!(ty, syn::Type::Infer(_) | syn::Type::ImplTrait(_)) => {
                Diagnostic::new(Place::of(ty), format!("a column's type cannot be `{name}`"))
                    .help("name the type, or a type parameter of the struct")
            }
            _ => return self.types.known(Knowledge::of(ty.clone()), source),
        };
        self.report.error(error);
        self.types.fresh(None)
    }

    fn declare(&mut self, declaration: &Declaration) {
        let Declaration { name, keyword, columns, .. } = declaration;
        let columns = columns.as_ref().filter(|columns| self.limit_columns(name, columns.len()));
        let class = |(at, column): (usize, &crate::syntax::tree::Column)| {
            let label =
                column.name.as_ref().map_or(format!("{}", at + 1), |name| format!("`{name}`"));
            self.stated(&column.ty, format!("column {label} of `{name}`"))
        };
        let classes: Vec<_> = columns.into_iter().flatten().enumerate().map(class).collect();
        let relation = match (columns, self.names.get(&name.text)) {
            (None, _) => {
                self.names.relations.insert(name.text.clone(), None);
                self.program.relations.push(Relation::new(
                    &name.text,
                    classes,
                    RelationKind::Derived,
                ))
            }
            (Some(_), None) => self.add_named(name, classes),
            (Some(columns), Some(relation)) => {
                if self.has_columns(relation, name, columns.len()) {
                    for (at, class) in classes.into_iter().enumerate() {
                        let both = [self.program.relations[relation].columns[at], class];
                        self.unify(both, "this column", Place::of(&columns[at].ty));
                    }
                }
                relation
            }
        };
        self.apply_modifiers(declaration, relation);
        if *keyword == Keyword::Input && name.text == ANSWER {
            let error = Diagnostic::new(name.span, "`answer` is the goal, and cannot be an input");
            self.report.error(error.help("choose another name"));
        } else if *keyword == Keyword::Input {
            let describe = |column: &crate::syntax::tree::Column| {
                (column.name.as_ref().map(Name::to_string), compact(&column.ty))
            };
            let columns = columns.into_iter().flatten().map(describe).collect();
            let attributes = self.method_attributes(&declaration.attributes);
            let rows = Rows::Input(Input { attributes, columns });
            self.stored.push(Stored { relation, name: name.clone(), rows });
        }
    }

    /// `#[table]`, `min` and `max`.
    fn apply_modifiers(&mut self, declaration: &Declaration, relation: RelationId) {
        let Declaration { attributes, keyword, columns, name } = declaration;
        let is_open = *keyword == Keyword::Relation && name.text != ANSWER;
        let relation = &mut self.program.relations[relation];
        for attribute in attributes.iter().filter(|_| *keyword == Keyword::Relation) {
            if matches!(&attribute.meta, syn::Meta::Path(path) if path.is_ident("table")) && is_open
            {
                relation.kind = RelationKind::Tabled;
            } else if !attribute.path().is_ident("doc") {
                let message = format!("`relation {name}` cannot take this attribute");
                let help = "a relation that rules call takes `#[table]` and doc comments";
                self.report.error(Diagnostic::new(Place::of(attribute), message).help(help));
            }
        }
        let columns = columns.as_deref().unwrap_or_default();
        for (at, column) in columns.iter().enumerate() {
            let Some((extreme, span)) = column.extreme else { continue };
            let error = match relation.columns.get(at) {
                _ if !is_open => {
                    Diagnostic::new(span, "only a derived relation has a `min` or `max` column")
                        .help(format!(
                            "declare `relation best(…, min …);` and derive it from `{name}`"
                        ))
                }
                _ if at + 1 < columns.len() => {
                    Diagnostic::new(span, "only the last column can be `min` or `max`")
                        .help("move this column to the end; the ones before it are the key")
                }
                Some(&class) => {
                    relation.kind = RelationKind::Best(extreme);
                    self.types.require(class, Need::Order, span);
                    continue;
                }
                None => continue,
            };
            self.report.error(error);
        }
    }

    fn has_columns(&mut self, relation: RelationId, name: &Name, count: usize) -> bool {
        let expected = self.program.relations[relation].columns.len();
        if count != expected {
            let message =
                format!("`{name}` has {}, but here it has {count}", counted(expected, "column"));
            let help = if count < expected {
                "give a term for each column; in a body, `_` stands for any value"
            } else {
                "remove the extra terms, or add columns where the relation is first declared or defined"
            };
            self.report.error(Diagnostic::new(name.span, message).help(help));
        }
        count == expected
    }

    /// The relation that an atom names. After a mistake it is a new one that fits the atom, so that
    /// checking can go on.
    pub(super) fn relation_of(&mut self, Atom { name, terms }: &Atom) -> RelationId {
        match self.names.relations.get(&name.text).copied() {
            Some(Some(relation)) if self.has_columns(relation, name, terms.len()) => {
                return relation;
            }
            None if !self.names.lost_words.contains(&name.text) => {
                self.report.error(self.unknown(name, terms.len()));
                self.names.relations.insert(name.text.clone(), None);
            }
            _ => {}
        }
        self.stand_in(terms.len())
    }

    pub(super) fn stand_in(&mut self, columns: usize) -> RelationId {
        let columns = (0..columns).map(|_| self.types.fresh(None)).collect();
        self.program.relations.push(Relation::new("?", columns, RelationKind::Derived))
    }

    fn unknown(&self, name: &Name, columns: usize) -> Diagnostic {
        let error = Diagnostic::new(name.span, format!("there is no relation `{name}`"));
        let known = self.names.relations.iter().filter(|(_, relation)| relation.is_some());
        let nearest = known.map(|(known, _)| (distance(known, &name.text), known)).min();
        match nearest.filter(|&(distance, _)| distance <= name.text.len().div_ceil(3)) {
            _ if self.names.queries.contains(&name.text) => error
                .note(format!("`{name}` is a query, which only Rust can call"))
                .help("move its body to a rule, and call that from both places"),

            Some((_, nearest)) => error.help(format!("did you mean `{nearest}`?")),
            None => {
                let types = listed(vec!["TYPE"; columns.min(MAX_COLUMNS)]);
                error.help(format!("give it a rule, or declare it: `input {name}({types});`"))
            }
        }
    }
}

/// Edits between two names, where swapping two neighbours is one edit.
fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| name.to_lowercase().chars().take(64).collect::<Vec<_>>());
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replace = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swap = if swapped { table[i - 2][j - 2] + 1 } else { replace };
                replace.min(swap).min(table[i - 1][j] + 1).min(table[i][j - 1] + 1)
            };
        }
    }
    table[a.len()][b.len()]
}
