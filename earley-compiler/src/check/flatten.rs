//! Turns a body with alternatives into flat, ordered rules.
//!
//! A few alternatives are multiplied out, which lets the planner order each combination on its own.
//! More would be exponential, so each becomes a relation with a rule for each branch.

use earley_program::text::Text;
use earley_program::{
    Literal, LiteralKind, OriginId, Relation, RelationId, RelationKind, Rule, Term, Variable,
};

use super::checker::Checker;
use super::goal::{Either, Goal};
use super::order::{Order, Orderer};
use super::variables::Variables;
use crate::work;

/// A body with up to this many combinations is multiplied out.
const FEW: usize = 8;
/// Alternatives that need each other's variables can only be multiplied out. A rule may do that
/// this many times.
pub const FORCED_SPLITS: usize = 256;

#[derive(Clone)]
pub struct Clause {
    pub relation: RelationId,
    pub origin: Option<OriginId>,
    pub head: Vec<Term>,
    pub goals: Vec<Goal>,
    /// An aggregate's own variables, which a branch need not have.
    pub optional: Variables,
}

impl Clause {
    pub fn new(
        relation: RelationId,
        origin: Option<OriginId>,
        head: Vec<Term>,
        goals: Vec<Goal>,
    ) -> Self {
        Clause { relation, origin, head, goals, optional: Variables::new() }
    }

    /// The variables that the head needs, and those that any goal but the one at `skip` has.
    fn required_outside(&self, skip: usize) -> Variables {
        let others = self.goals.iter().enumerate().filter(|&(at, _)| at != skip);
        let head =
            self.head.iter().filter_map(Term::variable).filter(|v| !self.optional.contains(v));
        others.flat_map(|(_, goal)| goal.variables()).chain(head).collect()
    }
}

fn combinations(goals: &[Goal]) -> usize {
    goals.iter().fold(1, |product: usize, goal| match goal {
        Goal::Literal(_) | Goal::Equation(_) | Goal::Mark(..) => product,
        Goal::Either(either) => {
            let branches = either.branches.iter().map(|branch| combinations(branch));
            product.saturating_mul(branches.fold(0, usize::saturating_add))
        }
    })
}

/// To copy a goal, and to make its literals. Each variable of a pattern gets a copy of the pattern.
fn cost(goal: &Goal) -> usize {
    match goal {
        Goal::Literal(literal) => 2 + literal.terms.len(),
        Goal::Equation(equation) => {
            (1 + equation.leaves.len()).saturating_mul(equation.source.len())
        }
        Goal::Either(either) => either.source.len() + either.variables.len().saturating_pow(2),
        Goal::Mark(count, phrase) => 4 + count + 4 * phrase.variables.len(),
    }
}

