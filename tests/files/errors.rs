//! What a failed load says, and what it leaves.

use std::io;

use earley_datalog::LoadError;

use crate::support::*;

#[test]
fn a_bad_cell_is_named_in_full_and_nothing_is_added() {
    let folder = Folder::new("bad-cell", &[("s.csv", "shelf_id,part\n1,nut\n\nten,bolt\n")]);
    let path = folder.path().join("s.csv");
    let mut db = Db::new();
    db.stock_mut().insert(("pin", 7));

    let error = db.stock_mut().load(&path).unwrap_err();
    let message = "line 4, column 1: expected `u32` for `shelf_id` of `stock`, found `ten`";
    assert_eq!(error.to_string(), format!("{}, {message}", path.display()));
    assert_eq!((error.path(), error.line(), error.column()), (Some(&*path), Some(4), Some(1)));
    let named = [error.column_name(), error.expected_type(), error.text()];
    assert_eq!(named, [Some("shelf_id"), Some("u32"), Some("ten")]);
    assert_eq!(db.stock().iter().collect::<Vec<_>>(), parts(&[("pin", 7)]));
}

#[test]
fn a_row_of_the_wrong_width_shows_the_declaration() {
    assert_eq!(
        edge("1\t2\n3\t4\t5\n", detect()).unwrap_err().to_string(),
        "line 2: `3\\t4\\t5` has 3 cells between tabs, but `edge(from: u32, to: u32)` has 2"
    );
    refused(pair("1,a\n2,bc\n", detect()), &["line 2, column 2", "`char` for `pair`"]);
    refused(edge("1,2\n# the end\n", detect()), &["line 2", "only above the first row"]);
}

#[test]
fn lines_are_counted_as_an_editor_does() {
    for end in ["\n", "\r\n", "\r"] {
        for padding in 0..6 {
            let rows = "\"a\nb\",1\n\nc,2\n".repeat(10_000);
            let file = format!("# {}\n{rows}\nd,x\n", "-".repeat(padding)).replace('\n', end);
            assert_eq!(stock(file, detect()).unwrap_err().line(), Some(40_003));
        }
    }
}

#[test]
fn a_message_stays_short_and_printable() {
    let error = edge(format!("1,2\n3,\x1b{}\n", "x".repeat(5_000)), detect()).unwrap_err();
    assert!(error.to_string().len() < 200 && !error.to_string().contains('\x1b'));
    assert_eq!(error.text().unwrap().len(), 5_001);
}

#[test]
fn a_missing_file_is_named() {
    let error = Db::new().edge_mut().load("nowhere/edges.tsv").unwrap_err();
    assert!(error.to_string().starts_with("nowhere/edges.tsv: "));
    assert_eq!(error.io_error().unwrap().kind(), io::ErrorKind::NotFound);
}

#[test]
fn the_error_crosses_threads() {
    let error: LoadError = edge("1", detect()).unwrap_err();
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
}
