//! Lets a `min` or `max` recursion over sums be searched from the end that its rules do not suit.
//!
//! `cost(A, C, D + E) :- cost(A, B, D), leg(B, C, E).` carries `A`. For a given `C`, the same rows
//! are those of the other rules, each with the best total of steps from its own end to `C`.

use earley_program::text::Text;
use earley_program::{
    Constant, DomainId, Ends, Literal, LiteralKind, MAX_COLUMNS, Meaning, OriginId, Program,
    Relation, RelationId, RelationKind, Rule, Signature, Term,
};
use quote::quote;

use crate::host::{self, Code, Expression, Host, Operation};
use crate::syntax::tree::Operator;

/// A recursive rule.
struct Step {
    origin: Option<OriginId>,
    head: Vec<Term>,
    /// The terms of its recursive atom.
    call: Vec<Term>,
    /// Its other literals, atoms first and the sum last.
    rest: Vec<Literal>,
    fresh: Vec<Term>,
}

pub fn add_turned(program: &mut Program, host: &mut Host) {
    for id in program.relations.ids() {
        let relation = &program.relations[id];
        let (RelationKind::Best(_), [.., domain], []) =
            (relation.kind, &relation.columns[..], &relation.given[..])
        else {
            continue;
        };
        let recurs =
            |rule: &&Rule| rule.body.iter().any(|literal| program.recurs(relation, literal));
        let (recursive, bases): (Vec<_>, Vec<_>) = relation.rules.iter().partition(recurs);
        let is_carried = |&column: &usize| recursive.iter().all(|rule| carries(id, rule, column));
        let (carried, moving): (Vec<_>, Vec<_>) =
            (0..relation.columns.len() - 1).partition(is_carried);
        let steps: Option<Vec<_>> =
            recursive.iter().map(|rule| step(program, id, rule, &moving)).collect();
        let fits = !carried.is_empty()
            && (1..MAX_COLUMNS / 2).contains(&moving.len())
            && host.domains[*domain].sign().is_some();
        if let Some(steps) = steps.filter(|_| fits) {
            let bases = bases.into_iter().cloned().collect();
            let turned = turn(program, host, id, &moving, steps, bases);
            program.relations[id].ends = Some(Ends { carried, turned });
        }
    }
}

fn carries(id: RelationId, rule: &Rule, column: usize) -> bool {
    let term = rule.head[column];
    let passes =
        |literal: &Literal| literal.kind == LiteralKind::Atom(id) && literal.terms[column] == term;
    term.variable().is_some() && rule.uses(term) == 2 && rule.body.iter().any(passes)
}

/// A rule that adds to the value of its one recursive atom, and can be solved without that atom.
fn step(program: &Program, id: RelationId, rule: &Rule, moving: &[usize]) -> Option<Step> {
    let (calls, mut rest): (Vec<_>, Vec<_>) = rule
        .body
        .iter()
        .cloned()
        .partition(|literal| program.recurs(&program.relations[id], literal));
    let [call] = &calls[..] else { return None };
    let is_atom = |literal: &Literal| matches!(literal.kind, LiteralKind::Atom(read) if program.relations[read].given.is_empty());
    rest.sort_by_key(|literal| (literal.waits, !is_atom(literal)));
    let (sum, others) = rest.split_last()?;
    let (LiteralKind::Compute(operation), [inputs @ .., total]) = (sum.kind, &sum.terms[..]) else {
        return None;
    };
    let (value, Meaning::Sum(terms)) =
        (*call.terms.last()?, &program.operations[operation].meaning)
    else {
        return None;
    };
    let is_bound = |term: &Term| {
        term.variable().is_none()
            || others.iter().any(|literal| is_atom(literal) && literal.terms.contains(term))
    };
    let moved = moving.iter().flat_map(|&column| [&call.terms[column], &rule.head[column]]);
    let needed = others.iter().flat_map(|literal| &literal.terms).chain(inputs).chain(moved);
    let fits = call.kind == LiteralKind::Atom(id)
        && terms.iter().any(|&input| inputs[input] == value)
        && Some(total) == rule.head.last()
        && (rule.uses(value), rule.uses(*total)) == (2, 2)
        && others.iter().all(|literal| !literal.waits)
        && needed.filter(|term| **term != value).all(is_bound);
    let (head, fresh) = (rule.head.clone(), rule.fresh().take(moving.len()).collect());
    fits.then(|| Step {
        origin: rule.origin,
        head,
        call: call.terms.clone(),
        rest: rest.clone(),
        fresh,
    })
}

