//! `count`, `sum`, `min`, `max` and `collect`.

use earley_program::text::Text;
use earley_program::{DomainId, Literal, LiteralKind, Term};

use super::checker::{Checker, Folded};
use super::compounds::{Form, Structure};
use super::dependency::{Enclosure, Polarity, enclose};
use super::extremes::Extremum;
use super::flatten::Clause;
use super::goal::Goal;
use super::knowledge::Knowledge;
use super::operations::RESULT;
use super::scope::written;
use super::variables::Variables;
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Need};
use crate::syntax::tree::{self, Aggregate, Fold};

impl Checker<'_> {
    pub(super) fn aggregate(
        &mut self,
        result: &tree::Term,
        aggregate: &Aggregate,
        goals: &mut Vec<Goal>,
    ) {
        let class = self.class_of(result);
        self.binding(result, class, goals, |checker, term| {
            checker.fold(result, (term, class), aggregate)
        });
    }

    /// An aggregate folds a relation that has a column for each variable it shares with the rule,
    /// one for each of its own, and last the term.
    fn fold(
        &mut self,
        result: &tree::Term,
        (result_term, class): (Term, DomainId),
        aggregate: &Aggregate,
    ) -> Goal {
        let Aggregate { fold, term, body, .. } = aggregate;
        let first_own = self.variables.next_id();
        let first_read = self.dependencies.len();
        self.open_scope(Polarity::Aggregated, written(body, term.as_slice()));
        let mut goals = self.body(body);
        let term_class = match (fold, term) {
            (Fold::Collect, Some(term)) => self.class_of(term),
            (Fold::Count | Fold::Collect, _) => self.types.fresh(None),
            (Fold::Sum | Fold::Min | Fold::Max, _) => class,
        };
        let value = term.as_ref().map(|term| self.term(term, term_class, &mut goals));
        let own = self.close_scope();
        match fold {
            Fold::Count => {
                let count = self.types.known(Knowledge::Count, "`count`".into());
                self.unify([class, count], &format!("`{result}`"), result.place);
                self.types.require(class, Need::Arithmetic, aggregate.span);
            }
            Fold::Sum => self.arithmetic(class, result),
            Fold::Min | Fold::Max => self.types.require(class, Need::Order, aggregate.span),
            Fold::Collect => {
                self.types.require(term_class, Need::Order, aggregate.span);
                self.types.compose(Structure {
                    whole: class,
                    form: Form::List,
                    parts: vec![term_class],
                });
            }
        }
        self.check_aggregate_form(aggregate);

        let mut used: Variables = goals.iter().flat_map(Goal::variables).collect();
        used.extend(value.and_then(|value| value.variable()));
        let shared: Vec<_> = used.range(..first_own).copied().collect();
        let own: Variables = own.intersection(&used).copied().collect();
        let columns: Vec<_> = shared.iter().chain(&own).copied().collect();
        let text = Text::atom("term", columns.len() + usize::from(value.is_some()));
        let relation = self.auxiliary(text, &columns, (0..shared.len()).collect());
        self.program.relations[relation].columns.extend(value.map(|_| term_class));
        enclose(&mut self.dependencies[first_read..], Enclosure::Aggregate(relation));
        self.folded.insert(relation, Folded { fold: *fold, class, span: aggregate.span });
        let waits = matches!(fold, Fold::Sum | Fold::Collect) || goals.iter().any(Goal::waits);
        let extremum = Extremum::new(result, aggregate, &shared, self.names_of(columns.clone()));
        self.extrema.extend(extremum.map(|extremum| (relation, extremum)));
        let head = columns.into_iter().map(Term::Variable).chain(value).collect();
        let optional =
            own.into_iter().filter(|&variable| value != Some(Term::Variable(variable))).collect();
        self.flatten(Clause { optional, ..Clause::new(relation, None, head, goals) });

        let text = self.text_over(&format!("{RESULT} = {aggregate}"), &shared);
        let code = match fold {
            Fold::Collect => Code::Collect { terms: term_class, list: class },
            _ => Code::Fold(*fold, class),
        };
        let operation = self.add_operation(code, Vec::new(), text);
        let terms = shared.into_iter().map(Term::Variable).chain([result_term]).collect();
        Goal::Literal(Literal { kind: LiteralKind::Aggregate(relation, operation), terms, waits })
    }

    fn check_aggregate_form(&mut self, Aggregate { fold, span, term, .. }: &Aggregate) {
        self.report.error(match (fold, term) {
            (Fold::Count, Some(term)) => Diagnostic::new(term.place, "`count` takes no term")
                .note("it counts the distinct bindings of its own variables")
                .help("write `N = count(edge(X, _))`"),
            (Fold::Sum | Fold::Min | Fold::Max | Fold::Collect, None) => {
                Diagnostic::new(*span, format!("`{fold}` needs a term before a `:`"))
                    .help(format!("write `S = {fold}(W : road(X, _, W))`"))
            }
            _ => return,
        });
    }
}
