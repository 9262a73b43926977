//! Measures standing queries, on Linux. With no argument it runs every trial, each in a process of
//! its own: `cargo bench -p earley-dataflow -- [TRIAL]`.

mod by_hand;
mod gauge;
mod graph;
mod permissions;

use std::env;
use std::process::{Child, Command, ExitCode};

const TRIALS: [(&str, fn()); 10] = [
    ("ask", graph::ask),
    ("watch", || graph::watch(1)),
    ("watch-2", || graph::watch(2)),
    ("by-hand", by_hand::watch),
    ("permissions", permissions::thousand_watches),
    ("level-read", || permissions::many_changes(Some(100))),
    ("level-unread", || permissions::many_changes(None)),
    ("cluster-1", || graph::cluster(1)),
    ("cluster-2", || graph::cluster(2)),
    ("cluster-4", || graph::cluster(4)),
];

/// Starts this program again.
fn start(arguments: &[String]) -> Child {
    Command::new(env::current_exe().unwrap()).args(arguments).spawn().unwrap()
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).filter(|word| word != "--bench").collect();
    match &arguments[..] {
        [] => {
            for (name, _) in TRIALS {
                println!("{name}");
                assert!(start(&[name.to_owned()]).wait().unwrap().success());
            }
        }
        [word, process, addresses @ ..] if word == "member" => {
            graph::member(process.parse().unwrap(), addresses);
        }
        [word, ..] => {
            let Some((_, trial)) = TRIALS.iter().find(|(name, _)| name == word) else {
                eprintln!("the trials are {}", TRIALS.map(|(name, _)| name).join(", "));
                return ExitCode::FAILURE;
            };
            trial();
        }
    }
    ExitCode::SUCCESS
}
