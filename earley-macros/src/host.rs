//! The Rust side of a checked program: what `emit` needs and the planner does not.

use std::collections::BTreeMap;

use proc_macro2::{Group, Ident, Span, TokenStream};

use crate::ids::IdVec;
use crate::program::{ConstantId, DomainId, Meaning, OperationId, Origin, RelationId};
use crate::syntax::tree::{Comparison, Database, Fold, Name, Operator};

pub struct Host {
    pub database: Database,
    pub domains: IdVec<DomainId, Domain>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Operation>,
    pub stored: Vec<Stored>,
    pub queries: Vec<Query>,
    /// Where each rule starts.
    pub sites: IdVec<Origin, Span>,
}

pub struct Domain {
    /// `None` only in a program with errors.
    pub ty: Option<syn::Type>,
    pub typing: Typing,
    /// Each with a place that has the need.
    pub needs: BTreeMap<Need, Span>,
    pub joins: Vec<Join>,
}

/// The values of a primitive integer type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Signed,
    Unsigned,
}

impl Domain {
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
    /// Nothing decided it, so it is `i32`, `usize` or `String`.
    Default,
    /// An integer, a string, `char` or `bool`.
    Builtin,
    /// Only rustc can tell whether it is fit for its uses.
    Opaque,
}

/// What the rules ask of a type, beyond what every column needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Need {
    Arithmetic,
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
    /// No value: a variable of an aggregate that the alternative taken does not have.
    Absent,
}

impl Constant {
    pub fn domain(&mut self) -> Option<&mut DomainId> {
        if let Constant::Value(domain, _) | Constant::Text(domain, _) = self {
            Some(domain)
        } else {
            None
        }
    }
}

pub struct Operation {
    pub inputs: Vec<DomainId>,
    pub code: Code,
    /// Where the rule starts.
    pub site: Span,
}

pub enum Code {
    /// Compares its two inputs.
    Order(Comparison),
    Compare(Expression, Comparison, Expression, Span),
    /// A block that must give this value.
    Test(Expression, bool),
    Compute(Expression, DomainId),
    Generate(Block, DomainId),
    /// Its inputs are any number of terms.
    Fold(Fold, DomainId),
}

impl Code {
    pub fn meaning(&self) -> Meaning {
        match self {
            Code::Order(comparison) => Meaning::Order(*comparison),
            Code::Fold(fold, _) => Meaning::Fold(*fold),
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

    /// The domain of the value that it gives.
    pub fn output(&mut self) -> Option<&mut DomainId> {
        match self {
            Code::Compute(_, domain) | Code::Generate(_, domain) | Code::Fold(_, domain) => {
                Some(domain)
            }
            Code::Order(_) | Code::Compare(..) | Code::Test(..) => None,
        }
    }
}

pub enum Expression {
    Input(usize),
    Value(TokenStream),
    Text(TokenStream),
    Block(Block),
    Negative(Box<Expression>, Span),
    Binary(Box<Expression>, Operator, Box<Expression>, Span),
}

impl Expression {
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

pub struct Block {
    pub code: Group,
    /// The variables to declare for it, and the input that each is. A name may come under several
    /// hygienes.
    pub variables: Vec<(Ident, usize)>,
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
