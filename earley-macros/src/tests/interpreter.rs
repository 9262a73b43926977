//! Runs automata over `i64`s as the generated code would: it keeps only the registers that the flow
//! analysis names, and looks for repeats only where that says to. So a fault there shows as a wrong
//! or a repeated answer.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use earley_oracle::{Facts, Rows};

use super::Checked;
use crate::automaton::{Automaton, Compiled, INITIAL, MAIN, MachineId, StateId, Transition};
use crate::host::{self, Code, Expression};
use crate::plan::{Action, Columns, Mode, ProcedureId, Term};
use crate::program::{Extreme, OperationId, RelationId, RelationKind};
use crate::syntax::tree::{Comparison, Fold, Operator};

type Row = Vec<i64>;
/// A machine and its arguments.
type Instance = (MachineId, Row);

#[derive(Clone)]
struct Node {
    instance: Instance,
    state: StateId,
    symbols: BTreeMap<usize, i64>,
}

#[derive(Clone)]
struct Exit<'a>(Node, &'a Transition);

enum Task<'a> {
    Arrive(Node),
    /// Reads a table that is on a deeper level, and so is complete by now.
    Conclude(Exit<'a>, Instance),
}

#[derive(Default)]
struct Table<'a> {
    answers: Vec<Row>,
    /// Each with the key by which it reads a whole table, and how many answers it has read.
    waiters: Vec<(Exit<'a>, Instance, usize)>,
}

struct Interpreter<'a> {
    checked: &'a Checked,
    compiled: &'a Compiled,
    stored: HashMap<RelationId, Rows>,
    tables: HashMap<Instance, Table<'a>>,
    seen: HashSet<(Instance, StateId, Row)>,
    agendas: BTreeMap<usize, VecDeque<Task<'a>>>,
    /// The answers that wait for their turn in `min` and `max` tables that callers read early.
    candidates: Vec<(Instance, Row)>,
}

/// Every answer that the automata give, repeats included.
pub fn answers(
    checked: &Checked,
    compiled: &Compiled,
    facts: &Facts,
    arguments: &[i64],
) -> Vec<Row> {
    let (stored, tables, seen, agendas, candidates) = Default::default();
    let mut run = Interpreter { checked, compiled, stored, tables, seen, agendas, candidates };
    for stored in &checked.host.stored {
        let rows = match &stored.rows {
            host::Rows::Input(_) => facts.get(&stored.name.text).cloned().unwrap_or_default(),
            host::Rows::Kept => panic!("only the runtime keeps relations"),
            host::Rows::Facts(fields) => {
                let rows = fields.chunks(checked.program.relations[stored.relation].columns.len());
                rows.map(|row| {
                    row.iter()
                        .map(|&c| run.value(Term::Constant(c), &[], &BTreeMap::new()))
                        .collect()
                })
                .collect()
            }
        };
        run.stored.insert(stored.relation, rows);
    }
    let parts: Rows = compiled.split.as_ref().map_or([arguments.to_vec()].into(), |(_, split)| {
        let values = split.sources.iter().flat_map(|source| {
            let key: Row = source
                .inputs
                .iter()
                .map(|&term| run.value(term, arguments, &BTreeMap::new()))
                .collect();
            run.lookup(source.relation, source.key, &key).into_iter().map(|row| row[source.output])
        });
        values.map(|value| [arguments, &[value]].concat()).collect()
    });
    parts.into_iter().flat_map(|arguments| run.complete((MAIN, arguments))).collect()
}

impl<'a> Interpreter<'a> {
    fn complete(&mut self, query: Instance) -> Vec<Row> {
        self.start(&query);
        while let Some(task) = self.next_task() {
            match task {
                Task::Arrive(node) => self.arrive(&node),
                Task::Conclude(exit, callee) => self.conclude(&exit, &callee),
            }
        }
        self.tables[&query].answers.clone()
    }

