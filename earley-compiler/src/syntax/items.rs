//! Reads one item at a time, and hands each part to its parser.

use std::convert::Infallible;

use lalrpop_util::ParseError;
use proc_macro2::{Delimiter, Span, TokenTree};

use super::bounds::{Opening, first_line, opening, rule_length, starts_item, word};
use super::lexer::{Lexed, Token};
use super::marks::{is_parenthesised, starts_with};
use super::tree::{Database, Declaration, Name, Query, Rule};
use super::{declaration, grammar, limits, mistakes};
use crate::diagnostic::{Diagnostic, Place, Report};

pub enum Item {
    Declaration(Declaration),
    Query(Query),
    Rule(Rule),
}

pub struct Cursor<'a> {
    pub rest: &'a [TokenTree],
    pub report: Report,
    layout: Layout,
}

enum Layout {
    Lines,
    /// As generated input is, where the end of a line says nothing.
    OneLine,
}

impl<'a> Cursor<'a> {
    pub fn new(trees: &'a [TokenTree]) -> Self {
        let line = trees.first().and_then(first_line);
        let is_one_line = trees.iter().all(|tree| first_line(tree) == line);
        let layout = if is_one_line { Layout::OneLine } else { Layout::Lines };
        Cursor { rest: trees, report: Report::default(), layout }
    }

