//! The rules of all kept relations, divided into parts.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};

use earley_program::graph::{Graph, components, postorder};
use earley_program::{Component, IdVec, MAX_COLUMNS};

use super::stages::Stages;
use crate::base::{DomainId, InputId};
use crate::compiled::{Extreme, LiteralKind, Program, Trust};
use crate::store::Store;
use crate::whole::{Clause, ClauseId, Net, Node, NodeId, Role, for_keeping};

/// A database shares it with its clones.
pub(super) struct KeptGraph {
    pub(super) program: Arc<Program>,
    pub(super) net: Net,
    /// Each comes after those that it reads.
    pub(super) parts: IdVec<Component, Part>,
    pub(super) tables: IdVec<NodeId, Wiring>,
    /// By clause.
    pub(super) stages: Vec<Stages>,
    pub(super) kept: BTreeMap<InputId, Kept>,
    pub(super) inputs: BTreeMap<InputId, NodeId>,
}

/// Tables that depend on each other.
#[derive(Default)]
pub(super) struct Part {
    pub(super) members: Vec<NodeId>,
    /// The tables of other parts that its clauses read.
    pub(super) reads: BTreeSet<NodeId>,
    /// Those of them whose changes an update cannot follow.
    pub(super) unfollowed: BTreeSet<NodeId>,
    pub(super) is_recursive: bool,
    /// Whether it may hold rows that came from values which have since improved. An update cannot
    /// find those, so it can only follow gains.
    pub(super) has_leftovers: bool,
    /// Whose code its clauses run.
    pub(super) trust: Option<Trust>,
    pub(super) readers: BTreeSet<Component>,
    /// The kept relations that depend on it.
    dependents: OnceLock<Vec<InputId>>,
}

pub(super) struct Wiring {
    pub(super) part: Component,
    pub(super) writers: Vec<ClauseId>,
    pub(super) readers: Vec<Reader>,
    /// The kept relation that it is.
    pub(super) kept: Option<InputId>,
    /// The columns that may hold values which rules have computed.
    pub(super) computed: Vec<(usize, DomainId)>,
}

/// A literal that reads a table.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    pub(super) clause: ClauseId,
    pub(super) literal: usize,
}

pub(super) struct Kept {
    pub(super) table: NodeId,
    needs: OnceLock<Vec<Component>>,
    /// What deriving it cost the last database that published it, or 0.
    pub(super) cost: AtomicU64,
}

impl KeptGraph {
    pub(super) fn new(store: &Store) -> Self {
        let program = store.program().clone();
        let (net, kept) = for_keeping(&program, store);
        let mut reads: Graph<NodeId> = net.tables.map(|_| Vec::new());
        for clause in &net.clauses {
            reads[clause.target].extend(clause.rule.body.iter().filter_map(|it| it.relation()));
        }
        let computed = computed_domains(&program, &net);
        let wiring = |(node, part): (&Node, Component)| {
            let columns = node.columns.iter().copied().enumerate();
            let is_derived = !matches!(node.role, Role::Input(_));
            let computed = columns.filter(|(_, domain)| is_derived && computed.contains(domain));
            Wiring {
                part,
                writers: Vec::new(),
                readers: Vec::new(),
                kept: None,
                computed: computed.collect(),
            }
        };
        let input = |(id, node): (NodeId, &Node)| match node.role {
            Role::Input(input) => Some((input, id)),
            _ => None,
        };
        let mut graph = KeptGraph {
            tables: net.tables.iter().zip(components(&reads)).map(wiring).collect(),
            parts: net.tables.iter().map(|_| Part::default()).collect(),
            stages: net.clauses.iter().map(Stages::new).collect(),
            inputs: net.tables.pairs().filter_map(input).collect(),
            kept: BTreeMap::new(),
            program,
            net,
        };
        for (input, table) in kept {
            graph.tables[table].kept = Some(input);
            graph.kept.insert(input, Kept { table, needs: OnceLock::new(), cost: 0.into() });
        }
        graph.connect();
        graph.parts.ids().for_each(|part| graph.judge(part));
        graph
    }

