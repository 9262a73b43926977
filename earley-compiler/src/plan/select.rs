//! The selection function: orders one rule for one pattern of bound arguments.

use std::collections::{BTreeSet, HashMap};

use earley_program::{
    Completion, Component, Entry, IdVec, Literal, LiteralKind, MAX_COLUMNS, Program, Relation,
    RelationId, RelationKind, Variable,
};

use super::entries::Entries;
use super::procedure::{
    Action, Columns, Credit, Link, Mode, Pattern, ProcedureId, Rule, Step, Term,
};
use super::sift::{self, Spread};

/// Lower goes first, and ties go to the written order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A recursive call with the head's own bound arguments, which costs nothing.
    LeftRecursion,
    /// Gives at most one row, at once.
    Test,
    /// Gives at most one row, after a search.
    DerivedTest,
    /// Under [`Lead::All`], it has an argument that nothing has used yet.
    Opening,
    StoredWithBoundVariable,
    DerivedWithBoundVariable,
    WithArgument,
    /// The same three, where all that is known is of a sort that many rows share.
    StoredWithCommonVariable,
    DerivedWithCommonVariable,
    WithCommonArgument,
    /// Low, because `token(K, ')', L)` matches much of a text.
    WithConstant,
    UnboundRecursion,
    UnboundStored,
    Unbound,
}

/// The arguments of a query that its search starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    /// As the rules suggest.
    Usual,
    /// This one. The others are *weak*, as constants are, and stay so in every call.
    Argument(usize),
    /// Each, before the results are joined.
    All,
}

pub struct Call {
    pub relation: RelationId,
    pub pattern: Pattern,
    /// If there are any, the procedure is an index of the one that has these columns as outputs.
    pub sifted: Vec<usize>,
    pub weak: Columns,
}

/// Finds or makes the procedure for a call.
pub type Callee<'a> = dyn FnMut(Call) -> ProcedureId + 'a;

/// What every rule of one plan is ordered by.
#[derive(Clone, Copy)]
pub struct Rulebook<'a> {
    pub program: &'a Program,
    pub entries: &'a Entries,
    pub is_safe: &'a IdVec<RelationId, bool>,
    pub lead: Lead,
    /// The sorts of the query's weak arguments, but for that of the leading one.
    pub weak_sorts: &'a [Component],
}

struct Selector<'a> {
    program: &'a Program,
    book: Rulebook<'a>,
    weak: BTreeSet<Term>,
    head: &'a Relation,
    credit: Credit,
    /// What each bound variable of the source stands for.
    values: HashMap<Variable, Term>,
    /// For each of the rule's variables.
    spreads: Vec<Spread>,
    body: Vec<Step>,
}

pub fn order(
    book: Rulebook<'_>,
    own: &Call,
    rule: &earley_program::Rule,
    credit: Credit,
    callee: &mut Callee<'_>,
) -> Rule {
    let program = book.program;
    let head = &program.relations[own.relation];
    let pattern = &own.pattern;
    let column = |mode| {
        rule.head.iter().zip(pattern).filter(move |(_, is)| **is == mode).map(|(term, _)| *term)
    };
    let mut selector = Selector {
        program,
        book,
        weak: BTreeSet::new(),
        head,
        credit,
        values: HashMap::new(),
        spreads: Vec::new(),
        body: Vec::new(),
    };
    let spread = if head.kind == RelationKind::Query { Spread::One } else { Spread::Unknown };
    let inputs = selector.fresh(column(Mode::Input).count(), spread);
    let passed = (0..pattern.len()).filter(|&at| pattern[at] == Mode::Input).zip(&inputs);
    selector.weak =
        passed.filter(|&(at, _)| own.weak.contains(at)).map(|(_, &input)| input).collect();
    column(Mode::Input).zip(inputs).for_each(|(term, input)| selector.unify(term, input));
    let arguments: BTreeSet<_> =
        column(Mode::Input).filter_map(|term| selector.value(term)).collect();

    let mut left: Vec<&Literal> = rule.body.iter().collect();
    while !left.is_empty() {
        let ranks = left.iter().enumerate().filter_map(|(at, literal)| {
            let is_ready =
                literal.is_ready(program, |variable| selector.values.contains_key(&variable));
            (is_ready && (at == 0 || !literal.waits))
                .then(|| (selector.rank(literal, &arguments), at, selector.keys(literal)))
        });
        let ranks = Vec::from_iter(ranks);
        // With a tenant and a user known, an atom that has only the tenant must wait.
        let is_outdone = |rank: Rank, keys: &BTreeSet<Term>| {
            rank > Rank::Opening
                && !keys.is_empty()
                && ranks.iter().any(|(.., other)| keys.is_subset(other) && keys != other)
        };
        let best = ranks.iter().map(|(rank, at, keys)| (is_outdone(*rank, keys), *rank, *at)).min();
        let (.., at) = best.expect("the checked order is always possible");
        let literal = left.remove(at);
        let later = left.iter().flat_map(|literal| literal.terms.iter().copied());
        selector.place(literal, &later.chain(column(Mode::Output)).collect::<Vec<_>>(), callee);
    }
    let outputs = column(Mode::Output)
        .map(|term| selector.value(term).expect("the head is range-restricted"));
    Rule { outputs: outputs.collect(), body: selector.body }
}

