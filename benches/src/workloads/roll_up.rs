//! The cost of every assembly in a catalogue. No peer lets a sum pass through its own recursion.

use anyhow::Result;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::graph::Adjacency;
use crate::inputs::{Inputs, Random};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Catalogue> = Race {
    title: "Costs rolled up through a catalogue",
    input,
    entries: &[(Contender::Earley, earley), (Contender::Hand, hand)],
};

const LEVELS: u32 = 8;
const PARTS_OF_EACH: u32 = 4;

pub(super) struct Catalogue {
    /// The parts below this are the products, which nothing holds.
    products: u32,
    holds: Vec<(u32, u32, u64)>,
    prices: Vec<(u32, u64)>,
}

/// Levels of one width. Each assembly holds some parts of the next, and the last are bought.
fn input(inputs: &Inputs) -> Result<Catalogue> {
    let (width, mut random) = (inputs.size(40_000), Random::new(11));
    let bought = (LEVELS - 1) * width;
    let mut holds = Vec::new();
    for whole in (0..bought).flat_map(|whole| [whole; PARTS_OF_EACH as usize]) {
        let part = (whole / width + 1) * width + random.below(width);
        holds.push((whole, part, u64::from(1 + random.below(2))));
    }
    holds.sort_unstable();
    holds.dedup();
    let prices = (bought..bought + width).map(|part| (part, u64::from(1 + random.below(100))));
    Ok(Catalogue { products: width, holds, prices: prices.collect() })
}

fn earley(catalogue: &Catalogue) -> Measurement {
    datalog! {
        struct Parts;

        input product(u32);
        input price(part: u32, u64);
        input holds(whole: u32, part: u32, times: u64);

        relation cost(in u32, u64);
        cost(P, C) :- price(P, C).
        cost(P, C) :- !price(P, _), C = sum(N * Each : holds(P, Q, N), cost(Q, Each)).

        query costs() -> (P, C) :- product(P), cost(P, C).
    }

    let load = || {
        let mut db = Parts::new();
        db.product_mut().extend(0..catalogue.products);
        db.price_mut().extend(catalogue.prices.iter().copied());
        db.holds_mut().extend(catalogue.holds.iter().copied());
        db
    };
    Cold.measure(load, |db| db.costs().collect())
}

/// It knows that there is no ring, and that the depth fits the stack.
fn hand(catalogue: &Catalogue) -> Measurement {
    fn cost(holds: &Adjacency<(u32, u64)>, known: &mut [Option<u64>], part: u32) -> u64 {
        known[part as usize].unwrap_or_else(|| {
            let each = holds.of(part).iter().map(|&(next, times)| times * cost(holds, known, next));
            let total = each.sum();
            *known[part as usize].insert(total)
        })
    }

    let parts = (LEVELS * catalogue.products) as usize;
    let rows = catalogue.holds.iter().map(|&(whole, part, times)| (whole, (part, times)));
    Cold.measure(
        || Adjacency::new(parts, rows),
        |holds| {
            let mut known = vec![None; parts];
            catalogue.prices.iter().for_each(|&(part, price)| known[part as usize] = Some(price));
            let costs = (0..catalogue.products).map(|part| (part, cost(holds, &mut known, part)));
            costs.collect::<Tally>()
        },
    )
}
