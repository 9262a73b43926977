//! Real processes on the loopback address. Each is this program again, running `member`.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use earley_datalog::dataflow::{Change, Dataflow, DataflowError, Watch, Workers};
use earley_datalog::datalog;

use crate::support::{flow, free_addresses};

datalog! {
    struct Db;
    input road(String, String, u8);
    input closed(String);
    relation way(String, String, min u8);
    way(X, Y, D) :- road(X, Y, D), !closed(Y).
    way(X, Z, D + E) :- way(X, Y, D), road(Y, Z, E), !closed(Z).
    query signs(X) -> (Sign: String) :-
        way(X, Y, D), N = count(road(Y, _, _)), Sign = { format!("{}:{D}:{N}", Y.to_uppercase()) }.
}

mod other {
    earley_datalog::datalog! {
        pub struct Db;
        input road(String, String, u8);
        query signs(X) -> Y :- road(X, Y, _).
    }
}

const SETTING: &str = "EARLEY_TEST_MEMBER";

/// Applies one line of the little language that a member reads, and gives its reply if it has one.
fn obey(line: &str, db: &mut Db, watch: &mut Watch<String>) -> Option<String> {
    match line.split(' ').collect::<Vec<_>>()[..] {
        ["+", from, to, length] => db.road_mut().insert((from, to, length.parse::<u8>().unwrap())),
        ["-", from, to, length] => db.road_mut().remove((from, to, length.parse::<u8>().unwrap())),
        ["close", town] => db.closed_mut().insert(town),
        _ => {
            let word = |change| match change {
                Change::Added(sign) => format!("+{sign} "),
                Change::Removed(sign) => format!("-{sign} "),
            };
            let words = watch.changes().map(|changes| changes.into_iter().map(word).collect());
            return Some(words.unwrap_or_else(|error| format!("{error:?}")));
        }
    };
    None
}

fn member(setting: &str) {
    let [rules, threads, process, addresses @ ..] = &setting.split(' ').collect::<Vec<_>>()[..]
    else {
        panic!("the setting is too short");
    };
    let workers = Workers::threads(threads.parse().unwrap());
    let flow = match Dataflow::new(workers.cluster(addresses, process.parse().unwrap())) {
        Ok(flow) => flow,
        Err(error) => return println!("\nreply {error:?}"),
    };
    let mut db = Db::new();
    let mut watch = match *rules {
        "usual" => flow.watch(db.signs("t0")),
        _ => flow.watch(other::Db::new().signs("t0")),
    };
    for line in std::io::stdin().lines().map(Result::unwrap) {
        if line == "again" {
            watch = flow.watch(db.signs("t1"));
        } else if let Some(reply) = obey(&line, &mut db, &mut watch) {
            println!("\nreply {reply}");
        }
    }
}

struct Member(Child, BufReader<ChildStdout>);

