//! A program for measuring demand.

use std::fmt;

/// What a column holds. Nodes belong to one tenant; roles and times are shared by all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Node,
    Role,
    /// In a derived relation, it is an `in` column.
    Time,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Term {
    Variable(usize),
    Constant(u32),
}

/// A relation, by its place among the inputs and then the derived ones, and its terms.
#[derive(Clone)]
pub(super) struct Atom {
    pub relation: usize,
    pub terms: Vec<Term>,
}

#[derive(Clone)]
pub(super) enum Literal {
    Holds(Atom),
    Lacks(Atom),
    Less(Term, Term),
    /// Binds the first to the number of the atom's rows.
    Count(Term, Atom),
}

#[derive(Clone)]
pub(super) struct Rule {
    pub head: Atom,
    pub body: Vec<Literal>,
}

/// The head of its rule has the arguments first.
pub(super) struct Query {
    pub rule: Rule,
    pub arguments: Vec<Kind>,
}

/// Each relation reads only itself and earlier ones, and negates and counts only earlier ones.
pub(super) struct Program {
    pub columns: Vec<Vec<Kind>>,
    pub rules: Vec<Rule>,
    pub queries: Vec<Query>,
}

pub(super) const PARENT: usize = 0;
pub(super) const LINK: usize = 1;
pub(super) const GRANT: usize = 2;
/// Its first two columns are stored as one pair, so that rules read it by a pattern.
pub(super) const PAIRED: usize = 3;
pub(super) const UNTIL: usize = 4;
pub(super) const FLAG: usize = 5;
pub(super) const INPUTS: [&[Kind]; 6] = {
    use Kind::{Node, Role, Time};
    [&[Node, Node], &[Node, Node], &[Node, Role, Node], &[Node, Role, Node], &[Node, Time], &[Node]]
};

impl Literal {
    pub fn terms(&self) -> Vec<Term> {
        match self {
            Literal::Holds(atom) | Literal::Lacks(atom) => atom.terms.clone(),
            Literal::Less(a, b) => vec![*a, *b],
            Literal::Count(result, atom) => [&[*result], &atom.terms[..]].concat(),
        }
    }
}

impl Rule {
    /// Whether it is a variable that appears once, and so is written `_`.
    pub fn is_wild(&self, term: Term) -> bool {
        let all = self.body.iter().flat_map(Literal::terms).chain(self.head.terms.iter().copied());
        matches!(term, Term::Variable(_)) && all.filter(|&other| other == term).count() == 1
    }

    fn list(&self, terms: &[Term]) -> String {
        let each = terms.iter().map(|&term| match term {
            _ if self.is_wild(term) => "_".to_owned(),
            Term::Variable(variable) => format!("V{variable}"),
            Term::Constant(value) => value.to_string(),
        });
        Vec::from_iter(each).join(", ")
    }

    fn atom(&self, Atom { relation, terms }: &Atom) -> String {
        match *relation {
            PAIRED => {
                format!("r{PAIRED}(({}), {})", self.list(&terms[..2]), self.list(&terms[2..]))
            }
            _ => format!("r{relation}({})", self.list(terms)),
        }
    }

    fn body(&self) -> String {
        let each = self.body.iter().map(|literal| match literal {
            Literal::Holds(atom) => self.atom(atom),
            Literal::Lacks(atom) => format!("!{}", self.atom(atom)),
            Literal::Less(a, b) => format!("{} < {}", self.list(&[*a]), self.list(&[*b])),
            Literal::Count(n, atom) => format!("{} = count({})", self.list(&[*n]), self.atom(atom)),
        });
        Vec::from_iter(each).join(", ")
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "struct Db;")?;
        for (relation, kinds) in self.columns.iter().enumerate() {
            let each = kinds.iter().map(|&kind| if kind == Kind::Time { "in u32" } else { "u32" });
            let columns = Vec::from_iter(each).join(", ");
            match relation {
                PAIRED => writeln!(f, "input r{PAIRED}((u32, u32), u32);")?,
                ..=FLAG => writeln!(f, "input r{relation}({});", columns.replace("in ", ""))?,
                _ => writeln!(f, "relation r{relation}({columns});")?,
            }
        }
        for rule in &self.rules {
            writeln!(f, "{} :- {}.", rule.atom(&rule.head), rule.body())?;
        }
        for (number, Query { rule, arguments }) in self.queries.iter().enumerate() {
            let (given, outputs) = rule.head.terms.split_at(arguments.len());
            let arrow = match outputs {
                [] => String::new(),
                _ => format!(" -> ({})", rule.list(outputs)),
            };
            writeln!(f, "query q{number}({}){arrow} :- {}.", rule.list(given), rule.body())?;
        }
        Ok(())
    }
}
