//! When the rival starts, and how much it may take. Every tuned number of the race is here.

use crate::base::Shortcuts;
use crate::compiled::Ending;
use crate::search::Tally;

/// No search that is shorter has a rival. Setting one up costs about as much.
pub(super) const SHORT_SEARCH: u64 = 8192;

// What a search's work weighs, beside 1 for a step. These take memory, and are slow to reach. A good
// plan has about one node for an input row, and fewer tables, so only those beyond count.
const FREE_TO_START: u64 = 4096;
const ROWS_FOR_A_FREE_TABLE: u64 = 8;
const NODE: u64 = 4;
const TABLE: u64 = 32;

// The work that is no waste. More would let a bad plan run longer, and less would race good ones.
const FOR_AN_INPUT_ROW: u64 = 3;
const FOR_AN_ANSWER: u64 = 14;
/// Whole evaluation meets a row again about as often as a search that finds answers does, so a
/// repeat excuses the steps that led to it, up to a bound for each answer.
const FOR_A_REPEAT: u64 = 3;
const REPEATS_FOR_AN_ANSWER: u64 = 256;

/// The most steps that the rival gets for each that the search wastes. The longer a search has gone
/// wrong, the less likely it is to win, and this bounds what it loses if it does.
const LARGEST_SHARE: u64 = 16;
/// The same for a rival that may never end.
const UNSURE_SHARE: u64 = 3;

/// The rival waits while it holds more than this, and `BYTES_FOR_A_ROW` for each input row, node and
/// table, so that a search that needs little memory is not brought down by it.
const FREE_BYTES: u64 = 256 << 20;
const BYTES_FOR_A_ROW: u64 = 64;
/// A byte more for this many of the search's steps, so that the wait ends at last.
const STEPS_FOR_A_BYTE: u64 = 16;

/// How many times slower the explorer is than generated code.
const EXPLORER_SLOWNESS: u64 = 8;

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

/// What runs the automata.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Searcher {
    Machine,
    /// It finds proofs, so its rival must too.
    Explorer,
}

/// What the rival may have taken in all.
pub(super) struct Allowance {
    pub(super) steps: u64,
    pub(super) bytes: usize,
}

/// `rows` counts those of the query's inputs, and the items of its generators.
pub(super) fn allowance(
    policy: Policy,
    searcher: Searcher,
    tally: Tally,
    rows: u64,
    ending: Ending,
) -> Allowance {
    let Tally { steps, nodes, repeats, tables, arguments, answers } = tally;
    // Any evaluation must read each argument for an `in` column, and answer it.
    let free_tables = arguments + rows / ROWS_FOR_A_FREE_TABLE;
    let (rows, answers) = (rows + arguments, answers + arguments);
    let held =
        BYTES_FOR_A_ROW * (rows + tables * TABLE / NODE + nodes.saturating_sub(answers * NODE));
    let bytes = usize::try_from(FREE_BYTES + held + steps / STEPS_FOR_A_BYTE).unwrap_or(usize::MAX);
    let excused = (FOR_A_REPEAT * repeats.min(REPEATS_FOR_AN_ANSWER * answers)).min(steps);
    let nodes = nodes.saturating_sub(FREE_TO_START + rows);
    let tables = tables.saturating_sub(FREE_TO_START + free_tables);
    let work = steps - excused + NODE * nodes + TABLE * tables;
    let budget = SHORT_SEARCH + FOR_AN_INPUT_ROW * rows + FOR_AN_ANSWER * answers;
    let largest = if ending == Ending::Sure { LARGEST_SHARE } else { UNSURE_SHARE };
    let slowness = if searcher == Searcher::Explorer { EXPLORER_SLOWNESS } else { 1 };
    let steps = match policy {
        Policy::Race => {
            work.saturating_sub(budget).saturating_mul(slowness * (2 * work / budget).min(largest))
        }
        Policy::Switch(after) if steps >= after.into() => u64::MAX,
        Policy::Switch(_) | Policy::Search => 0,
    };
    Allowance { steps, bytes }
}

/// Whether a search has gone on for so long that a bad plan would have got a rival.
#[cfg(feature = "rayon")]
pub(super) fn is_proven(tally: Tally, rows: u64) -> bool {
    tally.steps >= 2 * (SHORT_SEARCH + FOR_AN_INPUT_ROW * rows)
}
