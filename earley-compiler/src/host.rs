//! The Rust side of a checked program: what `emit` needs and the planner does not.

use std::collections::BTreeMap;
use std::rc::Rc;

use earley_program::{ConstantId, DomainId, IdVec, Meaning, OperationId, OriginId, RelationId};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::ToTokens;

use crate::floats::Layout;
use crate::syntax::tree::{Comparison, Compound, Database, Fold, Line, Name, Operator};

pub struct Host {
    pub database: Database,
    pub saving: Saving,
    pub domains: IdVec<DomainId, Domain>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Operation>,
    pub stored: Vec<Stored>,
    pub queries: Vec<Query>,
    pub sites: IdVec<OriginId, Site>,
}

/// What the struct asks of serde.
#[derive(Default)]
pub struct Saving {
    /// The derives, as the user names them.
    pub serialize: Option<syn::Path>,
    pub deserialize: Option<syn::Path>,
    /// What `#[serde(…)]` on the struct holds.
    pub options: Vec<syn::Meta>,
    /// Each field's `#[serde(…)]`.
    pub fields: Vec<Vec<syn::Attribute>>,
}

impl Saving {
    pub fn derives(&self) -> impl Iterator<Item = &syn::Path> {
        self.serialize.iter().chain(&self.deserialize)
    }
}

/// Where a rule starts.
#[derive(Clone)]
pub struct Site {
    pub span: Span,
    pub included_at: Option<Rc<Line>>,
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Site { span, included_at: None }
    }
}

pub struct Domain {
    /// `None` only in a program with errors.
    pub ty: Option<syn::Type>,
    pub typing: Typing,
    /// Each with a place that has the need.
    pub needs: BTreeMap<Need, Span>,
    pub joins: Vec<Join>,
    /// A place that has such a value. An inferred type has no span of its own.
    pub span: Option<Span>,
}

/// The values of a primitive integer type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Signed,
    Unsigned,
}

impl Domain {
    /// Present if the type is or holds a float.
    pub fn floats(&self) -> Option<Layout<'_>> {
        Layout::of(self.ty.as_ref()?)
    }

    pub fn is_float(&self) -> bool {
        matches!(self.floats(), Some(Layout::Float))
    }

    /// Whether the type is made only of the standard library's plain data, and so is `Send + Sync + 'static`.
    pub fn is_plain(&self) -> bool {
        const WORDS: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool char String Option \
                         Vec core std option string vec primitive";
        let text = self.ty.to_token_stream().to_string();
        let mut words =
            text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
        words.all(|word| WORDS.split(' ').any(|known| known == word))
    }

    /// `None` unless the type is plainly a primitive integer.
    pub fn sign(&self) -> Option<Sign> {
        let Some(syn::Type::Path(ty)) = &self.ty else { return None };
        let is = |prefix| {
            ["8", "16", "32", "64", "128", "size"]
                .iter()
                .any(|bits| ty.path.is_ident(&format!("{prefix}{bits}")))
        };
        is("u").then_some(Sign::Unsigned).or(is("i").then_some(Sign::Signed))
    }
}

/// How much the macro knows of a domain's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    /// Nothing decided it, so it is `i32`, `usize`, `f64` or `String`.
    Default,
    /// A number, a string, `char` or `bool`.
    Builtin,
    /// Only rustc can tell whether it is fit for its uses.
    Opaque,
}

/// What the rules ask of a type, beyond what every column needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Need {
    Arithmetic,
    /// A sum of its values only grows.
    Unsigned,
    /// The runtime compares its values.
    Order,
    /// Rust's operators do, beside a block.
    Comparison,
    Lattice,
}

/// Two spellings that must be one type. Only rustc can see through an alias.
#[derive(Clone)]
pub struct Join {
    pub types: [syn::Type; 2],
    pub span: Span,
}

#[derive(Clone)]
pub enum Constant {
    /// An expression of the domain's type.
    Value(DomainId, TokenStream),
    /// A string literal, which converts to it.
    Text(DomainId, TokenStream),
    /// A compound whose parts are all constants.
    Built(DomainId, Expression),
    /// No value: a variable of an aggregate that the alternative taken does not have.
    Absent,
}

