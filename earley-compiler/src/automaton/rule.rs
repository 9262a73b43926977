//! The partly solved rules that states are made of, and the paper's steps on them.

use earley_program::position_or_push;

use crate::plan::{self, Action, ProcedureId, Step, Term};

/// A procedure with values for its inputs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    pub procedure: ProcedureId,
    pub inputs: Vec<Term>,
}

/// The first step of the body is the selected literal. Its inputs hold no variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// The call that the rule works for, and so the only one that its fact returns to. `None` for
    /// the paper's `answer`.
    pub head: Option<Call>,
    pub outputs: Vec<Term>,
    pub body: Vec<Step>,
}

impl Rule {
    pub fn substitute(&mut self, mut replace: impl FnMut(Term) -> Term) {
        let head = self.head.iter_mut().flat_map(|call| &mut call.inputs).chain(&mut self.outputs);
        let body =
            self.body.iter_mut().flat_map(|step| step.inputs.iter_mut().chain(&mut step.outputs));
        head.chain(body).for_each(|term| *term = replace(*term));
    }

    /// Numbers the variables in the order of their first occurrence.
    pub fn normalised(mut self) -> Rule {
        let mut order = Vec::new();
        self.substitute(|term| match term {
            Term::Variable(_) => Term::Variable(position_or_push(&mut order, term)),
            _ => term,
        });
        self
    }

    /// The rule with its symbols numbered in the order of their first occurrence.
    pub fn schema(&self) -> Rule {
        let mut schema = self.clone();
        schema.number_symbols(&mut Vec::new());
        schema
    }

    /// Gives each symbol its position in `order`, which gains those that it does not have.
    pub fn number_symbols(&mut self, order: &mut Vec<Term>) {
        self.substitute(|term| match term {
            Term::Symbol(_) => Term::Symbol(position_or_push(order, term)),
            _ => term,
        });
    }

    /// The call that the selected literal makes, if the automaton may expand it.
    pub fn selected_call(&self) -> Option<Call> {
        let Step { action: Action::Call(procedure, _), inputs, .. } = self.body.first()? else {
            return None;
        };
        Some(Call { procedure: *procedure, inputs: inputs.clone() })
    }

    /// Reduction: removes the selected literal, whose outputs become `values`.
    pub fn reduce(&self, values: &[Term]) -> Rule {
        let bound = &self.body[0].outputs;
        let mut rule = Rule {
            head: self.head.clone(),
            outputs: self.outputs.clone(),
            body: self.body[1..].to_vec(),
        };
        rule.substitute(|term| {
            bound.iter().position(|&output| output == term).map_or(term, |at| values[at])
        });
        rule
    }

    /// Instantiation: a procedure's rule for one call.
    pub fn instantiate(call: &Call, rule: &plan::Rule) -> Rule {
        let mut instance = Rule {
            head: Some(call.clone()),
            outputs: rule.outputs.clone(),
            body: rule.body.clone(),
        };
        instance.substitute(|term| match term {
            Term::Variable(input) if input < call.inputs.len() => call.inputs[input],
            _ => term,
        });
        instance
    }

    /// Last-literal resolution: the body of an instance of the one literal left takes its place.
    pub fn resolve(&self, instance: Rule) -> Rule {
        Rule { body: instance.body, ..self.reduce(&instance.outputs) }
    }
}
