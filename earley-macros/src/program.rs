//! A checked program as pure logic: flat rules over numbered things, with no Rust in sight.
//!
//! Every rule is range-restricted, the program is stratified, and alternatives and aggregates'
//! bodies have become relations of their own.

use crate::graph::{Component, Graph, components};
use crate::ids::{IdVec, ids};
pub use crate::syntax::tree::{Comparison, Extreme, Fold};
use crate::text::Text;

ids! {
    RelationId,
    /// Columns that share a type, and with it the ids of their values.
    DomainId,
    ConstantId,
    /// Something that Rust code decides or computes.
    OperationId,
    Variable,
    /// A rule or a query as the user wrote it.
    Origin,
}

#[derive(Clone, Default)]
pub struct Program {
    pub relations: IdVec<RelationId, Relation>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Signature>,
    pub origins: IdVec<Origin, String>,
}

#[derive(Clone)]
pub struct Relation {
    pub name: String,
    /// How an atom of it reads, with a hole for each column.
    pub text: Text,
    pub columns: Vec<DomainId>,
    pub kind: RelationKind,
    pub rules: Vec<Rule>,
    /// The columns that every caller must bind. Its rules count them as bound.
    pub given: Vec<usize>,
    pub entry: Entry,
    /// Relations that depend on each other share this.
    pub recursion: Component,
    /// For a `min` or `max` relation, a plain copy of its final rows. Only that can be indexed by value,
    /// or negated.
    pub finals: Option<RelationId>,
    pub lifetime: Lifetime,
    /// For a `min` or `max` relation: whether a value that is the best of all that wait is final.
    pub settles_in_order: bool,
    /// Present if it is a `min` or `max` recursion that can be searched from either end.
    pub ends: Option<Ends>,
}

/// Which of a call's bound columns are worth passing to the rules.
#[derive(Clone, PartialEq, Eq)]
pub enum Entry {
    Any,
    /// Only the `in` columns, so that each argument is worked out once.
    Arguments,
    /// It is an atom with patterns. Its rule can only test these columns, which are their variables.
    Parts {
        columns: Vec<usize>,
        /// The same rows for a call that binds them all, by building the values and looking them up.
        built: Option<RelationId>,
    },
}

/// How long a derived relation's rows last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifetime {
    Query,
    /// `#[keep]`
    Database,
}

#[derive(Clone)]
pub struct Ends {
    /// The key columns that the recursion passes on unchanged. Its rules suit a call that binds them.
    pub carried: Vec<usize>,
    /// The same relation with rules for a call that binds the other key columns, its given ones.
    pub turned: RelationId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RelationKind {
    /// It has rows and no rules. An input with rules is two relations.
    Stored,
    Derived,
    /// `#[table]`
    Tabled,
    /// Its last column is `min`, `max` or `join`.
    Best(Extreme),
    /// Its given columns are a query's arguments, and the rest the query's outputs.
    Query,
}

impl Relation {
    pub fn new(name: &str, columns: Vec<DomainId>, kind: RelationKind) -> Self {
        let text = Text::atom(name, columns.len());
        let (name, rules, given) = (name.to_owned(), Vec::new(), Vec::new());
        Relation {
            name,
            text,
            columns,
            kind,
            rules,
            given,
            entry: Entry::Any,
            recursion: Component(0),
            finals: None,
            lifetime: Lifetime::Query,
            settles_in_order: false,
            ends: None,
        }
    }

    /// The literals of all its rules.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }
}

impl Program {
    /// The relations that each one reads.
    pub fn graph(&self) -> Graph<RelationId> {
        self.relations.map(|relation| relation.literals().filter_map(Literal::relation).collect())
    }

    /// Marks the recursions, after a change to the rules.
    pub fn find_recursions(&mut self) {
        for (number, recursion) in components(&self.graph()).into_iter().enumerate() {
            self.relations[RelationId(number)].recursion = recursion;
        }
    }

    /// Whether a literal in a rule of `head` reads a relation of the same recursion.
    pub fn recurs(&self, head: &Relation, literal: &Literal) -> bool {
        literal.relation().is_some_and(|read| self.relations[read].recursion == head.recursion)
    }

    pub fn is_recursive(&self, relation: &Relation) -> bool {
        relation.literals().any(|literal| self.recurs(relation, literal))
    }

    /// For each relation, whether deriving all of it surely ends, and cannot fail.
    pub fn safe_relations(&self) -> IdVec<RelationId, bool> {
        let mut callees_first: Vec<_> = self.relations.iter().collect();
        callees_first.sort_by_key(|relation| relation.recursion);
        let mut is_safe = vec![true; self.relations.len()];
        for relation in callees_first {
            let reads_safe = |read: RelationId| is_safe[self.relations[read].recursion.0];
            let holds = relation
                .literals()
                .all(|literal| !literal.fallible && literal.relation().is_none_or(reads_safe));
            is_safe[relation.recursion.0] &= holds;
        }
        self.relations.map(|relation| is_safe[relation.recursion.0])
    }

