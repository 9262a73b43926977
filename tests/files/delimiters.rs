//! The delimiter comes from the text, and a row that then fails is an error.

use crate::support::*;

#[test]
fn a_bad_cell_is_no_reason_to_cut_the_line_elsewhere() {
    for delimiter in ["\t", ";", "|"] {
        for cell in ["1,024", "0,5", "aisle 7"] {
            for top in ["", "part/shelf_id\n", "Article/Qty\n"] {
                let file = format!("{top}bolt/{cell}\nnut/{cell}\n").replace('/', delimiter);
                let error = stock(&file, detect()).expect_err(&file);
                assert_eq!((error.text(), error.column()), (Some(cell), Some(2)), "{file:?}");
            }
        }
    }
    refused(stock("bolt,aisle 7\nnut,aisle 8\n", detect()), &["line 1", "`aisle 7`"]);
    refused(stock("bolt\t1,024\nnut 2,048\n", detect()), &["line 1", "`1,024`"]);
    refused(member("a;b;0,5\nc;d;1,5\n", detect()), &["line 1", "3 cells between `;`s"]);
}

#[test]
fn punctuation_in_every_line_of_a_column_stays_there() {
    assert_eq!(member("a,b|c\nd,e|f\n", detect()).unwrap(), texts(&[("a", "b|c"), ("d", "e|f")]));
    assert_eq!(member("Lee, Ann|ops\n", detect()).unwrap(), texts(&[("Lee, Ann", "ops")]));
    assert_eq!(stock("nut, hex;4\n", detect()).unwrap(), parts(&[("nut, hex", 4)]));
    assert_eq!(stock("nut;hex,4\n", detect()).unwrap(), parts(&[("nut;hex", 4)]));
}

#[test]
fn a_header_that_names_the_columns_shows_the_delimiter() {
    for top in ["user group", "# user group"] {
        let rows = member(format!("{top}\na b,c\nd e,f\n"), detect()).expect(top);
        assert_eq!(rows, texts(&[("a", "b,c"), ("d", "e,f")]));
    }
    assert_eq!(tag("Tags\n\nid,name\n1,a\n", detect().header(true)).unwrap(), ["a"]);
    assert_eq!(tag("a\nb,name\nc\n", detect()).unwrap(), ["a", "b,name", "c"]);
}

#[test]
fn the_extension_says_tabs_if_there_are_any() {
    let folder = Folder::new("tabs", &[("a.TSV", "a,b\tc\nd,e\n"), ("b.tsv", "a b\n")]);
    let mut db = Db::new();
    refused(db.member_mut().load(folder.path().join("a.TSV")), &["line 2", "1 cell"]);
    db.member_mut().load(folder.path().join("b.tsv")).unwrap();
    assert!(db.member().contains(("a", "b")));
}

#[test]
fn a_cell_of_many_lines_has_no_say() {
    let note = "some; long; prose\n".repeat(10_000);
    assert_eq!(member(format!("a,\"{note}\"\n"), detect()).unwrap(), texts(&[("a", &note)]));
}
