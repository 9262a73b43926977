//! A count or a sum that is only compared from above, and so need not wait for all its terms.

use earley_program::text::Text;
use earley_program::{
    Comparison, DomainId, Fold, Literal, LiteralKind, OperationId, RelationId, Rule, Term,
    Threshold, Variable,
};

use super::checker::{Checker, Folded};
use super::dependency::{Dependency, Enclosure};
use super::operations::RESULT;
use crate::host::{Code, Expression, Need, Sign};

/// Why a recursive atom is neither in a "for all" nor in a threshold.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// It, or its aggregate, stands under an odd number of `!`.
    Negated,
    /// Its aggregate is no count and no sum.
    Fold(Fold),
    /// The sum may shrink.
    Signed,
    /// The rule does more with the result than compare it from above.
    Used,
    /// This relation of the recursion replaces its values.
    BesideBest(RelationId),
}

/// A literal that says that a result is greater than some value, or at least that.
struct Bound {
    comparison: Comparison,
    /// Which of its terms is the result.
    result: usize,
    value: Value,
}

enum Value {
    Term(Term),
    /// One side of a comparison that computes, with its text.
    Computed(Expression, String),
}

impl Checker<'_> {
    pub(super) fn flaw_of_aggregate(&mut self, terms: RelationId) -> Option<Flaw> {
        let Folded { fold, class, .. } = self.folded[&terms];
        let domain = self.types.domain(class);
        match fold {
            Fold::Min | Fold::Max | Fold::Collect => return Some(Flaw::Fold(fold)),
            Fold::Count | Fold::Sum => {}
        }
        for (owner, relation) in self.program.relations.pairs() {
            for rule in &relation.rules {
                let is_ours = |literal: &Literal| literal.relation() == Some(terms);
                let at = rule.body.iter().position(is_ours);
                if at.is_some_and(|at| !self.is_only_bounded(owner, rule, at)) {
                    return Some(Flaw::Used);
                }
            }
        }
        let may_shrink = domain.is_float() || domain.sign() == Some(Sign::Signed);
        (fold == Fold::Sum && may_shrink).then_some(Flaw::Signed)
    }

    /// The sums around these atoms whose type only rustc can tell.
    pub(super) fn sums_of_unknown_sign(&mut self, atoms: &[Dependency]) -> Vec<RelationId> {
        let is_unsure = |enclosure: &Enclosure| {
            let &Enclosure::Aggregate(terms) = enclosure else { return None };
            let Folded { fold, class, .. } = self.folded[&terms];
            (fold == Fold::Sum && self.types.domain(class).sign().is_none()).then_some(terms)
        };
        atoms.iter().flat_map(|atom| &atom.under).filter_map(is_unsure).collect()
    }

    /// Whether the result of the aggregate at `at` goes nowhere but into bounds.
    fn is_only_bounded(&self, owner: RelationId, rule: &Rule, at: usize) -> bool {
        let Some(result) = rule.body[at].terms.last().and_then(Term::variable) else {
            return false;
        };
        let bounds = rule.body.iter().filter(|literal| self.bound(literal, result).is_some());
        let is_idle = self.is_idle_column(owner, rule, result);
        rule.uses(Term::Variable(result)) == 1 + bounds.count() + usize::from(is_idle)
    }

    /// Whether a result is in the head only as an own variable of an outer aggregate. The other
    /// columns decide its value, so it tells no two terms apart.
    fn is_idle_column(&self, owner: RelationId, rule: &Rule, result: Variable) -> bool {
        let relation = &self.program.relations[owner];
        let Some(outer) = self.folded.get(&owner).filter(|_| relation.rules.len() == 1) else {
            return false;
        };
        let end = rule.head.len() - usize::from(outer.fold != Fold::Count && !rule.head.is_empty());
        rule.head
            .get(relation.given.len()..end)
            .is_some_and(|own| own.contains(&Term::Variable(result)))
    }

    fn bound(&self, literal: &Literal, result: Variable) -> Option<Bound> {
        let at = literal.terms.iter().position(|&term| term == Term::Variable(result))?;
        let (is_left, comparison, value) = match literal.kind {
            LiteralKind::Order(comparison, _) => {
                (at == 0, comparison, Value::Term(literal.terms[1 - at]))
            }
            LiteralKind::Test(operation) => self.computed_bound(literal, operation, at)?,
            _ => return None,
        };
        let comparison = if is_left { comparison } else { comparison.mirrored() };
        comparison.is_lower_bound().then_some(Bound { comparison, result: at, value })
    }

    /// For a comparison that has its input `result` alone on one side: whether that is the left, how
    /// the sides stand, and the other one.
    fn computed_bound(
        &self,
        literal: &Literal,
        operation: OperationId,
        result: usize,
    ) -> Option<(bool, Comparison, Value)> {
        let Code::Compare(left, comparison, right, _) = &self.operations[operation].code else {
            return None;
        };
        let is_result = |side: &Expression| matches!(side, Expression::Input(at) if *at == result);
        let text =
            self.program.operations[operation].text.fill(&self.names_of(literal.variables()));
        let mark = format!(" {comparison} ");
        let (value, source) = match (is_result(left), is_result(right)) {
            (true, false) => (right, text.split_once(&mark)?.1),
            (false, true) => (left, text.rsplit_once(&mark)?.0),
            _ => return None,
        };
        let value = Value::Computed(without_input(value, result)?, source.to_owned());
        Some((is_result(left), comparison.order()?, value))
    }

    /// Puts a threshold over `terms` in place of each bound on the aggregate at `at`, which goes.
    pub(super) fn use_thresholds(&mut self, rule: &mut Rule, at: usize, terms: RelationId) {
        let aggregate = rule.body.remove(at);
        let (LiteralKind::Aggregate(source, operation), Some((&Term::Variable(result), key))) =
            (aggregate.kind, aggregate.terms.split_last())
        else {
            unreachable!("its result is a variable")
        };
        let Folded { fold, class, span } = self.folded[&source];
        self.types.require(class, Need::Order, span);
        self.site = self.operations[operation].site.clone();
        let shared: Vec<_> = key.iter().filter_map(Term::variable).collect();
        let names = [self.names_of(shared.iter().copied()), vec![RESULT.to_owned()]].concat();
        let written = self.program.operations[operation].text.fill(&names);
        let written = written.split_once(" = ").map_or("", |(_, aggregate)| aggregate);
        // A total that no type can hold has passed every bound, so only the terms can fail.
        let waits = self.program.relations[terms].literals().any(|literal| literal.waits);

        for literal in std::mem::take(&mut rule.body) {
            let Some(bound) = self.bound(&literal, result) else {
                rule.body.push(literal);
                continue;
            };
            let comparison = bound.comparison;
            let value = self.value_of(bound, literal, class, &mut rule.body);
            let mark = if comparison == Comparison::Greater { ">" } else { ">=" };
            let text = Text::new(&format!("{written} {mark} {RESULT}"), &names);
            let fold = self.add_operation(Code::Fold(fold, class), Vec::new(), text);
            let kind = LiteralKind::Threshold(terms, Threshold { fold, comparison });
            rule.body.push(Literal { kind, terms: [key, &[value]].concat(), waits });
        }
        if rule.head.contains(&Term::Variable(result)) {
            rule.replace(Term::Variable(result), Term::Constant(self.absent()));
        }
    }

    /// The term for a bound's value, after any literal that computes it.
    fn value_of(
        &mut self,
        bound: Bound,
        mut literal: Literal,
        class: DomainId,
        body: &mut Vec<Literal>,
    ) -> Term {
        let (expression, source) = match bound.value {
            Value::Term(term) => return term,
            Value::Computed(expression, source) => (expression, source),
        };
        literal.terms.remove(bound.result);
        let inputs: Vec<_> = literal.variables().collect();
        let classes = inputs.iter().map(|&input| self.variables[input].class).collect();
        let text = self.text_over(&format!("{RESULT} = {source}"), &inputs);
        let operation = self.add_operation(Code::Compute(expression, class), classes, text);
        let value = Term::Variable(self.temporary(class));
        literal.terms.push(value);
        body.push(Literal { kind: LiteralKind::Compute(operation), ..literal });
        value
    }
}

/// The same for an operation that lacks this input. `None` if it reads that.
fn without_input(expression: &Expression, gone: usize) -> Option<Expression> {
    let shifted = |input: usize| (input != gone).then(|| input - usize::from(input > gone));
    let part = |part: &Expression| without_input(part, gone);
    Some(match expression {
        Expression::Input(input) => Expression::Input(shifted(*input)?),
        Expression::Value(_) | Expression::Text(_) => expression.clone(),
        Expression::Block(block) => {
            let mut block = block.clone();
            let variables = block.variables.iter_mut().map(|(_, input)| input);
            for input in variables.chain(&mut block.glanced) {
                *input = shifted(*input)?;
            }
            Expression::Block(block)
        }
        Expression::Negative(inner, span) => Expression::Negative(Box::new(part(inner)?), *span),
        Expression::Binary(left, operator, right, span) => {
            Expression::Binary(Box::new(part(left)?), *operator, Box::new(part(right)?), *span)
        }
        Expression::Built(compound) => Expression::Built(
            compound.with_parts(compound.parts.iter().map(part).collect::<Option<_>>()?),
        ),
    })
}
