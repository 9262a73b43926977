//! A type checker. The rules are the textbook's, and the proof of a verdict is its derivation.

mod common;

use std::fmt;
use std::process::ExitCode;
use std::rc::Rc;

use clap::Parser;
use earley_datalog::datalog;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Expr {
    Number(i64),
    Name(String),
    Call(Rc<Expr>, Rc<Expr>),
    If(Rc<Expr>, Rc<Expr>, Rc<Expr>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Type {
    Int,
    Bool,
    Function(Rc<Type>, Rc<Type>),
}

datalog! {
    struct Checker;

    relation declared(String, Type);
    declared("true", Type::Bool).
    declared("false", Type::Bool).
    declared("add", Type::Function(Type::Int, Type::Function(Type::Int, Type::Int))).
    declared("less", Type::Function(Type::Int, Type::Function(Type::Int, Type::Bool))).

    relation has(in Rc<Expr>, Type);
    has(Expr::Number(_), Type::Int).
    has(Expr::Name(N), T) :- declared(N, T).
    has(Expr::Call(F, A), To) :- has(F, Type::Function(From, To)), has(A, From).
    has(Expr::If(C, A, B), T) :- has(C, Type::Bool), has(A, T), has(B, T).

    relation child(in Rc<Expr>, Rc<Expr>);
    child(Expr::Call(F, A), F), child(Expr::Call(F, A), A).
    child(Expr::If(C, A, B), X) :- (X = C ; X = A ; X = B).

    /// A part that has no type, though all of its own parts have one.
    relation fault(in Rc<Expr>, Rc<Expr>);
    fault(E, E) :- !has(E, _), !(child(E, C), !has(C, _)).
    fault(E, F) :- child(E, C), fault(C, F).

    query type_of(E) -> T :- has(E, T).
    query faults(E) -> F :- fault(E, F).
}

/// Tells the type of an expression and why, or which part has none
#[derive(Parser)]
struct Arguments {
    /// Numbers, true, false, add and less, in calls such as (add 1 2) and in (if A B C)
    #[arg(default_value = "(if (less 1 2) 3 4)")]
    expression: String,
}

fn main() -> ExitCode {
    let Arguments { expression } = Arguments::parse();
    common::run(|out| {
        let (checker, expression) = (Checker::new(), parse(&expression)?);
        if let Some((_, proof)) = checker.type_of(&expression).why().next() {
            return Ok(writeln!(out, "{proof}")?);
        }
        let faults = checker.faults(&expression).map(|part| format!("{part:?} has no type"));
        Err(faults.collect::<Vec<_>>().join(", and ").into())
    })
}

/// A derived `Hash` recurses, so the tree must not be too deep for the stack.
const LONGEST: usize = 1000;

fn parse(text: &str) -> Result<Rc<Expr>, &'static str> {
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    if spaced.split_whitespace().count() > LONGEST {
        return Err("the expression is too long");
    }
    let (mut outer, mut items) = (Vec::new(), Vec::new());
    for word in spaced.split_whitespace() {
        match word {
            "(" => outer.push(std::mem::take(&mut items)),
            ")" => {
                let inner =
                    std::mem::replace(&mut items, outer.pop().ok_or("a `)` closes nothing")?);
                items.push(combine(inner)?);
            }
            _ => items.push(Rc::new(word.parse().map_or(Expr::Name(word.into()), Expr::Number))),
        }
    }
    if outer.is_empty() { combine(items) } else { Err("a `(` is not closed") }
}

fn combine(items: Vec<Rc<Expr>>) -> Result<Rc<Expr>, &'static str> {
    match &items[..] {
        [word, test, yes, no] if **word == Expr::Name("if".into()) => {
            Ok(Rc::new(Expr::If(test.clone(), yes.clone(), no.clone())))
        }
        _ => items
            .into_iter()
            .reduce(|f, a| Rc::new(Expr::Call(f, a)))
            .ok_or("an expression is missing"),
    }
}

// A proof shows values as `Debug` writes them.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Number(number) => write!(f, "{number}"),
            Expr::Name(name) => f.write_str(name),
            Expr::Call(function, argument) => write!(f, "({function:?} {argument:?})"),
            Expr::If(test, yes, no) => write!(f, "(if {test:?} {yes:?} {no:?})"),
        }
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => f.write_str("Int"),
            Type::Bool => f.write_str("Bool"),
            Type::Function(from, to) => write!(f, "{from:?} -> {to:?}"),
        }
    }
}
