//! Turns given columns, aggregates and computed values into tables and plain joins.
//!
//! Each becomes a table whose rule is the literals to its left. So it sees just the values that it
//! would in the written order, and the engine may enter the rest of the rule from any side.

use std::collections::HashMap;

use super::parts::{Clause, Literal, Net, Node, NodeId, Role, Rule, Stratum};
use super::specialise::{Copies, Copy, Form};
use crate::base::{DomainId, RelationId, Variable};
use crate::compiled::{Folder, LiteralKind, Program, RelationKind, Term};

struct Lowerer<'a> {
    program: &'a Program,
    copies: &'a Copies,
    net: Net,
    /// For a copy with given columns, the table of their values.
    needed: HashMap<NodeId, NodeId>,
    /// For the terms of an aggregate and the relation that reads it, the table of its results.
    folded: HashMap<(NodeId, RelationId), NodeId>,
}

/// The rule at hand, as far as it has been lowered.
struct Prefix {
    owner: RelationId,
    stratum: Stratum,
    rule: Rule,
}

/// The copies are the first tables. The caller's own `root` has its given columns fixed.
pub(super) fn lower(program: &Program, copies: &Copies, root: Option<NodeId>) -> Net {
    let (net, needed, folded) = Default::default();
    let mut lowerer = Lowerer { program, copies, net, needed, folded };
    copies.iter().for_each(|copy| lowerer.declare(copy));
    let literals = copies.iter().flat_map(|copy| &copy.rules).flat_map(|rule| &rule.body);
    let aggregates = literals.filter(|literal| matches!(literal.kind, LiteralKind::Aggregate(..)));
    let mut is_done = copies.map(|_| false);
    aggregates.filter_map(Literal::relation).for_each(|terms| is_done[terms] = true);
    for (id, copy) in copies.pairs().filter(|&(id, _)| !is_done[id]) {
        let is_given = root != Some(id) && !lowerer.given(id).is_empty();
        let needed = is_given.then(|| lowerer.needed(id));
        for rule in &copy.rules {
            let prefix = lowerer.rule(id, rule, needed);
            lowerer.add(id, prefix.rule.clone(), &prefix);
        }
    }
    lowerer.net
}

impl<'a> Lowerer<'a> {
    fn declare(&mut self, copy: &Copy) {
        let source = &self.program.relations[copy.source];
        let (role, columns) = match (&copy.form, source.kind) {
            (Form::Stored(input), _) => (Role::Input(*input), source.columns.clone()),
            (Form::Calls(columns), _) => (Role::Reached, picked(&source.columns, columns)),
            (Form::Summary(summary, columns), _) => (Role::Summary(*summary), columns.clone()),
            (Form::Derived, RelationKind::Best(extreme)) => {
                (Role::Best(extreme), source.columns.clone())
            }
            (Form::Derived, _) => (Role::Plain, source.columns.clone()),
        };
        self.net.tables.push(Node {
            owner: copy.source,
            columns,
            role,
            stratum: Stratum(source.recursion.0),
        });
    }

