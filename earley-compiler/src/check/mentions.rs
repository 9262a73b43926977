//! The places where a Rust block may name a variable of its rule.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::syntax::fragment::{is_fragment, peeled, refilled, sealed_code};
use crate::syntax::marks::{is_mark, is_word};

/// Each keeps its span, since a variable that we declare for it must have the same macro hygiene.
pub enum Mention {
    Word(Ident),
    /// In a format string, whose span it has.
    Placeholder(Ident),
}

impl Mention {
    pub fn ident(&self) -> &Ident {
        let (Mention::Word(ident) | Mention::Placeholder(ident)) = self;
        ident
    }
}

/// Which strings among some tokens are format strings.
#[derive(Clone, Copy, PartialEq)]
enum Formats {
    None,
    /// This argument of one of Rust's macros.
    Argument(usize),
    /// Any, in a macro that we do not know.
    Any,
}

impl Formats {
    fn of_macro(name: &Ident) -> Formats {
        match name.to_string().as_str() {
            "eprint" | "eprintln" | "format" | "format_args" | "panic" | "print" | "println"
            | "todo" | "unimplemented" | "unreachable" => Formats::Argument(0),
            "assert" | "debug_assert" | "write" | "writeln" => Formats::Argument(1),
            "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => {
                Formats::Argument(2)
            }
            "cfg" | "concat" | "dbg" | "env" | "include_bytes" | "include_str" | "matches"
            | "option_env" | "stringify" | "vec" => Formats::None,
            _ => Formats::Any,
        }
    }

    /// Those of the group that follows `before`.
    fn inside(self, delimiter: Delimiter, before: &[TokenTree]) -> Formats {
        match before {
            [.., name @ TokenTree::Ident(ident), bang]
                if is_mark(Some(bang), "!")
                    && !is_word(Some(name), &["if", "in", "match", "return", "while"]) =>
            {
                Formats::of_macro(ident)
            }
            [.., name, bang] if is_mark(Some(bang), "!") && is_fragment(name) => Formats::Any,
            [.., TokenTree::Ident(_)] if delimiter == Delimiter::Parenthesis => Formats::None,
            _ if self == Formats::Any => Formats::Any,
            _ => Formats::None,
        }
    }

    fn includes(self, trees: &[TokenTree], at: usize) -> bool {
        let is_comma = |tree: &&TokenTree| is_mark(Some(tree), ",");
        match self {
            Formats::None => false,
            Formats::Any => !is_mark(trees.get(at + 1), "."),
            // A comma in `f::<A, B>()` ends no argument, so this is the first string from there on.
            Formats::Argument(argument) => {
                let is_candidate = |&at: &usize| {
                    string(&trees[at]).is_some()
                        && trees[..at].last().iter().chain(&trees.get(at + 1)).all(is_comma)
                        && trees[..at].iter().filter(is_comma).count() >= argument
                };
                (0..=at).find(is_candidate) == Some(at)
            }
        }
    }
}

fn string(tree: &TokenTree) -> Option<syn::LitStr> {
    match peeled([tree.clone()]).as_slice() {
        [literal @ TokenTree::Literal(_)] => syn::parse2(literal.clone().into()).ok(),
        _ => None,
    }
}

pub fn mentions(code: TokenStream) -> Vec<Mention> {
    let mut found = Vec::new();
    search(code, Formats::None, &mut found);
    found
}

fn search(code: TokenStream, formats: Formats, found: &mut Vec<Mention>) {
    let trees = Vec::from_iter(code);
    for (at, tree) in trees.iter().enumerate() {
        let near = |offset: isize, mark| {
            is_mark(at.checked_add_signed(offset).and_then(|at| trees.get(at)), mark)
        };
        let is_member = near(-1, ".") && !near(-2, ".");
        let is_in_path = near(-1, ":") && near(-2, ":") || near(1, ":") && near(2, ":");
        let is_named_argument = matches!(formats, Formats::Argument(_)) && is_label(&trees, at);
        if let Some(text) = string(tree)
            && formats.includes(&trees, at)
        {
            found.extend(captures(&text, &trees[at + 1..]).map(Mention::Placeholder));
            continue;
        }
        match tree {
            TokenTree::Ident(ident) if !is_member && !is_in_path && !is_named_argument => {
                found.push(Mention::Word(ident.clone()));
            }
            TokenTree::Group(group) => {
                search(group.stream(), formats.inside(group.delimiter(), &trees[..at]), found);
            }
            _ => {}
        }
    }
}

/// The names that a format string takes from its scope, and not from its `arguments`.
fn captures(format: &syn::LitStr, arguments: &[TokenTree]) -> impl Iterator<Item = Ident> {
    let mut names = placeholders(&format.value());
    names.sort();
    names.dedup();
    let is_given = move |name: &String| {
        (0..arguments.len())
            .any(|at| is_label(arguments, at) && is_word(arguments.get(at), &[name]))
    };
    names.into_iter().filter(move |name| !is_given(name)).filter_map(|name| {
        let mut ident: Ident = syn::parse_str(&name).ok()?;
        ident.set_span(format.span());
        Some(ident)
    })
}

/// Whether the tree at `at` is as `Name` in `, Name = value`.
fn is_label(arguments: &[TokenTree], at: usize) -> bool {
    is_mark(arguments[..at].last(), ",")
        && is_mark(arguments.get(at + 1), "=")
        && !is_mark(arguments.get(at + 2), "=>")
}

/// The names in `{Name}`, `{Name:?}` and `{:Width$}`.
fn placeholders(format: &str) -> Vec<String> {
    let format = format.replace("{{", "");
    let inside = format.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut names = Vec::new();
    for placeholder in inside {
        let (name, options) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        let counts =
            options.rsplit('$').skip(1).filter_map(|before| before.rsplit(|c| !is_word(c)).next());
        let counts = counts.map(|count| count.trim_start_matches('0'));
        names.extend(
            counts.chain([name.trim()]).filter(|n| n.chars().all(is_word)).map(str::to_owned),
        );
    }
    names
}

/// `code` with each of `variables` under that one's hygiene, so that a macro and its caller mean the
/// same by it. `None` if it has none of them.
pub fn unified(code: TokenStream, variables: &[Ident]) -> Option<TokenStream> {
    let mut trees = Vec::from_iter(code);
    let mut changes = 0;
    for tree in &mut trees {
        match tree {
            TokenTree::Ident(ident) => {
                let Some(model) = variables.iter().find(|v| *v == ident) else { continue };
                ident.set_span(ident.span().resolved_at(model.span()));
            }
            TokenTree::Group(group) => {
                let Some(inner) = unified(group.stream(), variables) else { continue };
                *group = refilled(group, inner);
            }
            _ => continue,
        }
        changes += 1;
    }
    (changes > 0).then(|| sealed_code(&trees))
}
