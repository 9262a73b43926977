//! A program as the text inside `datalog! { }`.
//!
//! Where the language has two spellings, an index picks one, so that both are tested.

use std::fmt;

use crate::program::{
    Aggregate, Atom, Comparator, Comparison, Extreme, Function, Generator, Kind, Literal, Operator,
    Program, Query, Relation, Rule, Term, Variable, variables,
};

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "pub struct Db;")?;
        for relation in &self.relations {
            writeln!(f, "{}", declaration(relation))?;
        }
        for rule in &self.rules {
            writeln!(f, "{}", self.rule_text(rule))?;
        }
        self.queries.iter().try_for_each(|query| writeln!(f, "{}", self.query_text(query)))
    }
}

fn declaration(relation: &Relation) -> String {
    let mut columns = vec!["i64".to_owned(); relation.columns];
    let keyword = match relation.kind {
        Kind::Input => "input",
        Kind::Derived => "relation",
        Kind::Tabled => "#[table] relation",
        Kind::Best(extreme) => {
            columns[relation.columns - 1] = format!("{} i64", extreme.keyword());
            "relation"
        }
    };
    format!("{keyword} {}({});", relation.name, columns.join(", "))
}

impl Program {
    fn rule_text(&self, Rule { head, body }: &Rule) -> String {
        let writer = Writer { program: self, uses: [head.variables(), variables(body)].concat() };
        if body.is_empty() {
            format!("{}.", writer.atom(head))
        } else {
            format!("{} :- {}.", writer.atom(head), writer.body(body))
        }
    }

    fn query_text(&self, Query { name, arguments, outputs, body }: &Query) -> String {
        let uses = [arguments.clone(), outputs.clone(), variables(body)].concat();
        let writer = Writer { program: self, uses };
        let typed = |list: &[Variable]| join(list, ", ", |&it| writer.variable(it) + ": i64");
        let arrow =
            if outputs.is_empty() { String::new() } else { format!(" -> ({})", typed(outputs)) };
        format!("query {name}({}){arrow} :- {}.", typed(arguments), writer.body(body))
    }
}

/// Writes the parts of one rule or query.
struct Writer<'a> {
    program: &'a Program,
    /// Each appearance of a variable in it.
    uses: Vec<Variable>,
}

impl Writer<'_> {
    fn body(&self, body: &[Literal]) -> String {
        join(body, ", ", |literal| self.literal(literal))
    }

    fn literal(&self, literal: &Literal) -> String {
        match literal {
            Literal::Atom(atom) => self.atom(atom),
            Literal::Not(atom) => format!("!{}", self.atom(atom)),
            Literal::Compare(test) => match test.left {
                Term::Variable(Variable(index)) if index % 4 == 1 => self.comparison(test, "=="),
                _ => self.comparison(test, "="),
            },
            Literal::Test(test) => format!("{{ {} }}", self.comparison(test, "==")),
            Literal::In(item, generator) => {
                format!("{} in {{ {} }}", self.variable(*item), self.generator(generator))
            }
            Literal::Either(branches) => format!("({})", join(branches, " ; ", |it| self.body(it))),
            Literal::Aggregate(aggregate) => self.aggregate(aggregate),
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        let name = &self.program.relations[atom.relation.0].name;
        if atom.terms.is_empty() && atom.relation.0 % 2 == 1 {
            return name.clone();
        }
        let argument = |term: &Term| match term {
            Term::Variable(it) if self.appears_once(*it) && it.0 % 4 != 3 => "_".to_owned(),
            _ => self.term(term),
        };
        format!("{name}({})", join(&atom.terms, ", ", argument))
    }

    fn comparison(&self, test: &Comparison, equal: &str) -> String {
        let symbol = match test.comparator {
            Comparator::Equal => equal,
            Comparator::Unequal => "!=",
            Comparator::Less => "<",
            Comparator::AtMost => "<=",
            Comparator::Greater => ">",
            Comparator::AtLeast => ">=",
        };
        format!("{} {symbol} {}", self.term(&test.left), self.term(&test.right))
    }

    fn generator(&self, generator: &Generator) -> String {
        match generator {
            Generator::Below(end) => format!("0..{}", self.term(end)),
            Generator::Items(items) => format!("[{}]", join(items, ", ", |it| self.term(it))),
        }
    }

    fn aggregate(&self, aggregate: &Aggregate) -> String {
        let opening = match &aggregate.function {
            Function::Count => "count(".to_owned(),
            Function::Sum(term) => format!("sum({} : ", self.term(term)),
            Function::Best(extreme, term) => {
                format!("{}({} : ", extreme.keyword(), self.term(term))
            }
        };
        format!("{} = {opening}{})", self.variable(aggregate.result), self.body(&aggregate.body))
    }

    fn term(&self, term: &Term) -> String {
        match term {
            Term::Variable(variable) => self.variable(*variable),
            Term::Any => "_".to_owned(),
            Term::Constant(value) => value.to_string(),
            Term::Negative(variable) => format!("-{}", self.variable(*variable)),
            Term::Binary(left, operator, right) => {
                let left = self.operand(left, operator.precedence());
                let right = self.operand(right, operator.precedence() + 1);
                format!("{left} {} {right}", operator.symbol())
            }
            Term::Block(term) => format!("{{ {} }}", self.term(term)),
            Term::Best(extreme, variable, term) => {
                format!("{}.{}({})", self.variable(*variable), extreme.keyword(), self.term(term))
            }
        }
    }

    /// Parentheses stand only where they must, which tests the parser's precedence.
    fn operand(&self, term: &Term, precedence: u8) -> String {
        match term {
            Term::Binary(_, operator, _) if operator.precedence() < precedence => {
                format!("({})", self.term(term))
            }
            _ => self.term(term),
        }
    }

    fn variable(&self, variable: Variable) -> String {
        let prefix = if self.appears_once(variable) { "_" } else { "" };
        match "XYZWUVABCDEFGH".chars().nth(variable.0) {
            Some(letter) => format!("{prefix}{letter}"),
            None => format!("{prefix}V{}", variable.0),
        }
    }

    fn appears_once(&self, variable: Variable) -> bool {
        self.uses.iter().filter(|&&it| it == variable).count() == 1
    }
}

impl Extreme {
    fn keyword(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
        }
    }
}

impl Operator {
    fn symbol(self) -> char {
        match self {
            Self::Add => '+',
            Self::Subtract => '-',
            Self::Multiply => '*',
            Self::Divide => '/',
            Self::Remainder => '%',
        }
    }

    fn precedence(self) -> u8 {
        match self {
            Self::Add | Self::Subtract => 0,
            Self::Multiply | Self::Divide | Self::Remainder => 1,
        }
    }
}

fn join<T>(items: &[T], separator: &str, text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(separator)
}