    /// A level settles its best candidate when it has nothing else to do.
    fn next_task(&mut self) -> Option<Task<'a>> {
        loop {
            let busy =
                self.agendas.iter().rfind(|(_, tasks)| !tasks.is_empty()).map(|(&level, _)| level);
            let rank = |((machine, _), row): &(Instance, Row)| {
                let value = row[row.len() - 1];
                let merit =
                    if self.extreme(*machine) == Some(Extreme::Min) { -value } else { value };
                (self.compiled.machines[*machine].level.0, merit)
            };
            let best = (0..self.candidates.len()).max_by_key(|&at| rank(&self.candidates[at]));
            let Some(best) = best.filter(|&at| Some(rank(&self.candidates[at]).0) > busy) else {
                return self.agendas.get_mut(&busy?)?.pop_front();
            };
            let (instance, row) = self.candidates.swap_remove(best);
            self.publish(&instance, row);
        }
    }

    fn automaton(&self, machine: MachineId) -> &'a Automaton {
        self.compiled.machines[machine].automaton.as_ref().unwrap()
    }

    fn push(&mut self, machine: MachineId, task: Task<'a>) {
        self.agendas.entry(self.compiled.machines[machine].level.0).or_default().push_back(task);
    }

    fn value(&self, term: Term, arguments: &[i64], symbols: &BTreeMap<usize, i64>) -> i64 {
        match term {
            Term::Symbol(symbol) => symbols[&symbol],
            Term::Argument(argument) => arguments[argument],
            Term::Constant(constant) => {
                self.checked.program.constants[constant].text.parse().unwrap()
            }
            Term::Variable(_) => panic!("a variable has no value"),
        }
    }

    fn values(&self, terms: &[Term], node: &Node) -> Row {
        terms.iter().map(|&term| self.value(term, &node.instance.1, &node.symbols)).collect()
    }

    fn lookup(&self, relation: RelationId, key: Columns, inputs: &[i64]) -> Vec<Row> {
        self.stored[&relation]
            .iter()
            .filter_map(|row| select(row, |column| key.contains(column), inputs))
            .collect()
    }

    /// The instance that holds a call's answers: for a view, the whole table.
    fn start(&mut self, call: &Instance) -> Instance {
        let instance = self.view(call).map_or(call.clone(), |(whole, key)| {
            let passed = key
                .iter()
                .zip(&call.1)
                .filter(|(at, _)| **at < self.compiled.procedures[whole].inputs());
            (self.compiled.table(whole), passed.map(|(_, &value)| value).collect())
        });
        if !self.tables.contains_key(&instance) {
            self.tables.insert(instance.clone(), Table::default());
            let node =
                Node { instance: instance.clone(), state: INITIAL, symbols: BTreeMap::new() };
            self.push(instance.0, Task::Arrive(node));
        }
        instance
    }

    /// For a call of a view, the procedure that it indexes, and the places of its arguments there.
    fn view(&self, call: &Instance) -> Option<(ProcedureId, Vec<usize>)> {
        let procedure = &self.compiled.procedures[self.compiled.machines[call.0].procedure];
        let whole = procedure.whole?;
        Some((whole, self.compiled.procedures[whole].positions(procedure.columns(Mode::Input))))
    }

    /// What a call reads in one answer of the table that it started.
    fn project(&self, call: &Instance, row: &Row) -> Option<Row> {
        let Some((whole, key)) = self.view(call) else { return Some(row.clone()) };
        let passed = self.compiled.procedures[whole].inputs();
        let sought: Row = key
            .iter()
            .zip(&call.1)
            .filter(|(at, _)| **at >= passed)
            .map(|(_, &value)| value)
            .collect();
        select(row, |output| key.contains(&(passed + output)), &sought)
    }

    fn arrive(&mut self, node: &Node) {
        let Automaton { states, flow, .. } = self.automaton(node.instance.0);
        let (state, flow) = (&states[node.state], &flow.states[node.state]);
        let registers = flow.registers.iter().map(|symbol| node.symbols[symbol]).collect();
        let is_repeat =
            flow.is_checked && !self.seen.insert((node.instance.clone(), node.state, registers));
        if !(is_repeat && flow.checks_first()) {
            state
                .answers
                .iter()
                .for_each(|(_, answer)| self.answer(&node.instance, self.values(answer, node)));
        }
        let mut node = node.clone();
        node.symbols.retain(|symbol, _| flow.registers.contains(symbol));
        state
            .transitions
            .iter()
            .filter(|_| !is_repeat)
            .for_each(|t| self.take(Exit(node.clone(), t)));
    }

    fn extreme(&self, machine: MachineId) -> Option<Extreme> {
        let relation = self.compiled.procedures[self.compiled.machines[machine].procedure].relation;
        if let RelationKind::Best(extreme) = self.checked.program.relations[relation].kind {
            Some(extreme)
        } else {
            None
        }
    }

    fn answer(&mut self, instance: &Instance, row: Row) {
        let relation =
            self.compiled.procedures[self.compiled.machines[instance.0].procedure].relation;
        if self.checked.program.relations[relation].settles_in_order {
            self.candidates.push((instance.clone(), row));
        } else {
            self.publish(instance, row);
        }
    }

    fn publish(&mut self, instance: &Instance, row: Row) {
        let (known, extreme) = (&self.tables[instance].answers, self.extreme(instance.0));
        let is_checked = self.automaton(instance.0).flow.repeats_answers || row.is_empty();
        let is_old = match extreme {
            Some(extreme) => known.iter().any(|old| *old == row || supersedes(extreme, old, &row)),
            None => is_checked && known.contains(&row),
        };
        if !is_old {
            self.tables.get_mut(instance).unwrap().answers.push(row);
            self.serve(instance, 0);
        }
    }

    /// Hands each waiter from the one at `first` on the answers that it has not read.
    fn serve(&mut self, instance: &Instance, first: usize) {
        let mut waiters = self.tables.get_mut(instance).unwrap().waiters.split_off(first);
        waiters.retain_mut(|(exit, call, read)| {
            let unread = &self.tables[instance].answers[*read..];
            *read += unread.len();
            let rows: Vec<_> = unread.iter().filter_map(|row| self.project(call, row)).collect();
            let wants_more = rows.is_empty() || self.fans_out(exit);
            self.follow(exit, rows);
            wants_more
        });
        self.tables.get_mut(instance).unwrap().waiters.extend(waiters);
    }

    fn fans_out(&self, Exit(node, transition): &Exit<'_>) -> bool {
        let Automaton { states, flow, .. } = self.automaton(node.instance.0);
        flow.fans_out(&states[node.state], transition)
    }

    fn follow(&mut self, exit: &Exit<'a>, rows: Vec<Row>) {
        let Exit(node, transition) = exit;
        for row in rows.into_iter().take(if self.fans_out(exit) { usize::MAX } else { 1 }) {
            let Automaton { states, flow, .. } = self.automaton(node.instance.0);
            let first_output = states[node.state].symbols.len();
            let value = |from: usize| {
                from.checked_sub(first_output).map_or_else(|| node.symbols[&from], |at| row[at])
            };
            let needed = flow.states[transition.target].needed.iter();
            let symbols = needed.map(|&symbol| (symbol, value(transition.moves[symbol]))).collect();
            let next = Node { instance: node.instance.clone(), state: transition.target, symbols };
            self.push(node.instance.0, Task::Arrive(next));
        }
    }

    fn take(&mut self, exit: Exit<'a>) {
        let inputs = self.values(&exit.1.inputs, &exit.0);
        let rows = match exit.1.action {
            Action::Read(relation, key) => self.lookup(relation, key, &inputs),
            Action::Lack(relation, key) => test(self.lookup(relation, key, &inputs).is_empty()),
            Action::Equal => test(inputs[0] == inputs[1]),
            Action::Differ => test(inputs[0] != inputs[1]),
            Action::Compute(operation) => self.operate(operation, &inputs),
            action => {
                let call = (self.compiled.table(action.callee().unwrap()), inputs);
                let instance = self.start(&call);
                if action.is_strict() {
                    return self.push(exit.0.instance.0, Task::Conclude(exit, call));
                }
                self.tables.get_mut(&instance).unwrap().waiters.push((exit, call, 0));
                return self.serve(&instance, self.tables[&instance].waiters.len() - 1);
            }
        };
        self.follow(&exit, rows);
    }

    fn conclude(&mut self, exit: &Exit<'a>, call: &Instance) {
        let instance = self.start(call);
        let all: Vec<_> = self.tables[&instance]
            .answers
            .iter()
            .filter_map(|row| self.project(call, row))
            .collect();
        let rows = match (exit.1.action, self.extreme(call.0)) {
            (Action::Refute(_), _) => test(all.is_empty()),
            (Action::Fold(_, operation), _) => self.operate(
                operation,
                &all.iter().map(|row| row.last().copied().unwrap_or(0)).collect::<Row>(),
            ),
            (_, extreme) => {
                let is_final =
                    |row: &&Row| !all.iter().any(|other| supersedes(extreme.unwrap(), other, row));
                all.iter().filter(is_final).cloned().collect()
            }
        };
        self.follow(exit, rows);
    }

    fn operate(&self, operation: OperationId, inputs: &[i64]) -> Vec<Row> {
        let value = match &self.checked.host.operations[operation].code {
            Code::Order(comparison) => return test(compare(inputs[0], *comparison, inputs[1])),
            Code::Compare(a, comparison, b, _) => {
                return test(compare(evaluate(a, inputs), *comparison, evaluate(b, inputs)));
            }
            Code::Compute(expression, _) => Some(evaluate(expression, inputs)),
            Code::Fold(Fold::Count, _) => Some(inputs.len() as i64),
            Code::Fold(Fold::Sum, _) => Some(inputs.iter().sum()),
            Code::Fold(Fold::Min, _) => inputs.iter().copied().min(),
            Code::Fold(Fold::Max, _) => inputs.iter().copied().max(),
            Code::Test(..)
            | Code::Generate(..)
            | Code::Match(..)
            | Code::Collect { .. }
            | Code::Fold(Fold::Collect, _) => panic!("only rustc can run this"),
        };
        value.map(|value| vec![value]).into_iter().collect()
    }
}

