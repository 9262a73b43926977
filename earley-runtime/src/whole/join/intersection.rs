//! Intersects a lookup's rows with a row of bits.
//!
//! Where the next literal tests the value that a lookup gives, as the third side of a triangle does, most
//! rows fail. If the tested set is a grid, each is tried against its bit before a solution is made of it.

use super::context::Context;
use super::stage::{Check, Choice, Stage};
use crate::base::Id;
use crate::compiled::Term;
use crate::whole::table::BitGrid;

pub(super) struct Intersection<'a> {
    /// Which of the next stage's filters it stands for.
    pub(super) filter: usize,
    pub(super) grid: BitGrid<'a>,
    /// What picks the row of the grid.
    pub(super) first: Term,
    /// The lookup's rows, which are one id each.
    pub(super) ids: &'a [Id],
}

impl<'a> Intersection<'a> {
    pub(super) fn find(choice: &Choice, next: &Stage, cx: &mut Context<'a, '_>) -> Option<Self> {
        let [(output, _)] = choice.outputs[..] else { return None };
        let is_comparison = |check| matches!(check, Check::Differ | Check::Order(..));
        let number = next.filters.iter().position(|filter| !is_comparison(filter.check))?;
        let filter = &next.filters[number];
        let (Check::Has(tested), &[first, last]) = (filter.check, &filter.terms[..]) else {
            return None;
        };
        (last == Term::Variable(output) && first != last).then_some(())?;
        let tables = cx.tables;
        let (table, index) = choice.source.index()?;
        let index = tables[table].index(index);
        (index.layout.rest.len() == 1).then_some(())?;
        let grid = tables[tested].set(cx.meter)?.grid()?;
        Some(Intersection { filter: number, grid, first, ids: index.ids() })
    }
}
