//! Literals in parentheses: alternatives, and groups under `!`.

use std::rc::Rc;

use earley_program::text::Text;
use earley_program::{Literal, LiteralKind, Term};

use super::checker::Checker;
use super::dependency::{Enclosure, Polarity, enclose};
use super::flatten::Clause;
use super::goal::{Either, Goal};
use super::scope::written;
use super::variables::Variables;
use crate::diagnostic::Diagnostic;
use crate::syntax::listed;
use crate::syntax::tree::{Branches, Name};

impl Checker<'_> {
    pub(super) fn alternatives(&mut self, branches: &Branches) -> Goal {
        if let [only] = &branches.bodies[..] {
            let error = Diagnostic::new(
                branches.place,
                "parentheses go only around alternatives, or after `!`",
            );
            self.report.error(
                error.help(format!("write `{}`, or put `;` between alternatives", listed(only))),
            );
        }
        self.either(branches)
    }

    fn either(&mut self, written: &Branches) -> Goal {
        let branches: Vec<_> = written.bodies.iter().map(|branch| self.body(branch)).collect();
        let variables = branches.iter().flatten().flat_map(Goal::variables).collect();
        let waits = branches.iter().flatten().any(Goal::waits);
        Goal::Either(Rc::new(Either { branches, variables, waits, source: written.to_string() }))
    }

    pub(super) fn neither(&mut self, branches: &Branches) -> Goal {
        let names = branches.bodies.iter().flat_map(|body| written(body, &[])).collect();
        self.negated(&branches.to_string(), names, |checker| vec![checker.either(branches)])
    }

    /// Negates a relation whose rule is `body`, and which is given the variables that it shares
    /// with the rule at hand. Any other of `names` is its own.
    pub(super) fn negated(
        &mut self,
        source: &str,
        names: Vec<&Name>,
        body: impl FnOnce(&mut Self) -> Vec<Goal>,
    ) -> Goal {
        let first_own = self.variables.next_id();
        let first_read = self.dependencies.len();
        self.open_scope(Polarity::Negated, names);
        let goals = body(self);
        self.close_scope();
        enclose(&mut self.dependencies[first_read..], Enclosure::Negation);
        let used: Variables = goals.iter().flat_map(Goal::variables).collect();
        let shared: Vec<_> = used.range(..first_own).copied().collect();
        let text = Text::new(source, &self.names_of(shared.iter().copied()));
        let relation = self.auxiliary(text, &shared, (0..shared.len()).collect());
        self.groups.insert(relation, self.site.clone());
        let terms: Vec<_> = shared.into_iter().map(Term::Variable).collect();
        let waits = goals.iter().any(Goal::waits);
        self.flatten(Clause::new(relation, None, terms.clone(), goals));
        Goal::Literal(Literal { kind: LiteralKind::Not(relation), terms, waits })
    }
}
