//! Patterns to operations, each of which tries the whole pattern and gives one value.

use std::rc::Rc;

use earley_program::text::Text;
use earley_program::{DomainId, Literal, LiteralKind, Term, Variable, position_or_push};

use super::checker::Checker;
use super::compounds::{Form, Structure};
use super::goal::{Direction, Equation, Goal};
use super::operations::RESULT;
use super::outline::{has_gap, has_part, is_open, is_simple};
use super::variables::Variables;
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Expression, Matcher, Pattern, Subject};
use crate::syntax::tree::{self, Compound, Shape, TermKind};

/// Stands for the value that a pattern meets, in an operation's text.
const WHOLE: &str = "__whole";
/// The widest tuple that Rust can hash.
const MOST_LEAVES: usize = 12;

fn is_block(term: &tree::Term) -> bool {
    matches!(term.bare().kind, TermKind::Block(_))
}

/// A pattern with no gap, as a value. Each of its `leaves` becomes one of the `inputs`.
fn as_value(pattern: &Pattern, leaves: &[Variable], inputs: &mut Vec<Variable>) -> Expression {
    match pattern {
        Pattern::Any => unreachable!("a pattern with a gap only matches"),
        Pattern::Leaf(leaf, _) => Expression::Input(position_or_push(inputs, leaves[*leaf])),
        Pattern::Value(tokens) => Expression::Value(tokens.clone()),
        Pattern::Text(tokens) => Expression::Text(tokens.clone()),
        Pattern::Compound(compound) => {
            let parts = compound.parts.iter().map(|part| as_value(part, leaves, inputs));
            Expression::Built(compound.with_parts(parts.collect()))
        }
    }
}

impl Checker<'_> {
    /// `compound = other` for a compound that [`is_open`], whichever way round it is written.
    pub(super) fn equate(
        &mut self,
        compound: &tree::Term,
        other: &tree::Term,
        goals: &mut Vec<Goal>,
    ) {
        let class = self.class_of(other);
        // A block among the parts has no type of its own, so it can only be built in.
        if other.is_variable() && !has_gap(compound) && has_part(compound, &is_block) {
            let sides = [compound, other].map(|side| self.term(side, class, goals));
            goals.push(Goal::plain(LiteralKind::Equal, sides.into()));
        } else if is_simple(other) || other.compound().is_some() {
            let whole = self.term_to_bind(other, class, goals);
            let equation = self.equation(whole, compound, class, goals);
            goals.push(Goal::Equation(Rc::new(equation)));
        } else {
            let mut inputs = Vec::new();
            let subject = Subject::Value(self.expression(other, class, &mut inputs));
            self.take_apart(compound, class, (subject, &inputs), &format!("= {other}"), goals);
        }
    }

    /// As [`Checker::term`], but a pattern may also match the term's value once that is bound.
    pub(super) fn term_to_bind(
        &mut self,
        term: &tree::Term,
        class: DomainId,
        goals: &mut Vec<Goal>,
    ) -> Term {
        if !is_open(term) {
            return self.term(term, class, goals);
        }
        let whole = self.whole(term, class);
        let equation = self.equation(whole, term, class, goals);
        goals.push(Goal::Equation(Rc::new(equation)));
        whole
    }

    /// Matches what Rust code gives, in the operation that runs it. So the whole needs no type that
    /// a column could hold, and may borrow. Several leaves come out as one tuple.
    pub(super) fn take_apart(
        &mut self,
        term: &tree::Term,
        class: DomainId,
        (subject, inputs): (Subject, &[Variable]),
        code_text: &str,
        goals: &mut Vec<Goal>,
    ) {
        let mut leaves = Vec::new();
        let pattern = self.pattern(term, class, &mut leaves, goals);
        let classes: Vec<_> = leaves.iter().map(|&leaf| self.variables[leaf].class).collect();
        let (result, text) = match (&leaves[..], &subject) {
            ([], Subject::Value(_)) => (None, term.to_string()),
            (&[leaf], _) => {
                let text = Text::new(&term.to_string(), &self.names_of([leaf]));
                (Some(leaf), text.fill(&[RESULT.into()]))
            }
            _ => {
                let whole = self.types.fresh(None);
                self.types.compose(Structure { whole, form: Form::Tuple, parts: classes.clone() });
                (Some(self.temporary(whole)), RESULT.into())
            }
        };
        if leaves.len() > MOST_LEAVES {
            let message =
                format!("a pattern for a block's value has at most {MOST_LEAVES} variables");
            self.report
                .error(Diagnostic::new(term.place, message).help("take the value apart in steps"));
        }
        let output = result.map(|result| self.variables[result].class);
        let code =
            Code::Match(subject, Matcher { pattern, leaves: (0..).zip(classes).collect(), output });
        goals.push(self.operation(
            code,
            inputs,
            result.map(Term::Variable),
            &format!("{text} {code_text}"),
        ));
        if let (Some(tuple), Some(class), 2..) = (result, output, leaves.len()) {
            let parts =
                (0..leaves.len()).map(|leaf| Pattern::Leaf(leaf, term.place.start)).collect();
            goals.push(Goal::Equation(Rc::new(Equation {
                whole: Term::Variable(tuple),
                class,
                pattern: Pattern::Compound(Compound {
                    shape: Shape::Tuple,
                    parts,
                    rest: None,
                    place: term.place,
                }),
                source: format!("({})", self.names_of(leaves.iter().copied()).join(", ")),
                leaves,
                direction: Direction::Match,
            })));
        }
    }

    /// The literals for an equation that runs when these variables are `bound`.
    pub(super) fn solve(&mut self, equation: &Equation, bound: &Variables) -> Vec<Literal> {
        let Equation { whole, class, pattern, leaves, source, .. } = equation;
        if whole.variable().is_some_and(|whole| !bound.contains(&whole)) {
            let mut inputs = Vec::new();
            let code = Code::Compute(as_value(pattern, leaves, &mut inputs), *class);
            let text = format!("{RESULT} = {source}");
            let Goal::Literal(literal) = self.operation(code, &inputs, Some(*whole), &text) else {
                unreachable!("an operation is a literal")
            };
            return vec![literal];
        }
        // A value has only so many parts, so this can neither fail nor go on for ever.
        let mut literal = |leaf: Option<(usize, Variable)>| {
            let part = leaf.map(|(number, leaf)| (number, self.variables[leaf].class));
            let (leaves, output) = (Vec::from_iter(part), part.map(|(_, class)| class));
            let matcher = Matcher { pattern: pattern.clone(), leaves, output };
            let result = leaf.map(|(_, leaf)| leaf);
            let names = [vec![WHOLE.into()], self.names_of(result)].concat();
            let code = Code::Match(Subject::Value(Expression::Input(0)), matcher);
            let operation = self.add_operation(
                code,
                vec![*class],
                Text::new(&format!("{source} = {WHOLE}"), &names),
            );
            let kind = if leaf.is_some() { LiteralKind::Compute } else { LiteralKind::Test };
            Literal::plain(
                kind(operation),
                [*whole].into_iter().chain(result.map(Term::Variable)).collect(),
            )
        };
        if leaves.is_empty() {
            return vec![literal(None)];
        }
        leaves.iter().copied().enumerate().map(Some).map(literal).collect()
    }
}
