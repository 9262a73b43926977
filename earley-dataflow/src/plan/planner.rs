//! Gives each call a table, and each context its loops.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use earley_program::{InputId, RelationId, RelationKind};

use super::cycles::loops;
use super::flow::{Flow, Purity, whole_key};
use super::graph::{
    DEEPEST, Depth, Index, Layout, Node, NodeId, Operand, Origin, Passage, Plan, Product,
    Reduction, Stream,
};
use super::rulebook::{Recursion, Rulebook, picked};
use crate::error::DataflowError;

/// A relation that would have more tables than this is derived whole.
const COPIES: usize = 8;

/// What a plan has in any case, so that any call can read it at no cost.
#[derive(Default)]
pub(super) struct Needed {
    wholes: BTreeSet<Recursion>,
    /// An index of each input that some join reads.
    keys: BTreeMap<InputId, Vec<usize>>,
}

pub(super) struct Attempt {
    pub(super) plan: Plan,
    pub(super) needed: Needed,
}

/// An arrangement that takes rows, and the reduction of it that gives each once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Set {
    pub(super) offered: NodeId,
    pub(super) held: NodeId,
}

/// A relation's rows, for the values that are demanded in its `bound` columns.
#[derive(Clone)]
pub(super) struct Table {
    pub(super) relation: RelationId,
    pub(super) bound: Vec<usize>,
    pub(super) layout: Layout,
    pub(super) rows: Set,
    /// `None` if it is whole.
    pub(super) demand: Option<Set>,
}

/// How a call comes by its rows.
pub(super) enum Access {
    Stored(InputId),
    Whole(Table),
    /// From this relation, with these columns bound.
    Demanded(RelationId, Vec<usize>),
}

/// A call that has a context of its own.
pub(super) struct Child {
    pub(super) relation: RelationId,
    pub(super) bound: Vec<usize>,
    /// Reads the demand from the caller's arrangement.
    pub(super) entry: Stream,
    /// The caller's arrangement for the rows.
    pub(super) exit: NodeId,
    pub(super) layout: Layout,
}

enum Task {
    Whole(Recursion),
    Child(Child, Depth),
}

/// Tables that may feed each other in any order, since more rows only ever give more rows.
#[derive(Default)]
pub(super) struct Context {
    depth: usize,
    /// The recursion that it derives whole, if that is its task.
    whole: Option<Recursion>,
    members: Vec<NodeId>,
    tables: Vec<Table>,
    pub(super) children: Vec<Child>,
    arranged: HashMap<Vec<Stream>, NodeId>,
}

