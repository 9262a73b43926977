//! Permission checks on a million rows of strings, while grants come and go.
//!
//! The answers are the numbers of the checks that pass.

use std::hint::black_box;
use std::iter;
use std::time::Duration;

use anyhow::Result;
use earley_datalog::datalog;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Race;
use crate::contender::Contender;
use crate::graph::Adjacency;
use crate::inputs::{Inputs, Pair, Random};
use crate::measure::{self, Measurement, Slowest};
use crate::tally::Tally;

pub(super) const RACE: Race<Traffic> = Race {
    title: "A check in a service with 1% writes",
    input,
    entries: &[
        (Contender::Earley, Traffic::serve::<Access>),
        (Contender::EarleyKept, Traffic::serve::<KeptAccess>),
        (Contender::Hand, Traffic::serve::<Maps>),
    ],
};

const GROUPS_PER_USER: usize = 3;
/// Groups form a tree with this many branches at each node, and so do items.
const BRANCHES: u32 = 8;
const REQUESTS_PER_WRITE: u32 = 100;
const WARMING_CHECKS: usize = 1000;

type Row = (String, String);

#[derive(Clone, Copy)]
enum Table {
    /// A user or a group, and a group that it is in.
    Member,
    /// An item, and a group that may view it.
    Grant,
    /// An item, and its folder.
    Parent,
}

enum Request {
    /// A user and an item.
    Check(Row),
    Insert(Table, Row),
    Revoke(Table, Row),
}

pub(super) struct Traffic {
    tables: [(Table, Vec<Row>); 3],
    requests: Vec<Request>,
}

fn input(inputs: &Inputs) -> Result<Traffic> {
    let [users, groups, items, grants, requests] =
        [100_000, 10_000, 500_000, 190_000, 200_000].map(|full| inputs.size(full));
    let mut random = Random::new(9);
    // Users are numbered after the groups.
    let who = |number| format!("{}:{number}", if number < groups { "group" } else { "user" });
    let item = |number: u32| format!("document:{number}");
    let named = |table, (a, b): Pair| match table {
        Table::Member => (who(a), who(b)),
        Table::Grant => (item(a), who(b)),
        Table::Parent => (item(a), item(b)),
    };
    let tree = |nodes| (1..nodes).map(|node| (node, node / BRANCHES));

    let joining = (groups..groups + users).flat_map(|user| [user; GROUPS_PER_USER]);
    let mut member: Vec<Pair> = joining.map(|user| (user, random.below(groups))).collect();
    let members = Adjacency::new(groups as usize, member.iter().map(|&(u, g)| (g, u)));
    member.extend(tree(groups));
    let mut grant: Vec<Pair> =
        (0..grants).map(|_| (random.below(items), random.below(groups))).collect();
    let parent = tree(items).collect();
    let tables = [(Table::Member, &member), (Table::Grant, &grant), (Table::Parent, &parent)]
        .map(|(table, rows)| (table, rows.iter().map(|&row| named(table, row)).collect()));

    let request = |number: u32| {
        let (mut user, mut asked) = (groups + random.below(users), random.below(items));
        if number % REQUESTS_PER_WRITE == REQUESTS_PER_WRITE - 1 {
            let (table, rows, first) = match random.below(2) {
                0 => (Table::Member, &mut member, user),
                _ => (Table::Grant, &mut grant, asked),
            };
            if (number / REQUESTS_PER_WRITE).is_multiple_of(2) {
                let row = rows.swap_remove(random.below(rows.len() as u32) as usize);
                return Request::Revoke(table, named(table, row));
            }
            let row = (first, random.below(groups));
            rows.push(row);
            return Request::Insert(table, named(table, row));
        }
        // Random pairs nearly all fail, so every other check starts from a grant.
        if let Some((granted, group)) = random.pick(&grant).filter(|_| number.is_multiple_of(2)) {
            user = random.pick(members.of(group)).unwrap_or(user);
            asked = Some(granted * BRANCHES).filter(|&child| child < items).unwrap_or(granted);
        }
        Request::Check((who(user), item(asked)))
    };
    Ok(Traffic { tables, requests: (0..requests).map(request).collect() })
}

