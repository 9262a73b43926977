//! Columns whose `Hash`, `Eq`, `Clone` and serde do not all agree.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::process::Command;
use std::{env, process, thread};

use earley_datalog::dataflow::{Change, Cluster, Dataflow, DataflowError, Watch, Workers};
use earley_datalog::datalog;
use serde::{Deserialize, Serialize};

use crate::support::{flow, free_addresses, together};

/// A name in any case. One that starts with `#` has a hash of its process.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Name(String);

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.0.to_ascii_lowercase(), self.0.starts_with('#').then(process::id)).hash(hasher);
    }
}

datalog! {
    struct Db;
    input road(Name, Name);
    input left(u32);
    input right(u32);
    way(X, Y) :- road(X, Y).
    way(X, Z) :- way(X, Y), road(Y, Z).
    query from(X) -> (To: String) :- way(X, Y), To = { Y.0.to_ascii_lowercase() }.

    #[table] relation left_tag(Name);
    #[table] relation right_tag(Name);
    left_tag({ Name(format!("#t{N}")) }) :- left(N).
    right_tag({ Name(format!("#T{}", N - 100)) }) :- right(N).
    query both() -> (Tag: String) :- left_tag(T), right_tag(T), Tag = { T.0.to_ascii_lowercase() }.
}

const SETTING: &str = "EARLEY_TEST_COLUMNS";

fn join(addresses: &[impl ToString + Clone], process: usize) -> Dataflow<Cluster> {
    Dataflow::new(Workers::threads(2).cluster(addresses.iter().cloned(), process)).unwrap()
}

fn report(step: usize, watch: &mut Watch<String>) {
    for change in watch.changes().unwrap() {
        println!("\nstep {step} {change:?}");
    }
}

/// Process 1 spells in capitals, and has every other road.
fn member(process: usize, addresses: &[&str]) {
    let name = |text: String| Name(if process == 1 { text.to_uppercase() } else { text });
    let town = |n: usize| name(if n <= 20 { format!("t{n}") } else { format!("#t{n}") });
    let roads = |towns: std::ops::Range<usize>| {
        towns.filter(move |n| n % 2 == process).map(|n| (town(n), town(n + 1)))
    };
    let flow = join(addresses, process);
    let mut db = Db::new();
    let mut watch = flow.watch(db.from(town(0)));
    db.road_mut().extend(roads(0..20));
    report(0, &mut watch);
    db.road_mut().extend(roads(20..40));
    report(1, &mut watch);
    db.road_mut().remove((town(10), town(11)));
    report(2, &mut watch);
    report(3, &mut flow.watch(db.from(town(30))));

    let mut db = Db::new();
    db.left_mut().extend(0..30);
    db.right_mut().extend(100..130);
    report(4, &mut flow.watch(db.both()));
}

#[test]
fn equal_values_meet_whatever_their_hashes_and_bytes() {
    if let Ok(setting) = env::var(SETTING) {
        let words: Vec<_> = setting.split(' ').collect();
        return member(words[0].parse().unwrap(), &words[1..]);
    }
    let addresses = free_addresses::<3>().join(" ");
    let outputs = together::<3, _>(|process| {
        let output = Command::new(env::current_exe().unwrap())
            .args(["equal_values_meet_whatever_their_hashes_and_bytes", "--nocapture"])
            .env(SETTING, format!("{process} {addresses}"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    });
    let text = outputs.concat();
    let mut told: Vec<_> = text.lines().filter(|line| line.starts_with("step")).collect();
    told.sort_unstable();

    let town = |n| if n <= 20 { format!("t{n}") } else { format!("#t{n}") };
    let steps: [Vec<_>; 5] = [
        (1..=20).map(town).map(Change::Added).collect(),
        (21..=40).map(town).map(Change::Added).collect(),
        (11..=40).map(town).map(Change::Removed).collect(),
        (31..=40).map(town).map(Change::Added).collect(),
        (0..30).map(|n| Change::Added(format!("#t{n}"))).collect(),
    ];
    let lines = steps.iter().enumerate().flat_map(|(step, changes)| {
        changes.iter().map(move |change| format!("step {step} {change:?}"))
    });
    assert_eq!(told, Vec::from_iter(lines.collect::<BTreeSet<_>>()));
}

#[test]
fn other_arguments_are_an_error() {
    let addresses = free_addresses::<2>();
    let outcomes = together::<2, _>(|process| {
        join(&addresses, process).watch(Db::new().from(Name(process.to_string()))).changes()
    });
    assert_eq!(outcomes, [Err(DataflowError::Mismatch(1)), Err(DataflowError::Mismatch(0))]);
}

datalog! {
    struct Bag<T: 'static>;
    input item(T);
    query items() -> X :- item(X).
}

/// The errors of two processes, of which one has the value.
fn refusals<T>(value: T) -> [String; 2]
where
    T: Clone + Debug + Eq + Hash + Send + Sync + Serialize + for<'de> Deserialize<'de> + 'static,
{
    let addresses = free_addresses::<2>();
    together(|process| {
        let mut db = Bag::<T>::new();
        let mut watch = join(&addresses, process).watch(db.items());
        db.item_mut().extend((process == 1).then(|| value.clone()));
        let error = watch.changes().unwrap_err();
        assert!(matches!(error, DataflowError::Encoding(_)), "{error:?}");
        error.to_string()
    })
}

#[test]
fn a_value_that_serde_changes_or_cannot_read_is_an_error_everywhere() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
    struct Lossy(u8, #[serde(skip)] bool);
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Vague {
        Small(u8),
    }
    assert!(refusals(Lossy(1, true)).iter().all(|text| text.contains("Lossy` back as it was")));
    assert!(refusals(Vague::Small(1)).iter().all(|text| text.contains("cannot read a")));
}

#[track_caller]
fn assert_inconsistent<T: Debug>(mut watch: Watch<T>, words: &str) {
    let Err(DataflowError::Inconsistent(reason)) = watch.changes() else { panic!("no such error") };
    assert!(reason.contains(words), "{reason}");
}

#[test]
fn a_clone_that_differs_is_an_error() {
    #[derive(Debug, PartialEq, Eq, Hash)]
    struct Ageing(u32);
    impl Clone for Ageing {
        fn clone(&self) -> Self {
            Ageing(self.0 + 1)
        }
    }
    let mut db = Bag::<Ageing>::new();
    db.item_mut().insert(Ageing(0));
    assert_inconsistent(flow(1).watch(db.items()), "Ageing` is not equal to its own clone");
}

#[test]
fn a_hash_that_depends_on_its_thread_is_an_error() {
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Homely;
    impl Hash for Homely {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            thread::current().id().hash(hasher);
        }
    }
    datalog! {
        struct Db;
        input item(Homely);
        query again() -> Y :- item(X), Y = { X.clone() }, item(Y).
    }
    let mut db = Db::new();
    db.item_mut().insert(Homely);
    assert_inconsistent(flow(1).watch(db.again()), "the `Hash` of a value of");
}
