//! One rule, literal by literal, as a chain of joins.

use std::collections::BTreeSet;

use earley_program::{
    DomainId, Fold, Folder, Literal, LiteralKind, RelationId, Rule, Term, Threshold, Variable,
};

use super::flow::{Flow, Purity, whole_key};
use super::graph::{Layout, Node, NodeId, Operand, Origin, Product, Reduction, Step, Stream, Tag};
use super::order::{Body, order};
use super::planner::{Access, Child, Planner, Set, Table, demand};
use super::rulebook::{picked, variables};
use crate::value::Row;

/// A row's count is the number of its derivations, and is reset when it has grown by more than this.
/// A step grows it by 1, since each process of a cluster may have the same fact.
const GROWTH_BETWEEN_RESETS: usize = 12;
/// A step that merges rows may multiply a count by as many as it handles. Counts have room for two.
const MERGING_STEP: usize = GROWTH_BETWEEN_RESETS / 2 + 1;

/// Whether the rows so far can differ in something that no variable holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeats {
    None,
    /// After a `_`, or a generator.
    Possible,
}

/// Where a rule's demand comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Caller {
    /// Its relation is whole.
    Nobody,
    Watches,
    Table(Set),
}

/// A rule, as far as it has been planned.
struct Chain<'p, 'r> {
    planner: &'p mut Planner<'r>,
    head: RelationId,
    caller: Caller,
    /// The head's terms in the columns that the caller binds.
    passed: Vec<Term>,
    flow: Flow,
    /// Whether no literal has run.
    is_fresh: bool,
    /// The variables that the head or a later literal has.
    live: BTreeSet<Variable>,
    /// Of the counts, since they were last reset.
    growth: usize,
    /// Since the rows were last arranged.
    repeats: Repeats,
}

impl<'r> Planner<'r> {
    /// The streams of a query's answers.
    pub(super) fn answers(&mut self, query: RelationId) -> Vec<Stream> {
        let relation = self.rulebook[query].clone();
        let caller = if relation.given.is_empty() { Caller::Nobody } else { Caller::Watches };
        let stream = |rule: &Rule| {
            let flow = self.solutions(query, rule, &relation.given, caller);
            let (arguments, outputs) = rule.head.split_at(relation.given.len());
            flow.stream(flow.operands(outputs), flow.operands(arguments))
        };
        relation.rules.iter().map(stream).collect()
    }

    /// Feeds a table from its rules.
    pub(super) fn derive(&mut self, table: &Table) {
        let caller = table.demand.map_or(Caller::Nobody, Caller::Table);
        for rule in self.rulebook[table.relation].rules.clone().iter() {
            let flow = self.solutions(table.relation, rule, &table.bound, caller);
            let (head, Layout { key, rest }) = (flow.operands(&rule.head), &table.layout);
            self.feed(table.rows.offered, flow.stream(picked(&head, key), picked(&head, rest)));
        }
    }

    fn solutions(
        &mut self,
        head: RelationId,
        rule: &Rule,
        bound: &[usize],
        caller: Caller,
    ) -> Flow {
        if let Caller::Table(demand) = caller
            && self.only_filters(head, rule, bound)
        {
            let mut chain = self.chain(head, rule, &[], Caller::Nobody);
            let left = chain.prefix(&picked(&rule.head, bound));
            return chain.joined(left, demand.held);
        }
        self.chain(head, rule, bound, caller).flow
    }

    /// Whether a rule computes every bound column, as a pattern's does. If the demand came first,
    /// each of its values would meet every row.
    fn only_filters(&self, head: RelationId, rule: &Rule, bound: &[usize]) -> bool {
        let passed: Vec<_> = variables(&picked(&rule.head, bound)).collect();
        let can_use =
            |literal: &&Literal| matches!(literal.kind, LiteralKind::Atom(_) | LiteralKind::Equal);
        let mut used = rule.body.iter().filter(can_use).flat_map(Literal::variables);
        self.rulebook[head].given.is_empty()
            && !passed.is_empty()
            && !used.any(|variable| passed.contains(&variable))
    }

