//! Takes batches through a rule's stages, depth first, one short step at a time.

use std::ops::Range;

use super::batch::Batch;
use super::context::{Context, Scratch};
use super::frame::Frame;
use super::intersection::Intersection;
use super::planner::Planner;
use super::stage::StageId;
use crate::base::Id;
use crate::compiled::Term;
use crate::whole::net::NodeId;
use crate::whole::table::{BATCH, by_width, part};

/// A step takes at least this many rows, however few steps the meter has left.
const LEAST_ROOM: usize = 256;

/// The rows from which a join starts.
pub(in crate::whole) struct Seed {
    pub(in crate::whole) literal: usize,
    pub(in crate::whole) table: NodeId,
    pub(in crate::whole) rows: Range<usize>,
}

/// The join under way. Nothing is stored between literals but one batch for each.
#[derive(Clone, Default)]
pub(in crate::whole) struct Join {
    frames: Vec<Frame>,
    /// How many of the frames have solutions left.
    depth: usize,
    scratch: Scratch,
}

/// What a step came to.
pub(in crate::whole) enum Outcome<'a> {
    Solutions(&'a Batch),
    Nothing,
}

impl Join {
    pub(in crate::whole) fn is_over(&self) -> bool {
        self.depth == 0
    }

    pub(in crate::whole) fn abandon(&mut self) {
        self.depth = 0;
    }

    /// Starts from some rows of one literal, or from nothing. A variable that only the head has
    /// gets each row's position among them. `None` if the query has failed.
    pub(in crate::whole) fn start(
        &mut self,
        planner: &mut Planner,
        seed: Option<Seed>,
        cx: &mut Context<'_, '_>,
    ) -> Option<Outcome<'_>> {
        let stage = planner.entry(seed.as_ref().map(|seed| seed.literal), cx.tables);
        self.prepare(planner);
        let batch = &mut self.frames[0].batch;
        batch.len = 1;
        if let Some(Seed { literal, table, rows }) = seed {
            let (terms, rows) =
                (planner.terms_of(literal), part(&cx.tables[table].rows, rows.start, rows.end));
            batch.len = rows.len;
            let arriving = &planner.stages[stage.0].arriving;
            for &variable in arriving {
                match terms.iter().position(|&term| term == Term::Variable(variable)) {
                    Some(column) => by_width!(rows.width, |width| {
                        batch.set(variable, rows.ids.chunks_exact(width).map(|row| row[column]));
                    }),
                    None => batch.set(variable, (0..rows.len).map(Id::word)),
                }
            }
            if terms.iter().any(|term| matches!(term, Term::Value(_))) {
                let Scratch { holds, open, .. } = &mut self.scratch;
                holds.clear();
                holds.resize(rows.len, true);
                for (column, term) in terms.iter().enumerate() {
                    if let Term::Value(id) = *term {
                        let each = holds.iter_mut().zip(rows.ids.chunks_exact(rows.width));
                        each.for_each(|(holds, row)| *holds &= row[column] == id);
                    }
                }
                batch.retain(holds, arriving, open);
            }
            cx.meter.spend(rows.len);
        }
        self.arrive(planner, stage, None, cx)
    }

    /// Takes some more rows for the deepest batch. `None` if the query has failed.
    pub(in crate::whole) fn step(
        &mut self,
        planner: &mut Planner,
        cx: &mut Context<'_, '_>,
    ) -> Option<Outcome<'_>> {
        let (frame, room) =
            (&mut self.frames[self.depth - 1], cx.meter.fuel().clamp(LEAST_ROOM, BATCH));
        if !frame.find_rows(&planner.stages[frame.stage.0].choices, room, cx, &mut self.scratch)? {
            self.depth -= 1;
            return Some(Outcome::Nothing);
        }
        let stage = planner.after(frame.stage, frame.choice, cx.tables);
        self.prepare(planner);
        let [.., frame, next] = &mut self.frames[..=self.depth] else {
            unreachable!("both are there")
        };
        let choice = &planner.stages[frame.stage.0].choices[frame.choice];
        let intersection = Intersection::find(choice, &planner.stages[stage.0], cx);
        cx.meter.spend(frame.pair(room, intersection.as_ref(), &mut self.scratch.pairs));
        let done = intersection.map(|intersection| intersection.filter);
        frame.extend(
            choice,
            &planner.stages[stage.0].arriving,
            &mut next.batch,
            cx,
            &self.scratch.pairs,
        );
        self.arrive(planner, stage, done, cx)
    }

    /// Makes sure of the next frame.
    fn prepare(&mut self, planner: &Planner) {
        if self.frames.len() == self.depth {
            self.frames.push(Frame::default());
        }
        let columns = &mut self.frames[self.depth].batch.columns;
        columns.resize_with(columns.len().max(planner.variables), Vec::new);
    }

    /// Runs a stage's filters, but for one that is `done`, and chooses the way on.
    fn arrive(
        &mut self,
        planner: &Planner,
        id: StageId,
        done: Option<usize>,
        cx: &mut Context<'_, '_>,
    ) -> Option<Outcome<'_>> {
        let (stage, frame) = (&planner.stages[id.0], &mut self.frames[self.depth]);
        for (number, filter) in stage.filters.iter().enumerate() {
            if done == Some(number) {
                cx.meter.spend(frame.batch.len);
            } else if frame.batch.len > 0 {
                filter.apply(&mut frame.batch, cx, &mut self.scratch)?;
            }
        }
        if frame.batch.len > 0 && stage.choices.is_empty() {
            return Some(Outcome::Solutions(&frame.batch));
        } else if frame.batch.len > 0 {
            frame.stage = id;
            frame.choose(&stage.choices, cx, &mut self.scratch)?;
            self.depth += 1;
        }
        Some(Outcome::Nothing)
    }

    pub(in crate::whole) fn bytes(&self) -> usize {
        self.frames.iter().map(Frame::bytes).sum()
    }
}
