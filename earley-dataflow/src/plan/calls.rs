//! The literals of a rule whose relations derive only what is demanded.

use earley_program::{RelationId, Term};

use super::body::{Caller, Chain};
use super::flow::{Flow, whole_key};
use super::graph::{Layout, Node, NodeId, Operand, Stream};
use super::planner::{Access, Child, Table, demand};
use super::rulebook::picked;

impl Chain<'_, '_> {
    /// An atom whose relation derives only what is demanded.
    pub(super) fn call(&mut self, read: RelationId, bound: Vec<usize>, terms: &[Term]) {
        let rulebook = &self.planner.rulebook;
        if rulebook[read].recursion == rulebook[self.head].recursion {
            // A call that binds more than one which is running reads that table.
            let is_part = |other: &[usize]| other.iter().all(|column| bound.contains(column));
            let table = self.planner.running(read, is_part);
            let table = table.unwrap_or_else(|| self.planner.table(read, &bound));
            return self.ask(&table, terms);
        }
        let (callee, bound) = self.entrance(read, bound, terms);
        let asked = self.flow.operands(&picked(terms, &bound));
        // Then the callee's rows say all that the rows so far do.
        let is_enough = self.needed(terms).iter().all(|operand| asked.contains(operand))
            && self.planner.rulebook.keeps_to_demand(callee, &bound);
        let is_alone = self.is_fresh && self.caller == Caller::Watches && is_enough;
        if !is_alone && !self.planner.is_best(callee) {
            if self.planner.running(callee, |other| other == bound).is_none() {
                self.planner.count_copy(read);
            }
            let table = self.planner.table(callee, &bound);
            return self.ask(&table, terms);
        }
        self.planner.count_copy(read);
        let known = self.flow.known(terms);
        let left = self.prefix(&picked(terms, &known));
        let entry = demand(left, &known, &bound);
        if is_enough {
            let width = terms.len();
            let place = |column| bound.contains(&column).then(|| self.flow.find(terms[column]))?;
            let key = (0..width).map(|column| place(column).unwrap_or(Operand::Number(0)));
            let key: Vec<_> = key.collect();
            let exit = self.child(callee, bound, entry, Layout::new((0..width).collect(), width));
            let rows = self.flow.moved(Flow::reading(exit, width), &key, &[]);
            self.flow = rows.matching(terms, &whole_key(width));
        } else {
            let layout = Layout::new(known, terms.len());
            let exit = self.child(callee, bound, entry, layout.clone());
            self.join([left, exit], &layout, terms);
        }
    }

    /// The best form of a relation for a call from outside its recursion, and what that call binds.
    fn entrance(
        &mut self,
        read: RelationId,
        bound: Vec<usize>,
        terms: &[Term],
    ) -> (RelationId, Vec<usize>) {
        // One search from the caller's own value serves every row, where pairs would each need one.
        let is_steady = |&column: &usize| {
            terms[column].variable().is_none()
                || self.passed.contains(&terms[column])
                || self.planner.rulebook[read].given.contains(&column)
        };
        let steady: Vec<_> = bound.iter().copied().filter(is_steady).collect();
        let mut ways = [steady, bound.clone()].into_iter().filter(|columns| !columns.is_empty());
        let found = ways
            .find_map(|columns| Some((self.planner.rulebook.entered(read, &columns)?, columns)));
        found.unwrap_or((read, bound))
    }

    /// Passes demand to a table of this context, and joins its rows.
    fn ask(&mut self, table: &Table, terms: &[Term]) {
        let is_asked_already = table.demand.is_some_and(|own| self.caller == Caller::Table(own))
            && picked(terms, &table.bound) == self.passed;
        if is_asked_already && self.is_fresh {
            return self.read(table, terms);
        }
        let layout = Layout::new(self.flow.known(terms), terms.len());
        let left = self.prefix(&picked(terms, &layout.key));
        if let Some(wanted) = table.demand.filter(|_| !is_asked_already) {
            self.planner.feed(wanted.offered, demand(left, &layout.key, &table.bound));
        }
        let right = self.planner.sorted(table, &layout);
        self.join([left, right], &layout, terms);
    }

    fn child(
        &mut self,
        relation: RelationId,
        bound: Vec<usize>,
        entry: Stream,
        layout: Layout,
    ) -> NodeId {
        let exit = self.planner.add(Node::Arrange(Vec::new()));
        self.planner.context.children.push(Child { relation, bound, entry, exit, layout });
        exit
    }

    /// The complete rows of a relation, for at least the keys of `prefix`.
    pub(super) fn complete(
        &mut self,
        read: RelationId,
        terms: &[Term],
        prefix: NodeId,
        layout: &Layout,
    ) -> NodeId {
        match self.planner.access(read, &layout.key) {
            Access::Stored(input) => self.planner.index(read, input, layout),
            Access::Whole(table) => self.planner.sorted(&table, layout),
            Access::Demanded(_, bound) => {
                self.planner.count_copy(read);
                let (callee, bound) = self.entrance(read, bound, terms);
                let entry = demand(prefix, &layout.key, &bound);
                self.child(callee, bound, entry, layout.clone())
            }
        }
    }
}