    fn given(&self, copy: NodeId) -> &'a [usize] {
        &self.program.relations[self.copies[copy].source].given
    }

    fn needed(&mut self, copy: NodeId) -> NodeId {
        let given = self.given(copy);
        *self.needed.entry(copy).or_insert_with(|| {
            let Node { owner, columns, stratum, .. } = &self.net.tables[copy];
            let (owner, stratum) = (*owner, *stratum);
            self.net.tables.push(Node {
                owner,
                columns: picked(columns, given),
                role: Role::Needed,
                stratum,
            })
        })
    }

    fn table(&mut self, role: Role, columns: Vec<DomainId>, prefix: &Prefix) -> NodeId {
        self.net.tables.push(Node { owner: prefix.owner, columns, role, stratum: prefix.stratum })
    }

    fn add(&mut self, target: NodeId, mut rule: Rule, prefix: &Prefix) {
        separate_repeats(&mut rule);
        self.net.clauses.push(Clause {
            target,
            rule,
            stratum: prefix.stratum,
            owner: prefix.owner,
        });
    }

    fn rule(&mut self, copy: NodeId, rule: &Rule, needed: Option<NodeId>) -> Prefix {
        let Node { owner, stratum, .. } = self.net.tables[copy];
        let first =
            needed.map(|needed| Literal::atom(needed, picked(&rule.head, self.given(copy))));
        let start =
            Rule { origin: rule.origin, head: rule.head.clone(), body: Vec::from_iter(first) };
        let mut prefix = Prefix { owner, stratum, rule: start };
        for literal in &rule.body {
            let lowered = self.literal(literal, rule, &mut prefix);
            prefix.rule.body.push(lowered);
        }
        prefix
    }

    fn literal(&mut self, literal: &Literal, rule: &Rule, prefix: &mut Prefix) -> Literal {
        let terms = literal.terms.clone();
        match literal.kind {
            LiteralKind::Atom(read) | LiteralKind::Not(read) if !self.given(read).is_empty() => {
                let key = picked(&terms, self.given(read));
                let needed = self.ask(read, key.clone(), prefix);
                let Node { role, stratum, .. } = self.net.tables[read];
                let is_final = matches!(role, Role::Best(_)) && stratum != prefix.stratum;
                if is_final || matches!(literal.kind, LiteralKind::Not(_)) {
                    let answered = self.answered(needed, prefix);
                    prefix.rule.body.push(Literal::atom(answered, key));
                }
                Literal { waits: false, ..literal.clone() }
            }
            LiteralKind::Aggregate(read, operation) => {
                self.ask(read, terms[..terms.len() - 1].to_vec(), prefix);
                Literal::atom(self.folded(read, self.program.folder(operation), prefix), terms)
            }
            LiteralKind::Compute(operation) | LiteralKind::Generate(operation)
                if is_joined(terms[terms.len() - 1], rule) =>
            {
                let columns = self.program.operations[operation].domains();
                let computed = self.table(Role::Computed(operation), columns, prefix);
                // A new variable, as the literals to the left need not agree with the result yet.
                let mut own = literal.clone();
                own.terms[terms.len() - 1] = Term::Variable(Variable(rule.variables()));
                let mut rule = Rule { head: own.terms.clone(), ..prefix.rule.clone() };
                rule.body.push(own);
                self.add(computed, rule, prefix);
                Literal::atom(computed, terms)
            }
            // A table holds only what its own rules allow, so reading it cannot fail.
            LiteralKind::Atom(_) => Literal { waits: false, ..literal.clone() },
            _ => literal.clone(),
        }
    }

    /// Makes the prefix pass its values for a relation's given columns down.
    fn ask(&mut self, read: NodeId, key: Vec<Term>, prefix: &Prefix) -> NodeId {
        let needed = self.needed(read);
        self.add(needed, Rule { head: key, ..prefix.rule.clone() }, prefix);
        needed
    }

    /// A copy of `needed` on the caller's stratum, where it grows only when lower ones are complete.
    fn answered(&mut self, needed: NodeId, prefix: &Prefix) -> NodeId {
        let columns = self.net.tables[needed].columns.clone();
        let head: Vec<_> = (0..columns.len()).map(Variable).map(Term::Variable).collect();
        let answered = self.table(Role::Answered, columns, prefix);
        let body = vec![Literal::atom(needed, head.clone())];
        self.add(answered, Rule { origin: prefix.rule.origin, head, body }, prefix);
        answered
    }

    fn folded(&mut self, terms: NodeId, folder: Folder, caller: &Prefix) -> NodeId {
        if let Some(&known) = self.folded.get(&(terms, caller.owner)) {
            return known;
        }
        let needed = self.needed(terms);
        let result = &self.program.operations[folder.1].domains();
        let columns = [&self.net.tables[needed].columns[..], result].concat();
        let folded = self.table(Role::Folded(folder), columns, caller);
        self.folded.insert((terms, caller.owner), folded);
        let keys = self.answered(needed, caller);
        for rule in &self.copies[terms].rules {
            let rule = Rule { origin: caller.rule.origin, ..rule.clone() };
            let mut rule = self.rule(terms, &rule, Some(needed)).rule;
            rule.body[0].kind = LiteralKind::Atom(keys);
            self.add(folded, rule, caller);
        }
        folded
    }
}

fn picked<T: Clone>(items: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&at| items[at].clone()).collect()
}

/// Whether a computed term meets a table, from whose side the rule might be entered.
fn is_joined(term: Term, rule: &Rule) -> bool {
    let meets = |literal: &Literal| {
        matches!(literal.kind, LiteralKind::Atom(_) | LiteralKind::Aggregate(..))
            && literal.terms.contains(&term)
    };
    term.variable().is_some() && rule.body.iter().any(meets)
}

/// Gives each later place of a variable in one atom a new one, which a guard says is equal.
fn separate_repeats(rule: &mut Rule) {
    let mut next = rule.variables();
    for mut literal in std::mem::take(&mut rule.body) {
        let mut guards = Vec::new();
        let width =
            if matches!(literal.kind, LiteralKind::Atom(_)) { literal.terms.len() } else { 0 };
        for column in 0..width {
            let term = literal.terms[column];
            if term.variable().is_some() && literal.terms[..column].contains(&term) {
                literal.terms[column] = Term::Variable(Variable(next));
                guards.push(Literal::equal(term, literal.terms[column]));
                next += 1;
            }
        }
        rule.body.push(literal);
        rule.body.extend(guards);
    }
}
