//! Whether a call reads a table, and why. `docs/how-it-works.md` has the same cases in the same order.

use std::collections::BTreeSet;
use std::fmt;

use earley_program::{Completion, RelationKind};

use super::procedure::{Action, Link, Procedures, Step, Term};

/// How much more than necessary is tabled. An automaton that outgrows its budget is built again
/// with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tabling {
    Needed,
    /// Also each call that leaves a recursion for a search, unless the query itself makes it.
    Searches,
    /// Every call that leaves a recursion.
    Outward,
    /// Every call, which leaves an automaton as small as the rules.
    All,
}

/// What only the automaton knows of a call.
pub struct Context {
    /// The run-time values that the caller holds across it.
    pub held: BTreeSet<Term>,
    pub tabling: Tabling,
}

/// The first case that fits decides. Without a context, it finds only the reasons that hold in all.
pub fn why_tabled(
    procedures: &Procedures,
    step: &Step,
    context: Option<&Context>,
) -> Option<Reason> {
    let callee = &procedures[step.action.callee()?];
    let link = match step.action {
        Action::Refute(_) => return Some(Reason::Negated),
        Action::Fold(..) => return Some(Reason::Aggregated),
        Action::Threshold(..) => return Some(Reason::Threshold),
        Action::Final(_) => return Some(Reason::Best),
        Action::Call(_, link) if link != Link::Goal => link,
        _ => return None,
    };
    match link {
        _ if callee.whole.is_some() => Some(Reason::View),
        _ if callee.completion == Completion::ByArgument => Some(Reason::Finished),
        _ if matches!(callee.kind, RelationKind::Best(_)) => Some(Reason::Best),
        _ if callee.kind == RelationKind::Tabled => Some(Reason::Requested),
        _ if callee.is_shared => Some(Reason::Shared),
        Link::Repeating => Some(Reason::Function),
        Link::Middle => Some(Reason::Middle),
        Link::Mixed => Some(Reason::Mixed),
        _ => {
            let Context { held, tabling } = context?;
            let holds_more = held.iter().any(|term| !step.inputs.contains(term));
            match link {
                _ if *tabling == Tabling::All => Some(Reason::Budget),
                Link::Left => None,
                Link::Tail => (held.len() > callee.outputs()).then_some(Reason::TailContext),
                _ if callee.searches && callee.ignores_columns() && !held.is_empty() => {
                    Some(Reason::FirstAnswer)
                }
                _ if callee.searches && holds_more => Some(Reason::Context),
                _ if *tabling == Tabling::Outward => Some(Reason::Budget),
                Link::Outward if *tabling == Tabling::Searches && callee.searches => {
                    Some(Reason::Budget)
                }
                _ => None,
            }
        }
    }
}

/// Why a call is tabled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    Best,
    Negated,
    Aggregated,
    Threshold,
    Finished,
    Requested,
    Function,
    Shared,
    View,
    Middle,
    Mixed,
    TailContext,
    Context,
    FirstAnswer,
    Budget,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Reason::Best => "only a table can replace a `min` or `max` value",
            Reason::Negated => "a negation needs the finished result",
            Reason::Aggregated => "an aggregate needs the finished result",
            Reason::Threshold => "a threshold adds up its answers as they come",
            Reason::Finished => "each argument is finished before its caller goes on",
            Reason::Requested => "the relation is marked `#[table]`",
            Reason::Function => "the same value may come for an `in` column again",
            Reason::Shared => "other calls of the relation share its answers",
            Reason::View => "it is an index of a table that has fewer arguments",
            Reason::Middle => "a recursive call that is neither first nor last needs a stack",
            Reason::Mixed => "left and tail recursion together need a stack",
            Reason::TailContext => "resolving would repeat the recursion for each caller's values",
            Reason::Context => "its search would repeat for each caller's values",
            Reason::FirstAnswer => "its caller needs one answer, and a table can stop there",
            Reason::Budget => "the caller's automaton would otherwise be too large",
        })
    }
}
