//! Syntax errors, in the user's words, with the fix for habits from other dialects.

use std::convert::Infallible;

use lalrpop_util::ParseError;
use proc_macro2::Span;

use super::lexer::{Lexed, Token};
use crate::diagnostic::{Diagnostic, one_of};

pub fn explain(error: ParseError<usize, Token, Infallible>, lexed: &Lexed) -> Diagnostic {
    let (at, expected) = match error {
        ParseError::UnrecognizedToken { token: (at, ..), expected } => (at, expected),
        ParseError::UnrecognizedEof { expected, .. } => (lexed.tokens.len(), expected),
        ParseError::ExtraToken { token: (at, ..) } | ParseError::InvalidToken { location: at } => {
            (at, Vec::new())
        }
    };
    let expects = |terminal: &str| expected.contains(&format!("\"{terminal}\""));
    let span = lexed.spans.get(at).or(lexed.spans.last()).copied().unwrap_or_else(Span::call_site);
    if let Some(habit) = habit(lexed, at, &expects) {
        return habit;
    }
    let found =
        lexed.texts.get(at).map_or("the end of the rule".into(), |text| format!("`{text}`"));
    let error = Diagnostic::new(span, format!("expected {}, found {found}", wanted(&expects)));
    match advice(lexed, at, &expects) {
        Some(advice) => error.help(advice),
        None => error,
    }
}

/// What could have come next. Operators are left out: they can follow nearly anything.
fn wanted(expects: &impl Fn(&str) -> bool) -> String {
    if expects("!") {
        return "a literal such as `edge(X, Y)`".into();
    } else if expects("variable") {
        return "a variable or a constant".into();
    } else if expects("label") {
        return "a field such as `callee: Name`, or `..`".into();
    } else if expects("name") {
        return "a rule, `input`, `relation` or `query`".into();
    }
    let marks = [":-", ".", ",", ";", ")", "}"].into_iter().filter(|mark| expects(mark));
    one_of(&marks.map(|mark| format!("`{mark}`")).collect::<Vec<_>>())
}

/// A mistake that is best told on its own terms.
fn habit(lexed: &Lexed, at: usize, expects: &impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let before = at.checked_sub(1).map_or("", |before| &lexed.texts[before]);
    let ahead = lexed.texts[at..].iter().take(3).map(String::as_str).collect::<String>();
    let error = |at: usize, message: &str| Diagnostic::new(lexed.spans[at], message);
    let arrow = ["<--", "<-", "<=", "->", "=>", ":="].into_iter().find(|a| ahead.starts_with(a));
    Some(match (before, lexed.tokens.get(at)?) {
        _ if expects(":-") && arrow.is_some() => {
            error(at, &format!("a rule's arrow is `:-`, not `{}`", arrow?))
                .help("write `head(X) :- body(X).`, with a `.` at the end")
        }
        (_, Token::Semicolon) if expects(":-") => error(at, "a fact ends with `.`, not `;`")
            .help("write `.` here, or if this declares a relation, start it with `input`"),
        (_, Token::Semicolon) if expects(".") && at + 1 == lexed.tokens.len() => {
            error(at, "a rule ends with `.`, not `;`").help("write `.` here")
        }
        (_, Token::Semicolon) if expects(".") => error(at, "alternatives go in parentheses")
            .help("write `(a(X) ; b(X))`, or if the rule ends here, `.`"),
        ("lattice", Token::Name(name)) if at == 1 => error(0, "a lattice is a column here").help(
            format!("write `relation {name}(KEY, join TYPE);`, or `min` or `max` for `join`"),
        ),
        ("include", _) if at == 1 && expects(":-") => {
            error(0, "`include` takes the name of a file").help("write `include \"rules.dl\";`")
        }
        (_, Token::Name(_)) if at == 1 && expects(":-") => {
            error(0, &format!("expected `input`, `relation` or `query`, found `{before}`"))
        }
        (".", Token::Name(name)) => error(at, "a method call belongs in a Rust block")
            .help(format!("write `{{ {}.{name}(…) }}`", lexed.texts[at.saturating_sub(2)])),
        ("not", Token::Name(_)) => error(at - 1, "negation is `!`, not `not`")
            .help(format!("write `!{}(…)`", lexed.texts[at])),
        ("if", Token::Name(name)) if name.text == "let" => {
            error(at - 1, "a pattern needs no `if let`").help(
                "write `Some(X) = Y`, or for a Rust expression `Some(X) = { Text.parse().ok() }`",
            )
        }
        (_, Token::Other) if ahead.starts_with('?') && expects("variable") => {
            error(at, "a pattern needs no `?`").help("write it as it is: `value(K, Some(X))`")
        }
        ("if", _) => error(at - 1, "a condition needs no `if`")
            .help("write a comparison such as `X < Y`, or a Rust block such as `{ X.is_empty() }`"),
        ("let", _) => error(at - 1, "a variable needs no `let`").help("write `Y = X + 1`"),
        ("for", _) => error(at - 1, "a generator needs no `for`").help("write `I in { 0..N }`"),
        ("agg", _) => error(at - 1, "an aggregate needs no `agg`")
            .help("write `N = count(edge(X, _))` or `S = sum(W : road(X, _, W))`")
            .help(
                "for an aggregator of your own, pass `All = collect(W : road(X, _, W))` to a block",
            ),
        (_, Token::Variable(_) | Token::Constructor(_))
            if expects("name") && !expects("variable") =>
        {
            error(at, &relation_in_upper_case(&lexed.texts[at]))
        }
        _ => return None,
    })
}

pub fn relation_in_upper_case(name: &str) -> String {
    let lower = name.trim_start_matches('_').to_lowercase();
    format!(
        "`{name}` reads as a variable; a relation's name starts in lower case, as `{lower}` does"
    )
}

fn advice(lexed: &Lexed, at: usize, expects: &impl Fn(&str) -> bool) -> Option<&'static str> {
    let has = |test: fn(&Token) -> bool| lexed.tokens[..at].iter().any(test);
    let previous = lexed.tokens[..at].last();
    Some(match lexed.tokens.get(at).zip(lexed.texts.get(at).map(String::as_str)) {
        Some((_, "is")) => "write `=`, which evaluates arithmetic",
        Some((_, "%")) => "a comment starts with `//`, as in Rust",
        None | Some((Token::Name(_), _)) if expects(".") => {
            "end each rule with `.`, and put `,` between its literals"
        }
        _ if matches!(previous, Some(Token::Rest)) => "`..` goes last",
        Some((Token::Colon, _)) => {
            "`:` belongs in an aggregate, which is written `S = sum(W : body)`"
        }
        Some((_, "|")) => "alternatives are written `(a(X) ; b(X))`",
        Some((_, "&")) if expects(",") => "join literals with `,`",
        Some((_, "[" | ".." | "&" | "as")) if expects("+") || expects("variable") => {
            "a Rust expression goes in a block, as in `{ Name.len() }` or `I in { 0..N }`"
        }
        Some((Token::Plus | Token::Minus | Token::Product(_) | Token::Comparison(_), _))
            if has(|token| matches!(token, Token::Aggregate(_))) && !expects("variable") =>
        {
            "an aggregate stands alone on the right of `=`: write `N = count(…), M = N + 1`"
        }
        _ => return None,
    })
}