impl Constant {
    pub fn domain(&mut self) -> Option<&mut DomainId> {
        if let Constant::Value(domain, _) | Constant::Text(domain, _) | Constant::Built(domain, _) =
            self
        {
            Some(domain)
        } else {
            None
        }
    }
}

pub struct Operation {
    pub inputs: Vec<DomainId>,
    pub code: Code,
    pub site: Site,
}

pub enum Code {
    /// Compares its two inputs.
    Order(Comparison),
    Compare(Expression, Comparison, Expression, Span),
    /// A block that must give this value.
    Test(Expression, bool),
    Compute(Expression, DomainId),
    /// A limit for a lookup, in a primitive integer. Where its arithmetic fails, it gives this end of
    /// the type, and the rule's own literal tells whether that is an error.
    Limit(Expression, DomainId, End),
    Generate(Block, DomainId),
    /// Its inputs are any number of terms.
    Fold(Fold, DomainId),
    /// Its inputs are any number of terms, and it gives their list.
    Collect {
        terms: DomainId,
        list: DomainId,
    },
    Match(Subject, Matcher),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Least,
    Greatest,
}

/// What a pattern meets.
pub enum Subject {
    Value(Expression),
    Items(Block),
}

/// Tries a pattern, and gives some of its leaves: one as it is, and more as a tuple.
pub struct Matcher {
    pub pattern: Pattern,
    pub leaves: Vec<(usize, DomainId)>,
    /// `None` for a test.
    pub output: Option<DomainId>,
}

#[derive(Clone)]
pub enum Pattern {
    Any,
    /// The place of a variable. They are numbered from the left.
    Leaf(usize, Span),
    Value(TokenStream),
    Text(TokenStream),
    Compound(Compound<Pattern>),
}

impl Code {
    pub fn meaning(&self) -> Meaning {
        match self {
            Code::Order(comparison) => comparison.order().map_or(Meaning::Unknown, Meaning::Order),
            Code::Fold(fold, _) => Meaning::Fold(*fold),
            Code::Limit(..) => Meaning::Pattern,
            Code::Collect { .. } => Meaning::Fold(Fold::Collect),
            Code::Match(Subject::Value(Expression::Input(_)), _) => Meaning::Pattern,
            Code::Compute(built @ Expression::Built(_), _) if built.only_builds() => {
                Meaning::Pattern
            }
            Code::Compute(expression, _) => {
                let (mut terms, mut others) = (Vec::new(), Vec::new());
                let is_plain = expression.find_inputs(&mut terms, &mut others).is_some();
                let is_alone = |term: &&usize| {
                    terms.iter().chain(&others).filter(|other| other == term).count() == 1
                };
                if is_plain {
                    Meaning::Sum(terms.iter().filter(is_alone).copied().collect())
                } else {
                    Meaning::Unknown
                }
            }
            _ => Meaning::Unknown,
        }
    }

    /// The user's Rust in it.
    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Code::Compare(left, _, right, _) => [left.blocks(), right.blocks()].concat(),
            Code::Test(value, _)
            | Code::Compute(value, _)
            | Code::Match(Subject::Value(value), _) => value.blocks(),
            Code::Generate(block, _) | Code::Match(Subject::Items(block), _) => vec![block],
            Code::Order(_) | Code::Limit(..) | Code::Fold(..) | Code::Collect { .. } => Vec::new(),
        }
    }

    /// Whether it gives any number of values.
    pub fn generates(&self) -> bool {
        matches!(self, Code::Generate(..) | Code::Match(Subject::Items(_), _))
    }

    /// The domain of the value that it gives.
    pub fn output(&self) -> Option<DomainId> {
        match self {
            Code::Compute(_, domain)
            | Code::Limit(_, domain, _)
            | Code::Generate(_, domain)
            | Code::Fold(_, domain) => Some(*domain),
            Code::Collect { list, .. } => Some(*list),
            Code::Match(_, matcher) => matcher.output,
            Code::Order(_) | Code::Compare(..) | Code::Test(..) => None,
        }
    }

    /// Every domain that it names.
    pub fn domains(&mut self) -> Vec<&mut DomainId> {
        match self {
            Code::Compute(_, domain)
            | Code::Limit(_, domain, _)
            | Code::Generate(_, domain)
            | Code::Fold(_, domain) => {
                vec![domain]
            }
            Code::Collect { terms, list } => vec![terms, list],
            Code::Match(_, Matcher { leaves, output, .. }) => {
                leaves.iter_mut().map(|(_, domain)| domain).chain(output).collect()
            }
            Code::Order(_) | Code::Compare(..) | Code::Test(..) => Vec::new(),
        }
    }
}

