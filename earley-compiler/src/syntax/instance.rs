//! `include "file" { old = new };`: one copy of a file's items, under other names.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use proc_macro2::{Group, TokenTree};

use super::bounds::word;
use super::items::Item;
use super::marks::starts_with;
use super::print::listed;
use super::tree::{Declaration, Keyword, Literal, Name, Term, TermKind};
use crate::diagnostic::{Diagnostic, Report};

/// Stands between a private relation's name and the number of its instance. No user can write it.
pub const PRIVATE: char = '#';
/// The paper's goal relation, which is the program's wherever its rules are.
pub const ANSWER: &str = "answer";

#[derive(Clone)]
pub struct Instance {
    /// Counted from 1, in the order of the program.
    pub number: usize,
    pub file: String,
    pub list: Vec<Renaming>,
    /// Its tokens, with those of the files that it includes.
    pub trees: Range<usize>,
    /// Where the `include` is among the included lines, unless it is in the macro.
    pub place: Option<usize>,
}

#[derive(Clone)]
pub struct Renaming {
    old: Name,
    new: Name,
}

/// Reads what stands between the braces.
pub fn list(braces: &Group) -> Result<Vec<Renaming>, Diagnostic> {
    let trees = Vec::from_iter(braces.stream());
    super::limits::work(&trees)?;
    let mut list: Vec<Renaming> = Vec::new();
    for entry in trees.split_inclusive(is_comma) {
        let pair = match entry {
            [old, _, new] | [old, _, new, _] if starts_with(&entry[1..], "=") => {
                word(old).zip(word(new)).filter(|_| entry.get(3).is_none_or(is_comma))
            }
            _ => None,
        };
        let Some((old, new)) = pair else {
            return Err(Diagnostic::new(&entry[0], "expected two names with `=` between them")
                .help("write the file's name and then the program's: `{ edge = member, path = within }`"));
        };
        if list.iter().any(|earlier| earlier.old.text == old.text) {
            return Err(Diagnostic::new(old.span, format!("this list renames `{old}` twice"))
                .help("include the file once for each name"));
        }
        list.push(Renaming { old, new });
    }
    Ok(list)
}

fn is_comma(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ',')
}

/// The list as a message shows it.
pub fn shown(list: &[Renaming]) -> String {
    let pairs = listed(list.iter().map(|Renaming { old, new }| format!("{old} = {new}")));
    if list.is_empty() { "{}".to_owned() } else { format!("{{ {pairs} }}") }
}

/// How an item uses a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Declares,
    /// In a rule's head.
    Derives,
    /// In a body, or for a query.
    Names,
}

impl Instance {
    /// Gives its items their names, and returns an error for each listed name that they lack. Those
    /// of any inner instance must have theirs.
    pub fn rename(&self, items: &mut [&mut Item], report: &mut Report) -> Vec<Diagnostic> {
        let mut uses: BTreeMap<String, Vec<Use>> = BTreeMap::new();
        for item in items.iter_mut() {
            each_name(item, &mut |name, how| uses.entry(name.text.clone()).or_default().push(how));
        }
        uses.retain(|name, _| !name.contains(PRIVATE));
        let mut names = BTreeMap::new();
        for (name, _) in uses.iter().filter(|(_, how)| how.iter().any(|&it| it != Use::Names)) {
            names.insert(name.as_str(), format!("{name}{PRIVATE}{}", self.number));
        }
        names.remove(ANSWER);
        names.extend(self.list.iter().map(|it| (it.old.text.as_str(), it.new.text.clone())));
        let listed: HashSet<_> = self.list.iter().map(|it| &it.old.text).collect();
        for item in items {
            if let Item::Declaration(declaration) = item {
                let name = &declaration.name.text;
                if listed.contains(name) {
                    declaration.is_renamed = true;
                } else if names.contains_key(name.as_str()) {
                    let has_rules = uses[name].contains(&Use::Derives);
                    report.warnings.extend(make_private(declaration).filter(|_| !has_rules));
                }
            }
            let is_query = matches!(item, Item::Query(_));
            let mut is_first = true;
            each_name(item, &mut |name, _| {
                // A query's own name is no relation's, so it is never private.
                let is_method = std::mem::take(&mut is_first) && is_query;
                let new = names.get(name.text.as_str());
                if let Some(new) = new.filter(|_| !is_method || listed.contains(&name.text)) {
                    name.text.clone_from(new);
                }
            });
        }
        let lacking = self.list.iter().filter(|it| !uses.contains_key(&it.old.text));
        lacking.map(|renaming| self.lacks(renaming, &uses)).collect()
    }

    fn lacks(
        &self,
        Renaming { old, new }: &Renaming,
        uses: &BTreeMap<String, Vec<Use>>,
    ) -> Diagnostic {
        let error = Diagnostic::new(old.span, format!("`{}` has no `{old}` to rename", self.file));
        if uses.contains_key(&new.text) {
            error.help(format!("the file's name goes on the left: `{new} = {old}`"))
        } else if uses.is_empty() {
            error.help("remove it from the list")
        } else {
            error.help(format!("it has {}", listed(uses.keys().map(|name| format!("`{name}`")))))
        }
    }
}

/// A private input has no methods, so it is a relation. Returns a warning if it was an input.
fn make_private(declaration: &mut Declaration) -> Option<Diagnostic> {
    let Declaration { keyword, attributes, name, .. } = declaration;
    (std::mem::replace(keyword, Keyword::Relation) == Keyword::Input).then_some(())?;
    attributes.clear();
    let message = format!(
        "the input `{name}` is private to this instance, so nothing can give it rows; \
         to make it the program's, list it: `{name} = {name}`"
    );
    Some(Diagnostic::new(name.span, message))
}

/// Visits the names of relations and of queries, the item's own first.
fn each_name(item: &mut Item, visit: &mut dyn FnMut(&mut Name, Use)) {
    match item {
        Item::Declaration(declaration) => visit(&mut declaration.name, Use::Declares),
        Item::Query(query) => {
            visit(&mut query.name, Use::Names);
            in_body(&mut query.body, visit);
        }
        Item::Rule(rule) => {
            rule.heads.iter_mut().for_each(|head| visit(&mut head.name, Use::Derives));
            in_body(&mut rule.body, visit);
        }
    }
}

fn in_body(body: &mut [Literal], visit: &mut dyn FnMut(&mut Name, Use)) {
    for literal in body {
        match literal {
            Literal::Holds(Term { kind, .. }) | Literal::Not(Term { kind, .. }) => {
                if let TermKind::Atom(atom) = kind {
                    visit(&mut atom.name, Use::Names);
                }
            }
            Literal::Either(branches) | Literal::Neither(branches) => {
                branches.bodies.iter_mut().for_each(|body| in_body(body, visit));
            }
            Literal::Aggregate(_, aggregate) => in_body(&mut aggregate.body, visit),
            Literal::Compare(..) | Literal::In(..) => {}
        }
    }
}
