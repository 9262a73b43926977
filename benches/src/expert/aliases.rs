//! The points-to analysis as inclusions between sets, which pass on only what they gain.
//!
//! Variables are renumbered so that related ones are close, and a set is then a few words of bits.
//! With `step(X, Y)` for `assign(X, Z), memory(Z, Y)`, the rules come to this:
//!
//! - `step(X, Y)`: `flow[X]` has `Y` and includes `flow[Y]`, and `value[Y]` includes `value[X]`.
//! - `memory(Z, W)`, where an assignment mentions `Z`: `value[Z]` includes `flow[W]`.

use std::collections::VecDeque;
use std::mem;

use super::sparse::{Sparse, Word, members};
use crate::graph::Adjacency;
use crate::inputs::{Pair, Pointers};

/// A row of `flow` or of `value`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct SetId(u32);

fn flow(variable: u32) -> SetId {
    SetId(2 * variable)
}

fn value(variable: u32) -> SetId {
    SetId(2 * variable + 1)
}

#[derive(Default)]
struct Set {
    all: Sparse,
    /// What it has yet to pass on. It is queued while there is any.
    unsent: Sparse,
    supersets: Vec<SetId>,
}

#[derive(Default)]
struct Variable {
    name: u32,
    mentioned: bool,
    targets: Sparse,
    memory: Sparse,
    steps: Sparse,
    assigned_to: Vec<u32>,
}

#[derive(Default)]
pub struct Aliases {
    /// Our number for each variable of the input.
    numbers: Vec<Option<u32>>,
    variables: Vec<Variable>,
    sets: Vec<Set>,
    queue: VecDeque<SetId>,
}

impl Aliases {
    pub fn new(facts: &Pointers) -> Self {
        let mut aliases = Self::default();
        aliases.number_depth_first(facts);
        for &(pointer, target) in &facts.dereference {
            let (pointer, target) = (aliases.number(pointer), aliases.number(target));
            aliases.variables[pointer as usize].targets.add(&[Word::of(target)]);
        }
        aliases.assign(&facts.assign);
        aliases
    }

    /// Adds assignments, and all that follows from them.
    pub fn assign(&mut self, rows: &[Pair]) {
        for &(x, z) in rows {
            let (x, z) = (self.number(x), self.number(z));
            self.mention(x);
            self.mention(z);
            self.variables[z as usize].assigned_to.push(x);
            let memory = self.variables[z as usize].memory.clone();
            self.add_steps(x, memory.words());
        }
        while let Some(set) = self.queue.pop_front() {
            self.pass_on(set);
        }
    }

    pub fn of(&self, name: u32) -> impl Iterator<Item = u32> {
        let number = self.numbers.get(name as usize).copied().flatten();
        let words = number.map(|number| self.sets[value(number).0 as usize].all.words());
        members(words.unwrap_or_default()).map(|alias| self.variables[alias as usize].name)
    }

    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.variables.iter().flat_map(|x| self.of(x.name).map(|y| (x.name, y)))
    }

    fn number_depth_first(&mut self, facts: &Pointers) {
        let graph = Adjacency::both_ways(facts.assign.iter().chain(&facts.dereference).copied());
        self.numbers.resize(graph.keys(), None);
        let mut stack = Vec::new();
        for root in graph.sources() {
            stack.push(root);
            while let Some(name) = stack.pop() {
                if self.numbers[name as usize].is_none() {
                    self.number(name);
                    stack.extend(graph.of(name));
                }
            }
        }
    }

    fn number(&mut self, name: u32) -> u32 {
        self.numbers.resize(self.numbers.len().max(name as usize + 1), None);
        *self.numbers[name as usize].get_or_insert_with(|| {
            self.variables.push(Variable { name, ..Variable::default() });
            self.sets.extend([Set::default(), Set::default()]);
            self.variables.len() as u32 - 1
        })
    }

    fn mention(&mut self, z: u32) {
        let variable = &mut self.variables[z as usize];
        if mem::replace(&mut variable.mentioned, true) {
            return;
        }
        let memory = variable.memory.clone();
        members(memory.words()).for_each(|w| self.include(flow(w), value(z)));
        self.pour(flow(z), &[Word::of(z)]);
        self.add_memory(z, &[Word::of(z)]);
    }

    fn add_memory(&mut self, z: u32, words: &[Word]) {
        let variable = &mut self.variables[z as usize];
        let new = variable.memory.gain(words);
        if new.is_empty() || !variable.mentioned {
            return;
        }
        members(&new).for_each(|w| self.include(flow(w), value(z)));
        for place in 0..self.variables[z as usize].assigned_to.len() {
            self.add_steps(self.variables[z as usize].assigned_to[place], &new);
        }
    }

    fn add_steps(&mut self, x: u32, words: &[Word]) {
        let new = self.variables[x as usize].steps.gain(words);
        self.pour(flow(x), &new);
        for y in members(&new) {
            self.include(flow(y), flow(x));
            self.include(value(x), value(y));
        }
    }

    fn include(&mut self, subset: SetId, superset: SetId) {
        if subset == superset {
            return;
        }
        let set = &mut self.sets[subset.0 as usize];
        set.supersets.push(superset);
        let all = mem::take(&mut set.all);
        self.pour(superset, all.words());
        self.sets[subset.0 as usize].all = all;
    }

    fn pour(&mut self, id: SetId, words: &[Word]) {
        let Set { all, unsent, .. } = &mut self.sets[id.0 as usize];
        all.add_and_report(words, |word| {
            if unsent.words().is_empty() {
                self.queue.push_back(id);
            }
            unsent.add(&[word]);
        });
    }

    fn pass_on(&mut self, id: SetId) {
        let new = mem::take(&mut self.sets[id.0 as usize].unsent);
        for place in 0..self.sets[id.0 as usize].supersets.len() {
            self.pour(self.sets[id.0 as usize].supersets[place], new.words());
        }
        let y = id.0 / 2;
        if id == value(y) && !self.variables[y as usize].targets.words().is_empty() {
            // memory(X, W) :- dereference(Y, X), value(Y, Z), dereference(Z, W).
            let mut aliases = Sparse::default();
            members(new.words())
                .for_each(|z| aliases.add(self.variables[z as usize].targets.words()));
            let targets = self.variables[y as usize].targets.clone();
            members(targets.words()).for_each(|x| self.add_memory(x, aliases.words()));
        }
    }
}
