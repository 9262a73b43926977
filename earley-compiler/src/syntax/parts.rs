//! The parts of a rule that are read by themselves at run time.

use proc_macro2::{Group, Punct, Spacing, Span, TokenStream, TokenTree};

use super::grammar;
use super::items::run;
use super::marks::is_parenthesised;
use super::tree::{Atom, Literal, Name};
use crate::diagnostic::Diagnostic;

fn mark(char: char, span: Span) -> TokenTree {
    let mut punct = Punct::new(char, Spacing::Alone);
    punct.set_span(span);
    punct.into()
}

/// `{ name(terms) }`
pub fn call(block: &Group) -> Result<Atom, Diagnostic> {
    let mut trees = Vec::from_iter(block.stream());
    if !matches!(&trees[..], [TokenTree::Ident(name), terms]
        if !Name::new(name).is_variable() && is_parenthesised(terms))
    {
        let message = "at run time a block is one call of a function that the host has given";
        return Err(Diagnostic::new(block.span(), message)
            .help("write it as `{ len(Name) }`, or a range as `{ range(0, N) }`"));
    }
    trees.push(mark('.', block.span_close()));
    let mut rule =
        run(&trees, &[], |spans, tokens| grammar::RuleParser::new().parse(spans, tokens))?;
    Ok(rule.heads.swap_remove(0))
}

/// What stands between a rule's `:-` and its full stop.
pub fn body(tokens: TokenStream) -> Result<Vec<Literal>, Diagnostic> {
    let mut trees = Vec::from_iter(tokens);
    let [first, last] = [trees.first(), trees.last()]
        .map(|tree| tree.map_or_else(Span::call_site, TokenTree::span));
    trees.splice(..0, [mark(':', first), mark('-', first)]);
    trees.push(mark('.', last));
    run(&trees, &[], |spans, tokens| grammar::TailParser::new().parse(spans, tokens))
}
