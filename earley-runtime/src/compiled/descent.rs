//! Tells when each argument is finished, in a recursion that negates or aggregates itself.
//!
//! An engine runs such a recursion like any other, and reports each call from one argument to
//! another. A caller that needs the complete result stands still. When the engine has nothing else
//! to do, a depth-first search over those calls finds arguments that need nothing unfinished. The
//! engine lets their callers go on, which may bring more calls, and the search resumes.
//!
//! Arguments that need each other through plain atoms form a *group*, and finish together. This is
//! Gabow's search for strong components, but that a group has one list of calls, which may grow.

use earley_program::Program;

use crate::base::{Meter, OriginId, QueryError, Site, narrow};
use crate::store::bytes_of;

/// The end of a list.
const NONE: u32 = u32::MAX;

/// A relation with one value for its `in` columns. They are numbered from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Argument(pub(crate) u32);

/// What a caller waits for.
#[derive(Clone, Copy)]
pub(crate) enum Wait {
    /// Each row, as it comes.
    Rows,
    /// The complete result, for this rule.
    End(OriginId),
}

#[derive(Clone, Default)]
pub(crate) struct Descent {
    states: Vec<State>,
    calls: Vec<Call>,
    /// The arguments that the search has entered and not finished, group after group.
    open: Vec<Argument>,
    groups: Vec<Group>,
    /// The search has entered all arguments before this.
    entered: usize,
    /// How often the engine has run dry.
    round: u32,
}

#[derive(Clone, Copy)]
enum State {
    Unentered(Calls),
    /// At this place among the open ones.
    Open(u32),
    /// In this round.
    Finished(u32),
}

/// A list of calls that the search has yet to follow.
#[derive(Clone, Copy)]
struct Calls {
    first: u32,
    last: u32,
}

#[derive(Clone, Copy)]
struct Call {
    callee: Argument,
    /// The rule, if it waits for the end.
    rule: u32,
    next: u32,
}

#[derive(Clone, Copy)]
struct Group {
    /// Where its first member is among the open ones.
    start: u32,
    calls: Calls,
    /// The rule of the call that entered it, if that waits for the end.
    rule: u32,
    /// The last round in which one of its callees finished. The engine must run before it can finish too.
    stirred: u32,
}

impl Calls {
    const EMPTY: Calls = Calls { first: NONE, last: NONE };

    fn append(&mut self, more: Calls, all: &mut [Call]) {
        if self.first == NONE {
            *self = more;
        } else if more.first != NONE {
            all[self.last as usize].next = more.first;
            self.last = more.last;
        }
    }
}

impl Descent {
    pub(crate) fn add_argument(&mut self) -> Argument {
        self.states.push(State::Unentered(Calls::EMPTY));
        Argument(narrow(self.states.len() - 1))
    }

    pub(crate) fn is_finished(&self, argument: Argument) -> bool {
        matches!(self.states[argument.0 as usize], State::Finished(_))
    }

    pub(crate) fn add_call(&mut self, caller: Argument, callee: Argument, wait: Wait) {
        if self.is_finished(callee) {
            return;
        }
        let calls = match &mut self.states[caller.0 as usize] {
            State::Unentered(calls) => calls,
            &mut State::Open(place) => {
                let after = self.groups.partition_point(|group| group.start <= place);
                &mut self.groups[after - 1].calls
            }
            State::Finished(_) => unreachable!("a finished argument makes no new call"),
        };
        let new = narrow(self.calls.len());
        let rule = if let Wait::End(rule) = wait { narrow(rule.0) } else { NONE };
        self.calls.push(Call { callee, rule, next: NONE });
        calls.append(Calls { first: new, last: new }, &mut self.calls);
    }

    /// Whether every argument is finished.
    pub(crate) fn is_over(&self) -> bool {
        self.groups.is_empty() && self.entered == self.states.len()
    }

    /// Passes on arguments that are finished, until the engine must run again or the meter pauses.
    /// The engine must have nothing else to do.
    pub(crate) fn advance(
        &mut self,
        program: &Program,
        meter: &mut Meter<'_>,
        mut finish: impl FnMut(Argument),
    ) {
        self.round += 1;
        while !meter.is_paused() && !self.is_over() {
            let Some(group) = self.groups.last_mut() else {
                self.entered += 1;
                self.enter(Argument(narrow(self.entered - 1)), NONE);
                continue;
            };
            if let Some(&call) = self.calls.get(group.calls.first as usize) {
                meter.spend(1);
                if let Some(rule) = self.follow(call) {
                    let site = program.origins.get(rule as usize).map(|rule| rule.site);
                    meter.fail::<()>(QueryError::Cycle(site.unwrap_or(Site::UNKNOWN)));
                }
            } else if group.stirred == self.round {
                return;
            } else {
                for argument in self.open.drain(group.start as usize..) {
                    self.states[argument.0 as usize] = State::Finished(self.round);
                    finish(argument);
                }
                self.groups.pop();
                self.groups.last_mut().into_iter().for_each(|caller| caller.stirred = self.round);
            }
        }
    }

    fn enter(&mut self, argument: Argument, rule: u32) {
        let state = &mut self.states[argument.0 as usize];
        if let State::Unentered(calls) = *state {
            let start = narrow(self.open.len());
            *state = State::Open(start);
            self.open.push(argument);
            self.groups.push(Group { start, calls, rule, stirred: 0 });
        }
    }

    /// Follows the first call of the last group. If that closes a cycle on which a rule waits for
    /// the end, it returns the rule and changes nothing.
    fn follow(&mut self, call: Call) -> Option<u32> {
        let state = self.states[call.callee.0 as usize];
        let mut kept = self.groups.len();
        if let State::Open(place) = state {
            kept = self.groups.partition_point(|group| group.start <= place);
            let rules = self.groups[kept..].iter().map(|group| group.rule);
            if let Some(rule) = rules.chain([call.rule]).find(|&rule| rule != NONE) {
                return Some(rule);
            }
        }
        let last = self.groups.len() - 1;
        self.groups[last].calls.first = call.next;
        match state {
            State::Unentered(_) => self.enter(call.callee, call.rule),
            State::Finished(round) => {
                self.groups[last].stirred = self.groups[last].stirred.max(round)
            }
            State::Open(_) => {
                let (older, merged) = self.groups.split_at_mut(kept);
                let group = &mut older[kept - 1];
                for other in merged {
                    group.calls.append(other.calls, &mut self.calls);
                    group.stirred = group.stirred.max(other.stirred);
                }
                self.groups.truncate(kept);
            }
        }
        None
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.states)
            + bytes_of(&self.calls)
            + bytes_of(&self.open)
            + bytes_of(&self.groups)
    }
}
