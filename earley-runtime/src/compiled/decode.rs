//! Reads a program's rules from the text that the macro emits. Text, as rustc reads that far faster
//! than nested arrays, and most queries never need it.

use std::str::{Split, SplitAsciiWhitespace};
use std::sync::OnceLock;

use super::fold::Fold;
use super::rules::{
    Comparison, Definition, Extreme, Kind, Literal, LiteralKind, Program, Purpose, Rule, Signature,
    Term, Written,
};
use super::support::unknown_number;
use super::template::Template;
use crate::base::{
    ConstantId, DomainId, InputId, OperationId, OriginId, RelationId, Site, Variable,
};

/// A [`Program`] that has yet to be read.
pub struct Rules {
    /// Words and numbers. A list is its length and then its items.
    code: &'static str,
    /// One line for each text, in the order in which the code needs them.
    texts: &'static str,
    /// By [`OriginId`].
    sites: &'static [Site],
    program: OnceLock<Program>,
}

impl Rules {
    /// Takes what the macro wrote.
    #[must_use]
    pub const fn new(code: &'static str, texts: &'static str, sites: &'static [Site]) -> Self {
        Rules { code, texts, sites, program: OnceLock::new() }
    }

    /// The program, which is read on first use.
    pub fn program(&self) -> &Program {
        self.program.get_or_init(|| {
            let mut reader =
                Reader { words: self.code.split_ascii_whitespace(), texts: self.texts.split('\n') };
            Program {
                relations: reader.list(Reader::definition),
                operations: reader.list(Reader::signature),
                origins: (self.sites.iter())
                    .map(|&site| Written { text: reader.text(), site })
                    .collect(),
            }
        })
    }
}

struct Reader {
    words: SplitAsciiWhitespace<'static>,
    texts: Split<'static, char>,
}

impl Reader {
    fn word(&mut self) -> &'static str {
        self.words.next().unwrap_or_else(|| unknown_number())
    }

    fn text(&mut self) -> &'static str {
        self.texts.next().unwrap_or_else(|| unknown_number())
    }

    /// A number, or `-` for none.
    fn optional(&mut self) -> Option<usize> {
        self.word().parse().ok()
    }

    fn number(&mut self) -> usize {
        self.optional().unwrap_or_else(|| unknown_number())
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn domain(&mut self) -> DomainId {
        DomainId(self.number())
    }

    fn relation(&mut self) -> RelationId {
        RelationId(self.number())
    }

    fn operation(&mut self) -> OperationId {
        OperationId(self.number())
    }

    fn definition(&mut self) -> Definition {
        Definition {
            name: self.text(),
            text: Template(self.text()),
            columns: self.list(Self::domain),
            kind: match self.word() {
                "stored" => Kind::Stored(InputId(self.number())),
                "derived" => Kind::Derived,
                "min" => Kind::Best(Extreme::Min),
                "max" => Kind::Best(Extreme::Max),
                "join" => Kind::Best(Extreme::Join),
                _ => unknown_number(),
            },
            given: self.list(Self::number),
            recursion: self.number(),
            kept: self.optional().map(InputId),
            home: self.optional().map(OriginId),
            rules: self.list(Self::rule),
        }
    }

    fn signature(&mut self) -> Signature {
        let purpose =
            if self.word() == "pattern" { Purpose::Pattern } else { Purpose::Computation };
        Signature { text: Template(self.text()), domains: self.list(Self::domain), purpose }
    }

    fn rule(&mut self) -> Rule {
        let origin = self.optional().map(OriginId);
        Rule { origin, head: self.list(Self::term), body: self.list(Self::literal) }
    }

    fn literal(&mut self) -> Literal {
        let word = self.word();
        let waits = word == "waits";
        let kind = match if waits { self.word() } else { word } {
            "atom" => LiteralKind::Atom(self.relation()),
            "not" => LiteralKind::Not(self.relation()),
            "=" => LiteralKind::Equal,
            "!=" => LiteralKind::Differ,
            "<" => LiteralKind::Order(Comparison::Less, self.operation()),
            "<=" => LiteralKind::Order(Comparison::AtMost, self.operation()),
            ">" => LiteralKind::Order(Comparison::Greater, self.operation()),
            ">=" => LiteralKind::Order(Comparison::AtLeast, self.operation()),
            "test" => LiteralKind::Test(self.operation()),
            "compute" => LiteralKind::Compute(self.operation()),
            "generate" => LiteralKind::Generate(self.operation()),
            "count" => LiteralKind::Aggregate(self.relation(), Fold::Count, self.operation()),
            "sum" => LiteralKind::Aggregate(self.relation(), Fold::Sum, self.operation()),
            "min" => LiteralKind::Aggregate(self.relation(), Fold::Min, self.operation()),
            "collect" => LiteralKind::Aggregate(self.relation(), Fold::Collect, self.operation()),
            "max" => LiteralKind::Aggregate(self.relation(), Fold::Max, self.operation()),
            _ => unknown_number(),
        };
        Literal { kind, terms: self.list(Self::term), waits }
    }

    fn term(&mut self) -> Term {
        match self.word() {
            "v" => Term::Variable(Variable(self.number())),
            "c" => Term::Constant(ConstantId(self.number())),
            "_" => Term::Any,
            _ => unknown_number(),
        }
    }
}