impl Member {
    fn start(rules: &str, threads: usize, process: usize, addresses: &[String]) -> Self {
        let mut child = Command::new(env::current_exe().unwrap())
            .args(["--exact", "cluster::processes_share_the_answers_of_one", "--nocapture"])
            .env(SETTING, format!("{rules} {threads} {process} {}", addresses.join(" ")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        Member(child, output)
    }

    fn tell(&mut self, line: &str) {
        writeln!(self.0.stdin.as_ref().unwrap(), "{line}").unwrap();
    }

    fn reply(&mut self) -> String {
        let mut lines = (&mut self.1).lines().map(Result::unwrap);
        lines.find_map(|line| Some(line.strip_prefix("reply ")?.to_owned())).expect("it replies")
    }
}

impl Drop for Member {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn replies(members: &mut [Member]) -> Vec<String> {
    members.iter_mut().for_each(|member| member.tell("read"));
    members.iter_mut().map(Member::reply).collect()
}

fn words(text: &str) -> Vec<&str> {
    let mut words: Vec<_> = text.split_whitespace().collect();
    words.sort_unstable();
    words
}

#[test]
fn processes_share_the_answers_of_one() {
    // A test is the only way into this program, so every member comes in by this one.
    if let Ok(setting) = env::var(SETTING) {
        return member(&setting);
    }
    let addresses = free_addresses::<3>();
    let mut members = [0, 1, 2].map(|process| Member::start("usual", 2, process, &addresses));
    let (mut db, flow) = (Db::new(), flow(1));
    let mut watch = flow.watch(db.signs("t0"));
    let road = |n: usize| format!("t{} t{} {}", n % 13, (n + 1 + n / 13 * 3) % 13, 1 + n % 5);
    let batches = [
        (0..40).map(|n| (n, format!("+ {}", road(n)))).collect(),
        (0..40).step_by(7).map(|n| (n + 3, format!("- {}", road(n + 3)))).collect(),
        // A fact that two processes have counts once.
        vec![(0, "+ t0 t9 1".to_owned()), (1, "+ t0 t9 1".to_owned()), (2, "close t2".to_owned())],
        (0..3).map(|process| (process, "again".to_owned())).collect::<Vec<_>>(),
    ];
    for batch in batches {
        for (number, line) in batch {
            members[number % 3].tell(&line);
            if line == "again" {
                watch = flow.watch(db.signs("t1"));
            } else {
                obey(&line, &mut db, &mut watch);
            }
        }
        let alone = obey("read", &mut db, &mut watch).unwrap();
        assert!(!alone.is_empty());
        assert_eq!(words(&replies(&mut members).concat()), words(&alone));
    }

    members[1].tell("+ t1 far 200");
    members[2].tell("+ far farther 200");
    assert!(replies(&mut members).iter().all(|reply| reply.starts_with("Query(Overflow")));
    members[1].tell("- t1 far 200");
    assert_eq!(words(&replies(&mut members).concat()), [""; 0]);
    for member in &mut members {
        drop(member.0.stdin.take());
        assert!(member.0.wait().unwrap().success());
    }
}

#[test]
fn a_killed_process_is_an_error_for_the_others() {
    let addresses = free_addresses::<3>();
    let mut members = [0, 1, 2].map(|process| Member::start("usual", 1, process, &addresses));
    assert_eq!(replies(&mut members).concat(), "");
    let [mut first, mut second, third] = members;
    first.tell("read");
    drop(third);
    second.tell("read");
    for mut member in [first, second] {
        assert!(member.reply().starts_with("Lost"));
        member.tell("read");
        assert!(member.reply().starts_with("Lost"));
        drop(member.0.stdin.take());
        assert!(member.0.wait().unwrap().success());
    }
}

#[test]
fn a_process_that_never_starts_is_an_error() {
    for process in [0, 1] {
        let workers = Workers::threads(1).cluster(free_addresses::<2>(), process);
        let outcome = Dataflow::new(workers.timeout(Duration::from_millis(100)));
        assert_eq!(outcome.unwrap_err(), DataflowError::Absent(1 - process));
    }
}

#[test]
fn other_rules_or_workers_are_an_error() {
    let addresses = free_addresses::<2>();
    let start = |(process, rules)| Member::start(rules, 1, process, &addresses);
    assert_eq!(
        replies(&mut [(0, "usual"), (1, "other")].map(start)),
        ["Mismatch(1)", "Mismatch(0)"]
    );

    let addresses = free_addresses::<2>();
    let mut members =
        [0, 1].map(|process| Member::start("usual", 1 + process, process, &addresses));
    assert_eq!(members.each_mut().map(Member::reply), ["Mismatch(1)", "Mismatch(0)"]);
}

#[test]
fn a_stranger_does_not_stop_the_start() {
    let addresses = free_addresses::<2>();
    let first = Member::start("usual", 1, 0, &addresses);
    let dial = || TcpStream::connect(&addresses[0]).inspect_err(|_| std::thread::yield_now()).ok();
    let mut stranger = std::iter::repeat_with(dial).flatten().next().unwrap();
    stranger.write_all(&[b'?'; 64]).unwrap();
    assert_eq!(replies(&mut [first, Member::start("usual", 1, 1, &addresses)]), ["", ""]);
}
