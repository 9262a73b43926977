//! The paper's initial state and successor state.

use std::collections::{HashMap, HashSet};

use earley_program::Program;

use super::choice::{Choice, Chooser};
use super::rule::{Call, Rule};
use crate::plan::{Action, Term};
use crate::work;

/// The budget has run out.
pub struct TooLarge;

/// A state under construction.
pub struct Closure<'a> {
    program: &'a Program,
    chooser: Chooser<'a>,
    /// How many more rules may be derived.
    budget: &'a mut usize,
    rules: Vec<Rule>,
    known: HashSet<Rule>,
    /// The rules that wait for an instantiated call, old and new.
    waiting: HashMap<Call, Vec<Rule>>,
    facts: HashMap<Call, Vec<Vec<Term>>>,
    instantiated: HashSet<Call>,
}

impl<'a> Closure<'a> {
    pub fn new(program: &'a Program, chooser: Chooser<'a>, budget: &'a mut usize) -> Self {
        let (rules, known, waiting, facts, instantiated) = Default::default();
        Closure { program, chooser, budget, rules, known, waiting, facts, instantiated }
    }

    /// The goal rules and all that follows from them without reading a fact.
    pub fn initial(mut self, goals: Vec<Rule>) -> Result<Vec<Rule>, TooLarge> {
        goals.into_iter().try_for_each(|rule| self.add(rule))?;
        self.close()?;
        Ok(self.rules)
    }

    /// The state that follows `state` when a symbolic fact with these `values` reduces the rules
    /// numbered `readers`.
    pub fn successor(
        mut self,
        state: &[Rule],
        readers: &[usize],
        values: &[Term],
    ) -> Result<Vec<Rule>, TooLarge> {
        for rule in state {
            if let (Some(Choice::Instantiate), Some(call)) =
                (self.chooser.choose(rule), rule.selected_call())
            {
                self.waiting.entry(call).or_default().push(rule.clone());
            }
        }
        readers.iter().try_for_each(|&at| self.add(state[at].reduce(values)))?;
        self.close()?;

        // Copy the waiting rules that a fact may yet return to.
        let mut next = 0;
        while let Some(rule) = self.rules.get(next) {
            let open_call = rule.head.as_ref().filter(|_| !rule.body.is_empty());
            for rule in open_call.and_then(|call| self.waiting.remove(call)).unwrap_or_default() {
                self.add(rule)?;
            }
            next += 1;
        }
        Ok(self.rules)
    }

    fn add(&mut self, mut rule: Rule) -> Result<(), TooLarge> {
        // It is copied, hashed, sorted and printed, a step at a time.
        if !work::afford(|| 16 + 16 * rule.body.len()) {
            return Ok(());
        }
        while let Some(holds) = self.decide_guard(&rule) {
            if !holds {
                return Ok(());
            }
            rule.body.remove(0);
        }
        let rule = rule.normalised();
        if self.known.insert(rule.clone()) {
            *self.budget = self.budget.checked_sub(1).ok_or(TooLarge)?;
            self.rules.push(rule);
        }
        Ok(())
    }

    /// Whether the selected literal holds, if it is a guard that needs no data to decide.
    fn decide_guard(&self, rule: &Rule) -> Option<bool> {
        let step = rule
            .body
            .first()
            .filter(|step| matches!(step.action, Action::Equal | Action::Differ))?;
        let is_literal = |term: &Term| matches!(*term, Term::Constant(c) if self.program.constants[c].is_literal);
        let are_equal = step.inputs[0] == step.inputs[1];
        (are_equal || step.inputs.iter().all(is_literal))
            .then_some(are_equal == (step.action == Action::Equal))
    }

    /// Reduces, instantiates and resolves until nothing is new.
    fn close(&mut self) -> Result<(), TooLarge> {
        let mut next = 0;
        while let Some(rule) = self.rules.get(next).cloned() {
            match (self.chooser.choose(&rule), rule.selected_call()) {
                (Some(Choice::Instantiate), Some(call)) => self.instantiate(call, rule)?,
                (Some(Choice::Resolve), Some(call)) => {
                    for source in &self.chooser.procedures[call.procedure].rules {
                        let resolvent = rule.resolve(Rule::instantiate(&call, source));
                        self.add(resolvent)?;
                    }
                }
                _ if rule.body.is_empty() => self.return_fact(rule)?,
                _ => {}
            }
            next += 1;
        }
        Ok(())
    }

    fn instantiate(&mut self, call: Call, caller: Rule) -> Result<(), TooLarge> {
        for values in self.facts.get(&call).cloned().unwrap_or_default() {
            self.add(caller.reduce(&values))?;
        }
        self.waiting.entry(call.clone()).or_default().push(caller);
        if self.instantiated.insert(call.clone()) {
            for source in &self.chooser.procedures[call.procedure].rules {
                self.add(Rule::instantiate(&call, source))?;
            }
        }
        Ok(())
    }

    fn return_fact(&mut self, fact: Rule) -> Result<(), TooLarge> {
        let Some(call) = fact.head else { return Ok(()) };
        for caller in self.waiting.get(&call).cloned().unwrap_or_default() {
            self.add(caller.reduce(&fact.outputs))?;
        }
        self.facts.entry(call).or_default().push(fact.outputs);
        Ok(())
    }
}
