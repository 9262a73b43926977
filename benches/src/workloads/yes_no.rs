//! Whether one node reaches another, in a graph so large that one end alone searches most of it.
//!
//! The answers are the numbers of the questions that hold. No peer can stop at a target.

use std::cell::RefCell;

use anyhow::Result;

use super::{Race, closure};
use crate::contender::Contender;
use crate::dynamic::Dynamic;
use crate::expert::BothEnds;
use crate::graph::{Edge, node_count};
use crate::inputs::{Inputs, Random};
use crate::measure::Timing::Warm;
use crate::tally::Tally;

pub(super) const RACE: Race<Quiz> = Race {
    title: "100 yes/no questions, warm",
    input,
    entries: &[
        (Contender::Earley, |quiz| {
            let load = || closure::load(&quiz.edges);
            Warm.measure(load, |db| quiz.ask(|from, to| db.linked(from, to).exists()))
        }),
        (Contender::EarleyDynamic, |quiz| {
            let load = || Dynamic::new(closure::Closure::RULES).with("edge", &quiz.edges);
            Warm.measure(load, |db| quiz.ask(|from, to| db.holds("linked", (from, to))))
        }),
        (Contender::Expert, |quiz| {
            let load = || RefCell::new(BothEnds::new(&quiz.edges));
            Warm.measure(load, |ends| quiz.ask(|from, to| ends.borrow_mut().linked(from, to)))
        }),
    ],
};

const QUESTIONS: usize = 100;

pub(super) struct Quiz {
    edges: Vec<Edge>,
    questions: [Edge; QUESTIONS],
}

fn input(inputs: &Inputs) -> Result<Quiz> {
    let edges: Vec<_> = inputs.large_graph().collect();
    let nodes = node_count(edges.iter().copied()) as u32;
    let mut random = Random::new(8);
    let mut questions = [(); QUESTIONS].map(|()| (random.below(nodes), random.below(nodes)));
    // Nearly every random pair is linked, and a contender that always says yes must not pass.
    let unreached = (0..nodes).find(|&node| edges.iter().all(|&(_, to)| to != node));
    questions[0].1 = unreached.unwrap_or_default();
    Ok(Quiz { edges, questions })
}

impl Quiz {
    fn ask(&self, linked: impl Fn(u32, u32) -> bool) -> Tally {
        Tally::of_those_that_hold(&self.questions, linked)
    }
}
