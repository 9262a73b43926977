//! Rules and transitions as the paper writes them, with holes for run-time values.

use earley_program::text::{Text, hole};
use earley_program::{Program, RelationId};

use super::rule::Rule;
use super::state::Transition;
use crate::plan::{Action, Mode, ProcedureId, Procedures, Term};

pub struct Printer<'a> {
    pub program: &'a Program,
    pub procedures: &'a Procedures,
}

impl Printer<'_> {
    fn terms(&self, terms: &[Term]) -> Vec<String> {
        let text = |term: &Term| match *term {
            Term::Variable(variable) => format!("X{variable}"),
            Term::Constant(constant) => self.program.constants[constant].text.clone(),
            Term::Symbol(symbol) => hole(format_args!("c{symbol}")),
            Term::Argument(argument) => hole(format_args!("${argument}")),
        };
        terms.iter().map(text).collect()
    }

    /// A column that is not an input takes the next output, or `_` if there is none.
    fn atom(
        &self,
        relation: RelationId,
        is_input: impl Fn(usize) -> bool,
        inputs: Vec<String>,
        outputs: Vec<String>,
    ) -> String {
        let relation = &self.program.relations[relation];
        let (mut inputs, mut outputs) = (inputs.into_iter(), outputs.into_iter());
        let term = |column| {
            if is_input(column) { inputs.next() } else { outputs.next() }.unwrap_or("_".into())
        };
        relation.text.fill(&(0..relation.columns.len()).map(term).collect::<Vec<_>>())
    }

    fn call(&self, id: ProcedureId, inputs: Vec<String>, outputs: Vec<String>) -> String {
        let procedure = &self.procedures[id];
        self.atom(
            procedure.relation,
            |column| procedure.pattern[column] == Mode::Input,
            inputs,
            outputs,
        )
    }

    fn literal(&self, action: Action, inputs: &[Term], outputs: Vec<String>) -> String {
        let inputs = self.terms(inputs);
        match action {
            Action::Read(relation, key) => {
                self.atom(relation, |at| key.contains(at), inputs, outputs)
            }
            Action::Lack(relation, key) => {
                format!("!{}", self.atom(relation, |at| key.contains(at), inputs, outputs))
            }
            Action::Equal => inputs.join(" = "),
            Action::Differ => inputs.join(" != "),
            Action::Compute(operation)
            | Action::Generate(operation)
            | Action::Fold(_, operation) => {
                self.program.operations[operation].text.fill(&[inputs, outputs].concat())
            }
            Action::Threshold(_, threshold) => {
                self.program.operations[threshold.fold].text.fill(&inputs)
            }
            Action::Call(id, _) | Action::Table(id) | Action::Final(id) => {
                self.call(id, inputs, outputs)
            }
            Action::Refute(id) => format!("!{}", self.call(id, inputs, outputs)),
        }
    }

    pub fn rule(&self, Rule { head, outputs, body }: &Rule) -> String {
        let head = match head {
            Some(call) => self.call(call.procedure, self.terms(&call.inputs), self.terms(outputs)),
            None => Text::atom("answer", outputs.len()).fill(&self.terms(outputs)),
        };
        let body: Vec<_> = body
            .iter()
            .map(|step| self.literal(step.action, &step.inputs, self.terms(&step.outputs)))
            .collect();
        if body.is_empty() { format!("{head}.") } else { format!("{head} :- {}.", body.join(", ")) }
    }

    pub fn label(&self, transition: &Transition) -> String {
        self.literal(transition.action, &transition.inputs, output_holes(transition.outputs.len()))
    }

    /// The call that a procedure's automaton answers.
    pub fn goal(&self, id: ProcedureId) -> String {
        let arguments: Vec<_> = (0..self.procedures[id].inputs()).map(Term::Argument).collect();
        self.call(id, self.terms(&arguments), output_holes(self.procedures[id].outputs()))
    }
}

fn output_holes(count: usize) -> Vec<String> {
    (0..count).map(|output| hole(format_args!("X{output}"))).collect()
}