impl Selector<'_> {
    fn value(&self, term: earley_program::Term) -> Option<Term> {
        match term {
            earley_program::Term::Variable(variable) => self.values.get(&variable).copied(),
            earley_program::Term::Constant(constant) => Some(Term::Constant(constant)),
            earley_program::Term::Value(_) | earley_program::Term::Any => None,
        }
    }

    /// The value of each term that an atom passes in. A `min` or `max` column is always read, and
    /// compared afterwards. So is a result for `in` columns, unless an index of them can find it.
    fn passed(
        &self,
        relation: RelationId,
        Literal { kind, terms, .. }: &Literal,
    ) -> Vec<Option<Term>> {
        let mut values: Vec<_> = terms.iter().map(|&term| self.value(term)).collect();
        let target = &self.program.relations[relation];
        if matches!(target.kind, RelationKind::Best(_)) {
            values[terms.len() - 1] = None;
        } else if target.entry == Entry::Arguments && matches!(kind, LiteralKind::Atom(_)) {
            for column in (0..terms.len()).filter(|&column| !self.takes(relation, column)) {
                values[column].take_if(|value| {
                    target.recursion == self.head.recursion || self.spread(*value) == Spread::One
                });
            }
        }
        values
    }

    /// Whether the rules of a relation with `in` columns can use the value of this column.
    fn takes(&self, relation: RelationId, column: usize) -> bool {
        self.program.relations[relation].given.contains(&column)
            || self.book.entries.is_open(relation, column)
    }

    fn is_weak(&self, term: Term) -> bool {
        matches!(term, Term::Constant(_)) || self.weak.contains(&term)
    }

    /// The known values of an atom that are likely to narrow its rows.
    fn keys(&self, literal: &Literal) -> BTreeSet<Term> {
        self.keys_where(literal, |_| true)
    }

    fn keys_where(&self, literal: &Literal, fits: impl Fn(Component) -> bool) -> BTreeSet<Term> {
        let LiteralKind::Atom(relation) = literal.kind else { return BTreeSet::new() };
        let entries = self.book.entries;
        let narrow = self.passed(relation, literal).into_iter().enumerate().filter(|&(at, _)| {
            entries.narrows(self.program, relation, at) && fits(entries.sorts.of(relation, at))
        });
        narrow.filter_map(|(_, value)| value.filter(|&term| !self.is_weak(term))).collect()
    }

    fn rank(&self, literal: &Literal, arguments: &BTreeSet<Term>) -> Rank {
        let is_stored =
            |relation: RelationId| self.program.relations[relation].kind == RelationKind::Stored;
        let relation = match literal.kind {
            LiteralKind::Atom(relation) => relation,
            LiteralKind::Generate(_) => return Rank::StoredWithBoundVariable,
            _ if literal.relation().is_none_or(is_stored) => return Rank::Test,
            _ => return Rank::DerivedTest,
        };
        let passed = self.passed(relation, literal);
        let bound: BTreeSet<Term> = passed.iter().flatten().copied().collect();
        let is_recursive = self.program.relations[relation].recursion == self.head.recursion;
        let is_test = !passed.contains(&None);
        // An argument of the query has one value, as a constant has.
        let keys = self.keys(literal);
        let Rulebook { entries, weak_sorts, .. } = self.book;
        let rare =
            self.keys_where(literal, |it| !entries.sorts.is_named(it) && !weak_sorts.contains(&it));
        let varies =
            |keys: &BTreeSet<Term>| keys.iter().any(|&term| self.spread(term) != Spread::One);
        let is_unused = |term: &Term| self.body.iter().all(|step| !step.inputs.contains(term));
        let opens = self.book.lead == Lead::All && keys.intersection(arguments).any(is_unused);
        match (is_stored(relation), is_recursive) {
            (_, true) if self.body.is_empty() && bound == *arguments => Rank::LeftRecursion,
            (true, _) if is_test => Rank::Test,
            (false, false) if is_test => Rank::DerivedTest,
            _ if opens => Rank::Opening,
            (true, _) if varies(&rare) => Rank::StoredWithBoundVariable,
            _ if varies(&rare) => Rank::DerivedWithBoundVariable,
            _ if !rare.is_empty() => Rank::WithArgument,
            (true, _) if varies(&keys) => Rank::StoredWithCommonVariable,
            _ if varies(&keys) => Rank::DerivedWithCommonVariable,
            _ if !keys.is_empty() => Rank::WithCommonArgument,
            _ if !bound.is_empty() => Rank::WithConstant,
            (_, true) => Rank::UnboundRecursion,
            (true, _) => Rank::UnboundStored,
            _ => Rank::Unbound,
        }
    }

    fn fresh(&mut self, count: usize, spread: Spread) -> Vec<Term> {
        let first = self.spreads.len();
        self.spreads.resize(first + count, spread);
        (first..first + count).map(Term::Variable).collect()
    }

    fn spread(&self, term: Term) -> Spread {
        if let Term::Variable(variable) = term { self.spreads[variable] } else { Spread::One }
    }

    /// Binds `term` to `value`, or if it has one already, adds the guard that they are equal.
    fn unify(&mut self, term: earley_program::Term, value: Term) {
        match (self.value(term), term) {
            (Some(old), _) if old != value => self.push(Action::Equal, vec![value, old], &[]),
            (None, earley_program::Term::Variable(variable)) => {
                _ = self.values.insert(variable, value)
            }
            _ => {}
        }
    }

    fn push(&mut self, action: Action, inputs: Vec<Term>, results: &[earley_program::Term]) {
        let outputs = self.fresh(results.len(), Spread::Unknown);
        self.body.push(Step { action, inputs, outputs: outputs.clone(), credit: self.credit });
        results.iter().zip(outputs).for_each(|(&term, output)| self.unify(term, output));
    }

    /// `later` has the terms that the rest of the rule uses.
    fn place(
        &mut self,
        literal: &Literal,
        later: &[earley_program::Term],
        callee: &mut Callee<'_>,
    ) {
        let terms = &literal.terms;
        let action = match literal.kind {
            LiteralKind::Atom(relation) | LiteralKind::Not(relation) => {
                return self.place_atom(literal, relation, later, callee);
            }
            LiteralKind::Equal => {
                let sides = [(terms[0], terms[1]), (terms[1], terms[0])].into_iter();
                let mut sides =
                    sides.filter_map(|(known, other)| Some((self.value(known)?, other)));
                let (value, other) = sides.next().expect("one side is bound");
                return self.unify(other, value);
            }
            LiteralKind::Differ => Action::Differ,
            LiteralKind::Order(_, operation)
            | LiteralKind::Test(operation)
            | LiteralKind::Compute(operation) => Action::Compute(operation),
            LiteralKind::Generate(operation) => Action::Generate(operation),
            LiteralKind::Aggregate(relation, operation) => {
                Action::Fold(self.terms_of(relation, callee), operation)
            }
            LiteralKind::Threshold(relation, threshold) => {
                Action::Threshold(self.terms_of(relation, callee), threshold)
            }
        };
        let (inputs, results) = terms.split_at(terms.len() - literal.outputs().len());
        self.push(action, inputs.iter().filter_map(|&term| self.value(term)).collect(), results);
    }

    /// The procedure that gives an aggregate its terms.
    fn terms_of(&self, id: RelationId, callee: &mut Callee<'_>) -> ProcedureId {
        let Relation { columns, given, .. } = &self.program.relations[id];
        let pattern = (0..columns.len()).map(|at| Mode::bound_if(at < given.len())).collect();
        callee(Call { relation: id, pattern, sifted: Vec::new(), weak: Columns::default() })
    }

    /// Whether an atom asks a finished `min` or `max` relation for the keys of one value after
    /// another. Comparing would read every row for each.
    fn asks_by_value(&self, relation: RelationId, terms: &[earley_program::Term]) -> bool {
        let relation = &self.program.relations[relation];
        let (Some(_), [key @ .., value]) = (relation.finals, terms) else { return false };
        let varies = |term| self.value(term).is_some_and(|value| self.spread(value) != Spread::One);
        let seeks_keys = key.iter().any(|&term| self.value(term).is_none())
            && !key.iter().any(|&term| varies(term));
        varies(*value) && seeks_keys && relation.recursion != self.head.recursion
    }

    fn place_atom(
        &mut self,
        literal: &Literal,
        relation: RelationId,
        later: &[earley_program::Term],
        callee: &mut Callee<'_>,
    ) {
        let by_value = self.asks_by_value(relation, &literal.terms);
        let needs_finals = by_value || matches!(literal.kind, LiteralKind::Not(_));
        let relation =
            self.program.relations[relation].finals.filter(|_| needs_finals).unwrap_or(relation);
        let (passed, kind) =
            (self.passed(relation, literal), self.program.relations[relation].kind);
        let results = literal.outputs().iter().zip(&passed).filter(|(_, value)| value.is_none());
        let mut results: Vec<_> = results.map(|(&term, _)| term).collect();
        let is_read = |term: &earley_program::Term| {
            self.value(*term).is_some()
                || later.iter().chain(&results).filter(|&other| other == term).count() > 1
        };
        let mut unbound = Mode::Output;
        if matches!(kind, RelationKind::Derived | RelationKind::Tabled)
            && self.program.relations[relation].completion == Completion::Together
            && !results.iter().any(is_read)
        {
            (unbound, results) = (Mode::Ignored, Vec::new());
        }

        let key = || (0..passed.len()).filter(|&column| passed[column].is_some()).collect();
        let spreads: Vec<_> =
            passed.iter().map(|value| value.map(|term| self.spread(term))).collect();
        let target = &self.program.relations[relation];
        let mut sifted = sift::columns(self.program, relation, &spreads);
        sifted.retain(|_| target.recursion != self.head.recursion);
        sifted.extend(by_value.then(|| passed.len() - 1));
        let is_outside = target.recursion != self.head.recursion;
        let from_an_end = sift::from_an_end(self.program, relation, &spreads)
            .or_else(|| {
                sift::by_entry(self.program, relation, &spreads, |at| self.takes(relation, at))
            })
            .or_else(|| sift::by_result(self.program, relation, &spreads, self.book.is_safe))
            .filter(|_| is_outside);
        let (relation, sifted) = from_an_end.unwrap_or((relation, sifted));
        let pattern = passed.iter().map(|value| value.map_or(unbound, |_| Mode::Input)).collect();
        let (weak, strong): (Vec<_>, Vec<_>) = (0..passed.len())
            .filter(|&at| passed[at].is_some())
            .partition(|&at| passed[at].is_some_and(|term| self.is_weak(term)));
        let is_led =
            !strong.is_empty() && sifted.is_empty() && target.completion == Completion::Together;
        let weak = weak.into_iter().filter(|&at| is_led && at < MAX_COLUMNS).collect();
        let procedure = || callee(Call { relation, pattern, sifted, weak });
        let action = match (literal.kind, kind) {
            (LiteralKind::Not(_), RelationKind::Stored) => Action::Lack(relation, key()),
            (LiteralKind::Not(_), _) => Action::Refute(procedure()),
            (_, RelationKind::Stored) => Action::Read(relation, key()),
            _ => Action::Call(procedure(), Link::Outward),
        };
        let (first, inputs) = (self.spreads.len(), Vec::from_iter(passed.into_iter().flatten()));
        let is_wide = inputs.is_empty() || self.program.is_recursive(target);
        self.push(action, inputs, &results);
        if is_wide {
            self.spreads[first..].fill(Spread::Many);
        }
    }
}
