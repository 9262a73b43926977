//! Many small yes/no questions: may this user view this item?
//!
//! The answers are the numbers of the checks that pass.

use std::hint::black_box;
use std::iter;

use anyhow::Result;
use ascent::ascent_run;

use super::Race;
use crate::allocations;
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways};
use crate::graph::Adjacency;
use crate::inputs::{Inputs, Random, Shape};
use crate::measure::Measurement;
use crate::measure::Timing::{self, Cold, Warm};
use crate::tally::Tally;

pub(super) const WARM: Race<Site> = Race {
    title: "Permission checks, warm",
    input,
    entries: &[
        (Contender::Earley, |site| earley(site, Warm)),
        (Contender::EarleyDynamic, |site| dynamic(site, Warm)),
        (Contender::Hand, |site| hand(site, Warm)),
    ],
};

pub(super) const COLD: Race<Site> = Race {
    title: "Permission checks, cold",
    input,
    entries: &[
        (Contender::Earley, |site| earley(site, Cold)),
        (Contender::EarleyDynamic, |site| dynamic(site, Cold)),
        (Contender::Hand, |site| hand(site, Cold)),
        (Contender::Ascent, ascent),
        (Contender::AscentBatch, ascent_batch),
    ],
};

const GROUPS_PER_USER: usize = 3;

type User = u32;
type Group = u32;
type Item = u32;

pub(super) struct Site {
    users: u32,
    items: u32,
    member: Vec<(User, Group)>,
    grant: Vec<(Group, Item)>,
    parent: Vec<(Item, Item)>,
    checks: Vec<(User, Item)>,
}

fn input(inputs: &Inputs) -> Result<Site> {
    let [users, groups, items, grants, checks] =
        [20_000, 2_000, 100_000, 20_000, 200_000].map(|full| inputs.size(full));
    let mut random = Random::new(2);
    let memberships = (0..users).flat_map(|user| [user; GROUPS_PER_USER]);
    let mut site = Site {
        users,
        items,
        member: memberships.map(|user| (user, random.below(groups))).collect(),
        grant: (0..grants).map(|_| (random.below(groups), random.below(items))).collect(),
        parent: (1..items).map(|item| (item, folder(inputs.shape(), item, &mut random))).collect(),
        checks: Vec::new(),
    };

    // Random pairs nearly all fail, so every other check picks a user who has access, if any has.
    let index = Index::new(&site);
    let members = Adjacency::new(groups as usize, site.member.iter().map(|&(u, g)| (g, u)));
    for number in 0..checks {
        let (mut user, item) = (random.below(users), random.below(items));
        if number % 2 == 0 {
            let groups: Vec<_> = index.groups_that_view(item).collect();
            user = random.pick(&groups).and_then(|g| random.pick(members.of(g))).unwrap_or(user);
        }
        site.checks.push((user, item));
    }
    Ok(site)
}

/// The other tree is three times as deep.
fn folder(shape: Shape, item: Item, random: &mut Random) -> Item {
    let lowest = if shape == Shape::Other { item / 2 } else { 0 };
    lowest + random.below(item - lowest)
}

impl Site {
    fn numbered_checks(&self) -> impl Iterator<Item = (u32, User, Item)> {
        (0..).zip(&self.checks).map(|(number, &(user, item))| (number, user, item))
    }

    /// Measures a contender that answers the checks one at a time.
    fn measure<Db>(
        &self,
        timing: Timing,
        load: impl Fn() -> Db,
        can_view: impl Fn(&Db, User, Item) -> bool,
    ) -> Measurement {
        let ask = |db: &Db| {
            Tally::of_those_that_hold(&self.checks, |user, item| can_view(db, user, item))
        };
        let mut measurement = timing.measure(&load, ask);
        if let Warm = timing {
            // Counting has a pass of its own, so that it cannot slow the timed one.
            let db = load();
            let pass = || _ = black_box(ask(&db));
            pass();
            let total = allocations::during(pass);
            measurement.allocations_per_check = Some(total as f64 / self.checks.len() as f64);
        }
        measurement
    }
}

both_ways! {
    struct Access;

    input member(user: u32, group: u32);
    input grant(group: u32, item: u32);
    input parent(item: u32, folder: u32);

    view(U, I) :- member(U, G), grant(G, I).
    view(U, I) :- parent(I, F), view(U, F).

    query can_view(User, Item) :- view(User, Item).
}

fn earley(site: &Site, timing: Timing) -> Measurement {
    let load = || {
        let mut db = Access::new();
        db.member_mut().extend(site.member.iter().copied());
        db.grant_mut().extend(site.grant.iter().copied());
        db.parent_mut().extend(site.parent.iter().copied());
        db
    };
    site.measure(timing, load, |db, user, item| db.can_view(user, item).exists())
}

fn dynamic(site: &Site, timing: Timing) -> Measurement {
    let load = || {
        let db = Dynamic::new(Access::RULES).with("member", &site.member);
        db.with("grant", &site.grant).with("parent", &site.parent)
    };
    site.measure(timing, load, |db, user, item| db.holds("can_view", (user, item)))
}

/// The hand-written code knows that items form a tree, so it keeps no set of those seen.
struct Index {
    groups: Adjacency<Group>,
    granted: Adjacency<Group>,
    parent: Vec<Option<Item>>,
}

impl Index {
    fn new(site: &Site) -> Self {
        let mut parent = vec![None; site.items as usize];
        for &(item, folder) in &site.parent {
            parent[item as usize] = Some(folder);
        }
        Self {
            groups: Adjacency::new(site.users as usize, site.member.iter().copied()),
            granted: Adjacency::new(parent.len(), site.grant.iter().map(|&(g, i)| (i, g))),
            parent,
        }
    }

    fn groups_that_view(&self, item: Item) -> impl Iterator<Item = Group> {
        iter::successors(Some(item), |&item| self.parent[item as usize])
            .flat_map(|item| self.granted.of(item))
            .copied()
    }

    fn can_view(&self, user: User, item: Item) -> bool {
        let groups = self.groups.of(user);
        self.groups_that_view(item).any(|group| groups.contains(&group))
    }
}

fn hand(site: &Site, timing: Timing) -> Measurement {
    site.measure(timing, || Index::new(site), Index::can_view)
}

/// Derives every pair first, as a bottom-up engine must when checks arrive one at a time.
fn ascent(site: &Site) -> Measurement {
    let derive = || {
        ascent_run! {
            relation member(User, Group) = site.member.clone();
            relation grant(Group, Item) = site.grant.clone();
            relation parent(Item, Item) = site.parent.clone();
            relation view(User, Item);
            relation passed(u32);

            view(u, i) <-- member(u, g), grant(g, i);
            view(u, i) <-- view(u, f), parent(i, f);
            passed(n) <-- for (n, u, i) in site.numbered_checks(), view(u, i);
        }
    };
    Cold.measure(derive, |program| program.passed.iter().collect())
}

/// Specialised by hand to checks that are all known in advance, which no other contender assumes.
fn ascent_batch(site: &Site) -> Measurement {
    let derive = || {
        ascent_run! {
            relation check(u32, User, Item) = site.numbered_checks().collect();
            relation member(User, Group) = site.member.clone();
            relation group_view(Group, Item) = site.grant.clone();
            relation parent(Item, Item) = site.parent.clone();
            relation passed(u32);

            group_view(g, i) <-- group_view(g, f), parent(i, f);
            passed(n) <-- check(n, u, i), member(u, g), group_view(g, i);
        }
    };
    Cold.measure(derive, |program| program.passed.iter().collect())
}
