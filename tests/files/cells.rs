//! Delimiters, quotes, spaces and line ends.

use crate::support::*;

#[test]
fn every_delimiter_line_end_and_quoting_gives_the_same_rows() {
    for delimiter in ["\t", ",", ";", "|", " ", "    "] {
        for end in ["\n", "\r\n", "\r", "\n\n", "\r\r\n"] {
            for quote in ["", "\""] {
                for top in [None, Some(["part", "shelf_id"])] {
                    let rows = top.into_iter().chain([["bolt", "4"], ["écrou", "12"]]);
                    let cell = |cell| format!("{quote}{cell}{quote}");
                    let lines: Vec<_> = rows.map(|row| row.map(cell).join(delimiter)).collect();
                    for file in [lines.join(end), lines.join(end) + end] {
                        let rows = stock(&file, detect()).expect(&file);
                        assert_eq!(rows, parts(&[("bolt", 4), ("écrou", 12)]), "{file:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn empty_rows_empty_last_columns_and_spaces_around_numbers_do_not_count() {
    for file in [
        "\n\n1,2\n   \n,\n3,4\n,,\n",
        "\"1\";\"2\"\n\"\";\"\"\n\"3\";\"4\"\n",
        "1\t2\t\n3\t4\t\n",
        " 1 , 2 \n3,\u{a0}4\n",
        "1,\t2\n3,\t4\n",
        "    1     2  \n    3     4\n",
        "sep=|\n1|2\n3|4\n",
    ] {
        assert_eq!(edge(file, detect()).expect(file), [(1, 2), (3, 4)], "{file:?}");
    }
    assert_eq!(member("a,b\n,\n \n", detect()).unwrap(), texts(&[("a", "b")]));
    assert_eq!(edge("", detect()).unwrap(), []);
    assert_eq!(edge("\u{feff}\r\n", detect()).unwrap(), []);
}

#[test]
fn text_is_kept_as_it_is_written() {
    for value in
        ["#general", "007", "5\" nail", " wide ", "\"Weird Al\" Yankovic", "1e3", "a\\n", "%", ""]
    {
        for delimiter in ['\t', ',', ';'] {
            let file = format!("{value}{delimiter}x\nz{delimiter}{value}\n");
            let format = if value == "%" { detect().comments(false) } else { detect() };
            let rows = member(&file, format).expect(&file);
            assert_eq!(rows, texts(&[(value, "x"), ("z", value)]), "{file:?}");
        }
    }
    assert_eq!(member("5\" nail,6\" bolt", detect()).unwrap(), texts(&[("5\" nail", "6\" bolt")]));
    assert_eq!(member("\"\",\"\"\n", detect()).unwrap(), texts(&[("", "")]));
    assert_eq!(pair("-1, \n2, x\n", detect()).unwrap(), [(-1, ' '), (2, 'x')]);
}

#[test]
fn quotes_hold_delimiters_quotes_and_line_ends() {
    for delimiter in ["\t", ",", ";", " ", "  ", ", "] {
        for value in ["a, b", "a;b", "a\tb", "say \"hi\"", "\"", "up\r\n\r\ndown", " a ", ""] {
            if delimiter == ", " && value.contains('\n') {
                // A quote after padding ends with its line.
                continue;
            }
            let quoted = value.replace('"', "\"\"");
            let file = format!("x{delimiter}\"{quoted}\"\n");
            assert_eq!(member(&file, detect()).expect(&file), texts(&[("x", value)]), "{file:?}");
        }
    }
}

#[test]
fn a_delimiter_inside_values_does_not_mislead() {
    for (file, rows) in [
        ("Lee, Ann\tops\nRay, Bo\tdev\n", [("Lee, Ann", "ops"), ("Ray, Bo", "dev")]),
        ("Ann Lee,ops\nBo Ray,dev\n", [("Ann Lee", "ops"), ("Bo Ray", "dev")]),
        ("a,b;c\nd;e\n", [("a,b", "c"), ("d", "e")]),
        ("a,b\tc\nd,e\n", [("a", "b\tc"), ("d", "e")]),
    ] {
        assert_eq!(member(file, detect()).expect(file), texts(&rows));
    }
    assert_eq!(stock("1,5;3\n2,5;4\n", detect()).unwrap(), parts(&[("1,5", 3), ("2,5", 4)]));
    assert_eq!(stock("f(a,b) 3\n", detect()).unwrap(), parts(&[("f(a,b)", 3)]));
}

#[test]
fn a_table_of_the_wrong_width_is_not_split_another_way() {
    refused(member("Ann Lee,ops,1\nBo Ray,dev,2\n", detect()), &["line 1", "3 cells"]);
    refused(member("a,b\tc\td\n", detect()), &["line 1", "3 cells between tabs"]);
    refused(tag("a\tb\n", detect()), &["line 1", "2 cells"]);
}

#[test]
fn one_column_takes_whole_lines() {
    let rows = tag("#rust\nLee, Ann\nNew York\n\"a;b\"\nthe name\n", detect()).unwrap();
    assert_eq!(rows, ["#rust", "Lee, Ann", "New York", "a;b", "the name"]);
    assert_eq!(tag("my name\nyour name\n", detect()).unwrap(), ["my name", "your name"]);
    assert_eq!(tag("id,name\n1,a\n", detect()).unwrap(), ["a"]);

    let folder = Folder::new("one-column", &[("t.facts", "f(a,b)\n"), ("t.csv", "1,a\n2,b\n")]);
    let mut db = Db::new();
    assert_eq!(db.tag_mut().load(folder.path().join("t.facts")).unwrap(), 1);
    refused(db.tag_mut().load(folder.path().join("t.csv")), &["2 cells"]);
}

#[test]
fn a_relation_without_columns_has_an_empty_tuple_or_nothing() {
    assert_eq!(done("()\n", detect()).unwrap().len(), 1);
    assert_eq!(done("", detect()).unwrap().len(), 0);
    refused(done("yes\n", detect()), &["line 1", "done()"]);
    refused(done("#\tyes\n1\n", detect()), &["done()"]);
}

#[test]
fn two_delimiters_that_both_fit_need_a_choice() {
    let file = "a,b;c\nd,e;f\n";
    refused(member(file, detect()), &["commas and semicolons", "Format::delimiter"]);
    let rows = member(file, detect().delimiter(b';')).unwrap();
    assert_eq!(rows, texts(&[("a,b", "c"), ("d,e", "f")]));

    refused(edge("1:2\n", detect()), &["line 1", "Format::delimiter(b':')"]);
    assert_eq!(edge("1:2\n", detect().delimiter(b':')).unwrap(), [(1, 2)]);
    refused(edge("1,2\n", detect().delimiter(b'"')), &["Format::delimiter", "ASCII"]);
}

#[test]
fn a_stray_quote_never_swallows_a_row() {
    for file in ["a,b\nc,\"d\ne,f\n", "a,b\nc,\"d\ne,\"f\n", "a,b\nc,\"\ne,\"\n"] {
        refused(member(file, detect()), &["line 2", "Format::quotes(false)"]);
        assert_eq!(member(file, detect().quotes(false)).unwrap().len(), 3);
    }
    refused(member("a b,\"c\n", detect()), &["line 1", "Format::quotes(false)"]);

    let file = "a\t\"b\nc\td\"\n";
    refused(member(file, detect()), &["line 1", "Format::quotes(true)"]);
    assert_eq!(member(file, detect().quotes(true)).unwrap(), texts(&[("a", "b\nc\td")]));
}

#[test]
fn a_space_after_each_delimiter_is_padding_if_the_header_has_it_too() {
    let clean = texts(&[("ann", "ops"), ("bo", "dev")]);
    assert_eq!(member("user, group\nann, ops\nbo, dev\n", detect()).unwrap(), clean);

    let (file, kept) = ("ann, ops\nbo, dev\n", texts(&[("ann", " ops"), ("bo", " dev")]));
    refused(member(file, detect()), &["line 1", "Format::trim(true)"]);
    assert_eq!(member(file, detect().trim(true)).unwrap(), clean);
    assert_eq!(member(file, detect().trim(false)).unwrap(), kept);
    assert_eq!(member(format!("user,group\n{file}"), detect()).unwrap(), kept);
}
