//! Remembers which flat literals each written one became, and makes the [`Rulebook`] of that.

use std::collections::HashMap;
use std::rc::Rc;

use earley_program::text::Text;
use earley_program::{
    Definition, DomainId, IdVec, Law, Nature, OriginId, Phrase, PhraseKind, Program, RelationId,
    RelationKind, Rule, Rulebook, Term, Variable, Variant, position_or_push,
};

use super::goal::Goal;
use super::outline::is_open;
use super::variables::{Binding, Variables};
use crate::syntax::tree::{self, TermKind};

/// So many facts of a program have their own line. Each line is more for rustc to compile.
const PLACED_FACTS: usize = 256;

#[derive(Default)]
pub struct Phrases {
    /// The numbers of the literals that are being checked, the outermost first.
    open: Vec<usize>,
    count: usize,
    /// By relation and the position of the rule.
    of_rules: HashMap<(RelationId, usize), Vec<Phrase>>,
    stated: HashMap<RelationId, Vec<OriginId>>,
    facts: usize,
}

impl Phrases {
    pub fn begin(&mut self) {
        self.open.push(self.count);
        self.count += 1;
    }

    /// The mark that is to follow the `goals` of a literal.
    pub fn end(
        &mut self,
        literal: &tree::Literal,
        goals: &[Goal],
        bindings: &IdVec<Variable, Binding>,
    ) -> Goal {
        let (kind, sources) = sources(literal);
        let all: Variables =
            goals.iter().filter(|_| !sources.is_empty()).flat_map(Goal::variables).collect();
        let named = all.into_iter().filter_map(|variable| {
            let Binding { name, class, .. } = &bindings[variable];
            Some((name.clone().filter(|name| name != "_")?, (variable, *class)))
        });
        let (names, variables): (Vec<_>, Vec<_>) = named.unzip();
        let texts = sources.iter().map(|source| Text::new(source, &names)).collect();
        let place = self.open.clone();
        self.open.pop();
        let phrase = Phrase { kind, literals: Vec::new(), place, texts, variables };
        Goal::Mark(goals.len(), Rc::new(phrase))
    }

    /// Notes a flat rule. `sources` has the position among the `goals` that each literal came from.
    pub fn add_rule(&mut self, rule: (RelationId, usize), goals: &[Goal], sources: &[usize]) {
        let phrases = goals.iter().enumerate().filter_map(|(end, goal)| {
            let Goal::Mark(count, phrase) = goal else { return None };
            let is_multiplied_out = phrase.kind == PhraseKind::Alternatives
                && !matches!(goals[..end].last(), Some(Goal::Either(_)));
            let own = (!is_multiplied_out).then(|| end - count..end)?;
            let literals = (0..sources.len()).filter(|&at| own.contains(&sources[at])).collect();
            Some(Phrase { literals, ..Phrase::clone(phrase) })
        });
        self.of_rules.insert(rule, phrases.collect());
    }

    /// Whether the next fact of a relation is to have its own line.
    pub fn places_fact(&self, relation: RelationId) -> bool {
        self.facts < PLACED_FACTS || !self.stated.contains_key(&relation)
    }

    pub fn add_fact(&mut self, relation: RelationId, origin: OriginId) {
        self.stated.entry(relation).or_default().push(origin);
        self.facts += 1;
    }

    /// `is_named` tells the user's derived relations from the checker's.
    pub fn finish(&mut self, program: &Program, is_named: impl Fn(RelationId) -> bool) -> Rulebook {
        let definitions = program.relations.pairs().map(|(id, relation)| {
            let nature = match relation.kind {
                RelationKind::Stored => Nature::Stored,
                RelationKind::Best(extreme) => Nature::Best(extreme),
                RelationKind::Query => Nature::Named,
                _ if is_named(id) => Nature::Named,
                _ => Nature::Helper,
            };
            let copies = relation.rules.iter().filter(|rule| rule.origin.is_none());
            let twins = copies.filter(|_| nature != Nature::Helper);
            let variant = |(at, rule): (usize, &Rule)| {
                let is_sibling = relation.rules[..at].last().is_some_and(|last| {
                    nature == Nature::Helper
                        || (last.origin, &last.head) == (rule.origin, &rule.head)
                });
                let phrases = self.of_rules.remove(&(id, at)).unwrap_or_default();
                variant(rule.clone(), phrases, is_sibling)
            };
            Definition {
                name: relation.name.clone().into(),
                columns: relation.columns.clone(),
                given: relation.given.clone(),
                nature,
                recursion: relation.recursion,
                twins: twins.filter_map(|rule| rule.body.first()?.relation()).collect(),
                rules: relation.rules.iter().enumerate().map(variant).collect(),
                stated: self.stated.remove(&id).unwrap_or_default(),
            }
        });
        definitions.collect()
    }
}

/// Every class that the rulebook names, which is to become a domain.
pub fn classes(book: &mut Rulebook) -> impl Iterator<Item = &mut DomainId> {
    book.iter_mut().flat_map(|Definition { columns, rules, .. }| {
        let phrases = rules.iter_mut().flat_map(|variant| &mut variant.phrases);
        phrases.flat_map(|phrase| &mut phrase.variables).map(|(_, class)| class).chain(columns)
    })
}

/// What a literal is, and the texts that show it.
fn sources(literal: &tree::Literal) -> (PhraseKind, Vec<String>) {
    let kind = match literal {
        tree::Literal::Either(_) => return (PhraseKind::Alternatives, Vec::new()),
        tree::Literal::Holds(tree::Term { kind: TermKind::Atom(atom), .. }) => {
            let mut columns = Vec::from_iter(atom.terms.iter().map(ToString::to_string));
            let has_block = columns.iter().any(|column| column.contains('{'));
            if !has_block && !atom.terms.iter().any(is_open) {
                columns.clear();
            }
            return (PhraseKind::Atom, columns);
        }
        tree::Literal::Not(tree::Term { kind: TermKind::Atom(_), .. })
        | tree::Literal::Neither(_) => PhraseKind::Negation,
        _ => PhraseKind::Other,
    };
    (kind, vec![literal.to_string()])
}

fn variant(mut rule: Rule, mut phrases: Vec<Phrase>, is_sibling: bool) -> Variant {
    let mut order = Vec::new();
    let mut number = |variable| Variable(position_or_push(&mut order, variable));
    rule.substitute(|term| term.variable().map_or(term, |old| Term::Variable(number(old))));
    for (variable, _) in phrases.iter_mut().flat_map(|phrase| &mut phrase.variables) {
        *variable = number(*variable);
    }
    Variant { rule, variables: order.len(), is_sibling, law: Law::None, phrases }
}