impl Checker<'_> {
    /// Adds the clause's rules to its relation.
    pub(super) fn flatten(&mut self, mut clause: Clause) {
        if !work::afford(|| clause.goals.iter().map(cost).sum()) {
            return;
        }
        let given = self.program.relations[clause.relation].given.iter();
        let mut given: Variables =
            given.filter_map(|&column| clause.head[column].variable()).collect();
        let first_either = clause.goals.iter().position(|goal| matches!(goal, Goal::Either(_)));
        if let Some(at) = first_either.filter(|_| combinations(&clause.goals) <= FEW) {
            return self.multiply_out(&clause, at);
        }
        let order = loop {
            let mut orderer = Orderer::new(&self.program, &self.variables);
            let order = orderer.order(&clause.goals, given.clone());
            let obstacle = obstacle(&mut orderer, &clause, &order, given.clone());
            if !work::afford(|| clause.goals.iter().map(cost).sum()) {
                return;
            } else if let Some((at, variable)) = obstacle {
                if self.splits_left == 0 {
                    return self.report_unbound(
                        variable,
                        "the alternatives here need each other's variables in too many ways",
                        None,
                    );
                }
                self.splits_left -= 1;
                return self.multiply_out(&clause, at);
            }
            match self.first_unbound(&clause, &order) {
                // Going on as if it were bound finds the mistakes that are independent of this one.
                Some(variable) => {
                    // The message looks through them for its help.
                    work::afford(|| self.source.declarations.len());
                    given.insert(variable);
                }
                None => break order,
            }
        };

        let mut body = Vec::new();
        let mut sources = Vec::new();
        for at in order.placed {
            let literals = match &clause.goals[at] {
                Goal::Literal(literal) => vec![literal.clone()],
                Goal::Either(either) => vec![self.outline(&clause, at, either, &given)],
                Goal::Equation(equation) => self.solve(equation, &given),
                Goal::Mark(..) => unreachable!("a mark has no place in an order"),
            };
            given.extend(literals.iter().flat_map(Literal::variables));
            body.extend(literals);
            sources.resize(body.len(), at);
        }
        for term in &mut clause.head {
            if term.variable().is_some_and(|variable| !given.contains(&variable)) {
                *term = Term::Constant(self.absent());
            }
        }
        let Clause { relation, origin, head, goals, .. } = clause;
        let number = self.program.relations[relation].rules.len();
        self.phrases.add_rule((relation, number), &goals, &sources);
        self.program.relations[relation].rules.push(Rule { origin, head, body });
    }

    fn multiply_out(&mut self, clause: &Clause, at: usize) {
        let Goal::Either(either) = &clause.goals[at] else {
            unreachable!("only alternatives branch")
        };
        for branch in &either.branches {
            let mut clause = clause.clone();
            clause.goals.splice(at..=at, branch.iter().cloned());
            self.flatten(clause);
        }
    }

    /// A relation of the compiler's own, with a column for each of `variables`.
    pub(super) fn auxiliary(
        &mut self,
        text: Text,
        variables: &[Variable],
        given: Vec<usize>,
    ) -> RelationId {
        let columns = variables.iter().map(|&variable| self.variables[variable].class).collect();
        let name = self.program.relations[self.head].name.clone();
        self.program.relations.push(Relation {
            text,
            given,
            ..Relation::new(&name, columns, RelationKind::Derived)
        })
    }

    /// Makes a relation of the alternatives at `at`, and returns the atom that reads it.
    fn outline(
        &mut self,
        clause: &Clause,
        at: usize,
        either: &Either,
        bound: &Variables,
    ) -> Literal {
        let required = &clause.required_outside(at) & &either.variables;
        let optional = &(&clause.optional & &either.variables) - &required;
        // Callers need bind only what the branches cannot.
        let mut given = bound & &required;
        let mut orderer = Orderer::new(&self.program, &self.variables);
        for variable in given.clone() {
            given.remove(&variable);
            if !orderer
                .binds(&clause.goals[at], &given)
                .is_some_and(|binds| binds.is_superset(&required))
            {
                given.insert(variable);
            }
        }
        let columns: Vec<_> = required.union(&optional).copied().collect();
        let given = (0..columns.len()).filter(|&column| given.contains(&columns[column])).collect();
        let text = Text::new(&either.source, &self.names_of(columns.iter().copied()));
        let relation = self.auxiliary(text, &columns, given);
        let terms: Vec<_> = columns.into_iter().map(Term::Variable).collect();
        for branch in &either.branches {
            let clause = Clause::new(relation, None, terms.clone(), branch.clone());
            self.flatten(Clause { optional: optional.clone(), ..clause });
        }
        Literal { kind: LiteralKind::Atom(relation), terms, waits: either.waits }
    }
}

/// Alternatives that cannot run as a unit, or that leave a variable that they share unbound.
fn obstacle(
    orderer: &mut Orderer<'_>,
    clause: &Clause,
    order: &Order,
    mut bound: Variables,
) -> Option<(usize, Variable)> {
    for &at in order.placed.iter().chain(&order.stuck) {
        let goal = &clause.goals[at];
        let binds = orderer.binds(goal, &bound);
        if let Goal::Either(either) = goal {
            let unbound = &either.variables - &bound;
            let missing = binds.as_ref().map_or(unbound.clone(), |binds| {
                &(&unbound & &clause.required_outside(at)) - binds
            });
            if let Some(&variable) = missing.first() {
                return Some((at, variable));
            }
        }
        bound.extend(binds.into_iter().flatten());
    }
    None
}