    fn chain<'p>(
        &'p mut self,
        head: RelationId,
        rule: &Rule,
        bound: &[usize],
        caller: Caller,
    ) -> Chain<'p, 'r> {
        let passed = picked(&rule.head, bound);
        let body = Body { head, literals: &rule.body, passed: &passed.clone() };
        let (literals, _) = order(self.rulebook, &body).expect("the written order is safe");
        let flow = match caller {
            Caller::Nobody => Flow::new(Origin::Unit, Purity::Pure),
            Caller::Watches => Flow::new(Origin::Arguments, Purity::Pure),
            Caller::Table(demand) => Flow::reading(demand.held, bound.len()),
        };
        let (flow, live) =
            (flow.matching(&passed, &whole_key(bound.len())), variables(&rule.head).collect());
        let mut chain = Chain {
            planner: self,
            head,
            caller,
            passed,
            flow,
            is_fresh: true,
            live,
            growth: 0,
            repeats: Repeats::None,
        };
        for (at, literal) in literals.iter().enumerate() {
            let later = literals[at + 1..].iter().flat_map(|literal| literal.variables());
            chain.live = later.chain(variables(&rule.head)).collect();
            chain.literal(literal);
            chain.is_fresh = false;
            match literal.kind {
                LiteralKind::Atom(_) if !literal.terms.contains(&Term::Any) => {}
                LiteralKind::Atom(_) | LiteralKind::Generate(_) => {
                    chain.repeats = Repeats::Possible
                }
                _ => {}
            }
        }
        chain
    }
}

impl Chain<'_, '_> {
    fn literal(&mut self, literal: &Literal) {
        let terms = &literal.terms[..];
        let is_code = matches!(
            literal.kind,
            LiteralKind::Test(_) | LiteralKind::Compute(_) | LiteralKind::Generate(_)
        );
        if is_code && literal.waits && self.flow.purity == Purity::Provisional {
            let reset = self.grow(self.next_growth(terms));
            self.settle(terms, reset);
        }
        let flow = &mut self.flow;
        let pair = |flow: &Flow| [0, 1].map(|side| flow.operands(terms)[side]);
        match literal.kind {
            LiteralKind::Atom(read) => self.atom(read, terms),
            LiteralKind::Not(read) => self.negation(read, terms),
            LiteralKind::Aggregate(read, operation) => {
                let folder = self.planner.rulebook.program.folder(operation);
                self.aggregate(read, folder, terms);
            }
            LiteralKind::Threshold(read, threshold) => self.threshold(read, threshold, terms),
            LiteralKind::Equal => {
                let known = flow.known(terms)[0];
                flow.unify(terms[1 - known], flow.operands(&terms[known..=known])[0]);
            }
            LiteralKind::Differ => flow.steps.push(Step::Differ(pair(flow)[0], pair(flow)[1])),
            LiteralKind::Order(comparison, operation) => {
                flow.steps.push(Step::Order(comparison, operation, pair(flow)));
            }
            LiteralKind::Test(operation) => {
                flow.steps.push(Step::Test(operation, flow.operands(terms)));
            }
            LiteralKind::Compute(operation) | LiteralKind::Generate(operation) => {
                let (inputs, output) = terms.split_at(terms.len() - 1);
                let made = flow.make(Step::Make(operation, flow.operands(inputs)));
                flow.unify(output[0], made);
            }
        }
    }

    /// The values that are needed from a literal with these terms on.
    fn needed(&self, terms: &[Term]) -> Vec<Operand> {
        let live = self.live.iter().copied().chain(variables(terms)).collect();
        self.flow.varying(&live).into_iter().collect()
    }

    /// How much the counts grow, if the rows so far are cut down to what is needed.
    fn next_growth(&self, terms: &[Term]) -> usize {
        let held = self.flow.varying(&self.flow.bound.keys().copied().collect());
        let forgets = self.needed(terms).len() < held.len();
        if forgets || self.repeats == Repeats::Possible { MERGING_STEP } else { 1 }
    }

    /// Notes that the counts grow, and gives the reduction that resets them if that is due.
    fn grow(&mut self, growth: usize) -> Option<Reduction> {
        self.growth += growth;
        (self.growth > GROWTH_BETWEEN_RESETS).then_some(Reduction::Distinct)
    }

