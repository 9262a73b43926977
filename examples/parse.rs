//! Recognises arithmetic expressions. The text is `input` and `eof` facts, as in the paper, and a
//! nonterminal holds between the two positions that it spans.

mod common;

use std::process::ExitCode;

use clap::Parser;
use earley_datalog::datalog;

datalog! {
    struct Text;

    input input(from: usize, symbol: char, to: usize);
    input eof(at: usize);

    expression(I, J) :- term(I, J).
    expression(I, L) :- expression(I, J), adds(J, K), term(K, L).
    term(I, J) :- factor(I, J).
    term(I, L) :- term(I, J), multiplies(J, K), factor(K, L).
    factor(I, J) :- number(I, J).
    factor(I, K) :- input(I, '-', J), factor(J, K).
    factor(I, L) :- input(I, '(', J), expression(J, K), input(K, ')', L).
    number(I, J) :- digit(I, J).
    number(I, K) :- number(I, J), digit(J, K).

    digit(I, J) :- input(I, C, J), { C.is_ascii_digit() }.
    adds(I, J) :- (input(I, '+', J) ; input(I, '-', J)).
    multiplies(I, J) :- (input(I, '*', J) ; input(I, '/', J)).

    // The positions at which an operand is due, in a text that is right so far.
    due(0).
    due(J) :- due(I), (input(I, '(', J) ; input(I, '-', J)).
    due(K) :- due(I), factor(I, J), (adds(J, K) ; multiplies(J, K)).

    query is_expression() :- expression(0, End), eof(End).
    query parsed_up_to() -> End :- End = max(J : due(I), (J = I ; factor(I, J))).
}

/// Checks an expression of numbers, + - * / and parentheses
#[derive(Parser)]
struct Arguments {
    /// The expression
    #[arg(default_value = "2 * (30 + -4) / 13", allow_hyphen_values = true)]
    text: String,
}

fn main() -> ExitCode {
    let Arguments { text } = Arguments::parse();
    let symbols: Vec<char> = text.trim_end().chars().collect();
    // A symbol starts where the last one ended, which skips spaces, except between two digits.
    let (mut db, mut from) = (Text::new(), 0);
    for (at, &symbol) in symbols.iter().enumerate().filter(|(_, symbol)| !symbol.is_whitespace()) {
        let splits_number =
            0 < from && from < at && [symbols[from - 1], symbol].iter().all(char::is_ascii_digit);
        db.input_mut().insert((if splits_number { at } else { from }, symbol, at + 1));
        from = at + 1;
    }
    db.eof_mut().insert(symbols.len());

    common::run(|out| {
        if db.is_expression().exists() {
            return Ok(writeln!(out, "`{text}` is an expression")?);
        }
        let end = db.parsed_up_to().next().unwrap_or(0);
        let at = end + symbols[end..].iter().take_while(|symbol| symbol.is_whitespace()).count();
        let found = symbols
            .get(at)
            .map_or("the text ends".into(), |symbol| format!("{symbol:?} does not fit"));
        Err(format!("parsed {at} characters, and then {found}\n  {text}\n  {:at$}^", "").into())
    })
}
