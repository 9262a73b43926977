//! A dataflow as data.

use earley_program::{Comparison, ConstantId, DomainId, Extreme, Fold, InputId, OperationId};

/// How many loops can lie inside one another. Each costs every row four bytes.
pub(crate) const DEEPEST: usize = 4;

/// The number of loops around an operator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Depth(pub(crate) usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) usize);

#[derive(Default, Hash)]
pub(crate) struct Plan {
    /// By [`NodeId`].
    pub(crate) nodes: Vec<Node>,
    /// The inputs that it reads.
    pub(crate) indexes: Vec<Index>,
    /// Each gives a query's outputs, and then its arguments.
    pub(crate) answers: Vec<Stream>,
}

/// An input, sorted by a key. All queries of a database share it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Index {
    pub(crate) input: InputId,
    pub(crate) domains: Vec<DomainId>,
    pub(crate) layout: Layout,
}

/// How a row is divided.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    pub(crate) key: Vec<usize>,
    pub(crate) rest: Vec<usize>,
}

impl Layout {
    pub(super) fn new(key: Vec<usize>, width: usize) -> Self {
        Layout { rest: (0..width).filter(|column| !key.contains(column)).collect(), key }
    }

    /// Where each column is, if `rest` says which side of a join the row is on.
    pub(super) fn operands(&self, rest: fn(usize) -> Operand) -> Vec<Operand> {
        let mut operands = vec![Operand::Number(0); self.key.len() + self.rest.len()];
        self.key.iter().enumerate().for_each(|(at, &column)| operands[column] = Operand::Key(at));
        self.rest.iter().enumerate().for_each(|(at, &column)| operands[column] = rest(at));
        operands
    }
}

/// An arrangement: rows by key, with their history.
#[derive(Hash)]
pub(crate) enum Node {
    /// One of [`Plan::indexes`].
    Index(usize),
    /// The rows of some streams.
    Arrange(Vec<Stream>),
    /// What the rows of each key come to.
    Reduce(NodeId, Reduction),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Reduction {
    /// The key alone.
    Distinct,
    /// The key alone, if it has the tag [`Tag::Asked`] and no other.
    Unmatched,
    /// The best of the values, or their join.
    Best(Extreme, DomainId),
    /// An aggregate over rows of a [`Tag`] and a term from the domain.
    Fold(Fold, OperationId, DomainId),
    /// The same for a threshold: 0 and the total, or 1 and 0 if that does not fit its type.
    Total(Fold, OperationId, DomainId),
}

/// The first column of the rows that some reductions read.
#[derive(Clone, Copy)]
pub(crate) enum Tag {
    /// The key is wanted, even if it has no other row.
    Asked,
    /// The row's count is a number to add.
    Weight,
    /// A term follows.
    Term,
}

impl From<Tag> for Operand {
    fn from(tag: Tag) -> Self {
        Operand::Number(tag as u32)
    }
}

/// Rows on their way to an arrangement.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Stream {
    pub(crate) origin: Origin,
    pub(crate) recipe: Recipe,
    pub(crate) passage: Passage,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// One row with no columns.
    Unit,
    /// The arguments of each watch, as a key.
    Arguments,
    Read(NodeId),
    /// The left is never an index, whose history may be older than the dataflow.
    Join(NodeId, NodeId),
}

/// What happens to the time of a stream's rows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Passage {
    Direct,
    /// They go to the next round of the loop at this depth.
    Again(Depth),
    /// They leave that loop, so that only its last round counts.
    Out(Depth),
}

/// What is made of each row of an origin.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    pub(crate) steps: Vec<Step>,
    pub(crate) product: Product,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Product {
    /// A key and the rest.
    Row(Vec<Operand>, Vec<Operand>),
    /// A key and a term of a sum. A small one becomes a [`Tag::Weight`], so that a sum of many is one row.
    Summand(Vec<Operand>, Operand),
    /// The row as it came, even if it is a fault.
    Verbatim,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Equal(Operand, Operand),
    Differ(Operand, Operand),
    Order(Comparison, OperationId, [Operand; 2]),
    /// The two columns of a [`Reduction::Total`] have passed a bound of this domain.
    Passed(Comparison, DomainId, [Operand; 3]),
    Test(OperationId, Vec<Operand>),
    /// Goes on with each value that the operation gives.
    Make(OperationId, Vec<Operand>),
    /// Makes a small number from a value's hash.
    Bucket(Operand),
}

/// Where a recipe finds a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operand {
    Key(usize),
    /// In the rest of the row that is read, or of a join's left one.
    Left(usize),
    Right(usize),
    /// Among the values that the steps have made.
    Made(usize),
    Constant(ConstantId),
    Number(u32),
}

impl Node {
    /// The nodes that it reads, through the streams that `count`.
    pub(crate) fn inputs(&self, count: impl FnMut(&&Stream) -> bool) -> Vec<NodeId> {
        match self {
            Node::Index(_) => Vec::new(),
            Node::Arrange(streams) => {
                streams.iter().filter(count).flat_map(|stream| stream.origin.nodes()).collect()
            }
            Node::Reduce(input, _) => vec![*input],
        }
    }
}

impl Origin {
    pub(crate) fn nodes(self) -> impl Iterator<Item = NodeId> {
        let nodes = match self {
            Origin::Unit | Origin::Arguments => [None, None],
            Origin::Read(node) => [Some(node), None],
            Origin::Join(left, right) => [Some(left), Some(right)],
        };
        nodes.into_iter().flatten()
    }
}
