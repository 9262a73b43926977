//! What each relation's name means, and whether its uses agree on the number of columns.

use earley_program::{DomainId, MAX_COLUMNS, Relation, RelationId, RelationKind};

use super::checker::Checker;
use super::relations::Named;
use super::types::Subject;
use crate::diagnostic::{Diagnostic, counted};
use crate::syntax::tree::{Atom, Name, Rule, Term};
use crate::syntax::{ANSWER, PRIVATE, listed, relation_in_upper_case};
use crate::work;

impl Checker<'_> {
    /// Makes a relation for each head that has no declaration.
    pub(super) fn define_heads(&mut self, rules: &[Rule]) {
        for Atom { name, terms } in rules.iter().flat_map(|rule| &rule.heads) {
            if !self.names.has(name) && self.can_define(name, terms.len()) {
                let column = |(at, term): (usize, &Term)| {
                    let types =
                        (0..terms.len()).map(|other| if other == at { "TYPE" } else { "…" });
                    let fix = Some(format!("relation {name}({});", listed(types)));
                    let name = format!("column {} of `{name}`", at + 1);
                    self.types.fresh(Some(Subject { name, span: term.place.start, fix }))
                };
                let columns = terms.iter().enumerate().map(column).collect();
                self.define(name, columns);
            }
        }
    }

    pub(super) fn define(&mut self, name: &Name, columns: Vec<DomainId>) {
        let kind = if name.text == ANSWER { RelationKind::Query } else { RelationKind::Derived };
        let relation = self.program.relations.push(Relation::new(&name.text, columns, kind));
        self.names.0.insert(name.text.clone(), Some(Named { relation, uses: Vec::new() }));
    }

    /// Whether a relation or a query can have this name and so many columns. It is reported if not.
    pub(super) fn can_define(&mut self, name: &Name, columns: usize) -> bool {
        let error = |message| Diagnostic::new(name.span, message);
        self.report.error(match name.text.as_str() {
            "crate" | "$crate" | "self" | "super" | "true" | "false" => {
                error(format!("`{name}` cannot name a relation or a query"))
                    .help("choose another name; Rust's other keywords are fine")
            }
            text if name.is_variable() => error(relation_in_upper_case(text)),
            _ if columns > MAX_COLUMNS => {
                error(format!("`{name}` has {columns} columns, and the most is {MAX_COLUMNS}"))
                    .help("split it in two around a key, or put several values in one struct")
            }
            _ => return true,
        });
        self.names.0.entry(name.text.clone()).or_insert(None);
        false
    }

    /// The relation that a name means. After a mistake it is a new one with these columns, so that
    /// checking can go on.
    pub(super) fn relation_of(&mut self, name: &Name, columns: usize) -> RelationId {
        match self.names.0.get_mut(&name.text) {
            Some(Some(Named { relation, uses })) => {
                uses.push((name.span, columns));
                match self.program.relations[*relation].columns.len() {
                    expected if expected == columns => return *relation,
                    expected if expected > columns => self.may_lack_variable = true,
                    _ => {}
                }
            }
            None if !self.source.lost_words.contains(&name.text) && !self.source.lacks_a_file => {
                self.report.error(self.unknown(name, columns));
                self.names.0.insert(name.text.clone(), None);
            }
            _ => {}
        }
        self.stand_in(columns)
    }

    /// Reports each use that disagrees with its definition, or the definition if it stands alone.
    pub(super) fn report_arities(&mut self) {
        for (name, named) in &self.names.0 {
            let Some(Named { relation, uses }) = named else { continue };
            let defined = self.program.relations[*relation].columns.len();
            let (right, wrong): (Vec<_>, Vec<_>) =
                uses.iter().copied().partition(|&(_, count)| count == defined);
            if let ([(span, _)], [(_, count), _, ..]) = (&right[..], &wrong[..])
                && wrong.iter().all(|(_, other)| other == count)
            {
                let (defined, uses) = (counted(defined, "column"), wrong.len());
                let message =
                    format!("`{name}` has {defined} here, but {count} in its {uses} other uses");
                let help = format!("give it {} here too", counted(*count, "column"));
                self.report.error(Diagnostic::new(*span, message).help(help));
                continue;
            }
            for (span, count) in wrong {
                let message =
                    format!("`{name}` has {}, but here it has {count}", counted(defined, "column"));
                let help = if count < defined {
                    "give a term for each column; in a body, `_` stands for any value"
                } else {
                    "remove the extra terms, or add columns where the relation is first declared or defined"
                };
                self.report.error(Diagnostic::new(span, message).help(help));
            }
        }
    }

    pub(super) fn stand_in(&mut self, columns: usize) -> RelationId {
        let columns = (0..columns).map(|_| self.types.fresh(None)).collect();
        self.program.relations.push(Relation::new("?", columns, RelationKind::Derived))
    }

    fn unknown(&self, name: &Name, columns: usize) -> Diagnostic {
        let error = Diagnostic::new(name.span, format!("there is no relation `{name}`"));
        let compared = |known: &String| 4 + (known.len() * name.text.len()).min(64 * 64) / 8;
        let cost = || self.names.0.keys().map(compared).sum::<usize>() + self.source.queries.len();
        if !work::afford(cost) {
            return error;
        }
        let known = self.names.0.iter().filter(|(_, relation)| relation.is_some());
        let (private, known): (Vec<_>, Vec<_>) = known.partition(|(it, _)| it.contains(PRIVATE));
        let is_private = private.iter().any(|(it, _)| it.split(PRIVATE).next() == Some(&name.text));
        let nearest =
            known.into_iter().map(|(known, _)| (distance(known, &name.text), known)).min();
        match nearest.filter(|&(distance, _)| distance <= name.text.len().div_ceil(3)) {
            _ if self.source.queries.iter().any(|query| query.name.text == name.text) => error
                .note(format!("`{name}` is a query, which only Rust can call"))
                .help("move its body to a rule, and call that from both places"),
            _ if is_private => error
                .note(format!("an included file has a `{name}`, which is private to its instance"))
                .help(format!("give it a name in the list of that `include`: `{name} = {name}`")),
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
