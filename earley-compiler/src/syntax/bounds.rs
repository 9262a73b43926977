//! Where an item ends, which must be told even if it is malformed.

use proc_macro2::TokenTree;

use super::fragment::peeled;
use super::lexer::number_before_full_stop;
use super::marks::{is_parenthesised, starts_with};
use super::tree::{Keyword, Name};
use crate::diagnostic::position;

/// The identifier that a tree is, perhaps as a `macro_rules!` fragment.
pub fn word(tree: &TokenTree) -> Option<Name> {
    match peeled([tree.clone()]).as_slice() {
        [TokenTree::Ident(ident)] => Some(Name::new(ident)),
        _ => None,
    }
}

/// What the first word of an item introduces.
pub enum Opening {
    Declaration(Keyword),
    Query,
}

/// `input`, `relation` and `query` are keywords only before a name.
pub fn opening(trees: &[TokenTree]) -> Option<(Opening, Name)> {
    let opening = match word(trees.first()?)?.text.as_str() {
        "input" => Opening::Declaration(Keyword::Input),
        "relation" => Opening::Declaration(Keyword::Relation),
        "query" => Opening::Query,
        _ => return None,
    };
    Some((opening, word(trees.get(1)?)?))
}

/// Whether the trees start as only a declaration, a query or a rule with a body does.
pub fn starts_item(trees: &[TokenTree]) -> bool {
    let is_head = trees.first().and_then(word).is_some_and(|name| !name.is_variable());
    let head = 1 + usize::from(trees.get(1).is_some_and(is_parenthesised));
    starts_with(trees, "#")
        || opening(trees).is_some()
        || is_head && starts_with(&trees[head..], ":-")
}

pub fn first_line(tree: &TokenTree) -> Option<usize> {
    position(tree.span()).map(|(line, _)| line)
}

pub fn last_line(tree: &TokenTree) -> Option<usize> {
    let span = if let TokenTree::Group(group) = tree { group.span_close() } else { tree.span() };
    position(span).map(|(line, _)| line)
}

/// The length of the rule at the start of `trees`. If its end is missing, the next keyword ends it.
pub fn rule_length(trees: &[TokenTree]) -> usize {
    let has_arrow = |trees: &[TokenTree]| {
        (0..trees.len()).any(|at| [":-", "<-"].iter().any(|arrow| starts_with(&trees[at..], arrow)))
    };
    let (length, mut ending) = piece(trees);
    // A `;` may stand between alternatives, as in Prolog, and not end the rule, as in Ascent.
    let mut longer = length;
    let has_body = has_arrow(&trees[..length]);
    while ending == Ending::Semicolon && has_body && opening(&trees[longer..]).is_none() {
        let more;
        (more, ending) = piece(&trees[longer..]);
        if has_arrow(&trees[longer..][..more]) {
            return length;
        }
        longer += more;
    }
    if ending == Ending::FullStop { longer } else { length }
}

#[derive(PartialEq)]
enum Ending {
    FullStop,
    Semicolon,
    Missing,
}

/// How many trees there are up to the first mark that can end a rule.
fn piece(trees: &[TokenTree]) -> (usize, Ending) {
    let is_range = |at: usize| starts_with(&trees[at..], "..");
    let end = (0..trees.len()).find_map(|at| {
        let rest = &trees[at..];
        let is_dot = starts_with(rest, ".") && !is_range(at) && !(at > 0 && is_range(at - 1));
        let is_number =
            matches!(&rest[0], TokenTree::Literal(n) if number_before_full_stop(n).is_some());
        if (is_dot && !is_method_call(trees, at)) || is_number {
            Some((at + 1, Ending::FullStop))
        } else if starts_with(rest, ";") {
            Some((at + 1, Ending::Semicolon))
        } else {
            (at > 0 && opening(rest).is_some()).then_some((at, Ending::Missing))
        }
    });
    end.unwrap_or((trees.len(), Ending::Missing))
}

/// Whether the `.` at `at` is as in `Name.len()`, where the user cannot have meant to end the rule.
fn is_method_call(trees: &[TokenTree], at: usize) -> bool {
    let after_variable = trees[..at].last().and_then(word).is_some_and(|name| name.is_variable());
    let [dot, name, call, next @ ..] = &trees[at..] else { return false };
    let touches = position(dot.span())
        .is_some_and(|(line, column)| position(name.span()) == Some((line, column + 1)));
    after_variable
        && touches
        && word(name).is_some()
        && is_parenthesised(call)
        && !starts_with(next, ":-")
}
