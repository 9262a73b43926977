//! `p :- p, p` is the closure of `p`'s other rules, which one step at a time reaches too.
//!
//! Asked from one node, the rule as written searches again from every node that it comes to.

use earley_program::{
    Closure, Laws, Literal, LiteralKind, Meaning, Program, Relation, RelationId, RelationKind,
    Rule, Term,
};

/// A transitive rule.
pub(super) struct Chain {
    /// The position of the atom that ends where the head does.
    pub(super) second: usize,
    /// Each column at the start, with the column at the end that it meets.
    pub(super) pairs: Vec<(usize, usize)>,
}

impl Chain {
    fn mirror(&self, terms: &[Term]) -> Vec<Term> {
        let mut terms = terms.to_vec();
        self.pairs.iter().for_each(|&(from, to)| terms.swap(from, to));
        terms
    }
}

pub fn linearise(program: &mut Program) {
    for id in program.relations.ids() {
        program.relations[id].closure = by_laws(program, id).or_else(|| by_steps(program, id));
        let Some((mut chained, chain, steps)) = divide(program, id) else { continue };
        let relation = &program.relations[id];
        let step = Relation::new(&relation.name, relation.columns.clone(), RelationKind::Derived);
        let step = LiteralKind::Atom(program.relations.push(Relation { rules: steps, ..step }));
        chained.body[chain.second].kind = step;
        let head: Vec<_> = chained.fresh().take(chained.head.len()).collect();
        let first = Rule { origin: None, body: vec![Literal::plain(step, head.clone())], head };
        program.relations[id].rules = vec![first, chained];
    }
}

/// A relation's transitive rule, and the rules for one step, both ways if it is symmetric.
fn divide(program: &Program, id: RelationId) -> Option<(Rule, Chain, Vec<Rule>)> {
    let relation = &program.relations[id];
    let Parts { transitive, chain, is_symmetric, steps } = parts(program, id)?;
    if !relation.given.is_empty() || !steps.iter().all(|rule| can_be_step(program, id, rule)) {
        return None;
    }
    let mirrored =
        steps.iter().map(|&rule| Rule { head: chain.mirror(&rule.head), ..rule.clone() });
    let mirrored = mirrored.filter(|_| is_symmetric);
    let steps = steps.iter().copied().cloned().chain(mirrored).collect();
    Some((transitive.clone(), chain, steps))
}

/// The rules of a relation that has a transitive one.
struct Parts<'a> {
    transitive: &'a Rule,
    chain: Chain,
    is_symmetric: bool,
    /// Those that state neither law.
    steps: Vec<&'a Rule>,
}

fn parts(program: &Program, id: RelationId) -> Option<Parts<'_>> {
    let each = program.relations[id].rules.iter().enumerate();
    let (at, chain) = each.clone().find_map(|(at, rule)| Some((at, chain(program, id, rule)?)))?;
    let is_symmetry = |rule: &&Rule| match &rule.body[..] {
        [only] => {
            only.kind == LiteralKind::Atom(id)
                && are_distinct(&rule.head)
                && chain.mirror(&only.terms) == rule.head
        }
        _ => false,
    };
    let others = each.filter(|&(other, _)| other != at).map(|(_, rule)| rule);
    let (symmetries, steps): (Vec<_>, Vec<_>) = others.partition(is_symmetry);
    Some(Parts {
        transitive: &program.relations[id].rules[at],
        is_symmetric: !symmetries.is_empty(),
        chain,
        steps,
    })
}

fn is_plain(relation: &Relation) -> bool {
    matches!(relation.kind, RelationKind::Derived | RelationKind::Tabled)
        && relation.given.is_empty()
}

/// The closure that a transitive rule states.
fn by_laws(program: &Program, id: RelationId) -> Option<Closure> {
    let relation = &program.relations[id];
    let Parts { transitive, chain, is_symmetric, steps } = parts(program, id)?;
    let [(from, to)] = chain.pairs[..] else { return None };
    let recurs = steps.iter().flat_map(|rule| &rule.body).any(|it| program.recurs(relation, it));
    let laws = if is_symmetric { Laws::Equivalence } else { Laws::Transitive };
    (is_plain(relation) && transitive.body.len() == 2 && (is_symmetric || !recurs))
        .then(|| Closure { from, to, laws, base: steps.into_iter().cloned().collect() })
}

