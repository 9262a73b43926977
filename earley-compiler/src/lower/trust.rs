//! What an operation's code may do, as far as its tokens show.

use earley_program::Trust;
use proc_macro2::{TokenStream, TokenTree};

use crate::host::{Host, Operation, Typing};
use crate::syntax::fragment::peeled;
use crate::syntax::marks::{is_mark, is_parenthesised, is_word, starts_with};
use crate::syntax::tree::Name;

/// A use of `self` as more than one of the struct's fields.
pub enum Entrance {
    Method(String),
    Other,
}

pub fn trust(host: &Host, operation: &Operation) -> Trust {
    let mut domains = operation.inputs.iter().copied().chain(operation.code.output());
    if !entrances(host, operation).is_empty() {
        Trust::Database
    } else if !operation.code.blocks().is_empty() {
        Trust::Block
    } else if domains.any(|domain| host.domains[domain].typing == Typing::Opaque) {
        Trust::Traits
    } else {
        Trust::Builtin
    }
}

pub fn entrances(host: &Host, operation: &Operation) -> Vec<Entrance> {
    let mut found = Vec::new();
    for block in operation.code.blocks() {
        search(host, block.code.stream(), &mut found);
    }
    found
}

fn search(host: &Host, code: TokenStream, found: &mut Vec<Entrance>) {
    let trees = Vec::from_iter(code);
    for (at, tree) in trees.iter().enumerate() {
        let after = &trees[at + 1..];
        match tree {
            TokenTree::Group(group) => search(host, group.stream(), found),
            TokenTree::Literal(text) if text.to_string().contains("{self") => {
                found.push(Entrance::Other);
            }
            _ if is_word(Some(tree), &["self"]) && !starts_with(after, "::") => {
                found.extend(entrance(host, after));
            }
            _ => {}
        }
    }
}

/// `after` is what follows a `self`.
fn entrance(host: &Host, after: &[TokenTree]) -> Option<Entrance> {
    let member = after.get(1).filter(|_| is_mark(after.first(), "."));
    let [TokenTree::Ident(member)] = &peeled(member.cloned())[..] else {
        return Some(Entrance::Other);
    };
    if after.get(2).is_some_and(is_parenthesised) || starts_with(&after[2..], "::") {
        return Some(Entrance::Method(Name::new(member).text));
    }
    let mut fields = host.database.fields.iter().flat_map(|field| &field.ident);
    (!fields.any(|field| field == member)).then_some(Entrance::Other)
}
