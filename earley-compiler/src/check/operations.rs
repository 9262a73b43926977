//! Arithmetic and blocks, which become operations for Rust to run.

use std::collections::BTreeMap;

use earley_program::text::Text;
use earley_program::{
    DomainId, Literal, LiteralKind, OperationId, Signature, Term, Variable, position_or_push,
};
use proc_macro2::{Group, Ident, Span};
use quote::ToTokens;

use super::checker::Checker;
use super::glances::glances;
use super::goal::Goal;
use super::hints::{Hint, hint};
use super::knowledge::{self, Knowledge};
use super::mentions::{Mention, mentions, unified};
use super::outline::is_simple;
use super::terms::{Form, Written};
use crate::host::{Block, Code, Expression, Gives, Need, Operation};
use crate::syntax::fragment::refilled;
use crate::syntax::tree::{self, Name, TermKind};

/// Stands for an operation's result in its text.
pub const RESULT: &str = "__result";

impl Checker<'_> {
    /// The literal that makes `result` the value of `term`.
    pub(super) fn compute(&mut self, term: &tree::Term, result: Term, class: DomainId) -> Goal {
        let mut inputs = Vec::new();
        let code = Code::Compute(self.expression(term, class, &mut inputs), class);
        self.operation(code, &inputs, Some(result), &format!("{RESULT} = {term}"))
    }

    /// The literal that runs `code`. Its `text` names the inputs, and any result as [`RESULT`].
    pub(super) fn operation(
        &mut self,
        code: Code,
        inputs: &[Variable],
        result: Option<Term>,
        text: &str,
    ) -> Goal {
        let kind = match code.output() {
            Some(_) if code.generates() => LiteralKind::Generate,
            Some(_) => LiteralKind::Compute,
            None => LiteralKind::Test,
        };
        let classes = inputs.iter().map(|&input| self.variables[input].class).collect();
        let kind = kind(self.add_operation(code, classes, self.text_over(text, inputs)));
        let terms = inputs.iter().copied().map(Term::Variable).chain(result).collect();
        Goal::Literal(Literal { kind, terms, waits: true })
    }

    /// `text` with a hole for each of `inputs`, and one more for [`RESULT`].
    pub(super) fn text_over(&self, text: &str, inputs: &[Variable]) -> Text {
        Text::new(text, &[self.names_of(inputs.iter().copied()), vec![RESULT.into()]].concat())
    }

    pub(super) fn add_operation(
        &mut self,
        code: Code,
        inputs: Vec<DomainId>,
        text: Text,
    ) -> OperationId {
        self.program.operations.push(Signature::new(text, code.output(), code.meaning()));
        self.operations.push(Operation { inputs, code, site: self.site.clone() })
    }

    /// A term as Rust will compute it. The variables that it reads are added to `inputs`.
    pub(super) fn expression(
        &mut self,
        term: &tree::Term,
        class: DomainId,
        inputs: &mut Vec<Variable>,
    ) -> Expression {
        let span = term.place.start;
        match &term.bare().kind {
            _ if is_simple(term) => match self.variable(term, class) {
                Some(variable) => Expression::Input(position_or_push(inputs, variable)),
                None => match self.constant(term, class) {
                    Some(Written { tokens, form: Form::Text, .. }) => Expression::Text(tokens),
                    written => Expression::Value(written.map(|w| w.tokens).to_token_stream()),
                },
            },
            TermKind::Block(block) => {
                Expression::Block(self.block(block, Gives::Value(class), inputs))
            }
            TermKind::Compound(compound) => self.built(compound, class, inputs),
            TermKind::Negative(inner) => {
                let inner = self.expression(inner, class, inputs);
                self.arithmetic(class, term);
                Expression::Negative(Box::new(inner), span)
            }
            TermKind::Binary(left, operator, right) => {
                let [left, right] = [left, right].map(|side| self.expression(side, class, inputs));
                self.arithmetic(class, term);
                Expression::Binary(Box::new(left), *operator, Box::new(right), span)
            }
            _ => unreachable!("every other term is simple"),
        }
    }

    pub(super) fn arithmetic(&mut self, class: DomainId, term: &tree::Term) {
        let integer =
            self.types.known(Knowledge::Integer, "the arithmetic, which works on numbers".into());
        self.unify([class, integer], &format!("`{term}`"), term.place);
        self.types.require(class, Need::Arithmetic, term.place.start);
    }

    pub(super) fn block(
        &mut self,
        block: &Group,
        gives: Gives,
        inputs: &mut Vec<Variable>,
    ) -> Block {
        #[cfg(feature = "dynamic")]
        if let Some(functions) = &self.source.functions {
            let call = self.function_call(functions, block, gives, inputs);
            return Block { code: block.clone(), variables: Vec::new(), glanced: Vec::new(), call };
        }
        let mut by_variable: BTreeMap<usize, Vec<Mention>> = BTreeMap::new();
        for mention in mentions(block.stream()) {
            let name = Name::new(mention.ident());
            if self.find_variable(&name.text).is_some() {
                let input = position_or_push(inputs, self.use_variable(&name));
                by_variable.entry(input).or_default().push(mention);
            }
        }
        // `self` is to be the receiver of the method that we write.
        let (mut variables, mut repeated) =
            (Vec::new(), vec![Ident::new("self", Span::call_site())]);
        let mut glanced = Vec::new();
        for (input, all) in by_variable {
            glanced.extend(
                (glances(block.stream(), &all[0].ident().to_string()) == all.len())
                    .then_some(input),
            );
            // A format string must keep its hygiene for its other names, so the words take that.
            let strings = all.iter().filter(|mention| matches!(mention, Mention::Placeholder(_)));
            let first = strings.clone().next().unwrap_or(&all[0]);
            let declared = [first].into_iter().chain(strings.skip(1));
            variables.extend(declared.map(|mention| (mention.ident().clone(), input)));
            repeated.extend((all.len() > 1).then(|| first.ident().clone()));
        }
        let like = hint(block.stream()).and_then(|hint| match hint {
            Hint::Type(name) => {
                Some(self.types.known(Knowledge::of(knowledge::named(&name)), name))
            }
            Hint::Like(name) => {
                self.find_variable(&name).map(|variable| self.variables[variable].class)
            }
            Hint::Integer => Some(self.types.known(Knowledge::Integer, String::new())),
        });
        if let (Gives::Value(class) | Gives::Items(class), Some(like)) = (gives, like) {
            self.types.suggest(class, like);
        }
        let code = unified(block.stream(), &repeated).map(|code| refilled(block, code));
        Block { code: code.unwrap_or_else(|| block.clone()), variables, glanced, call: None }
    }
}
