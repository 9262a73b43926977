//! A count or a sum that a rule of its own recursion compares with a bound.

use earley_program::{Fold, Folder, RelationId, Term, Threshold};

use super::body::Chain;
use super::flow::{Flow, Purity, whole_key};
use super::graph::{Node, Operand, Origin, Product, Reduction, Step, Tag};
use super::planner::{Access, demand};

impl Chain<'_, '_> {
    /// The terms are a table of the rule's own loop, so the totals grow from round to round.
    pub(super) fn threshold(&mut self, read: RelationId, threshold: Threshold, terms: &[Term]) {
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
}
