//! Cuts the input into items, and hands each to its parser.

use std::convert::Infallible;

use lalrpop_util::ParseError;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::lexer::{Lexed, Token, is_parenthesised, number_before_full_stop, starts_with};
use super::tree::{Database, Declaration, Keyword, Name, Query, Source};
use super::{declaration, grammar, limits, mistakes};
use crate::diagnostic::{Diagnostic, Place, Report, position};

/// Fails only if there is no struct to hang anything on.
pub fn parse(tokens: TokenStream, report: &mut Report) -> Option<Source> {
    let trees: Vec<_> = tokens.into_iter().collect();
    let mut cursor = Cursor { rest: &trees, report };
    let database = cursor.database()?;
    let (declarations, queries, rules, lost_words) = Default::default();
    let mut source = Source { database, declarations, queries, rules, lost_words };
    while !cursor.rest.is_empty() {
        cursor.item(&mut source);
    }
    Some(source)
}

struct Cursor<'a> {
    rest: &'a [TokenTree],
    report: &'a mut Report,
}

/// The identifier that a tree is, perhaps as a `macro_rules!` fragment.
fn word(tree: &TokenTree) -> Option<Name> {
    match tree {
        TokenTree::Ident(ident) => Some(Name::new(ident)),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            match Vec::from_iter(group.stream()).as_slice() {
                [TokenTree::Ident(ident)] => Some(Name::new(ident)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// `input`, `relation` and `query` are keywords only before a name.
fn keyword(trees: &[TokenTree]) -> Option<(String, Name)> {
    let keyword = word(trees.first()?)?.text;
    matches!(keyword.as_str(), "input" | "relation" | "query")
        .then_some((keyword, word(trees.get(1)?)?))
}

/// The length of the rule at the start of `trees`. If its end is missing, the next keyword ends it.
fn rule_length(trees: &[TokenTree]) -> usize {
    let is_range = |at: usize| starts_with(&trees[at..], "..");
    let end = (0..trees.len()).find_map(|at| {
        let rest = &trees[at..];
        let is_dot = starts_with(rest, ".") && !is_range(at) && !(at > 0 && is_range(at - 1));
        let is_number =
            matches!(&rest[0], TokenTree::Literal(n) if number_before_full_stop(n).is_some());
        let is_last = (is_dot && !is_method_call(trees, at)) || is_number || starts_with(rest, ";");
        is_last.then_some(at + 1).or_else(|| keyword(rest).filter(|_| at > 0).map(|_| at))
    });
    end.unwrap_or(trees.len())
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

impl<'a> Cursor<'a> {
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

    /// Skips a Prolog comment to the end of its line.
    fn comment(&mut self) {
        let error = Diagnostic::new(&self.rest[0], "`%` does not start a comment here");
        self.report.error(error.help("write `//`, as in Rust"));
        let line = |tree: &TokenTree| position(tree.span()).map(|(line, _)| line);
        let first = line(&self.rest[0]);
        let on_line = self.rest.iter().take_while(|tree| first.is_some() && line(tree) == first);
        self.take(on_line.count().max(1));
    }

    fn attributes(&mut self) -> Vec<syn::Attribute> {
        while starts_with(self.rest, "%") {
            self.comment();
        }
        let is_attribute = |pair: &&[TokenTree]| {
            starts_with(pair, "#")
                && matches!(&pair[1], TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket)
        };
        let trees = self.take(2 * self.rest.chunks_exact(2).take_while(is_attribute).count());
        self.keep(declaration::attributes(trees)).unwrap_or_default()
    }

    fn database(&mut self) -> Option<Database> {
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
            starts_with(rest, ";") || keyword(rest).is_some() || is_body
        });
        let trees = self.take(end.unwrap_or(self.rest.len()));
        let database = self.keep(declaration::database(attributes, trees))?;
        if let Some(fields @ TokenTree::Group(_)) = self.rest.first() {
            let error = Diagnostic::new(fields, "the database's struct has no fields of yours");
            self.report.error(error.help(format!("write `struct {};`", database.name)));
            self.take(1 + usize::from(starts_with(&self.rest[1..], ";")));
        } else {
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

    fn item(&mut self, source: &mut Source) {
        let attributes = self.attributes();
        if self.rest.first().and_then(word).is_some_and(|name| name.text == "pub")
            && keyword(&self.rest[1..]).is_some()
        {
            let error = Diagnostic::new(&self.take(1)[0], "only the struct takes a visibility");
            self.report.error(error.help("remove `pub`; every method is as visible as the struct"));
        }
        match keyword(self.rest) {
            Some((keyword, name)) if keyword == "query" => {
                source.queries.push(self.query(attributes, name));
            }
            Some((keyword, name)) => {
                let keyword = if keyword == "input" { Keyword::Input } else { Keyword::Relation };
                let (last, group) = (&self.take(2)[1], self.take_group());
                let columns = self.keep(group.map_or(Ok(Vec::new()), declaration::columns));
                self.semicolon(group.unwrap_or(last));
                source.declarations.push(Declaration { attributes, keyword, name, columns });
            }
            None => {
                for attribute in attributes.iter().filter(|a| !a.path().is_ident("doc")) {
                    let error = Diagnostic::new(Place::of(attribute), "a rule takes no attribute");
                    self.report.error(error.help("`#[table]` goes on a `relation` declaration"));
                }
                self.rule(source);
            }
        }
    }

    fn rule(&mut self, source: &mut Source) {
        if self.rest.is_empty() || starts_with(self.rest, "%") {
            return;
        }
        let start = self.rest;
        let rule = match self.foreign_declaration() {
            Some(error) => Err(error),
            None => run(self.take(rule_length(self.rest)), |spans, tokens| {
                grammar::RuleParser::new().parse(spans, tokens)
            }),
        };
        match self.keep(rule) {
            Some(rule) => source.rules.push(rule),
            None => {
                source.lost_words.extend(limits::words(&start[..start.len() - self.rest.len()]))
            }
        }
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

    fn query(&mut self, attributes: Vec<syn::Attribute>, name: Name) -> Query {
        self.take(2);
        let group = self.take_group();
        let written = self.keep(group.map_or(Ok(Vec::new()), declaration::parameters));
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
        let body = match trees {
            _ if written.is_none() || outputs.is_none() => None,
            [] | [_] => {
                let error = Diagnostic::new(name.span, format!("the query `{name}` has no body"));
                self.keep(Err(error.help("write `query after(X) -> Y :- path(X, Y).`")))
            }
            _ => self
                .keep(run(trees, |spans, tokens| grammar::TailParser::new().parse(spans, tokens))),
        };
        let (arguments, outputs) = (written.unwrap_or_default(), outputs.unwrap_or_default());
        Query { attributes, name, arguments, outputs, body }
    }
}

type Located = Vec<(usize, Token, usize)>;

/// Runs one of the grammar's parsers over an item.
fn run<T>(
    trees: &[TokenTree],
    parser: impl FnOnce(&[Span], Located) -> Result<T, ParseError<usize, Token, Infallible>>,
) -> Result<T, Diagnostic> {
    limits::nesting(trees)?;
    let lexed = Lexed::new(trees);
    limits::rule(&lexed)?;
    let located = lexed.tokens.iter().enumerate().map(|(at, token)| (at, token.clone(), at + 1));
    parser(&lexed.spans, located.collect()).map_err(|error| mistakes::explain(error, &lexed))
}
