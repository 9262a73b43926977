//! The puzzle of the water jugs. No state is listed: the rules make the next ones when they are asked.

mod common;

use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Limits, datalog};

/// The litres in each jug.
type State = (u64, u64);

datalog! {
    struct Jugs { left: u64, right: u64 }

    relation step(in State, String, State);
    step((_, R: u64), "fill the left", ({ self.left }, R)).
    step((L: u64, _), "fill the right", (L, { self.right })).
    step((_, R: u64), "empty the left", (0, R)).
    step((L: u64, _), "empty the right", (L, 0)).
    step((L: u64, R), "pour to the right", (L - N, R + N)) :- N = { L.min(self.right - R) }.
    step((L: u64, R), "pour to the left", (L + N, R - N)) :- N = { R.min(self.left - L) }.

    relation moves(State, min u32);
    moves((0, 0), 0).
    moves(To, N + 1) :- moves(From, N), step(From, _, To).

    query goals(Litres: u64) -> (N, S) :- moves(S, N), (S = (Litres, _) ; S = (_, Litres)).
    /// Each move that is on a shortest way to its state.
    query best_moves(Most) -> (To, How, From) :-
        moves(From, N), N < Most, step(From, How, To), moves(To, N + 1).
}

/// Measures an amount of water with two unmarked jugs, in the fewest moves
#[derive(Parser)]
struct Arguments {
    /// The litres to measure
    #[arg(default_value_t = 4)]
    litres: u32,

    /// What the left jug holds
    #[arg(long, default_value_t = 3)]
    left: u32,

    /// What the right jug holds
    #[arg(long, default_value_t = 5)]
    right: u32,
}

fn main() -> ExitCode {
    let Arguments { litres, left, right } = Arguments::parse();
    common::run(|out| {
        let (jugs, limits) =
            (Jugs::new(left.into(), right.into()), Limits::new().memory(256 << 20));
        let goals = jugs.goals(u64::from(litres)).within(limits).collect::<Result<Vec<_>, _>>()?;
        let (count, goal) =
            goals.into_iter().min().ok_or(format!("these jugs cannot measure {litres}"))?;

        let moves = jugs.best_moves(count).map(|(to, how, from)| (to, (how, from)));
        let mut came: std::collections::HashMap<_, _> = moves.collect();
        let (mut lines, mut state) = (Vec::new(), goal);
        while let Some((how, from)) = came.remove(&state) {
            lines.push(format!("{how}\t{} {}", state.0, state.1));
            state = from;
        }
        lines.iter().rev().try_for_each(|line| writeln!(out, "{line}"))?;
        Ok(writeln!(out, "{count} moves")?)
    })
}
