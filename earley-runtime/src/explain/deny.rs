//! Follows a question with no answer down the written rules, and reports each place where it fails.

use earley_program::{Nature, Phrase, PhraseKind};

use super::context::Context;
use super::failure::{Attempt, Question, failures};
use super::graph::Graph;
use super::keyed::Keyed;
use super::solve::{Item, Solver, Stop, TableId};
use super::why_not::{Heading, Report, WhyNot};
use crate::base::{Id, RelationId, Variable};
use crate::compiled::{Hole, Literal, LiteralKind};
use crate::store::Supply;

/// The most questions that are followed. In written order, a recursion may ask for ever.
const MOST_QUESTIONS: usize = 1 << 18;
/// So many more are followed once a list is full, so that the other rules still get their word in.
const LAST_QUESTIONS: usize = 100;
/// About what a visit's lists take.
const BYTES_FOR_A_VISIT: usize = 256;

/// A question whose rules are being followed.
struct Visit<'a> {
    question: Question,
    /// The length of the report's path, with the question's own heading.
    depth: usize,
    next_rule: usize,
    has_fitted: bool,
    /// Those of the rule at hand, the next last.
    failures: Vec<Attempt<'a>>,
    ways: Option<Ways>,
}

/// The solutions that reach the failure at hand.
struct Ways {
    table: TableId,
    variables: Vec<Variable>,
    next: usize,
    /// The length of the report's path, with the rule's heading.
    depth: usize,
}

struct Denier<'a> {
    solver: Solver,
    report: Report,
    asked: Keyed<1>,
    questions_left: usize,
    /// The proofs of what negations deny.
    graph: Graph,
    visits: Vec<Visit<'a>>,
}

