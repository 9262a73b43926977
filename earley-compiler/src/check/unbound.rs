//! The error for a variable that nothing gives a value.

use earley_program::{LiteralKind, RelationId, RelationKind, Term, Variable};

use super::checker::{Call, Checker};
use super::flatten::Clause;
use super::goal::{Direction, Goal};
use super::order::{Order, outputs};
use super::variables::Variables;
use crate::diagnostic::Diagnostic;
use crate::syntax::tree::{Keyword, Modifier};
use crate::syntax::{compact, listed};

const SHARED: &str = "it appears both inside an aggregate and outside, so it must be bound outside";

impl Checker<'_> {
    /// Reports a variable that the body or the head needs and nothing binds.
    pub(super) fn first_unbound(&mut self, clause: &Clause, order: &Order) -> Option<Variable> {
        let stuck: Vec<_> = order.stuck.iter().map(|&at| &clause.goals[at]).collect();
        let bindable: Variables = stuck.iter().copied().flat_map(outputs).collect();
        let needs = stuck.iter().flat_map(|&goal| {
            (&self.needs(goal, &order.bound) - &order.bound).into_iter().map(move |v| (v, goal))
        });
        let root_cause = needs.min_by_key(|&(v, goal)| {
            let name = self.variables[v].name.as_deref();
            let is_made_up =
                name.is_none() || name == Some("_") && matches!(goal, Goal::Equation(_));
            (is_made_up, bindable.contains(&v))
        });
        if let Some((variable, Goal::Literal(literal))) = root_cause {
            if let Some(call) =
                literal.relation().and_then(|read| self.calls.get(&(read, variable)))
            {
                let mut error = self.unbound_argument(variable, call);
                error =
                    self.as_argument(clause, variable).into_iter().fold(error, Diagnostic::help);
                if !self.may_lack_variable && self.unbound.insert(variable) {
                    self.report.error(error);
                }
                return Some(variable);
            }
            if let LiteralKind::Aggregate(relation, _) = literal.kind
                && self.extrema.contains_key(&relation)
            {
                let shared =
                    literal.terms[..literal.terms.len() - 1].iter().filter_map(Term::variable);
                let unbound: Vec<_> = shared.filter(|v| !order.bound.contains(v)).collect();
                self.report_ungrouped(variable, &unbound, relation);
                return Some(variable);
            }
        }
        let (variable, why) = match root_cause {
            Some((variable, Goal::Equation(_))) => {
                (variable, "a pattern needs a value to match, or all its parts to build one")
            }
            Some((variable, Goal::Literal(literal))) => (
                variable,
                match literal.kind {
                    LiteralKind::Not(read) if self.groups.contains_key(&read) => {
                        "it appears both inside a negated group and outside, so it must be bound outside"
                    }
                    LiteralKind::Not(_) => {
                        "a negation only tests values; for \"any value\", write `_`"
                    }
                    LiteralKind::Aggregate(..) => SHARED,
                    LiteralKind::Equal => "`=` binds one side only when the other has a value",
                    _ => {
                        "comparisons, arithmetic and blocks need values, and cannot solve for them"
                    }
                },
            ),
            _ => {
                let mut head = clause.head.iter().filter_map(Term::variable);
                let is_missing =
                    |v: &Variable| !order.bound.contains(v) && !clause.optional.contains(v);
                (
                    head.find(is_missing)?,
                    "every variable of a head needs a value from the body, in each alternative",
                )
            }
        };
        let is_computed_with = matches!(root_cause, Some((_, Goal::Literal(literal))) if literal.relation().is_none())
            || matches!(root_cause, Some((_, Goal::Equation(_))));
        self.report_unbound(
            variable,
            why,
            self.as_argument(clause, variable).filter(|_| is_computed_with),
        );
        Some(variable)
    }

    /// The variables that may keep a goal from running.
    fn needs(&self, goal: &Goal, bound: &Variables) -> Variables {
        match goal {
            Goal::Literal(literal) => {
                let LiteralKind::Atom(read) = literal.kind else { return goal.variables() };
                let given = self.program.relations[read].given.iter();
                given.filter_map(|&column| literal.terms[column].variable()).collect()
            }
            // With some of its parts at hand, it is most likely meant to build.
            Goal::Equation(equation)
                if equation.direction == Direction::Either
                    && equation.leaves.iter().any(|leaf| bound.contains(leaf)) =>
            {
                equation.leaves.iter().copied().collect()
            }
            _ => goal.variables(),
        }
    }

    fn unbound_argument(&self, variable: Variable, Call { callee, place }: &Call) -> Diagnostic {
        let name = self.names_of([variable]).concat();
        Diagnostic::new(
            *place,
            format!("`{callee}` needs a value for `{name}`, and nothing gives it one"),
        )
        .note("this is an `in` column, which every caller must bind")
        .help(format!("bind `{name}` in another literal, or make it an argument of the query"))
    }

    /// The advice to make a variable of the head an `in` column.
    fn as_argument(&self, clause: &Clause, variable: Variable) -> Option<String> {
        let relation = &self.program.relations[clause.relation];
        let column = clause.head.iter().position(|term| *term == Term::Variable(variable))?;
        let is_named = clause.origin.is_some() && relation.kind != RelationKind::Query;
        let mut declarations = self.source.declarations.iter();
        let declared = declarations
            .find(|it| it.name.text == relation.name && it.keyword == Keyword::Relation);
        let columns = (0..clause.head.len()).map(|at| {
            let written = declared.and_then(|declaration| declaration.columns.get(at));
            let ty = written.map_or("TYPE".into(), |column| compact(&column.ty));
            let modifier = written.and_then(|column| column.modifier).map(|(modifier, _)| modifier);
            let modifier = if at == column { Some(Modifier::Given) } else { modifier };
            modifier.map_or(ty.clone(), |modifier| format!("{modifier} {ty}"))
        });
        let (name, columns) = (&relation.name, listed(columns));
        is_named.then(|| {
            format!(
                "if every caller knows it, make it an `in` column: `relation {name}({columns});`"
            )
        })
    }

    /// To bind such a variable outside gives a result for each of its values, which is seldom meant.
    fn report_ungrouped(&mut self, variable: Variable, unbound: &[Variable], folded: RelationId) {
        if self.may_lack_variable || !self.unbound.insert(variable) {
            return;
        }
        self.unbound.extend(unbound);
        let (binding, names) = (&self.variables[variable], self.names_of([variable]));
        let name = &names[0];
        let error = Diagnostic::new(binding.span, format!("nothing gives `{name}` a value"))
            .note(SHARED)
            .help(self.extrema[&folded].help(unbound))
            .help(format!(
                "for a separate result for every `{name}`, bind it before the aggregate"
            ));
        self.report.error(error);
    }

    pub(super) fn report_unbound(&mut self, variable: Variable, why: &str, more: Option<String>) {
        let binding = &self.variables[variable];
        let name = binding.name.as_deref().unwrap_or("_");
        let help = match name {
            "_" => "write a variable or a constant here".to_owned(),
            _ if name.len() > 1 && !name.contains(char::is_lowercase) && binding.uses == 1 => {
                format!(
                    "put it in a positive literal, or if it is a Rust constant write `{{ {name} }}`"
                )
            }
            _ => format!("put it in a positive literal of the body, as in `node({name})`"),
        };
        if !self.may_lack_variable && self.unbound.insert(variable) {
            let error = Diagnostic::new(binding.span, format!("nothing gives `{name}` a value"));
            self.report.error(more.into_iter().fold(error.note(why).help(help), Diagnostic::help));
        }
    }
}
