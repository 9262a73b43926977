//! Writes the proof of one row.

use std::hash::BuildHasher;

use earley_program::{PhraseKind, Written};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::context::Context;
use super::fact::{Condition, Fact, Rule};
use super::graph::Graph;
use super::memory::{block_bytes, vector_bytes};
use super::proof::{Node, Proof, Says};
use super::solve::{Item, Solver, Stop};
use crate::base::{Id, OriginId, RelationId};
use crate::store::Supply;

/// `None` if the solver does not find the row.
pub(super) fn prove(
    cx: &mut Context<'_, '_>,
    solver: &mut Solver,
    relation: RelationId,
    row: &[Id],
) -> Result<Option<Proof>, Stop> {
    let Some(root) = solver.witness(cx, relation, row)? else { return Ok(None) };
    let mut graph = Graph::default();
    let root = graph.add(cx, solver, root)?;
    let listed = graph.list(root);
    let mut places = vec![0; graph.nodes.len()];
    listed.iter().enumerate().for_each(|(place, &node)| places[node] = place);

    let mut writer = Writer::default();
    writer.proof.nodes.reserve(listed.len());
    writer.proof.links.reserve(listed.len());
    writer.proof.used.edition = cx.store().edition().clone();
    for &node in &listed {
        let says = writer.says(cx, solver, graph.nodes[node].item);
        let Proof { nodes, links, .. } = &mut writer.proof;
        let start = links.len();
        links.extend(graph.below(node).iter().map(|&below| places[below]));
        nodes.push(Node { says, below: start..links.len() });
        // The text may be far larger than the search that found it.
        cx.review(|| solver.bytes() + graph.bytes() + writer.bytes())?;
    }
    Ok(Some(writer.proof))
}

#[derive(Default)]
struct Writer {
    proof: Proof,
    /// The numbers of the proof's facts. Two rows may differ, and show alike.
    listed: HashTable<usize>,
    hasher: RandomState,
    /// That of each of the proof's rules, unless it is a fact of the program.
    origins: Vec<(OriginId, usize)>,
    /// The memory that texts own.
    owned_bytes: usize,
}

impl Writer {
    fn says(&mut self, cx: &Context<'_, '_>, solver: &Solver, item: Item) -> Says {
        let says = match item {
            Item::Stored(relation, row) => {
                let (fact, input) = (cx.fact(relation, &row), cx.place(relation));
                if cx.store().input(input).supply == Supply::Input {
                    self.proof.used.rows.push((input, row));
                    return Says::Inserted(self.list(fact));
                }
                let rule = stated(cx, relation, &row, &fact);
                Says::Stated(fact, self.add_rule(rule))
            }
            Item::Derived(answer) => {
                let (relation, row, origin) = solver.conclusion(cx, answer);
                let fact = cx.fact(relation, row);
                // Only a value that was joined with a stated one has no rule.
                let origin = origin.or(cx.book[relation].stated.first().copied());
                Says::Derived(fact, self.rule(cx, origin.expect("a user's relation has rules")))
            }
            Item::Condition(frame, number, _) => {
                let (phrase, variables) = solver.phrase(cx, frame, number);
                let condition = Condition { text: cx.fill(&phrase.texts[0], phrase, variables) };
                let is_negation = phrase.kind == PhraseKind::Negation;
                if is_negation { Says::Denied(condition) } else { Says::Holds(condition) }
            }
            Item::Joined(answer) => {
                let (relation, row, _) = solver.conclusion(cx, answer);
                Says::Holds(Condition { text: format!("joined with {}", cx.fact(relation, row)) })
            }
        };
        self.owned_bytes += match &says {
            Says::Stated(fact, _) | Says::Derived(fact, _) => fact.owned_bytes(),
            Says::Denied(it) | Says::Holds(it) => block_bytes(it.text.capacity()),
            Says::Inserted(_) => 0,
        };
        says
    }

    fn list(&mut self, fact: Fact) -> usize {
        let Writer { proof: Proof { facts, .. }, listed, hasher, owned_bytes, .. } = self;
        let rehash = |&number: &usize| hasher.hash_one(&facts[number]);
        let entry = listed.entry(hasher.hash_one(&fact), |&number| facts[number] == fact, rehash);
        let number = *entry.or_insert(facts.len()).get();
        if number == facts.len() {
            *owned_bytes += fact.owned_bytes();
            facts.push(fact);
        }
        number
    }

    fn rule(&mut self, cx: &Context<'_, '_>, origin: OriginId) -> usize {
        match self.origins.binary_search_by_key(&origin, |&(origin, _)| origin) {
            Ok(at) => self.origins[at].1,
            Err(at) => {
                let Written { text, site } = cx.program.origins[origin].clone();
                let number = self.add_rule(Rule { text, site });
                self.origins.insert(at, (origin, number));
                number
            }
        }
    }

    fn add_rule(&mut self, rule: Rule) -> usize {
        self.owned_bytes += block_bytes(rule.text.capacity());
        self.proof.rules.push(rule);
        self.proof.rules.len() - 1
    }

    fn bytes(&self) -> usize {
        let Proof { facts, nodes, links, rules, used } = &self.proof;
        self.owned_bytes
            + self.listed.allocation_size()
            + vector_bytes(facts)
            + vector_bytes(nodes)
            + vector_bytes(links)
            + vector_bytes(rules)
            + vector_bytes(&used.rows)
    }
}

/// The rule that states a row of a stored relation.
fn stated(cx: &Context<'_, '_>, stored: RelationId, row: &[Id], fact: &Fact) -> Rule {
    let owner = cx.book.iter().find(|it| it.twins.contains(&stored)).unwrap_or(&cx.book[stored]);
    let rows = cx.store().input(cx.place(stored)).facts.chunks(row.len());
    let is_row = |constants: &[_]| {
        constants.iter().zip(row).all(|(&constant, &id)| cx.store().constant(constant) == id)
    };
    if let Some((&origin, _)) = owner.stated.iter().zip(rows).find(|(_, it)| is_row(it)) {
        let Written { text, site } = cx.program.origins[origin].clone();
        return Rule { text, site };
    }
    let last = *owner.stated.last().expect("the first fact of a relation has a line");
    Rule { text: format!("{fact}."), site: cx.program.origins[last].site }
}
