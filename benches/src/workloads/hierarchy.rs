//! Permission checks through nested groups, with and without keeping the closure of membership.
//!
//! Both depths have as many groups. The answers are the numbers of the checks that pass.

use std::iter;

use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::inputs::{Inputs, Pair, Random, Shape};
use crate::measure::{Measurement, Timing::Warm};
use crate::tally::Tally;

const ENTRIES: &[super::Entry<Company>] =
    &[(Contender::Earley, earley), (Contender::EarleyKept, earley_kept), (Contender::Hand, hand)];

pub(super) const SHALLOW: Race<Company> = Race {
    title: "One warm check, groups 10 deep",
    input: |inputs| Ok(Company::new(inputs, 10)),
    entries: ENTRIES,
};

pub(super) const DEEP: Race<Company> = Race {
    title: "One warm check, groups 1,000 deep",
    input: |inputs| Ok(Company::new(inputs, inputs.size(1_000))),
    entries: ENTRIES,
};

/// Users are numbered after the groups. Each group is granted one item, which has its number.
pub(super) struct Company {
    member: Vec<Pair>,
    grant: Vec<Pair>,
    checks: Vec<Pair>,
}

impl Company {
    /// Chains of groups side by side, with the users at their lower ends.
    fn new(inputs: &Inputs, depth: u32) -> Self {
        let [groups, users, checks] = [4_000, 1_000, 20_000].map(|full| inputs.size(full));
        if inputs.shape() == Shape::Other {
            return Self::tree(inputs, [groups, users, checks], depth);
        }
        let chains = groups / depth;
        let mut random = Random::new(9);
        let nested = (chains..groups).map(|group| (group, group - chains));
        let staff = (0..users).map(|user| (groups + user, groups - chains + user % chains));
        // Every other check is of the user's own chain, and passes.
        let check = |number| {
            let user = random.below(users);
            let chain = (user + number % 2) % chains;
            (groups + user, random.below(depth) * chains + chain)
        };
        Self {
            member: nested.chain(staff).collect(),
            grant: (0..groups).map(|group| (group, group)).collect(),
            checks: (0..checks).map(check).collect(),
        }
    }

    /// Each group is in any one of the level above, and the numbers are in no order.
    fn tree(inputs: &Inputs, [groups, users, checks]: [u32; 3], depth: u32) -> Self {
        let width = groups / depth;
        let mut random = Random::new(9);
        let level = |who: u32| who.min(groups) / width;
        let above = |who| Some(level(who).checked_sub(1)? * width + random.below(width));
        let above: Vec<_> = (0..groups + users).map(above).collect();
        let numbers = inputs.numbers(groups + users);
        let named = |(a, b): Pair| (numbers[a as usize], numbers[b as usize]);
        let check = |number: u32| {
            let user = groups + random.below(users);
            let mut own = iter::successors(above[user as usize], |&group| above[group as usize]);
            let own = own.nth(random.below(depth) as usize).filter(|_| number.is_multiple_of(2));
            let item = own.unwrap_or_else(|| random.below(groups));
            (numbers[user as usize], item)
        };
        Self {
            checks: (0..checks).map(check).collect(),
            member: (0..)
                .zip(&above)
                .filter_map(|(who, &group)| Some(named((who, group?))))
                .collect(),
            grant: (0..groups).map(|group| (numbers[group as usize], group)).collect(),
        }
    }

    fn measure<Db>(&self, db: Db, may_open: impl Fn(&Db, u32, u32) -> bool) -> Measurement {
        let ask =
            |db: &Db| Tally::of_those_that_hold(&self.checks, |who, item| may_open(db, who, item));
        Warm.measure(|| db, ask).each_of(self.checks.len())
    }
}

macro_rules! earley_contender {
    ($(#[$attribute:ident])? $name:ident) => {
        fn $name(company: &Company) -> Measurement {
            datalog! {
                struct Access;

                input member(who: u32, group: u32);
                input grant(group: u32, item: u32);

                $(#[$attribute])?
                relation belongs(u32, u32);
                belongs(U, G) :- member(U, G).
                belongs(U, G) :- member(U, H), belongs(H, G).

                query may_open(User, Item) :- grant(G, Item), belongs(User, G).
            }

            let mut db = Access::new();
            db.member_mut().extend(company.member.iter().copied());
            db.grant_mut().extend(company.grant.iter().copied());
            company.measure(db, |db, user, item| db.may_open(user, item).exists())
        }
    };
}

earley_contender!(earley);
earley_contender!(
    #[keep]
    earley_kept
);

/// It knows that each member has one group, and each item one grant.
fn hand(company: &Company) -> Measurement {
    let mut group_of = vec![None; company.member.len() + company.grant.len()];
    for &(who, group) in &company.member {
        group_of[who as usize] = Some(group);
    }
    let mut holder = vec![0; company.grant.len()];
    for &(group, item) in &company.grant {
        holder[item as usize] = group;
    }
    company.measure((group_of, holder), |(group_of, holder), user, item| {
        iter::successors(group_of[user as usize], |&group| group_of[group as usize])
            .any(|group| group == holder[item as usize])
    })
}
