//! Checks a denial against a naive reading: sets of solutions go through each rule from left to right.

use std::collections::BTreeSet;
use std::slice::from_ref;

use super::order::{multiply_out, outside_aggregates, step};
use super::solve::{Bindings, Table};
use super::written::{Written, atoms, fits, parse, plain, solutions};
use crate::program::{Atom, Kind, Literal, RelationId, Term};
use crate::{Facts, Program};

/// The lists of a `WhyNot`, as their items display.
#[derive(Debug)]
pub struct Denied {
    /// Rows that inputs lack.
    pub missing: Vec<String>,
    /// Rows behind negations that failed.
    pub blocking: Vec<String>,
    /// Other literals that failed.
    pub failed: Vec<String>,
    /// Whether that is all.
    pub is_complete: bool,
}

type Pattern = Vec<Option<i64>>;
/// A literal that leaves no solution, with those that came to it.
type Failure<'a> = (&'a Literal, Vec<Bindings>);

/// With more combinations, the compiler follows alternatives for one solution at a time.
const MOST_COMBINATIONS: usize = 8;

struct Reading<'a> {
    program: &'a Program,
    tables: &'a [Table],
    asked: Vec<(RelationId, Pattern)>,
    missing: BTreeSet<String>,
    failed: BTreeSet<String>,
    /// What each failed negation denies, unless that is a group.
    denied: Vec<Option<(RelationId, Pattern)>>,
}

impl Program {
    pub(crate) fn check_denial(
        &self,
        tables: &[Table],
        (query, arguments): (&str, &[i64]),
        lists: &Denied,
    ) {
        let set = |list: &[String]| {
            let set = BTreeSet::from_iter(list);
            assert!(set.len() == list.len() && set.len() <= 100, "{list:?}");
            BTreeSet::from_iter(list.iter().map(|text| plain(text)))
        };
        let [missing, failed, _] =
            [&lists.missing, &lists.failed, &lists.blocking].map(|it| set(it));
        for fact in lists.missing.iter().filter(|fact| !fact.contains('{')) {
            let (name, pattern) = parse(fact);
            let input = self.named(name);
            // Two columns that were not known may have had to agree, and a pattern may compute.
            let is_plain = pattern.iter().filter(|it| it.is_none()).count() < 2
                && pattern.len() == self.relations[input.0].columns;
            let is_there = tables[input.0].iter().any(|row| fits(&pattern, row));
            assert_eq!(self.relations[input.0].kind, Kind::Input);
            assert!(!(is_plain && is_there), "`{fact}` is not missing");
        }

        let (asked, denied) = Default::default();
        let (none, program) = (BTreeSet::new(), self);
        let mut naive =
            Reading { program, tables, asked, missing: none.clone(), failed: none, denied };
        let arguments = Vec::from_iter(arguments.iter().copied().map(Some));
        if self.has_terms || naive.follow_all(&self.written_query(query), &arguments).is_none() {
            return;
        } else if !lists.is_complete {
            let is_long = |list: &[String]| list.len() == 100;
            assert!([&lists.missing, &lists.failed, &lists.blocking].iter().any(|it| is_long(it)));
            return assert!(missing.is_subset(&naive.missing) && failed.is_subset(&naive.failed));
        }
        assert_eq!(missing, naive.missing, "`missing` (left) and the oracle (right)");
        assert_eq!(failed, naive.failed, "`failed` (left) and the oracle (right)");
        assert!(lists.blocking.is_empty() || !naive.denied.is_empty(), "{lists:?}");
        self.check_blocking(&lists.blocking, naive.denied.iter().flatten());
    }

    /// The rows must be enough for whatever was denied, where more rows could only give more.
    fn check_blocking<'a>(
        &self,
        blocking: &[String],
        denied: impl Iterator<Item = &'a (RelationId, Pattern)>,
    ) {
        let is_positive = |relation| {
            self.cone(relation).into_iter().all(|it| {
                let is_plain = |rule: &Written| atoms(rule.body).iter().all(|it| !it.1);
                !matches!(self.relations[it.0].kind, Kind::Best(_))
                    && self.written_rules(it).iter().all(is_plain)
            })
        };
        let mut facts = Facts::new();
        for (name, row) in blocking.iter().map(|fact| parse(fact)) {
            facts.entry(name.to_owned()).or_default().insert(row.into_iter().flatten().collect());
        }
        let mut model = None;
        for (relation, pattern) in denied.filter(|(relation, _)| is_positive(*relation)) {
            let rows = &model.get_or_insert_with(|| self.model(&facts)).tables[relation.0];
            let name = &self.relations[relation.0].name;
            assert!(
                rows.iter().any(|row| fits(pattern, row)),
                "{name}{pattern:?} from {blocking:?}"
            );
        }
    }
}

