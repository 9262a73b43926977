//! Whole evaluation on two threads, each with its own copy of the tables.
//!
//! Both engines take the same tasks in the same order over the same visible rows, and each solves
//! every other batch. What they derive stays invisible until the *round* ends: then they exchange it,
//! and put it in one order. So neither ever waits for a lock, and the order of rows is repeatable.

use super::engine::{Engine, Progress, Seat};
use super::net::{Net, Role};
use super::table::Table;
use crate::base::{Level, Limits, Meter, RelationId};
use crate::compiled::{Fold, Folder, LiteralKind, Values};
use crate::store::Rows;

/// The steps that each engine takes before the query is looked at again. It outweighs waking a thread.
const STEPS_APART: u64 = 1 << 18;

/// The second engine.
pub(super) struct Partner {
    engine: Engine,
    /// The level of this round.
    level: Level,
}

/// Each thread would give a new value an id of its own, and settle `min` and `max` in its own order.
fn can_share(net: &Net) -> bool {
    use LiteralKind::{Compute, Generate, Test};
    let is_plain = |role| match role {
        Role::Folded(Folder(fold, _)) => matches!(fold, Fold::Min | Fold::Max),
        _ => !matches!(role, Role::Best(_)),
    };
    let mut literals = net.clauses.iter().flat_map(|clause| &clause.rule.body);
    net.tables.iter().all(|node| is_plain(node.role))
        && !literals.any(|literal| matches!(literal.kind, Compute(_) | Generate(_) | Test(_)))
}

impl Partner {
    /// For an engine that has not begun, if its rules allow one.
    pub(super) fn of(first: &mut Engine) -> Option<Box<Partner>> {
        can_share(&first.net).then(|| {
            first.tables.iter_mut().for_each(|table| table.shared = 0);
            first.seat = Seat::First;
            let mut engine = first.clone();
            engine.seat = Seat::Second;
            Box::new(Partner { engine, level: Level(0) })
        })
    }

    /// Only `first` keeps the rows of `output`, which no clause reads.
    pub(super) fn advance(
        &mut self,
        first: &mut Engine,
        output: RelationId,
        values: [&mut (dyn Values + Send); 2],
        meter: &mut Meter<'_>,
    ) -> Progress {
        let ([own, others], mut apart, mut taken) = (values, Meter::new(Limits::new()), 0);
        let start = meter.steps();
        while taken < STEPS_APART && !meter.has_failed() {
            meter.grant(STEPS_APART);
            apart.grant(STEPS_APART);
            let (second, level) = (&mut self.engine, self.level);
            let progress = rayon::join(
                || first.advance_to(level, own, meter),
                || second.advance_to(level, others, &mut apart),
            );
            if progress == (Progress::Complete, Progress::Complete) {
                exchange(first, second, output);
                let Some(level) = first.next_level() else { break };
                self.level = level;
            }
            taken = meter.steps() - start + apart.steps();
        }
        meter.spend(apart.steps() as usize);
        if taken < STEPS_APART && !meter.has_failed() {
            Progress::Complete
        } else {
            Progress::Unfinished
        }
    }
}

fn exchange(first: &mut Engine, second: &mut Engine, output: RelationId) {
    let news = |engine: &Engine| Vec::from_iter(engine.tables.iter().map(Table::unshared));
    let (mut firsts, seconds) = (news(first), news(second));
    firsts[output.0] = Rows::new(firsts[output.0].width);
    let learn = |engine: &mut Engine, news: &[Rows]| {
        engine.tables.iter_mut().zip(news).for_each(|(table, rows)| table.learn(rows))
    };
    rayon::join(|| learn(first, &seconds), || learn(second, &firsts));
    second.tables[output.0].forget_rows();
    for table in (0..first.tables.len()).map(RelationId).filter(|&table| table != output) {
        first.tables[table.0].share_with(&mut second.tables[table.0]);
        first.announce(table);
        second.announce(table);
    }
}
