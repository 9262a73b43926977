//! When the rival starts, and how much it may take.
//!
//! A search's *due* is a few steps for each fact and answer. For each step beyond that the rival gets
//! at least two and at most four. So a search that wins has cost at most five times its own steps.
//! One that loses has taken at most half of the rival's, and as many again to recall its answers.
//!
//! The exception is a search through a recursion that joins itself, or with far more tables than facts.
//! Its steps are slow and each holds memory, so a quarter of the rival's would be most of the query's time
//! and memory. There tables count as waste, and the rival gets up to sixteen steps for each wasted one.

use crate::base::Shortcuts;
use crate::compiled::{Ending, Goal};
use crate::search::Tally;
use crate::store::Store;
use crate::whole::Proofs;

/// No search that is shorter has a rival. Setting one up costs about as much.
pub(super) const SHORT_SEARCH: u64 = 8192;

// The due. More would let a bad plan run longer, and less would race good ones.
const FOR_A_FACT: u64 = 6;
pub(super) const FOR_AN_ANSWER: u64 = 14;
/// Whole evaluation meets a row again about as often as a search that finds answers does, so a
/// repeat excuses the steps that led to it, up to a bound for each answer.
const FOR_A_REPEAT: u64 = 3;
const REPEATS_FOR_AN_ANSWER: u64 = 256;

/// The most steps that the rival gets for one of the search.
const LARGEST_SHARE: u64 = 4;
/// What a table weighs, beside 1 for a step. Tables and nodes take memory and are slow to reach, so
/// a search that has many gives the rival its largest share sooner.
const TABLE: u64 = 32;
const NODE: u64 = 4;
/// A search with more tables than this for each fact and answer is not linear, and seldom wins.
const TABLES_FOR_A_ROW: u64 = 4;

/// The rival waits while it holds more than this for each fact and node, and eight times as much for
/// each table: a few times what the search holds.
const BYTES_FOR_A_ROW: u64 = 64;
/// It may hold this much more for each step that the search has wasted, or a search that needs no
/// memory and never ends could not lose.
const BYTES_FOR_A_STEP: u64 = 8;
/// Past this, that part grows a hundred times more slowly, so that it seldom exhausts a machine.
const AMPLE_BYTES: u64 = 256 << 20;

/// How many times slower a search is while it records proofs.
const RECORDING_SLOWNESS: u64 = 8;

/// How the way of evaluation is chosen. Only tests use any but the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// By the search's progress.
    Race,
    /// The automata answer, if the query has any.
    Search,
    /// The search takes this many steps in short batches, and every shortcut at once. Then the rival runs to its end.
    Switch(u32),
}

impl Policy {
    pub(super) fn shortcuts(self) -> Shortcuts {
        if let Policy::Switch(_) = self { Shortcuts::AtOnce } else { Shortcuts::WhenTheyPay }
    }
}

/// What the rival may have taken in all.
pub(super) struct Allowance {
    pub(super) steps: u64,
    pub(super) bytes: usize,
}

/// What is known of a race before it starts.
#[derive(Clone, Copy)]
pub(super) struct Field {
    /// Those of the query's inputs.
    rows: u64,
    odds: Odds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Odds {
    Even,
    /// The search holds too much for each step to be given a fair share.
    AgainstSearch,
}

impl Field {
    pub(super) fn new(goal: &Goal, store: &Store) -> Self {
        let program = store.program();
        let reached = program.reached(&[goal.relation]);
        let mut relations = program.relations.pairs().filter(|&(id, _)| reached[id]);
        let is_against = goal.whole == Ending::Sure
            && relations
                .any(|(_, relation)| relation.place.is_none() && program.recurs_twice(relation));
        Field {
            rows: store.rows(&goal.inputs),
            odds: if is_against { Odds::AgainstSearch } else { Odds::Even },
        }
    }
}

pub(super) fn allowance(policy: Policy, proofs: Proofs, tally: Tally, field: Field) -> Allowance {
    // Any evaluation must read each argument for an `in` column, and answer it.
    let facts = field.rows + tally.facts + tally.arguments;
    let answers = tally.answers + tally.arguments;
    let repeated = FOR_A_REPEAT * tally.repeats.min(REPEATS_FOR_AN_ANSWER * answers);
    // A good plan has about one node for a fact, and tables that weigh no more.
    let ordinary = SHORT_SEARCH + facts;
    let weight = NODE * tally.nodes.saturating_sub(ordinary)
        + (TABLE * (tally.tables - tally.arguments)).saturating_sub(NODE * ordinary);
    let due = SHORT_SEARCH + FOR_A_FACT * facts;
    let beyond = tally.steps.saturating_sub(due);
    let is_swamped = tally.tables > TABLES_FOR_A_ROW * (ordinary + answers);
    let odds = if is_swamped { Odds::AgainstSearch } else { field.odds };
    let (work, largest, most) = match odds {
        Odds::Even => {
            (beyond.saturating_sub(repeated) + weight, LARGEST_SHARE, LARGEST_SHARE * beyond)
        }
        Odds::AgainstSearch => (
            (tally.steps.saturating_sub(repeated) + weight).saturating_sub(due / 2),
            LARGEST_SHARE * LARGEST_SHARE,
            u64::MAX,
        ),
    };
    let wasted = work.saturating_sub(FOR_AN_ANSWER * answers);
    let mut steps = (wasted * (2 + largest * wasted / (2 * due)).min(largest)).min(most);
    if proofs == Proofs::Wanted {
        steps *= RECORDING_SLOWNESS;
    }

    let nodes = tally.nodes.saturating_sub(answers * NODE);
    let held = BYTES_FOR_A_ROW * (SHORT_SEARCH + facts + tally.tables * TABLE / NODE + nodes);
    let earned = BYTES_FOR_A_STEP * wasted * largest / LARGEST_SHARE;
    let bytes = held + earned.min(AMPLE_BYTES + earned / 100);
    match policy {
        Policy::Race => Allowance { steps, bytes: usize::try_from(bytes).unwrap_or(usize::MAX) },
        Policy::Switch(after) if tally.steps >= after.into() => {
            Allowance { steps: u64::MAX, bytes: usize::MAX }
        }
        Policy::Switch(_) | Policy::Search => Allowance { steps: 0, bytes: 0 },
    }
}

/// Whether a search has gone on for so long that a bad plan would have got a rival.
#[cfg(feature = "rayon")]
pub(super) fn is_proven(tally: Tally, rows: u64) -> bool {
    tally.steps >= 2 * SHORT_SEARCH + (FOR_A_FACT + 1) * rows
}