/// Whether each literal can run where it is written. The reading says nothing of any other rule.
fn is_in_order(rule: &Written) -> bool {
    let given = Vec::from_iter(rule.head[..rule.given].iter().flat_map(Term::variables));
    let shared = [given.clone(), outside_aggregates(rule.body)].concat();
    let combinations = multiply_out(rule.body);
    let runs = |literals: &Vec<&Literal>| {
        let mut bound = given.clone();
        literals.iter().all(|&literal| {
            let is_known = |term: &Term| term.variables().iter().all(|it| bound.contains(it));
            let has_arguments = |Atom { relation, terms }: &Atom| {
                let given = rule.program.relations[relation.0].given;
                let is_output = |at, term: &Term| at >= given && matches!(term, Term::Variable(_));
                terms.iter().enumerate().all(|(at, term)| is_output(at, term) || is_known(term))
            };
            let runs = step(literal, &bound, &shared).is_some()
                && !matches!(literal, Literal::Atom(atom) if !has_arguments(atom));
            bound.extend(outside_aggregates(from_ref(literal)));
            runs
        })
    };
    combinations.len() <= MOST_COMBINATIONS && combinations.iter().all(runs)
}

fn pattern_of(atom: &Atom, bindings: &Bindings) -> Pattern {
    let value = |term: &Term| match term {
        Term::Any => None,
        Term::Variable(variable) => bindings.find(*variable),
        _ => Some(bindings.value(term)),
    };
    atom.terms.iter().map(value).collect()
}

impl Reading<'_> {
    /// `None` if it meets a rule of which it says nothing.
    fn follow_all(&mut self, query: &Written, arguments: &Pattern) -> Option<()> {
        self.follow(query, arguments)?;
        let mut next = 0;
        while let Some((relation, pattern)) = self.asked.get(next).cloned() {
            // A plain relation in such a recursion has whatever rows an evaluation came by.
            let is_best = matches!(self.program.relations[relation.0].kind, Kind::Best(_));
            (is_best || !self.program.is_replacing(relation)).then_some(())?;
            for rule in self.program.written_rules(relation) {
                let reads = atoms(rule.body).into_iter().map(|(atom, _)| atom.relation);
                let mut others = reads.filter(|&read| is_best && read != relation);
                (!others.any(|read| self.program.cone(read).contains(&relation))).then_some(())?;
                self.follow(&rule, &pattern)?;
            }
            next += 1;
        }
        Some(())
    }

    fn follow(&mut self, rule: &Written, pattern: &Pattern) -> Option<()> {
        let Some(start) = rule.fit(pattern) else { return Some(()) };
        is_in_order(rule).then_some(())?;
        match self.run(rule.body, vec![start]) {
            Ok(mut left) => {
                for (term, wanted) in rule.head.iter().zip(pattern) {
                    let Some(wanted) = *wanted else { continue };
                    let (right, wrong): (_, Vec<_>) =
                        left.into_iter().partition(|it| it.value(term) == wanted);
                    left = right;
                    let text = |it| rule.show(it, |text| format!("{wanted} = {}", text.term(term)));
                    self.failed.extend(wrong.iter().filter(|_| left.is_empty()).map(text));
                }
            }
            Err(failures) => {
                for (literal, ways) in failures {
                    ways.iter().for_each(|way| self.note(rule, literal, way));
                }
            }
        }
        Some(())
    }

    fn run<'b>(
        &self,
        body: &'b [Literal],
        mut ways: Vec<Bindings>,
    ) -> Result<Vec<Bindings>, Vec<Failure<'b>>> {
        for literal in body {
            let (mut next, mut failures) = (Vec::new(), Vec::new());
            if let Literal::Either(branches) = literal {
                for branch in branches {
                    match self.run(branch, ways.clone()) {
                        Ok(found) => next.extend(found),
                        Err(found) => failures.extend(found),
                    }
                }
            } else {
                let extended = |way| solutions(from_ref(literal), self.tables, way);
                next.extend(ways.iter().flat_map(extended));
                failures.push((literal, ways));
            }
            if next.is_empty() {
                return Err(failures);
            }
            ways = BTreeSet::from_iter(next).into_iter().collect();
        }
        Ok(ways)
    }

    fn note(&mut self, rule: &Written, literal: &Literal, way: &Bindings) {
        match literal {
            Literal::Atom(atom) => {
                let (relation, pattern) = (atom.relation, pattern_of(atom, way));
                let own = &self.program.relations[relation.0];
                let shown = |it: &Option<i64>| it.map_or("_".to_owned(), |it| it.to_string());
                let values = Vec::from_iter(pattern.iter().map(shown));
                let fact = plain(&format!("{}({})", own.name, values.join(",")));
                let keys = pattern.len() - usize::from(matches!(own.kind, Kind::Best(_)));
                if own.kind == Kind::Input {
                    self.missing.insert(fact);
                } else if self.tables[relation.0].iter().any(|it| fits(&pattern[..keys], it)) {
                    // It has rows, but with another best value, or with two columns that differ.
                    self.failed.insert(fact);
                }
                let question = (relation, pattern);
                self.asked.extend(Some(question).filter(|it| !self.asked.contains(it)));
            }
            Literal::Not(atom) => self.denied.push(Some((atom.relation, pattern_of(atom, way)))),
            Literal::Neither(_) => self.denied.push(None),
            _ => _ = self.failed.insert(rule.show(way, |writer| writer.literal(literal))),
        }
    }
}
