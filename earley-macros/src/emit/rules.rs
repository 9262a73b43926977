//! The rules as text for the runtime, whose `compiled/decode.rs` reads them in the same order.

use std::fmt::{Display, Write};

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::tokens::{site, slice};
use crate::ids::position_or_push;
use crate::program::{
    Extreme, Literal, LiteralKind, Meaning, OperationId, Origin, Program, Relation, RelationId,
    RelationKind, Rule, Term, Variable,
};
use crate::text::{Text, hole};

struct Encoder<'a> {
    emitter: &'a Emitter<'a>,
    program: &'a Program,
    code: String,
    texts: String,
    /// Those of the rule at hand, by their new numbers.
    variables: Vec<Variable>,
}

impl Emitter<'_> {
    pub(super) fn rules(&self) -> TokenStream {
        let (program, (code, texts, variables)) = (self.whole, Default::default());
        let mut encoder = Encoder { emitter: self, program, code, texts, variables };
        let homes = program.homes();
        encoder.list(program.relations.ids(), |encoder, id| encoder.relation(id, homes[id]));
        encoder.list(self.host.operations.ids(), Encoder::operation);
        program.origins.iter().for_each(|text| encoder.text(text));
        let (Encoder { code, texts, .. }, sites) =
            (encoder, slice(self.host.sites.iter().map(site)));
        quote!(static __RULES: __rt::Rules = __rt::Rules::new(#code, #texts, #sites);)
    }

    /// The relations that only the automata have, as a program of their own.
    pub(super) fn turned_rules(&self) -> TokenStream {
        let (program, (code, texts, variables)) = (self.program, Default::default());
        let mut encoder = Encoder { emitter: self, program, code, texts, variables };
        let turned = program.relations.ids().skip(self.whole.relations.len());
        encoder.list(turned, |encoder, id| encoder.relation(id, None));
        encoder.list([], Encoder::operation);
        let Encoder { code, texts, .. } = encoder;
        quote!(__rt::Rules::new(#code, #texts, &[]))
    }
}

impl Encoder<'_> {
    fn word(&mut self, word: impl Display) {
        _ = write!(self.code, "{word} ");
    }

    fn optional(&mut self, number: Option<usize>) {
        self.word(number.map_or("-".into(), |number| number.to_string()));
    }

    fn text(&mut self, text: &str) {
        _ = writeln!(self.texts, "{text}");
    }

    fn template(&mut self, text: &Text, holes: usize) {
        self.text(
            &text.fill(&(0..holes).map(|at| hole(format_args!("X{at}"))).collect::<Vec<_>>()),
        );
    }

    fn list<T>(&mut self, items: impl IntoIterator<Item = T>, mut item: impl FnMut(&mut Self, T)) {
        let items = Vec::from_iter(items);
        self.word(items.len());
        items.into_iter().for_each(|each| item(self, each));
    }

    fn relation(&mut self, id: RelationId, home: Option<Origin>) {
        let Relation { name, text, columns, kind, rules, given, recursion, .. } =
            &self.program.relations[id];
        self.text(name);
        self.template(text, columns.len());
        self.list(columns, |encoder, domain| encoder.word(domain.0));
        let place = self.emitter.indexes.place(id).map(|input| input.0);
        match kind {
            RelationKind::Stored => {
                self.word(format_args!("stored {}", self.emitter.indexes.input(id).0))
            }
            RelationKind::Best(Extreme::Min) => self.word("min"),
            RelationKind::Best(Extreme::Max) => self.word("max"),
            RelationKind::Best(Extreme::Join) => self.word("join"),
            RelationKind::Derived | RelationKind::Tabled | RelationKind::Query => {
                self.word("derived")
            }
        }
        self.list(given, Self::word);
        self.word(recursion.0);
        self.optional(place.filter(|_| *kind != RelationKind::Stored));
        self.optional(home.map(|origin| origin.0));
        self.list(rules, Self::rule);
    }

    fn operation(&mut self, id: OperationId) {
        let signature = &self.emitter.program.operations[id];
        self.word(if signature.meaning == Meaning::Pattern { "pattern" } else { "code" });
        self.template(&signature.text, signature.text.width());
        let domains = self.emitter.host.operations[id].inputs.iter().chain(&signature.output);
        self.list(domains, |encoder, domain| encoder.word(domain.0));
    }

    fn rule(&mut self, Rule { origin, head, body }: &Rule) {
        self.variables.clear();
        self.optional(origin.map(|origin| origin.0));
        self.list(head, Self::term);
        self.list(body, Self::literal);
    }

    fn literal(&mut self, Literal { kind, terms, fallible }: &Literal) {
        if *fallible {
            self.word("waits");
        }
        let name = |operation: OperationId| match &self.program.operations[operation].meaning {
            Meaning::Order(comparison) => comparison.to_string(),
            Meaning::Fold(fold) => fold.to_string(),
            _ => "test".into(),
        };
        self.word(match *kind {
            LiteralKind::Atom(relation) => format!("atom {}", relation.0),
            LiteralKind::Not(relation) => {
                format!("not {}", self.program.relations[relation].finals.unwrap_or(relation).0)
            }
            LiteralKind::Equal => "=".into(),
            LiteralKind::Differ => "!=".into(),
            LiteralKind::Test(operation) => format!("{} {}", name(operation), operation.0),
            LiteralKind::Compute(operation) => format!("compute {}", operation.0),
            LiteralKind::Generate(operation) => format!("generate {}", operation.0),
            LiteralKind::Aggregate(terms, operation) => {
                format!("{} {} {}", name(operation), terms.0, operation.0)
            }
        });
        self.list(terms, Self::term);
    }

    fn term(&mut self, term: &Term) {
        match *term {
            Term::Variable(variable) => {
                let number = position_or_push(&mut self.variables, variable);
                self.word(format_args!("v {number}"));
            }
            Term::Constant(constant) => self.word(format_args!("c {}", constant.0)),
            Term::Any => self.word("_"),
        }
    }
}
