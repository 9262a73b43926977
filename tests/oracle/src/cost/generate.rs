//! The data, and the program of each seed.

use std::collections::BTreeSet;

use super::rules::{Atom, Literal, Program, Query, Row, Rule};
use super::work::{Evaluation, Question};
use crate::Rng;

const NODES: usize = 3000;
/// The orders in which each program's literals are written.
const WORDINGS: usize = 3;

/// The rows of each input. They differ in how far they fan in and out, so no one order suits all.
#[must_use]
pub fn inputs() -> Vec<Vec<Vec<u32>>> {
    let mut rng = Rng::new(0);
    let mut draw = |row: &dyn Fn(usize, &mut Rng) -> Option<Vec<usize>>| {
        let rows = (0..NODES).filter_map(|node| row(node, &mut rng));
        Vec::from_iter(BTreeSet::from_iter(
            rows.map(|row| row.into_iter().map(|value| value as u32).collect::<Row>()),
        ))
    };
    vec![
        draw(&|node, _| (node % 12 > 0).then(|| vec![node - 1, node])),
        draw(&|node, rng| Some(vec![node, rng.below(1 + node / 8)])),
        draw(&|_, rng| rng.chance(70).then(|| vec![rng.below(NODES), rng.below(NODES)])),
        draw(&|node, rng| rng.chance(3).then(|| vec![rng.below(3), node])),
        draw(&|node, rng| Some(vec![node, node / 4 * 4 + rng.below(4), rng.below(3)])),
        draw(&|node, rng| rng.chance(80).then(|| vec![node])),
        draw(&|node, rng| rng.chance(1).then(|| vec![node])),
    ]
}

/// A program in several wordings, with what bottom-up evaluation makes of each query.
pub struct Sample {
    pub(super) wordings: Vec<Program>,
    pub(super) questions: Vec<Question>,
}

impl Sample {
    /// The seed's first program that derives enough to be of interest, and not too much to wait for.
    pub fn new(seed: u64) -> Self {
        let (mut rng, inputs) = (Rng::new(seed), inputs());
        loop {
            let program = program(&mut rng, inputs.iter().map(|rows| rows[0].len()).collect());
            let Some(mut model) = Evaluation::new(&program, &inputs) else { continue };
            let questions: Option<Vec<_>> =
                program.queries.iter().map(|query| model.question(query)).collect();
            if let Some(questions) = questions.filter(|questions| questions[0].answers > 100) {
                return Sample {
                    wordings: (0..WORDINGS).map(|_| shuffled(&program, &mut rng)).collect(),
                    questions,
                };
            }
        }
    }
}

fn shuffled(program: &Program, rng: &mut Rng) -> Program {
    let mut program = program.clone();
    for rule in
        program.rules.iter_mut().chain(program.queries.iter_mut().map(|query| &mut query.rule))
    {
        (1..rule.body.len()).for_each(|at| rule.body.swap(at, rng.below(at + 1)));
    }
    program
}

fn program(rng: &mut Rng, widths: Vec<usize>) -> Program {
    let mut program =
        Program { inputs: widths.len(), widths, rules: Vec::new(), queries: Vec::new() };
    for _ in 0..=rng.below(3) {
        program.widths.push(rng.pick(&[1, 2, 2, 2]));
        for calls in [0, rng.pick(&[1, 1, 2]), rng.below(2)].into_iter().take(2 + rng.below(2)) {
            program.rules.push(rule(rng, &program, calls));
        }
    }
    let last = program.widths.len() - 1;
    let call = Atom { relation: last, variables: (0..program.widths[last]).collect() };
    let (all, end) = (call.variables.clone(), call.variables.len() - 1);
    let mut ask = |arguments, head: &[usize], body| {
        program.queries.push(Query {
            arguments,
            rule: Rule { head: Atom { relation: last, variables: head.to_vec() }, body },
        });
    };
    let pair = Atom { relation: rng.below(3), variables: vec![0, 1] };
    let filter = Literal::Holds(Atom { relation: rng.pick(&[5, 6]), variables: vec![end] });
    ask(0, &all, vec![Literal::Holds(call.clone())]);
    ask(1, &[end, 0][..=end], vec![Literal::Holds(call.clone())]);
    ask(end, &all, vec![Literal::Holds(call.clone()), filter]);
    ask(0, &[0, 1], vec![Literal::Holds(pair), Literal::Lacks(call)]);
    program
}

/// A rule for the last relation. Each atom shares a variable with an earlier one, and may close a cycle.
fn rule(rng: &mut Rng, program: &Program, calls: usize) -> Rule {
    let (own, mut used, mut body) = (program.widths.len() - 1, 1, Vec::new());
    let lower = |rng: &mut Rng| {
        if own > program.inputs && rng.chance(40) { own - 1 } else { rng.below(own) }
    };
    for at in 0..calls + 1 + rng.below(2) {
        let relation = if at < calls { own } else { lower(rng) };
        let mut variables = vec![if rng.chance(70) { used - 1 } else { rng.below(used) }];
        while variables.len() < program.widths[relation] {
            let old =
                Some(rng.below(used)).filter(|old| rng.chance(15) && !variables.contains(old));
            variables.push(old.unwrap_or(used));
            used += usize::from(old.is_none());
        }
        if variables.len() > 1 && rng.chance(35) {
            variables.swap(0, 1);
        }
        body.push(Literal::Holds(Atom { relation, variables }));
    }
    let negated = lower(rng);
    match rng.below(8) {
        0 if used > 1 => body.push(Literal::Differ(0, used - 1)),
        1 => {
            let variables = (0..program.widths[negated]).map(|_| rng.below(used)).collect();
            body.push(Literal::Lacks(Atom { relation: negated, variables }));
        }
        _ => {}
    }
    Rule {
        head: Atom { relation: own, variables: [0, used - 1][2 - program.widths[own]..].to_vec() },
        body,
    }
}
