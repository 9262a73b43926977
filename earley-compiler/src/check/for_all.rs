//! "For all" as a threshold. `!(needs(T, D), !ready(D))` holds once as many of the needs are ready as
//! there are needs.
//!
//! The solutions of the literals that are not recursive are the group's *cases*. A case is *met* when
//! one of the recursive atoms that the group negates holds for it.

use earley_program::text::Text;
use earley_program::{
    Comparison, Fold, Literal, LiteralKind, MAX_COLUMNS, RelationId, Rule, Term, Threshold,
    Variable,
};

use super::checker::Checker;
use super::knowledge::Knowledge;
use super::operations::RESULT;
use super::variables::Variables;
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Need};
use crate::work;

/// A group's alternatives are multiplied out, to at most this many.
const BRANCHES: usize = 256;

impl Checker<'_> {
    /// The literals that say what `negation` does, and negate nothing that `recurs`.
    pub(super) fn for_all(
        &mut self,
        negation: &Literal,
        recurs: &dyn Fn(&Literal) -> bool,
    ) -> Vec<Literal> {
        let group = negation.relation().expect("it negates a group");
        self.head = group;
        self.site = self.groups[&group].clone();
        let shared: Vec<_> = negation.variables().collect();
        let (recursive, others): (Vec<_>, Vec<_>) =
            self.branches(group, recurs).into_iter().partition(|body| body.iter().any(recurs));
        let mut literals = Vec::new();
        if !others.is_empty() {
            let text = self.program.relations[group].text.clone();
            let rest = self.define_over(text, &shared, shared.len(), others);
            literals.push(Literal { kind: LiteralKind::Not(rest), ..negation.clone() });
        }
        for body in recursive {
            let (wanted, cases) = body.into_iter().partition(recurs);
            literals.extend(self.all_met(negation, cases, wanted));
        }
        literals
    }

    /// The bodies of a group, with any recursive alternatives that had become a relation written out.
    fn branches(
        &mut self,
        group: RelationId,
        recurs: &dyn Fn(&Literal) -> bool,
    ) -> Vec<Vec<Literal>> {
        let bodies = |id: RelationId| self.program.relations[id].rules.iter().map(|it| &it.body);
        let mut pending: Vec<_> = bodies(group).rev().cloned().collect();
        let mut done = Vec::new();
        while let Some(body) = pending.pop() {
            // The body is copied for each atom that it wants.
            if !work::afford(|| body.len().saturating_pow(2).saturating_mul(8)) {
                return Vec::new();
            }
            let outlined = body.iter().enumerate().find_map(|(at, literal)| match literal.kind {
                LiteralKind::Atom(read) if recurs(literal) => Some((at, read)),
                _ => None,
            });
            // The rules of alternatives have their caller's own variables.
            match outlined {
                Some((at, read)) => pending.extend(
                    bodies(read).rev().map(|inner| [&body[..at], inner, &body[at + 1..]].concat()),
                ),
                None => done.push(body),
            }
            if done.len() + pending.len() > BRANCHES {
                let message = format!(
                    "a recursive \"for all\" in this rule has more than {BRANCHES} combinations of alternatives"
                );
                let error = Diagnostic::new(self.site.span, message);
                self.report
                    .error(error.help("give some of the alternatives a relation of their own"));
                return Vec::new();
            }
        }
        done
    }

    /// Counts the `cases`, and holds once so many have one of the atoms that `wanted` negates.
    fn all_met(
        &mut self,
        negation: &Literal,
        mut cases: Vec<Literal>,
        wanted: Vec<Literal>,
    ) -> [Literal; 2] {
        let shared: Vec<_> = negation.variables().collect();
        let with_own = |literals: &[Literal]| {
            let all: Variables = literals.iter().flat_map(Literal::variables).collect();
            let own = all.into_iter().filter(|variable| !shared.contains(variable));
            shared.iter().copied().chain(own).collect::<Vec<_>>()
        };
        let mut columns = with_own(&cases);
        if columns.len() > MAX_COLUMNS {
            columns = with_own(&wanted);
            let text = Text::atom("case", columns.len());
            let narrow = self.define_over(text, &columns, shared.len(), vec![cases]);
            let terms = columns.iter().copied().map(Term::Variable).collect();
            cases = vec![Literal { kind: LiteralKind::Atom(narrow), terms, ..negation.clone() }];
        }
        let text = Text::atom("term", columns.len());
        let bodies = wanted.into_iter().map(|it| [&cases[..], &[self.affirmed(it)]].concat());
        let bodies = bodies.collect();
        let met = self.define_over(text.clone(), &columns, shared.len(), bodies);
        let all = self.define_over(text, &columns, shared.len(), vec![cases]);

        let class = self.types.known(Knowledge::Count, "`count`".into());
        self.types.require(class, Need::Order, self.site.span);
        let group = self.program.relations[self.head].text.fill(&self.names_of(shared.clone()));
        let [count, fold] =
            [format!("{RESULT} = cases of {group}"), format!("!{group}")].map(|text| {
                let text = self.text_over(&text, &shared);
                self.add_operation(Code::Fold(Fold::Count, class), Vec::new(), text)
            });
        let terms = [&negation.terms[..], &[Term::Variable(self.temporary(class))]].concat();
        let threshold = Threshold { fold, comparison: Comparison::AtLeast };
        [LiteralKind::Aggregate(all, count), LiteralKind::Threshold(met, threshold)]
            .map(|kind| Literal { kind, terms: terms.clone(), waits: negation.waits })
    }

    /// The atom that a literal negates.
    pub(super) fn affirmed(&mut self, mut literal: Literal) -> Literal {
        let read = literal.relation().expect("it is a negation");
        for column in 0..literal.terms.len() {
            if literal.terms[column] == Term::Any {
                let class = self.program.relations[read].columns[column];
                literal.terms[column] = Term::Variable(self.temporary(class));
            }
        }
        Literal { kind: LiteralKind::Atom(read), ..literal }
    }

    /// A relation with a rule for each body, whose first columns are given.
    pub(super) fn define_over(
        &mut self,
        text: Text,
        columns: &[Variable],
        given: usize,
        bodies: Vec<Vec<Literal>>,
    ) -> RelationId {
        let id = self.auxiliary(text, columns, (0..given).collect());
        let head: Vec<_> = columns.iter().copied().map(Term::Variable).collect();
        let rule = |body| Rule { origin: None, head: head.clone(), body };
        self.program.relations[id].rules = bodies.into_iter().map(rule).collect();
        id
    }
}
