//! What the rows of one key come to.

use earley_program::{DomainId, Extreme, Fold, OperationId};

use super::calculator::Calculator;
use crate::plan::{Reduction, Tag};
use crate::value::{Cell, Diff, Fault, Row};

/// The rest of each row of a key, with its count.
type Group<'a> = &'a [(&'a Row, Diff)];

pub(super) fn reduce(
    reduction: Reduction,
    rows: Group<'_>,
    calculator: &Calculator,
) -> Option<Row> {
    let result = match reduction {
        Reduction::Distinct => return rows.iter().any(|row| row.1 > 0).then_some(Row::EMPTY),
        Reduction::Unmatched => {
            return matches!(rows, [(row, 1..)] if has(row, Tag::Asked)).then_some(Row::EMPTY);
        }
        Reduction::Best(extreme, domain) => best(extreme, domain, rows, calculator),
        Reduction::Fold(kind, operation, domain) => {
            fold((kind, operation), domain, rows, calculator)
        }
        Reduction::Total(kind, operation, domain) => {
            return match fold((kind, operation), domain, rows, calculator) {
                Ok(total) => Some(Row::from_iter([Cell::Number(0), total?])),
                Err(Fault::Overflow(_)) => Some([1, 0].map(Cell::Number).into_iter().collect()),
                Err(fault) => Some(Row::failed(fault)),
            };
        }
    };
    result.map_or_else(|fault| Some(Row::failed(fault)), |cell| Some(Row::from_iter([cell?])))
}

fn has(row: &Row, tag: Tag) -> bool {
    row.number(0) == Some(tag as u32)
}

fn best(
    extreme: Extreme,
    domain: DomainId,
    rows: Group<'_>,
    calculator: &Calculator,
) -> Result<Option<Cell>, Fault> {
    // One from an earlier round stays, or the loop might go back and forth for ever.
    if let Some(fault) = rows.iter().find_map(|(row, _)| row.fault()) {
        return Err(fault.clone());
    }
    let merge = |held: Cell, offered: Cell| {
        let is_better = match extreme {
            Extreme::Min => calculator.order(domain, &offered, &held)?.is_lt(),
            Extreme::Max => calculator.order(domain, &offered, &held)?.is_gt(),
            Extreme::Join => return calculator.join(domain, &held, &offered),
        };
        Ok(if is_better { offered } else { held })
    };
    let mut values = rows.iter().filter(|row| row.1 > 0).map(|(row, _)| row.cell(0));
    values.next().map(|first| values.try_fold(first, merge)).transpose()
}

fn fold(
    (kind, operation): (Fold, OperationId),
    domain: DomainId,
    rows: Group<'_>,
    calculator: &Calculator,
) -> Result<Option<Cell>, Fault> {
    let tagged = |tag| rows.iter().filter(move |(row, count)| *count > 0 && has(row, tag));
    let mut inputs = Vec::new();
    if kind.counts_repeats() && tagged(Tag::Asked).next().is_none() {
        return Ok(None);
    }
    if matches!(kind, Fold::Count | Fold::Sum) {
        let total = tagged(Tag::Weight).map(|(_, weight)| weight.unsigned_abs()).sum::<u64>();
        inputs.extend([total as u32, (total >> 32) as u32].map(Cell::Number));
    }
    for (row, count) in tagged(Tag::Term) {
        let times = if kind.counts_repeats() { *count as usize } else { 1 };
        inputs.extend(std::iter::repeat_n(row.cell(1), times));
    }
    Ok(calculator.operate(operation, &inputs, &|_| domain)?.and_then(|mut cells| cells.pop()))
}