    /// The rule that stands for each relation in a profile: its first, or for one that the compiler
    /// made, the first that reads it.
    pub fn homes(&self) -> IdVec<RelationId, Option<Origin>> {
        let mut homes =
            self.relations.map(|relation| relation.rules.iter().find_map(|rule| rule.origin));
        let mut callers_first: Vec<_> = self.relations.pairs().collect();
        callers_first.sort_by_key(|(_, relation)| std::cmp::Reverse(relation.recursion));
        for (id, relation) in callers_first {
            for rule in &relation.rules {
                for read in rule.body.iter().filter_map(Literal::relation) {
                    homes[read] = homes[read].or(rule.origin).or(homes[id]);
                }
            }
        }
        homes
    }
}

#[derive(Clone)]
pub struct Constant {
    pub text: String,
    /// Two different literals are different values. A path may equal any other constant.
    pub is_literal: bool,
}

/// What the planner knows of an operation.
#[derive(Clone)]
pub struct Signature {
    /// How it reads, with a hole for each of its literal's terms.
    pub text: Text,
    pub output: Option<DomainId>,
    pub meaning: Meaning,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    Unknown,
    /// Compares its two inputs.
    Order(Comparison),
    Fold(Fold),
    /// Takes a value apart, or puts one together, and computes nothing else.
    Pattern,
    /// Adds integers, with no block. These inputs are each a term of the sum, and nowhere else in it.
    Sum(Vec<usize>),
}

#[derive(Clone)]
pub struct Rule {
    /// `None` for a rule that the compiler made up.
    pub origin: Option<Origin>,
    pub head: Vec<Term>,
    /// In an order that is safe when only the given columns are bound. Any other order must keep
    /// each fallible literal after all that come before it here.
    pub body: Vec<Literal>,
}

#[derive(Clone)]
pub struct Literal {
    pub kind: LiteralKind,
    pub terms: Vec<Term>,
    /// Whether it runs arithmetic or a user's code, which may fail on values that earlier literals
    /// would have ruled out.
    pub fallible: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LiteralKind {
    Atom(RelationId),
    Not(RelationId),
    Equal,
    Differ,
    /// Holds or not, given all its terms.
    Test(OperationId),
    /// Its last term is a function of the others. That may have no value, as where a pattern fails.
    Compute(OperationId),
    /// Its last term is one of the items that the others give.
    Generate(OperationId),
    /// Its last term is a fold over the last column of a relation, whose given columns are the others.
    Aggregate(RelationId, OperationId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Variable(Variable),
    Constant(ConstantId),
    /// `_` in a negation.
    Any,
}

impl Term {
    pub fn variable(&self) -> Option<Variable> {
        if let Term::Variable(variable) = *self { Some(variable) } else { None }
    }

    pub fn constant(&self) -> Option<ConstantId> {
        if let Term::Constant(constant) = *self { Some(constant) } else { None }
    }
}

impl Literal {
    /// One that cannot fail.
    pub fn plain(kind: LiteralKind, terms: Vec<Term>) -> Self {
        Literal { kind, terms, fallible: false }
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.terms.iter().filter_map(Term::variable)
    }

    pub fn relation(&self) -> Option<RelationId> {
        use LiteralKind::{Aggregate, Atom, Not};
        if let Atom(relation) | Not(relation) | Aggregate(relation, _) = self.kind {
            Some(relation)
        } else {
            None
        }
    }

    pub fn operation(&self) -> Option<OperationId> {
        use LiteralKind::{Aggregate, Compute, Generate, Test};
        if let Test(code) | Compute(code) | Generate(code) | Aggregate(_, code) = self.kind {
            Some(code)
        } else {
            None
        }
    }

    /// The terms that it can bind.
    pub fn outputs(&self) -> &[Term] {
        match self.kind {
            LiteralKind::Atom(_) | LiteralKind::Equal => &self.terms,
            LiteralKind::Not(_) | LiteralKind::Differ | LiteralKind::Test(_) => &[],
            _ => &self.terms[self.terms.len() - 1..],
        }
    }

    /// Whether enough is bound for it to run.
    pub fn is_ready(&self, program: &Program, is_bound: impl Fn(Variable) -> bool) -> bool {
        let is_known = |term: &Term| term.variable().is_none_or(&is_bound);
        match self.kind {
            LiteralKind::Atom(relation) => program.relations[relation]
                .given
                .iter()
                .all(|&column| is_known(&self.terms[column])),
            LiteralKind::Equal => self.terms.iter().any(is_known),
            _ => self.terms[..self.terms.len() - self.outputs().len()].iter().all(is_known),
        }
    }
}

impl Rule {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.head.iter().chain(self.body.iter().flat_map(|literal| &literal.terms))
    }

    pub fn uses(&self, term: Term) -> usize {
        self.terms().filter(|&&other| other == term).count()
    }

    pub fn replace(&mut self, old: Term, new: Term) {
        let body = self.body.iter_mut().flat_map(|literal| &mut literal.terms);
        self.head.iter_mut().chain(body).filter(|term| **term == old).for_each(|term| *term = new);
    }

    /// Variables that the rule does not have.
    pub fn fresh(&self) -> impl Iterator<Item = Term> + use<> {
        let last = self.terms().filter_map(Term::variable).max();
        (last.map_or(0, |last| last.0 + 1)..).map(Variable).map(Term::Variable)
    }
}
