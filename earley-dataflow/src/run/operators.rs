//! The few operators that every dataflow is made of. None is generic, so each is compiled once.

use std::cell::RefCell;
use std::rc::Rc;

use differential_dataflow::lattice::Lattice;
use differential_dataflow::operators::arrange::arrangement::arrange_core;
use differential_dataflow::operators::arrange::{Arranged, TraceAgent};
use differential_dataflow::operators::join::join_traces;
use differential_dataflow::trace::implementations::ValSpine;
use differential_dataflow::trace::{Cursor, Navigable, TraceReader};
use timely::container::{CapacityContainerBuilder, PushInto};
use timely::dataflow::channels::pact::Pipeline;
use timely::dataflow::operators::generic::OutputBuilder;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{CapabilitySet, Exchange, Operator, Probe};
use timely::dataflow::{ProbeHandle, Stream};
use timely::progress::operate::FrontierInterest;
use timely::progress::{Antichain, PathSummary};

use super::batcher::{BatchBuilder, Sorter, Update};
use super::calculator::Calculator;
use super::recipe::Cook;
use super::reduce::reduce;
use super::time::{Shift, Time};
use crate::plan::Reduction;
use crate::value::{Diff, Log, Pair, Row};

pub(super) type Builder = CapacityContainerBuilder<Vec<Update>>;
pub(super) type Updates<'s> = Stream<'s, Time, Vec<Update>>;
type Spine = ValSpine<Row, Row, Time, Diff>;
pub(super) type Trace = TraceAgent<Spine>;
pub(super) type Sorted<'s> = Arranged<'s, Trace>;

/// Sends each row to the worker that its key belongs to.
fn exchanged(updates: Updates<'_>) -> Updates<'_> {
    if updates.scope().peers() == 1 {
        return updates;
    }
    updates.exchange(|((key, _), _, _)| key.route())
}

pub(super) fn arrange(updates: Updates<'_>) -> Sorted<'_> {
    let batcher = |_, _| Sorter::default();
    arrange_core::<_, _, _, Spine>(exchanged(updates), Pipeline, "Arrange", batcher)
}

/// An index may have changes from before `since`, which then count as made at that time.
pub(super) fn read(sorted: Sorted<'_>, since: Time, cook: Cook) -> Updates<'_> {
    sorted.stream.unary::<Builder, _, _, _>(Pipeline, "Read", move |_, _| {
        move |input, output| {
            input.for_each(|capability, spans| {
                let mut session = output.session(&capability);
                for batch in spans.drain(..).filter_map(|span| span.inner) {
                    let mut cursor = batch.cursor();
                    while let Some(key) = cursor.get_key(&batch) {
                        while let Some(rest) = cursor.get_val(&batch) {
                            cursor.map_times(&batch, |time, diff| {
                                let time = time.join(&since);
                                let mut give = |pair, diff| session.give((pair, time, diff));
                                cook.cook([key, rest, &Row::EMPTY], *diff, &mut give);
                            });
                            cursor.step_val(&batch);
                        }
                        cursor.step_key(&batch);
                    }
                }
            });
        }
    })
}

/// This worker's share of an index.
pub(super) fn contents(trace: &Trace) -> Vec<(Pair, Diff)> {
    let mut rows = Vec::new();
    trace.map_spans(|span| {
        let Some(batch) = &span.inner else { return };
        let mut cursor = batch.cursor();
        while let Some(key) = cursor.get_key(batch) {
            while let Some(rest) = cursor.get_val(batch) {
                cursor.map_times(batch, |_, diff| rows.push(((key.clone(), rest.clone()), *diff)));
                cursor.step_val(batch);
            }
            cursor.step_key(batch);
        }
    });
    rows
}

pub(super) fn join<'s>(left: Sorted<'s>, right: Sorted<'s>, cook: Cook) -> Updates<'s> {
    join_traces::<_, _, _, _, Builder>(left, right, "Join", move |key, a, b, time, m, n, output| {
        cook.cook([key, a, b], m * n, &mut |pair, diff| output.push_into((pair, time, diff)));
    })
}

pub(super) fn reduced(
    sorted: Sorted<'_>,
    reduction: Reduction,
    calculator: Rc<Calculator>,
) -> Sorted<'_> {
    sorted.reduce_abelian::<_, BatchBuilder, Spine, _, _>(
        "Reduce",
        move |_, rows, output| output.extend(reduce(reduction, rows, &calculator).zip(Some(1))),
        |chunk, key, updates| {
            chunk.clear();
            chunk.extend(updates.drain(..).map(|(rest, at, diff)| ((key.clone(), rest), at, diff)));
        },
    )
}

/// Moves each row's time, and tells timely that it does.
pub(super) fn shifted(updates: Updates<'_>, shift: Shift) -> Updates<'_> {
    let mut builder = OperatorBuilder::new("Shift".to_owned(), updates.scope());
    let (output, shifted) = builder.new_output();
    let mut output = OutputBuilder::<_, Builder>::from(output);
    let mut input =
        builder.new_input_connection(updates, Pipeline, [(0, Antichain::from_elem(shift))]);
    builder.set_notify_for(0, FrontierInterest::Never);
    let moved = move |time: &Time| shift.results_in(time).expect("a loop has too many rounds");
    builder.build(move |_| {
        move |_| {
            let mut output = output.activate();
            input.for_each(|capability, updates| {
                let times = capability.stamp().iter();
                let held: CapabilitySet<_> =
                    times.map(|time| capability.delayed(&moved(time), 0)).collect();
                updates.iter_mut().for_each(|(_, time, _)| *time = moved(time));
                output.session(&held).give_container(updates);
            });
        }
    });
    shifted
}

/// Collects the rows whose keys belong to this worker, whatever their time.
pub(super) fn collect(updates: Updates<'_>, log: Rc<RefCell<Log>>) -> ProbeHandle<Time> {
    let done = exchanged(updates).unary::<Builder, _, _, _>(Pipeline, "Collect", move |_, _| {
        move |input, _| {
            let mut log = log.borrow_mut();
            input.for_each(|_, updates| {
                updates.drain(..).for_each(|(pair, _, diff)| log.push(pair, diff));
            });
            log.tidy_if_large();
        }
    });
    done.probe().0
}
