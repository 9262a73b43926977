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
fn a_value_may_end_in_punctuation_before_a_tab() {
    let file = "Lapp/Main;\t1\nLapp/View;\t2\n";
    assert_eq!(stock(file, detect()).unwrap(), parts(&[("Lapp/Main;", 1), ("Lapp/View;", 2)]));
    assert_eq!(member("a,\tb\n", detect()).unwrap(), texts(&[("a,", "b")]));
}

#[test]
fn spaces_outrank_punctuation_that_some_lines_lack_only_beside_numbers() {
    assert_eq!(stock("a,b 1\nc 2\n", detect()).unwrap(), parts(&[("a,b", 1), ("c", 2)]));
    refused(member("Ann Lee,ops\nBo Ray\n", detect()), &["line 2", "1 cell"]);
}

#[test]
fn spaces_outrank_punctuation_that_gives_the_wrong_number_of_cells() {
    for mark in [",", ";", "|"] {
        for [a, b] in [["a/b/c", "d/e/f"], ["a/b", "c/d/e"]] {
            let (a, b) = (a.replace('/', mark), b.replace('/', mark));
            for top in ["", "Article Qty\n"] {
                let file = format!("{top}{a} 1\n{b} 2\n");
                assert_eq!(stock(&file, detect()).expect(&file), parts(&[(&a, 1), (&b, 2)]));
            }
        }
    }
    let rows = pair("1 ;\n2 ;\n", detect()).unwrap();
    assert_eq!(rows, [(1, ';'), (2, ';')]);
    assert_eq!(label("1 ,\n2 ,\n", detect()).unwrap(), [(1, String::new()), (2, String::new())]);
}

#[test]
fn spaces_outrank_punctuation_if_they_align_or_it_is_part_of_a_number() {
    let rows = stock("a|bc 1\nd|e  2\n", detect()).unwrap();
    assert_eq!(rows, parts(&[("a|bc", 1), ("d|e", 2)]));
    assert_eq!(stock("1,5 3\n2,5 4\n", detect()).unwrap(), parts(&[("1,5", 3), ("2,5", 4)]));
    assert_eq!(stock("a,  1\nbc, 2\n", detect()).unwrap(), parts(&[("a", 1), ("bc", 2)]));
}

#[test]
fn bars_that_make_no_table_are_part_of_the_values() {
    let rows = member("ann read|write\nbo read\ncy read|write|run\n", detect()).unwrap();
    assert_eq!(rows, texts(&[("ann", "read|write"), ("bo", "read"), ("cy", "read|write|run")]));
    assert_eq!(stock("1|2,3\n4|5|6,7\n", detect()).unwrap(), parts(&[("1|2", 3), ("4|5|6", 7)]));

    let rows = member("Ann Lee|ops\nBo Ray|dev\n", detect()).unwrap();
    assert_eq!(rows, texts(&[("Ann Lee", "ops"), ("Bo Ray", "dev")]));
}

#[test]
fn a_table_that_is_too_wide_is_not_cut_at_a_space_or_in_a_number() {
    for file in ["Oslo;NO;709 037\n", "Oslo|NO|709,037\n", "city,land,room\nOslo,NO,Room 12\n"] {
        refused(stock(file, detect()), &["line 1", "3 cells"]);
    }
    refused(member("Ann Lee|ops|1\nBo Ray|dev|2\n", detect()), &["line 1", "3 cells"]);
    refused(stock("a, 1\nb,c, 2\n", detect()), &["line 2", "3 cells"]);

    let folder = Folder::new("wide", &[("s.csv", "ann,ops,Room 12\n")]);
    refused(Db::new().stock_mut().load(folder.path().join("s.csv")), &["line 1", "3 cells"]);
}

#[test]
fn the_rows_of_a_list_may_end_in_a_delimiter_that_its_header_lacks() {
    let files = [("tag.csv", "name\na,\nb,\n"), ("role.txt", "kind\nadmin;\n")];
    let (folder, mut db) = (Folder::new("trailing", &files), Db::new());
    db.tag_mut().load(folder.path().join("tag.csv")).unwrap();
    assert!(db.tag().contains("a") && db.tag().contains("b"));
    assert_eq!(db.role_mut().load(folder.path().join("role.txt")).unwrap(), 1);
    assert_eq!(role("Title\nguest,\n", detect().header(true)).unwrap(), [Role::Guest]);
    assert_eq!(role("Role id\nguest;\n", detect()).unwrap(), [Role::Guest]);
}

#[test]
fn some_values_of_a_list_may_end_in_punctuation() {
    let (folder, mut db) = (Folder::new("descriptors", &[("tag.csv", "I\nLa;\nLb;\n")]), Db::new());
    db.tag_mut().load(folder.path().join("tag.csv")).unwrap();
    assert!(db.tag().contains("La;") && db.tag().contains("Lb;"));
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

#[test]
fn a_tab_that_pads_a_comma_is_no_delimiter_whatever_the_extension() {
    let folder = Folder::new("padded", &[("edge.tsv", "1,\t2\n3,\t4\n")]);
    let mut db = Db::new();
    assert_eq!(db.edge_mut().load(folder.path().join("edge.tsv")).unwrap(), 2);
    assert!(db.edge().contains((1, 2)) && db.edge().contains((3, 4)));
}