fn turn(
    program: &mut Program,
    host: &mut Host,
    id: RelationId,
    moving: &[usize],
    steps: Vec<Step>,
    bases: Vec<Rule>,
) -> RelationId {
    let source = program.relations[id].clone();
    let (last, domain) = (source.columns.len() - 1, source.columns[source.columns.len() - 1]);
    let pick = |terms: &[Term]| moving.iter().map(|&column| terms[column]).collect::<Vec<_>>();
    let way = |from: &[Term], to: &[Term], total| [from, to, &[total]].concat();
    let (zero, add) =
        (zero(program, host, domain), addition(program, host, domain, steps[0].origin));

    let to_goal = LiteralKind::Atom(program.relations.next_id());
    let goal = &steps[0].fresh;
    let mut rules = vec![Rule { origin: None, head: way(goal, goal, zero), body: Vec::new() }];
    rules.extend(steps.iter().map(|Step { origin, head, call, rest, fresh: goal }| {
        let onward = Literal::plain(to_goal, way(&pick(head), goal, call[last]));
        let body = [onward].into_iter().chain(rest.iter().cloned()).collect();
        Rule { origin: *origin, head: way(&pick(call), goal, head[last]), body }
    }));
    let ends =
        moving.iter().chain(moving).chain([&last]).map(|&column| source.columns[column]).collect();
    program.relations.push(Relation {
        rules,
        given: (moving.len()..2 * moving.len()).collect(),
        recursion: source.recursion,
        ..Relation::new(&format!("steps of {}", source.name), ends, source.kind)
    });

    let turn_base = |mut rule: Rule| {
        let mut fresh = rule.fresh();
        let goal: Vec<_> = fresh.by_ref().take(moving.len()).collect();
        let [steps, total] = [(); 2].map(|()| fresh.next().expect("variables do not run out"));
        rule.body.insert(0, Literal::plain(to_goal, way(&pick(&rule.head), &goal, steps)));
        rule.body.push(Literal {
            kind: add,
            terms: vec![rule.head[last], steps, total],
            waits: true,
        });
        moving.iter().zip(goal).for_each(|(&column, term)| rule.head[column] = term);
        rule.head[last] = total;
        rule
    };
    let rules = bases.into_iter().map(turn_base).collect();
    program.relations.push(Relation { rules, given: moving.to_vec(), finals: None, ..source })
}

fn zero(program: &mut Program, host: &mut Host, domain: DomainId) -> Term {
    host.constants.push(host::Constant::Value(domain, quote!(0)));
    // Not marked as a literal, since the program may have another 0.
    Term::Constant(program.constants.push(Constant::new("0".into(), false)))
}

fn addition(
    program: &mut Program,
    host: &mut Host,
    domain: DomainId,
    origin: Option<OriginId>,
) -> LiteralKind {
    let site = origin.map_or(host.database.name.span().into(), |origin| host.sites[origin].clone());
    let [a, b] = [0, 1].map(|input| Box::new(Expression::Input(input)));
    let code = Code::Compute(Expression::Binary(a, Operator::Add, b, site.span), domain);
    let text = Text::new("S = A + B", &["A", "B", "S"].map(String::from));
    program.operations.push(Signature::new(text, Some(domain), code.meaning()));
    LiteralKind::Compute(host.operations.push(Operation { inputs: vec![domain; 2], code, site }))
}
