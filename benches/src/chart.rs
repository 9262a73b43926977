//! The times as an SVG bar chart: a panel for each workload, each to its own linear scale.

use std::fmt;

use crate::contender::{Contender, Side};
use crate::measure;
use crate::runner::Outcome;

const COLUMNS: usize = 3;
const MARGIN: usize = 20;
const LINE: usize = 22;
const LABEL_WIDTH: usize = 110;
const BAR_WIDTH: usize = 140;
const BAR_HEIGHT: usize = 14;
const VALUE_WIDTH: usize = 80;
const PANEL_WIDTH: usize = LABEL_WIDTH + BAR_WIDTH + VALUE_WIDTH;

const CAPTION: &str = "Shorter is faster. Each workload has its own scale.";

pub struct Chart<'a>(pub &'a [Outcome]);

impl fmt::Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bands = self.0.chunks(COLUMNS);
        let width = 2 * MARGIN + PANEL_WIDTH * self.0.len().min(COLUMNS);
        let height = 2 * MARGIN + BAR_HEIGHT + bands.clone().map(band_height).sum::<usize>();
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="#1f2328">"##
        )?;
        writeln!(f, "<title>Time by workload and contender</title>")?;
        // Its own background keeps the chart legible on a dark page.
        writeln!(f, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        let mut top = MARGIN + BAR_HEIGHT;
        for band in bands {
            for (column, outcome) in band.iter().enumerate() {
                panel(f, outcome, MARGIN + column * PANEL_WIDTH, top)?;
            }
            top += band_height(band);
        }
        writeln!(f, r##"<text x="{MARGIN}" y="{top}" fill="#59636e">{CAPTION}</text>"##)?;
        writeln!(f, "</svg>")
    }
}

/// The height of panels that stand side by side: a title, the bars and a blank line.
fn band_height(band: &[Outcome]) -> usize {
    LINE * (2 + band.iter().map(|outcome| outcome.medians.len()).max().unwrap_or(0))
}

fn panel(f: &mut fmt::Formatter<'_>, outcome: &Outcome, left: usize, top: usize) -> fmt::Result {
    let title = outcome.workload.race().title();
    writeln!(f, r#"<text x="{left}" y="{top}" font-weight="bold">{title}</text>"#)?;
    let slowest = outcome.medians.iter().map(|(_, run)| run.time).max().unwrap_or_default();
    for (line, (contender, run)) in (1..).zip(&outcome.medians) {
        let baseline = top + line * LINE;
        let (x, y) = (left + LABEL_WIDTH, baseline + 2 - BAR_HEIGHT);
        let width = (run.time.div_duration_f64(slowest) * BAR_WIDTH as f64).max(1.0);
        let (fill, time, time_x) = (colour(*contender), measure::time(run), x as f64 + width + 6.0);
        writeln!(f, r#"<text x="{left}" y="{baseline}">{contender}</text>"#)?;
        writeln!(
            f,
            r#"<rect x="{x}" y="{y}" width="{width:.1}" height="{BAR_HEIGHT}" fill="{fill}"/>"#
        )?;
        writeln!(f, r#"<text x="{time_x:.1}" y="{baseline}">{time}</text>"#)?;
    }
    Ok(())
}

fn colour(contender: Contender) -> &'static str {
    match contender.side() {
        Side::Ours => "#0969da",
        Side::Dynamic => "#80b5f5",
        Side::Hand => "#59636e",
        Side::Peer => "#b7bfc8",
    }
}
