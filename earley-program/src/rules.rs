//! A checked program as pure logic: flat rules over numbered things, with no Rust in sight.
//!
//! Every rule is range-restricted, and alternatives and aggregates' bodies have become relations of
//! their own. The program is stratified, but for the recursions that are completed
//! [by argument](Completion::ByArgument).

use std::collections::BTreeSet;

use crate::graph::{Graph, components};
use crate::ids::{
    Component, ConstantId, DomainId, IdVec, IndexId, InputId, OperationId, OriginId, RelationId,
    Variable,
};
use crate::operation::{Extreme, Signature};
use crate::rule::{Literal, LiteralKind, Rule, Term};
use crate::rulebook::LazyRulebook;
use crate::schema::{IndexKey, Input};
use crate::shape::{Completion, Folder};
use crate::site::Site;
use crate::text::Text;

#[derive(Clone, Default)]
pub struct Program {
    pub relations: IdVec<RelationId, Relation>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Signature>,
    pub origins: IdVec<OriginId, Written>,
    /// These and the indexes are known once the queries have been compiled.
    pub inputs: IdVec<InputId, Input>,
    pub indexes: IdVec<IndexId, IndexKey>,
    /// The rules before any rewrite, which must leave each relation's number and meaning as they are.
    pub rulebook: LazyRulebook,
}

/// A rule as the user wrote it. Alternatives make several flat rules of one.
#[derive(Clone)]
pub struct Written {
    pub text: String,
    pub site: Site,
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
    pub completion: Completion,
    /// For a `min` or `max` relation, a plain copy of its final rows. Only that can be indexed by value,
    /// or negated.
    pub finals: Option<RelationId>,
    pub lifetime: Lifetime,
    /// For a `min` or `max` relation: whether a value that is the best of all that wait is final.
    pub settles_in_order: bool,
    /// Present if it is a `min` or `max` recursion that can be searched from either end.
    pub ends: Option<Ends>,
    /// Present if it is the closure of some rules.
    pub closure: Option<Closure>,
    /// Where its rows are, if it is stored or kept.
    pub place: Option<InputId>,
    /// The rule that stands for it in a profile.
    pub home: Option<OriginId>,
}

/// Which of a call's bound columns are worth passing to the rules.
#[derive(Clone, PartialEq, Eq)]
pub enum Entry {
    Any,
    /// The `in` columns, and those others by which its rules can look rows up.
    Arguments,
    /// It is an atom with patterns. Its rule can only test these columns, which are their variables.
    /// A call that binds them all may read the relation, which builds the values and looks them up.
    Parts(Vec<usize>, Option<RelationId>),
}

/// How long a derived relation's rows last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifetime {
    Query,
    /// `#[keep]`
    Database,
}

/// Another way to the rows of a relation, which costs their members and not their pairs.
#[derive(Clone)]
pub struct Closure {
    /// The two ends. The other columns are the same all along a path.
    pub from: usize,
    pub to: usize,
    pub laws: Laws,
    /// The rules that give its steps. Only those of an equivalence may be recursive.
    pub base: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Laws {
    Transitive,
    /// Symmetric too.
    Equivalence,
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
            completion: Completion::Together,
            finals: None,
            lifetime: Lifetime::Query,
            settles_in_order: false,
            ends: None,
            closure: None,
            place: None,
            home: None,
        }
    }

    /// Where its rows are, if the database keeps them between queries.
    pub fn kept(&self) -> Option<InputId> {
        self.place.filter(|_| self.kind != RelationKind::Stored)
    }

    /// Where its rows are, if no rule derives them.
    pub fn stored(&self) -> Option<InputId> {
        self.place.filter(|_| self.kind == RelationKind::Stored)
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

    /// For each relation, whether `roots` read it.
    pub fn reached(&self, roots: &[RelationId]) -> IdVec<RelationId, bool> {
        let mut reached = self.relations.map(|_| false);
        let mut pending = roots.to_vec();
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut reached[next], true) {
                pending.extend(self.relations[next].literals().filter_map(Literal::relation));
            }
        }
        reached
    }

    /// The domains in which kept relations compute values, in order.
    pub fn kept_domains(&self) -> Vec<DomainId> {
        let kept = self.relations.ids().filter(|&id| self.relations[id].kept().is_some());
        let reached = self.reached(&Vec::from_iter(kept));
        let relations = || self.relations.pairs().filter(|&(id, _)| reached[id]).map(|(_, it)| it);
        let operations = relations().flat_map(Relation::literals).filter_map(Literal::operation);
        let computed = operations.filter_map(|operation| self.operations[operation].output);
        let joins = relations().filter(|it| it.kind == RelationKind::Best(Extreme::Join));
        let joined = joins.filter_map(|relation| relation.columns.last().copied());
        Vec::from_iter(BTreeSet::from_iter(computed.chain(joined)))
    }

    /// The aggregate that an operation finishes.
    pub fn folder(&self, operation: OperationId) -> Folder {
        Folder(self.operations[operation].fold().expect("an aggregate has a fold"), operation)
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

    /// Whether one of a relation's rules has two atoms of its recursion.
    pub fn recurs_twice(&self, relation: &Relation) -> bool {
        let calls = |rule: &Rule| rule.body.iter().filter(|it| self.recurs(relation, it)).count();
        relation.rules.iter().any(|rule| calls(rule) > 1)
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
                .all(|literal| !literal.waits && literal.relation().is_none_or(reads_safe));
            is_safe[relation.recursion.0] &= holds;
        }
        self.relations.map(|relation| is_safe[relation.recursion.0])
    }

    /// The rule that stands for each relation in a profile: its first, or for one that the compiler
    /// made, the first that reads it.
    pub fn homes(&self) -> IdVec<RelationId, Option<OriginId>> {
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
    /// Known once the program has been checked, unless the constant stands for no value.
    pub domain: Option<DomainId>,
}

impl Constant {
    pub fn new(text: String, is_literal: bool) -> Self {
        Constant { text, is_literal, domain: None }
    }
}

impl Literal {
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
