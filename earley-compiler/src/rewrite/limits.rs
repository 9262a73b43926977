//! Lets a lookup use a comparison that has arithmetic in it: `b(Y), Y <= X + 1` or `b(Y), X + Y = 10`.
//!
//! The comparison must wait for the literals to its left, since it may fail. So it stays where it is,
//! and a copy that cannot fail is solved for the unknown and put before the lookup.

use earley_program::text::Text;
use earley_program::{
    DomainId, Lifetime, Literal, LiteralKind, OperationId, Program, RelationId, RelationKind, Rule,
    Signature, Term, Variable,
};

use crate::host::{Code, End, Expression, Host, Need, Operation};
use crate::syntax::tree::{Comparison, Operator};

/// `unknown comparison value`, where the value reads the other terms.
struct Solved {
    /// The position of the atom that first binds the unknown.
    atom: usize,
    unknown: Term,
    comparison: Comparison,
    value: Expression,
    others: Vec<Term>,
    domain: DomainId,
    source: OperationId,
}

pub fn add(program: &mut Program, host: &mut Host) {
    for id in program.relations.ids() {
        for number in 0..program.relations[id].rules.len() {
            let mut rule = program.relations[id].rules[number].clone();
            // The lookups of a recursion have a key already, and each step more would slow it.
            if rule.body.iter().any(|literal| program.recurs(&program.relations[id], literal)) {
                continue;
            }
            let mut all = Vec::from_iter(
                rule.body.iter().filter_map(|literal| solve(program, host, id, &rule, literal)),
            );
            all.sort_by_key(|solved| std::cmp::Reverse(solved.atom));
            for same in all.chunk_by(|a, b| a.atom == b.atom) {
                for (before, solved) in same.iter().enumerate() {
                    insert(program, host, &mut rule, solved, solved.atom + before);
                }
            }
            program.relations[id].rules[number] = rule;
        }
    }
}

/// Puts the limit before the atom, which is now `at`, and its comparison after.
fn insert(program: &mut Program, host: &mut Host, rule: &mut Rule, solved: &Solved, at: usize) {
    let Solved { unknown, comparison, value, others, domain, source, .. } = solved;
    let site = host.operations[*source].site.clone();
    let mut add = |code: Code, inputs: usize, text: Text| {
        program.operations.push(Signature::new(text, code.output(), code.meaning()));
        host.operations.push(Operation { inputs: vec![*domain; inputs], code, site: site.clone() })
    };
    let order = comparison.order();
    let end =
        if order.is_none_or(|order| order.is_lower_bound()) { End::Least } else { End::Greatest };
    let code = add(
        Code::Limit(value.clone(), *domain, end),
        others.len(),
        Text::atom("limit", others.len() + 1),
    );
    let mut result = *unknown;
    if let Some(order) = order {
        let needs = &mut host.domains[*domain].needs;
        if let Some(&span) = needs.get(&Need::Comparison) {
            needs.entry(Need::Order).or_insert(span);
        }
        // Not strict, or the end of the type would rule out a value.
        let (written, order) = if order.is_lower_bound() {
            (Comparison::AtLeast, earley_program::Comparison::AtLeast)
        } else {
            (Comparison::AtMost, earley_program::Comparison::AtMost)
        };
        result = Term::Variable(Variable(rule.variables()));
        let text = Text::new(&format!("A {written} B"), &["A".into(), "B".into()]);
        let kind = LiteralKind::Order(order, add(Code::Order(written), 2, text));
        rule.body.insert(at + 1, Literal::plain(kind, vec![*unknown, result]));
    }
    rule.body
        .insert(at, Literal::plain(LiteralKind::Compute(code), [others, &[result][..]].concat()));
}