    /// Gathers the rows, so that those which cancel are gone, and then applies `reduction`.
    fn settle(&mut self, terms: &[Term], reduction: Option<Reduction>) {
        let mut key = self.needed(terms);
        let rest =
            key.split_off(if reduction.is_some() { key.len() } else { Row::INLINE.min(key.len()) });
        let mut node = self.planner.arrange(vec![self.flow.stream(key.clone(), rest.clone())]);
        if let Some(reduction) = reduction {
            node = self.planner.add(Node::Reduce(node, reduction));
            self.growth = 0;
        }
        self.repeats = Repeats::None;
        self.flow = self.flow.moved(Flow::reading(node, key.len()), &key, &rest);
    }

    /// The arrangement that holds the rows so far by the values of `terms`, if there is one.
    fn arranged(&self, terms: &[Term]) -> Option<NodeId> {
        let Origin::Read(node) = self.flow.origin else { return None };
        let has_key = self.flow.operands(terms) == whole_key(self.flow.joinable?);
        (has_key && self.flow.steps.is_empty()).then_some(node)
    }

    /// Arranges the rows so far by the values of `terms`, and goes on from that arrangement.
    fn prefix(&mut self, terms: &[Term]) -> NodeId {
        let growth = if self.arranged(terms).is_some() { 1 } else { self.next_growth(terms) };
        if let reset @ Some(_) = self.grow(growth) {
            self.settle(terms, reset);
        }
        if let Some(node) = self.arranged(terms) {
            return node;
        }
        self.repeats = Repeats::None;
        let key = self.flow.operands(terms);
        let rest: Vec<_> =
            self.needed(&[]).into_iter().filter(|operand| !key.contains(operand)).collect();
        let node = self.planner.arrange(vec![self.flow.stream(key.clone(), rest.clone())]);
        self.flow = self.flow.moved(Flow::reading(node, key.len()), &key, &rest);
        node
    }

    /// The rows so far, which `left` holds, each with the rows of `right` that have its key.
    fn joined(&self, left: NodeId, right: NodeId) -> Flow {
        let flow = Flow::new(Origin::Join(left, right), Purity::Provisional);
        Flow { bound: self.flow.bound.clone(), ..flow }
    }

    fn join(&mut self, [left, right]: [NodeId; 2], layout: &Layout, terms: &[Term]) {
        let rest: Vec<_> = (0..layout.rest.len()).map(Operand::Right).collect();
        self.flow = self.joined(left, right).matching(&picked(terms, &layout.rest), &rest);
    }

    /// Goes on from other rows, which stand for all those so far.
    fn restart(&mut self, flow: Flow, terms: &[Term], columns: &[Operand]) {
        self.flow = self.flow.moved(flow, &[], &[]).matching(terms, columns);
    }

    fn atom(&mut self, read: RelationId, terms: &[Term]) {
        let layout = Layout::new(self.flow.known(terms), terms.len());
        let key = picked(terms, &layout.key);
        let is_scan =
            self.flow.origin == Origin::Unit && self.flow.steps.is_empty() && key.is_empty();
        let right = match self.planner.access(read, &layout.key) {
            Access::Stored(input) if is_scan => {
                let (flow, columns) = self.planner.scan(read, input);
                return self.restart(flow, terms, &columns);
            }
            Access::Whole(table) if is_scan => return self.read(&table, terms),
            Access::Stored(input) => self.planner.index(read, input, &layout),
            Access::Whole(table) => self.planner.sorted(&table, &layout),
            Access::Demanded(read, bound) => return self.call(read, bound, terms),
        };
        let left = self.prefix(&key);
        self.join([left, right], &layout, terms);
    }

    fn read(&mut self, table: &Table, terms: &[Term]) {
        self.restart(self.planner.read(table), terms, &table.layout.operands(Operand::Left));
    }

