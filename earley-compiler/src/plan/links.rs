//! Decides how each call stands to its caller. What depends on a caller's context is left to the
//! automaton, which knows it.

use std::collections::{BTreeSet, HashSet};

use earley_program::graph::{components, postorder};
use earley_program::{Component, Entry, IdVec, Program, Relation, RelationKind};

use super::procedure::{
    Action, Link, Procedure, ProcedureId, Procedures, QUERY, Reason, Rule, Step, Term,
};

/// Where a call stands in its rule.
struct Site {
    caller: ProcedureId,
    callee: ProcedureId,
    is_left: bool,
    is_last: bool,
}

/// Visits each call that is not yet tabled. `decide` may give it a new action.
fn each_call(procedures: &mut Procedures, mut decide: impl FnMut(Site) -> Option<Action>) {
    for caller in procedures.ids() {
        let own: BTreeSet<_> = (0..procedures[caller].inputs()).map(Term::Variable).collect();
        for Rule { body, .. } in &mut procedures[caller].rules {
            let len = body.len();
            for (at, step) in body.iter_mut().enumerate() {
                if let Some(callee) = untabled_callee(step) {
                    let is_left =
                        at == 0 && BTreeSet::from_iter(step.inputs.iter().copied()) == own;
                    let site = Site { caller, callee, is_left, is_last: at + 1 == len };
                    step.action = decide(site).unwrap_or(step.action);
                }
            }
        }
    }
}

fn untabled_callee(step: &Step) -> Option<ProcedureId> {
    match step.action {
        Action::Call(callee, link) if !matches!(link, Link::Tabled(_)) => Some(callee),
        _ => None,
    }
}

fn recursions(procedures: &Procedures) -> IdVec<ProcedureId, Component> {
    components(&procedures.map(|procedure| procedure.steps().filter_map(untabled_callee).collect()))
}

pub fn link(program: &Program, procedures: &mut Procedures) {
    let tabled = |callee, reason| Some(Action::Call(callee, Link::Tabled(reason)));
    // Once a recursion has one whole table, every automaton in it would otherwise derive the others.
    let viewed = procedures.iter().filter(|procedure| procedure.whole.is_some());
    let viewed: HashSet<_> =
        viewed.map(|view| program.relations[view.relation].recursion).collect();
    let is_shared = |procedure: &Procedure| {
        procedure.inputs() == 0 && viewed.contains(&program.relations[procedure.relation].recursion)
    };
    let shared = procedures.map(is_shared);
    let facts =
        procedures.map(|procedure| (&program.relations[procedure.relation], procedure.whole));
    // A `min` or `max` recursion settles values in order only if all that it reads is there first.
    let graph = procedures.map(|procedure| {
        procedure.steps().filter_map(|step| step.action.callee()).chain(procedure.whole).collect()
    });
    let best = procedures.ids().filter(|&id| matches!(facts[id].0.kind, RelationKind::Best(_)));
    let feeds_best: HashSet<_> = postorder(&graph, best).into_iter().collect();
    each_call(procedures, |Site { caller, callee, .. }| match facts[callee] {
        (relation, _) if is_final(relation, facts[caller].0, feeds_best.contains(&caller)) => {
            Some(Action::Final(callee))
        }
        (_, Some(_)) => tabled(callee, Reason::View),
        (relation, _) => match relation.kind {
            RelationKind::Best(_) => tabled(callee, Reason::Best),
            RelationKind::Tabled => tabled(callee, Reason::Requested),
            _ => tabled(callee, Reason::Shared).filter(|_| shared[callee]),
        },
    });

    table_functions(program, procedures);

    let recursion = recursions(procedures);
    each_call(procedures, |Site { caller, callee, is_left, is_last }| {
        tabled(callee, Reason::Middle)
            .filter(|_| recursion[caller] == recursion[callee] && !is_left && !is_last)
    });

    // A call that is both left and last fits either kind of recursion.
    let recursion = recursions(procedures);
    let mut left = HashSet::new();
    each_call(procedures, |Site { caller, callee, is_last, .. }| {
        left.extend(
            (recursion[caller] == recursion[callee] && !is_last).then_some(recursion[caller]),
        );
        None
    });
    each_call(procedures, |Site { caller, callee, is_left, .. }| {
        let link = match left.contains(&recursion[caller]) {
            _ if caller == QUERY => Link::Entry,
            _ if recursion[caller] != recursion[callee] => Link::Outward,
            true if is_left => Link::Left,
            true => Link::Tabled(Reason::Mixed),
            false => Link::Tail,
        };
        Some(Action::Call(callee, link))
    });

    let mut callees_first: Vec<_> = procedures.ids().collect();
    callees_first.sort_by_key(|&id| recursion[id]);
    for id in callees_first {
        procedures[id].is_left_recursive = left.contains(&recursion[id]);
        procedures[id].searches = program.relations[procedures[id].relation].entry
            == Entry::Arguments
            || procedures[id].rules.iter().any(|rule| searches(procedures, rule));
    }
}

/// Tables each call with `in` columns whose arguments may repeat. Those that are the caller's own, or
/// the answers of its recursion, have been checked for repeats already.
fn table_functions(program: &Program, procedures: &mut Procedures) {
    let relations = procedures.map(|procedure| &program.relations[procedure.relation]);
    for caller in procedures.ids() {
        let own = procedures[caller].inputs();
        for Rule { body, .. } in &mut procedures[caller].rules {
            let mut checked: BTreeSet<_> = (0..own).map(Term::Variable).collect();
            for step in body {
                let Some(callee) = untabled_callee(step) else { continue };
                let may_repeat =
                    |term: &Term| matches!(term, Term::Variable(_)) && !checked.contains(term);
                if relations[callee].recursion == relations[caller].recursion {
                    checked.extend(&step.outputs);
                } else if relations[callee].entry == Entry::Arguments
                    && step.inputs.iter().any(may_repeat)
                {
                    step.action = Action::Call(callee, Link::Tabled(Reason::Function));
                }
            }
        }
    }
}

/// Whether a caller must wait for the end of a `min` or `max` table.
fn is_final(callee: &Relation, caller: &Relation, feeds_best: bool) -> bool {
    matches!(callee.kind, RelationKind::Best(_))
        && callee.recursion != caller.recursion
        && (feeds_best || !callee.settles_in_order)
}

/// A rule does no search if only its last step can give several rows, and each of those is an answer.
fn searches(procedures: &Procedures, rule: &Rule) -> bool {
    let is_used = |output: &Term| {
        rule.outputs.contains(output) || rule.body.iter().any(|s| s.inputs.contains(output))
    };
    rule.body.iter().enumerate().any(|(at, step)| {
        let is_answer =
            at + 1 == rule.body.len() && step.outputs.iter().all(|o| rule.outputs.contains(o));
        let wastes_rows = step.outputs.iter().any(is_used) && !is_answer;
        match step.action {
            Action::Call(_, Link::Left | Link::Tail) | Action::Generate(_) => true,
            Action::Call(callee, Link::Outward) => wastes_rows || procedures[callee].searches,
            Action::Read(..) | Action::Call(..) | Action::Final(_) => wastes_rows,
            _ => false,
        }
    })
}
