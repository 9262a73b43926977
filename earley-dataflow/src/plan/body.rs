//! One rule, literal by literal, as a chain of joins.

use std::collections::BTreeSet;

use earley_program::{
    DomainId, Fold, Folder, Literal, LiteralKind, RelationId, Rule, Term, Variable,
};

use super::flow::{Flow, Purity, whole_key};
use super::graph::{Layout, Node, NodeId, Operand, Origin, Product, Reduction, Step, Stream, Tag};
use super::order::{Body, order};
use super::planner::{Access, Planner, Set, Table};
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
pub(super) enum Caller {
    /// Its relation is whole.
    Nobody,
    Watches,
    Table(Set),
}

/// A rule, as far as it has been planned.
pub(super) struct Chain<'p, 'r> {
    pub(super) planner: &'p mut Planner<'r>,
    pub(super) head: RelationId,
    pub(super) caller: Caller,
    /// The head's terms in the columns that the caller binds.
    pub(super) passed: Vec<Term>,
    pub(super) flow: Flow,
    /// Whether no literal has run.
    pub(super) is_fresh: bool,
    /// The variables that the head or a later literal has.
    pub(super) live: BTreeSet<Variable>,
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
    pub(super) fn needed(&self, terms: &[Term]) -> Vec<Operand> {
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
    pub(super) fn prefix(&mut self, terms: &[Term]) -> NodeId {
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
    pub(super) fn joined(&self, left: NodeId, right: NodeId) -> Flow {
        let flow = Flow::new(Origin::Join(left, right), Purity::Provisional);
        Flow { bound: self.flow.bound.clone(), ..flow }
    }

    pub(super) fn join(&mut self, [left, right]: [NodeId; 2], layout: &Layout, terms: &[Term]) {
        let (right, columns) = self.narrowed(right, layout, terms);
        let rest: Vec<_> = (0..columns.len()).map(Operand::Right).collect();
        self.flow = self.joined(left, right).matching(&picked(terms, &columns), &rest);
    }

    /// The right side of a join, and the columns beside its key. If it shares no variable with the
    /// left, each row there meets all of it, so it is first cut down to the columns that are used.
    fn narrowed(&mut self, right: NodeId, layout: &Layout, terms: &[Term]) -> (NodeId, Vec<usize>) {
        let is_used = |&at: &usize| {
            terms[layout.rest[at]].variable().is_some_and(|variable| {
                self.live.contains(&variable)
                    || variables(terms).filter(|&it| it == variable).count() > 1
            })
        };
        let used = Vec::from_iter((0..layout.rest.len()).filter(is_used));
        let shares = variables(&picked(terms, &layout.key)).next().is_some();
        if shares || used.len() == layout.rest.len() {
            return (right, layout.rest.clone());
        }
        let reading = |node| Flow::new(Origin::Read(node), Purity::Pure);
        let mut row = whole_key(layout.key.len());
        row.extend(used.iter().copied().map(Operand::Left));
        let mut key = whole_key(row.len());
        let offered = self.planner.arrange(vec![reading(right).stream(row, Vec::new())]);
        let mut held = self.planner.add(Node::Reduce(offered, Reduction::Distinct));
        if !used.is_empty() {
            let rest = key.split_off(layout.key.len());
            held = self.planner.arrange(vec![reading(held).stream(key, rest)]);
        }
        (held, picked(&layout.rest, &used))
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

    pub(super) fn read(&mut self, table: &Table, terms: &[Term]) {
        self.restart(self.planner.read(table), terms, &table.layout.operands(Operand::Left));
    }

    fn negation(&mut self, read: RelationId, terms: &[Term]) {
        let layout = Layout::new(self.flow.known(terms), terms.len());
        let left = self.prefix(&picked(terms, &layout.key));
        let right = self.complete(read, terms, left, &layout);
        let (right, _) = self.narrowed(right, &layout, terms);
        let row = self.needed(terms);
        let asked = self.flow.stream(row.clone(), vec![Tag::Asked.into()]);
        let matched = self.joined(left, right).stream(row.clone(), vec![Tag::Weight.into()]);
        let both = self.planner.arrange(vec![asked, matched]);
        let unmatched = self.planner.add(Node::Reduce(both, Reduction::Unmatched));
        self.flow = self.flow.moved(Flow::reading(unmatched, row.len()), &row, &[]);
        self.growth = 0;
        self.repeats = Repeats::None;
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
