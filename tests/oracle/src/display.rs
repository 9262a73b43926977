//! A program as the text inside `datalog! { }`.
//!
//! Where the language has two spellings, an index picks one, so that both are tested.

use std::fmt;

use crate::program::{
    Aggregate, Atom, Comparator, Comparison, Extreme, Function, Generator, Kind, Literal, Operator,
    Packing, Program, Query, Relation, Rule, Term, Variable, variables,
};

/// What a program with [`terms`](crate::Features::terms) needs at the root of its crate.
pub const TYPES: &str = "
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Two { Pair(i64, i64), Named { first: i64, second: Box<i64> } }

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mask(i64);

impl earley_datalog::Lattice for Mask {
    fn join(self, other: Self) -> Self { Mask(self.0 | other.0) }
}
";

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "pub struct Db{}", if self.has_terms { " { zero: i64 }" } else { ";" })?;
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
    let (mut columns, mut given) = (vec!["i64".to_owned(); relation.columns], relation.given);
    let keyword = match relation.kind {
        Kind::Input => "input",
        Kind::Derived | Kind::Acyclic => "relation",
        Kind::Weights => {
            columns[relation.columns - 1] = "u64".to_owned();
            "relation"
        }
        Kind::Tabled => "#[table] relation",
        Kind::Best(extreme) => {
            let ty = if extreme == Extreme::Join { "crate::Mask" } else { "i64" };
            columns[relation.columns - 1] = format!("{} {ty}", extreme.keyword());
            "relation"
        }
    };
    if let Some(packing) = relation.packing {
        columns.splice(..2, [packing.ty().to_owned()]);
        given = given.saturating_sub(1);
    }
    columns[..given].iter_mut().for_each(|column| column.insert_str(0, "in "));
    format!("{keyword} {}({});", relation.name, columns.join(", "))
}

impl Program {
    pub(crate) fn rule_text(&self, Rule { heads, body }: &Rule) -> String {
        let body: Vec<_> =
            body.iter().filter(|it| !matches!(it, Literal::Given(_))).cloned().collect();
        let uses = heads.iter().flat_map(Atom::variables).chain(variables(&body)).collect();
        let writer = Writer { program: self, uses, values: &[] };
        let heads = join(heads, ", ", |head| writer.atom(head));
        if body.is_empty() {
            format!("{heads}.")
        } else {
            format!("{heads} :- {}.", writer.body(&body))
        }
    }

    pub(crate) fn query_text(&self, Query { name, arguments, outputs, body }: &Query) -> String {
        let uses = [arguments.clone(), outputs.clone(), variables(body)].concat();
        let writer = Writer { program: self, uses, values: &[] };
        let typed = |list: &[Variable]| join(list, ", ", |&it| writer.variable(it) + ": i64");
        let arrow =
            if outputs.is_empty() { String::new() } else { format!(" -> ({})", typed(outputs)) };
        format!("query {name}({}){arrow} :- {}.", typed(arguments), writer.body(body))
    }
}

/// Writes the parts of one rule or query.
pub(crate) struct Writer<'a> {
    pub program: &'a Program,
    /// Each appearance of a variable in it.
    pub uses: Vec<Variable>,
    /// What to write in place of some variables.
    pub values: &'a [(Variable, String)],
}

impl Writer<'_> {
    fn body(&self, body: &[Literal]) -> String {
        join(body, ", ", |literal| self.literal(literal))
    }

    pub fn literal(&self, literal: &Literal) -> String {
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
            Literal::Neither(body) => match &body[..] {
                [only @ Literal::Either(_)] => format!("!{}", self.literal(only)),
                _ => format!("!({})", self.body(body)),
            },
            Literal::Given(_) => unreachable!("it stands only at the top of a rule"),
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        let Relation { name, kind, packing, .. } = &self.program.relations[atom.relation.0];
        if atom.terms.is_empty() && atom.relation.0 % 2 == 1 {
            return name.clone();
        }
        let argument = |term: &Term| match term {
            Term::Variable(it) if self.appears_once(*it) && it.0 % 4 != 3 => "_".to_owned(),
            _ => self.term(term),
        };
        // No column tells the type of a field, and nothing tells that of a block.
        let field = |term: &Term| match term {
            Term::Variable(_) if argument(term) != "_" => format!("{}: i64", argument(term)),
            Term::Block(inner) => self.term(inner),
            _ => argument(term),
        };
        let mut columns: Vec<_> = atom.terms.iter().map(argument).collect();
        if let (Kind::Best(Extreme::Join), Some(last)) = (kind, atom.terms.last()) {
            columns[atom.terms.len() - 1] = format!("crate::Mask({})", field(last));
        }
        if let Some(packing) = packing {
            let (plain, typed) = (columns[..2].join(", "), [0, 1].map(|at| field(&atom.terms[at])));
            let packed = match (packing, typed) {
                (Packing::Tuple, _) => format!("({plain})"),
                (Packing::Nested, _) => format!("Some(({plain}))"),
                (Packing::Variant, [a, b]) => format!("crate::Two::Pair({a}, {b})"),
                (Packing::Fields, [a, b]) if b == "_" => {
                    format!("crate::Two::Named {{ first: {a}, .. }}")
                }
                (Packing::Fields, [a, b]) => {
                    format!("crate::Two::Named {{ second: {b}, first: {a} }}")
                }
            };
            columns.splice(..2, [packed]);
        }
        format!("{name}({})", columns.join(", "))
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
        let (result, body) = (self.variable(aggregate.result), self.body(&aggregate.body));
        // It is private to this aggregate, and so makes a name that no other has.
        let own = aggregate.inner_variables().iter().map(|it| it.0).max().unwrap_or(0);
        let (fold, term) = match &aggregate.function {
            Function::Count => return format!("{result} = count({body})"),
            Function::Collect(term) => {
                let term = self.term(term);
                return format!(
                    "List{own} = collect({term} : {body}), {result} = {{ earley_oracle::digest(&List{own}) }}"
                );
            }
            Function::Sum(term) => ("sum", term),
            Function::Best(extreme, term) => (extreme.keyword(), term),
        };
        let is_weighed = aggregate.body.iter().any(|literal| {
            matches!(literal, Literal::Atom(it) if self.program.relations[it.relation.0].kind == Kind::Weights)
        });
        match term {
            Term::Variable(_) if self.program.has_terms && own % 2 == 0 && !is_weighed => {
                let term = self.term(term);
                format!(
                    "Real{own} = {fold}({{ {term} as f64 }} / 4.0 : {body}), {result} = {{ (Real{own} * 4.0) as i64 }}"
                )
            }
            _ => format!("{result} = {fold}({} : {body})", self.term(term)),
        }
    }

    pub fn term(&self, term: &Term) -> String {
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
            Term::Block(term) if self.program.has_terms => {
                format!("{{ {} + self.zero }}", self.term(term))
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
        if let Some((_, value)) = self.values.iter().find(|(it, _)| *it == variable) {
            return value.clone();
        }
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
            Self::Join => "join",
        }
    }
}

impl Packing {
    fn ty(self) -> &'static str {
        match self {
            Self::Tuple => "(i64, i64)",
            Self::Variant => "crate::Two",
            Self::Fields => "std::sync::Arc<crate::Two>",
            Self::Nested => "Option<(i64, i64)>",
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
