//! Denials, as users hold them, and while they are written.

use std::fmt;

use super::context::Context;
use super::fact::{Condition, Fact, new_line};
use super::memory::block_bytes;
use crate::base::{Id, OriginId, RelationId};

/// The most items in one list.
const MOST_ITEMS: usize = 100;
/// The most lines that are shown on the way to one item. A recursion may have any number.
const LONGEST_PATH: usize = 12;

/// Why a query has no answer, from [`Answers::why_not`](crate::Answers::why_not).
///
/// Each rule whose head fits is followed in written order, up to the first literal that leaves no
/// solution. If that is a derived atom, its own rules are followed in turn.
///
/// It displays as a tree, with the rules that led to each item and their lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WhyNot {
    missing: Vec<Fact>,
    blocking: Vec<Fact>,
    failed: Vec<Condition>,
    is_complete: bool,
    /// Each with its depth.
    lines: Vec<(usize, String)>,
}

impl WhyNot {
    /// The rows that an input was asked for and does not have, with `_` for what was not known.
    #[must_use]
    pub fn missing(&self) -> &[Fact] {
        &self.missing
    }

    /// For each negation that failed, the inserted rows of one proof of what it denies.
    #[must_use]
    pub fn blocking(&self) -> &[Fact] {
        &self.blocking
    }

    /// The other literals that failed, with their values.
    #[must_use]
    pub fn failed(&self) -> &[Condition] {
        &self.failed
    }

    /// Whether the lists have all that there is. Each holds at most 100 items.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl fmt::Display for WhyNot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, text) in &self.lines {
            if *depth > 0 {
                new_line(f, *depth)?;
            }
            f.write_str(text)?;
        }
        if self.is_complete { Ok(()) } else { f.write_str("\nand more") }
    }
}

/// A line that is written only if something new turns up under it.
pub(super) enum Heading {
    Asked(RelationId, Vec<Id>),
    Rule(OriginId),
    Negation(String),
}

pub(super) struct Report {
    why_not: WhyNot,
    path: Vec<Heading>,
    /// For those at the start of the path that have been dealt with, the depth of the line under each.
    depths: Vec<usize>,
    remarks: usize,
    owned_bytes: usize,
}

/// Adds an item, and returns its text if it is new and the list has room.
fn add<T: PartialEq + ToString>(
    list: &mut Vec<T>,
    item: T,
    is_complete: &mut bool,
) -> Option<String> {
    (!list.contains(&item)).then_some(())?;
    *is_complete &= list.len() < MOST_ITEMS;
    (list.len() < MOST_ITEMS).then(|| {
        let text = item.to_string();
        list.push(item);
        text
    })
}

impl Report {
    pub(super) fn new() -> Self {
        let (missing, blocking, failed, lines) = Default::default();
        let why_not = WhyNot { missing, blocking, failed, is_complete: true, lines };
        Report { why_not, path: Vec::new(), depths: Vec::new(), remarks: 0, owned_bytes: 0 }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.why_not.is_complete
    }

    /// Whether nothing more can be learnt of `blocking`.
    pub(super) fn is_blocking_full(&self) -> bool {
        self.why_not.blocking.len() == MOST_ITEMS && !self.why_not.is_complete
    }

    pub(super) fn cut_short(&mut self) {
        self.why_not.is_complete = false;
    }

    pub(super) fn depth(&self) -> usize {
        self.path.len()
    }

    pub(super) fn descend(&mut self, heading: Heading) {
        self.path.push(heading);
    }

    pub(super) fn return_to(&mut self, depth: usize) {
        self.path.truncate(depth);
        self.depths.truncate(depth);
    }

    pub(super) fn missing(&mut self, cx: &Context<'_, '_>, fact: Fact) {
        let WhyNot { missing, is_complete, .. } = &mut self.why_not;
        if let Some(text) = add(missing, fact, is_complete) {
            self.write(cx, format!("missing: {text}"));
        }
    }

    pub(super) fn blocking(&mut self, cx: &Context<'_, '_>, fact: Fact) {
        let WhyNot { blocking, is_complete, .. } = &mut self.why_not;
        if let Some(text) = add(blocking, fact, is_complete) {
            self.write(cx, format!("blocking: {text}"));
        }
    }

    pub(super) fn failed(&mut self, cx: &Context<'_, '_>, text: String) {
        let WhyNot { failed, is_complete, .. } = &mut self.why_not;
        if let Some(text) = add(failed, Condition { text }, is_complete) {
            self.write(cx, format!("failed: {text}"));
        }
    }

    /// A dead end that belongs in no list.
    pub(super) fn remark(&mut self, cx: &Context<'_, '_>, text: &str) {
        self.remarks += 1;
        if self.remarks <= MOST_ITEMS {
            self.write(cx, text.to_owned());
        }
    }

    /// Writes the headings that have no line yet, and returns the depth under them.
    pub(super) fn show_path(&mut self, cx: &Context<'_, '_>) -> usize {
        let mut depth = self.depths.last().copied().unwrap_or(0);
        let skipped = self.path.len().saturating_sub(self.depths.len() + LONGEST_PATH);
        if skipped > 0 {
            self.line(depth, format!("… {skipped} levels …"));
            depth += 1;
            self.depths.resize(self.depths.len() + skipped, depth);
        }
        while let Some(heading) = self.path.get(self.depths.len()) {
            let text = match heading {
                Heading::Asked(relation, row) => format!("no {}", cx.fact(*relation, row)),
                Heading::Rule(origin) => {
                    let rule = &cx.program.origins[*origin];
                    format!("not by {}  at {}", rule.text, rule.site)
                }
                Heading::Negation(text) => format!("{text} does not hold"),
            };
            self.line(depth, text);
            depth += 1;
            self.depths.push(depth);
        }
        depth
    }

    fn write(&mut self, cx: &Context<'_, '_>, text: String) {
        let depth = self.show_path(cx);
        // An item has its text in a list too.
        self.owned_bytes += text.len();
        self.line(depth, text);
    }

    fn line(&mut self, depth: usize, text: String) {
        self.owned_bytes += block_bytes(text.capacity());
        self.why_not.lines.push((depth, text));
    }

    pub(super) fn bytes(&self) -> usize {
        self.owned_bytes + 2 * size_of_val(&self.path[..])
    }

    pub(super) fn finish(self) -> WhyNot {
        self.why_not
    }
}
