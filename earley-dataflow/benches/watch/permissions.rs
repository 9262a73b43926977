//! The items that each of many users may see.

use earley_datalog::dataflow::{Dataflow, Workers};
use earley_datalog::datalog;
use earley_oracle::Rng;

use crate::gauge::{cost, memory};

const USERS: usize = 20_000;
const GROUPS: usize = 2_000;
const ITEMS: usize = 100_000;
const WATCHES: usize = 1_000;

datalog! {
    struct Site;
    input member(String, String);
    input grant(String, u64);
    input parent(u64, u64);
    sees(User, Item) :- member(User, Group), grant(Group, Item).
    sees(User, Item) :- sees(User, Folder), parent(Item, Folder).
    query items(User) -> Item :- sees(User, Item).
}

/// Each user has three groups, and one of their own name.
fn site() -> Site {
    let (mut site, mut rng) = (Site::new(), Rng::new(2));
    for user in (0..USERS).map(|user| format!("u{user}")) {
        let groups = [(); 3].map(|()| format!("g{}", rng.below(GROUPS)));
        site.member_mut().extend(groups.iter().chain([&user]).map(|group| (&user, group)));
    }
    let grant = |_| (format!("g{}", rng.below(GROUPS)), rng.below(ITEMS) as u64);
    site.grant_mut().extend((0..USERS).map(grant));
    site.parent_mut().extend((1..ITEMS).map(|item| (item as u64, rng.below(item) as u64)));
    site
}

pub fn thousand_watches() {
    let (mut site, flow) = (site(), Dataflow::new(Workers::threads(1)).unwrap());
    println!("  the database: {}", memory());
    let mut answers = 0;
    let (mut watches, first) = cost(|| {
        let mut watches: Vec<_> =
            (0..WATCHES).map(|user| flow.watch(site.items(format!("u{user}")))).collect();
        watches.iter_mut().for_each(|watch| answers += watch.changes().unwrap().len());
        watches
    });
    println!("  first: {answers} answers in {first}; {}", memory());
    let ((), all) = cost(|| {
        for (user, watch) in watches.iter_mut().enumerate() {
            site.grant_mut().insert((format!("u{user}"), (ITEMS + user) as u64));
            assert_eq!(watch.changes().unwrap().len(), 1);
        }
    });
    println!("  a change that touches one watch: {}", all.per(WATCHES as u32));
    let ((), all) = cost(|| watches.iter_mut().for_each(|watch| _ = watch.changes().unwrap()));
    println!("  reading all when nothing has changed: {all}");
}

/// A user keeps moving to a group that has never been seen. The watch is read after so many changes.
pub fn many_changes(between_reads: Option<usize>) {
    let (mut site, flow) = (site(), Dataflow::new(Workers::threads(1)).unwrap());
    let mut watch = flow.watch(site.items("u0"));
    for change in (0..=4_000_000).step_by(4) {
        let [old, new] = [change, change + 4].map(|number| format!("new{number}"));
        site.member_mut().remove(("u0", &old));
        site.grant_mut().remove((&old, (ITEMS + change) as u64));
        site.member_mut().insert(("u0", &new));
        site.grant_mut().insert((&new, (ITEMS + change + 4) as u64));
        if between_reads.is_some_and(|between| change % between == 0) {
            watch.changes().unwrap();
        }
        if change % 500_000 == 0 {
            println!("  after {change} changes: {}", memory());
        }
    }
}
