//! Turns given columns, aggregates and computed values into tables and plain joins.
//!
//! Each becomes a table whose rule is the literals to its left. So it sees just the values that it
//! would in the written order, and the engine may enter the rest of the rule from any side.

use std::collections::HashMap;

use earley_program::{Completion, Threshold};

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
    /// For a copy that is completed by argument, the table of those that are finished.
    finished: HashMap<NodeId, NodeId>,
}

/// The rule at hand, as far as it has been lowered.
struct Prefix {
    copy: NodeId,
    owner: RelationId,
    stratum: Stratum,
    rule: Rule,
}

/// The copies are the first tables. The caller's own `root` has its given columns fixed.
pub(super) fn lower(program: &Program, copies: &Copies, root: Option<NodeId>) -> Net {
    let (net, needed, folded, finished) = Default::default();
    let mut lowerer = Lowerer { program, copies, net, needed, folded, finished };
    copies.iter().for_each(|copy| lowerer.declare(copy));
    let literals = copies.iter().flat_map(|copy| &copy.rules).flat_map(|rule| &rule.body);
    let mut is_done = copies.map(|_| false);
    for literal in literals {
        match literal.kind {
            LiteralKind::Aggregate(terms, _) => is_done[terms] = true,
            LiteralKind::Threshold(terms, _) => _ = lowerer.needed(terms),
            _ => {}
        }
    }
    for (id, copy) in copies.pairs().filter(|&(id, _)| !is_done[id]) {
        let is_given =
            root != Some(id) && (lowerer.is_asked(id) || lowerer.needed.contains_key(&id));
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

    fn is_by_argument(&self, copy: NodeId) -> bool {
        self.program.relations[self.copies[copy].source].completion == Completion::ByArgument
    }

    /// Whether it derives only what its callers ask for.
    fn is_asked(&self, copy: NodeId) -> bool {
        !self.given(copy).is_empty() || self.is_by_argument(copy)
    }

    fn needed(&mut self, copy: NodeId) -> NodeId {
        let node = self.keys(copy, Role::Needed);
        *self.needed.entry(copy).or_insert_with(|| self.net.tables.push(node))
    }

    fn finished(&mut self, copy: NodeId) -> NodeId {
        let node = self.keys(copy, Role::Finished);
        *self.finished.entry(copy).or_insert_with(|| self.net.tables.push(node))
    }

    /// A table with the given columns of a copy.
    fn keys(&self, copy: NodeId, role: Role) -> Node {
        let Node { owner, ref columns, stratum, .. } = self.net.tables[copy];
        Node { owner, columns: picked(columns, self.given(copy)), role, stratum }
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
        let mut prefix = Prefix { copy, owner, stratum, rule: start };
        for literal in &rule.body {
            let lowered = self.literal(literal, rule, &mut prefix);
            prefix.rule.body.push(lowered);
        }
        prefix
    }

    fn literal(&mut self, literal: &Literal, rule: &Rule, prefix: &mut Prefix) -> Literal {
        let terms = literal.terms.clone();
        match literal.kind {
            LiteralKind::Atom(read) | LiteralKind::Not(read) if self.descends(read, prefix) => {
                let key = picked(&terms, self.given(read));
                self.descend(literal, key.clone(), read, prefix);
                if matches!(literal.kind, LiteralKind::Not(_)) {
                    prefix.rule.body.push(Literal::atom(self.finished(read), key));
                }
                Literal { waits: false, ..literal.clone() }
            }
            LiteralKind::Aggregate(read, operation) if self.descends(read, prefix) => {
                let folded = self.folded(read, self.program.folder(operation), prefix);
                self.descend(literal, terms[..terms.len() - 1].to_vec(), folded, prefix);
                Literal::atom(folded, terms)
            }
            LiteralKind::Threshold(read, threshold) => {
                Literal::atom(self.passed(read, threshold, &terms, prefix), terms)
            }
            LiteralKind::Atom(read) | LiteralKind::Not(read) if self.is_asked(read) => {
                let key = picked(&terms, self.given(read));
                let needed = self.ask(read, key.clone(), prefix);
                let Node { role, stratum, .. } = self.net.tables[read];
                let is_final = matches!(role, Role::Best(_)) && stratum != prefix.stratum;
                let is_negated = matches!(literal.kind, LiteralKind::Not(_));
                if is_final || is_negated || self.is_by_argument(read) {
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

    /// Whether the rule at hand calls its own recursion, which is completed by argument.
    fn descends(&self, read: NodeId, prefix: &Prefix) -> bool {
        self.is_by_argument(read) && self.net.tables[read].stratum == prefix.stratum
    }

    /// Asks as such a call does, whose answer will be in the table `result`.
    fn descend(&mut self, call: &Literal, key: Vec<Term>, result: NodeId, prefix: &Prefix) {
        let read = call.relation().expect("it is a call");
        let [caller, callee] = [prefix.copy, read].map(|copy| self.finished(copy));
        let columns = [caller, callee].map(|table| self.net.tables[table].columns.clone());
        let calls = self.table(Role::Calls, columns.concat(), prefix);
        let head = [&prefix.rule.body[0].terms[..], &key].concat();
        let row = variables(head.len());
        self.add(calls, Rule { head, ..prefix.rule.clone() }, prefix);

        let (own, key) = row.split_at(columns[0].len());
        let origin = prefix.rule.origin;
        let first = Literal::atom(calls, row.clone());
        let needed = self.needed(read);
        self.add(needed, Rule { origin, head: key.to_vec(), body: vec![first.clone()] }, prefix);
        let waits = !matches!(call.kind, LiteralKind::Atom(_));
        let rest =
            variables(row.len() + self.net.tables[result].columns.len()).split_off(row.len());
        let body = vec![
            first,
            Literal { waits, ..Literal::atom(callee, key.to_vec()) },
            Literal::atom(result, rest),
        ];
        self.add(caller, Rule { origin, head: own.to_vec(), body }, prefix);
    }

    /// The table of a threshold over `terms`, for the keys and bounds that the prefix gives `asked`.
    fn passed(
        &mut self,
        terms: NodeId,
        Threshold { fold, comparison }: Threshold,
        asked: &[Term],
        prefix: &Prefix,
    ) -> NodeId {
        let needed = self.needed(terms);
        let bound = self.program.operations[fold].domains();
        let columns = [&self.net.tables[needed].columns[..], &bound].concat();
        let bounds = self.table(Role::Needed, columns.clone(), prefix);
        self.add(bounds, Rule { head: asked.to_vec(), ..prefix.rule.clone() }, prefix);

        let origin = prefix.rule.origin;
        let mut term = variables(self.net.tables[terms].columns.len() + 1);
        let head = term[..asked.len()].to_vec();
        term.remove(asked.len() - 1);
        let first = Literal::atom(bounds, head.clone());
        let key = head[..asked.len() - 1].to_vec();
        self.add(needed, Rule { origin, head: key, body: vec![first.clone()] }, prefix);
        let role = Role::Passed(self.program.folder(fold), comparison);
        let passed = self.table(role, columns, prefix);
        self.add(
            passed,
            Rule { origin, head, body: vec![first, Literal::atom(terms, term)] },
            prefix,
        );
        passed
    }

    /// A copy of `needed` on the caller's stratum, where it grows only when lower ones are complete.
    fn answered(&mut self, needed: NodeId, prefix: &Prefix) -> NodeId {
        let columns = self.net.tables[needed].columns.clone();
        let head = variables(columns.len());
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
        let keys = if self.descends(terms, caller) {
            self.finished(terms)
        } else {
            self.answered(needed, caller)
        };
        for rule in &self.copies[terms].rules {
            let rule = Rule { origin: caller.rule.origin, ..rule.clone() };
            let mut rule = self.rule(terms, &rule, Some(needed)).rule;
            rule.body[0].kind = LiteralKind::Atom(keys);
            self.add(folded, rule, caller);
        }
        folded
    }
}

fn variables(count: usize) -> Vec<Term> {
    (0..count).map(Variable).map(Term::Variable).collect()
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