/// The relation must have no row that fits the pattern.
pub(super) fn deny(
    cx: &mut Context<'_, '_>,
    relation: RelationId,
    pattern: Vec<Id>,
) -> Result<WhyNot, Stop> {
    let mut denier = Denier {
        solver: Solver::default(),
        report: Report::new(),
        asked: Keyed::default(),
        questions_left: MOST_QUESTIONS,
        graph: Graph::default(),
        visits: Vec::new(),
    };
    denier.ask(cx, Question { relation, pattern, is_hopeless: true });
    denier.report.show_path(cx);
    while let Some(visit) = denier.visits.pop() {
        let visits = (BYTES_FOR_A_VISIT + size_of::<Visit<'_>>()) * denier.visits.capacity();
        cx.held = visits + denier.report.bytes() + denier.asked.bytes();
        cx.review(|| denier.solver.bytes() + denier.graph.bytes())?;
        denier.go_on(cx, visit)?;
    }
    Ok(denier.report.finish())
}

impl<'a> Denier<'a> {
    fn ask(&mut self, cx: &Context<'a, '_>, question: Question) {
        if !self.asked.add([question.relation.0], &question.pattern).1 {
            return;
        } else if !self.report.is_complete() {
            self.questions_left = self.questions_left.min(LAST_QUESTIONS);
        }
        let Some(left) = self.questions_left.checked_sub(1) else { return self.report.cut_short() };
        self.questions_left = left;
        let relation = &cx.book[question.relation];
        if relation.nature != Nature::Helper {
            self.report.descend(Heading::Asked(question.relation, question.pattern.clone()));
        }
        self.visits.push(Visit {
            depth: self.report.depth(),
            next_rule: 0,
            has_fitted: input_of(cx, question.relation).is_some(),
            failures: Vec::new(),
            ways: None,
            question,
        });
    }

    /// Takes one step of a visit, and puts it back unless it is over.
    fn go_on(&mut self, cx: &mut Context<'a, '_>, mut visit: Visit<'a>) -> Result<(), Stop> {
        let Question { relation, pattern, .. } = &visit.question;
        let Some(attempt) = visit.failures.last() else { return self.next_rule(cx, visit) };
        let origin = attempt.variant.rule.origin;
        let ways = visit.ways.get_or_insert_with(|| {
            let variables = attempt.variables();
            let part = (&attempt.order[..attempt.failing.start], &variables[..]);
            let table = self.solver.part_of_rule(cx, (*relation, attempt.rule), pattern, part);
            Ways { table, variables, next: 0, depth: visit.depth + usize::from(origin.is_some()) }
        });
        self.report.return_to(ways.depth);
        let is_wanted = ways.next == 0 || self.report.is_complete();
        let way = if is_wanted { self.solver.nth(cx, ways.table, ways.next)? } else { None };
        let Some(way) = way else {
            visit.failures.pop();
            visit.ways = None;
            self.visits.push(visit);
            return Ok(());
        };
        ways.next += 1;
        cx.meter.spend(1);
        let mut values = vec![Id::ABSENT; attempt.variant.variables];
        ways.variables.iter().zip(way).for_each(|(variable, &id)| values[variable.0] = id);
        let literal = &attempt.variant.rule.body[attempt.order[attempt.failing.start]];
        let (phrase, is_alone) = (attempt.phrase(), attempt.failing.len() == 1);
        self.visits.push(visit);
        match (phrase, literal.kind) {
            (Some(phrase), _) if phrase.kind == PhraseKind::Other => {
                self.report.failed(cx, cx.fill(&phrase.texts[0], phrase, &values));
            }
            (Some(phrase), LiteralKind::Atom(read)) => {
                self.atom(cx, (phrase, literal, is_alone), read, &values)?;
            }
            (Some(phrase), LiteralKind::Not(read)) => {
                self.report.descend(Heading::Negation(cx.fill(&phrase.texts[0], phrase, &values)));
                self.negation(cx, read, &row_of(cx, literal, &values))?;
            }
            _ => self.report.failed(cx, computation(cx, literal, &values)),
        }
        Ok(())
    }

    fn next_rule(&mut self, cx: &mut Context<'a, '_>, mut visit: Visit<'a>) -> Result<(), Stop> {
        let relation = &cx.book[visit.question.relation];
        self.report.return_to(visit.depth);
        let Some((first, later)) = relation.rules[visit.next_rule..].split_first() else {
            if !visit.has_fitted {
                self.report.remark(cx, "no rule or fact of the program fits");
            }
            return Ok(());
        };
        let start = visit.next_rule;
        visit.next_rule += 1 + later.iter().take_while(|variant| variant.is_sibling).count();
        // Any other only copies stored rows.
        if first.rule.origin.is_some() || relation.nature == Nature::Helper {
            let found = failures(cx, &mut self.solver, &visit.question, start..visit.next_rule)?;
            visit.has_fitted |= found.is_some();
            visit.failures = found.unwrap_or_default();
            visit.failures.reverse();
            first.rule.origin.into_iter().for_each(|it| self.report.descend(Heading::Rule(it)));
        }
        self.visits.push(visit);
        Ok(())
    }

    /// Reports an atom that has no row. It `is_alone` unless a test of its values goes with it.
    fn atom(
        &mut self,
        cx: &mut Context<'a, '_>,
        (phrase, literal, is_alone): (&Phrase, &Literal, bool),
        mut relation: RelationId,
        values: &[Id],
    ) -> Result<(), Stop> {
        let mut pattern = row_of(cx, literal, values);
        let unknown = || literal.variables().filter(|variable| values[variable.0] == Id::ABSENT);
        let mut is_hopeless =
            is_alone && unknown().all(|a| unknown().filter(|&b| a == b).count() == 1);
        // An atom with patterns has become a relation, whose rule reads the one that was named.
        if phrase.kind == PhraseKind::Atom && cx.book[relation].nature == Nature::Helper {
            let view = &cx.book[relation].rules[0];
            let mut inner = vec![Id::ABSENT; view.variables];
            cx.unify(&view.rule.head, &pattern, &mut inner);
            let atom = view.rule.body.iter().find_map(|it| Some((it, it.relation()?)));
            let (atom, named) = atom.expect("it has the atom");
            (relation, pattern, is_hopeless) = (named, row_of(cx, atom, &inner), false);
        }
        let shown = |cx: &Context<'_, '_>, relation| {
            let mut fact = cx.fact(relation, &pattern);
            for (column, text) in phrase.texts.iter().enumerate() {
                if pattern[column] == Id::ABSENT {
                    fact.values[column] = cx.fill(text, phrase, values);
                }
            }
            fact
        };
        let input = input_of(cx, relation);
        if let Some(input) = input {
            self.report.missing(cx, shown(cx, input));
        }
        if input == Some(relation) {
            return Ok(());
        }
        let mut keys = pattern.clone();
        if let Some(value) = keys.last_mut().filter(|_| cx.book[relation].nature.is_best()) {
            is_hopeless &= std::mem::replace(value, Id::ABSENT) == Id::ABSENT;
        }
        // Its rules may give rows that this atom does not take, and then it is the atom that fails.
        if !is_hopeless && input.is_none() && self.solver.witness(cx, relation, &keys)?.is_some() {
            self.report.failed(cx, shown(cx, relation).to_string());
        }
        self.ask(cx, Question { relation, pattern, is_hopeless });
        Ok(())
    }

    fn negation(
        &mut self,
        cx: &mut Context<'a, '_>,
        relation: RelationId,
        pattern: &[Id],
    ) -> Result<(), Stop> {
        let Some(item) = self.solver.witness(cx, relation, pattern)? else { return Ok(()) };
        let root = self.graph.add(cx, &mut self.solver, item)?;
        let listed = self.graph.list(root);
        let mut has_rows = listed.is_empty();
        for node in listed {
            let Item::Stored(stored, row) = self.graph.nodes[node].item else { continue };
            if input_of(cx, stored).is_some() {
                has_rows = true;
                self.report.blocking(cx, cx.fact(stored, &row));
                cx.review(|| self.solver.bytes() + self.graph.bytes() + self.report.bytes())?;
                if self.report.is_blocking_full() {
                    break;
                }
            }
        }
        if !has_rows {
            self.report.remark(cx, "and no other inserted row is the cause");
        }
        Ok(())
    }
}

fn row_of(cx: &Context<'_, '_>, literal: &Literal, values: &[Id]) -> Vec<Id> {
    literal.terms.iter().map(|&term| cx.id(term, values)).collect()
}

/// The stored relation that holds the rows which users insert into a relation.
fn input_of(cx: &Context<'_, '_>, relation: RelationId) -> Option<RelationId> {
    [relation].iter().chain(&cx.book[relation].twins).copied().find(|&it| {
        let stored = cx.program.relations[it].stored();
        stored.is_some_and(|input| cx.program.inputs[input].supply == Supply::Input)
    })
}

/// The text of a literal that computes a term of a head or of an atom.
fn computation(cx: &Context<'_, '_>, literal: &Literal, values: &[Id]) -> String {
    let operation = &cx.program.operations[literal.operation().expect("a term is computed")];
    let domains = operation.domains();
    operation.text.fill_with(&mut |(Hole::Symbol(at) | Hole::Argument(at) | Hole::Term(at))| {
        cx.value(domains[at], cx.id(literal.terms[at], values))
    })
}