trait Service: Default {
    fn extend(&mut self, table: Table, rows: &[Row]);
    fn revoke(&mut self, table: Table, row: &Row);
    fn check(&self, user: &str, item: &str) -> bool;
}

impl Traffic {
    /// The time of all requests, writes included, for each check.
    fn serve<Db: Service>(&self) -> Measurement {
        let mut db = Db::default();
        self.tables.iter().for_each(|(table, rows)| db.extend(*table, rows));
        let checks = self.requests.iter().filter_map(|request| match request {
            Request::Check(check) => Some(check),
            Request::Insert(..) | Request::Revoke(..) => None,
        });
        for (user, item) in checks.clone().take(WARMING_CHECKS) {
            black_box(db.check(user, item));
        }

        let mut slowest = Slowest { write: Duration::ZERO, check: Duration::ZERO };
        let mut passes = |request: &Request| {
            let (passed, time) = measure::timed(|| {
                match request {
                    Request::Check((user, item)) => return Some(db.check(user, item)),
                    Request::Insert(table, row) => db.extend(*table, std::slice::from_ref(row)),
                    Request::Revoke(table, row) => db.revoke(*table, row),
                }
                None
            });
            let record = if passed.is_some() { &mut slowest.check } else { &mut slowest.write };
            *record = time.max(*record);
            passed == Some(true)
        };
        let numbered = (0_u32..).zip(&self.requests);
        let passed = numbered.filter_map(|(number, request)| passes(request).then_some(number));
        let measurement = measure::only(|| Tally::from_iter(passed));
        Measurement { slowest: Some(slowest), ..measurement.each_of(checks.count()) }
    }
}

macro_rules! earley_program {
    ($name:ident, $($kept:tt)*) => {
        datalog! {
            struct $name;

            input member(who: String, group: String);
            input grant(item: String, group: String);
            input parent(item: String, folder: String);

            $($kept)*
            belongs(U, G) :- member(U, G).
            belongs(U, G) :- member(U, H), belongs(H, G).
            view(U, I) :- grant(I, G), belongs(U, G).
            view(U, I) :- parent(I, F), view(U, F).

            query can_view(User, Item) :- view(User, Item).
        }

        impl $name {
            fn table(&mut self, table: Table) -> earley_datalog::RelationMut<'_, Row> {
                match table {
                    Table::Member => self.member_mut(),
                    Table::Grant => self.grant_mut(),
                    Table::Parent => self.parent_mut(),
                }
            }
        }

        impl Service for $name {
            fn extend(&mut self, table: Table, rows: &[Row]) {
                self.table(table).extend(rows);
            }

            fn revoke(&mut self, table: Table, row: &Row) {
                self.table(table).remove(row);
            }

            fn check(&self, user: &str, item: &str) -> bool {
                self.can_view(user, item).exists()
            }
        }
    };
}

earley_program!(Access,);
earley_program!(KeptAccess, #[keep] relation belongs(String, String););

/// Each table by its first column. It knows that items form a tree.
#[derive(Default)]
struct Maps([FxHashMap<String, Vec<String>>; 3]);

impl Maps {
    fn of(&self, table: Table, key: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.0[table as usize].get(key).into_iter().flatten().map(String::as_str)
    }
}

impl Service for Maps {
    fn extend(&mut self, table: Table, rows: &[Row]) {
        for (key, value) in rows {
            let values = self.0[table as usize].entry(key.clone()).or_default();
            if !values.contains(value) {
                values.push(value.clone());
            }
        }
    }

    fn revoke(&mut self, table: Table, (key, value): &Row) {
        if let Some(values) = self.0[table as usize].get_mut(key) {
            values.retain(|other| other != value);
        }
    }

    fn check(&self, user: &str, item: &str) -> bool {
        let (mut groups, mut pending) = (FxHashSet::default(), vec![user]);
        while let Some(who) = pending.pop() {
            pending.extend(self.of(Table::Member, who).filter(|&group| groups.insert(group)));
        }
        iter::successors(Some(item), |item| self.of(Table::Parent, item).next())
            .any(|item| self.of(Table::Grant, item).any(|group| groups.contains(group)))
    }
}