    fn connect(&mut self) {
        for (id, table) in self.tables.pairs() {
            self.parts[table.part].members.push(id);
            // A passed bound is checked as a row of a recursion is: by deriving it again.
            self.parts[table.part].is_recursive |=
                matches!(self.net.tables[id].role, Role::Passed(..));
        }
        for (number, Clause { target, rule, .. }) in self.net.clauses.iter().enumerate() {
            let own = self.tables[*target].part;
            self.tables[*target].writers.push(ClauseId(number));
            for (at, literal) in rule.body.iter().enumerate() {
                let trust = literal.operation().map(|code| self.program.operations[code].trust);
                self.parts[own].trust = self.parts[own].trust.max(trust);
                let Some(read) = literal.relation() else { continue };
                self.tables[read].readers.push(Reader { clause: ClauseId(number), literal: at });
                let source = self.tables[read].part;
                if source == own {
                    self.parts[own].is_recursive = true;
                } else {
                    self.parts[own].reads.insert(read);
                    self.parts[source].readers.insert(own);
                }
            }
        }
    }

    /// Finds what an update of a part cannot do.
    fn judge(&mut self, id: Component) {
        let part = &self.parts[id];
        let nodes = &self.net.tables;
        let clauses = || {
            part.members
                .iter()
                .flat_map(|&member| &self.tables[member].writers)
                .map(|&clause| self.clause(clause))
        };
        let is_wide = part
            .members
            .iter()
            .chain(&part.reads)
            .any(|&table| nodes[table].columns.len() > MAX_COLUMNS);
        // A recursion that passes values to `in` columns has the callee in its own part. If it needs the
        // callee complete, an update can ask that about new values, but not change what it has said.
        let needs_member_complete = |clause: &Clause| {
            let mut literals = clause.rule.body.iter().enumerate();
            literals.any(|(at, literal)| {
                literal.relation().is_some_and(|read| {
                    self.tables[read].part == id
                        && (matches!(literal.kind, LiteralKind::Not(_))
                            || self.is_fold(clause) && at > 0
                            || matches!(nodes[read].role, Role::Best(_))
                                && nodes[read].stratum != clause.stratum)
                })
            })
        };
        let top = clauses().map(|clause| clause.stratum).max();
        let of_callees =
            clauses().filter(|clause| Some(clause.stratum) < top || self.is_fold(clause));
        // Only the whole engine can tell when an argument is finished.
        let descends = part.members.iter().any(|&it| matches!(nodes[it].role, Role::Finished));
        let unfollowed = if is_wide || descends {
            part.reads.clone()
        } else if clauses().any(needs_member_complete) {
            of_callees.flat_map(|clause| &clause.rule.body).filter_map(|it| it.relation()).collect()
        } else {
            BTreeSet::new()
        };
        let roles = || part.members.iter().map(|&member| nodes[member].role);
        let has_leftovers = roles().any(|role| matches!(role, Role::Best(_)))
            && !roles().all(|role| matches!(role, Role::Best(_)));
        self.parts[id].unfollowed = unfollowed;
        self.parts[id].has_leftovers = has_leftovers;
    }

    pub(super) fn clause(&self, id: ClauseId) -> &Clause {
        &self.net.clauses[id.0]
    }

    pub(super) fn is_fold(&self, clause: &Clause) -> bool {
        matches!(self.net.tables[clause.target].role, Role::Folded(_))
    }

    /// The parts that a kept relation is made from, each after those that it reads.
    pub(super) fn needs(&self, kept: InputId) -> &[Component] {
        let Kept { table, needs, .. } = &self.kept[&kept];
        needs.get_or_init(|| {
            let sources =
                |part: &Part| part.reads.iter().map(|&read| self.tables[read].part).collect();
            let mut needs =
                postorder(&self.parts.map(sources), [self.tables[*table].part].into_iter());
            needs.sort_unstable();
            needs
        })
    }

    pub(super) fn dependents(&self, part: Component) -> &[InputId] {
        self.parts[part].dependents.get_or_init(|| {
            let above = postorder(
                &self.parts.map(|part| part.readers.iter().copied().collect()),
                [part].into_iter(),
            );
            let tables = above.iter().flat_map(|&part| &self.parts[part].members);
            tables.filter_map(|&table| self.tables[table].kept).collect()
        })
    }
}

fn computed_domains(program: &Program, net: &Net) -> BTreeSet<DomainId> {
    let literals = net.clauses.iter().flat_map(|clause| &clause.rule.body);
    let made = net.tables.iter().filter_map(|node| match node.role {
        Role::Best(Extreme::Join) | Role::Folded(_) => node.columns.last().copied(),
        _ => None,
    });
    literals
        .filter_map(|literal| program.operations[literal.operation()?].output)
        .chain(made)
        .collect()
}