    /// An atom whose relation derives only what is demanded.
    fn call(&mut self, read: RelationId, bound: Vec<usize>, terms: &[Term]) {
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
    fn complete(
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

    fn negation(&mut self, read: RelationId, terms: &[Term]) {
        let layout = Layout::new(self.flow.known(terms), terms.len());
        let left = self.prefix(&picked(terms, &layout.key));
        let right = self.complete(read, terms, left, &layout);
        let row = self.needed(terms);
        let asked = self.flow.stream(row.clone(), vec![Tag::Asked.into()]);
        let matched = self.joined(left, right).stream(row.clone(), vec![Tag::Weight.into()]);
        let both = self.planner.arrange(vec![asked, matched]);
        let unmatched = self.planner.add(Node::Reduce(both, Reduction::Unmatched));
        self.flow = self.flow.moved(Flow::reading(unmatched, row.len()), &row, &[]);
        self.growth = 0;
        self.repeats = Repeats::None;
    }

    /// The terms are a table of the rule's own loop, so the totals grow from round to round.
    fn threshold(&mut self, read: RelationId, threshold: Threshold, terms: &[Term]) {
        let shared = terms.len() - 1;
        let known: Vec<_> = (0..shared).collect();
        self.live.extend(terms[shared].variable());
        let left = self.prefix(&terms[..shared]);
        let table = match self.planner.access(read, &known) {
            Access::Whole(table) => table,
            _ => self.planner.table(read, &known),
        };
        if let Some(wanted) = table.demand {
            self.planner.feed(wanted.offered, demand(left, &known, &known));
        }
        let program = self.planner.rulebook.program;
        let Folder(fold, operation) = program.folder(threshold.fold);
        let domain = program.operations[operation].output.expect("a fold has a result");
        let (rows, key) = (self.planner.read(&table), whole_key(shared));
        let asked = self.flow.stream(key.clone(), vec![Tag::Asked.into()]);
        let weights = match table.layout.operands(Operand::Left).last() {
            Some(&term) if fold == Fold::Sum => rows.giving(Product::Summand(key.clone(), term)),
            _ => rows.stream(key.clone(), vec![Tag::Weight.into()]),
        };
        let both = self.planner.arrange(vec![asked, weights]);
        let totals =
            self.planner.add(Node::Reduce(both, Reduction::Total(fold, operation, domain)));
        let totals = Flow::new(Origin::Read(totals), Purity::Pure);
        let right = self
            .planner
            .arrange(vec![totals.stream(key, vec![Operand::Left(0), Operand::Left(1)])]);
        self.flow = self.joined(left, right);
        let operands = [Operand::Right(0), Operand::Right(1), self.flow.operands(terms)[shared]];
        self.flow.steps.push(Step::Passed(threshold.comparison, domain, operands));
    }

    fn aggregate(&mut self, read: RelationId, folder: Folder, terms: &[Term]) {
        let (shared, columns) = (terms.len() - 1, self.planner.rulebook[read].columns.clone());
        self.live.extend(terms[shared].variable());
        let left = self.prefix(&terms[..shared]);
        let layout = Layout::new((0..shared).collect(), columns.len());
        let rows = Flow::new(Origin::Read(self.complete(read, terms, left, &layout)), Purity::Pure);
        let (key, term) = (whole_key(shared), Operand::Left(layout.rest.len().saturating_sub(1)));
        let asked = self.flow.stream(key.clone(), vec![Tag::Asked.into()]);
        // A count has no use for a domain, and its relation may have no columns.
        let domain = columns.last().copied().unwrap_or(DomainId(0));
        let mut fold = |streams| {
            let terms = self.planner.arrange(streams);
            let reduction = Reduction::Fold(folder.0, folder.1, domain);
            Flow::new(Origin::Read(self.planner.add(Node::Reduce(terms, reduction))), Purity::Pure)
        };
        let results = match folder.0 {
            Fold::Count => fold(vec![asked, rows.stream(key.clone(), vec![Tag::Weight.into()])]),
            Fold::Sum => fold(vec![asked, rows.giving(Product::Summand(key.clone(), term))]),
            Fold::Collect => {
                fold(vec![asked, rows.stream(key.clone(), vec![Tag::Term.into(), term])])
            }
            // In two stages, so that one change does not read every term.
            Fold::Min | Fold::Max => {
                let mut rows = rows;
                let bucket = [&key[..], &[rows.make(Step::Bucket(term))]].concat();
                let parts = fold(vec![rows.stream(bucket, vec![Tag::Term.into(), term])]);
                fold(vec![parts.stream(key.clone(), vec![Tag::Term.into(), Operand::Left(0)])])
            }
        };
        let right = self.planner.arrange(vec![results.stream(key, vec![Operand::Left(0)])]);
        self.join([left, right], &Layout::new(layout.key, terms.len()), terms);
    }
}
