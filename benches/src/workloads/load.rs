//! Reading edges from a file that was just written, and so is in the page cache.

use std::cell::RefCell;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use earley_datalog::datalog;
use tempfile::{NamedTempFile, TempPath};

use super::Race;
use crate::contender::Contender;
use crate::graph::Edge;
use crate::inputs::Inputs;
use crate::measure::{Measurement, Timing::Load};

pub(super) const RACE: Race<TempPath> = Race {
    title: "Loading a file",
    input: |inputs| write_file(inputs).context("cannot write a temporary file"),
    entries: &[(Contender::Earley, |path| earley(path)), (Contender::Hand, |path| hand(path))],
};

const WELL_FORMED: &str = "the benchmark wrote this file itself";

fn write_file(inputs: &Inputs) -> Result<TempPath> {
    let mut file = BufWriter::new(NamedTempFile::with_suffix(".tsv")?);
    for (from, to) in inputs.large_graph() {
        writeln!(file, "{from}\t{to}")?;
    }
    Ok(file.into_inner()?.into_temp_path())
}

fn earley(path: &Path) -> Measurement {
    datalog! {
        struct Graph;

        input edge(from: u32, to: u32);

        query edges() -> (X, Y) :- edge(X, Y).
    }

    let load = || {
        let mut db = Graph::new();
        db.edge_mut().load(path).expect(WELL_FORMED);
        db
    };
    Load.measure(load, |db| db.edges().collect())
}

fn hand(path: &Path) -> Measurement {
    Load.measure(
        || RefCell::new(read_with_csv(path).expect(WELL_FORMED)),
        |edges| {
            // A relation is a set, so the repeats must go before the rows can be compared.
            let mut edges = edges.borrow_mut();
            edges.sort_unstable();
            edges.dedup();
            edges.iter().collect()
        },
    )
}

fn read_with_csv(path: &Path) -> Result<Vec<Edge>> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(b'\t').has_headers(false).from_path(path)?;
    let mut record = csv::StringRecord::new();
    let mut edges = Vec::new();
    while reader.read_record(&mut record)? {
        edges.push((record[0].parse()?, record[1].parse()?));
    }
    Ok(edges)
}