    fn take(&mut self, count: usize) -> &'a [TokenTree] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count.min(self.rest.len()));
        taken
    }

    fn take_group(&mut self) -> Option<&'a TokenTree> {
        self.rest.first().filter(|tree| is_parenthesised(tree)).inspect(|_| _ = self.take(1))
    }

    fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.report.error(error)).ok()
    }

    /// Skips a Prolog comment to the end of its line, and returns whether there was one.
    fn comment(&mut self) -> bool {
        if !starts_with(self.rest, "%") {
            return false;
        }
        let error = Diagnostic::new(&self.rest[0], "`%` does not start a comment here");
        self.report.error(error.help("write `//`, as in Rust"));
        let line = first_line(&self.rest[0]);
        let ends = |&at: &usize| match self.layout {
            Layout::Lines => first_line(&self.rest[at]) != line,
            Layout::OneLine => starts_item(&self.rest[at..]) || starts_struct(&self.rest[at..]),
        };
        self.take((1..self.rest.len()).find(ends).unwrap_or(self.rest.len()));
        true
    }

    fn attributes(&mut self) -> Vec<syn::Attribute> {
        let is_attribute = |pair: &&[TokenTree]| {
            starts_with(pair, "#")
                && matches!(&pair[1], TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket)
        };
        let trees = self.take(2 * self.rest.chunks_exact(2).take_while(is_attribute).count());
        self.keep(declaration::attributes(trees)).unwrap_or_default()
    }

    pub fn database(&mut self) -> Option<Database> {
        while self.comment() {}
        let attributes = self.attributes();
        let is_struct = |tree: &TokenTree| word(tree).is_some_and(|name| name.text == "struct");
        if !self.rest.iter().take(3).any(is_struct) {
            let span = self.rest.first().map_or_else(Span::call_site, TokenTree::span);
            let error =
                Diagnostic::new(span, "a `datalog!` block starts with the database's struct");
            self.report.error(error.help("put `struct Db;` before everything else"));
            return None;
        }
        let end = (1..self.rest.len()).find(|&at| {
            let rest = &self.rest[at..];
            let is_body =
                matches!(&rest[0], TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
            starts_with(rest, ";") || opening(rest).is_some() || is_body
        });
        let end = end.unwrap_or(self.rest.len());
        let has_fields = matches!(self.rest.get(end), Some(TokenTree::Group(_)));
        let trees = self.take(end + usize::from(has_fields));
        let database = self.keep(declaration::database(attributes, trees))?;
        if !has_fields || starts_with(self.rest, ";") {
            self.semicolon(&trees[trees.len() - 1]);
        }
        Some(database)
    }

    /// The `;` that ends a declaration, whose `last` token has been read.
    fn semicolon(&mut self, last: &TokenTree) {
        if starts_with(self.rest, ";") {
            self.take(1);
        } else if starts_with(self.rest, ".") {
            let error = Diagnostic::new(&self.take(1)[0], "a declaration ends with `;`, not `.`");
            self.report.error(error.help("write `;` here; rules and queries end with `.`"));
        } else if starts_with(self.rest, ":-") {
            let error = Diagnostic::new(&self.rest[0], "expected `;`, found `:-`");
            self.report.error(error.help("declare the types first, and write the rule on its own"));
            self.take(rule_length(self.rest));
        } else {
            self.report.error(Diagnostic::new(last, "expected `;` after this declaration"));
        }
    }

    /// `None` if it is too damaged to keep, which is then reported.
    pub fn item(&mut self) -> Option<Item> {
        let attributes = self.attributes();
        if self.comment() || self.rest.is_empty() && attributes.iter().all(is_doc) {
            return None;
        }
        if self.rest.first().and_then(word).is_some_and(|name| name.text == "pub")
            && opening(&self.rest[1..]).is_some()
        {
            let error = Diagnostic::new(&self.take(1)[0], "only the struct takes a visibility");
            self.report.error(error.help("remove `pub`; every method is as visible as the struct"));
        }
        match opening(self.rest) {
            Some((Opening::Query, name)) => self.query(attributes, name).map(Item::Query),
            Some((Opening::Declaration(keyword), name)) => {
                let (last, group) = (&self.take(2)[1], self.take_group());
                let columns = self.keep(group.map_or(Ok(Vec::new()), declaration::columns));
                self.semicolon(group.unwrap_or(last));
                Some(Item::Declaration(Declaration {
                    attributes,
                    keyword,
                    name,
                    columns: columns?,
                    is_renamed: false,
                }))
            }
            None => self.rule(&attributes).map(Item::Rule),
        }
    }

    fn rule(&mut self, attributes: &[syn::Attribute]) -> Option<Rule> {
        let rule = match self.foreign_declaration() {
            Some(error) => Err(error),
            None => run(self.take(rule_length(self.rest)), &[], |spans, tokens| {
                grammar::RuleParser::new().parse(spans, tokens)
            }),
        };
        let rule = self.keep(rule)?;
        for attribute in attributes.iter().filter(|attribute| !is_doc(attribute)) {
            let error = Diagnostic::new(Place::of(attribute), "a rule takes no attribute");
            self.report
                .error(error.help("`#[keep]` and `#[table]` go on a `relation` declaration"));
        }
        Some(rule)
    }

    /// Skips a directive of Soufflé's or of Crepe's.
    fn foreign_declaration(&mut self) -> Option<Diagnostic> {
        let is_souffle = starts_with(self.rest, ".");
        let directive =
            word(self.rest.get(1)?).filter(|_| is_souffle || starts_with(self.rest, "@"))?;
        let written = format!("{}{directive}", self.rest[0]);
        let help = match directive.text.as_str() {
            "decl" | "input" => {
                "declare facts with `input edge(from: u32, to: u32);`; a derived relation needs no declaration"
            }
            "output" | "printsize" => "ask with a query: `query paths() -> (X, Y) :- path(X, Y).`",
            _ => return None,
        };
        self.take(2);
        if is_souffle {
            self.take(1);
            self.take_group();
        } else {
            self.take(rule_length(self.rest));
        }
        Some(
            Diagnostic::new(directive.span, format!("`{written}` is from another dialect"))
                .help(help),
        )
    }

    fn query(&mut self, attributes: Vec<syn::Attribute>, name: Name) -> Option<Query> {
        self.take(2);
        let group = self.take_group();
        let arguments = self.keep(group.map_or(Ok(Vec::new()), declaration::parameters));
        let mut trees = self.take(rule_length(self.rest));
        let mut outputs = Some(Vec::new());
        if starts_with(trees, "->") {
            let ends = |at: &usize| {
                [":-", "<-", ".", ";"].iter().any(|end| starts_with(&trees[*at..], end))
            };
            let end = (2..trees.len()).find(ends).unwrap_or(trees.len());
            outputs = self.keep(match &trees[2..end] {
                [] => Err(Diagnostic::new(&trees[1], "expected a variable after `->`")),
                written => declaration::outputs(written),
            });
            trees = &trees[end..];
        }
        let (arguments, outputs) = (arguments?, outputs?);
        let body = self.keep(if trees.len() < 2 {
            let error = Diagnostic::new(name.span, format!("the query `{name}` has no body"));
            Err(error.help("write `query after(X) -> Y :- path(X, Y).`"))
        } else {
            let parameters: Vec<_> = arguments.iter().chain(&outputs).map(|p| &p.name).collect();
            run(trees, &parameters, |spans, tokens| grammar::TailParser::new().parse(spans, tokens))
        })?;
        Some(Query { attributes, name, arguments, outputs, body, included_at: None })
    }
}

fn starts_struct(trees: &[TokenTree]) -> bool {
    trees.first().and_then(word).is_some_and(|name| name.text == "struct")
}

fn is_doc(attribute: &syn::Attribute) -> bool {
    attribute.path().is_ident("doc")
}

type Located = Vec<(usize, Token, usize)>;

/// Runs one of the grammar's parsers over an item.
pub(super) fn run<T>(
    trees: &[TokenTree],
    parameters: &[&Name],
    parser: impl FnOnce(&[Span], Located) -> Result<T, ParseError<usize, Token, Infallible>>,
) -> Result<T, Diagnostic> {
    limits::nesting(trees)?;
    limits::work(trees)?;
    let lexed = Lexed::new(trees, parameters);
    limits::rule(&lexed)?;
    let located = lexed.tokens.iter().enumerate().map(|(at, token)| (at, token.clone(), at + 1));
    parser(&lexed.spans, located.collect()).map_err(|error| mistakes::explain(error, &lexed))
}