/// The other columns of a row whose key columns hold `inputs`.
fn select(row: &Row, is_key: impl Fn(usize) -> bool, inputs: &[i64]) -> Option<Row> {
    let part =
        |key| (0..row.len()).filter(|&at| is_key(at) == key).map(|at| row[at]).collect::<Row>();
    (part(true) == inputs).then(|| part(false))
}

fn supersedes(extreme: Extreme, a: &Row, b: &Row) -> bool {
    a[..a.len() - 1] == b[..b.len() - 1] && if extreme == Extreme::Min { a < b } else { a > b }
}

fn test(holds: bool) -> Vec<Row> {
    vec![Vec::new(); usize::from(holds)]
}

fn compare(a: i64, comparison: Comparison, b: i64) -> bool {
    match comparison {
        Comparison::Equal => a == b,
        Comparison::Differ => a != b,
        Comparison::Less => a < b,
        Comparison::AtMost => a <= b,
        Comparison::Greater => a > b,
        Comparison::AtLeast => a >= b,
    }
}

/// Panics on a division by zero, which the generated programs guard against by the order of their
/// literals.
fn evaluate(expression: &Expression, inputs: &[i64]) -> i64 {
    match expression {
        Expression::Input(input) => inputs[*input],
        Expression::Value(tokens) => {
            tokens.to_string().replace(' ', "").trim_end_matches("i64").parse().unwrap()
        }
        Expression::Negative(inner, _) => -evaluate(inner, inputs),
        Expression::Binary(a, operator, b, _) => {
            let (a, b) = (evaluate(a, inputs), evaluate(b, inputs));
            match operator {
                Operator::Add => a + b,
                Operator::Subtract => a - b,
                Operator::Multiply => a * b,
                Operator::Divide => a / b,
                Operator::Remainder => a % b,
            }
        }
        Expression::Text(_) | Expression::Block(..) | Expression::Built(_) => {
            panic!("only integers are interpreted")
        }
    }
}
