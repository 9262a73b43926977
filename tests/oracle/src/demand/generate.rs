//! Draws programs whose rules are chains from one node to another, with conditions along them and
//! their literals in any order.

use super::rules::{
    Atom, FLAG, GRANT, INPUTS, Kind, Literal, PAIRED, Program, Query, Rule, Term, UNTIL,
};
use super::tenants::{NODES, ROLES, Row, TIMES};
use crate::rng::Rng;

const RELATIONS: usize = 3;
const QUERIES: usize = 4;

/// A program, and arguments for each of its queries. They name nodes of the first tenant.
pub struct Sample {
    pub(super) program: Program,
    pub(super) arguments: Vec<Row>,
}

impl Sample {
    /// The sample of a seed.
    #[must_use]
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::new(seed);
        let columns = INPUTS.map(<[Kind]>::to_vec).to_vec();
        let mut program = Program { columns, rules: Vec::new(), queries: Vec::new() };
        (0..RELATIONS).for_each(|_| add_relation(&mut program, rng));
        (0..QUERIES).for_each(|_| add_query(&mut program, rng));
        let mut value = |kind: &Kind| match kind {
            Kind::Node => rng.below(NODES) as u32,
            Kind::Role => rng.below(ROLES) as u32,
            Kind::Time => rng.below(TIMES) as u32,
        };
        let each = program.queries.iter();
        let arguments = each.map(|it| it.arguments.iter().map(&mut value).collect()).collect();
        Sample { program, arguments }
    }

    /// The text of its `datalog!` block.
    #[must_use]
    pub fn text(&self) -> String {
        self.program.to_string()
    }
}

/// A rule in the making.
struct Chain<'a> {
    program: &'a Program,
    rng: &'a mut Rng,
    variables: usize,
    body: Vec<Literal>,
    ends: [Term; 2],
    /// Those of the head.
    role: Option<Term>,
    now: Option<Term>,
}

impl<'a> Chain<'a> {
    fn new(program: &'a Program, rng: &'a mut Rng, kinds: &[Kind]) -> Self {
        let [first, last, role, now] = [0, 1, 2, 3].map(Term::Variable);
        Chain {
            program,
            rng,
            variables: 4,
            body: Vec::new(),
            ends: [first, last],
            role: kinds.contains(&Kind::Role).then_some(role),
            now: kinds.contains(&Kind::Time).then_some(now),
        }
    }

    fn fresh(&mut self) -> Term {
        self.variables += 1;
        Term::Variable(self.variables - 1)
    }

    /// A relation between two nodes, before `end`.
    fn pick(&mut self, end: usize) -> usize {
        let inputs = (0..=PAIRED).chain(INPUTS.len()..end);
        self.rng.pick(&Vec::from_iter(inputs.chain(INPUTS.len()..end)))
    }

    fn atom(&mut self, relation: usize, nodes: [Term; 2]) -> Atom {
        let mut nodes = nodes.into_iter();
        let terms = self.program.columns[relation].iter().map(|kind| match (kind, self.role) {
            (Kind::Node, _) => nodes.next().expect("a relation has two nodes at most"),
            (Kind::Time, _) => self.now.unwrap_or(Term::Constant(self.rng.below(TIMES) as u32)),
            (Kind::Role, Some(role)) => role,
            (Kind::Role, None) if self.rng.chance(25) => self.fresh(),
            (Kind::Role, None) => Term::Constant(self.rng.below(ROLES) as u32),
        });
        Atom { relation, terms: terms.collect() }
    }

    fn uses(&self, term: Term) -> bool {
        self.body.iter().any(|it| matches!(it, Literal::Holds(atom) if atom.terms.contains(&term)))
    }

    /// Goes from end to end through `hops`. Its conditions read relations before `own`.
    fn fill(&mut self, hops: &[usize], own: usize) {
        let mut nodes = vec![self.ends[0]];
        for (number, &relation) in hops.iter().enumerate() {
            nodes.push(if number + 1 == hops.len() { self.ends[1] } else { self.fresh() });
            let mut pair = [nodes[number], nodes[number + 1]];
            if relation != own && self.rng.chance(30) {
                pair.reverse();
            }
            let atom = self.atom(relation, pair);
            self.body.push(Literal::Holds(atom));
        }
        let node = self.rng.pick(&nodes);
        if self.role.is_some_and(|role| !self.uses(role)) {
            let any = self.fresh();
            let atom = self.atom(GRANT, [node, any]);
            self.body.push(Literal::Holds(atom));
        }
        if let Some(now) = self.now.filter(|&now| !self.uses(now)) {
            let until = self.fresh();
            self.body.push(Literal::Holds(Atom { relation: UNTIL, terms: vec![node, until] }));
            self.body.push(Literal::Less(now, until));
        } else {
            self.add_condition(node, own);
        }
        self.rng.shuffle(&mut self.body);
    }

    fn add_condition(&mut self, node: Term, own: usize) {
        let (other, any) = (self.pick(own), self.fresh());
        match self.rng.below(8) {
            0 => self.body.push(Literal::Lacks(Atom { relation: FLAG, terms: vec![node] })),
            1 => {
                let atom = self.atom(other, [self.ends[1], node]);
                self.body.push(Literal::Lacks(atom));
            }
            2 => {
                let (count, atom) = (self.fresh(), self.atom(other, [node, any]));
                self.body.push(Literal::Count(count, atom));
                self.body.push(Literal::Less(count, Term::Constant(3)));
            }
            _ => {}
        }
    }
}

fn columns(rng: &mut Rng) -> Vec<Kind> {
    let (role, now) = (rng.chance(30).then_some(Kind::Role), rng.chance(30).then_some(Kind::Time));
    [Some(Kind::Node), role, Some(Kind::Node), now].into_iter().flatten().collect()
}

fn add_relation(program: &mut Program, rng: &mut Rng) {
    let (own, kinds) = (program.columns.len(), columns(rng));
    program.columns.push(kinds.clone());
    for number in 0..2 {
        let mut chain = Chain::new(program, rng, &kinds);
        let mut hops = Vec::from_iter((0..=chain.rng.below(2)).map(|_| chain.pick(own)));
        if number > 0 && chain.rng.chance(70) {
            hops = vec![if chain.rng.chance(10) { own } else { hops[0] }, own];
            chain.rng.shuffle(&mut hops);
        }
        chain.fill(&hops, own);
        let head = chain.atom(own, chain.ends);
        let body = chain.body;
        program.rules.push(Rule { head, body });
    }
}

fn add_query(program: &mut Program, rng: &mut Rng) {
    let (own, kinds) = (program.columns.len(), columns(rng));
    let mut chain = Chain::new(program, rng, &kinds);
    let mut hops = vec![own - 1 - chain.rng.below(2)];
    if chain.rng.chance(50) {
        hops.push(chain.pick(own));
    }
    chain.fill(&hops, own);
    chain.rng.shuffle(&mut chain.ends);
    let [first, last] = chain.ends;
    let shared = [chain.role.zip(Some(Kind::Role)), chain.now.zip(Some(Kind::Time))];
    let mut given = Vec::from_iter(shared.into_iter().flatten().chain([(first, Kind::Node)]));
    let is_check = chain.rng.chance(30);
    given.extend(is_check.then_some((last, Kind::Node)));
    chain.rng.shuffle(&mut given);
    let (mut terms, arguments): (Vec<_>, _) = given.into_iter().unzip();
    terms.extend((!is_check).then_some(last));
    let rule = Rule { head: Atom { relation: own, terms }, body: chain.body };
    program.queries.push(Query { rule, arguments });
}
