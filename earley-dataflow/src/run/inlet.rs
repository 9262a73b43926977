//! Where rows enter a dataflow.

use std::cell::RefCell;
use std::rc::Rc;

use timely::dataflow::Scope;
use timely::dataflow::operators::generic::source;
use timely::scheduling::Activator;

use super::operators::{Builder, Updates};
use super::time::{Epoch, Time};
use crate::value::{Diff, Pair};

/// So many rows enter in one step, and so a large batch is never held twice.
const PIECE: usize = 1 << 16;

/// The rows of an epoch that have yet to enter, last first.
type Load = Rc<RefCell<Option<(Epoch, Vec<(Pair, Diff)>)>>>;

/// Once this is dropped, its stream ends.
pub(super) struct Inlet {
    load: Load,
    activator: Activator,
}

impl Inlet {
    pub(super) fn new(scope: Scope<'_, Time>) -> (Self, Updates<'_>) {
        let mut inlet = None;
        let updates = source::<_, Builder, _, _>(scope, "Inlet", |capability, info| {
            let (load, activator) = (Load::default(), scope.activator_for(info.address));
            inlet = Some(Inlet { load: load.clone(), activator: activator.clone() });
            let mut held = Some(capability);
            move |output| {
                let mut slot = load.borrow_mut();
                if let (Some((epoch, rows)), Some(capability)) = (&mut *slot, &mut held) {
                    let time = Time::from(*epoch);
                    capability.downgrade(&time);
                    let piece = rows.drain(rows.len().saturating_sub(PIECE)..).rev();
                    let piece = piece.map(|(pair, diff)| (pair, time, diff));
                    output.session(&*capability).give_iterator(piece);
                    rows.shrink_to_fit();
                    if !rows.is_empty() {
                        return activator.activate();
                    }
                    capability.downgrade(&epoch.next().into());
                }
                *slot = None;
                if Rc::strong_count(&load) == 1 {
                    held = None;
                }
            }
        });
        (inlet.expect("an operator is built at once"), updates)
    }

    /// Sends all the rows of an epoch. Those of the one before must have entered.
    pub(super) fn send(&self, epoch: Epoch, mut rows: Vec<(Pair, Diff)>) {
        // They are taken from the end, and often come sorted.
        rows.reverse();
        *self.load.borrow_mut() = Some((epoch, rows));
        self.activator.activate();
    }
}
