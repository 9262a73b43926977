//! Reads rows of numbers. A fault in the project's loader would mislead all contenders alike, so
//! this does not use it.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::graph::Edge;

/// The hand-written code keeps arrays as long as the greatest number.
const NUMBER_LIMIT: u32 = 100_000_000;

/// The rows of the file `name`.facts. There may be none.
pub fn facts<Row: From<[u32; N]>, const N: usize>(folder: &Path, name: &str) -> Result<Vec<Row>> {
    rows(&folder.join(name).with_extension("facts"))
}

/// The same for a relation of one column.
pub fn members(folder: &Path, name: &str) -> Result<Vec<u32>> {
    Ok(facts::<[u32; 1], 1>(folder, name)?.into_flattened())
}

pub fn edges(path: &Path) -> Result<Vec<Edge>> {
    let edges = rows(path)?;
    ensure!(!edges.is_empty(), "{} has no rows", path.display());
    Ok(edges)
}

fn rows<Row: From<[u32; N]>, const N: usize>(path: &Path) -> Result<Vec<Row>> {
    let name = path.display();
    let unreadable = || format!("cannot read {name}");
    let file = File::open(path).with_context(unreadable)?;
    let mut rows = Vec::new();
    for (number, line) in (1_u64..).zip(BufReader::new(file).lines()) {
        let line = line.with_context(unreadable)?;
        let line = line.trim();
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        rows.push(parse(line).map(Row::from).with_context(|| {
            format!("{name}:{number}: expected a row of {N}, each a number below {NUMBER_LIMIT}, found `{line:.60}`")
        })?);
    }
    Ok(rows)
}

fn parse<const N: usize>(line: &str) -> Option<[u32; N]> {
    let mut fields = line.split(['\t', ' ', ',']).filter(|field| !field.is_empty());
    let mut row = [0; N];
    for cell in &mut row {
        *cell = fields.next()?.parse().ok().filter(|&number| number < NUMBER_LIMIT)?;
    }
    fields.next().is_none().then_some(row)
}