/// The closure that is written a step at a time: each rule once alone, and once beside the recursion.
fn by_steps(program: &Program, id: RelationId) -> Option<Closure> {
    let relation = &program.relations[id];
    let recurs = |rule: &&Rule| rule.body.iter().any(|literal| program.recurs(relation, literal));
    let (longer, base): (Vec<_>, Vec<_>) = relation.rules.iter().partition(recurs);
    (is_plain(relation) && longer.len() == base.len()).then_some(())?;
    let form = |mut rule: Rule| {
        rule.renumber();
        (rule.head, Vec::from_iter(rule.body.into_iter().map(|it| (it.kind, it.terms))))
    };
    let mut unmatched = Vec::from_iter(base.iter().map(|&rule| form(rule.clone())));
    let mut ends = None;
    for rule in longer {
        let (moving, fixed, step) = step_of(id, rule)?;
        (*ends.get_or_insert((moving, fixed)) == (moving, fixed)).then_some(())?;
        let step = form(step);
        unmatched.swap_remove(unmatched.iter().position(|other| *other == step)?);
    }
    let (from, to) = ends?;
    Some(Closure { from, to, laws: Laws::Transitive, base: base.into_iter().cloned().collect() })
}

/// The column that a rule moves on, the other end, and the rule without its recursive atom.
fn step_of(id: RelationId, rule: &Rule) -> Option<(usize, usize, Rule)> {
    let mut step = rule.clone();
    let call = step.body.remove(rule.body.iter().position(|it| it.kind == LiteralKind::Atom(id))?);
    let (moved, kept): (Vec<_>, Vec<_>) =
        (0..rule.head.len()).partition(|&at| rule.head[at] != call.terms[at]);
    let [moving] = moved[..] else { return None };
    let fixed = kept.into_iter().find(|&at| rule.uses(rule.head[at]) == 2)?;
    step.head[fixed] = call.terms[moving];
    (are_distinct(&rule.head) && are_distinct(&call.terms)).then_some((moving, fixed, step))
}

/// Whether a rule may move to the relation of steps. That holds a second copy of its rows, so it must
/// be able to keep every one, and should be small beside the closure.
pub(super) fn can_be_step(program: &Program, id: RelationId, rule: &Rule) -> bool {
    let relation = &program.relations[id];
    // It could not drop the rows that came from a value which has since improved.
    let has_final_rows = !matches!(relation.kind, RelationKind::Best(_));
    // Where the closure comes back through other relations, most of its rows are steps.
    let is_direct = |call: &Literal| call.kind == LiteralKind::Atom(id);
    let mut calls = rule.body.iter().filter(|literal| program.recurs(relation, literal));
    calls.all(|call| has_final_rows && is_direct(call))
}

pub(super) fn are_distinct(terms: &[Term]) -> bool {
    terms
        .iter()
        .enumerate()
        .all(|(at, term)| term.variable().is_some() && !terms[..at].contains(term))
}

/// The rule as a chain, if it is *associative*: a path then gives the same row wherever it is cut in
/// two, and so it may as well be cut before its last step.
pub(super) fn chain(program: &Program, id: RelationId, rule: &Rule) -> Option<Chain> {
    let (atoms, others): (Vec<_>, Vec<_>) =
        (0..rule.body.len()).partition(|&at| rule.body[at].kind == LiteralKind::Atom(id));
    let [a, b] = atoms[..] else { return None };
    let is_best = matches!(program.relations[id].kind, RelationKind::Best(_));
    let head = &rule.head;
    let keys = head.len() - usize::from(is_best);
    let (left, right) = (&rule.body[a].terms, &rule.body[b].terms);
    [head, left, right].iter().all(|terms| are_distinct(terms)).then_some(())?;
    let mut pairs = Vec::new();
    let mut ends = 0;
    for column in 0..keys {
        match (head[column] == left[column], head[column] == right[column]) {
            (true, true) => {}
            (true, false) => {
                let to = left[..keys].iter().position(|&term| term == right[column])?;
                (head[to] == right[to] && rule.uses(right[column]) == 2).then_some(())?;
                pairs.push((column, to));
            }
            (false, true) => ends += 1,
            (false, false) => return None,
        }
    }
    let is_associative = match (others.as_slice(), pairs.as_slice()) {
        ([], _) => !is_best,
        (&[sum], _) if is_best => {
            adds(program, &rule.body[sum], [left[keys], right[keys], head[keys]])
                && rule.uses(left[keys]) + rule.uses(right[keys]) == 4
        }
        // A guard must lose nothing by being applied to every prefix. One that keeps the two ends apart
        // does not: a path through its own start has a shorter one beside it.
        (&[guard], &[(from, to)]) => {
            let Literal { kind, terms, .. } = &rule.body[guard];
            *kind == LiteralKind::Differ && terms.contains(&head[from]) && terms.contains(&head[to])
        }
        _ => false,
    };
    (is_associative && !pairs.is_empty() && pairs.len() == ends)
        .then_some(Chain { second: b, pairs })
}

/// Whether a literal makes the last term the sum of the two others, and perhaps of a constant.
fn adds(program: &Program, literal: &Literal, [a, b, sum]: [Term; 3]) -> bool {
    let LiteralKind::Compute(operation) = literal.kind else { return false };
    matches!(&program.operations[operation].meaning, Meaning::Sum(terms) if terms.len() == 2)
        && (literal.terms == [a, b, sum] || literal.terms == [b, a, sum])
}