fn solve(
    program: &Program,
    host: &Host,
    head: RelationId,
    rule: &Rule,
    literal: &Literal,
) -> Option<Solved> {
    let source = literal.operation()?;
    let operation = &host.operations[source];
    let result = Expression::Input(operation.inputs.len());
    let (left, comparison, right) = match &operation.code {
        Code::Compare(left, comparison, right, _) if *comparison != Comparison::Differ => {
            (left, *comparison, right)
        }
        Code::Compute(value, _) => (value, Comparison::Equal, &result),
        _ => return None,
    };
    let domain = *operation.inputs.first()?;
    let mut domains = operation.inputs.iter().copied().chain(operation.code.output());
    (host.domains[domain].sign().is_some() && domains.all(|other| other == domain)).then_some(())?;

    let given = &program.relations[head].given;
    let binder = |term: &Term| {
        let is_known = term.variable().is_none() || given.iter().any(|&at| rule.head[at] == *term);
        rule.body.iter().position(|other| other.outputs().contains(term)).filter(|_| !is_known)
    };
    let binders = Vec::from_iter(literal.terms.iter().map(binder));
    let atom = binders.iter().max().copied()??;
    let unknown = binders.iter().position(|&binder| binder == Some(atom))?;
    (!binders[unknown + 1..].contains(&Some(atom))).then_some(())?;
    let LiteralKind::Atom(read) = rule.body[atom].kind else { return None };
    let read = &program.relations[read];
    // Only stored rows are sorted.
    let is_stored = read.kind == RelationKind::Stored || read.lifetime == Lifetime::Database;
    let can_use = comparison == Comparison::Equal || is_stored;
    (can_use && read.given.is_empty() && !matches!(read.kind, RelationKind::Best(_)))
        .then_some(())?;

    let (comparison, value) = match [uses(left, unknown)?, uses(right, unknown)?] {
        [1, 0] => isolate(left, comparison, right.clone(), unknown)?,
        [0, 1] => isolate(right, mirrored(comparison), left.clone(), unknown)?,
        _ => return None,
    };
    let mut others = literal.terms.clone();
    let term = others.remove(unknown);
    Some(Solved {
        atom,
        unknown: term,
        comparison,
        value: without(value, unknown),
        others,
        domain,
        source,
    })
}

/// How often an input occurs. `None` unless all is arithmetic.
fn uses(expression: &Expression, input: usize) -> Option<usize> {
    match expression {
        Expression::Input(other) => Some(usize::from(*other == input)),
        Expression::Value(_) => Some(0),
        Expression::Negative(inner, _) => uses(inner, input),
        Expression::Binary(left, _, right, _) => Some(uses(left, input)? + uses(right, input)?),
        _ => None,
    }
}

/// Solves `side comparison value` for an input of that side.
fn isolate(
    side: &Expression,
    comparison: Comparison,
    value: Expression,
    input: usize,
) -> Option<(Comparison, Expression)> {
    let Expression::Binary(left, operator, right, span) = side else {
        return matches!(side, Expression::Input(_)).then_some((comparison, value));
    };
    let binary = |left, operator, right| Expression::Binary(left, operator, right, *span);
    let value = Box::new(value);
    match (operator, uses(left, input)? > 0) {
        (Operator::Add, true) => {
            isolate(left, comparison, binary(value, Operator::Subtract, right.clone()), input)
        }
        (Operator::Add, false) => {
            isolate(right, comparison, binary(value, Operator::Subtract, left.clone()), input)
        }
        (Operator::Subtract, true) => {
            isolate(left, comparison, binary(value, Operator::Add, right.clone()), input)
        }
        (Operator::Subtract, false) => isolate(
            right,
            mirrored(comparison),
            binary(left.clone(), Operator::Subtract, value),
            input,
        ),
        _ => None,
    }
}

fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::AtMost => Comparison::AtLeast,
        Comparison::Greater => Comparison::Less,
        Comparison::AtLeast => Comparison::AtMost,
        Comparison::Equal | Comparison::Differ => comparison,
    }
}

/// The same expression once an input that it does not read is gone.
fn without(expression: Expression, input: usize) -> Expression {
    let inner = |inner: Box<Expression>| Box::new(without(*inner, input));
    match expression {
        Expression::Input(other) => Expression::Input(other - usize::from(other > input)),
        Expression::Negative(value, span) => Expression::Negative(inner(value), span),
        Expression::Binary(left, operator, right, span) => {
            Expression::Binary(inner(left), operator, inner(right), span)
        }
        _ => expression,
    }
}
