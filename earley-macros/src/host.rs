//! The Rust side of a checked program: what `emit` needs and the planner does not.

use proc_macro2::{Group, Ident, Span, TokenStream};

use crate::ids::IdVec;
use crate::program::{ConstantId, DomainId, OperationId, RelationId};
use crate::syntax::tree::{Comparison, Database, Fold, Name, Operator};

pub struct Host {
    pub database: Database,
    pub domains: IdVec<DomainId, Domain>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Operation>,
    pub stored: Vec<Stored>,
    pub queries: Vec<Query>,
    pub joins: Vec<Join>,
}

pub struct Domain {
    /// `None` only in a program with errors.
    pub ty: Option<syn::Type>,
    /// Whether it is a bare name of the user's, which may lack the traits that a column needs.
    pub is_opaque: bool,
    pub is_ordered: bool,
    pub is_integer: bool,
}

/// Two spellings that must be one type. Only rustc can see through an alias.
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
    /// Where its own literal does.
    pub span: Span,
}

pub enum Code {
    /// Compares its two inputs.
    Order(Comparison),
    Compare(Expression, Comparison, Expression),
    /// A block that must give this value.
    Test(Expression, bool),
    Compute(Expression, DomainId),
    Generate(Expression, DomainId),
    /// Its inputs are any number of terms.
    Fold(Fold, DomainId),
}

impl Code {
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
    /// With the variables that it uses, and the input that each is.
    Block(Group, Vec<(Ident, usize)>),
    Negative(Box<Expression>, Span),
    Binary(Box<Expression>, Operator, Box<Expression>, Span),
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

impl Query {
    /// The query that the goal rules define.
    pub fn goal(name: Name, relation: RelationId, source: String) -> Self {
        Query { name, attributes: Vec::new(), relation, arguments: Vec::new(), source }
    }
}
