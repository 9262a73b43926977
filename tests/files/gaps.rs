//! `Option` columns.

use std::sync::Arc;

use earley_datalog::{Format, LoadError, datalog};

use crate::support::{Folder, detect, refused};

datalog! {
    struct Db;
    input size(part: String, width: Option<u32>);
    input note(id: u32, text: Option<String>);
    input probe(Option<f64>, Option<Arc<str>>, Option<bool>);
}

fn widths(file: &str, format: Format) -> Result<Vec<Option<u32>>, LoadError> {
    let mut db = Db::new();
    db.size_mut().read(file.as_bytes(), format)?;
    let mut rows = Vec::from_iter(db.size());
    rows.sort();
    Ok(rows.into_iter().map(|(_, width)| width).collect())
}

fn note(cell: &str, format: Format) -> Option<String> {
    let mut db = Db::new();
    db.note_mut().read(format!("1,{cell}\n").as_bytes(), format).expect(cell);
    db.note().iter().next().unwrap().1
}

#[test]
fn the_usual_spellings_are_none_in_any_row() {
    for gap in ["", " ", "\\N", "NULL", "NA", " NA", "\"NA\""] {
        for top in ["", "part,width\n", "Article,Qty\n"] {
            for delimiter in [",", ";", "\t", "|"] {
                let file = format!("{top}a,{gap}\nb,7\nc,{gap}\n").replace(',', delimiter);
                assert_eq!(widths(&file, detect()).expect(&file), [None, Some(7), None]);
            }
        }
    }
}

#[test]
fn text_keeps_what_may_be_a_value() {
    for (cell, text) in [("\"\"", ""), ("NULL", "NULL"), ("NA", "NA"), (" ", " ")] {
        assert_eq!(note(cell, detect()).as_deref(), Some(text));
    }
    assert_eq!([note("", detect()), note("\\N", detect())], [None, None]);
}

#[test]
fn stated_spellings_replace_the_usual_ones() {
    let format = detect().null("-").null(&String::from("NA"));
    assert_eq!([note("-", format), note("NA", format)], [None, None]);
    assert_eq!(note("", format).as_deref(), Some(""));
    assert_eq!(note("\\N", format).as_deref(), Some("\\N"));
    refused(widths("a,-\nb,NULL\n", format), &["line 2", "NULL"]);
    assert_eq!(widths("-,0\n", detect().null("0").null("-")).unwrap(), [None]);
    refused(widths("", detect().null(&"x".repeat(250))), &["Format::null", "250 bytes"]);
}

#[test]
fn a_mistake_is_not_a_gap() {
    refused(widths("a,1\nb,six\n", detect()), &["line 2, column 2", "Option<u32>"]);
    refused(widths("a,1\nb\n", detect()), &["line 2", "1 cell"]);
    refused(widths("a,\nb,count\nc,1\n", detect()), &["line 2"]);
    refused(widths("a,1\nb,\"\"\n", detect()), &["line 2", "an empty cell"]);
    assert_eq!(widths("a,\"\"\n", detect().null("")).unwrap(), [None]);
}

#[test]
fn floats_and_shared_strings_may_be_missing_and_so_may_a_whole_row() {
    let probes = "\t\t\n0.5\tx\tTRUE\n\nNA\t\\N\tfalse\n";
    let folder = Folder::new("gaps", &[("probe.tsv", probes), ("size.csv", ""), ("note.csv", "")]);
    let mut db = Db::new();
    assert_eq!(db.load_dir(folder.path()).unwrap(), 3);
    assert!(db.probe().contains((None, None, None)));
    assert!(db.probe().contains((Some(0.5), Some(Arc::from("x")), Some(true))));
    assert!(db.probe().contains((None, None, Some(false))));
}

#[test]
fn another_spelling_of_a_gap_is_offered() {
    for gap in ["-", "n/a", "null"] {
        for file in [format!("a,{gap}\nb,1\n"), format!("a,1\nb,{gap}\n")] {
            refused(widths(&file, detect()), &[&format!("Format::null(\"{gap}\")")]);
        }
    }
    assert!(!widths("a,1\nb,six\n", detect()).unwrap_err().to_string().contains("Format::"));
}

#[test]
fn padding_alone_is_a_gap_below_a_padded_header() {
    let mut db = Db::new();
    db.note_mut().read(&b"id, text\n1, a\n2, \n"[..], detect()).unwrap();
    assert!(db.note().contains((1, Some("a".to_owned()))) && db.note().contains((2, None)));
}