pub(super) struct Planner<'a> {
    pub(super) rulebook: &'a mut Rulebook,
    pub(super) plan: Plan,
    pub(super) context: Context,
    needed: Needed,
    wholes: BTreeMap<RelationId, Table>,
    copies: BTreeMap<RelationId, usize>,
    imported: Vec<NodeId>,
    tasks: Vec<Task>,
    /// For each node in a loop, the node that stands for the loop, and its depth.
    loops: BTreeMap<NodeId, (NodeId, Depth)>,
    /// The nodes whose rows come one round late, so that every cycle has one.
    delayed: BTreeSet<NodeId>,
    /// Pairs of a caller's arrangement and the demand that it feeds from a loop around both.
    nested: BTreeSet<(NodeId, NodeId)>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(rulebook: &'a mut Rulebook, needed: Needed) -> Self {
        let (plan, context, wholes, copies, imported, tasks) = Default::default();
        let (loops, delayed, nested) = Default::default();
        Planner {
            rulebook,
            plan,
            context,
            needed,
            wholes,
            copies,
            imported,
            tasks,
            loops,
            delayed,
            nested,
        }
    }

    pub(super) fn plan(mut self, query: RelationId) -> Result<Attempt, DataflowError> {
        self.plan.answers = self.answers(query);
        self.complete_context()?;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Whole(recursion) => self.open_whole(recursion),
                Task::Child(child, depth) => self.open_child(child, depth),
            }
            self.complete_context()?;
        }
        self.set_passages();
        Ok(Attempt { plan: self.plan, needed: self.needed })
    }

    fn open_whole(&mut self, recursion: Recursion) {
        let members = self.rulebook.members(recursion);
        let tables: Vec<_> = members.iter().filter_map(|id| self.wholes.get(id).cloned()).collect();
        let members =
            tables.iter().flat_map(|table| [table.rows.offered, table.rows.held]).collect();
        self.context = Context { whole: Some(recursion), members, tables, ..Context::default() };
    }

    fn open_child(&mut self, child: Child, Depth(depth): Depth) {
        self.context = Context { depth, ..Context::default() };
        let table = self.table(child.relation, &child.bound);
        let demand = table.demand.expect("a child's table has a demand").offered;
        if self.loops.contains_key(&child.exit) {
            self.nested.extend(child.entry.origin.nodes().map(|caller| (caller, demand)));
        }
        self.feed(demand, child.entry);
        self.feed(child.exit, rearranged(&table, &child.layout));
    }

    fn complete_context(&mut self) -> Result<(), DataflowError> {
        let mut done = 0;
        while let Some(table) = self.context.tables.get(done).cloned() {
            self.derive(&table);
            done += 1;
        }
        let Context { depth, members, tables, children, .. } = std::mem::take(&mut self.context);
        let through_children = (children.iter())
            .flat_map(|child| child.entry.origin.nodes().map(|entry| (child.exit, entry)));
        let found = loops(&self.plan.nodes, &members, through_children);
        if !found.is_empty() && depth >= DEEPEST {
            return Err(DataflowError::Setup(format!(
                "more than {DEEPEST} recursions with `in` columns wait for one another"
            )));
        }
        self.loops.extend(found.iter().map(|(&node, &root)| (node, (root, Depth(depth)))));
        for &id in members.iter().filter(|id| !found.contains_key(id)) {
            // It feeds nothing back, but it sees every round.
            if matches!(self.plan.nodes[id.0], Node::Reduce(input, _) if found.contains_key(&input))
            {
                self.loops.insert(id, (id, Depth(depth)));
            }
        }
        let has_best = tables.iter().any(|table| self.is_best(table.relation));
        for set in tables.iter().flat_map(|table| table.demand.into_iter().chain([table.rows])) {
            let is_new = found.contains_key(&set.offered) && self.delayed.insert(set.offered);
            // A superseded value, if it were withdrawn, could chase its own withdrawal round a cycle.
            if is_new && has_best {
                let earlier = Flow::new(Origin::Read(set.held), Purity::Pure);
                self.feed(set.offered, earlier.giving(Product::Verbatim));
            }
        }
        for child in children {
            let depth = Depth(depth + usize::from(found.contains_key(&child.exit)));
            self.tasks.push(Task::Child(child, depth));
        }
        Ok(())
    }

    fn set_passages(&mut self) {
        for (id, node) in (0..).map(NodeId).zip(&mut self.plan.nodes) {
            let Node::Arrange(streams) = node else { continue };
            for Stream { origin, passage, .. } in streams {
                let is_nested = |from: &NodeId| self.nested.contains(&(*from, id));
                let from = origin.nodes().filter(|from| !is_nested(from));
                let from: Vec<_> = from.filter_map(|from| self.loops.get(&from)).collect();
                *passage = match self.loops.get(&id).filter(|own| from.contains(own)) {
                    Some(&(_, depth)) if self.delayed.contains(&id) => Passage::Again(depth),
                    Some(_) => Passage::Direct,
                    None => from.first().map_or(Passage::Direct, |(_, depth)| Passage::Out(*depth)),
                };
            }
        }
    }

    pub(super) fn is_best(&self, id: RelationId) -> bool {
        matches!(self.rulebook[id].kind, RelationKind::Best(_))
    }

    /// Decides how to read a relation, for a call that knows some of its columns.
    pub(super) fn access(&mut self, id: RelationId, known: &[usize]) -> Access {
        let relation = &self.rulebook[id];
        let mut bound = known.to_vec();
        if let Some(input) = relation.stored {
            return Access::Stored(input);
        }
        if self.is_best(id) {
            bound.retain(|&column| column + 1 < relation.columns.len());
        }
        if relation.leader.is_some() {
            return Access::Demanded(id, relation.given.clone());
        }
        let is_dear = self.copies.get(&id).is_some_and(|&copies| copies >= COPIES)
            || self.context.depth + 1 >= DEEPEST;
        let is_whole = bound.is_empty() || self.needed.wholes.contains(&relation.recursion);
        if relation.given.is_empty() && (is_whole || is_dear) {
            return Access::Whole(self.whole(id));
        }
        Access::Demanded(id, bound)
    }

    pub(super) fn count_copy(&mut self, id: RelationId) {
        *self.copies.entry(id).or_default() += 1;
    }

    /// The context's table of a relation whose bound columns `fit`.
    pub(super) fn running(&self, id: RelationId, fit: impl Fn(&[usize]) -> bool) -> Option<Table> {
        let mut tables = self.context.tables.iter();
        tables.find(|table| table.relation == id && fit(&table.bound)).cloned()
    }

    /// The context's table for a call.
    pub(super) fn table(&mut self, id: RelationId, bound: &[usize]) -> Table {
        self.running(id, |other| other == bound).unwrap_or_else(|| {
            let leader = self.rulebook[id].leader.and_then(|leader| self.running(leader, |_| true));
            let demand = leader.and_then(|table| table.demand);
            let demand = demand.unwrap_or_else(|| self.set(Reduction::Distinct));
            let table = Table { bound: bound.to_vec(), demand: Some(demand), ..self.new_table(id) };
            self.context.tables.push(table.clone());
            table
        })
    }

    fn whole(&mut self, id: RelationId) -> Table {
        if !self.wholes.contains_key(&id) {
            let (recursion, members) = (self.rulebook[id].recursion, self.context.members.len());
            for member in self.rulebook.members(recursion) {
                if self.rulebook[member].given.is_empty() {
                    let table = self.new_table(member);
                    self.wholes.insert(member, table);
                }
            }
            // They belong to the task's context.
            self.context.members.truncate(members);
            self.needed.wholes.insert(recursion);
            self.tasks.push(Task::Whole(recursion));
        }
        self.wholes[&id].clone()
    }

    fn new_table(&mut self, id: RelationId) -> Table {
        let columns = &self.rulebook[id].columns;
        let width = columns.len();
        let (keys, reduction) = match self.rulebook[id].kind {
            RelationKind::Best(extreme) => {
                (width - 1, Reduction::Best(extreme, columns[width - 1]))
            }
            _ => (width, Reduction::Distinct),
        };
        let (layout, rows) = (Layout::new((0..keys).collect(), width), self.set(reduction));
        Table { relation: id, bound: Vec::new(), layout, rows, demand: None }
    }

    fn set(&mut self, reduction: Reduction) -> Set {
        let offered = self.add(Node::Arrange(Vec::new()));
        Set { offered, held: self.add(Node::Reduce(offered, reduction)) }
    }

    pub(super) fn add(&mut self, node: Node) -> NodeId {
        self.plan.nodes.push(node);
        self.context.members.push(NodeId(self.plan.nodes.len() - 1));
        NodeId(self.plan.nodes.len() - 1)
    }

    pub(super) fn feed(&mut self, node: NodeId, stream: Stream) {
        match &mut self.plan.nodes[node.0] {
            Node::Arrange(streams) if !streams.contains(&stream) => streams.push(stream),
            _ => {}
        }
    }

    /// An arrangement of these streams, which the context may have already.
    pub(super) fn arrange(&mut self, streams: Vec<Stream>) -> NodeId {
        if let Some(&known) = self.context.arranged.get(&streams) {
            return known;
        }
        let node = self.add(Node::Arrange(streams.clone()));
        *self.context.arranged.entry(streams).or_insert(node)
    }

    /// Each row of a table, with its columns where the table's layout says.
    pub(super) fn read(&self, table: &Table) -> Flow {
        let recursion = self.rulebook[table.relation].recursion;
        let is_ours = table.demand.is_some() || self.context.whole == Some(recursion);
        match (is_ours, self.is_best(table.relation)) {
            (true, false) => Flow::reading(table.rows.held, table.layout.key.len()),
            (false, true) => Flow::new(Origin::Read(table.rows.held), Purity::Provisional),
            _ => Flow::new(Origin::Read(table.rows.held), Purity::Pure),
        }
    }

    /// A table, for the right side of a join.
    pub(super) fn sorted(&mut self, table: &Table, layout: &Layout) -> NodeId {
        if self.read(table).joinable.is_some() && table.layout == *layout {
            return table.rows.held;
        }
        self.arrange(vec![rearranged(table, layout)])
    }

    /// An input, for the right side of a join.
    pub(super) fn index(&mut self, id: RelationId, input: InputId, layout: &Layout) -> NodeId {
        if !layout.key.is_empty() {
            self.needed.keys.entry(input).or_insert_with(|| layout.key.clone());
        }
        self.import(id, input, layout)
    }

    /// Each row of an input, from any index.
    pub(super) fn scan(&mut self, id: RelationId, input: InputId) -> (Flow, Vec<Operand>) {
        let width = self.rulebook[id].columns.len();
        let key = self.needed.keys.get(&input).cloned();
        let layout = Layout::new(key.unwrap_or_else(|| (0..width.min(1)).collect()), width);
        let origin = Origin::Read(self.import(id, input, &layout));
        (Flow::new(origin, Purity::Provisional), layout.operands(Operand::Left))
    }

    fn import(&mut self, id: RelationId, input: InputId, layout: &Layout) -> NodeId {
        let domains = self.rulebook[id].columns.clone();
        let index = Index { input, domains, layout: layout.clone() };
        let at = self.plan.indexes.iter().position(|other| *other == index).unwrap_or_else(|| {
            let node = self.add(Node::Index(self.imported.len()));
            self.plan.indexes.push(index);
            self.imported.push(node);
            self.imported.len() - 1
        });
        self.imported[at]
    }
}

/// The rows of a table in another layout.
fn rearranged(table: &Table, layout: &Layout) -> Stream {
    let columns = table.layout.operands(Operand::Left);
    let rows = Flow::new(Origin::Read(table.rows.held), Purity::Pure);
    rows.stream(picked(&columns, &layout.key), picked(&columns, &layout.rest))
}

/// The values of some `bound` columns, from an arrangement whose key is the `known` ones.
pub(super) fn demand(prefix: NodeId, known: &[usize], bound: &[usize]) -> Stream {
    let key = known.iter().zip(whole_key(known.len()));
    let key = key.filter(|(column, _)| bound.contains(column)).map(|(_, operand)| operand);
    Flow::reading(prefix, known.len()).stream(key.collect(), Vec::new())
}
