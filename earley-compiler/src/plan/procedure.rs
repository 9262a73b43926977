//! A *procedure* is a relation under one pattern of bound arguments, with its rules in the order
//! that suits that pattern.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use earley_program::{
    Completion, ConstantId, IdVec, Operand, OperationId, OriginId, RelationId, RelationKind,
    Threshold, Way, ids,
};

ids! { ProcedureId }

/// The procedures that one query reaches.
pub type Procedures = IdVec<ProcedureId, Procedure>;

/// How one query is answered.
pub struct Plan {
    pub procedures: Procedures,
    pub way: Way,
}

/// The query's own procedure.
pub const QUERY: ProcedureId = ProcedureId(0);

pub struct Procedure {
    pub relation: RelationId,
    pub kind: RelationKind,
    pub completion: Completion,
    pub pattern: Pattern,
    /// The inputs that its rules should not start from.
    pub weak: Columns,
    pub rules: Vec<Rule>,
    /// Present if it is a *view*: it has no rules, and is an index of the table of this procedure,
    /// whose inputs are among its own.
    pub whole: Option<ProcedureId>,
    /// Whether it has no inputs, and some relation of its recursion has a view.
    pub is_shared: bool,
    /// Whether its recursion has left calls.
    pub is_left_recursive: bool,
    /// Whether it can do more work than it has answers.
    pub searches: bool,
}

/// What a call does with each column.
pub type Pattern = Vec<Mode>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    Input,
    Output,
    /// Unbound, in a call that reads none of its unbound columns and so asks only for yes or no.
    Ignored,
}

impl Mode {
    pub fn bound_if(is_bound: bool) -> Mode {
        if is_bound { Mode::Input } else { Mode::Output }
    }
}

impl Procedure {
    /// The steps of all its rules.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }

    /// The columns that have this mode.
    pub fn columns(&self, mode: Mode) -> impl Iterator<Item = usize> {
        (0..self.pattern.len()).filter(move |&column| self.pattern[column] == mode)
    }

    pub fn inputs(&self) -> usize {
        self.columns(Mode::Input).count()
    }

    pub fn outputs(&self) -> usize {
        self.columns(Mode::Output).count()
    }

    /// Where each of these columns stands among the procedure's inputs, followed by its outputs.
    pub fn positions(&self, columns: impl Iterator<Item = usize>) -> Vec<usize> {
        let order: Vec<_> = self.columns(Mode::Input).chain(self.columns(Mode::Output)).collect();
        columns.filter_map(|column| order.iter().position(|&other| other == column)).collect()
    }

    pub fn ignores_columns(&self) -> bool {
        self.pattern.contains(&Mode::Ignored)
    }
}

/// Variables 0 and up are the procedure's inputs, and each output of a step is a new variable. Any
/// other agreement between terms is a step of its own, so unification never fails and never needs
/// to look at data.
pub struct Rule {
    /// The head's terms for the procedure's outputs.
    pub outputs: Vec<Term>,
    pub body: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Variable(usize),
    Constant(ConstantId),
    /// A value that is known at run time only. A procedure's rules have none yet.
    Symbol(usize),
    /// An argument of the query, or of a table's call. A procedure's rules have none yet.
    Argument(usize),
}

impl Term {
    /// A selected literal's inputs and an answer have no variable.
    pub fn operand(self) -> Operand {
        match self {
            Term::Symbol(symbol) => Operand::Symbol(symbol),
            Term::Argument(argument) => Operand::Argument(argument),
            Term::Constant(constant) => Operand::Constant(constant),
            Term::Variable(_) => unreachable!("a variable has no value"),
        }
    }
}

/// A literal whose bound and unbound terms have been told apart.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    pub action: Action,
    pub inputs: Vec<Term>,
    pub outputs: Vec<Term>,
    pub credit: Credit,
}

/// The rule that a profile charges for a step. All credits are equal, so that they keep no two
/// states apart.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Credit(pub Option<OriginId>);

impl PartialEq for Credit {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Ord for Credit {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Credit {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Credit {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// The rows of a stored relation with the inputs in these columns.
    Read(RelationId, Columns),
    /// There is no such row.
    Lack(RelationId, Columns),
    Equal,
    Differ,
    /// A test if there is no output.
    Compute(OperationId),
    Generate(OperationId),
    /// A call that the automaton instantiates, resolves or tables.
    Call(ProcedureId, Link),
    /// A table's answers, as they arrive.
    Table(ProcedureId),
    /// The answers that a `min` or `max` table ends with.
    Final(ProcedureId),
    /// A complete table has no answer.
    Refute(ProcedureId),
    /// The aggregate of a complete table.
    Fold(ProcedureId, OperationId),
    /// The total of a table's answers so far has passed the last input.
    Threshold(ProcedureId, Threshold),
}

impl Action {
    pub fn callee(self) -> Option<ProcedureId> {
        use Action::{Call, Final, Fold, Refute, Table, Threshold};
        match self {
            Call(callee, _) | Table(callee) | Final(callee) | Refute(callee) => Some(callee),
            Fold(callee, _) | Threshold(callee, _) => Some(callee),
            _ => None,
        }
    }

    /// Whether it reads a table that must be complete.
    pub fn is_strict(self) -> bool {
        matches!(self, Action::Final(_) | Action::Refute(_) | Action::Fold(..))
    }
}

/// A set of a stored relation's columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Columns(u16);

impl Columns {
    pub fn contains(self, column: usize) -> bool {
        column < 16 && self.0 >> column & 1 == 1
    }

    pub fn with(self, column: usize) -> Self {
        Columns(self.0 | 1 << column)
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The columns in the set, and the others of a relation with `count` columns.
    pub fn divide(self, count: usize) -> (Vec<usize>, Vec<usize>) {
        (0..count).partition(|&column| self.contains(column))
    }
}

impl FromIterator<usize> for Columns {
    fn from_iter<I: IntoIterator<Item = usize>>(columns: I) -> Self {
        columns.into_iter().fold(Columns(0), Columns::with)
    }
}

/// How a call stands to its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Link {
    /// The call that a table's automaton exists to answer.
    Goal,
    /// First in its rule, with the head's own arguments, and recursive.
    Left,
    /// Last in its rule, in a recursion that has only such calls.
    Tail,
    /// From the query's own body.
    Entry,
    /// Out of the caller's recursion, if it has one.
    Outward,
    /// Out of it too, with values for `in` columns that may have come before.
    Repeating,
    /// Recursive, and neither left nor last.
    Middle,
    /// Last and not left, in a recursion that has left calls.
    Mixed,
}
