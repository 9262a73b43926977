//! Who takes up a habit, if each does once two of those that they follow have. No peer lets a count
//! pass through its own recursion.

use anyhow::Result;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::graph::{Adjacency, Edge};
use crate::inputs::Inputs;
use crate::measure::{Measurement, Timing::Cold};

pub(super) const RACE: Race<Network> = Race {
    title: "A threshold spreads through a network",
    input,
    entries: &[(Contender::Earley, earley), (Contender::Hand, hand)],
};

/// One in so many has the habit from the start, which is enough for it to reach most.
const RARITY: usize = 20;

pub(super) struct Network {
    people: u32,
    follows: Vec<Edge>,
}

fn input(inputs: &Inputs) -> Result<Network> {
    let mut follows: Vec<_> = inputs.random_edges(200_000, 1_000_000).collect();
    follows.sort_unstable();
    follows.dedup();
    Ok(Network { people: inputs.size(200_000), follows })
}

fn earley(network: &Network) -> Measurement {
    datalog! {
        struct Habit;

        input person(u32);
        input seed(u32);
        input follows(u32, u32);

        active(X) :- seed(X).
        active(X) :- person(X), N = count(follows(X, Y), active(Y)), N >= 2.

        query everyone() -> X :- active(X).
    }

    let load = || {
        let mut db = Habit::new();
        db.person_mut().extend(0..network.people);
        db.seed_mut().extend((0..network.people).step_by(RARITY));
        db.follows_mut().extend(network.follows.iter().copied());
        db
    };
    Cold.measure(load, |db| db.everyone().collect())
}

fn hand(network: &Network) -> Measurement {
    let people = network.people as usize;
    let load = || Adjacency::new(people, network.follows.iter().map(|&(who, whom)| (whom, who)));
    Cold.measure(load, |followers| {
        let mut active: Vec<u32> = (0..network.people).step_by(RARITY).collect();
        let mut lacking = vec![2_u8; people];
        active.iter().for_each(|&seed| lacking[seed as usize] = 0);
        let mut done = 0;
        while let Some(&next) = active.get(done) {
            for &follower in followers.of(next) {
                let lacks = &mut lacking[follower as usize];
                active.extend((*lacks == 1).then_some(follower));
                *lacks = lacks.saturating_sub(1);
            }
            done += 1;
        }
        active.into_iter().collect()
    })
}
