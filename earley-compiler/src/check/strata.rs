//! Gives each recursion through a negation or an aggregate its meaning, or refuses it.

use std::collections::BTreeMap;

use earley_program::graph::{Graph, components, shortest_path};
use earley_program::{Component, Fold, IdVec, RelationId, RelationKind};

use super::checker::Checker;
use super::dependency::{Dependency, Enclosure};
use super::thresholds::Flaw;
use crate::diagnostic::Diagnostic;
use crate::host::Need;
use crate::{cost, work};

/// Relations that the user named, and that depend on each other.
#[derive(Default)]
struct Recursion {
    members: Vec<RelationId>,
    /// A member that has a `min`, `max` or `join` column.
    best: Option<RelationId>,
    /// The atoms by which it reads itself under a negation or an aggregate.
    enclosed: Vec<Dependency>,
}

impl Checker<'_> {
    pub(super) fn stratify(&mut self) {
        let relations = &self.program.relations;
        let mut graph: Graph<RelationId> = relations.map(|_| Vec::new());
        self.dependencies.iter().for_each(|edge| graph[edge.from].push(edge.to));
        let component = components(&graph);
        let mut recursions: BTreeMap<Component, Recursion> = BTreeMap::new();
        for (id, relation) in relations.pairs() {
            let recursion = recursions.entry(component[id]).or_default();
            recursion.members.push(id);
            if matches!(relation.kind, RelationKind::Best(_)) {
                recursion.best = Some(id);
            }
        }
        // In the written order, which the messages keep.
        let mut unstratified = Vec::new();
        for edge in std::mem::take(&mut self.dependencies) {
            let recursion = recursions.entry(component[edge.to]).or_default();
            if component[edge.from] != component[edge.to] {
                recursion.best.inspect(|&best| self.refuse_leftovers(&edge, best));
            } else if !edge.under.is_empty() {
                unstratified.extend(recursion.enclosed.is_empty().then_some(component[edge.to]));
                recursion.enclosed.push(edge);
            }
        }
        if !unstratified.is_empty() {
            self.give_meanings(unstratified.iter().map(|id| &recursions[id]), &graph);
        }
    }

    fn refuse_leftovers(&mut self, edge: &Dependency, best: RelationId) {
        let relations = &self.program.relations;
        if matches!(relations[edge.to].kind, RelationKind::Best(_)) {
            return;
        }
        let [callee, best] = [edge.to, best].map(|id| &relations[id].name);
        let message = format!("`{callee}` cannot be read from outside its recursion with `{best}`");
        self.report.error(
            Diagnostic::new(edge.span, message)
                .note(format!(
                    "it would hold values that `{best}` has since replaced with better ones"
                ))
                .help(format!(
                    "read `{best}`, or give `{callee}` a `min`, `max` or `join` column too"
                )),
        );
    }

    /// The least fixed point goes first: it agrees with the other meaning wherever that has one, and
    /// also answers on data with a cycle.
    fn give_meanings<'r>(
        &mut self,
        recursions: impl Iterator<Item = &'r Recursion>,
        graph: &Graph<RelationId>,
    ) {
        let (mut monotone, mut acyclic) = (Vec::new(), Vec::new());
        for recursion in recursions {
            // Each aggregate is sought among all rules, and so is the path for a message.
            let visits: usize = recursion.enclosed.iter().map(|edge| edge.under.len()).sum();
            if !work::afford(|| visits.saturating_mul(cost::of_visit(&self.program)) / 2) {
                return;
            }
            let mut edges = recursion.enclosed.iter();
            let flawed = edges.find_map(|edge| Some((edge, self.flaw(edge, recursion.best)?)));
            let is_function = |&id: &RelationId| !self.program.relations[id].given.is_empty();
            let can_descend = recursion.best.is_none() && recursion.members.iter().all(is_function);
            let unsure = self.sums_of_unknown_sign(&recursion.enclosed);
            match flawed {
                None if unsure.is_empty() || !can_descend => {
                    for terms in unsure {
                        let folded = self.folded[&terms];
                        self.types.require(folded.class, Need::Unsigned, folded.span);
                    }
                    monotone.push(recursion.members[0]);
                }
                Some((edge, flaw)) if !can_descend => {
                    let error = self.refusal(edge, flaw, recursion, graph);
                    self.report.error(error);
                }
                _ => acyclic.push(recursion.members[0]),
            }
        }
        // After a mistake the rules may lack what these rely on.
        if self.report.is_clean() {
            let component: IdVec<RelationId, Component> = components(&self.program.graph());
            for member in monotone {
                self.make_monotone(member, &component);
            }
            self.complete_by_argument(&acyclic);
        }
    }

    /// Why more rows for an atom might take a solution from its rule.
    fn flaw(&mut self, edge: &Dependency, best: Option<RelationId>) -> Option<Flaw> {
        let mut is_negated = false;
        for &enclosure in &edge.under {
            match enclosure {
                Enclosure::Negation => is_negated = !is_negated,
                Enclosure::Aggregate(_) if is_negated => return Some(Flaw::Negated),
                Enclosure::Aggregate(terms) => {
                    let flaw = self.flaw_of_aggregate(terms).or(best.map(Flaw::BesideBest));
                    if flaw.is_some() {
                        return flaw;
                    }
                }
            }
        }
        is_negated.then_some(Flaw::Negated)
    }

    fn refusal(
        &self,
        edge: &Dependency,
        flaw: Flaw,
        recursion: &Recursion,
        graph: &Graph<RelationId>,
    ) -> Diagnostic {
        let relations = &self.program.relations;
        let name = |id: RelationId| &relations[id].name;
        let (head, callee) = (name(edge.from), name(edge.to));
        let (verb, noun) = match flaw {
            Flaw::Negated => ("negates", "negation"),
            _ => ("aggregates", "aggregate"),
        };
        let path = shortest_path(graph, edge.to, edge.from);
        let back = path[1..].iter().map(|&next| format!(", which uses `{}`", name(next)));
        let error =
            Diagnostic::new(edge.span, format!("`{head}` depends on itself through this {noun}"))
                .note(format!("`{head}` {verb} `{callee}`{}", back.collect::<String>()));
        let error = error.help(match flaw {
            Flaw::Negated => "to say \"for all\", put the atom under two `!` in one rule: \
                              `ready(T) :- task(T), !(needs(T, D), !ready(D)).`"
                .to_owned(),
            Flaw::Fold(Fold::Min | Fold::Max) => "for a recursive least or greatest value, \
                                                  declare a column: `relation cost(u32, min u64);`"
                .to_owned(),
            Flaw::Fold(_) => format!("`{callee}` must be complete before this aggregate reads it, so break the cycle"),
            Flaw::Signed => "for a threshold, give the terms an unsigned type, so that the sum only grows".to_owned(),
            Flaw::Used => "for a threshold, use the result only on the greater side of `>` or `>=`: \
                           `N = count(follows(X, Y), active(Y)), N >= 2`"
                .to_owned(),
            Flaw::BesideBest(best) => format!(
                "a threshold would also count values that `{0}` has since replaced, so keep `{0}` out of this recursion",
                name(best)
            ),
        });
        let plain = recursion.members.iter().filter(|&&id| relations[id].given.is_empty());
        let plain: Vec<_> = plain.map(|&id| format!("`{}`", name(id))).collect();
        error.help(match recursion.best.map(name) {
            Some(best) => format!(
                "if the data has no cycle, use an aggregate in place of the last column of `{best}`, \
                 and give each relation here an `in` column"
            ),
            None => format!(
                "if the data has no cycle, give {}{} an `in` column, as in `relation cost(in u32, u64);`",
                if plain.len() > 1 { "each of " } else { "" },
                plain.join(", ")
            ),
        })
    }
}
