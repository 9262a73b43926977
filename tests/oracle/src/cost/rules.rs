//! A program for measuring costs.

use std::fmt;

pub(super) type Row = Vec<u32>;

/// A relation, by its place among the inputs and then the derived ones, and its variables.
#[derive(Clone)]
pub(super) struct Atom {
    pub relation: usize,
    pub variables: Vec<usize>,
}

#[derive(Clone)]
pub(super) enum Literal {
    Holds(Atom),
    Lacks(Atom),
    Differ(usize, usize),
}

#[derive(Clone)]
pub(super) struct Rule {
    pub head: Atom,
    pub body: Vec<Literal>,
}

/// The head of its rule has the arguments first.
#[derive(Clone)]
pub(super) struct Query {
    pub rule: Rule,
    pub arguments: usize,
}

/// Each relation reads only itself and earlier ones, and negates only earlier ones.
#[derive(Clone)]
pub(super) struct Program {
    pub widths: Vec<usize>,
    pub inputs: usize,
    pub rules: Vec<Rule>,
    pub queries: Vec<Query>,
}

fn list<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(", ")
}

impl Rule {
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().filter_map(|literal| {
            if let Literal::Holds(atom) = literal { Some(atom) } else { None }
        })
    }

    /// A variable that appears once is marked as unused.
    fn variables(&self, variables: &[usize]) -> String {
        let uses = |literal: &Literal| match literal {
            Literal::Holds(atom) | Literal::Lacks(atom) => atom.variables.clone(),
            Literal::Differ(a, b) => vec![*a, *b],
        };
        let all: Vec<_> =
            self.body.iter().flat_map(uses).chain(self.head.variables.clone()).collect();
        list(variables, |variable| match all.iter().filter(|other| *other == variable).count() {
            1 => "_".to_owned(),
            _ => format!("V{variable}"),
        })
    }

    fn atom(&self, atom: &Atom) -> String {
        format!("r{}({})", atom.relation, self.variables(&atom.variables))
    }

    fn body(&self) -> String {
        list(&self.body, |literal| match literal {
            Literal::Holds(atom) => self.atom(atom),
            Literal::Lacks(atom) => format!("!{}", self.atom(atom)),
            Literal::Differ(a, b) => format!("V{a} != V{b}"),
        })
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "struct Db;")?;
        for (relation, &width) in self.widths[..self.inputs].iter().enumerate() {
            writeln!(f, "input r{relation}({});", vec!["u32"; width].join(", "))?;
        }
        for rule in &self.rules {
            writeln!(f, "{} :- {}.", rule.atom(&rule.head), rule.body())?;
        }
        for (number, Query { rule, arguments }) in self.queries.iter().enumerate() {
            let (given, outputs) = rule.head.variables.split_at(*arguments);
            let arrow = if outputs.is_empty() {
                String::new()
            } else {
                format!(" -> ({})", rule.variables(outputs))
            };
            writeln!(f, "query q{number}({}){arrow} :- {}.", rule.variables(given), rule.body())?;
        }
        Ok(())
    }
}