#[derive(Clone)]
pub enum Expression {
    Input(usize),
    Value(TokenStream),
    Text(TokenStream),
    Block(Block),
    Negative(Box<Expression>, Span),
    Binary(Box<Expression>, Operator, Box<Expression>, Span),
    Built(Compound<Expression>),
}

impl Expression {
    fn blocks(&self) -> Vec<&Block> {
        match self {
            Expression::Input(_) | Expression::Value(_) | Expression::Text(_) => Vec::new(),
            Expression::Block(block) => vec![block],
            Expression::Negative(value, _) => value.blocks(),
            Expression::Binary(left, _, right, _) => [left.blocks(), right.blocks()].concat(),
            Expression::Built(compound) => {
                compound.parts.iter().flat_map(Expression::blocks).collect()
            }
        }
    }

    fn only_builds(&self) -> bool {
        match self {
            Expression::Input(_) | Expression::Value(_) | Expression::Text(_) => true,
            Expression::Built(compound) => compound.parts.iter().all(Expression::only_builds),
            Expression::Block(_) | Expression::Negative(..) | Expression::Binary(..) => false,
        }
    }

    /// Lists the inputs that are terms of a sum, and the others. `None` unless all is arithmetic.
    fn find_inputs(&self, terms: &mut Vec<usize>, others: &mut Vec<usize>) -> Option<()> {
        match self {
            Expression::Input(input) => terms.push(*input),
            Expression::Value(_) => {}
            Expression::Binary(left, operator, right, _) => {
                let first = terms.len();
                left.find_inputs(terms, others).and(right.find_inputs(terms, others))?;
                if !matches!(operator, Operator::Add) {
                    others.extend(terms.drain(first..));
                }
            }
            _ => return None,
        }
        Some(())
    }
}

#[derive(Clone)]
pub struct Block {
    pub code: Group,
    /// The variables to declare for it, and the input that each is. A name may come under several
    /// hygienes.
    pub variables: Vec<(Ident, usize)>,
    /// The inputs that it only calls such methods on as `len`, which on a list need no clone.
    pub glanced: Vec<usize>,
    /// Present at run time, where no rustc reads the code.
    pub call: Option<Call>,
}

/// A call of one of the host's functions.
#[derive(Clone)]
pub struct Call {
    pub name: Name,
    pub arguments: Vec<Expression>,
}

/// What a block is to give.
#[derive(Clone, Copy)]
pub enum Gives {
    Truth,
    Value(DomainId),
    Items(DomainId),
}

pub struct Stored {
    pub relation: RelationId,
    pub name: Name,
    pub rows: Rows,
}

pub enum Rows {
    Input(Input),
    /// The constants of the program's facts, row after row.
    Facts(Vec<ConstantId>),
    /// Derived, and kept between queries.
    Kept,
}

pub struct Input {
    pub attributes: Vec<syn::Attribute>,
    /// Each column's name, and its type as written.
    pub columns: Vec<(Option<String>, String)>,
}

pub struct Query {
    pub name: Name,
    pub attributes: Vec<syn::Attribute>,
    pub relation: RelationId,
    pub arguments: Vec<Name>,
    /// The rules that define it, for its documentation.
    pub source: String,
}
