//! Decides how each call stands to its caller. What depends on a caller's context is left to the
//! automaton, which knows it.

use std::collections::{BTreeSet, HashSet};

use earley_program::graph::{components, postorder};
use earley_program::{Component, Entry, IdVec, Program, Relation, RelationKind};

use super::procedure::{Action, Link, Procedure, ProcedureId, Procedures, QUERY, Rule, Step, Term};
use super::tabling::why_tabled;

/// Where a call stands in its rule.
struct Site {
    caller: ProcedureId,
    callee: ProcedureId,
    is_left: bool,
    is_last: bool,
}

/// Visits each call that is not known to be tabled. `decide` may give it a new action.
fn each_call(procedures: &mut Procedures, mut decide: impl FnMut(Site) -> Option<Action>) {
    for caller in procedures.ids() {
        let own: BTreeSet<_> = (0..procedures[caller].inputs()).map(Term::Variable).collect();
        for rule in 0..procedures[caller].rules.len() {
            let len = procedures[caller].rules[rule].body.len();
            for at in 0..len {
                let step = &procedures[caller].rules[rule].body[at];
                let Some(callee) = untabled_callee(procedures, step) else { continue };
                let is_left = at == 0 && BTreeSet::from_iter(step.inputs.iter().copied()) == own;
                if let Some(action) =
                    decide(Site { caller, callee, is_left, is_last: at + 1 == len })
                {
                    procedures[caller].rules[rule].body[at].action = action;
                }
            }
        }
    }
}

fn untabled_callee(procedures: &Procedures, step: &Step) -> Option<ProcedureId> {
    step.action.callee().filter(|_| why_tabled(procedures, step, None).is_none())
}

/// A table ends a recursion, so these shrink as calls are found to be tabled.
fn recursions(procedures: &Procedures) -> IdVec<ProcedureId, Component> {
    components(&procedures.map(|procedure| {
        procedure.steps().filter_map(|step| untabled_callee(procedures, step)).collect()
    }))
}

/// Once a recursion has one whole table, every automaton in it would otherwise derive the others.
fn mark_shared(program: &Program, procedures: &mut Procedures) {
    let recursion = |procedure: &Procedure| program.relations[procedure.relation].recursion;
    let views = procedures.iter().filter(|procedure| procedure.whole.is_some());
    let viewed: HashSet<_> = views.map(recursion).collect();
    for procedure in procedures.iter_mut() {
        procedure.is_shared = procedure.inputs() == 0 && viewed.contains(&recursion(procedure));
    }
}

/// A `min` or `max` recursion settles values in order only if all that it reads is there first.
fn mark_finals(program: &Program, procedures: &mut Procedures) {
    let relations = procedures.map(|procedure| &program.relations[procedure.relation]);
    let graph = procedures.map(|procedure| {
        procedure.steps().filter_map(|step| step.action.callee()).chain(procedure.whole).collect()
    });
    let best = procedures.ids().filter(|&id| matches!(relations[id].kind, RelationKind::Best(_)));
    let feeds_best: HashSet<_> = postorder(&graph, best).into_iter().collect();
    for caller in procedures.ids() {
        for step in procedures[caller].rules.iter_mut().flat_map(|rule| &mut rule.body) {
            if let Action::Call(callee, _) = step.action
                && is_final(relations[callee], relations[caller], feeds_best.contains(&caller))
            {
                step.action = Action::Final(callee);
            }
        }
    }
}

pub fn link(program: &Program, procedures: &mut Procedures) {
    mark_shared(program, procedures);
    mark_finals(program, procedures);
    mark_repeating(program, procedures);

    let recursion = recursions(procedures);
    each_call(procedures, |Site { caller, callee, is_left, is_last }| {
        Some(Action::Call(callee, Link::Middle))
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
            true => Link::Mixed,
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

/// Marks each call with `in` columns whose arguments may repeat. Those that are the caller's own, or
/// the answers of its recursion, have been checked for repeats already.
fn mark_repeating(program: &Program, procedures: &mut Procedures) {
    let relations = procedures.map(|procedure| &program.relations[procedure.relation]);
    for caller in procedures.ids() {
        let own = procedures[caller].inputs();
        let mut rules = std::mem::take(&mut procedures[caller].rules);
        for Rule { body, .. } in &mut rules {
            let mut checked: BTreeSet<_> = (0..own).map(Term::Variable).collect();
            for step in body {
                let Some(callee) = untabled_callee(procedures, step) else { continue };
                let may_repeat =
                    |term: &Term| matches!(term, Term::Variable(_)) && !checked.contains(term);
                if relations[callee].recursion == relations[caller].recursion {
                    checked.extend(&step.outputs);
                } else if relations[callee].entry == Entry::Arguments
                    && step.inputs.iter().any(may_repeat)
                {
                    step.action = Action::Call(callee, Link::Repeating);
                }
            }
        }
        procedures[caller].rules = rules;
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
            Action::Call(..) if untabled_callee(procedures, step).is_none() => wastes_rows,
            Action::Call(_, Link::Left | Link::Tail) | Action::Generate(_) => true,
            Action::Call(callee, Link::Outward) => wastes_rows || procedures[callee].searches,
            Action::Read(..) | Action::Call(..) | Action::Final(_) => wastes_rows,
            _ => false,
        }
    })
}
